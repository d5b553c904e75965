"""Tables as CSV: one file for programs, and one each for Excel in English and in Turkish."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping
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


def csv_files(
    stem: str, table: "pd.DataFrame", users_text: Collection[str], decimals: Mapping[str, int] | None = None
) -> dict[str, str]:
    """The content of each of `csv_names`. `users_text` are the columns that hold what a user wrote.

    In the file for programs an apostrophe guards only headings and a user's text, so that `+X` stays `+X`. In those
    for Excel it guards every text that would be taken for a formula, a number or a date. A number has six significant
    digits, unless `decimals` names its column.
    """
    for_programs, english, turkish = [], [], []
    for name, values in table.items():
        places = (decimals or {}).get(str(name))
        cells = _cells(values, ".6g" if places is None else f".{places}f")
        heading, excel_heading = _guarded_formula(str(name)), _guarded_for_excel(str(name))
        if values.dtype.kind in "biuf":
            for_programs.append([heading, *cells])
            english.append([excel_heading, *cells])
            turkish.append([excel_heading, *_each(cells, lambda cell: cell.replace(".", ","))])
            continue
        for_programs.append([heading, *(_each(cells, _guarded_formula) if name in users_text else cells)])
        is_text = [isinstance(value, str) for value in values.tolist()]
        both = list(zip(_each(cells, _guarded_for_excel), cells, is_text, strict=True))
        english.append([excel_heading, *(text if is_one else cell for text, cell, is_one in both)])
        turkish.append([excel_heading, *(text if is_one else cell.replace(".", ",") for text, cell, is_one in both)])
    contents = _text(for_programs, ","), _text(english, ","), _text(turkish, ";")
    return dict(zip(csv_names(stem), contents, strict=True))


def _cells(values: "pd.Series", number_format: str) -> list[str]:
    def cell(value: object, is_missing: bool) -> str:
        if is_missing:
            return ""
        return format(value, number_format) if isinstance(value, float) else str(value)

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
    """The `csv` module of Python 3.11 leaves a carriage return bare, so that what follows it would begin a row."""
    special = re.compile(f'[{separator}"\\r\\n]')

    def quoted(cell: str) -> str:
        return '"' + cell.replace('"', '""') + '"' if special.search(cell) else cell

    rows = zip(*(_each(column, quoted) for column in columns), strict=True)
    return _MARK + "".join(separator.join(row) + "\n" for row in rows)
