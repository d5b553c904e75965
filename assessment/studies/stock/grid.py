"""Every combination of a few choices of an archetype's parameters."""

import itertools
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from assessment.studies.stock.evaluation import COLUMNS
from assessment.studies.stock.schema import MAX_BUILDINGS
from assessment.studies.stock.subjects import Cell, Subject, archetype_subject
from model_builders.archetypes.parameters import Archetype
from model_builders.description.faults import Fault, Key, Source, nearest, shown
from model_builders.description.spelling import respelt
from model_builders.description.validation import attempt
from regulation.messages import Message


@dataclass(frozen=True)
class _Choice:
    """One entry of an axis: a parameter's value or, if `is_set`, a set of parameters."""

    label: Cell
    parameters: Mapping[str, object]
    key: Key
    is_set: bool

    def key_of(self, fault: Fault) -> Key:
        """Where in the study file a fault of the archetype that this choice caused was written."""
        return (*self.key, *(fault.key if self.is_set else fault.key[1:]))


class Grid:
    """The archetypes of a study, each with the `common` parameters and one choice from every axis.

    An axis named after a parameter lists its values. Any other axis lists sets of parameters.
    """

    def __init__(self, common: Mapping[str, object], axes: Mapping[str, Sequence[Any]]) -> None:
        self.common = common
        self._faults: list[Fault] = []
        self.axes = {name: list(self._choices(name, values)) for name, values in axes.items()}

    def _choices(self, axis: str, values: Sequence[Any]) -> Iterator[_Choice]:
        for index, value in enumerate(values):
            key: Key = ("grid", axis, index)
            if axis in Archetype.model_fields:
                yield _Choice(index + 1 if isinstance(value, Mapping) else _cell(value), {axis: value}, key, False)
            elif isinstance(value, Mapping):
                parameters = {word: given for word, given in value.items() if word != "name"}
                yield _Choice(str(value.get("name", index + 1)), parameters, key, True)
            else:
                self._faults.append(Fault(key[:2], _unknown_axis(axis, value)))
                return

    def __len__(self) -> int:
        return math.prod(map(len, self.axes.values()))

    def __iter__(self) -> Iterator[Subject]:
        for choices in itertools.product(*self.axes.values()):
            labels = dict(zip(self.axes, (choice.label for choice in choices), strict=True))
            varied = {word: given for choice in choices for word, given in choice.parameters.items()}
            cells = {word: _cell(given) for word, given in varied.items() if not isinstance(given, Mapping)}
            name = ", ".join(
                str(choice.label) if choice.is_set else f"{axis} {str(choice.label).lower()}"
                for axis, choice in zip(self.axes, choices, strict=True)
            )
            # A parameter that one set leaves out still has a value.
            left_out = {word: self._usual(word) for word in self._varied if word not in varied}
            yield archetype_subject(name or Message("archetype"), labels | cells | left_out, {**self.common, **varied})

    @property
    def _varied(self) -> dict[str, None]:
        return {word: None for choices in self.axes.values() for choice in choices for word in choice.parameters}

    def _usual(self, word: str) -> Cell:
        value = self.common.get(word, Archetype.model_fields[word].default)
        return _cell(value) if isinstance(value, str | int | float | list) else None

    def check(self) -> tuple[list[Fault], list[Archetype]]:
        """The grid's faults, and the sound archetypes met while trying each choice beside the other axes' first."""
        faults = [*self._faults, *self._axis_faults()]
        sound = []
        firsts = {axis: choices[0] for axis, choices in self.axes.items() if choices}
        trials = [firsts, *(firsts | {axis: one} for axis, choices in self.axes.items() for one in choices[1:])]
        for trial in trials:
            givers = {word: choice for choice in trial.values() for word in choice.parameters}
            data = {**self.common, **{word: choice.parameters[word] for word, choice in givers.items()}}
            data, source = respelt(Archetype, data, Source(), complete=False, trusts_points=True)
            archetype, slips = attempt(Archetype, data, source)
            if archetype:
                sound.append(archetype)
            for fault in (*source.faults, *(slip.fault for slip in slips)):
                word = str(fault.key[0]) if fault.key else None
                is_left_out = word in Archetype.model_fields and word not in data
                if word in givers:
                    faults.append(replace(fault, key=givers[word].key_of(fault)))
                elif not (is_left_out and self._faults):  # a misspelt axis may have been meant to give it
                    faults.append(replace(fault, key=("archetype", *fault.key)))
        return faults, sound

    def _axis_faults(self) -> Iterator[Fault]:
        if math.prod(map(len, self.axes.values())) > MAX_BUILDINGS:  # `len` overflows on a vast grid
            yield Fault(("grid",), Message("expected at most {count} combinations", count=MAX_BUILDINGS))
        owners: dict[str, str] = {}
        for axis, choices in self.axes.items():
            key = ("grid", axis)
            if axis in COLUMNS and axis not in Archetype.model_fields:
                yield Fault(key, Message("this names a column of the results; expected another name"))
            for word in dict.fromkeys(word for choice in choices for word in choice.parameters):
                owner = owners.setdefault(word, axis)
                if owner != axis:
                    message = Message("sets {key}, as {axis} does; expected one of them to", key=word, axis=owner)
                    yield Fault(key, message)
            labels = [choice.label for choice in choices]
            if len(set(labels)) < len(labels):
                yield Fault(key, Message("has a value or a name twice; expected each once"))


def _unknown_axis(axis: str, value: object) -> Message:
    if near := nearest(axis, Archetype.model_fields):
        return Message("not a parameter of an archetype; did you mean {word}?", word=near)
    return Message(
        "not a parameter of an archetype; expected sets of parameters under it, got {given}", given=shown(value)
    )


def _cell(value: object) -> Cell:
    if isinstance(value, list | tuple):
        return " ".join(map(str, value))
    if isinstance(value, float):
        return float(value)
    return value if value is None or isinstance(value, str | int) else str(value)
