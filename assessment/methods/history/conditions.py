"""Where the hinges of time history are stronger than their sections."""

from collections.abc import Sequence

import numpy as np

from assessment.checks.concrete import SectionFigures
from assessment.checks.finding import Finding, labels_among
from assessment.checks.flexure import HingeFigures
from model_builders.frame.frame import Frame
from regulation.messages import Message
from regulation.terms import Condition
from regulation.units import Flags

_HIGH_AXIAL_RATIO = 0.4  # N/(A_c·f_c), about that of the balanced point, past which the concrete gives the moment


def hinge_conditions(frame: Frame, findings: Sequence[Finding]) -> list[Condition]:
    """A condition if a heavily loaded column yields, since the concrete of a cyclic hinge hardens."""
    sections = [part.sections[1] for part in frame.parts]
    forces = _HIGH_AXIAL_RATIO * np.array([one.outline.area * one.concrete_strength for one in sections])
    names: list[Message] = []
    for checks in (finding.checks for finding in findings):
        axial = checks.values(SectionFigures, lambda section: section.axial, absent=0.0)
        is_heavy = (checks.kind == "column") & (axial > forces[checks.part])
        names += labels_among(frame, checks, is_heavy & checks.values(HingeFigures, _has_yielded, absent=False))
    if not names:
        return []
    message = Message(
        "These columns yield under an axial force of over 0.4·Ac·fc, where the hinges of time history are too strong: "
        "{members:some}; the fibre model has no such error.",
        members=dict.fromkeys(names),
    )
    return [Condition(frame.edition.clauses.rotation, False, message)]


def _has_yielded(hinge: HingeFigures) -> Flags:
    turned: Flags = np.any(list(hinge.plastic_rotation.values()), axis=0)
    return turned
