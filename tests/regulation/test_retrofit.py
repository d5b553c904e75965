"""The formulas of strengthening, numbered as in TBDY 2018. Each expected value is worked by hand in N and mm."""

from dataclasses import replace

import pytest

from regulation import retrofit
from regulation.dbybhy2007.retrofit import RULES

CARBON = 230e6  # kPa


def test_figures_of_the_clauses():
    assert (retrofit.REDUCTION, retrofit.LEAST_JACKET) == (0.9, 0.1)  # 15.10.1.1
    assert (retrofit.CONCRETE_FACTOR, retrofit.STEEL_FACTOR) == (1.5, 1.15)  # TS 500
    assert retrofit.LEAST_CORNER_RADIUS == 0.03  # 15.10.1.3
    assert (retrofit.LEAST_STRENGTH_GAIN, retrofit.CONFINED_STRAIN, retrofit.LAP_ASPECT) == (1.2, 0.018, 2)  # 15B
    assert (retrofit.LEAST_PLASTER, retrofit.LEAST_PLASTER_STRENGTH) == (0.03, 5e3)  # 15C.2
    assert (retrofit.INFILL_STOREYS, retrofit.INFILL_RECESS) == (3, 0.03)  # 15.10.4, 15C.2
    assert (retrofit.INFILL_ASPECTS, retrofit.LEAST_FRP_ANCHORS) == ((0.5, 2), 4)  # 15C.3


def test_limits_of_15b_3_under_caps_that_do_not_bind():
    assert replace(RULES, wrapped_caps=(1, 1, 1)).wrapped_limits(0.02) == pytest.approx((0.004, 0.015, 0.02))


def test_strain_of_eq_15b_3():
    assert [retrofit.frp_strain(rupture) for rupture in (0.006, 0.015)] == pytest.approx([0.003, 0.004])
    assert retrofit.frp_strain(0.015, cap=0.01) == pytest.approx(0.0075)


def test_shear_of_strips():
    # Eq. 15B.2: 2·0.33·0.4·230,000·0.004·450 = 109,296 N. 15B.1: 100 + 450/4.
    assert retrofit.frp_shear(0.00033, 0.4, CARBON, 0.004, 0.45) == pytest.approx(109.296)
    assert retrofit.widest_strip_spacing(0.1, 0.45) == pytest.approx(0.2125)


def test_shape_factor_of_eq_15b_7():
    assert retrofit.shape_factor(0.3, 0.5, 0.03) == pytest.approx(1 - 251_200 / 450_000)  # 240² + 440², and 3·300·500
    assert retrofit.shape_factor(0.25, 1.2, 0.03) == 0  # the formula turns negative


def test_confinement_by_a_wrap():
    assert retrofit.frp_pressure(0.5, 0.006, 0.004, CARBON) == pytest.approx(1380)  # Eq. 15B.6
    assert retrofit.wrapped_strength(16e3, 2e3) == pytest.approx(20.8e3)  # Eq. 15B.5: 16 + 2.4·2
    assert retrofit.wrapped_strain(32e3, 2e3) == pytest.approx(0.00575)  # Eq. 15B.8: (1/16)^0.75 = 1/8


def test_wrap_of_a_lap():
    # Eq. 15B.11: 84,000/((1200/(2·8) + 2·(16 + 25))·400) = 1.33758 MPa.
    assert retrofit.clamping_pressure(84, 1.2, 8, 0.016, 0.025, 0.4) == pytest.approx(1337.58, rel=1e-5)
    # Eq. 15B.9, 15B.10: the ties give 0.001·0.002·200,000 = 0.4 MPa, so t_f = 500·(2.7 − 0.4)/(2·230) = 2.5 mm.
    lap = retrofit.Lap(0.5, 0.03, 0.4, tie_ratio=0.002, pressure=1300)
    assert retrofit.lap_wrap_thickness(lap, 2700, CARBON) == pytest.approx(0.0025)
    assert retrofit.lap_wrap_thickness(lap, 300, CARBON) == 0


def test_plates_of_eq_15_3():
    assert retrofit.plate_shear(0.005, 0.06, 0.45, 235e3, 0.25) == pytest.approx(126.9)  # 5·60·450·235/250


@pytest.mark.parametrize(("side", "spacing"), [(0.35, 0.175), (0.5, 0.2)])
def test_middle_spacing_of_7_3_4_2(side, spacing):
    assert retrofit.widest_middle_spacing(side) == pytest.approx(spacing)


def test_friction_coefficients():
    # Table 8.1 of TS 500, taken second-hand; ACI 318 has the same two figures.
    assert [retrofit.friction_coefficient(roughened) for roughened in (True, False)] == [1.0, 0.6]


@pytest.mark.parametrize(
    ("bars", "fcd", "shear"),
    [(0.001, 20e3, 240), (0.01, 20e3, 1200), (0.01, 30e3, 1500)],  # 1000·(460/1.15)·0.6; 0.2·20·300,000; 25 MPa for 30
)
def test_shear_friction_and_its_caps(bars, fcd, shear):
    assert retrofit.friction_shear(bars, 460e3, 0.6, 0.3, fcd) == pytest.approx(shear)


@pytest.mark.parametrize(("thickness", "force"), [(0.00016, 16.56), (0.00033, 20)])  # 0.3·100·0.16·230,000·0.015
def test_anchor_of_15c_3_1(thickness, force):
    assert retrofit.frp_anchor_strength(thickness, CARBON, 0.015) == pytest.approx(force)
