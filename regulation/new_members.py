"""The least sizes and bars of a member that a retrofit adds (15.9.2 with chapter 7; 7.9.2 with chapter 3 of 2007).

Where the classes of ductility differ, the limits are those of the lower class. Lengths are in mm and areas in mm².
"""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Literal

from regulation import ts500
from regulation.messages import Message, in_context, term, verbatim
from regulation.units import MPA

NewMemberTopic = Literal[
    "column size", "column bars", "column ties", "column laps",
    "beam size", "beam bars", "beam ties", "middle ties", "beam anchorage",
    "wall size", "wall web", "wall ends", "end bars", "end ties",
]  # fmt: skip

LEAST_WEB_RATIO = 0.0025  # 7.6.3.1, 3.6.3.1
WIDEST_WEB_SPACING = 250.0
_LEAST_TIE = 8.0
_SLENDER = 2.0  # H_w/l_w, above which a wall has end zones (7.6.2.1, 3.6.2.1)

_MM, _MM2, _PERCENT, _BARS = verbatim("mm"), verbatim("mm²"), term("%"), in_context("unit", "bars")
_DIAMETER = in_context("quantity", "diameter")
_NUMBER_OF_BARS = in_context("quantity", "number of bars")
_SHORTER_SIDE = in_context("quantity", "shorter side")
_AREA = in_context("quantity", "area")
_RATIO_OF_BARS = in_context("quantity", "ratio of bars")
_BAR_DIAMETER = in_context("quantity", "bar diameter")
_TIE_DIAMETER = in_context("quantity", "tie diameter")
_TIE_SPACING = in_context("quantity", "tie spacing")
_MIDDLE_SPACING = in_context("quantity", "tie spacing in the middle")
_DEVELOPED_STRENGTH = in_context("quantity", "developed strength of bars")
_WIDTH = in_context("quantity", "width")
_DEPTH = in_context("quantity", "depth")
_RATIO_OF_TOP_BARS = in_context("quantity", "ratio of top bars")
_AREA_OF_BOTTOM_BARS = in_context("quantity", "area of bottom bars")
_THICKNESS = in_context("quantity", "thickness")
_LENGTH = in_context("quantity", "length")
_END_ZONE_LENGTH = in_context("quantity", "end zone length")
_AREA_OF_END_ZONE_BARS = in_context("quantity", "area of end zone bars")
_WEB_RATIOS = {
    "vertical": in_context("quantity", "ratio of vertical web bars"),
    "horizontal": in_context("quantity", "ratio of horizontal web bars"),
}
_WEB_SPACINGS = {
    "vertical": in_context("quantity", "spacing of vertical web bars"),
    "horizontal": in_context("quantity", "spacing of horizontal web bars"),
}


@dataclass(frozen=True)
class Limit:
    """One figure of a new member and the range that the code allows it. `topic` is a key of the rules' `clauses`."""

    topic: NewMemberTopic
    quantity: Message
    unit: Message
    value: float
    least: float = 0.0
    most: float = math.inf

    @property
    def is_met(self) -> bool:
        """Whether the figure lies in its range, but for rounding."""
        return self.least * (1 - 1e-6) <= self.value <= self.most * (1 + 1e-6)


@dataclass(frozen=True)
class Hoops:
    """The ties of a new member, in mm."""

    diameter: float
    spacing: float  # in the end zones
    middle_spacing: float


@dataclass(frozen=True)
class NewColumn:
    """A column that a retrofit adds, in mm."""

    sides: tuple[float, float]  # of a circle, twice its diameter
    circular: bool
    bars: tuple[float, ...]  # their diameters
    ties: Hoops
    developed: float = 1.0  # the share of the bars' strength that their lap develops


@dataclass(frozen=True)
class NewBeam:
    """A beam that a retrofit adds, in mm.

    `supports` holds the diameters of the top and the bottom bars at each end, and `span` those between.
    """

    width: float
    depth: float
    effective_depth: float
    slab: float
    column_width: float  # across the beam, of the narrowest column that it rests on
    in_frame: bool  # it is not pinned, secondary or a coupling beam, which may have any size
    supports: tuple[tuple[tuple[float, ...], tuple[float, ...]], ...]
    span: tuple[tuple[float, ...], tuple[float, ...]]
    ties: Hoops
    concrete: float  # f_ck in MPa
    steel: float  # f_yk in MPa
    developed: float = 1.0  # the share of the bars' strength that their anchorage develops


