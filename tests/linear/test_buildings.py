"""The linear methods on each kind of member and building."""

import numpy as np
import pytest

from assessment.methods.linear import analysis as linear_analysis
from model_builders.opensees.workers import WorkerDiedError
from model_builders.sections.interaction import bending
from tests.buildings import BARE, BEAM, COLUMN, STOREY, block, cantilever, portal, site

CODES = ("tbdy2018", "dbybhy2007")
STRONG_BEAM = BEAM | {"top": "5Ø22", "bottom": "5Ø22"}


def failed(result):
    return [condition.clause for condition in result.applicability if not condition.satisfied]


def wall(storeys, load, length=3):
    storey = {"height": 3.0, "walls": [{"from": "A1", "to": "B1", "section": "P"}]}
    storey["loads"] = [{"at": ["A1", "B1"], "dead": load / 2}]
    grid = {"x": {"A": 0, "B": length}, "y": {"1": 0}}
    return block(grid=grid, storeys=[{"name": f"S{n}", **storey} for n in range(storeys)], analysis=BARE)


def test_a_cantilever_column_has_one_hinge(run, row):
    result = run(cantilever(400))
    foot, top = row(result, "A1", "bottom"), row(result, "A1", "top")
    assert foot.Ve_kN == pytest.approx(foot.Mr_x_kNm / 3)
    assert foot.theta_y_x_rad == pytest.approx(foot.Mr_x_kNm * 3 / (3 * 64_533), rel=1e-4)  # Eq. 15A.3, M_yj = 0
    assert (top.theta_p_x_rad, top.zone) == (0, "limited")


def test_point_k_lies_on_the_line_from_the_gravity_point(run, row):
    # A strut brings axial force too, so the beams' shears are no bound, and Eq. 7A.2 holds as it stands.
    result = run(portal(900, storey={"infills": [{"along": "all", "section": "D"}]}), "dbybhy2007")
    foot = row(result, "B1", "bottom")
    assert foot.r > 1 and np.isnan(foot.N_K_bound_kN)
    assert foot.r == pytest.approx(foot.N_E_kN / (foot.N_K_kN - foot.N_D_kN))
    assert foot.r == pytest.approx(foot.M_E_x_kNm / (foot.Mr_x_kNm - foot.M_D_x_kNm), rel=1e-5)
    assert "7.5.2.5(b), Table 7.5" in failed(result)


@pytest.mark.parametrize("code", CODES)
def test_weak_columns_take_their_own_capacities_and_count_in_the_both_ends_rule(run, row, code):
    result = run(portal(500, beam=STRONG_BEAM | {"h": 900}), code)
    top = row(result, "B1", "top")
    assert (top.strong_column, top.Mp_end_x_kNm) == (0, pytest.approx(top.Mr_x_kNm, rel=0.01))
    assert top.Ve_kN == pytest.approx((top.Mp_start_x_kNm + top.Mp_end_x_kNm) / 3)
    assert {check.value for check in result.levels[0].cases[0].checks if "both ends" in check.measure} == {1}


def test_the_beams_capacity_is_shared_as_the_columns_elastic_moments(run, row):
    storeys = [{"name": name, **STOREY, "slabs": [], "loads": [{"at": "all", "dead": 200}]} for name in "ab"]
    result = run(block(grid={"x": {"A": 0, "B": 5}, "y": {"1": 0}}, storeys=storeys, analysis=BARE), "dbybhy2007")
    below, above = row(result, "B1", "top", storey="a"), row(result, "B1", "bottom", storey="b")
    hogging = row(result, "A1-B1", "end").Mr_y_kNm
    assert below.Mp_end_x_kNm + above.Mp_start_x_kNm == pytest.approx(hogging)  # 3.3.7.2
    assert below.Mp_end_x_kNm / above.Mp_start_x_kNm == pytest.approx(-below.M_E_x_kNm / above.M_E_x_kNm)
    assert below.column_to_beam_x == pytest.approx((below.Mr_x_kNm + above.Mr_x_kNm) / hogging)
    joint = result.members.query("kind == 'joint' and member == 'B1' and direction == '+X'").iloc[0]
    roof = bending(result.frame.members[0].sections[2], 0, 1).yield_moment(np.array(200 + 3 * 5 / 2))
    # 7.5.2.6. The upper column has half the beam's moment at its foot, and its own capacity at its top (3.3.7.3).
    assert joint.Vcol_kN == pytest.approx((hogging / 2 + float(roof)) / 3)


def test_a_short_column_is_brittle(run, row):
    columns = [{"at": "all", "section": "S"}, {"at": "A1", "section": "S", "clear_height": 0.8}]
    storey = {"name": "Only", **STOREY, "columns": columns, "loads": [{"at": "all", "dead": 400}]}
    short = row(run(block(sections={"S": COLUMN | {"ties": "Ø8/250"}, "K": BEAM}, storeys=[storey])), "A1", "top")
    assert short.V_capacity_x_kN == pytest.approx(2 * short.Mr_x_kNm / 0.8)  # 7.3.8, without hardening
    assert (short.failure, short.zone, short.strong_column) == ("shear", "collapse", 0)


