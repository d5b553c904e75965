"""What the rest of the program sees of a code's rules for unreinforced masonry. Units: kN, m, kPa."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, Protocol

from regulation.conditions import condition
from regulation.messages import Message
from regulation.steps import Working
from regulation.terms import Condition, Knowledge, LoadFactors, RegulationError, Site, Spectrum, Target, Use

Unit = Literal[
    "solid-brick", "perforated-brick", "concrete-block", "aerated-concrete", "dressed-stone", "rubble-stone",
    "adobe", "hollow-brick", "hollow-concrete-block",
]  # fmt: skip
Reduction = Literal["code", "without-overstrength", "none"]
MasonryTopic = Literal[
    "level", "specimens", "crushing", "slenderness", "thickness", "plan", "stacked", "vertical earthquake"
]
NO_BEARING_UNITS = ("adobe", "hollow-brick", "hollow-concrete-block")
ONE_BRICK = 0.19  # the thinnest bearing wall of either code (Table 5.6 of 2007)
WIDEST_OPENING = 3.0  # Fig. 11.3; 5.4.6.5 of 2007
SHORT_PIER = 1.0  # under the least length between openings (Fig. 11.3; 5.4.6.2 of 2007)
LONGEST_SPAN = 7.5  # between bearing walls, in any zone (Fig. 11.2; 5.4.5.1 of 2007)
LONGEST_CANTILEVER = 1.5  # 5.6.3 of 2007
CROSS_WALL_SHARE = 0.2  # of the clear height: the least length of a wall that stiffens another (EN 1996-1-1, 5.5.1.2)
LOAD_SPREAD = 0.5 * math.tan(math.radians(30))  # of the clear height, to one side by mid-height (EN 1996-1-1, 6.1.3)


@dataclass(frozen=True)
class Material:
    """The masonry of a wall, with its strengths in kPa."""

    unit: Unit
    voids: float  # per cent
    unit_strength: float | None
    mortar_strength: float | None
    thin_joints: bool
    tested_strength: float | None  # the mean of the wall specimens


@dataclass(frozen=True)
class PierShape:
    """A piece of wall between openings, with its sizes in m."""

    material: Material
    length: float
    thickness: float
    clear_height: float  # from the floor to the slab or the bond beam
    opening_height: float  # of the lower opening beside it; with none, the clear height
    flanged: bool  # a wall at an angle meets one of its ends
    held_by_slab: bool  # the floor on top is rigid

    @property
    def area(self) -> float:
        """The pier's area in plan, in m²."""
        return self.length * self.thickness

    @property
    def is_partition(self) -> bool:
        """Whether the pier is a half-brick one, which carries nothing."""
        return is_partition(self.thickness)


@dataclass(frozen=True)
class PlacedPier:
    """A pier in its storey. `level` is 0 in the ground storey, and negative in a basement."""

    label: Message
    level: int
    shape: PierShape


@dataclass(frozen=True)
class Strength:
    """A pier's strength in kN before the knowledge factor. `basis` has its figures, by member-table column."""

    force: float
    clause: str
    basis: Mapping[str, float]


@dataclass(frozen=True)
class Shaking:
    """The base shear that the piers must resist is the weight times `acceleration` · `overstrength` / `reduction`."""

    period: float | None
    acceleration: float
    reduction: float
    overstrength: float

    @property
    def coefficient(self) -> float:
        """The base shear that the piers must resist, over the weight."""
        return self.acceleration * self.overstrength / self.reduction


@dataclass(frozen=True)
class Layout:
    """What the conditions need to know of a building. Each figure is the worst over the storeys."""

    height: float
    storeys: int
    unsupported_length: float
    unsupported_wall: str
    thinnest_slab: float | None  # of the rigid floors
    drift_ratio: float  # under the reduced earthquake, times R
    piers: tuple[PlacedPier, ...]  # those that resist the earthquake


