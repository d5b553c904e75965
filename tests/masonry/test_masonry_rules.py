"""The tables and formulas of chapter 11 of 2018 and chapter 5 of 2007."""

from dataclasses import replace

import pytest

from regulation.dbybhy2007 import masonry as old
from regulation.masonry import Material, PierShape
from regulation.tbdy2018 import masonry as new


def material(unit="solid-brick", fb=10, mortar=5, voids=0):
    return Material(unit, voids, 1000 * fb, mortar and 1000 * mortar, mortar is None, None)


PIER = PierShape(material(), 2.0, 0.3, 2.8, 2.0, False, True)


@pytest.mark.parametrize(
    ("given", "strength"),
    [
        (("solid-brick", 5, 10), 3.4),
        (("solid-brick", 30, 20), 14.6),
        (("perforated-brick", 15, 2.5, 30), 4.8),
        (("perforated-brick", 10, 9, 45), 4.4),
        (("dressed-stone", 25, 1), 4.3),
        (("solid-brick", 20, None), 9.6),
        (("perforated-brick", 20, None, 45), 5.7),
        (("aerated-concrete", 5, None), 3.1),
    ],
)
def test_table_11_2(given, strength):
    assert round(new.compressive_strength(material(*given)) / 1000, 1) == strength


@pytest.mark.parametrize(
    ("unit", "mortar", "strength"),
    [
        *(("solid-brick", *pair) for pair in ((10, 300), (9, 200), (2, 100), (None, 300))),
        ("concrete-block", 15, 200),
        ("concrete-block", 1, 100),
        ("aerated-concrete", 15, 150),
        ("dressed-stone", 15, 100),
    ],
)
def test_table_11_3(unit, mortar, strength):
    assert new.initial_shear_strength(material(unit, mortar=mortar)) == pytest.approx(strength)


def test_the_cap_of_eq_11_1():
    # f_vk = 0.2 + 0.4·0.5 MPa is over 0.1·3 MPa; 300·0.6 = 180 kN.
    strength = new.shear_strength(replace(PIER, material=material(fb=3)), 300, whole_length=True)
    assert (strength.force, strength.clause) == (pytest.approx(180), "Eq. 11.5a")


@pytest.mark.parametrize("axial", [0, 1, 30, 300, 1000, 3000])
def test_sliding_strength_satisfies_eq_11_5a(axial):
    basis = new.shear_strength(PIER, axial, whole_length=False).basis
    shear, area = basis["V_sliding_kN"], 0.3 * basis["lc_m"]
    assert shear == pytest.approx(min(200 * area + 0.4 * axial, 1000 * area))
    assert shear * 2.8 <= axial * 2.0  # statics: no pier resists more than it takes to rock it


@pytest.mark.parametrize(
    ("change", "clause"),
    [
        ({}, None),
        ({"length": 0.59}, "11.3.10"),
        ({"thickness": 0.2}, "Table 11.4"),
        ({"clear_height": 4.9}, "Table 11.4"),
    ],
)
def test_piers_left_out(change, clause):
    assert new.why_left_out(replace(PIER, **change)) == clause


@pytest.mark.parametrize(
    ("given", "stresses"),
    [
        (("perforated-brick", 20, 5, 30), (250, 1000)),
        (("perforated-brick", 20, 5, 40), (120, 800)),
        (("perforated-brick", 20, 5, 50), (120, 500)),
        (("rubble-stone", 20), (100, 300)),
        (("concrete-block", 20), (200, 800)),
        (("aerated-concrete", 4), (150, 500)),  # 5.3.2(c): 4/8 MPa
    ],
)
def test_tables_5_5_and_5_3(given, stresses):
    assert old.allowable_stresses(material(*given)) == pytest.approx(stresses)


@pytest.mark.parametrize(
    ("unit", "from_the_basement_up"),
    [
        ("solid-brick", (190, 190)),
        ("solid-brick", (290, 190, 190)),
        ("aerated-concrete", (290, 290, 190, 190)),
        ("concrete-block", (300, 300, 300, 200, 200)),
        ("rubble-stone", (500, 500, float("inf"))),
    ],
)
def test_table_5_6(unit, from_the_basement_up):
    storeys = len(from_the_basement_up) - 1
    found = [1000 * old.least_thickness(unit, level, storeys) for level in range(-1, storeys)]
    assert found == pytest.approx(from_the_basement_up)
