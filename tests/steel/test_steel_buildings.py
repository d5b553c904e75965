"""The steel example from its file to its report, what is refused, and braces in a concrete frame."""

import math

import pytest
from pytest import approx

from assessment import assess, load_result, pushover
from assessment.report.page import plans_html, report_html
from assessment.studies.base_shear import base_shears
from model_builders import InputError, load_building, make_building
from model_builders.named_section import named_section
from model_builders.readers.conversion import converted
from model_builders.retrofit.amounts import quantities
from model_builders.retrofit.apply import apply_measure
from model_builders.retrofit.measures import FrpWrap, SteelBraces
from model_builders.structures import frame_of
from regulation.messages import Language
from tests import buildings
from tests.steel.frames import braced, braced_data, portal, portal_data, row, steel


@pytest.fixture(scope="module")
def example(workers):
    return assess(buildings.example("steel"), jobs=workers, margin=False)


def test_the_example_gets_a_verdict_and_a_report_in_turkish(example, tmp_path):
    assert all(case.reached for case in example.levels[0].cases)
    assert set(example.members["kind"]) == {"beam", "column", "brace", "joint"}
    example.write(tmp_path)
    loaded, turkish = load_result(tmp_path), Language("tr")
    assert (loaded.performance, loaded.building) == (example.performance, example.building)
    assert "çapraz" in report_html(loaded, turkish) and "çapraz" in plans_html(loaded.frame, turkish)
    assert not turkish.untranslated


def test_a_building_is_written_back_as_it_was(tmp_path):
    building = buildings.example("steel")
    building.save(tmp_path / "steel.yaml")
    assert load_building(tmp_path / "steel.yaml").model_dump() == building.model_dump()


def test_steel_weighs_its_own_area():
    # HEB200 is 61.3 kg/m and the pipe 19.8: two columns of 3 m, a beam of 3.8 m between their faces, and 5 m of brace.
    frame = frame_of(braced(analysis={}))
    assert frame.weight == approx(1000 + (9.8 * 61.3 + 5 * 19.8) * 9.81e-3, abs=0.02)


def test_a_mirrored_brace_gives_the_mirrored_answer(workers):
    up, down = (assess(braced(pattern=f"diagonal-{way}"), jobs=workers, margin=False) for way in ("up", "down"))
    assert row(up, kind="brace", direction="+X").stretch_m == approx(row(down, kind="brace", direction="-X").stretch_m)


def test_one_mode_is_pushed_alike_by_the_adaptive_method(workers):
    fixed, adaptive = (
        assess(braced(pattern="x"), method=m, jobs=workers, margin=False) for m in ("pushover", "adaptive")
    )
    assert adaptive.levels[0].cases[0].target_roof_m == approx(fixed.levels[0].cases[0].target_roof_m, rel=0.02)


def test_unverified_connections_are_no_silent_pass(workers):
    result = assess(braced(connections_verified=False), jobs=workers, margin=False)
    assert result.indicative
    assert any("connections_verified" in one.message for one in result.applicability if not one.satisfied)


def test_a_frame_of_pins_does_not_stand(workers):
    building = portal(beam={"pinned": "both"}, analysis={})
    assert assess(building, jobs=workers, margin=False).performance == "collapse"


def test_a_thin_walled_brace_may_not_buckle(workers):
    """D/t = 46.6 is past the 37.4 of Table 9.3."""
    result = assess(braced(brace="CHS139.7x3"), jobs=workers, margin=False)
    assert (row(result, kind="brace", direction="-X").failure, result.performance) == ("local buckling", "collapse")


def with_section(section):
    return portal_data() | {"sections": {"C": section, "B": steel("IPE300")}}


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (braced_data(pattern="eccentric"), r"eccentric braces \(9.8\) are out of scope"),
        (braced_data(pattern="K"), "K braces"),
        (portal_data(beam={"connection": "reduced-beam"}), "reduced beam sections are out of scope"),
        (portal_data(beam={"connection": None}), "expected the kind of moment connection"),
        (portal_data(column={"corrosion": 0.1}), "is for concrete"),
        (portal_data(system="concrete", materials=buildings.data()["materials"]), "mixed systems"),
        (with_section(buildings.COLUMN), "mixed systems"),
        (with_section(steel("HEB301")), "is unknown; expected an IPE"),
        (with_section(steel("SHS300x4")), "buckle locally"),
        (with_section(steel("SHS100x60")), "do not fit"),
        (with_section(steel("CHS100x0")), "do not fit"),
        (with_section({"kind": "steel", "shape": "I", "h": 300, "fy": 275}), "expected h, b, tw, tf"),
        (with_section({"kind": "steel", "profile": "HEB300"}), "expected grade or fy"),
    ],
)
def test_what_is_out_of_scope_is_refused_by_name(data, message):
    with pytest.raises(InputError, match=message) as refused:
        make_building(data)
    assert "materials" not in str(refused.value)


