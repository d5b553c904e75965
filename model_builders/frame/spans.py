"""Which joints support a line of beam, and so where one beam ends and the next begins."""

import itertools
import math
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from model_builders.frame.junctions import SHORTEST_SEGMENT, Junctions
from model_builders.frame.runs import Run, Stop
from model_builders.frame.shafts import WIDEST_GAP
from regulation.units import Array

_CARRIES_ON = 0.7  # the cosine of the sharpest bend at which two beams still span together
_IN_LINE = 0.999  # and at which they are one beam

Ranks = dict[int, int]


@dataclass(frozen=True, eq=False)
class Span:
    """The clear length of a run between two neighbouring joints, from `near` to `far` along it."""

    run: Run
    first: Stop
    second: Stop
    near: float
    far: float


class Spans:
    """The beams of a storey as chains of spans.

    Supports have rank 0. A joint on a line of beam between joints of lower ranks has the next rank, so a beam that
    reaches it with no such line of its own rests there.
    """

    def __init__(
        self, junctions: Junctions, supports: set[int], fixed: set[int], walls: BaseGeometry, rigid_joints: bool
    ) -> None:
        """`walls` is the band of a basement's walls in plan, in which the `fixed` joints lie."""
        self.runs = junctions.runs
        self._fixed = fixed
        self._walls = walls
        self._rigid_joints = rigid_joints
        self.arms: dict[int, list[tuple[Array, int]]] = {}  # the way each beam leaves a joint, and where it leads
        for run in self.runs:
            for first, second in itertools.pairwise(run.stops):
                self.arms.setdefault(first.joint, []).append((run.direction, second.joint))
                self.arms.setdefault(second.joint, []).append((-run.direction, first.joint))
        self.standing = supports | set(junctions.joint_of.values())
        self.carried = self.standing - supports  # the joints under columns and walls that stand on beams
        self._cores: dict[int, BaseGeometry] = {}  # the walls at each joint, in plan
        for shaft, joint in junctions.joint_of.items():
            if shaft.legs:
                self._cores[joint] = shaft.footprint.union(self._cores.get(joint, shapely.Polygon()))
        self._ranks = self._ranked(supports)
        self.held = set(self._ranked(self.standing) if self.carried else self._ranks)
        self.overhanging = self.arms.keys() - self._ranks.keys()

    def beams(self) -> list[list[Span]]:
        """Each beam from support to support, as the spans that other beams and changes of section cut it into."""
        spans = [span for run in self.runs for span in self._spans(run)]
        leaving: dict[int, list[Span]] = {}
        arriving: dict[int, list[Span]] = {}
        for span in spans:
            leaving.setdefault(span.first.joint, []).append(span)
            arriving.setdefault(span.second.joint, []).append(span)
        following: dict[Span, Span] = {}
        for joint, before in arriving.items():
            lines = [(a, b) for a in before for b in leaving.get(joint, ()) if _in_line(a.run, b.run)]
            through = [(a, b) for a, b in lines if not self._rests_at(joint, a.run.direction)]
            # Where two beams cross as equals, the one that the file pins there rests on the other.
            unpinned = [(a, b) for a, b in through if not any(_pins(a, b))]
            for a, b in unpinned or [(a, b) for a, b in through if all(_pins(a, b))]:
                if a not in following and b not in following.values():
                    following[a] = b
        beams = []
        followers = set(following.values())
        for span in spans:
            if span not in followers:
                beams.append([span])
                while beams[-1][-1] in following:
                    beams[-1].append(following[beams[-1][-1]])
        return beams

    def _spans(self, run: Run) -> list[Span]:
        return [
            Span(run, a, b, *((a.far, b.near) if self._rigid_joints else (a.core[1], b.core[0])))
            for a, b in itertools.pairwise(run.stops)
            if not self._is_embedded(run, a, b)
        ]

    def _is_embedded(self, run: Run, first: Stop, second: Stop) -> bool:
        """Whether a length of beam lies in a joint or along a wall, and so spans nothing."""
        middle = (first.far + second.near) / 2
        if first.joint == second.joint:
            # Only across the open side of a core does a beam leave a joint and come back to it.
            if first.joint not in self._cores:
                return True
            return self._cores[first.joint].intersects(run.strip(middle - 1e-3, middle + 1e-3, inset=-WIDEST_GAP))
        return {first.joint, second.joint} <= self._fixed and self._walls.covers(shapely.Point(run.at(middle)))

    def _rests_at(self, joint: int, way: Array) -> bool:
        """Whether a beam that passes a joint in this direction ends there. A column that stands on it is a load."""
        if joint not in self._ranks:
            return joint in self.held
        if self._ranks[joint] == 0 or joint in self._cores:
            return True
        lower = {other: rank for other, rank in self._ranks.items() if rank < self._ranks[joint]}
        return not all(self._leads_to_support(sign * way, joint, lower) for sign in (1, -1))

    def _ranked(self, supports: set[int]) -> Ranks:
        ranks = dict.fromkeys(supports, 0)
        for rank in itertools.count(1):
            found = [joint for joint in self.arms.keys() - ranks.keys() if self._is_spanned(joint, ranks)]
            if not found:
                break
            ranks |= dict.fromkeys(found, rank)
        return ranks

    def _is_spanned(self, joint: int, held: Ranks) -> bool:
        """Whether a joint lies on a line of beams between two held ones. An edge beam does not hold a cantilever."""
        ways = [way for way, _ in self.arms[joint] if self._leads_to_support(way, joint, held)]
        return any(a @ b < -_CARRIES_ON for a, b in itertools.combinations(ways, 2))

    def _leads_to_support(self, way: Array, joint: int, held: Ranks) -> bool:
        passed = set()
        while joint not in held:
            passed.add(joint)
            turns = [float(arm @ way) for arm, _ in self.arms[joint]]
            way, joint = self.arms[joint][int(np.argmax(turns))]
            if max(turns) < _CARRIES_ON or joint in passed:
                return False
        return True


def _in_line(first: Run, second: Run) -> bool:
    return float(first.direction @ second.direction) > _IN_LINE and first.level == second.level


def _pins(before: Span, after: Span) -> tuple[bool, bool]:
    """Whether the file ends a piece with a pin on each side of the joint between two spans."""

    def is_pinned(run: Run, stop: Stop, end: str) -> bool:
        gap = min((abs(at - stop.near) for at in run.borders.values()), default=math.inf)
        return run.placed.entry.pinned in (end, "both") and gap < SHORTEST_SEGMENT

    if before.run is after.run and before.run.placed.entry.pinned != "both":
        return False, False
    return is_pinned(before.run, before.second, "end"), is_pinned(after.run, after.first, "start")
