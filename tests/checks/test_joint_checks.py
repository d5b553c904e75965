"""Joints and the capacity shear of columns, by hand. Columns are 500 × 300, and beams have 3Ø16 over 2Ø16."""

import math

import numpy as np
import pytest

from model_builders.retrofit import NewWall, apply_measure
from model_builders.structures import frame_of
from tests.buildings import BEAM, COLUMN
from tests.checks.made_up import KNOWN, OBLONG, building, capacity_shear, holds, joint, limit_state, table

BAR = math.pi * 16**2 / 4 * 420 / 1000
TOP, BOTTOM = 3 * BAR, 2 * BAR
HEAVY = BEAM | {"top": "5Ø25", "bottom": "5Ø25"}
CROSS = {"x": (0, 5, 10), "y": (0, 4, 8)}


def strength(frame, member, sign=1, axial=0.0, station=0, axis=0):
    return limit_state(frame, member, axis, sign, axial, station)[0]


def hogging(frame, beam="A1-B1", station=0):
    return strength(frame, beam, -1, station=station, axis=1)


def force_for(frame, member, moment, station=0):
    """The axial force at which a column has this strength."""
    forces = np.linspace(-400, 900, 53)
    return float(np.interp(moment, [strength(frame, member, axial=one, station=station) for one in forces], forces))


def line(to, section="K", start="A1", **more):
    return {"from": start, "to": to, "section": section, **more}


def towards(cosine, length=5):
    return [length * cosine, length * math.sqrt(1 - cosine**2)]


@pytest.mark.parametrize(("way", "bars"), [("+X", 3 * BAR + 4 * BAR), ("-X", 2 * BAR + 5 * BAR * 2)])
def test_the_beam_behind_the_sway_hogs_and_the_one_ahead_sags(way, bars):
    sections = {"R": BEAM | {"b": 400, "top": {"start": "10Ø16", "span": "2Ø16", "end": "2Ø16"}, "bottom": "4Ø16"}}
    beams = [{"along": "A1:B1", "section": "K"}, {"along": "B1:C1", "section": "R"}]
    found = joint(frame_of(building({"beams": beams}, x=(0, 5, 9), sections=sections)), "B1", way=way)
    resisting = KNOWN * 300 * 500 * 5 / 1000  # Eq. 7.13
    holds(found, beam_bar_force_kN=bars, Vcol_kN=0, Ve_kN=1.25 * bars, Vr_kN=resisting, bw_m=0.3, d_m=0.5)  # Eq. 7.11
    holds(found, shear_utilisation=1.25 * bars / resisting, shear_axis="x", fc_MPa=25, shear_place="unconfined joint")
    holds(found, brittle=True, failure="joint shear", zone="collapse", zone_if_strengthened="limited")


def test_a_joint_within_its_strength_holds():
    holds(joint(frame_of(building()), "B1"), Ve_kN=1.25 * TOP, brittle=False, failure="", zone="limited")


@pytest.mark.parametrize(("turn", "axis", "share"), [(40, "x", 40), (55, "y", 35), (180, "x", 0), (270, "y", 0)])
def test_the_joint_of_a_turned_column_is_checked_along_the_axis_that_is_most_used(turn, axis, share):
    frame = frame_of(building({"columns": [{"at": "all", "section": "S", "rotation": turn}]}, sections={"S": COLUMN}))
    for column, bars in (("A1", BOTTOM), ("B1", TOP)):
        holds(joint(frame, column), shear_axis=axis, beam_bar_force_kN=bars * math.cos(math.radians(share)))


