"""A folder of files as records: components paired, and what is left out accounted for."""

import itertools
import os
import re
from collections import defaultdict
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from assessment.records.motion import Motion, Record
from assessment.records.numbers import fault
from assessment.records.reading import UnstatedError, checked_options, motions_of, read_content
from model_builders.description.faults import Fault, InputError
from regulation.messages import Message, joined, translated
from regulation.messages.os_errors import os_reason

# The end of a file's name, where the file itself does not name its component.
_ENDINGS = (
    re.compile(r"(?i)(.+)[-_. ]((?:HN)?[ENZ]|[WSXYLTUV]|H[12]|E-?W|N-?S|U-?D|LN|TR|UP|DWN|DOWN|VERT?|VERTICAL)"),
    re.compile(r"(.*\D)([0-3]\d\d|UP|DWN)"),
)
_FEMA_P695 = re.compile(r"(.*\(\d{5})([123])\)")
_BEARINGS = {"N": 0, "S": 0, "NS": 0, "HNN": 0, "E": 90, "W": 90, "EW": 90, "HNE": 90}
_OUT_OF_SQUARE = 5  # degrees
_SAME_MOTION = 0.98  # correlation


@dataclass(frozen=True)
class Skipped:
    """A file or a motion that was left out of a folder's records, and why."""

    name: str
    reason: Message

    @property
    def sentence(self) -> Message:
        """The name and the reason together."""
        return joined([self.name, self.reason], ": ")

    def __str__(self) -> str:
        return translated(self.sentence)


@dataclass(frozen=True, eq=False)
class RecordFolder:
    """What a folder holds. `records` are the pairs, and the horizontal components that have no partner."""

    records: tuple[Record, ...]
    skipped: tuple[Skipped, ...]

    @property
    def pairs(self) -> tuple[Record, ...]:
        """The records that have both horizontal components."""
        return tuple(record for record in self.records if len(record.components) == 2)


def read_records(folder: str | os.PathLike[str], *, unit: str | None = None, dt: float | None = None) -> RecordFolder:
    """The records in a folder and in the folders directly inside it.

    `unit` and `dt` (in s) serve the files that do not state theirs. Raises `InputError` if one is needed and not
    given, or if there is no record at all. Any other file that cannot be used is listed in `skipped` with the cause.
    """
    root = Path(folder)
    unit = checked_options(unit, dt)
    groups: dict[tuple[str, ...], list[Motion]] = defaultdict(list)
    skipped: list[Skipped] = []
    unstated: list[Fault] = []
    for path in _files(root):
        label = path.relative_to(root).as_posix()
        try:
            motions = motions_of(read_content(str(path)), str(path), unit, dt)
        except UnstatedError as error:
            unstated += error.faults
        except InputError as error:
            skipped.append(Skipped(label, _why_unread(path, error.faults[0])))
        else:
            for key, motion in (_identified(one, path, len(motions)) for one in motions):
                name = label if len(motions) == 1 else f"{label} {motion.component}"
                if motion.vertical:
                    skipped.append(Skipped(name, Message("a vertical component")))
                elif not motion.acceleration.any():
                    skipped.append(Skipped(name, Message("every value is zero")))
                else:
                    groups[key].append(motion)
    if unstated:
        raise InputError(unstated)
    records = _distinct([_paired(motions, skipped) for motions in groups.values()], skipped)
    if not records:
        reasons = (Fault((), one.reason, str(root / one.name)) for one in skipped[:20])
        empty = Fault((), Message("holds no horizontal ground motion that can be read"), str(root))
        raise InputError([empty, *reasons])
    return RecordFolder(records, tuple(skipped))


def _why_unread(path: Path, first: Fault) -> Message:
    if "_SearchResults" in path.name:
        return Message("PEER's search report")
    line = first.place.removeprefix(str(path)).lstrip(":")
    return Message("line {line}: {why}", line=line, why=first.message) if line else first.message


