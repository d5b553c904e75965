"""From a file to a verdict."""

import math

import numpy as np
import pytest

from assessment import assess, pushover
from assessment.methods.modes import solve_modes
from model_builders import InputError, make_building
from tests.buildings import BARE, BEAM, COLUMN, STOREY, block, cantilever, data, example, portal, site


def row(result, **wanted):
    found = result.members.query(" and ".join(f"{name} == {value!r}" for name, value in wanted.items()))
    assert len(found) == 1
    return found.iloc[0]


def test_cantilever_by_hand(workers):
    # Flexibility 2.011e-4 m/kN and m = 20.39 t: T = 0.402 s. ZB: SDS = 0.789, SD1 = 0.194, TB = 0.246 s < T, so
    # CR = 1 and the demand is T²/4π²·9.81·0.194/T = 19.4 mm. Yield is at 39.9 kN, or 8.0 mm: θp = 11.4/3000.
    result = assess(cantilever(), jobs=workers)
    case = result.levels[0].cases[0]
    assert [one.direction for one in result.levels[0].cases] == ["+X", "-X"]
    assert (case.CR, case.gamma_phi_roof, case.effective_mass_t) == pytest.approx((1, 1, 20.39), rel=1e-3)
    assert (case.period_s, case.target_roof_m) == pytest.approx((0.402, 0.0194), rel=0.02)
    foot = row(result, direction="+X", end="bottom")
    assert foot.rotation_demand_rad == pytest.approx(0.0038, rel=0.10)
    assert (foot.zone, row(result, direction="+X", end="top").zone) == ("significant", "limited")
    # TS 500: Vc = 0.52·1.75·400·350·(1 + 0.07·1.25) = 138.5 kN; Vw = 3·78.5/100·420·350 = 346.4 kN.
    assert foot.Vr_kN == pytest.approx(484.9, rel=1e-3)
    assert (result.performance, result.meets_target) == ("KH", True)
    assert result.levels[0].governing.clause == "15.8.3"


def test_short_period_raises_the_demand(workers):
    # m = 5.10 t: T = 0.201 s, on the plateau. My = 94.8 kNm at N = 50 kN, so ay = 0.632 g. With SDS = 1.8 and
    # TB = 0.64/1.8 = 0.356 s: Ry = 2.85, and CR = (1 + 1.85·0.356/0.201)/2.85 = 1.50.
    case = assess(cantilever(load=50, site=site(2.0, 0.8)), jobs=workers).levels[0].cases[0]
    assert (case.Ry, case.CR) == pytest.approx((2.85, 1.50), rel=0.05)
    assert case.target_roof_m == pytest.approx(case.CR * case.sde_m)
    assert case.roof_m[-1] >= case.target_roof_m


def test_levels_fall_as_the_earthquake_grows(workers):
    found = [assess(cantilever(site=site(min(3.5 * s1, 2.8), s1)), jobs=workers).performance for s1 in (0.05, 0.3, 1.7)]
    assert found == ["SH", "KH", "collapse"]


@pytest.fixture(scope="module")
def school(workers):
    return assess(example("school"), jobs=workers)


def test_school_is_assessed_at_both_levels(school):
    # Table 3.4(c) for DTS 1a; Eq. 5.1 with SDS = 0.542 and 1.544.
    assert [(level.hazard, level.target) for level in school.levels] == [("DD-3", "SH"), ("DD-1", "KH")]
    assert [level.gravity_factors["dead"] for level in school.levels] == pytest.approx([1.108, 1.309], abs=1e-3)
    assert (school.performance, school.meets_target) == ("collapse", False)
    assert all(case.reached for level in school.levels for case in level.cases)


def test_school_short_columns_are_brittle(school):
    short = school.members.query("hazard == 'DD-1' and direction == '+X' and storey == 'Ground' and member == 'C1'")
    assert short.query("kind == 'column'").brittle.all()
    assert "Ground: C1" in school.levels[1].brittle_members
    assert "A3" in [found.type for found in school.irregularities if found.present]
    assert school.indicative


