"""Whether a building stands at all, and the finding for a direction that has no demands."""

from dataclasses import dataclass

import numpy as np

from assessment.checks.demands import Direction
from assessment.checks.verdict import Finding, some_names
from assessment.methods.method import drift_operators
from assessment.methods.stalls import deforming_most, member_label
from assessment.methods.structure import Structure
from assessment.result import Case, Governing
from model_builders.frame.frame import Frame
from model_builders.opensees.beam_mesh import mechanisms
from model_builders.opensees.state import State
from regulation.terms import UNDETERMINED, Condition
from regulation.units import Array


@dataclass(frozen=True)
class Failure:
    """Why an analysis gave nothing."""

    why: str
    unstable: bool = False  # under its own weight
    members: tuple[str, ...] = ()  # that give way, as "storey: member"

    def finding(self, frame: Frame, way: Direction) -> Finding:
        why = f"The building cannot carry its own weight: {self.why}."
        clause = frame.edition.clauses.gravity
        collapsed = Governing(clause=clause, why=why, members=self.members) if self.unstable else None
        case = Case(direction=str(way), performance=UNDETERMINED, reached=False, stopped=self.why)
        return Finding(case, {}, self.why, collapsed)


def buckling(structure: Structure) -> Failure:
    """Of a building whose P-Δ outweighs its stiffness. It names the storey that sways most as it buckles."""
    frame = structure.frame
    geometric = structure.geometric_stiffness(frame.edition.loads.mass_factors(frame.building.use))
    values, shapes = np.linalg.eig(-structure.elastic.flexibility @ geometric)
    drifts = np.abs(drift_operators(frame) @ shapes[:, values.real.argmax()].real)
    storey = frame.basements + int(drifts.max(axis=(1, 2)).argmax())
    members = _labels(frame, frame.under_floors[storey])
    return Failure(f"it buckles under P-Δ, on {some_names(members)}", True, members)


def crushing(frame: Frame, axial: Array) -> Failure | None:
    crushed = [index for index, member in enumerate(frame.members) if axial[index] > member.sections[1].squash_load]
    names = dict.fromkeys(f"{frame.members[i].name} in {frame.floors[frame.members[i].storey].name}" for i in crushed)
    return Failure(f"gravity alone crushes {some_names(list(names))}", True, _labels(frame, crushed)) if names else None


def overloaded_beams(structure: Structure) -> tuple[str, ...]:
    """The beams that G + nQ alone makes mechanisms, as "storey: member"."""
    return _labels(structure.frame, mechanisms(structure.frame, structure.elastic.beam_moments))


def gravity_conditions(structure: Structure) -> list[Condition]:
    """Only the hardening of its hinges holds such a beam up in a model, and its zone need not show that."""
    if not (beams := overloaded_beams(structure)):
        return []
    message = f"These beams cannot carry their gravity loads: {some_names(beams)}; check their bars and their loads."
    return [Condition(structure.frame.edition.clauses.gravity, False, message)]


def gravity_failure(structure: Structure, state: State, carried: float, stopped: str | None) -> Failure | None:
    """A solver that fails proves nothing; members loaded past their strength do. `state` is the last sound one."""
    frame = structure.frame
    if carried == 1:
        return crushing(frame, state.axial)
    if crushed := crushing(frame, structure.elastic.gravity.axial):
        return crushed
    if beams := overloaded_beams(structure):
        return Failure(f"gravity alone makes mechanisms of {some_names(beams)}", True, beams)
    member = member_label(frame, deforming_most(frame, State.stack([state if carried else structure.elastic.gravity])))
    return Failure(f"{stopped}, at {carried:.0%} of the load; check the section and loads of {member}")


def _labels(frame: Frame, members: list[int]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(member_label(frame, index) for index in members))
