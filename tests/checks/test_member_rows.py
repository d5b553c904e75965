"""What the member table keeps of several combinations, what it counts, and the failures that are not shear."""

import math

import pytest

from model_builders.structures import frame_of
from tests.buildings import BEAM
from tests.checks.made_up import (
    KNOWN,
    OLD,
    building,
    finding,
    holds,
    joint,
    pick,
    row,
    table,
    verdict,
    zone_at_both_ends,
)

BARS = 4 * math.pi * 20**2 / 4
SQUASH = (0.85 * 25 * (500 * 300 - BARS) + 420 * BARS) / 1000
SLIGHT, WORSE, SPENT = ({"rotation": (size, 0)} for size in (0.001, 0.002, 0.2))


@pytest.fixture(scope="module")
def portal():
    return frame_of(building())


def wall(length):
    storey = {"columns": [{"at": "C1", "section": "S"}], "walls": [{"along": "A1:B1", "section": "P", "name": "W"}]}
    storey["beams"] = [{"along": "B1:C1", "section": "K"}]
    return frame_of(building(storey, x=(0, length, 6)), OLD)


@pytest.mark.parametrize("used", [0.99, 1.01])
def test_a_column_is_crushed_past_its_squash_load(portal, used):
    found = row(portal, "B1", "top", {"axial": used * KNOWN * SQUASH})
    holds(found, brittle=used > 1, failure="axial crushing" if used > 1 else "", N_capacity_kN=KNOWN * SQUASH)
    holds(found, N_kN=used * KNOWN * SQUASH, fc_MPa=25, fy_MPa=420, knowledge_factor=KNOWN, db_m=0.02)
    assert (found["clause"] == "15.4.9") == (used > 1)


def test_each_end_has_a_row_and_a_span_only_once_it_has_yielded(portal):
    ends = [("A1", "bottom"), ("A1", "top"), ("A1", "top"), ("B1", "bottom"), ("B1", "top"), ("B1", "top")]
    for rotation, stations in ((1e-9, ["start", "end"]), (1e-7, ["start", "span", "end"])):
        members = table(portal, {"A1-B1": {"rotation": (0, -rotation)}})
        assert list(zip(members.member, members.end, strict=True)) == ends + [("A1-B1", one) for one in stations]
        assert pick(members, "A1-B1", "end")["zone"] == ("limited" if len(stations) == 2 else "significant")


@pytest.mark.parametrize(
    ("lesser", "worse"),
    [
        (SPENT, {"shear": (900, 0)}),  # brittle before ductile
        (SLIGHT | {"shear": (50, 0)}, WORSE),  # by the use of the rotation
        ({"shear": (20, 0)}, {"shear": (21, 0)}),  # else by that of the shear
        (WORSE | {"shear": (900, 0)}, SLIGHT | {"shear": (950, 0)}),  # which comes first where it is past 1
    ],
)
def test_a_row_is_that_of_its_worst_combination(portal, lesser, worse):
    holds(row(portal, "B1", "top", lesser, worse), combination="case 1")
    holds(row(portal, "B1", "top", worse, lesser), combination="case 0")


def test_strengthening_leaves_the_bending_of_the_other_combination(portal):
    members = table(portal, {"A1": SPENT}, {"A1": {"shear": (900, 0)}, "B1": {"rotation": [(0, 0), (0, 0), (1e-3, 0)]}})
    own = members[members.kind == "column"]
    assert list(own.zone_if_strengthened) == ["collapse", "collapse", "limited", "significant"]
    assert set(members[members.kind != "column"].zone_if_strengthened) == {"limited"}


def test_the_both_ends_rule_takes_the_worst_combination_in_its_own_plane(portal):
    assert zone_at_both_ends(portal, {"B1": {"rotation": (0, 0.2)}}, {"B1": SLIGHT}) == "significant"


@pytest.mark.parametrize(("way", "sign"), [("+X", 1), ("-X", -1)])
def test_a_turned_column_carries_the_parts_of_both_its_shears(way, sign):
    frame = frame_of(building({"columns": [{"at": "all", "section": "S", "rotation": 30}]}))
    members = table(frame, {"B1": {"shear": [(40, 10), (0, 0), (0, 0)]}}, way=way)
    holds(pick(members, "B1", "top"), carried_shear_kN=sign * (40 * math.sqrt(3) / 2 - 10 / 2), direction=way)
    holds(pick(members, "A1-B1", "end"), carried_shear_kN=math.nan)


