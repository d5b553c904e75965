from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from regulation.materials import Confinement, Steel, confinement_factor, unconfined_concrete


@pytest.mark.parametrize(
    ("strain", "mpa"),
    # Ec = 5000·√25 = 25000 and Esec = 12500, so r = 2 and Eq. 5A.1 is 50x/(1 + x²). Figure 5A.1 gives the tail.
    [(-0.001, 0), (0.001, 20), (0.002, 25), (0.0035, 87.5 / 4.0625), (0.00425, 43.75 / 4.0625), (0.005, 0), (0.02, 0)],
)
def test_unconfined_concrete(strain: float, mpa: float) -> None:
    assert unconfined_concrete(25e3, 0.0035).stress(np.array([strain])) == pytest.approx([mpa * 1e3])


@settings(derandomize=True, deadline=None, database=None, max_examples=50)
@given(st.floats(3e3, 150e3))
def test_concrete_of_any_strength_peaks_at_that_strength(strength: float) -> None:
    stress = unconfined_concrete(strength, 0.0035).stress(np.linspace(0, 0.006, 61))
    assert (int(stress.argmax()), stress.min()) == (20, 0)
    assert stress.max() == pytest.approx(strength)


@pytest.mark.parametrize(
    ("ratio", "expected"),
    [(0, 1), (0.1, 1.5650), (0.3, 2.2912)],  # 2.254·1.33940 − 1.454; 2.254·1.83902 − 1.854
)
def test_confinement_factor_of_eq_5a_2(ratio: float, expected: float) -> None:
    assert confinement_factor(ratio * 20e3, 20e3) == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize(
    ("strain", "mpa"),
    [(0.001, 200), (0.0021, 420), (0.008, 420), (0.044, 525 - 105 / 4), (0.08, 525), (0.2, 525)],
)
def test_steel_of_eq_5a_7(s420: Steel, strain: float, mpa: float) -> None:
    assert s420.stress(np.array([strain, -strain])) == pytest.approx([mpa * 1e3, -mpa * 1e3])


def test_effectiveness_of_rectangular_ties(ties: Confinement) -> None:
    assert ties.effectiveness == pytest.approx(0.391667, rel=1e-5)  # Eq. 5.4d, worked in the fixture
    assert ties.pressure_effectiveness == pytest.approx(0.391667 / 0.98, rel=1e-5)  # Eq. 5A.4: As/(bo·ho) = 0.02


@pytest.mark.parametrize(("spiral", "expected"), [(False, 0.875**2), (True, 0.875)])  # Eq. 5.4e: 1 − 0.1/0.8
def test_effectiveness_of_circular_ties(ties: Confinement, spiral: bool, expected: float) -> None:
    hoops = replace(ties, width=0.4, depth=0.4, circular=True, spiral=spiral)
    assert hoops.effectiveness == pytest.approx(expected)
    assert hoops.pressure_effectiveness == pytest.approx(expected / (1 - 0.003 / 0.125664))


@pytest.mark.parametrize(("spacing", "gap"), [(1.2, 0.1), (0.7, 0.5), (0.1, 0.5)])
def test_negative_brackets_give_no_confinement(ties: Confinement, spacing: float, gap: float) -> None:
    assert replace(ties, spacing=spacing, held_bar_gaps=(gap,) * 4).effectiveness == 0
