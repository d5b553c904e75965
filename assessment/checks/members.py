"""A damage zone for each member end in one earthquake direction, with all that lies behind it."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from assessment.checks.braces import brace_rows, with_brace_forces
from assessment.checks.demands import Demand, Direction, Places
from assessment.checks.flexure import Bent, flexure_rows, without_noise, zones_in_plane
from assessment.checks.joints import Joints
from assessment.checks.panels import panel_rows
from assessment.checks.planes import resisting_axes
from assessment.checks.retrofit import strengthening_columns, with_retrofit
from assessment.checks.rows import ZONE_NAMES, Rows, end_names, join, plane_zones, take
from assessment.checks.shear import shear_failure, shear_rows
from assessment.checks.steel import steel_rows
from model_builders.frame.frame import Frame
from model_builders.opensees.state import State
from model_builders.sections.alignment import ALONG
from model_builders.sections.section import Section
from regulation.terms import Zone
from regulation.units import MPA, Array, Flags, Indices


def check_members(
    frame: Frame, direction: Direction, demands: Sequence[Demand], carried: Array, joints: Joints | None = None
) -> Rows:
    """Each row takes the worst of the combinations. `carried` is each member's shear along the earthquake.

    `joints` are those of the job; by default they are worked out afresh, under the demands' own gravity loads.
    """
    knowledge = frame.edition.classes.knowledge_factor(frame.building.knowledge, frame.building.use)
    joints = joints or Joints(frame, demands[0].gravity.axial)
    demands = [_with_rotation(demand, without_noise(demand.state.rotation)) for demand in demands]

    def each(rows_of: Callable[[Demand], Rows]) -> Rows:
        return join([_named(rows_of(demand), demand) for demand in demands])

    def worst(rows: Rows) -> Rows:
        return label(frame, direction, worst_of(rows), np.append(carried, np.zeros(len(frame.braces))))

    if frame.members[0].is_steel:
        rows = worst(each(lambda demand: _steel_rows(frame, direction, demand, knowledge)))
    else:
        rows = worst(_concrete_rows(frame, direction, demands, joints, knowledge))
    rows = with_retrofit(frame, direction, rows, demands[0].gravity, [demand.state for demand in demands])
    return join([rows, worst(each(lambda demand: brace_rows(frame, demand, knowledge)))]) if frame.braces else rows


def _named(rows: Rows, demand: Demand) -> Rows:
    return rows and rows | {"combination": np.full(len(rows["_member"]), demand.combination)}


def _with_rotation(demand: Demand, rotation: Array) -> Demand:
    return replace(demand, state=replace(demand.state, rotation=rotation))


def _steel_rows(frame: Frame, direction: Direction, demand: Demand, knowledge: float) -> Rows:
    in_plane = _with_rotation(demand, demand.state.rotation * resisting_axes(frame, direction.axis)[:, None])
    rows, alone = steel_rows(frame, demand, knowledge), steel_rows(frame, in_plane, knowledge)
    rows["_plane_zone"] = np.minimum(rows["_zone"], alone["_zone"])
    return join([rows, panel_rows(frame, demand, knowledge)])


def _concrete_rows(
    frame: Frame, direction: Direction, demands: Sequence[Demand], joints: Joints, knowledge: float
) -> Rows:
    # All the combinations go through a section's checks together, as it is the calls that take the time.
    stacked = replace(demands[0], state=State.stack([demand.state for demand in demands]))
    rows = join([_section_rows(frame, direction, stacked, *group, knowledge) for group in frame.section_groups])
    cases, parts = rows.pop("_case"), []
    for case, demand in enumerate(demands):
        own = take(rows, cases == case)
        parts.append(_named(with_brace_forces(frame, demand, own, knowledge) if frame.braces else own, demand))
    signs = (direction.sign,) if direction.sign else (1, -1)
    for sign in signs if frame.building.analysis.check_joints else ():
        parts.append(_named(joints.rows(Direction(direction.axis, sign)), demands[-1]))
    return join(parts)


def _section_rows(
    frame: Frame,
    direction: Direction,
    demand: Demand,
    section: Section,
    members: Indices,
    stations: Indices,
    knowledge: float,
) -> Rows:
    """The state of `demand` has a leading axis of combinations, and each row's is under `_case`."""
    edition, state, first = frame.edition, demand.state, frame.members[members[0]]
    # A hinge within the span (5.4.2.3) gets a row only once it has formed.
    cases, shown = np.nonzero((stations != 1) | state.rotation[:, members, stations].any(axis=-1))
    members, stations = members[shown], stations[shown]
    if not (count := len(members)):
        return {}
    at, axial = (cases, members, stations), state.axial[cases, members]
    places = Places(members, stations, axial, state.shear[at], demand.gravity.shear[members, stations], demand.factors)
    shear, shear_ratio = shear_rows(frame, places, section, knowledge)
    bent = Bent(
        section,
        first.bending_axes,
        axial,
        state.moment[at],
        state.rotation[at],
        np.array([frame.members[member].shear_spans for member in members]),
        shear_ratio,
        state.strains[at] if first.kind in demand.strain_kinds and not first.is_beam else None,
    )
    by_strain, plane = first.kind in demand.strain_kinds, resisting_axes(frame, direction.axis)[members]
    flexure = flexure_rows(edition, bent, knowledge, by_strain)
    flexure["_plane_zone"] = zones_in_plane(edition, bent, knowledge, by_strain, flexure, plane)
    crushed, sheared = bent.axial > knowledge * section.squash_load, shear["shear_utilisation"] > 1
    yielded = _squat_and_yielded(frame, bent, members)
    flexure_clause = np.where(yielded, edition.clauses.squat_wall, flexure.pop("_clause"))
    shear_name, shear_clause = shear_failure(frame, first, shear)
    return {
        "_case": cases,
        "_member": members,
        "_station": stations,
        "kind": np.array([frame.members[member].kind for member in members]),
        "end": end_names(frame, members, stations),
        "brittle": crushed | sheared | yielded,
        "_only_squat": (yielded & ~crushed & ~sheared).astype(float),
        "failure": np.select(
            [crushed, sheared, yielded], ["axial crushing", shear_name, "bending of a squat wall"], ""
        ),
        "clause": np.where(crushed, edition.clauses.axial, np.where(sheared, shear_clause, flexure_clause)),
        "section": np.full(count, section.name),
        "knowledge_factor": np.full(count, knowledge),
        "fc_MPa": np.full(count, section.concrete_strength / MPA),
        "fy_MPa": np.full(count, section.steel.yield_strength / MPA),
        "lap_share": np.full(count, section.developed_share),
        "realisation": np.full(count, section.realisation),
        "db_m": np.full(count, section.bar_diameter),
        "N_kN": bent.axial,
        "N_capacity_kN": np.full(count, knowledge * section.squash_load),
        **flexure,
        **shear,
        **strengthening_columns(section, count),
    }


