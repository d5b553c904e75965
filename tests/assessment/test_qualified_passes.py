"""Cases that must not pass without a qualification. The clauses are those of the codes' texts."""

from dataclasses import replace

import pytest

from assessment import assess
from assessment.methods import multimode
from assessment.methods.linear import members as linear_members
from assessment.methods.linear.rotations import ChordFigures
from assessment.report.files import untranslated
from model_builders import make_building
from model_builders.opensees.stalling import StalledError
from model_builders.opensees.workers import WorkerDiedError
from regulation.conditions import forbidden_irregularities
from regulation.terms import Regularity
from tests.buildings import BARE, BEAM, COLUMN, STOREY, block, cantilever, portal, site, unmet
from tests.masonry.huts import hut

NEW, OLD = "tbdy2018", "dbybhy2007"
CALM = site(0.1, 0.03) | {OLD: {"zone": 4, "soil": "Z1"}}
ONE_STOREY = [{"name": "Only", **STOREY}]
PANELS = {"infills": [{"along": "all", "section": "D"}]}
WIDE = {"x": {"A": 0, "M": 2.5, "B": 5, "C": 6.5}, "y": {"1": 0, "2": 4}}
CORNERS = ["A1", "A2", "B1", "B2"]
RING = ["A1:B1", "A2:B2", "A1:A2", "B1:B2"]


@pytest.fixture
def run(workers):
    def translated(building, code=NEW, method="modal"):
        result = assess(building, code=code, method=method, margin=False, jobs=workers)
        assert untranslated(result) == []
        assert result.indicative == bool(unmet(result))
        return result

    return translated


def said(result, clause):
    return next(one.message for one in result.applicability if one.clause == clause)


def storey(name, columns=CORNERS, beams=RING, **more):
    placed = {"columns": [{"at": columns, "section": "S"}], "beams": [{"along": beams, "section": "K"}]}
    return {"name": name, "height": 3.0, **placed, **more}


@pytest.mark.parametrize(
    ("code", "method", "option", "clauses"),
    [
        (NEW, "modal", "self_weight", set()),
        (NEW, "modal", "check_joints", {"15.5.2.5; Eq. 7.11 to 7.13"}),
        (OLD, "modal", "check_joints", {"7.5.2.6; Eq. 3.11 to 3.13"}),
        (OLD, "pushover", "check_joints", {"7.6.11.2; Eq. 3.11 to 3.13"}),
        (NEW, "modal", "p_delta", {"4.9.2"}),
        (NEW, "pushover", "p_delta", {"5.4.1.4"}),
        (OLD, "modal", "p_delta", {"2.10.2"}),
        (NEW, "modal", "vertical_earthquake", {"Eq. 5.1"}),
        (OLD, "modal", "vertical_earthquake", set()),
    ],
)
def test_what_is_switched_off_qualifies_the_pass(run, code, method, option, clauses):
    result = run(block(site=CALM, storeys=ONE_STOREY, analysis={option: False, "steps": 10}), code, method)
    assert (result.meets_target, unmet(result)) == (True, clauses)


@pytest.mark.parametrize(("code", "clauses"), [(NEW, {"Eq. 4.11, 4.12"}), (OLD, set())])
def test_masonry_without_the_vertical_earthquake(run, code, clauses):
    usual, without = (run(make_building(hut(analysis={"vertical_earthquake": on})), code, None) for on in (True, False))
    assert unmet(without) - unmet(usual) == clauses


@pytest.mark.parametrize(("code", "clause"), [(NEW, "15.4.4, 5.4.1.1"), (OLD, "7.4.4")])
def test_a_plane_frame_is_half_an_assessment(run, code, clause):
    # With no beam there is no joint to leave unchecked.
    assert unmet(run(cantilever(site=CALM, analysis={"check_joints": False}), code)) == {clause}


@pytest.mark.parametrize(("load", "crushed"), [(20, False), (900, True)])
def test_a_plain_infill_has_a_strength_in_the_linear_methods(run, load, crushed):
    # Eq. 15C.4 gives 4.6·0.2·150 = 138 kN. The two loads give a base shear of at most 32 kN, and of over 600.
    result = run(portal(load, storey=PANELS))
    assert ("Eq. 15C.4" in unmet(result)) == crushed
    assert "A1-B1 in storey Only" in said(result, "Eq. 15C.4")


def test_plain_infills_have_no_part_in_the_mean_ratio(run):
    result = run(block(site=site(0.02, 0.006), storeys=[{"name": name, **STOREY, **PANELS} for name in "ab"]))
    assert result.levels[0].plain_infills.governs == "with"
    table = result.members.query("storey == 'a' and kind == 'column'").assign(V=lambda t: t.carried_shear_kN.abs())
    columns = table.groupby(["direction", "member"])[["EKO_max", "V"]].max()
    means = (columns.EKO_max * columns.V).groupby("direction").sum() / columns.V.groupby("direction").sum()  # Eq. 15.1
    assert f"EKO of {means.max():.2f} (limit 3)" in said(result, "15.5.3.1(d)")


def test_the_mean_ratio_takes_the_greatest_of_the_combinations(run, monkeypatch):
    building, worst_of = block(), linear_members.worst_of
    usual = run(building)
    # Whichever combination has the worst zone, the mean is the same.
    monkeypatch.setattr(
        linear_members,
        "worst_of",
        lambda checks: worst_of(replace(checks, utilisation=-checks.values(ChordFigures, lambda one: one.ratio, 0.0))),
    )
    least = run(building)
    assert (least.members.EKO_max - 0.01 > least.members.EKO).any()
    assert said(least, "15.5.3.1(d)") == said(usual, "15.5.3.1(d)")