@dataclass(frozen=True)
class EndZone:
    """The end zone of a new wall: its length, the diameters of its bars, and its ties, in mm."""

    length: float
    bars: tuple[float, ...]
    ties: Hoops


@dataclass(frozen=True)
class NewWall:
    """One leg of a new wall in one storey, in mm. `end_zone` is None where columns are both its end zones."""

    thickness: float
    length: float  # with those columns
    clear_length: float
    storey_height: float
    height: float  # H_w
    rise: float  # of this storey's floor over the base; negative in a basement
    meshes: Mapping[str, tuple[float, float]]  # of the vertical and the horizontal bars on a face: diameter, spacing
    end_zone: EndZone | None


@dataclass(frozen=True)
class NewMemberRules:
    """The limits on new members that differ between the codes. A `_shares` figure is a length over what it limits."""

    clauses: Mapping[NewMemberTopic, str]
    column_side: float
    column_diameter: float
    column_area: float
    four_bar_diameter: float  # the least in a column with fewer than six bars
    beam_tie: float
    beam_tie_shares: tuple[float, float]  # the depth over the widest spacing, and that spacing over the bars' diameter
    wall_aspect: float
    wall_thickness: float
    wall_shares: tuple[float, float, float]  # storey height, the same in an end zone, and clear length, over thickness
    end_tie_spacing: tuple[float, float, float]  # in the critical height: mm, thickness over it, it over bar diameter

    def least_wall_thickness(self, storey_height: float, clear_length: float) -> float:
        """The least thickness of a wall's web (7.6.1.2, 3.6.1.1). All are in mm."""
        return max(self.wall_thickness, storey_height / self.wall_shares[0], clear_length / self.wall_shares[2])

    def column(self, column: NewColumn) -> Iterator[Limit]:
        """The limits on a new column: 7.3.1.1, 7.3.2.1, 7.3.3 and 7.7.4 (3.3.1.1, 3.3.2.1, 3.3.3, 3.7.4 of 2007)."""
        side = min(column.sides)
        thinnest = min(column.bars)
        ties = column.ties
        area = math.prod(column.sides) * (math.pi / 4 if column.circular else 1.0)
        if column.circular:
            yield Limit("column size", _DIAMETER, _MM, side, self.column_diameter)
            yield Limit("column bars", _NUMBER_OF_BARS, _BARS, len(column.bars), 6)
        else:
            yield Limit("column size", _SHORTER_SIDE, _MM, side, self.column_side)
            yield Limit("column size", _AREA, _MM2, area, self.column_area)
        yield Limit("column bars", _RATIO_OF_BARS, _PERCENT, 100 * _area(column.bars) / area, 1, 4)
        least = self.four_bar_diameter if len(column.bars) < 6 else 14
        yield Limit("column bars", _BAR_DIAMETER, _MM, thinnest, least)
        yield Limit("column ties", _TIE_DIAMETER, _MM, ties.diameter, _LEAST_TIE)
        yield Limit("column ties", _TIE_SPACING, _MM, ties.spacing, most=min(side / 3, 8 * thinnest, 150))
        yield Limit("column ties", _MIDDLE_SPACING, _MM, ties.middle_spacing, most=min(side / 2, 200))
        yield Limit("column laps", _DEVELOPED_STRENGTH, _PERCENT, 100 * column.developed, 100)

    def beam(self, beam: NewBeam) -> Iterator[Limit]:
        """The limits on a new beam: 7.4.1.1, 7.4.2 to 7.4.4 and 7.8.4 (3.4.1.1, 3.4.2 to 3.4.4, 3.8.4 of 2007)."""
        if beam.in_frame:
            yield Limit("beam size", _WIDTH, _MM, beam.width, 250, beam.depth + beam.column_width)
            yield Limit("beam size", _DEPTH, _MM, beam.depth, max(300, 3 * beam.slab), 3.5 * beam.width)
        faces = [face for section in (*beam.supports, beam.span) for face in section]
        thinnest = min(map(min, faces))
        percent = 100 / (beam.width * beam.effective_depth)
        yield Limit("beam bars", _BAR_DIAMETER, _MM, thinnest, 12)
        yield Limit("beam bars", _NUMBER_OF_BARS, _BARS, min(map(len, faces)), 2)
        yield Limit("beam bars", _RATIO_OF_BARS, _PERCENT, percent * max(map(_area, faces)), most=2)
        least = 100 * 0.8 * (ts500.tensile_strength(beam.concrete * MPA) / MPA / 1.5) / (beam.steel / 1.15)  # Eq. 7.8
        for top, bottom in beam.supports:
            yield Limit("beam bars", _RATIO_OF_TOP_BARS, _PERCENT, percent * _area(top), least)
            yield Limit("beam bars", _AREA_OF_BOTTOM_BARS, _MM2, _area(bottom), 0.3 * _area(top))
        widest = min(beam.depth / self.beam_tie_shares[0], self.beam_tie_shares[1] * thinnest, 200)
        yield Limit("beam ties", _TIE_DIAMETER, _MM, beam.ties.diameter, self.beam_tie)
        yield Limit("beam ties", _TIE_SPACING, _MM, beam.ties.spacing, most=widest)
        middle = beam.ties.middle_spacing
        yield Limit("middle ties", _MIDDLE_SPACING, _MM, middle, most=beam.effective_depth / 2)
        yield Limit("beam anchorage", _DEVELOPED_STRENGTH, _PERCENT, 100 * beam.developed, 100)

    def wall(self, wall: NewWall) -> Iterator[Limit]:
        """The limits on a new wall: 7.6.1.2, 7.6.2.3, 7.6.3.1 and 7.6.5 (3.6.1.1, 3.6.2, 3.6.3.1, 3.6.5 of 2007)."""
        thickness = wall.thickness
        least = self.least_wall_thickness(wall.storey_height, wall.clear_length)
        yield Limit("wall size", _THICKNESS, _MM, thickness, least)
        yield Limit("wall size", _LENGTH, _MM, wall.length, self.wall_aspect * thickness)
        for way, (diameter, spacing) in wall.meshes.items():
            ratio = web_ratio(diameter, spacing, thickness)
            yield Limit("wall web", _WEB_RATIOS[way], _PERCENT, 100 * ratio, 100 * LEAST_WEB_RATIO)
            yield Limit("wall web", _WEB_SPACINGS[way], _MM, spacing, most=WIDEST_WEB_SPACING)
        if wall.end_zone and wall.height > _SLENDER * wall.length:
            yield from self._end_zone(wall, wall.end_zone)

    def _end_zone(self, wall: NewWall, zone: EndZone) -> Iterator[Limit]:
        thickness, length = wall.thickness, wall.length
        is_critical = wall.rise < min(max(length, wall.height / 6), 2 * length)  # Eq. 7.15, 3.15
        doubled = 2 if is_critical else 1
        if is_critical:
            most, share, diameters = self.end_tie_spacing
            widest = min(most, thickness / share, diameters * min(zone.bars))
        else:
            widest = min(thickness, 200)
        yield Limit("wall ends", _THICKNESS, _MM, thickness, wall.storey_height / self.wall_shares[1])
        yield Limit("wall ends", _END_ZONE_LENGTH, _MM, zone.length, doubled * max(0.1 * length, thickness))
        least = max(doubled * 0.001 * length * thickness, _area((14,) * 4))
        yield Limit("end bars", _AREA_OF_END_ZONE_BARS, _MM2, _area(zone.bars), least)
        yield Limit("end ties", _TIE_DIAMETER, _MM, zone.ties.diameter, _LEAST_TIE)
        yield Limit("end ties", _TIE_SPACING, _MM, zone.ties.spacing, most=widest)


def web_ratio(diameter: float, spacing: float, thickness: float) -> float:
    """The ratio of a wall's web bars in one direction, on both faces together, from sizes in mm."""
    return _area((diameter,) * 2) / (spacing * thickness)


def _area(diameters: tuple[float, ...]) -> float:
    return sum(math.pi * diameter**2 / 4 for diameter in diameters)
