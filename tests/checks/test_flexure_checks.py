"""Zones from plastic rotations and strains, by hand. The column is 500 × 300, so L_p is 0.25 m and 0.15 m."""

import math

import numpy as np
import pytest

from model_builders.structures import frame_of
from tests.buildings import BEAM
from tests.checks.made_up import KNOWN, OLD, ZONES, building, holds, limit_state, row, zone_at_both_ends

PLAIN = {"concrete": {"fc": 25}, "steel": {"grade": "S220"}}
HINGES = (0.25, 0.15)
# Ve/(bw·d·fctm) = 0.78, a fifth of the way from 0.65 to 1.30, so the limits fall by a tenth (15.7.1.4).
SHEAR, SCALE = (0.78 * 300 * 450 * 1.75 / 1000, 0), KNOWN * 0.9
LOADED = {"axial": 400, "shear": SHEAR}


@pytest.fixture(scope="module")
def plain():
    return frame_of(building(x=[0], materials=PLAIN))


@pytest.fixture(scope="module")
def old():
    return frame_of(building(x=[0]), OLD)


def collapse_rotation(limits, hinge, span, bar=0.020):
    """Eq. 5.6."""
    _, at_yield, ultimate = limits
    return 2 / 3 * ((ultimate - at_yield) * hinge * (1 - 0.5 * hinge / span) + 4.5 * ultimate * bar)


def capacity(frame, axis, axial=400):
    return collapse_rotation(limit_state(frame, "A1", axis, axial=axial), HINGES[axis], 3.0)


@pytest.mark.parametrize(
    ("axis", "used", "zone"), [(0, 0, 0), (1, 1e-4, 1), (0, -0.74, 1), (1, 0.76, 2), (0, 0.99, 2), (1, -1.01, 3)]
)
def test_a_rotation_of_plain_bars_is_raised_by_half_against_the_cut_limits(plain, axis, used, zone):
    limit, unit, name = SCALE * capacity(plain, axis), np.eye(2)[axis], "xy"[axis]
    found = row(plain, "A1", "bottom", LOADED | {"rotation": used * limit / 1.5 * unit, "moment": 70 * unit})
    holds(found, zone=ZONES[zone], utilisation=abs(used), rotation_demand_rad=abs(used) * limit, brittle=False)
    holds(found, rotation_limit_SH_rad=0, rotation_limit_KH_rad=0.75 * limit, rotation_limit_GO_rad=limit)
    holds(found, shear_factor=0.9, demand_factor=1.5, clause="Eq. 5.6, 5.7b, 5.8b; 15.7.1")
    holds(found, **{f"theta_capacity_{name}_rad": limit / SCALE, f"M_{name}_kNm": 70, f"Lp_{name}_m": HINGES[axis]})


def test_a_skew_rotation_is_held_to_the_ellipse_through_the_two_limits(plain):
    # (0.6, 0.8) of the two limits lies on the ellipse.
    rotation = 0.9 / 1.5 * SCALE * np.array([0.6 * capacity(plain, 0), -0.8 * capacity(plain, 1)])
    holds(row(plain, "A1", "top", LOADED | {"rotation": rotation, "moment": (50, 0)}), utilisation=0.9, zone="advanced")


def test_a_section_at_rest_shows_the_limit_of_its_last_axis(plain):
    holds(row(plain, "A1", "top", LOADED), rotation_limit_GO_rad=SCALE * capacity(plain, 1), utilisation=0)


def test_a_section_with_no_capacity_left_has_a_finite_utilisation(plain):
    holds(row(plain, "A1", "top", {"axial": 9000, "rotation": (0.01, 0)}), utilisation=999)
    holds(row(plain, "A1", "top", {"strains": (0, 0, 0, 50)}, by_strain=["column"]), utilisation=999)


@pytest.mark.parametrize(("rotation", "moment", "sign"), [(-0.004, 30, -1), (0.004, -30, 1), (0, -30, -1)])
def test_a_beam_has_the_limit_of_the_way_that_it_has_yielded(rotation, moment, sign):
    frame = frame_of(building(sections={"K": BEAM | {"top": "5Ø16"}}))
    limits = limit_state(frame, "A1-B1", 1, sign)
    found = row(frame, "A1-B1", "start", {"rotation": (0, rotation), "moment": (0, moment)})
    holds(found, My_y_kNm=limits[0], rotation_limit_GO_rad=KNOWN * collapse_rotation(limits, 0.25, 2.5, 0.016))


@pytest.mark.parametrize(
    ("fibre", "limit", "zone"),
    [(0, 0.0025, 0), (3, 0.0075 / 1.5, 0), (3, 0.75 * 0.048 / 1.5, 1), (3, 0.048 / 1.5, 2)],
)
@pytest.mark.parametrize("past", [False, True])
def test_strains_read_from_fibres_are_held_to_the_cut_limits(plain, fibre, limit, zone, past):
    # Eq. 5.8a, 5.7a and 5.5, where S220 breaks at 0.12. Only the steel's strain is raised (15.7.1.2).
    strains = np.eye(4)[fibre] * SCALE * limit * (1.01 if past else 0.99)
    found = row(plain, "A1", "top", LOADED | {"strains": strains}, by_strain=["column"])
    holds(found, zone=ZONES[zone + past], edge_strain=strains[0], steel_strain=1.5 * strains[3])
    holds(found, utilisation=1.5 * strains[3] / (SCALE * 0.048), steel_strain_limit_KH=SCALE * 0.036)
    assert "edge_strain_limit_GO" not in found and "web_strain" not in found


