"""What a method hands to the checks."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from model_builders.description.faults import refusal
from model_builders.opensees.state import BEAM_SHEAR, COMPRESSION, TENSION, State
from regulation.messages import Message
from regulation.terms import LoadFactors
from regulation.units import Array, Indices


@dataclass(frozen=True)
class Direction:
    """The way that an earthquake acts, along the plan's X (axis 0) or Y."""

    axis: int
    sign: int  # zero for both ways at once, as in time history

    @classmethod
    def parse(cls, text: str) -> "Direction":
        """From a user's spelling, such as +X. Raises `InputError`."""
        word = text.strip().upper().replace("−", "-")
        if word not in ("X", "Y", "+X", "-X", "+Y", "-Y"):
            raise refusal("direction", Message("expected +X, -X, +Y or -Y, got {given!r}", given=text))
        return cls("XY".index(word[-1]), -1 if word[0] == "-" else 1)

    @property
    def senses(self) -> list["Direction"]:
        """Itself or, if it is both ways at once, each of those."""
        return [self] if self.sign else directions((self.axis,))

    def __str__(self) -> str:
        return f"{('', '+', '-')[self.sign]}{'XY'[self.axis]}"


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
    strain_kinds: frozenset[str] = frozenset()  # the members that are judged by strain, read from fibres but in beams

    def with_gravity(self, factors: LoadFactors, growth: float) -> "Demand":
        """The demand under other gravity loads, `growth` times as heavy: only the axial forces and shears change."""
        if growth == 1:
            return self
        gravity, added = self.gravity, growth - 1

        def raised(state: State) -> State:
            peaks = state.peaks.copy()
            peaks[:, COMPRESSION] += added * gravity.peaks[:, COMPRESSION]
            peaks[:, BEAM_SHEAR] += added * gravity.peaks[:, BEAM_SHEAR]
            peaks[:, TENSION] -= added * gravity.axial * (peaks[:, TENSION] > 0)
            axial, shear = state.axial + added * gravity.axial, state.shear + added * gravity.shear
            return replace(state, axial=axial, shear=shear, peaks=np.maximum(peaks, 0.0))

        return replace(self, state=raised(self.state), gravity=raised(gravity), factors=factors)


@dataclass(frozen=True, eq=False)
class Places:
    """Stations of members, each with its forces under one combination. Arrays begin with the places."""

    members: Indices
    stations: Indices
    axial: Array
    shear: Array
    gravity_shear: Array
    factors: LoadFactors

    @classmethod
    def under(cls, demand: Demand, members: Indices, stations: Indices) -> "Places":
        """These stations of these members, with their forces in a demand."""
        shear, gravity_shear = (state.shear[members, stations] for state in (demand.state, demand.gravity))
        return cls(members, stations, demand.state.axial[members], shear, gravity_shear, demand.factors)


def combination_name(main: Direction, other: Direction, share: float) -> str:
    """Such as "+X - 0.3Y"."""
    sign, axis = str(other)[0], str(other)[1]
    return f"{main} {sign} {share:g}{axis}"


def combinations(
    gravity: State, main: tuple[Direction, State], across: Mapping[Direction, State], share: float
) -> dict[str, State]:
    """By name: one earthquake with a share of each at right angles in turn, or alone if there is none."""
    way, state = main
    return {
        combination_name(way, other, share): _combined(gravity, state, at_right_angles, share)
        for other, at_right_angles in across.items()
    } or {str(way): state}


def _combined(gravity: State, main: State, other: State, share: float) -> State:
    """Gravity, the whole of one earthquake's increment and a share of the other's (5.2.2.3a)."""
    summed = State.combine(lambda g, first, second: first + share * (second - g), gravity, main, other)
    # Peak strains are magnitudes, so the second earthquake cannot take any away.
    summed.strains[...] = np.maximum(summed.strains, main.strains)
    return summed
