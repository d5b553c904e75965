"""Running a study: what is stored is reused, and whatever finishes is stored at once."""

import os
import time
from collections import Counter
from collections.abc import Iterator, Mapping
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import dataclass
from pathlib import Path

from assessment.files import check_writable
from assessment.findings.stored import installed_versions
from assessment.methods.structure import Progress, no_progress
from assessment.studies.stock.engines import Answer, Engine, engine_for
from assessment.studies.stock.evaluation import Failed, Row
from assessment.studies.stock.outdated import count_outdated
from assessment.studies.stock.reading import Study, read_study
from assessment.studies.stock.results import PAGE, STUDY_FILES, StudyResult
from assessment.studies.stock.store import Store
from assessment.studies.stock.tables import summary_table
from model_builders.description.faults import refusal
from regulation.messages import Message, counted
from regulation.terms import UNDETERMINED

_STAGE = Message("Assessing")
_WAKE = 5.0  # s; a wait with no end cannot be interrupted on Windows


def run_study(
    study: str | os.PathLike[str] | Mapping[str, object],
    out: str | Path,
    *,
    limit: int | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> StudyResult:
    """Run a study file, or a mapping laid out like one, and write its tables and page into the folder `out`.

    Cases that `out` holds from an earlier run of this version are reused. `limit` takes only the first buildings,
    `jobs` caps the cases that run at once, and `scheduler` is the address of a Dask scheduler. A bad study raises
    `InputError`; a bad building is a failed row.
    """
    if limit is not None and limit < 1:
        raise refusal("limit", Message("expected 1 or more, got {given}", given=limit))
    result = run_cases(read_study(study), Path(out), limit, jobs, scheduler, progress or no_progress)
    result.write(out)
    return result


def run_cases(
    study: Study,
    out: Path,
    limit: int | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: Progress = no_progress,
) -> StudyResult:
    """Run the cases of a study that has been read, storing each under `out`. It writes no table and no page."""
    check_writable(out, STUDY_FILES)
    began = time.monotonic()
    store = Store(out / "cases")
    run = _Run(store, study.count(limit), progress)
    with engine_for(jobs, scheduler) as engine:
        outdated = count_outdated(study, limit, store, out / PAGE)
        if outdated:
            stage = counted(
                "Running {count} stored case again, as another version computed it",
                "Running {count} stored cases again, as another version computed them",
                outdated,
            )
            progress(stage, 0, 1)
        run.complete(study, limit, engine)
    summary, messages = summary_table(run.rows())
    return StudyResult(
        study.file,
        summary,
        done=run.counts["done"],
        reused=run.counts["reused"],
        failed=run.counts["failed"],
        seconds=time.monotonic() - began,
        outdated=outdated,
        messages=messages,
    )


@dataclass(frozen=True, slots=True)
class _Line:
    """What is kept of a case while the study runs; its results wait on disk."""

    key: str
    heading: Row


class _Run:
    """One pass over the cases of a study."""

    def __init__(self, store: Store, total: int, progress: Progress) -> None:
        self.store = store
        self.total = total
        self.progress = progress
        self.counts = Counter[str]()
        self._versions = installed_versions()
        self._lines: list[_Line] = []
        self._failures: dict[int, Message] = {}
        self._pending: dict[Future[Answer], int] = {}

    def complete(self, study: Study, limit: int | None, engine: Engine) -> None:
        """Run every case that the store lacks, and wait until each has ended."""
        room = engine.room()
        fresh: set[str] = set()
        for number, case in enumerate(study.cases(limit)):
            key = case.key
            names: Row = {"building": case.subject.name, "code": case.code, "method": case.method}
            self._lines.append(_Line(key, names | dict(case.subject.parameters)))
            # Two files that say the same are both this run's work, whichever ends first.
            if key not in fresh and self.store.has(key):
                self.counts["reused"] += 1
                continue
            if not fresh:
                self.progress(_STAGE, self.counts.total(), self.total)
            fresh.add(key)
            while len(self._pending) >= room:
                self._collect(engine, _WAKE)
                room = engine.room()
            self._pending[engine.submit(case)] = number
            self._collect(engine, 0)
        while self._pending:
            self._collect(engine, _WAKE)

    def _collect(self, engine: Engine, seconds: float) -> None:
        for future in wait(self._pending, seconds, FIRST_COMPLETED).done:
            number = self._pending.pop(future)
            answer = engine.answer(future)
            if isinstance(answer, Failed):
                self._failures[number] = answer.reason
                self.counts["failed"] += 1
            else:
                self.store.save(self._lines[number].key, answer, self._versions)
                self.counts["done"] += 1
            self.progress(_STAGE, self.counts.total(), self.total)

    def rows(self) -> Iterator[tuple[Row, list[Row]]]:
        """Each case's heading and results, in the study's order."""
        unknown: Row = {"performance": UNDETERMINED, "building_performance": UNDETERMINED, "meets_target": False}
        gone = Message("its stored result is gone")
        for number, line in enumerate(self._lines):
            rows = None if number in self._failures else self.store.load(line.key)
            yield line.heading, rows or [unknown | {"error": self._failures.get(number, gone)}]
