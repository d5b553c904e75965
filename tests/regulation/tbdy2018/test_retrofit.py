"""The figures of annex 15B and of chapter 7 that strengthening uses."""

import pytest
from pytest import approx

from regulation.retrofit import Lap
from regulation.tbdy2018.retrofit import NEW_MEMBERS, RULES


def test_eq_15b_11() -> None:
    assert RULES.lap_pressure(Lap(0.48, 0.03, 0.5, 0.002, 700.0)) == approx(5600)  # 480/(2·30)·700


@pytest.mark.parametrize(("side", "bar", "expected"), [(0.33, 0.02, 0.11), (0.6, 0.028, 0.15), (0.6, 0.016, 0.096)])
def test_tie_spacing_of_7_3_4_1(side: float, bar: float, expected: float) -> None:
    assert RULES.tie_spacing(side, bar) == approx(expected)  # a third of the side, 150 mm, and six bars


def test_wraps_of_15b_3() -> None:
    assert (RULES.wrap_aspect, RULES.ductility_strain) == (2.5, 0.01)
    assert RULES.wrapped_caps == approx((0.0025, 0.0135, 0.018))  # Eq. 5.8a, 5.7a and 5.4a


def test_strengthened_infills() -> None:
    assert RULES.infill_drifts == (0.003, 0.005, 0.010)  # Table 15.2
    assert RULES.infills_alone_are_limited  # 15.10.4
    assert not RULES.plaster_has_aspects  # 15C.2


def test_new_columns_and_beams() -> None:
    assert RULES.least_concrete == 25e3  # 7.2.5.1
    assert (NEW_MEMBERS.column_side, NEW_MEMBERS.column_diameter, NEW_MEMBERS.column_area) == (300, 350, 0)  # 7.3.1.1
    assert NEW_MEMBERS.four_bar_diameter == 14  # 7.3.2.1
    assert (NEW_MEMBERS.beam_tie, NEW_MEMBERS.beam_tie_shares) == (8, (4, 8))  # 7.8.4


def test_new_walls() -> None:
    assert (NEW_MEMBERS.wall_aspect, NEW_MEMBERS.wall_thickness) == (6, 250)  # 7.6.1.2
    assert NEW_MEMBERS.wall_shares == (16, 16, 30)  # 7.6.1.2(a), which has no other share for the ends, and (b)
    assert NEW_MEMBERS.end_tie_spacing == (150, 3, 6)  # 7.6.5.2(b)
