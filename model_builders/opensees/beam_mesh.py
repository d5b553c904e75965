"""Beams cut into elements that have at most two hinges each.

With three, a force-based element's own iteration fails, and its fallback reports convergence with sections on the wrong
branch of their laws. So only the points that can yield are given a hinge, and an analysis names any other that it
takes past its strength. A site is one of the `BEAM_POINTS` of a beam's segment, numbered through the whole frame.
"""

import itertools
from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import lru_cache

import numpy as np

from model_builders.frame.frame import BEAM_POINTS, BeamPoint, Frame, Joint, Member, Segment
from model_builders.opensees.elastic import sections_near
from model_builders.sections.interaction import bending
from model_builders.sections.profiles import ProfileSection
from model_builders.sections.section import Section
from regulation.units import Array, Flags

Sites = frozenset[int]
_COUNT = len(BEAM_POINTS)
_SIMPSON = (1 / 6, 4 / 6, 1 / 6)
# The ways to cut a segment, as the points at the elements' ends, from the cheapest.
_CUTS = ((0, 4), (0, 2, 4), (0, 1, 3, 4))
_HARDENED = 1.07  # the strength of an end hinge, some way past yield
_CARRY_OVER = 0.75  # the least share of the sway moment at a beam's sagging end that its hogging end usually takes
_NEARLY, _HALF_USED = 0.97, 0.45
_LEAST_GAP = 0.16  # of a beam, between two sites; span bars begin just short of it


@lru_cache(maxsize=4096)
def unloaded_strength(section: Section, sign: int) -> float:
    """The yield moment of a beam in sagging (+1) or hogging (-1), in kNm."""
    if isinstance(section, ProfileSection):
        return section.profile.plastic_moments[0]
    return float(bending(section, 1, sign).yield_moment(np.array(0.0)))


def strengths_at(segment: Segment, along: float) -> tuple[float, float]:
    """The sagging and the hogging strength at a share `along` a beam, in kNm."""
    sagging, hogging = (
        max(unloaded_strength(near, sign) for near in sections_near(segment, along)) for sign in (1, -1)
    )
    return sagging, hogging


def _beams(frame: Frame) -> Iterator[tuple[int, Member, int]]:
    """Each beam with its index and its first site."""
    first = 0
    for index, member in enumerate(frame.members):
        if member.is_beam:
            yield index, member, first
            first += _COUNT * len(member.segments)


def _framed(frame: Frame) -> set[int]:
    """The joints at which a column, a wall, a brace or the ground can put a moment on a beam."""
    framed = {joint for part in frame.parts if not part.is_beam for joint in part.joints}
    return framed | {index for index, joint in enumerate(frame.joints) if joint.fixed}


def _may_hinge(beam: Member) -> Flags:
    """Which of a beam's points are sites: the ends of its segments, and others as far apart as in a beam of one.

    Hinges any closer would be one plastic zone, and the sliver between them would be all but free to spin.
    """
    along = np.concatenate([beam.along(segment, BEAM_POINTS) for segment in beam.segments])
    kept = np.isin(np.arange(len(along)) % _COUNT, (0, _COUNT - 1))
    for points in ((2,), (1, 3)):
        gaps = np.abs(along[:, None] - along[kept]).min(axis=1)
        kept |= np.isin(np.arange(len(along)) % _COUNT, points) & (gaps > _LEAST_GAP)
    return kept


def _along_and_strengths(beam: Member) -> tuple[Array, Array]:
    """Each point's share of the beam's length, and its sagging and hogging strengths in kNm."""
    along = np.concatenate([beam.along(segment, BEAM_POINTS) for segment in beam.segments])
    segments = [segment for segment in beam.segments for _ in BEAM_POINTS]
    return along, np.array([strengths_at(segment, at) for segment, at in zip(segments, along.tolist(), strict=True)])


