"""Stress-strain laws of concrete and reinforcement: annex 5A of TBDY 2018, which repeats annex 7B of DBYBHY 2007.

Compression is positive.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from regulation.terms import MemberKind, SteelGrade
from regulation.units import MPA, Array, root_mpa

STEEL_MODULUS = 200_000 * MPA
UNCONFINED_PEAK_STRAIN = 0.002


@dataclass(frozen=True)
class Concrete:
    """Mander's curve in kPa up to `crushing_strain`, then a straight line to zero at `spalling_strain`."""

    strength: float
    peak_strain: float
    modulus: float
    crushing_strain: float = math.inf
    spalling_strain: float = math.inf

    def stress(self, strain: Array) -> Array:
        """The stress in kPa at each strain (Eq. 5A.1, 5A.5, 5A.6). Compression is positive, and there is no tension."""
        x = np.clip(strain, 0.0, self.crushing_strain) / self.peak_strain
        r = self.modulus / (self.modulus - self.strength / self.peak_strain)
        # The floor changes nothing but the time: a power of zero takes numpy's slow path.
        stress: Array = self.strength * r * x / (r - 1 + np.maximum(x, 1e-20) ** r)
        if math.isfinite(self.spalling_strain):
            stress *= np.clip((self.spalling_strain - strain) / (self.spalling_strain - self.crushing_strain), 0, 1)
        return stress


@dataclass(frozen=True)
class WrappedConcrete(Concrete):
    """Concrete in FRP (15B.3b, 7E.3b): as if bare up to its peak, then straight to (ε_cc, f_cc), and held there."""

    end_strength: float = 0.0
    end_strain: float = 0.0

    def stress(self, strain: Array) -> Array:
        """The stress in kPa at each strain. Compression is positive, and there is no tension."""
        gain = np.interp(strain, (self.peak_strain, self.end_strain), (0.0, self.end_strength - self.strength))
        stress: Array = super().stress(np.minimum(strain, self.peak_strain)) + gain
        return stress


@dataclass(frozen=True)
class Steel:
    """The law of a bar, in kPa: elastic, a plateau, then parabolic hardening."""

    yield_strength: float
    ultimate_strength: float
    hardening_strain: float
    ultimate_strain: float
    ribbed: bool

    @property
    def yield_strain(self) -> float:
        """The strain at which the bar yields."""
        return self.yield_strength / STEEL_MODULUS

    def stress(self, strain: Array) -> Array:
        """The stress in kPa at each strain (Eq. 5A.7), alike in tension and compression, and held at f_su past ε_su."""
        size = np.abs(strain)
        left = np.clip((self.ultimate_strain - size) / (self.ultimate_strain - self.hardening_strain), 0, 1)
        hardened = self.ultimate_strength - (self.ultimate_strength - self.yield_strength) * left**2
        stress: Array = np.sign(strain) * np.minimum(STEEL_MODULUS * size, hardened)
        return stress


@dataclass(frozen=True)
class Detailing:
    """What decides how many ties a code asks for, in m. `sides` are the concrete's; in a wall, the end zone's."""

    kind: MemberKind
    sides: tuple[float, float]
    tie_diameter: float
    least_bar_diameter: float


@dataclass(frozen=True)
class Confinement:
    """The ties around a core. Sizes are in m between tie axes; `ratios` are A_sh/(b_k·s) in the two directions."""

    width: float
    depth: float
    spacing: float
    ratios: tuple[float, float]
    held_bar_gaps: tuple[float, ...]  # a_i, between the bars that a tie leg holds
    bar_area: float
    steel: Steel
    seismic_hooks: bool
    circular: bool = False
    spiral: bool = False
    detailing: Detailing | None = None

    @property
    def effectiveness(self) -> float:
        """The effectiveness α_se of the ties (Eq. 5.4d, 5.4e), with each bracket held at zero or above."""
        along = [max(0.0, 1 - self.spacing / (2 * side)) for side in (self.width, self.depth)]
        if self.circular:
            return along[0] ** (1 if self.spiral else 2)
        in_plan = max(0.0, 1 - sum(gap**2 for gap in self.held_bar_gaps) / (6 * self.width * self.depth))
        return in_plan * along[0] * along[1]

    @property
    def pressure_effectiveness(self) -> float:
        """The effectiveness k_e of the ties' pressure on the core (Eq. 5A.4)."""
        core_area = self.width * self.depth * (math.pi / 4 if self.circular else 1)
        return self.effectiveness / (1 - self.bar_area / core_area)


def steel_from_table(
    table: Mapping[str, tuple[float, float, float, float]],
    grade: SteelGrade | None,
    fy: float | None,
    fu: float | None,
    ribbed: bool | None,
) -> Steel:
    """The law of a grade of bars, with any measured `fy` and `fu` in kPa put in.

    A row of `table` is f_sy in MPa, ε_sh, ε_su and f_su/f_sy. With no grade, bars of up to 300 MPa are S220.
    """
    row = grade or ("S220" if fy is not None and fy <= 300 * MPA else "S420")
    nominal, hardening_strain, ultimate_strain, ratio = table[row]
    fy = fy or nominal * MPA
    if ribbed is None:
        ribbed = row != "S220"
    return Steel(fy, fu or ratio * fy, hardening_strain, ultimate_strain, ribbed)


def initial_modulus(strength: float, peak_strain: float = UNCONFINED_PEAK_STRAIN) -> float:
    """The modulus E_c of the curve (Eq. 5A.6), from the strength; both are in kPa.

    It is kept above the secant at the peak, which it would meet at 100 MPa.
    """
    return max(5000 * root_mpa(strength), 1.05 * strength / peak_strain)


def unconfined_concrete(strength: float, crushing_strain: float) -> Concrete:
    """The law of cover concrete of a strength in kPa (Figure 5A.1), which has spalled at a strain of 0.005."""
    return Concrete(strength, UNCONFINED_PEAK_STRAIN, initial_modulus(strength), crushing_strain, 0.005)


def confinement_factor(pressure: float, strength: float) -> float:
    """The ratio λ_c of confined to unconfined strength (Eq. 5A.2), from a pressure and a strength in kPa."""
    ratio = pressure / strength
    return 2.254 * math.sqrt(1 + 7.94 * ratio) - 2 * ratio - 1.254


def confined_concrete(strength: float, confinement: Confinement, tie_share: float = 1.0) -> Concrete:
    """The law of a core (Eq. 5A.2 to 5A.5) whose unconfined strength is in kPa, counting `tie_share` of its ties."""
    mean_ratio = tie_share * sum(confinement.ratios) / 2
    pressure = confinement.pressure_effectiveness * mean_ratio * confinement.steel.yield_strength
    factor = confinement_factor(pressure, strength)
    return Concrete(factor * strength, UNCONFINED_PEAK_STRAIN * (1 + 5 * (factor - 1)), initial_modulus(strength))
