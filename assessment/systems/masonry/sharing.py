"""Shares each storey's shear among its piers, by stiffness and with torsion."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from assessment.findings.cases import ModeRecord
from model_builders.masonry.loads import Loads, carried
from model_builders.masonry.structure import MasonryStorey, MasonryStructure
from model_builders.masonry.walls import Pier
from regulation.masonry import top_force_share
from regulation.units import Array, Indices


@dataclass(frozen=True, eq=False)
class Resisting:
    """The piers of a storey that resist the earthquake, each only in its own plane."""

    floor: MasonryStorey
    indices: Indices  # into the storey's piers
    stiffness: Array

    @cached_property
    def piers(self) -> list[Pier]:
        """The piers themselves."""
        return [self.floor.piers[index] for index in self.indices]

    @cached_property
    def arms(self) -> Array:
        """(piers, 3): each one's slip for a unit drift along x and y, and a unit twist about the centre of mass."""
        headings = np.reshape([pier.wall.heading for pier in self.piers], (-1, 2))
        x, y = (np.reshape([pier.centre for pier in self.piers], (-1, 2)) - self.floor.centre).T
        return np.column_stack([headings, x * headings[:, 1] - y * headings[:, 0]])

    @cached_property
    def matrix(self) -> Array:
        """The storey's stiffness against its two drifts and its twist."""
        return np.asarray(self.arms.T @ (self.stiffness[:, None] * self.arms), dtype=float)

    @property
    def is_stable(self) -> bool:
        """Whether the storey can stand: not if its piers are all parallel, or their lines all meet in one point."""
        return len(self.indices) >= 3 and bool(np.linalg.svd(self.arms, compute_uv=False)[-1] > 1e-2)

    @property
    def rigidity_centre(self) -> Array:
        """Where a force causes no twist."""
        along_x, along_y, twist = np.linalg.solve(self.matrix, (0, 0, 1))
        return np.asarray(self.floor.centre + np.array([-along_y, along_x]) / twist, dtype=float)


def resisting_piers(structure: MasonryStructure) -> list[Resisting]:
    """The piers that resist the earthquake in each storey."""
    found = []
    for floor in structure.floors:
        indices = [index for index, pier in enumerate(floor.piers) if structure.resists(pier)]
        stiffness = [structure.edition.masonry.stiffness(floor.piers[index].shape) for index in indices]
        found.append(Resisting(floor, np.array(indices, dtype=np.intp), np.array(stiffness)))
    return found


@dataclass(frozen=True, eq=False)
class Sway:
    """Under a unit base shear along one axis. Each list goes by storey."""

    storey_shears: Array
    drifts: Array  # (storeys, 3), at each storey's own centre of mass
    direct: list[Array]  # each pier's shear if the floors could not twist
    by_stiffness: list[Array]
    by_mass: list[Array]  # zero under a rigid floor
    period: float


class Storeys:
    """A stack of storeys, each of which drifts and twists as its piers allow."""

    def __init__(self, resisting: list[Resisting]) -> None:
        self.resisting = resisting
        self.floors = floors = [one.floor for one in resisting]
        self.masses = np.array([(floor.mass, floor.mass, floor.rotational_mass) for floor in floors])
        heights = np.array([floor.height for floor in floors])
        self.triangle: Array = self.masses[:, 0] * heights.cumsum() / (self.masses[:, 0] @ heights.cumsum())
        self.forces = (1 - top_force_share(len(floors))) * self.triangle
        self.forces[-1] += top_force_share(len(floors))
        # From the floors' movements to the storeys' drifts.
        self.drift_of = np.eye(3 * len(floors))
        for index in range(1, len(floors)):
            x, y = floors[index].centre - floors[index - 1].centre
            self.drift_of[3 * index : 3 * index + 3, 3 * index - 3 : 3 * index] = [[-1, 0, y], [0, -1, -x], [0, 0, -1]]
        storeys = np.zeros_like(self.drift_of)
        for index, one in enumerate(resisting):
            storeys[3 * index : 3 * index + 3, 3 * index : 3 * index + 3] = one.matrix
        self.matrix = self.drift_of.T @ storeys @ self.drift_of

    def movements(self, axis: int, forces: Array, eccentricity: float = 0.0) -> Array:
        """(floors, 3). The eccentricity is a share of each floor's size."""
        loads = np.zeros((len(self.floors), 3))
        loads[:, axis] = forces
        loads[:, 2] = eccentricity * forces * [np.ptp(floor.slab.bounds[1 - axis :: 2]) for floor in self.floors]
        return np.asarray(np.linalg.solve(self.matrix, loads.ravel()), dtype=float).reshape(-1, 3)

    def drifts(self, axis: int, eccentricity: float = 0.0) -> Array:
        return (self.drift_of @ self.movements(axis, self.forces, eccentricity).ravel()).reshape(-1, 3)

    def sway(self, axis: int) -> Sway:
        shears, drifts = self.forces[::-1].cumsum()[::-1], self.drifts(axis)
        moved = self.movements(axis, self.triangle)[:, axis]
        return Sway(
            storey_shears=shears,
            drifts=drifts,
            direct=[
                one.stiffness * (one.arms[:, :2] @ np.linalg.solve(one.matrix[:2, :2], shear * np.eye(2)[axis]))
                for one, shear in zip(self.resisting, shears, strict=True)
            ],
            by_stiffness=[
                one.stiffness * (one.arms @ drift) for one, drift in zip(self.resisting, drifts, strict=True)
            ],
            by_mass=[self._by_mass(storey, axis) for storey in range(len(self.floors))],
            period=float(2 * np.pi * np.sqrt(self.masses[:, 0] @ moved**2 / (self.triangle @ moved))),  # Eq. 4.26
        )

    def _by_mass(self, storey: int, axis: int) -> Array:
        """Under a flexible floor each mass above loads the nearest wall along the earthquake."""
        here = self.resisting[storey]
        shears, along = np.zeros(len(here.indices)), np.abs(here.arms[:, axis])
        chosen = np.flatnonzero(along >= min(0.7, along.max()))
        if here.floor.rigid:
            return shears
        above = zip(self.floors[storey:], self.forces[storey:], strict=True)
        loads = [Loads(one.points, np.outer(force * one.weights / one.weight, (1, 0, 0))) for one, force in above]
        piers = [here.piers[index] for index in chosen]
        taken = carried(Loads.joined(loads), piers)[:, 0]
        for wall in {pier.wall for pier in piers}:
            own = np.array([pier.wall is wall for pier in piers])
            stiffness = here.stiffness[chosen[own]]
            shears[chosen[own]] = taken[own].sum() * stiffness / stiffness.sum() / along[chosen[own]]
        return shears

    def modes(self) -> tuple[ModeRecord, ...]:
        masses = self.masses.ravel()
        scale = 1 / np.sqrt(np.maximum(masses, 1e-9))
        squares, scaled_shapes = np.linalg.eigh(self.matrix * np.outer(scale, scale))
        shapes = scale[:, np.newaxis] * scaled_shapes
        ratios = [(masses[axis::3] @ shapes[axis::3]) ** 2 / masses[axis::3].sum() for axis in (0, 1)]
        return tuple(
            ModeRecord(period_s=2 * np.pi / np.sqrt(square), mass_ratio_x=x, mass_ratio_y=y)
            for square, x, y in zip(squares, *ratios, strict=True)
        )
