"""Storey plans as the building stands: with no storey that is only a line in the file, and one entry for each bay."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, TypeVar

import numpy as np
import shapely

from model_builders.description.grid import XY, snapped
from model_builders.description.plans import Placed, StoreyPlan
from model_builders.frame.lines import joined_lines
from model_builders.frame.shafts import Shaft, ShaftFinder

E = TypeVar("E")


def without_empty_levels(plans: Sequence[StoreyPlan]) -> list[StoreyPlan]:
    """The plans, with two storeys of the same columns and nothing between them as one, under the upper name."""
    standing: list[StoreyPlan] = []
    for plan in reversed(plans):
        if standing and _is_one_storey(plan, standing[-1]):
            upper = standing[-1]
            standing[-1] = replace(upper, height=round(plan.height + upper.height, 9))
        else:
            standing.append(plan)
    return standing[::-1]


def _is_one_storey(lower: StoreyPlan, upper: StoreyPlan) -> bool:
    def verticals(plan: StoreyPlan) -> list[tuple[XY, XY, dict[str, Any]]]:
        every: list[Placed[Any]] = [*plan.columns, *plan.walls]
        return [(one.start, one.end, one.entry.model_dump(exclude={"at", "along", "start", "end"})) for one in every]

    at_level = lower.slabs or lower.beams or lower.loads or lower.stairs or lower.roofs
    if at_level or not (upper.slabs or upper.beams) or lower.basement != upper.basement:
        return False
    # These are measured from the foot of their own storey.
    within = lower.infills or lower.braces or upper.infills or upper.braces
    part_height = any(one.entry.level for one in upper.beams) or any(one.entry.height for one in upper.walls)
    return not (within or part_height) and verticals(lower) == verticals(upper)


def with_bays(plan: StoreyPlan, shafts: list[Shaft]) -> StoreyPlan:
    """The plan with its infills and braces from column to column, wherever the grid lines between those lie."""
    if not plan.infills and not plan.braces:
        return plan
    finder = ShaftFinder(shafts)
    infills = [bay for line in joined_lines(plan.infills, finder.at) for bay in _parted(line, finder)]
    return replace(plan, infills=tuple(infills), braces=tuple(joined_lines(plan.braces, finder.at)))


def _parted(line: Placed[E], finder: ShaftFinder) -> list[Placed[E]]:
    """A line of infill, cut at each column that it passes through."""
    drawn = shapely.LineString([line.start, line.end])
    own = (finder.at(line.start), finder.at(line.end))
    passed = [shaft for shaft in finder.met_by(drawn) if shaft not in own and not shaft.legs]
    points = [snapped(*shaft.footprint.intersection(drawn).centroid.coords[0]) for shaft in passed]
    points.sort(key=lambda point: math.dist(line.start, point))
    if not points:
        return [line]
    bays = []
    for start, end in itertools.pairwise([line.start, *points, line.end]):
        middle = shapely.LineString(np.linspace(start, end, 21)[[1, -2]]).buffer(0.01)
        pieces = tuple(one for one in line.typed if middle.intersects(shapely.LineString([one.start, one.end])))
        bays.append(replace(line, start=start, end=end, pieces=pieces))
    return bays