@pytest.mark.parametrize("cosine", [0.37, 0.39])
def test_a_beam_works_on_a_joint_within_67_degrees(cosine):
    storey = {"columns": [{"at": ["A1", towards(cosine)], "section": "S"}], "beams": [line(towards(cosine))]}
    frame, own = frame_of(building(storey, y=(0, 4))), 0.0
    members = table(frame).query("kind == 'joint' and member == 'A1'")
    assert len(members) == (cosine > 0.38)
    if cosine > 0.38:
        holds(members.iloc[0], rel=1e-4, beam_bar_force_kN=cosine * BOTTOM)
        own = cosine * hogging(frame, frame.members[-1].name)
    assert capacity_shear(frame, "A1", (1, 0)) == pytest.approx((strength(frame, "A1") + own) / 3, rel=1e-4)


@pytest.mark.parametrize(("along_x", "along_y", "confined"), [(230, 380, True), (220, 380, False), (230, 370, False)])
def test_a_joint_is_confined_by_four_beams_of_three_quarters_of_its_faces(along_x, along_y, confined):
    beams = [{"along": "A2:C2", "section": "K"}, {"along": "B1:B3", "section": "Y"}]
    storey = {"columns": [{"at": ["A2:C2", "B1", "B3"], "section": "S"}], "beams": beams}
    frame = frame_of(building(storey, sections={"K": BEAM | {"b": along_x}, "Y": BEAM | {"b": along_y}}, **CROSS))
    holds(joint(frame, "B2"), Vr_kN=KNOWN * (1.7 if confined else 1) * 750)  # Eq. 7.12, 7.13
    holds(joint(frame, "B2", way="+Y"), bw_m=0.5, d_m=0.3, shear_axis="y")


@pytest.mark.parametrize(("beams", "confined"), [(["B2:C2", "B1:B3"], True), (["B1:B3"], False)])
def test_a_wall_confines_only_the_face_that_it_meets(beams, confined):
    storey = {
        "columns": [{"at": ["B2", "C2", "B1", "B3"], "section": "S"}],
        "beams": [{"along": beams, "section": "K"}],
    }
    storey["walls"] = [line([3, 4], "P", "B2")]
    frame = frame_of(building(storey, sections={"S": COLUMN}, **CROSS))
    holds(joint(frame, "B2", way="+Y"), shear_place="confined joint" if confined else "unconfined joint")
    assert "B2" not in set(table(frame).query("kind == 'joint'").member)


@pytest.mark.parametrize(("cosine", "turn", "checked"), [(0.88, 0, True), (0.92, 0, False), (0.92, 180, False)])
def test_a_joint_is_left_out_within_25_degrees_of_a_wall_s_plane(cosine, turn, checked):
    storey = {"walls": [line(towards(-cosine, 2), "P")], "beams": [{"along": "A1:B1", "section": "K"}]}
    frame = frame_of(building(storey | {"columns": [{"at": "A1:B1", "section": "S", "rotation": turn}]}, y=(0, 4)))
    assert ("A1" in set(table(frame).query("kind == 'joint'").member)) == checked


@pytest.mark.parametrize("heading", [(1, 0), (0, 1), (0.8, 0.6)])
def test_a_joint_is_as_wide_as_twice_the_way_from_its_most_eccentric_beam_to_the_nearer_side(heading):
    # Fig. 7.10: beams of 250 mm, 100 mm and 20 mm off the axis of a face of 600 mm.
    (x, y), turn = heading, math.degrees(math.atan2(heading[1], heading[0]))
    ahead, behind = [5 * x, 5 * y], [-5 * x, -5 * y]
    storey = {"columns": [{"at": ["A1", ahead, behind], "section": "S", "rotation": turn}]}
    storey["beams"] = [line(ahead, offset=[-0.1 * y, 0.1 * x]), line(behind, "L", offset=[-0.02 * y, 0.02 * x])]
    sections = {"S": COLUMN | {"by": 600}, "K": BEAM | {"b": 250}, "L": BEAM | {"b": 250}}
    frame = frame_of(building(storey, y=(0, 4), sections=sections))
    holds(joint(frame, "A1", way="+X" if x else "+Y"), rel=1e-3, bw_m=0.6 - 2 * 0.1)