def test_a_core_that_has_collapsed_needs_no_strain_at_the_edge(plain):
    holds(row(plain, "A1", "top", {"strains": (0, 0.02, 0, 0)}, by_strain=["column"]), zone="collapse")


@pytest.mark.parametrize(("axial", "share"), [(740, 2 / 3), (760, 1)])
def test_the_core_limits_of_2007_follow_the_axial_force(old, axial, share):
    # Eq. 3.1 each way over a core of 440 × 240, and 2/3 of it up to 0.20·150,000·25 = 750 kN (3.3.4.1d).
    required = share * 2 * 0.30 * (500 * 300 / (440 * 240) - 1) * 25 / 420
    provided = 3 * math.pi * 25 / 100 * (1 / 430 + 1 / 230)
    limit = KNOWN * min(0.004 + 0.014 * provided / required, 0.018)  # Eq. 7.10
    found = row(old, "A1", "top", {"axial": axial, "strains": (0, 0.95 * limit, 0, 0)}, by_strain=["column"])
    holds(found, rho_s=provided, rho_sm=required, core_strain_limit_GC=limit, utilisation=0.95, zone="advanced")


@pytest.mark.parametrize(
    ("axis", "moment", "rotation", "of_yield"),
    [(0, 0.5, 0, 0.5), (1, -0.5, 0, 0.5), (1, 1.3, 0, 1), (0, -1.3, 0, 1), (0, 0.2, 0.006, 1), (1, 0.2, -0.006, 1)],
)
def test_the_strains_of_a_hinge_are_those_of_its_total_curvature(old, axis, moment, rotation, of_yield):
    # Eq. 7.7. In a plane section the strains of the edge and of the far bars add up to φ·d.
    (strength, at_yield, _), unit = limit_state(old, "A1", axis, axial=400), np.eye(2)[axis]
    found = row(old, "A1", "top", {"axial": 400, "moment": moment * strength * unit, "rotation": rotation * unit})
    curvature = of_yield * at_yield + abs(rotation) / HINGES[axis]
    assert found["edge_strain"] + found["steel_strain"] == pytest.approx(curvature * (0.45, 0.25)[axis])


def test_two_axes_share_one_yield_curvature(old):
    at_yield = np.array([limit_state(old, "A1", axis, axial=400)[1] for axis in (0, 1)])
    # Plastic curvatures of 0.9 and 1.2 φy lie along (0.6, 0.8), so the totals are 1.5 and 2.0 φy.
    found = row(old, "A1", "top", {"axial": 400, "rotation": (0.9, -1.2) * at_yield * HINGES})
    assert found["edge_strain"] + found["steel_strain"] == pytest.approx((1.5, 2.0) * at_yield @ (0.45, 0.25))


@pytest.mark.parametrize("sign", [1, -1])
def test_a_beam_that_is_judged_by_strain_takes_it_from_its_rotation(sign):
    frame = frame_of(building(materials=PLAIN, sections={"K": BEAM | {"top": "5Ø16"}}))
    found = row(frame, "A1-B1", "end", {"rotation": (0, sign * 0.005), "strains": 0.5}, by_strain=["beam"])
    curvature = limit_state(frame, "A1-B1", 1, sign)[1] + 0.005 / 0.25  # Eq. 15.2
    assert found["edge_strain"] + found["steel_strain"] / 1.5 == pytest.approx(curvature * 0.452)


@pytest.mark.parametrize(
    ("used", "way", "zone"),
    [((0, 0.3), "+X", 0), ((0.3, 0), "+X", 1), ((-0.74, 0.9), "+X", 1), ((0.76, 0.9), "+X", 2), ((0.3, 0.8), "-Y", 2)],
)
def test_the_both_ends_rule_sees_only_the_rotation_in_the_earthquake_s_plane(plain, used, way, zone):
    rotation = np.multiply(used, [capacity(plain, axis) for axis in (0, 1)]) * SCALE / 1.5
    assert zone_at_both_ends(plain, {"A1": LOADED | {"rotation": rotation}}, way=way) == ZONES[zone]


@pytest.mark.parametrize(("turn", "zone"), [(28, "limited"), (30, "significant")])
def test_an_axis_is_in_the_plane_from_a_tenth_of_the_stiffness(turn, zone):
    # The inertias are as 25 to 9, and 9·sin²/(25·cos² + 9·sin²) is 0.1 at 29.05°.
    frame = frame_of(building({"columns": [{"at": "all", "section": "S", "rotation": turn}]}, x=[0]))
    assert zone_at_both_ends(frame, {"A1": {"rotation": (0, 0.002)}}) == zone


@pytest.mark.parametrize(("used", "zone"), [(0.99, "limited"), (1.01, "significant")])
def test_the_strains_of_fibres_are_shared_out_as_the_curvatures_are(plain, used, zone):
    # Each curvature strains the section by φ·h: the total one in the plane, and the plastic one across it.
    along, across = (limit_state(plain, "A1", 0, axial=400)[1] + 0.002 / 0.25) * 0.5, 0.003 / 0.15 * 0.3
    edge = used * SCALE * 0.0025 * (along + across) / along
    given = LOADED | {"moment": (-900, 0), "rotation": (-0.002, -0.003), "strains": (edge, 0, 0, 0)}
    assert zone_at_both_ends(plain, {"A1": given}, by_strain=["column"]) == zone


def test_strains_with_no_rotation_across_the_plane_all_count_in_it(plain):
    assert zone_at_both_ends(plain, {"A1": {"strains": (0.003, 0, 0, 0)}}, by_strain=["column"]) == "significant"
