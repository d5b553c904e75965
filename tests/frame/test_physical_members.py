"""The file is resolved into what stands on site, however it was typed."""

import numpy as np
import pytest

from model_builders import InputError, make_building
from model_builders.frame.second_order import leanings
from model_builders.frame.stacks import clear_lengths, storey_columns
from model_builders.frame.stiffness import effective_stiffness
from model_builders.frame.survey import survey_warnings
from model_builders.structures import frame_of
from regulation.terms import LoadFactors

CORNERS = [{"at": ["A1", "C1", "A2", "C2"], "section": "C"}]
SIDES = {"along": ["A1:A2", "C1:C2", "A2:C2"], "section": "B"}
DEAD = LoadFactors(1.0, 0.0, 0.0)


def named(frame, name, storey=0):
    return [member for member in frame.members if member.name == name and member.storey == storey]


def load_on(frame, name):
    """The dead load on a beam's clear length, in kN."""
    return sum(segment.loads[:, 0].sum() for segment in named(frame, name)[0].segments)


@pytest.mark.parametrize(
    "front",
    [[{"along": "A1:C1"}], [{"from": "A1", "to": "B1"}, {"from": "C1", "to": "B1"}], [{"from": "A1", "to": "C1"}]],
)
def test_a_beam_runs_from_support_to_support(resolve, front):
    beams = [SIDES, *(entry | {"section": "B"} for entry in front)]
    (beam,) = named(resolve({"columns": CORNERS, "beams": beams}, x=(0, 2, 6)), "A1-C1")
    # 6 m less two halves of 400 mm columns.
    assert (beam.length, beam.shear_spans[1], len(beam.segments)) == (pytest.approx(5.6), pytest.approx(2.8), 1)


def test_pieces_of_two_sections_are_one_beam_of_two_segments(resolve):
    beams = [SIDES, {"along": "A1:B1", "section": "B"}, {"along": "B1:C1", "section": "wide"}]
    (beam,) = named(resolve({"columns": CORNERS, "beams": beams}, x=(0, 2, 6)), "A1-C1")
    assert [segment.length for segment in beam.segments] == pytest.approx([1.8, 3.8])
    assert [beam.sections[0].name, beam.sections[2].name] == ["B", "wide"]


def mezzanine(resolve):
    lower = {"beams": [{"along": "A1:B2", "section": "B"}], "slabs": [{"over": "A1:B2", "thickness": 120}]}
    return resolve(lower, {"slabs": [{"over": "all", "thickness": 120}]}, x=(0, 4, 12))


def test_a_column_that_a_mezzanine_does_not_touch_is_one_member(resolve):
    frame = mezzanine(resolve)
    (tall,) = named(frame, "C1", storey=1)
    assert not named(frame, "C1")
    assert (tall.length, tall.buckling_lengths) == (pytest.approx(5.5), (6, 6))  # under a 500 mm beam
    assert [len(columns) for columns in storey_columns(frame)] == [6, 6]


def test_a_landing_shortens_its_columns_along_itself_alone(resolve):
    beams = [{"along": "all", "section": "B"}, {"along": "A1:B1", "section": "B", "level": 1.5}]
    frame = resolve({"beams": beams})
    pieces = [index for index, member in enumerate(frame.members) if member.name == "A1"]
    # Under the landing's beam 1.5 - 0.5 m, and over it 3 - 0.5 - 1.5 m. Across it, the whole 2.5 m.
    assert clear_lengths(frame)[pieces] == pytest.approx(np.array([[1.0, 2.5], [1.0, 2.5]]))
    assert len(storey_columns(frame)[0]) == 4


@pytest.mark.parametrize(
    "beside",
    [
        {"infills": [{"along": "A1:B1", "section": "I", "height": 1.8}]},
        {"walls": [{"along": "A1:B1", "section": "W", "height": 1.8}]},
    ],
)
def test_a_wall_of_part_height_makes_short_columns(resolve, beside):
    frame = resolve(beside)
    lower, upper = named(frame, "A1")
    assert (lower.length, upper.length) == pytest.approx((1.8, 0.7))  # 15.4.8: 3 - 0.5 - 1.8 m is left free
    assert len(named(frame, "A2")) == 1


def test_a_window_takes_its_share_of_the_strut(resolve):
    def strut(**opening):
        return resolve({"infills": [{"along": "A1:B1", "section": "I", **opening}]}).infills[0].strut

    solid, opened = strut(), strut(window={"width": 1.2, "height": 1.2, "sill": 0.9})
    assert opened.shear_strength / solid.shear_strength == pytest.approx(1 - 1.2 / 3.6)


def test_a_one_way_slab_loads_only_the_beams_that_it_spans_between(resolve):
    slab = {"over": "all", "thickness": 120, "dead": 5, "span": "x"}
    frame = resolve({"slabs": [slab]}, x=(0, 4), y=(0, 6), self_weight=False, rigid_joints=False)
    assert [load_on(frame, name) for name in ("A1-A2", "A1-B1")] == pytest.approx([5 * 2 * 6, 0], abs=0.3)


