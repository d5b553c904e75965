"""The tables and thresholds of the linear methods. Expected values are read from the clause that each test names."""

import math
from dataclasses import replace

import numpy as np
import pytest

from regulation import get_edition, linear
from regulation.linear import StoreyRatios, Sway
from regulation.materials import Confinement, Detailing, Steel
from regulation.terms import MappedSite, Regularity, Site, Zone, ZonedSite

NEW, OLD = get_edition("tbdy2018"), get_edition("dbybhy2007")
RATIOS = OLD.linear.damage
REGULAR = Regularity(12.0, 4, 1.0, 1.1, 0.0, 0.0, 1.0, 1.2, 0, 0.0, 5.0, 0.0)
SWAY = Sway(mass=1000 / 9.81, height=16.0, storeys=5, period=0.8, has_columns=True, walls=())


def site(ss=1.0):
    """On ZB, SDS = 0.9·Ss and SD1 = 0.24."""
    return Site(MappedSite("ZB", {"DD-2": (ss, 0.3)}), ZonedSite(1, "Z2"))


def failed(conditions):
    return [condition.clause for condition in conditions if not condition.satisfied]


def limits(table, *values):
    return table(*(np.array([value]) for value in values))[0].tolist()


@pytest.mark.parametrize(
    ("changes", "period", "base_shear"),
    [
        ({"period": 1.11}, 1.11, 240 / 1.11),  # 16^0.75 = 8, so a frame's period is at most 1.4·0.1·8
        ({"period": 1.13}, 1.12, 240 / 1.12),
        ({"walls": ((1.0, 4.0),)}, 1.4 * 0.07 * 8, 240 / 0.784),
        ({"walls": ((20.0, 8.0),), "has_columns": False}, 1.12 / 3, 720 / 1.12),  # A_t = 20·(0.2 + 0.25) = 9
        ({"walls": ((1.0, 4.0),), "has_columns": False}, 0.784, 240 / 0.784),  # C_t at most 0.07
        ({"period": 8.0, "height": 256.0}, 8.0, 0.04 * 900),
    ],
)
def test_equivalent_load_of_4_7(changes, period, base_shear):
    load = NEW.linear.equivalent_load(NEW.spectra.spectrum(site(), "DD-2"), replace(SWAY, **changes))
    assert (load.period, load.base_shear) == pytest.approx((period, base_shear), rel=1e-3)


@pytest.mark.parametrize(
    ("storeys", "period", "base_shear"),
    [(2, 0.3, 1000), (3, 0.3, 850), (13, 2.0, 850 * 0.2**0.8), (14, 2.0, 850 * (0.4 / 1.4) ** 0.8), (3, 30, 0.85 * 40)],
)
def test_equivalent_load_of_7_5_1_1(storeys, period, base_shear):
    spectrum = OLD.spectra.spectrum(site(), OLD.spectra.DEFAULT_HAZARD)
    load = OLD.linear.equivalent_load(spectrum, replace(SWAY, storeys=storeys, period=period))
    assert load.base_shear == pytest.approx(base_shear, rel=1e-3)


def test_floor_shares_of_4_7_2():
    assert linear.floor_shares(np.array([2.0, 2, 1]), np.array([3.0, 6, 9])) == pytest.approx(
        [0.9775 * 6 / 27, 0.9775 * 12 / 27, 0.9775 * 9 / 27 + 0.0225]
    )


def test_correlation_of_4b_5b():
    # 8·0.0025·1.9·0.8538/(0.0361 + 0.01·0.9·3.61) = 0.4730
    assert linear.modal_correlation(np.array([1.0, 0.9])).ravel() == pytest.approx([1, 0.473, 0.473, 1], abs=1e-4)


@pytest.mark.parametrize(
    ("types", "share"), [([], 0.8), (["A3", "B1"], 0.8), (["A1"], 0.9), (["B2"], 0.9), (["B3"], 0.9)]
)
def test_least_modal_share_of_2_8_5(types, share):
    assert linear.least_modal_share(types) == share


def test_second_order_of_4_9_2_and_2_10_2():
    assert [NEW.linear.second_order(theta, "")[0] for theta in (0.23, 0.3)] == pytest.approx([1, 1.03])
    assert [OLD.linear.second_order(theta, "")[1].satisfied for theta in (0.12, 0.121)] == [True, False]


