"""The frames of a building seen from the side, as SVG geometry coloured by the zone at each member's ends."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from assessment.findings.members import JOINT_KINDS
from assessment.report.damage import ZONES, Damage, Place, place_of, station_names, worst_at
from model_builders.frame.frame import Frame, Member
from model_builders.plots.marks import level_of, roof_areas
from model_builders.plots.outlines import Outline, outlines

MOST_ELEVATIONS = 12
_WIDTH, _HEIGHT = 400, 420  # the most that the building takes of the drawing
_LEFT, _RIGHT, _TOP, _BOTTOM = 66, 14, 14, 24
_REACH = 0.3  # m: a member this near to a line is on it
_THINNEST = 5.0


@dataclass
class Elevation:
    """The drawing of one frame, named after its grid line. Points are in the units of the drawing."""

    name: str
    parts: dict[str, str] = field(default_factory=dict)  # by zone, one path of all its rectangles
    brittle: list[tuple[float, float]] = field(default_factory=list)
    joints: list[tuple[float, float]] = field(default_factory=list)  # that fail
    zones: Counter[str] = field(default_factory=Counter)
    outlines: dict[str, str] = field(default_factory=dict)  # by kind, one path of what is no member
    stems: str = ""  # the rigid lengths that join each column to its joints
    free_joints: list[tuple[float, float]] = field(default_factory=list)
    labels: list[tuple[str, float, float]] = field(default_factory=list)


@dataclass(frozen=True)
class Side:
    """The elevations that run along one plan axis; y runs down the drawing."""

    axis: int
    low: float
    top: float
    scale: float
    right: float
    height: float
    width: float = _LEFT + _WIDTH + _RIGHT
    grid: dict[str, float] = field(default_factory=dict)
    storeys: dict[str, float] = field(default_factory=dict)
    elevations: list[Elevation] = field(default_factory=list)

    def x(self, along: float) -> float:
        """The abscissa in the drawing of a distance in m along the axis."""
        return round(_LEFT + self.scale * (along - self.low), 1)

    def y(self, level: float) -> float:
        """The ordinate in the drawing of a height in m."""
        return round(_TOP + self.scale * (self.top - level), 1)


def elevations(frame: Frame, damage: dict[Place, Damage]) -> tuple[list[Side], int]:
    """Each side with its most damaged frames, and how many frames were left out."""
    others = outlines(frame)
    sides = [_side(frame, axis, others) for axis in frame.axes]
    left_out = 0
    for side in sides:
        frames = list(_frames(frame, side.axis))
        drawn = [_draw(frame, side, name, members, damage) for name, _, members in frames]
        worst = sorted(drawn, key=lambda one: [-one.zones[zone] for zone in reversed(ZONES)])
        kept = {one.name for one in worst[: MOST_ELEVATIONS // len(sides)]}
        for one, (_, at, _) in zip(drawn, frames, strict=True):
            if one.name in kept:
                _draw_outlines(frame, one, side, at, others)
                side.elevations.append(one)
        left_out += len(drawn) - len(side.elevations)
    return sides, left_out


def _side(frame: Frame, axis: int, others: list[Outline]) -> Side:
    boxes = [member.footprint.bounds for member in frame.members]
    along = [*(at for box in boxes for at in box[axis::2]), *(at for one in others for at in one.points[:, axis])]
    low, high = float(min(along)), float(max(along))
    top = tall = float(max([frame.floors[-1].level, *(one.points[:, 2].max() for one in others)]))
    scale = min(_WIDTH / (high - low), _HEIGHT / tall)
    side = Side(axis, low, top, scale, round(_LEFT + scale * (high - low), 1), round(_TOP + scale * tall + _BOTTOM, 1))
    lines = (frame.building.grid.x, frame.building.grid.y)[axis]
    side.grid.update({name: side.x(at) for name, at in lines.items() if low <= at <= high})
    side.storeys.update({floor.name: side.y(floor.level - floor.height / 2) for floor in frame.floors})
    return side


def _frames(frame: Frame, axis: int) -> Iterator[tuple[str, float, list[Member]]]:
    """One on each grid line, and one more wherever a column or a wall stands off them all."""
    across = 1 - axis
    lines = dict((frame.building.grid.y, frame.building.grid.x)[axis])
    spans = []
    for member in frame.parts:
        if member.kind in ("column", "wall") or abs(member.heading[axis]) > 0.9:
            is_brace = member.kind == "brace"
            low, high = (member.start[across], member.start[across]) if is_brace else member.footprint.bounds[across::2]
            spans.append((member, low - _REACH, high + _REACH))
    for member, low, high in spans:
        if not member.is_beam and not any(low <= at <= high for at in lines.values()):
            lines[f"{'xy'[across]} = {(low + high) / 2:z.2f} m"] = (low + high) / 2
    for name, at in sorted(lines.items(), key=lambda line: line[1]):
        if members := [member for member, low, high in spans if low <= at <= high]:
            yield name, at, members


def _draw(frame: Frame, side: Side, name: str, members: list[Member], damage: dict[Place, Damage]) -> Elevation:
    drawn = Elevation(name)
    for beam in frame.roof_beams:
        if beam.axis == side.axis and frame.members[beam.columns[0]] in members:
            left, right = (side.x(at) for at in beam.footprint.bounds[side.axis :: 2])
            strip = f"M{left:.1f},{side.y(frame.floors[-1].level):.1f}H{right:.1f}v{_THINNEST}H{left:.1f}Z"
            drawn.parts["unchecked"] = drawn.parts.get("unchecked", "") + strip
    for member in members:
        own = damage.get(place_of(frame, member))
        if member.kind == "brace":
            _draw_brace(drawn, side, member, own)
            continue
        ends = own.ends if own else {}
        left, top, right, bottom = _box(side, member)
        stations = station_names(member)
        head = frame.joints[member.joints[1]]
        if member.is_beam:
            places = stations if member.heading[side.axis] > 0 else stations[::-1]
            third = (right - left) / 3
            boxes = [(left + index * third, top, third, bottom - top) for index in range(3)]
        else:
            places = (stations[-1], stations[0])
            half = (bottom - top) / 2
            boxes = [(left, top + index * half, right - left, half) for index in range(2)]
            # An analysis without the plain infills has no rows at their sills.
            is_cut = head.position[2] < frame.floors[member.storey].level, member.piece > 0
            ends = {place: "unchecked" for place, cut in zip(places, is_cut, strict=True) if cut} | ends
        for place, (x, y, width, height) in zip(places, boxes, strict=True):
            # A span has a row only once it has yielded.
            zone = ends.get(place, ZONES[0] if own else "unchecked")
            drawn.parts[zone] = drawn.parts.get(zone, "") + f"M{x:.1f},{y:.1f}h{width:.1f}v{height:.1f}h{-width:.1f}Z"
            drawn.zones[zone] += 1
        middle = round((left + right) / 2, 1)
        if own and not own.brittle_ends.isdisjoint(stations):
            drawn.brittle.append((middle, round((top + bottom) / 2, 1)))
        if member.is_beam:
            if (level := level_of(frame, member)) is not None:
                drawn.labels.append((f"+{level:.2f}", middle, round(top - 3, 1)))
            continue
        for index, end in zip(member.joints, (bottom, top), strict=True):
            if (level := side.y(frame.joints[index].position[2])) != end:
                drawn.stems += f"M{middle},{end}V{level}"
        joint = worst_at(damage, (place_of(frame, member, kind) for kind in JOINT_KINDS))
        if joint and stations[-1] in joint.brittle_ends:
            drawn.joints.append((middle, side.y(head.position[2])))
        if not head.is_held:
            drawn.free_joints.append((middle, side.y(head.position[2])))
    return drawn


def _draw_outlines(frame: Frame, drawn: Elevation, side: Side, at: float, others: list[Outline]) -> None:
    """The panels in the plane of the frame at `at` m, the stairs beside it, and the roof over it."""
    across = 1 - side.axis
    roofs = [one for storey in range(len(frame.floors)) for one in roof_areas(frame, storey)]
    over = [one for one in roofs if one[0].bounds[across] - _REACH <= at <= one[0].bounds[across + 2] + _REACH]
    for one in others:
        low, high = one.points[:, across].min(), one.points[:, across].max()
        if one.is_panel:
            is_seen = max(abs(low - at), abs(high - at)) <= _REACH
        elif one.kind == "stairs":
            # The lines are the middles of two flights, each as wide as they are apart.
            is_along = one.points[0, across] == one.points[1, across]
            is_seen = is_along and abs((low + high) / 2 - at) <= high - low + _REACH
        else:
            is_seen = one.kind == "roof" and bool(over)
        if is_seen:
            path = "M" + " ".join(f"{side.x(point[side.axis])},{side.y(point[2])}" for point in one.points.tolist())
            drawn.outlines[one.kind] = drawn.outlines.get(one.kind, "") + path
    for area, slope in over:
        middle = float(np.mean(area.bounds[side.axis :: 2]))
        drawn.labels.append((f"∠ {slope:g}°", side.x(middle), _TOP - 4))


def _draw_brace(drawn: Elevation, side: Side, brace: Member, own: Damage | None) -> None:
    (x0, y0), (x1, y1) = ((side.x(point[side.axis]), side.y(point[2])) for point in (brace.start, brace.end))
    (x0, y0), (x1, y1) = sorted([(x0, y0), (x1, y1)])  # so that every strip winds one way, and a crossing is filled
    zone = own.row["zone"] if own else "unchecked"
    half = _THINNEST / 2
    strip = f"M{x0:.1f},{y0 - half:.1f}L{x1:.1f},{y1 - half:.1f}v{_THINNEST}L{x0:.1f},{y0 + half:.1f}Z"
    drawn.parts[zone] = drawn.parts.get(zone, "") + strip
    drawn.zones[zone] += 1
    if own and own.row["brittle"]:
        drawn.brittle.append((round((2 * x0 + x1) / 3, 1), round((2 * y0 + y1) / 3, 1)))


def _box(side: Side, member: Member) -> tuple[float, float, float, float]:
    """Left, top, right and bottom. Beams have one depth, and columns a least width, so that their colour shows."""
    if member.is_beam:
        left, right = sorted(side.x(point[side.axis]) for point in (member.start, member.end))
        level = member.start[2]
        return left, side.y(level) - _THINNEST / 2 - 1, right, side.y(level) + _THINNEST / 2 + 1
    left, right = (side.x(at) for at in member.footprint.bounds[side.axis :: 2])
    spare = max(0.0, _THINNEST - (right - left)) / 2
    return left - spare, side.y(member.end[2]), right + spare, side.y(member.start[2])