@pytest.mark.parametrize(
    ("sine", "secondary", "counted"), [(0.37, False, False), (-0.39, False, True), (0.6, True, False)]
)
def test_a_primary_beam_counts_within_67_degrees_of_the_earthquake(sine, secondary, counted):
    far = [5 * math.sqrt(1 - sine**2), 5 * sine]
    beam = {"from": "A1", "to": far, "section": "K", "name": "K", "secondary": secondary}
    frame = frame_of(building({"columns": [{"at": ["A1", far], "section": "S"}], "beams": [beam]}, y=(0, 4)))
    members = table(frame, way="+Y")
    assert (pick(members, "K", "end")["counted"], pick(members, "A1", "top")["counted"]) == (counted, True)


def test_a_beam_that_carries_a_column_counts_whichever_way_it_runs():
    frame = frame_of(building({}, {"columns": [{"at": [[2, 0]], "section": "S"}], "beams": []}))
    assert pick(table(frame, way="+Y"), "A1-B1", "end")["counted"]


def test_a_joint_says_that_the_bars_of_its_beam_are_assumed():
    beams = [{"along": "A1:B1", "section": "G"}, {"along": "B1:C1", "section": "T"}]
    sections = {"G": BEAM | {"assumed": ["top"]}, "T": BEAM | {"assumed": ["ties"]}}
    members = table(frame_of(building({"beams": beams}, x=(0, 5, 9), sections=sections, year=1990)))
    assert list(members[members.kind == "joint"].assumed) == ["beam bars", "beam bars", "nothing"]
    assert list(members[members.end == "start"].assumed) == ["top", "ties"]
    assert set(members[members.kind == "column"].assumed) == {"nothing"}


def test_an_earthquake_that_goes_both_ways_pulls_the_top_bars_at_both_joints(portal):
    for column in ("A1", "B1"):  # 3Ø16 of S420
        holds(joint(portal, column, {}, {}, way="X"), rel=1e-3, beam_bar_force_kN=253.3, combination="case 1")


@pytest.mark.parametrize(
    ("length", "rotation", "brittle"), [(1.5, (-1e-4, 0), True), (1.45, (1e-4, 0), False), (1.5, (0, 1e-4), False)]
)
def test_a_wall_of_up_to_twice_its_length_may_not_yield_in_its_plane_in_2007(length, rotation, brittle):
    found = row(wall(length), "W", "bottom", {"rotation": rotation})
    holds(found, brittle=brittle, failure="bending of a squat wall" if brittle else "")
    assert (found["clause"] == "7.6.4.1") == brittle


@pytest.mark.parametrize(
    ("besides", "in_doubt"),
    [({}, True), ({"shear": (5000, 0)}, False), ({"axial": 9000}, False), ({"rotation": (0.2, 0)}, False)],
)
def test_a_collapse_that_rests_on_a_squat_wall_s_yielding_alone_is_in_doubt(besides, in_doubt):
    frame = wall(1.5)
    level, _, _, conditions = verdict(frame, finding(frame, {"W": {"rotation": (1e-4, 0)} | besides}), target="CG")
    assert level.performance == "collapse"
    assert [(one.clause, one.satisfied) for one in conditions] == [("7.6.4.1", False)] * in_doubt


def test_the_doubt_names_the_level_of_the_worst_direction():
    frame = wall(1.5)
    yielded, sheared = {"W": {"rotation": (1e-4, 0)}}, {"W": {"shear": (5000, 0)}}
    assert not verdict(frame, finding(frame, yielded), finding(frame, sheared, way="-X"), target="CG")[3]
    (doubt,) = verdict(frame, finding(frame, yielded), finding(frame, {}, way="-X"), target="CG")[3]
    assert "brittle: a: W. By their strains and shears the level would be HK," in doubt.message


def test_each_row_has_the_coordinates_of_its_place():
    """Columns of 500 along x at 0 and 5 m, a beam 500 deep, and storeys of 3 m: the faces are at 0.25 and 4.75 m."""
    infill = {"infills": [{"along": "all", "section": "D", "plaster": {}}]}
    members = table(frame_of(building(infill, infill, analysis={"rigid_joints": True})))

    def place(*key, **options):
        return [pick(members, *key, **options)[name] for name in ("x_m", "y_m", "z_m")]

    assert place("B1", "bottom") == [5, 0, 0]
    assert place("B1", "top", at_joint=True, storey="b") == [5, 0, 6]
    assert (place("A1-B1", "start"), place("A1-B1", "end")) == ([0.25, 0, 3], [4.75, 0, 3])
    assert place("A1-B1", "panel", storey="b") == [2.5, 0, 4.5]
