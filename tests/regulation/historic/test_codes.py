"""The tables and limits of each code. Before 2007 they are typed from Kara (2011), and numbered as there."""

import math

import pytest

from regulation.historic import code1962, code1968, code1975, code1998, code2007, code2018
from regulation.historic.terms import DesignBasis, StoreyLoads
from regulation.terms import MappedSite, RegulationError, Site, ZonedSite


def building(height=12, storeys=4, width=16, zone=1, soil="Z1", ss=1.0, **options):
    """Like storeys, each with 1000 kN dead, 200 live and 10 of snow. In 2018, SDS = 0.9·`ss` and SD1 = 0.2."""
    site = Site(MappedSite("ZB", {"DD-2": (ss, 0.25)}), ZonedSite(zone, soil))
    return DesignBasis([StoreyLoads(height / storeys, 1000, 200, 10)] * storeys, width, site, **options)


def noted(code, words, **options):
    return any(words in note for note in code.design_forces(building(**options)).notes)


def top_share(found):
    """With like storeys the forces rise in even steps, so the top one is over N times the first by the extra force."""
    return (found.forces[-1] - len(found.forces) * found.forces[0]) / found.base_shear


@pytest.mark.parametrize(
    ("code", "use", "share"),
    [
        (code1962, "cinema", 1),  # 4.6.2 B
        (code1962, "residential", 0.5),
        (code1968, "school", 1),  # 4.5.3
        (code1968, "hotel", 0.5),
        (code1975, "school", 0.6),  # Table 4.19
    ],
)
def test_weights_before_1998_have_no_snow(code, use, share):
    assert code.design_forces(building(use=use)).weights == pytest.approx([1000 + share * 200] * 4)


@pytest.mark.parametrize(
    ("zone", "soil", "n1", "n2"), [(1, "Z1", 0.8, 1), (2, "Z2", 0.9, 0.8), (3, "Z3", 0.9, 0.6), (4, "Z4", 1, 0.4)]
)
def test_1962_tables_4_23_and_5_2(zone, soil, n1, n2):
    found = code1962.design_forces(building(zone=zone, soil=soil))
    assert found.forces == pytest.approx([0.06 * n1 * n2 * 1100] * 4)
    assert bool(found.notes) == (zone > 1)  # only the first zone is the code's own


def test_1962_needs_c0_above_15_m():
    assert code1962.height_coefficient(15) == 0.06
    assert code1962.design_forces(building(15.1, c0_1962=0.07)).factors["C0"] == 0.07
    with pytest.raises(RegulationError, match="15 m"):
        code1962.height_coefficient(15.1)


@pytest.mark.parametrize(
    ("zone", "soil", "c0", "alpha"),
    [(1, "Z1", 0.06, 0.8), (2, "Z2", 0.04, 1), (3, "Z3", 0.02, 1), (4, "Z4", 0.01, 1.2)],
)
def test_1968_tables_5_4_and_4_21(zone, soil, c0, alpha):
    found = code1968.design_forces(building(zone=zone, soil=soil))
    assert found.coefficient == pytest.approx(c0 * alpha)
    assert bool(found.notes) == (zone == 4)  # which the code does not have


@pytest.mark.parametrize(("height", "period", "gamma"), [(20, 0.45, 1), (40, 0.9, 0.5 / 0.9), (80, 1.8, 0.3)])
def test_1968_school_by_eq_4_35_and_4_36(height, period, gamma):
    found = code1968.design_forces(building(height, use="school"))
    assert (found.period, found.coefficient) == pytest.approx((period, 0.06 * 0.8 * 1.5 * gamma))


@pytest.mark.parametrize(
    ("zone", "soil", "c0", "t0"),
    [(1, "Z1", 0.10, 0.25), (2, "Z2", 0.08, 0.42), (3, "Z3", 0.06, 0.60), (4, "Z4", 0.03, 0.80)],
)
def test_1975_tables_4_14_and_4_16(zone, soil, c0, t0):
    # A school with K = 1.2, at T = 1.3 s (Eq. 4.25, 4.26).
    found = code1975.design_forces(building(36, zone=zone, soil=soil, use="school", period=1.3, k_1975=1.2))
    assert found.coefficient == pytest.approx(c0 * 1.2 * 1.5 / (0.8 + 1.3 - t0))


@pytest.mark.parametrize(
    ("system", "ductility", "row"),
    [
        ("frame", "high", [0.60, 0.80, 1.00]),
        ("frame", "normal", [1.20, 1.50, 1.50]),
        ("dual", "high", [0.80, 1.00, 1.20]),
        ("dual", "normal", [1.00] * 3),  # not otherwise listed
        ("walls", "normal", [1.33] * 3),
    ],
)
def test_1975_table_4_18(system, ductility, row):
    assert [code1975.type_factor(system, ductility, kind) for kind in ("reinforced", "masonry", "light")] == row


def test_1975_s_is_at_most_one():
    assert code1975.spectrum_coefficient(0.3, 0.6) == 1


