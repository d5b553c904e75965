"""The plain values of a steel member, and what a code must say about it. Pairs are (strong axis, weak axis)."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import IntEnum
from typing import Literal, Protocol

from regulation.steps import Working
from regulation.units import Array, Indices

Shape = Literal["I", "box", "pipe"]
Role = Literal["beam", "column", "brace"]
Connection = Literal["welded", "end-plate", "end-plate-bolts", "flange-plate", "flange-plate-weld"]
SteelTopic = Literal[
    "beam", "column", "brace", "connection", "class", "beam class", "diaphragm", "strength", "panel", "connections"
]

MODULUS = 2e8  # 5C.0
SHEAR_MODULUS = 7.72e7
UNIT_WEIGHT = 77.0  # kN/m³


class Ductility(IntEnum):
    """A steel member's class of ductility. `NONE` meets neither class, and the code has no limits for it."""

    HIGH = 0
    LIMITED = 1
    NONE = 2


@dataclass(frozen=True)
class Profile:
    """A doubly symmetric section in m, and its existing yield stress in kPa."""

    shape: Shape
    depth: float
    width: float
    web: float  # thickness
    flange: float
    radius: float  # of an I's fillets, or outside a box's corners
    area: float
    inertias: tuple[float, float]
    plastic_moduli: tuple[float, float]
    torsion_constant: float
    yield_strength: float

    @property
    def yield_force(self) -> float:
        """The axial force at yield, in kN."""
        return self.area * self.yield_strength

    @property
    def plastic_moments(self) -> tuple[float, float]:
        """The plastic moments about the strong and the weak axis, in kNm."""
        return self.plastic_moduli[0] * self.yield_strength, self.plastic_moduli[1] * self.yield_strength

    @property
    def elastic_moduli(self) -> tuple[float, float]:
        """The elastic section moduli about the strong and the weak axis, in m³."""
        return 2 * self.inertias[0] / self.depth, 2 * self.inertias[1] / self.width

    @property
    def gyration_radii(self) -> tuple[float, float]:
        """The radii of gyration about the strong and the weak axis, in m."""
        return (self.inertias[0] / self.area) ** 0.5, (self.inertias[1] / self.area) ** 0.5

    @property
    def root(self) -> float:
        """The ratio √(E/Fy), which is the unit of every limit of slenderness."""
        return float((MODULUS / self.yield_strength) ** 0.5)

    @property
    def flange_ratio(self) -> float:
        """The slenderness b/t of half an I's flange, of the flat of a box, or of a pipe by its diameter."""
        flat = self.width - 2 * max(self.web, self.radius)
        return {"I": self.width / 2, "box": flat, "pipe": self.width}[self.shape] / self.flange

    @property
    def web_ratio(self) -> float:
        """The slenderness h/t_w of the web between the fillets or corners; zero for a pipe."""
        ends = self.flange + self.radius if self.shape == "I" else max(self.flange, self.radius)
        return (self.depth - 2 * ends) / self.web

    @property
    def shear_areas(self) -> tuple[float, float]:
        """The areas in m² that resist shear along the web and along the flanges."""
        if self.shape == "I":
            return self.depth * self.web, 2 * self.width * self.flange
        if self.shape == "box":
            return 2 * self.web_ratio * self.web**2, 2 * self.flange_ratio * self.flange**2
        return self.area / 2, self.area / 2


@dataclass(frozen=True)
class BraceLaw:
    """The forces of a brace in kN, and its limits of plastic shortening and stretching in m. All are sizes."""

    slenderness: float
    ductility: Ductility
    tension: float
    compression: float  # P_c, behind its limits
    buckling: float  # the probable peak, which its neighbours must carry
    residual: float
    shortening_limits: tuple[float, ...]
    stretching_limits: tuple[float, ...]


class SteelRules(Protocol):
    """A code's rules for structural steel. Limits of deformation have the three damage limits along their last axis."""

    clauses: Mapping[SteelTopic, str]
    thinnest_diaphragm: float  # m of concrete, from which a slab is taken as a diaphragm unasked
    yielding_axial_ratio: float  # P/Pc above which a column may not yield
    working: Working

    def ductility(self, profile: Profile, role: Role, axial: Array, unbraced: Array) -> Indices:
        """The values of `Ductility` under these compressions in kN, with the flanges held this many m apart."""

    def yield_rotation(self, profile: Profile, axis: int, length: Array, axial: Array) -> Array:
        """The yield rotation in rad of members this many m long, under axial forces in kN. Axis 0 is the strong one."""

    def rotation_factors(self, ductility: Indices, axial_ratio: Array) -> Array:
        """The limits of plastic rotation over θy, at each P/Pc."""

    def connection_limits(self, connection: Connection, depth: float) -> Array:
        """The limits of plastic rotation in rad of the connection of a beam this many m deep."""

    def beam_rigidity(self, profile: Profile, connection: Connection | None, length: float) -> float:
        """The EI in kNm² about the strong axis of a beam this many m long, with the give of its connections."""

    def brace(self, profile: Profile, length: float, length_factor: float) -> BraceLaw:
        """The law of a brace this many m long, which buckles over `length_factor` times that."""
