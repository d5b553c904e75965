"""Chapter 11 and 15.8.8, typed from their tables or worked by hand; these also test `regulation.masonry`."""

from dataclasses import astuple, replace
from typing import Any

import pytest
from pytest import approx

from regulation import masonry as shared
from regulation.masonry import Layout, Material, PierShape, Reduction, Unit
from regulation.tbdy2018 import masonry
from regulation.tbdy2018.spectrum import DesignSpectrum
from regulation.terms import MappedSite, RegulationError, Site, Use

BRICK = Material("solid-brick", 0, 10e3, 5e3, False, None)  # f_vko = 200 kPa
THIN = replace(BRICK, mortar_strength=None, thin_joints=True)
PIER = PierShape(BRICK, 2.4, 0.25, 3.0, 2.0, False, True)  # A = 0.6 m²
LAYOUT = Layout(6.0, 2, 4.0, "W1", 0.12, 0.002, ())
UNIT_STRENGTHS = (5e3, 10e3, 15e3, 20e3, 25e3, 30e3)
# Table 11.2 at the ends of each class of mortar, by the mortar's strength in MPa.
FIRST_GROUP = {
    20: (4.2, 6.8, 9.0, 11.0, 12.9, 14.6),
    10: (3.4, 5.5, 7.3, 8.9, 10.4, 11.9),
    9: (3.3, 5.3, 7.1, 8.7, 10.1, 11.5),
    2.5: (2.2, 3.6, 4.8, 5.9, 6.9, 7.8),
    2: (2.1, 3.4, 4.5, 5.5, 6.4, 7.3),
    1: (1.7, 2.8, 3.7, 4.5, 5.2, 5.9),
}
SECOND_GROUP = {
    20: (3.4, 5.5, 7.4, 9.0, 10.5, 12.0),
    10: (2.8, 4.5, 6.0, 7.3, 8.5, 9.7),
    9: (2.7, 4.4, 5.8, 7.1, 8.3, 9.4),
    2.5: (1.8, 3.0, 3.9, 4.8, 5.6, 6.4),
    2: (1.7, 2.8, 3.7, 4.5, 5.3, 6.0),
    1: (1.4, 2.3, 3.0, 3.7, 4.3, 4.9),
}


def site(sds: float = 1.0) -> Site:
    return Site(MappedSite("ZA", {"DD-2": (sds / 0.8, 0.2)}))


def row(material: Material) -> tuple[float, ...]:
    """f_k in MPa along a row of Table 11.2, rounded as it is there."""
    strengths = (masonry.compressive_strength(replace(material, unit_strength=fb)) for fb in UNIT_STRENGTHS)
    return tuple(round(strength / 1000, 1) for strength in strengths)


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"unit": "adobe"}, "unit"),  # 11.2.4
        ({"unit": "hollow-brick"}, "unit"),
        ({"unit": "hollow-concrete-block"}, "unit"),
        ({"unit": "rubble-stone"}, "unit"),
        ({"unit": "perforated-brick", "voids": 50.5}, "voids"),  # Table 11.1
        ({"unit_strength": None}, "fb"),
        ({"mortar_strength": None}, "mortar"),
        ({"unit": "dressed-stone", "thin_joints": True}, "thin_joints"),  # Table 11.3
    ],
)
def test_a_material_with_no_values_in_the_code_is_refused(changes: dict[str, Any], key: str) -> None:
    for accepted in (THIN, replace(BRICK, unit="dressed-stone"), replace(BRICK, unit="perforated-brick", voids=50)):
        masonry.check_material(accepted)
    with pytest.raises(RegulationError) as refusal:
        masonry.check_material(replace(BRICK, **changes))
    assert refusal.value.key == (key,)


@pytest.mark.parametrize(
    ("use", "height", "by_use", "expected"),
    [
        ("school", 6, True, [("DD-3", "SH"), ("DD-1", "KH")]),  # Table 3.4(c)
        ("school", 6, False, [("DD-2", "KH")]),  # 3.5.1.2
        ("office", 6, True, [("DD-2", "KH")]),
        ("office", 71, True, [("DD-2", "KH")]),
    ],
)
def test_targets(use: Use, height: float, by_use: bool, expected: list[tuple[str, str]]) -> None:
    assert [astuple(target) for target in masonry.targets(site(), use, height, by_use)] == expected