def test_the_weight_of_a_ribbed_slab_and_of_a_stair(describe):
    ribbed = {"over": "all", "thickness": 70, "span": "x"}
    ribbed["ribs"] = {"width": 100, "spacing": 500, "depth": 320, "filler": 4}
    stair = {"over": "all", "span": "y", "thickness": 150, "riser": 150, "tread": 360}
    first, second = make_building(describe({"slabs": [ribbed]}, {"stairs": [stair]})).storeys
    assert first.slabs[0].own_weight == pytest.approx(25 * 0.07 + 0.25 * (25 * 0.2 + 4 * 0.8))
    assert second.stairs[0].own_weight == pytest.approx(25 * (0.15 * 390 / 360 + 0.15 / 2))


def test_a_pitched_roof_weighs_by_its_slope_and_its_snow_by_the_plan(resolve):
    roof = {"over": "all", "slope": 60, "dead": 1.0, "snow": 0.75}
    frame = resolve({"roofs": [roof]}, self_weight=False)
    assert frame.floors[0].load_moments[0] == pytest.approx([16 / 0.5, 0, 0.75 * 16])


def test_a_stairwell_at_the_edge_is_an_opening_in_the_outline(resolve):
    slabs = [{"over": "all", "thickness": 120}, {"over": "B1:C2", "opening": True}]
    (floor,) = resolve({"slabs": slabs}, x=(0, 4, 7, 11), y=(0, 4, 8)).floors
    assert floor.slab.area == pytest.approx(11 * 8 - 3 * 4)
    assert floor.outline.area == pytest.approx(floor.outline.convex_hull.area)


def test_a_storey_changes_some_members_of_the_one_that_it_is_like(resolve):
    frame = resolve({}, {"like": "S0", "changes": [{"members": "A1", "section": "round"}]})
    assert [named(frame, name, 1)[0].sections[1].name for name in ("A1", "B1")] == ["round", "C"]


def test_a_change_to_no_member_is_refused_by_name(describe):
    with pytest.raises(InputError, match="Z9"):
        frame_of(make_building(describe({}, {"like": "S0", "changes": [{"members": "Z9", "section": "round"}]})))


def test_assumed_bars_carry_a_beam_that_rests_on_theirs(describe):
    data = describe(x=(0, 3, 6), y=(0, 4), self_weight=False, rigid_joints=False) | {"year": 1990}
    data["sections"] = data["sections"] | {"U": data["sections"]["B"] | {"top": "unknown", "bottom": "unknown"}}
    girders = {"along": ["A1:C1", "A2:C2"], "section": "U", "pinned": "both"}
    joist = {"along": "B1:B2", "section": "B", "wall_load": 25}
    data["storeys"][0] |= {"columns": CORNERS, "beams": [girders, joist, {"along": ["A1:A2", "C1:C2"], "section": "B"}]}
    (girder,) = named(frame_of(make_building(data)), "A1-C1")
    # 1.4·50 kN at midspan: PL/4 = 105 kNm needs 105/(0.9·0.459·365.2) = 696 mm².
    assert 696e-6 <= girder.sections[1].bars[1].areas.sum() <= 1.15 * 696e-6


def test_an_end_that_just_misses_its_column_is_warned_of(describe):
    beams = [{"along": ["A1:A2", "B1:B2", "A2:B2"], "section": "B"}, {"from": "A1", "to": [3.6, 0], "section": "B"}]
    warnings = survey_warnings(frame_of(make_building(describe({"beams": beams}))))
    assert any("just short of a support" in warning and "A1-(3.6, 0)" in warning for warning in warnings)


def test_the_twist_of_p_delta_is_the_sum_over_the_columns(resolve):
    frame = resolve({"loads": [{"at": "all", "dead": 100}]}, x=(0, 8), y=(0, 6), self_weight=False)
    (leaning,) = leanings(frame, DEAD, effective_stiffness(frame))
    # ΣN·r²/h, with r² = 4² + 3² and a column's own 2·0.4²/12.
    assert (leaning.sway, leaning.twist) == pytest.approx((-400 / 3, -400 * (25 + 0.32 / 12) / 3))


def test_gross_slips_are_warned_of(describe):
    stray = {"columns": [{"at": "all", "section": "C"}, {"at": [[4, 41]], "section": "C"}]}
    stray["slabs"] = [{"outline": [[0, 0], [4, -13], [4, 4], [0, 4]], "thickness": 120}]
    warnings = " ".join(survey_warnings(frame_of(make_building(describe(stray)))))
    assert "check their places: (4, 41) (S0)" in warnings and "check their outlines: (4, -13) (S0)" in warnings


def test_a_level_from_the_ground_is_refused_with_its_cause(describe):
    beams = [{"along": "all", "section": "B"}, {"along": "A1:B1", "section": "B", "level": 4.5}]
    with pytest.raises(InputError, match="measured from the foot"):
        frame_of(make_building(describe({}, {"beams": beams})))
