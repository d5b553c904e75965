"""Reading and writing one record file."""

import math
import os
import re
from collections.abc import Iterable
from pathlib import Path

from assessment.files import write_files
from assessment.records.archives import read_afad, read_older_afad, read_peer
from assessment.records.columns import FORMAT, read_columns
from assessment.records.content import UNITS, Content, not_acceleration, unit_named
from assessment.records.motion import Motion, Record
from assessment.records.numbers import fault, unquoted_decimals
from model_builders.description.faults import Fault, InputError, refusal
from model_builders.readers.decoding import read_text
from regulation.messages import Message

_LEAST_STEP, _MOST_STEP = 1e-4, 0.1  # s
_OTHER_SUFFIXES = {".vt2": "velocity", ".dt2": "displacement"}


class UnstatedError(InputError):
    """A file does not give its unit or its step, and neither did the user."""


def read_record(
    path: str | os.PathLike[str], *, unit: str | None = None, dt: float | None = None
) -> tuple[Motion, ...]:
    """Every component in a file, vertical ones too. Raises `InputError`.

    `unit` and `dt` (in s) are needed where the file does not state them, and must agree with it where it does.
    """
    name = os.fspath(path)
    unit = checked_options(unit, dt)
    content = read_content(name)
    for series in content.series:
        if unit and series.unit and unit != series.unit:
            message = Message(
                "the file is in {stated}, but --unit says {given}; leave --unit out", stated=series.unit, given=unit
            )
            raise fault(name, message)
    if dt and content.dt and not math.isclose(dt, content.dt, rel_tol=1e-3):
        message = Message(
            "the file's step is {stated:g} s, but --dt says {given:g}; leave --dt out", stated=content.dt, given=dt
        )
        raise fault(name, message)
    return motions_of(content, name, unit, dt)


def checked_options(unit: str | None, dt: float | None) -> str | None:
    """Refuse a user's unit or step (in s) that cannot be right, and return the unit's key in `UNITS`."""
    if dt is not None and not _LEAST_STEP <= dt <= _MOST_STEP:
        message = Message(
            "expected a time step of {least:g} to {most:g} s, got {dt:g}", least=_LEAST_STEP, most=_MOST_STEP, dt=dt
        )
        raise refusal("dt", message)
    if unit is not None and unit_named(unit) is None:
        raise refusal("unit", Message("expected one of {units} or gal, got {unit!r}", units=UNITS, unit=unit))
    return None if unit is None else unit_named(unit)


def read_content(name: str) -> Content:
    """What the file at the path `name` says, in whichever format it is. Raises `InputError`."""
    lines = unquoted_decimals(read_text(name).split("\n"))
    if kind := _OTHER_SUFFIXES.get(Path(name).suffix.lower()):
        raise not_acceleration(name, kind)
    content = read_peer(lines, name) or read_afad(lines, name) or read_older_afad(lines, name)
    content = content or read_columns(lines, name)
    if len(content.series[0].values) < 2:
        raise fault(name, Message("not a ground motion: it has fewer than two points"))
    if not any(series.values.any() for series in content.series):
        raise fault(name, Message("not a ground motion: every value is zero"))
    if content.dt is not None and not _LEAST_STEP <= content.dt <= _MOST_STEP:
        message = Message(
            "its time step is {dt:g}; expected {least:g} to {most:g} s",
            dt=content.dt,
            least=_LEAST_STEP,
            most=_MOST_STEP,
        )
        raise fault(name, message)
    return content


def motions_of(content: Content, name: str, unit: str | None, dt: float | None) -> tuple[Motion, ...]:
    """A file's components in m/s². `unit` and `dt` (in s) fill in only what the file leaves out."""
    missing = []
    if not all(series.unit or unit for series in content.series):
        missing.append(Message("the file does not state its unit; give --unit, one of {units} or gal", units=UNITS))
    if not (step := content.dt or dt):
        missing.append(Message("the file does not state its time step; give --dt, in s"))
    if missing or not step:
        raise UnstatedError(Fault((), message, name) for message in missing)
    stem = Path(name).stem.strip()
    return tuple(
        Motion(
            stem if len(content.series) == 1 else f"{stem} {series.component}",
            step,
            series.values * UNITS[series.unit or unit or ""],
            content.earthquake,
            content.station,
            series.component,
            content.artificial,
            content.date,
            content.archive,
        )
        for series in content.series
    )


def record_files(records: Iterable[Record]) -> dict[str, str]:
    """The name and the text of a file for each component, which `read_records` reads back as it was."""
    files: dict[str, str] = {}
    for record in records:
        for index, motion in enumerate(record.components, 1):
            header = {
                "format": FORMAT,
                "artificial": "yes" if motion.artificial else "no",
                "earthquake": motion.earthquake,
                "date": motion.date,
                "archive": motion.archive,
                "station": motion.station or record.name,
                "component": motion.component or f"H{index}",
                "unit": "m/s2",
                "dt": f"{motion.dt:.12g}",
                "points": len(motion.acceleration),
            }
            lines = [f"# {key}: {' '.join(str(value).split())}" for key, value in header.items() if value]
            stem = re.sub(r"[^\w.()-]+", "_", motion.name).lstrip(".")
            while f"{stem}.txt".casefold() in map(str.casefold, files):
                stem += "_"
            files[f"{stem}.txt"] = "\n".join([*lines, *(f"{value:.8e}" for value in motion.acceleration), ""])
    return files


def write_records(records: Iterable[Record], folder: str | os.PathLike[str]) -> None:
    """Write a text file for each component. Artificial motions stay labelled as such."""
    write_files(Path(folder), record_files(records))
