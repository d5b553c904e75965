"""The multi-mode pushover, by incremental mode combination (5.6.6; 7.6.6 and annex 7D of 2007)."""

import itertools
from dataclasses import replace

import numpy as np

from assessment.checks.demands import Demand, Direction, combinations, directions
from assessment.checks.finding import Finding
from assessment.checks.members import carried_shears, check_members
from assessment.findings.cases import Case
from assessment.findings.levels import Governing
from assessment.methods.gravity import Failure, buckling, gravity_failure
from assessment.methods.linear.effects import run_elastic
from assessment.methods.linear.loading import combine_modes as modal_method
from assessment.methods.method import Job, Outcome, at_right_angles, drift_operators, first_shortfall
from assessment.methods.pushover import Pushover
from assessment.methods.remeshing import run_with_enough_hinges
from model_builders.opensees.beam_mesh import Sites
from model_builders.opensees.builder import build_model
from model_builders.opensees.elastic import ElasticMembers
from model_builders.opensees.hinge_places import yield_surfaces_of
from model_builders.opensees.incremental import Combination, CombinedResponse, combine_modes
from model_builders.opensees.kinematics import kinematics_of
from model_builders.opensees.stalling import StalledError
from model_builders.opensees.workers import Task, WorkerDiedError
from regulation.messages import Message, joined, message_of
from regulation.terms import UNDETERMINED, Condition

_SAME = 1e-3


def run(job: Job) -> Outcome:
    """The multi-mode pushover in every direction. Its margin is that of a single-mode one."""
    structure, frame = job.structure, job.structure.frame
    ways, hazards = directions(frame.axes), [target.hazard for target in job.targets]
    standing = [hazard for hazard in hazards if structure.loaded_modes(structure.gravity_factors(hazard))]
    keys = [(hazard, way) for hazard in standing for way in ways]
    hinges = dict.fromkeys(keys, Sites())

    def run_all(some: list[tuple[str, Direction]]) -> list[CombinedResponse | WorkerDiedError]:
        tasks = [_task(job, *key, hinges[key]) for key in some]
        return job.workers.run_all(tasks, lambda done, total: job.progress(Message("Combining the modes"), done, total))

    responses = run_with_enough_hinges(frame, hinges, run_all)
    elastic = job.workers.run_all([_task(job, hazards[0], Direction(axis, 1), None) for axis in frame.axes])
    found: dict[tuple[str, Direction], CombinedResponse | Failure] = {}
    for key in itertools.product(hazards, ways):
        if (one := responses.get(key)) is None:
            found[key] = buckling(structure)
        elif isinstance(one, WorkerDiedError):
            found[key] = Failure(message_of(one))
        else:
            found[key] = gravity_failure(structure, one.gravity, one.gravity_carried, one.stopped) or one
    findings = {h: [_finding(job, h, way, {w: found[h, w] for w in ways}) for way in ways] for h in hazards}
    conditions = frame.edition.conditions.multimode_conditions(frame.site, frame.building.use, job.regularity)
    conditions.append(_equals_the_modal_method(job, hazards[0], elastic))
    return Outcome(findings, conditions, scalable=Pushover(job).scalable() if job.margin else None)


def _task(job: Job, hazard: str, way: Direction, hinges: Sites | None) -> Task[CombinedResponse]:
    """With None for `hinges`, nothing yields."""
    structure, frame = job.structure, job.structure.frame
    gravity, analysis = structure.gravity_factors(hazard), frame.building.analysis
    elastic = build_model(frame, ElasticMembers, structure.stiffness, gravity, p_delta=False)
    surfaces = yield_surfaces_of(frame, elastic.readout)
    spectrum, drifts = frame.edition.spectra.spectrum(frame.site, hazard), drift_operators(frame)[:, :, way.axis]
    load = Combination(spectrum, way.axis, way.sign, drifts, analysis.steps, analysis.time_limit)
    if hinges is None:
        unbounded = replace(surfaces, can_yield=np.zeros_like(surfaces.can_yield))
        return Task(combine_modes, (elastic, elastic, kinematics_of(frame, None), unbounded, replace(load, steps=2)))
    return Task(
        combine_modes,
        (
            elastic,
            structure.nonlinear_model(gravity, hinges=hinges),
            kinematics_of(frame, structure.geometric_stiffness(gravity)),
            surfaces,
            load,
        ),
    )


