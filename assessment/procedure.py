"""From a building to a verdict."""

from dataclasses import replace
from pathlib import Path

from assessment.checks.demands import directions
from assessment.checks.performance import rank
from assessment.checks.rows import join
from assessment.checks.unchecked import unchecked_parts
from assessment.checks.verdict import Finding, level_verdict
from assessment.masonry.procedure import assess_masonry
from assessment.methods import linear, multimode, pushover
from assessment.methods.gravity import gravity_conditions
from assessment.methods.ground_motions import GroundMotions, Records
from assessment.methods.history import method as history
from assessment.methods.margin import find_margins
from assessment.methods.method import Job, Method, Outcome, infill_conditions
from assessment.methods.precast import hall
from assessment.methods.regularity import measure_regularity
from assessment.methods.scope import floor_conditions, main_measure_conditions, omission_conditions
from assessment.methods.steel import check_steel_choices, steel_conditions, steel_warnings
from assessment.methods.structure import Progress, no_progress, prepare
from assessment.model_notes import model_notes
from assessment.reconciling import is_at_its_worst, with_infills_alone, without_contrary_margins, worse_of
from assessment.result import Case, Margin, ModeRecord, Result, is_indicative
from model_builders.building import Building
from model_builders.description.building import Description
from model_builders.description.faults import refusal, suggestion
from model_builders.description.masonry import MASONRY_OPTIONS
from model_builders.description.steel_scope import CONCRETE_OPTIONS
from model_builders.frame.frame import Frame
from model_builders.frame.survey import assumed_reinforcement, survey_warnings
from model_builders.frame.unbuildable import unbuildable
from model_builders.opensees.builder import check_model_name
from model_builders.opensees.stalling import StalledError
from model_builders.opensees.workers import WorkerDiedError, Workers, workers_for
from model_builders.retrofit.plain_infills import without_plain_infills
from model_builders.structures import frame_of, gravity_factors, targets_of
from regulation import DEFAULT_CODE
from regulation.terms import UNDETERMINED, Condition, Irregularity, Target
from regulation.units import MPA

METHODS: dict[str, Method] = {
    "pushover": pushover.fixed,
    "adaptive": pushover.adaptive,
    "multimode": multimode.run,
    "history": history.run,
    **linear.METHODS,
}
_MODES_KEPT = 12


def assess(
    building: Description,
    *,
    code: str = DEFAULT_CODE,
    method: str | None = None,
    model: str | None = None,
    records: Records | None = None,
    runs_directory: str | Path | None = None,
    margin: bool = True,
    jobs: int | Workers | None = None,
    progress: Progress | None = None,
) -> Result:
    """Assess a building under every earthquake level that its class requires.

    Bad input raises `InputError` before any analysis. An analysis that cannot finish gives `undetermined`.
    By default `method` is pushover and `model` hinge; masonry has one of each, and takes no other.
    `records` is a folder of ground motions, the word `artificial`, or records that have been read. Finished time
    histories are kept in `runs_directory`, and not run again. `margin=False` saves the search for the margin.
    `jobs` caps the worker processes. `progress(stage, done, total)` is called as the work goes on.
    """
    if isinstance(building, Description) and building.system == "masonry":
        return assess_masonry(building, code, method, model, records is not None, margin)
    method, model = "pushover" if method is None else method, "hinge" if model is None else model
    check_choices(method, model, records is not None)
    progress = progress or no_progress
    kept = None if runs_directory is None else Path(runs_directory)
    with workers_for(jobs) as workers:
        progress("Building the model", 0, 1)
        frame = frame_of(building, code)
        frame.require_mass()
        targets = targets_of(frame)
        run = hall.method_for(frame, method, METHODS[method]) if frame.roof_beams else METHODS[method]
        check_steel_choices(frame, method, model)
        motions = None if records is None else GroundMotions.of(records)

        def analysed(version: Frame) -> Result:
            try:
                structure = prepare(version, model, workers)
            except (WorkerDiedError, StalledError) as error:
                return _result(version, method, model, targets, _nothing_found(version, targets, str(error)))
            job = Job(structure, targets, measure_regularity(structure), workers, progress, motions, kept, margin)
            return _judged(job, method, run(job))

        result = analysed(frame)
        has_plain_infills = any(infill.work is None for infill in frame.infills)
        if has_plain_infills and is_at_its_worst(result):
            result = with_infills_alone(result)
        elif has_plain_infills:
            progress("Building the model without its plain infills", 0, 1)
            result = worse_of(result, analysed(frame_of(without_plain_infills(building), code)))
    return without_contrary_margins(result)


def _judged(job: Job, method: str, outcome: Outcome) -> Result:
    """The result of one analysis, with its margins and with the conditions that hold whatever the method."""
    structure, targets, regularity, motions = job.structure, job.targets, job.regularity, job.ground_motions
    frame, model = structure.frame, structure.model
    building, edition = frame.building, frame.edition
    margins = _margins(frame, targets, outcome, job.progress) if job.margin else {}
    for (hazard, purpose), chosen in outcome.record_sets.items():
        label = f"Ground motions for {hazard}" + f" along {purpose}" * (purpose in ("X", "Y"))
        outcome.conditions.extend(replace(one, message=f"{label}: {one.message}") for one in chosen.conditions)
        outcome.notes.extend(f"{label}: {note}" for note in chosen.notes)
    if any(chosen.artificial for chosen in outcome.record_sets.values()):
        outcome.notes.append("The ground motions are artificial.")
    outcome.notes.extend(f"Left out of the ground motions: {why}" for why in (motions.skipped if motions else ()))
    outcome.conditions.extend(edition.conditions.model_conditions(frame.site, building.use, regularity))
    findings = [one for level in outcome.findings.values() for one in level]
    outcome.conditions.extend([*infill_conditions(frame, findings), *steel_conditions(frame, findings)])
    outcome.conditions.extend(Condition(one.clause, False, f"{one.sentence}.") for one in unbuildable(frame))
    outcome.conditions.extend([*gravity_conditions(structure), *floor_conditions(frame)])
    outcome.conditions.extend(main_measure_conditions(frame, findings))
    outcome.conditions.extend(omission_conditions(frame, method in linear.METHODS))
    modes = outcome.modes or tuple(
        ModeRecord(period_s=period, mass_ratio_x=x, mass_ratio_y=y)
        for period, (x, y) in zip(structure.modes.periods[:_MODES_KEPT], structure.modes.mass_ratios, strict=False)
    )
    return _result(
        frame, method, model, targets, outcome, modes, edition.conditions.irregularities(regularity), margins
    )


