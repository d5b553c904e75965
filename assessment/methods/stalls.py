"""What to tell the user of a push that the solver could not finish: where it was, and what to try."""

import numpy as np

from model_builders.frame.frame import Frame
from model_builders.opensees.pushing import PushResponse
from model_builders.opensees.state import State
from regulation.messages import Message

_UNTRIED_STEPS = 10  # times the file's; a push that starts again has tried up to eight times as many


def member_label(frame: Frame, index: int) -> str:
    """A member by its number, as "storey: member"."""
    member = frame.members[index]
    return f"{frame.floors[member.storey].name}: {member.name}"


def stall_advice(frame: Frame, response: PushResponse) -> Message:
    """A clause that names the member at fault, and the settings that may get past it."""
    member = response.stalled_member
    member = deforming_most(frame, response.states) if member is None else member
    label = member_label(frame, member)
    if response.out_of_time:
        return Message("the hardest member was {member}; try a longer time_limit under analysis", member=label)
    steps = _UNTRIED_STEPS * frame.building.analysis.steps
    advice = Message(
        "check the section and loads of {member}, or try steps: {steps} under analysis", member=label, steps=steps
    )
    has_one_model = any(member.is_steel for member in frame.members)
    return advice if has_one_model else Message("{advice}, or the other model", advice=advice)


def deforming_most(frame: Frame, states: State) -> int:
    """The member whose hinges turned the most in the last sound step, or else the one that is nearest to crushing."""
    rotations = np.abs(states.rotation)
    turned = (rotations[-1] - rotations[-2] if len(rotations) > 1 else rotations[-1]).max(axis=(1, 2))
    if turned.max() > 0:
        return int(turned.argmax())
    return int((states.axial[-1] / [member.sections[1].squash_load for member in frame.members]).argmax())
