"""Precast halls: the columns are analysed as in any frame, and then the connections are checked."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from assessment.checks import unchecked
from assessment.checks.demands import Direction
from assessment.checks.finding import Finding
from assessment.findings.members import Unchecked
from assessment.methods.method import Job, Method, Outcome, Scalable
from assessment.methods.structure import Structure
from assessment.systems.frames import Frames
from assessment.systems.precast.connections import Connections, Sway
from assessment.systems.precast.flexible_roof import FlexibleRoof
from assessment.systems.reports import PRECAST_REPORT
from model_builders.description.faults import Fault, refusal
from model_builders.frame.frame import Frame
from model_builders.opensees.stalling import StalledError
from model_builders.opensees.workers import WorkerDiedError
from model_builders.resolvers import RESOLVERS
from regulation.messages import Message, message_of
from regulation.terms import Condition

_METHODS = {"rigid": ("pushover", "adaptive", "multimode", "history"), "flexible": ("pushover", "adaptive")}
_ROOF_NOTES = {
    "rigid": Message("The roof is taken as a rigid diaphragm, as the file says; the forces within it are not checked."),
    "flexible": Message(
        "The roof is flexible, so each frame line is pushed on its own with the mass on its columns. "
        "The curves and figures of a direction are those of the line that sways most; members.csv has every line."
    ),
}
_BEAM_NOTE = Message("The pinned beams, their corbels and the purlins' connections are not checked.")


class PrecastHalls(Frames):
    """One storey of cantilever columns, whose pinned beams are no members."""

    resolver = RESOLVERS["precast"]
    report = PRECAST_REPORT
    has_level_margins = False

    def method_for(self, frame: Frame, method: str, model: str) -> Method:
        roof = str(frame.building.roof)
        if method not in _METHODS["rigid"]:
            message = Message(
                "the {method} method does not apply to a precast building ({clause:clause}); expected {known}",
                method=method,
                clause=frame.edition.precast.methods_clause,
                known=_METHODS[roof],
            )
            raise refusal("method", message)
        if method not in _METHODS[roof]:
            message = Message(
                "the {method} method is out of scope for a precast hall with a {roof:word} roof; expected {known}",
                method=method,
                roof=roof,
                known=_METHODS[roof],
            )
            raise refusal("method", message)
        of_columns = super().method_for(frame, method, model)
        return lambda job: _run(job, method, of_columns)

    def check_single_push(self, frame: Frame, model: str) -> None:
        if frame.building.roof == "flexible":
            message = Message(
                "a precast hall with a flexible roof has no single capacity curve; expected assess, or a rigid roof"
            )
            raise frame.building.source.refuse([Fault(("roof",), message)])

    def floor_conditions(self, frame: Frame) -> list[Condition]:
        """There are none, as the file says whether the roof holds the columns together."""
        return []

    def own_unchecked(self, frame: Frame) -> list[Iterable[Unchecked]]:
        return [unchecked.steel_connections(frame, could_fail=False)]


def _run(job: Job, name: str, method: Method) -> Outcome:
    frame = job.structure.frame
    sways: dict[int, Sequence[Sway]]
    if frame.building.roof == "flexible":
        try:
            roof = FlexibleRoof(job, adaptive=name == "adaptive")
        except (WorkerDiedError, StalledError) as error:
            return Outcome.of_failure(frame, job.targets, message_of(error))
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
