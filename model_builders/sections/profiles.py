"""A section of structural steel: its outline, its properties and its fibres."""

import itertools
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import TypeVar

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from model_builders.description.steel import SteelSection
from model_builders.sections.section import CHECKED_FIBRES, Section, second_moments
from regulation.materials import Steel
from regulation.structural_steel import MODULUS, UNIT_WEIGHT, Connection, Profile, Role
from regulation.terms import Web
from regulation.units import MM, MPA, Array

T = TypeVar("T")
_ARC = 32  # chords in a quarter circle
_DIVISIONS = 6  # even, so that no fibre straddles an axis and the plastic moments are exact


@dataclass(frozen=True, eq=False, kw_only=True)
class ProfileSection(Section):
    """A section of structural steel. Its depth lies along v in a beam, and along u in any other member."""

    profile: Profile
    role: Role
    unbraced_length: float | None = None  # between lateral supports; None for the member's whole length
    connection: Connection | None = None
    doubler: float = 0.0
    pinned_base: bool = False

    def in_own_axes(self, pair: tuple[T, T]) -> tuple[T, T]:
        """A pair of (strong, weak) values in the order (u, v)."""
        return (pair[1], pair[0]) if self.role == "beam" else pair

    @cached_property
    def shear_areas(self) -> Array:
        """The shear areas along u and v, in m²."""
        return np.array(self.in_own_axes(self.profile.shear_areas))

    @property
    def torsion_constant(self) -> float:
        """Saint-Venant's torsion constant, in m⁴."""
        return self.profile.torsion_constant

    @property
    def tension_strength(self) -> float:
        """The yield force in tension, in kN."""
        return self.profile.yield_force

    @property
    def squash_load(self) -> float:
        """The yield force in compression, in kN, with no buckling."""
        return self.profile.yield_force

    @property
    def weight(self) -> float:
        """The self-weight, in kN/m."""
        return UNIT_WEIGHT * self.profile.area

    @cached_property
    def checked_points(self) -> tuple[Array, ...]:
        """No points, as no strain of steel is checked."""
        return (np.empty((0, 2)),) * len(CHECKED_FIBRES)

    @cached_property
    def fibres(self) -> list[tuple[float, float, float]]:
        """The place (u, v) in m and the area in m² of each fibre."""
        us, vs = (itertools.pairwise(np.linspace(-0.5, 0.5, _DIVISIONS + 1) * depth) for depth in self.depths)
        cells = (shapely.box(u[0], v[0], u[1], v[1]) & self.outline for u, v in itertools.product(us, vs))
        return [(cell.centroid.x, cell.centroid.y, cell.area) for cell in cells if cell.area > 1e-9]

    def yield_curvatures(self, axial: Array) -> Array:
        """The yield curvatures (2 axes, forces) in 1/m: M_p/EI, less the axial force's share (Eq. 5C.2)."""
        unloaded = np.array(self.in_own_axes(self.profile.plastic_moments)) / (MODULUS * np.diag(self.inertia))
        return np.outer(unloaded, np.maximum(1 - np.abs(axial) / self.squash_load, 0.0))


@lru_cache(maxsize=512)
def profile_section(
    name: str,
    given: SteelSection,
    role: Role,
    unbraced_length: float | None = None,
    connection: Connection | None = None,
    doubler: float = 0.0,
    pinned_base: bool = False,
) -> ProfileSection:
    """The section of a steel member. `unbraced_length` is in m, and the `doubler` plate in mm."""
    outline, profile = _outline(given), profile_of(given)
    fy = profile.yield_strength
    web = Web(0.0, 0.0, profile.area, 0.0, 0.0, 0.0, 0.0)
    return ProfileSection(
        name=name,
        outline=shapely.transform(outline, lambda points: points[:, ::-1]) if role == "beam" else outline,
        regions=(),
        bars=(),
        concrete_strength=np.nan,  # so that a rule for concrete cannot give it a quiet answer
        steel=Steel(fy, fy, 0.02, 0.2, ribbed=True),
        bar_diameter=np.nan,
        confinement=None,
        end_webs=(web, web),
        middle_webs=(web, web),
        strain_limits=np.empty((0, 3)),
        nominal_strains=(np.nan, np.nan),
        profile=profile,
        role=role,
        unbraced_length=unbraced_length,
        connection=connection,
        doubler=doubler * MM,
        pinned_base=pinned_base,
    )


@lru_cache(maxsize=512)
def profile_of(given: SteelSection) -> Profile:
    """The sizes and properties of a file's steel section, in m and kPa."""
    shape = given.sizes.shape
    outline = _outline(given)
    depth, width, web, flange, radius = (size * MM for size in given.sizes[1:])
    strong, weak = np.diag(second_moments(outline)).tolist()
    quarter = outline & shapely.box(0, 0, depth, width)
    if shape == "I":
        torsion = (2 * width * flange**3 + (depth - 2 * flange) * web**3) / 3
    else:
        middle = _rounded(depth - web, width - web, radius - web / 2)
        torsion = 4 * middle.area**2 * web / middle.length
    moduli = 4 * quarter.area * quarter.centroid.x, 4 * quarter.area * quarter.centroid.y
    return Profile(
        shape,
        depth,
        width,
        web,
        flange,
        radius,
        outline.area,
        (strong, weak),
        moduli,
        torsion,
        given.yield_strength * MPA,
    )


def _outline(given: SteelSection) -> BaseGeometry:
    """The outline in m, with the depth along the first coordinate."""
    depth, width, web, flange, radius = (size * MM for size in given.sizes[1:])
    if given.sizes.shape != "I":
        return _rounded(depth, width, radius) - _rounded(depth - 2 * web, width - 2 * web, radius - web)
    outline = _rounded(depth, width, 0.0)
    gap = _rounded(depth - 2 * flange, 2 * width, radius)
    for side in (1, -1):
        outline -= shapely.transform(gap, lambda points, side=side: points + np.array([0, side * (width + web / 2)]))  # type: ignore[misc]
    return outline


def _rounded(depth: float, width: float, radius: float) -> BaseGeometry:
    u, v = depth / 2 - max(radius, 0.0), width / 2 - max(radius, 0.0)
    core = shapely.MultiPoint([(u, v), (-u, v), (-u, -v), (u, -v)]).convex_hull
    return core.buffer(radius, quad_segs=_ARC) if radius > 0 else core
