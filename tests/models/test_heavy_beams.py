"""Beams that a long gravity step would carry past yield at mid-span, though the true state is elastic."""

import time

import numpy as np
import pytest

from assessment.methods.structure import prepare
from model_builders.opensees import pushing
from model_builders.opensees.workers import Task
from model_builders.structures import frame_of
from tests.buildings import STOREY, block

PUSH = pushing.Push(np.array([[1 / 3, 0, 0], [2 / 3, 0, 0]]), 0, 0.002, 2, 60)


def loaded(wall_load, workers):
    plan = {
        "height": 3,
        "columns": STOREY["columns"],
        "beams": [{"along": "all", "section": "K", "wall_load": wall_load}],
    }
    building = block(grid={"x": {"A": 0, "B": 5}, "y": {"1": 0}}, storeys=[{"name": name, **plan} for name in "ab"])
    structure = prepare(frame_of(building), "hinge", workers)
    return structure.nonlinear_model(structure.gravity_factors("DD-2"))


def test_moments_below_yield_grow_in_line_with_the_load(workers):
    # Superposition. The supports yield at 110 kNm and the span at 75 kNm, which none of these loads reaches.
    states = [workers.run(Task(pushing.push, (loaded(load, workers), PUSH))).states for load in (30, 35, 40, 45, 50)]
    moments = np.array([state.moment[0, 2, :, 1] for state in states])
    assert np.diff(moments, 2, axis=0) == pytest.approx(np.zeros((3, 3)), abs=0.2)
    assert not any(state.rotation[0, 2].any() for state in states)


def moments_out_of_step(model):
    """The mismatch of a yielded beam at its true load, and if its statics were those of half as much again."""
    log, readout = pushing.PushLog(model, PUSH, time.monotonic()), model.readout
    moments = (factor * readout.beams.moments(readout.basic_forces(log.ops), 1.0) for factor in (1.0, 1.5))
    return [readout.beam_mismatches(log.ops, log.states[0], each).max() for each in moments]


def test_sections_are_compared_with_statics(workers):
    # The supports have yielded, and have the greatest moment.
    true, false = workers.run(Task(moments_out_of_step, (loaded(60, workers),)))
    assert true < 0.02
    assert false == pytest.approx(0.5, rel=0.03)
