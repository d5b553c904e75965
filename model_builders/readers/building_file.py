"""Reads a building file in whichever format its name says."""

import os
from pathlib import Path

from model_builders.description.building import Description
from model_builders.description.checking import Further, building_from_data
from model_builders.description.faults import Source, refusal_at
from model_builders.readers.hazard_file import with_hazard_files
from model_builders.readers.yaml_file import read_yaml
from regulation.messages import Message

WORKBOOK_SUFFIXES = (".xlsx", ".xlsm")
ETABS_SUFFIXES = (".e2k", ".$et")

_POINT_KEYS = ("at", "from", "to", "outline", "offset")


def read_building(path: str | os.PathLike[str], further: Further | None = None) -> Description:
    """The building of a YAML file or a workbook. Raises `InputError`; see `building_from_data` for `further`."""
    return building_from_data(*read_data(path), further)


def read_data(path: str | os.PathLike[str]) -> tuple[object, Source]:
    """What a building file says, unchecked and as it was typed."""
    data, source = _read_as_its_suffix_says(path)
    return data, with_hazard_files(source)


def _read_as_its_suffix_says(path: str | os.PathLike[str]) -> tuple[object, Source]:
    suffix = Path(path).suffix.lower()
    if suffix in WORKBOOK_SUFFIXES:
        from model_builders.readers.workbook.reading import read_workbook

        return read_workbook(path, Description)
    if suffix in ETABS_SUFFIXES:
        message = Message("an ETABS model lacks the site and more; make a building file of it with mevcut convert")
    elif suffix in (".xls", ".xlsb", ".ods", ".edb"):
        message = Message(
            "expected YAML or an .xlsx workbook; save a workbook as .xlsx, and export an ETABS model as .e2k"
        )
    else:
        return read_yaml(path, _POINT_KEYS)
    raise refusal_at(os.fspath(path), message)
