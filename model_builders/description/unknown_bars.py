"""Reinforcement that the file gives as `unknown` becomes the least of the year's code, listed under `assumed`."""

import itertools
import math
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from model_builders.description.column_layout import ColumnLeg, face_bars, has_legs, legs_of
from model_builders.description.materials import Materials
from model_builders.description.sections import (
    AnySection,
    BeamSection,
    ColumnSection,
    FaceBars,
    Mesh,
    Ties,
    WallEnds,
    WallSection,
    WallWeb,
)
from model_builders.description.values import CLEAR_GAP, bar_area, bar_diameters
from regulation.least_reinforcement import Minimums
from regulation.units import MPA

UNKNOWN = "unknown"

_DIAMETERS = (12, 14, 16, 18, 20, 22, 24, 26, 28, 30, 32)
_WIDEST_GAP = 400.0  # between a column's bars
_MESH = "Ø6/200"
_STAND_INS: dict[str, dict[str, Any]] = {
    "column": {"bars": {"diameter": 14, "along_x": 2, "along_y": 2}, "ties": _MESH},
    "beam": {"top": "2Ø12", "bottom": "2Ø12", "ties": _MESH},
    "wall": {
        "web": {"vertical": _MESH, "horizontal": _MESH},
        "ends": {"length": 300, "bars": "4Ø12", "ties": _MESH},
    },
}


def with_stand_ins(section: object) -> tuple[object, tuple[str, ...]]:
    """A section's data with something valid in place of each `unknown`, and the keys that were unknown."""
    if not isinstance(section, Mapping):
        return section, ()
    known = _STAND_INS.get(str(section.get("kind")), {})
    stand_ins = {key: value for key, value in known.items() if section.get(key) == UNKNOWN}
    if "bars" in stand_ins and section.get("diameter") is not None:
        stand_ins["bars"] = "6Ø14"
    elif "bars" in stand_ins and section.get("shape") is not None:
        stand_ins["bars"] = {"diameter": 14, "along_x": 4, "along_y": 3}
    return ({**section, **stand_ins} if stand_ins else section), tuple(stand_ins)


def standing_in(section: AnySection) -> list[str]:
    """The assumed keys of a section that still hold their stand-ins, as they do where there was no year to go by."""
    data = dict(section)
    assumed = data.get("assumed", ())
    if not assumed:
        return []
    blank = type(section).model_validate(with_stand_ins(data | dict.fromkeys(assumed, UNKNOWN))[0])
    return [key for key in assumed if getattr(blank, key) == data[key]]


def with_minimums(
    section: AnySection, unknown: tuple[str, ...], least: Minimums | None, materials: Materials | None
) -> AnySection:
    """A section whose `unknown` keys hold the least reinforcement that the code of its year asked for.

    With no year or no materials the stand-ins stay, as whatever uses the section is refused.
    """
    if not unknown or not isinstance(section, ColumnSection | BeamSection | WallSection):
        return section
    found: dict[str, Any] = {}
    if least and materials:
        if isinstance(section, ColumnSection):
            found = _column(section, unknown, least)
        elif isinstance(section, BeamSection):
            found = _beam(section, unknown, least, materials.steel.nominal_strength * MPA)
        else:
            found = _wall(section, least)
    assumed = tuple(dict.fromkeys((*section.assumed, *unknown)))
    return section.model_copy(update={key: found[key] for key in unknown if key in found} | {"assumed": assumed})


def beam_bars(area: float, beam: BeamSection) -> str:
    """The least of two or more bars with this area in mm², in one layer if they fit in one."""
    room = beam.b - 2 * (beam.cover + beam.ties.diameter) + CLEAR_GAP
    choices = [(max(2, math.ceil(area / bar_area(size) - 1e-9)), size) for size in _DIAMETERS]
    fitting = [(count, size) for count, size in choices if count * (size + CLEAR_GAP) <= room]
    fallback = choices[0] if choices[0][0] == 2 else (min(choices[-1][0], 8), _DIAMETERS[-1])
    count, size = min(fitting, key=lambda bars: bars[0] * bars[1] ** 2, default=fallback)
    return f"{count}Ø{size}"


def _whole_cm(spacing: float) -> int:
    """A spacing in mm, rounded down as a drawing would give it."""
    return 10 * math.floor(spacing / 10 + 1e-9)


def _ties(least: Minimums, spacings: tuple[float, float], legs: tuple[int, int] = (2, 2)) -> Ties:
    end, middle = (min(max(30, _whole_cm(spacing)), 1000) for spacing in spacings)
    return Ties(
        diameter=least.tie_diameter,
        spacing=end,
        middle_spacing=middle if middle > end else None,
        legs_x=legs[0],
        legs_y=legs[1],
        hook=90 if least.tie_spacing else 135,
    )


