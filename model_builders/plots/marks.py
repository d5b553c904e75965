"""What a plan shows besides the members, in m, for the pages and for matplotlib to draw alike."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import affinity
from shapely.geometry.base import BaseGeometry

from model_builders.description.grid import XY
from model_builders.frame.frame import Frame, Infill, Member
from regulation.messages import Message, term
from regulation.units import MM, Array

BAND = 0.5  # m: wider than the beam that is drawn over it
_BESIDE = 0.55  # m from a wall's axis to its label
_CLEAR = 0.1  # m between a member and what is drawn next to it
_LONGEST_ARROW = 1.8  # m


@dataclass(frozen=True)
class Style:
    """How a kind of mark is drawn, and what a legend calls it. A band is a line wider than the beam over it."""

    name: Message
    colour: str
    is_band: bool = False
    dashes: tuple[float, ...] = ()
    is_over: bool = False  # the members, in a plan
    labelled: Message | None = None  # its name, with what the figure beside it in a plan is

    @property
    def meaning(self) -> Message:
        """What the legend of a plan calls it."""
        return self.labelled or self.name


STYLES = {
    "ribs": Style(Message("ribs of a slab"), "#c3cad3"),
    "one-way": Style(Message("span of a one-way slab"), "#1c2430"),
    "stairs": Style(Message("stairs (a load)"), "#8c6d31"),
    "roof": Style(
        Message("pitched roof (a load)"),
        "#b3261e",
        dashes=(7, 3),
        is_over=True,
        labelled=Message("pitched roof (a load), with its slope"),
    ),
    "low-wall": Style(Message("low wall"), "#7fb8d8", is_band=True, labelled=Message("low wall, with its height in m")),
    "infill": Style(term("infill"), "#7d8794", is_band=True, dashes=(1, 2.5)),
    "low-infill": Style(
        Message("infill of part height"),
        "#cc79a7",
        is_band=True,
        dashes=(2, 1.5),
        labelled=Message("infill of part height, with its height in m"),
    ),
    "window": Style(term("window"), "#8fdcc8", is_band=True),
    "door": Style(term("door"), "#d9b382", is_band=True),
    "landing": Style(
        Message("beam at part height"),
        "#a0369a",
        dashes=(3, 2),
        is_over=True,
        labelled=Message("beam at part height, with its level in m"),
    ),
    "cut": Style(Message("column held at part height"), "#a0369a"),
    "unheld": Style(Message("column that this floor does not hold"), "#007a59", dashes=(3, 2)),
}


@dataclass(frozen=True)
class Mark:
    """Lines in the style of their `kind`, and any label, which reads upward if it is `upright`."""

    kind: str
    lines: BaseGeometry
    label: str = ""
    at: XY = (0.0, 0.0)
    upright: bool = False


@dataclass(frozen=True)
class Drawn:
    """One shape in a plan. A column has all its pieces that cross the storey, and the highest is the last."""

    pieces: tuple[Member, ...]
    footprint: BaseGeometry


def drawn_members(frame: Frame, storey: int) -> list[Drawn]:
    """The shapes of a storey's plan, beams first. A beam at part height is moved out from under those over it."""
    own = [member for member in frame.parts if storey in member.storeys]
    beams: list[Drawn] = []
    for beam in sorted((member for member in own if member.is_beam), key=lambda member: -member.start[2]):
        footprint = beam.footprint
        if level_of(frame, beam) is not None:
            step = _inward(frame, storey, beam.start[:2], beam.end[:2]) * (footprint.area / beam.length + _CLEAR)
            while any(one.footprint.intersection(footprint).area > footprint.area / 4 for one in beams):
                footprint = affinity.translate(footprint, *step)
        beams.append(Drawn((beam,), footprint))
    columns: dict[BaseGeometry, list[Member]] = {}
    for member in sorted(own, key=lambda member: member.start[2]):
        if member.kind in ("column", "wall"):
            columns.setdefault(member.footprint, []).append(member)
    braces = [Drawn((member,), member.footprint) for member in own if member.kind == "brace"]
    return [*beams, *(Drawn(tuple(pieces), footprint) for footprint, pieces in columns.items()), *braces]


