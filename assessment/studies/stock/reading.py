"""From a study file to its cases, or to all of its faults at once."""

import hashlib
import itertools
import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial, reduce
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
from model_builders.description.spelling import respelt
from model_builders.description.validation import attempt
from model_builders.opensees.builder import check_model_name
from model_builders.readers.yaml_file import read_yaml
from model_builders.structures import edition_named
from regulation import RegulationError
from regulation.messages import Message
from regulation.messages.os_errors import os_reason

_SUFFIXES = (".yaml", ".yml", ".xlsx")
_SOURCES = ("folder", "building", "archetype")


@dataclass(frozen=True)
class Study:
    """A checked study of `size` buildings. They are made one at a time, so that a large study takes little memory."""

    file: StudyFile
    size: int
    subjects: Callable[[], Iterable[Subject]]
    records: Records | None = None
    motions_digest: str = ""

    def count(self, limit: int | None = None) -> int:
        """The number of cases, of all the buildings or of the first `limit`."""
        return min(self.size, limit or self.size) * len(self.file.codes) * len(self.file.methods)

    def cases(self, limit: int | None = None) -> Iterator[StudyCase]:
        """Each building, or each of the first `limit`, under every code and method."""
        file = self.file
        versions = installed_versions()
        for subject in itertools.islice(self.subjects(), limit):
            for code, method in itertools.product(file.codes, file.methods):
                shaken = self.records is not None and _accepts(method, file.model, True)
                yield StudyCase(
                    subject,
                    code,
                    method,
                    file.model,
                    every_level=file.samples is not None,
                    records=self.records if shaken else None,
                    motions_digest=self.motions_digest if shaken else "",
                    versions=versions,
                    time_limit=file.time_limit,
                )


def _accepts(method: str, model: str, has_records: bool) -> bool:
    try:
        check_choices(method, model, has_records)
    except InputError:
        return False
    return True


def read_study(given: str | os.PathLike[str] | Mapping[str, object]) -> Study:
    """Read and check a study file, or a mapping laid out like one. Raises `InputError` with all its faults.

    Paths in a file start from its folder, and those in a mapping from the current one.
    """
    if isinstance(given, Mapping):
        return _Reader(given, Source(), None).study()
    data, source = read_yaml(given)
    return _Reader(data, source, Path(given)).study()


class _Reader:
    """Gathers the faults of a study while it finds the buildings."""

    def __init__(self, data: object, source: Source, path: Path | None) -> None:
        data, source = respelt(StudyFile, data, source, trusts_points=True)
        self.source = source
        self.path = path
        self.root = path.parent if path else Path()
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
        """The study, if nothing is wrong with it. Raises `InputError`."""
        self._check_choices()
        self._check_keys()
        file = self.file
        size = 0
        subjects: Callable[[], Iterable[Subject]] = tuple
        base: Description | None = None
        if file.folder is not None:
            paths = self._files(self.root / file.folder)
            size = len(paths)
            subjects = partial(map, file_subject, paths)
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
            size = 0 if faults else len(grid)
            subjects = partial(iter, grid)
        if file.samples and base and base.materials is None:
            self._fault(("building",), Message("has no concrete or bars to sample; expected a concrete frame"))
        if file.samples and base:
            size = file.samples.count
            subjects = partial(_sampled, base.model_dump_json(by_alias=True, exclude_none=True), file.samples)
        motions = None
        with self._noting(("records",)):
            motions = self._motions()
        if self.faults or self.source.faults:
            raise self.source.refuse(self.faults)
        return Study(file, size, subjects, motions, _motions_digest(motions))

    def _fault(self, key: Key, message: Message) -> None:
        self.faults.append(Fault(key, message))

    @contextmanager
    def _noting(self, key: Key) -> Iterator[None]:
        """Note the faults that the block raises. One of another file keeps its place; any other goes to `key`."""
        try:
            yield
        except InputError as error:
            self.faults += [fault if fault.place else replace(fault, key=key) for fault in error.faults]

    def _check_choices(self) -> None:
        file = self.file
        if "codes" not in self.bad:
            for index, code in enumerate(file.codes):
                with self._noting(("codes", index)):
                    self.codes.append(edition_named(code).name)
        before = len(self.faults)
        with self._noting(("model",)):
            check_model_name(file.model)
        model = file.model if len(self.faults) == before else "hinge"
        for index, method in enumerate(file.methods):
            if method not in METHODS:
                hint = suggestion(method, METHODS)
                self._fault(("methods", index), Message("{given!r} is unknown; {hint}", given=method, hint=hint))
            elif file.records is None or not _accepts(method, model, True):
                with self._noting(("methods", index)):
                    check_choices(method, model, False)
        for word, names in (("codes", file.codes), ("methods", file.methods)):
            if len(set(names)) < len(names):
                self._fault((word,), Message("has a name twice; expected each once"))

    def _check_keys(self) -> None:
        given = {word for word in StudyFile.model_fields if word in self.bad or getattr(self.file, word) is not None}
        sources = [word for word in _SOURCES if word in given or (word == "archetype" and "grid" in given)]
        if not sources:
            self._fault((), Message("expected one of {keys}, got none", keys=_SOURCES))
        elif len(sources) > 1:
            got = reduce(lambda others, last: Message("{others} and {last}", others=others, last=last), sources)
            self._fault((sources[1],), Message("expected one of {keys}, got {given}", keys=_SOURCES, given=got))
        if "building" in given and "samples" not in given:
            self._fault(("samples",), Message("missing; expected what to vary in the building"))
        if "samples" in given and given & {"folder", "grid"}:
            self._fault(("samples",), Message("are drawn around one building; expected no folder or grid"))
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
                self._fault(("archetype", *error.key), error.message)

    def _files(self, folder: Path) -> list[Path]:
        try:
            found = sorted(path for path in folder.iterdir() if path.suffix.lower() in _SUFFIXES)
        except (OSError, ValueError) as error:
            why = os_reason(error) if isinstance(error, OSError) else error
            self._fault(("folder",), Message("{folder} cannot be read: {why}", folder=folder, why=why))
            return []
        own = self.path and self.path.resolve()
        # Hidden files and Excel's lock files are not buildings. A broken link is one that cannot be read.
        paths = [path for path in found if path.name[0] not in ".~" and (path.is_file() or not path.exists())]
        paths = [path for path in paths if Path(os.path.realpath(path)) != own]
        if not paths:
            message = Message("{folder} has no building; expected {suffixes} files", folder=folder, suffixes=_SUFFIXES)
            self._fault(("folder",), message)
        return paths

    def _motions(self) -> Records | None:
        if (records := self.file.records) is None:
            return None
        return records if records == ARTIFICIAL else read_records(self.root / records)


def _sampled(base: str, samples: Samples) -> Iterator[Subject]:
    for number in range(1, samples.count + 1):
        yield sample_subject(base, samples, number)


def _sample_faults(samples: Samples) -> Iterator[Fault]:
    varied = {key: given for key in SAMPLED if (given := getattr(samples, key))}
    if not varied:
        yield Fault(("samples",), Message("nothing varies; expected at least one of {keys}", keys=SAMPLED))
    for key, given in varied.items():
        low, high = SAMPLED[key]
        for word in ("mean", "min", "max"):
            if (value := getattr(given, word)) and not low <= value <= high:
                unit = "mm" if key == "tie_spacing" else "MPa"
                message = Message(
                    "expected {low:g} to {high:g} {unit}, got {given:g}", low=low, high=high, unit=unit, given=value
                )
                yield Fault(("samples", key, word), message)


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
