"""Where the points of a building go when its floors sway, for the 3D view. Only the floors' movement is known."""

import numpy as np

from model_builders.frame.frame import Frame
from model_builders.frame.stacks import floor_to_floor
from regulation.units import Array


def point_moves(frame: Frame, floors: Array, points: Array) -> Array:
    """The move of each point along x and y in m, in a straight line between the floors.

    `floors` is (free floors, 3): their moves along x and y in m, and their twist in rad.
    """
    moves = np.vstack([np.zeros((frame.basements + 1, 3)), floors])
    centres = np.array([(0.0, 0.0), *(floor.centre for floor in frame.floors)])
    at_origin = moves[:, :2] - moves[:, 2:] * centres[:, ::-1] * (-1, 1)
    levels = [0.0, *(floor.level for floor in frame.floors)]
    x, y, twist = (np.interp(points[:, 2], levels, values) for values in (*at_origin.T, moves[:, 2]))
    return np.column_stack([x - twist * points[:, 1], y + twist * points[:, 0]])


def swayed_joints(frame: Frame, floors: Array) -> Array:
    """The place of each joint in m. A column is straight between its floors, except where a sill keeps it back."""
    places = np.array([joint.position for joint in frame.joints])
    moves = point_moves(frame, floors, places)
    for stack in floor_to_floor(frame):
        foot, *inner, head = frame.members[stack[0]].joints[0], *(frame.members[index].joints[1] for index in stack)
        for joint in inner:
            share = (places[joint, 2] - places[foot, 2]) / (places[head, 2] - places[foot, 2])
            moves[joint] = moves[foot] + share * (moves[head] - moves[foot])
    for sill in frame.sills:
        (joint, anchor), way = sill.link.joints, np.subtract(sill.link.end, sill.link.start)[:2]
        (held,) = point_moves(frame, floors, np.array([(*places[joint, :2], places[anchor, 2])]))
        moves[joint] += way * (way @ (held - moves[joint]))
    places[:, :2] += moves
    return places
