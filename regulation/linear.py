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
    """A building above its base, as the equivalent load along one axis sees it."""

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
    """Mean demand/capacity ratios of a storey's ductile members in one direction; None where it has none."""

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
        """It is three slabs deep, and 300 mm (7.4.1.1b of 2018, 3.4.1.1b of 2007)."""
        return self.depth >= max(3 * self.slab, 0.3) - 1e-9


@runtime_checkable
class RotationRules(Protocol):
    """Damage is found from chord rotations. Moments are in kNm, and `rigidity` is the uncracked EI."""

    axial_reduction: float  # R_a of the axial forces at which the capacities are read

    def frame_yield_rotation(self, near: Array, far: Array, length: Array, rigidity: Array) -> Array:
        """`far` is the other end's yield moment: positive in double curvature, negative in single."""

    def wall_yield_rotation(self, moment: Array, shear_span: Array, rigidity: Array) -> Array: ...


class RatioRules(Protocol):
    """Damage is found from demand/capacity ratios. Limits are (rows, 3 damage limits)."""

    drift_limits: tuple[float, float, float]

    def clause(self, topic: RatioTopic) -> str:
        """Of `beam`, `column`, `wall`, `squat wall`, `drift` or `infill`."""

    def balanced_ratio(self, concrete_strength: float, yield_strength: float) -> float: ...

    def beam_limits(self, steel_ratio: Array, confined: Flags, shear_ratio: Array) -> Array: ...

    def column_limits(self, axial_ratio: Array, confined: Flags, shear_ratio: Array) -> Array: ...

    def wall_limits(self, confined: Flags, slenderness: Array) -> Array: ...

    def infill_zone(self, ratio: float, drift: float) -> Zone: ...

    def critical_height(self, height: Array, length: float) -> Array: ...

    def confinement_fault(
        self, kind: MemberKind, ties: Confinement, strength: float, axial_ratio: float, critical: bool
    ) -> str:
        """The rule that keeps a section from counting as confined; empty if there is none."""


class LinearRules(Protocol):
    """The part of an `Edition` that only the linear methods use."""

    @property
    def damage(self) -> RotationRules | RatioRules: ...

    def clause(self, topic: LinearTopic) -> str:
        """Of `modal floor`, `beam shear`, `column shear`, `wall shear`, `joint` or `elastic shear`."""

    def is_frame_beam(self, beam: BeamSize) -> bool:
        """Whether the strong-column rule may be applied at a joint with this beam."""

    def equivalent_load(self, spectrum: Spectrum, sway: Sway) -> EquivalentLoad: ...

    def second_order(self, stability: float, place: Message) -> tuple[float, Condition]:
        """From the largest stability coefficient θ: the factor on the earthquake's effects, and the finding."""

    def equivalent_load_conditions(self, site: Site, use: Use, regularity: Regularity) -> list[Condition]: ...

    def conditions(
        self, site: Site, use: Use, regularity: Regularity, storeys: Sequence[StoreyRatios]
    ) -> list[Condition]:
        """The limits of both linear methods. `storeys` leaves out the top one."""


def height_shares(masses: Array, heights: Array) -> Array:
    """Each floor's share of m·H (Eq. 4.23 of 2018, 2.9 of 2007). `heights` are measured from the base."""
    shares: Array = masses * heights / (masses @ heights)
    return shares


def floor_shares(masses: Array, heights: Array) -> Array:
    """Each floor's share of the base shear, with 0.0075·N of it on the roof (Eq. 4.22, 2.8)."""
    extra = 0.0075 * len(masses)
    shares = (1 - extra) * height_shares(masses, heights)
    shares[-1] += extra
    return shares


def rayleigh_period(masses: Array, forces: Array, displacements: Array) -> float:
    """Eq. 4.26, 2.11."""
    return float(2 * np.pi * np.sqrt(masses @ displacements**2 / (forces @ displacements)))


def least_modal_share(irregularities: Collection[str]) -> float:
    """The share of the equivalent load that the modal base shear is raised to (4.8.4.1, 2.8.5)."""
    return 0.9 if {"A1", "B2", "B3"} & set(irregularities) else 0.8


def modal_correlation(periods: Array, damping: float = 0.05) -> Array:
    """ρ_mn of the complete quadratic combination (Eq. 4B.5b, 2.8.4.2)."""
    ratio = periods[:, None] / periods
    correlation: Array = (
        8 * damping**2 * (1 + ratio) * ratio**1.5 / ((1 - ratio**2) ** 2 + 4 * damping**2 * ratio * (1 + ratio) ** 2)
    )
    return correlation