def test_every_row_can_be_redone_from_itself(school):
    rows = school.members.query("kind != 'joint'")
    factor = np.interp(rows.shear_ratio, (0.65, 1.3), (1, 0.5)) * rows.knowledge_factor
    used = 0
    for axis in "xy":
        yielding, ultimate, length = rows[f"phi_y_{axis}_1/m"], rows[f"phi_u_{axis}_1/m"], rows[f"Lp_{axis}_m"]
        lever = 1 - 0.5 * length / np.maximum(rows[f"Ls_{axis}_m"], length)
        capacity = np.maximum(2 / 3 * ((ultimate - yielding) * length * lever + 4.5 * ultimate * rows.db_m), 1e-12)
        used += (rows.demand_factor * rows[f"theta_p_{axis}_rad"] / (capacity * factor)).fillna(0) ** 2
    zones = np.select([used > 1, used > 0.75**2, used > 0], ["collapse", "advanced", "significant"], "limited")
    strength = rows.knowledge_factor * np.minimum(rows.Vc_kN + rows.Vw_kN, rows.Vmax_kN)
    brittle = (rows.Ve_kN > strength) | (rows.N_kN > rows.N_capacity_kN)
    assert (rows.brittle == brittle).all()
    assert (rows.zone == np.where(brittle, "collapse", zones)).all()
    assert rows.zone.nunique() == 4


def lopsided(turn):
    """An unsymmetric building, with each plan point mapped by `turn`; a quarter turn swaps the columns' sides."""
    corners = [turn(*point) for point in ((0, 0), (5, 0), (5, 4), (0, 4))]
    swapped = abs(turn(1, 0)[0]) < 0.5
    columns = [{"at": list(at), "section": "S", "name": str(n)} for n, at in enumerate(corners)]
    columns[0] |= {"section": "L", "rotation": 90 * swapped}
    beams = [{"from": corners[n - 1], "to": corners[n], "section": "K", "wall_load": 3 * n} for n in range(4)]
    storey = {"height": 3, "columns": columns, "beams": beams}
    storey["slabs"] = [{"outline": corners, "thickness": 150, "dead": 6, "live": 2}]
    sections = {"S": COLUMN, "L": COLUMN | {"bx": 600, "by": 300}, "K": BEAM}
    return block(sections=sections, storeys=[{"name": name, **storey} for name in "ab"], site=site(1.5, 0.5))


@pytest.mark.parametrize(
    ("turn", "directions"),
    [(lambda x, y: (-y, x), ["+Y", "-Y", "-X", "+X"]), (lambda x, y: (20 - x, y), ["-X", "+X", "+Y", "-Y"])],
    ids=["rotated", "mirrored"],
)
def test_a_moved_building_has_the_same_verdict(turn, directions, workers):
    first, second = (assess(lopsided(way), jobs=workers) for way in (lambda x, y: (x, y), turn))
    assert first.performance == second.performance
    for case, direction in zip(first.levels[0].cases, directions, strict=True):
        (same,) = (other for other in second.levels[0].cases if other.direction == direction)
        assert same.target_roof_m == pytest.approx(case.target_roof_m, rel=1e-3)
        mine, theirs = (
            result.members.query(f"direction == '{way}' and kind == 'column'").sort_values(["storey", "member", "end"])
            for result, way in ((first, case.direction), (second, direction))
        )
        assert list(mine.zone) == list(theirs.zone)
        assert mine.utilisation.to_numpy() == pytest.approx(theirs.utilisation.to_numpy(), abs=0.005)


