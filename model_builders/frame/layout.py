"""One storey's floor and landings in plan, with joint numbers of their own, so that like storeys share the work."""

import itertools
from dataclasses import dataclass

import shapely
from shapely.geometry.base import BaseGeometry

from model_builders.description.building import Description
from model_builders.description.faults import Fault
from model_builders.description.grid import Crossings
from model_builders.description.plans import StoreyPlan
from model_builders.frame.beams import BeamMaker
from model_builders.frame.braces import apexes, brace_weights
from model_builders.frame.floor_loads import FloorLoads
from model_builders.frame.floor_parts import FloorParts, floor_outline, floor_parts
from model_builders.frame.frame import Member
from model_builders.frame.junctions import Junctions
from model_builders.frame.lines import clusters
from model_builders.frame.low_walls import low_wall_weights
from model_builders.frame.runs import beam_runs
from model_builders.frame.shafts import Shaft
from model_builders.frame.spans import Spans
from model_builders.frame.weighing import Weighing
from model_builders.sections.cores import CoreRules
from regulation import Edition

_IN_PERIMETER_WALL = 0.35


@dataclass(frozen=True)
class Layout:
    """A floor in plan. `joints` are those of the shafts below it, and then of those above it."""

    junctions: Junctions
    joints: list[int]
    landings: list[list[int]]  # the joints at part height on each shaft below
    parts: FloorParts
    fixed: set[int]
    floating: set[int]  # the joints that no beams lead to from a support
    overhanging: set[int]
    beams: list[Member]
    loads: FloorLoads
    slab: BaseGeometry
    outline: BaseGeometry


@dataclass(frozen=True)
class LayoutMaker:
    """Lays out the floors of one building, and adds what cannot stand to `faults`."""

    building: Description
    edition: Edition
    cores: CoreRules
    crossings: Crossings
    weighing: Weighing
    faults: list[Fault]

    def layout(self, plan: StoreyPlan, below: list[Shaft], above: list[Shaft], on_ground: bool) -> Layout:
        """The layout of a storey's floor, between the columns and walls `below` it and those `above`.

        `on_ground` says that the storey stands on the foundation, which takes the weight of its low walls.
        """
        building = self.building
        runs = beam_runs(self.building, plan)
        junctions = Junctions(below, above, [run for run in runs if run.level is None], self.faults, apexes(plan))
        junctions.add_landings(below, [run for run in runs if run.level is not None])
        slab = shapely.union_all([slab.area for slab in plan.slabs])
        outline = floor_outline(slab, junctions, below)
        parts = floor_parts(plan, slab, junctions, above)
        perimeter = _perimeter(outline, below) if plan.basement else None
        walls = perimeter.buffer(_IN_PERIMETER_WALL + 1e-6) if perimeter else shapely.Polygon()
        fixed = _in_perimeter(walls, junctions, below) if perimeter else set()
        loads = FloorLoads(plan, below, junctions, parts, perimeter, self.weighing, self.faults)
        loads.add_roofs(outline)
        loads.add_on_shafts(brace_weights(building, plan))
        if not on_ground:
            loads.add_on_shafts(low_wall_weights(building, plan, below))
        joints = [junctions.joint_of[shaft] for shaft in below + above]
        landings = [junctions.landings_on.get(shaft, []) for shaft in below]
        supports = {*joints[: len(below)], *itertools.chain.from_iterable(landings), *fixed}
        spans = Spans(junctions, supports, fixed, walls, building.analysis.rigid_joints)
        beams = BeamMaker(building, self.edition, self.cores, self.crossings, loads, spans).members()
        floating = _floating(junctions, supports)
        return Layout(
            junctions, joints, landings, parts, fixed, floating, spans.overhanging, beams, loads, slab, outline
        )


def _floating(junctions: Junctions, supports: set[int]) -> set[int]:
    links = [(first.joint, second.joint) for run in junctions.runs for first, second in itertools.pairwise(run.stops)]
    leaders = clusters(len(junctions.positions), links)
    supported = {leaders[joint] for joint in supports}
    return {joint for joint, leader in enumerate(leaders) if leader not in supported}


def _in_perimeter(band: BaseGeometry, junctions: Junctions, shafts: list[Shaft]) -> set[int]:
    """The joints in a basement's walls. One that joins several members is fixed if any column or leg of it is."""
    axes: list[tuple[int, BaseGeometry]] = []
    for shaft in shafts:
        lines: list[BaseGeometry] = [shapely.LineString([leg.start, leg.end]) for leg in shaft.legs]
        for joint in (junctions.joint_of[shaft], *junctions.landings_on.get(shaft, ())):
            axes += [(joint, axis) for axis in lines or [shapely.Point(shaft.centre)]]
    framed = {joint for joint, _ in axes}
    axes += [(joint, shapely.Point(place)) for joint, place in enumerate(junctions.positions) if joint not in framed]
    return {joint for joint, axis in axes if band.covers(axis)}


def _perimeter(outline: BaseGeometry, shafts: list[Shaft]) -> BaseGeometry:
    """The line of a basement's walls: the floor's outline, or where it has none the outermost columns."""
    area = outline if outline.area else shapely.MultiPoint([shaft.centre for shaft in shafts]).convex_hull
    return shapely.MultiLineString([part.exterior for part in shapely.get_parts(area) if part.area > 0])
