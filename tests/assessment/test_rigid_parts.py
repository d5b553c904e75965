"""What stands inside a rigid basement or core, or against a beam's side, still counts."""

import pytest

from assessment import assess
from model_builders.structures import frame_of
from tests.buildings import BEAM, COLUMN, STOREY, WALL, block, site

# 2Ø8 each way carry about 101·420·0.26 = 11 kNm; 40 kN/m over 2.8 m or more needs w·L²/16 = 20 kNm.
WEAK = {"kind": "beam", "b": 200, "h": 300, "cover": 25, "top": "2Ø8", "bottom": "2Ø8", "ties": "Ø8/100"}
SECTIONS = {"S": COLUMN, "K": BEAM, "P": WALL, "W": WEAK}
CALM = site(0.1, 0.03)


def could_fail(result):
    return {(one.member, one.reason) for one in result.unchecked if one.could_fail}


@pytest.mark.parametrize(("section", "passes"), [("K", True), ("W", False)])
def test_a_beam_across_a_basement_is_checked(workers, section, passes):
    beams = [*STOREY["beams"], {"along": "B1:B2", "section": section, "wall_load": 40}]
    storeys = [STOREY | {"name": "Cellar", "basement": True, "beams": beams}, STOREY | {"name": "Ground"}]
    grid = {"x": {"A": 0, "B": 4, "C": 8}, "y": {"1": 0, "2": 4}}
    result = assess(block(grid=grid, sections=SECTIONS, storeys=storeys, site=CALM), jobs=workers, margin=False)
    assert set(result.members.query("storey == 'Cellar'").member) == {"B1-B2"}
    assert result.meets_target == passes


@pytest.mark.parametrize(("secondary", "doubts"), [(False, {("A1-B1", "lintel")}), (True, set())])
def test_a_beam_across_the_open_side_of_a_core_qualifies_a_pass(workers, secondary, doubts):
    result = assess(core({"section": "K", "secondary": secondary}), jobs=workers, margin=False)
    assert result.meets_target and could_fail(result) == doubts


def test_a_beam_across_the_open_side_of_a_core_carries_its_load(workers):
    result = assess(core({"section": "W", "wall_load": 40}), method="equivalent-load", jobs=workers, margin=False)
    assert not result.meets_target and "A1-B1" in result.levels[0].governing.members


def core(lintel):
    storey = STOREY | {"name": "Only", "columns": [], "beams": [{"along": "A1:B1", **lintel}]}
    storey["walls"] = [{"along": ["A1:A2", "A2:B2", "B1:B2"], "section": "P"}]
    return block(grid={"x": {"A": 0, "B": 3}, "y": {"1": 0, "2": 3}}, sections=SECTIONS, storeys=[storey], site=CALM)


def test_a_slab_with_no_beams_qualifies_a_pass(workers):
    result = assess(block(storeys=[STOREY | {"name": "Only", "beams": []}], site=CALM), jobs=workers, margin=False)
    assert result.meets_target and result.indicative
    assert could_fail(result) == {(name, "punching") for name in ("A1", "B1", "A2", "B2")}


def test_a_basement_s_walls_have_their_share_of_its_shear(workers):
    """The one column inside yields at both ends under a heavy beam, and is all that the basement's table has."""
    post = COLUMN | {"bx": 250, "by": 250, "bars": {"diameter": 8, "along_x": 2, "along_y": 2}}
    columns = [*STOREY["columns"], {"at": "B2", "section": "T"}]
    beams = [*STOREY["beams"], {"along": "B2:C2", "section": "H", "wall_load": 120}]
    sections = SECTIONS | {"T": post, "H": BEAM | {"top": "6Ø22", "bottom": "6Ø22", "h": 400}}
    cellar = STOREY | {"name": "Cellar", "basement": True, "columns": columns, "beams": beams}
    grid = {"x": {"A": 0, "B": 2, "C": 8}, "y": {"1": 0, "2": 3, "3": 6}}
    storeys = [cellar, STOREY | {"name": "Ground", "columns": columns}]
    result = assess(block(grid=grid, sections=sections, storeys=storeys), jobs=workers, margin=False)
    case, rows = result.levels[0].cases[0], result.members.query("direction == '+X' and end == 'bottom'")
    shears = rows.groupby("storey").carried_shear_kN.sum()
    (check,) = (one for one in case.checks if (one.storey, one.clause) == ("Cellar", "15.8.5(b)") and one.limit)
    assert check.members == ("B2",) and check.value == pytest.approx(abs(shears["Cellar"]) / shears["Ground"])


def test_a_wall_against_a_beam_s_side_sways_with_the_floor():
    walls = [{"from": [1, -0.25], "to": [4, -0.25], "section": "P"}]  # the beam's face is at -0.15, and the wall's too
    frame = frame_of(block(storeys=[STOREY | {"name": name, "walls": walls} for name in "ab"]))
    assert [frame.joints[one.joints[1]].on_floor for one in frame.members if one.kind == "wall"] == [True, True]
    assert all(len(floor.parts) == 1 for floor in frame.floors)


def test_a_lintel_over_a_narrow_door_qualifies_a_pass_and_a_beam_along_a_wall_does_not(workers):
    walls = [{"along": ["A1:A2", "A2:B2", "B1:B2"], "section": "P"}]
    storey = STOREY | {"name": "Only", "columns": [], "walls": walls}
    storey["beams"] = [{"along": "A1:B1", "section": "K"}, {"along": "A2:B2", "section": "K", "offset": [0, 0.2]}]
    narrow = block(
        grid={"x": {"A": 0, "B": 0.9}, "y": {"1": 0, "2": 3}}, sections=SECTIONS, storeys=[storey], site=CALM
    )
    assert could_fail(assess(narrow, method="modal", jobs=workers, margin=False)) == {("A1-B1", "lintel")}