def test_a_round_joint_is_the_square_of_the_same_area():
    round_ = {"kind": "column", "diameter": 500, "cover": 30, "bars": "8Ø20", "ties": "Ø10/100"}
    side = 0.25 * math.sqrt(math.pi)
    holds(joint(frame_of(building(sections={"S": round_})), "B1"), rel=2e-3, bw_m=side, d_m=side)


def test_an_enlarged_column_s_joint_has_nine_tenths_of_its_strength():
    frame = frame_of(building({"columns": [{"at": "all", "section": "S", "enlargement": {}}]}))
    found = joint(frame, "B1")  # 15.10.2
    holds(found, Vr_factor=0.9, Vr_kN=0.9 * KNOWN * found["bw_m"] * found["d_m"] * math.sqrt(found["fc_MPa"]) * 1000)


@pytest.mark.parametrize("lower", [100, 900])
def test_a_joint_is_relieved_by_the_lesser_capacity_shear_of_its_two_columns(lower):
    # Beams this strong leave every hinge to the columns (7.3.7.3).
    frame, gravity = (
        frame_of(building({}, {}, sections={"K": HEAVY})),
        {"B1": {"axial": lower}, ("B1", 1): {"axial": 300}},
    )
    relief = 2 * strength(frame, "B1", axial=min(lower, 300)) / 3
    found = joint(frame, "B1", gravity=gravity)
    holds(found, Vcol_kN=relief, Ve_kN=1.25 * found["beam_bar_force_kN"] - relief)


@pytest.mark.parametrize("spare", [-0.4, 0.4])
def test_a_roof_column_takes_its_beam_s_greater_moment_if_it_is_a_fifth_stronger(spare):
    frame = frame_of(building())
    beam = hogging(frame)
    gravity = {name: {"axial": force_for(frame, "A1", 1.2 * beam + spare)} for name in ("A1", "B1")}
    own = strength(frame, "A1", axial=gravity["A1"]["axial"])
    for hogs, sags, sway in (("B1", "A1", (1, 0)), ("A1", "B1", (-1, 0))):  # 7.3.7.2 to 7.3.7.4
        assert capacity_shear(frame, hogs, sway, gravity) == pytest.approx((own + (beam if spare > 0 else own)) / 3)
        assert capacity_shear(frame, sags, sway, gravity) == pytest.approx((own + beam) / 3)


def test_strong_columns_share_the_beam_s_moment_as_their_stiffnesses():
    upper = {"height": 4, "columns": [{"at": "all", "section": "U"}]}
    beam = BEAM | {"top": {"start": "2Ø16", "span": "2Ø16", "end": "3Ø16"}}
    frame = frame_of(building({}, upper, sections={"U": OBLONG | {"bx": 400, "by": 350}, "K": beam}))
    gravity = {"B1": {"axial": 500}, ("B1", 1): {"axial": 600}}
    below, above, moment = 300 * 500**3 / 3, 350 * 400**3 / 4, hogging(frame, station=2)
    foot, head = strength(frame, "B1", axial=500), moment * below / (below + above)
    assert capacity_shear(frame, "B1", (1, 0), gravity) == pytest.approx((foot + head) / 3)
    assert capacity_shear(frame, ("B1", 1), (1, 0), gravity) == pytest.approx((2 * moment - head) / 4)


def test_a_column_that_stands_clear_of_the_one_below_still_shares_its_joint():
    upper = {"columns": [{"at": "all", "section": "S", "offset": [0, 0.35]}], "beams": []}
    frame = frame_of(building({}, upper))
    assert capacity_shear(frame, "A1", (1, 0)) == pytest.approx((strength(frame, "A1") + hogging(frame) / 2) / 3)


