"""Whether a building stands at all, and the finding for a direction that has no demands."""

from dataclasses import dataclass

from assessment.checks.demands import Direction
from assessment.checks.verdict import Finding, some_names
from assessment.methods.structure import Structure
from assessment.result import Case, Governing
from model_builders.frame.frame import Frame
from regulation.terms import UNDETERMINED
from regulation.units import Array


@dataclass(frozen=True)
class Failure:
    """Why an analysis gave nothing."""

    why: str
    unstable: bool = False  # under its own weight

    def finding(self, frame: Frame, way: Direction) -> Finding:
        why = f"The building cannot carry its own weight: {self.why}."
        collapsed = Governing(clause=frame.edition.clauses["gravity"], why=why) if self.unstable else None
        case = Case(direction=str(way), performance=UNDETERMINED, reached=False, stopped=self.why)
        return Finding(case, {}, self.why, collapsed)


BUCKLES = Failure("it buckles under P-Δ", unstable=True)


def crushing(frame: Frame, axial: Array) -> Failure | None:
    crushed = [
        f"{member.name} in {frame.floors[member.storey].name}"
        for member, force in zip(frame.members, axial, strict=True)
        if force > member.sections[1].squash_load
    ]
    return Failure(f"gravity alone crushes {some_names(crushed)}", unstable=True) if crushed else None


def gravity_failure(structure: Structure, axial: Array, carried: float, stopped: str | None) -> Failure | None:
    """A solver that fails proves nothing; columns loaded past their squash load do, whether it fails or not."""
    if carried == 1:
        return crushing(structure.frame, axial)
    return crushing(structure.frame, structure.elastic.gravity.axial) or Failure(
        f"{stopped}, at {carried:.0%} of the load"
    )
