"""Wall sections: one leg, or several that meet and act together."""

import math
from dataclasses import dataclass, fields, replace
from functools import lru_cache
from typing import Self

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from model_builders.description.grid import XY
from model_builders.description.sections import WallSection
from model_builders.description.strengthening import Anchors
from model_builders.description.values import bar_diameters
from model_builders.sections.makeup import Makeup
from model_builders.sections.section import BarGroup, Section
from regulation.materials import Confinement, Detailing
from regulation.terms import Web
from regulation.units import MM, Array


@dataclass(frozen=True)
class Leg:
    """A straight piece of wall between two points of its centre line."""

    name: str
    given: WallSection
    makeup: Makeup
    start: tuple[float, float]
    end: tuple[float, float]
    anchors: Anchors | None = None  # of a new one
    place_given: tuple[tuple[float, float], tuple[float, float]] | None = None  # of a new one, in the file

    @property
    def length(self) -> float:
        """The length of its centre line, in m."""
        return math.dist(self.start, self.end)

    @property
    def thickness(self) -> float:
        """Its thickness, in m."""
        return self.given.thickness * MM

    @property
    def direction(self) -> Array:
        """The unit vector from its start to its end."""
        direction: Array = np.subtract(self.end, self.start) / self.length
        return direction

    def place(self, along: Array, across: Array) -> Array:
        """The points that lie `along` m from its start, and `across` m to the left of its centre line."""
        x, y = self.direction
        points: Array = self.start + np.outer(along, (x, y)) + np.outer(across, (-y, x))
        return points

    def strip(self, near: float, far: float, width: float) -> shapely.Polygon:
        """A rectangle of this width on its centre line, from `near` to `far` m along it."""
        return shapely.Polygon(self.place(np.array([near, far, far, near]), np.array([-1, -1, 1, 1]) * width / 2))

    @property
    def outline(self) -> shapely.Polygon:
        """Its whole rectangle."""
        return self.strip(0, self.length, self.thickness)


@dataclass(frozen=True)
class Post:
    """A column that is part of a wall, in the wall's axes. `place` is where the file has it."""

    foot: Section
    body: Section
    centre: XY
    heading: XY
    place: XY

    def moved(self, points: Array) -> Array:
        """Points in the column's own axes, in those of the wall."""
        x, y = self.heading
        placed: Array = self.centre + points @ np.array([(x, y), (-y, x)])
        return placed


@dataclass(frozen=True, eq=False, kw_only=True)
class JoinedWall(Section):
    """A section that knows the legs and columns that it is made of. `origin` is its centroid in their axes."""

    legs: tuple[Leg, ...]
    posts: tuple[Post, ...]
    origin: XY

    @classmethod
    def of(cls, section: Section, outline: BaseGeometry, legs: tuple[Leg, ...], posts: tuple[Post, ...] = ()) -> Self:
        """A section with its legs and posts. `outline` is that of the section in the axes of the legs."""
        parts = {field.name: getattr(section, field.name) for field in fields(Section)}
        return cls(**parts, legs=legs, posts=posts, origin=(outline.centroid.x, outline.centroid.y))


@lru_cache(maxsize=512)
def wall_section(legs: tuple[Leg, ...], at_foot: bool = False) -> Section:
    """The section in the axes that the legs are given in. Legs of different concretes all get the weakest."""
    if at_foot and all(leg.given.lap is None for leg in legs):
        return wall_section(legs)
    weakest = min((leg.makeup for leg in legs), key=lambda makeup: makeup.concrete)
    plainest = min((leg.makeup.steel for leg in legs), key=lambda steel: (steel.ribbed, steel.ultimate_strain))
    makeup = replace(weakest, steel=plainest, realisation=min(leg.makeup.realisation for leg in legs))
    outline = shapely.union_all([leg.outline for leg in legs], grid_size=1e-6)
    zones: list[tuple[shapely.Polygon, Confinement | None]] = []
    bars: list[BarGroup] = []
    shares = [_developed(leg) if at_foot else 1.0 for leg in legs]
    for leg, share in zip(legs, shares, strict=True):
        leg_zones, group = reinforce(leg, share)
        zones += leg_zones
        bars.append(group)
    zones.sort(key=lambda zone: zone[1] is None)  # where legs overlap, a confined zone wins
    webs = _web(legs, makeup, outline.area, 0), _web(legs, makeup, outline.area, 1)
    name = "+".join(dict.fromkeys(leg.name for leg in legs))
    assumed = tuple(dict.fromkeys(key for leg in legs for key in leg.given.assumed))
    return JoinedWall.of(makeup.section(name, outline, zones, bars, (webs, webs), min(shares), assumed), outline, legs)


