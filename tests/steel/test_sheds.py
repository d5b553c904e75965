"""Sheds: sheeted roofs, what rests on a diaphragm, girts, and the lateral buckling of columns."""

import pytest
from pytest import approx

from assessment import assess
from assessment.report.files import untranslated
from assessment.systems.diaphragms import diaphragm_conditions
from model_builders import InputError, load_building, make_building
from model_builders.readers.conversion import converted
from model_builders.structures import frame_of
from regulation.messages import Language
from tests.buildings import site, unmet
from tests.steel.frames import data, portal, row, steel

SHEETING = {"over": "all", "dead": 0.25, "snow": 0.75}
CONCRETE = {"over": "all", "thickness": 70}


def shed(slabs=(SHEETING,), column=None, storey=None, **changes):
    """Three pinned frames 6 m apart. The gables and one bay of each side are braced, and the middle frame is not."""
    given = {
        "name": "Shed",
        "height": 5,
        "columns": [{"at": "all", "section": "C", "pinned_base": True} | (column or {})],
        "beams": [{"along": "all", "section": "R", "pinned": "both", "unbraced_length": 1}],
        "braces": [{"along": ["A1:A2", "B1:B2", "A1:B1", "A3:B3"], "section": "D", "length_factor": 0.5}],
        "slabs": list(slabs),
    } | (storey or {})
    sections = {"C": steel("HEB200"), "R": steel("IPE400"), "D": steel("CHS139.7x6")}
    grid = {"x": {"A": 0, "B": 8}, "y": {"1": 0, "2": 6, "3": 12}}
    return make_building(data({}, sections, grid=grid, storeys=[given], analysis={}, site=site(0.5, 0.14)) | changes)


def diaphragm(building):
    (found,) = diaphragm_conditions(frame_of(building))
    turkish = Language("tr")
    assert turkish.of(found.message) != found.message
    return found


@pytest.mark.parametrize(
    ("slabs", "stated", "is_rigid"),
    [
        ([SHEETING], None, False),
        ([CONCRETE | {"thickness": 30}], None, False),
        ([CONCRETE | {"thickness": 69}], None, False),
        ([], None, False),
        ([SHEETING, CONCRETE | {"over": "A1:B2"}], None, False),
        ([CONCRETE | {"over": "A1:B2"}], None, False),
        ([CONCRETE], None, True),
        ([CONCRETE, {"outline": [[2, 2], [3, 2], [3, 4], [2, 4]], "opening": True}], None, True),
        ([CONCRETE], "flexible", False),
        ([SHEETING], "rigid", True),
    ],
)
def test_what_is_a_diaphragm(slabs, stated, is_rigid):
    assert diaphragm(shed(slabs, storey={"diaphragm": stated})).satisfied == is_rigid


def test_the_frames_that_lean_on_the_roof_are_named():
    assert "mechanisms without a diaphragm: A2-B2 (X). " in diaphragm(shed()).message
    assert "mechanisms" not in diaphragm(shed(column={"pinned_base": False})).message


def test_a_plane_frame_needs_no_diaphragm():
    assert diaphragm_conditions(frame_of(portal())) == []


def test_a_sheeted_roof_passes_plainly_only_as_a_stated_diaphragm(workers):
    unasked, stated = (assess(shed(storey={"diaphragm": one}), jobs=workers, margin=False) for one in (None, "rigid"))
    assert (unasked.meets_target, unmet(unasked)) == (True, {"4.5.6"})
    assert (stated.meets_target, stated.indicative) == (True, False)
    assert untranslated(unasked) == untranslated(stated) == []


def test_sheeting_weighs_only_what_is_given():
    # 96 m² of 0.25 + 0.3·0.75 kN/m².
    assert frame_of(shed()).weight - frame_of(shed(())).weight == approx(45.6)


def test_the_key_of_a_precast_roof_points_to_that_of_a_steel_one():
    with pytest.raises(InputError, match="expected diaphragm: rigid in the top storey"):
        shed(roof="rigid")


def test_the_workbook_keeps_a_shed(tmp_path):
    building = shed(column={"unbraced_length": 2}, storey={"diaphragm": "flexible"})
    building.save(tmp_path / "shed.yaml")
    (path := tmp_path / "shed.xlsx").write_bytes(converted(tmp_path / "shed.yaml", path).content)
    assert load_building(path).model_dump() == building.model_dump()


def foot_of_a_post(workers, scale, **column):
    """An IPE300 of S275, 8 m high, with 20 kN on it. Its moment falls to nothing at the top."""
    storey = {"height": 8, "columns": [{"at": "A1", "section": "C", **column}]}
    result = assess(make_building(data(storey, {"C": steel("IPE300")}, 0, 20, scale)), jobs=workers, margin=False)
    assert untranslated(result) == []
    return row(result, direction="+X", end="bottom")


@pytest.mark.parametrize(("scale", "failure"), [(1, ""), (3, "local or lateral buckling")])
def test_a_slender_column_keeps_its_class_but_buckles_sideways(workers, scale, failure):
    """Mcr = π/L·√(EIz·GJ + (πE/L)²·Iz·Iw) = 54.5 kNm, with J = 15.6 cm⁴ of the plates alone; Cb = 1.67 makes it 90.8.

    k = 3·16,712/8³ = 97.9 kN/m and T = 0.907 s, so the foot has 8·20·0.1944/0.907 = 34.3 kNm for each unit of `scale`.
    """
    foot = foot_of_a_post(workers, scale)
    assert (foot.ductility, foot.failure) == ("high", failure)
    assert (foot.Cb, foot.Mn_lateral_kNm, foot.M_peak_strong_kNm) == approx((1.667, 90.8, 34.3 * scale), rel=0.01)


def test_girts_hold_the_weak_axis_and_not_the_strong(workers):
    """8000/124.6 = 64.2 exceeds 2000/33.5 = 59.7: Fe = 478.9, Fcr = 216.2 MPa, and Pc = 1163 kN on 5381 mm²."""
    foot = foot_of_a_post(workers, 3, unbraced_length=2)
    assert (foot.unbraced_m, foot.Pc_kN, foot.Mn_lateral_kNm) == approx((2, 1163, 172.8), rel=3e-3)
    assert not foot.brittle