@pytest.mark.parametrize(("height", "share"), [(24, 0), (28, 0.004 * 3.5**2), (56, 0.15)])
def test_1975_top_force_of_eq_4_31(height, share):
    assert top_share(code1975.design_forces(building(height, width=8, period=1))) == pytest.approx(share, abs=1e-12)


@pytest.mark.parametrize(
    ("options", "period"),
    [
        ({}, 0.09 * 12 / 4),  # Eq. 4.27
        ({"width": 4}, 0.10 * 4),  # Eq. 4.28
        ({"width": 4, "system": "dual"}, 0.07 * 4),
        ({"height": 35, "storeys": 10, "period": 2}, 0.09 * 35 / 4),
        ({"height": 35.1, "storeys": 10, "period": 2}, 2),
    ],
)
def test_1975_period(options, period):
    assert code1975.design_period(building(**options))[0] == pytest.approx(period)


@pytest.mark.parametrize(("storeys", "k", "coefficient"), [(2, 0.8, 0.1), (2, 1.5, 0.15), (3, 0.8, 0.1 * 0.8 / 1.25)])
def test_1975_one_or_two_storeys_have_s_of_one_and_k_of_at_least_one(storeys, k, coefficient):
    found = code1975.design_forces(building(36, storeys, period=0.7, k_1975=k))  # Eq. 4.26 gives S = 1/1.25
    assert found.coefficient == pytest.approx(coefficient)


@pytest.mark.parametrize(("k", "coefficient", "governs"), [(0.66, 0.05, True), (0.68, 0.051, False)])
def test_1975_minimum_of_half_c0(k, coefficient, governs):
    options = {"height": 36, "period": 1.45, "use": "school", "k_1975": k}  # S = 0.5 and I = 1.5
    assert code1975.design_forces(building(**options)).coefficient == pytest.approx(coefficient)
    assert noted(code1975, "minimum", **options) == governs


@pytest.mark.parametrize(("system", "high"), [("frame", 8), ("dual", 7), ("walls", 6)])
def test_1998_table_4_13(system, high):
    assert [code1998.behaviour_factor(system, ductility) for ductility in ("normal", "high")] == [4, high]


@pytest.mark.parametrize(
    ("use", "importance"), [("hospital", 1.5), ("hazardous", 1.5), ("school", 1.4), ("cinema", 1.2), ("hotel", 1.0)]
)
def test_1998_table_4_11(use, importance):
    # 0.07·12^0.75 = 0.45 s lies on the plateau of Z3.
    found = code1998.design_forces(building(zone=2, soil="Z3", use=use, r_1998=5))
    assert found.coefficient == pytest.approx(0.30 * importance * 2.5 / 5)


def test_1998_reduction_of_eq_4_23():
    assert [code1998.reduction_factor(period, 0.2, 7) for period in (0.08, 0.5)] == pytest.approx([1.5 + 5.5 * 0.4, 7])


@pytest.mark.parametrize(("height", "period", "share"), [(25, 2, 0), (25.1, 2, 0.14), (25.1, 3, 0.20)])
def test_1998_top_force_of_eq_4_15(height, period, share):
    assert code1998.top_share(height, period) == pytest.approx(share)


@pytest.mark.parametrize(
    ("system", "walls", "ct_1998", "ct_2018"),
    [  # Eq. 4.17 to 4.19 of Kara, and Eq. 4.27 and 4.28 of 2018
        ("frame", [], 0.07, 0.1),
        ("dual", [(20, 8)], 0.05, 0.07),
        ("walls", [], 0.05, 0.07),
        ("walls", [(1, 4)], 0.05, 0.07),  # the caps
        ("walls", [(10, 8)] * 2, 0.075 / 3, 0.1 / 3),  # A_t = 20·(0.2 + 0.5²)
        ("walls", [(9, 20)], 0.075 / math.sqrt(9 * 1.01), 0.1 / 3),  # l/H is at most 0.9; in 2018 A_t is at most ΣA_w
    ],
)
def test_empirical_periods(system, walls, ct_1998, ct_2018):
    basis = building(16, system=system, walls=walls)  # 16^0.75 = 8
    assert code1998.empirical_period(basis) == pytest.approx(8 * ct_1998)
    assert code2018.empirical_period(basis) == pytest.approx(8 * ct_2018)


@pytest.mark.parametrize(
    ("options", "period"),
    [  # 4.3.2.4, with 3 s from an analysis
        ({"height": 25, "zone": 2}, 0.07 * 25**0.75),
        ({"height": 25.1, "zone": 2}, 3),
        ({"height": 34}, 3),  # T_1A = 0.986 s
        ({"height": 36}, 1.3 * 0.07 * 36**0.75),  # T_1A = 1.029 s
        ({"height": 75, "zone": 3}, 0.07 * 75**0.75),
        ({"height": 75.1, "zone": 3}, 1.3 * 0.07 * 75.1**0.75),
        ({"height": 75, "zone": 3, "storeys": 13}, 0.07 * 75**0.75),
        ({"height": 75, "zone": 3, "storeys": 14}, 1.4),
        ({"height": 75, "storeys": 14}, 1.4),
    ],
)
def test_1998_period(options, period):
    assert code1998.design_period(building(period=3, **options))[0] == pytest.approx(period)


