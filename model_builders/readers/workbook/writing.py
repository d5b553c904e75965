"""From plain data to a workbook that is ready to be filled in."""

import io
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet
from pydantic import BaseModel

from model_builders.description import shapes
from model_builders.readers.workbook.cells import Cell, to_cell
from model_builders.readers.workbook.layout import (
    DEFAULT,
    KEY,
    LISTS_SHEET,
    NAME,
    NOTES_SHEET,
    UNIT,
    VALUE,
    WITHOUT,
    Slot,
    Table,
    Words,
    tables_of,
)
from model_builders.readers.workbook.vocabulary import Vocabulary
from regulation.messages import Message, current_language

_GUIDE = (
    Message(
        "Fill in the sheets that your building needs, and leave the others empty. An empty cell takes the default."
    ),
    Message(
        "Dark headings are required. Select a cell to see its range; units are in the headings and are not converted."
    ),
    Message("Separate several values with semicolons: A1:C3; D1. A point in plan is written (3.6; -1.5)."),
    Message(
        "Give either a short form, such as Ø8/200 under ties, or its parts, such as ties.diameter and ties.spacing."
    ),
    Message(
        "Storeys go from the base up. A storey that is like another copies each sheet on which it has no row "
        "of its own; to copy none of a sheet, name that sheet under without."
    ),
    Message(
        "To add rows to a copied sheet, name that sheet under keeps. To alter a few copied members, name them "
        "on Changes."
    ),
    Message("A later row replaces an earlier one at the same place, and the section none removes it."),
    Message("Rows above the headings, columns headed notes, and sheets of your own are not read."),
)
_FAULTS_NAME_KEYS = Message(
    "The manual and the faults use the English keys and choices, which this workbook takes too."
)
_LAST_ROW = 2000
_LONGEST_INLINE_LIST = 255
_TEXT = "@"  # else Excel makes a date of 1-2, and a formula of +3.00
_DARK, _LIGHT = PatternFill("solid", fgColor="1F3864"), PatternFill("solid", fgColor="D9E2F3")

Row = dict[Words, Any]


def workbook_bytes(data: Mapping[str, Any], model: type[BaseModel], notes: Sequence[str] = ()) -> bytes:
    """A workbook in the current language, with `notes` on its first sheet.

    `data` is in the schema's spelling, and may be incomplete.
    """
    tables = tables_of(model)
    words = Vocabulary(current_language())
    book = Workbook()
    book.remove(book.worksheets[0])
    for table in tables:
        page = book.create_sheet(words.title(table.title))
        if table.shape == "form":
            _write_form(page, table, data, tables, words)
        else:
            _write_entries(page, table, data, tables, words)
        page.freeze_panes = "B2"
        page.page_setup.orientation = "landscape"
    page = book.create_sheet(words.title(NOTES_SHEET), 0 if notes else len(tables))
    page.column_dimensions["A"].width = 130
    lines = [*notes, "", *_GUIDE] if notes else list(_GUIDE)
    if words.is_translated:
        lines.append(_FAULTS_NAME_KEYS)
    for row, line in enumerate(map(words.language.of, lines), 1):
        _put(page, row, 1, ILLEGAL_CHARACTERS_RE.sub(" ", line)).alignment = Alignment(wrap_text=True, vertical="top")
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def _at(data: Any, path: Words) -> Any:
    for word in path:
        data = data.get(word) if isinstance(data, Mapping) else None
    return data


def _flat(entry: Mapping[str, Any], slots: Mapping[Words, Slot], above: Words = ()) -> Iterator[tuple[Words, Any]]:
    for word, value in entry.items():
        path = (*above, word)
        if isinstance(value, Mapping) and value and all((*path, key) in slots for key in value):
            yield from _flat(value, slots, path)
        elif value is not None or (path in slots and slots[path].default is not None):
            yield path, value


def _shown(table: Table, rows: list[Row]) -> list[Slot]:
    """The keys that a sheet shows: those that are offered, and any other that holds a value."""
    used = dict.fromkeys(path for row in rows for path in row)
    slots = [slot for slot in table.slots if slot.offered or slot.path in used]
    return slots + [Slot(path) for path in used if path not in {slot.path for slot in slots}]


def _cell(value: Any, slot: Slot, words: Vocabulary) -> Cell:
    return words.written(to_cell(value, slot.annotation), slot)


def _write_form(
    page: Worksheet, table: Table, data: Mapping[str, Any], tables: Sequence[Table], words: Vocabulary
) -> None:
    depth = len(table.path)
    elsewhere = {other.path[depth] for other in tables if other.path[:depth] == table.path and other.path[depth:]}
    own = {word: value for word, value in (_at(data, table.path) or {}).items() if word not in elsewhere}
    values = dict(_flat(own, {slot.path: slot for slot in table.slots}))
    for column, (heading, width) in enumerate(((KEY, 30), (VALUE, 46), (UNIT, 10), (DEFAULT, 18)), 1):
        _heading(page, column, words.form_heading(heading), True, width)
    if words.is_translated:  # its labels may be longer than the keys
        page.column_dimensions["A"].width = max(30, *(len(words.label(slot)) + 2 for slot in table.slots))
    for row, slot in enumerate(_shown(table, [values]), 2):
        _style(_put(page, row, 1, words.label(slot)), slot.required)
        cell = _put(page, row, 2, _cell(values[slot.path], slot, words) if slot.path in values else None)
        cell.alignment = Alignment(horizontal="left")
        cell.number_format = _format(slot)
        _put(page, row, 3, words.unit(slot) or None)
        if slot.default not in (None, ()):
            _put(page, row, 4, str(_cell(slot.default, slot, words))).font = Font(color="666666")
        _guide(page, f"B{row}", slot, words)


