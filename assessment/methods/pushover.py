"""The single-mode pushover with a fixed pattern (5.6.3), to the spectral demand (5B.3)."""

from dataclasses import dataclass

from assessment.checks.demands import Demand, Direction, combined, directions
from assessment.checks.members import carried_shears, check_members
from assessment.checks.verdict import Finding, some_names
from assessment.methods.capacity import Capacity, ModalLoad
from assessment.methods.method import Job, Outcome, drift_ratios
from assessment.methods.structure import Structure
from assessment.result import Case, Governing
from model_builders.opensees.analyses import Push, PushResponse, push
from model_builders.opensees.workers import Task, WorkerDiedError
from regulation.capacity_diagram import spectral_displacement_ratio
from regulation.terms import UNDETERMINED, DisplacementDemand, LoadFactors, PushFacts, Spectrum
from regulation.units import GRAVITY

_OVERSHOOT = 1.1  # the demand is known only once the curve is, so each push goes this far past the estimate
_ROUNDS = 3

Key = tuple[str, Direction]


@dataclass(frozen=True, eq=False)
class Pushed:
    """One direction under one earthquake level. With no capacity, `failure` says why."""

    capacity: Capacity | None = None
    demand: DisplacementDemand | None = None
    failure: str | None = None
    unstable: bool = False  # under its own weight

    @property
    def target_roof(self) -> float:
        assert self.capacity and self.demand
        return self.demand.inelastic * self.capacity.load.gamma_phi_roof

    @property
    def reached(self) -> bool:
        return self.capacity is not None and self.capacity.reaches(self.target_roof)

    @property
    def shortfall(self) -> str | None:
        if self.capacity is None:
            return self.failure
        if self.reached:
            return None
        response = self.capacity.response
        where = f"{response.roof[-1] * 1e3:.0f} mm of the {self.target_roof * 1e3:.0f} mm demanded"
        return f"{response.stopped or 'the push ended'} at a roof displacement of {where}"


def run(job: Job) -> Outcome:
    frame, pushed = job.structure.frame, push_all(job)
    findings = {
        target.hazard: [finding(job.structure, target.hazard, way, pushed) for way in directions(frame.axes)]
        for target in job.targets
    }
    facts = [
        PushFacts(f"{way} ({hazard})", one.capacity.load.mass_ratio, one.capacity.softens(one.target_roof))
        for (hazard, way), one in pushed.items()
        if one.capacity
    ]
    return Outcome(findings, frame.edition.pushover_conditions(frame.site, frame.building.use, job.regularity, facts))


def push_all(job: Job) -> dict[Key, Pushed]:
    """Every direction under every earthquake level, whose gravity loads differ."""
    structure, frame = job.structure, job.structure.frame
    analysis, spectra = (
        frame.building.analysis,
        {t.hazard: frame.edition.spectrum(frame.site, t.hazard) for t in job.targets},
    )
    pushed: dict[Key, Pushed] = {}
    goals: dict[Key, tuple[ModalLoad, float]] = {}
    for hazard, spectrum in spectra.items():
        modes = structure.loaded_modes(structure.gravity_factors(hazard))
        for way in directions(frame.axes):
            if modes is None:
                pushed[hazard, way] = Pushed(failure="it buckles under P-Δ", unstable=True)
            elif (load := ModalLoad.of(modes, way)).gamma_phi_roof <= 0:
                pushed[hazard, way] = Pushed(failure="the roof does not follow the dominant mode")
            else:
                goals[hazard, way] = load, _OVERSHOOT * _estimated_roof(load, spectrum)
    for _ in range(_ROUNDS):
        tasks = [
            Task(
                push,
                (
                    structure.nonlinear_model(structure.gravity_factors(hazard), way.axis),
                    Push(load.pattern, way.axis, roof, analysis.steps, analysis.time_limit),
                ),
            )
            for (hazard, way), (load, roof) in goals.items()
        ]
        responses = job.workers.run_all(tasks, lambda done, total: job.progress("Pushing", done, total))
        further = {}
        for (key, (load, _roof)), response in zip(goals.items(), responses, strict=True):
            if isinstance(response, WorkerDiedError):
                pushed[key] = Pushed(failure=str(response))
            elif failed := _failed_under_gravity(structure, response):
                pushed[key] = failed
            else:
                capacity = Capacity(load, response)
                pushed[key] = one = Pushed(capacity, capacity.demand(spectra[key[0]]))
                if not one.reached and response.stopped is None:
                    further[key] = load, 1.2 * one.target_roof
        if not (goals := further):
            break
    return {(hazard, way): pushed[hazard, way] for hazard in spectra for way in directions(frame.axes)}


