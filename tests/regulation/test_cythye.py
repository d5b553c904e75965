"""Nominal strengths, worked by hand from the equations of AISC 360-10 that each test names."""

import math

import numpy as np
import pytest
from pytest import approx

from regulation import cythye
from regulation.structural_steel import Profile
from tests.regulation.profiles import BOX, I_SECTION, PIPE, box, i_section, pipe


@pytest.mark.parametrize(
    ("within", "beyond", "expected"),
    [
        (i_section(flange_ratio=13.9), i_section(flange_ratio=14.1), ("b/t", 14.1, 14)),  # 0.56·25
        (i_section(web_ratio=93.9), i_section(web_ratio=94.1), ("h/tw", 94.1, 94)),  # 3.76·25
        (box(flange_ratio=34.9), box(flange_ratio=35.1), ("b/t", 35.1, 35)),  # 1.40·25
        (box(web_ratio=34.9), box(web_ratio=35.1), ("h/t", 35.1, 35)),
        (pipe(68.7), pipe(68.8), ("D/t", 68.8, 68.75)),  # 0.11·625
    ],
)
def test_slender_plates_of_table_b4_1(within: Profile, beyond: Profile, expected: tuple[str, float, float]) -> None:
    assert cythye.slender_part(within) is None
    assert cythye.slender_part(beyond) == approx(expected)


def test_column_curve_of_e3() -> None:
    # Fy/Fe = (KL/i)²/(25π)², which is 2.25 at 117.8.
    ratios = [(slenderness / (25 * math.pi)) ** 2 for slenderness in (80, 117, 119)]
    expected = [2560, 2560 * 0.658 ** ratios[0], 2560 * 0.658 ** ratios[1], 2560 * 0.877 / ratios[2]]
    assert cythye.compression_strength(I_SECTION, np.array([0, 80, 117, 119])) == approx(expected)


@pytest.mark.parametrize(
    ("profile", "share"),
    [
        (i_section(web_ratio=37), 1.0),  # under 1.49·25 = 37.25
        (i_section(web_ratio=38), 0.990789),  # be/t = 48·(1 − 8.5/38) = 37.263, so 73.7 of 8000 mm² are lost
        (i_section(web_ratio=50), 0.873),  # be/t = 39.84, so 1016 mm² are lost
        (box(web_ratio=50), 1.0),  # it is `slender_part` that reports a thin box
    ],
)
def test_thin_web_of_e7(profile: Profile, share: float) -> None:
    expected = share * 2560 * 0.658 ** (share * (80 / (25 * math.pi)) ** 2)  # E7-2
    assert cythye.compression_strength(profile, np.array([80.0])) == approx([expected])


def test_lateral_buckling_of_f2() -> None:
    # h0 = 0.384, Sx = 1.024e-3, rts² = 0.00375 and J/(Sx·h0) = 0.002. Lp = 1.76·0.05·25 = 2.2 m.
    # Lr = 106.618·√(0.002 + √(4e-6 + 6.76·0.00112²)) = 7.9305 m, where M = 0.7·Fy·Sx = 229.376.
    # At 5 m, 384 − 154.624·2.8/5.7305. At 10 m, (L/rts)² = 26667 and Fcr = 74022·√(1 + 4.16).
    found = cythye.lateral_buckling_moment(I_SECTION, np.array([0, 2.2, 5, 10]))
    assert found == approx([384, 384, 308.448, 172.181], rel=1e-5)


@pytest.mark.parametrize("profile", [BOX, PIPE])
def test_closed_sections_do_not_buckle_sideways(profile: Profile) -> None:
    assert cythye.lateral_buckling_moment(profile, np.array([2.0, 30.0])) == approx([384, 384])


def test_moment_gradient_of_f1_1() -> None:
    # The moments at the quarter points are 0.85, 0.7 and 0.55 of the greatest; and 0.6, 0.2 and −0.2.
    assert cythye.moment_gradient_factor(np.array([0.4, -0.6])) == approx([12.5 / 9.5, 12.5 / 5.7])


@pytest.mark.parametrize(("units", "factor"), [(1.09, 1.0), (1.2, 1.10 / 1.2), (2.0, 1.51 / 4)])
def test_shear_of_g2(units: float, factor: float) -> None:
    # h/tw is in units of √(kv·E/Fy), with kv = 5. 0.6·Fy = 192 MPa.
    profile = i_section(6.25, units * 25 * math.sqrt(5))
    assert cythye.shear_strengths(profile) == approx((factor * 192e3 * profile.depth * 0.01, 192e3 * 0.0064))


def test_shear_of_a_pipe_which_has_no_web() -> None:
    assert cythye.shear_strengths(PIPE) == approx((768, 768))  # G6: 192000·0.008/2


def test_interaction_of_h1_1() -> None:
    assert cythye.interaction(np.array([0.19, 0.2]), np.array([0.45, 0.45])) == approx([0.095 + 0.45, 0.2 + 0.4])


@pytest.mark.parametrize(("axial_ratio", "factor"), [(0.0, 1.0), (0.4, 1.0), (0.7, 0.7), (1.5, 0.0)])
def test_panel_zone_of_j10_9_and_j10_10(axial_ratio: float, factor: float) -> None:
    assert cythye.panel_strength(I_SECTION, 0.005, axial_ratio * 2560) == approx(factor * 960)  # 192000·0.005
