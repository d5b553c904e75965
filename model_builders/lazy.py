"""Public names that are imported on first use, so that `mevcut --help` and a worker start quickly."""

import importlib
from collections.abc import Callable, Mapping
from typing import Any


def lazy_exports(modules: Mapping[str, tuple[str, ...]]) -> tuple[Callable[[str], Any], Callable[[], list[str]]]:
    """A package's `__getattr__` and `__dir__`, from the names that each of its modules offers."""
    homes = {name: module for module, names in modules.items() for name in names}

    def find(name: str) -> Any:
        if name not in homes:
            raise AttributeError(name)
        return getattr(importlib.import_module(homes[name]), name)

    return find, lambda: sorted(homes)
