from dataclasses import astuple, replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from regulation.materials import Confinement
from regulation.tbdy2018.materials import concrete, concrete_strength, cores_needed, steel
from regulation.terms import Knowledge, SteelGrade


@pytest.mark.parametrize(
    ("cores", "knowledge", "expected"),
    [
        ([20, 8, 22], "limited", 8),  # three: the lowest, with no test for an outlier
        ([15, 20, 20, 20], "limited", 16.25),  # 15 is just 75 % of the rest, and stays: 18.75 − 2.5
        ([14.9, 20, 20, 20], "limited", 20),  # dropped
        ([17, 25, 17, 25], "limited", 17.85),  # 0.85·21 is above 21 − 4.62
        ([5, 10, 20, 20, 20], "limited", 14.875),  # only the lowest is dropped: 0.85·17.5
        # 9.8 < 0.75·17.0 is dropped; 17.0 − √(14.8/7).
        ([17.2, 15.8, 19.4, 16.1, 9.8, 18.3, 14.9, 17.7, 16.6], "comprehensive", 15.54594),
    ],
)
def test_core_tests_of_15_2_4_3_and_15_2_5_3(cores: list[float], knowledge: Knowledge, expected: float) -> None:
    assert concrete_strength([core * 1e3 for core in cores], knowledge) == pytest.approx(expected * 1e3)


@settings(derandomize=True, deadline=None, database=None, max_examples=50)
@given(st.lists(st.floats(4e3, 60e3), min_size=3, max_size=12))
def test_strength_is_bounded_by_the_cores_in_any_order(cores: list[float]) -> None:
    strength = concrete_strength(cores, "limited")
    assert 0.85 * min(cores) <= strength <= max(cores) + 1e-6
    assert concrete_strength(cores[::-1], "limited") == pytest.approx(strength)


@pytest.mark.parametrize(
    ("grade", "fy", "fu", "ribbed", "expected"),
    [
        ("S220", None, None, None, (220e3, 264e3, 0.011, 0.12, False)),
        ("S420", None, None, None, (420e3, 525e3, 0.008, 0.08, True)),
        ("B420C", None, None, None, (420e3, 525e3, 0.008, 0.08, True)),
        ("B500C", None, None, None, (500e3, 625e3, 0.008, 0.08, True)),
        ("S220", 350e3, None, None, (350e3, 420e3, 0.011, 0.12, False)),
        ("S420", None, 600e3, False, (420e3, 600e3, 0.008, 0.08, False)),
        (None, 300e3, None, None, (300e3, 360e3, 0.011, 0.12, False)),
        (None, 400e3, None, None, (400e3, 500e3, 0.008, 0.08, True)),
    ],
)
def test_table_5a_1(
    grade: SteelGrade | None, fy: float | None, fu: float | None, ribbed: bool | None, expected: tuple[float, ...]
) -> None:
    assert astuple(steel(grade, fy, fu, ribbed)) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("seismic_hooks", "strength", "strain"),
    [
        (True, 25_292.6, 0.0046463),  # fe = 0.39966·0.005·420 = 0.83929 MPa; λ = 1.26463; 0.002·(1 + 5·0.26463)
        (False, 21_695.8, 0.0028479),  # 30 % of that pressure: λ = 1.08479
    ],
)
def test_confined_concrete_of_5a_1(ties: Confinement, seismic_hooks: bool, strength: float, strain: float) -> None:
    core = concrete(20e3, replace(ties, seismic_hooks=seismic_hooks))
    assert (core.strength, core.peak_strain, core.modulus) == pytest.approx((strength, strain, 22_360.7e3), rel=2e-5)


def test_the_core_outlasts_the_cover(ties: Confinement) -> None:
    # At 2·εcc: r = 22360.7/(22360.7 − 5443.6) = 1.32178; 25.2926·2·1.32178/(0.32178 + 2.49974) = 23.697 MPa.
    assert concrete(20e3, ties).stress(np.array([0.0092926])) == pytest.approx([23_697], rel=1e-4)
    assert (concrete(20e3, None).crushing_strain, concrete(20e3, None).spalling_strain) == (0.0035, 0.005)


@pytest.mark.parametrize(
    ("knowledge", "areas", "expected"),
    [
        ("limited", [2000, 100], 6),  # three a storey
        ("comprehensive", [100, 100], 9),  # nine in all
        ("comprehensive", [100] * 5, 11),  # three in the ground storey, and two in each of the others
        ("comprehensive", [2000, 2000], 10),  # one for each 400 m²
        ("comprehensive", [2000, 2001], 11),
    ],
)
def test_cores_of_15_2_4_3_and_15_2_5_3(knowledge: Knowledge, areas: list[float], expected: int) -> None:
    assert cores_needed(knowledge, areas) == expected
