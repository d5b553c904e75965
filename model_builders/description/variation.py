"""A building varied in code, by paths such as `materials.concrete.fc` and `sections.*.ties.spacing`."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from types import EllipsisType
from typing import Any

import numpy as np
from pydantic import BaseModel, BeforeValidator

from model_builders.description import shapes
from model_builders.description.building import Description
from model_builders.description.faults import Fault, InputError, suggestion
from model_builders.description.plain_data import plain_data
from model_builders.description.spelling import key_meant, model_meant
from model_builders.description.storeys import NO_SECTION
from model_builders.description.unknown_bars import UNKNOWN
from model_builders.description.values import Entry
from model_builders.description.words import same_name
from regulation.messages import Message, message_of

Steps = tuple[str | int | EllipsisType, ...]  # the ellipsis is the wildcard, so that any text can be a name


@dataclass(frozen=True)
class _Node:
    """A mapping or a list in the data, with its type in the schema."""

    data: Any
    annotation: Any

    @property
    def model(self) -> type[Entry] | None:
        kinds = shapes.models(self.annotation) if isinstance(self.data, dict) else []
        model = model_meant(kinds, self.data) if kinds else None
        return model if model and issubclass(model, Entry) else None

    def type_at(self, slot: str | int) -> Any:
        if model := self.model:
            return shapes.child_type(model, slot)
        fits = shapes.is_list if isinstance(self.data, list) else shapes.is_named
        branch = next(filter(fits, shapes.branches(self.annotation)), None)
        return shapes.child_type(branch, slot) if branch else Any

    def has(self, slot: str | int) -> bool:
        return isinstance(self.data, list) or slot in self.data


def changed_data(building: Description, changes: Mapping[Any, object]) -> dict[str, Any]:
    """The plain data of a building with other values at some paths, not yet checked. See `Building.with_changes`."""
    data: dict[str, Any] = plain_data(building)
    assigned: list[tuple[_Node, str | int]] = []
    for path, value in changes.items():
        steps = _steps(path, [storey.name for storey in building.storeys])
        found = list(_targets(_Node(data, Description), steps, 0, searching=False))
        if value is None and ... in steps:
            found = [(node, slot) for node, slot in found if node.has(slot)]
        if not found:
            raise _refusal(steps, Message("matches nothing; expected a key that at least one entry has"))
        for node, slot in reversed(found):  # so that removing an item of a list moves none that is still to go
            if value is None:
                _remove(node, slot, steps)
            else:
                node.data[slot] = plain_data(value.tolist() if isinstance(value, np.generic | np.ndarray) else value)
                assigned.append((node, slot))
    _drop_replaced(assigned)
    return data


def _steps(path: Any, storeys: list[str]) -> Steps:
    if not isinstance(path, str):
        return tuple(path) or ("",)
    # A storey is often named "1. Kat", and its dot would else make a position of the 1.
    for name in sorted((name for name in storeys if "." in name), key=len, reverse=True):
        if path.startswith(start := f"storeys.{name}."):
            return "storeys", name, *_steps(path.removeprefix(start), [])
    return tuple(... if part == "*" else part for part in path.split("."))


def _remove(node: _Node, slot: str | int, steps: Steps) -> None:
    if not node.has(slot):
        raise _refusal(
            steps, Message("is not given, so it cannot be removed; {hint}", hint=suggestion(str(slot), node.data))
        )
    del node.data[slot]


def _drop_replaced(assigned: list[tuple[_Node, str | int]]) -> None:
    """Removes the other half of each either-or pair. Where both halves were set, both stay and are refused."""
    kept = {(id(node.data), slot) for node, slot in assigned}
    for node, slot in assigned:
        if (model := node.model) and node.has(slot):
            for rival in model.REPLACES.get(str(slot), ()):
                if (id(node.data), rival) not in kept:
                    node.data.pop(rival, None)


def _targets(node: _Node, steps: Steps, depth: int, searching: bool) -> Iterator[tuple[_Node, str | int]]:
    """Each key or position that a path leads to. After a wildcard it is `searching`, and skips what does not fit."""
    is_wildcard = steps[depth] is ...
    searching = searching or is_wildcard
    for slot in _slots(node, steps[: depth + 1], searching):
        if depth == len(steps) - 1:
            yield node, slot
            continue
        named = (*steps[:depth], slot, *steps[depth + 1 :]) if is_wildcard else steps
        if inner := _opened(node, slot, named, depth, searching):
            yield from _targets(inner, named, depth + 1, searching)


def _slots(node: _Node, steps: Steps, searching: bool) -> list[str | int]:
    """The keys or positions of a node that the last of these steps stands for."""
    step = steps[-1]
    if isinstance(node.data, list):
        if step is ...:
            return [index for index, item in enumerate(node.data) if not _is_removal(item)]
        if (index := _position(node.data, step)) is not None:
            return [index]
        if searching:
            return []
        raise _refusal(steps, _no_such_entry(node.data))
    if model := node.model:
        keys = [key for key in shapes.fields(model) if key in node.data or key not in model.KEYS_OF_A_FORM]
        key = key_meant(str(step), model)
    else:
        keys = list(node.data)
        key = str(step)
    if step is ...:
        return list(keys)
    return [key] if key in keys or not searching else []


def _is_removal(item: object) -> bool:
    """Whether an entry only takes members away, so that giving it a section would put them back."""
    return isinstance(item, dict) and item.get("section") == NO_SECTION


def _position(items: list[Any], step: str | int) -> int | None:
    """The position of an entry that is given by its name or, failing that, by its position from zero."""
    names = _names(items)
    if step in names:
        return names.index(step)
    if str(step).removeprefix("-").isdecimal() and -len(items) <= int(step) < len(items):
        return int(step)
    return None


def _names(items: list[Any]) -> list[Any]:
    return [item.get("name") if isinstance(item, dict) else None for item in items]


def _no_such_entry(items: list[Any]) -> Message:
    last = len(items) - 1
    if names := list(filter(None, _names(items))):
        return Message("no such entry; expected a position from 0 to {last}, or one of {names}", last=last, names=names)
    return Message("no such entry; expected a position from 0 to {last}", last=last)


def _opened(node: _Node, slot: str | int, steps: Steps, depth: int, searching: bool) -> _Node | None:
    """The mapping or list under a key, with its default or its short form written out. None skips it in a search."""
    annotation = node.type_at(slot)
    if not node.has(slot):
        default = _default(node, slot)
        if default is None and searching:
            return None
        if default is None:
            _require_room(node, slot, steps[: depth + 1], annotation)
        node.data[slot] = default or {}
    value = node.data[slot]
    if isinstance(value, str) and value != UNKNOWN:
        try:
            value = node.data[slot] = _written_out(value, annotation)
        except ValueError as error:
            raise _refusal(steps[: depth + 1], message_of(error)) from None
    if isinstance(value, dict | list):
        return _Node(value, annotation)
    # Bars given as `8Ø16` have a diameter too, so a search must not pass over them in silence.
    has_the_key = any(steps[depth + 1] in shapes.fields(model) for model in shapes.models(annotation))
    if searching and (value == UNKNOWN or not has_the_key):
        return None
    raise _refusal(steps, Message("{key} is one value, with no keys; give the whole of it", key=steps[depth]))


def _require_room(node: _Node, slot: str | int, steps: Steps, annotation: Any) -> None:
    """Refuse a path through a list that is not there, or through a name that is a slip for one that is."""
    if any(map(shapes.is_list, shapes.branches(annotation))):
        if like := node.data.get("like"):
            message = Message("is copied from {storey}; change it there, or give the whole list here", storey=like)
            raise _refusal(steps, message)
        raise _refusal(steps, Message("is not given, so it has no entries to change; give the whole list"))
    if not node.model and (meant := same_name(str(slot), node.data)):
        raise _refusal(steps, Message("no such entry; {hint}", hint=suggestion(meant, [meant])))


def _default(node: _Node, slot: str | int) -> Any:
    """The plain data of a key's default, if that is a mapping or a list with something in it."""
    model = node.model
    field = shapes.field_infos(model).get(str(slot)) if model else None
    default = field.get_default(call_default_factory=True) if field else None
    return plain_data(default) if default and isinstance(default, BaseModel | tuple) else None


def _written_out(text: str, annotation: Any) -> Any:
    """The mapping that a text such as `Ø8/200` is short for, or else the text."""
    for branch in shapes.branches(annotation):
        for note in shapes.notes(branch):
            if isinstance(note, BeforeValidator) and shapes.models(branch):
                return note.func(text)  # type: ignore[call-arg]
    return text


def _refusal(steps: Steps, message: Message) -> InputError:
    return InputError([Fault(tuple("*" if step is ... else step for step in steps), message)])
