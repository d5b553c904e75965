"""The single-mode pushover, with a fixed pattern (5.6.3) or an adaptive one (5.6.4)."""

import math
from collections.abc import Sequence
from dataclasses import replace

from assessment.checks.checks import NO_CHECKS
from assessment.checks.demands import Demand, Direction, combinations, directions
from assessment.checks.finding import Finding
from assessment.checks.members import carried_shears, check_members
from assessment.findings.cases import Case, Run
from assessment.findings.levels import Governing
from assessment.methods.gravity import Failure
from assessment.methods.method import Job, Outcome, Scalable, at_right_angles, drift_ratios, first_shortfall
from assessment.methods.pushes import Pushed, Pushes, push_label, shortfall_of
from regulation.messages import Message, verbatim
from regulation.terms import UNDETERMINED, PushFacts
from regulation.units import GRAVITY


class Pushover:
    """Making one runs the pushes."""

    def __init__(self, job: Job, adaptive: bool = False) -> None:
        self.job, self.frame, self.pushes = job, job.structure.frame, Pushes(job, adaptive)
        self._at_demand: dict[tuple[str, Direction], Finding] = {}

    def outcome(self) -> Outcome:
        """The findings at the demand, with the method's conditions."""
        frame, pushes, ways = self.frame, self.pushes, directions(self.frame.axes)
        findings = {hazard: [self.finding(hazard, way) for way in ways] for hazard in pushes.spectra}
        facts = [
            PushFacts(
                push_label(way, hazard),
                one.capacity.load.mass_ratio,
                one.capacity.softens(one.capacity.roof_at(one.spectral.inelastic)),
                from_records=one.records is not None,
                adaptive=pushes.adaptive,
            )
            for hazard in pushes.spectra
            for way in ways
            if isinstance(one := pushes.at(hazard, way), Pushed)
        ]
        conditions = frame.edition.conditions.pushover_conditions(
            frame.site, frame.building.use, self.job.regularity, facts
        )
        sets = {(hazard, "XY"[axis]): chosen.summary for (hazard, axis), chosen in pushes.selections.items()}
        notes = []
        if self.job.ground_motions and not sets:
            notes.append(Message("The ground motions were not needed: the spectral demand holds."))
        return Outcome(findings, conditions, notes, sets, self.scalable())

    def scalable(self) -> Scalable:
        """The same pushes, for the search for a margin."""

        def extend(hazard: str, scale: float) -> None:
            self.pushes.reach(
                [(hazard, way) for way in directions(self.frame.axes)], scale, Message("Pushing on, for the margin")
            )

        def afresh(hazard: str, scale: float) -> Scalable:
            return Pushover(self.job.scaled(hazard, scale), self.pushes.adaptive).scalable()

        return Scalable("adaptive" if self.pushes.adaptive else "pushover", self.finding, extend, afresh)

    def finding(self, hazard: str, way: Direction, scale: float = 1.0) -> Finding:
        """The members at the demand in one direction, with the code's share of the pushes at right angles."""
        if scale != 1:
            return self._finding(hazard, way, scale)
        if (hazard, way) not in self._at_demand:
            self._at_demand[hazard, way] = self._finding(hazard, way, scale)
        return self._at_demand[hazard, way]

    def _finding(self, hazard: str, way: Direction, scale: float) -> Finding:
        frame, structure, one = self.frame, self.job.structure, self.pushes.at(hazard, way, scale)
        if isinstance(one, Failure):
            return one.finding(frame, way)
        across = {other: self.pushes.at(hazard, other, scale) for other in at_right_angles(frame, way)}
        roof, gravity = one.target_roof, one.capacity.response.states[0]
        sound = {other: p for other, p in across.items() if isinstance(p, Pushed) and not p.stalled}
        states = combinations(
            gravity,
            (way, one.capacity.worst_state(roof)),
            {other: pushed.capacity.worst_state(pushed.target_roof) for other, pushed in sound.items()},
            frame.edition.loads.ORTHOGONAL_SHARE,
        )
        factors, state = structure.gravity_factors(hazard), one.capacity.state(roof)
        demands = [Demand(name, each, gravity, factors, structure.strain_kinds) for name, each in states.items()]
        scaled_gravity = structure.scaled_gravity(hazard, scale)
        demands = [demand.with_gravity(*scaled_gravity) for demand in demands]
        return replace(
            self.response(way, one, way.axis),
            checks=check_members(frame, way, demands, carried_shears(frame, way, state.shear), self.job.joints),
            incomplete=first_shortfall(one.shortfall, {other: shortfall_of(own) for other, own in across.items()}),
            stalled=one.stalled or len(sound) < len(across),
        )

    def response(self, way: Direction, one: Pushed, axis: int) -> Finding:
        """The finding of one push along this axis of its frame, with no checks of members."""
        case = _case(way, one, drift_ratios(self.frame, one.capacity.state(one.target_roof).floors, axis))
        return Finding(case, NO_CHECKS, one.shortfall, self._collapse(way, one, case.runs), stalled=one.stalled)

    def _collapse(self, way: Direction, one: Pushed, runs: Sequence[Run]) -> Governing | None:
        if math.isinf(one.modal_demand):
            toppled = [run.record for run in runs if run.outcome == "collapsed"]
            why = Message("In {way} the modal system topples under {records:some}.", way=way, records=toppled)
            if not toppled:
                why = Message("In {way} the modal system topples under the ground motions.", way=way)
        elif one.capacity.response.strength_gone and not one.reached:
            why = Message("In {way} {why}.", way=way, why=one.shortfall)
        else:
            return None
        return Governing(clause=self.frame.edition.clauses.collapse, why=why, direction=str(way))


def _case(way: Direction, one: Pushed, drifts: tuple[float, ...]) -> Case:
    capacity, spectral, bounded = one.capacity, one.spectral, math.isfinite(one.modal_demand)
    peaks = zip(one.records.names, one.records.own_peaks.tolist(), strict=True) if one.records else ()
    return Case(
        direction=str(way),
        performance=UNDETERMINED,
        reached=one.reached,
        stopped=one.shortfall,
        period_s=capacity.period,
        mass_ratio=capacity.load.mass_ratio,
        sae_g=one.scale * one.spectrum.acceleration(capacity.period),
        sde_m=spectral.elastic,
        CR=one.modal_demand / spectral.elastic if bounded else None,
        Ry=spectral.strength_ratio,
        yield_acceleration_g=spectral.yield_acceleration / GRAVITY,
        gamma_phi_roof=one.target_roof / one.modal_demand if bounded else capacity.load.gamma_phi_roof,
        effective_mass_t=capacity.load.effective_mass,
        target_roof_m=one.target_roof if bounded else None,
        roof_m=tuple(capacity.response.roof.tolist()),
        base_shear_kN=tuple(max(shear, 0.0) for shear in capacity.response.base_shear.tolist()),
        modal_displacement_m=tuple(capacity.displacements.tolist()),
        modal_acceleration_g=tuple(max(value / GRAVITY, 0.0) for value in capacity.accelerations.tolist()),
        drift_ratios=drifts,
        runs=tuple(
            Run(record=verbatim(name), outcome="finished", roof_m=capacity.roof_at(peak))
            if math.isfinite(peak)
            else Run(record=verbatim(name), outcome="collapsed")
            for name, peak in peaks
        ),
    )


def fixed(job: Job) -> Outcome:
    """The pushover with the fixed pattern of the dominant mode."""
    return Pushover(job).outcome()


def adaptive(job: Job) -> Outcome:
    """The pushover whose pattern follows the mode as hinges form."""
    return Pushover(job, adaptive=True).outcome()