@pytest.mark.parametrize(
    ("unit", "voids", "table"),
    [
        ("perforated-brick", 35, FIRST_GROUP),
        ("perforated-brick", 35.5, SECOND_GROUP),
        ("dressed-stone", 0, SECOND_GROUP),
    ],
)
def test_table_11_2_with_general_mortar(unit: Unit, voids: float, table: dict[float, tuple[float, ...]]) -> None:
    material = replace(BRICK, unit=unit, voids=voids)
    assert {mortar: row(replace(material, mortar_strength=1000 * mortar)) for mortar in table} == table


@pytest.mark.parametrize(
    ("unit", "voids", "expected"),
    [
        ("solid-brick", 0, (2.9, 5.3, 7.5, 9.6, 11.6, 13.5)),
        ("perforated-brick", 40, (2.2, 3.5, 4.7, 5.7, 6.7, 7.6)),
        ("concrete-block", 0, (3.1, 5.7, 8.0, 10.2, 12.3, 14.4)),
        ("aerated-concrete", 0, (3.1, 5.7, 8.0, 10.2, 12.3, 14.4)),
        ("concrete-block", 40, (2.6, 4.6, 6.5, 8.3, 10.0, 11.7)),
    ],
)
def test_table_11_2_with_thin_joints(unit: Unit, voids: float, expected: tuple[float, ...]) -> None:
    assert row(replace(THIN, unit=unit, voids=voids)) == expected


def test_table_11_2_is_not_extrapolated_and_gives_way_to_specimens() -> None:
    strong = replace(BRICK, unit_strength=45e3, mortar_strength=30e3)
    assert masonry.compressive_strength(strong) == approx(14_600, abs=50)
    assert masonry.compressive_strength(replace(strong, tested_strength=3300)) == 3300  # 15.2.11.3


@pytest.mark.parametrize(
    ("unit", "expected"),
    [
        ("solid-brick", [300, 200, 200, 100]),
        ("perforated-brick", [300, 200, 200, 100]),
        # The table has one row for each of these. Taking the lower of the unit's and the mortar's is our reading.
        ("concrete-block", [200, 150, 150, 100]),
        ("aerated-concrete", [150, 150, 150, 100]),
        ("dressed-stone", [100, 100, 100, 100]),
    ],
)
def test_table_11_3(unit: Unit, expected: list[float]) -> None:
    materials = [replace(BRICK, unit=unit, mortar_strength=mortar) for mortar in (10e3, 9.9e3, 2.5e3, 2.4e3)]
    assert [masonry.initial_shear_strength(material) for material in materials] == approx(expected)
    assert masonry.initial_shear_strength(THIN) == approx(300)


def test_a_slab_shortens_the_effective_height() -> None:
    assert masonry.slenderness(PIER) == approx(9)  # 0.75·3/0.25
    assert masonry.slenderness(replace(PIER, held_by_slab=False)) == approx(12)


@pytest.mark.parametrize(
    ("unit", "thickness", "key", "within", "beyond", "clause"),
    [
        ("solid-brick", 0.3, "thickness", 0.24, 0.239, "Table 11.4"),
        ("solid-brick", 0.3, "clear_height", 4.8, 4.81, "Table 11.4"),  # 0.75·4.8/0.3 = 12
        ("dressed-stone", 0.4, "thickness", 0.35, 0.349, "Table 11.4"),
        ("dressed-stone", 0.4, "clear_height", 4.8, 4.81, "Table 11.4"),  # 0.75·4.8/0.4 = 9
        ("solid-brick", 0.3, "length", 0.6, 0.599, "11.3.10"),
    ],
)
def test_piers_left_out(unit: Unit, thickness: float, key: str, within: Any, beyond: Any, clause: str) -> None:
    pier = replace(PIER, material=replace(BRICK, unit=unit), thickness=thickness)
    assert masonry.why_left_out(replace(pier, **{key: within})) is None
    assert masonry.why_left_out(replace(pier, **{key: beyond})) == clause


@pytest.mark.parametrize(("slenderness", "factor"), [(5.9, 1.0), (6, 0.8), (9.9, 0.8), (10.1, 0.7), (15, 0.7)])
def test_axial_strength_of_eq_11_3_and_11_4_2(slenderness: float, factor: float) -> None:
    pier = replace(PIER, material=replace(BRICK, tested_strength=4000), clear_height=slenderness / 3)
    strength = masonry.axial_strength(pier)
    assert strength.force == approx(factor * 2400)  # 0.6·4000
    assert strength.basis == approx({"fk_MPa": 4, "slenderness_factor": factor})


