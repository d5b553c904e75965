"""What a schema's annotations say of its keys. Messages, spellings, the workbook and the JSON Schema all ask here."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel, BeforeValidator
from pydantic.fields import FieldInfo

from model_builders.description.values import Within


def bare(annotation: Any) -> Any:
    """A type without its annotations."""
    return get_args(annotation)[0] if get_origin(annotation) is Annotated else annotation


def notes(annotation: Any) -> tuple[Any, ...]:
    """What is annotated on a type."""
    return get_args(annotation)[1:] if get_origin(annotation) is Annotated else ()


def branches(annotation: Any) -> list[Any]:
    """The types of a union other than None, or else the type itself."""
    if get_origin(union := bare(annotation)) not in (Union, UnionType):
        return [annotation]
    return [branch for member in get_args(union) if member is not NoneType for branch in branches(member)]


def is_model(kind: Any) -> bool:
    """Whether a type is a pydantic model."""
    return get_origin(kind) is None and isinstance(kind, type) and issubclass(kind, BaseModel)


def is_list(annotation: Any) -> bool:
    """Whether a type is written as a list."""
    return get_origin(bare(annotation)) in (tuple, list, Sequence)


def is_named(annotation: Any) -> bool:
    """Whether a type is a mapping whose keys are names of the user's own."""
    return get_origin(bare(annotation)) in (dict, Mapping)


def takes(annotation: Any, *kinds: type) -> bool:
    """Whether a type, or a branch of a union, is one of these plain types."""
    return any(bare(branch) in kinds for branch in branches(annotation))


def has_short_form(branch: Any) -> bool:
    """Whether one value can stand for a type, as `Ø8/200` does for a mapping and one place for a list."""
    return any(isinstance(note, BeforeValidator) for note in notes(branch))


def models(annotation: Any) -> list[type[BaseModel]]:
    """The models among the branches of a type."""
    return [bare(branch) for branch in branches(annotation) if is_model(bare(branch))]


def pair_length(annotation: Any) -> int | None:
    """The length of a tuple of fixed length, such as a point; None for any other type."""
    kind = bare(branches(annotation)[0])
    return len(get_args(kind)) if get_origin(kind) is tuple and ... not in get_args(kind) else None


def choices(annotation: Any) -> tuple[Any, ...]:
    """The literal values that a type takes, in the schema's order."""
    literals = (bare(branch) for branch in branches(annotation) if get_origin(bare(branch)) is Literal)
    return tuple(dict.fromkeys(choice for literal in literals for choice in get_args(literal)))


def bounds(annotation: Any) -> Within | None:
    """The range of a number, or of the numbers in a list or under names."""
    for branch in branches(annotation):
        if found := next((note for note in notes(branch) if isinstance(note, Within)), None):
            return found
        if (is_list(branch) or is_named(branch)) and (found := bounds(child_type(branch, -1))):
            return found
    return None


@cache
def field_infos(model: type[BaseModel]) -> dict[str, FieldInfo]:
    """The fields of a model, by their keys as the file spells them."""
    return {field.alias or name: field for name, field in model.model_fields.items()}


@cache
def _field_types(model: type[BaseModel]) -> dict[str, Any]:
    return {word: field.rebuild_annotation() for word, field in field_infos(model).items()}


def fields(annotation: Any) -> dict[str, Any]:
    """The types of a model's keys."""
    return _field_types(model) if is_model(model := bare(branches(annotation)[0])) else {}


def child_type(annotation: Any, part: str | int) -> Any:
    """The type of what stands under a key or at a position; -1 gives that of every item of a list or mapping."""
    kind = bare(branches(annotation)[0])
    if is_model(kind):
        return fields(kind).get(str(part), Any)
    arguments = [argument for argument in get_args(kind) if argument is not ...] or [Any]
    return arguments[min(part, len(arguments) - 1)] if isinstance(part, int) else arguments[-1]


def tag_key(kinds: Sequence[type[BaseModel]]) -> str | None:
    """The key whose value tells several models apart, such as `kind`."""
    if len(kinds) < 2:
        return None
    for word in fields(kinds[0]):
        tags = [choices(fields(model).get(word)) for model in kinds]
        if all(tags) and len({tag for own in tags for tag in own}) == sum(map(len, tags)):
            return word
    return None


def may_be_unknown(model: type[BaseModel]) -> tuple[str, ...]:
    """The keys of a model that take `unknown`, which are those that its `assumed` can list."""
    return choices(child_type(fields(model)["assumed"], 0)) if "assumed" in fields(model) else ()


def models_within(annotation: Any) -> Iterator[type[BaseModel]]:
    """The models of the entries of a list, or of those under names."""
    for branch in branches(annotation):
        if is_list(branch) or is_named(branch):
            yield from models(child_type(branch, -1))
