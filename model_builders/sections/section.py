"""A reinforced-concrete section, resolved into shapes, bars and laws.

A section lies in its own axes (u, v), with the origin at the centroid of its outline. Axis 0 is u and axis 1 is v.
Compression is positive, and a positive curvature or moment along an axis compresses that axis' positive side.
In a beam v points up, so positive along axis 1 is sagging.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from regulation.materials import Concrete, Confinement, Steel
from regulation.terms import Web
from regulation.units import Array

# The fibres whose strains are checked, in the order of the last axis of an array of strains.
CHECKED_FIBRES = ("edge", "core", "web", "steel")
EDGE, CORE, WEB, STEEL = range(4)


@dataclass(frozen=True)
class Region:
    """Concrete that follows one law. A `web` lies inside a wall's bars but is not confined."""

    role: Literal["cover", "core", "web"]
    shape: BaseGeometry
    law: Concrete


@dataclass(frozen=True, eq=False)
class BarGroup:
    """Bars of one steel, with their places in m and their areas in m²."""

    positions: Array  # (bars, 2)
    areas: Array
    steel: Steel

    @property
    def yield_force(self) -> float:
        """The force at which they all yield, in kN."""
        return float(self.areas.sum()) * self.steel.yield_strength


@dataclass(frozen=True)
class Work:
    """What a retrofit adds to a member: m³ of concrete, m³ of steel and m² of FRP."""

    name: str
    per_metre: tuple[float, float, float]
    per_storey: tuple[float, float, float] = (0.0, 0.0, 0.0)
    whole_storey: bool = False  # it runs from floor to floor, and not just over the clear length
    place: tuple[tuple[float, float], tuple[float, float]] | None = None  # of a part of a wall, as the file gives it


