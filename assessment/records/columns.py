"""Plain and CSV columns, with whatever their header says of them."""

import re
import statistics

import numpy as np

from assessment.records.content import (
    Content,
    Series,
    check_count,
    not_acceleration,
    other_quantity,
    stated_unit,
    unit_named,
)
from assessment.records.numbers import NUMBER, Numbers, fault, first_data_line, number, read_numbers
from regulation.messages import Message, joined
from regulation.units import Array

FORMAT = 1
_FIELD = re.compile(r"""[#%!/\s"]*([^\W\d][\w ]*?)\s*(?:[(\[](?:s|sec|sn)[)\]])?\s*[:=][\s,;]*(.*?)[\s,;"]*""")
_SYNONYMS = {"units": "unit", "birim": "unit", "time step": "dt", "npts": "points", "event": "earthquake"}
_KEYS = {"format", "unit", "dt", "points", "earthquake", "date", "archive", "station", "component", "artificial"}
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_AFTER_A_WORD = re.compile(r"(?i)(?:\bin |units of |_|\b(?:acc[a-z]*|ivme) )([^\s,;_()\[\]]+)(?=$|[\s,;])")
_TIME = re.compile(r"(?i)(t|time|zaman|s[üu]re)(?![^\W_])")
_ACCELERATION = re.compile(r"(?i)^(acc[a-z]*|[iİı]vme|a)(?![^\W_])")
_NO_VALUE = re.compile(r"(?i)[-+]?(nan|inf(inity)?|n/?a|null|#[A-Z/0]+[!?]?)")
_UNEVEN = 0.3  # of a step; times are often rounded


def read_columns(lines: list[str], name: str) -> Content:
    """Read a file of columns, whose path is `name`. Raises `InputError` if it is no ground motion."""
    start = first_data_line(lines)
    if start == len(lines):
        message = Message("not a ground motion: expected a PEER or AFAD file, or columns that hold only numbers")
        raise fault(name, message)
    fields, remarks = _header(lines[:start])
    if fields.get("format", "").isdecimal() and int(fields["format"]) > FORMAT:
        message = Message(
            "format {given} needs a newer mevcut; this one reads format {known}", given=fields["format"], known=FORMAT
        )
        raise fault(name, message)
    numbers = read_numbers(lines, start, name)
    count = number(fields["points"], name, "points") if "points" in fields else None
    table = _table(numbers, count, name)
    if start and _is_damaged_row(lines[start - 1], len(table)):
        message = Message("expected only numbers in this row; if it is a remark, put '# ' before it")
        raise fault(f"{name}:{start}", message)
    titles = _titles(remarks, len(table))
    order = sorted(range(len(table)), key=lambda index: not _TIME.match(titles[index]))
    table, titles = table[order], [titles[index] for index in order]
    if not any(titles) and (kind := other_quantity(" ".join(remarks))) and not _names_acceleration(remarks):
        raise not_acceleration(name, kind)
    if other_quantity(titles[0]) == "spectrum":
        raise not_acceleration(name, "spectrum")
    dt = _stated_step(fields, name)
    if _TIME.match(titles[0]) or (len(table[0]) > 2 and np.mean(np.diff(table[0]) > 0) > 0.9):
        step = _step(table[0], titles[0], numbers.lines, name)
        if dt and step and abs(step / dt - 1) > 1e-3:
            message = Message(
                "the header gives a step of {stated:g} s, but the times are {found:g} s apart", stated=dt, found=step
            )
            raise fault(name, message)
        dt = step or dt
        table, titles = table[1:], titles[1:]
    series = _series(table, titles, fields, remarks, name)
    if count is not None:
        check_count(len(series[0].values), count, name)
    earthquake, station, date, archive = (fields.get(key, "") for key in ("earthquake", "station", "date", "archive"))
    artificial = fields.get("artificial", "no").lower() not in ("no", "false", "0")
    return Content(series, dt, earthquake, station, date, archive, artificial)


def _header(lines: list[str]) -> tuple[dict[str, str], list[str]]:
    """The lines of `key: value` that are known, and the other lines."""
    fields, remarks = {}, []
    for line in lines:
        found = _FIELD.fullmatch(line)
        key = found[1].lower() if found else ""
        if found and (key := _SYNONYMS.get(key, key)) in _KEYS:
            fields[key] = found[2]
        elif line.strip(' \t,;"#-='):
            remarks.append(line.lstrip("#%! "))
    return fields, remarks


def _stated_step(fields: dict[str, str], name: str) -> float | None:
    """The time step in the header, in s, if it has one."""
    if "dt" not in fields:
        return None
    step = number(fields["dt"], name, "dt")
    return step * 1e-3 if "ms" in fields["dt"] else step


def _is_damaged_row(line: str, columns: int) -> bool:
    """A first row with a word in it would otherwise pass for the header."""
    if line.startswith(("# ", "%", "!")) or re.search("[:=]", line):
        return False
    cells = re.split(r"[\s;,]+", line.strip())
    ends_in_value = columns > 1 and re.fullmatch(NUMBER, cells[-1]) and "." in cells[-1]
    return bool(ends_in_value or (len(cells) <= 2 * columns and any(map(_NO_VALUE.fullmatch, cells))))