def test_no_slenderness_over_15_by_11_4_2() -> None:
    assert [masonry.is_too_slender(replace(PIER, clear_height=height)) for height in (5, 5.01)] == [False, True]


def test_stiffness_of_eq_11_2() -> None:
    # E = 750·4000 = 3e6, G = 1.2e6 and I = 0.288: 27/(12·3e6·0.288) + 3/(1.2·1.2e6·0.6) = 6.07639e-6, and 11.3.5.
    pier = replace(PIER, material=replace(BRICK, tested_strength=4000))
    assert masonry.stiffness(pier) == approx(0.5 / 6.07639e-6)


@pytest.mark.parametrize(
    ("s1", "period", "reading", "expected"),
    [
        # SDS = 0.9, SD1 = 0.36 and TB = 0.4 s. Ra = 1.5 + (2.5 − 1.5)·T/TB, up to 2.5.
        (0.45, 0.02, "code", (0.02, 0.9, 1.55, 1.5)),  # our choice: the plateau holds before TA
        (0.45, 0.2, "code", (0.2, 0.9, 2.0, 1.5)),
        (0.45, 0.6, "code", (0.6, 0.6, 2.5, 1.5)),
        (0.45, 0.6, "without-overstrength", (0.6, 0.6, 2.5, 1.0)),
        (0.45, 0.6, "none", (0.6, 0.6, 1.0, 1.0)),
        (0.45, 2.0, "code", (0.784, 0.36 / 0.784, 2.5, 1.5)),  # 4.7.3.2: 1.4·0.07·16^0.75
        # Sae = 0.016/0.6 = 0.027, and Eq. 4.19 asks for Sae/Ra ≥ 0.04·0.9.
        (0.02, 0.6, "none", (0.6, 0.036, 1.0, 1.0)),
        (0.02, 0.6, "code", (0.6, 0.09, 2.5, 1.5)),
    ],
)
def test_shaking_of_eq_4_1_and_4_19(s1: float, period: float, reading: Reduction, expected: tuple[float, ...]) -> None:
    assert astuple(masonry.shaking(DesignSpectrum("ZB", 1.0, s1), period, 16.0, reading)) == approx(expected)


def test_base_shear_coefficient_and_top_force() -> None:
    assert shared.Shaking(0.2, 0.9, 2.0, 1.5).coefficient == approx(0.675)  # 11.4.7: 1.5·0.9/2
    assert shared.top_force_share(4) == approx(0.03)  # Eq. 4.22


def test_vertical_loads_of_eq_4_11_and_4_12() -> None:
    least, most = masonry.vertical_factors("office", 1.2)  # 0.3·(2/3)·1.2 = 0.24
    assert (*astuple(least), *astuple(most)) == approx((0.66, 0, 0, 1.24, 1, 0.2))
    assert masonry.vertical_factors("office", 5.0)[0].dead == 0  # the weight never pulls upward


@pytest.mark.parametrize(
    ("height", "axial", "sliding", "shape", "diagonal", "clause"),
    [
        # Sliding: 200·0.6 + 0.4·N. Diagonal: (180/b)·√(1 + N/180), with b = H/l from 1 to 1.5.
        (3.0, 79.2, 151.68, 1.25, 144 * 1.2, "Eq. 11.5a"),
        (3.0, 540, 336, 1.25, 144 * 2, "Eq. 11.5b"),
        (2.0, 540, 336, 1.0, 180 * 2, "Eq. 11.5a"),
        (4.8, 540, 336, 1.5, 120 * 2, "Eq. 11.5b"),
        (3.0, 1440, 600, 1.25, 144 * 3, "Eq. 11.5b"),  # Eq. 11.1: 0.10·10 MPa·0.6 is under 696
    ],
)
def test_eq_11_5_on_the_whole_length(
    height: float, axial: float, sliding: float, shape: float, diagonal: float, clause: str
) -> None:
    strength = masonry.shear_strength(replace(PIER, clear_height=height), axial, whole_length=True)
    assert (strength.force, strength.clause) == (approx(min(sliding, diagonal)), clause)
    assert strength.basis == approx(
        {"fvko_MPa": 0.2, "fvk_cap_MPa": 1, "lc_m": 2.4, "V_sliding_kN": sliding, "b": shape, "V_diagonal_kN": diagonal}
    )


