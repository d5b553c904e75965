"""Concrete and steel as the file gives them, in MPa."""

from typing import Annotated, Any, ClassVar, Self, get_args

from pydantic import BeforeValidator, Field, model_validator

from model_builders.description.values import Entry, Replacements, within
from model_builders.description.words import chosen, steel_class
from regulation.messages import Message
from regulation.terms import SteelGrade

ConcreteStrength = Annotated[float, within(2, 120, "MPa")]


class ConcreteEntry(Entry):
    """Concrete by its existing strength `fc`, or by the strengths of its `cores`, in MPa."""

    REPLACES: ClassVar[Replacements] = {"fc": ("cores", "specified"), "cores": ("fc",)}
    KEYS_OF_A_FORM = ("specified",)

    fc: ConcreteStrength | None = None
    cores: Annotated[tuple[ConcreteStrength, ...], Field(min_length=1)] | None = None
    specified: ConcreteStrength | None = None  # on the drawings of a precast building; it caps the cores

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if (self.fc is None) == (self.cores is None):
            raise ValueError(Message("expected either fc or cores"))
        if self.specified and self.fc:
            raise ValueError(Message("specified caps the mean of cores; expected it with cores, or fc alone"))
        return self


def _as_grade(value: Any) -> Any:
    if not isinstance(value, str) or not (old_class := steel_class(value)):
        return value
    if grade := chosen(value, get_args(SteelGrade)):
        return grade
    raise ValueError(
        Message(
            "the codes have a stress-strain law for BÇ I (S220) and BÇ III (S420), but none for BÇ {old_class}; "
            "expected fy in place of grade, and ribbed",
            old_class=old_class,
        )
    )


class SteelEntry(Entry):
    """Reinforcing steel by its `grade`, by its yield strength `fy` in MPa, or by both."""

    grade: Annotated[SteelGrade, BeforeValidator(_as_grade)] | None = None
    fy: Annotated[float, within(150, 1500, "MPa")] | None = None
    fu: Annotated[float, within(150, 2000, "MPa")] | None = None
    ribbed: bool | None = None

    @property
    def nominal_strength(self) -> float:
        """The yield strength in MPa: `fy`, or else the number in the grade's name."""
        return self.fy or (float(self.grade[1:4]) if self.grade else 0.0)

    @model_validator(mode="after")
    def _has_strength(self) -> Self:
        if not (fy := self.nominal_strength):
            raise ValueError(Message("expected grade or fy"))
        if self.fu is not None and self.fu < fy:
            raise ValueError(Message("expected fu of at least fy ({fy:g} MPa), got {fu:g}", fy=fy, fu=self.fu))
        return self


Ratio = Annotated[float, within(0.1, 1, remark=Message("the codes allow no ratio above 1"))]


class Realisation(Entry):
    """The reinforcement that the survey found, over that of the drawings or of the minimum (15.2.4.2, 15.2.5.2)."""

    columns: Ratio = 1.0
    walls: Ratio = 1.0
    beams: Ratio = 1.0


class Materials(Entry):
    """The materials of every member that gives none of its own. The ties are of `steel` unless `ties` is given."""

    concrete: ConcreteEntry
    steel: SteelEntry
    ties: SteelEntry | None = None
