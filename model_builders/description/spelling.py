"""From data as it was typed to the schema's own spelling of it. Every reader's data passes through here."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from pydantic import BaseModel

from model_builders.description import shapes
from model_builders.description.faults import Fault, InputError, Key, Source
from model_builders.description.values import Entry, Numeral, Within
from model_builders.description.words import chosen, readings, same_name
from regulation.messages import Message

_UNKNOWN = "unknown"


def respelt(
    model_type: type[BaseModel], data: object, source: Source, *, complete: bool = True, trusts_points: bool = False
) -> tuple[Any, Source]:
    """The data in the schema's own spelling, and a source that places its keys.

    What is not recognised is left for validation to name; what is ambiguous joins the source's faults.
    With `complete`, each entry also fills in what it takes from other files. With `trusts_points`, an unquoted
    4.500 is four and a half and no fault: retrofit and study files of format 1 mean that by it.
    """
    speller = _Speller(source, complete, trusts_points)
    tidy = speller.value(model_type, data, (), ())
    return tidy, replace(source, places={**source.places, **speller.places}, faults=(*source.faults, *speller.faults))


def key_meant(word: str, model: type[BaseModel]) -> str:
    """A key as the schema spells it, or as it was given if it is none of the schema's."""
    known = shapes.fields(model)
    if word in known:
        return word
    aliases = {name: field.alias or name for name, field in model.model_fields.items()}
    return same_name(word, known) or aliases.get(same_name(word, aliases) or "", word)


def model_meant(kinds: list[type[BaseModel]], data: Mapping[Any, Any]) -> type[BaseModel]:
    """The model that the data's tag names, or else the one that knows most of its keys."""
    if len(kinds) == 1:
        return kinds[0]
    if tag := shapes.tag_key(kinds):
        tagged = {str(choice): model for model in kinds for choice in shapes.choices(shapes.fields(model)[tag])}
        given = data.get(same_name(tag, map(str, data)))
        if word := chosen(str(given), tagged):
            return tagged[word]
    return max(kinds, key=lambda model: sum(key_meant(str(word), model) in shapes.fields(model) for word in data))


class _Speller:
    """Its methods take a key twice: in the schema's spelling, and as typed, by which the source knows its place."""

    def __init__(self, source: Source, complete: bool, trusts_points: bool) -> None:
        self.source, self.complete, self.trusts_points = source, complete, trusts_points
        self.places: dict[Key, str] = {}
        self.faults: list[Fault] = []

    def value(self, annotation: Any, given: Any, key: Key, typed: Key) -> Any:
        if key != typed and typed in self.source.places:
            self.places[key] = self.source.places[typed]
        branches = shapes.branches(annotation)
        if isinstance(given, Mapping):
            if named := next(filter(shapes.is_named, branches), None):
                return self._named(named, given, key, typed)
            if kinds := shapes.models(annotation):
                return self._entry(model_meant(kinds, given), given, key, typed)
        elif isinstance(given, str | Numeral) and (word := self._scalar(annotation, given, key)) is not None:
            return word
        listed = next(filter(shapes.is_list, branches), None)
        if listed is None:
            return given
        if isinstance(given, list | tuple):
            return [
                self.value(shapes.child_type(listed, index), item, (*key, index), (*typed, index))
                for index, item in enumerate(given)
            ]
        return self.value(shapes.child_type(listed, 0), given, key, typed) if len(branches) == 1 else given

    def _named(self, annotation: Any, given: Mapping[Any, Any], key: Key, typed: Key) -> dict[Any, Any]:
        words = [word for word in shapes.choices(shapes.child_type(annotation, 0)) if isinstance(word, str)]
        inner = shapes.child_type(annotation, -1)
        tidy: dict[Any, Any] = {}
        for name, item in given.items():
            word = chosen(name, words) if words and isinstance(name, str) else None
            if not word or word in given or word in tidy:
                word = name
            tidy[word] = self.value(inner, item, (*key, str(word)), (*typed, str(name)))
        return tidy

    def _entry(self, model: type[BaseModel], given: Mapping[Any, Any], key: Key, typed: Key) -> dict[Any, Any]:
        known, unknowable = shapes.fields(model), shapes.may_be_unknown(model)
        tidy: dict[Any, Any] = {}
        for name, item in given.items():
            word = key_meant(name, model) if isinstance(name, str) else name
            if word in tidy:
                message = Message("repeated key, here as {name}; expected it once", name=name)
                self.faults.append(Fault((*key, word), message, self.source.places.get((*typed, name), "")))
            elif word in unknowable and isinstance(item, str) and chosen(item, [_UNKNOWN]):
                tidy[word] = _UNKNOWN
            else:
                tidy[word] = self.value(known.get(word, Any), item, (*key, str(word)), (*typed, str(name)))
        if self.complete and issubclass(model, Entry):
            try:
                return model._completed(tidy, self.source)
            except InputError as error:
                self.faults += (replace(fault, key=(*key, *fault.key)) for fault in error.faults)
        return tidy

    def _scalar(self, annotation: Any, given: str | Numeral, key: Key) -> Any:
        """The choice, truth value, number or name that was meant; None where there is nothing to respell."""
        if isinstance(given, str):
            words = {str(choice): choice for choice in shapes.choices(annotation)}
            if word := chosen(given, words):
                return words[word]
            if shapes.takes(annotation, bool) and (word := chosen(given, ["true", "false"])):
                return word == "true"
        if not shapes.takes(annotation, int, float):
            # Only a name keeps its spelling; among places, a number may be half of a point.
            is_name = shapes.takes(annotation, str) and len(shapes.branches(annotation)) == 1
            return given.text if isinstance(given, Numeral) and is_name else None
        if shapes.takes(annotation, str) or (self.trusts_points and isinstance(given, Numeral)):
            return None
        return self._number(given, shapes.bounds(annotation), key)

    def _number(self, given: str | Numeral, bounds: Within | None, key: Key) -> float | None:
        text = given.text if isinstance(given, Numeral) else given.strip()
        found = readings(text.removesuffix(bounds.unit) if bounds else text)
        if len(found) == 2 and (bounds is None or bounds.low < found[1] < bounds.high):
            message = Message(
                "{text} could be {small:g} or {large:.0f}; expected it with no mark between the thousands, or with "
                "other than three decimals",
                text=text,
                small=found[0],
                large=found[1],
            )
            self.faults.append(Fault(key, message))
            return found[1]  # refused, but read on with a value that is in range
        if not found:
            return None
        return int(found[0]) if found[0].is_integer() and abs(found[0]) < 1e15 else found[0]
