"""The columns and walls of a storey in plan, before they are joined to anything."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from model_builders.description.building import Building
from model_builders.description.faults import Fault, Key
from model_builders.description.grid import XY, Crossings, snapped
from model_builders.description.placement import Placed, StoreyPlan
from model_builders.description.sections import ColumnSection, WallSection
from model_builders.description.storeys import ColumnEntry, WallEntry
from model_builders.sections.columns import column_section, section_at_sill
from model_builders.sections.makeup import Makeup
from model_builders.sections.section import Section
from model_builders.sections.walls import Leg, wall_section
from regulation import Edition
from regulation.units import MM, Array

TOUCHING = 2e-3


@dataclass(frozen=True, eq=False)
class Shaft:
    """A column, or the walls that meet and act as one."""

    name: str
    key: Key
    places: tuple[XY, ...]  # where the file puts it, before any offset
    footprint: BaseGeometry
    centre: XY
    heading: XY
    foot: Section
    body: Section
    legs: tuple[Leg, ...] = ()
    clear_height: float | None = None
    at_sill: Callable[[float], Section] | None = None  # the section at a height above the floor
    new: bool = False


def clusters(count: int, pairs: Iterable[tuple[int, int]]) -> list[int]:
    """For each of `count` things, the lowest index that a chain of pairs joins it to."""
    leader = list(range(count))

    def find(item: int) -> int:
        while leader[item] != item:
            leader[item] = leader[leader[item]]
            item = leader[item]
        return item

    for pair in pairs:
        low, high = sorted(map(find, pair))
        leader[high] = low
    return [find(item) for item in range(count)]


def touching(shapes: list[BaseGeometry]) -> list[tuple[int, int]]:
    if not shapes:
        return []
    pairs = shapely.STRtree(shapes).query(shapes, "dwithin", TOUCHING).T
    return [(int(first), int(second)) for first, second in pairs if first < second]


class ShaftMaker:
    def __init__(self, building: Building, edition: Edition, crossings: Crossings, faults: list[Fault]) -> None:
        self.building, self.edition, self.crossings, self.faults = building, edition, crossings, faults
        self._made: dict[tuple[int, int], list[Shaft]] = {}

    def storey(self, plan: StoreyPlan) -> list[Shaft]:
        """Storeys that are alike share the work, but each gets shafts of its own."""
        if (key := (id(plan.columns), id(plan.walls))) not in self._made:
            self._made[key] = self._shafts(plan)
        return [replace(shaft) for shaft in self._made[key]]

    def _shafts(self, plan: StoreyPlan) -> list[Shaft]:
        columns = [self._column(placed) for placed in plan.columns]
        for first, second in touching([column.footprint for column in columns]):
            if columns[first].footprint.intersection(columns[second].footprint).area > 1e-3:
                message = f"columns {columns[first].name} and {columns[second].name} overlap; expected one at a place"
                self.faults.append(Fault(columns[second].key, message))
        return columns + self._walls(plan, columns)

    def _column(self, placed: Placed[ColumnEntry]) -> Shaft:
        entry = placed.entry
        given, makeup = self.building.sections[entry.section], Makeup.of(self.building, self.edition, entry)
        assert isinstance(given, ColumnSection)
        body = column_section(entry.section, given, makeup)
        x, y = (round(part(math.radians(entry.rotation)), 12) for part in (math.cos, math.sin))
        centre = np.add(placed.start, entry.offset)
        return Shaft(
            name=entry.name or self.crossings.name(placed.start),
            key=placed.key,
            places=(placed.start,),
            footprint=shapely.transform(body.outline, lambda points: centre + points @ np.array([(x, y), (-y, x)])),
            centre=snapped(*centre.tolist()),
            heading=(x, y),
            foot=column_section(entry.section, given, makeup, at_foot=True),
            body=body,
            clear_height=entry.clear_height,
            at_sill=partial(section_at_sill, entry.section, given, makeup),
        )

    def _walls(self, plan: StoreyPlan, columns: list[Shaft]) -> list[Shaft]:
        runs = _joined_runs(plan.walls, {place for column in columns for place in column.places})
        drawn = [self._leg(run) for run in runs]
        near_legs = shapely.STRtree([leg.outline for leg in drawn])
        near_columns = shapely.STRtree([column.footprint for column in columns])
        pieces = []
        for run, whole in zip(runs, drawn, strict=True):
            legs, posts = (tree.query(whole.outline, "dwithin", TOUCHING) for tree in (near_legs, near_columns))
            if leg := self._fit(run, whole, [drawn[i] for i in legs], [columns[i] for i in posts]):
                pieces.append((run, leg))
        pairs = touching([leg.outline for _, leg in pieces])
        for first, second in pairs:
            a, b = pieces[first][1], pieces[second][1]
            if abs(a.direction @ b.direction) > 0.999 and a.outline.intersection(b.outline).area > 0.01:
                self.faults.append(Fault(pieces[second][0].key, "this wall overlaps another; expected one at a place"))
        walls: dict[int, list[tuple[Placed[WallEntry], Leg]]] = {}
        for piece, leader in zip(pieces, clusters(len(pieces), pairs), strict=True):
            walls.setdefault(leader, []).append(piece)
        return [self._wall(wall) for wall in walls.values()]

    def _leg(self, run: Placed[WallEntry]) -> Leg:
        entry = run.entry
        given = self.building.sections[entry.section]
        assert isinstance(given, WallSection)
        start, end = (snapped(*np.add(point, entry.offset)) for point in (run.start, run.end))
        return Leg(entry.section, given, Makeup.of(self.building, self.edition, entry), start, end)

    def _fit(self, run: Placed[WallEntry], leg: Leg, legs: list[Leg], columns: list[Shaft]) -> Leg | None:
        """Stop a leg at the face of a column at its end, or carry it to the far face of a wall that it meets."""
        ends = []
        for point, inward in ((np.array(leg.start), leg.direction), (np.array(leg.end), -leg.direction)):
            shift, spot = 0.0, shapely.Point(point)
            for other in legs:
                if abs(other.direction @ leg.direction) < 0.9 and other.outline.distance(spot) < TOUCHING:
                    normal = other.direction[::-1] * (1, -1)
                    to_axis = float((other.start - point) @ normal / (inward @ normal))
                    shift = min(shift, to_axis - other.thickness / 2)
            for column in columns:
                if column.footprint.distance(spot) < TOUCHING:
                    inside = shapely.get_coordinates(column.footprint.intersection(leg.outline))
                    shift = max(shift, float(((inside - point) @ inward).max(initial=0.0)))
            ends.append(point + shift * inward)
        length = float((ends[1] - ends[0]) @ leg.direction)
        needed = max(2 * leg.given.ends.length * MM if leg.given.ends else 0, leg.thickness)
        if length < needed - 1e-6:
            message = (
                f"the wall is {max(length, 0):.2f} m long, clear of columns; "
                f"expected at least {needed:.2f} m, to hold section {leg.name}"
            )
            self.faults.append(Fault(run.key, message))
            return None
        return replace(leg, start=_pair(ends[0]), end=_pair(ends[1]))

    def _wall(self, pieces: list[tuple[Placed[WallEntry], Leg]]) -> Shaft:
        legs = tuple(leg for _, leg in pieces)
        longest = max(legs, key=lambda leg: round(leg.length, 4))
        x, y = longest.direction
        to_own_axes = np.array([(x, -y), (y, x)])

        def own(point: XY) -> XY:
            return _pair(np.subtract(point, longest.start) @ to_own_axes)

        local = tuple(replace(leg, start=own(leg.start), end=own(leg.end)) for leg in legs)
        names = (
            run.entry.name or f"{self.crossings.name(run.start)}-{self.crossings.name(run.end)}" for run, _ in pieces
        )
        footprint = shapely.union_all([leg.outline for leg in legs], grid_size=1e-6)
        return Shaft(
            name="+".join(dict.fromkeys(names)),
            key=pieces[0][0].key,
            places=tuple(point for run, _ in pieces for point in (run.start, run.end)),
            footprint=footprint,
            centre=snapped(*footprint.centroid.coords[0]),
            heading=(float(x), float(y)),
            foot=wall_section(local, at_foot=True),
            body=wall_section(local),
            legs=legs,
        )


def _pair(point: Array) -> XY:
    return round(float(point[0]), 6) + 0.0, round(float(point[1]), 6) + 0.0


def _joined_runs(walls: tuple[Placed[WallEntry], ...], columns: set[XY]) -> list[Placed[WallEntry]]:
    """Grid segments that one entry lays end to end are one straight wall, unless a column parts them."""
    runs: list[Placed[WallEntry]] = []
    ending: dict[tuple[Key, XY], list[int]] = {}
    for wall in walls:
        for index in ending.get((wall.key, wall.start), []):
            run = runs[index]
            straight = math.isclose(
                math.dist(run.start, wall.end), math.dist(run.start, run.end) + math.dist(wall.start, wall.end)
            )
            if run.end == wall.start and straight and run.end not in columns:
                runs[index] = replace(run, end=wall.end)
                break
        else:
            index = len(runs)
            runs.append(wall)
        ending.setdefault((wall.key, wall.end), []).append(index)
    return runs
