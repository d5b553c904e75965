"""Every concrete column and wall leg in plan, with the columns that a new wall has taken in."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from model_builders.description.grid import XY, Crossings
from model_builders.frame.frame import Frame, Member
from model_builders.sections.section import Section
from model_builders.sections.walls import JoinedWall, Leg
from regulation.units import MM, Array


@dataclass(frozen=True, eq=False)
class Upright:
    """A column: a member of its own, or a part of the wall that is the member numbered `member`."""

    name: str
    member: int
    place: XY  # where the file has it
    sections: tuple[Section, Section]  # at the bottom and the top
    centre: Array
    axes: Array  # (2, 2): its u and v in plan
    footprint: BaseGeometry
    share: float  # of the member's area, and so of its axial force


@dataclass(frozen=True, eq=False)
class PlacedLeg:
    """A straight piece of wall with its centre line in plan. `leg` is None for a column that is as long as a wall."""

    member: int
    line: shapely.LineString
    thickness: float
    leg: Leg | None

    @property
    def direction(self) -> Array:
        """The unit vector along it in plan."""
        direction: Array = np.diff(shapely.get_coordinates(self.line), axis=0)[0] / self.line.length
        return direction

    @property
    def footprint(self) -> BaseGeometry:
        """Its outline in plan, in m."""
        return self.line.buffer(self.thickness / 2, cap_style="flat")


def slab_thickness(frame: Frame, beam: Member) -> float:
    """The thickness in m of the thickest slab or topping that a beam carries; zero if it carries none."""
    floor = frame.floors[beam.storey]
    if beam.start[2] < floor.level - 1e-6:  # a landing's beam
        return 0.0
    slabs = (slab for slab in floor.plan.slabs if slab.area.intersection(beam.footprint).area > 1e-4)
    return max((slab.entry.thickness or 0.0 for slab in slabs), default=0.0) * MM


@lru_cache(maxsize=8)
def uprights(frame: Frame) -> tuple[Upright, ...]:
    """The concrete columns of a frame, in the order of its members."""
    found = []
    crossings = Crossings(frame.building.grid)
    for index, member in enumerate(frame.members):
        section = member.sections[1]
        axes = frame.plan_axes[index]
        centre = np.array(member.start[:2])
        if isinstance(section, JoinedWall) and section.posts:
            names = {placed.start: placed.entry.name for placed in frame.floors[member.storey].plan.columns}
            for post in section.posts:
                x, y = post.heading
                corners = _in_plan(frame, index, section, post.moved(shapely.get_coordinates(post.body.outline)))
                column = Upright(
                    name=names.get(post.place) or crossings.name(post.place),
                    member=index,
                    place=post.place,
                    sections=(post.foot, post.body),
                    centre=_in_plan(frame, index, section, np.array(post.centre)),
                    axes=np.array([(x, y), (-y, x)]) @ axes,
                    footprint=shapely.Polygon(corners),
                    share=post.body.outline.area / section.outline.area,
                )
                found.append(column)
        elif member.kind == "column" and not member.is_steel:
            ends = member.sections[0], member.sections[2]
            found.append(Upright(member.name, index, member.ends[0], ends, centre, axes, member.footprint, 1.0))
    return tuple(found)


@lru_cache(maxsize=8)
def placed_legs(frame: Frame) -> tuple[PlacedLeg, ...]:
    """The legs of all the walls of a frame."""
    found = []
    for index, member in enumerate(frame.members):
        section = member.sections[1]
        if isinstance(section, JoinedWall):
            for leg in section.legs:
                line = shapely.LineString(_in_plan(frame, index, section, np.array([leg.start, leg.end])))
                found.append(PlacedLeg(index, line, leg.thickness, leg))
        elif member.kind == "wall":
            half = frame.plan_axes[index, section.depths.argmax()] * section.depths.max() / 2
            line = shapely.LineString([member.start[:2] - half, member.start[:2] + half])
            found.append(PlacedLeg(index, line, float(section.depths.min()), None))
    return tuple(found)


def _in_plan(frame: Frame, member: int, section: JoinedWall, points: Array) -> Array:
    placed: Array = frame.members[member].start[:2] + (points - section.origin) @ frame.plan_axes[member]
    return placed
