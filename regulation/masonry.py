"""What the rest of the program sees of a code's rules for unreinforced masonry. Units: kN, m, kPa."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, Protocol

from regulation.terms import Condition, Knowledge, LoadFactors, RegulationError, Site, Spectrum, Target, Use

Unit = Literal[
    "solid-brick", "perforated-brick", "concrete-block", "aerated-concrete", "dressed-stone", "rubble-stone",
    "adobe", "hollow-brick", "hollow-concrete-block",
]  # fmt: skip
Reduction = Literal["code", "without-overstrength", "none"]
NO_BEARING_UNITS = ("adobe", "hollow-brick", "hollow-concrete-block")


@dataclass(frozen=True)
class Material:
    unit: Unit
    voids: float  # per cent
    unit_strength: float | None
    mortar_strength: float | None
    thin_joints: bool
    tested_strength: float | None  # the mean of the wall specimens


@dataclass(frozen=True)
class PierShape:
    """A piece of wall between openings."""

    material: Material
    length: float
    thickness: float
    clear_height: float  # from the floor to the slab or the bond beam
    opening_height: float  # of the lower opening beside it; with none, the clear height
    flanged: bool  # a wall at an angle meets one of its ends
    held_by_slab: bool  # the floor on top is rigid

    @property
    def area(self) -> float:
        return self.length * self.thickness


@dataclass(frozen=True)
class Strength:
    """Before the knowledge factor. `basis` has the figures behind it, under the member table's headers."""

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


class MasonryRules(Protocol):
    """Methods raise `RegulationError` for a material that the code has no values for, keyed inside its section."""

    clauses: Mapping[str, str]
    failing_share: float  # of a storey's shear in failing piers, under which the second level holds
    specimens_needed: int  # for comprehensive knowledge
    behaviour: float  # R
    has_period: bool  # false where stiffness is only relative
    options: tuple[str, ...]  # the keys under `analysis` that bear on this code
    readings: Mapping[Reduction, str]  # a sentence on each reading of the load reduction
    strengthening: str | None  # what the second level asks to be done about failing piers

    def check_material(self, material: Material) -> None: ...

    def targets(self, site: Site, use: Use, height: float, by_use: bool) -> tuple[Target, ...]: ...

    def why_left_out(self, pier: PierShape) -> str | None:
        """The clause by which a pier resists no earthquake."""

    def stiffness(self, pier: PierShape) -> float: ...

    def shaking(self, spectrum: Spectrum, period: float, height: float, reading: Reduction) -> Shaking: ...

    def vertical_factors(self, use: Use, spectrum: Spectrum | None) -> tuple[LoadFactors, LoadFactors]:
        """For the shear strength and for crushing. With no spectrum, the vertical earthquake is left out."""

    def shear_strength(self, pier: PierShape, axial: float, whole_length: bool) -> Strength: ...

    def axial_strength(self, pier: PierShape) -> Strength: ...

    def flexible_floor(self, knowledge: Knowledge) -> tuple[str | None, str, str]:
        """The best level that a building with such a floor can get (None for any), the clause, and why."""

    def conditions(self, site: Site, use: Use, layout: Layout) -> list[Condition]: ...


def refuse_unit(material: Material, clause: str) -> RegulationError:
    message = f"{material.unit} is out of scope, as the code gives no strength for it in bearing walls ({clause})"
    return RegulationError(("unit",), message)


def top_force_share(storeys: int) -> float:
    """ΔF_N over the base shear (Eq. 4.22 of 2018, Eq. 2.8 of 2007)."""
    return 0.0075 * storeys


def span_condition(clause: str, layout: Layout, limit: float) -> Condition:
    """The length of wall between cross walls, which stands in for a check out of plane."""
    finding = (
        f"The longest wall between cross walls is {layout.unsupported_length:.2f} m, in {layout.unsupported_wall} "
        f"(limit {limit:g} m)"
    )
    if round(layout.unsupported_length, 6) <= limit:
        return Condition(clause, True, f"{finding}.")
    return Condition(clause, False, f"{finding}; it must be checked out of its plane, which is not done here.")
