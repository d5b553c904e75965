"""What a code says of its linear methods, and the few rules that both codes word alike."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Literal, Protocol, runtime_checkable

import numpy as np

from regulation.materials import Confinement
from regulation.messages import Message
from regulation.terms import Condition, MemberKind, Regularity, Site, Spectrum, Use, Zone
from regulation.units import Array, Flags

LinearTopic = Literal["modal floor", "beam shear", "column shear", "wall shear", "joint", "elastic shear"]
RatioTopic = Literal["beam", "column", "wall", "squat wall", "drift", "infill"]

STRONG_COLUMN_RATIO = 1.2  # Eq. 7.3 of 2018, 3.3 of 2007
SQUAT_WALL_RATIO = 2.0  # H_w/l_w, up to which a wall takes its elastic shear (7.6.6.3, 3.6.6.3)


@dataclass(frozen=True)
class Sway:
    """A building above its base, as the equivalent load along one axis sees it. Units are t, m and s."""

    mass: float
    height: float
    storeys: int
    period: float  # by Rayleigh's quotient
    has_columns: bool
    walls: tuple[tuple[float, float], ...]  # at the base: the area and the length along the axis


@dataclass(frozen=True)
class EquivalentLoad:
    """The unreduced base shear in kN, the period that it was read at, and how it came about."""

    period: float
    base_shear: float
    working: Message


@dataclass(frozen=True)
class StoreyRatios:
    """The mean demand/capacity ratios of a storey's ductile members in one direction; None where it has none."""

    place: Message
    verticals: float | None  # weighted by their shears
    beams: float | None


@dataclass(frozen=True)
class BeamSize:
    """A beam at a column, in m. `column_width` is measured across the beam, and `slab` is zero if there is none."""

    width: float
    depth: float
    slab: float
    clear_span: float
    column_width: float

    @property
    def is_deep_enough(self) -> bool:
        """Whether the beam is three slabs deep, and 300 mm (7.4.1.1b of 2018, 3.4.1.1b of 2007)."""
        return self.depth >= max(3 * self.slab, 0.3) - 1e-9


@runtime_checkable
class RotationRules(Protocol):
    """The rules of a code that finds damage from chord rotations.

    Moments are in kNm, lengths in m, and `rigidity` is the uncracked EI in kNm².
    """

    axial_reduction: float  # R_a of the axial forces at which the capacities are read

    def frame_yield_rotation(self, near: Array, far: Array, length: Array, rigidity: Array) -> Array:
        """The yield rotation in rad of a beam's or column's end, whose yield moment is `near`.

        `far` is the other end's yield moment: positive in double curvature, negative in single.
        """

    def wall_yield_rotation(self, moment: Array, shear_span: Array, rigidity: Array) -> Array:
        """The yield rotation in rad of a wall in its own plane, from the size of its yield moment."""


class RatioRules(Protocol):
    """The rules of a code that finds damage from demand/capacity ratios r. Limits are (rows, 3 damage limits)."""

    drift_limits: tuple[float, float, float]

    def clause(self, topic: RatioTopic) -> str:
        """The clause that a result cites for the limits of this topic."""

    def balanced_ratio(self, concrete_strength: float, yield_strength: float) -> float:
        """The balanced ratio ρ_b of a beam's bars, from strengths in kPa."""

    def beam_limits(self, steel_ratio: Array, confined: Flags, shear_ratio: Array) -> Array:
        """The limits of r in beams, from (ρ − ρ′)/ρ_b and V_e/(bw·d·fctm)."""

    def column_limits(self, axial_ratio: Array, confined: Flags, shear_ratio: Array) -> Array:
        """The limits of r in columns, from N_K/(Ac·fcm), compression positive, and V_e/(bw·d·fctm)."""

    def wall_limits(self, confined: Flags, slenderness: Array) -> Array:
        """The limits of r in walls, from their height over their length."""

    def infill_zone(self, ratio: float, drift: float) -> Zone:
        """The zone of a strengthened infill, from its r and its drift ratio."""

    def critical_height(self, height: Array, length: float) -> Array:
        """The critical height of a wall, from its whole height and its length. All are in m."""

    def confinement_fault(
        self, kind: MemberKind, ties: Confinement, strength: float, axial_ratio: float, critical: bool
    ) -> str:
        """The rule that keeps a section from counting as confined, as a term; empty if there is none.

        `strength` is the concrete's in kPa, and `critical` says that a wall's section lies within its critical height.
        """


class LinearRules(Protocol):
    """The part of an `Edition` that only the linear methods use."""

    @property
    def damage(self) -> RotationRules | RatioRules:
        """The rules by which the code finds damage: from chord rotations, or from ratios."""

    def clause(self, topic: LinearTopic) -> str:
        """The clause that the result of a linear method cites for this topic."""

    def is_frame_beam(self, beam: BeamSize) -> bool:
        """Whether the strong-column rule may be applied at a joint with this beam."""

    def equivalent_load(self, spectrum: Spectrum, sway: Sway) -> EquivalentLoad:
        """The unreduced base shear of the equivalent-load method."""

    def second_order(self, stability: float, place: Message) -> tuple[float, Condition]:
        """The factor on the earthquake's effects and the finding, from the largest stability coefficient θ."""

    def equivalent_load_conditions(self, site: Site, use: Use, regularity: Regularity) -> list[Condition]:
        """The conditions under which the equivalent-load method may be used."""

    def conditions(
        self, site: Site, use: Use, regularity: Regularity, storeys: Sequence[StoreyRatios]
    ) -> list[Condition]:
        """The conditions under which either linear method may be used. `storeys` leaves out the top one."""


def height_shares(masses: Array, heights: Array) -> Array:
    """Each floor's share of Σm·H (Eq. 4.23 of 2018, 2.9 of 2007), from masses in t and heights over the base in m."""
    shares: Array = masses * heights / (masses @ heights)
    return shares


def floor_shares(masses: Array, heights: Array) -> Array:
    """Each floor's share of the base shear, with 0.0075·N of it on the roof (Eq. 4.22 of 2018, 2.8 of 2007).

    Masses are in t, and heights over the base in m, from the lowest floor up.
    """
    extra = 0.0075 * len(masses)
    shares = (1 - extra) * height_shares(masses, heights)
    shares[-1] += extra
    return shares


def rayleigh_period(masses: Array, forces: Array, displacements: Array) -> float:
    """The period in s (Eq. 4.26 of 2018, 2.11 of 2007) of floors in t, which forces in kN displace by so many m."""
    return float(2 * np.pi * np.sqrt(masses @ displacements**2 / (forces @ displacements)))


def least_modal_share(irregularities: Collection[str]) -> float:
    """The share of the equivalent load that the modal base shear is raised to (4.8.4.1, 2.8.5)."""
    return 0.9 if {"A1", "B2", "B3"} & set(irregularities) else 0.8


def modal_correlation(periods: Array, damping: float = 0.05) -> Array:
    """The coefficients ρ_mn of the complete quadratic combination (Eq. 4B.5b, 2.8.4.2), for periods in s."""
    ratio = periods[:, None] / periods
    correlation: Array = (
        8 * damping**2 * (1 + ratio) * ratio**1.5 / ((1 - ratio**2) ** 2 + 4 * damping**2 * ratio * (1 + ratio) ** 2)
    )
    return correlation
