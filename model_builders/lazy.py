"""Public names that are imported on first use, so that `mevcut --help` and a worker start quickly."""

import importlib
from collections.abc import Callable, Mapping
from typing import Any


def late(module: str, name: str) -> Any:
    """For a convenience method, such as `plot`, whose work is done in a layer above its class."""
    return getattr(importlib.import_module(module), name)


def lazy_exports(modules: Mapping[str, tuple[str, ...]]) -> Callable[[str], Any]:
    """A package's `__getattr__`, from the names that each of its modules offers."""

    def find(name: str) -> Any:
        for module, names in modules.items():
            if name in names:
                return getattr(importlib.import_module(module), name)
        raise AttributeError(name)

    return find
