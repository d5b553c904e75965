"""Finished cases on disk, a file for each under its hash."""

import json
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from assessment.files import write_files
from assessment.studies.stock.evaluation import Row
from regulation.messages import Message
from regulation.messages.storing import message_table, table_reader

_FORMAT = 1


class Store:
    """A folder of cases. A file has `format`, `key` and `rows` and, since version 0.2.0, `versions` and `messages`."""

    def __init__(self, directory: Path) -> None:
        self.directory = directory

    def has(self, key: str) -> bool:
        """Whether a sound case is stored under this key."""
        return _read(self._path(key)) is not None

    def load(self, key: str) -> list[Row] | None:
        """The rows of a case, or None for one that is missing, damaged or of another format.

        A sentence whose message was not stored, or is damaged, comes back as it was written.
        """
        if (stored := _read(self._path(key))) is None:
            return None
        rows: list[Row] = stored["rows"]
        with suppress(ValueError, AttributeError):
            message_for = table_reader(stored.get("messages", {}))
            for row in rows:
                if isinstance(why := row.get("why"), str):
                    row["why"] = message_for(why)
        return rows

    def save(self, key: str, rows: list[Row], versions: dict[str, str]) -> None:
        """Store a case whole, or not at all. `versions` are those of the programs that computed it."""
        messages = message_table(why for row in rows if isinstance(why := row.get("why"), Message))
        stored = {"format": _FORMAT, "key": key, "rows": rows, "versions": versions, "messages": messages}
        path = self._path(key)
        write_files(path.parent, {path.name: json.dumps(stored)})

    def versions(self) -> Iterator[dict[str, str] | None]:
        """For each sound case, the versions of the programs that computed it; None where it does not say."""
        for path in self.directory.glob("??/*.json"):
            if stored := _read(path):
                found = stored.get("versions")
                yield {name: str(version) for name, version in found.items()} if isinstance(found, dict) else None

    def _path(self, key: str) -> Path:
        return self.directory / key[:2] / f"{key}.json"


def _read(path: Path) -> dict[str, Any] | None:
    try:
        stored: dict[str, Any] = json.loads(path.read_bytes())
        rows = stored["rows"]
        is_ours = stored["format"] == _FORMAT and stored["key"] == path.stem
        is_whole = rows and all(isinstance(row, dict) and "performance" in row for row in rows)
    except (OSError, ValueError, KeyError, TypeError):
        return None
    return stored if is_ours and is_whole else None