@pytest.mark.parametrize(
    ("ss", "changes", "height"),
    [
        (1.0, {"torsion_ratio_with_eccentricity": 2.0, "soft_storey_ratio": 2.0}, 42),
        (1.0, {"torsion_ratio_with_eccentricity": 2.01}, 28),
        (1.0, {"soft_storey_ratio": 2.01}, 28),
        (0.5, {}, 42),
        (0.5, {"soft_storey_ratio": 2.01}, 28),
    ],
)
def test_greatest_heights_of_table_4_4(ss, changes, height):
    for extra, expected in ((0, []), (0.1, ["15.5.1.1, Table 4.4"])):
        regularity = replace(REGULAR, height=height + extra, **changes)
        assert failed(NEW.linear.equivalent_load_conditions(site(ss), "office", regularity)) == expected


@pytest.mark.parametrize(
    ("key", "within", "beyond"), [("height", 25, 25.1), ("storeys", 8, 9), ("torsion_ratio", 1.39, 1.4)]
)
def test_limits_of_7_5_1_1(key, within, beyond):
    for value, expected in ((within, []), (beyond, ["7.5.1.1"])):
        regularity = replace(REGULAR, **{key: value})
        assert failed(OLD.linear.equivalent_load_conditions(site(), "office", regularity)) == expected


@pytest.mark.parametrize(
    ("changes", "verticals", "beams", "letters"),
    [
        ({"height": 28}, 3.0, 5.0, ""),
        ({"height": 28.1}, 1.0, 1.0, "a"),
        ({"discontinuous_members": 1}, 1.0, 1.0, "b"),
        ({}, 2.01, 2.0, "c"),
        ({}, 3.01, 4.0, "d"),
        ({}, 2.0, 5.01, "e"),
        ({}, 3.01, None, "d"),
        ({}, None, None, ""),
    ],
)
def test_limits_of_15_5_3_1(changes, verticals, beams, letters):
    storeys = [StoreyRatios("one", 0.5, 1.0), StoreyRatios("two", verticals, beams)]
    found = NEW.linear.conditions(site(), "office", replace(REGULAR, **changes), storeys)
    assert (len(found), failed(found)) == (5, [f"15.5.3.1({letter})" for letter in letters])


def test_yield_rotations_of_annex_15a():
    # Double curvature Ml/6EI, a cantilever Ml/3EI, and a uniform moment Ml/2EI.
    rules = NEW.linear.damage
    assert rules.frame_yield_rotation(1.0, np.array([1.0, 0, -1]), 6.0, 1.0) == pytest.approx([1, 2, 3])
    assert rules.wall_yield_rotation(2.0, 6.0, 4.0) == pytest.approx(1)


@pytest.mark.parametrize(
    ("steel", "confined", "shear", "expected"),
    [
        (-0.2, True, 0.1, [3, 7, 10]),
        (0.0, True, 1.30, [2.5, 5, 8]),
        (0.5, True, 0.65, [3, 5, 7]),
        (0.9, True, 2.0, [2.5, 4, 5]),
        (0.0, False, 0.65, [2.5, 4, 6]),
        (0.0, False, 1.30, [2, 3, 5]),
        (0.5, False, 0.65, [2, 3, 5]),
        (0.5, False, 1.30, [1.5, 2.5, 4]),
        (0.25, True, 0.975, [2.75, 5.25, 7.5]),
    ],
)
def test_table_7_2(steel, confined, shear, expected):
    assert limits(RATIOS.beam_limits, steel, confined, shear) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("axial", "confined", "shear", "expected"),
    [
        (-0.1, True, 0.65, [3, 6, 8]),
        (0.1, True, 1.30, [2.5, 5, 6]),
        (0.4, True, 0.65, [2, 4, 6]),
        (0.7, True, 1.30, [1.5, 2.5, 3.5]),
        (0.1, False, 0.65, [2, 3.5, 5]),
        (0.1, False, 1.30, [1.5, 2.5, 3.5]),
        (0.7, False, 0.65, [1.5, 2, 3]),
        (0.4, False, 1.30, [1, 1.5, 2]),
        (0.701, True, 0.1, [1, 1, 1]),
        (0.25, False, 0.975, [1.5, 2.375, 3.375]),
    ],
)
def test_table_7_3(axial, confined, shear, expected):
    assert limits(RATIOS.column_limits, axial, confined, shear) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("confined", "slenderness", "expected"),
    [(True, math.inf, [3, 6, 8]), (False, 2.0, [2, 4, 6]), (True, 1.25, [2.25, 4.5, 6]), (False, 0.2, [1, 2, 3])],
)
def test_table_7_4(confined, slenderness, expected):
    assert limits(RATIOS.wall_limits, confined, slenderness) == pytest.approx(expected)


