"""The columns and walls of a storey in plan, before they are joined to anything."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from model_builders.description.building import Description
from model_builders.description.faults import Fault, Key
from model_builders.description.grid import XY, Crossings, snapped
from model_builders.description.plans import Placed, StoreyPlan
from model_builders.description.sections import ColumnSection, WallSection
from model_builders.description.steel import SteelSection
from model_builders.description.storeys import ColumnEntry, MemberEntry, WallEntry
from model_builders.frame.lines import given_name, groups, joined_lines
from model_builders.sections.columns import column_section, section_at_sill
from model_builders.sections.cores import CoreRules
from model_builders.sections.makeup import Makeup
from model_builders.sections.new_walls import Post, new_wall_section
from model_builders.sections.profiles import profile_section
from model_builders.sections.section import Section
from model_builders.sections.strengthened import check_column, restores_lap, strengthened_column, structural_column
from model_builders.sections.walls import Leg, wall_section
from regulation import Edition, RegulationError
from regulation.messages import Message
from regulation.units import MM, Array

TOUCHING = 2e-3
WIDEST_GAP = 0.3  # m between a new wall and its column, which the concrete is cast across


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
    bulk: BaseGeometry | None = None  # with a jacket, which only weighs
    placements: tuple[Placed[Any], ...] = ()


class ShaftFinder:
    """The columns and walls of a storey, by place."""

    def __init__(self, shafts: list[Shaft]) -> None:
        self._shafts = shafts
        self._tree = shapely.STRtree([shaft.footprint for shaft in shafts])
        self._named = {place: shaft for shaft in reversed(shafts) for place in shaft.places}

    def at(self, point: XY) -> Shaft | None:
        """The column or wall that the file puts at a point, or that stands on it."""
        near = (self._shafts[index] for index in sorted(self._tree.query(shapely.Point(point), "dwithin", 0.05)))
        return self._named.get(point) or next(near, None)

    def met_by(self, line: BaseGeometry) -> list[Shaft]:
        """The columns and walls that a line in plan crosses or touches."""
        return [self._shafts[index] for index in sorted(self._tree.query(line, "intersects"))]


def touching(shapes: list[BaseGeometry]) -> list[tuple[int, int]]:
    """The pairs of indices of the shapes that touch or overlap, each with the lower first."""
    if not shapes:
        return []
    pairs = shapely.STRtree(shapes).query(shapes, "dwithin", TOUCHING).T
    return [(int(first), int(second)) for first, second in pairs if first < second]


class ShaftMaker:
    """Makes the columns and walls of each storey, and adds what cannot stand to `faults`."""

    def __init__(
        self, building: Description, edition: Edition, cores: CoreRules, crossings: Crossings, faults: list[Fault]
    ) -> None:
        self.cores = cores
        self.building = building
        self.edition = edition
        self.crossings = crossings
        self.faults = faults
        self._made: dict[tuple[int, int], list[Shaft]] = {}

    def storey(self, plan: StoreyPlan) -> list[Shaft]:
        """The columns and walls of a storey. Storeys that are alike share the work, but not their shafts."""
        if (key := (id(plan.columns), id(plan.walls))) not in self._made:
            self._made[key] = self._shafts(plan)
        return [replace(shaft) for shaft in self._made[key]]

    def _makeup(self, entry: MemberEntry | None) -> Makeup:
        return Makeup.of(self.building, self.edition, entry, cores=self.cores)

    def _shafts(self, plan: StoreyPlan) -> list[Shaft]:
        columns = [self._column(placed) for placed in plan.columns]
        for first, second in touching([column.footprint for column in columns]):
            if columns[first].footprint.intersection(columns[second].footprint).area > 1e-3:
                message = Message(
                    "columns {first} and {second} overlap; expected one at a place",
                    first=columns[first].name,
                    second=columns[second].name,
                )
                self.faults.append(Fault(columns[second].key, message))
        walls = self._walls(plan, columns)
        taken = {place for wall in walls if wall.new for place in wall.places}
        return [column for column in columns if column.places[0] not in taken] + walls

    def _steel_column(self, placed: Placed[ColumnEntry], given: SteelSection) -> Shaft:
        entry = placed.entry
        centre = snapped(*np.add(placed.start, placed.entry.offset).tolist())
        body = profile_section(
            entry.section, given, "column", entry.unbraced_length, doubler=entry.doubler, pinned_base=entry.pinned_base
        )
        x, y = (round(part(math.radians(entry.rotation)), 12) for part in (math.cos, math.sin))
        footprint = shapely.transform(body.outline.convex_hull, lambda at: centre + at @ np.array([(x, y), (-y, x)]))
        name = entry.name or self.crossings.name(placed.start)
        return Shaft(name, placed.key, (placed.start,), footprint, centre, (x, y), body, body, placements=(placed,))

    def _column(self, placed: Placed[ColumnEntry]) -> Shaft:
        entry = placed.entry
        if isinstance(steel := self.building.sections[entry.section], SteelSection):
            return self._steel_column(placed, steel)
        given = self.building.sections[entry.section]
        makeup = self._makeup(entry)
        assert isinstance(given, ColumnSection)
        foot, body = (column_section(entry.section, given, makeup, at_foot) for at_foot in (True, False))
        finish: Callable[[Section], Section] = partial(
            strengthened_column, given=given, entry=entry, edition=self.edition
        )
        try:
            check_column(foot, given, entry, self.edition)
            foot = finish(body if restores_lap(entry) else foot)
            body = finish(body)
        except RegulationError as error:
            self.faults.append(Fault((*placed.key, *error.key), error.message))
        held = given.model_copy(update={"lap": None}) if restores_lap(entry) else given
        x, y = (round(part(math.radians(entry.rotation)), 12) for part in (math.cos, math.sin))
        own_axes = np.array([(x, y), (-y, x)])
        centre = np.add(placed.start, entry.offset) - body.anchor @ own_axes

        def in_plan(shape: BaseGeometry) -> BaseGeometry:
            return shapely.transform(shape, lambda points: centre + points @ own_axes)

        return Shaft(
            name=entry.name or self.crossings.name(placed.start),
            key=placed.key,
            places=(placed.start,),
            footprint=in_plan(body.outline),
            centre=snapped(*centre.tolist()),
            heading=(x, y),
            foot=foot,
            body=body,
            clear_height=entry.clear_height,
            at_sill=lambda rise: finish(section_at_sill(entry.section, held, makeup, rise)),
            new=entry.new,
            bulk=in_plan(body.bulk) if body.bulk else None,
            placements=(placed,),
        )

    def _walls(self, plan: StoreyPlan, columns: list[Shaft]) -> list[Shaft]:
        runs = joined_lines([wall for wall in plan.walls if not wall.entry.height], ShaftFinder(columns).at)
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
                self.faults.append(
                    Fault(pieces[second][0].key, Message("this wall overlaps another; expected one at a place"))
                )
        ends = [self._end_zones(run, leg, columns) if leg.anchors else [] for run, leg in pieces]
        first_at: dict[Shaft, int] = {}
        pairs += [(first_at.setdefault(column, index), index) for index, own in enumerate(ends) for column in own]
        entries = {column: placed.entry for column, placed in zip(columns, plan.columns, strict=True)}
        return [
            self._wall([pieces[i] for i in wall], {column: entries[column] for i in wall for column in ends[i]})
            for wall in groups(len(pieces), pairs)
        ]

    def _end_zones(self, run: Placed[WallEntry], leg: Leg, columns: list[Shaft]) -> list[Shaft]:
        """The columns that a new wall is anchored to, and that become part of it (15.10.5.1)."""
        met = [
            column
            for column in columns
            if column.places[0] in (run.start, run.end) or column.footprint.distance(leg.outline) < TOUCHING
        ]
        clause = self.edition.retrofit.clauses["wall"]
        if any(column.footprint.distance(leg.outline) > WIDEST_GAP for column in met):
            message = Message(
                "a new wall stands clear of the column at its end; expected it to lie against it ({clause:clause})",
                clause=clause,
            )
            self.faults.append(Fault((*run.key, "offset"), message))
        for point, place in ((leg.start, run.start), (leg.end, run.end)):
            reach = (column.footprint.distance(shapely.Point(point)) - leg.thickness / 2 for column in met)
            if not leg.given.ends and min(reach, default=math.inf) > WIDEST_GAP:
                message = Message(
                    "a new wall has no column at {place}; expected end zones of its own, as ends ({clause:clause})",
                    place=self.crossings.name(place),
                    clause=clause,
                )
                self.faults.append(Fault(run.key, message))
        return met

    def _leg(self, run: Placed[WallEntry]) -> Leg:
        entry = run.entry
        given = self.building.sections[entry.section]
        assert isinstance(given, WallSection)
        start, end = (snapped(*np.add(point, entry.offset)) for point in (run.start, run.end))
        leg = Leg(entry.section, given, self._makeup(entry), start, end)
        return replace(leg, anchors=entry.anchors, place_given=(run.start, run.end)) if entry.anchors else leg

    def _fit(self, run: Placed[WallEntry], leg: Leg, legs: list[Leg], columns: list[Shaft]) -> Leg | None:
        """Stop a leg at the face of a column at its end, or carry it to the far face of a wall that it meets."""
        ends = []
        for point, inward in ((np.array(leg.start), leg.direction), (np.array(leg.end), -leg.direction)):
            shift = 0.0
            spot = shapely.Point(point)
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
            message = Message(
                "the wall is {length:.2f} m long, clear of columns; expected at least {least:.2f} m, to hold "
                "section {section}",
                length=max(length, 0),
                least=needed,
                section=leg.name,
            )
            self.faults.append(Fault(run.key, message))
            return None
        return replace(leg, start=_pair(ends[0]), end=_pair(ends[1]))

    def _wall(self, pieces: list[tuple[Placed[WallEntry], Leg]], columns: dict[Shaft, ColumnEntry]) -> Shaft:
        legs = tuple(leg for _, leg in pieces)
        longest = max(legs, key=lambda leg: round(leg.length, 4))
        x, y = longest.direction
        to_own_axes = np.array([(x, -y), (y, x)])

        def own(point: XY) -> XY:
            return _pair(np.subtract(point, longest.start) @ to_own_axes)

        local = tuple(replace(leg, start=own(leg.start), end=own(leg.end)) for leg in legs)
        names = (
            given_name(run.typed) or f"{self.crossings.name(run.start)}-{self.crossings.name(run.end)}"
            for run, _ in pieces
        )
        outlines = [*(leg.outline for leg in legs), *(column.footprint for column in columns)]
        footprint = shapely.union_all(outlines, grid_size=1e-6)
        new = any(leg.anchors for leg in legs)
        if new:
            posts = tuple(
                Post(*self._uncased(entry), own(column.centre), _pair(column.heading @ to_own_axes), column.places[0])
                for column, entry in columns.items()
            )
            old = min(self._makeup(entry).concrete for entry in (None, *columns.values()))
            foot, body = (new_wall_section(local, posts, old, at_foot) for at_foot in (True, False))
        else:
            foot = wall_section(local, at_foot=True)
            body = wall_section(local)
        return Shaft(
            name="+".join(dict.fromkeys(names)),
            key=pieces[0][0].key,
            places=(
                *(point for run, _ in pieces for point in (run.start, run.end)),
                *(column.places[0] for column in columns),
            ),
            footprint=footprint,
            centre=snapped(*footprint.centroid.coords[0]),
            heading=(float(x), float(y)),
            foot=foot,
            body=body,
            legs=legs,
            new=new,
            placements=tuple(piece for run, _ in pieces for piece in run.typed),
        )

    def _uncased(self, entry: ColumnEntry) -> tuple[Section, Section]:
        """The foot and the body of a column in a wall, which no casing can go round."""
        given = self.building.sections[entry.section]
        makeup = self._makeup(entry)
        assert isinstance(given, ColumnSection)
        foot, body = (column_section(entry.section, given, makeup, at_foot) for at_foot in (True, False))
        with suppress(RegulationError):  # it has been noted with the column
            return structural_column(foot, entry, self.edition), structural_column(body, entry, self.edition)
        return foot, body


def _pair(point: Array) -> XY:
    return round(float(point[0]), 6) + 0.0, round(float(point[1]), 6) + 0.0
