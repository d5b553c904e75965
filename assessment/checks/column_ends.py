"""What meets each end of a concrete column, and the shear that the column has once that has yielded (7.3.7)."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cache

import numpy as np

from model_builders.frame.frame import Frame, Member
from model_builders.frame.stacks import clear_lengths, free_ends
from model_builders.frame.uprights import PlacedLeg, Upright, placed_legs, uprights
from model_builders.sections.alignment import ALONG
from model_builders.sections.interaction import bending
from model_builders.sections.section import Section
from regulation.joints import column_end_moment
from regulation.units import Array

_TOUCHING = 0.05  # m


@dataclass(frozen=True)
class Arm:
    """The end of a beam at a column."""

    section: Section
    outward: Array  # in the column's axes
    eccentricity: float
    cantilever: bool

    @property
    def width(self) -> float:
        """The width of the beam's web, in m."""
        return self.section.end_webs[1].width


class ColumnEnds:
    """The columns of a frame under the axial forces `axial` (members,) in kN. End 0 is the bottom and 1 the top."""

    def __init__(self, frame: Frame, axial: Array) -> None:
        self.frame, self.axial, self.columns = frame, axial, uprights(frame)
        self._beams: dict[int, list[tuple[Member, int]]] = defaultdict(list)  # by joint
        self._columns: dict[tuple[int, int], list[Upright]] = defaultdict(list)  # by joint and end
        self._legs: dict[int, list[PlacedLeg]] = defaultdict(list)  # by the joint on top of them
        for member in frame.members:
            for end, joint in enumerate(member.joints):
                if member.is_beam and not member.pinned[end]:
                    self._beams[joint].append((member, end))
        for column in self.columns:
            for end in (0, 1):
                self._columns[self.joint(column, end), end].append(column)
        # A leg that is too short to be a wall is a column itself.
        short = {column.member for column in self.columns if column.share == 1}
        for leg in placed_legs(frame):
            if leg.member not in short:
                self._legs[frame.members[leg.member].joints[1]].append(leg)
        self.arms, self._strength = cache(self._arms), cache(self._own_strength)

    def joint(self, column: Upright, end: int) -> int:
        """The number of the joint at this end of a column."""
        return self.frame.members[column.member].joints[end]

    def walls(self, column: Upright) -> list[PlacedLeg]:
        """The legs of wall that touch a column in its own storey."""
        legs = self._legs[self.joint(column, 1)]
        return [leg for leg in legs if leg.footprint.distance(column.footprint) < _TOUCHING]

    def across(self, column: Upright, end: int) -> Upright | None:
        """The column on the other side of the joint at this end."""
        joint = self.joint(column, end)
        others = self._columns[joint, 1 - end]
        if len(others) != 1 or self._legs[joint]:
            others = [other for other in others if other.footprint.intersects(column.footprint)]
        return min(others, key=lambda other: float(np.linalg.norm(other.centre - column.centre)), default=None)

    def _arms(self, column: Upright, end: int) -> list[Arm]:
        """The beams at this end. A wall makes one joint of all along it, so there they are those that touch."""
        joint = self.joint(column, end)
        beams = self._beams[joint]
        if self._legs[joint]:
            below = column if end == 1 else self.across(column, 0) or column
            beams = [(beam, at) for beam, at in beams if beam.footprint.distance(below.footprint) < _TOUCHING]
        arms, section = [], column.sections[1]
        # In an L or a T a beam's eccentricity is from the leg that it runs into.
        centre = column.centre + section.anchor @ column.axes if section.legged else column.centre
        for beam, at in beams:
            x, y = (beam.start, beam.end)[at][:2] - centre
            outward, eccentricity = column.axes @ beam.heading * (1 - 2 * at), x * beam.heading[1] - y * beam.heading[0]
            arms.append(Arm(beam.sections[2 * at], outward, eccentricity, beam.cantilever))
        return arms

    def capacity_shear(self, column: Upright, sway: Array) -> float:
        """V_e = (M_a + M_ü)/l_n in kN (Eq. 7.5), along the column's axis that is nearest to the plan vector `sway`."""
        axis, _ = _facing(column, sway)
        pieces = (self._piece(column, member) for member in free_ends(self.frame)[column.member, :, axis])
        moments = (self._moment(piece, end, sway) for end, piece in enumerate(pieces))
        return sum(moments) / float(clear_lengths(self.frame)[column.member, axis])

    def _piece(self, column: Upright, member: int) -> Upright:
        """The same column, in another of the members that landings and sills have cut it into."""
        if member == column.member:
            return column
        pieces = (one for one in self.columns if one.member == member)
        return min(pieces, key=lambda one: float(np.linalg.norm(one.centre - column.centre)), default=column)

    def _moment(self, column: Upright, end: int, sway: Array) -> float:
        member, joint = self.frame.members[column.member], self.frame.joints[self.joint(column, end)]
        axis, sign = _facing(column, sway)
        own = self._strength(column, end, axis, sign)
        arms = [arm for arm in self.arms(column, end) if abs(arm.outward[axis]) > ALONG and not arm.cantilever]
        is_raised = end == 0 and member.start[2] > joint.position[2] + 1e-6
        at_sill = is_raised or (bool(joint.holds) and not joint.is_held and not arms)
        if joint.fixed or at_sill:  # 7.3.7.4, 7.3.8
            return own
        # Sway towards a beam makes it sag at this end.
        beams = [
            sum(abs(arm.outward[axis]) * _beam_strength(arm.section, way * arm.outward[axis] > 0) for arm in arms)
            for way in (sign, -sign)
        ]
        if (other := self.across(column, end)) is None:
            return column_end_moment(own, 0.0, beams[0], max(beams), 1.0)
        share = 1 / (1 + self._stiffness(other, sway) / self._stiffness(column, sway))
        return column_end_moment(
            own, self._strength(other, 1 - end, *_facing(other, sway)), beams[0], max(beams), share
        )

    def _own_strength(self, column: Upright, end: int, axis: int, sign: int) -> float:
        force = np.array(column.share * self.axial[column.member])
        return float(bending(column.sections[end], axis, sign * (1 - 2 * end)).yield_moment(force))

    def _stiffness(self, column: Upright, sway: Array) -> float:
        axis, _ = _facing(column, sway)
        return float(column.sections[1].inertia[axis, axis]) / float(clear_lengths(self.frame)[column.member, axis])


def _facing(column: Upright, sway: Array) -> tuple[int, int]:
    """The column's axis that is nearest to a plan vector, and the sense of that vector along it."""
    along = column.axes @ sway
    axis = int(np.abs(along).argmax())
    return axis, 1 if along[axis] > 0 else -1


def _beam_strength(section: Section, sagging: bool) -> float:
    return float(bending(section, 1, 1 if sagging else -1).yield_moment(np.array(0.0)))
