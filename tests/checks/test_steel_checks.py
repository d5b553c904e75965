"""Steel beams, columns and panel zones against annex 5C and AISC 360-10 by hand. Fy = 275 MPa and E = 200,000 MPa."""

import math

import numpy as np
import pytest

from model_builders.structures import frame_of
from regulation.cythye import lateral_buckling_moment
from tests.checks.made_up import KNOWN, ZONES, building, holds, joint, pick, row, table, zone_at_both_ends
from tests.steel.frames import profile, steel

FY, E = 275e3, 2e8
HEB, IPE = profile("HEB300"), profile("IPE300")
MP, PY = np.array(HEB.plastic_moduli) * FY, HEB.area * FY


def frame(column="HEB300", beam="IPE300", columns=None, beams=None, storeys=({},), **changes):
    storey = {"columns": [{"at": "all", "section": "C"} | (columns or {})]}
    storey["beams"] = [
        {"along": "all", "section": "B", "connection": "end-plate", "unbraced_length": 1} | (beams or {})
    ]
    sections = {"C": steel(column), "B": steel(beam)}
    return frame_of(building(*(storey | one for one in storeys), sections=sections, system="steel", **changes))


def buckling(section, slenderness):
    """E3-2."""
    return section.area * FY * 0.658 ** (FY * slenderness**2 / (math.pi**2 * E))


def yield_rotation(section, axis, length, axial=0.0):
    """Eq. 5C.1 and 5C.2."""
    unloaded = section.plastic_moduli[axis] * FY * length / (6 * E * section.inertias[axis])
    return unloaded * (1 - axial / (section.area * FY))


PC = buckling(HEB, 3 / HEB.gyration_radii[1])


@pytest.fixture(scope="module")
def portal():
    return frame()


@pytest.mark.parametrize(
    ("axis", "times", "zone"), [(0, 0.99, 0), (1, -1.01, 1), (1, 5.9, 1), (0, 6.1, 2), (1, 8.9, 2), (0, -9.1, 3)]
)
def test_a_light_column_has_one_six_and_nine_yield_rotations(portal, axis, times, zone):
    at_yield, name = yield_rotation(HEB, axis, 3, 500), ("strong", "weak")[axis]  # Table 5C.2, and the greater force
    given = {"compression": 300, "tension": 500, "rotation": times * KNOWN * at_yield * np.eye(2)[axis]}
    found = row(portal, "B1", "top", given | {"moment": (70, 20)})
    holds(found, zone=ZONES[zone], utilisation=abs(times) / 9, rotation_limit_KH_rad=6 * KNOWN * at_yield)
    holds(found, N_kN=300, T_kN=500, Pc_kN=PC, axial_ratio=300 / PC, fy_MPa=275, ductility="high", may_yield="yes")
    holds(found, clause="Eq. 5C.2; Table 5C.2", M_strong_kNm=70, M_weak_kNm=20, **{f"theta_y_{name}_rad": at_yield})


def test_a_skew_rotation_is_held_to_the_ellipse_and_only_its_part_in_the_plane_counts_at_both_ends(portal):
    limits = 9 * KNOWN * np.array([yield_rotation(HEB, axis, 3) for axis in (0, 1)])
    given = {"rotation": 0.9 * limits * (0.6, -0.8)}
    holds(row(portal, "A1", "top", given), utilisation=0.9, zone="advanced")
    assert zone_at_both_ends(portal, {"A1": given}) == "significant"  # 0.54·9 = 4.9 θy
    holds(row(portal, "A1", "top"), rotation_limit_GO_rad=limits[0])
    holds(row(portal, "A1", "top", {"compression": 0.6 * PC}), rotation_limit_GO_rad=0)
    holds(row(portal, "A1", "top", {"tension": PY, "rotation": (0.01, 0)}), utilisation=999)


def test_a_column_has_two_rows_and_a_beam_three(portal):
    members = table(portal)
    assert list(members[members.kind != "joint"].end) == ["bottom", "top"] * 2 + ["start", "span", "end"]


