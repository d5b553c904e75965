"""A small slice of benchmarks/sweep.py and benchmarks/step_size.py."""

import pytest

from assessment import assess
from benchmarks.random_buildings import random_building
from benchmarks.step_size import changes
from model_builders import make_building

LOW = [seed for seed in range(60) if len(random_building(seed)["storeys"]) <= 2][:6]


@pytest.mark.parametrize(("model", "seed"), [("hinge", seed) for seed in LOW] + [("fiber", seed) for seed in LOW[:3]])
def test_a_verdict_is_reached(model, seed, workers):
    assert assess(make_building(random_building(seed)), model=model, jobs=workers).performance != "undetermined"


def test_halving_the_step_changes_little(workers):
    shear, rotation = changes(make_building(random_building(1)), "hinge", workers)
    assert shear < 0.01
    assert rotation < 0.05
