"""The entries that load a floor: slabs, stairs, pitched roofs and point loads. Plans in m, sizes in mm, loads in kN."""

import math
from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, field_validator, model_validator

from model_builders.description.values import DEGREES, Entry, Place, Places, Ranges, Replacements, within
from regulation.messages import Message
from regulation.terms import Use
from regulation.ts500 import CONCRETE_UNIT_WEIGHT
from regulation.units import MM

AreaLoad = Annotated[float, within(0, 100, "kN/m²")]
PointLoad = Annotated[float, within(0, 100_000, "kN")]
Thickness = Annotated[float, within(30, 1000, "mm")]
Span = Literal["x", "y"]
_LOWEST_RISER = 50  # mm


class Area(Entry):
    """A part of the plan: either `over` grid rectangles, or inside an `outline`."""

    REPLACES: ClassVar[Replacements] = {"over": ("outline",), "outline": ("over",)}
    KEYS_OF_A_FORM = ("over", "outline")

    over: Ranges | None = None
    outline: Annotated[tuple[Place, ...], Field(min_length=3, max_length=500)] | None = None


class Ribs(Entry):
    """The joists of a ribbed (asmolen) slab. `depth` includes the topping, and `spacing` is centre to centre."""

    width: Annotated[float, within(50, 1000, "mm")]
    spacing: Annotated[float, within(200, 3000, "mm")]
    depth: Annotated[float, within(100, 1500, "mm")]
    filler: Annotated[float, within(0, 25, "kN/m³")]

    @model_validator(mode="after")
    def _has_gaps(self) -> Self:
        if self.width >= self.spacing:
            raise ValueError(
                Message("expected a width under the spacing ({spacing:g} mm, centre to centre)", spacing=self.spacing)
            )
        return self


class SlabEntry(Area):
    """A slab, either `over` grid rectangles or inside an `outline`. A later entry replaces what it covers."""

    thickness: Thickness | None = None  # of a ribbed slab, the topping
    dead: AreaLoad = 0.0
    live: AreaLoad = 0.0
    snow: AreaLoad = 0.0
    opening: bool = False
    span: Span | None = None  # the direction in which a one-way slab carries its load
    ribs: Ribs | None = None
    use: Use | None = None

    @model_validator(mode="after")
    def _ribs_are_whole(self) -> Self:
        if self.ribs and self.span is None:
            raise ValueError(Message("a ribbed slab carries one way; expected span: x or y, the direction of its ribs"))
        if self.ribs and self.ribs.depth <= (self.thickness or 0):
            raise ValueError(Message("expected thickness to be the topping alone, and ribs.depth the whole depth"))
        return self

    @property
    def own_weight(self) -> float:
        """The weight of the concrete and of any filler blocks, in kN/m²."""
        topping = (self.thickness or 0) * MM
        if self.ribs is None:
            return CONCRETE_UNIT_WEIGHT * topping
        solid = self.ribs.width / self.ribs.spacing
        between = CONCRETE_UNIT_WEIGHT * solid + self.ribs.filler * (1 - solid)
        return CONCRETE_UNIT_WEIGHT * topping + between * (self.ribs.depth * MM - topping)


class StairEntry(Area):
    """The flights and landings that climb a storey, as a load. They leave an opening in the slab above them."""

    span: Span  # the direction in which the flights run
    thickness: Thickness  # of the waist
    riser: Annotated[float, within(0, 300, "mm")] = 170.0
    tread: Annotated[float, within(150, 1000, "mm")] = 280.0
    dead: AreaLoad = 0.0
    live: AreaLoad = 0.0
    use: Use | None = None

    @field_validator("riser")
    @classmethod
    def _is_in_mm(cls, riser: float) -> float:
        if 0 < riser < _LOWEST_RISER:
            raise ValueError(
                Message(
                    "{riser:g} looks like cm or m; expected at least {least} mm, or 0 for no steps",
                    riser=riser,
                    least=_LOWEST_RISER,
                )
            )
        return riser

    @property
    def own_weight(self) -> float:
        """The weight of the sloping waist and of the steps, in kN/m² of plan."""
        waist = self.thickness * math.hypot(self.riser, self.tread) / self.tread
        return CONCRETE_UNIT_WEIGHT * (waist + self.riser / 2) * MM


class RoofEntry(Area):
    """A pitched roof that stands on the floor, as a load. With no place given it covers the whole floor."""

    slope: Annotated[float, within(0, 75, DEGREES)]
    dead: AreaLoad  # on the sloping surface
    snow: AreaLoad = 0.0  # on the plan

    @field_validator("slope")
    @classmethod
    def _is_in_degrees(cls, slope: float) -> float:
        if 0 < slope < 1:  # as a spreadsheet stores 33%
            angle = math.degrees(math.atan(slope))
            raise ValueError(
                Message(
                    "{slope:g} looks like a rise over a run; expected degrees ({angle:.1f}), or 0 if flat",
                    slope=slope,
                    angle=angle,
                )
            )
        return slope

    @property
    def dead_in_plan(self) -> float:
        """The weight of the roof, in kN/m² of plan."""
        return self.dead / math.cos(math.radians(self.slope))


class LoadEntry(Entry):
    """A point load at each of its places, in kN and downward."""

    at: Places
    dead: PointLoad = 0.0
    live: PointLoad = 0.0
    snow: PointLoad = 0.0
    use: Use | None = None
