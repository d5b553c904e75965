"""Runs the pushes of a single-mode pushover, and carries each on until it reaches its demand."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from assessment.checks.demands import Direction, directions
from assessment.methods.capacity import Capacity, ModalLoad
from assessment.methods.gravity import Failure, buckling, gravity_failure
from assessment.methods.method import Job
from assessment.methods.record_demand import RecordDemand, record_demands
from assessment.methods.remeshing import run_with_enough_hinges
from assessment.methods.stalls import stall_advice
from assessment.records.selection import Selection
from model_builders.opensees.adaptive import adaptive_push
from model_builders.opensees.beam_mesh import Sites
from model_builders.opensees.kinematics import kinematics_of
from model_builders.opensees.pushing import Push, PushResponse, push
from model_builders.opensees.workers import Task, WorkerDiedError
from regulation.capacity_diagram import spectral_displacement_ratio
from regulation.messages import Message, joined, message_of
from regulation.terms import DisplacementDemand, ScaledSpectrum, Spectrum

_OVERSHOOT = 1.1  # the demand is known only once the curve is, so each push goes this far past the estimate
_ROUNDS = 3
_PUSHING = Message("Pushing")

Key = tuple[str, Direction]  # the earthquake level first


@dataclass(frozen=True, eq=False)
class Pushed:
    """One direction under one earthquake level, whose spectrum is multiplied by `scale`."""

    capacity: Capacity
    spectrum: Spectrum
    records: RecordDemand | None = None
    scale: float = 1.0
    advice: Message | None = None  # if the solver gave out: where, and what to try

    @cached_property
    def spectral(self) -> DisplacementDemand:
        """The demand by the spectrum alone."""
        return self.capacity.demand(ScaledSpectrum(self.spectrum, self.scale))

    @property
    def modal_demand(self) -> float:
        """The demand on the modal system in m; infinite if a ground motion topples it."""
        return self.records.displacement(self.scale) if self.records else self.spectral.inelastic

    @cached_property
    def target_roof(self) -> float:
        """The demand at the roof, in m."""
        return self.capacity.roof_at(self.modal_demand)

    @property
    def reached(self) -> bool:
        """Whether the push went as far as its demand."""
        return self.capacity.reaches(self.target_roof)

    @property
    def shortfall(self) -> Message | None:
        """Why the push did not reach its demand, if it did not."""
        if self.reached:
            return None
        if math.isinf(self.modal_demand):
            return Message("the modal single-degree system topples under some of the ground motions")
        response = self.capacity.response
        stopped = Message(
            "{why} at a roof displacement of {reached:.0f} mm of the {demand:.0f} mm demanded",
            why=response.stopped or Message("the push ended"),
            reached=response.roof[-1] * 1e3,
            demand=self.target_roof * 1e3,
        )
        return joined((stopped, self.advice), "; ") if self.advice else stopped

    @property
    def stalled(self) -> bool:
        """Whether the solver gave out short of the demand, which then rests on a part of the curve."""
        return self.capacity.response.stalled and not self.reached and math.isfinite(self.modal_demand)


class Pushes:
    """Every direction under every earthquake level, whose gravity loads differ."""

    def __init__(self, job: Job, adaptive: bool = False) -> None:
        self.job, self.adaptive, self.frame = job, adaptive, job.structure.frame
        self.spectra = {
            one.hazard: self.frame.edition.spectra.spectrum(self.frame.site, one.hazard) for one in job.targets
        }
        self.selections: dict[tuple[str, int], Selection] = {}
        self._pushed: dict[Key, Pushed | Failure] = {}
        self._first_goals: dict[Key, float] = {}
        self._hinges: dict[Key, Sites] = {}
        self._explicit: set[Key] = set()
        goals = {}
        for hazard, spectrum in self.spectra.items():
            modes = job.structure.loaded_modes(job.structure.gravity_factors(hazard))
            for way in directions(self.frame.axes):
                if modes is None:
                    self._pushed[hazard, way] = buckling(job.structure)
                elif (load := ModalLoad.of(modes, way)).gamma_phi_roof <= 0:
                    self._pushed[hazard, way] = Failure(Message("the roof does not follow the dominant mode"))
                else:
                    self._first_goals[hazard, way] = _OVERSHOOT * job.structure.scale * _estimated_roof(load, spectrum)
                    goals[hazard, way] = load, self._first_goals[hazard, way]
        self._run(goals)
        self.reach(list(goals), job.structure.scale)
        if job.ground_motions:
            self._use_records(list(goals))

    def at(self, hazard: str, way: Direction, scale: float = 1.0) -> Pushed | Failure:
        """The push of one direction, with the demand of the spectrum times `scale`."""
        one = self._pushed[hazard, way]
        return replace(one, scale=scale) if isinstance(one, Pushed) else one

    def reach(self, keys: Iterable[Key], scale: float, stage: Message = _PUSHING) -> None:
        """Push again, further, where a curve ends short of its demand for no other reason than its length."""
        keys = list(keys)
        for _ in range(_ROUNDS):
            goals = {
                key: (one.capacity.load, _OVERSHOOT * one.target_roof)
                for key in keys
                if isinstance(one := self.at(*key, scale), Pushed)
                if not one.reached and one.capacity.response.stopped is None and math.isfinite(one.target_roof)
            }
            if not goals:
                return
            self._run(goals, stage)

    def _run(self, goals: dict[Key, tuple[ModalLoad, float]], stage: Message = _PUSHING) -> None:
        def run_all(keys: list[Key]) -> list[PushResponse | WorkerDiedError]:
            tasks = [self._task(key, *goals[key], hinges[key]) for key in keys]
            found = self.job.workers.run_all(tasks, lambda done, total: self.job.progress(stage, done, total))
            ran = zip(keys, found, strict=True)
            self._explicit |= {key for key, one in ran if isinstance(one, PushResponse) and one.is_explicit}
            return found

        hinges = {key: self._hinges.get(key, Sites()) for key in goals}
        responses = run_with_enough_hinges(self.frame, hinges, run_all)
        self._hinges |= hinges
        for key, response in responses.items():
            load, before = goals[key][0], self._pushed.get(key)
            if isinstance(response, WorkerDiedError):
                self._pushed[key] = Failure(message_of(response))
                continue
            gravity = response.states[0], response.gravity_carried, response.stopped
            self._pushed[key] = gravity_failure(self.job.structure, *gravity) or Pushed(
                Capacity(load, response),
                self.spectra[key[0]],
                before.records if isinstance(before, Pushed) else None,
                advice=stall_advice(self.frame, response) if response.stalled else None,
            )

    def _task(self, key: Key, load: ModalLoad, roof: float, hinges: Sites) -> Task[PushResponse]:
        structure, analysis, axis = self.job.structure, self.frame.building.analysis, load.direction.axis
        gravity = structure.gravity_factors(key[0])
        steps = round(analysis.steps * math.sqrt(max(1.0, roof / self._first_goals[key])))
        model = structure.nonlinear_model(gravity, axis, hinges)
        plan = Push(
            load.pattern, axis, roof, steps, analysis.time_limit, for_verdict=True, explicit=key in self._explicit
        )
        if self.adaptive:
            kinematics = kinematics_of(structure.mesh(gravity, hinges), structure.geometric_stiffness(gravity))
            return Task(adaptive_push, (model, plan, kinematics))
        return Task(push, (model, plan))

    def _use_records(self, keys: list[Key]) -> None:
        """Take the demand from the ground motions wherever the code does not accept the spectral one."""
        assert self.job.ground_motions
        needing = {
            key: one
            for key in keys
            if isinstance(one := self._pushed[key], Pushed) and len(one.capacity.response.roof) > 2
            if self.frame.edition.conditions.needs_record_demand(self.frame.site, one.capacity.softens(one.target_roof))
        }
        if not needing:
            return
        self.job.progress(Message("Finding the demand from the ground motions"), 0, 1)
        for hazard, axis in dict.fromkeys((hazard, way.axis) for hazard, way in needing):
            self.selections[hazard, axis] = self.job.ground_motions.select(
                self.job.structure, self.spectra[hazard], axis
            )
        cases = [(one.capacity, self.selections[hazard, way.axis]) for (hazard, way), one in needing.items()]
        for (key, one), demand in zip(needing.items(), record_demands(cases), strict=True):
            self._pushed[key] = replace(one, records=demand)
        self.reach(needing, self.job.structure.scale)


def shortfall_of(pushed: Pushed | Failure) -> Message | None:
    """Why a push gave nothing, or did not reach its demand."""
    return pushed.why if isinstance(pushed, Failure) else pushed.shortfall


def push_label(way: Direction, hazard: str) -> Message:
    """Such as "+X (DD-2)"."""
    return Message("{way} ({hazard:hazard})", way=way, hazard=hazard)


def _estimated_roof(load: ModalLoad, spectrum: Spectrum) -> float:
    """The roof's demand in m, with the C_R of a weak building, which bounds that of nearly any."""
    ratio = spectral_displacement_ratio(load.period, spectrum.corner_period, strength_ratio=10.0)
    return load.gamma_phi_roof * ratio * spectrum.displacement(load.period)
