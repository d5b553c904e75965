"""The vertical loads of one storey: where they act, for its mass, and which beam or joint they reach."""

import itertools
import math
from collections.abc import Iterator

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from model_builders.description.faults import Fault
from model_builders.description.grid import XY
from model_builders.description.placement import StoreyPlan
from model_builders.description.steel import SteelSection
from model_builders.frame.infills import PLASTER_UNIT_WEIGHT
from model_builders.frame.junctions import Junctions, Run
from model_builders.frame.shafts import Shaft
from model_builders.frame.tributary import Supports, slab_cells
from model_builders.sections.profiles import ProfileSection, profile_section
from regulation.ts500 import CONCRETE_UNIT_WEIGHT
from regulation.units import MM, Array

DEAD = np.array([1.0, 0.0, 0.0])
_REACH = 0.35  # a slab or a load this near to a support's axis rests on it


class FloorLoads:
    """Gathers loads as (dead, live, snow).

    `ground` takes what goes straight into a basement's walls, with its first moments about the origin.
    """

    def __init__(
        self,
        plan: StoreyPlan,
        shafts: list[Shaft],
        junctions: Junctions,
        perimeter: BaseGeometry | None,
        self_weight: bool,
        faults: list[Fault],
        braces: list[tuple[XY, float]],
    ) -> None:
        self.plan, self.junctions, self.faults = plan, junctions, faults
        self.self_weight = self_weight
        self.unit_weight = CONCRETE_UNIT_WEIGHT * self_weight
        self.moments = np.zeros((4, 3))
        self.on_joints = np.zeros((len(junctions.positions), 3, 3))
        self.ground = np.zeros((3, 3))
        self._on_runs: dict[Run, list[tuple[Array, Array]]] = {run: [] for run in junctions.runs}
        self._slab_tree = shapely.STRtree([slab.area for slab in plan.slabs])
        self._shaft_tree = shapely.STRtree([shaft.footprint for shaft in shafts])
        self._find_supports(shafts, perimeter)
        self._add_slabs()
        self._add_shafts(shafts)
        self._add_point_loads()
        self._add_braces(braces * self_weight)
        self._add_plaster(self_weight)
        self._line_loads = self._beam_weights()

    def on_run(self, run: Run, cuts: Array) -> tuple[Array, Array]:
        """(distances along a beam, loads). Line loads are lumped between `cuts`, so none straddles one."""
        distances = [np.empty(0), *(where for where, _ in self._on_runs[run])]
        loads = [np.empty((0, 3)), *(load for _, load in self._on_runs[run])]
        for near, far, intensity in self._line_loads[run]:
            edges = np.unique(np.clip([near, *cuts, far], near, far))
            distances.append((edges[:-1] + edges[1:]) / 2)
            loads.append(np.outer(intensity * np.diff(edges), DEAD))
        return np.concatenate(distances), np.concatenate(loads)

    def put_on_joint(self, joint: int, points: Array, loads: Array) -> None:
        arms = np.column_stack([np.ones(len(points)), points - self.junctions.positions[joint]])
        self.on_joints[joint] += arms.T @ loads

    def slab_thickness(self, point: Array) -> float:
        found = self._slab_tree.query(shapely.Point(point), "intersects")
        return min(((self.plan.slabs[index].entry.thickness or 0) * MM for index in found), default=0.0)

    def length_on_slabs(self, line: BaseGeometry) -> float:
        slabs = [self.plan.slabs[index].area for index in self._slab_tree.query(line)]
        # A line on the border of two slabs lies in both.
        return float(shapely.union_all([line.intersection(slab) for slab in slabs]).length)

    def _find_supports(self, shafts: list[Shaft], perimeter: BaseGeometry | None) -> None:
        runs, joint_of = self.junctions.runs, self.junctions.joint_of
        framed = {stop.joint for run in runs for stop in run.stops}
        found: list[tuple[object, object, Run | int | None]] = [(run.origin, run.at(run.length), run) for run in runs]
        for shaft in shafts:
            found += [(leg.start, leg.end, joint_of[shaft]) for leg in shaft.legs]
            if not shaft.legs and joint_of[shaft] not in framed:
                found.append((shaft.centre, shaft.centre, joint_of[shaft]))
        for ring in shapely.get_parts(perimeter) if perimeter else ():
            found += [(start, end, None) for start, end in itertools.pairwise(ring.coords)]
        self._supports = Supports(np.array([(start, end) for start, end, _ in found], dtype=float))
        self._receivers = [receiver for *_, receiver in found]

    def _is_borne(self, shape: BaseGeometry) -> bool:
        return any(len(tree.query(shape, "dwithin", _REACH)) for tree in (self._supports.tree, self._shaft_tree))

    def _weigh(self, points: Array, loads: Array, own_radii_squared: Array | float) -> None:
        polar = (points**2).sum(axis=1) + own_radii_squared
        self.moments += np.column_stack([np.ones(len(points)), points, polar]).T @ loads

    def _carry(self, points: Array, loads: Array) -> None:
        point, support, share, feet = self._supports.nearest(points)
        shared = loads[point] * share[:, None]
        for index in np.unique(support):
            rows, receiver = support == index, self._receivers[index]
            if isinstance(receiver, Run):
                self._on_runs[receiver].append((receiver.along(feet[rows]), shared[rows]))
            elif receiver is None:
                self.ground += np.column_stack([np.ones(rows.sum()), feet[rows]]).T @ shared[rows]
            else:
                self.put_on_joint(receiver, feet[rows], shared[rows])

    def _add_slabs(self) -> None:
        islands = shapely.get_parts(shapely.union_all([slab.area for slab in self.plan.slabs]))
        loose = [island for island in islands if not self._is_borne(island)]
        for slab in self.plan.slabs:
            if any(island.intersects(slab.area) for island in loose):
                self.faults.append(
                    Fault(slab.key, "this slab has no support; expected a beam, wall or column under it")
                )
                continue
            entry = slab.entry
            pressure = np.array([self.unit_weight * (entry.thickness or 0) * MM + entry.dead, entry.live, entry.snow])
            under = self._supports.ends[self._supports.tree.query(slab.area)]
            for centres, areas, radii in slab_cells(slab.area, under):
                self._weigh(centres, np.outer(areas, pressure), radii)
                self._carry(centres, np.outer(areas, pressure))

    def _volume_in_slabs(self, footprint: BaseGeometry, depth: float) -> float:
        slabs = (self.plan.slabs[index] for index in self._slab_tree.query(footprint))
        return sum(footprint.intersection(s.area).area * min(depth, (s.entry.thickness or 0) * MM) for s in slabs)

    def _add_shafts(self, shafts: list[Shaft]) -> None:
        for shaft in shafts:
            own = shaft.bulk or shaft.footprint
            if shaft.legs:
                near = (shafts[index] for index in self._shaft_tree.query(own))
                own = own.difference(shapely.union_all([other.footprint for other in near if not other.legs]))
            volume = own.area * self.plan.height - self._volume_in_slabs(own, self.plan.height)
            centre, weight = np.array([shaft.centre]), self.unit_weight * volume * DEAD[None]
            if isinstance(shaft.body, ProfileSection):
                weight = self.self_weight * shaft.body.weight * self.plan.height * DEAD[None]
            self._weigh(centre, weight, float(np.trace(shaft.body.inertia)) / shaft.footprint.area)
            self.put_on_joint(self.junctions.joint_of[shaft], centre, weight)

    def _add_plaster(self, self_weight: bool) -> None:
        """Over the whole bay and storey, half at each end."""
        for placed in self.plan.infills:
            left, right = (self.junctions.shaft_at(end) for end in (placed.start, placed.end))
            joint_of, plaster = self.junctions.joint_of, placed.entry.plaster
            if plaster and self_weight and left and right and joint_of[left] != joint_of[right]:
                volume = plaster.faces * plaster.thickness * MM * math.dist(placed.start, placed.end) * self.plan.height
                for shaft, end in ((left, placed.start), (right, placed.end)):
                    point, weight = np.array([end]), PLASTER_UNIT_WEIGHT * volume / 2 * DEAD[None]
                    self._weigh(point, weight, 0.0)
                    self.put_on_joint(joint_of[shaft], point, weight)

    def _add_braces(self, weights: list[tuple[XY, float]]) -> None:
        for place, weight in weights:
            if shaft := self.junctions.shaft_at(place):
                self._weigh(np.array([shaft.centre]), weight * DEAD[None], 0.0)
                self.put_on_joint(self.junctions.joint_of[shaft], np.array([shaft.centre]), weight * DEAD[None])

    def _add_point_loads(self) -> None:
        for placed in self.plan.loads:
            point, load = (
                np.array([placed.start]),
                np.array([[placed.entry.dead, placed.entry.live, placed.entry.snow]]),
            )
            if shaft := self.junctions.shaft_at(placed.start):
                point = point if shaft.legs else np.array([shaft.centre])
                self.put_on_joint(self.junctions.joint_of[shaft], point, load)
            elif self.slab_thickness(point[0]) or self._is_borne(shapely.Point(placed.start)):
                self._carry(point, load)
            else:
                message = f"nothing carries the load at {placed.start}; expected a place on a member or a slab"
                self.faults.append(Fault((*placed.key, "at"), message))
            self._weigh(point, load, 0.0)

    def _beam_weights(self) -> dict[Run, list[tuple[float, float, float]]]:
        """(from, to, kN/m) on each run: the wall on it, and its own concrete outside the slabs and other members."""
        line_loads = {run: [(0.0, run.length, run.placed.entry.wall_load)] for run in self.junctions.runs}
        spans = [(run, a.far, b.near) for run in self.junctions.runs for a, b in itertools.pairwise(run.stops)]
        spans += [span for run in self.junctions.runs for span in self._covered_spans(run)]
        strips = [run.strip(near, far) for run, near, far in spans]
        tree = shapely.STRtree(strips)
        for index, (run, near, far) in enumerate(spans):
            if isinstance(run.given, SteelSection):
                section = profile_section(run.placed.entry.section, run.given, "beam")
                line_loads[run].append((near, far, self.self_weight * section.weight))
                continue
            volume = strips[index].area * run.depth - self._volume_in_slabs(strips[index], run.depth)
            for other in tree.query(strips[index]):
                if other != index and (shared := strips[index].intersection(strips[other])).area > 1e-9:
                    depth = min(run.depth, spans[other][0].depth)
                    volume -= (shared.area * depth - self._volume_in_slabs(shared, depth)) / 2
            line_loads[run].append((near, far, self.unit_weight * max(volume, 0.0) / (far - near)))
        for run, pieces in line_loads.items():
            for near, far, intensity in pieces:
                weight = intensity * (far - near) * DEAD[None]
                self._weigh(run.at((near + far) / 2)[None], weight, (far - near) ** 2 / 12)
        return line_loads

    def _covered_spans(self, run: Run) -> Iterator[tuple[Run, float, float]]:
        """The lengths of a beam that are rigid only because a wall or column stands on them: they still weigh."""
        for stop in run.stops:
            near, far = max(stop.near, 0.0), min(stop.far, run.length)
            if stop.joint in self.junctions.built_on and far > near:
                strip = run.strip(near, far)
                below = shapely.intersection(self._shaft_tree.geometries[self._shaft_tree.query(strip)], strip)
                taken = (run.along(shapely.get_coordinates(p)) for p in shapely.get_parts(below) if p.area > 1e-6)
                for low, high in [*sorted((float(at.min()), float(at.max())) for at in taken), (far, far)]:
                    if low - near > 1e-3:
                        yield run, near, low
                    near = max(near, high)
