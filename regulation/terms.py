"""The plain values that pass between a code and the rest of the program."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from enum import IntEnum
from typing import Literal, Protocol

import numpy as np

from regulation.messages import Message, translated
from regulation.units import Array

Use = Literal[
    "residential", "office", "hotel", "industrial", "car-park", "warehouse", "shop", "restaurant",
    "mall", "cinema", "theatre", "concert-hall", "sports-hall", "worship",
    "school", "dormitory", "barracks", "prison", "museum", "hospital", "emergency", "government", "hazardous",
]  # fmt: skip
Knowledge = Literal["limited", "moderate", "comprehensive"]
System = Literal["concrete", "masonry", "precast", "steel"]
MemberKind = Literal["beam", "coupling-beam", "column", "wall", "brace"]
Masonry = Literal["hollow-brick", "solid-brick", "aerated-concrete"]
SteelGrade = Literal["S220", "S420", "B420C", "B500C"]

COLLAPSE = "collapse"
UNDETERMINED = "undetermined"


class RegulationError(ValueError):
    """The code does not accept this input. `key` is the path to the offending key of the building file."""

    def __init__(self, key: tuple[str, ...], message: Message) -> None:
        super().__init__(key, message)
        self.key = key
        self.message = message

    def __str__(self) -> str:
        return translated(self.message)


class Zone(IntEnum):
    """The damage zones of a section, from the least damage to the most."""

    LIMITED = 0
    SIGNIFICANT = 1
    ADVANCED = 2
    COLLAPSE = 3


@dataclass(frozen=True)
class MappedSite:
    """A site on the 2018 hazard map: (Ss, S1) by earthquake level, and the distance to the nearest fault in km."""

    soil: str
    ordinates: Mapping[str, tuple[float, float]]
    fault_distance: float | None = None


@dataclass(frozen=True)
class ZonedSite:
    """A site on the older map of seismic zones."""

    zone: int
    soil: str


@dataclass(frozen=True)
class Site:
    """What is known of a site; each code reads its own part."""

    mapped: MappedSite | None = None
    zoned: ZonedSite | None = None


class Spectrum(Protocol):
    """An elastic design spectrum at 5 % damping."""

    @property
    def corner_period(self) -> float:
        """The period T_B in s, at which the plateau ends."""

    @property
    def plateau(self) -> float:
        """The acceleration of the plateau, in g."""

    @property
    def parameters(self) -> dict[str, float]:
        """The code's own symbols with their values, for reports."""

    def acceleration(self, period: float) -> float:
        """The spectral acceleration S_ae in g, at a period in s."""

    def displacement(self, period: float) -> float:
        """The spectral displacement S_de in m, at a period in s."""


@dataclass(frozen=True)
class ScaledSpectrum:
    """A spectrum with every ordinate multiplied by one factor."""

    spectrum: Spectrum
    factor: float

    @property
    def corner_period(self) -> float:
        """The period T_B in s, which scaling does not change."""
        return self.spectrum.corner_period

    @property
    def plateau(self) -> float:
        """The scaled acceleration of the plateau, in g."""
        return self.factor * self.spectrum.plateau

    @property
    def parameters(self) -> dict[str, float]:
        """The symbols of the spectrum before scaling with their values, and the factor."""
        return self.spectrum.parameters | {"factor": self.factor}

    def acceleration(self, period: float) -> float:
        """The scaled spectral acceleration in g, at a period in s."""
        return self.factor * self.spectrum.acceleration(period)

    def displacement(self, period: float) -> float:
        """The scaled spectral displacement in m, at a period in s."""
        return self.factor * self.spectrum.displacement(period)


@dataclass(frozen=True)
class Target:
    """The performance level that a building must reach under one earthquake level."""

    hazard: str
    performance: str


@dataclass(frozen=True)
class LoadFactors:
    """The factors on the dead, live and snow loads."""

    dead: float
    live: float
    snow: float


@dataclass(frozen=True)
class Condition:
    """A condition for using a method. When it is not satisfied the verdict is only indicative."""

    clause: str
    satisfied: bool
    message: Message


@dataclass(frozen=True)
class Irregularity:
    """One row of a code's table of irregularities, with the measure behind it."""

    type: str
    name: str  # a term, to be shown by its name in the reader's language
    present: bool
    value: float
    limit: float


