"""The two example buildings: against independent models, and against our own elastic one."""

import numpy as np
import pytest

from assessment import pushover
from assessment.checks.demands import Direction
from assessment.methods.capacity import ModalLoad
from assessment.methods.structure import prepare
from model_builders.opensees.pushing import Push, push
from model_builders.opensees.workers import Task
from model_builders.structures import frame_of
from tests.buildings import example


def test_apartment_against_independent_models(workers):
    # Centre-line models made outside this code give 7,420 kN, 0.595 s, 0.758 s and 1,070 kN.
    building = example("apartment", rigid_joints=False, flanges=False, vertical_earthquake=False)
    structure = prepare(frame_of(building), "hinge", workers)
    periods = [structure.modes.periods[structure.modes.dominant(axis)] for axis in (0, 1)]
    assert structure.frame.weight == pytest.approx(7420, rel=0.04)
    assert periods == pytest.approx([0.595, 0.758], rel=0.04)
    curve = pushover(building, pattern="triangular", jobs=workers)
    assert curve.reached
    assert curve.base_shear_kN.max() == pytest.approx(1070, rel=0.10)


@pytest.mark.parametrize("name", ["apartment", "school"])
def test_hinge_model_keeps_the_period_and_carries_the_weight(name, workers):
    structure = prepare(frame_of(example(name)), "hinge", workers)
    gravity = structure.gravity_factors("DD-2")
    model, frame = structure.nonlinear_model(gravity), structure.frame
    for axis in (0, 1):
        load = ModalLoad.of(structure.loaded_modes(gravity), Direction(axis, 1))
        response = workers.run(Task(push, (model, Push(load.pattern, axis, 0.003, 1, 60))))
        slope = (response.base_shear[-1] / load.effective_mass) / (response.roof[-1] / load.gamma_phi_roof)
        assert 2 * np.pi / np.sqrt(slope) == pytest.approx(load.period, rel=0.05)
    on_the_ground = [m.storey == 0 and not m.is_beam for m in frame.members]
    lifted = sum(  # by the infills of the lowest storey, whose diagonals also take some of the weight
        2 * panel.strut.shear_strength * 0.1 for panel in frame.infills if panel.storey == 0
    )
    assert response.states.axial[0, on_the_ground].sum() == pytest.approx(frame.load(gravity), abs=1 + lifted)
