"""A damage zone for each member end in one earthquake direction, with all that lies behind it."""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray

from assessment.checks.braces import brace_rows, with_brace_forces
from assessment.checks.demands import Demand, Direction
from assessment.checks.flexure import Bent, flexure_rows
from assessment.checks.joints import joint_rows
from assessment.checks.panels import panel_rows
from assessment.checks.retrofit import strengthening_columns, with_retrofit
from assessment.checks.rows import ZONE_NAMES, Rows, join, take
from assessment.checks.shear import shear_failure, shear_rows
from assessment.checks.steel import steel_rows
from model_builders.frame.frame import STATIONS, Frame
from model_builders.sections.section import Section
from regulation.terms import Zone
from regulation.units import MPA, Array, Flags, Indices

_COLUMN_STATIONS = ("bottom", "middle", "top")
_RESISTING_COSINE = 0.38  # a beam within 67.5° of the earthquake resists it


def check_members(frame: Frame, direction: Direction, demands: Sequence[Demand], carried: Array) -> Rows:
    """Each row takes the worst of the combinations. `carried` is each member's shear along the earthquake."""
    knowledge = frame.edition.knowledge_factor(frame.building.knowledge, frame.building.use)

    def worst(rows_of: Callable[[Demand], Rows]) -> Rows:
        found = [(rows_of(demand), demand.combination) for demand in demands]
        named = [rows | {"combination": np.full(len(rows["_member"]), name)} for rows, name in found]
        return label(frame, direction, worst_of(join(named)), np.append(carried, np.zeros(len(frame.braces))))

    if frame.members[0].is_steel:
        rows = worst(lambda demand: join([of(frame, demand, knowledge) for of in (steel_rows, panel_rows)]))
    else:
        rows = worst(lambda demand: _concrete_rows(frame, direction, demand, knowledge))
    rows = with_retrofit(frame, direction, rows, demands[0].gravity, [demand.state for demand in demands])
    return join([rows, worst(lambda demand: brace_rows(frame, demand, knowledge))]) if frame.braces else rows


def _concrete_rows(frame: Frame, direction: Direction, demand: Demand, knowledge: float) -> Rows:
    parts = [_section_rows(frame, demand, *group, knowledge) for group in frame.section_groups]
    if frame.braces:
        parts = [with_brace_forces(frame, demand, join(parts), knowledge)]
    for sign in ((direction.sign,) if direction.sign else (1, -1)) * frame.building.analysis.check_joints:
        sway = sign * np.eye(2)[direction.axis]
        parts.append(joint_rows(frame, sway, demand.state.shear[:, 0], knowledge))
    return join(parts)


def _section_rows(
    frame: Frame, demand: Demand, section: Section, members: Indices, stations: Indices, knowledge: float
) -> Rows:
    edition, state, first = frame.edition, demand.state, frame.members[members[0]]
    # A hinge within the span (5.4.2.3) gets a row only once it has formed.
    shown = (stations != 1) | state.rotation[members, stations].any(axis=1)
    members, stations = members[shown], stations[shown]
    if not (count := len(members)):
        return {}
    shear, shear_ratio = shear_rows(frame, demand, section, members, stations, knowledge)
    bent = Bent(
        section,
        first.bending_axes,
        state.axial[members],
        state.moment[members, stations],
        state.rotation[members, stations],
        np.array([frame.members[member].shear_spans for member in members]),
        shear_ratio,
        state.strains[members, stations] if first.kind in demand.strain_kinds and not first.is_beam else None,
    )
    flexure = flexure_rows(edition, bent, knowledge, first.kind in demand.strain_kinds)
    crushed, sheared = bent.axial > knowledge * section.squash_load, shear["shear_utilisation"] > 1
    yielded = _squat_and_yielded(frame, bent, members)
    flexure_clause = np.where(yielded, edition.clauses.get("squat wall", ""), flexure.pop("_clause"))
    shear_name, shear_clause = shear_failure(frame, first, shear)
    return {
        "_member": members,
        "_station": stations,
        "kind": np.array([frame.members[member].kind for member in members]),
        "end": np.array(STATIONS if first.is_beam else _COLUMN_STATIONS)[stations],
        "brittle": crushed | sheared | yielded,
        "failure": np.select(
            [crushed, sheared, yielded], ["axial crushing", shear_name, "bending of a squat wall"], ""
        ),
        "clause": np.where(crushed, edition.clauses["axial"], np.where(sheared, shear_clause, flexure_clause)),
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
    squat = in_plane & (heights[:, None] <= frame.edition.squat_wall_ratio * bent.section.depths + 1e-6)
    yielded: Flags = np.count_nonzero(squat * bent.rotation, axis=1) > 0
    return yielded


def worst_of(rows: Rows) -> Rows:
    """One row for each place: brittle before ductile, then by zone, then by how much of a capacity is used."""
    place = (rows["_member"] * 3 + rows["_station"]) * 2 + (rows["kind"] == "joint")
    shear = rows.get("shear_utilisation", np.zeros(len(place)))
    use = np.fmax(rows["utilisation"], np.where(rows["brittle"], shear, 0.0))
    order = np.lexsort((shear.round(6), use.round(6), rows["_zone"], rows["brittle"], place))
    last = np.append(np.diff(place[order]) != 0, True)
    # Strengthening against the brittle combination would still leave the flexural damage of the other.
    ductile = np.maximum.reduceat(rows["_zone"][order], np.append(0, np.flatnonzero(last)[:-1] + 1))
    return take(rows, order[last]) | {"_zone": ductile}


def label(frame: Frame, direction: Direction, rows: Rows, carried: Array) -> Rows:
    """Add the names and zones to rows that have `_member`, `_station`, `_zone` (as ductile), `kind` and `brittle`."""
    members = [frame.parts[index] for index in rows["_member"]]
    storeys = np.array([member.storey for member in members])
    resists = [
        not m.is_beam or m.transfer or (not m.secondary and abs(m.heading[direction.axis]) > _RESISTING_COSINE)
        for m in members
    ]
    is_vertical = np.isin(rows["kind"], ("column", "wall"))
    return {
        "direction": np.full(len(members), str(direction)),
        "storey": np.array([floor.name for floor in frame.floors])[storeys],
        "member": np.array([member.name for member in members]),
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