def _finding(job: Job, hazard: str, way: Direction, found: dict[Direction, CombinedResponse | Failure]) -> Finding:
    frame, one, share = job.structure.frame, found[way], job.structure.frame.edition.loads.ORTHOGONAL_SHARE
    if isinstance(one, Failure):
        return one.finding(frame, way)
    across = {other: found[other] for other in at_right_angles(frame, way)}
    shortfalls = {other: each.why if isinstance(each, Failure) else each.stopped for other, each in across.items()}
    others = {other: each.state for other, each in across.items() if not isinstance(each, Failure)}
    factors = job.structure.gravity_factors(hazard)
    states = combinations(one.gravity, (way, one.state), others, share)
    demands = [Demand(name, state, one.gravity, factors) for name, state in states.items()]
    case = Case(
        direction=str(way),
        performance=UNDETERMINED,
        reached=one.stopped is None,
        stopped=one.stopped,
        period_s=one.period,
        mass_ratio=one.mass_ratio,
        sae_g=frame.edition.spectra.spectrum(frame.site, hazard).acceleration(one.period),
        sde_m=one.elastic_displacement,
        CR=None if one.stopped else one.displacement_ratio,
        target_roof_m=None if one.stopped else float(one.roof[-1]),
        roof_m=tuple(one.roof.tolist()),
        base_shear_kN=tuple(one.base_shear.tolist()),
        drift_ratios=tuple(one.drift_ratios.tolist()),
    )
    checks = check_members(frame, way, demands, carried_shears(frame, way, one.state.shear), job.joints)
    why = Message("In {way} {why}.", way=way, why=one.stopped)
    spent = Governing(clause=frame.edition.clauses.collapse, why=why, direction=str(way))
    incomplete = first_shortfall(one.stopped, shortfalls)
    stalled = any(
        isinstance(own, Failure) or (own.stopped and not own.strength_gone) for own in (one, *across.values())
    )
    return Finding(case, checks, incomplete, spent if one.strength_gone else None, stalled=stalled)


def _equals_the_modal_method(job: Job, hazard: str, elastic: list[CombinedResponse | WorkerDiedError]) -> Condition:
    """Run with hinges that never form, against the modal method on OpenSees' own elastic model (5.6.6.1)."""
    structure, frame = job.structure, job.structure.frame
    clause, gravity = frame.edition.clauses.multimode_elastic, structure.gravity_factors(hazard)
    unfinished = Condition(clause, False, Message("The elastic run that should equal the modal method did not finish."))
    try:
        unit = run_elastic(structure, [gravity], job.workers)[gravity].unit
    except (WorkerDiedError, StalledError):
        return unfinished
    differences, figures = [], []
    for axis, ours in zip(frame.axes, elastic, strict=True):
        if isinstance(ours, WorkerDiedError) or ours.stopped:
            return unfinished
        modal = modal_method(unit, structure.modes, frame.edition.spectra.spectrum(frame.site, hazard), axis)
        pairs = (
            (ours.state.floors - ours.gravity.floors, modal.floors),
            (ours.state.axial - ours.gravity.axial, modal.axial),
            ((ours.state.shear - ours.gravity.shear)[:, ::2], modal.shear),
            ((ours.state.moment - ours.gravity.moment)[:, ::2], modal.moment),
        )
        differences += [np.abs(np.abs(a) - np.abs(b)).max() / max(np.abs(b).max(), 1e-6) for a, b in pairs]
        figures.append(
            Message(
                "along {axis} a base shear of {shear:.1f} kN against {modal_shear:.1f}, "
                "and a roof displacement of {roof:.2f} mm against {modal_roof:.2f}",
                axis="XY"[axis],
                shear=ours.base_shear[-1],
                modal_shear=modal.storey_shears[0, axis],
                roof=1e3 * ours.roof[-1],
                modal_roof=1e3 * abs(modal.floors[-1, axis]),
            )
        )
    worst = float(max(differences))
    message = Message(
        "Kept elastic, the method gives under {hazard:hazard} what the modal method does: {figures}. "
        "No floor displacement or member force differs by more than {share:.1e} of the largest of its kind.",
        hazard=hazard,
        figures=joined(figures, "; "),
        share=worst,
    )
    return Condition(clause, worst < _SAME, message)