@pytest.mark.parametrize("pinned", ["start", "end"])
def test_only_a_beam_s_fixed_end_at_a_column_has_the_limits_of_its_connection(pinned):
    members = table(frame(beams={"pinned": pinned}), {"A1-B1": {"rotation": (0, -0.02), "moment": (0, -90)}})
    at_yield = yield_rotation(IPE, 0, 5)  # 0.0086, so Table 5C.3 governs but at SH, where it has 0.010
    fixed = pick(members, "A1-B1", "end" if pinned == "start" else "start")
    holds(fixed, rotation_limit_SH_rad=KNOWN * at_yield, rotation_limit_GO_rad=KNOWN * 0.040, zone="advanced")
    holds(fixed, connection="end-plate", clause="Eq. 5C.1; Table 5C.1; Table 5C.3", M_strong_kNm=-90)
    holds(fixed, M_weak_kNm=math.nan, Cb=math.nan)
    for end in (pinned, "span"):
        holds(pick(members, "A1-B1", end), rotation_limit_GO_rad=KNOWN * 9 * at_yield, connection="")


def test_the_free_end_of_a_cantilever_has_no_connection():
    members = table(frame(columns={"at": "A1"}, x=(0, 2)))
    assert list(members[members.kind == "beam"].connection) == ["end-plate", "", ""]


@pytest.mark.parametrize("used", [0.99, 1.01])
@pytest.mark.parametrize(
    ("force", "strength", "failure"), [("compression", PC, "axial buckling"), ("tension", PY, "axial tension")]
)
def test_a_column_fails_past_its_axial_strength(portal, force, strength, failure, used):
    found = row(portal, "A1", "top", {force: used * KNOWN * strength})
    holds(found, brittle=used > 1, failure=failure if used > 1 else "", interaction=used)
    assert (found["clause"] == "5.8.2.2; ÇYTHYE") == (used > 1 or force == "compression")


@pytest.mark.parametrize(("ratio", "used", "rotation"), [(0.49, 1.01, 2e-4), (0.51, 0.99, 0.9e-4)])
def test_a_column_may_yield_up_to_half_its_buckling_load(portal, ratio, used, rotation):
    check_loaded_column(portal, ratio, used, rotation, failure="")


@pytest.mark.parametrize(("used", "rotation"), [(1.01, 0), (0.99, 1.1e-4)])
def test_a_heavier_column_is_brittle_once_it_yields_or_passes_the_interaction(portal, used, rotation):
    check_loaded_column(portal, 0.51, used, rotation, failure="bending with axial force")


def check_loaded_column(portal, ratio, used, rotation, failure):
    # H1-1a, with a third of the bending about the weak axis, and the greatest moments at different ends.
    strong, weak = (used * KNOWN - ratio) * 9 / 8 * MP * (2 / 3, 1 / 3)
    given = {"compression": ratio * PC, "moment": [(-strong, 0), (0, 0), (0, weak)], "rotation": (rotation, 0)}
    found = row(portal, "A1", "top", given)
    holds(found, interaction=used, failure=failure, may_yield="yes" if ratio < 0.5 else "no")
    holds(found, M_peak_strong_kNm=strong, M_peak_weak_kNm=weak, Mn_strong_kNm=MP[0], Mn_weak_kNm=MP[1])
    holds(found, zone_if_strengthened="limited", **({"utilisation": used} if ratio > 0.5 else {}))


@pytest.mark.parametrize(("ratio", "may_yield"), [(0.19, "yes"), (0.21, "no")])
def test_a_beam_may_yield_under_a_fifth_of_its_buckling_load(portal, ratio, may_yield):
    strength = buckling(IPE, 5 / IPE.gyration_radii[0])  # 40 about the strong axis, and 30 between its supports
    found = row(portal, "A1-B1", "end", {"compression": ratio * strength})
    holds(found, Pc_kN=strength, may_yield=may_yield, rotation_limit_GO_rad=KNOWN * 0.040 if ratio < 0.2 else 0)


