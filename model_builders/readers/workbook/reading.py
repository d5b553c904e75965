"""From a workbook to plain data, with the sheet and cell of every key."""

import os
import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Any

from pydantic import BaseModel

from model_builders.description import shapes
from model_builders.description.faults import Fault, Key, Source, nearest, refusal_at, shown, suggestion
from model_builders.description.words import chosen, folded, same_name
from model_builders.readers.workbook.cells import Cell, from_cell
from model_builders.readers.workbook.layout import (
    KEY,
    NAME,
    UNIT,
    VALUE,
    WITHOUT,
    Slot,
    Table,
    tables_of,
)
from model_builders.readers.workbook.sheets import Sheet, read_sheets
from model_builders.readers.workbook.vocabulary import Vocabulary
from regulation.messages import ENGLISH, Message, known_languages, language_named

_REMARKS = ("note", "notes", "not", "notlar", "aciklama", "comment", "comments")
# The first workbooks had none of these, so a sheet of the user's own may have such a title or such headings.
_LATER_SHEETS = ("Stairs", "Roofs", "Changes")
_LATER_HEADINGS = {"level", "span", "use", "keeps", "height", "shape", "bent"}
_HEADING = re.compile(r"(.*?)\s*(?:[(\[](.*)[)\]])?", re.DOTALL)


@dataclass(frozen=True)
class _Given:
    slot: Slot
    cell: Cell | None
    place: str


def read_workbook(path: str | os.PathLike[str], model: type[BaseModel]) -> tuple[dict[str, Any], Source]:
    """The data of a workbook in any language, and the cell of each key.

    Raises `InputError` for a fault of the layout; those of the values are left to validation.
    """
    name = os.fspath(path)
    tables = tables_of(model)
    all_sheets = read_sheets(path)
    reader = _Reader(name, tables, _vocabulary_of(all_sheets, tables))
    sheets = reader.matched(all_sheets)
    for table in tables:
        if sheet := sheets.get(table.title):
            reader.read(table, sheet)
    if reader.faults:
        raise Source(name).refuse(reader.faults)
    needed = [word for word, field in shapes.field_infos(model).items() if field.is_required()]
    forms = {table.path[0] for table in tables if table.shape == "form" and table.path and table.title in sheets}
    return {word: {} for word in needed if word in forms} | reader.data, Source(name, reader.places)


def _label(cell: Cell) -> tuple[str, str]:
    """A heading's key and its unit."""
    match = _HEADING.fullmatch(str(cell)[:300])
    return (match[1], match[2] or "") if match else (str(cell), "")


def _vocabulary_of(sheets: list[Sheet], tables: tuple[Table, ...]) -> Vocabulary:
    """The English words if the first sheet has them, and else those of the language that names most of the sheets."""
    english = Vocabulary(ENGLISH)
    if any(same_name(sheet.title, [tables[0].title]) and _header_row(tables[0], sheet, english) for sheet in sheets):
        return english
    titles = {folded(sheet.title) for sheet in sheets}
    vocabularies = [Vocabulary(language_named(code)) for code in known_languages()]
    return max(vocabularies, key=lambda words: sum(folded(words.title(table.title)) in titles for table in tables))


def _header_row(table: Table, sheet: Sheet, words: Vocabulary, ignored: Collection[str] = ()) -> int | None:
    """The first row that has at least two of a table's headings."""
    for row, cells in sheet.rows.items():
        labels = [_label(cell)[0] for cell in cells.values()]
        if table.shape == "form":
            found = {word for word in map(words.form_column, labels) if word in (KEY, VALUE)}
        else:
            found = {slot.label for label in labels if (slot := words.slot_labelled(table, label))}
        if len(found.difference(ignored)) > 1:
            return row
    return None


def is_remark(heading: str) -> bool:
    """Whether a heading or a sheet's name marks the user's own notes, which are not read."""
    return heading.startswith("#") or folded(heading) in _REMARKS