def check_choices(method: str, model: str, has_records: bool) -> None:
    if method not in METHODS:
        raise refusal("method", f"{method!r} is unknown; {suggestion(method, METHODS)}")
    check_model_name(model)
    if method == "multimode" and model != "hinge":
        raise refusal("model", "the multi-mode pushover goes from one plastic hinge to the next; expected hinge")
    if method == "history" and not has_records:
        raise refusal("records", "time history needs ground motions; expected a folder of them, or the word artificial")
    if has_records and method not in ("pushover", "adaptive", "history"):
        raise refusal("records", f"the {method} method takes no ground motions; expected pushover, adaptive or history")


def _margins(
    frame: Frame, targets: tuple[Target, ...], outcome: Outcome, progress: Progress
) -> dict[str, tuple[Margin, Margin]]:
    """By earthquake level: as the building stands, and with its brittle members strengthened."""
    margins = {}
    for target in targets if outcome.scalable else ():
        assert outcome.scalable
        progress("Finding the margin", 0, 1)
        margins[target.hazard] = find_margins(frame, target, outcome.scalable)
    return margins


def _nothing_found(frame: Frame, targets: tuple[Target, ...], why: str) -> Outcome:
    cases = [
        Case(direction=str(way), performance=UNDETERMINED, reached=False, stopped=why) for way in directions(frame.axes)
    ]
    return Outcome({target.hazard: [Finding(case, {}, why) for case in cases] for target in targets}, [])


def _result(
    frame: Frame,
    method: str,
    model: str,
    targets: tuple[Target, ...],
    outcome: Outcome,
    modes: tuple[ModeRecord, ...] = (),
    irregularities: tuple[Irregularity, ...] = (),
    margins: dict[str, tuple[Margin, Margin]] | None = None,
) -> Result:
    building, edition = frame.building, frame.edition
    verdicts = [
        level_verdict(frame, target, gravity_factors(frame, target.hazard), outcome.findings[target.hazard])
        for target in targets
    ]
    levels = tuple(
        verdict.level.model_copy(
            update={
                "record_sets": {
                    use: chosen for (at, use), chosen in outcome.record_sets.items() if at == target.hazard
                },
                "margin": margins[target.hazard][0] if margins else None,
                "margin_if_brittle_strengthened": margins[target.hazard][1] if margins else None,
            }
        )
        for target, verdict in zip(targets, verdicts, strict=True)
    )
    conditions = (*outcome.conditions, *(one for verdict in verdicts for one in verdict.conditions))
    rows = join([verdict.rows for verdict in verdicts])
    unchecked = unchecked_parts(frame, rows, sum(len(level.cases) for level in levels))
    result = Result(
        name=building.name,
        code=edition.name,
        method=method,
        model="elastic" if method in linear.METHODS else model,
        options=building.analysis.model_dump(
            exclude=MASONRY_OPTIONS | (set() if building.materials else CONCRETE_OPTIONS)
        )
        | dict(edition.fixed_options)
        | _values_used(frame),
        classes=edition.classes.classify(frame.site, building.use, frame.height),
        weight_kN=frame.weight,
        modes=modes,
        performance=max((level.performance for level in levels), key=lambda level: rank(edition, level)),
        meets_target=all(level.meets_target for level in levels),
        margin=min(standing.factor for standing, _ in margins.values()) if margins else None,
        indicative=is_indicative(conditions, unchecked),
        unchecked=unchecked,
        applicability=conditions,
        irregularities=irregularities,
        notes=(*model_notes(frame), *outcome.notes, *(note for verdict in verdicts for note in verdict.notes)),
        assumed=assumed_reinforcement(building),
        warnings=(*survey_warnings(frame), *steel_warnings(frame)),
        levels=levels,
        building=Building.of(building),
    )
    result._rows = rows
    result.__dict__["frame"] = frame
    return result


def _values_used(frame: Frame) -> dict[str, float | bool]:
    """The defaults that the code filled in."""
    building, edition = frame.building, frame.edition
    values = {
        "knowledge_factor": edition.classes.knowledge_factor(building.knowledge, building.use),
        "live_load_share": edition.loads.mass_factors(building.use).live,
        "orthogonal_share": edition.loads.ORTHOGONAL_SHARE,
    }
    if building.materials is None:
        return values
    makeup = frame.makeup()
    return values | {
        "fc_MPa": makeup.concrete / MPA,
        "fy_MPa": makeup.steel.yield_strength / MPA,
        "fu_MPa": makeup.steel.ultimate_strength / MPA,
        "ribbed": makeup.steel.ribbed,
        "fyw_MPa": makeup.ties.yield_strength / MPA,
        **{f"realisation_{kind}": ratio for kind, ratio in building.realisation},
    }
