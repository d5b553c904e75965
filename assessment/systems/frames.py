"""Buildings with a frame: those of concrete, and what precast halls and steel frames share with them."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from assessment.checks import unchecked
from assessment.checks.checks import Checks
from assessment.checks.finding import Finding
from assessment.checks.verdict import level_verdict
from assessment.findings.cases import ModeRecord
from assessment.findings.levels import Level
from assessment.findings.members import Unchecked
from assessment.methods import linear
from assessment.methods.catalogue import METHODS, check_choices
from assessment.methods.gravity import gravity_conditions
from assessment.methods.ground_motions import GroundMotions
from assessment.methods.margin import find_margins
from assessment.methods.method import Job, Method, Outcome
from assessment.methods.regularity import measure_regularity
from assessment.methods.structure import prepare
from assessment.systems.braced import brace_conditions, brace_warnings, check_method_for_braces
from assessment.systems.conditions import (
    floor_conditions,
    infill_conditions,
    main_measure_conditions,
    omission_conditions,
    record_conditions,
    unbuildable_conditions,
)
from assessment.systems.notes import model_notes, record_notes
from assessment.systems.reconciling import is_at_its_worst, with_infills_alone, without_contrary_margins, worse_of
from assessment.systems.reports import CONCRETE_REPORT
from assessment.systems.system import MODES_KEPT, Analysis, Request, System, code_options
from model_builders.description.building import Description
from model_builders.description.masonry import MASONRY_OPTIONS
from model_builders.description.steel_scope import CONCRETE_OPTIONS
from model_builders.frame.frame import Frame
from model_builders.frame.survey import assumed_reinforcement
from model_builders.opensees.stalling import StalledError
from model_builders.opensees.workers import WorkerDiedError, workers_for
from model_builders.resolvers import RESOLVERS
from model_builders.retrofit.plain_infills import without_plain_infills
from model_builders.structures import frame_of, gravity_factors, targets_of
from regulation.messages import Message, message_of
from regulation.terms import Condition
from regulation.units import MPA


class Frames(System):
    """Concrete columns, walls and beams under rigid floors, with any infills and braces. Others override parts."""

    resolver = RESOLVERS["concrete"]
    report = CONCRETE_REPORT
    has_level_margins = True

    def analyse(self, building: Description, request: Request) -> Analysis:
        """A building with plain infills is analysed with them and without, and the worse governs."""
        method = "pushover" if request.method is None else request.method
        model = "hinge" if request.model is None else request.model
        check_choices(method, model, request.records is not None)
        with workers_for(request.jobs) as workers:
            request.progress(Message("Building the model"), 0, 1)
            frame = frame_of(building, request.code)
            frame.require_mass()
            targets, run = targets_of(frame), self.method_for(frame, method, model)
            motions = None if request.records is None else GroundMotions.of(request.records)

            def analysed(version: Frame) -> Analysis:
                try:
                    structure = prepare(version, model, workers)
                except (WorkerDiedError, StalledError) as error:
                    return self._analysis(
                        version, method, model, Outcome.of_failure(version, targets, message_of(error))
                    )
                regularity = measure_regularity(structure)
                job = Job(
                    structure,
                    targets,
                    regularity,
                    workers,
                    request.progress,
                    motions,
                    request.runs_directory,
                    request.margin,
                )
                return self._judged(job, method, run(job))

            analysis = analysed(frame)
            has_plain_infills = any(infill.work is None for infill in frame.infills)
            if has_plain_infills and is_at_its_worst(analysis):
                analysis = with_infills_alone(analysis)
            elif has_plain_infills:
                request.progress(Message("Building the model without its plain infills"), 0, 1)
                analysis = worse_of(analysis, analysed(frame_of(without_plain_infills(building), request.code)))
        return without_contrary_margins(analysis)

    def method_for(self, frame: Frame, method: str, model: str) -> Method:
        """The method of this name, as it runs on this system. Raises `InputError` if it does not apply."""
        check_method_for_braces(frame, method)
        return METHODS[method]

    def own_conditions(self, frame: Frame, findings: Sequence[Finding]) -> list[Condition]:
        """The conditions of this system that hold whatever the method."""
        return brace_conditions(frame)

    def floor_conditions(self, frame: Frame) -> list[Condition]:
        """Where the floors are not what the model takes them for."""
        return floor_conditions(frame)

    def own_unchecked(self, frame: Frame) -> list[Iterable[Unchecked]]:
        """What this system leaves unchecked, beside that which every frame does."""
        connections = unchecked.steel_connections(frame, could_fail=False)
        return [connections, unchecked.embedded_beams(frame), unchecked.under_flat_slabs(frame)]

    def unchecked_parts(self, frame: Frame, checks: dict[str, Checks], cases: int) -> tuple[Unchecked, ...]:
        """Every member and joint of the file that lacks a check in any of the `cases`, with the reason."""
        return unchecked.listed(
            frame.edition,
            unchecked.not_analysed(frame, checks, cases),
            unchecked.in_basement_walls(frame),
            *self.own_unchecked(frame),
            unchecked.without_zones(frame),
            unchecked.unchecked_joints(frame, checks),
            unchecked.lintels(frame),
        )

    def _judged(self, job: Job, method: str, outcome: Outcome) -> Analysis:
        """The analysis of one frame, with its margins and with the conditions that hold whatever the method."""
        structure, frame, rules = job.structure, job.structure.frame, job.structure.frame.edition.conditions
        findings = [one for level in outcome.findings.values() for one in level]
        conditions = [
            *outcome.conditions,
            *record_conditions(outcome.record_sets),
            *rules.model_conditions(frame.site, frame.building.use, job.regularity),
            *infill_conditions(frame, findings),
            *self.own_conditions(frame, findings),
            *unbuildable_conditions(frame),
            *gravity_conditions(structure),
            *self.floor_conditions(frame),
            *main_measure_conditions(frame, findings),
            *omission_conditions(frame, method in linear.METHODS),
        ]
        notes = [*outcome.notes, *record_notes(outcome.record_sets, job.ground_motions)]
        analysis = self._analysis(frame, method, structure.model, replace(outcome, conditions=conditions, notes=notes))
        periods = zip(structure.modes.periods[:MODES_KEPT], structure.modes.mass_ratios, strict=False)
        modes = tuple(ModeRecord(period_s=period, mass_ratio_x=x, mass_ratio_y=y) for period, (x, y) in periods)
        return replace(
            analysis,
            levels=_with_margins(job, outcome, analysis.levels),
            modes=outcome.modes or modes,
            irregularities=rules.irregularities(job.regularity),
        )

    def _analysis(self, frame: Frame, method: str, model: str, outcome: Outcome) -> Analysis:
        levels, checks, conditions, notes = [], {}, [*outcome.conditions], [*model_notes(frame), *outcome.notes]
        for target in targets_of(frame):
            hazard = target.hazard
            verdict = level_verdict(frame, target, gravity_factors(frame, hazard), outcome.findings[hazard])
            record_sets = {use: chosen for (at, use), chosen in outcome.record_sets.items() if at == hazard}
            levels.append(verdict.level.model_copy(update={"record_sets": record_sets}))
            checks[hazard] = verdict.checks
            conditions += verdict.conditions
            notes += verdict.notes
        return Analysis(
            structure=frame,
            method=method,
            model="elastic" if method in linear.METHODS else model,
            options=_options(frame),
            levels=tuple(levels),
            checks=checks,
            conditions=tuple(conditions),
            unchecked=self.unchecked_parts(frame, checks, sum(len(level.cases) for level in levels)),
            notes=tuple(notes),
            warnings=(*self.resolver.warnings(frame), *brace_warnings(frame)),
            modes=(),
            irregularities=(),
            assumed=assumed_reinforcement(frame.building),
        )


def _with_margins(job: Job, outcome: Outcome, levels: tuple[Level, ...]) -> tuple[Level, ...]:
    if not job.margin or outcome.scalable is None:
        return levels
    found = []
    for target, level in zip(job.targets, levels, strict=True):
        job.progress(Message("Finding the margin"), 0, 1)
        standing, strengthened = find_margins(job.structure.frame, target, outcome.scalable)
        found.append(level.model_copy(update={"margin": standing, "margin_if_brittle_strengthened": strengthened}))
    return tuple(found)


def _options(frame: Frame) -> dict[str, Any]:
    """The file's options that bear on this frame, and the defaults that the code filled in."""
    building, edition = frame.building, frame.edition
    idle = MASONRY_OPTIONS if building.materials else MASONRY_OPTIONS | CONCRETE_OPTIONS
    options = building.analysis.model_dump(exclude=set(idle)) | dict(edition.fixed_options) | code_options(frame)
    if building.materials is None:
        return options
    makeup = frame.makeup()
    return options | {
        "fc_MPa": makeup.concrete / MPA,
        "fy_MPa": makeup.steel.yield_strength / MPA,
        "fu_MPa": makeup.steel.ultimate_strength / MPA,
        "ribbed": makeup.steel.ribbed,
        "fyw_MPa": makeup.ties.yield_strength / MPA,
        **{f"realisation_{kind}": ratio for kind, ratio in building.realisation},
    }
