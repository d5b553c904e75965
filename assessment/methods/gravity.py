"""Whether a building stands at all, and the finding for a direction that has no demands."""

from dataclasses import dataclass, replace

import numpy as np

from assessment.checks.demands import Direction
from assessment.checks.finding import Finding
from assessment.findings.levels import Governing
from assessment.methods.method import drift_operators, nothing_found
from assessment.methods.stalls import deforming_most, member_label
from assessment.methods.structure import Structure
from model_builders.frame.frame import Frame
from model_builders.opensees.beam_mesh import mechanisms
from model_builders.opensees.state import State
from regulation.messages import Message
from regulation.terms import Condition
from regulation.units import Array


@dataclass(frozen=True)
class Failure:
    """Why an analysis gave nothing."""

    why: Message
    unstable: bool = False  # under its own weight
    members: tuple[str, ...] = ()  # that give way, as "storey: member"

    def finding(self, frame: Frame, way: Direction) -> Finding:
        """The direction is undetermined or, if the building is unstable, has collapsed."""
        if not self.unstable:
            return nothing_found(way, self.why)
        why = Message("The building cannot carry its own weight: {why}.", why=self.why)
        collapsed = Governing(clause=frame.edition.clauses.gravity, why=why, members=self.members)
        return replace(nothing_found(way, self.why), collapsed=collapsed)


def buckling(structure: Structure) -> Failure:
    """The failure of a building whose P-Δ outweighs its stiffness. It names the storey that sways most."""
    frame = structure.frame
    geometric = structure.geometric_stiffness(frame.edition.loads.mass_factors(frame.building.use))
    values, shapes = np.linalg.eig(-structure.elastic.flexibility @ geometric)
    drifts = np.abs(drift_operators(frame) @ shapes[:, values.real.argmax()].real)
    storey = frame.basements + int(drifts.max(axis=(1, 2)).argmax())
    members = _labels(frame, frame.under_floors[storey])
    return Failure(Message("it buckles under P-Δ, on {members:some}", members=members), True, members)


def crushing(frame: Frame, axial: Array) -> Failure | None:
    """The failure of a building in which one of these axial forces, in kN, passes a squash load."""
    crushed = [index for index, member in enumerate(frame.members) if axial[index] > member.sections[1].squash_load]
    if not crushed:
        return None
    members = (frame.members[index] for index in crushed)
    names = (Message("{member} in {storey}", member=one.name, storey=frame.floors[one.storey].name) for one in members)
    why = Message("gravity alone crushes {members:some}", members=dict.fromkeys(names))
    return Failure(why, True, _labels(frame, crushed))


def overloaded_beams(structure: Structure) -> tuple[str, ...]:
    """The beams that G + nQ alone makes mechanisms, as "storey: member"."""
    return _labels(structure.frame, mechanisms(structure.frame, structure.elastic.beam_moments))


def gravity_conditions(structure: Structure) -> list[Condition]:
    """Only the hardening of its hinges holds such a beam up in a model, and its zone need not show that."""
    if not (beams := overloaded_beams(structure)):
        return []
    message = Message(
        "These beams cannot carry their gravity loads: {members:some}; check their bars and their loads.", members=beams
    )
    return [Condition(structure.frame.edition.clauses.gravity, False, message)]


def gravity_failure(structure: Structure, state: State, carried: float, stopped: Message | None) -> Failure | None:
    """A solver that fails proves nothing; members loaded past their strength do. `state` is the last sound one."""
    frame = structure.frame
    if carried == 1:
        return crushing(frame, state.axial)
    if crushed := crushing(frame, structure.elastic.gravity.axial):
        return crushed
    if beams := overloaded_beams(structure):
        return Failure(Message("gravity alone makes mechanisms of {members:some}", members=beams), True, beams)
    member = member_label(frame, deforming_most(frame, State.stack([state if carried else structure.elastic.gravity])))
    why = Message(
        "{why}, at {share:.0%} of the load; check the section and loads of {member}",
        why=stopped,
        share=carried,
        member=member,
    )
    return Failure(why)


def _labels(frame: Frame, members: list[int]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(member_label(frame, index) for index in members))
