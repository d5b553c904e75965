"""Checking plain data against a schema, and saying what is wrong in the file's own keys and in plain words."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence, Sized
from dataclasses import dataclass, replace
from typing import Any, Literal, TypeVar, get_args, get_origin

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from model_builders.description.faults import (
    MAX_FAULTS,
    Fault,
    Key,
    Source,
    alternatives,
    expected_but_got,
    nearest,
    shown,
    suggestion,
)
from model_builders.description.shapes import bare, branches, child_type, fields, is_list, is_model, pair_length
from model_builders.description.spelling import respelt
from model_builders.description.values import MAX_NAME, Within
from model_builders.description.words import chosen
from regulation.messages import Message, counted, in_context, joined, message_of, verbatim

M = TypeVar("M", bound=BaseModel)


@dataclass(frozen=True)
class Slip:
    """A fault against the schema. `meant` is the key that a misspelt one most likely stands for."""

    fault: Fault
    meant: Key | None = None


def validate(model_type: type[M], data: object, source: Source | None = None) -> M:
    """The model that the data describes, in any spelling. Raises `InputError` with its faults and the source's."""
    data, source = respelt(model_type, data, source or Source())
    model, slips = attempt(model_type, data, source)
    if model is None or source.faults:
        raise source.refuse(slip.fault for slip in slips)
    return model


def attempt(model_type: type[M], data: object, source: Source) -> tuple[M | None, list[Slip]]:
    """The model of respelt data, or else what is wrong. Raises only for a newer format, which cannot be judged."""
    _refuse_newer_format(model_type, data, source)
    try:
        return model_type.model_validate(data), []
    except ValidationError as error:
        details = error.errors(include_url=False)[: 10 * MAX_FAULTS]
        return None, list(_slips(_Spot((), model_type, data), details, 0))


def _refuse_newer_format(model_type: type[BaseModel], data: object, source: Source) -> None:
    field = model_type.model_fields.get("format")
    given = data.get("format") if isinstance(data, Mapping) else None
    known = [version for version in get_args(field.annotation) if isinstance(version, int)] if field else []
    if known and type(given) is int and given > max(known):
        message = Message(
            "format {given} is newer than this version of mevcut reads; expected {newest}, or upgrade",
            given=shown(given),
            newest=max(known),
        )
        raise source.refuse([Fault(("format",), message)])


@dataclass(frozen=True)
class _Spot:
    """A value with its key and type. `inside` names a part of a short form, such as the spacing of `Ø8/200`."""

    key: Key
    annotation: Any
    value: Any
    inside: str = ""

    def slip(self, message: Message, meant: Key | None = None) -> Slip:
        return Slip(Fault(self.key, joined([self.inside, message], ": ") if self.inside else message), meant)

    def missing(self, expected: Message) -> Slip:
        return self.slip(Message("missing; expected {expected}", expected=expected))

    def child(self, part: str | int) -> "_Spot":
        annotation = child_type(self.annotation, part)
        if isinstance(self.value, Mapping):
            if isinstance(part, int) and is_list(branches(self.annotation)[0]):
                return replace(self, annotation=annotation)
            return _Spot((*self.key, str(part)), annotation, self.value.get(part))
        if isinstance(part, str):
            return replace(self, annotation=annotation, inside=part)
        if isinstance(self.value, list | tuple) and part < len(self.value):
            return _Spot((*self.key, part), annotation, self.value[part])
        return replace(self, annotation=annotation)  # one value that stands for a list of one


def _slips(spot: _Spot, errors: Sequence[ErrorDetails], depth: int) -> Iterator[Slip]:
    """Follows the errors down through the schema and the data together; `depth` parts of their paths are used up."""
    groups: dict[str | int, list[ErrorDetails]] = {}
    for error in errors:
        if len(error["loc"]) > depth:
            groups.setdefault(error["loc"][depth], []).append(error)
        elif error["type"].startswith("union_tag"):
            yield _tag_slip(spot, error)
        elif not (error["type"] == "too_short" and len(errors) > 1):  # pydantic counts only the sound items
            yield spot.slip(_message(spot, error))
    if groups and len(branches(spot.annotation)) > 1:
        yield from _union_slips(spot, groups, depth)
    elif groups:
        yield from _child_slips(spot, groups, depth)