def level_of(frame: Frame, beam: Member) -> float | None:
    """The top of a beam at part height, in m above the foot of its storey; None for one at the floor."""
    floor = frame.floors[beam.storey]
    return beam.start[2] - floor.level + floor.height if beam.start[2] < floor.level - 1e-6 else None


def plan_marks(frame: Frame, storey: int, drawn: list[Drawn]) -> list[Mark]:
    """The marks of a storey's plan in the order of `STYLES`, which is that of drawing."""
    marks = [*_floor_marks(frame, storey), *_wall_marks(frame, storey), *_member_marks(frame, storey, drawn)]
    return sorted(marks, key=lambda mark: list(STYLES).index(mark.kind))


def roof_areas(frame: Frame, storey: int) -> list[tuple[BaseGeometry, float]]:
    """Each pitched roof on a floor, with its slope in degrees."""
    floor = frame.floors[storey]
    return [(floor.outline if roof.area.is_empty else roof.area, roof.entry.slope) for roof in floor.plan.roofs]


def span_arrow(area: BaseGeometry, span: str) -> BaseGeometry:
    """An arrow with two heads along `span`, away from the middle, where a beam's label is likely to be."""
    axis = "xy".index(span)
    box = np.reshape(area.bounds, (2, 2))
    spot = box[0] + (box[1] - box[0]) * np.where(np.arange(2) == axis, 0.5, 0.18)
    if not area.contains(shapely.Point(spot)):
        spot = shapely.get_coordinates(area.representative_point())[0]
    half = min(_LONGEST_ARROW, 0.6 * (box[1] - box[0])[axis]) / 2
    along = half * np.eye(2)[axis]
    across = half * np.eye(2)[1 - axis]
    heads = [
        [spot + way * along * share + side * across for share, side in ((0.7, 0.17), (1, 0), (0.7, -0.17))]
        for way in (1, -1)
    ]
    return shapely.MultiLineString([[spot - along, spot + along], *heads])


def infill_openings(frame: Frame, infill: Infill) -> Iterator[tuple[str, Array, float, float]]:
    """The kind of each opening, its two ends in plan, and its foot and head in m above the foot of the storey.

    A panel of part height gives its masonry instead.
    """
    if not infill.openings:
        return
    entry = infill.placements[0][1].entry
    start, end = clear_ends(frame, infill)
    heights = []
    if entry.window:
        heights.append(("window", entry.window.sill, entry.window.sill + entry.window.height))
    if entry.door:
        heights.append(("door", 0.0, entry.door.height))
    for (kind, low, high), shares in zip(heights or [("low-infill", 0.0, entry.height)], infill.openings, strict=True):
        yield kind, start + np.outer(shares, end - start), low, high


def clear_ends(frame: Frame, infill: Infill) -> Array:
    """The two ends of a panel in plan, at the faces of its columns."""
    line = shapely.LineString(infill.ends)
    clear = _outside_columns(frame, infill.storey, line)
    along = [line.project(shapely.Point(point)) for point in shapely.get_coordinates(clear)] or [0.0, line.length]
    return shapely.get_coordinates([line.interpolate(min(along)), line.interpolate(max(along))])


def long_axis(footprint: BaseGeometry) -> shapely.LineString:
    """The centre line of a rectangle, along its longer side."""
    corners = shapely.get_coordinates(footprint)[:4]
    middles = (corners + np.roll(corners, 1, axis=0)) / 2
    return max((shapely.LineString(middles[first::2]) for first in (0, 1)), key=lambda line: line.length)


def _outside_columns(frame: Frame, storey: int, line: BaseGeometry) -> BaseGeometry:
    footprints = np.array([frame.members[index].footprint for index in frame.under_floors[storey]], dtype=object)
    return line.difference(shapely.union_all(footprints[shapely.intersects(footprints, line)]))


def _floor_marks(frame: Frame, storey: int) -> Iterator[Mark]:
    plan = frame.floors[storey].plan
    for slab in plan.slabs:
        if slab.entry.span and slab.entry.ribs:
            yield Mark("ribs", _ruled(slab.area, slab.entry.span, slab.entry.ribs.spacing * MM))
        if slab.entry.span:
            yield Mark("one-way", span_arrow(slab.area, slab.entry.span))
    for stair in plan.stairs:
        treads = _ruled(stair.area, "y" if stair.entry.span == "x" else "x", stair.entry.tread * MM)
        well = _ruled(stair.area, stair.entry.span, math.inf)
        yield Mark("stairs", shapely.GeometryCollection([stair.area.boundary, treads, well]))
    for area, slope in roof_areas(frame, storey):
        left, bottom, right, _ = area.bounds
        x, y = shapely.shortest_line(area, shapely.Point(left + (right - left) / 8, bottom)).coords[0]
        yield Mark("roof", area.boundary, f"∠ {slope:g}°", (x, y - 3 * _CLEAR))


