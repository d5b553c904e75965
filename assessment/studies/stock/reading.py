"""From a study file to its cases, or to all of its faults at once."""

import hashlib
import itertools
import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from assessment.findings.stored import installed_versions
from assessment.methods.catalogue import METHODS, check_choices
from assessment.methods.ground_motions import ARTIFICIAL, GroundMotions, Records
from assessment.records.folder import read_records
from assessment.studies.stock.evaluation import StudyCase
from assessment.studies.stock.grid import Grid
from assessment.studies.stock.schema import Samples, StudyFile
from assessment.studies.stock.subjects import SAMPLED, Subject, digest, file_subject, sample_subject
from model_builders.archetypes.generation import building_of
from model_builders.archetypes.parameters import Archetype
from model_builders.building import load_building
from model_builders.description.building import Description
from model_builders.description.faults import Fault, InputError, Key, Source, suggestion
from model_builders.description.validation import attempt
from model_builders.opensees.builder import check_model_name
from model_builders.readers.yaml_file import read_yaml
from model_builders.structures import edition_named
from regulation import RegulationError

_SUFFIXES = (".yaml", ".yml", ".xlsx")
_SOURCES = ("folder", "building", "archetype")


@dataclass(frozen=True)
class Study:
    """Its buildings are made one at a time, so that a large study takes no more memory than a small one."""

    file: StudyFile
    size: int
    subjects: Callable[[], Iterable[Subject]]
    records: Records | None = None
    motions_digest: str = ""

    def count(self, limit: int | None = None) -> int:
        return min(self.size, limit or self.size) * len(self.file.codes) * len(self.file.methods)

    def cases(self, limit: int | None = None) -> Iterator[StudyCase]:
        file, versions = self.file, installed_versions()
        for subject in itertools.islice(self.subjects(), limit):
            for code, method in itertools.product(file.codes, file.methods):
                shaken = self.records is not None and _accepts(method, file.model, True)
                options = code, method, file.model, file.samples is not None
                key = digest(subject.fingerprint, options, self.motions_digest * shaken, versions)
                yield StudyCase(key, subject, *options, self.records if shaken else None, versions, file.time_limit)


def _accepts(method: str, model: str, has_records: bool) -> bool:
    try:
        check_choices(method, model, has_records)
    except InputError:
        return False
    return True


def read_study(given: str | os.PathLike[str] | Mapping[str, object]) -> Study:
    """Paths in a file start from its folder, and those in a mapping from the current one. Raises `InputError`."""
    if isinstance(given, Mapping):
        return _Reader(given, Source(), None).study()
    data, source = read_yaml(given)
    return _Reader(data, source, Path(given)).study()


