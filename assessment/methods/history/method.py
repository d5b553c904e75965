"""Runs a set of ground motions through the nonlinear model."""

from functools import cache, partial

import numpy as np

from assessment.checks.demands import Demand, Direction
from assessment.checks.finding import Finding
from assessment.checks.members import check_members
from assessment.findings.cases import Case, Run
from assessment.findings.levels import Governing
from assessment.methods.gravity import Failure, buckling, gravity_failure
from assessment.methods.history.conditions import hinge_conditions
from assessment.methods.history.demands import peak_states
from assessment.methods.history.shaking import shakings
from assessment.methods.history.store import RunStore
from assessment.methods.method import Job, Outcome
from assessment.methods.pushover import Pushover
from assessment.methods.remeshing import run_with_enough_hinges
from assessment.methods.structure import Structure
from model_builders.opensees.beam_mesh import Sites
from model_builders.opensees.builder import CYCLIC_MODELS, build_model
from model_builders.opensees.history import Peaks, Shaking, shake
from model_builders.opensees.model import Model
from model_builders.opensees.workers import Task, WorkerDiedError
from regulation.messages import Message, joined, message_of
from regulation.terms import UNDETERMINED

Results = dict[Message, Peaks | WorkerDiedError]  # by the run's name


def run(job: Job) -> Outcome:
    """Time history under each earthquake level. Its margin is that of a pushover."""
    structure, frame = job.structure, job.structure.frame
    assert job.ground_motions
    job.progress(Message("Choosing the ground motions"), 0, 1)
    hazards = [target.hazard for target in job.targets]
    chosen = {h: job.ground_motions.select(structure, frame.edition.spectra.spectrum(frame.site, h)) for h in hazards}
    inputs = {
        (hazard, name): shaking
        for hazard in hazards
        if structure.loaded_modes(structure.gravity_factors(hazard))
        for record in chosen[hazard].records
        for name, shaking in shakings(structure, record).items()
    }
    store = RunStore(job.runs_directory)
    outdated = store.count_of_other_versions()
    hinges, model_of = dict.fromkeys(inputs, Sites()), cache(partial(cyclic_model, structure))

    def run_all(names: list[tuple[str, Message]]) -> list[Peaks | WorkerDiedError]:
        return list(
            _run_all(job, store, {name: (model_of(name[0], hinges[name]), inputs[name]) for name in names}).values()
        )

    results = run_with_enough_hinges(frame, hinges, run_all)
    findings = {
        hazard: _findings(job, hazard, {n: r for (h, n), r in results.items() if h == hazard}, len(one.records))
        for hazard, one in chosen.items()
    }
    sets = {(hazard, "building"): one.summary for hazard, one in chosen.items()}
    notes = [note for hazard, own in findings.items() for note in _early_ends(hazard, own[0].case.runs)]
    if outdated and store.runs_added:
        notes.append(
            Message(
                "Runs that another version of mevcut had stored were not used, and were computed again: {count}.",
                count=outdated,
            )
        )
    every = [one for level in findings.values() for one in level]
    conditions = hinge_conditions(frame, every) if structure.model == "hinge" else []
    return Outcome(findings, conditions, notes, sets, Pushover(job).scalable() if job.margin else None)


def _early_ends(hazard: str, runs: tuple[Run, ...]) -> list[Message]:
    short = [
        Message("{record} ({outcome:word}: {why})", record=one.record, outcome=one.outcome, why=one.stopped)
        for one in runs
        if one.outcome != "finished"
    ]
    if not short:
        return []
    note = Message(
        "Under {hazard:hazard}, {count} of {total} runs ended early, and count with their peaks until then: {runs}.",
        hazard=hazard,
        count=len(short),
        total=len(runs),
        runs=joined(short, "; "),
    )
    return [note]


def cyclic_model(structure: Structure, hazard: str, hinges: Sites = frozenset()) -> Model:
    """The model that is shaken, with `hinges` in its beams beside the likely ones."""
    members, gravity = CYCLIC_MODELS[structure.model], structure.gravity_factors(hazard)
    return build_model(structure.mesh(gravity, hinges), members, structure.stiffness, gravity)


