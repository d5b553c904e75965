"""The designer's analysis: uncracked plane frames on centre lines, tied by rigid floors, in numpy."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from model_builders.archetypes.layout import Beam, Column, Crossing, Layout
from model_builders.archetypes.parameters import OVERHANG, SLAB
from regulation import ts500
from regulation.historic import DesignBasis, DesignForces, StoreyLoads
from regulation.historic.frame_design import COMBINATIONS, ECCENTRICITY
from regulation.units import MM, Array

CANTILEVER, EDGE = "K-cantilever", "K-edge"
Sizes = Mapping[str, tuple[int, int]]  # by section, in mm: a beam's width and depth, a column's short and long side
_FLANGES = 1.5  # the slab's share in a beam's stiffness
_FACTORS = np.array(COMBINATIONS)


@dataclass(frozen=True, eq=False)
class Sway:
    """The analysis of one direction. The last index of a member's forces is the load: dead, live, earthquake."""

    forces: DesignForces
    drifts: Array
    beam_moments: dict[Beam, Array]  # (2 ends, 3), hogging positive
    column_moments: dict[Column, Array]  # (2 ends, 3), both in one sense of rotation
    axial: dict[Column, Array]  # (3,), compression positive


def combined(forces: Array) -> Array:
    """The forces under each design combination, from those under the three loads along the last index."""
    return np.asarray(forces @ _FACTORS.T)


def sides(column: Column, sizes: Sizes) -> tuple[int, int]:
    """A column's sides along x and along y, in mm."""
    short, long = sizes[column.section]
    return (short, long) if column.long_axis else (long, short)


def own_weight(size: tuple[int, int]) -> Array:
    """The dead and live load in kN/m of a beam's own concrete under its slab, from its size in mm."""
    return np.array([size[0] * (size[1] - SLAB) * MM**2 * ts500.CONCRETE_UNIT_WEIGHT, 0.0])


def overhang_loads(layout: Layout, sizes: Sizes, storey: int, line: int) -> tuple[Array, Array]:
    """The shear and the moment at the root of one cantilever, dead and live."""
    axis = layout.archetype.overhang_axis
    assert axis is not None
    last = len(layout.lines[axis]) - 1
    spans = layout.archetype.bays[1 - axis]
    tip = np.zeros(2)
    for bay in range(max(0, line - 1), min(line + 1, len(spans))):
        tip += (layout.line_load(storey, 1 - axis, bay, last) + own_weight(sizes[EDGE])) * spans[bay] / 2
    spread = (layout.line_load(storey, axis, last - 1, line) + own_weight(sizes[CANTILEVER])) * OVERHANG
    return tip + spread, (tip + spread / 2) * OVERHANG