def _estimated_roof(load: ModalLoad, spectrum: Spectrum) -> float:
    """With the C_R of a weak building, which bounds that of nearly any."""
    ratio = spectral_displacement_ratio(load.period, spectrum.corner_period, strength_ratio=10.0)
    return load.gamma_phi_roof * ratio * spectrum.displacement(load.period)


def _failed_under_gravity(structure: Structure, response: PushResponse) -> Pushed | None:
    """A solver that fails proves nothing; columns loaded past their squash load do, whether it fails or not."""
    frame, carried = structure.frame, response.gravity_carried
    forces = response.states.axial[0] if carried == 1 else structure.elastic.gravity.axial
    crushed = [
        f"{member.name} in {frame.floors[member.storey].name}"
        for member, axial in zip(frame.members, forces, strict=True)
        if axial > member.sections[1].squash_load
    ]
    if crushed:
        return Pushed(failure=f"gravity alone crushes {some_names(crushed)}", unstable=True)
    return None if carried == 1 else Pushed(failure=f"{response.stopped}, at {carried:.0%} of the load")


def finding(structure: Structure, hazard: str, way: Direction, pushed: dict[Key, Pushed]) -> Finding:
    """The members at the demand in one direction, with the code's share of the pushes at right angles."""
    frame, edition, one = structure.frame, structure.frame.edition, pushed[hazard, way]
    case = Case(direction=str(way), performance=UNDETERMINED, reached=one.reached, stopped=one.shortfall)
    if one.capacity is None or one.demand is None:
        why = f"The building cannot carry its own weight: {one.failure}."
        collapsed = Governing(clause=edition.clauses["gravity"], why=why) if one.unstable else None
        return Finding(case, {}, one.failure, collapsed)
    capacity, response, roof = one.capacity, one.capacity.response, one.target_roof
    across = {other: pushed[hazard, other] for other in directions(frame.axes) if other.axis != way.axis}
    across = across if edition.orthogonal_share else {}
    shortfalls = [one.shortfall, *(f"in {w}, {p.shortfall}" for w, p in across.items() if p.shortfall)]
    state = capacity.state(roof)
    demands = _demands(structure, structure.gravity_factors(hazard), way, one, across)
    rows = check_members(frame, way, demands, carried_shears(frame, way, state.shear))
    figures = {
        "period_s": capacity.period,
        "mass_ratio": capacity.load.mass_ratio,
        "sae_g": edition.spectrum(frame.site, hazard).acceleration(capacity.period),
        "sde_m": one.demand.elastic,
        "CR": one.demand.ratio,
        "Ry": one.demand.strength_ratio,
        "yield_acceleration_g": one.demand.yield_acceleration / GRAVITY,
        "gamma_phi_roof": capacity.load.gamma_phi_roof,
        "effective_mass_t": capacity.load.effective_mass,
        "target_roof_m": roof,
        "roof_m": tuple(response.roof.tolist()),
        "base_shear_kN": tuple(max(shear, 0.0) for shear in response.base_shear.tolist()),
        "drift_ratios": drift_ratios(frame, state.floors, way.axis),
    }
    collapsed = None
    if response.strength_gone and not one.reached:
        collapsed = Governing(clause=edition.clauses["collapse"], why=f"In {way} {one.shortfall}.", direction=str(way))
    return Finding(case.model_copy(update=figures), rows, next(filter(None, shortfalls), None), collapsed)


def _demands(
    structure: Structure, factors: LoadFactors, way: Direction, one: Pushed, across: dict[Direction, Pushed]
) -> list[Demand]:
    assert one.capacity
    share, gravity = structure.frame.edition.orthogonal_share, one.capacity.response.states[0]
    main = one.capacity.worst_state(one.target_roof)
    states = {
        f"{way} {str(other)[0]} {share:g}{str(other)[1]}": combined(
            gravity, main, pushed.capacity.worst_state(pushed.target_roof), share
        )
        for other, pushed in across.items()
        if pushed.capacity
    }
    return [
        Demand(name, state, gravity, factors, structure.reads_strains)
        for name, state in (states or {str(way): main}).items()
    ]
