"""Partitions, short piers and stubs under both codes: what they carry, what they hold, and what is said of them."""

import pytest

from assessment.report.files import untranslated
from assessment.report.page import report_html
from assessment.systems.masonry.unchecked import Omission, unchecked_members
from regulation.messages import Language
from tests.buildings import unmet
from tests.masonry.huts import BRICK, SIDE, STOREY, assessed, hut, row

pytestmark = pytest.mark.parametrize("code", ["tbdy2018", "dbybhy2007"])
QUIET = {"tbdy2018": {"soil": "ZB", "DD-2": {"Ss": 0.1, "S1": 0.03}}, "dbybhy2007": {"zone": 4, "soil": "Z1"}}
SPAN_CLAUSE = {"tbdy2018": "11.5.2", "dbybhy2007": "5.4.5.1"}
THICKNESS_CLAUSE = {"tbdy2018": "Table 11.4", "dbybhy2007": "Table 5.6"}


def wall(start, end, section="I", name="inner"):
    return {"from": start, "to": end, "section": section, "name": name}


def with_walls(walls, thickness=240, length=6, storey=None, above=(), **keys):
    """The hut on a quiet site, with more walls of the section I."""
    given = STOREY | {"walls": [*STOREY["walls"], *walls], "openings": []} | (storey or {})
    grid = {"x": {"A": 0, "B": length}, "y": {"1": 0, "2": 4}}
    sections = {"W": BRICK, "I": BRICK | {"thickness": thickness}}
    return hut(site=QUIET, grid=grid, sections=sections, storeys=[given, *above]) | keys


def is_plain_pass(result):
    return result.meets_target and not result.indicative


def omissions(result):
    return {(one.member, one.omission, one.could_fail) for one in unchecked_members(result.structure)}


@pytest.mark.parametrize("thickness", [85, 135, 189])
def test_half_brick_walls_alone_hold_nothing(code, thickness):
    result = assessed(hut({"thickness": thickness}, site=QUIET), code)
    assert (result.performance, result.margin, result.indicative) == ("collapse", 0, False)
    assert any(THICKNESS_CLAUSE[code] in note and SIDE in note for note in result.notes)
    assert untranslated(result) == []


def test_a_partition_only_weighs(code):
    """It weighs 18·0.085·2.8·4 = 17.136 kN. The floor spans over it, so a side keeps its 54.24 kN."""
    result = assessed(with_walls([wall([3, 0], [3, 4])], 85), code)
    assert is_plain_pass(result)
    assert result.weight_kN == pytest.approx(460.8 + 17.136)
    assert row(result, SIDE, "+Y").G_kN == pytest.approx(54.24)
    assert omissions(result) == {("inner", Omission.PARTITION, False)}


def test_a_partition_upstairs_needs_no_wall_under_it_and_loads_the_bearing_walls(code):
    top = {"name": "Top", "like": "Ground", "walls": [*STOREY["walls"], wall([2.5, 0], [2.5, 4])]}
    result = assessed(with_walls([], 85, above=[top]), code)
    assert is_plain_pass(result)
    assert result.structure.floors[0].at_foot.sum(axis=0) @ (1, 0.3, 0.3) == pytest.approx(2 * 460.8 + 17.136)


def test_a_bearing_wall_may_not_stand_on_a_partition(code):
    top = {"name": "Top", "like": "Ground", "walls": [*STOREY["walls"], wall([3, 0], [3, 4], "W")]}
    assert unmet(assessed(with_walls([wall([3, 0], [3, 4])], 85, above=[top]), code)) & {"3.6.2.4", "5.2.6"}


@pytest.mark.parametrize(
    ("place", "storey"),
    [
        (3, {"loads": [{"at": [3, 2], "dead": 20}]}),
        (8, {"slabs": [{"outline": [[0, 0], [8, 0], [8, 4], [0, 4]], "thickness": 200}]}),  # 2 m past the last wall
    ],
)
def test_a_partition_that_something_rests_on_qualifies_the_pass(code, place, storey):
    result = assessed(with_walls([wall([place, 0], [place, 4])], 85, storey=storey), code)
    assert omissions(result) == {("inner", Omission.NEEDED_PARTITION, True)}
    assert [one.clause for one in result.applicability if "Ground: inner" in one.message] == [THICKNESS_CLAUSE[code]]
    assert result.indicative
    assert untranslated(result) == []


@pytest.mark.parametrize(("load", "is_crushed"), [(5, False), (500, True)])
def test_a_short_pier_is_checked_for_crushing(code, load, is_crushed):
    """0.4 by 0.24 m carries 0.8·0.096·4467 = 343 kN (Eq. 11.3), or 0.848·0.096·800 = 65.1 kN (Tables 5.3, 5.4)."""
    storey = {"loads": [{"at": [3, 2], "dead": load}]}
    result = assessed(with_walls([wall([3, 1.8], [3, 2.2])], storey=storey), code)
    pier = row(result, "inner", "+X")
    assert pier.Nr_kN == pytest.approx(343.1 if code == "tbdy2018" else 65.15, rel=1e-3)
    if is_crushed:
        assert (result.performance, result.margin, pier.failure) == ("collapse", 0, "compression")
        assert result.levels[0].governing.clause == ("11.4.1" if code == "tbdy2018" else "5.3.1.2")
    else:
        assert is_plain_pass(result)
    assert untranslated(result) == []
    assert ">nan<" not in report_html(result)


