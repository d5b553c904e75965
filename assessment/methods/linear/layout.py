"""What the capacity rules need to know of a frame: its members' strengths, and what meets at their ends."""

import math
from collections import defaultdict
from dataclasses import replace
from functools import cached_property
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from assessment.checks.joints import Joints
from model_builders.frame.frame import Frame
from model_builders.frame.stacks import clear_lengths, free_ends
from model_builders.frame.uprights import slab_thickness
from model_builders.sections.alignment import ALONG
from model_builders.sections.interaction import bending
from model_builders.sections.section import Section
from regulation.linear import BeamSize
from regulation.units import Array, Flags, Indices

NONE = -1
T = TypeVar("T", bound=np.generic)


def in_sense(pairs: Array, signs: Array) -> Array:
    """Picks between the values for positive and negative bending (the last axis), as the signs ask."""
    return np.where(signs >= 0, pairs[..., 0], pairs[..., 1])


def _strength(section: Section, axis: int, axial: Array) -> Array:
    return np.stack([bending(section, axis, sign).yield_moment(axial) for sign in (1, -1)], axis=-1)


class Layout:
    """A frame's strengths, with no knowledge factor, and its joints. Arrays begin with (members, 2 ends)."""

    def __init__(self, frame: Frame, joints: Joints) -> None:
        self.frame, self.joints, members = frame, joints, frame.members
        kinds = np.array([member.kind for member in members])
        self.is_column, self.is_wall = kinds == "column", kinds == "wall"
        self.is_beam = ~self.is_column & ~self.is_wall
        self.is_cantilever = np.array([member.cantilever for member in members])
        self.pinned = np.array([member.pinned for member in members])
        self.lengths = np.array([member.length for member in members])
        self.clear_lengths = clear_lengths(frame)  # (members, axes)
        self.knowledge = frame.edition.classes.knowledge_factor(frame.building.knowledge, frame.building.use)
        self.end_groups = [
            (section, found[stations != 1], stations[stations != 1] // 2)
            for section, found, stations in frame.section_groups
            if (stations != 1).any()
        ]
        self.verticals_at: dict[int, list[tuple[int, int]]] = defaultdict(list)  # by joint: (member, end)
        self.beams_at: dict[int, list[tuple[int, int]]] = defaultdict(list)
        for index, member in enumerate(members):
            for end, joint in enumerate(member.joints):
                if not member.pinned[end]:
                    (self.beams_at if member.is_beam else self.verticals_at)[joint].append((index, end))
        self._within_beams = {segment.joints[0] for member in members for segment in member.segments[1:]}

    @cached_property
    def beam_strengths(self) -> Array:
        """The beams' moment capacities in kNm: (members, 3 stations, sagging and hogging)."""
        found = np.zeros((len(self.lengths), 3, 2))
        for section, members, stations in self.frame.section_groups:
            if self.is_beam[members[0]]:
                found[members, stations] = _strength(section, 1, np.zeros(1))
        return found

    def strengths(self, axial: Array) -> Array:
        """The moment capacities (members, ends, axes, positive and negative) at these axial forces."""
        found = np.zeros((*axial.shape, 2, 2))
        found[:, :, 1] = self.beam_strengths[:, ::2]
        for section, members, ends in self.end_groups:
            if self.is_beam[members[0]]:
                continue
            for axis in (0, 1):
                found[members, ends, axis] = _strength(section, axis, axial[members, ends])
        return found

    @cached_property
    def axial_strengths(self) -> tuple[Array, Array]:
        """The strengths in tension and in compression, in kN, both positive."""
        found = np.zeros((2, len(self.lengths), 2))
        for section, members, ends in self.end_groups:
            found[0, members, ends], found[1, members, ends] = section.tension_strength, section.squash_load
        return found[0], found[1]

    @cached_property
    def fixed(self) -> Flags:
        """Ends that the foundation or a basement holds."""
        return np.array([[self.frame.joints[joint].fixed for joint in m.joints] for m in self.frame.members])

    @cached_property
    def free(self) -> Flags:
        """Ends that are pinned, or that nothing else meets."""
        alone = [[self._count_at(joint) == 1 for joint in member.joints] for member in self.frame.members]
        return np.where(self.fixed, self.pinned, self.pinned | alone)

    def _count_at(self, joint: int) -> int:
        return len(self.verticals_at[joint]) + len(self.beams_at[joint]) + (joint in self._within_beams)

    @cached_property
    def supported(self) -> Flags:
        """Ends that a column, a wall or the foundation holds against turning."""
        standing = [[bool(self.verticals_at[joint]) for joint in member.joints] for member in self.frame.members]
        return np.where(self.pinned, False, self.fixed | standing)

    @cached_property
    def carries_column(self) -> Flags:
        """(members,): beams with a column or wall standing within their span."""
        return np.array([any(self.verticals_at[s.joints[0]] for s in m.segments[1:]) for m in self.frame.members])

    def at_free_ends(self, values: NDArray[T]) -> NDArray[T]:
        """Moves values (members, ends, axes, ...) from the pieces' own ends to the ends of their free lengths."""
        found: NDArray[T] = values[free_ends(self.frame), np.arange(2)[:, None], np.arange(2)]
        return found

    @cached_property
    def is_short(self) -> Flags:
        """(members, axes): columns whose free length ends at a sill or a landing."""
        joints, members = self.frame.joints, self.frame.members
        raised = [m.start[2] > joints[m.joints[0]].position[2] + 1e-6 for m in members]
        between_floors = np.array([[not joints[joint].is_held for joint in m.joints] for m in members])
        between_floors[:, 0] |= raised
        cut_short = self.at_free_ends(np.repeat(between_floors[..., None], 2, axis=-1)).any(axis=1)
        return np.where(self.is_column[:, None], cut_short, False)

    @cached_property
    def drift_heights(self) -> Array:
        """(members, axes): what a drift is measured over. That is from floor to floor, or a short column's length."""
        heights = np.array([[self.frame.joints[joint].position[2] for joint in m.joints] for m in self.frame.members])
        between_joints = np.diff(self.at_free_ends(np.repeat(heights[..., None], 2, axis=-1)), axis=1)[:, 0]
        return np.where(self.is_short, self.clear_lengths, between_joints)

    @cached_property
    def beam_sums(self) -> Array:
        """Σ M_r of the beams at each end of a column or wall: (members, ends, axes, sway towards + and -)."""
        frame, found = self.frame, np.zeros((len(self.lengths), 2, 2, 2))
        for joint, verticals in list(self.verticals_at.items()):
            for beam, beam_end in self.beams_at[joint]:
                if self.is_cantilever[beam]:
                    continue
                outward = np.multiply(frame.members[beam].heading, 1 - 2 * beam_end)
                strength = self.beam_strengths[beam, 2 * beam_end]
                for member, end in verticals:
                    for axis, cosine in enumerate((frame.plan_axes[member] @ outward).tolist()):
                        if abs(cosine) > ALONG:  # sway towards a beam makes it sag at this end
                            found[member, end, axis] += abs(cosine) * strength[:: 1 if cosine > 0 else -1]
        return found

    @cached_property
    def has_frame_beams(self) -> Flags:
        """(members, ends, axes): the beams along this axis all have the sizes that the strong-column rule needs."""
        frame, found = self.frame, np.ones((len(self.lengths), 2, 2), dtype=bool)
        for joint, verticals in list(self.verticals_at.items()):
            for beam in (frame.members[index] for index, _ in self.beams_at[joint]):
                if beam.cantilever or beam.kind == "coupling-beam":
                    continue
                section, slab = beam.sections[1], slab_thickness(frame, beam)
                for member, end in verticals:
                    for axis in np.flatnonzero(np.abs(frame.plan_axes[member] @ beam.heading) > ALONG):
                        column = float(frame.members[member].sections[1].depths[1 - axis])
                        size = BeamSize(section.end_webs[1].width, float(section.depths[1]), slab, beam.length, column)
                        # A beam is held to the width of the column that it rests on, and not of the one above.
                        size = size if end == 1 else replace(size, column_width=math.inf)
                        found[member, end, axis] &= frame.edition.linear.is_frame_beam(size)
        return found

    @cached_property
    def across(self) -> Indices:
        """The column or wall on the other side of the joint at each end, where there is just one; else `NONE`."""
        found = np.full((len(self.lengths), 2), NONE)
        for verticals in self.verticals_at.values():
            for member, end in verticals:
                others = [other for other, other_end in verticals if other_end != end]
                found[member, end] = others[0] if len(others) == 1 else NONE
        return found

    @cached_property
    def in_frame_joint(self) -> Flags:
        """Column ends at a joint of one column below, at most one above, and no wall."""
        found = np.zeros((len(self.lengths), 2), dtype=bool)
        for verticals in self.verticals_at.values():
            ends = sorted(end for _, end in verticals)
            if ends in ([1], [0, 1]) and all(self.is_column[member] for member, _ in verticals):
                found[tuple(np.transpose(verticals))] = True
        return found

    @cached_property
    def wall_bases(self) -> Indices:
        """(members,): the piece of each wall that stands on the building's base, or else its lowest."""
        found, basements, members = np.arange(len(self.lengths)), self.frame.basements, self.frame.members
        for wall in np.flatnonzero(self.is_wall):
            while (storey := members[found[wall]].storeys[0]) != basements or members[found[wall]].piece:
                onward = self.across[found[wall], int(storey < basements)]
                if onward == NONE or not self.is_wall[onward]:
                    break
                found[wall] = onward
        return found

    @cached_property
    def wall_heights(self) -> Array:
        """(members,): H_w, from the base of each wall to its top."""
        members = self.frame.members
        tops = np.array([member.end[2] for member in members])
        for wall in sorted(np.flatnonzero(self.is_wall), key=lambda index: -tops[index]):
            above = [m for m, end in self.verticals_at[members[wall].joints[1]] if end == 0 and self.is_wall[m]]
            tops[wall] = max(tops[above], default=tops[wall])
        heights: Array = (tops - np.array([member.start[2] for member in members]))[self.wall_bases]
        return heights

    @cached_property
    def slenderness(self) -> Array:
        """(members, axes): H_w/l_w in a wall's own plane; infinite along an axis on which a member is no wall."""
        found = np.full((len(self.lengths), 2), np.inf)
        for wall in np.flatnonzero(self.is_wall):
            section = self.frame.members[wall].sections[1]
            for axis in (axis for axis in (0, 1) if section.end_webs[axis].wall_area):
                found[wall, axis] = round(self.wall_heights[wall] / section.depths[axis], 9)
        return found
