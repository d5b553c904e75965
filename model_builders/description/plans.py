"""A storey spelt out: each entry at each of its places."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

import shapely

from model_builders.description.faults import Key
from model_builders.description.floors import LoadEntry, RoofEntry, SlabEntry, StairEntry
from model_builders.description.grid import XY, Crossings
from model_builders.description.storeys import (
    BeamEntry,
    BraceEntry,
    ColumnEntry,
    InfillEntry,
    Line,
    OpeningEntry,
    WallEntry,
)
from model_builders.description.values import Entry, Place

E = TypeVar("E")
Ends = tuple[XY, XY]
Spot = tuple[XY, XY, float]


@dataclass(frozen=True)
class Placed(Generic[E]):
    """An entry at one place: a point, or a line that starts at its lower x, then y."""

    entry: E
    key: Key
    start: XY
    end: XY
    pieces: tuple["Placed[E]", ...] = ()  # of a line that was typed in several

    @property
    def typed(self) -> tuple["Placed[E]", ...]:
        """The pieces that the file gives."""
        return self.pieces or (self,)

    @property
    def place(self) -> Spot:
        """The spot at which it replaces an earlier entry. A beam at part height has another than the one over it."""
        return self.start, self.end, getattr(self.entry, "level", None) or math.inf


@dataclass(frozen=True)
class PlacedArea(Generic[E]):
    """An entry over one piece of the plan. The area of a roof that covers the whole floor is empty."""

    entry: E
    key: Key
    area: shapely.Polygon


@dataclass(frozen=True)
class StoreyPlan:
    """A storey with everything placed. `entries` are the plain lists that `like`, `keeps` and `changes` come to."""

    name: str
    key: Key
    height: float
    basement: bool
    columns: tuple[Placed[ColumnEntry], ...]
    walls: tuple[Placed[WallEntry], ...]
    beams: tuple[Placed[BeamEntry], ...]
    infills: tuple[Placed[InfillEntry], ...]
    slabs: tuple[PlacedArea[SlabEntry], ...]
    loads: tuple[Placed[LoadEntry], ...]
    braces: tuple[Placed[BraceEntry], ...]
    openings: tuple[Placed[OpeningEntry], ...]
    diaphragm: str | None
    stairs: tuple[PlacedArea[StairEntry], ...] = ()
    roofs: tuple[PlacedArea[RoofEntry], ...] = ()
    entries: Mapping[str, tuple[Any, ...]] = field(default_factory=dict)


def place_of(crossings: Crossings, point: XY) -> Place:
    """A point in m as a file would give it: by its name if it is a crossing."""
    name = crossings.name(point)
    return name if name in crossings else point


def alone(placed: Placed[Any], crossings: Crossings) -> Entry:
    """A copy of a placed entry that stands at this one of its places only."""
    start, end = (place_of(crossings, point) for point in (placed.start, placed.end))
    where = {"along": None, "start": start, "end": end} if isinstance(placed.entry, Line) else {"at": (start,)}
    entry: Entry = placed.entry.model_copy(update=where)
    return entry