def _union_slips(spot: _Spot, groups: dict[str | int, list[ErrorDetails]], depth: int) -> Iterator[Slip]:
    """Only the branch that the user was evidently writing is reported."""
    fitting = {
        str(tag): errors
        for tag, errors in groups.items()
        if not all(len(error["loc"]) == depth + 1 and error["type"].endswith("_type") for error in errors)
    }
    if not fitting:
        yield spot.slip(expected_but_got(_expected(spot.annotation), spot.value))
        return
    tag = min(fitting, key=lambda tag: len(fitting[tag]))
    tagged = [branch for branch in branches(spot.annotation) if _has_tag(branch, tag)]
    branch = max(tagged, key=is_list, default=Any)  # list[float] names float too
    yield from _slips(replace(spot, annotation=branch), fitting[tag], depth + 1)


def _child_slips(spot: _Spot, groups: dict[str | int, list[ErrorDetails]], depth: int) -> Iterator[Slip]:
    own = {part: errors[0]["type"] for part, errors in groups.items() if len(errors[0]["loc"]) == depth + 1}
    known = fields(spot.annotation)
    unused = [word for word in known if isinstance(spot.value, Mapping) and word not in spot.value]
    unknown = [part for part, kind in own.items() if kind in ("extra_forbidden", "invalid_key")]
    # Keys are English, but a Turkish one shows which was meant.
    meant = {part: chosen(str(part), unused) or nearest(_before_colon(str(part)), unused) for part in unknown}
    for part, errors in groups.items():
        child = spot.child(part)
        if part in meant:
            word = meant[part]
            hint = _key_hint(str(part), child.value, word, known)
            yield child.slip(Message("unknown key; {hint}", hint=hint), (*spot.key, word) if word else None)
        elif own.get(part) == "missing" and isinstance(part, int):
            yield spot.slip(expected_but_got(_expected(spot.annotation), errors[0]["input"]))
        elif own.get(part) == "missing":
            if part not in meant.values():
                yield child.missing(_expected(child.annotation))
        elif errors[0]["loc"][depth + 1 : depth + 2] == ("[key]",):
            yield child.slip(
                Message(
                    "expected a name of 1 to {most} characters, got {given}",
                    most=MAX_NAME,
                    given=shown(errors[0]["input"]),
                )
            )
        else:
            yield from _slips(child, errors, depth + 1)


def _key_hint(typed: str, value: object, meant: str | None, known: Collection[str]) -> Message:
    if ":" in typed:
        return Message("expected a space after the colon")
    if value is None and typed[:1].isdecimal():
        return Message(
            "it looks like the rest of a value with a decimal comma, such as Ø8/12,5; expected a point, or quotes"
        )
    word = meant or chosen(typed, known)
    return Message("did you mean {word}?", word=word) if word else suggestion(typed, known)


def _before_colon(word: str) -> str:
    return word.partition(":")[0]


def _tag_slip(spot: _Spot, error: ErrorDetails) -> Slip:
    word = error["ctx"]["discriminator"].split("|")[-1].strip("' ")
    tags = [tag for branch in branches(spot.annotation) for tag in get_args(fields(branch).get(word))]
    if not isinstance(spot.value, Mapping):
        return spot.slip(
            Message(
                "expected keys with their values, starting with {word}, got {given}", word=word, given=shown(spot.value)
            )
        )
    if word in spot.value:
        return spot.child(word).slip(_unknown_choice(spot.value[word], tags))
    if misspelt := nearest(word, map(str, spot.value)):
        return spot.child(misspelt).slip(
            Message("unknown key; {hint}", hint=suggestion(word, [word])), (*spot.key, word)
        )
    return spot.child(word).missing(_one_of(tags))


