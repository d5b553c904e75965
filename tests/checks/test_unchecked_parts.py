"""What has no row, or only some of its checks, in frames whose parts can be counted by hand."""

import pytest

from model_builders.structures import frame_of
from tests.checks.made_up import OBLONG, building, finding, unchecked
from tests.steel.frames import steel


def listed(frame):
    return unchecked(frame, finding(frame, {}))


def names(found):
    return {
        reason: sorted(f"{storey} {kind} {name}" for storey, name, kind, _ in parts) for reason, parts in found.items()
    }


def test_a_member_needs_rows_in_every_case():
    frame = frame_of(building())
    both, members = (
        [finding(frame, {}, way=way) for way in ("+X", "-X")],
        ["a beam A1-B1", "a column A1", "a column B1"],
    )
    assert unchecked(frame, *both, cases=2) == {}
    assert names(unchecked(frame, both[0], cases=2)) == {"partly_analysed": members}
    assert names(unchecked(frame)) == {"not_analysed": [*members, "a joint A1", "a joint B1"]}
    assert not any(could_fail for *_, could_fail in unchecked(frame)["not_analysed"])


def test_joints_that_are_switched_off_could_fail_but_a_pin_is_no_joint():
    storey = {"beams": [{"along": "all", "section": "K", "pinned": "start"}]}
    frame = frame_of(building(storey, analysis={"check_joints": False}))
    assert listed(frame) == {"joints_off": {("a", "B1", "joint", True)}}


def test_a_column_on_a_beam_has_no_joint_check_at_its_foot():
    upper = {"columns": [{"at": "all", "section": "S"}, {"at": [[2, 0]], "section": "S", "name": "P"}]}
    assert names(listed(frame_of(building({}, upper)))) == {"no_column_below": ["b joint P"]}


@pytest.mark.parametrize("verified", [True, False])
def test_steel_connections_could_fail_unless_they_are_verified(verified):
    storey = {"beams": [{"along": "all", "section": "K", "connection": "welded"}]}
    sections = {"S": steel("HEB200"), "K": steel("HEB200")}
    frame = frame_of(building(storey, sections=sections, system="steel", connections_verified=verified))
    parts = (("A1", "column"), ("B1", "column"), ("A1-B1", "beam"))
    assert listed(frame) == {"steel_connections": {("a", *part, not verified) for part in parts}}


def test_infills_low_walls_and_stairs_have_no_zones():
    infills = [{"along": "A1:B1", "section": "D"}, {"along": "A2:B2", "section": "D", "height": 1}]
    infills.append({"along": "B1:C1", "section": "D", "plaster": {}})
    storey = {"infills": infills, "walls": [{"along": "A1:A2", "section": "P", "height": 1, "name": "W"}]}
    storey["stairs"] = [{"over": "B1:C2", "span": "x", "thickness": 140}]
    found = listed(frame_of(building(storey, x=(0, 5, 9), y=(0, 4))))
    assert not any(could_fail for parts in found.values() for *_, could_fail in parts)
    assert names(found) == {
        "plain_infill": ["a infill A1-B1"],
        "no_strut": ["a infill A2-B2"],
        "low_wall": ["a wall W"],
        "stair": ["a stair B1:C2"],
    }


def test_a_wall_takes_in_the_beam_along_it_and_the_joints_in_its_plane():
    storey = {"walls": [{"along": "A1:B1", "section": "P", "name": "W"}]}
    assert names(listed(frame_of(building(storey, x=(0, 3, 8))))) == {
        "within_joint": ["a beam A1-B1"],
        "wall_joint": ["a joint A1", "a joint B1", "a joint W"],
    }


@pytest.mark.parametrize(("reach", "absent"), [(0.3, True), (0.4, False)])
def test_a_beam_is_there_if_over_35_cm_of_it_is_clear_of_a_wall(reach, absent):
    storey = {"columns": [], "walls": [{"along": "all", "section": "P"}]}
    storey["beams"] = [{"from": "A1", "to": [3 + reach, 0], "section": "K", "name": "K"}]
    assert ("within_joint" in listed(frame_of(building(storey, x=(0, 3))))) == absent


def test_a_basement_s_perimeter_is_listed_and_its_inside_is_checked():
    braces = [{"along": along, "section": "X", "pattern": "x"} for along in ("A2:B2", "B2:B3")]
    cellar = {"basement": True, "braces": braces, "walls": [{"along": "A3:B3", "section": "P", "name": "W"}]}
    frame = frame_of(building(cellar, {}, x=(0, 4, 8), y=(0, 4, 8), sections={"X": steel("HEA140")}))
    around = ["A1", "A2", "A3", "B1", "B3", "C1", "C2", "C3"]
    beams = ["A1-A2", "A1-B1", "A2-A3", "A3-B3", "B1-C1", "B3-C3", "C1-C2", "C2-C3"]
    expected = [f"a beam {name}" for name in beams] + [f"a column {name}" for name in around] + ["a wall W"]
    found = listed(frame)
    assert names(found)["in_basement_wall"] == expected
    assert set(found) == {"in_basement_wall", "steel_connections"}
    assert not any(could_fail for *_, could_fail in found["steel_connections"])


@pytest.mark.parametrize(("apart", "named"), [(0.55, False), (0.8, True)])
def test_a_basement_s_beam_is_listed_if_over_70_cm_of_it_lies_between_fixed_joints(apart, named):
    # It leaves the perimeter at a slant, so its first two columns are fixed and its third is free.
    places = [[x, x / 10] for x in (0, apart, 6)]
    cellar = {"basement": True, "columns": [{"at": ["B1", "A2", "B2", *places], "section": "S"}]}
    cellar["beams"] = [{"from": "A1", "to": places[-1], "section": "K", "name": "K"}]
    cellar["slabs"] = [{"over": "all", "thickness": 120}]
    found = listed(frame_of(building(cellar, {}, x=(0, 9), y=(0, 5), sections={"S": OBLONG | {"bx": 200}})))
    assert (("a", "K", "beam", False) in found["in_basement_wall"]) == named


def test_a_basement_s_beam_is_not_listed_for_the_part_of_it_that_lies_in_a_wall():
    cellar = {"basement": True, "walls": [{"from": [1, 4], "to": [3, 4], "section": "P"}]}
    found = unchecked(frame_of(building(cellar, {}, x=(0, 4, 8), y=(0, 4, 8))))
    assert ("a", "A2-B2", "beam", False) not in found["in_basement_wall"]


def test_a_brace_between_two_fixed_joints_is_listed():
    cellar = {"basement": True, "columns": [{"at": ["A1:D1", "A3:D3", "A2", "C2", "D2"], "section": "S"}]}
    bays = [{"from": "B1", "to": "B3"}, {"along": "C1:C3"}]
    cellar["braces"] = [bay | {"section": "X", "pattern": "x"} for bay in bays]
    upper = {"columns": cellar["columns"]}
    frame = frame_of(building(cellar, upper, x=(0, 4, 8, 12), y=(0, 3, 6), sections={"X": steel("HEA140")}))
    assert {name for _, name, kind, _ in unchecked(frame)["in_basement_wall"] if kind == "brace"} == {"B1-B3"}


def test_a_joint_whose_beams_all_lie_across_the_earthquakes_has_no_row():
    frame = frame_of(building({"beams": [{"along": ["A1:B1", "A2:B2"], "section": "K"}]}, y=(0, 4)))
    found = names(unchecked(frame, finding(frame, {}, way="+Y")))
    assert found == {"not_analysed": ["a joint A1", "a joint A2", "a joint B1", "a joint B2"]}
