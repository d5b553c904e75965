"""Sections of structural steel as the file gives them, in mm and MPa, and the ways to brace a bay."""

import re
from typing import Annotated, Any, ClassVar, Literal, NamedTuple, Self

from pydantic import BeforeValidator, model_validator

from model_builders.description.faults import nearest, shown
from model_builders.description.rolled import ROLLED
from model_builders.description.values import Entry, Name, Replacements, within
from regulation.messages import Message, joined
from regulation.structural_steel import Shape

Size = Annotated[float, within(20, 3000, "mm")]
Thickness = Annotated[float, within(1.5, 150, "mm")]

_NUMBER = r"(\d{1,4}(?:\.\d{1,3})?)"
_HOLLOW = re.compile(rf"(SHS|RHS|CHS){_NUMBER}X{_NUMBER}(?:X{_NUMBER})?")
_KEYS = {"I": ("h", "b", "tw", "tf"), "box": ("h", "b", "t"), "pipe": ("diameter", "t")}
_SIZE_KEYS = ("h", "b", "tw", "tf", "r", "diameter", "t")
_OUT_OF_SCOPE = {
    "eccentric": Message("eccentric braces (9.8)"),
    "k": Message("K braces (9.7.4.2)"),
    "v": Message("upright V braces"),
    "buckling-restrained": Message("buckling-restrained braces"),
    "reduced-beam": Message("reduced beam sections"),
}


def _in_scope(value: Any) -> Any:
    word = value.lower() if isinstance(value, str) else value
    if isinstance(word, str) and word in _OUT_OF_SCOPE:
        raise ValueError(Message("{what} are out of scope, and cannot be assessed", what=_OUT_OF_SCOPE[word]))
    return word


IN_SCOPE = BeforeValidator(_in_scope)
Pattern = Annotated[Literal["x", "diagonal-up", "diagonal-down", "chevron"], IN_SCOPE]
LengthFactor = Annotated[float, within(0.3, 2)]


class Sizes(NamedTuple):
    """The sizes of a steel section, in mm. A pipe is a box whose corners take up the whole of it."""

    shape: Shape
    depth: float
    width: float
    web: float
    flange: float
    radius: float


def named_sizes(name: str) -> Sizes:
    """The sizes of a profile such as IPE300, HE300B, SHS100x5, RHS200x100x8 or CHS168.3x6. Raises `ValueError`."""
    word = re.sub(r"^HE(\d+)([ABM])$", r"HE\2\1", name.upper().replace(" ", "").replace("×", "X"))
    if word in ROLLED:
        return Sizes("I", *ROLLED[word])
    if match := _HOLLOW.fullmatch(word):
        *sides, wall = (float(number) for number in match.groups()[1:] if number)
        if match[1] == "CHS" and len(sides) == 1:
            return Sizes("pipe", sides[0], sides[0], wall, wall, sides[0] / 2)
        if (match[1] == "SHS" and sides[0] == sides[-1]) or (match[1] == "RHS" and len(sides) == 2):
            return Sizes("box", sides[0], sides[-1], wall, wall, _corner_radius(wall))
    message = Message(
        "profile {given} is unknown; expected an IPE, HEA, HEB or HEM size, or a tube such as SHS100x5, "
        "RHS200x100x8 or CHS168.3x6",
        given=shown(name),
    )
    if near := nearest(word, ROLLED):
        message = joined([message, Message("did you mean {word}?", word=near)], "; ")
    raise ValueError(message)


def _corner_radius(wall: float) -> float:
    """The outer radius in mm of a cold-formed tube (EN 10219), which has less steel than a hot-finished one."""
    if wall <= 6:
        return 2 * wall
    return 2.5 * wall if wall <= 10 else 3 * wall


class SteelSection(Entry):
    """A steel member: a `profile` by its name, or a `shape` with its sizes. `fy` is a tested strength."""

    REPLACES: ClassVar[Replacements] = {"profile": ("shape", *_SIZE_KEYS), "shape": ("profile",)}
    KEYS_OF_A_FORM = ("shape", *_SIZE_KEYS)

    kind: Literal["steel"] = "steel"
    profile: Name | None = None
    shape: Shape | None = None
    h: Size | None = None
    b: Size | None = None
    tw: Thickness | None = None
    tf: Thickness | None = None
    r: Annotated[float, within(0, 100, "mm")] | None = None  # of an I's fillets, or outside a box's corners
    diameter: Size | None = None
    t: Thickness | None = None
    grade: Literal["S235", "S275", "S355", "S460"] | None = None
    fy: Annotated[float, within(150, 700, "MPa")] | None = None

    @property
    def sizes(self) -> Sizes:
        """The sizes in mm: those given, or else those of the named profile."""
        if self.shape is None:
            return named_sizes(self.profile or "")
        h, b, tw, tf = (
            size or 0.0
            for size in (self.h or self.diameter, self.b or self.diameter, self.tw or self.t, self.tf or self.t)
        )
        return Sizes(self.shape, h, b, tw, tf, h / 2 if self.shape == "pipe" else self.r or 0.0)

    @property
    def yield_strength(self) -> float:
        """The yield strength in MPa: `fy`, or else that of the grade, which is lower in plates over 40 mm."""
        if self.fy:
            return self.fy
        sizes = self.sizes
        strength = float((self.grade or "S0")[1:])
        if max(sizes.web, sizes.flange) > 40:
            return strength - (30 if self.grade == "S460" else 20)
        return strength

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if (self.profile is None) == (self.shape is None):
            raise ValueError(Message("expected either profile, such as HEB300, or shape with its sizes"))
        needed = _KEYS[self.shape] if self.shape else ()
        given = {key for keys in _KEYS.values() for key in keys if getattr(self, key) is not None}
        if given != set(needed) or (self.r is not None and "h" not in needed):
            if needed:
                raise ValueError(Message("expected {needed} for shape {shape}", needed=needed, shape=self.shape))
            raise ValueError(Message("expected no sizes beside profile"))
        if self.grade is None and self.fy is None:
            raise ValueError(Message("expected grade or fy"))
        shape, depth, width, web, flange, radius = self.sizes
        if shape == "I":
            fits = 2 * (flange + radius) < depth and web + 2 * radius < width
        else:
            fits = 0 < 2 * web < width and 2 * radius <= width
        if not fits:
            raise ValueError(Message("its plates and corners do not fit in it; expected sizes in mm"))
        if width > depth * (1.2 if shape == "I" else 1) or not 20 <= depth <= 3000:
            raise ValueError(
                Message("expected h, of 20 to 3000 mm, to be the longer side; turn a column with rotation")
            )
        return self