class Frames:
    """An archetype with trial sizes."""

    def __init__(self, layout: Layout, sizes: Sizes) -> None:
        self.layout = layout
        self.sizes = sizes
        self.archetype = layout.archetype
        self.heights = self.archetype.heights
        self.loads = {beam: beam.load + own_weight(sizes[beam.section]) for beam in layout.beams}
        # A column's number is also that of the joint on top of it.
        self._joints = {(column.storey, column.at): number for number, column in enumerate(layout.columns)}
        self._weights, self._root_moments = self._joint_loads()

    def _joint_loads(self) -> tuple[Array, Array]:
        """The dead and live load that each joint gathers, and the moment of a cantilever on it."""
        weights, moments = np.zeros((2, len(self._joints), 2))
        axis = self.archetype.overhang_axis
        for number, column in enumerate(self.layout.columns):
            area = np.prod(self.sizes[column.section]) * MM**2
            weights[number, 0] = area * self.heights[column.storey] * ts500.CONCRETE_UNIT_WEIGHT
            if axis is not None and column.at[axis] == len(self.layout.lines[axis]) - 1:
                shear, moments[number] = overhang_loads(self.layout, self.sizes, column.storey, column.at[1 - axis])
                weights[number] += shear
        for beam, load in self.loads.items():
            weights[self._ends(beam)] += load * beam.length / 2
        return weights, moments

    def sway(self, axis: int) -> Sway:
        """Analyse the frames along an axis. Members do not shorten, so the unknowns are rotations and drifts."""
        joints, storeys = len(self._joints), len(self.heights)
        ground = joints + storeys  # a spare freedom, held at zero
        stiffness = np.zeros((ground + 1, ground + 1))
        loads = np.zeros((ground + 1, 3))
        beams = {beam: self._beam(beam) for beam in self.layout.beams if beam.axis == axis}
        columns = {column: self._column(column, axis, ground) for column in self.layout.columns}
        for beam, (matrix, fixed) in beams.items():
            stiffness[np.ix_(self._ends(beam), self._ends(beam))] += matrix
            loads[self._ends(beam)] -= fixed
        for freedoms, matrix in columns.values():
            stiffness[np.ix_(freedoms, freedoms)] += matrix
        if axis == self.archetype.overhang_axis:
            loads[:joints, :2] += self._root_moments
        forces = self._design_forces(axis)
        loads[joints:ground, 2] = np.multiply(forces.shears, self.heights)
        moved = np.zeros_like(loads)
        moved[:ground] = np.linalg.solve(stiffness[:ground, :ground], loads[:ground])

        beam_moments, column_moments = {}, {}
        pressed = np.column_stack([self._weights, np.zeros(joints)])
        for beam, (matrix, fixed) in beams.items():
            clockwise = (matrix @ moved[self._ends(beam)] + fixed) * self._with_torsion(axis, beam.start)
            beam_moments[beam] = clockwise * [[-1], [1]]
            pressed[self._ends(beam), 2] += np.array([-1, 1]) * clockwise[:, 2].sum() / beam.length
        for column, (freedoms, matrix) in columns.items():
            column_moments[column] = (matrix @ moved[freedoms])[:2] * self._with_torsion(axis, column.at)
        axial = pressed.reshape(storeys, -1, 3)[::-1].cumsum(axis=0)[::-1].reshape(joints, 3)
        return Sway(
            forces, moved[joints:ground, 2], beam_moments, column_moments, dict(zip(columns, axial, strict=True))
        )

    def _ends(self, beam: Beam) -> list[int]:
        return [self._joints[beam.storey, beam.start], self._joints[beam.storey, beam.end]]

    def _rigidity(self, width: float, depth: float) -> float:
        return ts500.elastic_modulus(self.archetype.design_strengths[0]) * width * depth**3 * MM**4 / 12

    def _beam(self, beam: Beam) -> tuple[Array, Array]:
        """Its stiffness, and its clockwise fixed-end moments."""
        k = _FLANGES * self._rigidity(*self.sizes[beam.section]) / beam.length
        return k * np.array([[4, 2], [2, 4]]), np.outer([-1, 1], [*self.loads[beam], 0]) * beam.length**2 / 12

    def _column(self, column: Column, axis: int, ground: int) -> tuple[list[int], Array]:
        """Its freedoms (the rotations of its foot, its head and its chord) and its stiffness."""
        foot = self._joints.get((column.storey - 1, column.at), ground)
        head = self._joints[column.storey, column.at]
        size = sides(column, self.sizes)
        k = self._rigidity(size[1 - axis], size[axis]) / self.heights[column.storey]
        return [foot, head, len(self._joints) + column.storey], k * np.array([[4, 2, -6], [2, 4, -6], [-6, -6, 12]])

    def _design_forces(self, axis: int) -> DesignForces:
        floors = self._weights.reshape(len(self.heights), -1, 2).sum(axis=1).tolist()
        storeys = [StoreyLoads(height, *loads) for height, loads in zip(self.heights, floors, strict=True)]
        width = self.layout.lines[axis][-1]
        site = self.archetype.site.for_regulation()
        # Only the tallest need the period of an analysis, for which 0.1·N stands in.
        basis = DesignBasis(storeys, width, site, self.archetype.use, ductility="high", period=0.1 * len(storeys))
        return self.archetype.rules.design_forces(basis)

    def _with_torsion(self, axis: int, at: Crossing) -> Array:
        """The factors on a frame's three loads, for the accidental eccentricity among columns of equal stiffness."""
        across = self.layout.lines[1 - axis]
        lines = self.layout.lines
        arm = abs(across[at[1 - axis]] - sum(across) / len(across))
        gyration = sum(sum(x * x for x in line) / len(line) - (sum(line) / len(line)) ** 2 for line in lines)
        return np.array([1.0, 1.0, 1 + ECCENTRICITY * across[-1] * arm / gyration])
