"""What the pier model takes for granted, held against the building."""

import itertools

import numpy as np
import shapely

from assessment.methods.regularity import opening_ratio, projection_ratio
from assessment.systems.masonry.sharing import Storeys
from model_builders.frame.floor_parts import filled
from model_builders.masonry.structure import MasonryStructure
from model_builders.masonry.supports import piers_by_wall, unsupported_lengths
from regulation.conditions import condition, plan_condition, without_vertical_earthquake
from regulation.masonry import Layout, PlacedPier
from regulation.messages import Message, verbatim
from regulation.terms import Condition, Regularity

_LEAST_OVERHANG = 0.3  # m of a wall with no wall under it, from which it is not stacked


def unstacked_walls(structure: MasonryStructure) -> list[str]:
    """The bearing walls that do not stand on bearing walls. A partition neither needs a wall nor is one."""
    found = []
    for below, floor in itertools.pairwise(structure.floors):
        solid = piers_by_wall(below.piers)
        for wall in floor.walls:
            parallel = [other for other in solid if abs(other.heading @ wall.heading) > 0.99]
            reach = max(one.section.thickness for one in wall.stretches) / 2000
            under = shapely.union_all([other.bearing_axis.buffer(reach) for other in parallel])
            if wall.bearing_axis.difference(under).length > _LEAST_OVERHANG:
                found.append(f"{floor.name}: {wall.name}")
    return found


def measure_regularity(structure: MasonryStructure, storeys: Storeys) -> Regularity:
    """The measures behind the code's irregularities."""
    heights = np.array([floor.height for floor in structure.floors])
    plain, eccentric, soft = [1.0], [1.0], [1.0]
    for axis, eccentricity in itertools.product((0, 1), (0.0, 0.05, -0.05)):
        extremes = []
        for floor, drift in zip(structure.floors, storeys.drifts(axis, eccentricity), strict=True):
            across = np.concatenate([wall.ends for wall in floor.walls])[:, 1 - axis] - floor.centre[1 - axis]
            extremes.append(drift[axis] + (2 * axis - 1) * drift[2] * np.array([across.min(), across.max()]))
        means = np.maximum(np.abs(np.mean(extremes, axis=1)), 1e-30)
        (eccentric if eccentricity else plain).append(float((np.abs(extremes).max(axis=1) / means).max()))
        if eccentricity:
            soft.append(float(np.exp(np.abs(np.diff(np.log(means / heights))).max(initial=0))))
    areas = np.array([[pier.shape.area for pier in one.piers] @ one.arms[:, :2] ** 2 for one in storeys.resisting])
    # With the walls, a stair well at the edge is an opening and not a notch.
    plans = [
        floor.slab.union(shapely.MultiLineString([wall.ends for wall in floor.walls if wall.slab]).buffer(0.01))
        for floor in structure.floors
    ]
    return Regularity(
        height=structure.height,
        storeys=len(heights),
        torsion_ratio=max(plain),
        torsion_ratio_with_eccentricity=max(eccentric),
        opening_ratio=max(opening_ratio(plan, filled(plan)) for plan in plans),
        projection_ratio=max(projection_ratio(filled(plan)) for plan in plans),
        shear_area_ratio=float((areas[:-1] / areas[1:]).min(initial=1.0)),
        soft_storey_ratio=max(soft),
        discontinuous_members=len(unstacked_walls(structure)),
        wall_length_ratio=0.0,
        longest_span=0.0,
        longest_cantilever=0.0,
    )


def masonry_conditions(
    structure: MasonryStructure, storeys: Storeys, regularity: Regularity, drift_ratio: float
) -> list[Condition]:
    """The conditions of the pier model. `drift_ratio` is the greatest under the reduced earthquake, times R."""
    rules, floors = structure.edition.masonry, structure.floors
    lengths = {
        (floor.name, wall): length
        for floor in floors
        for wall, length in unsupported_lengths(floor.piers, lambda shape: not rules.why_left_out(shape)).items()
    }
    storey, longest = max(lengths, key=lambda place: round(lengths[place], 6))
    basements = sum(floor.basement for floor in floors)
    layout = Layout(
        height=structure.height,
        storeys=len(floors) - basements,
        unsupported_length=lengths[storey, longest],
        unsupported_wall=f"{storey}: {longest.name}",
        thinnest_slab=min((floor.thinnest_slab for floor in floors if floor.rigid), default=None),
        drift_ratio=drift_ratio,
        piers=tuple(
            PlacedPier(verbatim(f"{one.floor.name}: {pier.name}"), level, pier.shape)
            for level, one in enumerate(storeys.resisting, -basements)
            for pier in one.piers
        ),
    )
    unstacked = unstacked_walls(structure)
    finding = Message("Walls stand on walls")
    if unstacked:
        finding = Message("These walls have no wall under them: {walls}", walls=unstacked)
    conditions = [
        *rules.conditions(structure.site, structure.building.use, layout),
        plan_condition(rules.clauses["plan"], regularity, Message("the floors may not carry the shear to the walls")),
        condition(
            rules.clauses["stacked"], not unstacked, finding, Message("the slab that carries them is not checked")
        ),
    ]
    if "vertical_earthquake" in rules.options and not structure.building.analysis.vertical_earthquake:
        conditions.append(without_vertical_earthquake(rules.clauses["vertical earthquake"]))
    return conditions
