"""Everything that a file places is in the member table, or is listed with its reason."""

import pytest
import shapely

from assessment import assess, load_result
from assessment.checks.unchecked import Reason, not_analysed
from benchmarks.untidy_buildings import untidy_building
from model_builders import make_building
from model_builders.description.placement import place_storeys
from regulation.messages import language_named
from tests.buildings import BEAM, COLUMN, STOREY, analysed, block, example, site

QUICK = {"method": "equivalent-load", "margin": False}


def listed(result, reason):
    return {(one.storey, one.member, one.kind) for one in result.unchecked if one.reason == reason}


@pytest.mark.parametrize("seed", [1, 3, 7, 16])
def test_every_entry_of_the_file_is_checked_or_listed(workers, seed):
    building = make_building(untidy_building(seed, storeys=2))
    result = assess(building, jobs=workers, **QUICK)
    frame, rows = result.frame, result.members
    ends = set(zip(rows.storey, rows.member, rows.kind, rows.end, strict=True))
    named = {(one.storey, one.member, one.kind) for one in result.unchecked}

    def is_checked(member):
        names = ("start", "end") if member.is_beam else member.end_names
        return all((frame.floors[member.storey].name, member.name, member.kind, end) in ends for end in names)

    for storey, plan in enumerate(place_storeys(building)):
        shapes = [one.footprint for one in frame.members if storey in one.storeys and is_checked(one)]
        shapes += [one.footprint for one in frame.low_walls if (plan.name, one.name, "wall") in named]
        shapes += [shapely.LineString(one.ends) for one in frame.infills if (plan.name, one.name, "infill") in named]
        accounted = shapely.union_all(shapes).buffer(0.01)
        for placed in (*plan.columns, *plan.walls, *plan.beams, *plan.infills):
            assert accounted.covers(shapely.MultiPoint([placed.start, placed.end]).convex_hull), placed.key
        joints = {name for at, name, kind, *_ in (*ends, *named) if at == plan.name and kind == "joint"}
        assert joints >= {one.name for one in frame.members if one.kind == "column" and one.storey == storey}
        assert len([1 for at, _, kind in named if (at, kind) == (plan.name, "stair")]) == len(plan.stairs)
    assert not listed(result, "not_analysed") | listed(result, "partly_analysed")


def test_a_basement_s_perimeter_and_a_beam_within_a_wall_are_listed(workers):
    grid = {"x": {"A": 0, "B": 4, "C": 8}, "y": {"1": 0, "2": 4, "3": 8}}
    upper = STOREY | {"name": "Ground", "walls": [{"along": "A1:B1", "section": "P"}]}
    upper["beams"] = [{"along": "all", "section": "K"}]
    result = assess(
        block(grid=grid, storeys=[STOREY | {"name": "Cellar", "basement": True}, upper]), jobs=workers, **QUICK
    )
    in_wall = listed(result, "in_basement_wall")
    assert {name for _, name, kind in in_wall if kind == "column"} == {"A1", "B1", "C1", "A2", "C2", "A3", "B3", "C3"}
    assert len([1 for *_, kind in in_wall if kind == "beam"]) == 8
    assert listed(result, "within_joint") == {("Ground", "A1-B1", "beam")}
    assert {("Ground", "A1", "joint"), ("Ground", "B1", "joint")} <= listed(result, "wall_joint")


def test_what_could_fail_qualifies_a_pass_and_is_kept_and_shown(workers, tmp_path):
    calm = {"site": site(0.2, 0.06), "storeys": [STOREY | {"name": "<b>Only"}]}
    assert assess(block(**calm), jobs=workers, margin=False).unchecked == ()
    result = assess(block(**calm, analysis={"check_joints": False}), jobs=workers, margin=False)
    assert result.meets_target and result.indicative
    assert [(one.kind, one.could_fail) for one in result.unchecked] == [("joint", True)] * 4
    result.write(tmp_path)
    assert load_result(tmp_path).unchecked == result.unchecked
    assert "&lt;b&gt;Only: A1, " in (tmp_path / "report.html").read_text()


def test_a_brace_between_a_basement_s_walls_is_listed_beside_one_that_is_checked(workers):
    grid = {"x": {"A": 0, "B": 4, "C": 8, "D": 12}, "y": {"1": 0, "2": 3, "3": 6}}
    columns = [{"at": ["A1:D1", "A3:D3", "A2", "C2", "D2"], "section": "S"}]
    ground = STOREY | {"name": "Ground", "columns": columns, "beams": [{"along": ["A1:D3"], "section": "K"}]}
    braces = [{"from": [4, 0], "to": [4, 6]}, {"along": "C1:C2"}]
    cellar = ground | {"name": "Cellar", "basement": True}
    cellar["braces"] = [one | {"section": "B", "pattern": "x"} for one in braces]
    sections = {"S": COLUMN, "K": BEAM, "B": {"kind": "steel", "profile": "HEA140", "grade": "S235"}}
    result = assess(block(grid=grid, sections=sections, storeys=[cellar, ground]), jobs=workers, margin=False)
    assert {name[:5] for name in result.members.query("kind == 'brace'").member} == {"C1-C2"}
    assert {name for _, name, kind in listed(result, "in_basement_wall") if kind == "brace"} == {"B1-B3"}


def test_a_member_that_lacks_one_direction_is_listed(workers):
    found = analysed(block(), workers, **QUICK)
    checks = found.checks["DD-2"]
    lacking = {"DD-2": checks.take((checks.part != 0) | (checks.direction != "-Y"))}
    assert [(one.member, one.reason) for one in not_analysed(found.structure, lacking, 4)] == [
        ("A1", "partly_analysed")
    ]


def test_every_member_of_a_steel_building_is_checked(workers):
    result = assess(example("steel"), jobs=workers, margin=False)
    assert not listed(result, "not_analysed") | listed(result, "partly_analysed")
    for plan in place_storeys(result.building):
        rows = result.members[result.members.storey == plan.name]
        assert rows.query("kind == 'column'").member.nunique() == len(plan.columns)
        assert rows.query("kind == 'brace'").member.nunique() >= len(plan.braces)


def test_a_precast_hall_lists_its_beams(workers):
    result = assess(example("precast"), jobs=workers, margin=False)
    assert len(listed(result, "precast_beam")) == len(result.frame.roof_beams) > 0
    (plan,) = place_storeys(result.building)
    assert result.members.query("kind == 'column'").member.nunique() == len(plan.columns)


def test_every_reason_has_its_turkish():
    turkish = language_named("tr")
    assert all(turkish.of(reason.value) != reason.value for reason in Reason) and not turkish.untranslated