def _entries(table: Table, data: Mapping[str, Any], tables: Sequence[Table]) -> Iterator[tuple[Any, Mapping[str, Any]]]:
    """The entries of a sheet, each with the name that its first column links it to."""
    if table.owner:
        for owner in _at(data, table.owner.path) or ():
            yield from ((owner.get(NAME), entry) for entry in owner.get(table.path[-1]) or ())
    elif table.shape == "listed":
        lists = [other.path[-1] for other in tables if other.owner is table]
        for entry in _at(data, table.path) or ():
            without = {WITHOUT: [word for word in lists if entry.get(word) == []] or None}
            yield None, {word: value for word, value in entry.items() if word not in lists} | without
    else:
        for name, entry in (_at(data, table.path) or {}).items():
            if table.shape == "values":
                yield name, {VALUE: entry}
            elif not table.tag or entry.get(table.tag[0]) == table.tag[1]:
                yield name, {word: value for word, value in entry.items() if (word, value) != table.tag}


def _write_entries(
    page: Worksheet, table: Table, data: Mapping[str, Any], tables: Sequence[Table], words: Vocabulary
) -> None:
    entries = list(_entries(table, data, tables))
    known = {slot.path: slot for slot in table.slots}
    rows = [dict(_flat(entry, known)) for _, entry in entries]
    columns = [(slot, [row.get(slot.path, ...) for row in rows]) for slot in _shown(table, rows)]
    if table.link:
        columns.insert(0, (table.link_slot, [name for name, _ in entries]))
    for column, (slot, values) in enumerate(columns, 1):
        cells = [None if value is ... else _cell(value, slot, words) for value in values]
        width = max([len(words.heading(slot)), 8, *(len(str(cell)) for cell in cells if cell is not None)])
        _heading(page, column, words.heading(slot), slot.required, min(width + 3, 50))
        letter = get_column_letter(column)
        page.column_dimensions[letter].number_format = _format(slot)
        for row, cell in enumerate(cells, 2):
            if cell is not None:
                _put(page, row, column, cell).number_format = _format(slot)
        _guide(page, f"{letter}2:{letter}{max(_LAST_ROW, len(cells) + 1)}", slot, words, _named_on(table, slot, tables))


def _named_on(table: Table, slot: Slot, tables: Sequence[Table]) -> Table | None:
    """The sheet whose first column has the names that this key takes."""
    if table.owner and slot.label == table.link:
        return table.owner
    if slot.label == "like":
        return table
    kind = table.path[-1].removesuffix("s")
    return next((t for t in tables if t.tag and t.path[-1] == f"{slot.label}s" and t.tag[1] == kind), None)


def _format(slot: Slot) -> str:
    numbered = any(isinstance(choice, int) for choice in shapes.choices(slot.annotation))
    return "General" if numbered or shapes.takes(slot.annotation, int, float) else _TEXT


def _put(page: Worksheet, row: int, column: int, value: Cell | None) -> Any:
    cell: Any = page.cell(row, column, value)
    if isinstance(value, str):
        cell.data_type = "s"  # never a formula or an error, whatever it begins with
        cell.quotePrefix = value.startswith(("=", "+", "-", "@"))
    return cell


def _style(cell: Any, required: bool) -> None:
    cell.fill, cell.font = (_DARK, Font(bold=True, color="FFFFFF")) if required else (_LIGHT, Font(bold=True))


def _heading(page: Worksheet, column: int, text: str, required: bool, width: float) -> None:
    _style(_put(page, 1, column, text), required)
    page.column_dimensions[get_column_letter(column)].width = width


def _guide(page: Worksheet, cells: str, slot: Slot, words: Vocabulary, names: Table | None = None) -> None:
    """A drop-down list, or a hint of the range. Neither bars other input, since other spellings are read too."""
    if names:
        guide = DataValidation("list", formula1=f"{quote_sheetname(words.title(names.title))}!$A$2:$A${_LAST_ROW}")
    elif shapes.choices(slot.annotation) or shapes.takes(slot.annotation, bool):
        choices = list(words.choices(slot).values())
        guide = DataValidation("list", formula1=_list_formula(page, choices, words.title(LISTS_SHEET)))
    elif bounds := shapes.bounds(slot.annotation):
        hint = bounds.text
        if isinstance(slot.default, int | float):
            hint = Message("{range}; default {default:g}", range=hint, default=slot.default)
        guide = DataValidation(prompt=words.language.of(hint), showInputMessage=True)
    else:
        return
    guide.allow_blank = True
    guide.add(cells)
    page.add_data_validation(guide)


def _list_formula(page: Any, words: list[str], title: str) -> str:
    if len(inline := f'"{",".join(words)}"') <= _LONGEST_INLINE_LIST:
        return inline
    book = page.parent
    lists = book[title] if title in book else book.create_sheet(title)
    lists.sheet_state = "hidden"
    letter = get_column_letter(column := lists.max_column + 1)
    for row, word in enumerate(words, 1):
        _put(lists, row, column, word)
    return f"{quote_sheetname(title)}!${letter}$1:${letter}${len(words)}"
