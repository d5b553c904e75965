"""What the code asks for and this assessment leaves out, whatever its method."""

from collections.abc import Sequence

import numpy as np

from assessment.checks.verdict import Finding
from model_builders.frame.frame import Frame
from regulation import retrofit
from regulation.conditions import condition, without_vertical_earthquake
from regulation.terms import Condition

_NAMED = 6


def omission_conditions(frame: Frame, is_linear: bool) -> list[Condition]:
    """One for each thing that the file switches off, and one for a plane frame. None is satisfied."""
    edition, analysis, found = frame.edition, frame.building.analysis, []
    if not analysis.check_joints and any(member.is_beam for member in frame.members):
        clause = edition.linear.clause("joint") if is_linear else edition.clauses.joint
        finding = "Joints are not checked (check_joints: false)"
        found.append(condition(clause, False, finding, "the code counts one that fails in shear as brittle"))
    if not analysis.p_delta:
        clause = edition.clauses.stability if is_linear else edition.clauses.second_order
        found.append(condition(clause, False, "P-Δ is left out (p_delta: false)", "the code asks for it"))
    if not analysis.vertical_earthquake and "vertical_earthquake" not in edition.fixed_options:
        found.append(without_vertical_earthquake(edition.clauses.vertical_earthquake))
    if len(frame.axes) == 1:
        finding = "This is a plane frame, and the other direction was not analysed"
        found.append(condition(edition.clauses.directions, False, finding, "the code asks for both directions"))
    return found


def floor_conditions(frame: Frame) -> list[Condition]:
    """One for each floor whose parts nothing joins: the model moves them as one, so that each props the other."""
    found = []
    for floor in () if frame.roof_beams else frame.free_floors:
        if len(floor.parts) > 1:
            parts = ", ".join(f"({', '.join(part[:_NAMED])}{', …' if part[_NAMED:] else ''})" for part in floor.parts)
            finding = f"The floor of {floor.name} was moved as one, but nothing joins its parts: {parts}"
            advice = "assess each part as a building of its own, or enter the slab or beams that join them"
            found.append(condition(frame.edition.clauses.diaphragm, False, finding, advice))
    return found


def main_measure_conditions(frame: Frame, findings: Sequence[Finding]) -> list[Condition]:
    """Above three storeys, new walls or frames must do more than the strengthened infills, wherever those act."""
    if len(frame.free_floors) <= retrofit.INFILL_STOREYS:
        return []
    is_new, measured = np.array([part.new and part.piece == 0 for part in frame.parts]), []
    for finding in (one for one in findings if one.rows):
        rows = finding.rows
        panels = (rows["kind"] == "infill") & (rows["_storey"] >= frame.basements)
        feet = np.isin(rows["kind"], ("column", "wall")) & (rows["_station"] == 0) & is_new[rows["_member"]]
        for storey in np.unique(rows["_storey"][panels]):
            here = rows["_storey"] == storey
            infills, members = rows["Ve_kN"][here & panels].sum(), np.abs(rows["carried_shear_kN"][here & feet]).sum()
            measured.append((float(infills), float(members), frame.floors[storey].name, finding.case.direction))
    if not measured:
        return []
    infills, members, name, way = max(measured, key=lambda one: round(one[0] - one[1], 3))
    shares = (
        f"At the worst, in storey {name} in {way}, strengthened infills carry {infills:.0f} kN, "
        f"and new columns and walls {members:.0f} kN"
    )
    instead = f"infills may be the main measure only up to {retrofit.INFILL_STOREYS} storeys"
    return [condition(frame.edition.retrofit.clauses["infills"], members > infills, shares, instead)]
