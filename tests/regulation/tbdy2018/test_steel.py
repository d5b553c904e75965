"""Table 9.3 and annex 5C, on profiles with √(E/Fy) = 25 and Py = 2560 kN."""

import math

import numpy as np
import pytest
from pytest import approx

from regulation.structural_steel import Connection, Ductility, Profile, Role
from regulation.tbdy2018 import steel
from tests.regulation.profiles import BOX, I_SECTION, PIPE, box, i_section, pipe

HIGH, LIMITED, NONE = Ductility


@pytest.mark.parametrize(
    ("profile", "role", "high", "limited"),
    [
        (I_SECTION, "beam", 0.30 * 25, 0.38 * 25),
        (I_SECTION, "brace", 0.30 * 25, 0.38 * 25),
        (BOX, "brace", 0.55 * 25, 0.64 * 25),
        (BOX, "column", 0.55 * 25, 1.12 * 25),  # note a
        (PIPE, "brace", 0.038 * 625, 0.044 * 625),
        (PIPE, "beam", 0.038 * 625, 0.07 * 625),  # note c
    ],
)
def test_flanges_of_table_9_3(profile: Profile, role: Role, high: float, limited: float) -> None:
    assert steel.flange_limits(profile, role) == approx((high, limited))


@pytest.mark.parametrize(
    ("profile", "role", "axial_ratio", "high", "limited"),
    [
        (I_SECTION, "column", -0.3, 2.45, 3.76),  # tension earns nothing
        (I_SECTION, "column", 0.12, 2.45 * (1 - 0.93 * 0.12), 3.76 * (1 - 2.75 * 0.12)),
        (I_SECTION, "column", 0.13, 0.77 * 2.80, 1.12 * 2.20),
        (I_SECTION, "column", 1.1, 1.49, 1.49),
        (I_SECTION, "brace", 0.12, 1.49, 1.49),
        (BOX, "beam", 0.0, 2.45, 3.76),
        (BOX, "column", 0.12, 0.55, 1.12),
        (BOX, "brace", 0.12, 0.55, 0.64),
    ],
)
def test_webs_of_table_9_3(profile: Profile, role: Role, axial_ratio: float, high: float, limited: float) -> None:
    found = steel.web_limits(profile, role, np.full(2, axial_ratio * 2304))  # Ca = P/(0.9·2560)
    assert [np.shape(limit) for limit in found] == [(2,), (2,)]
    assert np.array(found) == approx(25 * np.array([[high, high], [limited, limited]]))


@pytest.mark.parametrize(
    ("profile", "role", "unbraced", "expected"),
    [
        (i_section(7.4, 61), "beam", 2.68, HIGH),  # up to 7.5, 61.25 and, by Eq. 9.2, 0.086·0.05·625 = 2.6875 m
        (i_section(7.6, 61), "beam", 2.68, LIMITED),
        (i_section(7.4, 62), "beam", 2.68, LIMITED),
        (i_section(7.4, 61), "beam", 2.69, LIMITED),
        (i_section(9.4, 93), "beam", 5.31, LIMITED),  # up to 9.5, 94 and, by Eq. 9.3, 0.17·0.05·625 = 5.3125 m
        (i_section(9.6, 93), "beam", 5.31, NONE),
        (i_section(9.4, 95), "beam", 5.31, NONE),
        (i_section(9.4, 93), "beam", 5.32, NONE),
        (i_section(), "column", 9.0, HIGH),
        (box(), "beam", 9.0, HIGH),
    ],
)
def test_the_worst_part_gives_the_class(profile: Profile, role: Role, unbraced: float, expected: Ductility) -> None:
    assert steel.ductility(profile, role, np.zeros(1), np.array([unbraced])).tolist() == [expected]


@pytest.mark.parametrize(("axis", "unloaded"), [(0, 384 * 3 / (6 * 40_960)), (1, 96 * 3 / (6 * 4000))])
def test_eq_5c_1_and_5c_2(axis: int, unloaded: float) -> None:
    found = steel.yield_rotation(I_SECTION, axis, np.array(3.0), np.array([0, 640, -640, 3000]))
    assert found == approx([unloaded, 0.75 * unloaded, 0.75 * unloaded, 0])


