"""Storeys and the entries that place members in them. Plans and heights in m, loads in kN."""

from typing import Annotated, Literal

from pydantic import Field

from model_builders.description.materials import ConcreteEntry, SteelEntry
from model_builders.description.steel import IN_SCOPE, LengthFactor, Pattern
from model_builders.description.strengthening import (
    Anchors,
    BeamWrap,
    ColumnWrap,
    Diagonals,
    Enlargement,
    Jacket,
    Plaster,
    SteelJacket,
    Stirrups,
)
from model_builders.description.values import Entry, Name, Offset, Place, Places, Ranges, within
from regulation.structural_steel import Connection

NO_SECTION = "none"
CASINGS = ("jacket", "steel_jacket", "wrap")  # a column takes one of these, on top of any enlargement
RETROFIT_KEYS = ("new", "enlargement", *CASINGS, "stirrups", "plaster", "diagonals")
AreaLoad = Annotated[float, within(0, 100, "kN/m²")]
PointLoad = Annotated[float, within(0, 100_000, "kN")]
Height = Annotated[float, within(0.2, 30, "m")]


class MemberEntry(Entry):
    """What the entries of all concrete members share. `section: none` removes an earlier entry."""

    section: Name
    name: Name | None = None
    concrete: ConcreteEntry | None = None
    steel: SteelEntry | None = None
    ties: SteelEntry | None = None
    corrosion: Annotated[float, within(0, 0.9, "(the share of bar area lost)")] = 0.0
    surveyed: bool = False  # its own bars were seen, so no realisation ratio applies
    offset: tuple[Offset, Offset] = (0.0, 0.0)
    new: bool = False  # added by a retrofit


class ColumnEntry(MemberEntry):
    at: Places
    rotation: Annotated[float, within(-360, 360, "degrees")] = 0.0
    clear_height: Height | None = None
    enlargement: Enlargement | None = None
    jacket: Jacket | None = None
    steel_jacket: SteelJacket | None = None
    wrap: ColumnWrap | None = None
    pinned_base: bool = False  # of a steel column, in the lowest storey
    doubler: Annotated[float, within(0, 100, "mm")] = 0.0  # the plates on the web of a steel column's panel zone
    unbraced_length: Annotated[float, within(0, 50, "m")] | None = None  # between the girts on a steel column


class Line(Entry):
    """Either `along` grid segments, or `from` one place `to` another."""

    along: Ranges | None = None
    start: Place | None = Field(None, alias="from")
    end: Place | None = Field(None, alias="to")


class WallEntry(MemberEntry, Line):
    anchors: Anchors | None = None  # of a new wall


class BeamEntry(MemberEntry, Line):
    wall_load: Annotated[float, within(0, 300, "kN/m")] = 0.0
    secondary: bool = False
    coupling: bool = False
    pinned: Literal["start", "end", "both"] | None = None  # the ends of each span that carry no moment
    stirrups: Stirrups | None = None
    wrap: BeamWrap | None = None
    connection: Annotated[Connection, IN_SCOPE] | None = None  # of a steel beam's ends that are not pinned
    unbraced_length: Annotated[float, within(0, 50, "m")] | None = None  # between a steel beam's lateral supports


class InfillEntry(Line):
    section: Name
    name: Name | None = None
    plaster: Plaster | None = None
    diagonals: Diagonals | None = None


class OpeningEntry(Line):
    """A door or window in a masonry wall: the whole line, or `width` of it at `distance` from its start or midway."""

    distance: Annotated[float, within(0, 200, "m")] | None = None
    width: Annotated[float, within(0.05, 30, "m")] | None = None
    height: Height


class BraceEntry(Line):
    """The steel braces of a bay. A diagonal goes up or down from the end with the lower x, then y."""

    section: Name
    pattern: Pattern = "x"
    name: Name | None = None
    length_factor: LengthFactor = 1.0  # K, on the length between the joints' centres
    new: bool = False  # added by a retrofit


class SlabEntry(Entry):
    """Either `over` grid rectangles, or inside an `outline`. A later entry replaces what it covers."""

    over: Ranges | None = None
    outline: Annotated[tuple[Place, ...], Field(min_length=3, max_length=500)] | None = None
    thickness: Annotated[float, within(30, 1000, "mm")] | None = None
    dead: AreaLoad = 0.0
    live: AreaLoad = 0.0
    snow: AreaLoad = 0.0
    opening: bool = False


class LoadEntry(Entry):
    at: Places
    dead: PointLoad = 0.0
    live: PointLoad = 0.0
    snow: PointLoad = 0.0


class Storey(Entry):
    """Its columns and walls, and the floor on top of them. A key left out is copied from the storey it is `like`."""

    name: Name
    like: Name | None = None
    height: Height | None = None
    basement: bool = False  # never copied
    diaphragm: Literal["rigid", "flexible"] | None = None  # the floor on top of masonry walls
    columns: tuple[ColumnEntry, ...] | None = None
    walls: tuple[WallEntry, ...] | None = None
    beams: tuple[BeamEntry, ...] | None = None
    infills: tuple[InfillEntry, ...] | None = None
    openings: tuple[OpeningEntry, ...] | None = None
    braces: tuple[BraceEntry, ...] | None = None
    slabs: tuple[SlabEntry, ...] | None = None
    loads: tuple[LoadEntry, ...] | None = None
