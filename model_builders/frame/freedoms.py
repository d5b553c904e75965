"""The freedoms of a frame's joints, and the deformations that they give its elements."""

from dataclasses import dataclass

import numpy as np

from model_builders.frame.frame import XYZ, Frame, Member, Segment
from regulation.units import Array, Indices

HELD = -1
_UP = (0.0, 0.0, 1.0)


@dataclass(frozen=True, eq=False)
class Freedoms:
    """The numbers of a frame's freedoms: the three of each free floor, and then the joints' own."""

    numbers: Indices  # (joints, 6), `HELD` where there is none
    to_joint: Array  # (joints, 6, 6): a joint's displacements from its freedoms
    count: int

    @classmethod
    def of(cls, frame: Frame) -> "Freedoms":
        """Number the freedoms of a frame."""
        plane = frame.axes == (0,)
        count = 3 * len(frame.free_floors)
        numbers = np.full((len(frame.joints), 6), HELD)
        to_joint = np.tile(np.eye(6), (len(frame.joints), 1, 1))
        for index, joint in enumerate(frame.joints):
            if joint.on_floor and (floor := joint.level - 1 - frame.basements) >= 0:
                x, y = np.subtract(joint.position[:2], frame.free_floors[floor].centre)
                numbers[index, [0, 1, 5]] = (3 * floor, HELD, HELD) if plane else 3 * floor + np.arange(3)
                to_joint[index, :2, 5] = -y, x
            for own in joint.own_freedoms:
                if not plane or own in (0, 2, 4):
                    numbers[index, own] = count
                    count = count + 1
        return cls(numbers, to_joint, count)


def local_z(member: Member | None) -> XYZ:
    """The v axis of a member's section; upright in a beam, and in a bar that is no member."""
    return _UP if member is None or member.is_beam else (-member.heading[1], member.heading[0], 0.0)


def compatibility(
    frame: Frame, freedoms: Freedoms, elements: list[tuple[Segment, XYZ]]
) -> tuple[Array, Indices, Indices]:
    """The values, rows and columns of the sparse matrix from the freedoms to six deformations of each element.

    They are OpenSees' basic ones: the stretch, two rotations about z, two about y, and the twist.
    """
    joints = np.array([segment.joints for segment, _ in elements])
    points = np.array([(segment.start, segment.end) for segment, _ in elements])
    lengths = np.linalg.norm(points[:, 1] - points[:, 0], axis=1)[:, None]
    x = (points[:, 1] - points[:, 0]) / lengths
    y = np.cross([z for _, z in elements], x)
    y /= np.linalg.norm(y, axis=1, keepdims=True)
    axes = np.zeros((len(elements), 1, 6, 6))
    axes[:, 0, :3, :3] = axes[:, 0, 3:, 3:] = np.stack([x, y, np.cross(x, y)], axis=1)
    arms = points - np.array([joint.position for joint in frame.joints])[joints]
    offsets = np.tile(np.eye(6), (len(elements), 2, 1, 1))
    offsets[..., :3, 3:] = np.cross(np.eye(3), arms[:, :, None]).swapaxes(-1, -2)
    ends = axes @ offsets @ freedoms.to_joint[joints]
    first, second = np.zeros((2, 6, len(elements), 12))
    first[..., :6], second[..., 6:] = ends[:, 0].swapaxes(0, 1), ends[:, 1].swapaxes(0, 1)
    moved = second - first
    chord_z = moved[1] / lengths
    chord_y = -moved[2] / lengths
    blocks = np.stack(
        [moved[0], first[5] - chord_z, second[5] - chord_z, first[4] - chord_y, second[4] - chord_y, moved[3]], axis=1
    )
    columns = freedoms.numbers[joints].reshape(-1, 12)
    element, row, column = np.nonzero((np.abs(blocks) > 1e-12) & (columns[:, None] != HELD))
    return blocks[element, row, column], 6 * element + row, columns[element, column]
