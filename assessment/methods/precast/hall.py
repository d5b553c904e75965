"""A method run on a precast hall: the columns as in any frame, and then the connections."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from assessment.checks.demands import Direction, directions
from assessment.checks.verdict import Finding
from assessment.methods.gravity import Failure
from assessment.methods.method import Job, Method, Outcome, Scalable
from assessment.methods.precast.connections import Connections, Sway
from assessment.methods.precast.flexible_roof import FlexibleRoof
from assessment.methods.structure import Structure
from model_builders.description.faults import refusal
from model_builders.frame.frame import Frame
from model_builders.opensees.stalling import StalledError
from model_builders.opensees.workers import WorkerDiedError

_METHODS = {"rigid": ("pushover", "adaptive", "multimode", "history"), "flexible": ("pushover", "adaptive")}
_ROOF_NOTES = {
    "rigid": "The roof is taken as a rigid diaphragm, as the file says; the forces within it are not checked.",
    "flexible": "The roof is flexible, so each frame line is pushed on its own with the mass on its columns. "
    "The curves and figures of a direction are those of the line that sways most; members.csv has every line.",
}
_BEAM_NOTE = "The pinned beams, their corbels and the purlins' connections are not checked."


def method_for(frame: Frame, method: str, of_columns: Method) -> Method:
    """Raises `InputError` for a method that does not apply."""
    roof = str(frame.building.roof)
    expected = f"expected {', '.join(_METHODS[roof])}"
    if method not in _METHODS["rigid"]:
        clause = frame.edition.precast.methods_clause
        raise refusal("method", f"the {method} method does not apply to a precast building ({clause}); {expected}")
    if method not in _METHODS[roof]:
        raise refusal(
            "method", f"the {method} method is out of scope for a precast hall with a {roof} roof; {expected}"
        )
    return lambda job: _run(job, method, of_columns)


def _run(job: Job, name: str, method: Method) -> Outcome:
    frame = job.structure.frame
    sways: dict[int, Sequence[Sway]]
    if frame.building.roof == "flexible":
        try:
            roof = FlexibleRoof(job, adaptive=name == "adaptive")
        except (WorkerDiedError, StalledError) as error:
            failed = [Failure(str(error)).finding(frame, way) for way in directions(frame.axes)]
            return Outcome({target.hazard: failed for target in job.targets}, [])
        outcome = roof.outcome()
        sways = {
            axis: [replace(Sway.of(roof.analyses[one].job.structure, one.columns, 0, 0), is_line=True) for one in lines]
            for axis, lines in roof.lines.items()
        }
    else:
        outcome, sways = method(job), {axis: [_whole_roof(job.structure, axis)] for axis in frame.axes}
    connections = Connections(frame, sways)
    return replace(
        outcome,
        findings={
            hazard: [connections.added_to(one, hazard, _way_of(one)) for one in findings]
            for hazard, findings in outcome.findings.items()
        },
        conditions=[*outcome.conditions, *frame.edition.precast.conditions(frame.height)],
        notes=[*outcome.notes, _ROOF_NOTES[str(frame.building.roof)], _BEAM_NOTE],
        scalable=outcome.scalable and _with_connections(outcome.scalable, connections),
    )


def _with_connections(columns: Scalable, connections: Connections) -> Scalable:
    def finding(hazard: str, way: Direction, scale: float) -> Finding:
        return connections.added_to(columns.finding(hazard, way, scale), hazard, way, scale)

    def afresh(hazard: str, scale: float) -> Scalable:
        assert columns.afresh
        return _with_connections(columns.afresh(hazard, scale), connections)

    return replace(columns, finding=finding, afresh=afresh)


def _whole_roof(structure: Structure, axis: int) -> Sway:
    columns = np.arange(len(structure.frame.members))
    twisted = Sway.of(structure, columns, axis, 1 - axis) if len(structure.frame.axes) == 2 else None
    return replace(Sway.of(structure, columns, axis, axis), twisted=twisted)


def _way_of(finding: Finding) -> Direction:
    """A time history's directions have no sign."""
    way = Direction.parse(finding.case.direction)
    return way if str(way) == finding.case.direction else Direction(way.axis, 0)