def mechanisms(frame: Frame, gravity_moments: Array) -> list[int]:
    """The beams that cannot carry these elastic sagging moments, even with both ends at their strengths."""
    found = []
    for index, beam, first in _beams(frame):
        along, strengths = _along_and_strengths(beam)
        moments = gravity_moments[first : first + len(along)]
        sagging, hogging = strengths.T
        ends = [0, -1]
        if beam.cantilever:
            fails = (-moments > hogging).any()
        else:
            relief = (hogging[ends] + moments[ends]) * np.logical_not(beam.pinned) @ np.array([1 - along, along])
            fails = (moments - relief > sagging).any()
        if fails:
            found.append(index)
    return found


def likely_hinges(frame: Frame, gravity_moments: Array) -> Sites:
    """The sites that yield first under gravity, or in sway either way. The moments are elastic, and sagging."""
    framed = _framed(frame)
    found: set[int] = set()
    for _, beam, first in _beams(frame):
        along, strengths = _along_and_strengths(beam)
        is_fixed = [joint in framed and not pinned for joint, pinned in zip(beam.joints, beam.pinned, strict=True)]
        # Where beams rest on beams, sway brings moments that no rule for one beam foresees.
        is_carried = not all(joint in framed for joint in beam.joints) and not beam.cantilever
        at_ends = (
            _COUNT * number + end * (_COUNT - 1)
            for number, segment in enumerate(beam.segments)
            for end in (0, 1)
            if segment.joints[end] in framed or is_carried or len(beam.segments) > 1
        )
        sites = np.flatnonzero(_may_hinge(beam))
        moments = gravity_moments[first + sites]
        yielding = _first_to_yield(along[sites], moments, strengths[sites], is_fixed)
        usage = moments / strengths[sites, 0]
        if is_carried and usage.max() > _HALF_USED:
            yielding.add(int(usage.argmax()))
        found.update(first + site for site in (*at_ends, *sites[list(yielding)].tolist()))
    return frozenset(found)


def _first_to_yield(along: Array, moments: Array, strengths: Array, is_fixed: list[bool]) -> set[int]:
    sagging, hogging = strengths.T
    shapes = np.array([1 - along, along])
    ends = [0, -1]
    # Ends that yield under gravity shed their moments to the span.
    found = set(np.flatnonzero(-moments > _NEARLY * hogging).tolist()) & {0, len(along) - 1}
    moments = moments + np.maximum(0.0, -moments[ends] - hogging[ends]) @ shapes
    usage = np.maximum(moments / sagging, -moments / hogging)
    found |= set(np.flatnonzero((usage > _NEARLY) & (usage >= _NEARLY * usage[1:-1].max())).tolist())
    to_sag, to_hog = (
        np.maximum(0.0, _HARDENED * one[ends] - sign * moments[ends]) for one, sign in ((sagging, 1), (hogging, -1))
    )
    for near, far in ((0, 1), (1, 0)):
        if not is_fixed[near] and not is_fixed[far]:
            continue
        rise = to_sag[near] if is_fixed[near] else 0.0
        fall = to_hog[far] if is_fixed[far] else 0.0
        sags = rise * shapes[near] - min(fall, _CARRY_OVER * rise) * shapes[far]
        hogs = min(rise, _CARRY_OVER * fall) * shapes[near] - fall * shapes[far]
        for change, room in ((sags, sagging - moments), (-hogs, hogging + moments)):
            shares = np.where(change > 1e-9, np.maximum(room, 0.0) / np.maximum(change, 1e-9), np.inf)[1:-1]
            if shares.min() < 1:
                found |= set((np.flatnonzero(shares <= shares.min() + 1e-6) + 1).tolist())
    return found


def every_site(frame: Frame) -> Sites:
    """All the sites of a frame's beams."""
    return frozenset(range(_COUNT * sum(len(beam.segments) for _, beam, _ in _beams(frame))))


