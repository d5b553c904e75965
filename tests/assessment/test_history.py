"""Time history, against modal superposition and an integrator of its own."""

import dataclasses

import numpy as np
import pytest
from scipy import signal

from assessment import Motion, Record, assess, load_result
from assessment.methods.history.demands import peak_states
from assessment.methods.history.method import cyclic_model
from assessment.methods.history.shaking import rayleigh_factors, shakings
from assessment.methods.method import drift_operators
from assessment.methods.structure import prepare
from model_builders import InputError, moment_curvature
from model_builders.opensees.builder import build_model
from model_builders.opensees.cyclic import CyclicHingeMembers
from model_builders.opensees.elastic import ElasticMembers
from model_builders.opensees.history import Shaking, shake
from model_builders.opensees.workers import Task, Workers
from model_builders.structures import frame_of
from regulation.messages import Language
from tests.buildings import BARE, BEAM, COLUMN, STOREY, block, cantilever, portal, site


def noise(seed, pga, seconds=4.0, dt=0.005):
    """A seeded burst of band-limited noise, in m/s²."""
    times = np.arange(0, seconds, dt)
    raw = signal.lfilter(
        *signal.butter(2, (0.7, 8), "band", fs=1 / dt), np.random.default_rng(seed).normal(size=len(times))
    )
    shaped = raw * np.sin(np.pi * times / seconds) ** 2
    return Motion(f"noise {seed}", dt, pga * shaped / np.abs(shaped).max(), earthquake=str(seed))


def singles(count=3, seconds=2.0):
    return [Record(str(seed), (noise(seed, 1.0, seconds, 0.01),)) for seed in range(count)]


def test_elastic_building_against_modal_superposition(workers):
    columns = [{"at": "all", "section": "S"}, {"at": "A1", "section": "L"}]  # so that it twists
    sections = {"S": COLUMN, "L": COLUMN | {"bx": 600}, "K": BEAM}
    storeys = [{**STOREY, "name": name, "columns": columns} for name in "ab"]
    structure = prepare(frame_of(block(sections=sections, storeys=storeys, analysis={"steps": 60})), "hinge", workers)
    record = Record("pair", (noise(1, 2.0), noise(2, 2.0)))
    shaking = shakings(structure, record)["pair"]
    model = build_model(structure.frame, ElasticMembers, structure.stiffness, structure.gravity_factors("DD-2"), False)
    peaks = workers.run(Task(shake, (model, shaking)))

    modes, times = structure.modes, record.components[0].times
    ground, roof = np.array([one.acceleration for one in record.components]), 0.0
    for period, shape, gamma in zip(modes.periods, modes.shapes, modes.participation, strict=True):
        omega = 2 * np.pi / period
        mode = signal.lti([1.0], [1.0, shaking.damping[0] + shaking.damping[1] * omega**2, omega**2])
        roof = roof + np.outer(signal.lsim(mode, -gamma @ ground, times)[1], shape[-1])
    found = np.maximum(peaks.highest.floors - peaks.gravity.floors, peaks.gravity.floors - peaks.lowest.floors)[-1]
    assert found == pytest.approx(np.abs(roof).max(axis=0), rel=0.02)


def clough_peak(mass, stiffness, strength, hardening, damping, motion, substeps=10):
    """Central differences on a peak-oriented bilinear spring. Returns the peak displacement."""
    dt, reach = motion.dt / substeps, {1: strength / stiffness, -1: strength / stiffness}
    ground = np.interp(np.arange(0, motion.duration + 1, dt), motion.times, motion.acceleration, right=0)
    u = velocity = force = zero = peak = 0.0
    for acceleration in ground:
        velocity += dt * (-acceleration - (damping * velocity + force) / mass)
        u, way = u + dt * velocity, 1 if velocity > 0 else -1
        trial = force + stiffness * dt * velocity
        if way * force <= 0 < way * trial:
            zero = u - trial / stiffness
        if way * trial > 0:
            reach[way] = max(reach[way], way * u)
            backbone = strength + hardening * (reach[way] - strength / stiffness)
            trial = way * min(way * trial, backbone * way * (u - zero) / (reach[way] - way * zero))
        force, peak = trial, max(peak, abs(u))
    return peak


