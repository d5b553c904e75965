"""Between YAML and the workbook, and from ETABS to either.

What a file says is carried over, not the building that it becomes, so `unknown` bars and coordinates stay as they are.
"""

import os
import textwrap
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from model_builders.description.building import Description
from model_builders.description.checking import building_from_data
from model_builders.description.faults import InputError, refusal_at
from model_builders.description.plain_data import plain_data
from model_builders.description.references import with_names_matched
from model_builders.description.spelling import respelt
from model_builders.readers.building_file import ETABS_SUFFIXES, read_building, read_data
from model_builders.readers.writer import UNITS, yaml_text
from regulation.messages import Message, translated

_YAML_SUFFIXES = (".yaml", ".yml")
_NAMED = 6  # objects in a note; the file has them all


@dataclass(frozen=True)
class Converted:
    """The content of a converted file, and what its user must be told of the conversion."""

    content: bytes
    notes: list[Message]


def default_target(source: Path) -> Path:
    """The file beside `source` that it is converted to: a workbook from YAML, and else YAML."""
    return source.with_name(source.stem + (".xlsx" if source.suffix.lower() in _YAML_SUFFIXES else ".yaml"))


def converted(source: Path, target: Path) -> Converted:
    """The content for `target`, in the form that its suffix names and the current language. Raises `InputError`."""
    if target.suffix.lower() not in (*_YAML_SUFFIXES, ".xlsx"):
        raise refusal_at(str(target), Message("expected a name that ends in .yaml or .xlsx"))
    notes: list[Message] = []
    in_full: list[str] = []
    if source.suffix.lower() in ETABS_SUFFIXES:
        from model_builders.readers.etabs.draft import read_etabs

        draft, findings = read_etabs(source)
        data = plain_data(draft)
        notes = findings.lines(_NAMED)
        for line in findings.lines():
            in_full += textwrap.wrap(translated(line), 116, subsequent_indent="  ")
    else:
        data = clean_data(source)
        _repoint_grid(data, source.parent, target.parent)
    if target.suffix.lower() in _YAML_SUFFIXES:
        return Converted(yaml_text(data, *in_full, UNITS).encode(), notes)
    from model_builders.readers.workbook.writing import workbook_bytes

    return Converted(workbook_bytes(data, Description, in_full), notes)


def clean_data(path: Path) -> dict[str, Any]:
    """What a sound building file says, in the schema's spelling."""
    data, source = read_data(path)
    building_from_data(data, source)
    return dict(plain_data(with_names_matched(respelt(Description, data, source, complete=False)[0])))


def say_the_same(first: Path, second: Path) -> bool:
    """Whether both are sound files of one building."""
    try:
        return read_building(first) == read_building(second)
    except InputError:
        return False


def _repoint_grid(data: dict[str, Any], old_folder: Path, new_folder: Path) -> None:
    site = (data.get("site") or {}).get("tbdy2018") or {}
    if (name := site.get("hazard_grid")) and not Path(name).is_absolute() and old_folder != new_folder:
        grid = (old_folder / name.replace("\\", "/")).resolve()
        with suppress(ValueError):  # on another drive
            grid = Path(os.path.relpath(grid, new_folder.resolve()))
        site["hazard_grid"] = grid.as_posix()