def test_a_small_earthquake_leaves_the_elastic_shears(run, row):
    loaded = {"beams": [{"along": "all", "section": "K", "wall_load": 30}]}
    result = run(portal(50, storey=loaded, site=site(0.1, 0.03)))
    # The earthquake relieves this end; Eq. 7.9 would give 75 − 37, less than it really carries.
    start = row(result, "A1-B1", "start")
    assert (start.Ve_source, start.Ve_kN) == ("Ra = 1", -start.V_elastic_y_kN) and start.Ve_kN > 65
    # The annex has θ_y with the uncracked EI, so a column can pass it by the joint's turn while it is still elastic.
    top = row(result, "B1", "top")
    assert top.EKO < 1 and abs(top.theta_k_x_rad) > top.theta_y_x_rad and top.zone == "significant"
    assert run(portal(50, site=site(0.1, 0.03))).performance == "SH"


def test_a_slender_wall(run, row):
    result = run(wall(3, 600))
    foot, upper = row(result, "A1-B1", "bottom"), row(result, "A1-B1", "bottom", storey="S1")
    ratio = foot.Mr_x_kNm / foot.M_x_kNm
    assert ratio < 1 and upper.Ve_kN == pytest.approx(ratio * upper.V_elastic_x_kN)  # Eq. 7.16, β_v = 1
    assert foot.theta_y_x_rad == pytest.approx(foot.Mr_x_kNm * 4.5 / (3 * foot.EI_x_kNm2))  # Eq. 15A.4
    assert foot.theta_k_x_rad == pytest.approx(result.levels[0].cases[0].drift_ratios[0], rel=1e-3)


def test_a_squat_wall_of_2007_has_its_ratio_in_shear(run, row):
    foot = row(run(wall(1, 600), "dbybhy2007"), "A1-B1", "bottom")
    assert (foot.Ve_source, foot.r) == ("Ra = 1", pytest.approx(foot.V_elastic_x_kN / foot.Vr_kN))
    assert (foot.confinement, foot.r_limit_GC) == ("unconfined", pytest.approx(6 * (1 + foot.Hw_over_lw) / 3))


def test_2018_adds_three_tenths_of_the_other_earthquake_and_2007_does_not(run, row):
    storey = {"name": "Only", **STOREY, "beams": [{"along": "all", "section": "K"}], "slabs": []}
    building = block(storeys=[storey | {"loads": [{"at": "all", "dead": 200}]}], analysis=BARE)
    new, old = run(building), run(building, "dbybhy2007")
    # The building is symmetric and gravity bends nothing, so each column takes a quarter of the base shear.
    along_y = new.levels[0].cases[2].base_shear_kN[-1] / 4
    assert abs(row(new, "A1", "bottom").V_elastic_y_kN) == pytest.approx(0.3 * along_y)
    assert set(new.members.query("direction == '+X'").combination) == {"+X + 0.3Y", "+X - 0.3Y"}
    assert row(old, "A1", "bottom").M_E_y_kNm == pytest.approx(0, abs=1e-6)


def test_the_mean_ratios_of_15_5_3_1_come_from_the_rows(run):
    result = run(block(sections={"S": COLUMN | {"bx": 300, "by": 300}, "K": STRONG_BEAM}))
    table = result.members.query("storey == 'Ground' and kind == 'column'").assign(V=lambda t: t.carried_shear_kN.abs())
    columns = table.groupby(["direction", "member"])[["EKO_max", "V"]].max()
    means = (columns.EKO_max * columns.V).groupby("direction").sum() / columns.V.groupby("direction").sum()  # Eq. 15.1
    messages = {condition.clause: condition.message for condition in result.applicability}
    assert f"EKO of {means.max():.2f} (limit 3)" in messages["15.5.3.1(d)"]
    assert result.indicative and "15.5.3.1(c)" in failed(result)


@pytest.mark.parametrize("code", CODES)
def test_a_basement_adds_no_mass_and_no_storey(run, code):
    grid = {"x": {"A": 0, "B": 4, "C": 8}, "y": {"1": 0, "2": 4, "3": 8}}
    above = [{"name": name, **STOREY} for name in "ab"]
    plain = run(block(grid=grid, storeys=above), code)
    deep = run(block(grid=grid, storeys=[{"name": "Cellar", "basement": True, **STOREY}, *above]), code)
    cases = [result.levels[0].cases[0] for result in (plain, deep)]
    assert len(cases[1].drift_ratios) == 2
    assert cases[1].base_shear_kN[-1] / cases[1].sae_g == pytest.approx(cases[0].base_shear_kN[-1] / cases[0].sae_g)