def test_tables_7_5_and_7_6():
    demands = (1, 0.0015), (1.01, 0), (0, 0.0016), (2, 0.0035), (2.01, 0), (0, 0.0036)
    assert [RATIOS.infill_zone(*demand) for demand in demands] == [0, 1, 1, 1, Zone.COLLAPSE, Zone.COLLAPSE]
    assert RATIOS.drift_limits == (0.01, 0.03, 0.04)


def test_critical_height_of_3_15():
    assert RATIOS.critical_height(np.array([12.0, 24, 60]), 3.0) == pytest.approx([3, 4, 6])


def fault(kind, sides=(400, 400), tie=10, spacing=100, legs=3, bar=20, fc=25, axial=0.1, critical=True, **more):
    """The core lies 35 mm inside the faces. At 400 mm, Ac/Ack − 1 = 0.384 and three Ø10 legs give 0.00714."""
    width, depth = ((side - 70) / 1e3 for side in sides)
    ratios = tuple(legs * math.pi * tie**2 / 4e3 / (side * spacing) for side in (depth, width))
    detailing = Detailing(kind, (sides[0] / 1e3, sides[1] / 1e3), tie / 1e3, bar / 1e3)
    ties = Confinement(width, depth, spacing / 1e3, ratios, (), 0.0, Steel(420e3, 550e3, 0.008, 0.1, True), True)
    return RATIOS.confinement_fault(kind, replace(ties, detailing=detailing, **more), fc * 1e3, axial, critical)


SPIRAL = {"circular": True, "spiral": True, "legs": 2}
END_ZONE = {"sides": (400, 200)}


@pytest.mark.parametrize(
    ("kind", "shared", "key", "within", "beyond", "why"),
    [
        ("column", {}, "seismic_hooks", True, False, "3.2.8"),
        ("column", {"legs": 5}, "tie", 8, 7, "diameter"),
        ("column", {}, "spacing", 100, 101, "spacing"),
        ("column", {}, "spacing", 50, 49, "spacing"),
        ("column", {"sides": (270, 400), "legs": 4}, "spacing", 90, 91, "spacing"),
        ("column", {"legs": 2, "fc": 10}, "sides", (320, 320), (320, 321), "between legs"),
        ("column", {"axial": 0.3}, "fc", 26, 26.1, "Eq. 3.1"),  # 0.00714·420/(0.30·0.384) = 26.03
        ("column", {"fc": 30}, "axial", 0.2, 0.21, "Eq. 3.1"),
        ("column", {"sides": (900, 900), "legs": 6, "axial": 0.3}, "fc", 31.7, 31.9, "Eq. 3.1"),  # 0.00568·420/0.075
        ("column", SPIRAL, "spacing", 66, 67, "pitch"),
        ("column", SPIRAL | {"spacing": 60, "axial": 0.3}, "fc", 38.5, 38.6, "Eq. 3.2"),  # 0.01587·420/(0.45·0.384)
        ("beam", {"sides": (300, 500)}, "spacing", 125, 126, "3.4.4"),
        ("beam", {"sides": (300, 500), "bar": 12}, "spacing", 96, 97, "3.4.4"),
        ("beam", {"sides": (300, 800)}, "spacing", 150, 151, "3.4.4"),
        ("wall", END_ZONE, "tie", 8, 7, "diameter"),
        ("wall", END_ZONE, "legs", 3, 2, "between legs"),
        ("wall", END_ZONE, "spacing", 100, 101, "(b): tie spacing"),
        ("wall", END_ZONE | {"tie": 8}, "fc", 38.3, 38.5, "too few"),  # 0.00457·420/0.05 = 38.4
        ("wall", END_ZONE | {"critical": False}, "spacing", 200, 201, "(c)"),
    ],
)
def test_confinement_of_7_5_2_3(kind, shared, key, within, beyond, why):
    assert fault(kind, **shared, **{key: within}) == ""
    assert why in fault(kind, **shared, **{key: beyond})
