"""The one protocol through which the other packages see a code."""

from collections.abc import Mapping, Sequence
from typing import Protocol

from regulation.linear import LinearRules
from regulation.masonry import MasonryRules
from regulation.materials import Concrete, Confinement, Steel
from regulation.precast import PrecastRules
from regulation.record_rules import RecordRules
from regulation.retrofit import RetrofitRules
from regulation.storey_rules import RuleCheck, StoreyDamage
from regulation.structural_steel import SteelRules
from regulation.terms import (
    Condition,
    CoreLimits,
    Hinges,
    Irregularity,
    Knowledge,
    LoadFactors,
    MemberKind,
    Panel,
    PushFacts,
    Regularity,
    Site,
    Spectrum,
    SteelGrade,
    StrainLimits,
    Strut,
    Target,
    Use,
    Web,
    Zone,
)
from regulation.units import Array


class Edition(Protocol):
    """A code of practice. Methods raise `RegulationError` for input that the code does not accept."""

    name: str
    title: str
    performance_levels: tuple[str, str, str]  # from the best to the worst
    damage_limits: tuple[str, str, str]  # the names of the limits between the four zones
    level_names: Mapping[str, str]
    default_hazard: str
    clauses: Mapping[str, str]  # the clause that a result cites for each topic
    wall_aspect: float  # length over thickness from which a member is a wall
    squat_wall_ratio: float  # height over length up to which a wall is allowed no plastic bending
    fixed_options: Mapping[str, object]  # the options under `analysis` on which this code leaves no choice
    nominal_strains: tuple[float, float]  # of concrete and steel at the effective yield moment
    orthogonal_share: float  # of the earthquake at right angles
    stiffness_needs_axial_load: bool
    linear: LinearRules
    precast: PrecastRules
    record_rules: RecordRules
    masonry: MasonryRules
    retrofit: RetrofitRules

    def __hash__(self) -> int:
        """Sections are cached by their code."""

    # The site and the building's class

    def hazard_name(self, text: str) -> str:
        """The earthquake level that a user's spelling stands for."""

    def spectrum(self, site: Site, hazard: str) -> Spectrum: ...

    def classify(self, site: Site, use: Use, height: float) -> dict[str, str]: ...

    def targets(self, site: Site, use: Use, height: float) -> tuple[Target, ...]: ...

    def knowledge_factor(self, knowledge: Knowledge, use: Use) -> float: ...

    def mass_factors(self, use: Use) -> LoadFactors: ...

    def gravity_factors(self, use: Use, spectrum: Spectrum | None) -> LoadFactors:
        """The vertical loads that act with the earthquake; with no spectrum, the vertical earthquake is left out."""

    # Materials and stiffness

    def concrete_strength(self, cores: Sequence[float], knowledge: Knowledge) -> float: ...

    def cores_needed(self, knowledge: Knowledge, floor_areas: Sequence[float]) -> int:
        """In the whole building, from the area of each storey in m²."""

    def steel(self, grade: SteelGrade | None, fy: float | None, fu: float | None, ribbed: bool | None) -> Steel: ...

    def concrete(self, strength: float, confinement: Confinement | None) -> Concrete: ...

    def stiffness_factors(self, kind: MemberKind, axial_ratio: float) -> tuple[float, float]:
        """Factors on the gross flexural and shear stiffness."""

    def yield_rotation(
        self,
        kind: MemberKind,
        curvature: float,
        shear_span: float,
        depth: float,
        bar_diameter: float,
        steel: Steel,
        concrete_strength: float,
    ) -> float:
        """The chord rotation at yield, for the secant stiffness."""

    def strut(self, panel: Panel) -> Strut | None:
        """None for a panel that the code leaves out of the model."""

    # Members

    def steel_rules(self) -> SteelRules:
        """For members of structural steel, if the code has any."""

    def strain_limits(self, strength: float, confinement: Confinement | None, steel: Steel) -> StrainLimits: ...

    def core_limits(self, strength: float, confinement: Confinement, axial_ratio: Array) -> CoreLimits | None:
        """At each N/(Ac·fc); None if those of `strain_limits` hold at any axial force."""

    def rotation_limits(self, hinges: Hinges) -> tuple[Array, Array, Array] | None:
        """Limits of plastic rotation; None if the code turns rotations into strains instead."""

    def demand_factor(self, steel: Steel) -> float:
        """On the demands of plastic rotation and steel strain."""

    def shear_limit_factor(self, shear_ratio: Array) -> Array:
        """On the deformation limits, from Ve/(bw·d·fctm)."""

    def shear_strength(self, web: Web, axial: Array, with_concrete: Array) -> tuple[Array, float, float]:
        """The share of the concrete, the share of the ties, and the cap on their sum."""

    def concrete_shear_is_lost(self, kind: MemberKind, seismic_share: Array, axial_ratio: Array) -> Array:
        """1 where the design rule drops V_c in the end zones, else 0."""

    def joint_shear(self, bar_force: float, column_shear: float) -> float: ...

    def joint_strength(self, width: float, depth: float, concrete_strength: float, confined: bool) -> float: ...

    # The building

    def storey_checks(self, storey: StoreyDamage, both_ends_zone: Zone) -> list[RuleCheck]: ...

    def irregularities(self, regularity: Regularity) -> tuple[Irregularity, ...]: ...

    def model_conditions(self, site: Site, use: Use, regularity: Regularity) -> list[Condition]:
        """What the code asks of a frame model with rigid floors, whatever the method."""

    def pushover_conditions(
        self, site: Site, use: Use, regularity: Regularity, pushes: Sequence[PushFacts]
    ) -> list[Condition]: ...

    def needs_record_demand(self, site: Site, softens: bool) -> bool:
        """Whether a single-mode pushover must take its demand from ground motions."""

    def multimode_conditions(self, site: Site, use: Use, regularity: Regularity) -> list[Condition]: ...