def _column(column: ColumnSection, unknown: tuple[str, ...], least: Minimums) -> dict[str, Any]:
    bx, by = (side or column.diameter for side in (column.bx, column.by))
    if bx is None or by is None or (column.shape and not has_legs(column)):
        return {}
    if "ties" in unknown:
        column = column.model_copy(update={"ties": _ties(least, (200, 200))})
    if "bars" in unknown:
        column = column.model_copy(update={"bars": _least_bars(column, bx, by, least)})
    bars = column.bars
    legs = (2, 2)
    if isinstance(bars, FaceBars):
        thinnest = min(bars.diameter, bars.inner_diameter or bars.diameter)
    else:
        thinnest = min(bar_diameters(bars))
    if not least.tie_spacing and not column.diameter:
        with suppress(ValueError):  # a count that cannot be laid out is refused with the section's other faults
            legs = _tie_legs(column, face_bars(column), bx, by)
    least_side = min(leg.thickness for leg in legs_of(column)) if column.shape else min(bx, by)
    return {"bars": bars, "ties": _ties(least, least.column_spacings(least_side, thinnest), legs)}


def _tie_legs(column: ColumnSection, bars: FaceBars, bx: float, by: float) -> tuple[int, int]:
    """The legs along x and along y: at most 25 diameters apart (3.3.4.2), as far as there are bars to hold."""
    widest = 25 * column.ties.diameter
    counts = (bars.along_x, bars.along_y)
    if column.shape:
        # The other leg's hoop holds the bars at the crossing, so only the arms need cross-ties.
        across = [
            2 + min(len(leg.tips) * math.ceil(leg.gap(2 + len(leg.tips)) / widest), count - 2) - len(leg.tips)
            for leg, count in zip(legs_of(column), counts, strict=True)
        ]
    else:
        needed = (math.ceil((side - 2 * column.cover) / widest) + 1 for side in (bx, by))
        across = list(map(min, needed, counts))
    legs_y, legs_x = (max(2, min(legs, 30)) for legs in across)
    return legs_x, legs_y


def _least_bars(column: ColumnSection, bx: float, by: float, least: Minimums) -> FaceBars | str:
    if column.diameter:
        area = least.column_ratio * bar_area(column.diameter)
        size = next((size for size in _DIAMETERS[1:] if area / bar_area(size) <= column.diameter / 30), _DIAMETERS[-1])
        return f"{max(6, math.ceil(area / bar_area(size)))}Ø{size}"
    if column.shape:
        x_leg, y_leg = legs_of(column)
        gross = bx * x_leg.thickness + (by - x_leg.thickness) * y_leg.thickness
        along_x, along_y = _counts_along_leg(x_leg), _counts_along_leg(y_leg)
    else:
        gross = bx * by
        along_x, along_y = _counts_on_face(bx), _counts_on_face(by)
    return _face_bars(max(least.column_ratio * gross, least.column_area), along_x, along_y)


def _counts_on_face(side: float) -> dict[int, float]:
    """The counts of bars that a face may have, each with the gap in mm that it leaves."""
    fewest = max(2, math.ceil(side / _WIDEST_GAP) + 1)
    return {count: side / (count - 1) for count in range(fewest, max(fewest, int(side // 100)) + 1)}


def _counts_along_leg(leg: ColumnLeg) -> dict[int, float]:
    """The counts of bars that a long face of a leg may have, each with the gap in mm that it leaves."""
    tips = len(leg.tips)
    arm = (leg.length - leg.crossing) / tips
    fewest = math.ceil(arm / _WIDEST_GAP)
    counts = (2 + tips * in_arm for in_arm in range(fewest, max(fewest, int(arm // 100)) + 1))
    return {count: leg.gap(count) for count in counts}


def _face_bars(area: float, along_x: Mapping[int, float], along_y: Mapping[int, float]) -> FaceBars:
    """The layout of bars of 14 mm or more that has the least steel over `area`."""
    layouts = [
        ((2 * x + 2 * y - 4) * bar_area(size), x, y, size)
        for x, y in itertools.product(along_x, along_y)
        for size in _DIAMETERS[1:]
    ]
    _, x, y, size = min(
        (layout for layout in layouts if layout[0] >= area),
        key=lambda layout: (round(layout[0]), max(along_x[layout[1]], along_y[layout[2]])),
        default=max(layouts),
    )
    return FaceBars(diameter=size, along_x=x, along_y=y)


def _beam(beam: BeamSection, unknown: tuple[str, ...], least: Minimums, yield_strength: float) -> dict[str, Any]:
    depth = beam.h - beam.cover - least.tie_diameter - _DIAMETERS[0] / 2
    if "ties" in unknown:
        beam = beam.model_copy(update={"ties": _ties(least, (200, 200))})
    bars = beam_bars(least.beam_ratio(yield_strength) * beam.b * depth, beam)
    beam = beam.model_copy(update={face: bars for face in ("top", "bottom") if face in unknown})
    thinnest = min(min(bar_diameters(face)) for end in ("start", "end") for face in beam.bars_at(end))
    return {"top": bars, "bottom": bars, "ties": _ties(least, least.beam_spacings(beam.h, depth, thinnest))}


def _wall(wall: WallSection, least: Minimums) -> dict[str, Any]:
    spacings = {size: 2 * bar_area(size) / (least.web_ratio * wall.thickness) for size in (8, 10, *_DIAMETERS)}
    size = next(size for size, spacing in spacings.items() if spacing >= 150)
    mesh = Mesh(diameter=size, spacing=min(_whole_cm(spacings[size]), least.web_spacing))
    spacing = least.wall_end_spacing(wall.thickness)
    ends = WallEnds(length=2 * wall.thickness, bars=least.wall_end_bars, ties=_ties(least, (spacing, spacing)))
    return {"web": WallWeb(vertical=mesh, horizontal=mesh), "ends": ends}
