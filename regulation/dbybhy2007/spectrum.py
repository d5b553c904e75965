"""The elastic spectrum (2.4) at the three earthquake levels of 7.8.1."""

import re
from dataclasses import dataclass

from regulation.capacity_diagram import spectral_displacement
from regulation.messages import Message
from regulation.terms import RegulationError, Site, ZonedSite

HAZARDS = {"50%": 0.5, "10%": 1.0, "2%": 1.5}  # by the chance of being exceeded in 50 years
GROUND_ACCELERATIONS = {1: 0.40, 2: 0.30, 3: 0.20, 4: 0.10}  # Table 2.2
CORNER_PERIODS = {"Z1": (0.10, 0.30), "Z2": (0.15, 0.40), "Z3": (0.15, 0.60), "Z4": (0.20, 0.90)}  # Table 2.4

_RETURN_PERIODS = {"72": "50%", "475": "10%", "2475": "2%"}
_SPELLING = re.compile(r"%?(\d+)%?(?:(?:/|in)50)?(?:y|yr|years)?")
DEFAULT_HAZARD = "10%"


@dataclass(frozen=True)
class ZoneSpectrum:
    """The spectrum A(T) = A0·S(T) with I = 1 (Eq. 2.1, 7.4.2), times the factor of the earthquake level."""

    zone: int
    soil: str
    factor: float = 1.0

    @property
    def plateau(self) -> float:
        """The acceleration of the plateau, in g (Eq. 2.1, 2.2)."""
        return 2.5 * self.factor * GROUND_ACCELERATIONS[self.zone]

    @property
    def corner_period(self) -> float:
        """The period T_B in s, at which the plateau ends (Table 2.4)."""
        return CORNER_PERIODS[self.soil][1]

    @property
    def parameters(self) -> dict[str, float]:
        """The code's own symbols with their values, for reports."""
        rise, corner = CORNER_PERIODS[self.soil]
        return {"A0": GROUND_ACCELERATIONS[self.zone], "I": 1.0, "factor": self.factor, "TA": rise, "TB": corner}

    def acceleration(self, period: float) -> float:
        """The spectral acceleration S_ae in g, at a period in s (Eq. 2.1, 2.2)."""
        rise, corner = CORNER_PERIODS[self.soil]
        if period <= corner:
            return self.plateau * min(1.0, (1 + 1.5 * period / rise) / 2.5)
        return float(self.plateau * (corner / period) ** 0.8)

    def displacement(self, period: float) -> float:
        """The spectral displacement S_de in m, at a period in s (Eq. 7C.2)."""
        return spectral_displacement(self.acceleration(period), period)


def zoned_site(site: Site) -> ZonedSite:
    """The part of a site that this code reads."""
    if site.zoned is None:
        message = Message(
            "missing: DBYBHY 2007 needs the seismic zone and the soil class, such as {{zone: 1, soil: Z3}}"
        )
        raise RegulationError(("site", "dbybhy2007"), message)
    return site.zoned


def hazard_name(text: str) -> str:
    """The level that `10%`, `%10`, `10`, `10%/50`, `10in50` or the return period `475` stands for."""
    match = _SPELLING.fullmatch("".join(text.lower().split()))
    name = _RETURN_PERIODS.get(match[1], f"{match[1]}%") if match else ""
    if name not in HAZARDS:
        message = Message(
            "unknown earthquake level {text!r}; expected one of {known} (in 50 years, 7.8.1)", text=text, known=HAZARDS
        )
        raise RegulationError((), message)
    return name


def spectrum(site: Site, hazard: str) -> ZoneSpectrum:
    """The spectrum of a site at one earthquake level."""
    zoned = zoned_site(site)
    return ZoneSpectrum(zoned.zone, zoned.soil, HAZARDS[hazard_name(hazard)])