def _ruled(area: BaseGeometry, direction: str, spacing: float) -> BaseGeometry:
    """Parallel lines over an area, about `spacing` m apart, and at least one."""
    across = 1 - "xy".index(direction)
    box = np.reshape(area.bounds, (2, 2))
    count = max(2, round((box[1] - box[0])[across] / spacing))
    lines = np.tile(box, (count - 1, 1, 1))
    lines[:, :, across] = np.linspace(box[0, across], box[1, across], count + 1)[1:-1, None]
    return shapely.MultiLineString(lines.tolist()).intersection(area)


def _wall_marks(frame: Frame, storey: int) -> Iterator[Mark]:
    for wall in (wall for wall in frame.low_walls if wall.storey == storey):
        yield _labelled(frame, storey, "low-wall", long_axis(wall.footprint), wall.height)
    for infill in (infill for infill in frame.infills if infill.storey == storey):
        solid: BaseGeometry = shapely.LineString([infill.diagonals[0].start[:2], infill.diagonals[0].end[:2]])
        for kind, ends, _, high in infill_openings(frame, infill):
            line = shapely.LineString(ends)
            solid = solid.difference(line.buffer(0.01, cap_style="flat"))
            yield _labelled(frame, storey, kind, line, high) if kind == "low-infill" else Mark(kind, line)
        if not (infill.is_open and infill.openings == ((0.0, 1.0),)):
            yield Mark("infill", solid)


def _labelled(frame: Frame, storey: int, kind: str, line: shapely.LineString, height: float) -> Mark:
    """The label stands inside the building, by the longest length between columns."""
    start, end = shapely.get_coordinates(line)
    longest = max(shapely.get_parts(_outside_columns(frame, storey, line)), key=lambda part: part.length, default=line)
    middle = shapely.get_coordinates((longest if longest.length else line).centroid)[0]
    inward = _inward(frame, storey, start, end)
    x, y = (middle + _BESIDE * inward).tolist()
    return Mark(kind, line, f"h = {height:.2f}", (x, y), bool(abs(inward[0]) > abs(inward[1])))


def _inward(frame: Frame, storey: int, start: XY | Array, end: XY | Array) -> Array:
    """The unit normal of a line that points towards the floor's centre of mass."""
    along = np.subtract(end, start)
    normal: Array = along[::-1] * (1, -1) / np.linalg.norm(along)
    return normal if normal @ np.subtract(frame.floors[storey].centre, start) >= 0 else -normal


def _member_marks(frame: Frame, storey: int, drawn: list[Drawn]) -> Iterator[Mark]:
    for one in drawn:
        highest = one.pieces[-1]
        if highest.is_beam and (level := level_of(frame, highest)) is not None:
            inward = _inward(frame, storey, highest.start[:2], highest.end[:2])
            x, y = (shapely.get_coordinates(one.footprint.centroid)[0] + 0.7 * _BESIDE * inward).tolist()
            upright = bool(abs(inward[0]) > abs(inward[1]))
            yield Mark("landing", one.footprint.boundary, f"+{level:.2f}", (x, y), upright)
        elif highest.kind in ("column", "wall"):
            if len(one.pieces) > 1:
                yield Mark("cut", one.footprint.buffer(_CLEAR, join_style="mitre").boundary)
            if highest.storey > storey or not frame.joints[highest.joints[1]].is_held:
                yield Mark("unheld", one.footprint.buffer(2 * _CLEAR, join_style="mitre").boundary)


def polylines(geometry: BaseGeometry) -> list[Array]:
    """The points of each line in a geometry, however it is nested."""
    if isinstance(geometry, shapely.LineString):
        return [] if geometry.is_empty else [shapely.get_coordinates(geometry)]
    return [line for part in getattr(geometry, "geoms", ()) for line in polylines(part)]
