"""The way of the vertical loads: to the nearest bearing wall, along it to the nearest pier, and down."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from model_builders.description.faults import Fault
from model_builders.description.floors import Span
from model_builders.description.plans import StoreyPlan
from model_builders.frame.floor_parts import filled
from model_builders.frame.tributary import Supports, slab_cells
from model_builders.frame.weighing import Weighing
from model_builders.masonry.walls import Pier, Wall
from regulation.messages import Message
from regulation.ts500 import CONCRETE_UNIT_WEIGHT
from regulation.units import MM, Array

_PIECE = 0.05  # m of wall that is taken as one point
REACH = 0.35  # a load this near to a wall's axis rests on it
_DEAD = np.array([1.0, 0.0, 0.0])


@dataclass(frozen=True, eq=False)
class Loads:
    """Points in plan, each with its (dead, live, snow) in kN."""

    points: Array
    forces: Array

    @classmethod
    def joined(cls, parts: Sequence["Loads"]) -> "Loads":
        """Several sets of loads as one."""
        points = np.concatenate([np.empty((0, 2)), *(part.points for part in parts)])
        return cls(points, np.concatenate([np.empty((0, 3)), *(part.forces for part in parts)]))


def spread(wall: Wall, near: float, far: float, force: Array) -> Loads:
    """A force (dead, live, snow) in kN, spread evenly from `near` to `far` m along a wall."""
    count = 2 * max(1, round((far - near) / _PIECE / 2))
    distances = near + (far - near) * (np.arange(count) + 0.5) / count
    return Loads(wall.origin + np.outer(distances, wall.heading), np.tile(force / count, (count, 1)))


def floor_loads(plan: StoreyPlan, walls: Sequence[Wall], weighing: Weighing, faults: list[Fault]) -> Loads:
    """The loads of a storey's slabs, stairs, pitched roofs and point loads. What has no support adds a fault."""
    ends = np.array([wall.ends for wall in walls])
    lines = shapely.multilinestrings(ends)
    floor = shapely.union_all([slab.area for slab in plan.slabs])
    loose = [island for island in shapely.get_parts(floor) if island.distance(lines) > REACH]
    supports = np.array([wall.bearing_ends for wall in walls if wall.bearing_stretches] or ends)
    parts = []
    for slab in plan.slabs:
        if any(island.intersects(slab.area) for island in loose):
            faults.append(Fault(slab.key, Message("this slab has no support; expected a wall under it")))
        entry = slab.entry
        pressure = weighing.loads(entry.own_weight, entry.dead, entry.live, entry.snow, entry.use)
        parts += _over(slab.area, pressure, supports, entry.span)
    for stair in plan.stairs:
        flight = stair.entry
        pressure = weighing.loads(flight.own_weight, flight.dead, flight.live, 0.0, flight.use)
        parts += _over(stair.area, pressure, supports, flight.span)
    for roof in plan.roofs:
        whole = filled(shapely.union_all([floor, *(stair.area for stair in plan.stairs)]))
        if (area := whole if roof.area.is_empty else roof.area).area:
            parts += _over(area, np.array([roof.entry.dead_in_plan, 0.0, roof.entry.snow]), supports, None)
    for placed in plan.loads:
        point = shapely.Point(placed.start)
        load = placed.entry
        if not floor.intersects(point) and point.distance(lines) > REACH:
            message = Message(
                "nothing carries the load at {place}; expected a place on a wall or a slab", place=str(placed.start)
            )
            faults.append(Fault((*placed.key, "at"), message))
        parts.append(
            Loads(np.array([placed.start]), weighing.loads(0.0, load.dead, load.live, load.snow, load.use)[None])
        )
    return Loads.joined(parts)


def _over(area: BaseGeometry, pressure: Array, supports: Array, span: Span | None) -> list[Loads]:
    """The load of an area that spans one way is put straight on the walls at the ends of that span."""
    parts = [Loads(centres, np.outer(areas, pressure)) for centres, areas, _ in slab_cells(area, supports)]
    if span is None:
        return parts
    found = ((part, Supports(supports).across(part.points, "xy".index(span))) for part in parts)
    return [Loads(feet, part.forces[point] * share[:, None]) for part, (point, _, share, feet) in found]


def wall_weight(wall: Wall, storey_height: float) -> Loads:
    """The weight of a wall's masonry and plaster less its openings, and of its bond beam below the slab."""
    parts = []
    edges = sorted({round(at, 6) for one in (*wall.stretches, *wall.openings) for at in (one.near, one.far)})
    for near, far in itertools.pairwise(edges):
        middle = (near + far) / 2
        section = next((one for one in wall.stretches if one.far >= middle), wall.stretches[-1]).section
        clear = wall.clear_height(section, storey_height)
        thickness = section.thickness * MM
        solid = clear - sum(min(one.height, clear) for one in wall.openings if one.near < middle < one.far)
        beam = CONCRETE_UNIT_WEIGHT * thickness * (storey_height - wall.slab - clear)
        intensity = solid * (section.unit_weight * thickness + section.plaster) + beam
        parts.append(spread(wall, near, far, intensity * (far - near) * _DEAD))
    return Loads.joined(parts)


def carried(loads: Loads, piers: Sequence[Pier]) -> Array:
    """The load in kN that each pier takes, as (piers, 3). The load over an opening is split at its middle."""
    totals = np.zeros((len(piers), 3))
    if not len(loads.points):
        return totals
    of_wall: dict[Wall, list[int]] = {}
    for index, pier in enumerate(piers):
        of_wall.setdefault(pier.wall, []).append(index)
    lines = [
        wall.ends if any(piers[index].shape.is_partition for index in indices) else wall.bearing_ends
        for wall, indices in of_wall.items()
    ]
    point, support, share, feet = Supports(np.array(lines)).nearest(loads.points)
    for number, (wall, indices) in enumerate(of_wall.items()):
        here = support == number
        borders = [(piers[a].far + piers[b].near) / 2 for a, b in itertools.pairwise(indices)]
        halves = loads.forces[point[here]] * share[here, None] / 2
        for nudge in (-1e-6, 1e-6):  # a point on a border loads both sides
            np.add.at(totals, np.array(indices)[np.searchsorted(borders, wall.along(feet[here]) + nudge)], halves)
    return totals