def _run_all(
    job: Job, store: RunStore, inputs: dict[tuple[str, Message], tuple[Model, Shaking]]
) -> dict[tuple[str, Message], Peaks | WorkerDiedError]:
    keys = {name: store.key(*arguments) for name, arguments in inputs.items()}
    kept = {name: peaks for name, key in keys.items() if (peaks := store.get(key))}
    # The longest first, so that no worker is left alone with one at the end.
    missing = sorted(
        (name for name in inputs if name not in kept), key=lambda name: -inputs[name][1].accelerations.size
    )
    found = job.workers.run_all(
        [Task(shake, inputs[name]) for name in missing],
        lambda done, _: job.progress(Message("Shaking"), len(kept) + done, len(inputs)),
        lambda index, peaks: store.put(keys[missing[index]], peaks),
    )
    results = {**kept, **dict(zip(missing, found, strict=True))}
    return {name: results[name] for name in inputs}


def _findings(job: Job, hazard: str, results: Results, records: int) -> list[Finding]:
    structure, frame, edition = job.structure, job.structure.frame, job.structure.frame.edition
    ways, peaks = [Direction(axis, 0) for axis in frame.axes], [r for r in results.values() if isinstance(r, Peaks)]
    if failure := _failure(structure, results, peaks):
        return [failure.finding(frame, way) for way in ways]
    statistic = partial(edition.record_rules.combine, records=records)
    gravity, factors = peaks[0].gravity, structure.gravity_factors(hazard)
    kinds = CYCLIC_MODELS[structure.model].strain_kinds
    demands = [Demand(name, state, gravity, factors, kinds) for name, state in peak_states(peaks, statistic).items()]
    findings = []
    for way in ways:
        runs = tuple(_run(name, result, way.axis) for name, result in results.items())
        collapsed, stalled = ([one.record for one in runs if one.outcome == how] for how in ("collapsed", "stalled"))
        incomplete = None
        if stalled:
            incomplete = Message(
                "{count} of {total} runs stalled ({runs:some})", count=len(stalled), total=len(runs), runs=stalled
            )
        why = Message(
            "The building collapses in {count} of {total} runs ({runs:some}).",
            count=len(collapsed),
            total=len(runs),
            runs=collapsed,
        )
        case = Case(
            direction=str(way),
            performance=UNDETERMINED,
            reached=not (stalled or collapsed),
            stopped=incomplete,
            period_s=float(structure.modes.periods[structure.modes.dominant(way.axis)]),
            target_roof_m=float(statistic(np.array([one.roof_m for one in runs if one.roof_m is not None]))),
            drift_ratios=tuple(statistic(np.array([one.drift_ratios[:, way.axis] for one in peaks])).tolist()),
            runs=runs,
        )
        carried = np.linalg.norm(demands[0].state.shear[:, 0] * frame.plan_axes[:, :, way.axis], axis=1)
        governing = Governing(clause=edition.clauses.collapse, why=why) if collapsed else None
        findings.append(Finding(case, check_members(frame, way, demands, carried, job.joints), incomplete, governing))
    return findings


def _failure(structure: Structure, results: Results, peaks: list[Peaks]) -> Failure | None:
    if not results:
        return buckling(structure)
    if not peaks:
        return Failure(Message("the OpenSees process ended in every run"))
    return gravity_failure(structure, peaks[0].gravity, peaks[0].gravity_carried, peaks[0].stopped)


def _run(name: Message, result: Peaks | WorkerDiedError, axis: int) -> Run:
    if isinstance(result, WorkerDiedError):
        return Run(record=name, outcome="stalled", stopped=message_of(result))
    start = result.gravity.floors[-1, axis]
    return Run(
        record=name,
        outcome="collapsed" if result.collapsed else "stalled" if result.stopped else "finished",
        stopped=Message("{why}, at {time:.1f} s", why=result.stopped, time=result.time) if result.stopped else None,
        roof_m=float(max(result.highest.floors[-1, axis] - start, start - result.lowest.floors[-1, axis])),
        drift_ratio=float(result.drift_ratios[:, axis].max()),
        base_shear_kN=float(result.base_shear[axis]),
    )
