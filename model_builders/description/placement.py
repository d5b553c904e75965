"""Spells out each storey: `like` is followed, ranges become single members, and later entries replace earlier ones."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import shapely
from shapely.geometry.base import BaseGeometry

from model_builders.description.building import MAX_MEMBERS, Building
from model_builders.description.faults import MAX_FAULTS, Fault, Key, suggestion
from model_builders.description.grid import XY, Crossings
from model_builders.description.storeys import (
    NO_SECTION,
    BeamEntry,
    BraceEntry,
    ColumnEntry,
    InfillEntry,
    Line,
    LoadEntry,
    OpeningEntry,
    SlabEntry,
    WallEntry,
)

E = TypeVar("E")
_SHORTEST_MEMBER = 0.05
_LONGEST_MEMBER = 200.0
SHEETED = ("precast", "steel")  # the systems whose roofs need no concrete slab
_MAX_SLABS = 1000  # entries in a storey, each of which is cut by all later ones


@dataclass(frozen=True)
class Placed(Generic[E]):
    """An entry at one place: a point, or a line that starts at its lower x, then y."""

    entry: E
    key: Key
    start: XY
    end: XY


@dataclass(frozen=True)
class PlacedSlab:
    entry: SlabEntry
    key: Key
    area: shapely.Polygon


@dataclass(frozen=True)
class StoreyPlan:
    name: str
    key: Key
    height: float
    basement: bool
    columns: tuple[Placed[ColumnEntry], ...]
    walls: tuple[Placed[WallEntry], ...]
    beams: tuple[Placed[BeamEntry], ...]
    infills: tuple[Placed[InfillEntry], ...]
    slabs: tuple[PlacedSlab, ...]
    loads: tuple[Placed[LoadEntry], ...]
    braces: tuple[Placed[BraceEntry], ...]
    openings: tuple[Placed[OpeningEntry], ...]
    diaphragm: str | None


def place_storeys(building: Building) -> tuple[StoreyPlan, ...]:
    """The plan of each storey, from the base up. Raises `InputError` with every name that does not resolve."""
    plans, faults = survey(building)
    if faults:
        raise building.source.refuse(faults)
    return plans


def survey(building: Building) -> tuple[tuple[StoreyPlan, ...], list[Fault]]:
    """What could be placed, and the faults of the rest. Raises `InputError` only past a limit of size."""
    placer = _Placer(building)
    plans = tuple(placer.storey(index) for index in range(len(building.storeys)))
    return plans, list(dict.fromkeys(placer.faults))


class _Placer:
    def __init__(self, building: Building) -> None:
        self.building = building
        self.crossings = Crossings(building.grid)
        self.faults: list[Fault] = []
        self.members = 0
        self.placements = 0
        # Storeys that are alike share their members, so each list of entries is placed once.
        self.placed: dict[Key, tuple[Placed[Any], ...]] = {}
        self.slabs: dict[Key, tuple[PlacedSlab, ...]] = {}

    def storey(self, index: int) -> StoreyPlan:
        storey, key = self.building.storeys[index], ("storeys", index)
        if any(other.name == storey.name for other in self.building.storeys[:index]):
            self.faults.append(Fault((*key, "name"), f"{storey.name!r} is repeated; expected a name of its own"))
        if storey.basement and (
            index == len(self.building.storeys) - 1 or not all(s.basement for s in self.building.storeys[:index])
        ):
            self.faults.append(Fault((*key, "basement"), "expected basements at the bottom, with a storey above them"))
        chain = self._like_chain(index)
        heights = [height for link in chain if (height := self.building.storeys[link].height)]
        if storey.like is None and not heights:
            self.faults.append(Fault((*key, "height"), "missing; expected the storey's height in m"))
        plan = StoreyPlan(
            name=storey.name,
            key=key,
            height=heights[0] if heights else 0.0,
            basement=storey.basement,
            columns=self._members(chain, "columns", "column"),
            walls=self._members(chain, "walls", "masonry" if self.building.system == "masonry" else "wall"),
            beams=self._members(chain, "beams", "beam"),
            infills=self._members(chain, "infills", "infill"),
            slabs=self._slabs(chain),
            braces=self._members(chain, "braces", "steel"),
            loads=self._each(chain, "loads"),
            openings=self._each(chain, "openings"),
            diaphragm=self.building.storeys[int(self._owner(chain, "diaphragm")[1])].diaphragm,
        )
        self.members += len(plan.columns) + len(plan.walls) + len(plan.beams) + len(plan.infills) + len(plan.braces)
        if max(self.members, len(plan.loads)) > MAX_MEMBERS:
            self._refuse_size(key)
        return plan

    def _refuse_size(self, key: Key) -> None:
        fault = Fault(key, f"too many members or loads; expected at most {MAX_MEMBERS} members in a building")
        raise self.building.source.refuse([*self.faults, fault])

    def _like_chain(self, index: int) -> list[int]:
        """A storey, the one that it is like, and so on, as far as the chain can be followed."""
        names = [storey.name for storey in self.building.storeys]
        chain = [index]
        while (like := self.building.storeys[chain[-1]].like) is not None:
            key = ("storeys", chain[-1], "like")
            if like not in names:
                self.faults.append(Fault(key, f"{like!r} is no storey; {suggestion(like, names)}"))
                return chain
            if names.index(like) in chain:
                circle = " -> ".join(names[link] for link in [*chain, names.index(like)])
                if names.index(like) == index == min(chain):  # once for each circle
                    self.faults.append(Fault(key, f"like is circular ({circle}); expected it to end at a full storey"))
                return chain
            chain.append(names.index(like))
        return chain

    def _owner(self, chain: list[int], group: str) -> Key:
        """The key of the list that a storey has, or copies."""
        given = (link for link in chain if getattr(self.building.storeys[link], group) is not None)
        return "storeys", next(given, chain[0]), group

    def _entries(self, owner: Key) -> Iterator[tuple[Key, Any]]:
        for number, entry in enumerate(getattr(self.building.storeys[int(owner[1])], str(owner[2])) or ()):
            if len(self.faults) > MAX_FAULTS:
                return
            yield (*owner, number), entry

    @contextmanager
    def _reading(self, *key: str | int) -> Iterator[None]:
        try:
            yield
        except ValueError as error:
            self.faults.append(Fault(key, str(error)))

    def _members(self, chain: list[int], group: str, kind: str) -> tuple[Placed[Any], ...]:
        if (owner := self._owner(chain, group)) not in self.placed:
            placed: dict[tuple[XY, XY], Placed[Any]] = {}
            for key, entry in self._entries(owner):
                self._check_section(entry.section, kind, key)
                for ends in self._ends(entry, key):
                    placed[ends] = Placed(entry, key, *ends)
            members = (member for _, member in sorted(placed.items()))
            self.placed[owner] = tuple(member for member in members if member.entry.section != NO_SECTION)
        return self.placed[owner]

    def _check_section(self, name: str, kind: str, key: Key) -> None:
        sections = self.building.sections
        if kind in ("column", "beam") and name in sections and sections[name].kind == "steel":
            return
        if name in sections and (kind, sections[name].kind) == ("beam", "precast-beam"):
            return
        if name == NO_SECTION or (name in sections and sections[name].kind == kind):
            return
        kind = "steel" if self.building.system == "steel" else kind
        hint = suggestion(name, (other for other, section in sections.items() if section.kind == kind))
        but = f" (its kind is {sections[name].kind})" if name in sections else ""
        self.faults.append(Fault((*key, "section"), f"{name!r} is no {kind} section{but}; {hint}"))

    def _each(self, chain: list[int], group: str) -> tuple[Placed[Any], ...]:
        """Entries that add to one another."""
        if (owner := self._owner(chain, group)) not in self.placed:
            self.placed[owner] = tuple(
                Placed(entry, key, *ends) for key, entry in self._entries(owner) for ends in self._ends(entry, key)
            )
        return self.placed[owner]

    def _ends(self, entry: ColumnEntry | LoadEntry | Line, key: Key) -> list[tuple[XY, XY]]:
        found: list[tuple[XY, XY]] = []
        for batch in self._batches(entry, key):
            found += batch
            self.placements += len(batch)
            if self.placements > 10 * MAX_MEMBERS:  # entries that replace one another are not members, but take time
                self._refuse_size(key)
        return found

    def _batches(self, entry: ColumnEntry | LoadEntry | Line, key: Key) -> Iterator[list[tuple[XY, XY]]]:
        batch: list[tuple[XY, XY]]
        if not isinstance(entry, Line):
            for place in entry.at:
                batch = []
                with self._reading(*key, "at"):
                    batch = [(point, point) for point in self.crossings.points(place)]
                yield batch
        elif entry.along is not None and entry.start is None and entry.end is None:
            for span in entry.along:
                batch = []
                with self._reading(*key, "along"):
                    batch = list(self.crossings.segments(span))
                yield batch
        elif entry.along is None and entry.start is not None and entry.end is not None:
            points = []
            for word, place in (("from", entry.start), ("to", entry.end)):
                with self._reading(*key, word):
                    points.append(self.crossings.point(place))
            if len(points) == 2 and not _SHORTEST_MEMBER <= (length := math.dist(*points)) <= _LONGEST_MEMBER:
                message = f"its ends are {length:g} m apart; expected {_SHORTEST_MEMBER:g} to {_LONGEST_MEMBER:g} m"
                self.faults.append(Fault(key, message))
            elif len(points) == 2:
                yield [(min(points), max(points))]
        else:
            self.faults.append(Fault(key, "expected either along, or both from and to"))

    def _slabs(self, chain: list[int]) -> tuple[PlacedSlab, ...]:
        if (owner := self._owner(chain, "slabs")) not in self.slabs:
            slabs: list[PlacedSlab] = []
            for key, entry in self._entries(owner):
                if key[-1] == _MAX_SLABS:
                    self.faults.append(Fault(owner, f"too many entries; expected at most {_MAX_SLABS} in a storey"))
                    break
                if entry.thickness is None and not entry.opening and self.building.system not in SHEETED:
                    self.faults.append(Fault((*key, "thickness"), "missing; expected the slab's thickness in mm"))
                with self._reading(*key, "outline" if entry.outline and entry.over is None else "over"):
                    slabs = _laid_over(slabs, entry, key, self._slab_area(entry, key))
            self.slabs[owner] = tuple(slabs)
        return self.slabs[owner]

    def _slab_area(self, entry: SlabEntry, key: Key) -> BaseGeometry:
        if entry.outline is not None and entry.over is None:
            corners = []
            for number, place in enumerate(entry.outline):
                with self._reading(*key, "outline", number):
                    corners.append(self.crossings.point(place))
            if len(corners) < len(entry.outline):
                return shapely.Polygon()
            if len(set(corners)) < 3 or not (outline := shapely.Polygon(corners)).is_valid or outline.area < 1e-6:
                raise ValueError("the outline crosses itself or has no area; expected its corners in order")
            return outline
        if entry.over is None or entry.outline is not None:
            raise ValueError("expected either over or outline")
        boxes = []
        for span in dict.fromkeys(entry.over):
            xs, ys = self.crossings.lines(span)
            if len(xs) < 2 or len(ys) < 2:
                raise ValueError(f"{span!r} has no area; expected a rectangle of the grid, or an outline")
            boxes.append(shapely.box(xs[0], ys[0], xs[-1], ys[-1]))
        return shapely.union_all(boxes)


def _laid_over(slabs: list[PlacedSlab], entry: SlabEntry, key: Key, area: BaseGeometry) -> list[PlacedSlab]:
    """The slabs less what a later entry covers, and then that entry unless it is an opening."""
    met = shapely.intersects([slab.area for slab in slabs], area)
    laid = []
    for slab, cut in zip(slabs, met, strict=True):
        laid += _pieces(slab.entry, slab.key, slab.area.difference(area)) if cut else [slab]
    return laid if entry.opening else laid + _pieces(entry, key, area)


def _pieces(entry: SlabEntry, key: Key, area: BaseGeometry) -> list[PlacedSlab]:
    return [PlacedSlab(entry, key, part) for part in shapely.get_parts(area) if part.area > 1e-6]
