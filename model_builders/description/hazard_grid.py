"""Ss and S1 at a point, from the user's copy of the grid behind AFAD's hazard map."""

import bisect
import csv
import itertools
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from model_builders.description.decoding import read_text
from model_builders.description.faults import Fault, InputError, shown
from model_builders.description.words import folded, readings

LEVELS = ("DD-1", "DD-2", "DD-3", "DD-4")

_AXES = {"lat": "LAT", "latitude": "LAT", "enlem": "LAT", "lon": "LON", "long": "LON", "longitude": "LON"}
_AXES |= {"boylam": "LON"}
_COLUMNS = ("LAT", "LON", *(f"{ordinate}-{level.replace('-', '')}" for level in LEVELS for ordinate in ("Ss", "S1")))
_WIDEST_CELL = 0.1001  # degrees; a wider one is a gap in the copy
_TITLE_ROWS = 30
_DIGIT = re.compile(r"\W{0,3}\d")

Row = tuple[str, Sequence[str]]  # its place, and its cells


@dataclass(frozen=True)
class HazardGrid:
    nodes: dict[tuple[float, float], tuple[float, ...]]
    latitudes: list[float]
    longitudes: list[float]

    def at(self, latitude: float, longitude: float) -> dict[str, tuple[float, float]] | None:
        """(Ss, S1) by level, bilinear between the four nodes around the point. None if the grid lacks any of them."""
        pairs = itertools.product(_weights(self.latitudes, latitude), _weights(self.longitudes, longitude))
        corners = {(north, east): a * b for (north, a), (east, b) in pairs}
        if not corners or not corners.keys() <= self.nodes.keys():
            return None
        values = [sum(share * self.nodes[node][i] for node, share in corners.items()) for i in range(2 * len(LEVELS))]
        return {level: (round(values[2 * i], 4), round(values[2 * i + 1], 4)) for i, level in enumerate(LEVELS)}


def _weights(lines: list[float], value: float) -> list[tuple[float, float]]:
    above = bisect.bisect_left(lines, value)
    if above < len(lines) and lines[above] == value:
        return [(value, 1.0)]
    if not 0 < above < len(lines) or lines[above] - lines[above - 1] > _WIDEST_CELL:
        return []
    low, high = lines[above - 1 : above + 1]
    return [(low, (high - value) / (high - low)), (high, (value - low) / (high - low))]


def read_hazard_grid(path: Path) -> HazardGrid:
    """From a CSV file or a workbook. Raises `InputError`."""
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
        raise _refusal(str(path), f"expected AFAD's grid, with the columns {', '.join(_COLUMNS)}")
    header = [_column(cell) for cell in rows[start][1]]
    if wrong := [name for name in _COLUMNS if header.count(name) != 1]:
        raise _refusal(rows[start][0], f"expected one column for each of {', '.join(wrong)}")
    nodes: dict[tuple[float, float], tuple[float, ...]] = {}
    wanted, width = [header.index(name) for name in _COLUMNS], _width(rows[start][1])
    for place, cells in rows[start + 1 :]:
        if cells == rows[start][1] or not any(map(_DIGIT.match, cells)):
            continue  # units and remarks; a node that is lost so is a gap, in which no point is accepted
        if _width(cells) > width or len(cells) <= max(wanted):
            hint = "; with decimal commas, put semicolons between the values" * (_width(cells) > width)
            raise _refusal(place, f"expected {width} values, got {_width(cells)}{hint}")
        north, east, *values = (_number(cells[index], header[index], place) for index in wanted)
        if nodes.setdefault((round(north, 5), round(east, 5)), tuple(values)) != tuple(values):
            raise _refusal(place, f"the node at {north:g}, {east:g} is repeated with other values; expected it once")
    if not nodes:
        raise _refusal(rows[start][0], "expected rows of values under these headings")
    return HazardGrid(nodes, sorted({north for north, _ in nodes}), sorted({east for _, east in nodes}))


def _width(cells: Sequence[str]) -> int:
    return next((index + 1 for index in reversed(range(len(cells))) if cells[index].strip()), 0)


def _column(cell: str) -> str:
    word = folded(re.sub(r"[(\[].*", "", cell)).replace("_", "")
    return _AXES.get(word) or next((name for name in _COLUMNS if name.lower().replace("-", "") == word), "")


def _is_header(cells: Sequence[str]) -> bool:
    return any(cell[:1].isalpha() for cell in map(str.strip, cells)) and {"LAT", "LON"} <= set(map(_column, cells))


def _number(text: str, column: str, place: str) -> float:
    found, most = readings(text), 180 if column in ("LAT", "LON") else 10
    if not found or not 0 <= found[0] <= most:
        raise _refusal(place, f"expected a number from 0 to {most} under {column}, got {shown(text)}")
    return found[0]


def _text_rows(path: Path) -> list[Row]:
    lines = read_text(path).split("\n")
    try:
        for delimiter in ",;\t| ":
            if any(map(_is_header, csv.reader(lines[:_TITLE_ROWS], delimiter=delimiter, skipinitialspace=True))):
                reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
                return [(f"{path}:{reader.line_num}", cells) for cells in reader]
    except csv.Error as error:
        raise _refusal(str(path), f"cannot be read as a table: {error}") from None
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


def _refusal(place: str, message: str) -> InputError:
    return InputError([Fault((), message, place)])
