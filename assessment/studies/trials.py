"""Assessing several versions of one building side by side, so that one that fails loses none of the others."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from assessment.methods.catalogue import check_choices
from assessment.methods.ground_motions import ARTIFICIAL, Records
from assessment.methods.structure import Progress, no_progress
from assessment.procedure import assess
from assessment.records.folder import read_records
from assessment.result import Result
from assessment.studies.inline import inline_workers
from model_builders.description.building import Description
from model_builders.description.faults import Fault, InputError
from model_builders.opensees.library import OpenSeesUnavailableError
from model_builders.opensees.workers import Task, WorkerDiedError, Workers
from model_builders.retrofit.amounts import Quantities, quantities
from model_builders.retrofit.options import AS_IT_IS, Option
from model_builders.retrofit.options_draft import Draft
from regulation.messages import Message, joined


@dataclass(frozen=True)
class Settings:
    """What every assessment of a comparison shares."""

    code: str
    method: str
    model: str
    records: Records | None
    runs_directory: str | Path | None

    def checked(self) -> "Settings":
        """These settings with any folder of ground motions read, once for all. Raises `InputError` for a bad choice."""
        check_choices(self.method, self.model, self.records is not None)
        is_folder = isinstance(self.records, str | Path) and self.records != ARTIFICIAL
        return replace(self, records=read_records(str(self.records))) if is_folder else self


@dataclass(frozen=True, eq=False)
class Trial:
    """A draft and its assessment. With no `result`, the draft was refused or `failure` says what went wrong."""

    draft: Draft
    used: Quantities | None = None
    result: Result | None = None
    failure: Message | None = None

    @property
    def passes(self) -> bool:
        """Whether the draft was assessed, and meets the target."""
        return self.result is not None and self.result.meets_target


def as_it_is(building: Description, code: str) -> Draft:
    """The draft of the building before any retrofit."""
    return unchanged(building, code, AS_IT_IS)


def unchanged(building: Description, code: str, name: str) -> Draft:
    """A draft that does nothing to the building. Its progress is shown under `name`."""
    return Draft(Option.model_construct(name=name, measures=()), building, building, code)


def run_trials(
    drafts: Sequence[Draft], settings: Settings, workers: Workers, progress: Progress, stage: str, margin: bool = True
) -> list[Trial]:
    """Carry out and assess each draft. `stage` names the work in `progress`, and `margin` is that of `assess`.

    Each worker runs whole assessments, as the checks take about as long as the analyses. One assessment alone, or time
    histories, keep the workers busier with their own analyses.
    """
    found: Sequence[Trial | WorkerDiedError | None] = [None] * len(drafts)
    if len(drafts) > 1 and settings.method != "history":
        tasks = [Task(_in_worker, (draft, settings, margin)) for draft in drafts]
        found = workers.run_all(tasks, lambda done, total: progress(stage, done, total))

    def apart(draft: Draft) -> Trial:
        # An analysis that ended its worker now costs only its own case.
        def named(part: str, done: int, total: int) -> None:
            progress(joined([draft.option.name, part], ": "), done, total)

        return _trial(draft, settings, margin, workers, named)

    return [one if isinstance(one, Trial) else apart(draft) for draft, one in zip(drafts, found, strict=True)]


def _trial(draft: Draft, settings: Settings, margin: bool, workers: Workers, progress: Progress) -> Trial:
    used = None
    try:
        draft = draft.advanced(lambda building: None)
        if draft.faults:
            return Trial(draft)
        used = quantities(draft.original, draft.building, settings.code)
        result = assess(draft.building, **vars(settings), margin=margin, jobs=workers, progress=progress)
    except (OpenSeesUnavailableError, OSError):
        raise
    except InputError as error:
        if not draft.option.measures and draft.building == draft.original:
            raise
        return Trial(replace(draft, faults=tuple(Fault((), fault.message) for fault in error.faults)))
    except Exception as error:
        failure = Message("The analysis failed: {kind}: {why}", kind=type(error).__name__, why=error)
        return Trial(draft, used, failure=failure)
    return Trial(draft, used, result)


def _in_worker(draft: Draft, settings: Settings, margin: bool) -> Trial:
    trial = _trial(draft, settings, margin, inline_workers(), no_progress)
    if trial.result:
        return replace(trial, result=trial.result.without_structure())  # which is large
    return trial
