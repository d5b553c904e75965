"""Geometry that can stand as it is written, but is more likely a slip of the survey."""

from collections import Counter
from collections.abc import Iterator

import numpy as np
import shapely

from model_builders.frame.frame import Frame, Member
from regulation.messages import Message

_NEAR_MISS = 0.5  # m
_ON_THE_FACE = 0.002  # m
_FAR = 2.5  # m, more than a balcony
_MOST_NAMED = 12

Slip = tuple[Member, str]  # the member, and the name of the one that it misses


def slip_warnings(frame: Frame) -> list[Message]:
    """One sentence for each kind of slip that a frame has, naming its members."""
    warnings = []
    if names := _listed(frame, _off_the_face(frame)):
        warnings.append(
            Message(
                "The axes of these beams lie at or past the face of a column, so check their offsets: {names}.",
                names=names,
            )
        )
    if names := _listed(frame, _short_ends(frame)):
        warnings.append(
            Message("These beams end just short of a support, and are taken as cantilevers: {names}.", names=names)
        )
    if names := _listed(frame, _missed_floors(frame)):
        warnings.append(
            Message(
                "These columns just miss a beam or slab, and are taken as not held by that floor: {names}.", names=names
            )
        )
    if names := _listed(frame, _missed_columns(frame)):
        warnings.append(
            Message("These columns just miss the one below, and are taken as standing on a beam: {names}.", names=names)
        )
    if names := _alone(frame):
        warnings.append(
            Message(
                "No floor, beam or column meets the heads of these columns, so check their places: {names}.",
                names=names,
            )
        )
    if names := _far(frame):
        warnings.append(
            Message(
                "These floors have slab over {reach:g} m outside their beams and walls, so check their outlines: "
                "{names}.",
                reach=_FAR,
                names=names,
            )
        )
    return warnings


def _listed(frame: Frame, slips: Iterator[Slip]) -> str:
    storeys: dict[str, dict[str, None]] = {}
    for member, other in slips:
        storeys.setdefault(f"{member.name} / {other}", {})[frame.floors[member.storey].name] = None
    names = [f"{pair} ({', '.join(own)})" for pair, own in storeys.items()]
    if len(names) > _MOST_NAMED:
        return Message("{names} and {count} more", names=names[:_MOST_NAMED], count=len(names) - _MOST_NAMED)
    return ", ".join(names)


def _verticals(frame: Frame) -> list[Member]:
    return [member for member in frame.members if not member.is_beam]


def _off_the_face(frame: Frame) -> Iterator[Slip]:
    under: dict[int, list[Member]] = {}
    for member in _verticals(frame):
        under.setdefault(member.joints[1], []).append(member)
    for beam in (member for member in frame.members if member.is_beam):
        for joint, end in zip(beam.joints, (beam.start, beam.end), strict=True):
            supports = under.get(joint, [])
            if not supports or any(one.kind == "wall" for one in supports):
                continue
            across = np.array([-beam.heading[1], beam.heading[0]])
            sides = [(shapely.get_coordinates(one.footprint) - end[:2]) @ across for one in supports]
            if not any(side.min() < -_ON_THE_FACE and side.max() > _ON_THE_FACE for side in sides):
                yield beam, supports[0].name


def _short_ends(frame: Frame) -> Iterator[Slip]:
    uses = Counter(joint for segment in frame.all_segments for joint in segment.joints)
    for beam in (member for member in frame.members if member.is_beam):
        for joint, end, outward in zip(beam.joints, (beam.start, beam.end), (-1, 1), strict=True):
            if uses[joint] > 1 or frame.joints[joint].fixed:
                continue
            tip = shapely.Point(end[:2])
            own = {joint for segment in beam.segments for joint in segment.joints}
            back = shapely.Point(np.subtract(end[:2], outward * beam.length * np.array(beam.heading)))
            near = [
                (gap, other.name)
                for other in frame.members
                if beam.storey in other.storeys and (not other.is_beam or other.start[2] == end[2])
                if own.isdisjoint(joint for segment in other.segments for joint in segment.joints)
                if (gap := other.footprint.distance(tip)) < min(_NEAR_MISS, other.footprint.distance(back) - 1e-6)
            ]
            if near:
                yield beam, min(near)[1]


def _missed_floors(frame: Frame) -> Iterator[Slip]:
    for column in _verticals(frame):
        head = frame.joints[column.joints[1]]
        for storey in column.storeys:
            floor = frame.floors[storey]
            if storey == column.storey and (head.is_held or head.position[2] < floor.level):
                continue
            beams = [one for one in frame.members if one.is_beam and one.start[2] == floor.level]
            shapes = [(one.footprint, one.name) for one in beams] + [(floor.slab, floor.name)]
            near = [(gap, name) for shape, name in shapes if (gap := shape.distance(column.footprint)) < _NEAR_MISS]
            if near:
                yield column, min(near)[1]


def _missed_columns(frame: Frame) -> Iterator[Slip]:
    verticals = _verticals(frame)
    heads, feet = ({member.joints[end] for member in verticals} for end in (1, 0))
    for column in verticals:
        if column.joints[0] in heads or frame.joints[column.joints[0]].fixed:
            continue
        for below in verticals:
            is_bare = below.storey == column.storeys[0] - 1 and below.joints[1] not in feet
            if is_bare and below.footprint.distance(column.footprint) < _NEAR_MISS:
                yield column, below.name


def _alone(frame: Frame) -> str:
    uses = Counter(joint for segment in frame.all_segments for joint in segment.joints)
    alone = (one for one in _verticals(frame) if uses[one.joints[1]] == 1 and not frame.joints[one.joints[1]].is_held)
    return ", ".join(f"{one.name} ({frame.floors[one.storey].name})" for one in alone)


def _far(frame: Frame) -> str:
    """A floor with no beam at all is a flat slab, and is meant."""
    found = []
    for storey, floor in enumerate(frame.floors):
        beams = [np.add([one.start, one.end], one.entry.offset) for one in floor.plan.beams if not one.entry.level]
        if not beams or floor.slab.is_empty or floor.held:
            continue
        walls = [
            shapely.get_coordinates(m.footprint) for m in frame.members if m.kind == "wall" and storey in m.storeys
        ]
        supports = shapely.MultiPoint(np.concatenate(beams + walls)).convex_hull
        corners = [shapely.Point(corner) for corner in shapely.get_coordinates(floor.slab)]
        farthest = max(corners, key=supports.distance)
        if supports.distance(farthest) > _FAR:
            found.append(f"({farthest.x:g}, {farthest.y:g}) ({floor.name})")
    return ", ".join(found)
