"""The base of the schema, and the kinds of value that it shares."""

import math
import re
from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field

_BARS = re.compile(r"(\d{1,3})Ø(\d+(?:\.\d+)?)")
_SPACED = re.compile(r"Ø(\d+(?:\.\d+)?)/(\d+(?:\.\d+)?)")


class Entry(BaseModel):
    """A part of a user's file: immutable, and with no unknown keys."""

    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        allow_inf_nan=False,
        populate_by_name=True,
        coerce_numbers_to_str=True,
        defer_build=True,
    )


def within(low: float, high: float, unit: str = "") -> AfterValidator:
    """A range wide enough for real buildings and narrow enough to catch a slip of units."""

    def check(value: float) -> float:
        if not low <= value <= high:
            raise ValueError(f"expected {low:g} to {high:g}{' ' + unit if unit else ''}, got {value:g}")
        return value

    return AfterValidator(check)


def bar_diameters(bars: str) -> tuple[float, ...]:
    """The diameter in mm of each bar of `3Ø16+2Ø14`."""
    groups = [_BARS.fullmatch(group) for group in bars.replace(" ", "").split("+")]
    if not all(groups):
        raise ValueError(f"expected bars such as 4Ø14 or 3Ø16+2Ø14, got {bars!r}")
    return tuple(float(group[2]) for group in groups if group for _ in range(int(group[1])))


def bar_area(diameter: float) -> float:
    return math.pi * diameter**2 / 4


def _check_bars(bars: str) -> str:
    diameters = bar_diameters(bars)
    if not diameters or not all(3 <= diameter <= 50 for diameter in diameters):
        raise ValueError(f"expected at least one bar, of 3 to 50 mm, got {bars!r}")
    return bars


def spaced_bars(value: Any) -> Any:
    """`Ø8/200` as the mapping that it is short for."""
    if not isinstance(value, str):
        return value
    match = _SPACED.fullmatch(value.replace(" ", ""))
    if not match:
        raise ValueError(f"expected a diameter and a spacing in mm such as Ø8/200, got {value!r}")
    return {"diameter": float(match[1]), "spacing": float(match[2])}


def _as_list(value: Any) -> Any:
    """One place stands for a list of one; two bare numbers are one point."""
    if isinstance(value, list | tuple) and not (len(value) == 2 and all(isinstance(v, int | float) for v in value)):
        return value
    return [value]


Bars = Annotated[str, AfterValidator(_check_bars)]
BarDiameter = Annotated[float, within(3, 50, "mm")]
Name = Annotated[str, Field(min_length=1, max_length=200)]
Coordinate = Annotated[float, within(-1000, 1000, "m")]
Offset = Annotated[float, within(-2, 2, "m")]
Point = tuple[Coordinate, Coordinate]
Place = str | Point
Places = Annotated[tuple[Place, ...], BeforeValidator(_as_list)]
Ranges = Annotated[tuple[str, ...], BeforeValidator(_as_list)]