def test_thirty_percent_of_the_other_direction_is_added_once(workers):
    # A square building that stays elastic: a corner column takes ΔN from X, and 0.3·ΔN more from Y.
    square = block(
        grid={"x": {"A": 0, "B": 5}, "y": {"1": 0, "2": 5}}, site=site(0.1, 0.03), analysis={"p_delta": False}
    )
    result = assess(square, jobs=workers)
    foot = row(result, direction="+X", storey="Ground", member="B2", kind="column", end="bottom")
    case = result.levels[0].cases[0]
    shear = np.interp(case.target_roof_m, case.roof_m, case.base_shear_kN)
    assert result.members.query(
        "direction == '+X' and storey == 'Ground' and end == 'bottom'"
    ).carried_shear_kN.sum() == (pytest.approx(shear, rel=0.01))
    back = row(result, direction="-X", storey="Ground", member="B2", kind="column", end="bottom")
    gravity = result.frame.weight / 4 * 1.018 - 0.018 * 0.3 * 2 * 25 * 2 / 4  # Eq. 5.1 with SDS = 0.09
    overturning = [
        (one.N_kN - gravity) / (way + (0.3 if "+ 0.3" in one.combination else -0.3))
        for one, way in ((foot, 1), (back, -1))
    ]
    assert overturning[0] == pytest.approx(overturning[1], rel=0.05)
    assert overturning[0] > 2


def test_brittle_members_collapse_but_the_conditional_level_is_given(workers):
    weak = COLUMN | {"ties": "Ø6/400"}
    columns = [{"at": "all", "section": "S"}, {"at": "A1", "section": "W", "clear_height": 0.8}]
    sections = {"S": COLUMN, "W": weak, "K": BEAM}
    building = block(
        sections=sections,
        storeys=[{**STOREY, "name": "Only", "columns": columns, "loads": [{"at": "all", "dead": 150}]}],
    )
    (level,) = assess(building, jobs=workers).levels
    assert level.performance == "collapse"
    assert level.performance_if_brittle_strengthened != "collapse"
    assert level.brittle_members == ("Only: A1",)
    assert (level.governing.members, level.governing.clause) == (("A1",), "15.8.5(b)")
    assert "Brittle in shear: A1" in level.governing.why


def test_joint_shear_by_hand(workers):
    # Sway to +X pulls the top bars at B: 1.25·420·4·491 = 1,031 kN, with no column above.
    # The strength is 1.0·400·400·√25 = 800 kN.
    heavy = BEAM | {"top": "4Ø25"}
    result = assess(portal(beam=heavy, site=site(0.1, 0.03)), jobs=workers)
    joint = row(result, direction="+X", kind="joint", member="B1")
    assert (joint.Ve_kN, joint.Vr_kN, joint.zone) == (pytest.approx(1031, abs=1), pytest.approx(800), "collapse")
    assert row(result, direction="+X", kind="joint", member="A1").Ve_kN == pytest.approx(1.25 * 420 * 0.402, abs=1)
    assert result.performance == "collapse"
    unchecked = portal(beam=heavy, site=site(0.1, 0.03), analysis=BARE | {"check_joints": False})
    assert assess(unchecked, jobs=workers).performance == "SH"


def test_knowledge_factor_cuts_capacities_and_leaves_the_model(workers):
    full, limited = (
        row(assess(cantilever(knowledge=level), jobs=workers), direction="+X", end="bottom")
        for level in ("comprehensive", "limited")
    )
    for capacity in ("Vr_kN", "rotation_limit_GO_rad", "N_capacity_kN"):
        assert limited[capacity] == pytest.approx(0.75 * full[capacity])  # Table 15.1
    assert limited.Ve_kN == pytest.approx(full.Ve_kN)


def test_plain_bars_raise_the_demand_by_half(workers):
    plain = {"concrete": {"fc": 25}, "steel": {"grade": "S420", "ribbed": False}}
    foot = row(assess(cantilever(materials=plain), jobs=workers), direction="+X", end="bottom")
    assert foot.rotation_demand_rad == pytest.approx(1.5 * foot.theta_p_x_rad)
    assert foot.theta_p_x_rad > 0


def test_design_rule_drops_the_concrete_share(workers):
    # N = 100 kN is under 0.05·Ac·fc = 200 kN, and all the shear is seismic (7.3.7.6).
    result = assess(cantilever(load=100, analysis=BARE | {"concrete_shear": "design-rule"}), jobs=workers)
    assert row(result, direction="+X", end="bottom").Vr_kN == pytest.approx(346.4, rel=1e-3)


