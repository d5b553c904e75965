"""Which sheets a schema has, and which keys stand on each."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, Literal

from pydantic import BaseModel

from model_builders.description import shapes
from model_builders.description.values import Recorded

Words = tuple[str, ...]

NAME, KEY, VALUE, UNIT, DEFAULT, WITHOUT = "name", "key", "value", "unit", "default", "without"
NOTES_SHEET, LISTS_SHEET = "Notes", "Lists"

_FIRST = (NAME, "members", "at", "along", "from", "to", "over", "outline", "section")
_LONGEST_TITLE = 31  # Excel's limit
_DEEPEST = 3


@dataclass(frozen=True)
class Slot:
    """A key with a column of its own, or on a form a row. `offered` ones are there even when they are empty."""

    path: Words
    annotation: Any = Any
    default: Any = None
    required: bool = False
    offered: bool = True

    @property
    def label(self) -> str:
        """The key as the building file spells it, with dots between its parts."""
        return ".".join(self.path)

    @property
    def unit(self) -> str:
        """The unit of the key's numbers: a symbol, a message, or nothing."""
        bounds = shapes.bounds(self.annotation)
        return bounds.unit if bounds else ""


@dataclass(frozen=True)
class Table:
    """A sheet. A `form` has a row for each key, and the others have one for each entry.

    `values` are numbers under names, `named` are entries under names, and `listed` are entries in order. With an
    `owner`, the entries are those under the key `path[-1]` of the owner's entries, which the first column names.
    """

    title: str
    shape: Literal["form", "values", "named", "listed"]
    path: Words
    slots: tuple[Slot, ...]
    tag: tuple[str, str] | None = None
    owner: "Table | None" = None

    @property
    def link(self) -> str:
        """The heading of a first column that is no key of the entries."""
        if self.owner:
            return self.owner.path[-1].removesuffix("s")
        return NAME if self.shape in ("values", "named") else ""

    @property
    def link_slot(self) -> Slot:
        """The first column of a sheet that has a `link`."""
        return Slot((self.link,), str, required=True)

    @property
    def all_slots(self) -> tuple[Slot, ...]:
        """The link, if there is one, and then the keys."""
        return (self.link_slot, *self.slots) if self.link else self.slots


@cache
def tables_of(model: type[BaseModel]) -> tuple[Table, ...]:
    """The sheets of a schema, in order. The first holds the keys that have no sheet of their own."""
    tables: list[Table] = []
    own = []
    for word, annotation in shapes.fields(model).items():
        inner = shapes.models(annotation)
        if found := list(_entry_tables((word,), annotation)):
            tables += found
        elif inner and len(shapes.branches(annotation)) == 1:
            parts = [
                table for key, kind in shapes.fields(inner[0]).items() for table in _entry_tables((word, key), kind)
            ]
            if slots := _slots(inner, skip=[table.path[1] for table in parts]):
                tables.append(Table(_title(word), "form", (word,), slots))
            tables += parts
        else:
            own.append(word)
    rest = [word for word in shapes.fields(model) if word not in own]
    title = _title(model.model_config.get("title") or model.__name__)
    return Table(title, "form", (), _slots([model], skip=rest)), *tables


def _title(*words: str) -> str:
    return " ".join(words).replace("_", " ").capitalize()[:_LONGEST_TITLE]


def _entry_tables(path: Words, annotation: Any) -> Iterator[Table]:
    if len(branches := shapes.branches(annotation)) != 1:
        return
    kinds = list(shapes.models_within(annotation))
    if shapes.is_named(branches[0]) and not kinds:
        yield Table(_title(*path), "values", path, (Slot((VALUE,), shapes.child_type(annotation, -1), required=True),))
    elif shapes.is_named(branches[0]) and (tag := shapes.tag_key(kinds)):
        for kind in kinds:
            for word in map(str, shapes.choices(shapes.fields(kind)[tag])):
                yield Table(_title(word, path[-1]), "named", path, _columns([kind], [tag]), (tag, word))
    elif shapes.is_named(branches[0]):
        yield Table(_title(*path), "named", path, _columns(kinds))
    elif kinds:
        known = shapes.fields(kinds[0]) if len(kinds) == 1 and NAME in shapes.fields(kinds[0]) else {}
        lists = {
            word: inner
            for word, kind in known.items()
            if (inner := list(shapes.models_within(kind))) and all(map(shapes.is_list, shapes.branches(kind)))
        }
        slots = _columns(kinds, list(lists))
        if lists:
            slots += (Slot((WITHOUT,), tuple[Literal[*lists], ...]),)  # type: ignore[valid-type]
        owner = Table(_title(*path), "listed", path, slots)
        yield owner
        for word, inner in lists.items():
            yield Table(_title(word), "listed", (*path, word), _columns(inner, named_first=False), owner=owner)


def _columns(kinds: Sequence[type[BaseModel]], skip: Sequence[str] = (), named_first: bool = True) -> tuple[Slot, ...]:
    """What says where an entry stands comes first, and the details of optional parts last."""
    first = _FIRST if named_first else _FIRST[1:]
    needed = {word for kind in kinds for word, field in shapes.field_infos(kind).items() if field.is_required()}
    slots = _slots(kinds, skip)
    nested = {slot.path[0] for slot in slots if len(slot.path) > 1} - needed

    def rank(slot: Slot) -> int:
        if slot.label in first:
            return first.index(slot.label)
        return len(first) + 1 if slot.path[0] in nested else len(first)

    return tuple(sorted(slots, key=rank))


def _slots(kinds: Sequence[type[BaseModel]], skip: Sequence[str] = ()) -> tuple[Slot, ...]:
    merged: dict[Words, Slot] = {}
    for slot in (slot for kind in kinds for slot in _flattened(kind, ()) if slot.path[0] not in skip):
        if (other := merged.get(slot.path)) and other.annotation != slot.annotation:
            slot = Slot(slot.path, other.annotation | slot.annotation, offered=other.offered or slot.offered)
        merged[slot.path] = slot
    return tuple(merged.values())


def _flattened(model: type[BaseModel], above: Words, needed: bool = True) -> Iterator[Slot]:
    for word, annotation in shapes.fields(model).items():
        field = shapes.field_infos(model)[word]
        branches = shapes.branches(annotation)
        inner = shapes.models(annotation) if len(above) < _DEEPEST else []
        # A mapping has a cell of its own only where one value can stand for it.
        whole = len(inner) < len(branches) or any(map(shapes.has_short_form, branches))
        whole = whole or word in shapes.may_be_unknown(model)
        default = None if field.is_required() or field.default_factory else field.default
        required = needed and field.is_required()
        yield Slot((*above, word), annotation, default, required, whole and Recorded not in shapes.notes(annotation))
        for kind in inner:
            yield from _flattened(kind, (*above, word), required and not whole)
