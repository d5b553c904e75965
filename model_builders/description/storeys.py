"""Storeys and the entries that place members in them. Plans and heights in m, loads in kN."""

from typing import Annotated, ClassVar, Literal

from pydantic import BeforeValidator, Field

from model_builders.description.floors import LoadEntry, RoofEntry, SlabEntry, StairEntry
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
from model_builders.description.values import DEGREES, Entry, Name, Offset, Place, Places, Ranges, Replacements, within
from regulation.messages import Message
from regulation.structural_steel import Connection

NO_SECTION = "none"
CASINGS = ("jacket", "steel_jacket", "wrap")  # a column takes one of these, on top of any enlargement
RETROFIT_KEYS = ("new", "enlargement", *CASINGS, "stirrups", "plaster", "diagonals")
Height = Annotated[float, within(0.2, 30, "m")]
Distance = Annotated[float, within(0, 200, "m")]
Width = Annotated[float, within(0.05, 30, "m")]
Corrosion = Annotated[float, within(0, 0.9, remark=Message("the share of bar area lost"))]
Rotation = Annotated[float, within(-360, 360, DEGREES)]
WallLoad = Annotated[float, within(0, 300, "kN/m")]
Pins = Literal["start", "end", "both"]
Group = Literal["columns", "walls", "beams", "infills", "braces", "slabs", "stairs", "loads", "openings"]


class MemberEntry(Entry):
    """What the entries of all concrete members share. `section: none` removes an earlier entry."""

    section: Name
    name: Name | None = None
    concrete: ConcreteEntry | None = None
    steel: SteelEntry | None = None
    ties: SteelEntry | None = None
    corrosion: Corrosion = 0.0
    surveyed: bool = False  # its own bars were seen, so no realisation ratio applies
    offset: tuple[Offset, Offset] = (0.0, 0.0)
    new: bool = False  # added by a retrofit


class ColumnEntry(MemberEntry):
    """A column at each of its places. `rotation` is anticlockwise."""

    at: Places
    rotation: Rotation = 0.0
    clear_height: Height | None = None
    enlargement: Enlargement | None = None
    jacket: Jacket | None = None
    steel_jacket: SteelJacket | None = None
    wrap: ColumnWrap | None = None
    pinned_base: bool = False  # of a steel column, in the lowest storey
    doubler: Annotated[float, within(0, 100, "mm")] = 0.0  # the plates on the web of a steel column's panel zone
    unbraced_length: Annotated[float, within(0, 50, "m")] | None = None  # between the girts on a steel column


class Line(Entry):
    """A line in plan: either `along` grid segments, or `from` one place `to` another."""

    REPLACES: ClassVar[Replacements] = {"along": ("from", "to"), "from": ("along",), "to": ("along",)}
    KEYS_OF_A_FORM = ("along", "from", "to")

    along: Ranges | None = None
    start: Place | None = Field(None, alias="from")
    end: Place | None = Field(None, alias="to")


class WallEntry(MemberEntry, Line):
    """A concrete or masonry wall on each of its lines."""

    height: Height | None = None  # of a wall that stops short of the floor above
    anchors: Anchors | None = None  # of a new wall


class BeamEntry(MemberEntry, Line):
    """A beam on each of its lines. `wall_load` is a dead load, in kN/m."""

    wall_load: WallLoad = 0.0
    level: Height | None = None  # of the top of a beam at part height, above the foot of its storey
    secondary: bool = False
    coupling: bool = False
    pinned: Pins | None = None  # the ends of each span that carry no moment
    stirrups: Stirrups | None = None
    wrap: BeamWrap | None = None
    connection: Annotated[Connection, IN_SCOPE] | None = None  # of a steel beam's ends that are not pinned
    unbraced_length: Annotated[float, within(0, 50, "m")] | None = None  # between a steel beam's lateral supports


class Door(Entry):
    """An opening in an infill. `distance` is from the face of the column at its start; by default it is midway."""

    width: Width
    height: Height
    distance: Distance | None = None


class Window(Door):
    """An opening in an infill that is placed as a door is, with its `sill` above the foot of the storey."""

    sill: Height


class InfillEntry(Line):
    """A masonry infill on each of its lines, which is cut into a panel between each two columns or walls."""

    section: Name
    name: Name | None = None
    height: Height | None = None  # of a panel that stops short of the beam
    window: Window | None = None
    door: Door | None = None
    plaster: Plaster | None = None
    diagonals: Diagonals | None = None


class OpeningEntry(Line):
    """A door or window in a masonry wall: the whole line, or `width` of it at `distance` from its start or midway."""

    distance: Distance | None = None
    width: Width | None = None
    height: Height


class BraceEntry(Line):
    """The steel braces of a bay. A diagonal goes up or down from the end with the lower x, then y."""

    section: Name
    pattern: Pattern = "x"
    name: Name | None = None
    length_factor: LengthFactor = 1.0  # K, on the length between the joints' centres
    new: bool = False  # added by a retrofit


def _listed(value: object) -> object:
    return value if isinstance(value, list | tuple) else [value]


class ChangeEntry(Entry):
    """Other values for some of a storey's `members`, by name. A key left out stays as it is."""

    members: Annotated[tuple[Name, ...], Field(min_length=1), BeforeValidator(_listed)]
    kind: Literal["column", "wall", "beam", "infill", "brace"] | None = None  # where several kinds share a name
    section: Name | None = None
    at: Place | None = None
    offset: tuple[Offset, Offset] | None = None
    rotation: Rotation | None = None
    clear_height: Height | None = None
    wall_load: WallLoad | None = None
    level: Height | None = None
    secondary: bool | None = None
    pinned: Pins | None = None
    height: Height | None = None
    corrosion: Corrosion | None = None
    surveyed: bool | None = None
    concrete: ConcreteEntry | None = None
    steel: SteelEntry | None = None
    ties: SteelEntry | None = None
    window: Window | None = None
    door: Door | None = None


MEMBER_GROUPS: dict[str, type[Entry]] = {
    "columns": ColumnEntry,
    "walls": WallEntry,
    "beams": BeamEntry,
    "infills": InfillEntry,
    "braces": BraceEntry,
}


class Storey(Entry):
    """A storey's columns and walls, and the floor on them. A key left out is copied from the storey it is `like`."""

    name: Name
    like: Name | None = None
    height: Height | None = None
    basement: bool = False  # never copied
    keeps: Annotated[tuple[Group, ...], BeforeValidator(_listed)] = ()  # the copied lists that its own are laid over
    diaphragm: Literal["rigid", "flexible"] | None = None  # the floor on top of a masonry or steel storey
    columns: tuple[ColumnEntry, ...] | None = None
    walls: tuple[WallEntry, ...] | None = None
    beams: tuple[BeamEntry, ...] | None = None
    infills: tuple[InfillEntry, ...] | None = None
    openings: tuple[OpeningEntry, ...] | None = None
    braces: tuple[BraceEntry, ...] | None = None
    slabs: tuple[SlabEntry, ...] | None = None
    loads: tuple[LoadEntry, ...] | None = None
    stairs: tuple[StairEntry, ...] | None = None
    roofs: tuple[RoofEntry, ...] | None = None  # never copied
    changes: tuple[ChangeEntry, ...] | None = None
