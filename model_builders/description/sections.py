"""Cross-sections as the file gives them, in mm."""

from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from model_builders.description.masonry import MasonrySection
from model_builders.description.precast import PrecastBeamSection
from model_builders.description.steel import SteelSection
from model_builders.description.values import NUMBERED, BarDiameter, Bars, Entry, spaced_bars, within
from regulation.terms import Masonry

Side = Annotated[float, within(80, 5000, "mm")]
Cover = Annotated[float, within(5, 150, "mm")]
Spacing = Annotated[float, within(20, 1000, "mm")]
Length = Annotated[float, within(50, 5000, "mm")]
Legs = Annotated[int, within(2, 30)]
BarsOnFace = Annotated[int, within(2, 60)]


class Mesh(Entry):
    diameter: BarDiameter
    spacing: Spacing


class Ties(Mesh):
    """In a beam `legs_y` are the upright legs; in a wall's end zone `legs_x` run along the wall."""

    middle_spacing: Spacing | None = None
    legs_x: Legs = 2
    legs_y: Legs = 2
    hook: Annotated[Literal[90, 135], NUMBERED] = 90
    spiral: bool = False


TiesOrText = Annotated[Ties, BeforeValidator(spaced_bars)]
MeshOrText = Annotated[Mesh, BeforeValidator(spaced_bars)]


class FaceBars(Entry):
    """Bars on each face of a rectangular column, corners included. `diameter` is that of the corner bars."""

    diameter: BarDiameter
    inner_diameter: BarDiameter | None = None
    along_x: BarsOnFace
    along_y: BarsOnFace


class ColumnSection(Entry):
    """Rectangular with `bx` and `by`, or circular with `diameter`."""

    kind: Literal["column"] = "column"
    bx: Side | None = None
    by: Side | None = None
    diameter: Side | None = None
    cover: Cover
    bars: FaceBars | Bars
    ties: TiesOrText
    lap: Length | None = None
    hooked: bool = False
    assumed: tuple[Literal["bars", "ties"], ...] = ()


class BarsAlong(Entry):
    start: Bars
    span: Bars
    end: Bars


class BeamSection(Entry):
    kind: Literal["beam"] = "beam"
    b: Side
    h: Side
    cover: Cover
    top: BarsAlong | Bars
    bottom: BarsAlong | Bars
    ties: TiesOrText
    anchorage: Length | None = None  # of the bottom bars in the supports
    hooked: bool = False
    assumed: tuple[Literal["top", "bottom", "ties"], ...] = ()

    def bars_at(self, station: str) -> tuple[str, str]:
        """The top and the bottom bars at `start`, `span` or `end`."""
        top, bottom = (bars if isinstance(bars, str) else getattr(bars, station) for bars in (self.top, self.bottom))
        return top, bottom


class WallWeb(Entry):
    """The bars on each face."""

    vertical: MeshOrText
    horizontal: MeshOrText


class WallEnds(Entry):
    length: Length
    bars: Bars
    ties: TiesOrText


class WallSection(Entry):
    kind: Literal["wall"] = "wall"
    thickness: Annotated[float, within(50, 2000, "mm")]
    cover: Cover
    web: WallWeb
    ends: WallEnds | None = None
    lap: Length | None = None
    hooked: bool = False
    assumed: tuple[Literal["web", "ends"], ...] = ()


class InfillSection(Entry):
    kind: Literal["infill"] = "infill"
    thickness: Annotated[float, within(50, 1000, "mm")]
    masonry: Masonry


AnySection = Annotated[
    ColumnSection | BeamSection | WallSection | InfillSection | SteelSection | PrecastBeamSection | MasonrySection,
    Field(discriminator="kind"),
]
