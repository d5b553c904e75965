"""Applying measures: what is refused, what is left alone, and what a retrofitted building's verdict rests on."""

import io
import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pydantic import TypeAdapter
from ruamel.yaml import YAML

from assessment import assess, pushover
from model_builders import InputError, load_building, make_building, moment_curvature
from model_builders.retrofit.amounts import quantities
from model_builders.retrofit.apply import apply_measure
from model_builders.retrofit.measures import Measure
from model_builders.structures import frame_of
from tests.buildings import BEAM, COLUMN, INFILL, STOREY, block, cantilever, data, example, portal, site

OLD_CODE = "dbybhy2007"
PANELS = {"infills": [{"along": "all", "section": "D"}]}
WALL = {"measure": "wall", "along": "A1:B1"}
WRAP = {"measure": "frp-wrap"}
PLAIN = {"concrete": {"fc": 25}, "steel": {"grade": "S220"}}
MEASURES = TypeAdapter(Measure)


def treated(building, measure, members=(), code="tbdy2018"):
    return apply_measure(building, MEASURES.validate_python(measure), members, code)


def infilled(storeys=2):
    upper = [{"name": f"Upper {number}", "like": "Ground"} for number in range(1, storeys)]
    sections = {"S": COLUMN | {"ties": "Ø8/200"}, "K": BEAM, "D": INFILL}
    return block(sections=sections, storeys=[{"name": "Ground", **STOREY, **PANELS}, *upper])


def dumped(building):
    return building.model_dump(mode="json", by_alias=True, exclude_none=True)


@pytest.mark.parametrize(
    ("section", "measure", "clauses"),
    [
        ({}, {"measure": "concrete-jacket", "thickness": 90}, ("15.10.1.1", "7.10.1.1")),
        ({}, {"measure": "concrete-jacket", "concrete": {"fc": 18}}, ("7.2.5.1", "3.2.5.1")),
        ({}, {"measure": "enlargement", "steel": {"grade": "S220"}}, ("7.2.5.3", "3.2.5.3")),
        ({}, {"measure": "enlargement", "ties": "Ø10/160"}, ("7.3.4.1", "3.3.4.1")),
        ({}, {"measure": "enlargement", "thickness": 50}, ("15.10.2", "7.10.2")),
        ({}, {"measure": "steel-jacket", "lap_bolts": 12}, ("15.10.1.2", "7.10.1.2")),
        ({"lap": 2100}, {"measure": "steel-jacket", "lap_bolts": 16}, ("15.10.1.2", "7.10.1.2")),
        ({"bx": 1100}, WRAP, ("15B.3", "7E.3")),
        ({"bx": 1100}, WRAP | {"purposes": "axial"}, ("15B.2", "7E.2")),
        ({"bx": 900}, WRAP | {"layers": 20}, (None, "7E.3")),  # 2.25 to 1
        ({"bx": 900, "lap": 400}, WRAP | {"purposes": "lap"}, ("15B.4", "7E.4")),
        ({"lap": 600}, WRAP | {"purposes": "lap", "layers": 1}, ("15B.4", "7E.4")),
        ({}, WRAP | {"layers": 1}, ("Eq. 15B.5", "Eq. 7E.4")),
        ({}, WRAP | {"corner_radius": 20}, ("15.10.1.3", "7.10.1.3")),
        ({}, WRAP | {"purposes": "shear", "strips": {"width": 100, "spacing": 190}}, ("15B.1", "7E.1")),
        ({"bx": 2800}, {"measure": "concrete-jacket"}, ("15.10.1", "7.10.1")),
    ],
)
def test_column_measure_outside_the_limits_is_refused_with_its_clause(section, measure, clauses):
    building = cantilever(section=COLUMN | section)
    for code, clause in zip(("tbdy2018", OLD_CODE), clauses, strict=True):
        if clause is None:
            assert treated(building, measure, [("Only", "A1")], code).is_retrofitted
            continue
        with pytest.raises(InputError, match=re.escape(clause)):
            treated(building, measure, [("Only", "A1")], code)