@pytest.mark.parametrize(("r", "coefficient", "governs"), [(4.9, 0.4 * 0.5 / 4.9, False), (5.1, 0.04, True)])
def test_minimum_of_1998_and_2007(r, coefficient, governs):
    options = {"period": 0.3 * 5**1.25, "r_1998": r}  # S = 2.5/5, and V_t is at least 0.10·A0·I·W
    assert code2007.design_forces(building(**options)).coefficient == pytest.approx(coefficient)
    assert noted(code2007, "minimum", **options) == governs


@pytest.mark.parametrize(
    ("code", "words", "options", "height"),
    [
        (code1998, "dynamic", {"zone": 2}, 60),
        (code1998, "dynamic", {"zone": 3}, 75),
        (code2007, "dynamic", {}, 40),  # Table 2.6
        (code2007, "not allowed", {"zone": 3}, 25),  # 2.5.1.6
        (code2018, "modal", {}, 42),  # Tables 4.4 and 3.3: BYS 4 in DTS 1
        (code2018, "modal", {"ss": 0.5}, 42),  # BYS 5 in DTS 3
        (code2018, "not allowed", {"ss": 0.5}, 17.5),  # A31 of Table 4.1: BYS 7 in DTS 3
        (code2018, "not allowed", {"system": "walls"}, 17.5),  # A32: BYS 6 in DTS 1
    ],
)
def test_heights_above_which_a_code_asks_for_more(code, words, options, height):
    assert not noted(code, words, height=height, period=1, cracked_period=1, **options)
    assert noted(code, words, height=height + 0.1, period=1, cracked_period=1, **options)


@pytest.mark.parametrize(
    ("code", "options", "barred"),
    [
        (code2007, {"zone": 2}, True),  # 2.5.1.5
        (code2007, {"ductility": "high"}, False),
        (code2007, {"system": "dual"}, False),
        (code2018, {"ss": 0.7}, True),  # 4.3.4.3: a frame in DTS 2
        (code2018, {"ss": 0.5, "system": "walls", "use": "school"}, True),  # 4.3.4.1(a): DTS 3a
        (code2018, {"ductility": "high"}, False),
    ],
)
def test_where_a_low_building_may_not_have_normal_ductility(code, options, barred):
    assert noted(code, "not allowed", height=6, period=0.3, **options) == barred


@pytest.mark.parametrize("code", [code2007, code2018])
def test_top_force_from_2007(code):
    assert top_share(code.design_forces(building(period=0.4))) == pytest.approx(0.0075 * 4)  # Eq. 2.8; Eq. 4.22 of 2018


def test_2007_period_of_2_7_4_2():
    assert [code2007.design_period(building(storeys=count, period=2))[0] for count in (13, 14)] == pytest.approx(
        [2, 1.4]
    )


@pytest.mark.parametrize(
    ("system", "high", "limited"),
    [("frame", (8, 3), (4, 2.5)), ("walls", (6, 2.5), (4, 2)), ("dual", (7, 2.5), (4, 2))],
)
def test_2018_table_4_1(system, high, limited):
    assert [code2018.system_factors(system, ductility) for ductility in ("high", "normal")] == [high, limited]


@pytest.mark.parametrize(("use", "importance"), [("school", 1.5), ("cinema", 1.2), ("hotel", 1.0)])  # Table 3.1
def test_2018_reduction_of_eq_4_1(use, importance):
    def coefficient(period):
        return code2018.design_forces(building(use=use, cracked_period=period, r_2018=6, d_2018=2)).coefficient

    assert coefficient(0.5) == pytest.approx(0.2 / 0.5 / (6 / importance))
    assert coefficient(0.1) == pytest.approx(0.9 / (2 + (6 / importance - 2) * 0.45))  # T_B = 0.2/0.9


@pytest.mark.parametrize(("period", "coefficient", "governs"), [(1.35, 0.075 / 1.35, False), (1.42, 0.054, True)])
def test_2018_minimum_of_eq_4_19(period, coefficient, governs):
    options = {"height": 30, "use": "school", "cracked_period": period}  # (0.2/T)/(4/1.5), and 0.04·1.5·0.9
    assert code2018.design_forces(building(**options)).coefficient == pytest.approx(coefficient)
    assert noted(code2018, "minimum", **options) == governs


def test_2018_period_of_4_7_3():
    assert code2018.design_period(building(16, cracked_period=2))[0] == pytest.approx(1.4 * 0.8)
    assert code2018.design_period(building(17.5))[0] == pytest.approx(0.1 * 17.5**0.75)  # BYS 6 in DTS 1
    assert code2018.design_period(building(81, ss=0.5))[0] == pytest.approx(2.7)  # any height in DTS 3
    with pytest.raises(RegulationError, match=r"4\.7\.3\.3"):
        code2018.design_period(building(17.6))
