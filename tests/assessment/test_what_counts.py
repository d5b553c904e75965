"""What a verdict counts, and what it may not rest on."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assessment import assess, load_result, procedure
from assessment.checks.demands import Demand, Direction
from assessment.checks.flexure import Bent, bending_damage
from assessment.checks.members import check_members
from assessment.checks.performance import judge
from assessment.methods.capacity import ModalLoad
from assessment.methods.catalogue import METHODS
from assessment.methods.history import method as history
from assessment.methods.modes import solve_modes
from assessment.report.files import untranslated
from assessment.systems.reconciling import without_contrary_margins
from model_builders.opensees.state import State
from model_builders.retrofit.plain_infills import without_plain_infills
from model_builders.sections.interaction import hinge_properties
from model_builders.structures import frame_of
from regulation import get_edition
from regulation.linear import BeamSize
from regulation.terms import Zone
from tests.assessment.test_history import singles
from tests.buildings import BARE, BEAM, COLUMN, STOREY, WALL, analysed, block, cantilever, portal, site, unmet
from tests.checks.made_up import as_table

NEW, OLD = "tbdy2018", "dbybhy2007"
ONE_STOREY = [{"name": "Only", **STOREY}]
PANELS = {"infills": [{"along": "all", "section": "D"}]}


def at_rest(frame):
    count, none = len(frame.members), np.zeros((0, 2))
    shear, moment, rotation = np.zeros((3, count, 3, 2))
    strains, peaks = np.zeros((count, 3, 4)), np.zeros((count, 4))
    return State(np.zeros((1, 3)), np.zeros(count), shear, moment, rotation, strains, none, none, peaks)


def checked(frame, state, axis=0, by_strain=()):
    """The rows of a state that is set by hand. Each column and wall carries a unit shear."""
    demand = Demand(
        "by hand", state, at_rest(frame), frame.edition.loads.mass_factors("residential"), frozenset(by_strain)
    )
    return check_members(frame, Direction(axis, 1), [demand], np.ones(len(frame.members)))


def numbered(frame, name):
    return next(index for index, member in enumerate(frame.members) if member.name == name)


@pytest.mark.parametrize("code", [NEW, OLD])
@pytest.mark.parametrize(("secondary", "expected"), [(False, 2), (True, 0)])
def test_a_primary_beam_across_the_earthquake_may_not_collapse(code, secondary, expected):
    beams = [{"along": "all", "section": "K"}, {"along": "A1:A2", "section": "K", "secondary": secondary}]
    frame = frame_of(block(storeys=[ONE_STOREY[0] | {"beams": beams}]), code)
    state = at_rest(frame)
    state.rotation[numbered(frame, "A1-A2"), 0, 1] = 0.2
    assert judge(frame, checked(frame, state)).performance == frame.edition.performance_levels[expected]


@pytest.mark.parametrize("by_strain", [(), ("wall",)])
@pytest.mark.parametrize(("own_axis", "plan_axis", "counts"), [(0, 0, True), (1, 0, False), (1, 1, True)])
def test_the_both_ends_rule_takes_the_hinges_in_the_earthquake_s_plane(by_strain, own_axis, plan_axis, counts):
    storey = {"name": "Only", "height": 3.0, "walls": [{"along": "A1:B1", "section": "P"}]}
    frame = frame_of(block(storeys=[storey | {"loads": [{"at": "A1", "dead": 10}]}]))
    state = at_rest(frame)
    state.rotation[0, ::2, own_axis] = 1e-3
    state.strains[0, ::2, 3] = 0.01  # past 0.0075 of Eq. 5.8a
    rows = checked(frame, state, plan_axis, by_strain)
    assert set(rows.zone) == {Zone.SIGNIFICANT}
    assert judge(frame, rows).performance == ("collapse" if counts else "KH")


def test_a_skew_column_counts_about_both_its_axes():
    storey = {"columns": [{"at": "all", "section": "S", "rotation": 30}]}
    frame = frame_of(portal(storey=storey))
    state = at_rest(frame)
    state.rotation[:2, ::2, 1] = 1e-3
    assert judge(frame, checked(frame, state)).performance == "collapse"


def test_rounding_is_no_plastic_rotation():
    frame = frame_of(cantilever())
    state = at_rest(frame)
    state.rotation[...] = 1e-14
    assert judge(frame, checked(frame, state)).performance == "SH"  # Eq. 5.8b allows none


@settings(max_examples=25, derandomize=True, deadline=None)
@given(st.sampled_from([0.0, 1e-3, 0.01]), st.floats(-14, -9), st.sampled_from([1, -1]), st.floats(0, 1200))
def test_a_trace_of_rotation_about_the_other_axis_adds_a_trace_of_strain(main, power, sign, axial):
    section, forces = frame_of(cantilever(), OLD).members[0].sections[1], np.full(2, axial)
    rotation = np.array([(main, 0.0), (main, sign * 10**power)])
    moment = hinge_properties(section, forces, np.ones((2, 2))).yield_moment * (0.9, 0.05)
    bent = Bent(section, (0, 1), forces, moment, rotation, np.full((2, 2), 3.0), np.zeros((2, 2)), None)
    _, figures = bending_damage(get_edition(OLD), bent, 1.0, True, np.ones((2, 2), bool)).figures
    for name in ("edge", "steel"):
        assert figures.strains[name][1] == pytest.approx(figures.strains[name][0], rel=0.01, abs=1e-6)


@pytest.mark.parametrize("knowledge", ["comprehensive", "limited"])
@pytest.mark.parametrize(("share", "failure"), [(0.99, ""), (1.01, "axial crushing")])
def test_a_column_is_crushed_at_its_squash_load(knowledge, share, failure):
    # 0.85·25·(160,000 − 1,256.6) + 420·1,256.6 = 3,901 kN, times the knowledge factor.
    frame, factor = frame_of(cantilever(knowledge=knowledge)), 0.75 if knowledge == "limited" else 1.0
    state = at_rest(frame)
    state.axial[0] = share * factor * 3901.1
    rows = checked(frame, state)
    assert (set(rows.failure), set(rows.brittle)) == ({failure}, {bool(failure)})


@pytest.mark.parametrize(("load", "failure"), [(2890, ""), (2960, "axial crushing")])
def test_a_linear_method_crushes_a_column_at_the_same_load(workers, load, failure):
    building = cantilever(load, knowledge="limited", site=site(0.02, 0.006))  # 0.75·3,901 = 2,926 kN
    assert set(assess(building, method="modal", margin=False, jobs=workers).members.failure) == {failure}


@pytest.mark.parametrize(("load", "stands"), [(3860, True), (3940, False)])
def test_gravity_alone_crushes_a_column_at_its_squash_load(workers, load, stands):
    result = assess(cantilever(load, site=site(0.02, 0.006)), method="modal", margin=False, jobs=workers)  # 3,901 kN
    assert ("gravity alone crushes A1" not in result.levels[0].governing.why) == stands


@pytest.mark.parametrize(("shear", "factor"), [(150.0, 1.0), (238.875, 0.75), (330.0, 0.5)])
def test_shear_lowers_the_limits_of_rotation(shear, factor):
    # 15.7.1.4 with bw·d·fctm = 400·350·1.75 = 245 kN. The second shear is 0.975 of that, midway from 0.65 to 1.30.
    frame = frame_of(cantilever())
    state = at_rest(frame)
    state.shear[0, :, 0], state.rotation[0, 0, 0] = shear, 1e-3
    rows = as_table(frame, checked(frame, state))
    assert (rows["shear_ratio"][0], rows["shear_factor"][0]) == pytest.approx((shear / 245, factor))
    assert rows["rotation_limit_GO_rad"][0] == pytest.approx(factor * rows["theta_capacity_x_rad"][0])


@pytest.mark.parametrize(("code", "method"), [(NEW, "modal"), (OLD, "equivalent-load")])
def test_the_linear_methods_have_the_same_shear_ratio(workers, code, method):
    foot = assess(cantilever(), code=code, method=method, margin=False, jobs=workers).members.iloc[0]
    assert foot.shear_ratio == pytest.approx(foot.Ve_kN / 245)


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.floats(0, np.pi), st.floats(0.91, 0.995), st.sampled_from([0, 1]))
def test_close_modes_at_any_angle_give_the_push_of_its_own_direction(angle, ratio, axis):
    # One floor of unit mass: along either axis the whole mass moves, with Γ·Φ = 1, at a period between the two.
    turn = np.array([(np.cos(angle), -np.sin(angle), 0), (np.sin(angle), np.cos(angle), 0), (0, 0, 1)])
    modes = solve_modes(turn @ np.diag([1.0, ratio**2, 0.1]) @ turn.T, np.ones((1, 3)))
    load = ModalLoad.of(modes, Direction(axis, 1))
    assert (load.mass_ratio, load.gamma_phi_roof) == pytest.approx((1, 1))
    assert load.pattern[0] == pytest.approx(np.eye(3)[axis], abs=1e-6)
    assert ratio - 1e-9 <= load.period / (2 * np.pi) <= 1 + 1e-9


@pytest.mark.parametrize(("other", "ratio"), [(1, 0.7), (2, 0.95)])
def test_modes_that_are_apart_or_that_only_twist_are_left_alone(other, ratio):
    # Turned by 30°, the dominant mode has cos² 30° of the mass.
    turn, values = np.eye(3), np.array([1.0, 0.1, 0.1])
    turn[np.ix_((0, other), (0, other))] = (np.sqrt(0.75), -0.5), (0.5, np.sqrt(0.75))
    values[other] = ratio**2
    modes = solve_modes(turn @ np.diag(values) @ turn.T, np.ones((1, 3)))
    assert ModalLoad.of(modes, Direction(0, 1)).mass_ratio == pytest.approx(0.75)


@pytest.mark.parametrize("method", ["pushover", "adaptive", "multimode", "modal"])
def test_a_trace_of_asymmetry_leaves_a_square_building_its_demand(workers, method):
    def run(load):
        storeys = [{"name": name, **STOREY, "loads": [{"at": "A1", "dead": load}]} for name in "ab"]
        grid = {"x": {"A": 0, "B": 5, "C": 10}, "y": {"1": 0, "2": 5, "3": 10}}
        building = block(grid=grid, storeys=storeys, analysis={"steps": 10})
        return assess(building, code=OLD, method=method, margin=False, jobs=workers)

    even, uneven = run(0), run(40)
    assert uneven.modes[0].mass_ratio_x == pytest.approx(uneven.modes[0].mass_ratio_y, rel=0.01)
    for before, after in zip(even.levels[0].cases, uneven.levels[0].cases, strict=True):
        assert (after.target_roof_m, after.mass_ratio) == pytest.approx(
            (before.target_roof_m, before.mass_ratio), rel=0.06
        )
    # The earthquake presses down the columns that it sways towards.
    forces = uneven.members.query("kind == 'column' and storey == 'a'").groupby(["direction", "member"]).N_kN.max()
    assert all(forces["+X", name] > forces["-X", name] for name in ("C1", "C2", "C3"))


@pytest.mark.parametrize(("code", "method", "load"), [(NEW, "pushover", 100), (OLD, "equivalent-load", 300)])
def test_plain_infills_earn_no_level(workers, tmp_path, code, method, load):
    bare, infilled = (assess(portal(load, storey=s), code=code, method=method, jobs=workers) for s in (None, PANELS))
    found = infilled.levels[0].plain_infills
    assert (found.governs, found.performance_without) == ("without", bare.performance)
    assert found.performance_with != bare.performance == infilled.performance
    assert infilled.margin <= bare.margin
    assert infilled.members.equals(bare.members)
    assert "Plain infills cannot earn a level" in str(infilled) and untranslated(infilled) == []
    infilled.write(tmp_path)
    assert load_result(tmp_path).levels == infilled.levels
    assert load_result(tmp_path).frame.infills


def test_a_sound_building_with_plain_infills_passes_plainly(workers):
    result = assess(block(site=site(0.2, 0.05), storeys=[ONE_STOREY[0] | PANELS]), jobs=workers)
    assert (result.performance, result.indicative, result.levels[0].plain_infills.governs) == ("SH", False, "with")


def test_only_the_plain_infills_are_taken_out():
    infills = [
        {"along": ["A1:B1", "A2:B2"], "section": "D", "plaster": {}},
        {"along": ["A2:B2", "A1:A2"], "section": "D"},
    ]
    building = block(storeys=[{"name": "a", **STOREY, "infills": infills}, {"name": "b", "like": "a"}])
    before, after = frame_of(building), frame_of(without_plain_infills(building))
    assert [(one.storey, one.name) for one in after.infills] == [(0, "A1-B1"), (1, "A1-B1")]
    assert after.weight == pytest.approx(before.weight)


@pytest.mark.parametrize(
    ("size", "new", "old"),
    [
        ((0.30, 0.50, 0.12, 4.0, 0.4), True, True),
        ((0.30, 0.36, 0.12, 4.0, 0.4), True, True),
        ((0.50, 0.30, 0.12, 4.0, 0.4), False, False),  # under three slabs
        ((0.30, 0.29, 0.00, 4.0, 0.4), False, False),  # under 300 mm
        ((0.24, 0.50, 0.12, 4.0, 0.4), True, False),  # under 250 mm wide
        ((0.91, 0.50, 0.12, 4.0, 0.4), True, False),  # wider than its depth and the column
        ((0.25, 0.88, 0.12, 4.0, 0.4), True, False),  # over 3.5 widths deep
        ((0.30, 0.50, 0.12, 1.9, 0.4), True, False),  # over a quarter of its span
    ],
)
def test_the_beams_that_the_strong_column_rule_applies_to(size, new, old):
    # 7.4.1.1(b) of 2018; 3.3.5.2 and 3.4.1.1 of 2007.
    assert [get_edition(code).linear.is_frame_beam(BeamSize(*size)) for code in (NEW, OLD)] == [new, old]


@pytest.mark.parametrize("code", [NEW, OLD])
@pytest.mark.parametrize(("slab", "strong"), [(120, 1), (170, 0)])
def test_flat_beams_make_no_column_strong(workers, code, slab, strong):
    storey = ONE_STOREY[0] | {"slabs": [{"over": "all", "thickness": slab}]}
    sections = {"S": COLUMN | {"bx": 600, "by": 600}, "K": BEAM}
    building = block(sections=sections, storeys=[storey], analysis={"strong_foundation": True, "flanges": False})
    rows = assess(building, code=code, method="modal", margin=False, jobs=workers).members
    assert set(rows.query("kind == 'column'").strong_column) == {strong}


def wall(load, height=4.0, sections=None):
    sections = sections or {"P": WALL}
    storey = {"name": "Only", "height": height, "walls": [{"along": "all", "section": next(iter(sections))}]}
    storey["loads"] = [{"at": [1, 0], "dead": load}]
    return block(grid={"x": {"A": 0, "B": 2}, "y": {"1": 0}}, sections=sections, storeys=[storey], analysis=BARE)


@pytest.mark.parametrize(("load", "in_doubt"), [(100, False), (500, True)])
def test_a_collapse_that_rests_on_a_squat_wall_s_yielding_says_so(workers, load, in_doubt):
    pushed, linear = (assess(wall(load), code=OLD, method=m, margin=False, jobs=workers) for m in ("pushover", "modal"))
    assert linear.meets_target
    assert (pushed.meets_target, "7.6.4.1" in unmet(pushed)) == (not in_doubt, in_doubt)
    assert untranslated(pushed) == []


def test_a_pass_of_a_squat_wall_that_is_far_too_weak_in_bending_says_so(workers):
    weak = {"kind": "wall", "thickness": 280, "cover": 20, "web": {"vertical": "Ø6/400", "horizontal": "Ø16/100"}}
    storey = {"name": "Only", "height": 4.0, "walls": [{"along": "A1:B1", "section": "P"}]}
    storey |= {"columns": [{"at": "C1", "section": "S"}], "loads": [{"at": "C1", "dead": 600}]}
    grid, sections = {"x": {"A": 0, "B": 2, "C": 6}, "y": {"1": 0}}, {"P": weak, "S": COLUMN}
    result = assess(block(grid=grid, sections=sections, storeys=[storey]), code=OLD, method="modal", jobs=workers)
    assert result.members.r_bending.max() > 4  # Table 7.4
    assert result.meets_target and "7.5.2.4; 7.5.2.5(a); Table 7.4" in unmet(result)
    assert untranslated(result) == []


@pytest.mark.parametrize("name", ["Q", "Q+1", "P+P"])
def test_a_section_s_name_does_not_confine_a_wall(workers, name):
    ends = {"length": 400, "bars": "6Ø14", "ties": {"diameter": 12, "spacing": 50, "legs_y": 3, "hook": 135}}
    sections = {"P": WALL | {"ends": ends}, name: WALL | {"ends": None}}
    legs = [{"from": [0, 0], "to": [1.6, 0], "section": "P"}, {"from": [0, 0], "to": [0, 1.6], "section": name}]
    building = block(sections=sections, storeys=[{"name": "Only", "height": 4.0, "walls": legs}])
    rows = assess(building, code=OLD, method="modal", margin=False, jobs=workers).members
    assert set(rows.confinement_fault) == {"no confined end zones"}


@pytest.mark.parametrize(("performance", "factor"), [("collapse", 1.1), ("undetermined", 1.0), ("KH", 0.999)])
def test_a_margin_that_the_verdict_contradicts_is_not_its_margin(workers, performance, factor):
    found = analysed(cantilever(100), workers, method="modal")
    result, level = procedure.result_of(found), found.levels[0]
    margin = level.margin.model_copy(update={"factor": factor, "method": "pushover"})
    changes = {"performance": performance, "performance_if_brittle_strengthened": performance}
    changes |= {"meets_target": performance == "KH", "margin": margin, "margin_if_brittle_strengthened": margin}
    shown = procedure.result_of(without_contrary_margins(replace(found, levels=(level.model_copy(update=changes),))))
    assert (shown.margin, shown.levels[0].margin, shown.levels[0].margin_if_brittle_strengthened) == (None,) * 3
    assert f"up to {str(factor)[:4]}" in shown.notes[-1] and "Margin" not in str(shown)
    assert untranslated(shown) == []
    assert result.margin == level.margin.factor


def test_a_time_history_that_fails_is_given_no_margin_of_a_pushover_that_passes(workers):
    # One run that does not finish leaves no verdict, whatever a push would show.
    building = cantilever(100, analysis=BARE | {"steps": 10})
    assert assess(building, jobs=workers).margin > 1

    def stalled(job):
        outcome = history.run(job)
        findings = {
            h: [replace(one, incomplete="the push ended") for one in own] for h, own in outcome.findings.items()
        }
        return replace(outcome, findings=findings)

    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(METHODS, "history", stalled)
        result = assess(building, method="history", records=singles(), jobs=workers)
    assert (result.meets_target, result.margin, result.levels[0].margin) == (False, None, None)
    assert "no margin is given: the pushover method" in result.notes[-1]
