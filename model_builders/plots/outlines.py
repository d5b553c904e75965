"""What is no member, as lines in space in m, for the elevations and the 3D views. Stairs and roofs are schematic."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from model_builders.frame.frame import Frame
from model_builders.plots.marks import (
    clear_ends,
    infill_openings,
    level_of,
    long_axis,
    polylines,
    roof_areas,
    span_arrow,
)
from regulation.messages import Message
from regulation.units import Array

FREE_JOINT = Message("joint that no floor holds")
_EAVES = 1.5  # m of a roof, in plan, that are drawn at its slope
_AT_STAIRS = 0.35  # m from stairs to the beam of their landing


@dataclass(frozen=True, eq=False)
class Outline:
    """A line through `points` (n, 3), in the style of its `kind`. That of a panel is closed and upright."""

    kind: str
    points: Array
    is_panel: bool = False


def outlines(frame: Frame) -> list[Outline]:
    """The lines of a frame's infills, low walls, spans, stairs and roofs. Panels come before their openings."""
    feet = [floor.level - floor.height for floor in frame.floors]
    found = []
    for infill in frame.infills:
        foot = feet[infill.storey]
        openings = list(infill_openings(frame, infill))
        if all(kind != "low-infill" for kind, *_ in openings):
            ends = clear_ends(frame, infill) if openings else np.array(infill.ends)
            found.append(_panel("infill", ends, foot, foot + infill.panel.height))
        found += [_panel(kind, ends, foot + low, foot + high) for kind, ends, low, high in openings]
    for wall in frame.low_walls:
        ends = shapely.get_coordinates(long_axis(wall.footprint))
        found.append(_panel("low-wall", ends, feet[wall.storey], feet[wall.storey] + wall.height))
    for storey, floor in enumerate(frame.floors):
        arrows = (span_arrow(slab.area, slab.entry.span) for slab in floor.plan.slabs if slab.entry.span)
        found += [Outline("one-way", _at(line, floor.level)) for arrow in arrows for line in polylines(arrow)]
        found += [_flights(frame, storey, stair.area, stair.entry.span) for stair in floor.plan.stairs]
        for area, slope in roof_areas(frame, storey):
            found += _eaves(area, slope, floor.level)
    return found


def free_joints(frame: Frame) -> list[int]:
    """The joints that no floor holds: at landings and sills, and where a floor does not reach."""
    return [index for index, joint in enumerate(frame.joints) if not joint.is_held]


def _at(points: Array, level: float) -> Array:
    return np.column_stack([points, np.full(len(points), level)])


def _panel(kind: str, ends: Array, low: float, high: float) -> Outline:
    return Outline(kind, np.vstack([_at(ends, low), _at(ends[::-1], high), _at(ends[:1], low)]), is_panel=True)


def _flights(frame: Frame, storey: int, area: BaseGeometry, span: str) -> Outline:
    """Two flights side by side, which turn at the landing's beam, or with none at half the storey's height."""
    axis = "xy".index(span)
    floor = frame.floors[storey]
    box = np.reshape(area.bounds, (2, 2))
    near, far = box[:, axis]
    turn = floor.level - floor.height / 2
    for beam in frame.members:
        is_landing = beam.is_beam and beam.storey == storey and level_of(frame, beam) is not None
        if is_landing and abs(beam.heading[axis]) < 0.5 and beam.footprint.distance(area) < _AT_STAIRS:
            far, near = sorted((near, far), key=lambda at: abs(at - beam.start[axis]))
            turn = beam.start[2]
    first, second = np.linspace(box[0, 1 - axis], box[1, 1 - axis], 5)[1::2]
    points = np.array(
        [
            (near, first, floor.level - floor.height),
            (far, first, turn),
            (far, second, turn),
            (near, second, floor.level),
        ]
    )
    return Outline("stairs", points[:, [axis, 1 - axis, 2]])


def _eaves(area: BaseGeometry, slope: float, level: float) -> Iterator[Outline]:
    """The file gives no ridge, so only a strip along the edge is drawn."""
    for part in shapely.get_parts(area):
        reach = min(_EAVES, part.area / part.length)
        inner = part.buffer(-reach, join_style="mitre")
        top = level + reach * math.tan(math.radians(slope))
        yield from (Outline("roof", _at(line, top)) for line in polylines(inner.boundary))
        for line in polylines(part.simplify(0.05).boundary):
            yield Outline("roof", _at(line, level))
            if not inner.area:
                continue
            for corner in line[:-1]:
                hip = shapely.get_coordinates(shapely.shortest_line(shapely.Point(corner), inner))
                yield Outline("roof", np.column_stack([hip, (level, top)]))
