"""Running a study: what is stored is reused, and whatever finishes is stored at once."""

import os
import time
from collections import Counter
from collections.abc import Iterator, Mapping
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import dataclass
from pathlib import Path

from assessment.files import check_writable
from assessment.methods.structure import Progress, no_progress
from assessment.studies.stock.engines import Answer, Engine, engine_for
from assessment.studies.stock.evaluation import Failed, Row
from assessment.studies.stock.reading import Study, read_study
from assessment.studies.stock.results import STUDY_FILES, StudyResult, summary_table
from assessment.studies.stock.store import Store
from model_builders.description.faults import refusal
from regulation.terms import UNDETERMINED

_STAGE = "Assessing"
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

    Cases that `out` holds from an earlier run are reused. `limit` takes only the first buildings, `jobs` caps the
    cases that run at once, and `scheduler` is the address of a Dask scheduler. A bad study raises `InputError`; a bad
    building is a failed row.
    """
    if limit is not None and limit < 1:
        raise refusal("limit", f"expected 1 or more, got {limit}")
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
    check_writable(out, STUDY_FILES)
    began, run = time.monotonic(), _Run(Store(out / "cases"), study.count(limit), progress)
    with engine_for(jobs, scheduler) as engine:
        run.complete(study, limit, engine)
    done, reused, failed = (run.counts[word] for word in ("done", "reused", "failed"))
    summary = summary_table(run.rows())
    return StudyResult(study.file, summary, done, reused, failed, time.monotonic() - began)


@dataclass(frozen=True, slots=True)
class _Line:
    """What is kept of a case while the study runs; its results wait on disk."""

    key: str
    heading: Row


class _Run:
    def __init__(self, store: Store, total: int, progress: Progress) -> None:
        self.store, self.total, self.progress = store, total, progress
        self.counts = Counter[str]()
        self._lines: list[_Line] = []
        self._failures: dict[int, str] = {}
        self._pending: dict[Future[Answer], int] = {}

    def complete(self, study: Study, limit: int | None, engine: Engine) -> None:
        room, fresh = engine.room(), set[str]()
        for number, case in enumerate(study.cases(limit)):
            names: Row = {"building": case.subject.name, "code": case.code, "method": case.method}
            self._lines.append(_Line(case.key, names | dict(case.subject.parameters)))
            # Two files that say the same are both this run's work, whichever ends first.
            if case.key not in fresh and self.store.load(case.key):
                self.counts["reused"] += 1
                continue
            if not fresh:
                self.progress(_STAGE, self.counts.total(), self.total)
            fresh.add(case.key)
            while len(self._pending) >= room:
                self._collect(engine, _WAKE)
                room = engine.room()
            self._pending[engine.submit(case)] = number
            self._collect(engine, 0)
        while self._pending:
            self._collect(engine, _WAKE)

    def _collect(self, engine: Engine, seconds: float) -> None:
        for future in wait(self._pending, seconds, FIRST_COMPLETED).done:
            number, answer = self._pending.pop(future), engine.answer(future)
            if isinstance(answer, Failed):
                self._failures[number] = answer.reason
            else:
                self.store.save(self._lines[number].key, answer)
            self.counts["failed" if isinstance(answer, Failed) else "done"] += 1
            self.progress(_STAGE, self.counts.total(), self.total)

    def rows(self) -> Iterator[tuple[Row, list[Row]]]:
        """Each case's heading and results, in the study's order."""
        unknown: Row = {"performance": UNDETERMINED, "building_performance": UNDETERMINED, "meets_target": False}
        for number, line in enumerate(self._lines):
            rows = None if number in self._failures else self.store.load(line.key)
            yield line.heading, rows or [unknown | {"error": self._failures.get(number, "its stored result is gone")}]