class _Reader:
    def __init__(self, name: str, tables: tuple[Table, ...], words: Vocabulary) -> None:
        self.name, self.tables, self.words = name, tables, words
        self.data: dict[str, Any] = {}
        self.places: dict[Key, str] = {}
        self.faults: list[Fault] = []

    def matched(self, sheets: list[Sheet]) -> dict[str, Sheet]:
        """Our sheets by their English titles. The user's own are passed over, but not ours under a wrong name."""
        own_titles = [self.words.title(table.title) for table in self.tables]
        named = {table.title: table for table in self.tables} | dict(zip(own_titles, self.tables, strict=True))
        tables = [named.get(same_name(sheet.title, named) or "") for sheet in sheets]
        is_older = not set(_LATER_SHEETS) <= {table.title for table in tables if table}
        found: dict[str, Sheet] = {}
        for sheet, table in zip(sheets, tables, strict=True):
            if is_older and table and table.title in _LATER_SHEETS and not _header_row(table, sheet, self.words):
                continue
            if table and table.title not in found:
                found[table.title] = sheet
            elif not is_remark(sheet.title) and self._has_our_headings(sheet):
                near = nearest(sheet.title, own_titles)
                hint = Message("did you mean {word}?", word=near) if near else Message("expected one of ours")
                message = Message(
                    "unknown sheet with our headings; {hint} (begin its name with # to have it passed over)", hint=hint
                )
                self._fault(message, sheet.place(1, 1))
        if self.tables[0].title not in found and not self.faults:
            message = Message(
                "has no sheet {title}; expected a workbook like that of mevcut example apartment --xlsx",
                title=own_titles[0],
            )
            raise refusal_at(self.name, message)
        return found

    def _has_our_headings(self, sheet: Sheet) -> bool:
        earlier = (table for table in self.tables if table.title not in _LATER_SHEETS)
        return any(_header_row(table, sheet, self.words, _LATER_HEADINGS) for table in earlier)

    def _headings(self, table: Table) -> list[str]:
        if table.shape == "form":
            return [self.words.form_heading(word) for word in (KEY, VALUE)]
        return sorted({self.words.label(slot) for slot in table.all_slots})

    def read(self, table: Table, sheet: Sheet) -> None:
        """Add one sheet's keys or entries to the data."""
        if (header := _header_row(table, sheet, self.words)) is None:
            if any(len(cells) > 1 for cells in sheet.rows.values()):
                self._fault(
                    Message("expected a row of headings: {headings}", headings=self._headings(table)), sheet.place(1, 1)
                )
            return
        if not table.owner:
            for depth in range(len(table.path) + 1):
                self.places.setdefault(table.path[:depth], sheet.place(header, min(sheet.rows[header])))
        if table.shape == "form":
            self._fill(self.data, (), list(self._form(table, sheet, header)), table.path)
            return
        headings = {column: cell for column, cell in sheet.rows[header].items() if not is_remark(str(cell))}
        slots = {column: self._slot(table, cell, sheet.place(header, column)) for column, cell in headings.items()}
        labels = [self._name_of(table, slot) for slot in slots.values()]
        for index, column in enumerate(slots):
            if labels[index] in labels[:index]:
                self._fault(
                    Message("the heading {heading} is repeated; expected it once", heading=labels[index]),
                    sheet.place(header, column),
                )
        for row, cells in self._rows(sheet, header, set(slots)):
            for column in cells.keys() & slots.keys():
                self._check_known(table, slots[column], sheet.place(header, column))
            given = [_Given(slot, cells.get(column), sheet.place(row, column)) for column, slot in slots.items()]
            self._entry(table, given)

    def _rows(self, sheet: Sheet, header: int, read: set[int]) -> Iterator[tuple[int, dict[int, Cell]]]:
        for row, cells in sheet.rows.items():
            if row <= header or cells == sheet.rows[header]:
                continue
            for column in cells:
                if column not in sheet.rows[header]:
                    message = Message(
                        "this value is under no heading; expected a key above it, or notes for your own remarks"
                    )
                    self._fault(message, sheet.place(row, column))
                elif column in read and (row, column) in sheet.unreadable:
                    self._fault(sheet.unreadable[row, column], sheet.place(row, column))
            if cells.keys() & read:
                yield row, cells

    def _form(self, table: Table, sheet: Sheet, header: int) -> Iterator[_Given]:
        columns = {
            self.words.form_column(_label(cell)[0]): column for column, cell in reversed(sheet.rows[header].items())
        }
        for row, cells in self._rows(sheet, header, {columns[KEY], columns[VALUE]}):
            if columns[KEY] not in cells:
                self._fault(Message("missing; expected the key of this row's value"), sheet.place(row, columns[KEY]))
                continue
            unit = str(cells.get(columns.get(UNIT, 0), ""))
            slot = self._slot(table, cells[columns[KEY]], sheet.place(row, columns.get(UNIT, columns[KEY])), unit)
            path = (*table.path, slot.path[0])
            if other := next((other for other in self.tables if other.path[: len(path)] == path), None):
                message = Message(
                    "expected {key} on the sheet {title}",
                    key=self._name_of(table, slot),
                    title=self.words.title(other.title),
                )
                self._fault(message, sheet.place(row, columns[KEY]))
                continue
            if columns[VALUE] in cells:
                self._check_known(table, slot, sheet.place(row, columns[KEY]))
            yield _Given(slot, cells.get(columns[VALUE]), sheet.place(row, columns[VALUE]))

    def _slot(self, table: Table, heading: Cell, place: str, unit: str = "") -> Slot:
        """The key that a heading names. An unknown key gets a slot too, so that validation names it."""
        label, own_unit = _label(heading)
        slot = self.words.slot_labelled(table, label) or Slot(tuple(label.split(".")))
        unit = own_unit or unit
        expected = self.words.unit(slot)
        if unit and expected and folded(unit).replace("^", "") not in (folded(slot.unit), folded(expected)):
            self._fault(
                Message(
                    "expected {key} in {unit}, got {given}; units are not converted",
                    key=self.words.label(slot),
                    unit=expected,
                    given=shown(unit),
                ),
                place,
            )
        return slot

    def _name_of(self, table: Table, slot: Slot) -> str:
        """What the workbook calls a key: its label in the workbook's language, or as typed if it is unknown."""
        return self.words.label(slot) if self.words.slot_labelled(table, slot.label) else slot.label

    def _check_known(self, table: Table, slot: Slot, place: str) -> None:
        """Refuses an unknown heading in a translated workbook, for which validation would offer English keys."""
        if self.words.is_translated and not self.words.slot_labelled(table, slot.label):
            hint = suggestion(slot.label, (self.words.label(one) for one in table.all_slots if one.offered))
            self._fault(Message("unknown heading {heading!r}; {hint}", heading=slot.label, hint=hint), place)

    def _entry(self, table: Table, row: list[_Given]) -> None:
        link = next((given for given in row if table.link and given.slot.label == table.link), None)
        rest = [given for given in row if given is not link]
        place = row[0].place
        name = "" if link is None or link.cell is None else str(from_cell(link.cell, str))
        if table.link and not name:
            self._fault(
                Message("missing; expected the {heading} of this row", heading=self.words.label(table.link_slot)),
                link.place if link else place,
            )
        elif table.shape == "listed":
            self._listed(table, name, rest, link.place if link else place)
        elif name in (named := self._under(table.path, {})):
            self._fault(
                Message(
                    "{name!r} is repeated, first at {place}; expected it once",
                    name=name,
                    place=self.places[*table.path, name],
                ),
                place,
            )
        else:
            key = (*table.path, name)
            named[name] = dict([table.tag]) if table.tag else {}
            self.places[key] = link.place if link else place
            self._fill(named[name], key, rest)
            if table.shape == "values":
                self._unwrap(named, name, key)

    def _unwrap(self, named: dict[str, Any], name: str, key: Key) -> None:
        for word in named[name].keys() - {VALUE}:
            self._fault(
                Message("unknown heading {heading}; expected {name} and {value}", heading=word, name=NAME, value=VALUE),
                self.places[*key, word],
            )
        named[name] = named[name].get(VALUE)
        self.places[key] = self.places.get((*key, VALUE), self.places[key])

    def _listed(self, table: Table, name: str, row: list[_Given], place: str) -> None:
        key: Key = table.path
        if table.owner is None:
            entries = self._under(table.path, [])
        else:
            owners = self._under(table.owner.path, [])
            names = [str(owner.get(NAME)) for owner in owners]
            if (found := same_name(name, names)) is None:
                self._fault(
                    Message(
                        "{name!r} is no {owner:heading}; {hint}",
                        name=name,
                        owner=table.link,
                        hint=suggestion(name, names),
                    ),
                    place,
                )
                return
            key = (*table.owner.path, names.index(found), table.path[-1])
            owner = owners[names.index(found)]
            if table.path[-1] in owner and not (isinstance(owner[table.path[-1]], list) and owner[table.path[-1]]):
                group = self.words.language.term(table.path[-1], "choice")
                self._fault(
                    Message("expected no row for {name}, which is without {group}", name=name, group=group), place
                )
                return
            entries = owner.setdefault(table.path[-1], [])
            self.places.setdefault(key, place)
        key = (*key, len(entries))
        entry: dict[str, Any] = {}
        self.places[key] = place
        self._fill(entry, key, row)
        if any(slot.label == WITHOUT for slot in table.slots) and isinstance(entry.get(WITHOUT), list):
            groups = [other.path[-1] for other in self.tables if other.owner is table]
            for word in map(str, entry.pop(WITHOUT)):
                group = chosen(word, groups) or folded(word)
                entry[group] = []
                self.places[*key, group] = self.places[*key, WITHOUT]
        entries.append(entry)

    def _under(self, path: tuple[str, ...], empty: Any) -> Any:
        parent = self.data
        for word in path[:-1]:
            parent = parent.setdefault(word, {})
        return parent.setdefault(path[-1], empty)

    def _fill(self, entry: dict[str, Any], key: Key, row: list[_Given], above: tuple[str, ...] = ()) -> None:
        # Filled cells first: a fault of a mapping is shown at one of those, and a missing key at its empty cell.
        for given in sorted(row, key=lambda given: given.cell is None):
            path = (*above, *given.slot.path)
            for depth in range(len(above) + 1, len(path) + 1):
                self.places.setdefault((*key, *path[:depth]), given.place)
            if given.cell is None:
                continue
            parent: Any = entry
            for word in path[:-1]:
                parent = parent.setdefault(word, {}) if isinstance(parent, dict) else None
            if isinstance(parent, dict) and path[-1] not in parent:
                parent[path[-1]] = self.words.meant(from_cell(given.cell, given.slot.annotation), given.slot)
            else:
                message = Message(
                    "{key} is given in another cell too; expected each key once, and either a short form or its parts",
                    key=self.words.label(given.slot),
                )
                self._fault(message, given.place)

    def _fault(self, message: Message, place: str) -> None:
        self.faults.append(Fault((), message, place))