@pytest.mark.parametrize(
    ("measure", "member", "words"),
    [
        (WALL | {"storeys": "Upper 1"}, None, "does not reach the foundation.*15.10.5.1"),
        (WALL | {"anchors": {"diameter": 14}}, None, "Ø16 .15.10.5.1"),
        (WALL | {"anchors": {"spacing": 450}}, None, "400 .15.10.5.1"),
        (WALL | {"anchors": {"depth": 150}}, None, "200 .15.10.5.1"),
        (WALL | {"storeys": "Grund"}, None, "did you mean Ground"),
        (WALL | {"along": "A1:Z1"}, None, "no grid crossing"),
        ({"measure": "wall", "from": "A1", "to": [3, 0]}, None, "end zones.*15.10.5.1"),
        ({"measure": "frame", "at": [[0, -6], [5, -6]]}, None, "15.10.6"),
        ({"measure": "frame", "at": ["A1", "B1"]}, None, "15.10.6"),
        ({"measure": "remove-storeys", "count": 2}, None, "fewer than the 2"),
        ({"measure": "remove-loads", "at": "A1"}, None, "no point load"),
        ({"measure": "stirrups", "spacing": 300}, "A1-B1", "15.10.3.1"),
        ({"measure": "infill-plaster", "thickness": 25}, "A1-B1", "15C.2"),
        ({"measure": "infill-plaster", "fc": 4}, "A1-B1", "15C.2"),
        ({"measure": "infill-frp", "anchors": 3}, "A1-B1", "15C.3.1"),
        (WRAP, "A1-B1", "no column of storey Ground"),
    ],
)
def test_other_refusals(measure, member, words):
    with pytest.raises(InputError, match=words):
        treated(infilled(), measure, [("Ground", member)] if member else ())


def test_frp_on_a_lap_of_plain_bars_is_refused():
    with pytest.raises(InputError, match=r"plain bars.*15B\.4"):
        treated(
            cantilever(section=COLUMN | {"lap": 600}, materials=PLAIN), WRAP | {"purposes": "lap"}, [("Only", "A1")]
        )


def test_wall_beside_an_inner_frame_is_refused():
    with pytest.raises(InputError, match=r"15\.10\.5\.2"):
        treated(example("apartment"), {"measure": "wall", "along": "B2:C2", "beside": True})


def test_infills_above_three_storeys_need_walls_in_2018_and_are_refused_in_2007():
    plaster, panel = {"measure": "infill-plaster"}, [("Ground", "A2-B2")]
    with pytest.raises(InputError, match=r"15\.10\.4"):
        treated(infilled(4), plaster, panel)
    walled = treated(infilled(4), WALL)
    assert quantities(walled, treated(walled, plaster, panel)).members == 1
    with pytest.raises(InputError, match=r"7\.10\.4"):
        treated(walled, plaster, panel, OLD_CODE)


def test_file_is_held_to_the_same_limits():
    file = data()
    file["storeys"][1]["columns"] = [{"at": "all", "section": "S", "enlargement": {}}]
    with pytest.raises(InputError, match=r"storeys\[1\].columns\[0\].*15\.10\.2"):
        make_building(file)


@settings(max_examples=12, deadline=None, derandomize=True)
@given(st.sets(st.tuples(st.integers(0, 2), st.sampled_from(["A1", "A2", "B1", "B2"])), min_size=1), st.booleans())
def test_only_the_chosen_columns_change_and_enlargement_goes_down(chosen, enlarge):
    before = infilled(3)
    names = [(before.storeys[storey].name, place) for storey, place in chosen]
    after = treated(before, {"measure": "enlargement"} if enlarge else WRAP, names)
    expected = {(lower, place) for storey, place in chosen for lower in range(0 if enlarge else storey, storey + 1)}
    assert {(m.storey, m.name) for m in frame_of(after).members if m.sections[1].works} == expected
    assert quantities(before, after).members == len(expected)


def test_less_mass():
    before = infilled(3)
    weight = frame_of(before).weight
    lower = treated(before, {"measure": "remove-storeys"})
    assert frame_of(lower).weight == pytest.approx(2 / 3 * weight)
    assert quantities(before, lower).demolished_m2 == pytest.approx(20)
    lighter = treated(before, {"measure": "remove-loads", "storeys": "Ground", "dead": 1, "wall_load": 5})
    assert weight - frame_of(lighter).weight == pytest.approx(1 * 20 + 3 * 18)  # the walls weigh only 3 kN/m
    assert frame_of(treated(portal(), {"measure": "remove-loads", "at": "A1"})).weight == pytest.approx(100)
    assert lower.is_retrofitted


def everything(code):
    building = infilled()
    for measure, member in (
        ({"measure": "enlargement"}, "A1"),
        (WALL | {"beside": True}, None),
        (WRAP, "A2"),
        ({"measure": "concrete-jacket"}, "B2"),
        ({"measure": "stirrups"}, "A2-B2"),
        ({"measure": "beam-frp"}, "A1-A2"),
        ({"measure": "infill-plaster"}, "A1-A2"),
        ({"measure": "infill-frp"}, "B1-B2"),
        ({"measure": "frame", "at": [[0, 5], [5, 5]]}, None),
    ):
        building = treated(building, measure, [("Ground", member)] if member else (), code)
    return building