def test_a_brace_that_stops_short_of_a_column_is_eccentric():
    data = braced_data()
    data["storeys"][0]["braces"] = [{"from": "A1", "to": [3, 0], "section": "D"}]
    with pytest.raises(InputError, match="eccentric"):
        make_building(data)


@pytest.mark.parametrize(
    ("run", "message"),
    [
        (lambda building: assess(building, code="dbybhy2007"), "DBYBHY 2007 has no limits for steel"),
        (lambda building: assess(building, method="modal"), "modal method is out of scope"),
        (lambda building: assess(building, method="history", records="artificial"), "history method is out of scope"),
        (lambda building: pushover(building, model="fiber"), "fiber is out of scope"),
        (lambda building: named_section(building, "C"), "is of steel"),
        (lambda building: apply_measure(building, FrpWrap(), [("Only", "A1")]), "is for concrete"),
        (base_shears, "steel"),
    ],
)
def test_the_rules_for_concrete_are_never_applied(run, message):
    with pytest.raises(InputError, match=message):
        run(portal())


def test_braces_strengthen_a_concrete_frame(workers):
    """An X in a bay of 5 m by 3 m: two CHS139.7x6 of 19.8 kg/m, each 5.831 m long with Py = 592 kN."""
    before = buildings.portal(load=400)
    after = apply_measure(before, SteelBraces(along=("A1:B1",)))
    used = quantities(before, after)
    assert (used.steel_kg, used.members) == approx((2 * math.sqrt(34) * 19.78, 1), rel=2e-3)
    result = assess(after, jobs=workers, margin=False)
    up, down = (row(result, member=f"A1-B1 {leg}", direction="+X").N_kN for leg in ("up", "down"))
    left, right = (row(result, member=name, kind="column", end="bottom", direction="+X").N_kN for name in ("A1", "B1"))
    shear = row(result, kind="beam", end="end", direction="+X").Ve_kN
    assert up < 0 < down
    assert (left, right) == approx(
        (400 - down * 3 / math.sqrt(34) - shear, 400 - up * 3 / math.sqrt(34) + shear), rel=0.01
    )
    assert "592 kN of tension" in result.warnings[-1]
    for run in (lambda: assess(after, method="modal"), lambda: assess(after, code="dbybhy2007")):
        with pytest.raises(InputError, match="braces"):
            run()
    with pytest.raises(InputError, match="chevron"):
        apply_measure(before, SteelBraces(along=("A1:B1",), pattern="chevron"))


def test_braces_can_pull_a_concrete_column_apart(workers):
    """Four Ø20 bars yield at 528 kN. The mass on a far column drives a stout brace, which lifts the near one."""
    storey = {"braces": [{"along": "A1:B1", "section": "D", "pattern": "diagonal-down"}]}
    storey |= {"columns": [{"at": "all", "section": "S"}], "beams": [{"along": "all", "section": "K"}]}
    storey |= {"name": "Only", "height": 3.0, "loads": [{"at": "C1", "dead": 2000}]}
    sections = {"S": buildings.COLUMN, "K": buildings.BEAM, "D": steel("CHS219.1x12")}
    grid = {"x": {"A": 0, "B": 3, "C": 8}, "y": {"1": 0}}
    building = buildings.block(grid=grid, sections=sections, storeys=[storey], analysis=buildings.BARE)
    foot = row(assess(building, jobs=workers, margin=False), member="A1", kind="column", end="bottom", direction="+X")
    assert (foot.T_capacity_kN, foot.failure) == (approx(527.8, rel=1e-3), "axial tension")


def test_the_workbook_keeps_a_steel_building(tmp_path):
    (path := tmp_path / "steel.xlsx").write_bytes(converted(buildings.EXAMPLES / "steel.yaml", path).content)
    assert load_building(path).model_dump() == buildings.example("steel").model_dump()
