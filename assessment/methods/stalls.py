"""What to tell the user of a push that the solver could not finish: where it was, and what to try."""

import numpy as np

from model_builders.frame.frame import Frame
from model_builders.opensees.pushing import PushResponse
from model_builders.opensees.state import State

_UNTRIED_STEPS = 10  # times the file's; a push that starts again has tried up to eight times as many


def member_label(frame: Frame, index: int) -> str:
    member = frame.members[index]
    return f"{frame.floors[member.storey].name}: {member.name}"


def stall_advice(frame: Frame, response: PushResponse) -> str:
    """A clause that names the member at fault, and the settings that may get past it."""
    member = response.stalled_member
    member = deforming_most(frame, response.states) if member is None else member
    label = member_label(frame, member)
    if response.out_of_time:
        return f"the hardest member was {label}; try a longer time_limit under analysis"
    steps = _UNTRIED_STEPS * frame.building.analysis.steps
    advice = f"check the section and loads of {label}, or try steps: {steps} under analysis"
    return advice if frame.building.system == "steel" else f"{advice}, or the other model"


def deforming_most(frame: Frame, states: State) -> int:
    """The member whose hinges turned the most in the last sound step, or else the one that is nearest to crushing."""
    rotations = np.abs(states.rotation)
    turned = (rotations[-1] - rotations[-2] if len(rotations) > 1 else rotations[-1]).max(axis=(1, 2))
    if turned.max() > 0:
        return int(turned.argmax())
    return int((states.axial[-1] / [member.sections[1].squash_load for member in frame.members]).argmax())
