"""The measures behind a code's irregularities, from the plan and from the elastic model."""

import itertools
import math

import numpy as np
import shapely

from assessment.methods.structure import Structure
from model_builders.frame.frame import Frame, Member, RoofBeam
from model_builders.frame.second_order import drift_operator
from regulation.terms import Regularity
from regulation.units import Array


def storey_drifts(frame: Frame, floors: Array) -> Array:
    """(free storeys, 2 extreme members, 2 axes): the drifts of the outermost columns and walls, in m."""
    drifts = np.zeros((len(frame.free_floors), 2, 2))
    for storey, (low, high) in enumerate(frame.storey_extents):
        drifts[storey] = [(drift_operator(frame, storey, corner) @ floors.ravel())[:2] for corner in (low, high)]
    return drifts


def measure_regularity(structure: Structure) -> Regularity:
    """The measures behind the code's irregularities and conditions."""
    frame = structure.frame
    heights = np.array([floor.height for floor in frame.free_floors])
    plain, eccentric, soft = [1.0], [1.0], [1.0]
    twisting = () if frame.building.roof == "flexible" else frame.axes  # only a diaphragm can twist
    for axis, eccentricity in itertools.product(twisting, (0.0, 0.05, -0.05)):
        extremes = storey_drifts(frame, _sway(structure, axis, eccentricity))[..., axis]
        drifts, worst = np.abs(extremes.mean(axis=1)), np.abs(extremes).max(axis=1)
        (eccentric if eccentricity else plain).append(float((worst / np.maximum(drifts, 1e-15)).max()))
        if eccentricity and len(heights) > 1:
            ratios = np.maximum(drifts, 1e-15) / heights
            soft.append(float(np.exp(np.abs(np.diff(np.log(ratios))).max())))
    beams = [member for member in frame.members if member.is_beam]
    walls = [member for member in frame.members if member.kind == "wall"]
    outlines = [floor.outline for floor in frame.free_floors if floor.slab.area]
    broken = _discontinuous(frame)
    return Regularity(
        height=frame.height,
        storeys=len(heights),
        torsion_ratio=max(plain),
        torsion_ratio_with_eccentricity=max(eccentric),
        opening_ratio=max(opening_ratio(floor.slab, floor.outline) for floor in frame.floors),
        projection_ratio=max(map(projection_ratio, outlines), default=0.0) if len(frame.axes) == 2 else 0.0,
        shear_area_ratio=_shear_area_ratio(frame),
        soft_storey_ratio=max(soft),
        discontinuous_members=len(broken),
        wall_length_ratio=max((float(w.sections[1].depths.max()) / w.whole_height for w in walls), default=0.0),
        longest_span=max(
            [beam.span for beam in beams] + [_span(frame, beam) for beam in frame.roof_beams], default=0.0
        ),
        longest_cantilever=max((beam.length for beam in beams if beam.cantilever), default=0.0),
        columns_on_cantilevers=sum(one.kind == "column" and frame.joints[one.joints[0]].overhangs for one in broken),
        discontinuous_walls=sum(one.kind == "wall" for one in broken),
    )


def _sway(structure: Structure, axis: int, eccentricity: float) -> Array:
    """Under the equivalent lateral loads (Eq. 4.22, 4.23), moved sideways by a share of the plan's size."""
    frame = structure.frame
    floors = frame.free_floors
    forces = frame.masses[:, 0] * np.cumsum([floor.height for floor in floors])
    extra = 0.0075 * len(floors)
    loads = np.zeros((len(floors), 3))
    loads[:, axis] = (1 - extra) * forces / forces.sum()
    loads[-1, axis] += extra
    sizes = [
        np.ptp(np.reshape(extent if floor.slab.is_empty else floor.slab.bounds, (2, 2))[:, 1 - axis])
        for floor, extent in zip(floors, frame.storey_extents, strict=True)
    ]
    loads[:, 2] = eccentricity * loads[:, axis] * sizes
    return (structure.elastic.flexibility @ loads.ravel()).reshape(-1, 3)


def _span(frame: Frame, beam: RoofBeam) -> float:
    return math.dist(*(frame.members[column].end[:2] for column in beam.columns))


def opening_ratio(slab: shapely.Geometry, outline: shapely.Geometry) -> float:
    """The share of a floor's outline that has no slab; none in a bare frame."""
    return max(0.0, float(1 - shapely.area(slab) / shapely.area(outline))) if shapely.area(slab) else 0.0


def projection_ratio(plan: shapely.Geometry) -> float:
    """A projection has a re-entrant corner beside it; the smaller share of the plan's two sizes that one takes."""
    if not shapely.area(plan):
        return 0.0
    hull, size = shapely.convex_hull(plan), np.ptp(np.reshape(shapely.bounds(plan), (2, 2)), axis=0)
    notches = [part for part in shapely.get_parts(shapely.difference(hull, plan)) if part.area > 0.01 * hull.area]
    return max(
        (float((np.ptp(np.reshape(notch.bounds, (2, 2)), axis=0) / size).min()) for notch in notches), default=0.0
    )


def _shear_area_ratio(frame: Frame) -> float:
    """The least ratio of a storey's effective shear area to that of the storey above."""
    concrete, infill = np.zeros((2, len(frame.floors), 2))
    for storey, members in enumerate(frame.under_floors):
        for index in members:
            section = frame.members[index].sections[1]
            areas = [web.wall_area for web in section.end_webs] if section.is_wall else section.effective_web_areas
            concrete[storey] += np.array(areas) @ frame.plan_axes[index] ** 2
    for panel in frame.infills:
        along = np.subtract(panel.diagonals[0].end, panel.diagonals[0].start)[:2] ** 2
        infill[panel.storey] += 0.15 * panel.area * along / along.sum()
    concrete, infill = (areas[frame.basements :, frame.axes] for areas in (concrete, infill))
    # 3.6.2.3: a storey gets no credit for having more infill than the one above.
    counted = infill[:-1] <= infill[1:]
    below, above = concrete[:-1] + counted * infill[:-1], concrete[1:] + counted * infill[1:]
    return float((below[above > 0] / above[above > 0]).min(initial=1.0))


def _discontinuous(frame: Frame) -> list[Member]:
    """Columns with nothing under them, and walls with no wall under them."""
    verticals = [member for member in frame.members if not member.is_beam]
    carried = {member.joints[1] for member in verticals}
    on_walls = {member.joints[1] for member in verticals if member.kind == "wall"}
    return [
        member
        for member in verticals
        if not frame.joints[member.joints[0]].fixed
        and member.joints[0] not in (on_walls if member.kind == "wall" else carried)
    ]
