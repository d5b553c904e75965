"""From a Building to a Frame, a floor at a time."""

import itertools
from collections import Counter
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from model_builders.description.building import Building
from model_builders.description.faults import Fault, Key
from model_builders.description.grid import XY, Crossings
from model_builders.description.placement import StoreyPlan, place_storeys
from model_builders.description.sections import BeamSection
from model_builders.description.steel import SteelSection
from model_builders.frame.beams import BeamMaker, on_floor
from model_builders.frame.braces import apexes, brace_weights, in_braced_bay, profile_faults, storey_braces
from model_builders.frame.floor_loads import FloorLoads
from model_builders.frame.frame import Brace, Floor, Frame, Infill, Joint, Member, factored
from model_builders.frame.junctions import Junctions, Run
from model_builders.frame.retrofit_faults import retrofit_faults
from model_builders.frame.shafts import Shaft, ShaftMaker, clusters
from model_builders.frame.verticals import VerticalMaker, with_wall_heights
from regulation import Edition
from regulation.units import GRAVITY, Array

M = TypeVar("M", bound=Member)
_IN_PERIMETER_WALL = 0.35
_TOKEN_MASS = 1e-3  # t, on each floor of a specimen that has none, to give its push a pattern


def resolve_frame(building: Building, edition: Edition) -> Frame:
    """The structure that a building describes. Raises `InputError` with all that cannot stand."""
    return _Resolver(building, edition).frame()


@dataclass(frozen=True)
class _Layout:
    """A floor with its own joint numbers. `joints` are those of the shafts below it, and then of those above."""

    positions: list[XY]
    joints: list[int]
    fixed: set[int]
    floating: set[int]  # the joints that no beams lead to from a support
    overhanging: set[int]
    beams: list[Member]
    loads: FloorLoads
    slab: BaseGeometry


