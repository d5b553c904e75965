"""Every member and joint of a frame's file that has no row in the member table, or only a part of its checks."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from enum import Enum
from typing import Any

import numpy as np
import shapely

from assessment.checks.checks import Checks
from assessment.checks.column_ends import ColumnEnds
from assessment.findings.members import Unchecked
from model_builders.description.grid import Crossings
from model_builders.description.plans import Placed
from model_builders.frame.frame import Frame, Member
from regulation import Edition
from regulation.messages import Message
from regulation.storey_rules import Group

_SHORTEST = 0.35  # m, of a beam that is worth naming: any less lies between a support's axis and its face


class Reason(Enum):
    """Why something is not checked in full. The value is the reason in words."""

    NOT_ANALYSED = Message("No analysis gave its demands.")
    PARTLY_ANALYSED = Message("No analysis gave its demands in some direction, or under some earthquake level.")
    IN_BASEMENT_WALL = Message("It is part of a basement's perimeter, which is taken as rigid.")
    WITHIN_JOINT = Message("It lies within a wall or a joint, which is taken as rigid.")
    LINTEL = Message("Both its ends are on walls that are taken as one rigid body, so it is checked for gravity alone.")
    PUNCHING = Message("A slab rests on it with no beam, and punching is not checked.")
    LOW_WALL = Message("It is of part height, and is taken as rigid in its plane.")
    PLAIN_INFILL = Message("It is a plain infill: its strut acts on the frame, and has no damage zone.")
    NO_STRUT = Message("It is too slender or too open to form a strut.")
    STAIR = Message("It is a load alone.")
    PRECAST_BEAM = Message("It is pinned, so only its connections are checked.")
    JOINTS_OFF = Message("The file switches the check of joints off.")
    WALL_JOINT = Message("The code has no check for a joint in the plane of a wall.")
    NO_COLUMN_BELOW = Message("The code has no check for the joint of a column that stands on a beam.")
    STEEL_CONNECTIONS = Message("The strength of its connections is not checked.")


def listed(edition: Edition, *found: Iterable[Unchecked]) -> tuple[Unchecked, ...]:
    """What the functions of this module have found, each once, and with the clause of any reason that has one."""
    clauses = dict.fromkeys((Reason.PLAIN_INFILL, Reason.NO_STRUT), edition.clauses.infill)
    clauses |= dict.fromkeys((Reason.JOINTS_OFF, Reason.WALL_JOINT, Reason.NO_COLUMN_BELOW), edition.clauses.joint)
    every = dict.fromkeys(one for some in found for one in some)
    return tuple(one.model_copy(update={"clause": clauses.get(Reason[one.reason.upper()])}) for one in every)


def _entry(storey: str, member: str, kind: str, reason: Reason, could_fail: bool = False) -> Unchecked:
    return Unchecked(
        storey=storey, member=member, kind=kind, reason=reason.name.lower(), why=reason.value, could_fail=could_fail
    )


def _of(frame: Frame, member: Member, reason: Reason, could_fail: bool = False, kind: str = "") -> Unchecked:
    return _entry(frame.floors[member.storey].name, member.name, kind or member.kind, reason, could_fail)


def not_analysed(frame: Frame, by_hazard: Mapping[str, Checks], cases: int) -> Iterator[Unchecked]:
    """The members that lack a check in any of the `cases`, each of which is a direction under an earthquake level."""
    checked: Counter[int] = Counter()
    for checks in by_hazard.values():
        own = ~checks.of(Group.JOINTS) & ~checks.of(Group.INFILLS)
        checked.update(part for part, _ in set(zip(checks.part[own].tolist(), checks.direction[own], strict=True)))
    for index, member in enumerate(frame.parts):
        if checked[index] < cases:
            yield _of(frame, member, Reason.PARTLY_ANALYSED if checked[index] else Reason.NOT_ANALYSED)


def steel_connections(frame: Frame, could_fail: bool) -> Iterator[Unchecked]:
    """Every steel member and brace."""
    return (_of(frame, part, Reason.STEEL_CONNECTIONS, could_fail) for part in frame.parts if part.is_steel)


def in_basement_walls(frame: Frame) -> Iterator[Unchecked]:
    """The columns, walls and braces that the file places in a basement, and that no member stands for."""
    crossings = Crossings(frame.building.grid)
    for storey, floor in enumerate(frame.floors):
        if not floor.held:
            continue
        members = [member for member in frame.parts if storey in member.storeys]
        standing = {placed.place for member in members if not member.is_beam for _, placed in member.placements}
        for kind, group in (("column", floor.plan.columns), ("wall", floor.plan.walls)):
            for placed in group:
                if placed.place not in standing:
                    yield _entry(floor.name, _name(placed, crossings), kind, Reason.IN_BASEMENT_WALL)
        middles = [shapely.Point(np.add(one.start, one.end)[:2] / 2) for one in members if one.kind == "brace"]
        for brace in floor.plan.braces:
            if not shapely.dwithin(shapely.LineString([brace.start, brace.end]), middles, _SHORTEST).any():
                yield _entry(floor.name, _name(brace, crossings), "brace", Reason.IN_BASEMENT_WALL)


def embedded_beams(frame: Frame) -> Iterator[Unchecked]:
    """The beams that the file places within a wall or a joint, and that no member stands for."""
    crossings = Crossings(frame.building.grid)
    for storey, floor in enumerate(frame.floors):
        members = [member for member in frame.parts if storey in member.storeys]
        uprights = shapely.union_all([m.footprint for m in members if m.kind in ("column", "wall")]).buffer(1e-3)
        reason = Reason.IN_BASEMENT_WALL if floor.held else Reason.WITHIN_JOINT
        built = {
            level: shapely.union_all([m.footprint for m in members if m.is_beam and _level(m) == level]).buffer(1e-3)
            for level in {beam.entry.level for beam in floor.plan.beams}
        }
        for beam in floor.plan.beams:
            line = shapely.LineString(np.add([beam.start, beam.end], beam.entry.offset))
            left = line.difference(built[beam.entry.level])
            in_joints = left.difference(uprights)
            is_absent = left.length > line.length - _SHORTEST
            if is_absent or (floor.held and max(part.length for part in shapely.get_parts(in_joints)) > 2 * _SHORTEST):
                yield _entry(floor.name, _name(beam, crossings), "beam", reason)


def _level(beam: Member) -> float | None:
    level: float | None = beam.placements[0][1].entry.level
    return level


def _name(placed: Placed[Any], crossings: Crossings) -> str:
    return placed.entry.name or "-".join(map(crossings.name, dict.fromkeys((placed.start, placed.end))))


def without_zones(frame: Frame) -> Iterator[Unchecked]:
    """What acts on the frame and has no damage zone: low walls, plain infills, pinned precast beams and stairs."""
    names, crossings = [floor.name for floor in frame.floors], Crossings(frame.building.grid)
    for wall in frame.low_walls:
        yield _entry(names[wall.storey], wall.name, "wall", Reason.LOW_WALL)
    for infill in frame.infills:
        if not (infill.strut and infill.work):
            reason = Reason.PLAIN_INFILL if infill.strut else Reason.NO_STRUT
            yield _entry(names[infill.storey], infill.name, "infill", reason)
    for beam in frame.roof_beams:
        yield _entry(names[-1], beam.name, "beam", Reason.PRECAST_BEAM)
    for floor in frame.floors:
        for stair in floor.plan.stairs:
            left, low, right, high = stair.area.bounds
            yield _entry(
                floor.name, f"{crossings.name((left, low))}:{crossings.name((right, high))}", "stair", Reason.STAIR
            )


def lintels(frame: Frame) -> Iterator[Unchecked]:
    """The beams across the open side of a core."""
    for beam in frame.members:
        if beam.is_beam and beam.joints[0] == beam.joints[1] and not frame.joints[beam.joints[0]].fixed:
            yield _of(frame, beam, Reason.LINTEL, could_fail=not beam.secondary)


def under_flat_slabs(frame: Frame) -> Iterator[Unchecked]:
    """The heads of columns that a slab rests on with no beam."""
    framed = {joint for beam in frame.members if beam.is_beam for one in beam.segments for joint in one.joints}
    for column in frame.members:
        head = frame.joints[column.joints[1]]
        if column.kind != "column" or column.joints[1] in framed or not head.on_floor or head.fixed:
            continue
        if column.footprint.distance(frame.floors[head.level - 1].slab) <= _SHORTEST:
            yield _of(frame, column, Reason.PUNCHING, could_fail=True, kind="joint")


def unchecked_joints(frame: Frame, by_hazard: Mapping[str, Checks]) -> Iterator[Unchecked]:
    """The joints of concrete beams with columns or walls that have no check, each named after the member below it."""
    beams = [member for member in frame.members if member.is_beam and not member.is_steel]
    framed = {joint for beam in beams for joint, pinned in zip(beam.joints, beam.pinned, strict=True) if not pinned}
    framed |= {segment.joints[0] for beam in beams for segment in beam.segments[1:]}
    verticals = [member for member in frame.members if not member.is_beam]
    heads = {member.joints[1] for member in verticals}
    checked = {part for checks in by_hazard.values() for part in checks.part[checks.of(Group.JOINTS)].tolist()}
    ends = ColumnEnds(frame, np.zeros(len(frame.members)))
    walled = {column.member for column in ends.columns if ends.walls(column)}
    for index, member in enumerate(frame.members):
        foot, head = member.joints
        if member.is_beam:
            continue
        if foot in framed and foot not in heads and not frame.joints[foot].fixed:
            yield _of(frame, member, Reason.NO_COLUMN_BELOW, kind="joint")
        if head not in framed:
            continue
        if frame.joints[head].fixed:
            yield _of(frame, member, Reason.IN_BASEMENT_WALL, kind="joint")
        elif member.kind == "wall" or index in walled:
            yield _of(frame, member, Reason.WALL_JOINT, kind="joint")
        elif not frame.building.analysis.check_joints:
            yield _of(frame, member, Reason.JOINTS_OFF, could_fail=True, kind="joint")
        elif index not in checked:
            yield _of(frame, member, Reason.NOT_ANALYSED, kind="joint")