def test_yielding_oscillator_against_an_independent_integrator(workers):
    # A portal on rigid, pinned columns sways against its beam's hinges alone: k = 12EI/(L·h²) with shear, and
    # V = 2·My/h. The hinges gain 2·My a radian, so the slope after yield is 2·V/h.
    beam = BEAM | {"bottom": "3Ø16"}
    structure = prepare(frame_of(portal(beam=beam, load=40, analysis=BARE | {"steps": 60})), "hinge", workers)
    flexure, shear = 0.35 * 30.25e6 * 0.3 * 0.5**3 / 12, 12.1e6 * 0.15 * 5 / 6
    stiffness = 2 / 3**2 / (5 / (6 * flexure) + 2 / (5 * shear))
    strength = 2 * moment_curvature(structure.frame.building, "K").yield_moment / 3

    class RigidColumns(CyclicHingeMembers):
        def vertical(self, member, own):
            rigid = dataclasses.replace(own, axial=1e4 * own.axial, flexure=1e4 * own.flexure, shear=1e4 * own.shear)
            return ElasticMembers.vertical(self, member, rigid)

    model = build_model(structure.frame, RigidColumns, structure.stiffness, structure.gravity_factors("DD-2"))
    pinned = [(*call[:6], 0, 1) if call[0] == "fix" and call[1] in model.supports else call for call in model.calls]
    mass, motion = 80 / 9.81, noise(3, 20.0)
    viscosity = 2 * 0.05 * np.sqrt(stiffness * mass)
    padded = np.append(motion.acceleration, np.zeros(200))
    shaking = Shaking(
        np.array([padded, 0 * padded]), motion.dt, (viscosity / mass, 0.0), drift_operators(structure.frame), 60
    )
    peaks = workers.run(Task(shake, (dataclasses.replace(model, calls=tuple(pinned)), shaking)))
    expected = clough_peak(mass, stiffness, strength, 2 * strength / 3, viscosity, motion)
    assert expected > 3 * strength / stiffness
    assert 3 * peaks.drift_ratios[0, 0] == pytest.approx(expected, rel=0.02)


def test_damping_is_five_per_cent_at_both_periods():
    mass, stiffness = rayleigh_factors(1.0, 0.2)
    assert [mass / (2 * w) + stiffness * w / 2 for w in (2 * np.pi, 10 * np.pi)] == pytest.approx([0.05, 0.05])


def test_a_pair_is_run_again_turned_by_a_right_angle(workers):
    structure = prepare(frame_of(block()), "hinge", workers)
    first, turned = shakings(structure, Record("pair", (noise(1, 1.0), noise(2, 1.0)))).values()
    assert np.array_equal(turned.accelerations, [-first.accelerations[1], first.accelerations[0]])


def test_hinges_reload_towards_their_peak_and_walls_are_fibres(workers):
    storey = STOREY | {"walls": [{"from": [0, 1], "to": [0, 3], "section": "P"}]}
    structure = prepare(frame_of(block(storeys=[{"name": "a", **storey}])), "hinge", workers)
    laws = {call[1] for call in cyclic_model(structure, "DD-2").calls if call[0] == "uniaxialMaterial"}
    assert {"Hysteretic", "Concrete04", "Steel02"} <= laws
    assert "Steel01" not in laws


def test_demands_are_means_of_absolute_peaks(workers):
    structure = prepare(frame_of(cantilever()), "hinge", workers)
    model = cyclic_model(structure, "DD-2")
    runs = [
        workers.run(Task(shake, (model, shakings(structure, Record("r", (noise(seed, 9.0, 2.0),)))["r"])))
        for seed in (4, 5)
    ]
    own = [max(run.highest.rotation[0, 0, 0], -run.lowest.rotation[0, 0, 0]) for run in runs]
    states = peak_states(runs, lambda peaks: np.abs(peaks).mean(axis=0)).values()
    assert min(own) > 0
    assert max(abs(state.rotation[0, 0, 0]) for state in states) == pytest.approx(np.mean(own))


class Counting(Workers):
    def __init__(self, workers, spoil=lambda number, peaks: peaks):
        super().__init__(executor=workers.executor)
        self.shaken, self.spoil = 0, spoil

    def run_all(self, tasks, on_done=None, keep=None):
        results = super().run_all(tasks, on_done, keep)
        if tasks and tasks[0].function is shake:
            self.shaken += len(tasks)
            return [self.spoil(number, peaks) for number, peaks in enumerate(results)]
        return results


