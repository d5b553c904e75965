from dataclasses import astuple, replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from regulation.materials import (
    Confinement,
    Steel,
    WrappedConcrete,
    confined_concrete,
    confinement_factor,
    initial_modulus,
    steel_from_table,
    unconfined_concrete,
)
from regulation.terms import SteelGrade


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


@pytest.mark.parametrize(("strain", "mpa"), [(0.001, 20), (0.002, 25), (0.004, 27.5), (0.01, 35), (0.02, 35)])
def test_wrapped_concrete_of_15b_3(strain: float, mpa: float) -> None:
    # The curve 50x/(1 + x²) up to 0.002, then a straight line to 35 MPa at 0.01.
    wrapped = WrappedConcrete(25e3, 0.002, 25e6, end_strength=35e3, end_strain=0.01)
    assert wrapped.stress(np.array([strain])) == pytest.approx([mpa * 1e3])


def test_a_curve_whose_exponent_is_not_two() -> None:
    # fc = 16: Ec = 20000 and Esec = 8000, so r = 5/3. At x = 1/8, x^r = 1/32 (Eq. 5A.1).
    expected = 16e3 * (5 / 3) * (1 / 8) / (2 / 3 + 1 / 32)
    assert unconfined_concrete(16e3, 0.0035).stress(np.array([0.00025])) == pytest.approx([expected])


def test_the_modulus_of_very_strong_concrete_stays_just_above_the_secant() -> None:
    assert 1 < initial_modulus(121e3) / (121e3 / 0.002) < 1.1  # 5000·11 would be 0.91 of it


def test_confined_concrete_of_eq_5a_2_to_5a_5(ties: Confinement) -> None:
    # fe = 0.39966·0.005·420 = 0.83929 MPa, and λc = 2.254·√1.33320 − 0.08393 − 1.254 = 1.26463.
    core = confined_concrete(20e3, ties)
    assert (core.strength, core.peak_strain) == pytest.approx((25_293, 0.002 * (1 + 5 * 0.26463)), rel=1e-4)
    # With 30 % of the ties, fe/fc = 0.012589 and λc = 2.254·√1.09996 − 0.02518 − 1.254 = 1.08479.
    assert confined_concrete(20e3, ties, tie_share=0.3).strength == pytest.approx(21_696, rel=1e-4)


def test_yield_strain(s420: Steel) -> None:
    assert s420.yield_strain == pytest.approx(0.0021)  # 420/200,000


def test_round_ties_are_hoops_unless_they_are_called_a_spiral(ties: Confinement) -> None:
    assert replace(ties, width=0.4, depth=0.4, circular=True).effectiveness == pytest.approx(0.875**2)  # Eq. 5.4e


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        (("S220", None, None, None), (220e3, 264e3, 0.011, 0.12, False)),
        (("S220", 350e3, 500e3, True), (350e3, 500e3, 0.011, 0.12, True)),  # what is measured wins
        ((None, 300e3, None, None), (300e3, 360e3, 0.011, 0.12, False)),  # where the grades part is our own choice
        ((None, 300.5e3, None, None), (300.5e3, 390.65e3, 0.008, 0.08, True)),
        ((None, None, None, False), (420e3, 546e3, 0.008, 0.08, False)),
    ],
)
def test_steel_from_a_table(
    given: tuple[SteelGrade | None, float | None, float | None, bool | None], expected: tuple[float, ...]
) -> None:
    table = {"S220": (220, 0.011, 0.12, 1.2), "S420": (420, 0.008, 0.08, 1.3)}
    assert astuple(steel_from_table(table, *given)) == pytest.approx(expected)