def test_beam_shear_is_checked_where_the_ties_open_up(workers):
    # 60 kN/m: 150 kN at the face, and 90 kN one metre (2h) in.
    beam = BEAM | {"top": "4Ø20", "bottom": "4Ø20", "ties": {"diameter": 10, "spacing": 60, "middle_spacing": 400}}
    storey = {"beams": [{"along": "all", "section": "K", "wall_load": 60}]}
    result = assess(portal(beam=beam, storey=storey, site=site(0.02, 0.006)), jobs=workers)
    for end in ("start", "end"):
        found = row(result, direction="+X", kind="beam", end=end)
        assert (found.shear_place, found.Ve_kN) == ("middle", pytest.approx(90, abs=10))


def test_basement_holds_its_floor(workers):
    storeys = data()["storeys"]
    plain = assess(block(), jobs=workers)
    dug = assess(block(storeys=[{**STOREY, "name": "Cellar", "basement": True}, *storeys]), jobs=workers)
    assert dug.modes[0].period_s == pytest.approx(plain.modes[0].period_s, rel=1e-6)
    assert dug.weight_kN == pytest.approx(1.5 * plain.weight_kN)
    assert (dug.classes, dug.performance) == (plain.classes, plain.performance)


def test_conditions_mark_the_verdict_as_indicative(workers):
    near = site()
    near["tbdy2018"]["fault_distance"] = 5
    storey = STOREY | {"walls": [{"from": [0, 1], "to": [0, 3], "section": "P"}]}
    result = assess(block(site=near, storeys=[{"name": n, **storey} for n in "ab"]), jobs=workers)
    assert result.indicative
    assert {"5B.3.6(a)", "5.6.2.2(a)"} <= {one.clause for one in result.applicability if not one.satisfied}


def test_soft_and_weak_storeys_are_found(workers):
    stout = STOREY | {"columns": [{"at": "all", "section": "L"}], "height": 2.5}
    sections = {"S": COLUMN, "L": COLUMN | {"bx": 500, "by": 500}, "K": BEAM | {"h": 900}}
    building = block(sections=sections, storeys=[{"name": "a", **STOREY, "height": 5}, {"name": "b", **stout}])
    found = {one.type: one for one in assess(building, jobs=workers).irregularities}
    assert found["B1"].value == pytest.approx(0.16 / 0.25)
    assert [name for name, one in found.items() if one.present] == ["B1", "B2"]


def test_a_missing_earthquake_level_is_refused_before_any_analysis(workers):
    lacking = data(use="school")
    del lacking["site"]["tbdy2018"]["DD-1"], lacking["site"]["tbdy2018"]["DD-3"]
    with pytest.raises(InputError, match=r"(?s)DD-3.*DD-1"):
        assess(make_building(lacking), jobs=workers)


@pytest.mark.parametrize(
    "bad",
    [{"direction": "+Y"}, {"direction": "up"}, {"drift": 2}, {"pattern": "1,2"}, {"pattern": "odd"}, {"model": "x"}],
)
def test_bad_arguments_are_refused(bad, workers):
    with pytest.raises(InputError, match=next(iter(bad))):
        pushover(portal(), jobs=workers, **bad)


def test_modes_of_a_shear_building():
    # Two equal storeys: ω² = (3 ∓ √5)/2·k/m, and the first mode has 94.7 % of the mass. X and Y are alike.
    flexibility = np.kron([[1.0, 1.0], [1.0, 2.0]], np.diag([1, 1, 0.01])) / 1000
    turn = np.kron(np.eye(2), [[0.6, -0.8, 0], [0.8, 0.6, 0], [0, 0, 1]])
    modes = solve_modes(turn @ flexibility @ turn.T, np.full((2, 3), 10.0))
    assert modes.periods[0] == pytest.approx(2 * math.pi / math.sqrt((3 - 5**0.5) / 2 * 100))
    assert modes.mass_ratios[:2] == pytest.approx(np.array([[0.947, 0], [0, 0.947]]), abs=1e-3)
