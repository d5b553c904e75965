"""Where the hinges of time history are stronger than their sections."""

from collections.abc import Sequence

import numpy as np

from assessment.checks.verdict import Finding, row_labels, some_names
from model_builders.frame.frame import Frame
from regulation.terms import Condition

_HIGH_AXIAL_RATIO = 0.4  # N/(A_c·f_c), about that of the balanced point, past which the concrete gives the moment


def hinge_conditions(frame: Frame, findings: Sequence[Finding]) -> list[Condition]:
    """One if a heavily loaded column yields, since the concrete of a cyclic hinge hardens."""
    sections = [part.sections[1] for part in frame.parts]
    forces = _HIGH_AXIAL_RATIO * np.array([one.outline.area * one.concrete_strength for one in sections])
    names: list[str] = []
    for rows in (finding.rows for finding in findings if finding.rows):
        turned = [np.nan_to_num(rows[name]) != 0 for name in ("theta_p_x_rad", "theta_p_y_rad") if name in rows]
        is_heavy = (rows["kind"] == "column") & (rows["N_kN"] > forces[rows["_member"]])
        names += row_labels(rows, is_heavy & np.any(turned, axis=0))
    if not names:
        return []
    message = (
        "These columns yield under an axial force of over 0.4·Ac·fc, where the hinges of time history are too strong: "
        f"{some_names(list(dict.fromkeys(names)))}; the fibre model has no such error."
    )
    return [Condition(frame.edition.clauses.rotation, False, message)]
