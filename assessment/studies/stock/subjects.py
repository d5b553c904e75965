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
from model_builders.description.faults import Fault, InputError
from model_builders.description.validation import validate
from model_builders.structures import edition_named
from regulation.units import MPA

Cell = str | float | int | bool | None
SAMPLED = {"fc": (2.0, 120.0), "fy": (150.0, 1500.0), "tie_spacing": (20.0, 1000.0)}  # the building file's ranges
_LARGEST_FILE = 20_000_000


@dataclass(frozen=True)
class Subject:
    """`fingerprint` differs whenever the building does. `build` takes the name of a code, and raises `InputError`."""

    name: str
    parameters: Mapping[str, Cell]
    fingerprint: str
    build: Callable[[str], Description]


def digest(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts, sort_keys=True, default=repr).encode()).hexdigest()


def file_subject(path: Path) -> Subject:
    """The file's content travels with it, as a worker may not see our disk."""
    name = path.name.encode(errors="replace").decode()
    try:
        with path.open("rb") as file:
            content = file.read(_LARGEST_FILE)
    except OSError as error:
        return Subject(name, {}, "", partial(_refuse, Fault((), f"cannot be read: {error.strerror}", name)))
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
    return Subject(name, shown, digest(parameters), partial(_from_parameters, parameters))


def _from_parameters(parameters: Mapping[str, object], code: str) -> Description:
    return building_of(validate(Archetype, parameters))


def sample_subject(base: str, samples: Samples, number: int) -> Subject:
    """`base` is a building as JSON. A sample depends on the seed and its number, not on how many there are."""
    shares = np.random.default_rng([samples.seed, number]).random(len(SAMPLED)).tolist()
    values = {
        key: float(f"{given.quantile(share, allowed):.4g}")
        for (key, allowed), share in zip(SAMPLED.items(), shares, strict=True)
        if (given := getattr(samples, key))
    }
    return Subject(f"sample {number}", values, digest(base, values), partial(sampled_building, base, values))


def sampled_building(base: str, values: Mapping[str, float], code: str) -> Description:
    """Members with materials of their own keep them."""
    data = json.loads(base)
    materials = data["materials"]
    if "fc" in values:
        materials["concrete"] = {"fc": values["fc"]}
    if "fy" in values:
        steel = materials["steel"]
        fy, fu = (steel[key] * MPA if key in steel else None for key in ("fy", "fu"))
        law = edition_named(code).materials.steel(steel.get("grade"), fy, fu, steel.get("ribbed"))
        # A strong sample of plain bars is still plain, and hardens as much.
        ultimate = min(values["fy"] * law.ultimate_strength / law.yield_strength, 2000)
        steel |= {"fy": values["fy"], "fu": ultimate, "ribbed": law.ribbed}
    if spacing := values.get("tie_spacing"):
        for section in data["sections"].values():
            if ties := section.get("ties"):
                ties |= {"spacing": spacing, "middle_spacing": max(spacing, ties.get("middle_spacing", 0))}
    return building_from_data(data)
