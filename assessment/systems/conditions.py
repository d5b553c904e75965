"""The conditions on a frame's verdict that hold whatever its method."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from assessment.checks.demands import Direction
from assessment.checks.finding import Finding
from assessment.checks.infills import InfillFigures
from assessment.checks.locations import BOTTOM
from assessment.findings.record_set import RecordSet
from assessment.systems.notes import about_records
from model_builders.frame.frame import Frame
from model_builders.frame.unbuildable import unbuildable
from regulation import retrofit
from regulation.conditions import condition, without_vertical_earthquake
from regulation.messages import Message
from regulation.messages.wording import MOST_NAMED
from regulation.storey_rules import Group
from regulation.terms import Condition


def omission_conditions(frame: Frame, is_linear: bool) -> list[Condition]:
    """An unmet condition for each thing that the file switches off, and one for a plane frame."""
    edition, analysis, found = frame.edition, frame.building.analysis, []
    if not analysis.check_joints and any(member.is_beam for member in frame.members):
        clause = edition.linear.clause("joint") if is_linear else edition.clauses.joint
        finding = Message("Joints are not checked (check_joints: false)")
        found.append(condition(clause, False, finding, Message("the code counts one that fails in shear as brittle")))
    if not analysis.p_delta:
        clause = edition.clauses.stability if is_linear else edition.clauses.second_order
        finding = Message("P-Δ is left out (p_delta: false)")
        found.append(condition(clause, False, finding, Message("the code asks for it")))
    if not analysis.vertical_earthquake and "vertical_earthquake" not in edition.fixed_options:
        found.append(without_vertical_earthquake(edition.clauses.vertical_earthquake))
    if len(frame.axes) == 1:
        finding = Message("This is a plane frame, and the other direction was not analysed")
        found.append(
            condition(edition.clauses.directions, False, finding, Message("the code asks for both directions"))
        )
    return found


def record_conditions(record_sets: Mapping[tuple[str, str], RecordSet]) -> list[Condition]:
    """The conditions of each set of ground motions, by its earthquake level and what it is for."""
    return [
        replace(one, message=about_records(*purpose, one.message))
        for purpose, chosen in record_sets.items()
        for one in chosen.conditions
    ]


def unbuildable_conditions(frame: Frame) -> list[Condition]:
    """An unmet condition for each piece of retrofit work that the code does not allow."""
    return [Condition(one.clause, False, Message("{fault}.", fault=one.sentence)) for one in unbuildable(frame)]


def floor_conditions(frame: Frame) -> list[Condition]:
    """One for each floor whose parts nothing joins: the model moves them as one, so that each props the other."""
    found = []
    for floor in frame.free_floors:
        if len(floor.parts) > 1:
            finding = Message(
                "The floor of {storey} was moved as one, but nothing joins its parts: {parts}",
                storey=floor.name,
                parts=map(_some_of, floor.parts),
            )
            advice = Message("assess each part as a building of its own, or enter the slab or beams that join them")
            found.append(condition(frame.edition.clauses.diaphragm, False, finding, advice))
    return found


def _some_of(names: tuple[str, ...]) -> str:
    shown = names if len(names) <= MOST_NAMED else (*names[:MOST_NAMED], "…")
    return f"({', '.join(shown)})"


def infill_conditions(frame: Frame, findings: Sequence[Finding]) -> list[Condition]:
    """The struts of plain infills keep their strength at any drift, which a real panel does not."""
    cases = [finding.case for finding in findings if finding.case.drift_ratios and not finding.stalled]
    worst, limit, where = 0.0, 1.0, ""
    for infill in frame.infills:
        if infill.work or not infill.strut or infill.storey < frame.basements:
            continue
        along = np.abs(np.subtract(infill.diagonals[0].end, infill.diagonals[0].start)[:2])
        for case in cases:
            share = along[Direction.parse(case.direction).axis] / np.hypot(*along)
            drift = float(share * case.drift_ratios[infill.storey - frame.basements])
            if drift / infill.strut.drift_limit >= worst / limit:
                worst, limit, where = drift, infill.strut.drift_limit, frame.floors[infill.storey].name
    if not where:
        return []
    finding = Message(
        "Infills drift by up to {drift:.2%}, in storey {storey} (limit {limit:.2%})",
        drift=worst,
        storey=where,
        limit=limit,
    )
    advice = Message(
        "their struts overstate what is left of them, and a storey that loses its infills first is not analysed"
    )
    return [condition(frame.edition.clauses.infill_drift, worst <= limit, finding, advice)]


def main_measure_conditions(frame: Frame, findings: Sequence[Finding]) -> list[Condition]:
    """Above three storeys, new walls or frames must do more than the strengthened infills, wherever those act."""
    if len(frame.free_floors) <= retrofit.INFILL_STOREYS:
        return []
    is_new, measured = np.array([part.new and part.piece == 0 for part in frame.parts]), []
    for one in findings:
        checks = one.checks
        panels = checks.of(Group.INFILLS) & (checks.storey >= frame.basements)
        feet = checks.of(Group.VERTICALS) & (checks.station == BOTTOM) & is_new[checks.part]
        in_panels = checks.values(InfillFigures, lambda infill: infill.acting, absent=0.0)
        for storey in np.unique(checks.storey[panels]):
            here = checks.storey == storey
            infills, members = in_panels[here & panels].sum(), np.abs(checks.carried_shear[here & feet]).sum()
            measured.append((float(infills), float(members), frame.floors[storey].name, one.case.direction))
    if not measured:
        return []
    infills, members, name, way = max(measured, key=lambda one: round(one[0] - one[1], 3))
    shares = Message(
        "At the worst, in storey {storey} in {way}, strengthened infills carry {infills:.0f} kN, "
        "and new columns and walls {members:.0f} kN",
        storey=name,
        way=way,
        infills=infills,
        members=members,
    )
    instead = Message("infills may be the main measure only up to {count} storeys", count=retrofit.INFILL_STOREYS)
    return [condition(frame.edition.retrofit.clauses["infills"], members > infills, shares, instead)]
