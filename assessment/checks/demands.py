"""What a method hands to the checks."""

from dataclasses import dataclass

import numpy as np

from model_builders.description.faults import refusal
from model_builders.opensees.state import State
from regulation.terms import LoadFactors


@dataclass(frozen=True)
class Direction:
    axis: int
    sign: int

    @classmethod
    def parse(cls, text: str) -> "Direction":
        word = text.strip().upper().replace("−", "-")
        if word not in ("X", "Y", "+X", "-X", "+Y", "-Y"):
            raise refusal("direction", f"expected +X, -X, +Y or -Y, got {text!r}")
        return cls("XY".index(word[-1]), -1 if word[0] == "-" else 1)

    def __str__(self) -> str:
        return f"{'+' if self.sign > 0 else '-'}{'XY'[self.axis]}"


def directions(axes: tuple[int, ...]) -> list[Direction]:
    """Both ways along each axis (15.4.4)."""
    return [Direction(axis, sign) for axis in axes for sign in (1, -1)]


@dataclass(frozen=True, eq=False)
class Demand:
    """The state of the members under gravity and one combination of the horizontal earthquakes."""

    combination: str
    state: State
    gravity: State
    factors: LoadFactors
    strains_are_read: bool = False  # from the fibres of the columns and walls


def combined(gravity: State, main: State, other: State, share: float) -> State:
    """Gravity, the whole of one earthquake's increment and a share of the other's (5.2.2.3a)."""
    summed = State.combine(lambda g, first, second: first + share * (second - g), gravity, main, other)
    # Peak strains are magnitudes, so the second earthquake cannot take any away.
    summed.strains[...] = np.maximum(summed.strains, main.strains)
    return summed