@dataclass(frozen=True, eq=False)
class Section:
    """A resolved section. It is equal only to itself, so members that share it share its analysis."""

    name: str
    outline: BaseGeometry
    regions: tuple[Region, ...]
    bars: tuple[BarGroup, ...]  # in a beam: the top bars, then the bottom ones
    concrete_strength: float
    steel: Steel  # as supplied, before any cut for a short lap
    bar_diameter: float  # the mean of the longitudinal bars
    confinement: Confinement | None  # of the core that allows the least strain
    end_webs: tuple[Web, Web]  # for shear along each axis, in the end zones
    middle_webs: tuple[Web, Web]
    strain_limits: Array  # (checked fibres, 3 damage limits)
    nominal_strains: tuple[float, float]
    developed_share: float = 1.0  # of the yield stress, where a lap or an anchorage is short
    realisation: float = 1.0  # the ratio that its bars and ties have been cut by
    assumed: tuple[str, ...] = ()  # the keys of its reinforcement that were not surveyed
    works: tuple[Work, ...] = ()
    basis: tuple[tuple[str, float], ...] = ()  # the figures of the works, by their columns in the member table
    material_factor: float = 1.0  # that `concrete_strength` has been divided by, where it is a design strength
    reduction: float = 1.0  # on the stiffness, and on the axial and bending strengths
    bare: "Section | None" = None  # under a casing, which leaves its yield point as it was
    cased_strength: float = 0.0  # in compression, where a casing adds to it
    bulk: BaseGeometry | None = None  # the outline of a jacket, which only weighs
    wrapped_strain: float = 0.0  # ε_cc, where FRP and not the ties confines it
    anchor: tuple[float, float] = (0.0, 0.0)  # the point of a column that stands at the place which the file gives
    legged: bool = False  # an L-shaped or T-shaped column
    confinements: tuple[Confinement, ...] = ()  # of all its cores

    @property
    def nominal_strength(self) -> float:
        """The strength of the concrete in kPa, with no material factor."""
        return self.concrete_strength * self.material_factor

    @property
    def is_wall(self) -> bool:
        """Whether it has the proportions of a wall along either axis."""
        return any(web.wall_area for web in self.end_webs)

    @property
    def is_circular(self) -> bool:
        """Whether it is a circular column's."""
        return self.confinement is not None and self.confinement.circular

    @cached_property
    def depths(self) -> Array:
        """The size along each axis, in m."""
        left, low, right, high = self.outline.bounds
        return np.array([right - left, high - low])

    @property
    def hinge_lengths(self) -> Array:
        """The plastic hinge length L_p = h/2 along each axis, in m (5.3.1.2; 7.6.4.1 of 2007)."""
        return self.depths / 2

    @cached_property
    def inertia(self) -> Array:
        """The second moments of the outline: [[∫u², ∫uv], [∫uv, ∫v²]]."""
        return second_moments(self.outline)

    @cached_property
    def shear_areas(self) -> Array:
        """The area that deforms in shear along each axis, in m², without any casing."""
        if self.bare:
            return self.bare.shear_areas
        return np.array([5 / 6 * (web.wall_area or self._web_area(axis)) for axis, web in enumerate(self.end_webs)])

    @property
    def effective_web_areas(self) -> tuple[float, float]:
        """A_w of a column along each axis, in m²: its area without whatever stands out across the shear."""
        u, v = (self._web_area(axis) if self.legged else web.gross_area for axis, web in enumerate(self.end_webs))
        return u, v

    def _web_area(self, axis: int) -> float:
        return min(self.outline.area, self.end_webs[axis].width * float(self.depths[axis]))

    @property
    def torsion_constant(self) -> float:
        """Saint-Venant's estimate for a solid section, A⁴/(40·Ip)."""
        return self.outline.area**4 / (40 * float(np.trace(self.inertia)))

    @cached_property
    def bar_area(self) -> float:
        """The area of all the longitudinal bars, in m²."""
        return float(sum(group.areas.sum() for group in self.bars))

    @property
    def tension_strength(self) -> float:
        """The tension at which all the bars yield, in kN and positive."""
        return self.reduction * sum(group.yield_force for group in self.bars)

    @property
    def squash_load(self) -> float:
        """The strength in compression in kN: 0.85·fc·Ac + As·fy, or what a casing raises that to."""
        concrete = self.reduction * 0.85 * self.concrete_strength * (self.outline.area - self.bar_area)
        return max(concrete + self.tension_strength, self.cased_strength)

    @cached_property
    def checked_points(self) -> tuple[Array, ...]:
        """For each checked fibre, the corners at which its strain can peak; none where the section lacks it."""
        shapes = [
            self.outline,
            *(shapely.union_all([r.shape for r in self.regions if r.role == role]) for role in ("core", "web")),
            shapely.MultiPoint(np.concatenate([group.positions for group in self.bars])),
        ]
        return tuple(shapely.get_coordinates(shape.convex_hull) for shape in shapes)


def second_moments(shape: BaseGeometry) -> Array:
    """The second moments of a shape about the origin: [[∫u², ∫uv], [∫uv, ∫v²]]."""
    (u, v), (u2, v2) = (points.T for points in edges(shape))
    cross = u * v2 - u2 * v
    uu, vv = (float(cross @ (a * a + a * b + b * b)) / 12 for a, b in ((u, u2), (v, v2)))
    uv = float(cross @ (u * v2 + 2 * u * v + 2 * u2 * v2 + u2 * v)) / 24
    return np.array([[uu, uv], [uv, vv]])


def edges(shape: BaseGeometry) -> tuple[Array, Array]:
    """The start and end of each edge, counter-clockwise around area and clockwise around holes."""
    starts, ends = [np.empty((0, 2))], [np.empty((0, 2))]
    for part in shapely.get_parts(shape):
        if part.geom_type != "Polygon" or part.is_empty:
            continue
        for number, ring in enumerate(shapely.get_rings(part)):
            points = shapely.get_coordinates(ring)[:: 1 if ring.is_ccw == (number == 0) else -1]
            starts.append(points[:-1])
            ends.append(points[1:])
    return np.concatenate(starts), np.concatenate(ends)