def _files(root: Path) -> list[Path]:
    def inside(folder: Path) -> list[Path]:
        return sorted(path for path in folder.iterdir() if not path.name.startswith((".", "__MACOSX")))

    try:
        return [file for path in inside(root) for file in (inside(path) if path.is_dir() else [path])]
    except FileNotFoundError:
        raise fault(str(root), Message("no such folder")) from None
    except NotADirectoryError:
        raise fault(str(root), Message("expected a folder of ground motions, got a file")) from None
    except OSError as error:
        raise fault(str(error.filename or root), Message("cannot be read: {why}", why=os_reason(error))) from None


def _identified(motion: Motion, path: Path, in_file: int) -> tuple[tuple[str, ...], Motion]:
    """What the components of one recording share; and the motion, with its component from the name if need be."""
    base, component = path.stem.strip(), ""
    if in_file == 1 and (found := _FEMA_P695.fullmatch(base)):
        base = found[1]
        component = "UP" if found[2] == "3" else f"H{found[2]}"
    elif in_file == 1 and (found := _ENDINGS[0].fullmatch(base) or _ENDINGS[1].fullmatch(base)):
        base, component = found.groups()
    motion = replace(motion, component=motion.component or component)
    if motion.station:
        return (motion.earthquake.casefold(), motion.station.casefold()), motion
    # Numbered files, such as eq001 and eq002, are not components; bearings that are square to each other are.
    bearing = _bearing(motion) if component.isdecimal() else None
    return (motion.earthquake, str(path.parent), base, "" if bearing is None else str(bearing % 90)), motion


def _bearing(motion: Motion) -> int | None:
    name = motion.component.upper().replace("-", "")
    return int(name) if name.isdecimal() and name not in ("1", "2") else _BEARINGS.get(name)


def _are_square(first: Motion, second: Motion) -> bool:
    one, other = _bearing(first), _bearing(second)
    if one is None or other is None:
        return first.component.casefold() != second.component.casefold() and not _are_same(first, second)
    return abs((one - other) % 180 - 90) <= _OUT_OF_SQUARE


def _paired(motions: list[Motion], skipped: list[Skipped]) -> Record:
    chosen = next((pair for pair in itertools.combinations(motions, 2) if _are_square(*pair)), (motions[0],))
    reason = Message(
        "another component of the same recording as {name}, and not its partner at right angles", name=chosen[0].name
    )
    skipped += [Skipped(motion.name, reason) for motion in motions if motion not in chosen]
    if len(chosen) == 1:
        return Record(chosen[0].name, chosen)
    return Record(_pair_name(chosen[0].name, chosen[-1].name), chosen)


def _pair_name(first: str, second: str) -> str:
    """What the names of two components begin with, less any part of a bearing."""
    shared = first
    while not second.startswith(shared):
        shared = shared[:-1]
    if len(first) == len(second) and all(re.fullmatch(r".*\d{3}", name) for name in (first, second)):
        shared = shared[: len(first) - 3]
    shared = shared.rstrip("-_. ")
    if shared.count("(") > shared.count(")"):  # FEMA P695's (120411) and (120412) give (12041x)
        shared += "x)"
    return shared or f"{first} + {second}"


def _distinct(records: list[Record], skipped: list[Skipped]) -> tuple[Record, ...]:
    """A copy under another name or scale must not count as a second record."""
    kept: list[Record] = []
    for record in sorted(records, key=lambda one: -len(one.components)):
        twins = (
            other
            for other in kept
            if any(_are_same(*two) for two in itertools.product(record.components, other.components))
        )
        if twin := next(twins, None):
            skipped.append(Skipped(record.name, Message("the same motion as {name}", name=twin.name)))
            continue
        while any(record.name == other.name for other in kept):
            record = replace(record, name=f"{record.name}'")
        kept.append(record)
    return tuple(kept)


def _are_same(first: Motion, second: Motion) -> bool:
    """Files of one motion can differ by a leading zero."""
    if first.dt != second.dt or abs(len(first.acceleration) - len(second.acceleration)) > 1:
        return False
    count = min(len(first.acceleration), len(second.acceleration))
    one, other = first.acceleration[-count:], second.acceleration[-count:]
    return bool(abs(np.sum(one * other)) > _SAME_MOTION * np.sqrt(np.sum(one**2) * np.sum(other**2)))
