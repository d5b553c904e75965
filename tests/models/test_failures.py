"""What happens when OpenSees fails, stalls or dies."""

import dataclasses
import os

import numpy as np
import pytest

from assessment import assess, pushover
from assessment.methods.structure import prepare
from model_builders.opensees import library
from model_builders.opensees.analyses import influence
from model_builders.opensees.builder import build_model
from model_builders.opensees.elastic import ElasticMembers
from model_builders.opensees.pushing import Push, push
from model_builders.opensees.stalling import StalledError
from model_builders.opensees.workers import Task, WorkerDiedError, Workers
from model_builders.structures import frame_of
from tests.buildings import BARE, COLUMN, STOREY, block, cantilever, portal, site


def test_a_dead_worker_fails_only_its_own_task():
    workers = Workers(2)
    try:
        results = workers.run_all([Task(abs, (-1,)), Task(os._exit, (1,)), Task(abs, (-3,))])
    finally:
        workers.close()
    assert [results[0], results[2]] == [1, 3]
    assert isinstance(results[1], WorkerDiedError)


class Sabotaged(Workers):
    """Passes tasks on to real workers, and spoils the pushes that `chosen` picks."""

    def __init__(self, workers, chosen, spoil):
        super().__init__(executor=workers.executor)
        self.chosen, self.spoil = chosen, spoil

    def run_all(self, tasks, on_done=None):
        results = zip(tasks, super().run_all(tasks), strict=True)
        return [self.spoil(result) if self.chosen(task) else result for task, result in results]


def is_plus_y(task):
    return task.function is push and task.arguments[1].axis == 1 and task.arguments[1].sign > 0


def stall(response):
    cut = {name: getattr(response, name)[:4] for name in ("states", "roof", "base_shear")}
    return dataclasses.replace(response, stopped="the solver found no equilibrium", **cut)


@pytest.mark.parametrize(
    ("chosen", "spoil", "reason"),
    [
        (is_plus_y, lambda _: WorkerDiedError("it died"), "it died"),
        (is_plus_y, stall, "no equilibrium"),
        (lambda task: task.function is influence, lambda _: WorkerDiedError("it died"), "it died"),
    ],
)
def test_a_failed_analysis_is_never_a_pass(chosen, spoil, reason, workers):
    building = block(site=site(0.1, 0.03))
    assert assess(building, jobs=workers).meets_target
    result = assess(building, jobs=Sabotaged(workers, chosen, spoil))
    assert (result.performance, result.meets_target) == ("undetermined", False)
    assert result.levels[0].performance_if_brittle_strengthened == "undetermined"
    assert reason in result.levels[0].governing.why
    # The X cases lack their 30 % of +Y, so they are not passes either.
    assert [case.performance for case in result.levels[0].cases[:3]] == ["undetermined"] * 3


def test_the_time_limit_gives_undetermined(workers):
    result = assess(block(analysis={"time_limit": 0.001}), jobs=workers)
    assert result.performance == "undetermined"
    assert "time limit" in result.levels[0].governing.why


def test_a_column_loaded_past_its_squash_load_cannot_carry_the_weight(workers):
    # 0.85·25·160,000 + 1257·420 = 3,900 kN.
    result = assess(cantilever(load=4500), jobs=workers)
    assert result.performance == result.levels[0].performance_if_brittle_strengthened == "collapse"
    assert "cannot carry its own weight" in result.levels[0].governing.why


def test_a_column_that_buckles_cannot_carry_the_weight(workers):
    # 3EI/h² = 3·0.7·30.25e6·0.15⁴/12/9 = 298 kN, under its squash load of 660 kN.
    slender = COLUMN | {"bx": 150, "by": 150, "cover": 15, "ties": "Ø6/100"}
    slender["bars"] = {"diameter": 12, "along_x": 2, "along_y": 2}
    result = assess(cantilever(load=320, section=slender, analysis=BARE | {"p_delta": True}), jobs=workers)
    assert result.performance == "collapse"
    assert "buckles" in result.levels[0].governing.why


def test_a_push_ends_when_p_delta_has_used_up_the_strength(workers):
    curve = pushover(cantilever(load=1500, analysis=BARE | {"p_delta": True}), drift=0.2, jobs=workers)
    assert (curve.reached, curve.stopped) == (False, "the lateral strength is gone")


def test_lost_load_is_caught_by_the_reactions(workers):
    structure = prepare(frame_of(block()), "hinge", workers)
    model = build_model(structure.frame, ElasticMembers, structure.stiffness, structure.gravity_factors("DD-2"))
    without = tuple(call for call in model.gravity_calls if call[0] != "load")
    with pytest.raises(StalledError, match="the supports carry"):
        workers.run(Task(influence, (dataclasses.replace(model, gravity_calls=without),)))


def test_a_step_that_the_members_do_not_balance_is_refused(workers):
    structure = prepare(frame_of(portal()), "hinge", workers)
    model = structure.nonlinear_model(structure.gravity_factors("DD-2"))
    half_blind = dataclasses.replace(model.readout, verticals=model.readout.verticals[:1])
    load = Push(np.array([[1.0, 0, 0]]), 0, 0.03, 10, 60)
    response = workers.run(Task(push, (dataclasses.replace(model, readout=half_blind), load)))
    assert response.stopped == "a step was out of equilibrium"


def test_storey_heights_that_do_not_add_up_exactly_keep_their_rigid_floors(workers):
    # 0.1 + 0.2 is not 0.3; a node off its floor's level would leave the diaphragm, and lengthen the period.
    periods = [
        prepare(frame_of(block(storeys=[{**STOREY, "name": n, "height": h} for n in "abc"])), "hinge", workers).modes
        for h in (2.7, 2.7 + 1e-7)
    ]
    assert periods[0].periods == pytest.approx(periods[1].periods, rel=1e-4)


def test_a_failed_import_names_the_cause_and_the_cure(monkeypatch):
    def missing():
        raise OSError("libblas.so.3: cannot open shared object file")

    monkeypatch.setattr(library, "_preload_blas", missing)
    with pytest.raises(library.OpenSeesUnavailableError, match=r"libblas.*pip install"):
        library.opensees.__wrapped__()