def _developed(leg: Leg) -> float:
    given = leg.given
    largest = max(given.web.vertical.diameter, *(bar_diameters(given.ends.bars) if given.ends else (0,)))
    return leg.makeup.developed(given.lap, largest, given.hooked, lapped=True)


def reinforce(leg: Leg, share: float) -> tuple[list[tuple[shapely.Polygon, Confinement | None]], BarGroup]:
    """A leg's end zones and web, each with any confinement, and its bars, which develop `share` of f_y."""
    given = leg.given
    mesh = leg.given.web.vertical
    length = leg.length
    to_ties = (given.cover + (given.ends.ties if given.ends else given.web.horizontal).diameter / 2) * MM
    core_width = leg.thickness - 2 * to_ties
    zones: list[tuple[shapely.Polygon, Confinement | None]] = []
    along: list[float] = []
    diameters: list[float] = []
    web_start = to_ties
    inset = (given.web.horizontal.diameter + mesh.diameter) / 2 * MM
    if ends := given.ends:
        web_start = ends.length * MM
        sizes = bar_diameters(ends.bars)
        inset = (ends.ties.diameter + max(sizes)) / 2 * MM
        pairs = np.linspace(to_ties + inset, web_start - inset, len(sizes) // 2)
        along += [*pairs, *(length - pairs)]
        diameters += [math.sqrt(sum(size**2 for size in sizes) / (2 * len(pairs)))] * (2 * len(pairs))
        faces = [(pairs, ends.ties.legs_y), (np.array([0, core_width - 2 * inset]), 2)] * 2
        area = sum(map(leg.makeup.area, sizes))
        detailing = Detailing("wall", (web_start, leg.thickness), ends.ties.diameter * MM, min(sizes) * MM)
        core = web_start - to_ties, core_width
        confinement = leg.makeup.rectangular_confinement(ends.ties, core, faces, area, detailing)
        zones += [
            (leg.strip(near, far, core_width), confinement)
            for near, far in ((to_ties, web_start), (length - web_start, length - to_ties))
        ]
    web_length = length - 2 * web_start
    if web_length > 1e-3:
        zones.append((leg.strip(web_start, length - web_start, core_width), None))
        # Evenly spread pairs with the web's own area of steel, so that a mirrored wall is the same wall.
        exact = (web_length if given.ends else length) / (mesh.spacing * MM)
        count = min(24, max(2, round(exact)))
        along += [*(web_start + web_length * (np.arange(count) + 0.5) / count)]
        diameters += [mesh.diameter * math.sqrt(exact / count)] * count
    across = np.tile([-1.0, 1.0], len(along)) * (core_width / 2 - inset)
    return zones, leg.makeup.bars(leg.place(np.repeat(along, 2), across), list(np.repeat(diameters, 2)), share)


def _web(legs: tuple[Leg, ...], makeup: Makeup, gross_area: float, axis: int) -> Web:
    """Legs resist shear in their own plane; with none along this axis, the concrete resists it across the thickness."""
    shares = np.array([leg.direction[axis] ** 2 for leg in legs])
    lengths, thicknesses = np.array([(leg.length, leg.thickness) for leg in legs]).T
    area = float(shares @ (lengths * thicknesses))
    if area < 0.02 * gross_area:
        depth = min(leg.thickness - (leg.given.cover + leg.given.web.horizontal.diameter) * MM for leg in legs)
        return makeup.web(float(lengths.sum()), depth, gross_area, 0.0)
    tie_forces = np.array([_tie_force(leg) for leg in legs])
    length = float((lengths * np.sqrt(shares)).max())
    is_wall = (lengths / thicknesses)[shares > 0.25].max(initial=0) >= makeup.edition.stiffness.WALL_ASPECT - 1e-9
    ties_per_metre = float(shares @ (tie_forces * lengths)) / length / makeup.ties.yield_strength
    return makeup.web(area / length, 0.8 * length, gross_area, ties_per_metre, area if is_wall else 0.0)


def _tie_force(leg: Leg) -> float:
    """The yield force of a leg's horizontal bars, in kN for each metre of height."""
    mesh = leg.given.web.horizontal
    return 2 * leg.makeup.area(mesh.diameter) * leg.makeup.ties.yield_strength / (mesh.spacing * MM)