class _Reader:
    def __init__(self, data: object, source: Source, path: Path | None) -> None:
        self.source, self.path, self.root = source, path, path.parent if path else Path()
        file, slips = attempt(StudyFile, data, source)
        self.faults = [slip.fault for slip in slips]
        # The keys that are sound are still checked against each other and the disk.
        self.bad = {key[0] for slip in slips for key in (slip.fault.key, slip.meant) if key}
        if file is None and isinstance(data, Mapping):
            rest = {key: value for key, value in data.items() if key not in self.bad}
            file, _ = attempt(StudyFile, rest | {"format": 1}, source)
        if file is None:
            raise source.refuse(self.faults)
        self.file: StudyFile = file
        self.codes: list[str] = []

    def study(self) -> Study:
        self._check_choices()
        self._check_keys()
        file = self.file
        size = 0
        subjects: Callable[[], Iterable[Subject]] = tuple
        base: Description | None = None
        if file.folder is not None:
            paths = self._files(self.root / file.folder)
            size, subjects = len(paths), lambda: map(file_subject, paths)
        if file.building is not None:
            for code in self.codes:
                with self._noting(("building",)):
                    base = load_building(self.root / file.building, code=code)
        if (file.archetype is not None or file.grid is not None) and not self.bad & {"archetype", "grid"}:
            grid = Grid(file.archetype or {}, file.grid or {})
            faults, sound = grid.check()
            self.faults += faults
            self._check_sites(sound)
            if file.samples and sound:
                with self._noting(("archetype",)):
                    base = building_of(sound[0])
            size, subjects = 0 if faults else len(grid), lambda: grid
        if file.samples and base and base.materials is None:
            self.faults.append(Fault(("building",), "has no concrete or bars to sample; expected a concrete frame"))
        if (samples := file.samples) and base:
            text = base.model_dump_json(by_alias=True, exclude_none=True)
            size, subjects = samples.count, lambda: (sample_subject(text, samples, n + 1) for n in range(samples.count))
        motions = None
        with self._noting(("records",)):
            motions = self._motions()
        if self.faults or self.source.faults:
            raise self.source.refuse(self.faults)
        return Study(file, size, subjects, motions, _motions_digest(motions))

    @contextmanager
    def _noting(self, key: Key) -> Iterator[None]:
        """A fault of another file keeps its place; any other goes to this key."""
        try:
            yield
        except InputError as error:
            self.faults += [fault if fault.place else replace(fault, key=key) for fault in error.faults]

    def _check_choices(self) -> None:
        file = self.file
        for index, code in enumerate(() if "codes" in self.bad else file.codes):
            with self._noting(("codes", index)):
                self.codes.append(edition_named(code).name)
        before = len(self.faults)
        with self._noting(("model",)):
            check_model_name(file.model)
        model = file.model if len(self.faults) == before else "hinge"
        for index, method in enumerate(file.methods):
            if method not in METHODS:
                self.faults.append(Fault(("methods", index), f"{method!r} is unknown; {suggestion(method, METHODS)}"))
            elif file.records is None or not _accepts(method, model, True):
                with self._noting(("methods", index)):
                    check_choices(method, model, False)
        for word, names in (("codes", file.codes), ("methods", file.methods)):
            if len(set(names)) < len(names):
                self.faults.append(Fault((word,), "has a name twice; expected each once"))

    def _check_keys(self) -> None:
        given = {word for word in StudyFile.model_fields if word in self.bad or getattr(self.file, word) is not None}
        sources = [word for word in _SOURCES if word in given or (word == "archetype" and "grid" in given)]
        if len(sources) != 1:
            got = " and ".join(sources) or "none"
            self.faults.append(Fault(tuple(sources[1:2]), f"expected one of {', '.join(_SOURCES)}, got {got}"))
        if "building" in given and "samples" not in given:
            self.faults.append(Fault(("samples",), "missing; expected what to vary in the building"))
        if "samples" in given and given & {"folder", "grid"}:
            self.faults.append(Fault(("samples",), "are drawn around one building; expected no folder or grid"))
        if self.file.samples:
            self.faults += _sample_faults(self.file.samples)

    def _check_sites(self, archetypes: list[Archetype]) -> None:
        for archetype, edition in itertools.product(archetypes, map(edition_named, self.codes)):
            site = archetype.site.for_regulation()
            try:
                edition.classes.knowledge_factor(archetype.knowledge, archetype.use)
                for target in edition.classes.targets(site, archetype.use, sum(archetype.heights)):
                    edition.spectra.spectrum(site, target.hazard)
            except RegulationError as error:
                self.faults.append(Fault(("archetype", *error.key), error.message))

    def _files(self, folder: Path) -> list[Path]:
        try:
            found = sorted(path for path in folder.iterdir() if path.suffix.lower() in _SUFFIXES)
        except (OSError, ValueError) as error:
            self.faults.append(Fault(("folder",), f"{folder} cannot be read: {getattr(error, 'strerror', error)}"))
            return []
        own = self.path and self.path.resolve()
        # Hidden files and Excel's lock files are not buildings. A broken link is one that cannot be read.
        paths = [path for path in found if path.name[0] not in ".~" and (path.is_file() or not path.exists())]
        if not (paths := [path for path in paths if Path(os.path.realpath(path)) != own]):
            self.faults.append(Fault(("folder",), f"{folder} has no building; expected {', '.join(_SUFFIXES)} files"))
        return paths

    def _motions(self) -> Records | None:
        if (records := self.file.records) is None:
            return None
        return records if records == ARTIFICIAL else read_records(self.root / records)


def _sample_faults(samples: Samples) -> Iterator[Fault]:
    varied = {key: given for key in SAMPLED if (given := getattr(samples, key))}
    if not varied:
        yield Fault(("samples",), f"nothing varies; expected at least one of {', '.join(SAMPLED)}")
    for key, given in varied.items():
        low, high = SAMPLED[key]
        for word in ("mean", "min", "max"):
            if (value := getattr(given, word)) and not low <= value <= high:
                unit = "mm" if key == "tie_spacing" else "MPa"
                yield Fault(("samples", key, word), f"expected {low:g} to {high:g} {unit}, got {value:g}")


def _motions_digest(records: Records | None) -> str:
    if records is None or (motions := GroundMotions.of(records)).records is None:
        return ARTIFICIAL
    return digest(
        [
            (record.name, motion.dt, hashlib.sha256(motion.acceleration.tobytes()).hexdigest())
            for record in motions.records
            for motion in record.components
        ]
    )