def test_a_nib_beside_a_door_leans_on_the_corner(code):
    """Its 0.03 m² would not carry its load alone; 2.8·tan 30°/2 = 0.808 m of the side wall helps."""
    storey = {"openings": [{"from": [0.1, 0], "to": [3.1, 0], "height": 2}], "loads": [{"at": [1, 0], "dead": 110}]}
    nib = row(assessed(with_walls([], storey=storey), code), "A1-B1/1", "+X")
    assert nib.bonded_length_m == pytest.approx(0.808, abs=1e-3)
    per_square_metre = 0.8 * 4467.4 if code == "tbdy2018" else 0.91 * 800
    assert nib.Nr_kN == pytest.approx((0.1 + 0.8083) * 0.3 * per_square_metre, rel=1e-3)
    assert nib.axial_utilisation < 1 < nib.G_kN / (0.03 * per_square_metre)


def stubs(length):
    return [wall([5, 0], [5, length], name="front"), wall([5, 4 - length], [5, 4], name="back")]


@pytest.mark.parametrize(
    ("walls", "thickness", "openings", "holds"),
    [
        (stubs(0.2), 50, [], False),
        (stubs(0.2), 300, [], False),
        (stubs(0.7), 240, [], False),  # 0.55 m beyond the face, and H/5 = 0.56
        (stubs(0.72), 240, [], True),
        ([wall([5, 0], [5, 4])], 135, [], False),
        ([wall([5, 0], [5, 4])], 240, [], True),
        ([wall([5, 0], [5, 4])], 240, [{"from": [5, 0.3], "to": [5, 1.2], "height": 2}], True),  # a door by the corner
        ([wall([5, 0], [5, 4])], 240, [{"from": [5, 0.3], "to": [5, 3.7], "height": 2}], False),
    ],
)
def test_what_is_a_cross_wall(code, walls, thickness, openings, holds):
    result = assessed(with_walls(walls, thickness, 10, {"openings": openings}), code)
    assert (SPAN_CLAUSE[code] not in unmet(result)) == holds


def test_a_wall_too_thin_for_its_storey(code):
    """190 mm is under Table 11.4. Table 5.6 admits it in two storeys, but not at the foot of three."""
    above = [{"name": name, "like": "Ground"} for name in ("First", "Second")]
    two, three = (assessed(with_walls([wall([3, 0], [3, 4])], 190, above=above[:n]), code) for n in (1, 2))
    assert is_plain_pass(two)
    assert row(two, "inner", "+Y").resists_shear == (code == "dbybhy2007")
    assert ("Table 5.6" in unmet(three)) == (code == "dbybhy2007")
    assert untranslated(three) == []


def test_every_wall_and_pier_has_a_row_or_a_reason(code):
    walls = [
        wall([2, 0], [2, 4], name="slender"),
        wall([4, 0], [4, 4], "P", "partition"),
        wall([8, 0], [8, 3], "W", "garden"),
        wall([5, 1], [5, 3], "W"),
    ]
    storey = {"height": 5, "openings": [{"from": [5, 1], "to": [5, 3], "height": 2}]}
    data = with_walls(walls, 190, storey=storey)
    data["sections"]["P"] = BRICK | {"thickness": 85}
    result = assessed(data, code)
    assert omissions(result) == {
        ("slender", Omission.TOO_SLENDER, True),  # 4.8/0.19 = 25.3, or 18.9 under the slab
        ("partition", Omission.PARTITION, False),
        ("garden", Omission.NO_FLOOR, True),
        ("(5, 1)-(5, 3)", Omission.ALL_OPENING, False),
    }
    piers = {pier.name for pier in result.structure.floors[0].piers}
    assert piers - set(result.members["member"]) == {"partition"}
    turkish = Language("tr")
    for one in unchecked_members(result.structure):
        said = [found.message for found in result.applicability if not found.satisfied]
        assert any(f"Ground: {one.member}" in text for text in (said if one.could_fail else result.notes))
    assert all(turkish.of(omission.value) for omission in Omission)
    assert not turkish.untranslated
    assert untranslated(result) == []


def test_a_pass_says_at_once_that_walls_were_not_checked_out_of_their_plane(code):
    result = assessed(with_walls([]), code)
    assert is_plain_pass(result)
    assert "not checked out of their plane" in str(result).split("Notes:")[0]
    assert "not checked out of their plane" in report_html(result).split("<nav>")[0]
    assert "düzlemlerine dik" in report_html(result, "tr").split("<nav>")[0]