def test_tables_5c_1_and_5c_2() -> None:
    rows = [
        (HIGH, 0.19, (1, 6, 9)),
        (HIGH, 0.20, (1.002, 6.012, 9.018)),  # 1.5, 9 and 13.5 times 1 − 1.66·0.2 = 0.668
        (HIGH, 0.50, (0.255, 1.53, 2.295)),  # times 0.17
        (HIGH, 0.51, (0, 0, 0)),  # 5C.1.2
        (LIMITED, 0.19, (0.25, 3, 4)),
        (LIMITED, 0.20, (0.25, 0.7, 1)),
        (LIMITED, 0.51, (0, 0, 0)),
        (NONE, 0.1, (0, 0, 0)),
    ]
    classes, ratios, expected = map(np.array, zip(*rows, strict=True))
    assert steel.rotation_factors(classes, ratios) == approx(expected)


@pytest.mark.parametrize(
    ("connection", "inches", "expected"),
    [
        ("end-plate", 20, (0.01, 0.025, 0.04)),
        ("end-plate-bolts", 20, (0.008, 0.012, 0.018)),
        ("flange-plate", 20, (0.008, 0.02, 0.03)),
        ("flange-plate-weld", 20, (0.003, 0.008, 0.012)),
        ("welded", 20, (0.026 - 0.0126, 0.0323 - 0.009, 0.043 - 0.012)),
        ("welded", 50, (0, 0.0323 - 0.0225, 0.043 - 0.03)),
    ],
)
def test_table_5c_3(connection: Connection, inches: float, expected: tuple[float, ...]) -> None:
    """That d is in inches is our reading: the annex says m."""
    assert steel.connection_limits(connection, 0.0254 * inches) == approx(expected)


@pytest.mark.parametrize(
    ("connection", "expected"),
    # EI = 40960, Ko = 384/0.005 = 76800, and ℓ·Ko/3 = 163840 = 4·EI.
    [(None, 40_960), ("welded", 40_960), ("end-plate", 0.8 * 40_960), ("flange-plate", 0.8 * 40_960)],
)
def test_eq_5c_3_and_5c_4(connection: Connection | None, expected: float) -> None:
    assert steel.beam_rigidity(I_SECTION, connection, 6.4) == approx(expected)


def compression_strength(units: float) -> float:
    """Pc in kN where KL/i is this many times √(E/Fy), up to 4.71 (AISC 360-10, E3-2)."""
    return 2560 * math.pow(0.658, (units / math.pi) ** 2)


@pytest.mark.parametrize(
    ("profile", "stocky", "slender", "tension"),
    [
        (i_section(), (0.5, 6, 8), (0.5, 7, 10), (0.5, 10, 13)),
        (box(), (0.5, 5, 7), (0.5, 6, 9), (0.5, 8, 11)),
        (pipe(), (0.5, 5, 7), (0.5, 6, 9), (0.5, 7, 9)),
        (pipe(27), (0.5, 5, 7), (0.5, 6, 9), (0.5, 7, 9)),  # of limited ductility
        (pipe(28), (0, 0, 0), (0, 0, 0), (0, 0, 0)),  # of neither class
    ],
)
@pytest.mark.parametrize(("units", "share"), [(1.6, 0), (2.625, 0.25), (4.5, 1)])  # stocky to 2.1, slender from 4.2
def test_table_5c_4(
    profile: Profile,
    stocky: tuple[float, ...],
    slender: tuple[float, ...],
    tension: tuple[float, ...],
    units: float,
    share: float,
) -> None:
    length = units * 25 * 0.05 / 0.8
    law = steel.brace(profile, length, 0.8)
    shortening, stretching = compression_strength(units) * length / 1.6e6, 2560 * length / 1.6e6  # Eq. 5C.5, 5C.6
    between = (1 - share) * np.array(stocky) + share * np.array(slender)
    assert law.shortening_limits == approx(between * shortening)
    assert law.stretching_limits == approx(np.array(tension) * stretching)


def test_forces_of_a_brace_by_eq_9_15_to_9_17() -> None:
    law, strength = steel.brace(i_section(), 5.0, 0.8), compression_strength(3.2)
    assert (law.slenderness, law.ductility, law.tension, law.compression) == approx((80, HIGH, 2560, strength))
    assert (law.buckling, law.residual) == approx((1.14 * strength, 0.30 * 1.14 * strength))


def test_a_stocky_brace_yields_before_it_buckles() -> None:
    # 1.14·Pc = 1.09·Py. The cap is not in Eq. 9.16, but in its source, F2.3 of AISC 341-10.
    assert steel.brace(i_section(), 1.25, 1.0).buckling == approx(2560)


def test_constants() -> None:
    assert steel.Steel.thinnest_diaphragm == 0.07  # 7.11.2
    assert steel.Steel.yielding_axial_ratio == 0.50  # 5C.1.2