@pytest.mark.parametrize(("used", "rotation", "brittle"), [(0.99, 0, False), (1.01, 0, True), (0.5, 2e-4, True)])
def test_a_beam_with_no_lateral_support_is_held_to_its_buckling_moment(used, rotation, brittle):
    strength = float(lateral_buckling_moment(IPE, np.array(5.0)))
    given = {"beam_moment": used * KNOWN * strength, "moment": (0, 10), "rotation": (0, rotation)}
    found = row(frame(beams={"unbraced_length": 8}), "A1-B1", "start", given)
    holds(found, unbraced_m=5, Mn_strong_kNm=strength, Mn_weak_kNm=IPE.plastic_moduli[1] * FY, utilisation=used)
    holds(found, failure="local or lateral buckling" if brittle else "", clause="9.2.7, 9.2.8; 5.8.2.2; ÇYTHYE")


def test_a_beam_s_unbraced_length_does_not_make_its_plates_thin():
    found = row(frame(beams={"unbraced_length": 4.2}), "A1-B1", "start")
    holds(found, ductility="none", Mn_weak_kNm=IPE.plastic_moduli[1] * FY)


def test_plates_of_no_class_are_held_to_first_yield():
    thin = profile("HEA300")  # b/t = 10.7, over 0.38·√(E/Fy) = 10.2
    found = row(frame(column="HEA300"), "A1", "top")
    holds(found, Mn_strong_kNm=thin.inertias[0] / 0.145 * FY, Mn_weak_kNm=thin.inertias[1] / 0.15 * FY)
    holds(found, ductility="none", clause="9.2.7; 5.8.2.2; ÇYTHYE")


@pytest.mark.parametrize(
    ("foot", "head", "girts", "factor", "used"),
    [
        (-1, -0.6, 6, 12.5 / (2.5 + 3 * 0.9 + 4 * 0.8 + 3 * 0.7), 0.99),
        (0.6, 1, 6, 12.5 / (2.5 + 3 * 0.9 + 4 * 0.8 + 3 * 0.7), 1.01),
        (0.6, -1, 3, 12.5 / (2.5 + 3 * 0.8 + 4 * 0.6 + 3 * 0.4), math.nan),  # it reaches M_p
        (1, 0.6, 3, 12.5 / (2.5 + 3 * 0.95 + 4 * 0.9 + 3 * 0.85), 1.01),
    ],
)
def test_a_slender_column_buckles_sideways_by_the_gradient_of_its_moment(foot, head, girts, factor, used):
    # F1-1 over the length between girts that has the greater moment, then H1-1b under 20 kN.
    strength = min(factor * float(lateral_buckling_moment(IPE, np.array(float(girts)))), IPE.plastic_moduli[0] * FY)
    tall = frame(column="IPE300", columns={"unbraced_length": girts}, storeys=[{"height": 6}])
    slenderness = girts / IPE.gyration_radii[1]
    axial = buckling(IPE, slenderness) if girts == 3 else IPE.area * 0.877 * math.pi**2 * E / slenderness**2
    moment = (np.nan_to_num(used, nan=1.2) * KNOWN - 20 / axial / 2) * strength
    found = row(tall, "A1", "top", {"compression": 20, "moment": np.outer((foot, 0, head), (moment, 0))})
    holds(found, Cb=factor, Mn_lateral_kNm=strength, lateral_interaction=used, Pc_kN=axial, brittle=used > 1)


def test_a_column_s_gradient_is_no_steeper_for_the_depth_of_its_joint():
    found = row(frame(analysis={"rigid_joints": True}), "A1", "top", {"moment": [(100, 0), (0, 0), (60, 0)]})
    holds(found, length_m=2.7, unbraced_m=3, Cb=12.5 / (2.5 + 3 * 0.9 + 4 * 0.8 + 3 * 0.7))  # F1-1


