"""Cross-sections as the file gives them, in mm."""

from typing import Annotated, ClassVar, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from model_builders.description.masonry import MasonrySection
from model_builders.description.precast import PrecastBeamSection
from model_builders.description.spacings import spaced_bars, spaced_ties
from model_builders.description.steel import SteelSection
from model_builders.description.values import NUMBERED, BarDiameter, Bars, Entry, Replacements, bars_together, within
from regulation.messages import Message
from regulation.terms import Masonry

Side = Annotated[float, within(80, 5000, "mm")]
Cover = Annotated[float, within(5, 150, "mm")]
Spacing = Annotated[float, within(20, 1000, "mm")]
Length = Annotated[float, within(50, 5000, "mm")]
Legs = Annotated[int, within(2, 30)]
BarsOnFace = Annotated[int, within(2, 60)]


class Mesh(Entry):
    """Bars of one diameter at an even spacing, both in mm."""

    diameter: BarDiameter
    spacing: Spacing


class Ties(Mesh):
    """The ties of a section. In a beam `legs_y` are upright; in a wall's end zone `legs_x` run along the wall.

    In an L or a T, `legs_y` cross the leg along x and `legs_x` cross the leg along y.
    """

    middle_spacing: Spacing | None = None
    legs_x: Legs = 2
    legs_y: Legs = 2
    hook: Annotated[Literal[90, 135], NUMBERED] = 90
    spiral: bool = False


TiesOrText = Annotated[Ties, BeforeValidator(spaced_ties)]
EvenTiesOrText = Annotated[Ties, BeforeValidator(spaced_bars)]
MeshOrText = Annotated[Mesh, BeforeValidator(spaced_bars)]


class FaceBars(Entry):
    """Bars on each face of a rectangle, or on each long face of a leg of an L or a T, corners included.

    `diameter` is that of the corner bars.
    """

    diameter: BarDiameter
    inner_diameter: BarDiameter | None = None
    along_x: BarsOnFace
    along_y: BarsOnFace


class LegThicknesses(Entry):
    """The thickness of the leg that runs along x, and of the leg that runs along y."""

    x_leg: Side
    y_leg: Side


class ColumnSection(Entry):
    """A column: rectangular with `bx` and `by`, or round with `diameter`. An L or a T adds `shape` and `thickness`."""

    REPLACES: ClassVar[Replacements] = {
        "diameter": ("bx", "by", "shape", "thickness"),
        "bx": ("diameter",),
        "by": ("diameter",),
    }
    KEYS_OF_A_FORM = ("bx", "by", "diameter", "shape", "thickness")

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
    shape: Literal["L", "T"] | None = None
    thickness: LegThicknesses | Side | None = None


class BarsAlong(Entry):
    """The bars of one face of a beam, where they differ between its supports and its span."""

    start: Bars
    span: Bars
    end: Bars


class SupportBars(Entry):
    """Extra bars that differ between a beam's supports."""

    start: Bars | None = None
    end: Bars | None = None

    @model_validator(mode="after")
    def _has_bars(self) -> Self:
        if not (self.start or self.end):
            raise ValueError(Message("expected start, end or both"))
        return self


class BeamSection(Entry):
    """A beam. `top` and `bottom` are the straight bars, to which the bent-up and the extra bars are added."""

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
    bent: Bars | None = None  # at the bottom in the span, and at the top over both supports
    extra_top: SupportBars | Bars | None = None
    extra_bottom: SupportBars | Bars | None = None

    def bars_at(self, station: str) -> tuple[str, str]:
        """All the top bars and all the bottom bars at `start`, `span` or `end`."""
        top, bottom = (bars if isinstance(bars, str) else getattr(bars, station) for bars in (self.top, self.bottom))
        if station == "span":
            return top, bars_together(bottom, self.bent)
        extra_top, extra_bottom = (
            getattr(bars, station) if isinstance(bars, SupportBars) else bars
            for bars in (self.extra_top, self.extra_bottom)
        )
        return bars_together(top, self.bent, extra_top), bars_together(bottom, extra_bottom)

    def added_up(self) -> Self:
        """The same beam with its bent-up and extra bars counted into `top` and `bottom`."""
        if not (self.bent or self.extra_top or self.extra_bottom):
            return self
        top, bottom = (
            BarsAlong.model_construct(start=start, span=span, end=end)
            for start, span, end in zip(*map(self.bars_at, ("start", "span", "end")), strict=True)
        )
        return self.model_copy(
            update={"top": top, "bottom": bottom, "bent": None, "extra_top": None, "extra_bottom": None}
        )


class WallWeb(Entry):
    """The bars on each face of a wall's web."""

    vertical: MeshOrText
    horizontal: MeshOrText


class WallEnds(Entry):
    """The zone at each end of a wall: its length in mm, its bars and its ties."""

    length: Length
    bars: Bars
    ties: EvenTiesOrText


class WallSection(Entry):
    """A concrete wall. Its length is that of the line that it is placed on."""

    kind: Literal["wall"] = "wall"
    thickness: Annotated[float, within(50, 2000, "mm")]
    cover: Cover
    web: WallWeb
    ends: WallEnds | None = None
    lap: Length | None = None
    hooked: bool = False
    assumed: tuple[Literal["web", "ends"], ...] = ()


class InfillSection(Entry):
    """A masonry infill, with its thickness in mm."""

    kind: Literal["infill"] = "infill"
    thickness: Annotated[float, within(50, 1000, "mm")]
    masonry: Masonry


AnySection = Annotated[
    ColumnSection | BeamSection | WallSection | InfillSection | SteelSection | PrecastBeamSection | MasonrySection,
    Field(discriminator="kind"),
]
