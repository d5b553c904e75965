"""What lets a push finish, and what is said of one that does not."""

from dataclasses import replace

import numpy as np
import pytest

from assessment import assess, pushover
from assessment.methods.remeshing import push_once
from assessment.methods.structure import prepare
from benchmarks.untidy_buildings import untidy_building
from model_builders import make_building
from model_builders.named_section import named_section
from model_builders.opensees import pushing
from model_builders.opensees.beam_mesh import every_site, meshed
from model_builders.opensees.pushing import Push, push
from model_builders.opensees.solver import Driver
from model_builders.opensees.workers import Task, Workers
from model_builders.sections.interaction import bending
from model_builders.structures import frame_of
from regulation.messages import Language
from regulation.terms import LoadFactors
from tests.buildings import BEAM, COLUMN, cantilever, portal, with_analysis

DEAD = LoadFactors(1.0, 0.0, 0.0)
ALONG_X = np.array([[1.0, 0.0, 0.0]])


@pytest.mark.parametrize("seed", range(3))
def test_no_element_has_three_hinges_and_no_load_is_lost(seed):
    frame = frame_of(make_building(untidy_building(seed, storeys=2)))
    sites = np.array(sorted(every_site(frame)))
    mesh = meshed(frame, set(sites[np.random.default_rng(seed).random(len(sites)) < 0.7].tolist()))
    for whole, cut in zip(frame.members, mesh.members, strict=True):
        if whole.is_beam:
            assert all(sum(point.yields for point in one.points) <= 2 for one in cut.segments)
            assert sum(one.length for one in cut.segments) == pytest.approx(sum(one.length for one in whole.segments))
            assert sum(one.loads.sum() for one in cut.segments) == pytest.approx(
                sum(one.loads.sum() for one in whole.segments)
            )


@pytest.mark.parametrize("foreseen", [True, False])
def test_a_span_hinge_gives_the_combined_mechanism(workers, monkeypatch, foreseen):
    if not foreseen:
        monkeypatch.setattr("assessment.methods.structure.likely_hinges", lambda frame, moments: frozenset())
    beams = [{"along": "all", "section": "K", "wall_load": 40}]
    building = portal(load=0.1, storey={"beams": beams})
    structure = prepare(frame_of(building), "hinge", workers)
    response, _ = push_once(structure, DEAD, Push(ALONG_X, 0, 0.06, 30, 60), workers)
    assert response.stopped is None and not response.overstressed
    # The span cannot hold more than its strength, 2Ø16 at 420 MPa on an arm of 0.44 m, and what it gains in hardening.
    assert response.states.moment[-1, 2, 1, 1] == pytest.approx(402 * 0.42 * 0.44, rel=0.08)
    assert response.states.rotation[-1, 2, 1, 1] > 0.005


@pytest.mark.parametrize("size", [{}, {"bx": 600, "by": 250}, {"bx": 250, "by": 600}])
def test_a_hinge_under_a_high_load_keeps_to_its_yield_moment(workers, size):
    section = COLUMN | size
    load = 0.8 * section["bx"] * section["by"] * 25e-3
    building = cantilever(load, section)
    structure = prepare(frame_of(building), "hinge", workers)
    states = workers.run(Task(push, (structure.nonlinear_model(DEAD, 0), Push(ALONG_X, 0, 0.12, 60, 60)))).states
    moment = np.interp(0.02, np.abs(states.rotation[:, 0, 0, 0]), np.abs(states.moment[:, 0, 0, 0]))
    # M_y of 5.3.1.5, from the section's own analysis, which the verification holds against other programs.
    assert moment == pytest.approx(bending(named_section(building, "S"), 0, 1).yield_moment(np.array(load)), rel=0.10)


def test_explicit_concrete_gives_the_same_strength(workers):
    model = prepare(frame_of(cantilever(1200)), "fiber", workers).nonlinear_model(DEAD, 0)
    load = Push(ALONG_X, 0, 0.04, 30, 60)
    usual, explicit = (workers.run(Task(push, (model, replace(load, explicit=flag)))) for flag in (False, True))
    assert explicit.is_explicit and not usual.is_explicit
    assert explicit.base_shear.max() == pytest.approx(usual.base_shear.max(), rel=0.01)
    # It unloads to the origin, so the side that gravity had compressed gives way sooner.
    assert 0.9 < np.interp(usual.roof[2], explicit.roof, explicit.base_shear) / usual.base_shear[2] <= 1


