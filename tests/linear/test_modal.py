"""The modal combination against OpenSees' `responseSpectrumAnalysis`, on a building that twists."""

import itertools

import numpy as np
import pytest

from assessment.methods.linear.effects import run_elastic
from assessment.methods.linear.loading import combine_modes
from assessment.methods.regularity import storey_drifts
from model_builders.opensees.builder import build_model
from model_builders.opensees.elastic import ElasticMembers
from model_builders.opensees.workers import Task
from tests.buildings import STOREY, block
from tests.linear.spectrum_analysis import modal_peaks


def cqc(periods, peaks):
    """Der Kiureghian's rule at 5 % damping, term by term."""
    total = 0.0
    for (first, one), (second, other) in itertools.product(zip(periods, peaks, strict=True), repeat=2):
        r = first / second
        total += one * other * 0.02 * r**1.5 / ((1 + r) * ((1 - r) ** 2 + 0.01 * r))
    return np.sqrt(np.abs(total))


@pytest.mark.parametrize("axis", [0, 1])
def test_forces_displacements_and_drifts_match_opensees(set_up, workers, axis):
    storey = STOREY | {"loads": [{"at": "A1", "dead": 150}]}
    analysis = set_up(block(storeys=[{"name": name, **storey} for name in "abc"]))
    structure, frame = analysis.job.structure, analysis.frame
    spectrum, factors = frame.edition.spectra.spectrum(frame.site, "DD-2"), structure.gravity_factors("DD-2")
    model = build_model(frame, ElasticMembers, structure.stiffness, factors, p_delta=False)
    periods, states = workers.run(Task(modal_peaks, (model, spectrum, axis)))
    ours = combine_modes(run_elastic(structure, [factors], workers)[factors].unit, structure.modes, spectrum, axis)

    assert structure.modes.periods == pytest.approx(periods, rel=1e-6)
    dominant = int(np.argmax([abs(state.floors[-1, axis]) for state in states]))
    for found, peaks in (
        (ours.floors, [state.floors for state in states]),
        (ours.axial, [state.axial for state in states]),
        (ours.shear, [state.shear[:, ::2] for state in states]),
        (ours.moment, [state.moment[:, ::2] for state in states]),
        (ours.storey_drifts, [storey_drifts(frame, state.floors) for state in states]),
    ):
        size = cqc(periods, peaks)
        assert np.abs(found) == pytest.approx(size, rel=1e-4, abs=1e-7 * size.max())
        mostly = np.abs(peaks[dominant]) > np.maximum(0.5 * size, 1e-6 * size.max())
        assert (np.sign(found) == np.sign(peaks[dominant]))[mostly].all()
    # The first two modes are close, and the dominant one alone would press down A1, which the building sways from.
    assert ours.axial[0] < 0
    # The drift of the combined displacements is another figure, which the tolerance tells apart.
    assert ours.storey_drifts[-1, 0, axis] != pytest.approx(storey_drifts(frame, ours.floors)[-1, 0, axis], rel=1e-3)
