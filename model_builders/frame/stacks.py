"""Columns and walls followed up through the joints that no floor holds: landings, sills and mezzanines."""

import itertools
import math
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from model_builders.frame.frame import Frame, Joint, Member, Segment
from model_builders.sections.alignment import ALONG
from regulation.messages import Message
from regulation.units import Array, Indices

_FULL_FLOOR = 0.9  # the share of the columns and walls at its level that a floor holds, unless it is a mezzanine


def stacks(members: Sequence[Member], ends_at: Callable[[int, Member], bool]) -> list[list[int]]:
    """The columns and walls that stand one on another, each from its foot up to a joint at which `ends_at` is true."""
    feet: dict[int, list[int]] = {}
    verticals = [index for index, member in enumerate(members) if not member.is_beam]
    for index in verticals:
        feet.setdefault(members[index].joints[0], []).append(index)
    # Where a joint has several, each goes on in the nearest one.
    pairs = sorted(
        (math.dist(members[lower].end[:2], members[upper].start[:2]), lower, upper)
        for lower in verticals
        if not ends_at(members[lower].joints[1], members[lower])
        for upper in feet.get(members[lower].joints[1], ())
    )
    above: dict[int, int] = {}
    carried: set[int] = set()
    for _, lower, upper in pairs:
        if lower not in above and upper not in carried:
            above[lower] = upper
            carried.add(upper)
    found = [[index] for index in verticals if index not in carried]
    for stack in found:
        while stack[-1] in above:
            stack.append(above[stack[-1]])
    return found


def floor_to_floor(frame: Frame) -> list[list[int]]:
    """The pieces of each column and wall between two joints that a floor or the ground holds."""
    return stacks(frame.members, lambda joint, _: frame.joints[joint].is_held)


def free_lengths(frame: Frame, axis: int) -> list[list[int]]:
    """The pieces of each column and wall between two joints that hold it along one of its own axes."""

    def holds(index: int, member: Member) -> bool:
        joint = frame.joints[index]
        x, y = member.heading
        own_axis = (-y, x) if axis else (x, y)
        return joint.is_held or any(abs(float(np.dot(way, own_axis))) > ALONG for way in joint.holds)

    return stacks(frame.members, holds)


@lru_cache(maxsize=8)
def free_ends(frame: Frame) -> Indices:
    """The pieces at the foot and the head of each member's free length, as (members, 2 ends, 2 axes)."""
    found = np.tile(np.arange(len(frame.members))[:, None, None], (1, 2, 2))
    for axis in (0, 1):
        for stack in free_lengths(frame, axis):
            if len({frame.members[index].heading for index in stack}) == 1:
                found[stack, :, axis] = stack[0], stack[-1]
    return found


@lru_cache(maxsize=8)
def clear_lengths(frame: Frame) -> Array:
    """A beam's length in m, or the free length that a column or wall is a piece of, as (members, 2 axes)."""
    starts, ends = (np.array([getattr(member, end) for member in frame.members]) for end in ("start", "end"))
    feet, heads = np.moveaxis(free_ends(frame), 1, 0)
    lengths: Array = np.linalg.norm(ends[heads] - starts[feet], axis=-1)
    return lengths


@dataclass(frozen=True)
class StoreyColumn:
    """A column or wall as a storey's rules count it: its `pieces` there, and its `stack` between two full floors."""

    pieces: tuple[int, ...]
    stack: tuple[int, ...]


@lru_cache(maxsize=8)
def storey_columns(frame: Frame) -> list[list[StoreyColumn]]:
    """For each storey, the columns and walls that cross it."""
    members = frame.members
    joints = frame.joints
    crossing = [[members[index] for index in own] for own in frame.under_floors]
    is_full = [
        sum(joints[m.joints[1]].is_held and m.storey == storey for m in own) >= _FULL_FLOOR * len(own)
        for storey, own in enumerate(crossing)
    ]

    def is_full_floor(index: int, _: Member) -> bool:
        return joints[index].fixed or (joints[index].on_floor and is_full[joints[index].level - 1])

    found: list[list[StoreyColumn]] = [[] for _ in frame.floors]
    for stack in stacks(members, is_full_floor):
        for storey in sorted({storey for index in stack for storey in members[index].storeys}):
            pieces = tuple(index for index in stack if storey in members[index].storeys)
            found[storey].append(StoreyColumn(pieces, tuple(stack)))
    return found