class MasonryRules(Protocol):
    """A code's rules for masonry. A material that it has no values for raises `RegulationError`."""

    clauses: Mapping[MasonryTopic, str]  # a code with no vertical earthquake has no clause for it
    failing_share: float  # of a storey's shear in failing piers, under which the second level holds
    specimens_needed: int  # for comprehensive knowledge
    behaviour: float  # R
    has_period: bool  # false where stiffness is only relative
    options: tuple[str, ...]  # the keys under `analysis` that bear on this code
    readings: Mapping[Reduction, Message]  # a sentence on each reading of the load reduction
    strengthening: Message | None  # what the second level asks to be done about failing piers
    working: Working
    shear_figures: Mapping[str, tuple[str, int]]  # for a table of piers: the heading and decimals of each column

    def check_material(self, material: Material) -> None:
        """Raise `RegulationError`, keyed inside the wall's section, unless the code has values for this masonry."""

    def targets(self, site: Site, use: Use, height: float, by_use: bool) -> tuple[Target, ...]:
        """The levels that a building this many m high must reach. `by_use` gives important ones higher targets."""

    def why_left_out(self, pier: PierShape) -> str | None:
        """The clause by which a pier resists no earthquake; None if it does resist."""

    def is_too_slender(self, pier: PierShape) -> bool:
        """Whether a pier is past the last slenderness for which the code gives a strength in compression."""

    def stiffness(self, pier: PierShape) -> float:
        """A pier's lateral stiffness in kN/m or, if the code has no period, one relative to the others'."""

    def shaking(self, spectrum: Spectrum, period: float, height: float, reading: Reduction) -> Shaking:
        """The earthquake on a building whose period is in s and whose height is in m."""

    def vertical_factors(self, use: Use, plateau: float) -> tuple[LoadFactors, LoadFactors]:
        """The load factors for shear and for crushing. `plateau` is the vertical earthquake's S_DS in g."""

    def shear_strength(self, pier: PierShape, axial: float, whole_length: bool, overstrength: float = 1.0) -> Strength:
        """A pier's strength under a compression in kN, against a shear that is multiplied by `overstrength`.

        With `whole_length` all of the pier resists sliding, and not just the part in compression.
        """

    def axial_strength(self, pier: PierShape) -> Strength:
        """A pier's strength in compression."""

    def flexible_floor(self, knowledge: Knowledge) -> tuple[str | None, str, Message]:
        """The best level that a building with a flexible floor can get (None for any), the clause, and why."""

    def conditions(self, site: Site, use: Use, layout: Layout) -> list[Condition]:
        """The conditions under which the code's method for masonry holds."""


def is_partition(thickness: float) -> bool:
    """Whether a wall this thick, in m, is a half-brick one, which no code lets carry a floor."""
    return round(thickness, 6) < ONE_BRICK


def refuse_unit(material: Material, clause: str) -> RegulationError:
    """The error for a kind of unit that `clause` bars from bearing walls."""
    message = Message(
        "{unit} is out of scope, as the code gives no strength for it in bearing walls ({clause:clause})",
        unit=material.unit,
        clause=clause,
    )
    return RegulationError(("unit",), message)


def top_force_share(storeys: int) -> float:
    """The share ΔF_N of the base shear that acts at the top floor (Eq. 4.22 of 2018, Eq. 2.8 of 2007)."""
    return 0.0075 * storeys


def span_condition(clause: str, layout: Layout, limit: float) -> Condition:
    """The condition that no wall runs over `limit` m between cross walls. It stands in for a check out of plane."""
    finding = Message(
        "The longest wall between cross walls is {length:.2f} m, in {wall} (limit {limit:g} m)",
        length=layout.unsupported_length,
        wall=layout.unsupported_wall,
        limit=limit,
    )
    instead = Message("it must be checked out of its plane, which is not done here")
    return condition(clause, round(layout.unsupported_length, 6) <= limit, finding, instead)