@dataclass(frozen=True)
class Regularity:
    """What has been measured of a building's shape, each the worst over storeys and directions. Lengths are in m."""

    height: float
    storeys: int
    torsion_ratio: float
    torsion_ratio_with_eccentricity: float
    opening_ratio: float
    projection_ratio: float
    shear_area_ratio: float
    soft_storey_ratio: float
    discontinuous_members: int
    wall_length_ratio: float  # longest leg of a wall over that wall's whole height
    longest_span: float
    longest_cantilever: float
    columns_on_cantilevers: int = 0
    discontinuous_walls: int = 0  # that stand on columns or beams


@dataclass(frozen=True)
class PushFacts:
    """What the conditions of a pushover need to know of one push."""

    label: Message
    mass_ratio: float
    softens: bool  # the capacity diagram falls before the demand is reached
    from_records: bool = False  # its demand is that of ground motions, not of the spectrum
    adaptive: bool = False


@dataclass(frozen=True)
class StrainLimits:
    """The strains at the three damage limits; infinite where a fibre is not checked."""

    edge: tuple[float, float, float]
    core: tuple[float, float, float]
    steel: tuple[float, float, float]


@dataclass(frozen=True)
class CoreLimits:
    """The core's strain limits (rows, 3) where they vary with the axial force, and the figures behind them."""

    strains: Array
    basis: Mapping[str, Array]


@dataclass(frozen=True)
class Hinges:
    """Plastic hinges, as arrays of one shape. Curvatures are in 1/m, and lengths in m."""

    yield_curvature: Array
    ultimate_curvature: Array  # at the first collapse-prevention strain limit
    length: Array
    shear_span: Array
    bar_diameter: float


@dataclass(frozen=True)
class Web:
    """What resists shear along one axis of a section, in m, kPa and kN. `tie_ratio` is Asw/(bw·s)."""

    width: float
    depth: float  # effective
    gross_area: float  # of the whole section
    wall_area: float  # of the wall legs along this axis; zero for a frame member
    concrete_strength: float
    tie_ratio: float
    tie_strength: float
    coupled: bool = False  # a pier of a wall with coupling beams
    material_factor: float = 1.0  # that `concrete_strength` has been divided by, where it is a design strength
    added: float = 0.0  # the strength that a wrap, plates or external stirrups add under the cap
    reduction: float = 1.0  # on the whole strength
    anchor_strength: float = math.inf  # the shear at which a new wall's anchors slip
    clause: str = ""  # of the strengthening
    basis: tuple[tuple[str, float], ...] = ()  # its figures, by their columns in the member table

    def strength(self, concrete: Array, ties: float, cap: Array | float) -> Array:
        """The shear strength V_r, from the shares of the concrete and the ties and the cap on them. All are in kN."""
        return self.reduction * np.minimum(concrete + ties + self.added, cap)


@dataclass(frozen=True)
class Strip:
    """FRP along a diagonal of an infill, in m and kPa, and the force in kN that its anchors can hold."""

    width: float
    thickness: float
    modulus: float
    anchorage: float


@dataclass(frozen=True)
class Panel:
    """An infill panel between the faces of its frame, in m and kPa. `column_rigidity` is an EI in kNm²."""

    masonry: Masonry
    thickness: float
    length: float
    height: float
    column_length: float
    column_rigidity: float
    mesh_ratio: float = 0.0
    mesh_strength: float = 0.0  # f_yd
    strip: Strip | None = None


@dataclass(frozen=True)
class Strut:
    """The diagonal strut that stands for a panel: axial stiffness in kN/m, horizontal strength in kN."""

    width: float
    stiffness: float
    shear_strength: float
    drift_limit: float
    tie_stiffness: float = 0.0  # of the FRP along the other diagonal
    tie_shear: float = 0.0

    @property
    def lateral_strength(self) -> float:
        """The horizontal strength of the panel with any FRP, in kN."""
        return self.shear_strength + self.tie_shear


@dataclass(frozen=True)
class DisplacementDemand:
    """The demand on the modal single-degree system, in m and m/s²."""

    elastic: float
    ratio: float
    yield_acceleration: float
    strength_ratio: float

    @property
    def inelastic(self) -> float:
        """The inelastic spectral displacement S_di, in m."""
        return self.ratio * self.elastic
