"""The filled cells of a workbook's sheets."""

import io
import os
import unicodedata
import warnings
import zipfile
from dataclasses import dataclass, field
from typing import Any

from openpyxl import load_workbook
from openpyxl.utils import get_column_letter

from model_builders.description.faults import refusal_at
from model_builders.readers.decoding import read_bytes
from model_builders.readers.workbook.cells import Cell
from regulation.messages import Message

_MAX_UNPACKED = 60_000_000
_DATE = Message(
    "Excel has made a date of this cell; expected a number or text: set the cell's format, and type it again"
)
_UNCALCULATED = Message(
    "this formula has no stored result; expected the workbook to be saved by Excel after calculating"
)


@dataclass
class Sheet:
    """The filled cells of a sheet, by row and column from 1. `unreadable` says why a filled cell has no value."""

    file: str
    title: str
    rows: dict[int, dict[int, Cell]] = field(default_factory=dict)
    unreadable: dict[tuple[int, int], Message] = field(default_factory=dict)

    def place(self, row: int, column: int) -> str:
        """A cell as a fault names it, such as `school.xlsx:Columns!B3`."""
        return f"{self.file}:{self.title}!{get_column_letter(column)}{row}"


def read_sheets(path: str | os.PathLike[str], *, formulas: bool = True) -> list[Sheet]:
    """The sheets of a workbook, in which a formula gives its stored result. Raises `InputError`.

    With `formulas`, a second reading finds those that have no result.
    """
    name = os.fspath(path)
    raw = read_bytes(name)
    values = _opened(name, raw, results=True)
    typed = _opened(name, raw, results=False) if formulas else values
    return [_sheet(name, page, other) for page, other in zip(values, typed, strict=True)]


def _opened(name: str, raw: bytes, results: bool) -> list[Any]:
    try:
        with zipfile.ZipFile(io.BytesIO(raw)) as archive, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of styles and extensions that are not needed
            if sum(part.file_size for part in archive.infolist()) <= _MAX_UNPACKED:
                return list(load_workbook(io.BytesIO(raw), data_only=results, keep_links=False).worksheets)
        message = Message(
            "too large; expected a workbook of at most {size} MB when unpacked", size=_MAX_UNPACKED // 1000000
        )
    except Exception:  # a damaged workbook fails in as many ways as it has parts
        message = Message(
            "cannot be read as a workbook; expected an .xlsx file with no password: save it from Excel as one"
        )
    raise refusal_at(name, message)


def _sheet(name: str, page: Any, typed: Any) -> Sheet:
    sheet = Sheet(name, page.title)
    # The public iterators would make every cell up to the farthest one that has a format.
    cells = dict(page._cells)
    for merged in page.merged_cells.ranges:
        if merged.max_row > merged.min_row:  # such as a storey's name beside all its rows
            rows = range(merged.min_row, merged.max_row + 1)
            cells |= {(row, merged.min_col): page.cell(merged.min_row, merged.min_col) for row in rows}
    for (row, column), cell in sorted(cells.items()):
        value, formula = cell.value, typed._cells.get((row, column))
        if cell.data_type == "e":
            sheet.unreadable[row, column] = Message("expected a value, got the error {error}", error=value)
        elif value is None and formula is not None and formula.data_type == "f" and cell.data_type == "n":
            sheet.unreadable[row, column] = _UNCALCULATED
            value = formula.value
        elif not isinstance(value, str | int | float | None):
            sheet.unreadable[row, column] = _DATE
        if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
            value = int(value)
        elif value is not None and not isinstance(value, int | float):
            value = unicodedata.normalize("NFC", str(value)).replace("\u00a0", " ").strip("\u200b\ufeff").strip()
        if value is not None and value != "":
            sheet.rows.setdefault(row, {})[column] = value
    return sheet
