"""One combination of gravity and the earthquakes, and what a way of finding damage makes of it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

import numpy as np

from assessment.checks.demands import Direction
from assessment.checks.rows import Rows
from assessment.methods.linear.effects import Effects
from model_builders.sections.section import Section
from regulation.units import Array, Indices

GREATEST_RATIO = 999.0  # stands for a demand against no capacity


@dataclass(frozen=True, eq=False)
class Combination:
    name: str
    direction: Direction
    sway: Array  # in plan: the whole of the main earthquake, and the share of the other
    gravity: Effects
    earthquake: Effects  # with R_a = 1

    @cached_property
    def total(self) -> Effects:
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

    def by_axis(self, columns: dict[str, Array]) -> Rows:
        """Columns for each axis of bending, from names with a `{}` and arrays of (members, ends, axes)."""
        return {
            name.format("xy"[axis]): self.of(values)[:, axis] for axis in self.axes for name, values in columns.items()
        }


class Damage(Protocol):
    """A code's way from the elastic effects of one combination to the zones of the ductile sections."""

    axial: Array  # (members, ends): the forces at which the capacities are read
    strengths: Array  # there, as `Layout.strengths` gives them

    def rows(self, ends: Ends) -> Rows:
        """With `utilisation`, `_zone`, `_plane_zone` and `_clause`."""


def ratio_on_ellipse(moments: Array, capacities: Array) -> Array:
    """Demand over capacity in bending along two axes (the last), on the ellipse through the two capacities."""
    shares = np.where(np.abs(moments) > 1e-6, moments / np.maximum(capacities, 1e-9), 0.0)
    return np.minimum(np.hypot(shares[..., 0], shares[..., 1]), GREATEST_RATIO)