@pytest.mark.parametrize(("code", "clause"), [(NEW, "15.8"), (OLD, "7.7")])
@pytest.mark.parametrize(("load", "fails"), [(20, False), (120, True)])
def test_a_cantilever_that_fails_qualifies_the_pass(run, code, clause, load, fails):
    # 1.3 m times the load, against 109.5 kNm of 3Ø16.
    only = storey("Only", beams=[*RING, "B1:C1"], loads=[{"at": "C1", "dead": load}])
    sections = {"S": COLUMN | {"bars": {"diameter": 25, "along_x": 3, "along_y": 3}}, "K": BEAM}
    result = run(block(site=CALM, grid=WIDE, sections=sections, storeys=[only]), code)
    gravity = "5.2.2.2" if code == NEW else "7.6.3(b)"
    assert (result.meets_target, unmet(result)) == (True, {clause, gravity} if fails else set())
    assert not fails or "Only: B1-C1" in said(result, gravity)
    assert not result.members.query("member == 'B1-C1'").counted.any()


@pytest.mark.parametrize(("code", "clause"), [(NEW, "3.6.2.4"), (OLD, "2.3.2.4")])
def test_what_a_column_or_wall_may_never_stand_on(run, code, clause):
    def cases(upper):
        lower = storey("Lower", beams=[*RING, "B1:C1"])
        result = run(block(site=CALM, grid=WIDE, storeys=[lower, upper]), code)
        return {one.removeprefix(clause) for one in unmet(result) if one.startswith(clause)}

    assert cases(storey("Upper", [*CORNERS, "M1"])) == ({"(b)"} if code == OLD else set())
    assert cases(storey("Upper", [*CORNERS, "C1"], [*RING, "B1:C1"])) == {"(a)"}
    assert cases(storey("Upper", walls=[{"from": "A1", "to": "A2", "section": "P"}])) == {"(c), (d)"}
    assert cases(storey("Upper", walls=[{"from": [1.5, 0], "to": [3.5, 0], "section": "P"}])) == {"(c), (d)"}


@pytest.mark.parametrize(("code", "clause"), [(NEW, "3.6.2.3"), (OLD, "2.3.2.3")])
def test_a_storey_that_is_too_weak(run, code, clause):
    upper = storey("Upper") | {"columns": [{"at": CORNERS, "section": "L"}]}
    sections = {"S": COLUMN, "L": COLUMN | {"bx": 700}, "K": BEAM}
    result = run(block(site=CALM, sections=sections, storeys=[storey("Lower"), upper]), code)
    assert clause in unmet(result) and "0.57" in said(result, clause)  # 400/700
    at_the_limit = Regularity(12, 4, 1.0, 1.1, 0, 0, 0.6, 1, 0, 0, 5, 0)
    assert not forbidden_irregularities(clause, "", at_the_limit)
    assert forbidden_irregularities(clause, "", replace(at_the_limit, shear_area_ratio=0.599))


def test_a_beam_that_carries_a_column_counts_in_every_direction(run):
    lower = storey("Lower") | {"beams": [{"along": RING, "section": "K", "secondary": True}]}
    result = run(block(site=CALM, grid=WIDE, storeys=[lower, storey("Upper", [*CORNERS, "M1"])]))
    counted = result.members.query("storey == 'Lower' and kind == 'beam' and counted")
    assert set(counted.member) == {"A1-B1"}
    assert set(counted.direction) == {"+X", "-X", "+Y", "-Y"}


def test_drift_limits_take_the_knowledge_factor(run):
    # Table 7.6 times 0.75 of Table 7.1. The free top has no moment, so its drift decides.
    top = run(cantilever(knowledge="limited"), OLD).members.query("end == 'top'").iloc[0]
    assert [top[f"drift_limit_{name}"] for name in ("MN", "GV", "GC")] == pytest.approx([0.0075, 0.0225, 0.03])
    assert top.utilisation == pytest.approx(top.drift_ratio / 0.03)


@pytest.mark.parametrize("error", [WorkerDiedError, StalledError])
def test_the_multimode_pushover_outlives_its_elastic_run(run, monkeypatch, error):
    def fail(*_):
        raise error("the solver found no equilibrium")

    monkeypatch.setattr(multimode, "run_elastic", fail)
    assert "5.6.6.1" in unmet(run(cantilever(analysis=BARE | {"steps": 10}), method="multimode"))


@pytest.mark.parametrize(("with_wall", "storeys", "limited"), [(False, 4, True), (True, 4, False), (False, 3, False)])
def test_one_new_column_does_not_make_infills_a_side_measure(run, with_wall, storeys, limited):
    new = {"section": "S", "new": True}
    ground = storey("Ground", ["A1", "B1"], ["A1:C1"], loads=[{"at": "all", "dead": 50}])
    ground["columns"].append({"at": "C1", **new})
    ground["infills"] = [{"along": "A1:B1", "section": "D", "plaster": {}}]
    if with_wall:
        anchors = {"diameter": 20, "spacing": 200}
        ground["walls"] = [{"from": "C1", "to": [16, 0], **new, "section": "P", "anchors": anchors}]
    upper = [{"name": f"Upper {number}", "like": "Ground"} for number in range(1, storeys)]
    result = run(block(site=CALM, grid={"x": {"A": 0, "B": 5, "C": 10}, "y": {"1": 0}}, storeys=[ground, *upper]))
    assert ("15.10.4" in unmet(result)) == limited
    assert "infill" in set(result.members.kind)
