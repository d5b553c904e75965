"""Tables as CSV: one file for programs, and one each for Excel in English and in Turkish."""

import csv
import io
import re
from collections.abc import Callable, Collection, Iterable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd

GUARD = "'"
# A spreadsheet takes a cell that begins with one of these for a formula.
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", GUARD)
_LIKE_A_NUMBER = re.compile(r"[\d\s.,:/%-]+|\d+[eE]\d+")
_MARK = "\ufeff"  # without it, Excel reads UTF-8 in the code page of the computer


def csv_names(stem: str) -> tuple[str, str, str]:
    """The files of a table: for programs, for Excel in English, and for Excel in Turkish."""
    return f"{stem}.csv", f"{stem}-en.csv", f"{stem}-tr.csv"


def csv_files(stem: str, table: "pd.DataFrame", users_text: Collection[str]) -> dict[str, str]:
    """The content of each of `csv_names`. `users_text` are the columns that hold what a user wrote.

    In the file for programs an apostrophe guards only a user's text, so that `+X` stays `+X`. In those for Excel it
    guards every text that would be taken for a formula, a number or a date.
    """
    for_programs, english, turkish = [], [], []
    for name, values in table.items():
        cells, heading = _cells(values), [_guarded_formula(str(name))]
        if values.dtype.kind in "biuf":
            for_programs.append(heading + cells)
            english.append(heading + cells)
            turkish.append(heading + _each(cells, lambda cell: cell.replace(".", ",")))
            continue
        is_text = [isinstance(value, str) for value in values.tolist()]
        for_programs.append(heading + (_each(cells, _guarded_formula) if name in users_text else cells))
        guarded = list(zip(_each(cells, _guarded_for_excel), cells, is_text, strict=True))
        english.append(heading + [text if is_one else cell for text, cell, is_one in guarded])
        turkish.append(heading + [text if is_one else cell.replace(".", ",") for text, cell, is_one in guarded])
    contents = _text(for_programs, ","), _text(english, ","), _text(turkish, ";")
    return dict(zip(csv_names(stem), contents, strict=True))


def _cells(values: "pd.Series") -> list[str]:
    def cell(value: object, is_missing: bool) -> str:
        if is_missing:
            return ""
        return f"{value:.6g}" if isinstance(value, float) else str(value)

    return list(map(cell, values.tolist(), values.isna().tolist()))


def _each(cells: list[str], change: Callable[[str], str]) -> list[str]:
    """The same as `map`, but quick where most cells repeat."""
    changed = {cell: change(cell) for cell in set(cells)}
    return [changed[cell] for cell in cells]


def _guarded_formula(text: str) -> str:
    return GUARD + text if text.startswith(_FORMULA_STARTS) else text


def _guarded_for_excel(text: str) -> str:
    return GUARD + text if _LIKE_A_NUMBER.fullmatch(text) else _guarded_formula(text)


def _text(columns: Iterable[list[str]], separator: str) -> str:
    stream = io.StringIO()
    csv.writer(stream, delimiter=separator, lineterminator="\n").writerows(zip(*columns, strict=True))
    return _MARK + stream.getvalue()
