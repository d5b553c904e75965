"""What a floor holds together, and the outline that its slabs and beams give it."""

import itertools
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from model_builders.description.plans import StoreyPlan
from model_builders.frame.junctions import SHORTEST_SEGMENT, Junctions
from model_builders.frame.lines import groups
from model_builders.frame.shafts import Shaft
from regulation.units import Indices

REACH = 0.35  # m: a slab or a load this near to a support rests on it
TOUCHING = 0.05  # m


@dataclass(frozen=True)
class FloorParts:
    """`parts` are the sets of joints that slabs and beams tie together. `passing` columns and walls go on up."""

    parts: list[set[int]]
    passing: set[int]

    @property
    def held(self) -> set[int]:
        """The joints that move with the floor."""
        return set().union(*self.parts)


def floor_parts(plan: StoreyPlan, slab: BaseGeometry, junctions: Junctions, above: list[Shaft]) -> FloorParts:
    """The parts of a floor: what its slabs and beams touch, and the heads of columns with loads of their own."""
    links = [(a.joint, b.joint) for run in junctions.floor_runs for a, b in itertools.pairwise(run.stops)]
    links += _slab_links(slab, junctions) + _side_links(junctions)
    touched = {joint for link in links for joint in link}
    parts = [set(group) for group in groups(len(junctions.positions), links) if group[0] in touched]
    untouched = set(junctions.joint_of.values()) - touched
    passing = untouched & {junctions.joint_of[shaft] for shaft in above}
    loaded = {junctions.joint_of[shaft] for load in plan.loads if (shaft := junctions.shaft_at(load.start))}
    if parts:
        return FloorParts(parts + [{joint} for joint in sorted((untouched - passing) & loaded)], passing)
    # With no slab and no beam, as in a specimen, the floor's mass has only the columns to stand on.
    return FloorParts([{joint} for joint in sorted(untouched)], set())


def _side_links(junctions: Junctions) -> list[tuple[int, int]]:
    """A wall or column that stands against the side of a beam sways with that beam."""
    shafts = list(junctions.joint_of)
    runs = junctions.floor_runs
    strips = shapely.STRtree([run.strip(0, run.length) for run in runs])
    pairs = strips.query(np.array([shaft.footprint for shaft in shafts]), "dwithin", TOUCHING)
    return [(junctions.joint_of[shafts[shaft]], runs[run].stops[0].joint) for shaft, run in pairs.T]


def _slab_links(slab: BaseGeometry, junctions: Junctions) -> list[tuple[int, int]]:
    bearers: list[tuple[BaseGeometry, int]] = [(shaft.footprint, joint) for shaft, joint in junctions.joint_of.items()]
    bearers += [(shapely.MultiPoint(shaft.places), joint) for shaft, joint in junctions.joint_of.items()]
    bearers += [(run.strip(0, run.length), run.stops[0].joint) for run in junctions.floor_runs]
    tree, joints = shapely.STRtree([shape for shape, _ in bearers]), np.array([joint for _, joint in bearers])
    links = []
    for island in shapely.get_parts(slab):
        met: Indices = tree.query(island, "dwithin", SHORTEST_SEGMENT)
        held = joints[met if len(met) else tree.query(island, "dwithin", REACH)].tolist()
        links += [(held[0], joint) for joint in held]
    return links


def floor_outline(slab: BaseGeometry, junctions: Junctions, below: list[Shaft]) -> BaseGeometry:
    """All that the slabs, beams and walls enclose, so that a stairwell at the edge is an opening and not a notch."""
    lines: list[BaseGeometry] = [run.drawn for run in junctions.runs]
    for shaft in below:
        lines += [shapely.LineString([leg.start, leg.end]) for leg in shaft.legs]
    enclosed = _enclosed([slab.boundary, *lines] if slab.area else lines)
    # Beams that stop at a column's face, or lie off its centre, still close a bay through it.
    solids = [shaft.footprint for shaft in below]
    solids += [run.line(run.stops[0].near, run.stops[-1].far).buffer(1e-3) for run in junctions.runs]
    solids += [run.strip(stop.near - 0.01, stop.far + 0.01) for run in junctions.runs for stop in run.stops]
    ring = shapely.union_all([enclosed, *solids], grid_size=1e-6)
    bays = [hole for hole in shapely.get_parts(filled(ring).difference(ring)) if hole.area > REACH]
    return filled(shapely.union_all([enclosed, *(bay.buffer(2e-3, join_style="mitre") for bay in bays)]))


def _enclosed(lines: list[BaseGeometry]) -> BaseGeometry:
    net = shapely.union_all(lines, grid_size=1e-6)
    return shapely.union_all(shapely.get_parts(shapely.polygonize(shapely.get_parts(net))))


def filled(area: BaseGeometry) -> BaseGeometry:
    """An area with its holes closed."""
    return shapely.union_all([shapely.Polygon(part.exterior) for part in shapely.get_parts(area) if part.area])