def test_a_column_that_passes_a_floor_or_has_no_moment_takes_a_uniform_moment(portal):
    columns = [{"at": "all", "section": "C"}]
    low = [{"along": "A1:B1", "section": "B", "connection": "welded"}]
    tall = frame(storeys=[{"columns": columns, "beams": low}, {}], x=(0, 5, 10))
    found = pick(table(tall, {"C1": {"moment": [(50, 0), (0, 0), (-50, 0)]}}), "C1", "top", storey="b")
    holds(found, Cb=1, unbraced_m=6)
    holds(row(portal, "A1", "top"), Cb=1)


@pytest.mark.parametrize(("axis", "used"), [(0, 0.99), (0, -1.01), (1, 1.01)])
def test_a_column_fails_in_shear_along_its_web_or_its_flanges(portal, axis, used):
    strength = KNOWN * 0.6 * FY * (0.3 * 0.011, 2 * 0.3 * 0.019)[axis]  # G2-1
    shear = (used * strength, 500) if axis == 0 else (100, used * strength)
    found = row(portal, "B1", "top", {"shear": [(0, 0), (0, 0), shear]})
    holds(found, Vr_kN=strength, shear_utilisation=abs(used), shear_axis=("strong", "weak")[axis])
    holds(found, failure="shear" if abs(used) > 1 else "")


def test_a_beam_s_span_takes_its_greatest_shear_and_a_pipe_the_resultant():
    given = {"A1-B1": {"shear": (0, -40), "beam_shear": 70}, "A1": {"shear": (30, -40)}}
    members = table(frame(column="CHS219.1x8"), given)
    assert list(members[members.kind == "beam"].Ve_kN) == [40, 70, 40]
    holds(pick(members, "A1", "top"), Ve_kN=50)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_panel_zone_has_the_flange_forces_less_the_mean_shear_of_its_columns(sign):
    stack = frame(columns={"doubler": 8}, storeys=[{}, {}], x=(0, 5, 10))
    given = {
        "A1-B1": {"moment": [(0, 5), (0, 7), (0, -120 * sign)]},
        "B1-C1": {"moment": [(0, 80 * sign), (0, 7), (0, 5)]},
        "B1": {"shear": [(60 * sign, 0), (0, 0), (0, 0)], "compression": 0.6 * PY},
        ("B1", 1): {"shear": [(40 * sign, 0), (0, 0), (0, 0)]},
    }
    # 9.3.4.2, and J10-10 with the doubler in the web.
    flanges, strength = 200 / (0.3 - 0.0107), KNOWN * 0.6 * FY * 0.3 * (0.011 + 0.008) * (1.4 - 0.6)
    found = joint(stack, "B1", given)
    holds(found, flange_force_kN=flanges, Vcol_kN=50, Ve_kN=flanges - 50, Vr_kN=strength, shear_axis="strong")
    holds(found, shear_utilisation=(flanges - 50) / strength, brittle=False, zone="limited")
    holds(joint(stack, "B1", {"B1": {"shear": (60, 0)}}), Ve_kN=0)
    holds(joint(stack, "B1", given | {"B1": {"compression": 2 * PY}}), shear_utilisation=999)


@pytest.mark.parametrize(("turn", "axis", "area"), [(90, "weak", 2 * 0.3 * 0.019), (60, "strong", 0.3 * 0.019)])
def test_the_panel_of_a_turned_column_is_checked_along_the_axis_that_is_most_used(turn, axis, area):
    turned = frame(columns={"rotation": turn, "doubler": 8}, beams={"pinned": "start"})
    given = {"A1-B1": {"moment": (0, 100)}, "B1": {"shear": (20, 20)}}
    acting = 100 / (0.3 - 0.0107) * (1 if turn == 90 else 0.5) - 20 / 2
    holds(joint(turned, "B1", given), shear_axis=axis, Ve_kN=acting, Vr_kN=KNOWN * 0.6 * FY * area)
    assert list(table(turned).query("kind == 'joint'").member) == ["B1"]
