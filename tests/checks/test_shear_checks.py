"""Shear in concrete members against TS 500 by hand, in N and mm. fc = 25 MPa, so fct = 0.35·5 = 1.75 MPa."""

import math

import pytest

from model_builders.retrofit import NewWall, apply_measure
from model_builders.structures import frame_of
from tests.buildings import BEAM, WALL
from tests.checks.made_up import KNOWN, OBLONG, building, holds, pick, row, table

HOOP = 2 * math.pi * 8**2 / 4
SPARSE = OBLONG | {"ties": "Ø8/200"}
WEBS = {"x": (300, 452), "y": (500, 252)}  # d is the side less 30 + 8 + 20/2


def concrete(width, depth, stress=0.0):
    return 0.8 * 0.65 * 1.75 * width * depth * (1 + 0.07 * stress) / 1000


def ties(depth, spacing=200):
    return HOOP / spacing * 420 * depth / 1000


def column(section=SPARSE, **changes):
    return frame_of(building(x=[0], sections={"S": section}, **changes))


@pytest.mark.parametrize(("axis", "used"), [("x", 0.99), ("x", -1.01), ("y", -0.99), ("y", 1.01)])
def test_a_column_is_brittle_past_its_strength_along_either_axis(axis, used):
    (width, depth), fails = WEBS[axis], abs(used) > 1
    parts = concrete(width, depth, stress=2), ties(depth)  # 300 kN on 500 × 300
    strength = KNOWN * sum(parts)
    shear = (used * strength, 20) if axis == "x" else (20, used * strength)
    found = row(column(), "A1", "top", {"axial": 300, "shear": [(1, 1), (1, 1), shear]})
    holds(found, shear_axis=axis, shear_place="end", Ve_kN=abs(used) * strength, shear_utilisation=abs(used))
    holds(found, Vr_kN=strength, Vc_kN=parts[0], Vw_kN=parts[1], Vmax_kN=0.85 * width * depth * 5 / 1000)  # Eq. 7.7
    holds(found, bw_m=width / 1000, d_m=depth / 1000, Ac_m2=0.15, tie_ratio=HOOP / 200 / width, fyw_MPa=420)
    holds(found, shear_ratio=abs(used) * strength * 1000 / (width * depth * 1.75))  # 15.7.1.4
    holds(found, brittle=fails, failure="shear" if fails else "", zone="collapse" if fails else "limited")
    assert ("Eq. 7.7" in found["clause"]) == fails
    assert found["zone_if_strengthened"] == "limited"


def test_each_column_has_the_figures_of_its_own_governing_axis():
    members = table(frame_of(building()), {"A1": {"shear": (90, 10)}, "B1": {"shear": (10, 80)}})
    holds(pick(members, "A1", "bottom"), shear_axis="x", Ve_kN=90, bw_m=0.3)
    holds(pick(members, "B1", "bottom"), shear_axis="y", Ve_kN=80, bw_m=0.5)


@pytest.mark.parametrize(
    ("of_gravity", "axial", "lost"), [(49, 185, True), (51, 185, False), (49, 190, False), (151, 185, True)]
)
@pytest.mark.parametrize("axis", ["x", "y"])
def test_the_design_rule_drops_the_concrete_of_a_light_column_whose_shear_is_mostly_seismic(
    axis, of_gravity, axial, lost
):
    # 7.3.7.6: the earthquake gives over half of the 100 kN, and N is at most 0.05·150,000·25 = 187.5 kN.
    def along(shear):
        return (-shear, 0) if axis == "x" else (0, -shear)

    frame, gravity = column(analysis={"concrete_shear": "design-rule"}), {"A1": {"shear": along(of_gravity)}}
    found = row(frame, "A1", "bottom", {"axial": axial, "shear": along(100)}, gravity=gravity)
    kept = 0 if lost else concrete(*WEBS[axis], stress=axial / 150)
    holds(found, Vc_kN=kept, Vr_kN=KNOWN * (kept + ties(WEBS[axis][1])))


def test_the_wider_ties_of_a_column_s_middle_carry_its_whole_shear():
    frame = column(SPARSE | {"ties": {"diameter": 8, "spacing": 100, "middle_spacing": 250}})
    found = row(frame, "A1", "bottom", {"shear": (100, 0)})
    holds(found, shear_place="middle", Ve_kN=100, Vr_kN=KNOWN * (concrete(300, 452) + ties(452, 250)))