def _message(spot: _Spot, error: ErrorDetails) -> Message:
    kind, given, context = error["type"], error["input"], error.get("ctx", {})
    if kind in ("value_error", "assertion_error"):
        return message_of(context["error"])
    if kind == "literal_error":
        choices = get_args(bare(branches(spot.annotation)[0]))
        return _unknown_choice(given, choices or re.split(", | or ", context["expected"].replace("'", "")))
    if kind.endswith(("too_short", "too_long")) and pair_length(spot.annotation) is None:
        return _wrong_length(given, context.get("min_length"), context.get("max_length"))
    if bound := _bound(context):
        return expected_but_got(bound, given)
    message = expected_but_got(_expected(spot.annotation), given)
    if kind in ("float_parsing", "int_parsing") and re.fullmatch(r"[-+]?[\d.]+,[\d.,]+", str(given)):
        return joined([message, Message("its commas could be decimal commas or separate several values")], "; ")
    if kind == "string_type" and isinstance(given, bool):
        return joined([message, Message("put it in quotes")], "; ")
    return message


def _wrong_length(given: object, least: int | None, most: int | None) -> Message:
    if isinstance(given, str | int | float):  # a name may be a number
        if least is not None:
            return expected_but_got(counted("at least {count} character", "at least {count} characters", least), given)
        return expected_but_got(counted("at most {count} character", "at most {count} characters", most or 0), given)
    # Pydantic stops counting at the limit, so the length is taken from the data.
    length = len(given) if isinstance(given, Sized) else Message("another number of them")
    if least is not None:
        bound = counted("at least {count} entry", "at least {count} entries", least)
    else:
        bound = counted("at most {count} entry", "at most {count} entries", most or 0)
    return Message("expected {bound}, got {length}", bound=bound, length=length)


def _bound(context: Mapping[str, Any]) -> Message | None:
    """The limit that a number has broken, where a schema sets one with pydantic's `Field`."""
    if "gt" in context:
        return Message("greater than {limit}", limit=context["gt"])
    if "ge" in context:
        return Message("greater than or equal to {limit}", limit=context["ge"])
    if "lt" in context:
        return Message("less than {limit}", limit=context["lt"])
    if "le" in context:
        return Message("less than or equal to {limit}", limit=context["le"])
    return None


def _unknown_choice(given: object, choices: Sequence[object]) -> Message:
    message = expected_but_got(_one_of(choices), given)
    near = nearest(given, map(str, choices)) if isinstance(given, str) else None
    if not near:
        return message
    if near == given:
        return joined([message, Message("write it without quotes")], "; ")
    return joined([message, Message("did you mean {word}?", word=near)], "; ")


def _one_of(choices: Sequence[object]) -> Message:
    if len(choices) == 1:
        return verbatim(str(choices[0]))
    return Message("one of {choices}", choices=map(str, choices))


def _expected(annotation: Any) -> Message:
    return alternatives(dict.fromkeys(map(_described, branches(annotation))))


def _described(branch: Any) -> Message:
    kind = bare(branch)
    if kind in (int, float):
        number = Message("a whole number") if kind is int else Message("a number")
        bounds = next((note for note in get_args(branch) if isinstance(note, Within)), None)
        return Message("{number} from {range}", number=number, range=bounds.text) if bounds else number
    if get_origin(kind) is Literal:
        return _one_of(get_args(kind))
    if is_list(kind):
        length = pair_length(kind)
        return Message("a list of {length} values", length=length) if length else Message("a list")
    if is_model(kind):
        if required := [field.alias or name for name, field in kind.model_fields.items() if field.is_required()]:
            return Message("the keys {keys}", keys=required)
        return Message("keys among {keys}", keys=list(fields(kind)))
    if get_origin(kind) in (dict, Mapping):
        return Message("names, each with a colon and its value")
    if kind is str:
        return in_context("kind of value", "text")
    return Message("true or false") if kind is bool else Message("another kind of value")


def _has_tag(branch: Any, tag: str) -> bool:
    """Whether pydantic gives a branch this label: its discriminator, or its type's name inside its validators'."""
    kind = bare(branch)
    literals = (get_args(field) for field in fields(kind).values() if get_origin(field) is Literal)
    name = getattr(get_origin(kind) or kind, "__name__", "")
    words = re.findall(r"\w+", tag)
    return any(tag in map(str, values) for values in literals) or name in words or name.lower() in words