def with_whole_columns(frame: Frame) -> Frame:
    """The frame with each column or wall that passes a level untouched and unchanged as one member."""
    uses = Counter(joint for segment in frame.all_segments for joint in segment.joints)
    members = list(frame.members)
    loads = frame.joint_loads.copy()
    gone = {}
    for stack in floor_to_floor(frame):
        for lower, upper in itertools.pairwise(stack):
            joint, head = members[upper].joints
            if uses[joint] == 2 and _goes_on(members[lower], members[upper]):
                members[upper] = _as_one(members[lower], members[upper])
                gone[lower] = joint
                shift = np.subtract(frame.joints[joint].position, frame.joints[head].position)[:2]
                loads[head] += loads[joint] + np.outer((0, *shift), loads[joint, 0])
    if not gone:
        return frame
    kept = sorted(set(range(len(frame.joints))) - set(gone.values()))
    members = [member for index, member in enumerate(members) if index not in gone]
    return _with_joints(replace(frame, members=tuple(members), joint_loads=loads), kept)


def _goes_on(lower: Member, upper: Member) -> bool:
    same = lower.sections[1] is upper.sections[1] and lower.heading == upper.heading
    return same and math.dist(lower.end, upper.start) < 1e-6


def _as_one(lower: Member, upper: Member) -> Member:
    segment = Segment((lower.joints[0], upper.joints[1]), lower.start, upper.end)
    shear_span = upper.shear_spans[0] / upper.length * segment.length
    # Heights in names count from the foot of the member's own storey, which is the upper one.
    foot = Message("above {level:.2f} m", level=lower.start[2] - upper.start[2]) if lower.piece else lower.end_labels[0]
    return replace(
        upper,
        segments=(segment,),
        sections=(lower.sections[0], *upper.sections[1:]),
        shear_spans=(shear_span, shear_span),
        placements=lower.placements + upper.placements,
        floors_passed=lower.floors_passed + 1,
        end_labels=(foot, upper.end_labels[1]),
    )


def _with_joints(frame: Frame, kept: list[int]) -> Frame:
    number = {old: new for new, old in enumerate(kept)}

    def moved(segment: Segment) -> Segment:
        return replace(segment, joints=(number[segment.joints[0]], number[segment.joints[1]]))

    joints: tuple[Joint, ...] = tuple(frame.joints[index] for index in kept)
    return replace(
        frame,
        joints=joints,
        joint_loads=frame.joint_loads[kept],
        members=tuple(replace(one, segments=tuple(map(moved, one.segments))) for one in frame.members),
        braces=tuple(replace(one, segments=tuple(map(moved, one.segments))) for one in frame.braces),
        infills=tuple(
            replace(one, diagonals=(moved(one.diagonals[0]), moved(one.diagonals[1]))) for one in frame.infills
        ),
        sills=tuple(replace(one, link=moved(one.link)) for one in frame.sills),
    )


def with_lengths(frame: Frame) -> Frame:
    """Give each column and wall its buckling length, its shear spans and, a wall, its whole height."""
    members = list(frame.members)
    for stack in floor_to_floor(frame):
        foot = members[stack[0]].joints[0]
        head = members[stack[-1]].joints[1]
        height = frame.joints[head].position[2] - frame.joints[foot].position[2]
        for index in stack:
            members[index] = replace(members[index], buckling_lengths=(height, height))
    spans = np.array([member.shear_spans for member in members])
    for axis in (0, 1):
        for stack in free_lengths(frame, axis):
            lowest = members[stack[0]]
            highest = members[stack[-1]]
            if len(stack) > 1:
                spans[stack, axis] = highest.shear_spans[axis] / highest.length * (highest.end[2] - lowest.start[2])
    members = [replace(one, shear_spans=(u, v)) for one, (u, v) in zip(members, spans.tolist(), strict=True)]
    return replace(frame, members=tuple(_with_wall_heights(members)))


def _with_wall_heights(members: list[Member]) -> list[Member]:
    """In its own plane a wall has a shear span of half the way to its top (5.4.5.2)."""
    walls = sorted((member for member in members if member.kind == "wall"), key=lambda wall: wall.start[2])
    tops: dict[int, float] = {}
    bottoms: dict[int, float] = {}
    for wall in reversed(walls):
        tops[wall.joints[0]] = max(tops.get(wall.joints[0], -math.inf), tops.get(wall.joints[1], wall.end[2]))
    for wall in walls:
        bottoms[wall.joints[1]] = bottoms.get(wall.joints[0], wall.start[2])

    def measured(wall: Member) -> Member:
        top = tops[wall.joints[0]]
        webs = wall.sections[1].end_webs
        u, v = (
            (top - wall.start[2]) / 2 if web.wall_area else own for web, own in zip(webs, wall.shear_spans, strict=True)
        )
        return replace(wall, shear_spans=(u, v), whole_height=top - bottoms[wall.joints[1]])

    return [measured(member) if member.kind == "wall" else member for member in members]
