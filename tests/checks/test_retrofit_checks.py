"""Strengthened infills, the gravity state and new foundations, by hand. A panel is 4.5 m long and 2.5 m high."""

import math

import pytest

from model_builders.retrofit import NewWall, apply_measure
from model_builders.structures import frame_of
from tests.buildings import COLUMN
from tests.checks.made_up import (
    KNOWN,
    OLD,
    building,
    damaged,
    finding,
    holds,
    limit_state,
    linear_infills,
    pick,
    table,
    verdict,
)

PLASTERED = {"infills": [{"along": "A1:B1", "section": "D", "plaster": {}, "name": "D"}]}
MESH = math.pi * 5**2 / 4 / 150 / 230  # Ø5/150 in 200 + 30 mm
STRENGTH = 4.5 * 230 * (0.20 + MESH * 500 / 1.15)  # Eq. 15C.4, in kN


def drifted(frame, *drifts, given=None):
    return verdict(frame, finding(frame, given or {}, case={"drift_ratios": drifts}))


def test_a_plastered_panel_has_its_greatest_force_and_carries_its_least():
    found = pick(table(frame_of(building(PLASTERED)), {"struts": (-120, 50)}, {"struts": (-90, 0)}), "D", "panel")
    holds(found, Ve_kN=130, carried_shear_kN=90, Vr_kN=KNOWN * STRENGTH, Vd_kN=STRENGTH, Ac_m2=4.5 * 0.23)
    holds(found, tie_ratio=MESH, fyw_MPa=500 / 1.15, brittle=False, counted=True, yields_under_gravity=False)
    assert "EKO" not in found and "r" not in found


def test_a_panel_with_diagonals_shows_its_fabric():
    frame = frame_of(building({"infills": [{"along": "all", "section": "D", "diagonals": {}, "name": "D"}]}))
    holds(pick(table(frame), "D", "panel"), tf_mm=0.165, Ef_MPa=230_000)


@pytest.mark.parametrize(("sine", "plaster", "count"), [(0.37, {}, 0), (-0.39, {}, 1), (0.6, None, 0)])
def test_only_a_strengthened_panel_within_67_degrees_of_the_earthquake_has_a_row(sine, plaster, count):
    far = [5 * math.sqrt(1 - sine**2), 5 * sine]
    storey = {"columns": [{"at": ["A1", far], "section": "S"}], "beams": [{"from": "A1", "to": far, "section": "K"}]}
    storey["infills"] = [{"from": "A1", "to": far, "section": "D", "plaster": plaster}]
    frame = frame_of(building(storey, y=(0, 4), sections={"S": COLUMN}, retrofitted=True))
    assert list(table(frame, way="+Y").kind).count("infill") == count


@pytest.mark.parametrize(
    ("drift", "zone", "level"),
    [
        (0.0029, "limited", "SH"),
        (0.0031, "significant", "KH"),
        (0.0099, "advanced", "GO"),
        (0.0101, "collapse", "collapse"),
    ],
)
def test_a_panel_has_the_zone_of_its_own_storey_s_drift(drift, zone, level):
    found, members, *_ = drifted(frame_of(building(PLASTERED, PLASTERED)), 0.001, KNOWN * drift)  # Table 15.2
    panel = pick(members, "D", "panel", storey="b")
    holds(panel, zone=zone, drift_ratio=KNOWN * drift, drift_limit_KH=KNOWN * 0.005, utilisation=drift / 0.01)
    holds(pick(members, "A1", "top"), zone="limited", drift_ratio=math.nan, utilisation=0)
    assert found.performance == level
    assert [one.value for one in found.cases[0].checks if "beams" in one.measure] == [0] * 10


def test_a_panel_in_a_basement_has_no_drift():
    cellar = {"basement": True, "infills": [{"along": "B2:C2", "section": "D", "plaster": {}, "name": "D"}]}
    frame = frame_of(building(cellar, PLASTERED, x=(0, 5, 10, 15), y=(0, 4, 8)))
    members = drifted(frame, 0.002)[1].query("kind == 'infill'")
    assert list(members.drift_ratio) == [0, 0.002]


def test_a_panel_s_shear_is_part_of_its_storey_s():
    frame = frame_of(building(PLASTERED))
    given = damaged(frame, {"A1": (1, 1)}, {"A1": 25, "B1": 15}) | {"struts": (60, 0)}
    (case,) = drifted(frame, 0.001, given=given)[0].cases
    assert [one.value for one in case.checks if "both ends" in one.measure] == pytest.approx([0.25, 0.25])


def test_a_panel_that_fails_is_not_put_down_to_the_brittle_beam_of_its_name():
    frame = frame_of(building({"infills": [{"along": "all", "section": "D", "plaster": {}}]}))
    found = drifted(frame, 0.02, given={"A1-B1": {"shear": (0, 900)}})[0].governing
    assert "infills" in found.why and not found.brittle


@pytest.mark.parametrize(("ratio", "zone"), [(0.99, "limited"), (1.01, "significant"), (2.01, "collapse")])
def test_the_linear_methods_hold_a_panel_s_force_to_its_strength(ratio, zone):
    frame = frame_of(building(PLASTERED))
    holds(linear_infills(frame, {"struts": (ratio * KNOWN * STRENGTH, 0)}).iloc[0], EKO=ratio, zone="limited")
    frame, strength = frame_of(building(PLASTERED), OLD), 4.5 * 230 * 0.22 * 1.0  # the cap of Eq. 7F.4
    holds(linear_infills(frame, {"struts": (ratio * KNOWN * strength, 0)}).iloc[0], r=ratio, zone=zone)  # Table 7.5


@pytest.mark.parametrize(("used", "rotation", "yields"), [(0.99, 1e-9, False), (1.01, 0, True), (0, 1e-5, True)])
def test_a_retrofitted_building_gets_no_level_if_it_yields_under_gravity(used, rotation, yields):
    frame = frame_of(building(retrofitted=True))
    along_x, along_y = (limit_state(frame, "B1", axis, axial=300)[0] for axis in (0, 1))
    moment = [(0, 0), (0, 0), (0.6 * used * along_x, -0.8 * used * along_y)]
    gravity = {"B1": {"axial": 300, "moment": moment, "rotation": [(rotation, 0), (0, 0), (0, 0)]}}
    level, members, *_ = verdict(frame, finding(frame, {}, gravity=gravity), target="GO")
    assert (level.performance == "undetermined", level.governing.members) == (yields, ("a: B1",) * yields)
    assert list(members[members.yields_under_gravity].kind) == ["column", "column"] * yields


def test_only_the_foot_of_a_new_wall_has_the_envelope_of_its_forces():
    frame = frame_of(apply_measure(building({}, {}, x=(0, 5, 9)), NewWall(along="A1:B1")))
    (name,) = {member.name for member in frame.members if member.kind == "wall"}
    first = {"axial": 900, "shear": [(-300, 5), (0, 0), (1, 1)], "moment": [(800, -40), (0, 0), (1, 1)]}
    second = {"axial": -50, "shear": [(200, -9), (0, 0), (1, 1)], "moment": [(-950, 30), (0, 0), (1, 1)]}
    level, members, *_ = verdict(frame, finding(frame, {name: first}, {name: second}))
    (foot,) = level.foundations
    holds(foot.model_dump(), N_min_kN=-50, N_max_kN=900, V_x_kN=300, V_y_kN=9, M_x_kNm=950, M_y_kNm=40)
    holds(pick(members, name, "bottom"), foundation_N_max_kN=900)
