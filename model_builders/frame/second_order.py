"""P-Δ as a negative stiffness between the floors that the columns join.

A column's load leans through its whole height, rigid joints included. Putting the effect in the members would miss the
joints' share, about a sixth of it where the beams yield.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from model_builders.frame.frame import Frame, factored
from model_builders.frame.stacks import floor_to_floor
from model_builders.frame.stiffness import Stiffness
from regulation.terms import LoadFactors
from regulation.units import Array

BASE = -1  # in place of the number of a free floor


@dataclass(frozen=True)
class Leaning:
    """The P-Δ of the columns between two free floors: -ΣN/h and -ΣN·r²/h, at the `centre` of their loads."""

    lower: int
    upper: int
    centre: tuple[float, float]
    sway: float
    twist: float


def leanings(frame: Frame, factors: LoadFactors, stiffness: Sequence[Stiffness]) -> list[Leaning]:
    """The leanings from the base up. The weight above a storey is shared as gravity loads its columns."""
    if not frame.building.analysis.p_delta:
        return []
    floors = frame.free_floors
    between = _columns_between_floors(frame)
    above = np.cumsum([factored(floor.load_moments[0], factors) for floor in reversed(floors)])[::-1]
    passing = np.zeros(len(floors))
    found = []
    for upper in reversed(range(len(floors))):
        groups = {lower: columns for (lower, top), columns in between.items() if top == upper}
        axial = {lower: np.array([stiffness[one].gravity_axial for one in own]) for lower, own in groups.items()}
        if sum(map(np.sum, axial.values())) <= 0:
            axial = {lower: np.ones(len(own)) for lower, own in groups.items()}
        scale = (above[upper] - passing[upper]) / (sum(map(np.sum, axial.values())) or 1.0)
        for lower, columns in groups.items():
            forces = scale * axial[lower]
            if forces.sum() > 0:
                passing[lower + 1 : upper] += forces.sum()
                found.append(_leaning(frame, lower, upper, columns, forces))
    return found[::-1]


def _columns_between_floors(frame: Frame) -> dict[tuple[int, int], list[int]]:
    found: dict[tuple[int, int], list[int]] = {}
    for stack in floor_to_floor(frame):
        foot = frame.joints[frame.members[stack[0]].joints[0]]
        head = frame.joints[frame.members[stack[-1]].joints[1]]
        lower, upper = (max(joint.level - 1 - frame.basements, BASE) for joint in (foot, head))
        if head.on_floor and upper > lower:
            found.setdefault((lower, upper), []).append(stack[-1])
    return found


def _leaning(frame: Frame, lower: int, upper: int, columns: list[int], forces: Array) -> Leaning:
    members = [frame.members[index] for index in columns]
    places = np.array([member.end[:2] for member in members])
    centre = forces @ places / forces.sum()
    # A wall's load is spread over its length, which adds its own radius of gyration.
    own = [np.trace(member.sections[1].inertia) / member.sections[1].outline.area for member in members]
    polar = float(forces @ (((places - centre) ** 2).sum(axis=1) + own))
    height = sum(floor.height for floor in frame.free_floors[lower + 1 : upper + 1])
    x, y = centre.tolist()
    return Leaning(lower, upper, (x, y), -float(forces.sum()) / height, -max(polar, 0.0) / height)


def drift_operator(frame: Frame, storey: int, point: tuple[float, float], lower: int | None = None) -> Array:
    """The matrix (3, free floors · 3) that gives a free storey's drift along x, y and about z at a point.

    It is measured from the floor below, or from the floor `lower`.
    """
    floors = frame.free_floors
    operator = np.zeros((3, len(floors), 3))
    for index, sign in ((storey, 1), (storey - 1 if lower is None else lower, -1)):
        if index != BASE:
            x, y = np.subtract(point, floors[index].centre)
            operator[:, index] = sign * np.array([(1, 0, -y), (0, 1, x), (0, 0, 1)])
    return operator.reshape(3, -1)


def geometric_stiffness(frame: Frame, factors: LoadFactors, stiffness: Sequence[Stiffness]) -> Array:
    """The leanings as a matrix on the floors' freedoms."""
    size = 3 * len(frame.free_floors)
    matrix = np.zeros((size, size))
    for leaning in leanings(frame, factors, stiffness):
        drift = drift_operator(frame, leaning.upper, leaning.centre, leaning.lower)
        matrix += drift.T @ np.diag([leaning.sway, leaning.sway, leaning.twist]) @ drift
    return matrix
