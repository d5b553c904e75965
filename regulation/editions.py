"""The codes that can be chosen by name."""

from regulation.dbybhy2007.edition import Dbybhy2007
from regulation.edition import Edition
from regulation.tbdy2018.edition import Tbdy2018
from regulation.terms import RegulationError

_EDITIONS: dict[str, Edition] = {"tbdy2018": Tbdy2018(), "dbybhy2007": Dbybhy2007()}
CODES = tuple(_EDITIONS)
DEFAULT_CODE = CODES[0]


def get_edition(code: str = DEFAULT_CODE) -> Edition:
    """The rules of the code with this name."""
    if code not in _EDITIONS:
        raise RegulationError((), f"unknown code {code!r}; expected one of {', '.join(CODES)}")
    return _EDITIONS[code]
