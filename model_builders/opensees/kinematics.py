"""The deformations of a model's elements from its freedoms, for the methods that need the tangent stiffness."""

import numpy as np

from model_builders.frame.frame import Frame
from model_builders.frame.freedoms import Freedoms, compatibility, local_z
from model_builders.opensees.tangent import Kinematics
from regulation.units import Array


def kinematics_of(frame: Frame, geometric: Array | None) -> Kinematics:
    """For the members' segments, the struts, the braces and the sills, in the model's order.

    `geometric` is the floors' P-Δ stiffness, if there is any.
    """
    freedoms = Freedoms.of(frame)
    floor_count = 3 * len(frame.free_floors)
    members = [(segment, local_z(member)) for member in frame.members for segment in member.segments]
    bars = [diagonal for infill in frame.infills if infill.strut for diagonal in infill.diagonals]
    bars += [brace.segments[0] for brace in frame.braces] + [sill.link for sill in frame.sills]
    values, rows, columns = compatibility(frame, freedoms, members + [(bar, local_z(None)) for bar in bars])
    return Kinematics(
        values=values,
        rows=rows,
        columns=columns,
        shape=(6 * (len(members) + len(bars)), freedoms.count),
        swaying=np.arange(0, floor_count, 3 if frame.axes == (0,) else 1),
        geometric=np.zeros((floor_count, floor_count)) if geometric is None else geometric,
        masses=frame.masses,
        strut_lengths=np.array([bar.length for bar in bars]),
    )
