"""Assessing a building as it is, and with each retrofit option."""

import os
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from assessment.methods.ground_motions import Records
from assessment.methods.structure import Progress, no_progress
from assessment.studies.comparison import Comparison
from assessment.studies.trials import Settings, Trial, run_trials, unchanged
from model_builders.description.building import Description
from model_builders.description.faults import Fault, refusal
from model_builders.opensees.workers import Workers, workers_for
from model_builders.readers.options_file import Retrofit, load_retrofit
from model_builders.retrofit.options import AS_IT_IS
from model_builders.retrofit.options_draft import Draft
from regulation import DEFAULT_CODE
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
    """In rounds, as an option that chooses members by a result must wait for it. No building is assessed twice."""
    if not retrofit.drafts:
        raise retrofit.source.refuse(
            [Fault(("options",), "missing; expected options to compare, or run mevcut search")]
        )
    drafts = [unchanged(retrofit.building, retrofit.code, AS_IT_IS), *retrofit.drafts]
    trials: dict[str, Trial] = {}

    def assessed(building: Description) -> "pd.DataFrame | None":
        if (trial := trials.get(building.model_dump_json())) is None:
            return None
        if trial.result is None or trial.result.performance == UNDETERMINED or trial.result.members.empty:
            raise refusal("members", "the assessment that they are chosen by gave no zones; expected a choice by place")
        return trial.result.members

    while True:
        wanted: dict[str, Draft] = {}
        for draft in (draft for draft in drafts if not draft.faults):
            building = draft.waits_for or draft.building
            if (key := building.model_dump_json()) not in trials:
                wanted.setdefault(
                    key, replace(unchanged(draft.original, draft.code, draft.option.name), building=building)
                )
        if not wanted:
            return Comparison.of(retrofit, settings, [_own(draft, trials) for draft in drafts])
        stage = "Assessing the options chosen by result" if trials else "Assessing the building and its options"
        trials.update(zip(wanted, run_trials(list(wanted.values()), settings, workers, progress, stage), strict=True))
        drafts = [draft.advanced(assessed) for draft in drafts]


def _own(draft: Draft, trials: dict[str, Trial]) -> Trial:
    if draft.faults:
        return Trial(draft)
    shared = trials[draft.building.model_dump_json()]
    return replace(shared, draft=replace(draft, faults=shared.draft.faults))
