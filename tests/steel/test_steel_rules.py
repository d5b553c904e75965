"""Section properties against the mills' tables, and the rules of chapter 9 and annex 5C against hand calculations."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from model_builders.description.rolled import ROLLED
from model_builders.description.steel import SteelSection, named_sizes
from model_builders.sections.profiles import profile_of, profile_section
from regulation import cythye
from regulation.structural_steel import Ductility
from regulation.tbdy2018 import steel
from tests.steel.frames import profile

HIGH, LIMITED, NONE = Ductility


# A (cm²), Iy and Iz (cm⁴), Wpl,y and Wpl,z (cm³), as the tables of Euronorm 19-57, 53-62 and EN 10219-2 print them.
@pytest.mark.parametrize(
    ("name", "published"),
    [
        ("IPE200", (28.5, 1943, 142.4, 220.6, 44.61)),
        ("IPE300", (53.8, 8356, 603.8, 628.4, 125.2)),
        ("IPE600", (156.0, 92080, 3387, 3512, 485.6)),
        ("HEA200", (53.8, 3692, 1336, 429.5, 203.8)),
        ("HE 300 B", (149.1, 25170, 8563, 1869, 870.1)),
        ("hem 300", (303.1, 59200, 19400, 4078, 1913)),
        ("SHS100x5", (18.4, 271, 271, 64.6, 64.6)),
        ("RHS200x100x8", (43.2, 2091, 705, 267, 165)),
        ("CHS168.3x8", (40.3, 1297, 1297, 206, 206)),
    ],
)
def test_properties_are_the_published_ones(name, published):
    one = profile(name)
    found = (one.area * 1e4, *np.multiply(one.inertias, 1e8), *np.multiply(one.plastic_moduli, 1e6))
    assert found == approx(published, rel=3e-3)


def test_a_welded_box_has_the_closed_forms():
    one = profile_of(SteelSection(shape="box", h=300, b=200, t=10, fy=300))
    assert one.area == approx(0.3 * 0.2 - 0.28 * 0.18)
    assert one.inertias[0] == approx((0.2 * 0.3**3 - 0.18 * 0.28**3) / 12)
    assert one.plastic_moments[0] == approx(300e3 * (0.2 * 0.3**2 - 0.18 * 0.28**2) / 4)
    assert one.torsion_constant == approx(4 * (0.29 * 0.19) ** 2 * 0.01 / 0.96)  # Bredt


@settings(max_examples=20, derandomize=True, deadline=None)
@given(st.sampled_from([*ROLLED, "SHS200x8", "CHS219.1x8"]))
def test_fibres_keep_the_area_and_the_plastic_moduli(name):
    section = profile_section(name, SteelSection(profile=name, grade="S235"), "column")
    u, v, area = np.array(section.fibres).T
    assert (area.sum(), area @ abs(u), area @ abs(v)) == approx(
        (section.profile.area, *section.profile.plastic_moduli), rel=1e-4
    )


def test_an_unknown_name_gets_the_nearest():
    with pytest.raises(ValueError, match="did you mean HEB300"):
        named_sizes("HEB3000")


# With S275, √(E/Fy) = 26.97: a flange may be 8.09 or 10.25, and a box's wall 14.8, 17.3 (brace) or 30.2.
# E/Fy = 727: a pipe may be 27.6, 32.0 (brace) or 50.9. IPE300 has iz = 33.5 mm: supports 2.10 or 4.14 m apart.
@pytest.mark.parametrize(
    ("name", "role", "axial", "unbraced", "expected"),
    [
        ("HEB300", "column", 0, 3, HIGH),  # 150/19 = 7.89
        ("HEA200", "column", 0, 3, LIMITED),  # 100/10
        ("HEA300", "column", 0, 3, NONE),  # 150/14 = 10.7
        ("IPE300", "beam", 0, 2.0, HIGH),
        ("IPE300", "beam", 0, 2.2, LIMITED),
        ("IPE300", "beam", 0, 4.2, NONE),
        ("IPE300", "column", 0, 8, HIGH),  # Eq. 9.2 and 9.3 are for beams (9.2.8.1; 5C.1)
        ("IPE600", "column", 3100, 0, HIGH),  # h/tw = 42.8; Ca = 0.80 allows 0.77·2.13·26.97 = 44.2
        ("IPE600", "column", 3700, 0, NONE),  # Ca = 0.96 allows 40.9, or 1.12·1.37·26.97 = 41.4
        ("SHS100x5", "brace", 0, 0, LIMITED),  # 80/5 = 16
        ("SHS120x5", "brace", 0, 0, NONE),  # 20
        ("SHS120x5", "column", 0, 9, LIMITED),
        ("CHS168.3x8", "brace", 0, 0, HIGH),  # 21
        ("CHS168.3x4", "brace", 0, 0, NONE),  # 42
        ("CHS168.3x4", "column", 0, 0, LIMITED),
    ],
)
def test_ductility_class(name, role, axial, unbraced, expected):
    assert steel.ductility(profile(name), role, np.array([axial]), np.array([unbraced])) == [expected]


@pytest.mark.parametrize(
    ("ductility", "ratio", "expected"),
    [
        (HIGH, 0.19, (1, 6, 9)),
        (LIMITED, 0.0, (0.25, 3, 4)),
        (HIGH, 0.4, (0.504, 3.024, 4.536)),  # 1 − 1.66·0.4 = 0.336
        (LIMITED, 0.2, (0.25, 0.7, 1)),
        (LIMITED, 0.5, (0.25, 0.7, 1)),
        (HIGH, 0.51, (0, 0, 0)),
        (NONE, 0.0, (0, 0, 0)),
    ],
)
def test_tables_5c1_and_5c2(ductility, ratio, expected):
    assert steel.rotation_factors(np.array([ductility]), np.array([ratio]))[0] == approx(expected)


def test_yield_rotation_falls_with_the_axial_force():
    # HEB300: 1869e-6·275e3·3/(6·2e8·25170e-8) = 0.005105, and Py = 4100 kN.
    found = steel.yield_rotation(profile("HEB300"), 0, np.array(3.0), np.array([0, 1025, -1025]))
    assert found == approx([0.005105, 0.003829, 0.003829], rel=1e-3)


def test_moment_gradient_factors():
    # The commentary to F1 of AISC 360: a uniform moment, one end free of moment, and equal ends in double curvature.
    assert cythye.moment_gradient_factor(np.array([1.0, 0.0, -1.0])) == approx([1.0, 1.67, 2.27], rel=3e-3)


def test_connections():
    assert steel.connection_limits("welded", 0.508) == approx([0.0134, 0.0233, 0.031])  # d = 20 inches
    assert steel.connection_limits("end-plate-bolts", 0.3) == approx([0.008, 0.012, 0.018])
    # Ko = 172.8/0.005 = 34,562 and EI = 16,712, so 1/(3/(6·34,562) + 1/16,712).
    assert steel.beam_rigidity(profile("IPE300"), "end-plate", 6.0) == approx(13_458, rel=1e-3)


@pytest.mark.parametrize(("units", "limits"), [(1.0, (0.5, 5, 7)), (3.15, (0.5, 5.5, 8)), (5.0, (0.5, 6, 9))])
def test_table_5c4_runs_from_stocky_to_slender(units, limits):
    pipe = profile("CHS168.3x8")
    length = units * pipe.root * pipe.gyration_radii[0]
    law, stiffness = steel.brace(pipe, length, 1.0), 2e8 * pipe.area / length
    assert np.divide(law.shortening_limits, law.compression / stiffness) == approx(limits)
    assert np.divide(law.stretching_limits, pipe.yield_force / stiffness) == approx((0.5, 7, 9))
    assert law.buckling <= law.tension


def test_column_curve():
    # AISC Manual, Table 4-22, Fy = 50 ksi: φFcr = 37.5, 21.7 and 10.0 ksi at KL/r = 50, 100 and 150.
    one = profile_of(SteelSection(profile="HEB300", fy=344.7))
    stress = 0.9 * cythye.compression_strength(one, np.array([50, 100, 150])) / one.area / 6895
    assert stress == approx([37.5, 21.7, 10.0], rel=5e-3)


def test_lateral_buckling_is_the_closed_form():
    # Timoshenko: (π/L)·√(EIz·GJ + (πE/L)²·Iz·Cw), with Cw = Iz·h0²/4.
    one, length = profile("IPE300"), 8.0
    weak, warping = one.inertias[1], one.inertias[1] * (0.3 - 0.0107) ** 2 / 4
    exact = (
        np.pi
        / length
        * np.sqrt(2e8 * weak * 7.72e7 * one.torsion_constant + (np.pi * 2e8 / length) ** 2 * weak * warping)
    )
    assert cythye.lateral_buckling_moment(one, np.array([1.0, length])) == approx([172.8, exact], rel=3e-3)


def test_shear_strength():
    assert cythye.shear_strengths(profile("IPE300")) == approx((0.6 * 275 * 2.13, 0.6 * 275 * 3.21))
