"""What is looked up by the year of a code."""

from regulation.dbybhy2007 import loads as loads_2007
from regulation.dbybhy2007 import spectrum as spectra_2007
from regulation.edition import Edition
from regulation.historic import code1962, code1968
from regulation.tbdy2018 import loads as loads_2018
from regulation.tbdy2018 import spectrum as spectra_2018
from regulation.terms import Use

_YEARS: dict[object, int] = {spectra_2007: 2007, spectra_2018: 2018}


def live_load_share(year: int, use: Use) -> float:
    """n, the share of a use's live load in the seismic weight. The codes of 1975 and 1998 have the shares of 2007."""
    if year == 1962:
        return code1962.live_load_share(use)
    if year == 1968:
        return code1968.live_load_share(use)
    mass_factors = loads_2018.mass_factors if year == 2018 else loads_2007.mass_factors
    return mass_factors(use).live


def design_year(edition: Edition) -> int | None:
    """The year of the design loads that rest on an edition's spectra, or None if none do."""
    return _YEARS.get(edition.spectra)
