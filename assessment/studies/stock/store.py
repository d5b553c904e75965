"""Finished cases on disk, a file for each under its hash."""

import json
from pathlib import Path

from assessment.files import write_files
from assessment.studies.stock.evaluation import Row

_FORMAT = 1


class Store:
    def __init__(self, directory: Path) -> None:
        self.directory = directory

    def _path(self, key: str) -> Path:
        return self.directory / key[:2] / f"{key}.json"

    def load(self, key: str) -> list[Row] | None:
        """None for a case that is missing, damaged or of another format."""
        try:
            stored = json.loads(self._path(key).read_bytes())
            rows: list[Row] = stored["rows"]
            sound = stored["format"] == _FORMAT and stored["key"] == key and all("performance" in row for row in rows)
        except (OSError, ValueError, KeyError, TypeError):
            return None
        return rows if sound and rows else None

    def save(self, key: str, rows: list[Row]) -> None:
        path = self._path(key)
        write_files(path.parent, {path.name: json.dumps({"format": _FORMAT, "key": key, "rows": rows})})
