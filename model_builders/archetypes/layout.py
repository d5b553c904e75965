"""Where an archetype's members stand, which of them share a section, and the loads on its beams."""

import itertools
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from model_builders.archetypes.parameters import SLAB, Archetype
from regulation.ts500 import CONCRETE_UNIT_WEIGHT
from regulation.units import MM, Array

Crossing = tuple[int, int]
STOREYS_ALIKE = 2  # sections change every second storey


@dataclass(frozen=True)
class Column:
    """A column of one storey, with its long side along the plan axis `long_axis`."""

    storey: int
    at: Crossing
    long_axis: int
    section: str


@dataclass(frozen=True, eq=False)
class Beam:
    """A beam between two columns. `load` is the dead and the live load in kN/m, without its own weight."""

    storey: int
    axis: int
    start: Crossing
    end: Crossing
    length: float
    load: Array
    section: str


@dataclass(frozen=True)
class Layout:
    """The grid, columns and beams of an archetype."""

    archetype: Archetype

    @cached_property
    def lines(self) -> tuple[list[float], ...]:
        """The coordinates of the grid along x and along y."""
        return tuple([round(at, 6) for at in itertools.accumulate(bays, initial=0.0)] for bays in self.archetype.bays)

    @cached_property
    def crossings(self) -> list[Crossing]:
        """The numbers of the x and the y line of each crossing of the grid."""
        return list(itertools.product(range(len(self.lines[0])), range(len(self.lines[1]))))

    @cached_property
    def columns(self) -> list[Column]:
        """The columns, whose long sides alternate like a chessboard that is mirrored about the plan's middle."""
        columns = []
        for storey, at in itertools.product(range(self.archetype.storeys), self.crossings):
            inward = [self.from_edge(axis, at[axis]) for axis in (0, 1)]
            long_axis = sum(inward) % 2
            kind = ("inner", "edge", "corner")[inward.count(0)]
            columns.append(Column(storey, at, long_axis, f"S{_band(storey)}-{kind}-{'xy'[long_axis]}"))
        return columns

    @cached_property
    def beams(self) -> list[Beam]:
        """The beams between columns. Behind a closed overhang there are none."""
        beams = []
        for storey, axis, start in itertools.product(range(self.archetype.storeys), (0, 1), self.crossings):
            bays = self.archetype.bays[axis]
            line = start[1 - axis]
            if start[axis] < len(bays) and not self.is_behind_overhang(axis, line):
                end = start[0] + 1 - axis, start[1] + axis
                section = f"K{_band(storey)}-{'inner' if self.from_edge(1 - axis, line) else 'outer'}-{'xy'[axis]}"
                load = self.line_load(storey, axis, start[axis], line)
                beams.append(Beam(storey, axis, start, end, bays[start[axis]], load, section))
        return beams

    def from_edge(self, axis: int, line: int) -> int:
        """How many bays lie between a grid line and the nearer edge of the plan along an axis."""
        return min(line, len(self.lines[axis]) - 1 - line)

    def is_behind_overhang(self, axis: int, line: int) -> bool:
        """Whether the frame along `axis` on this grid line has lost its beams to the overhang's edge."""
        return self.archetype.overhang_axis == 1 - axis and line == len(self.lines[1 - axis]) - 1

    def wall_load(self, storey: int) -> float:
        """The wall on the beams over a storey, in kN/m. The roof has none."""
        return self.archetype.wall_load if storey < self.archetype.storeys - 1 else 0.0

    def line_load(self, storey: int, axis: int, bay: int, line: int) -> Array:
        """The dead and live load on a beam in kN/m: its wall, and the slabs on both sides spread evenly."""
        along = self._panels[axis][bay]
        across = self._panels[1 - axis][max(0, line - 1) : line + 1]
        width = sum(min(along, side) / 2 * (1 - min(along, side) / (2 * along)) for side in across)
        dead = SLAB * MM * CONCRETE_UNIT_WEIGHT + self.archetype.dead
        return np.array([width * dead + self.wall_load(storey), width * self.archetype.live])

    @cached_property
    def _panels(self) -> list[list[float]]:
        """The sides of the slab panels; the last one runs on to the overhang's edge."""
        reach = [self.archetype.overhang_along(axis) for axis in (0, 1)]
        return [[*bays[:-1], bays[-1] + more] for bays, more in zip(self.archetype.bays, reach, strict=True)]


def _band(storey: int) -> int:
    return storey // STOREYS_ALIKE + 1
