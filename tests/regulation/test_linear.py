"""The rules of the linear methods that both codes word alike, numbered as in DBYBHY 2007."""

import math

import numpy as np
import pytest

from regulation import linear


def test_figures_of_the_clauses():
    assert (linear.STRONG_COLUMN_RATIO, linear.SQUAT_WALL_RATIO) == (1.2, 2)  # Eq. 3.3, 3.6.6.3


@pytest.mark.parametrize(("slab", "least"), [(0.08, 0.30), (0.15, 0.45)])
def test_least_depth_of_3_4_1_1(slab, least):
    assert linear.BeamSize(0.25, least, slab, 5, 0.4).is_deep_enough
    assert not linear.BeamSize(0.25, least - 0.001, slab, 5, 0.4).is_deep_enough


def test_rayleigh_period_of_eq_2_11():
    # Σm·d² = 200·0.01² + 100·0.02² = 0.06, and ΣF·d = 40·0.01 + 55·0.02 = 1.5: their ratio is 0.2².
    period = linear.rayleigh_period(np.array([200.0, 100]), np.array([40.0, 55]), np.array([0.01, 0.02]))
    assert period == pytest.approx(2 * math.pi * 0.2)


def test_correlation_of_well_separated_modes():
    # r = 0.25: 8·0.0025·1.25·0.125/(0.9375² + 4·0.0025·0.25·1.25²) = 0.003125/0.8828125, whichever mode comes first.
    found = linear.modal_correlation(np.array([0.8, 0.2]))
    assert found == pytest.approx(np.array([[1, 0.00353982], [0.00353982, 1]]), rel=1e-5)
