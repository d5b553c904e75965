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
    """`NONE` is a member that meets neither class, for which the code has no limits of deformation."""

    HIGH = 0
    LIMITED = 1
    NONE = 2


@dataclass(frozen=True)
class Profile:
    """A doubly symmetric section and its existing yield stress."""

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
        return self.area * self.yield_strength

    @property
    def plastic_moments(self) -> tuple[float, float]:
        return self.plastic_moduli[0] * self.yield_strength, self.plastic_moduli[1] * self.yield_strength

    @property
    def elastic_moduli(self) -> tuple[float, float]:
        return 2 * self.inertias[0] / self.depth, 2 * self.inertias[1] / self.width

    @property
    def gyration_radii(self) -> tuple[float, float]:
        return (self.inertias[0] / self.area) ** 0.5, (self.inertias[1] / self.area) ** 0.5

    @property
    def root(self) -> float:
        """√(E/Fy), the unit of every limit of slenderness."""
        return float((MODULUS / self.yield_strength) ** 0.5)

    @property
    def flange_ratio(self) -> float:
        """b/t: half an I's flange, the flat of a box, or a pipe's diameter."""
        flat = self.width - 2 * max(self.web, self.radius)
        return {"I": self.width / 2, "box": flat, "pipe": self.width}[self.shape] / self.flange

    @property
    def web_ratio(self) -> float:
        """h/t_w, between the fillets or corners; zero for a pipe."""
        ends = self.flange + self.radius if self.shape == "I" else max(self.flange, self.radius)
        return (self.depth - 2 * ends) / self.web

    @property
    def shear_areas(self) -> tuple[float, float]:
        if self.shape == "I":
            return self.depth * self.web, 2 * self.width * self.flange
        if self.shape == "box":
            return 2 * self.web_ratio * self.web**2, 2 * self.flange_ratio * self.flange**2
        return self.area / 2, self.area / 2


@dataclass(frozen=True)
class BraceLaw:
    """The forces of a brace, and its limits of plastic shortening and stretching in m."""

    slenderness: float
    ductility: Ductility
    tension: float
    compression: float  # P_c, behind its limits
    buckling: float  # the probable peak, which its neighbours must carry
    residual: float
    shortening_limits: tuple[float, ...]
    stretching_limits: tuple[float, ...]


class SteelRules(Protocol):
    """Limits of deformation have the three damage limits along their last axis."""

    clauses: Mapping[SteelTopic, str]
    thinnest_diaphragm: float  # m of concrete, from which a slab is taken as a diaphragm unasked
    yielding_axial_ratio: float  # P/Pc above which a column may not yield
    working: Working

    def ductility(self, profile: Profile, role: Role, axial: Array, unbraced: Array) -> Indices:
        """Values of `Ductility`, under these compressions and with the flanges held this far apart."""

    def yield_rotation(self, profile: Profile, axis: int, length: Array, axial: Array) -> Array: ...

    def rotation_factors(self, ductility: Indices, axial_ratio: Array) -> Array:
        """The limits of plastic rotation over θy, at each P/Pc."""

    def connection_limits(self, connection: Connection, depth: float) -> Array: ...

    def beam_rigidity(self, profile: Profile, connection: Connection | None, length: float) -> float:
        """EI about the strong axis, with the give of the beam's connections."""

    def brace(self, profile: Profile, length: float, length_factor: float) -> BraceLaw: ...
