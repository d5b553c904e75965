"""The vertical loads of one storey: where they act, for its mass, and which beam or joint they reach."""

import itertools
import math
from collections.abc import Iterator

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from model_builders.description.faults import Fault
from model_builders.description.floors import Span
from model_builders.description.grid import XY
from model_builders.description.plans import StoreyPlan
from model_builders.description.steel import SteelSection
from model_builders.frame.floor_parts import REACH, FloorParts
from model_builders.frame.infills import PLASTER_UNIT_WEIGHT
from model_builders.frame.junctions import Junctions
from model_builders.frame.runs import Run
from model_builders.frame.shafts import Shaft
from model_builders.frame.tributary import Supports, slab_cells
from model_builders.frame.weighing import Weighing
from model_builders.sections.profiles import ProfileSection, profile_section
from regulation.messages import Message
from regulation.ts500 import CONCRETE_UNIT_WEIGHT
from regulation.units import MM, Array

DEAD = np.array([1.0, 0.0, 0.0])
_LANDING_FIRST = 0.01  # m


class FloorLoads:
    """Gathers loads as (dead, live, snow).

    `ground` takes what goes straight into a basement's walls, with its first moments about the origin. `passing` has,
    by joint, the `moments` of the columns that the floor does not hold, whose mass is not its own.
    """

    def __init__(
        self,
        plan: StoreyPlan,
        shafts: list[Shaft],
        junctions: Junctions,
        parts: FloorParts,
        perimeter: BaseGeometry | None,
        weighing: Weighing,
        faults: list[Fault],
    ) -> None:
        self.plan = plan
        self.junctions = junctions
        self.weighing = weighing
        self.faults = faults
        self.self_weight = weighing.self_weight
        self.unit_weight = CONCRETE_UNIT_WEIGHT * self.self_weight
        self.moments = np.zeros((4, 3))
        self.passing = {joint: np.zeros((4, 3)) for joint in parts.passing}
        self.on_joints = np.zeros((len(junctions.positions), 3, 3))
        self.ground = np.zeros((3, 3))
        self._on_runs: dict[Run, list[tuple[Array, Array]]] = {run: [] for run in junctions.runs}
        self._slab_tree = shapely.STRtree([slab.area for slab in plan.slabs])
        self._shaft_tree = shapely.STRtree([shaft.footprint for shaft in shafts])
        held = parts.held
        self._find_supports([shaft for shaft in shafts if junctions.joint_of[shaft] in held], perimeter)
        self._add_slabs()
        self._add_stairs()
        self._add_shafts(shafts)
        self._add_point_loads()
        self._add_plaster()
        self._line_loads = self._beam_weights()

    def add_roofs(self, outline: BaseGeometry) -> None:
        """Add the pitched roofs; one with no place of its own covers the floor's `outline`."""
        for roof in self.plan.roofs:
            area = outline if roof.area.is_empty else roof.area
            if area.area and self._is_borne(area):
                self._spread(area, np.array([roof.entry.dead_in_plan, 0.0, roof.entry.snow]))
            else:
                self.faults.append(Fault(roof.key, Message("this roof has no support; expected a floor under it")))

    def add_on_shafts(self, weights: list[tuple[XY, float]]) -> None:
        """Add self-weights in kN at the heads of the columns that stand at these places."""
        for place, weight in weights:
            if self.self_weight and (shaft := self.junctions.shaft_at(place)):
                self._put_on_shaft(shaft, np.array([shaft.centre]), weight * DEAD[None])

    def on_run(self, run: Run, cuts: Array) -> tuple[Array, Array]:
        """The distances in m along a run, and the loads there. Line loads are lumped between `cuts`."""
        distances = [np.empty(0), *(where for where, _ in self._on_runs[run])]
        loads = [np.empty((0, 3)), *(load for _, load in self._on_runs[run])]
        for near, far, intensity in self._line_loads[run]:
            edges = np.unique(np.clip([near, *cuts, far], near, far))
            distances.append((edges[:-1] + edges[1:]) / 2)
            loads.append(np.outer(intensity * np.diff(edges), DEAD))
        return np.concatenate(distances), np.concatenate(loads)

    def put_on_joint(self, joint: int, points: Array, loads: Array) -> None:
        """Add loads in kN that act at these points in plan to a joint, with their moments about it."""
        arms = np.column_stack([np.ones(len(points)), points - self.junctions.positions[joint]])
        self.on_joints[joint] += arms.T @ loads

    def slab_thickness(self, point: Array) -> float:
        """The thickness in m of the thinnest slab at a point in plan; zero where there is none."""
        found = self._slab_tree.query(shapely.Point(point), "intersects")
        return min(((self.plan.slabs[index].entry.thickness or 0) * MM for index in found), default=0.0)

    def length_on_slabs(self, line: BaseGeometry) -> float:
        """The length in m of the part of a line that lies on slabs."""
        slabs = [self.plan.slabs[index].area for index in self._slab_tree.query(line)]
        # A line on the border of two slabs lies in both.
        return float(shapely.union_all([line.intersection(slab) for slab in slabs]).length)

    def _find_supports(self, shafts: list[Shaft], perimeter: BaseGeometry | None) -> None:
        """Find the floor's supports, and after them the beams at part height, which carry only stairs."""
        runs = self.junctions.floor_runs
        joint_of = self.junctions.joint_of
        framed = {stop.joint for run in runs for stop in run.stops}
        found: list[tuple[object, object, Run | int | None]] = [(run.origin, run.at(run.length), run) for run in runs]
        for shaft in shafts:
            found += [(leg.start, leg.end, joint_of[shaft]) for leg in shaft.legs]
            if not shaft.legs and joint_of[shaft] not in framed:
                found.append((shaft.centre, shaft.centre, joint_of[shaft]))
        if perimeter:
            for ring in shapely.get_parts(perimeter):
                found += [(start, end, None) for start, end in itertools.pairwise(ring.coords)]
        count = len(found)
        found += [(run.origin, run.at(run.length), run) for run in self.junctions.runs if run.level]
        ends = np.array([(start, end) for start, end, _ in found], dtype=float).reshape(-1, 2, 2)
        self._supports = Supports(ends[:count])
        self._with_landings = Supports(ends)
        self._receivers = [receiver for *_, receiver in found]
        self._held_shafts = shapely.STRtree([shaft.footprint for shaft in shafts])

    def _is_borne(self, shape: BaseGeometry) -> bool:
        return any(len(tree.query(shape, "dwithin", REACH)) for tree in (self._supports.tree, self._held_shafts))

    def _weigh(self, points: Array, loads: Array, own_radii_squared: Array | float, joint: int = -1) -> None:
        polar = (points**2).sum(axis=1) + own_radii_squared
        moments = self.passing.get(joint, self.moments)
        moments += np.column_stack([np.ones(len(points)), points, polar]).T @ loads

    def _put_on_shaft(self, shaft: Shaft, points: Array, loads: Array, own_radii_squared: float = 0.0) -> None:
        self._weigh(points, loads, own_radii_squared, self.junctions.joint_of[shaft])
        self.put_on_joint(self.junctions.joint_of[shaft], points, loads)

    def _spread(self, area: BaseGeometry, pressure: Array, span: Span | None = None, on_landings: bool = False) -> None:
        supports = self._with_landings if on_landings else self._supports
        for centres, areas, radii in slab_cells(area, supports.ends[supports.tree.query(area)]):
            self._weigh(centres, np.outer(areas, pressure), radii)
            self._carry(centres, np.outer(areas, pressure), span, supports)

    def _carry(self, points: Array, loads: Array, span: Span | None, supports: Supports) -> None:
        if span is None:
            point, support, share, feet = supports.nearest(points)
        else:  # a landing beam takes the stairs from the floor beam over it
            favour = np.where(np.arange(len(supports.ends)) < len(self._supports.ends), 0.0, _LANDING_FIRST)
            point, support, share, feet = supports.across(points, "xy".index(span), favour)
        shared = loads[point] * share[:, None]
        for index in np.unique(support):
            rows = support == index
            receiver = self._receivers[index]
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
                    Fault(slab.key, Message("this slab has no support; expected a beam, wall or column under it"))
                )
                continue
            entry = slab.entry
            pressure = self.weighing.loads(entry.own_weight, entry.dead, entry.live, entry.snow, entry.use)
            self._spread(slab.area, pressure, entry.span)

    def _add_stairs(self) -> None:
        for stair in self.plan.stairs:
            entry = stair.entry
            if len(self._with_landings.tree.query(stair.area, "dwithin", REACH)):
                pressure = self.weighing.loads(entry.own_weight, entry.dead, entry.live, 0.0, entry.use)
                self._spread(stair.area, pressure, entry.span, on_landings=True)
            else:
                self.faults.append(
                    Fault(stair.key, Message("these stairs have no support; expected a beam or wall at their ends"))
                )

    def _volume_in_slabs(self, footprint: BaseGeometry, depth: float) -> float:
        """The concrete that weighs as much as the slabs over a footprint do, down to a depth, in m³."""
        slabs = (self.plan.slabs[index] for index in self._slab_tree.query(footprint))
        return sum(
            footprint.intersection(slab.area).area * min(depth, slab.entry.own_weight / CONCRETE_UNIT_WEIGHT)
            for slab in slabs
        )

    def _add_shafts(self, shafts: list[Shaft]) -> None:
        for shaft in shafts:
            own = shaft.bulk or shaft.footprint
            if shaft.legs:
                near = (shafts[index] for index in self._shaft_tree.query(own))
                own = own.difference(shapely.union_all([other.footprint for other in near if not other.legs]))
            volume = own.area * self.plan.height - self._volume_in_slabs(own, self.plan.height)
            centre = np.array([shaft.centre])
            weight = self.unit_weight * volume * DEAD[None]
            if isinstance(shaft.body, ProfileSection):
                weight = self.self_weight * shaft.body.weight * self.plan.height * DEAD[None]
            self._put_on_shaft(shaft, centre, weight, float(np.trace(shaft.body.inertia)) / shaft.footprint.area)

    def _add_plaster(self) -> None:
        """Add the plaster of strengthened infills, over the whole bay and storey, half at each end."""
        for placed in self.plan.infills:
            left, right = (self.junctions.shaft_at(end) for end in (placed.start, placed.end))
            joint_of = self.junctions.joint_of
            plaster = placed.entry.plaster
            if plaster and self.self_weight and left and right and joint_of[left] != joint_of[right]:
                volume = plaster.faces * plaster.thickness * MM * math.dist(placed.start, placed.end) * self.plan.height
                for shaft, end in ((left, placed.start), (right, placed.end)):
                    self._put_on_shaft(shaft, np.array([end]), PLASTER_UNIT_WEIGHT * volume / 2 * DEAD[None])

    def _add_point_loads(self) -> None:
        for placed in self.plan.loads:
            entry = placed.entry
            point = np.array([placed.start])
            load = self.weighing.loads(0.0, entry.dead, entry.live, entry.snow, entry.use)[None]
            slabs = [self.plan.slabs[i].entry for i in self._slab_tree.query(shapely.Point(placed.start), "intersects")]
            if shaft := self.junctions.shaft_at(placed.start):
                self._put_on_shaft(shaft, point if shaft.legs else np.array([shaft.centre]), load)
            elif self._is_borne(shapely.Point(placed.start)):
                self._weigh(point, load, 0.0)
                self._carry(point, load, None, self._supports)
            elif slabs:
                self._weigh(point, load, 0.0)
                self._carry(point, load, slabs[0].span, self._supports)
            else:
                message = Message(
                    "nothing carries the load at {place}; expected a place on a member or a slab",
                    place=str(placed.start),
                )
                self.faults.append(Fault((*placed.key, "at"), message))

    def _beam_weights(self) -> dict[Run, list[tuple[float, float, float]]]:
        """(from, to, kN/m) on each run: the wall on it, and its own concrete outside the slabs and other members."""
        runs = self.junctions.runs
        line_loads = {run: [(*run.extent(piece), piece.entry.wall_load) for piece in run.placed.typed] for run in runs}
        spans = [(run, a.far, b.near) for run in runs for a, b in itertools.pairwise(run.stops)]
        spans += [span for run in runs for span in self._covered_spans(run)]
        strips = [run.strip(near, far) for run, near, far in spans]
        tree = shapely.STRtree(strips)
        for index, (run, near, far) in enumerate(spans):
            if isinstance(run.given, SteelSection):
                section = profile_section(run.placed.entry.section, run.given, "beam")
                line_loads[run].append((near, far, self.self_weight * section.weight))
                continue
            volume = self._volume_outside_slabs(run, strips[index], run.depth)
            for other in tree.query(strips[index]):
                crosses = other != index and spans[other][0].level == run.level
                if crosses and (shared := strips[index].intersection(strips[other])).area > 1e-9:
                    volume -= self._volume_outside_slabs(run, shared, min(run.depth, spans[other][0].depth)) / 2
            line_loads[run].append((near, far, self.unit_weight * max(volume, 0.0) / (far - near)))
        for run, pieces in line_loads.items():
            for near, far, intensity in pieces:
                weight = intensity * (far - near) * DEAD[None]
                self._weigh(run.at((near + far) / 2)[None], weight, (far - near) ** 2 / 12)
        return line_loads

    def _volume_outside_slabs(self, run: Run, footprint: BaseGeometry, depth: float) -> float:
        return footprint.area * depth - (0.0 if run.level else self._volume_in_slabs(footprint, depth))

    def _covered_spans(self, run: Run) -> Iterator[tuple[Run, float, float]]:
        """The lengths of a beam that are rigid only because a wall or column stands on them: they still weigh."""
        for stop in run.stops:
            near = max(stop.near, 0.0)
            far = min(stop.far, run.length)
            if stop.joint in self.junctions.built_on and far > near:
                strip = run.strip(near, far)
                below = shapely.intersection(self._shaft_tree.geometries[self._shaft_tree.query(strip)], strip)
                taken = (run.along(shapely.get_coordinates(p)) for p in shapely.get_parts(below) if p.area > 1e-6)
                for low, high in [*sorted((float(at.min()), float(at.max())) for at in taken), (far, far)]:
                    if low - near > 1e-3:
                        yield run, near, low
                    near = max(near, high)
