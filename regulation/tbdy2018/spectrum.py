"""Site factors and the horizontal elastic spectrum (2.3)."""

from dataclasses import dataclass

import numpy as np

from regulation.capacity_diagram import spectral_displacement
from regulation.messages import Message
from regulation.terms import MappedSite, RegulationError, Site

HAZARDS = ("DD-1", "DD-2", "DD-3", "DD-4")
LONG_PERIOD = 6.0

_SS = (0.25, 0.50, 0.75, 1.00, 1.25, 1.50)
_FS = {
    "ZA": (0.8, 0.8, 0.8, 0.8, 0.8, 0.8),
    "ZB": (0.9, 0.9, 0.9, 0.9, 0.9, 0.9),
    "ZC": (1.3, 1.3, 1.2, 1.2, 1.2, 1.2),
    "ZD": (1.6, 1.4, 1.2, 1.1, 1.0, 1.0),
    "ZE": (2.4, 1.7, 1.3, 1.1, 0.9, 0.8),
}
_S1 = (0.10, 0.20, 0.30, 0.40, 0.50, 0.60)
_F1 = {
    "ZA": (0.8, 0.8, 0.8, 0.8, 0.8, 0.8),
    "ZB": (0.8, 0.8, 0.8, 0.8, 0.8, 0.8),
    "ZC": (1.5, 1.5, 1.5, 1.5, 1.5, 1.4),
    "ZD": (2.4, 2.2, 2.0, 1.9, 1.8, 1.7),
    "ZE": (4.2, 3.3, 2.8, 2.4, 2.2, 2.0),
}
DEFAULT_HAZARD = "DD-2"


def short_period_factor(soil: str, ss: float) -> float:
    """The site factor F_S for short periods (Table 2.1), from the mapped S_S in g."""
    return float(np.interp(ss, _SS, _FS[soil]))


def one_second_factor(soil: str, s1: float) -> float:
    """The site factor F_1 for a period of one second (Table 2.2), from the mapped S_1 in g."""
    return float(np.interp(s1, _S1, _F1[soil]))


@dataclass(frozen=True)
class DesignSpectrum:
    """The spectrum of 2.3.4 for one earthquake level, from the mapped S_S and S_1 in g."""

    soil: str
    ss: float
    s1: float

    @property
    def plateau(self) -> float:
        """The acceleration S_DS of the plateau, in g (Eq. 2.1)."""
        return self.ss * short_period_factor(self.soil, self.ss)

    @property
    def one_second(self) -> float:
        """The acceleration S_D1 at one second, in g (Eq. 2.1)."""
        return self.s1 * one_second_factor(self.soil, self.s1)

    @property
    def corner_period(self) -> float:
        """The period T_B in s, at which the plateau ends (Eq. 2.3)."""
        return self.one_second / self.plateau

    @property
    def parameters(self) -> dict[str, float]:
        """The code's own symbols with their values, for reports."""
        return {
            "Ss": self.ss,
            "S1": self.s1,
            "Fs": short_period_factor(self.soil, self.ss),
            "F1": one_second_factor(self.soil, self.s1),
            "SDS": self.plateau,
            "SD1": self.one_second,
            "TA": 0.2 * self.corner_period,
            "TB": self.corner_period,
            "TL": LONG_PERIOD,
        }

    def acceleration(self, period: float) -> float:
        """The spectral acceleration S_ae in g, at a period in s (Eq. 2.2)."""
        if period <= self.corner_period:
            return self.plateau * min(1.0, 0.4 + 0.6 * period / (0.2 * self.corner_period))
        return self.one_second / period * min(1.0, LONG_PERIOD / period)

    def displacement(self, period: float) -> float:
        """The spectral displacement S_de in m, at a period in s (Eq. 2.4)."""
        return spectral_displacement(self.acceleration(period), period)


def mapped_site(site: Site) -> MappedSite:
    """The part of a site that this code reads."""
    if site.mapped is None:
        message = Message("missing: TBDY 2018 needs the soil class, and Ss and S1 of DD-2")
        raise RegulationError(("site", "tbdy2018"), message)
    if site.mapped.soil not in _FS:
        message = Message(
            "soil {soil} needs a site-specific analysis (2.3.3.2); expected one of {known}",
            soil=site.mapped.soil,
            known=_FS,
        )
        raise RegulationError(("site", "tbdy2018", "soil"), message)
    return site.mapped


def hazard_name(text: str) -> str:
    """The earthquake level that `DD-2` or `dd2` stands for. Raises `RegulationError` for any other text."""
    name = "DD-" + text.strip().upper().replace("-", "").removeprefix("DD")
    if name not in HAZARDS:
        message = Message("unknown earthquake level {text!r}; expected one of {known}", text=text, known=HAZARDS)
        raise RegulationError((), message)
    return name


def spectrum(site: Site, hazard: str) -> DesignSpectrum:
    """The spectrum of a site at one of DD-1 to DD-4."""
    mapped = mapped_site(site)
    hazard = hazard_name(hazard)
    if hazard not in mapped.ordinates:
        message = Message(
            "missing: the {hazard} earthquake is needed here (Tables 3.2 and 3.4); expected {{Ss: ..., S1: ...}}",
            hazard=hazard,
        )
        raise RegulationError(("site", "tbdy2018", hazard), message)
    return DesignSpectrum(mapped.soil, *mapped.ordinates[hazard])
