"""From a building to a verdict."""

from assessment.checks.demands import directions
from assessment.checks.performance import rank
from assessment.checks.rows import join
from assessment.checks.verdict import Finding, level_verdict
from assessment.methods import linear, pushover
from assessment.methods.method import Job, Method, Outcome, infill_conditions
from assessment.methods.regularity import measure_regularity
from assessment.methods.structure import Progress, no_progress, prepare
from assessment.result import Case, ModeRecord, Result
from model_builders.description.building import Building
from model_builders.description.faults import refusal, suggestion
from model_builders.frame.frame import Frame
from model_builders.frame.survey import assumed_reinforcement, survey_warnings
from model_builders.loading import frame_of, gravity_factors, targets_of
from model_builders.opensees.builder import check_model_name
from model_builders.opensees.solver import StalledError
from model_builders.opensees.workers import WorkerDiedError, Workers, workers_for
from model_builders.sections.makeup import Makeup
from regulation import DEFAULT_CODE
from regulation.terms import UNDETERMINED, Irregularity, Target
from regulation.units import MPA

METHODS: dict[str, Method] = {"pushover": pushover.run, **linear.METHODS}
_MODES_KEPT = 12


def assess(
    building: Building,
    *,
    code: str = DEFAULT_CODE,
    method: str = "pushover",
    model: str = "hinge",
    jobs: int | Workers | None = None,
    progress: Progress | None = None,
) -> Result:
    """Assess a building under every earthquake level that its class requires.

    Bad input raises `InputError` before any analysis. An analysis that cannot finish gives `undetermined`.
    `jobs` caps the worker processes. `progress(stage, done, total)` is called as the work goes on.
    """
    if method not in METHODS:
        raise refusal("method", f"{method!r} is unknown; {suggestion(method, METHODS)}")
    check_model_name(model)
    progress = progress or no_progress
    with workers_for(jobs) as workers:
        progress("Building the model", 0, 1)
        frame = frame_of(building, code)
        edition, targets = frame.edition, targets_of(frame)
        try:
            structure = prepare(frame, model, workers)
        except (WorkerDiedError, StalledError) as error:
            return _result(frame, method, model, targets, _nothing_found(frame, targets, str(error)))
        regularity = measure_regularity(structure)
        outcome = METHODS[method](Job(structure, targets, regularity, workers, progress))
    outcome.conditions.extend(edition.model_conditions(frame.site, building.use, regularity))
    outcome.conditions.extend(infill_conditions(frame, [one for level in outcome.findings.values() for one in level]))
    modes = tuple(
        ModeRecord(period_s=period, mass_ratio_x=x, mass_ratio_y=y)
        for period, (x, y) in zip(structure.modes.periods[:_MODES_KEPT], structure.modes.mass_ratios, strict=False)
    )
    return _result(frame, method, model, targets, outcome, modes, edition.irregularities(regularity))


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
) -> Result:
    building, edition = frame.building, frame.edition
    verdicts = [
        level_verdict(frame, target, gravity_factors(frame, target.hazard), outcome.findings[target.hazard])
        for target in targets
    ]
    levels = tuple(verdict.level for verdict in verdicts)
    result = Result(
        name=building.name,
        code=edition.name,
        method=method,
        model=model,
        options=building.analysis.model_dump() | dict(edition.fixed_options) | _values_used(frame),
        classes=edition.classify(frame.site, building.use, frame.height),
        weight_kN=frame.weight,
        modes=modes,
        performance=max((level.performance for level in levels), key=lambda level: rank(edition, level)),
        meets_target=all(level.meets_target for level in levels),
        indicative=not all(condition.satisfied for condition in outcome.conditions),
        applicability=tuple(outcome.conditions),
        irregularities=irregularities,
        notes=(*_model_notes(frame), *outcome.notes, *(note for verdict in verdicts for note in verdict.notes)),
        assumed=assumed_reinforcement(building),
        warnings=tuple(survey_warnings(frame)),
        levels=levels,
        building=building,
    )
    result._rows = join([verdict.rows for verdict in verdicts])
    result.__dict__["frame"] = frame
    return result


def _values_used(frame: Frame) -> dict[str, float | bool]:
    """The defaults that the code filled in."""
    building, edition = frame.building, frame.edition
    makeup = Makeup.of(building, edition)
    return {
        "knowledge_factor": edition.knowledge_factor(building.knowledge, building.use),
        "live_load_share": edition.mass_factors(building.use).live,
        "orthogonal_share": edition.orthogonal_share,
        "fc_MPa": makeup.concrete / MPA,
        "fy_MPa": makeup.steel.yield_strength / MPA,
        "fu_MPa": makeup.steel.ultimate_strength / MPA,
        "ribbed": makeup.steel.ribbed,
        "fyw_MPa": makeup.ties.yield_strength / MPA,
        **{f"realisation_{kind}": ratio for kind, ratio in building.realisation},
    }


def _model_notes(frame: Frame) -> list[str]:
    notes = []
    if slender := [f"{frame.floors[one.storey].name}: {one.name}" for one in frame.infills if one.strut is None]:
        clause = frame.edition.clauses["infill"]
        notes.append(
            f"These infills are too slender to form a strut, and are left out ({clause}): {', '.join(slender)}."
        )
    steel = frame.building.materials.steel
    if steel.grade is None and steel.ribbed is None:
        surface = "ribbed" if Makeup.of(frame.building, frame.edition).steel.ribbed else "plain"
        notes.append(f"The bars are taken as {surface} from their yield strength alone; give ribbed: true or false.")
    if frame.basements:
        notes.append("The basement's walls are taken as rigid and are not checked; see that they meet 3.3.1.1.")
    return notes
