"""The elastic moments of a frame's beams under vertical loads, with the floors held against sway.

Bars are assumed before there is a model, so this is solved here and not in OpenSees.
"""

import numpy as np

from model_builders.frame.frame import BEAM_POINTS, Frame, Member, Segment, factored
from model_builders.frame.freedoms import HELD, Freedoms, compatibility, local_z
from model_builders.frame.stiffness import Stiffness, effective_stiffness, segment_stiffness
from regulation.terms import LoadFactors
from regulation.units import Array

_PIN = 1e6  # the flexibility of a pinned end, over that of the beam


def beam_moments(frame: Frame, factors: LoadFactors) -> dict[Segment, Array]:
    """For each segment of each beam, the sagging moments at its `BEAM_POINTS`, in kNm; none for a mechanism."""
    from scipy import sparse
    from scipy.sparse.linalg import splu

    elements = [
        (member, segment, segment_stiffness(member, segment, own))
        for member, own in zip(frame.members, effective_stiffness(frame), strict=True)
        for segment in member.segments
    ]
    freedoms = Freedoms.of(frame)
    count = len(elements)
    values, rows, columns = compatibility(frame, freedoms, [(segment, local_z(one)) for one, segment, _ in elements])
    own = slice(3 * len(frame.free_floors), None)
    to_elements = sparse.csc_array((values, (rows, columns)), shape=(6 * count, freedoms.count))[:, own]
    blocks = np.linalg.inv([_flexibility(*element) for element in elements])
    stiffness = sparse.bsr_array((blocks, np.arange(count), np.arange(count + 1)))
    free_rotations = np.ravel([_end_rotations(segment, one, factors) for _, segment, one in elements])
    loads = _joint_loads(frame, freedoms, factors)[own] + to_elements.T @ (stiffness @ free_rotations)
    try:
        moved = splu(sparse.csc_array(to_elements.T @ stiffness @ to_elements)).solve(loads) if len(loads) else loads
    except RuntimeError:
        return {}
    forces = (stiffness @ (to_elements @ moved - free_rotations)).reshape(count, 6)
    return {
        segment: basic[3] * (1 - BEAM_POINTS) - basic[4] * BEAM_POINTS + segment.simple_moments(factors, BEAM_POINTS)
        for (member, segment, _), basic in zip(elements, forces, strict=True)
        if member.is_beam
    }


def _flexibility(member: Member, segment: Segment, stiffness: Stiffness) -> Array:
    length = segment.length
    matrix = np.zeros((6, 6))
    matrix[0, 0], matrix[5, 5] = length / stiffness.axial, length / stiffness.torsion
    for axis, block in enumerate((slice(1, 3), slice(3, 5))):
        bending = length / (6 * stiffness.flexure[axis, axis]) * np.array([(2, -1), (-1, 2)])
        matrix[block, block] = bending + 1 / (stiffness.shear[axis] * length)
    for end, outermost in enumerate((member.segments[0], member.segments[-1])):
        if member.pinned[end] and segment is outermost:
            matrix[3 + end, 3 + end] *= _PIN
    return matrix


def _end_rotations(segment: Segment, stiffness: Stiffness, factors: LoadFactors) -> Array:
    """The basic deformations of a segment that is simply supported under its loads."""
    loads, at = segment.point_loads(factors)
    shares = loads * at * (1 - at) * segment.length**2 / (6 * stiffness.flexure[1, 1])
    return np.array([0.0, 0.0, 0.0, shares @ (2 - at), -shares @ (1 + at), 0.0])


def _joint_loads(frame: Frame, freedoms: Freedoms, factors: LoadFactors) -> Array:
    """The loads on the freedoms, with the reactions of the simply supported segments."""
    downward = factored(frame.joint_loads, factors)
    for segment in (segment for member in frame.members if member.is_beam for segment in member.segments):
        loads, at = segment.point_loads(factors)
        for joint, seat, share in zip(segment.joints, (segment.start, segment.end), (1 - at, at), strict=True):
            downward[joint] += loads @ share * np.array([1, *np.subtract(seat, frame.joints[joint].position)[:2]])
    forces = downward[:, [0, 2, 1]] * (-1, -1, 1)
    numbers = freedoms.numbers[:, 2:5]
    vector = np.zeros(freedoms.count)
    vector[numbers[numbers != HELD]] = forces[numbers != HELD]
    return vector
