"""Masonry under chapter 5 and 7.7.6. The tables are typed from the text."""

from dataclasses import replace

import pytest

from regulation.dbybhy2007 import masonry
from regulation.dbybhy2007.spectrum import ZoneSpectrum
from regulation.masonry import Layout, Material, PierShape, PlacedPier, Shaking
from regulation.terms import LoadFactors, RegulationError, Site, ZonedSite

BRICK = Material("solid-brick", 0, None, None, False, None)
PIER = PierShape(
    BRICK, length=2.0, thickness=0.3, clear_height=2.7, opening_height=1.5, flanged=False, held_by_slab=True
)
LAYOUT = Layout(6, 2, 4, "A", 0.12, 0, (PlacedPier("P1", 0, PIER),))


def missed(zone, **changes):
    found = masonry.conditions(Site(zoned=ZonedSite(zone, "Z2")), "residential", replace(LAYOUT, **changes))
    return [condition.clause for condition in found if not condition.satisfied]


@pytest.mark.parametrize(
    ("unit", "voids", "cracking", "crushing"),
    [
        ("perforated-brick", 34.5, 0.25, 1.0),
        ("perforated-brick", 35, 0.12, 0.8),
        ("perforated-brick", 45, 0.12, 0.8),
        ("perforated-brick", 45.5, 0.12, 0.5),
        ("solid-brick", 0, 0.15, 0.8),
        ("dressed-stone", 0, 0.10, 0.3),
        ("rubble-stone", 0, 0.10, 0.3),
        ("aerated-concrete", 0, 0.15, 0.6),
        ("concrete-block", 0, 0.20, 0.8),
    ],
)
def test_tables_5_5_and_5_3(unit, voids, cracking, crushing):
    material = replace(BRICK, unit=unit, voids=voids)
    masonry.check_material(material)
    assert masonry.allowable_stresses(material) == pytest.approx((1e3 * cracking, 1e3 * crushing))


def test_strength_from_tests_by_5_3_2():
    assert masonry.allowable_stresses(replace(BRICK, tested_strength=6e3)) == pytest.approx((150, 1500))  # (a): 1/4
    assert masonry.allowable_stresses(replace(BRICK, unit_strength=5e3)) == pytest.approx((150, 625))  # (c): 1/8


@pytest.mark.parametrize(("unit", "clause"), [("adobe", r"\(5\.2\.1\)"), ("hollow-brick", r"\(5\.4\.1\.2\)")])
def test_units_with_no_strength_are_refused(unit, clause):
    with pytest.raises(RegulationError, match=clause):
        masonry.check_material(replace(BRICK, unit=unit))


TABLE_5_4 = {6: 1.0, 8: 0.95, 10: 0.89, 12: 0.84, 14: 0.78, 16: 0.73, 18: 0.67, 20: 0.62, 22: 0.56, 24: 0.51}


# Past the table, its last slope of 0.025 goes on: that is our own reading.
@pytest.mark.parametrize(("slenderness", "factor"), [*TABLE_5_4.items(), (4, 1.0), (9, 0.92), (40, 0.51 - 16 * 0.025)])
def test_axial_strength_by_table_5_4(slenderness, factor):
    strength = masonry.axial_strength(replace(PIER, clear_height=0.3 * slenderness))
    assert strength.force == pytest.approx(factor * 800 * 0.6)
    assert strength.basis == pytest.approx({"fem_MPa": 0.8, "slenderness_factor": factor})


def test_table_5_4_ends_at_24():
    assert [masonry.is_too_slender(replace(PIER, clear_height=height)) for height in (7.2, 7.21)] == [False, True]


def test_shear_strength_of_eq_5_1():
    # σ = 120/0.6 = 200 kPa, so τ_em = 150 + 0.5·200.
    strength = masonry.shear_strength(PIER, 120, whole_length=True)
    assert strength.force == pytest.approx(250 * 0.6)
    assert strength.basis == pytest.approx({"tau_o_MPa": 0.15, "tau_em_MPa": 0.25})


@pytest.mark.parametrize(("flanged", "k"), [(False, 1.0), (True, 1.2)])
def test_stiffness_of_5_3_3_1(flanged, k):
    assert masonry.stiffness(replace(PIER, flanged=flanged)) == pytest.approx(k * 0.6 / 1.5)


@pytest.mark.parametrize(("reading", "reduction"), [("code", 2), ("without-overstrength", 2), ("none", 1)])
def test_the_earthquake_of_5_2_1(reading, reduction):
    assert masonry.shaking(ZoneSpectrum(2, "Z1"), 0.9, 6, reading) == Shaking(None, 2.5 * 0.30, reduction, 1)


def test_vertical_loads():
    # The masses of a school (Table 2.7, 2.7.1.2) go with the earthquake, and every load with crushing (5.3.1.2).
    assert masonry.vertical_factors("school", 0.8) == (LoadFactors(1, 0.6, 0.3), LoadFactors(1, 1, 1))


@pytest.mark.parametrize(("zone", "storeys", "span"), [(1, 2, 5.5), (2, 3, 7.5), (3, 3, 7.5), (4, 4, 7.5)])
def test_table_5_1_and_the_spans_of_5_4_5_1(zone, storeys, span):
    assert missed(zone, storeys=storeys, unsupported_length=span) == []
    assert missed(zone, storeys=storeys + 1, unsupported_length=span + 0.01) == ["Table 5.1", "5.4.5.1"]


@pytest.mark.parametrize(
    ("unit", "storeys", "level", "least"),
    [  # One brick is 190 mm, and one and a half 290.
        ("solid-brick", 1, -1, 0.19),
        ("solid-brick", 2, -1, 0.29),
        ("solid-brick", 2, 0, 0.19),
        ("concrete-block", 3, 0, 0.3),
        ("concrete-block", 3, 1, 0.2),
        ("dressed-stone", 2, 0, 0.5),
    ],
)
def test_a_pier_thinner_than_table_5_6_is_reported(unit, storeys, level, least):
    for thickness, expected in ((least, []), (least - 0.001, ["Table 5.6"])):
        shape = replace(PIER, material=replace(BRICK, unit=unit), thickness=thickness)
        assert missed(4, storeys=storeys, piers=(PlacedPier("P1", level, shape),)) == expected


def test_no_stone_wall_stands_above_the_ground_storey():
    stone = replace(PIER, material=replace(BRICK, unit="rubble-stone"), thickness=0.9)
    assert missed(4, piers=(PlacedPier("P1", 1, stone),)) == ["Table 5.6"]  # 5.4.1.3


def test_figures_of_the_assessment():
    rules = masonry.Masonry()
    assert (rules.failing_share, rules.specimens_needed) == (0.20, 3)  # 7.7.6, 7.2.15
    assert (rules.behaviour, rules.has_period) == (2, False)  # 5.2.1: R_a = 2, and S(T) = 2.5 at any period