def _squat_and_yielded(frame: Frame, bent: Bent, members: Indices) -> Flags:
    """Where a code allows a squat wall no plastic bending, one that yields in its plane is brittle."""
    heights = np.array([frame.members[member].whole_height for member in members])
    in_plane = np.array([web.wall_area > 0 for web in bent.section.end_webs])
    squat = in_plane & (heights[:, None] <= frame.edition.limits.SQUAT_WALL_RATIO * bent.section.depths + 1e-6)
    yielded: Flags = np.count_nonzero(squat * bent.rotation, axis=1) > 0
    return yielded


def worst_of(rows: Rows) -> Rows:
    """One row for each place: brittle before ductile, then by zone, then by how much of a capacity is used."""
    # A new wall has a joint on each column that it has taken in.
    joint = np.nan_to_num(rows.get("_joint", 0.0)).astype(np.intp) + (rows["kind"] == "joint")
    place = (rows["_member"] * 3 + rows["_station"]) * (joint.max() + 1) + joint
    shear = rows.get("shear_utilisation", np.zeros(len(place)))
    use = np.fmax(rows["utilisation"], np.where(rows["brittle"], shear, 0.0))
    order = np.lexsort((shear.round(6), use.round(6), rows["_zone"], rows["brittle"], place))
    last = np.append(np.diff(place[order]) != 0, True)
    # Strengthening against the brittle combination would still leave the flexural damage of the other.
    firsts = np.append(0, np.flatnonzero(last)[:-1] + 1)
    ductile, in_plane = (np.maximum.reduceat(zones[order], firsts) for zones in (rows["_zone"], plane_zones(rows)))
    return take(rows, order[last]) | {"_zone": ductile, "_plane_zone": in_plane}


def label(frame: Frame, direction: Direction, rows: Rows, carried: Array) -> Rows:
    """Add the names and zones to rows that have `_member`, `_station`, `_zone` (as ductile), `kind` and `brittle`."""
    members = [frame.parts[index] for index in rows["_member"]]
    storeys = np.array([member.storey for member in members])
    resists = [
        not m.is_beam or m.transfer or (not m.secondary and abs(m.heading[direction.axis]) > ALONG) for m in members
    ]
    is_vertical = np.isin(rows["kind"], ("column", "wall"))
    own_names = rows.get("_name", np.full(len(members), ""))
    return {
        "direction": np.full(len(members), str(direction)),
        "storey": np.array([floor.name for floor in frame.floors])[storeys],
        "member": np.where(own_names != "", own_names, [member.name for member in members]),
        "zone": ZONE_NAMES[np.where(rows["brittle"], Zone.COLLAPSE, rows["_zone"])],
        "zone_if_strengthened": ZONE_NAMES[rows["_zone"]],
        "assumed": _assumed(frame, rows),
        "counted": np.array(resists),
        "carried_shear_kN": np.where(is_vertical, carried[rows["_member"]], np.nan),
        "_storey": storeys,
    } | rows


def _assumed(frame: Frame, rows: Rows) -> NDArray[np.str_]:
    """The reinforcement behind each row that was not surveyed. A joint's demand rests on its beams' bars."""
    beams = (member for member in frame.members if {"top", "bottom"} & set(member.sections[1].assumed))
    joints = {joint for beam in beams for joint in beam.joints}
    of_members = np.array([", ".join(member.sections[1].assumed) or "nothing" for member in frame.parts])
    of_joints = np.array(["beam bars" if member.joints[1] in joints else "nothing" for member in frame.parts])
    return np.where(rows["kind"] == "joint", of_joints[rows["_member"]], of_members[rows["_member"]])


def carried_shears(frame: Frame, direction: Direction, shear: Array) -> Array:
    """Each vertical member's shear along the earthquake, from the members' shears (members, stations, axes)."""
    along: Array = direction.sign * (shear[:, 0] * frame.plan_axes[:, :, direction.axis]).sum(axis=1)
    return along