def test_the_middle_of_a_beam_has_the_shear_at_the_face_less_the_load_within_two_depths():
    beam = BEAM | {"ties": {"diameter": 8, "spacing": 100, "middle_spacing": 300}}
    storey = {"beams": [{"along": "all", "section": "K", "wall_load": 10}], "loads": [{"at": [0.6, 0], "dead": 15}]}
    frame = frame_of(building(storey, sections={"K": beam}))
    given = {"shear": [(0, -130), (0, 0), (0, 110)], "rotation": [(0, 0), (0, 1e-3), (0, 0)]}
    members, strength = table(frame, {"A1-B1": given}), KNOWN * (concrete(300, 454) + ties(454, 300))
    holds(pick(members, "A1-B1", "start"), shear_place="middle", Ve_kN=130 - 1.2 * (10 + 15), Vr_kN=strength)
    holds(pick(members, "A1-B1", "end"), shear_place="middle", Ve_kN=110 - 1.2 * 10)
    holds(pick(members, "A1-B1", "span"), Ve_kN=0)
    assert "Eq. 7.10" in row(frame, "A1-B1", "end", {"shear": (0, 900)})["clause"]


def test_a_circular_column_takes_the_resultant():
    frame = column({"kind": "column", "diameter": 500, "cover": 30, "bars": "8Ø20", "ties": "Ø10/100"})
    holds(row(frame, "A1", "top", {"shear": (-30, 40)}), shear_axis="resultant", Ve_kN=50)


@pytest.mark.parametrize(("coupling", "factor"), [(False, 0.85), (True, 0.65)])
def test_a_coupled_wall_has_the_lower_cap(coupling, factor):
    walls = [{"along": "A1:B1", "section": "P", "name": "W"}, {"along": "C1:D1", "section": "P"}]
    storey = {"columns": [], "walls": walls, "beams": [{"along": "B1:C1", "section": "K", "coupling": coupling}]}
    heavy = WALL | {"web": {"vertical": "Ø10/200", "horizontal": "Ø16/100"}}
    frame = frame_of(building(storey, x=(0, 2, 3.5, 5.5), sections={"P": heavy}))
    found, cap = row(frame, "W", "bottom", {"shear": (1500, 0)}), factor * 2000 * 200 * 5 / 1000  # Eq. 7.18
    holds(found, Vmax_kN=cap, Vr_kN=KNOWN * cap, Ac_m2=0.4, failure="shear", clause="15.5.2.2; Eq. 7.17, 7.18")


@pytest.mark.parametrize("slips", [True, False])
def test_a_new_wall_is_no_stronger_than_its_anchors(slips):
    anchors = {"spacing": 400, "roughened": False} if slips else {"spacing": 100, "rows": 2}
    frame = frame_of(apply_measure(building(), NewWall(along="A1:B1", anchors=anchors)))
    (name,) = {member.name for member in frame.members if member.kind == "wall"}
    found = row(frame, name, "bottom", {"shear": (9000, 0)})
    holds(found, wall_Vr_kN=KNOWN * min(found["Vc_kN"] + found["Vw_kN"], found["Vmax_kN"]))
    holds(found, Vr_kN=found["anchor_Vr_kN" if slips else "wall_Vr_kN"], failure="anchor shear" if slips else "shear")
    assert found["clause"].startswith("15.10.5.1" if slips else "15.5.2.2")
    holds(row(frame, name, "bottom", {"shear": (0, 50)}), shear_axis="y", anchor_Vr_kN=math.nan)
    if slips:  # shear friction of Ø20 at 400 mm over 4.5 m, with fyd = 420/1.15 and μ = 0.6
        holds(found, rel=0.03, Vr_kN=KNOWN * 4500 / 400 * 314.2 * 420 / 1.15 * 0.6 / 1000, shear_place="anchors")


def test_a_wrapped_column_that_fails_names_the_wrap_s_clause_too():
    storey = {"columns": [{"at": "all", "section": "S", "wrap": {"layers": 4}}]}
    found = row(frame_of(building(storey, x=[0])), "A1", "top", {"shear": (900, 0)})
    assert found["clause"].startswith("15.5.2.2; Eq. 7.7; TS 500; ") and "15B" in found["clause"]
    assert "FRP" in found["retrofit"]