def history(building, workers, **options):
    return assess(building, method="history", records=singles(), margin=False, jobs=workers, **options)


def test_finished_runs_are_kept_and_a_changed_building_runs_afresh(workers, tmp_path):
    counting = Counting(workers)
    first = history(cantilever(), counting, runs_directory=tmp_path)
    damaged, *_ = sorted(tmp_path.glob("*.npz"))
    damaged.write_bytes(damaged.read_bytes()[:100])
    again = history(cantilever(), counting, runs_directory=tmp_path)
    assert counting.shaken == 3 + 1
    assert again.levels == first.levels
    history(cantilever(load=210), counting, runs_directory=tmp_path)
    assert counting.shaken == 4 + 3
    # Three records are not the eleven of 2.5.1.3.
    assert first.indicative
    first.write(tmp_path / "out")
    assert load_result(tmp_path / "out").levels == first.levels


@pytest.mark.parametrize(
    ("change", "performance", "outcome"),
    [
        ({"stopped": "no equilibrium"}, "undetermined", "stalled"),
        ({"stopped": "x", "collapsed": True}, "collapse", "collapsed"),
    ],
)
def test_a_run_that_ends_early_is_never_dropped(change, performance, outcome, workers):
    building = cantilever(site=site(0.1, 0.03))
    assert history(building, workers).meets_target
    result = history(
        building, Counting(workers, lambda n, peaks: dataclasses.replace(peaks, **change) if n == 1 else peaks)
    )
    assert (result.performance, result.meets_target) == (performance, False)
    assert sorted(run.outcome for run in result.levels[0].cases[0].runs) == sorted(["finished", "finished", outcome])
    assert "1 of 3 runs ended early" in " ".join(result.notes)


def test_a_building_that_topples_is_a_collapse(workers):
    result = history(cantilever(load=1500, site=site(2.8, 1.7), analysis=BARE | {"p_delta": True}), workers)
    assert result.performance == "collapse"
    assert "collapsed" in {run.outcome for run in result.levels[0].cases[0].runs}


def test_three_records_give_the_greatest_under_2007(workers):
    (case,) = history(cantilever(), workers, code="dbybhy2007").levels[0].cases
    assert case.target_roof_m == pytest.approx(max(run.roof_m for run in case.runs))  # 2.9.3


def test_three_dimensions_with_a_wall_and_artificial_motions_are_labelled(workers):
    storey = STOREY | {"walls": [{"from": [0, 1], "to": [0, 3], "section": "P"}]}
    pairs = [Record("a", tuple(dataclasses.replace(noise(s, 1.0, 1.0, 0.01), artificial=True) for s in (1, 2)))]
    building = block(storeys=[{"name": "a", **storey}], analysis={"steps": 10})
    result = assess(building, method="history", records=pairs, jobs=workers)
    assert [len(case.runs) for case in result.levels[0].cases] == [2, 2]
    assert "The ground motions are artificial." in result.notes
    assert result.members.query("kind == 'wall'").steel_strain.notna().all()
    assert result.members.query("kind == 'column'").rotation_demand_rad.notna().all()
    assert result.levels[0].margin.method == "pushover"


@pytest.mark.parametrize(
    "options",
    [{"method": "history"}, {"method": "modal", "records": "artificial"}, {"method": "multimode", "model": "fiber"}],
)
def test_choices_that_do_not_go_together_are_refused(options, workers):
    with pytest.raises(InputError):
        assess(cantilever(), jobs=workers, **options)


@pytest.mark.parametrize(("ratio", "qualified"), [(0.2, False), (0.5, True)])
def test_a_hinge_that_yields_under_a_high_load_qualifies_the_verdict(workers, ratio, qualified):
    building = cantilever(ratio * 0.16 * 25e3, site=site(0.3, 0.08))
    result = assess(building, method="history", records=singles(1), margin=False, jobs=workers)
    assert result.members.theta_p_x_rad.abs().max() > 0
    messages = [one.message for one in result.applicability if not one.satisfied and "too strong" in one.message]
    assert bool(messages) == qualified
    turkish = Language("tr")
    assert all("A1" in turkish.of(message) for message in messages) and not turkish.untranslated
