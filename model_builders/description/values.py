"""The base of the schema, and the kinds of value that it shares."""

import math
import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Any, ClassVar, Self

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, GetCoreSchemaHandler
from pydantic_core import CoreSchema, core_schema

from model_builders.description.faults import Source, expected_but_got, shown
from model_builders.description.words import chosen
from regulation.messages import Message, in_context

MAX_NAME = 200
DEGREES = in_context("unit", "degrees")
PER_CENT = in_context("unit", "per cent")
CLEAR_GAP = 20.0  # mm between bars: less than any code asks, as buildings were not always built to one

_BARS = re.compile(r"(\d+)\s*Ø\s*(\d+(?:\.\d+)?)")
_TYPED_BARS = re.compile(r"\d{1,3}Ø\d+(?:\.\d+)?(?:\+\d{1,3}Ø\d+(?:\.\d+)?){0,20}")
_BAR_SIGN = re.compile(r"(?:adet|[x×*])?\s*(?:f[iİı]|phi|[Ø⌀∅φϕФQ])", re.IGNORECASE)

Replacements = Mapping[str, tuple[str, ...]]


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

    # For changes made in code: the keys that each key takes the place of, and those that only some forms have.
    REPLACES: ClassVar[Replacements] = {}
    KEYS_OF_A_FORM: ClassVar[tuple[str, ...]] = ()

    @classmethod
    def _completed(cls, data: dict[str, Any], source: Source) -> dict[str, Any]:
        """An entry's unchecked data, with what it takes from other files. Raises `InputError` with its own keys."""
        return data


class Recorded:
    """Marks a key that the program fills in, so that a blank workbook does not ask for it."""


class Numeral(float):
    """A number that keeps its spelling, such as `1.10` or `01`, in case it turns out to be a name."""

    text: str

    def __new__(cls, text: str | float) -> Self:
        numeral = super().__new__(cls, text)
        numeral.text = str(text)
        return numeral

    def __repr__(self) -> str:
        return self.text


@dataclass(frozen=True)
class Within:
    """The range of a number, as an annotation that messages can quote."""

    low: float
    high: float
    unit: str
    remark: Message | None = None

    @property
    def text(self) -> Message:
        """The range with its unit and its remark, such as `80 to 5000 mm`."""
        if self.unit:
            text = Message("{low:g} to {high:g} {unit}", low=self.low, high=self.high, unit=self.unit)
        else:
            text = in_context("range", "{low:g} to {high:g}", low=self.low, high=self.high)
        return Message("{text} ({remark})", text=text, remark=self.remark) if self.remark else text

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.no_info_wrap_validator_function(self._check, handler(source))

    def _check(self, given: Any, convert: core_schema.ValidatorFunctionWrapHandler) -> Any:
        # To Python, true is the number 1.
        if isinstance(given, bool) or not self.low <= (value := convert(given)) <= self.high:
            raise ValueError(expected_but_got(self.text, given))
        return float(value) if isinstance(value, Numeral) else value


def within(low: float, high: float, unit: str = "", remark: Message | None = None) -> Within:
    """A range wide enough for real buildings and narrow enough to catch a slip of units.

    `unit` is a symbol, or a message if it is a word. `remark` follows the range in brackets.
    """
    return Within(low, high, unit, remark)


def _as_spelt(value: Any) -> Any:
    return value.text if isinstance(value, Numeral) else value


def _as_place(value: Any) -> Any:
    return (chosen(value, ["all"]) or value) if isinstance(value, str) else _as_spelt(value)


def _as_choice(value: Any) -> Any:
    if isinstance(value, bool):
        raise ValueError(Message("expected a number, got {given}", given=shown(value)))
    if isinstance(value, str) and len(value) < 10 and value.isdecimal():
        return int(value)
    return int(value) if isinstance(value, float) and value.is_integer() else value


def bar_diameters(bars: str) -> tuple[float, ...]:
    """The diameter in mm of each bar of `3Ø16+2Ø14`."""
    groups = [_BARS.fullmatch(group.strip()) for group in bars.split("+")]
    if not all(groups):
        raise ValueError(Message("expected bars such as 4Ø14 or 3Ø16+2Ø14, got {given}", given=shown(bars)))
    return tuple(float(group[2]) for group in groups if group for _ in range(int(group[1])))


def bars_together(first: str, *others: str | None) -> str:
    """Several sets of bars as one: `2Ø12+2Ø14` and `1Ø14` are `2Ø12+3Ø14`."""
    if not any(others):
        return first
    counts = Counter(diameter for bars in (first, *others) if bars for diameter in bar_diameters(bars))
    return "+".join(f"{count}Ø{diameter:g}" for diameter, count in counts.items())


def bar_area(diameter: float) -> float:
    """The area of a round bar, in mm² for a diameter in mm."""
    return math.pi * diameter**2 / 4


def with_our_sign(text: str) -> str:
    """Bars or ties in the file's own spelling: `4 fi 14`, `4Q14` and `4φ14` all become `4Ø14`."""
    return re.sub(r"\s*([Ø+/])\s*", r"\1", _BAR_SIGN.sub("Ø", " ".join(text.split()))).replace(",", ".")


def _check_bars(typed: str) -> str:
    bars = with_our_sign(typed)
    if not _TYPED_BARS.fullmatch(bars):
        raise ValueError(Message("expected bars such as 4Ø14 or 3Ø16+2Ø14, got {given}", given=shown(typed)))
    diameters = bar_diameters(bars)
    if not diameters or not all(3 <= diameter <= 50 for diameter in diameters):
        raise ValueError(Message("expected at least one bar, of 3 to 50 mm, got {given}", given=shown(bars)))
    return bars


def _as_list(value: Any) -> Any:
    """One place stands for a list of one; two bare numbers are one point."""
    if isinstance(value, list | tuple) and not (len(value) == 2 and all(isinstance(v, int | float) for v in value)):
        return value
    return [value]


Bars = Annotated[str, AfterValidator(_check_bars)]
BarDiameter = Annotated[float, within(3, 50, "mm")]
NUMBERED = BeforeValidator(_as_choice)  # for a Literal of whole numbers
Text = Annotated[str, BeforeValidator(_as_spelt)]
Name = Annotated[str, Field(min_length=1, max_length=MAX_NAME), BeforeValidator(_as_spelt)]
Coordinate = Annotated[float, within(-1000, 1000, "m")]
Offset = Annotated[float, within(-2, 2, "m")]
Point = tuple[Coordinate, Coordinate]
PlaceName = Annotated[str, BeforeValidator(_as_place)]
Place = PlaceName | Point
Places = Annotated[tuple[Place, ...], BeforeValidator(_as_list)]
Ranges = Annotated[tuple[PlaceName, ...], BeforeValidator(_as_list)]