def test_cantilevers_and_beams_that_carry_beams(run, row):
    grid = {"x": {"A": 0, "M": 2.5, "B": 5, "C": 6.5}, "y": {"1": 0, "2": 4}}
    storey = {"name": "Only", "height": 3.0, "columns": [{"at": ["A1", "A2", "B1", "B2"], "section": "S"}]}
    lines = ["A1:C1", "A1:A2", "B1:B2"]
    storey["beams"] = [{"along": lines, "section": "K"}, {"along": "M1:M2", "section": "K", "wall_load": 20}]
    storey["beams"].append({"from": "A2", "to": "B2", "section": "K"})
    storey["loads"] = [{"at": "C1", "dead": 60}]
    result = run(block(grid=grid, storeys=[storey], analysis=BARE))
    root, main = row(result, "B1-C1", "start"), row(result, "A2-B2", "end")
    assert (root.Ve_kN, root.M0_kNm, root.zone) == (pytest.approx(60), pytest.approx(90), "limited")
    assert (main.Vdy_kN, main.M0_kNm) == pytest.approx((20, 50), rel=0.03)  # P/2 and PL/4, with P = 40 kN
    assert row(result, "M1-M2", "start").theta_p_y_rad == 0


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize(("load", "falls"), [(58, False), (61, True)])
def test_a_beam_that_gravity_makes_a_mechanism(run, row, code, load, falls):
    # wL²/8 = 75.1 + 109.5 at w = 59.1 kN/m.
    beams = {"beams": [{"along": "all", "section": "K", "wall_load": load}]}
    result = run(portal(10, storey=beams, site=site(0.05, 0.02)), code)
    start = row(result, "A1-B1", "start")
    assert (start.clause == result.frame.edition.clauses.gravity and start.zone == "collapse") == falls


@pytest.mark.parametrize("method", ["equivalent-load", "modal"])
@pytest.mark.parametrize(("load", "side", "why"), [(5000, 400, "crushes"), (1000, 200, "buckles")])
def test_a_building_that_cannot_carry_its_weight(run, method, load, side, why):
    building = cantilever(load, COLUMN | {"bx": side, "by": side}, BARE | {"p_delta": True})
    result = run(building, method=method)
    assert result.performance == "collapse" and why in result.levels[0].governing.why


def test_second_order_effects(run):
    # θ = W·f/h, with f = h³/3EI + h/GA. 2018: 700·(27/(3·0.7·20,419) + 3/907,500)/3 = 0.148; twice that is past 0.24.
    column = COLUMN | {"bx": 300, "by": 300}
    light, heavy = (cantilever(load, column, BARE | {"p_delta": True}) for load in (700, 1400))
    shears = [run(building).levels[0].cases[0].base_shear_kN[-1] for building in (light, heavy)]
    assert shears[1] / shears[0] == pytest.approx(2 * (0.88 + 0.5 * 0.2954), rel=1e-3)  # Eq. 4.37
    assert "2.10.2" in failed(run(light, "dbybhy2007"))


def test_a_dead_worker_gives_no_verdict(run, monkeypatch):
    def die(*_):
        raise WorkerDiedError("the OpenSees process ended unexpectedly")

    monkeypatch.setattr(linear_analysis, "run_elastic", die)
    result = run(portal())
    assert (result.performance, result.meets_target) == ("undetermined", False)


def test_a_scaled_spectrum_is_a_stronger_site(set_up):
    # On ZB the soil factors do not vary, so twice the ordinates are twice the spectrum.
    weak, strong = (set_up(block(site=site(ss, ss / 4), analysis={"vertical_earthquake": False})) for ss in (0.6, 1.2))
    for scaled, direct in zip(weak.findings("DD-2", 2.0), strong.findings("DD-2"), strict=True):
        assert scaled.case.base_shear_kN == pytest.approx(direct.case.base_shear_kN)
        assert scaled.checks.utilisation == pytest.approx(direct.checks.utilisation, abs=1e-6)


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("method", ["equivalent-load", "modal"])
def test_turning_the_building_turns_the_results(run, code, method):
    def table(x, y, turned):
        columns = [{"at": "all", "section": "S", "rotation": 90 * turned}]
        storey = STOREY | {"columns": columns, "loads": [{"at": "A1", "dead": 200}]}
        grid = {"x": {"A": 0, "B": x}, "y": {"1": 0, "2": y}}
        sections = {"S": COLUMN | {"bx": 500, "by": 300}, "K": BEAM}
        building = block(grid=grid, sections=sections, storeys=[{"name": name, **storey} for name in "ab"])
        return run(building, code, method).members.query("kind != 'joint' and counted")

    first, second = table(5, 4, False), table(4, 5, True)  # mirror images about the diagonal through A1
    for one, other in (("+X", "+Y"), ("-Y", "-X")):
        for name in ("utilisation", "Ve_kN"):
            found, mirrored = first[first.direction == one][name], second[second.direction == other][name]
            assert sorted(found) == pytest.approx(sorted(mirrored), rel=1e-3, abs=1e-3)
