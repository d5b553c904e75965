"""Reads the user's copy of the grid behind AFAD's hazard map."""

import csv
import re
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from model_builders.description.faults import Source, refusal_at, shown
from model_builders.description.hazard_grid import LEVELS, HazardGrid
from model_builders.description.words import folded, readings
from model_builders.readers.decoding import read_text
from regulation.messages import Message, joined, message_of

_AXES = {"lat": "LAT", "latitude": "LAT", "enlem": "LAT", "lon": "LON", "long": "LON", "longitude": "LON"}
_AXES |= {"boylam": "LON"}
_COLUMNS = ("LAT", "LON", *(f"{ordinate}-{level.replace('-', '')}" for level in LEVELS for ordinate in ("Ss", "S1")))
_TITLE_ROWS = 30
_DIGIT = re.compile(r"\W{0,3}\d")

Row = tuple[str, Sequence[str]]  # its place, and its cells


def with_hazard_files(source: Source | None = None) -> Source:
    """A source whose site may name a `hazard_grid`. With no source, that path starts from the current folder."""
    return replace(source or Source(), read_hazard_grid=read_hazard_grid)


def read_hazard_grid(path: Path) -> HazardGrid:
    """The grid in a CSV file or a workbook. Raises `InputError`."""
    try:
        stamp = path.absolute(), path.stat().st_mtime_ns, path.stat().st_size
    except (OSError, ValueError):
        stamp = None  # the reader names the cause
    return _read(path, stamp)


@lru_cache(maxsize=1)  # a study reads it for every building
def _read(path: Path, stamp: object) -> HazardGrid:
    rows = _sheet_rows(path) if path.suffix.lower() == ".xlsx" else _text_rows(path)
    start = next((index for index, (_, cells) in enumerate(rows) if _is_header(cells)), None)
    if start is None:
        raise refusal_at(str(path), Message("expected AFAD's grid, with the columns {columns}", columns=_COLUMNS))
    header = [_column(cell) for cell in rows[start][1]]
    if wrong := [name for name in _COLUMNS if header.count(name) != 1]:
        raise refusal_at(rows[start][0], Message("expected one column for each of {columns}", columns=wrong))
    nodes: dict[tuple[float, float], tuple[float, ...]] = {}
    wanted = [header.index(name) for name in _COLUMNS]
    width = _width(rows[start][1])
    for place, cells in rows[start + 1 :]:
        if cells == rows[start][1] or not any(map(_DIGIT.match, cells)):
            continue  # units and remarks; a node that is lost so is a gap, in which no point is accepted
        if _width(cells) > width or len(cells) <= max(wanted):
            message = Message("expected {width} values, got {count}", width=width, count=_width(cells))
            if _width(cells) > width:
                message = joined([message, Message("with decimal commas, put semicolons between the values")], "; ")
            raise refusal_at(place, message)
        north, east, *values = (_number(cells[index], header[index], place) for index in wanted)
        if nodes.setdefault((round(north, 5), round(east, 5)), tuple(values)) != tuple(values):
            raise refusal_at(
                place,
                Message(
                    "the node at {north:g}, {east:g} is repeated with other values; expected it once",
                    north=north,
                    east=east,
                ),
            )
    if not nodes:
        raise refusal_at(rows[start][0], Message("expected rows of values under these headings"))
    return HazardGrid(nodes, sorted({north for north, _ in nodes}), sorted({east for _, east in nodes}))


def _width(cells: Sequence[str]) -> int:
    return next((index + 1 for index in reversed(range(len(cells))) if cells[index].strip()), 0)


def _column(cell: str) -> str:
    word = folded(re.sub(r"[(\[].*", "", cell)).replace("_", "")
    return _AXES.get(word) or next((name for name in _COLUMNS if name.lower().replace("-", "") == word), "")


def _is_header(cells: Sequence[str]) -> bool:
    return any(cell[:1].isalpha() for cell in map(str.strip, cells)) and {"LAT", "LON"} <= set(map(_column, cells))


def _number(text: str, column: str, place: str) -> float:
    found = readings(text)
    most = 180 if column in ("LAT", "LON") else 10
    if not found or not 0 <= found[0] <= most:
        raise refusal_at(
            place,
            Message(
                "expected a number from 0 to {most} under {column}, got {given}",
                most=most,
                column=column,
                given=shown(text),
            ),
        )
    return found[0]


def _text_rows(path: Path) -> list[Row]:
    lines = read_text(path).split("\n")
    try:
        for delimiter in ",;\t| ":
            if any(map(_is_header, csv.reader(lines[:_TITLE_ROWS], delimiter=delimiter, skipinitialspace=True))):
                reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
                return [(f"{path}:{reader.line_num}", cells) for cells in reader]
    except csv.Error as error:
        too_long = Message("field larger than field limit ({limit})", limit=csv.field_size_limit())
        reason = too_long if str(error) == too_long else message_of(error)
        raise refusal_at(str(path), Message("cannot be read as a table: {reason}", reason=reason)) from None
    return []


def _sheet_rows(path: Path) -> list[Row]:
    from model_builders.readers.workbook.sheets import read_sheets

    for sheet in read_sheets(path, formulas=False):
        rows: list[Row] = [
            (sheet.place(number, 1), [str(cells.get(column, "")) for column in range(1, max(cells) + 1)])
            for number, cells in sheet.rows.items()
        ]
        if any(_is_header(cells) for _, cells in rows[:_TITLE_ROWS]):
            return rows
    return []
