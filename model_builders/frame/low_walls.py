"""Concrete walls that stop short of the floor above, as in a half basement. They hold the columns along them."""

import math
from collections.abc import Iterator

import numpy as np
import shapely

from model_builders.description.building import Description
from model_builders.description.faults import Fault
from model_builders.description.grid import XY, Crossings
from model_builders.description.plans import Placed, StoreyPlan
from model_builders.description.sections import WallSection
from model_builders.description.storeys import WallEntry
from model_builders.frame.cuts import Hold
from model_builders.frame.frame import LowWall
from model_builders.frame.lines import given_name, joined_lines
from model_builders.frame.shafts import TOUCHING, Shaft
from regulation.messages import Message
from regulation.ts500 import CONCRETE_UNIT_WEIGHT
from regulation.units import MM


def low_walls(
    building: Description, plan: StoreyPlan, storey: int, shafts: list[Shaft], faults: list[Fault]
) -> tuple[list[LowWall], list[Hold]]:
    """The low walls of a storey, and the hold that each has on each column and wall that it touches."""
    if not any(one.entry.height for one in plan.walls):
        return [], []
    walls, holds = [], []
    crossings = Crossings(building.grid)
    for line, height, footprint, held in _placed(building, plan, shafts):
        name = given_name(line.typed) or f"{crossings.name(line.start)}-{crossings.name(line.end)}"
        if plan.basement:
            message = Message(
                "a rigid basement's walls reach its floor (3.3.1.1); expected a half basement with no basement: true"
            )
            faults.append(Fault((*line.key, "height"), message))
        elif height >= plan.height:
            message = Message(
                "expected less than the {height:g} m of storey {storey}; leave it out for a full wall",
                height=plan.height,
                storey=plan.name,
            )
            faults.append(Fault((*line.key, "height"), message))
        elif line.entry.new:
            faults.append(
                Fault((*line.key, "height"), Message("a new wall runs from floor to floor; expected no height"))
            )
        elif not held:
            message = Message(
                "low wall {name} of storey {storey} touches no column; expected at least one along it",
                name=name,
                storey=plan.name,
            )
            faults.append(Fault(line.key, message))
        x, y = (np.subtract(line.end, line.start) / math.dist(line.start, line.end)).tolist()
        walls.append(LowWall(name, storey, height, footprint))
        holds += [Hold(shaft, height, (x, y)) for shaft in held]
    return walls, holds


def low_wall_weights(building: Description, plan: StoreyPlan, shafts: list[Shaft]) -> list[tuple[XY, float]]:
    """The weight of each low wall in kN, in equal parts at the columns along it."""
    weights = []
    for _, height, footprint, held in _placed(building, plan, shafts):
        own = footprint.difference(shapely.union_all([shaft.footprint for shaft in held]))
        weights += [(shaft.places[0], CONCRETE_UNIT_WEIGHT * own.area * height / len(held)) for shaft in held]
    return weights


def _placed(
    building: Description, plan: StoreyPlan, shafts: list[Shaft]
) -> Iterator[tuple[Placed[WallEntry], float, shapely.Polygon, list[Shaft]]]:
    for line in joined_lines([wall for wall in plan.walls if wall.entry.height]):
        given = building.sections[line.entry.section]
        drawn = shapely.LineString([line.start, line.end])
        assert isinstance(given, WallSection) and line.entry.height
        axis = shapely.LineString(np.add([line.start, line.end], line.entry.offset))
        footprint = axis.buffer(given.thickness * MM / 2, cap_style="flat")
        held = [
            shaft
            for shaft in shafts
            if min(footprint.distance(shaft.footprint), drawn.distance(shapely.MultiPoint(shaft.places))) <= TOUCHING
        ]
        yield line, line.entry.height, footprint, held
