"""One combination of gravity and the earthquakes, and what a way of finding damage makes of it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

import numpy as np

from assessment.checks.demands import Direction
from assessment.checks.figures import GREATEST_RATIO, by_axis
from assessment.checks.flexure import Damage
from assessment.methods.linear.effects import Effects
from model_builders.sections.section import Section
from regulation.units import Array, Indices


@dataclass(frozen=True, eq=False)
class Combination:
    """Gravity, one earthquake, and the code's share of the one at right angles."""

    name: str
    direction: Direction
    sway: Array  # in plan: the whole of the main earthquake, and the share of the other
    gravity: Effects
    earthquake: Effects  # with R_a = 1

    @cached_property
    def total(self) -> Effects:
        """The effects of gravity and the earthquakes together."""
        return self.gravity + self.earthquake


@dataclass(frozen=True, eq=False)
class Ends:
    """Member ends that share a section, with the outcome of their shear check."""

    section: Section
    axes: tuple[int, ...]
    members: Indices
    ends: Indices
    shear_ratio: Array  # (rows, axes): Ve/(bw·d·fctm)

    def of(self, values: Array) -> Array:
        """These rows of an array that begins with (members, ends)."""
        return values[self.members, self.ends]

    def by_axis(self, values: Array) -> dict[str, Array]:
        """These rows of an array of (members, ends, axes), for each axis of bending."""
        return by_axis(self.of(values), self.axes)


class DamageMethod(Protocol):
    """A code's way from the elastic effects of one combination to the zones of the ductile sections."""

    axial: Array  # (members, ends): the forces at which the capacities are read
    strengths: Array  # there, as `Layout.strengths` gives them

    def at(self, ends: Ends) -> Damage:
        """The damage of some ends."""


def ratio_on_ellipse(moments: Array, capacities: Array) -> Array:
    """Demand over capacity in bending along two axes (the last), on the ellipse through the two capacities."""
    shares = np.where(np.abs(moments) > 1e-6, moments / np.maximum(capacities, 1e-9), 0.0)
    return np.minimum(np.hypot(shares[..., 0], shares[..., 1]), GREATEST_RATIO)