def pushed_with_long_steps_failing(model, load):
    def attempt_of(log):
        attempt = control(log)
        return lambda size: -3 if log.load.steps == load.steps and len(log.states) > 3 else attempt(size)

    control, pushing.PushLog.roof_control = pushing.PushLog.roof_control, attempt_of
    try:
        return push(model, load)
    finally:
        pushing.PushLog.roof_control = control


def test_a_push_that_fails_starts_again_with_shorter_steps(workers):
    model = prepare(frame_of(portal()), "hinge", workers).nonlinear_model(DEAD, 0)
    response = workers.run(Task(pushed_with_long_steps_failing, (model, Push(ALONG_X, 0, 0.05, 10, 60))))
    assert (response.stopped, response.steps, response.roof[-1]) == (None, 40, pytest.approx(0.05))


class OnlyRoughly:
    """Stands for OpenSees where hard steps converge quickly at a wide tolerance, and slowly at the true one."""

    def __init__(self, model, hard):
        self.model, self.hard, self.tolerances = model, hard, []

    def __getattr__(self, name):
        return lambda *arguments: 0

    def test(self, kind, tolerance, iterations, *others):
        self.tolerance, self.iterations = tolerance / self.model.force_tolerance, iterations

    def attempt(self, size):
        if len(self.tolerances) in self.hard and self.tolerance == 1 and self.iterations < 100:
            return -3
        self.tolerances.append(round(self.tolerance))
        return 0


def test_a_stepping_stone_is_never_kept_nor_the_last_step_nor_a_third_in_a_row(workers):
    model = prepare(frame_of(portal()), "hinge", workers).nonlinear_model(DEAD, 0)
    ops = OnlyRoughly(model, hard={2, 3, 4, 5, 7})
    kept = list(Driver(ops, model, 60).steps(8, ops.attempt, stones=True))
    assert (kept, ops.tolerances) == ([1, 2, 5, 7, 8], [1, 1, 30, 30, 1, 30, 1, 1])


class Stalling(Workers):
    """Cuts every push short after a third of its steps."""

    def run_all(self, tasks, on_done=None, keep=None):
        def cut(one):
            if not isinstance(one, pushing.PushResponse):
                return one
            kept = {name: getattr(one, name)[: len(one.roof) // 3] for name in ("states", "roof", "base_shear")}
            return replace(one, **kept, stopped="the solver found no equilibrium")

        return [cut(one) for one in super().run_all(tasks, on_done, keep)]


def test_a_stalled_push_names_a_member_and_shows_no_figure_that_rests_on_it(workers, tmp_path):
    result = assess(portal(load=300), jobs=Stalling(executor=workers.executor), margin=False)
    case = result.levels[0].cases[0]
    assert (result.performance, result.meets_target, len(result.members)) == ("undetermined", False, 0)
    assert "of Only: " in case.stopped and "steps: 300" in case.stopped
    assert (case.target_roof_m, case.CR, case.Ry, case.drift_ratios, case.checks) == (None, None, None, (), ())
    assert "kontrol ediniz: Only: " in Language("tr").of(result.levels[0].governing.why)
    result.write(tmp_path)
    assert "steps: 300" in (tmp_path / "report.html").read_text()


def test_a_curve_that_runs_out_of_time_says_what_to_raise(workers):
    curve = pushover(with_analysis(portal(), time_limit=0.001, steps=2000), jobs=workers)
    assert not curve.reached and "time_limit" in curve.stopped


def test_a_building_that_buckles_names_its_columns(workers):
    # 3EI/h² = 3·0.7·30,250,000·0.25⁴/12/8² = 323 kN.
    slender = COLUMN | {"bx": 250, "by": 250}
    building = cantilever(400, slender, {"self_weight": False})
    building = building.model_copy(update={"storeys": (building.storeys[0].model_copy(update={"height": 8.0}),)})
    governing = assess(building, jobs=workers).levels[0].governing
    assert governing.members == ("Only: A1",) and "buckles" in governing.why


@pytest.mark.parametrize(("load", "fails"), [(55, False), (62, True)])
def test_a_beam_that_is_a_mechanism_under_gravity_is_named(workers, load, fails):
    # wl²/8 against 110 kNm at the supports and 75 kNm in the span: w = 59 kN/m.
    building = portal(beam=BEAM, storey={"beams": [{"along": "all", "section": "K", "wall_load": load}]})
    unmet = [one.message for one in assess(building, jobs=workers, margin=False).applicability if not one.satisfied]
    assert any("cannot carry their gravity loads: Only: A1-B1" in message for message in unmet) == fails
