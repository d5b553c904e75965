"""Finished runs, kept so that an interrupted set resumes. Each is a file named after a hash of all that made it."""

import hashlib
import io
import json
from dataclasses import fields
from pathlib import Path
from typing import Any
from zipfile import BadZipFile

import numpy as np

from assessment.files import write_files
from assessment.result import installed_versions
from model_builders.opensees.history import Peaks, Shaking
from model_builders.opensees.model import Model
from model_builders.opensees.state import State

_FORMAT = 1
_STATES = ("gravity", "highest", "lowest")


class RunStore:
    """With no directory it keeps nothing."""

    def __init__(self, directory: Path | None) -> None:
        self.directory, self._versions = directory, installed_versions()

    def key(self, model: Model, shaking: Shaking) -> str:
        made_of = _FORMAT, self._versions, model.calls, model.gravity_calls, shaking.step, shaking.damping
        return hashlib.sha256(repr(made_of).encode() + shaking.accelerations.tobytes()).hexdigest()[:32]

    def get(self, key: str) -> Peaks | None:
        """None also for a file that cannot be read: the run is then made again."""
        if self.directory is None:
            return None
        try:
            with np.load(self.directory / f"{key}.npz", allow_pickle=False) as stored:
                values: dict[str, Any] = json.loads(str(stored["values"]))
                del values["format"]
                values["overstressed"] = tuple(values.get("overstressed", ()))
                values |= {name: State(*(stored[f"{name}.{part.name}"] for part in fields(State))) for name in _STATES}
                return Peaks(
                    **values, **{name: stored[name] for name in stored if name != "values" and "." not in name}
                )
        except (OSError, ValueError, KeyError, TypeError, EOFError, BadZipFile):
            return None

    def put(self, key: str, peaks: Peaks) -> None:
        """A run that stalled is not kept, as it may get further with more time."""
        if self.directory is None or (peaks.stopped and not peaks.collapsed):
            return
        values: dict[str, Any] = {"format": _FORMAT}
        arrays: dict[str, Any] = {}
        for name, value in vars(peaks).items():
            if isinstance(value, State):
                arrays |= {f"{name}.{part}": array for part, array in vars(value).items()}
            else:
                (arrays if isinstance(value, np.ndarray) else values)[name] = value
        np.savez_compressed(content := io.BytesIO(), values=json.dumps(values), **arrays)
        write_files(self.directory, {f"{key}.npz": content.getvalue()})
