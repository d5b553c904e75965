"""From a workbook to plain data, with the sheet and cell of every key."""

import os
import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Any

from pydantic import BaseModel

from model_builders.description import shapes
from model_builders.description.faults import Fault, InputError, Key, Source, nearest, shown, suggestion
from model_builders.description.words import folded, same_name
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
    """Raises `InputError` for a fault of the layout; those of the values are left to validation."""
    name, tables = os.fspath(path), tables_of(model)
    reader = _Reader(name, tables)
    sheets = reader.matched(read_sheets(path))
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


def _headings(table: Table) -> set[str]:
    if table.shape == "form":
        return {KEY, VALUE}
    return {folded(word) for word in (table.link, *(slot.label for slot in table.slots)) if word}


def _header_row(table: Table, sheet: Sheet, ignored: Collection[str] = ()) -> int | None:
    known = _headings(table).difference(ignored)
    matches = ((row, {folded(_label(cell)[0]) for cell in cells.values()} & known) for row, cells in sheet.rows.items())
    return next((row for row, found in matches if len(found) > 1), None)


def _is_remark(heading: str) -> bool:
    return heading.startswith("#") or folded(heading) in _REMARKS


class _Reader:
    def __init__(self, name: str, tables: tuple[Table, ...]) -> None:
        self.name, self.tables = name, tables
        self.data: dict[str, Any] = {}
        self.places: dict[Key, str] = {}
        self.faults: list[Fault] = []

    def matched(self, sheets: list[Sheet]) -> dict[str, Sheet]:
        """The user's own sheets are passed over, but not one that looks like ours under a wrong name."""
        titles, found = [table.title for table in self.tables], {}
        earlier = [table for table in self.tables if table.title not in _LATER_SHEETS]
        is_older = not set(_LATER_SHEETS) <= {same_name(sheet.title, titles) for sheet in sheets}
        for sheet in sheets:
            title = same_name(sheet.title, titles)
            if is_older and title in _LATER_SHEETS and not _header_row(self.tables[titles.index(title)], sheet):
                continue
            if title and title not in found:
                found[title] = sheet
            elif not _is_remark(sheet.title) and any(_header_row(one, sheet, _LATER_HEADINGS) for one in earlier):
                hint = f"did you mean {near}?" if (near := nearest(sheet.title, titles)) else "expected one of ours"
                message = f"unknown sheet with our headings; {hint} (begin its name with # to have it passed over)"
                self._fault(message, sheet.place(1, 1))
        if titles[0] not in found and not self.faults:
            message = f"has no sheet {titles[0]}; expected a workbook like that of mevcut example apartment --xlsx"
            raise InputError([Fault((), message, self.name)])
        return found

    def read(self, table: Table, sheet: Sheet) -> None:
        if (header := _header_row(table, sheet)) is None:
            if any(len(cells) > 1 for cells in sheet.rows.values()):
                self._fault(f"expected a row of headings: {', '.join(sorted(_headings(table)))}", sheet.place(1, 1))
            return
        for depth in range(len(table.path) + 1 if not table.owner else 0):
            self.places.setdefault(table.path[:depth], sheet.place(header, min(sheet.rows[header])))
        if table.shape == "form":
            self._fill(self.data, (), list(self._form(table, sheet, header)), table.path)
            return
        headings = {column: cell for column, cell in sheet.rows[header].items() if not _is_remark(str(cell))}
        slots = {column: self._slot(table, cell, sheet.place(header, column)) for column, cell in headings.items()}
        labels = [slot.label for slot in slots.values()]
        for index, column in enumerate(slots):
            if labels[index] in labels[:index]:
                self._fault(f"the heading {labels[index]} is repeated; expected it once", sheet.place(header, column))
        for row, cells in self._rows(sheet, header, set(slots)):
            given = [_Given(slot, cells.get(column), sheet.place(row, column)) for column, slot in slots.items()]
            self._entry(table, given)

    def _rows(self, sheet: Sheet, header: int, read: set[int]) -> Iterator[tuple[int, dict[int, Cell]]]:
        for row, cells in sheet.rows.items():
            if row <= header or cells == sheet.rows[header]:
                continue
            for column in cells:
                if column not in sheet.rows[header]:
                    message = "this value is under no heading; expected a key above it, or notes for your own remarks"
                    self._fault(message, sheet.place(row, column))
                elif column in read and (row, column) in sheet.unreadable:
                    self._fault(sheet.unreadable[row, column], sheet.place(row, column))
            if cells.keys() & read:
                yield row, cells

    def _form(self, table: Table, sheet: Sheet, header: int) -> Iterator[_Given]:
        columns = {folded(_label(cell)[0]): column for column, cell in reversed(sheet.rows[header].items())}
        for row, cells in self._rows(sheet, header, {columns[KEY], columns[VALUE]}):
            if columns[KEY] not in cells:
                self._fault("missing; expected the key of this row's value", sheet.place(row, columns[KEY]))
                continue
            unit = str(cells.get(columns.get(UNIT, 0), ""))
            slot = self._slot(table, cells[columns[KEY]], sheet.place(row, columns.get(UNIT, columns[KEY])), unit)
            path = (*table.path, slot.path[0])
            if other := next((other for other in self.tables if other.path[: len(path)] == path), None):
                self._fault(f"expected {slot.label} on the sheet {other.title}", sheet.place(row, columns[KEY]))
                continue
            yield _Given(slot, cells.get(columns[VALUE]), sheet.place(row, columns[VALUE]))

    def _slot(self, table: Table, heading: Cell, place: str, unit: str = "") -> Slot:
        """An unknown key gets one too, so that validation names it."""
        label, own_unit = _label(heading)
        slots = {slot.label: slot for slot in table.slots} | (
            {table.link: Slot((table.link,), str)} if table.link else {}
        )
        slot = slots.get(same_name(label, slots) or "") or Slot(tuple(label.split(".")))
        if (unit := own_unit or unit) and slot.unit and folded(unit).replace("^", "") != folded(slot.unit):
            self._fault(f"expected {slot.label} in {slot.unit}, got {shown(unit)}; units are not converted", place)
        return slot

    def _entry(self, table: Table, row: list[_Given]) -> None:
        link = next((given for given in row if table.link and given.slot.label == table.link), None)
        rest, place = [given for given in row if given is not link], row[0].place
        name = "" if link is None or link.cell is None else str(from_cell(link.cell, str))
        if table.link and not name:
            self._fault(f"missing; expected the {table.link} of this row", link.place if link else place)
        elif table.shape == "listed":
            self._listed(table, name, rest, link.place if link else place)
        elif name in (named := self._under(table.path, {})):
            self._fault(f"{name!r} is repeated, first at {self.places[*table.path, name]}; expected it once", place)
        else:
            key = (*table.path, name)
            named[name] = dict([table.tag] if table.tag else [])
            self.places[key] = link.place if link else place
            self._fill(named[name], key, rest)
            if table.shape == "values":
                self._unwrap(named, name, key)

    def _unwrap(self, named: dict[str, Any], name: str, key: Key) -> None:
        for word in named[name].keys() - {VALUE}:
            self._fault(f"unknown heading {word}; expected {NAME} and {VALUE}", self.places[*key, word])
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
                self._fault(f"{name!r} is no {table.link}; {suggestion(name, names)}", place)
                return
            key, owner = (*table.owner.path, names.index(found), table.path[-1]), owners[names.index(found)]
            if table.path[-1] in owner and not (isinstance(owner[table.path[-1]], list) and owner[table.path[-1]]):
                self._fault(f"expected no row for {name}, which is {WITHOUT} {table.path[-1]}", place)
                return
            entries = owner.setdefault(table.path[-1], [])
            self.places.setdefault(key, place)
        key, entry = (*key, len(entries)), dict[str, Any]()
        self.places[key] = place
        self._fill(entry, key, row)
        if any(slot.label == WITHOUT for slot in table.slots) and isinstance(entry.get(WITHOUT), list):
            for word in entry.pop(WITHOUT):
                entry[folded(str(word))] = []
                self.places[*key, folded(str(word))] = self.places[*key, WITHOUT]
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
                parent[path[-1]] = from_cell(given.cell, given.slot.annotation)
            else:
                message = "expected each key once, and either a short form or its parts"
                self._fault(f"{given.slot.label} is given in another cell too; {message}", given.place)

    def _fault(self, message: str, place: str) -> None:
        self.faults.append(Fault((), message, place))
