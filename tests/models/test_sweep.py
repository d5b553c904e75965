"""A small slice of benchmarks/sweep.py and benchmarks/step_size.py."""

import pytest

from assessment import assess
from benchmarks.random_buildings import random_building
from benchmarks.step_size import changes
from benchmarks.sweep import HALF_LOST, REACHED, push_outcomes
from benchmarks.untidy_buildings import untidy_building
from model_builders import make_building

LOW = [seed for seed in range(60) if len(random_building(seed)["storeys"]) <= 2][:6]


@pytest.mark.parametrize(("model", "seed"), [("hinge", seed) for seed in LOW] + [("fiber", seed) for seed in LOW[:3]])
def test_a_verdict_is_reached(model, seed, workers):
    assert assess(make_building(random_building(seed)), model=model, jobs=workers).performance != "undetermined"


@pytest.mark.parametrize(("model", "seed"), [("hinge", 8), ("hinge", 13), ("hinge", 18), ("fiber", 13)])
def test_the_pushes_of_an_untidy_building_finish(model, seed, workers):
    outcomes = push_outcomes(untidy_building(seed), model, workers)
    assert len(outcomes) == 4
    assert {outcome for outcome, _ in outcomes.values()} <= {REACHED, HALF_LOST}


def test_halving_the_step_changes_little(workers):
    shear, rotation = changes(make_building(random_building(1)), "hinge", workers)
    assert shear < 0.01
    assert rotation < 0.05