@pytest.mark.parametrize(
    ("code", "method", "model"),
    [
        ("tbdy2018", "pushover", "hinge"),
        (OLD_CODE, "pushover", "fiber"),
        ("tbdy2018", "modal", "hinge"),
        (OLD_CODE, "equivalent-load", "hinge"),
    ],
)
def test_retrofitted_building_is_an_ordinary_file(code, method, model, tmp_path, workers):
    building, text = everything(code), io.StringIO()
    YAML(typ="safe").dump(dumped(building), text)
    (tmp_path / "after.yaml").write_text(text.getvalue(), encoding="utf-8")
    reloaded = load_building(tmp_path / "after.yaml", code=code)
    assert reloaded == building
    result = assess(reloaded, code=code, method=method, model=model, margin=False, jobs=workers)
    assert all(case.reached for case in result.levels[0].cases)
    assert {force.member for force in result.levels[0].foundations} == {"A1-B1", "(0, 5)", "(5, 5)"}
    rows = result.members
    assert set(rows[rows.kind == "infill"].direction) == {"+Y", "-Y"}
    # Each strength can be redone from its row.
    rows = rows[~rows.kind.isin(["joint", "infill"])]
    added = rows[["Vf_kN", "Vs_kN"]].sum(axis=1)
    own = rows.Vr_factor.fillna(1) * np.minimum(rows.Vc_kN + rows.Vw_kN + added, rows.Vmax_kN)
    assert rows.Vr_kN.to_numpy() == pytest.approx(np.fmin(own, rows.anchor_Vr_kN).to_numpy())


def test_foundation_forces_are_those_of_statics_and_weak_anchors_fail(workers):
    weak = WALL | {"anchors": {"diameter": 16, "spacing": 400, "roughened": False}}
    result = assess(treated(portal(load=600), weak), method="equivalent-load", margin=False, jobs=workers)
    level = result.levels[0]
    forces, shear = level.foundations[0], level.cases[0].base_shear_kN[-1]
    assert (forces.N_max_kN, forces.V_x_kN, forces.M_x_kNm) == pytest.approx((1200, shear, 3 * shear), rel=1e-6)
    assert shear > 506.7  # 0.6·201.06·11.5·420/1.15
    assert set(result.members.failure) == {"anchor shear"}
    assert not result.meets_target


@pytest.mark.parametrize(
    ("code", "limits", "levels"),
    [("tbdy2018", (0.003, 0.005, 0.010), ("SH", "KH", "GO")), (OLD_CODE, (0.0015, 0.0035), ("HK", "CG"))],
)
def test_strengthened_infill_is_judged_by_drift_and_bounds_the_level(code, limits, levels, workers):
    seen = set()
    for load in (100, 500, 900):
        building = treated(portal(load=load, storey=PANELS), {"measure": "infill-frp"}, [("Only", "A1-B1")], code)
        result = assess(building, code=code, margin=False, jobs=workers)
        row, case = result.members.query("kind == 'infill'").iloc[0], result.levels[0].cases[0]
        assert row.drift_ratio == pytest.approx(case.target_roof_m / 3, rel=1e-3)
        passed = sum(row.drift_ratio > limit for limit in limits)  # Table 15.2, Table 7.5
        assert row.zone == ("collapse" if passed == len(limits) else ("limited", "significant", "advanced")[passed])
        assert result.performance not in levels[:passed]
        assert {check.level for check in case.checks if "infills" in check.measure and not check.satisfied} >= set(
            levels[:passed]
        )
        seen.add(row.zone)
    assert len(seen) > 1


@pytest.mark.parametrize("method", ["pushover", "modal"])
def test_retrofitted_building_that_yields_under_gravity_cannot_pass(method, workers):
    # wl²/12 = 125 kNm, and less as the columns turn, against about 75 kNm of 2Ø16 at the supports.
    beam = BEAM | {"top": "2Ø16", "bottom": "4Ø16"}
    storey = {"beams": [{"along": "all", "section": "K", "wall_load": 60}]}
    before = portal(load=0, beam=beam, storey=storey, site=site(0.05, 0.02))
    assert assess(before, method=method, margin=False, jobs=workers).meets_target
    result = assess(treated(before, {"measure": "steel-jacket"}, [("Only", "A1")]), method=method, jobs=workers)
    assert (result.meets_target, result.margin, result.levels[0].governing.clause) == (False, 0, "5.2.2.2")
    assert result.levels[0].governing.members == ("Only: A1-B1",)


def test_joint_of_an_enlarged_column(workers):
    building = treated(portal(), {"measure": "enlargement"}, [("Only", "A1")])
    rows = assess(building, method="modal", margin=False, jobs=workers).members
    # Eq. 7.13 on the gross section, with fcd: 0.9·600·600·√20.
    assert rows.query("kind == 'joint' and member == 'A1'").Vr_kN.iloc[0] == pytest.approx(1448.97, abs=0.01)


def test_specimen_with_no_mass_can_be_pushed_but_not_assessed(workers):
    specimen = cantilever(load=0)
    curve = pushover(specimen, drift=0.02, jobs=workers)
    assert curve.base_shear_kN.max() == pytest.approx(moment_curvature(specimen, "S").yield_moment / 3, rel=0.05)
    with pytest.raises(InputError, match="no mass"):
        assess(specimen, jobs=workers)