def _names_acceleration(remarks: list[str]) -> bool:
    return any(re.search(r"(?i)\bacc|[iİı]vme", line) for line in remarks)


def _table(numbers: Numbers, count: float | None, name: str) -> Array:
    """The values as (columns, rows). Several to a line are one series only where the header's count says so."""
    width = statistics.mode(numbers.widths)
    if count is not None and width > 3 and len(numbers.lines) < count:
        return numbers.values[None]
    for line, own in zip(numbers.lines, numbers.widths, strict=True):
        if own != width:
            message = Message("expected {usual} numbers as on the other lines, got {count}.", usual=width, count=own)
            if line == numbers.lines[-1] and own < width:
                message = Message("the file is truncated: {why}", why=message)
            if width > 3:
                cure = Message("If it is one series written across the lines, put '# points: N' above it.")
                message = joined([message, cure])
            raise fault(f"{name}:{line}", message)
    return numbers.values.reshape(-1, width).T


def _titles(remarks: list[str], count: int) -> list[str]:
    """The titles, from the last header line with a cell for each column; a row of units joins the row above it."""
    rows = [cells for line in remarks[-2:] if (cells := _cells(line, count))]
    if len(rows) == 2 and any(unit_named(cell.strip("()[]")) for cell in rows[1]):
        return [f"{title} ({unit.strip('()[]')})" for title, unit in zip(*rows, strict=True)]
    return rows[-1] if rows else [""] * count


def _cells(line: str, count: int) -> list[str] | None:
    for separator in (r"[;\t|]", ",", r"\s{2,}", r"\s+(?![\s(\[])"):
        cells = [cell.strip(" \"'") for cell in re.split(separator, line.strip(" \t,;|"))]
        if len(cells) == count:
            return cells
    return None


def _step(times: Array, title: str, lines: list[int], name: str) -> float | None:
    """The step of a column of times, in s, or None where the column only numbers the rows."""
    steps = np.diff(times)
    usual = float(np.median(steps)) if len(steps) else 0.0
    if len(odd := np.flatnonzero((np.abs(steps - usual) > _UNEVEN * usual) | (steps <= 0))):
        message = Message(
            "the time goes from {before:g} to {after:g}; expected even steps, with no row missing or repeated",
            before=times[odd[0]],
            after=times[odd[0] + 1],
        )
        raise fault(f"{name}:{lines[odd[0] + 1]}", message)
    in_ms = re.search(r"(?i)[(\[_ ]ms\b", title)
    if not len(steps) or (usual == 1 and not in_ms):
        return None
    step = float(times[-1] - times[0]) / len(steps)
    if np.abs(times - times[0] - step * np.arange(len(times))).max() > step:
        raise fault(name, Message("the time step changes along the file; expected even steps"))
    return float(f"{step * (1e-3 if in_ms else 1):.9g}")


def _series(
    table: Array, titles: list[str], fields: dict[str, str], remarks: list[str], name: str
) -> tuple[Series, ...]:
    if not len(table):
        raise fault(name, Message("there is only a column of times; expected accelerations too"))
    if len(table) > 1 and not all(titles):
        message = Message(
            "nothing says what its {count} columns of values are; put titles above them, such as "
            "'time (s), E (g), N (g)', or '# points: N' if they are one series",
            count=len(table),
        )
        raise fault(name, message)
    kept = [index for index, title in enumerate(titles) if _names_acceleration([title]) or not other_quantity(title)]
    if not kept:
        raise not_acceleration(name, other_quantity(titles[0]) or "")
    in_remarks = {unit_named(text) for line in remarks for text in _unit_candidates(line)} - {None}
    common = stated_unit(fields.get("unit", ""), name) or (in_remarks.pop() if len(in_remarks) == 1 else None)
    series = []
    for index in kept:
        title = titles[index]
        unit = _title_unit(title, name)
        if unit and fields.get("unit") and unit != common:
            raise fault(name, Message("the header gives two units, {first} and {second}", first=common, second=unit))
        label = _ACCELERATION.sub("", re.sub(r"(?i)[_ ](g|gal)$", "", _BRACKETS.sub("", title).strip())).strip(" _-")
        component = fields.get("component", "") if len(kept) == 1 else label or str(index + 1)
        series.append(Series(component, table[index], unit or common))
    return tuple(series)


def _title_unit(title: str, name: str) -> str | None:
    """The unit in a column's title, if it has one. That of a length or a velocity is refused."""
    for text in _unit_candidates(title):
        if unit := unit_named(text):
            return unit
    other = next((text for text in _BRACKETS.findall(title) if "m" in text), "")
    return stated_unit(other, name) if re.fullmatch(r"[cm]?m(/\w+)?", other) else None


def _unit_candidates(text: str) -> list[str]:
    """What may be a unit: a word in brackets, after 'in' or 'units of', or at the end of a name such as acc_g."""
    return [*_BRACKETS.findall(text), *_AFTER_A_WORD.findall(text)]