def meshed(frame: Frame, hinges: Collection[int]) -> Frame:
    """The frame with hinges at these sites alone, and with more joints where a segment needs them."""
    members = list(frame.members)
    joints = list(frame.joints)
    framed = _framed(frame)
    for index, beam, first in _beams(frame):
        own = (point for segment in beam.segments for point in segment.points)
        points = [
            replace(point, yields=site in hinges, site=site) if is_site else replace(point, yields=False)
            for site, point, is_site in zip(itertools.count(first), own, _may_hinge(beam))
        ]
        for number, (before, after) in enumerate(itertools.pairwise(beam.segments), 1):
            pair = slice(_COUNT * number - 1, _COUNT * number + 1)
            if after.joints[0] not in framed and before.sections == after.sections:
                points[pair] = _as_one(*points[pair])
        elements: list[Segment] = []
        for number, segment in enumerate(beam.segments):
            elements += _elements(replace(segment, points=tuple(points[_COUNT * number :][:_COUNT])), joints)
        members[index] = replace(beam, segments=tuple(elements))
    loads = np.concatenate([frame.joint_loads, np.zeros((len(joints) - len(frame.joints), 3, 3))])
    return replace(frame, members=tuple(members), joints=tuple(joints), joint_loads=loads)


def _as_one(before: BeamPoint, after: BeamPoint) -> list[BeamPoint]:
    """Where another beam meets this one, a hinge on each side would leave the joint between them free to spin."""
    if not (before.yields or after.yields):
        return [before, after]
    return [replace(before, yields=True), replace(after, yields=False, site=-1)]


def _elements(segment: Segment, joints: list[Joint]) -> list[Segment]:
    """Adds to `joints` those between the elements."""
    yields = [point.yields for point in segment.points]
    cuts, owners = next((cuts, owners) for cuts in _CUTS if (owners := _owners(cuts, yields)) is not None)
    if len(cuts) == 2:
        return [segment]
    places = np.linspace(segment.start, segment.end, _COUNT).round(9).tolist()
    numbers = [segment.joints[0], *range(len(joints), len(joints) + len(cuts) - 2), segment.joints[1]]
    ends = [joints[joint] for joint in segment.joints]
    for cut in cuts[1:-1]:
        position = (places[cut][0], places[cut][1], segment.start[2])
        joints.append(Joint(ends[0].level, position, fixed=False, on_floor=all(one.on_floor for one in ends)))
    elements = []
    for number, (low, high) in enumerate(itertools.pairwise(cuts)):
        middle = (low + high) // 2 if high - low == 2 else None
        points = (
            BeamPoint(position, weight, False, -1)
            if at is None or (yields[at] and owners[at] != number)
            else replace(segment.points[at], position=position, weight=weight)
            for position, weight, at in zip((0.0, 0.5, 1.0), _SIMPSON, (low, middle, high), strict=True)
        )
        start, end = ((places[at][0], places[at][1], segment.start[2]) for at in (low, high))
        loads, moments = _loads_between(segment, low, high)
        own_joints = numbers[number], numbers[number + 1]
        elements.append(Segment(own_joints, start, end, loads, moments, segment.sections, points=tuple(points)))
    return elements


def _owners(cuts: tuple[int, ...], yields: list[bool]) -> dict[int, int] | None:
    """The element that has each hinge, or None if one would have three. A hinge on a cut goes where there is room."""
    owners: dict[int, int] = {}
    for at in sorted((at for at in range(_COUNT) if yields[at]), key=lambda at: at in cuts[1:-1]):
        near = (number for number, (low, high) in enumerate(itertools.pairwise(cuts)) if low <= at <= high)
        free = [number for number in near if list(owners.values()).count(number) < 2]
        if not free:
            return None
        owners[at] = free[0] if at <= _COUNT // 2 else free[-1]
    return owners


def _loads_between(segment: Segment, low: int, high: int) -> tuple[Array, Array]:
    """The loads on a part of a segment, and their moments about the start of that part."""
    interval = segment.length / (_COUNT - 1)
    loads = segment.loads[low:high]
    moments = segment.load_moments[low:high] - loads * low * interval
    if high - low > 1:
        return loads, moments
    # As two halves, so that the moment at the element's middle is that of a spread load.
    spread = np.minimum(loads * interval / 4, np.minimum(moments, loads * interval - moments))
    return np.concatenate([loads, loads]) / 2, np.concatenate([moments - spread, moments + spread]) / 2
