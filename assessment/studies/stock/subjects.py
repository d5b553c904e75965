"""The buildings of a study. Each is small and self-contained, and becomes a building only in a worker."""

import hashlib
import json
import tempfile
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import numpy as np

from assessment.studies.stock.schema import Samples
from model_builders.archetypes.generation import building_of
from model_builders.archetypes.parameters import Archetype
from model_builders.building import load_building
from model_builders.description.building import Description
from model_builders.description.checking import building_from_data
from model_builders.description.faults import Fault, InputError, Key
from model_builders.description.validation import validate
from model_builders.description.variation import changed_data
from model_builders.readers.hazard_file import with_hazard_files
from model_builders.structures import edition_named
from regulation.messages import Message
from regulation.messages.os_errors import os_reason
from regulation.units import MPA

Cell = str | float | int | bool | None
SAMPLED = {"fc": (2.0, 120.0), "fy": (150.0, 1500.0), "tie_spacing": (20.0, 1000.0)}  # the building file's ranges
_STRONGEST_STEEL = 2000.0  # MPa; the building file allows no greater fu
_LARGEST_FILE = 20_000_000


@dataclass(frozen=True)
class Subject:
    """One building of a study.

    `fingerprint` differs whenever the building does. `build` takes the name of a code, and may raise `InputError`.
    """

    name: str
    parameters: Mapping[str, Cell]
    fingerprint: str
    build: Callable[[str], Description]


def digest(*parts: object) -> str:
    """A hash of plain data, the same in every process."""
    return hashlib.sha256(json.dumps(parts, sort_keys=True, default=repr).encode()).hexdigest()


def file_subject(path: Path) -> Subject:
    """The building in a file. The file's content travels with it, as a worker may not see our disk."""
    name = path.name.encode(errors="replace").decode()
    try:
        with path.open("rb") as file:
            content = file.read(_LARGEST_FILE)
    except OSError as error:
        fault = Fault((), Message("cannot be read: {why}", why=os_reason(error)), name)
        return Subject(name, {}, "", partial(_refuse, fault))
    fingerprint = digest(path.suffix, hashlib.sha256(content).hexdigest())
    return Subject(name, {}, fingerprint, partial(_from_content, name, path.suffix, content))


def _refuse(fault: Fault, code: str) -> Description:
    raise InputError([fault])


def _from_content(name: str, suffix: str, content: bytes, code: str) -> Description:
    with tempfile.TemporaryDirectory(prefix="mevcut-") as folder:
        path = Path(folder, f"building{suffix}")
        path.write_bytes(content)
        try:
            return load_building(path, code=code)
        except InputError as error:
            raise InputError(replace(one, place=one.place.replace(str(path), name)) for one in error.faults) from None


def archetype_subject(name: str, shown: Mapping[str, Cell], parameters: Mapping[str, object]) -> Subject:
    """The archetype with these parameters. `shown` are its cells in the summary."""
    return Subject(name, shown, digest(parameters), partial(_from_parameters, parameters))


def _from_parameters(parameters: Mapping[str, object], code: str) -> Description:
    return building_of(validate(Archetype, parameters, with_hazard_files()))


def sample_subject(base: str, samples: Samples, number: int) -> Subject:
    """One sample around `base`, a building as JSON. It depends on the seed and its number, not on the count."""
    shares = np.random.default_rng([samples.seed, number]).random(len(SAMPLED)).tolist()
    values = {
        key: float(f"{given.quantile(share, allowed):.4g}")
        for (key, allowed), share in zip(SAMPLED.items(), shares, strict=True)
        if (given := getattr(samples, key))
    }
    name = Message("sample {number}", number=number)
    return Subject(name, values, digest(base, values), partial(sampled_building, base, values))


def sampled_building(base: str, values: Mapping[str, float], code: str) -> Description:
    """The building `base`, given as JSON, with a sample's values. Members with materials of their own keep them."""
    building = building_from_data(json.loads(base))
    changes: dict[str | Key, object] = {}
    if "fc" in values:
        changes["materials.concrete"] = {"fc": values["fc"]}
    if "fy" in values:
        changes |= _steel_changes(building, values["fy"], code)
    if "tie_spacing" in values:
        changes |= _tie_changes(building, values["tie_spacing"])
    return building_from_data(changed_data(building, changes))


def _steel_changes(building: Description, strength: float, code: str) -> dict[str | Key, object]:
    """A strong sample of plain bars is still plain, and hardens as much. `strength` is in MPa."""
    assert building.materials
    steel = building.materials.steel
    fy, fu = (None if given is None else given * MPA for given in (steel.fy, steel.fu))
    law = edition_named(code).materials.steel(steel.grade, fy, fu, steel.ribbed)
    ultimate = min(strength * law.ultimate_strength / law.yield_strength, _STRONGEST_STEEL)
    return {"materials.steel.fy": strength, "materials.steel.fu": ultimate, "materials.steel.ribbed": law.ribbed}


def _tie_changes(building: Description, spacing: float) -> dict[str | Key, object]:
    """Every section's ties get `spacing`, in mm, at the ends, and at least that in the middle."""
    changes: dict[str | Key, object] = {}
    for name, section in building.sections.items():
        if ties := getattr(section, "ties", None):
            changes["sections", name, "ties", "spacing"] = spacing
            changes["sections", name, "ties", "middle_spacing"] = max(spacing, ties.middle_spacing or 0)
    return changes
