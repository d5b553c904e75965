"""A building varied in code, and saved as a file."""

import os
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from model_builders.description.building import Building
from model_builders.description.faults import Fault, InputError, Key, refusal, suggestion
from model_builders.description.writer import building_yaml, plain_data
from model_builders.loading import make_building


def with_changes(building: Building, changes: Mapping[Any, object]) -> Building:
    """See `Building.with_changes`."""
    data = plain_data(building)
    for path, value in changes.items():
        key = tuple(path.split(".")) if isinstance(path, str) else tuple(path)
        _change(data, key, plain_data(value.tolist() if isinstance(value, np.generic | np.ndarray) else value))
    return make_building(data)


def _change(data: Any, key: Key, value: object) -> None:
    for depth, part in enumerate(key, 1):
        if not isinstance(data, dict | list):
            raise InputError([Fault(key, f"{key[depth - 2]} is one value, with no keys; give the whole of it")])
        place: Any = _index(data, key[:depth]) if isinstance(data, list) else str(part)
        if depth < len(key):
            data = data[place] if isinstance(data, list) else data.setdefault(place, {})
        elif value is not None:
            data[place] = value
        elif isinstance(data, list) or place in data:
            del data[place]
        else:
            raise InputError([Fault(key, f"is not given, so it cannot be removed; {suggestion(str(part), data)}")])


def _index(items: list[Any], key: Key) -> int:
    """An entry by its name or, failing that, by its position from zero."""
    part, names = key[-1], [item.get("name") if isinstance(item, dict) else None for item in items]
    if part in names:
        return names.index(part)
    if str(part).removeprefix("-").isdecimal() and -len(items) <= int(part) < len(items):
        return int(part)
    named = f", or one of {', '.join(filter(None, names))}" * any(names)
    raise InputError([Fault(key, f"no such entry; expected a position from 0 to {len(items) - 1}{named}")])


def save(building: Building, path: str | os.PathLike[str]) -> None:
    """As YAML, whole or not at all."""
    path = Path(path)
    if path.suffix.lower() not in (".yaml", ".yml"):
        raise refusal("path", f"expected a name that ends in .yaml, got {path.name!r}")
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".mevcut-", dir=path.parent) as staging:
        staged = Path(staging, path.name)
        staged.write_bytes(building_yaml(building).encode())
        staged.replace(path)
