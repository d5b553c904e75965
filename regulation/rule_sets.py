"""The rule sets that every code has. Each is a module of the code's package, with these functions and constants.

Forces are in kN, lengths in m and stresses in kPa. A function raises `RegulationError` for input that its code does not
accept.
"""

from collections.abc import Sequence
from typing import Protocol

from regulation.materials import Concrete, Confinement, Steel
from regulation.storey_rules import RuleCheck, StoreyDamage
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


class SpectrumRules(Protocol):
    """The earthquake levels, and their spectra at a site."""

    DEFAULT_HAZARD: str

    def hazard_name(self, text: str) -> str:
        """The earthquake level that a user's spelling stands for."""

    def spectrum(self, site: Site, hazard: str) -> Spectrum:
        """The elastic spectrum of an earthquake level."""


class ClassRules(Protocol):
    """What follows from a building's use, its height in m, and how well it is known."""

    def classify(self, site: Site, use: Use, height: float) -> dict[str, str]:
        """The building's classes, under the code's own names for them."""

    def targets(self, site: Site, use: Use, height: float) -> tuple[Target, ...]:
        """The level that it must reach under each earthquake level."""

    def knowledge_factor(self, knowledge: Knowledge, use: Use) -> float:
        """The factor on the members' capacities."""


class LoadRules(Protocol):
    """What acts with the earthquake."""

    ORTHOGONAL_SHARE: float  # of the earthquake at right angles

    def mass_factors(self, use: Use) -> LoadFactors:
        """The shares of the loads that count as mass."""

    def gravity_factors(self, use: Use, spectrum: Spectrum | None) -> LoadFactors:
        """The vertical loads that act with the earthquake; with no spectrum, the vertical earthquake is left out."""


class MaterialRules(Protocol):
    """The way from a survey's figures to the laws of concrete and of bars."""

    NOMINAL_STRAINS: tuple[float, float]  # of concrete and steel at the effective yield moment

    def concrete_strength(self, cores: Sequence[float], knowledge: Knowledge) -> float:
        """The existing strength, in the unit of the cores."""

    def cores_needed(self, knowledge: Knowledge, floor_areas: Sequence[float]) -> int:
        """The cores needed in the whole building, from the area of each storey in m²."""

    def steel(self, grade: SteelGrade | None, fy: float | None, fu: float | None, ribbed: bool | None) -> Steel:
        """The law of the bars, from their grade or from their measured strengths."""

    def concrete(self, strength: float, confinement: Confinement | None) -> Concrete:
        """The law of a confined core or, with no confinement, of the cover."""


class StiffnessRules(Protocol):
    """How members are modelled."""

    WALL_ASPECT: float  # length over thickness, from which a member is a wall
    NEEDS_AXIAL_LOAD: bool  # whether `stiffness_factors` reads the axial ratio

    def stiffness_factors(self, kind: MemberKind, axial_ratio: float) -> tuple[float, float]:
        """The factors on the gross flexural and shear stiffness, at this N/(Ac·fc)."""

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
        """The chord rotation at yield in rad, from the yield curvature in 1/m."""


class InfillRules(Protocol):
    """How an infill acts on its frame."""

    def strut(self, panel: Panel) -> Strut | None:
        """The panel's diagonal strut; None if the code leaves the panel out of the model."""


class LimitRules(Protocol):
    """The limits between the damage zones of a concrete section."""

    DAMAGE_LIMITS: tuple[str, str, str]  # their names
    SQUAT_WALL_RATIO: float  # height over length, up to which a wall is allowed no plastic bending

    def strain_limits(self, strength: float, confinement: Confinement | None, steel: Steel) -> StrainLimits:
        """The limits of strain at the edge, in the core and in the bars."""

    def core_limits(self, strength: float, confinement: Confinement, axial_ratio: Array) -> CoreLimits | None:
        """The core's limits at each N/(Ac·fc); None if those of `strain_limits` hold at any axial force."""

    def rotation_limits(self, hinges: Hinges) -> tuple[Array, Array, Array] | None:
        """The limits of plastic rotation in rad; None if the code turns rotations into strains instead."""

    def demand_factor(self, steel: Steel) -> float:
        """The factor on the demands of plastic rotation and steel strain."""

    def shear_limit_factor(self, shear_ratio: Array) -> Array:
        """The factor on the deformation limits, from Ve/(bw·d·fctm)."""


class ShearRules(Protocol):
    """The shear strength of concrete members and joints."""

    def shear_strength(self, web: Web, axial: Array, with_concrete: Array) -> tuple[Array, float, float]:
        """The share of the concrete, the share of the ties, and the cap on their sum. Compression is positive."""

    def concrete_shear_is_lost(self, kind: MemberKind, seismic_share: Array, axial_ratio: Array) -> Array:
        """Where the design rule drops V_c in the end zones, as 1 or 0, from the earthquake's share of the shear.

        `axial_ratio` is N/(Ac·fc), with compression positive.
        """

    def joint_shear(self, bar_force: float, column_shear: float) -> float:
        """The shear in a joint, from the yield force of its beams' bars."""

    def joint_strength(self, width: float, depth: float, concrete_strength: float, confined: bool) -> float:
        """The shear strength of a joint."""


class PerformanceRules(Protocol):
    """The way from the zones of a storey's members to a performance level."""

    def storey_checks(self, storey: StoreyDamage, both_ends_zone: Zone) -> list[RuleCheck]:
        """Every rule of every level, held against one storey in one direction."""


class ConditionRules(Protocol):
    """When the model and the nonlinear methods may be used."""

    def irregularities(self, regularity: Regularity) -> tuple[Irregularity, ...]:
        """The rows of the code's table of irregularities."""

    def model_conditions(self, site: Site, use: Use, regularity: Regularity) -> list[Condition]:
        """What the code asks of a frame model with rigid floors, whatever the method."""

    def pushover_conditions(
        self, site: Site, use: Use, regularity: Regularity, pushes: Sequence[PushFacts]
    ) -> list[Condition]:
        """What the code asks of a single-mode pushover."""

    def needs_record_demand(self, site: Site, softens: bool) -> bool:
        """Whether a single-mode pushover must take its demand from ground motions."""

    def multimode_conditions(self, site: Site, use: Use, regularity: Regularity) -> list[Condition]:
        """What the code asks of a multi-mode pushover."""
