"""Finished runs, kept so that an interrupted set resumes. Each is a file named after a hash of all that made it."""

import hashlib
import io
import json
from contextlib import suppress
from dataclasses import fields
from pathlib import Path
from typing import Any
from zipfile import BadZipFile

import numpy as np

from assessment.files import write_files
from assessment.findings.stored import installed_versions
from model_builders.opensees.history import Peaks, Shaking
from model_builders.opensees.model import Model
from model_builders.opensees.state import State
from regulation.messages.storing import as_json, from_json

_FORMAT = 1
_UNREADABLE = (OSError, ValueError, KeyError, TypeError, EOFError, BadZipFile)
_STATES = ("gravity", "highest", "lowest")


class RunStore:
    """The runs that are kept in a folder. With no folder it keeps nothing."""

    def __init__(self, directory: Path | None) -> None:
        self.directory, self._versions = directory, installed_versions()
        self.runs_added = 0

    def key(self, model: Model, shaking: Shaking) -> str:
        """The name of a run's file. It changes with the version, so that no run of another one is used."""
        made_of = _FORMAT, self._versions, model.calls, model.gravity_calls, shaking.step, shaking.damping
        return hashlib.sha256(repr(made_of).encode() + shaking.accelerations.tobytes()).hexdigest()[:32]

    def get(self, key: str) -> Peaks | None:
        """A run that was kept. None also for a file that cannot be read: the run is then made again."""
        if self.directory is None:
            return None
        try:
            with np.load(self.directory / f"{key}.npz", allow_pickle=False) as stored:
                values: dict[str, Any] = json.loads(str(stored["values"]))
                del values["format"], values["version"]
                values["stopped"] = values["stopped"] and from_json(values["stopped"])
                values["overstressed"] = tuple(values.get("overstressed", ()))
                values |= {name: State(*(stored[f"{name}.{part.name}"] for part in fields(State))) for name in _STATES}
                return Peaks(
                    **values, **{name: stored[name] for name in stored if name != "values" and "." not in name}
                )
        except _UNREADABLE:
            return None

    def count_of_other_versions(self) -> int:
        """How many runs in the folder another version of mevcut made. They are left there, and not used."""
        if self.directory is None:
            return 0
        count = 0
        for path in self.directory.glob("*.npz"):
            with suppress(*_UNREADABLE), np.load(path, allow_pickle=False) as stored:
                count += json.loads(str(stored["values"])).get("version") != self._versions["mevcut"]
        return count

    def put(self, key: str, peaks: Peaks) -> None:
        """Keep a run. One that stalled is not kept, as it may get further with more time."""
        if self.directory is None or (peaks.stopped and not peaks.collapsed):
            return
        values: dict[str, Any] = {"format": _FORMAT, "version": self._versions["mevcut"]}
        arrays: dict[str, Any] = {}
        for name, value in vars(peaks).items():
            if isinstance(value, State):
                arrays |= {f"{name}.{part}": array for part, array in vars(value).items()}
            else:
                (arrays if isinstance(value, np.ndarray) else values)[name] = value
        values["stopped"] = peaks.stopped and as_json(peaks.stopped)
        np.savez_compressed(content := io.BytesIO(), values=json.dumps(values), **arrays)
        write_files(self.directory, {f"{key}.npz": content.getvalue()})
        self.runs_added += 1
