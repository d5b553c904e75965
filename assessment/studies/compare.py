"""Assessing a building as it is, and with each retrofit option."""

import os
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from assessment.methods.ground_motions import Records
from assessment.methods.structure import Progress, no_progress
from assessment.studies.comparison import Comparison
from assessment.studies.trials import Settings, Trial, as_it_is, run_trials, unchanged
from model_builders.description.building import Description
from model_builders.description.faults import Fault, refusal
from model_builders.opensees.workers import Workers, workers_for
from model_builders.readers.options_file import Retrofit, load_retrofit
from model_builders.retrofit.options_draft import Draft
from regulation import DEFAULT_CODE
from regulation.messages import Message
from regulation.terms import UNDETERMINED

if TYPE_CHECKING:
    import pandas as pd


def compare(
    path: str | os.PathLike[str],
    *,
    code: str = DEFAULT_CODE,
    method: str = "pushover",
    model: str = "hinge",
    records: Records | None = None,
    runs_directory: str | Path | None = None,
    jobs: int | Workers | None = None,
    progress: Progress | None = None,
) -> Comparison:
    """Assess the building of a retrofit file as it is, and with each option. The keywords are those of `assess`.

    A faulty file raises `InputError` before any analysis. An option that the code does not allow, or whose analysis
    cannot finish, gets a row that says so and does not meet the target.
    """
    settings = Settings(code, method, model, records, runs_directory).checked()
    with workers_for(jobs) as workers:
        return compare_options(load_retrofit(path, code), settings, workers, progress or no_progress)


def compare_options(retrofit: Retrofit, settings: Settings, workers: Workers, progress: Progress) -> Comparison:
    """Assess the building and its options, none twice. An option that chooses members by a result waits a round."""
    if not retrofit.drafts:
        message = Message("missing; expected options to compare, or run mevcut search")
        raise retrofit.source.refuse([Fault(("options",), message)])
    drafts = [as_it_is(retrofit.building, retrofit.code), *retrofit.drafts]
    trials: dict[str, Trial] = {}  # by the building, as JSON

    def assessed(building: Description) -> "pd.DataFrame | None":
        if (trial := trials.get(building.model_dump_json())) is None:
            return None
        if trial.result is None or trial.result.performance == UNDETERMINED or trial.result.members.empty:
            message = Message("the assessment that they are chosen by gave no zones; expected a choice by place")
            raise refusal("members", message)
        return trial.result.members

    stage = Message("Assessing the building and its options")
    while wanted := _not_assessed(drafts, trials):
        trials.update(zip(wanted, run_trials(list(wanted.values()), settings, workers, progress, stage), strict=True))
        drafts = [draft.advanced(assessed) for draft in drafts]
        stage = Message("Assessing the options chosen by result")
    return Comparison.of(retrofit, settings, [_trial_of(draft, trials) for draft in drafts])


def _not_assessed(drafts: list[Draft], trials: dict[str, Trial]) -> dict[str, Draft]:
    """Each building that a draft has come to or waits for, and that has no trial yet."""
    wanted: dict[str, Draft] = {}
    for draft in drafts:
        if draft.faults:
            continue
        building = draft.waits_for or draft.building
        key = building.model_dump_json()
        if key not in trials and key not in wanted:
            wanted[key] = replace(unchanged(draft.original, draft.code, draft.option.name), building=building)
    return wanted


def _trial_of(draft: Draft, trials: dict[str, Trial]) -> Trial:
    """The trial of a draft's building, which other drafts may share, under the draft's own name and measures."""
    if draft.faults:
        return Trial(draft)
    shared = trials[draft.building.model_dump_json()]
    return replace(shared, draft=replace(draft, faults=shared.draft.faults))
