"""The deformations of a model's elements from its freedoms, for the methods that need the tangent stiffness."""

import numpy as np

from model_builders.frame.frame import Frame, Segment
from model_builders.frame.second_order import geometric_stiffness
from model_builders.opensees.tangent import Kinematics
from regulation.terms import LoadFactors
from regulation.units import Array, Indices

_HELD = -1


def kinematics_of(frame: Frame, gravity: LoadFactors | None) -> Kinematics:
    """For the members' segments the struts and the braces, in the model's order. With no gravity there is no P-Δ."""
    plane, floor_count = frame.axes == (0,), 3 * len(frame.free_floors)
    # Each joint has three freedoms of its floor and three of its own.
    freedoms = np.full((len(frame.joints), 6), _HELD)
    to_joint = np.tile(np.eye(6), (len(frame.joints), 1, 1))
    count = floor_count
    for index, joint in enumerate(frame.joints):
        if (floor := joint.level - 1 - frame.basements) >= 0:
            x, y = np.subtract(joint.position[:2], frame.free_floors[floor].centre)
            freedoms[index, [0, 1, 5]] = (3 * floor, _HELD, _HELD) if plane else 3 * floor + np.arange(3)
            to_joint[index, :2, 5] = -y, x
        for own in () if joint.fixed else (2, 4) if plane else (2, 3, 4):
            freedoms[index, own], count = count, count + 1
    up = np.array([0.0, 0.0, 1.0])
    pieces = [
        (segment, up if member.is_beam else np.array([-member.heading[1], member.heading[0], 0.0]))
        for member in frame.members
        for segment in member.segments
    ] + [(diagonal, up) for infill in frame.infills if infill.strut for diagonal in infill.diagonals]
    pieces += [(brace.segments[0], up) for brace in frame.braces]
    blocks = np.array([_deformations(frame, segment, local_z, to_joint) for segment, local_z in pieces])
    columns: Indices = np.array([freedoms[list(segment.joints)].ravel() for segment, _ in pieces])
    element, row, column = np.nonzero((np.abs(blocks) > 1e-12) & (columns[:, None] != _HELD))
    return Kinematics(
        values=blocks[element, row, column],
        rows=6 * element + row,
        columns=columns[element, column],
        shape=(6 * len(pieces), count),
        swaying=np.arange(0, floor_count, 3 if plane else 1),
        geometric=geometric_stiffness(frame, gravity) if gravity else np.zeros((floor_count, floor_count)),
        masses=frame.masses,
        strut_lengths=np.array(
            [segment.length for segment, _ in pieces[sum(len(m.segments) for m in frame.members) :]]
        ),
    )


def _deformations(frame: Frame, segment: Segment, local_z: Array, to_joint: Array) -> Array:
    """(6, 12): OpenSees' basic deformations (stretch, two rotations about z, two about y, twist)."""
    x = np.subtract(segment.end, segment.start) / segment.length
    y = np.cross(local_z, x)
    y /= np.linalg.norm(y)
    axes = np.kron(np.eye(2), np.array([x, y, np.cross(x, y)]))
    ends = []
    for joint, point in zip(segment.joints, (segment.start, segment.end), strict=True):
        offset = np.eye(6)
        offset[:3, 3:] = np.cross(np.eye(3), np.subtract(point, frame.joints[joint].position)).T
        ends.append(axes @ offset @ to_joint[joint])
    first, second = np.hstack([ends[0], np.zeros((6, 6))]), np.hstack([np.zeros((6, 6)), ends[1]])
    moved = second - first
    chord_z, chord_y = moved[1] / segment.length, -moved[2] / segment.length
    return np.array(
        [moved[0], first[5] - chord_z, second[5] - chord_z, first[4] - chord_y, second[4] - chord_y, moved[3]]
    )
