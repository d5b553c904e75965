"""What an analysis gives back: plain arrays, in the sign conventions of `sections/section.py`."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields
from typing import Self

import numpy as np

from regulation.units import Array

COMPRESSION, TENSION, BEAM_MOMENT, BEAM_SHEAR = range(4)  # the last axis of `State.peaks`


@dataclass(frozen=True, eq=False)
class State:
    """The structure at one instant or, with one more leading axis, at many. Stations are start, span and end."""

    floors: Array  # (free floors, 3): x, y and rotation at the centres of mass
    axial: Array  # (members,), compression positive
    shear: Array  # (members, stations, axes); in a column, positive where it resists sway towards + of that axis
    moment: Array  # (members, stations, axes); in a beam's span, the greatest sagging
    rotation: Array  # (members, stations, axes), plastic
    strains: Array  # (members, stations, checked fibres) where a model has fibres to read; else zero
    struts: Array  # (infills, 2): the horizontal force that each panel carries
    braces: Array  # (braces, 2): the tension and the stretch
    peaks: Array  # (members, 4): the greatest of each force in a member; in a worst state, on the way to it too

    @classmethod
    def combine(cls, function: Callable[..., Array], *states: Self) -> Self:
        """Apply a function to the like arrays of several states."""
        return cls(*(function(*(getattr(state, field.name) for state in states)) for field in fields(cls)))

    @classmethod
    def stack(cls, states: Sequence[Self]) -> Self:
        """Many states as one, along a new leading axis."""
        return cls.combine(lambda *arrays: np.stack(arrays), *states)

    def __getitem__(self, index: int | slice) -> Self:
        return self.combine(lambda array: array[index], self)

    def between(self, position: float) -> Self:
        """The state at a fractional index among many, by linear interpolation."""
        low = int(position)
        high = min(low + 1, len(self.axial) - 1)
        share = position - low
        return self.combine(lambda array: array[low] + share * (array[high] - array[low]), self)