@pytest.mark.parametrize(
    ("fb", "height", "axial", "sliding", "compressed"),
    [
        # With D = 1.5, lc = 3·(1.2 − V·H/(3N)).
        (10e3, 3.0, 150, 120, 1.2),  # lc = 3.6 − 0.02·V, and V = 200·0.25·lc + 60
        (3e3, 3.0, 150, 108, 1.44),  # at the cap of Eq. 11.1, V = 300·0.25·lc
        (10e3, 0.9, 540, 336, 2.4),  # lc = 3.04 is more than the pier has
        (10e3, 3.0, 0, 0, 0),
    ],
)
def test_eq_11_5a_on_the_compressed_length(
    fb: float, height: float, axial: float, sliding: float, compressed: float
) -> None:
    pier = replace(PIER, material=replace(BRICK, unit_strength=fb), clear_height=height)
    strength = masonry.shear_strength(pier, axial, whole_length=False, overstrength=1.5)
    assert (strength.force, strength.basis["lc_m"]) == approx((sliding, compressed))


def test_with_no_overstrength_the_whole_shear_bends_the_pier() -> None:
    assert masonry.shear_strength(PIER, 150, whole_length=False).force == approx(96)  # V = 50·(3.6 − 0.03·V) + 60


def test_units_count_up_to_25_mpa_in_shear_by_11_4_3() -> None:
    pier = replace(PIER, material=replace(BRICK, unit_strength=30e3))
    assert masonry.shear_strength(pier, 100, whole_length=True).basis["fvk_cap_MPa"] == approx(2.5)


def test_a_flexible_floor_never_passes() -> None:
    assert masonry.flexible_floor("comprehensive")[:2] == ("collapse", "15.2.11.2")
    assert masonry.flexible_floor("limited")[:2] == ("undetermined", "11.3.7")


@pytest.mark.parametrize(
    ("clause", "sds", "key", "within", "beyond"),
    [
        ("Table 4.1", 1.0, "height", 7, 7.1),  # BYS 8
        ("11.5.2", 1.0, "unsupported_length", 5.5, 5.51),  # Fig. 11.2, in DTS 1 to 4
        ("11.5.2", 0.6, "unsupported_length", 5.5, 5.51),
        ("11.5.2", 0.4, "unsupported_length", 7.5, 7.51),
        ("11.5.2", 0.2, "unsupported_length", 7.5, 7.51),
        ("11.3.5", 1.0, "drift_ratio", 0.0069, 0.007),
        ("11.3.7", 1.0, "thinnest_slab", 0.1, 0.099),
        ("11.3.7", 1.0, "thinnest_slab", None, 0.099),
    ],
)
def test_conditions(clause: str, sds: float, key: str, within: Any, beyond: Any) -> None:
    for value, expected in ((within, []), (beyond, [clause])):
        found = masonry.conditions(site(sds), "office", replace(LAYOUT, **{key: value}))
        assert [condition.clause for condition in found if not condition.satisfied] == expected


def test_constants_of_the_code() -> None:
    rules = masonry.Masonry()
    assert rules.failing_share == 0.40  # 15.8.8
    assert rules.specimens_needed == 2  # 15.2.11.3
    assert rules.behaviour == 2.5  # Table 4.1, E22
    assert rules.has_period  # Eq. 11.2 is a true stiffness


def test_a_wall_under_one_brick_is_a_partition() -> None:
    assert [replace(PIER, thickness=size).is_partition for size in (0.189, 0.19)] == [True, False]  # Table 5.6 of 2007


def test_sizes_that_both_codes_share() -> None:
    assert (shared.WIDEST_OPENING, shared.SHORT_PIER) == (3.0, 1.0)  # Fig. 11.3; 5.4.6.5 and 5.4.6.2 of 2007
    assert (shared.LONGEST_SPAN, shared.LONGEST_CANTILEVER) == (7.5, 1.5)  # 5.4.5.1 and 5.6.3 of 2007
    assert shared.CROSS_WALL_SHARE == 1 / 5  # EN 1996-1-1, 5.5.1.2
    assert approx(0.5 / 3**0.5) == shared.LOAD_SPREAD  # EN 1996-1-1, 6.1.3: at 60° to the bed, down half the height