class _Resolver:
    def __init__(self, building: Building, edition: Edition) -> None:
        self.building, self.edition = building, edition
        self.crossings = Crossings(building.grid)
        self.plans = place_storeys(building)
        # One value for each floor: OpenSees drops from a diaphragm any node that is off by a rounding step.
        self.levels = [0.0, *(round(level, 6) for level in itertools.accumulate(plan.height for plan in self.plans))]
        self.faults: list[Fault] = []
        self.joints: list[Joint] = []
        self.joint_loads: list[Array] = []
        self.members: list[Member] = []
        self.infills: list[Infill] = []
        self.braces: list[Brace] = []
        self.floors: list[Floor] = []
        self.layouts: dict[tuple[object, ...], _Layout] = {}
        self.unsupported: dict[Key, Fault] = {}  # once for an entry

    def frame(self) -> Frame:
        self.faults += profile_faults(self.building, self.edition)
        self._refuse_faults()
        maker = ShaftMaker(self.building, self.edition, self.crossings, self.faults)
        shafts = [maker.storey(plan) for plan in self.plans]
        for plan in self.plans:
            if not plan.columns and not plan.walls:
                message = f"the floor of storey {plan.name} has no support; expected columns or walls"
                self.faults.append(Fault(plan.key, message))
        self._refuse_faults()
        feet = {shaft: index for index, shaft in enumerate(shafts[0])}
        self.joints += [Joint(0, (*shaft.centre, 0.0), fixed=True) for shaft in feet]
        self.joint_loads += [np.zeros((3, 3)) for _ in feet]
        for storey, (below, above) in enumerate(itertools.pairwise([*shafts, []])):
            feet = self._add_storey(storey, below, above, feet)
        self.faults += self.unsupported.values()
        if not any(floor.mass > 0 for floor in self.floors if not floor.held):
            self.floors = [replace(floor, mass=_TOKEN_MASS) for floor in self.floors]
        self._refuse_faults()
        members = [replace(m, secondary=False) if in_braced_bay(m, self.braces) else m for m in self.members]
        frame = Frame(
            self.building,
            self.edition,
            tuple(self.joints),
            np.array(self.joint_loads),
            tuple(_named_apart(with_wall_heights(members))),
            tuple(self.infills),
            tuple(self.floors),
            self._sway_axes(),
            braces=tuple(_named_apart(self.braces)),
        )
        self.faults += retrofit_faults(frame, self.plans)
        self._refuse_faults()
        return frame

    def _refuse_faults(self) -> None:
        if self.faults:
            raise self.building.source.refuse(self.faults)

    def _sway_axes(self) -> tuple[int, ...]:
        """A single y line makes a plane frame, unless free coordinates have put columns off that line."""
        lines = {place[1] for plan in self.plans for m in plan.columns + plan.walls for place in (m.start, m.end)}
        return (0,) if len(self.building.grid.y) == 1 and len(lines) == 1 else (0, 1)

    def _add_storey(
        self, storey: int, below: list[Shaft], above: list[Shaft], feet: dict[Shaft, int]
    ) -> dict[Shaft, int]:
        """Add a storey that stands on the joints `feet`; return those of the next."""
        plan, level, first = self.plans[storey], self.levels[storey + 1], len(self.joints)
        # Storeys that are alike hold the very same tuples of members.
        parts = [
            plan.beams,
            plan.slabs,
            plan.loads,
            plan.braces or None,
            plan.infills if any(one.entry.plaster for one in plan.infills) else None,
        ]
        shafts = [part for own in self.plans[storey : storey + 2] for part in (own.columns, own.walls)]
        if (key := (plan.height, plan.basement, *map(id, parts + shafts))) not in self.layouts:
            self.layouts[key] = self._layout(plan, below, above)
        layout = self.layouts[key]
        joint_of = dict(zip(below + above, layout.joints, strict=True))
        self._check_supports(storey, layout, {shaft: joint_of[shaft] for shaft in above})
        self.joints += [
            Joint(storey + 1, (*xy, level), i in layout.fixed, i in layout.overhanging)
            for i, xy in enumerate(layout.positions)
        ]
        beams = [on_floor(beam, storey, level, first) for beam in layout.beams]
        ends = {shaft: (feet[shaft], first + joint_of[shaft]) for shaft in below}
        maker = VerticalMaker(
            self.building, self.edition, plan, storey, (self.levels[storey], level), ends, beams, self.faults
        )
        # A column cast into a basement's wall is part of that wall.
        self.members += [m for m in maker.members() if not all(self.joints[joint].fixed for joint in m.joints)]
        self.members += beams
        self.infills += maker.infills(self.crossings)
        braces = storey_braces(maker, self.joints, self.crossings)
        self.braces += [brace for brace in braces if not all(self.joints[joint].fixed for joint in brace.joints)]
        loads = layout.loads
        self.joint_loads += list(loads.on_joints)
        self.joint_loads[0] += loads.ground - np.outer((0, *self.joints[0].position[:2]), loads.ground[0])
        self.floors.append(self._floor(plan, level, loads.moments, layout.slab, np.mean(layout.positions, axis=0)))
        return {shaft: first + joint_of[shaft] for shaft in above}

    def _layout(self, plan: StoreyPlan, below: list[Shaft], above: list[Shaft]) -> _Layout:
        building = self.building
        runs = [
            Run(placed, given)
            for placed in plan.beams
            if isinstance(given := building.sections[placed.entry.section], BeamSection | SteelSection)
        ]
        junctions = Junctions(below, above, runs, self.faults, apexes(plan))
        slab = shapely.union_all([slab.area for slab in plan.slabs])
        perimeter = _perimeter(slab, below) if plan.basement else None
        fixed = _in_perimeter(perimeter, junctions, below) if perimeter else set()
        braces = brace_weights(building, plan)
        loads = FloorLoads(plan, below, junctions, perimeter, building.analysis.self_weight, self.faults, braces)
        joints = [junctions.joint_of[shaft] for shaft in below + above]
        maker = BeamMaker(building, self.edition, self.crossings, loads, fixed, set(joints[: len(below)]))
        links = [(first.joint, second.joint) for run in runs for first, second in itertools.pairwise(run.stops)]
        leaders = clusters(len(junctions.positions), links)
        supported = {leaders[joint] for joint in (*joints[: len(below)], *fixed)}
        floating = {joint for joint, leader in enumerate(leaders) if leader not in supported}
        return _Layout(junctions.positions, joints, fixed, floating, maker.overhanging, maker.members(), loads, slab)

    def _floor(self, plan: StoreyPlan, level: float, moments: Array, slab: BaseGeometry, middle: Array) -> Floor:
        mass, *first, polar = factored(moments, self.edition.mass_factors(self.building.use)) / GRAVITY
        centre = np.array(first) / mass if mass > 0 else middle
        rotational = max(0.0, float(polar - mass * centre @ centre))
        x, y = map(float, centre)
        return Floor(plan.name, level, plan.height, plan.basement, moments, (x, y), float(mass), rotational, slab)

    def _check_supports(self, storey: int, layout: _Layout, feet: dict[Shaft, int]) -> None:
        """Everything must lead down: what only hangs from the storey above is a slip far more often than a hanger."""
        loose = [
            (run.placed.key, f"beam {'-'.join(map(self.crossings.name, (run.placed.start, run.placed.end)))}", storey)
            for run in layout.loads.junctions.runs
            if run.stops[0].joint in layout.floating
        ]
        loose += [
            (shaft.key, f"{'wall' if shaft.legs else 'column'} {shaft.name}", storey + 1)
            for shaft, joint in feet.items()
            if joint in layout.floating
        ]
        for key, member, index in loose:
            message = (
                f"{member} of storey {self.plans[index].name} has no support; "
                "expected a column, wall or beam that leads down to the foundation"
            )
            self.unsupported.setdefault(key, Fault(key, message))


def _in_perimeter(perimeter: BaseGeometry, junctions: Junctions, shafts: list[Shaft]) -> set[int]:
    """The joints in a basement's walls. One that joins several members is fixed if any column or leg of it is."""
    band = perimeter.buffer(_IN_PERIMETER_WALL + 1e-6)
    framed = {junctions.joint_of[shaft] for shaft in shafts}
    axes: list[tuple[int, BaseGeometry]] = [
        (joint, shapely.Point(position)) for joint, position in enumerate(junctions.positions) if joint not in framed
    ]
    for shaft in shafts:
        lines: list[BaseGeometry] = [shapely.LineString([leg.start, leg.end]) for leg in shaft.legs]
        axes += [(junctions.joint_of[shaft], axis) for axis in lines or [shapely.Point(shaft.centre)]]
    return {joint for joint, axis in axes if band.covers(axis)}


def _perimeter(slab: BaseGeometry, shafts: list[Shaft]) -> BaseGeometry:
    """The line of a basement's walls: the slab's outer edge, or with no slab the outermost columns."""
    area = shapely.MultiPoint([shaft.centre for shaft in shafts]).convex_hull if slab.is_empty else slab
    return shapely.MultiLineString([part.exterior for part in shapely.get_parts(area) if part.area > 0])


def _named_apart(members: list[M]) -> list[M]:
    """Number the members of a storey that share a name, as when one named entry places several."""
    totals, seen = Counter((member.storey, member.name) for member in members), Counter[tuple[int, str]]()
    named = []
    for member in members:
        seen[label := (member.storey, member.name)] += 1
        named.append(replace(member, name=f"{member.name} #{seen[label]}") if totals[label] > 1 else member)
    return named
