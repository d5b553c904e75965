"""A building varied in code."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from model_builders.description.building import Description
from model_builders.description.faults import Fault, InputError, Key, suggestion
from model_builders.description.plain_data import plain_data


def changed_data(building: Description, changes: Mapping[Any, object]) -> dict[str, Any]:
    """The plain data of a building with other values at some paths, not yet checked. See `Building.with_changes`."""
    data: dict[str, Any] = plain_data(building)
    for path, value in changes.items():
        key = tuple(path.split(".")) if isinstance(path, str) else tuple(path)
        _change(data, key, plain_data(value.tolist() if isinstance(value, np.generic | np.ndarray) else value))
    return data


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