def test_the_column_above_meets_a_joint_with_its_lapped_foot():
    beam = BEAM | {"top": "5Ø16"}
    frame = frame_of(building({}, {}, sections={"S": OBLONG | {"lap": 300}, "K": beam}))
    foot, head, moment = strength(frame, "B1"), strength(frame, "B1", station=2), hogging(frame)
    assert foot + head < 1.2 * moment < 2 * head
    assert capacity_shear(frame, "B1", (1, 0)) == pytest.approx((foot + head) / 3)
    assert capacity_shear(frame, ("B1", 1), (1, 0)) == pytest.approx((foot + head) / 3)


@pytest.mark.parametrize("sign", [1, -1])
def test_an_unsymmetric_column_bends_one_way_at_its_foot_and_the_other_at_its_head(sign):
    angle = OBLONG | {"shape": "L", "bx": 600, "by": 600, "thickness": 250, "bars": "12Ø14"}
    frame = frame_of(building(sections={"S": angle}))
    assert strength(frame, "A1", 1) != pytest.approx(strength(frame, "A1", -1), rel=0.02)
    assert capacity_shear(frame, "A1", (sign, 0)) == pytest.approx((strength(frame, "A1", sign) + hogging(frame)) / 3)
    both = frame_of(building(sections={"S": angle, "K": HEAVY}))
    assert capacity_shear(both, "A1", (sign, 0)) == pytest.approx(sum(strength(both, "A1", way) for way in (1, -1)) / 3)


def test_a_beam_on_the_axis_of_an_angle_s_leg_has_no_eccentricity():
    angle = OBLONG | {"shape": "L", "bx": 600, "by": 600, "thickness": 300, "bars": "12Ø14"}
    holds(joint(frame_of(building(sections={"S": angle, "K": BEAM | {"b": 250}})), "A1"), bw_m=0.3)


def test_neither_a_cantilever_nor_a_pinned_end_bends_a_column():
    beams = [line([-1.5, 0]), {"along": "all", "section": "K", "pinned": "start"}]
    frame = frame_of(building({"beams": beams}))
    foot = strength(frame, "A1", axial=400)
    gravity = {name: {"axial": 400} for name in ("A1", "B1")}
    assert capacity_shear(frame, "A1", (1, 0), gravity) == pytest.approx(foot / 3)
    assert capacity_shear(frame, "B1", (1, 0), gravity) == pytest.approx((foot + hogging(frame)) / 3)


def test_a_short_column_yields_at_its_sills_over_its_free_length():
    window = {"width": 4.5, "height": 1.2, "sill": 0.9}
    frame = frame_of(building({"infills": [{"along": "all", "section": "D", "window": window}]}))
    assert capacity_shear(frame, ("A1", 1), (1, 0)) == pytest.approx(2 * strength(frame, "A1") / 1.2)  # 7.3.8
    # Across the wall it is one cantilever, with the force at its foot.
    foot = strength(frame, "A1", axial=300, axis=1)
    assert capacity_shear(frame, ("A1", 1), (0, 1), {"A1": {"axial": 300}}) == pytest.approx(foot / 3)


def test_a_column_of_given_clear_height_yields_at_its_raised_foot():
    frame = frame_of(building({}, {"columns": [{"at": "all", "section": "S", "clear_height": 1.5}]}))
    expected = (strength(frame, "A1", axial=400) + hogging(frame)) / 1.5
    assert capacity_shear(frame, ("A1", 1), (1, 0), {("A1", 1): {"axial": 400}}) == pytest.approx(expected)


def test_a_landing_s_beam_is_shared_by_the_pieces_over_and_under_it():
    beams = [{"along": "all", "section": "K"}, {"along": "all", "section": "K", "level": 1, "name": "L"}]
    frame = frame_of(building({"beams": beams}))
    assert capacity_shear(frame, "A1", (1, 0)) == pytest.approx(strength(frame, "A1") + hogging(frame, "L") * 2 / 3)


