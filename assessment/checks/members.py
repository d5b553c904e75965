"""Every member of a frame in one earthquake direction, from the states of a nonlinear method."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from assessment.checks.braces import brace_checks, with_brace_forces
from assessment.checks.checks import NO_CHECKS, Brittleness, Checks, first_failure, join, worst_of
from assessment.checks.concrete import knowledge_factor, section_checks
from assessment.checks.demands import Demand, Direction, Places
from assessment.checks.flexure import Bent, Damage, bending_damage, without_noise
from assessment.checks.joints import Joints
from assessment.checks.locations import SPAN
from assessment.checks.panels import panel_checks
from assessment.checks.planes import resisting_axes
from assessment.checks.retrofit import with_retrofit
from assessment.checks.shear import ShearCheck
from assessment.checks.steel import steel_checks
from model_builders.frame.frame import Frame
from model_builders.opensees.state import State
from model_builders.sections.alignment import ALONG
from model_builders.sections.section import Section
from regulation.storey_rules import Group
from regulation.units import Array, Flags, Indices, Texts


def check_members(
    frame: Frame, direction: Direction, demands: Sequence[Demand], carried: Array, joints: Joints | None = None
) -> Checks:
    """Each place takes the worst of the combinations. `carried` is each member's shear along the earthquake, in kN.

    `joints` are those of the job; by default they are worked out afresh, under the demands' own gravity loads.
    """
    joints = joints or Joints(frame, demands[0].gravity.axial)
    demands = [_with_rotation(demand, without_noise(demand.state.rotation)) for demand in demands]
    every = [*_concrete_checks(frame, direction, demands, joints), *_steel_checks(frame, direction, demands)]
    members = along(frame, direction, worst_of(join(every)), carried)
    members = with_retrofit(frame, direction, members, demands[0].gravity, [demand.state for demand in demands])
    braces = worst_of(join([brace_checks(frame, demand) for demand in demands]))
    return join([members, along(frame, direction, braces, carried)])


def along(frame: Frame, direction: Direction, checks: Checks, carried: Array) -> Checks:
    """The checks with their part in resisting one earthquake. `carried` is each member's shear along it, in kN."""
    verticals, shears = checks.of(Group.VERTICALS), np.zeros(len(checks))
    shears[verticals] = carried[checks.part[verticals]]
    counted = _resisting_parts(frame, direction.axis)[checks.part]
    return replace(checks, direction=np.full(len(checks), str(direction)), counted=counted, carried_shear=shears)


def carried_shears(frame: Frame, direction: Direction, shear: Array) -> Array:
    """Each vertical member's shear along the earthquake, from the members' shears (members, stations, axes)."""
    carried: Array = direction.sign * (shear[:, 0] * frame.plan_axes[:, :, direction.axis]).sum(axis=1)
    return carried


@lru_cache(maxsize=8)
def _resisting_parts(frame: Frame, axis: int) -> Flags:
    """All but the beams that are secondary or lie across the earthquake, unless they carry a column."""
    return np.array(
        [
            not part.is_beam or part.transfer or (not part.secondary and abs(part.heading[axis]) > ALONG)
            for part in frame.parts
        ]
    )


def _with_rotation(demand: Demand, rotation: Array) -> Demand:
    return replace(demand, state=replace(demand.state, rotation=rotation))


def _steel_checks(frame: Frame, direction: Direction, demands: Sequence[Demand]) -> list[Checks]:
    if not any(member.is_steel for member in frame.members):
        return []
    plane, found = resisting_axes(frame, direction.axis)[:, None], []
    for demand in demands:
        whole = steel_checks(frame, demand)
        alone = steel_checks(frame, _with_rotation(demand, demand.state.rotation * plane))
        found.append(replace(whole, plane_zone=np.minimum(whole.ductile_zone, alone.ductile_zone)))
        found.append(panel_checks(frame, demand))
    return found


def _concrete_checks(frame: Frame, direction: Direction, demands: Sequence[Demand], joints: Joints) -> list[Checks]:
    groups = [group for group in frame.section_groups if not frame.members[group[1][0]].is_steel]
    if not groups:
        return []
    # All the combinations go through a section's checks together, as it is the calls that take the time.
    stacked = replace(demands[0], state=State.stack([demand.state for demand in demands]))
    names = np.array([demand.combination for demand in demands])
    found = [_section_checks(frame, direction, stacked, names, *group) for group in groups]
    if frame.building.analysis.check_joints:
        found += [joints.checks(way, demands[-1].combination) for way in direction.senses]
    return found


def _section_checks(
    frame: Frame,
    direction: Direction,
    demand: Demand,
    combinations: Texts,
    section: Section,
    members: Indices,
    stations: Indices,
) -> Checks:
    """The state of `demand` has a leading axis, along which the `combinations` lie."""
    state, first = demand.state, frame.members[members[0]]
    # A hinge within the span (5.4.2.3) is checked only once it has formed.
    cases, shown = np.nonzero((stations != SPAN) | state.rotation[:, members, stations].any(axis=-1))
    members, stations = members[shown], stations[shown]
    if not len(members):
        return NO_CHECKS
    at, axial, by_strain = (cases, members, stations), state.axial[cases, members], first.kind in demand.strain_kinds

    def bending(shear: ShearCheck) -> Damage:
        spans = np.array([frame.members[member].shear_spans for member in members])
        strains = state.strains[at] if by_strain and not first.is_beam else None
        bent = Bent(
            section, first.bending_axes, axial, state.moment[at], state.rotation[at], spans, shear.ratios, strains
        )
        plane = resisting_axes(frame, direction.axis)[members]
        damage = bending_damage(frame.edition, bent, knowledge_factor(frame), by_strain, plane)
        return _with_squat_walls(frame, bent, members, damage)

    places = Places(members, stations, axial, state.shear[at], demand.gravity.shear[members, stations], demand.factors)
    checks = section_checks(frame, section, places, bending, combinations[cases])
    return with_brace_forces(frame, section, checks, state.peaks[cases, members]) if frame.braces else checks


def _with_squat_walls(frame: Frame, bent: Bent, members: Indices, damage: Damage) -> Damage:
    """Where a code allows a squat wall no plastic bending, one that yields in its plane is brittle."""
    in_plane = np.array([web.wall_area > 0 for web in bent.section.end_webs])
    if not in_plane.any():
        return damage
    heights = np.array([frame.members[member].whole_height for member in members])
    squat = in_plane & (heights[:, None] <= frame.edition.limits.SQUAT_WALL_RATIO * bent.section.depths + 1e-6)
    yielded = (squat * bent.rotation).any(axis=1)
    clause = np.where(yielded, frame.edition.clauses.squat_wall, damage.clause)
    return replace(damage, clause=clause, failure=first_failure({Brittleness.SQUAT_WALL_BENDING: yielded}))
