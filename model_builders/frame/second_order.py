"""P-Δ as a negative stiffness of each storey.

The weight above a storey leans on it through the whole storey height, rigid joints included. Putting it on the columns
would miss the joints' share, about a sixth of the effect where the beams yield.
"""

from dataclasses import dataclass

import numpy as np

from model_builders.frame.frame import Frame, factored
from regulation.terms import LoadFactors
from regulation.units import Array


@dataclass(frozen=True)
class Leaning:
    """Stiffnesses at `centre`, the centroid of the weight above a storey. Both are zero or negative."""

    centre: tuple[float, float]
    sway: float
    twist: float


def leanings(frame: Frame, factors: LoadFactors) -> list[Leaning]:
    """For each storey above the base."""
    floors = frame.free_floors
    above = np.cumsum([factored(floor.load_moments, factors) for floor in reversed(floors)], axis=0)[::-1]
    found = []
    for floor, (weight, *first, polar) in zip(floors, above, strict=True):
        if weight <= 0 or not frame.building.analysis.p_delta:
            found.append(Leaning(floor.centre, 0.0, 0.0))
            continue
        x, y = (float(moment / weight) for moment in first)
        twist = max(0.0, polar - weight * (x * x + y * y))
        found.append(Leaning((x, y), float(-weight / floor.height), float(-twist / floor.height)))
    return found


def drift_operator(frame: Frame, storey: int, point: tuple[float, float]) -> Array:
    """(3, free floors · 3): the drift of a storey above the base along x, y and about z, at a point in plan."""
    floors = frame.free_floors
    operator = np.zeros((3, len(floors), 3))
    for index, sign in ((storey, 1), (storey - 1, -1)):
        if index >= 0:
            x, y = np.subtract(point, floors[index].centre)
            operator[:, index] = sign * np.array([(1, 0, -y), (0, 1, x), (0, 0, 1)])
    return operator.reshape(3, -1)


def geometric_stiffness(frame: Frame, factors: LoadFactors) -> Array:
    """The same, as a matrix on the floors' freedoms."""
    size = 3 * len(frame.free_floors)
    matrix = np.zeros((size, size))
    for storey, leaning in enumerate(leanings(frame, factors)):
        drift = drift_operator(frame, storey, leaning.centre)
        matrix += drift.T @ np.diag([leaning.sway, leaning.sway, leaning.twist]) @ drift
    return matrix