def test_a_column_in_a_new_wall_has_its_own_beams_and_its_share_of_the_wall_s_force():
    bare = building({}, {}, y=(0, 4), sections={"S": COLUMN})
    plain, frame = frame_of(bare), frame_of(apply_measure(bare, NewWall(along="A1:B1")))
    wall = next(member for member in frame.members if member.kind == "wall")
    force, beam = 2000 * 0.16 / wall.sections[1].outline.area, hogging(plain, "A1-A2")
    gravity = {wall.name: {"axial": 2000}, (wall.name, 1): {"axial": 2000}}
    foot = strength(plain, "A1", axial=force, axis=1)
    assert capacity_shear(frame, "A1", (0, 1), gravity) == pytest.approx((foot + beam / 2) / 3)
    assert capacity_shear(frame, ("B1", 1), (0, 1), gravity) == pytest.approx((beam / 2 + beam) / 3)
    members = table(frame, way="+Y").query("kind == 'joint' and storey == 'a'")
    assert sorted(members.member) == ["A1", "A2", "B1", "B2"]


@pytest.mark.parametrize(("cosine", "confined"), [(0.72, True), (0.68, False), (-0.68, False)])
def test_a_beam_confines_a_face_within_45_degrees_of_its_normal(cosine, confined):
    ends = [towards(cosine), [-math.copysign(5, cosine), 0], [0, 4], [0, -4]]
    storey = {"columns": [{"at": ["A1", *ends], "section": "S"}], "beams": [line(end) for end in ends]}
    found = joint(frame_of(building(storey, y=(0, 4), sections={"S": COLUMN})), "A1")
    holds(found, shear_place="confined joint" if confined else "unconfined joint")


def test_beside_a_wall_a_column_s_foot_has_the_beams_of_the_wider_column_under_it():
    lower = {"columns": [{"at": "A1:A2", "section": "L"}], "walls": [line([3, 0], "P")]}
    lower["beams"] = [line("A2", offset=[-0.4, 0], name="K")]
    upper = {"columns": [{"at": "A1", "section": "U"}], "beams": []}
    sections = {"L": OBLONG | {"bx": 1200}, "U": OBLONG | {"bx": 300}}
    frame = frame_of(building(lower, upper, y=(0, 4), sections=sections))
    # Of the same depth and length, the upper column has 300/(300 + 1200) of the stiffness.
    assert capacity_shear(frame, ("A1", 1), (0, 1)) == pytest.approx(hogging(frame, "K") / 5 / 3)


def test_a_column_in_a_new_wall_is_followed_past_a_landing_that_does_not_hold_it():
    columns = [{"at": "all", "section": "S"}, {"at": "A1", "section": "L"}]
    beams = [{"along": "all", "section": "K"}, {"along": "B1:C1", "section": "K", "level": 1.5}]
    sections = {"S": COLUMN, "L": COLUMN | {"by": 600}}
    bare = building({"columns": columns, "beams": beams}, x=(0, 5, 9), y=(0, 4), sections=sections)
    plain, frame = frame_of(bare), frame_of(apply_measure(bare, NewWall(along="A1:B1")))
    expected = (strength(plain, "A1", axis=1) + hogging(plain, "A1-A2")) / 3
    assert capacity_shear(frame, ("A1", -1), (0, 1)) == pytest.approx(expected)


@pytest.mark.parametrize(("reach", "confined"), [(0.35, False), (0.6, True)])
def test_a_wall_alongside_a_column_confines_a_face_that_it_passes_by_half_the_column_s_depth(reach, confined):
    storey = {"columns": [{"at": ["B1:B3"], "section": "S"}], "beams": [{"along": "B1:B3", "section": "K"}]}
    storey["walls"] = [line([5 + reach, 4.1], "P", [3, 4.1])]
    frame = frame_of(building(storey, sections={"S": COLUMN}, **CROSS))
    holds(joint(frame, "B2", way="+Y"), shear_place="confined joint" if confined else "unconfined joint")
