"""Beam-column joints by hand. 3Ø16 and 2Ø16 of S420 yield at 253.3 and 168.9 kN, and √25 is 5."""

import numpy as np
import pytest

from assessment import assess
from assessment.report.files import untranslated
from model_builders.retrofit import ConcreteJacket, NewWall, apply_measure
from model_builders.sections.interaction import bending
from model_builders.structures import frame_of
from tests.buildings import BARE, BEAM, COLUMN, STOREY, WALL, block, portal, site

NEW, OLD = "tbdy2018", "dbybhy2007"
PLANE = {"x": {"A": 0, "B": 5}, "y": {"1": 0}}
TWO = [{"name": name, **STOREY, "slabs": [], "loads": [{"at": "all", "dead": 100}]} for name in "ab"]


@pytest.fixture
def joints(workers):
    def table(building, code=NEW, method="equivalent-load"):
        result = assess(building, code=code, method=method, margin=False, jobs=workers)
        assert untranslated(result) == []
        return result.members.query("kind == 'joint'").set_index(["direction", "storey", "member"]).sort_index()

    return table


@pytest.mark.parametrize("method", ["equivalent-load", "pushover"])
@pytest.mark.parametrize(("code", "top", "strength"), [(NEW, "4Ø20", 800), (OLD, "6Ø26", 1800)])
def test_the_knowledge_factor_cuts_a_joint_s_strength(joints, method, code, top, strength):
    # Eq. 7.13: 400·400·5. Eq. 3.13: 0.45·400·400·25. The bars give 1.25·420·1,257 = 660 kN, or 1,672 kN.
    for knowledge, factor in (("comprehensive", 1.0), ("limited", 0.75)):
        building = portal(10, beam=BEAM | {"top": top}, knowledge=knowledge)
        joint = joints(building, code, method).loc["+X", "Only", "B1"]
        assert (joint.Vr_kN, joint.brittle) == (pytest.approx(factor * strength), factor < 1)


@pytest.mark.parametrize(("top", "weak_columns"), [("3Ø16", False), ("6Ø25", True)])
def test_the_column_shear_is_that_of_the_capacities_in_any_method_and_earthquake(joints, top, weak_columns):
    found = []
    for method, size in (("equivalent-load", 0.02), ("modal", 1.5), ("pushover", 0.02), ("multimode", 0.3)):
        sections, analysis = {"S": COLUMN, "K": BEAM | {"top": top}}, BARE | {"vertical_earthquake": True, "steps": 10}
        storeys = [one | {"beams": [{"along": "all", "section": "K"}]} for one in TWO]
        building = block(grid=PLANE, sections=sections, storeys=storeys, analysis=analysis, site=site(size, size / 3))
        found.append(joints(building, method=method).loc["+X", "a", "B1"].Vcol_kN)
    column, beam = (next(m.sections[1] for m in frame_of(building).members if m.kind == k) for k in ("column", "beam"))
    upper, hogging = (
        bending(column, 0, 1).yield_moment(np.array(100.0)),
        bending(beam, 1, -1).yield_moment(np.array(0.0)),
    )
    # 7.3.7.3 at both ends of the upper column; or half the beam's moment (7.3.7.2), and 7.3.7.3 under the roof.
    assert upper < 1.2 * hogging and (2 * upper < 1.2 * hogging) == weak_columns
    assert found == pytest.approx([(2 * upper if weak_columns else hogging / 2 + upper) / 3] * 4, rel=1e-6)


def test_a_jacket_leaves_the_joint_as_it_was(joints):
    jacketed = apply_measure(portal(), ConcreteJacket(), [("Only", "B1")])
    assert joints(jacketed).loc["+X", "Only", "B1"].Vr_kN == pytest.approx(800)


@pytest.mark.parametrize("method", ["equivalent-load", "pushover"])
@pytest.mark.parametrize("how", ["old", "new", "beside"])
def test_a_wall_takes_away_the_check_in_its_plane_alone(joints, how, method):
    sections = {"S": COLUMN, "K": BEAM | {"top": "4Ø25"}, "P": WALL}
    walls = [{"along": "A1:B1", "section": "P"}] if how == "old" else []
    building = block(sections=sections, storeys=[{"name": "Only", **STOREY, "walls": walls}], site=site(0.1, 0.03))
    if how != "old":
        building = apply_measure(building, NewWall(along="A1:B1", beside=how == "beside"))
    table = joints(building, method=method)
    assert set(table.loc["+X", "Only"].index) == {"A2", "B2"}
    for name in ("A1", "B1"):  # 1.25·420·1,963 = 1,031 kN against 800
        joint = table.loc["-Y", "Only", name]
        assert (joint.Ve_kN, joint.Vr_kN, joint.brittle) == (pytest.approx(1031, abs=1), pytest.approx(800), True)


def test_a_new_wall_leaves_a_confined_joint_confined(joints):
    grid = {"x": {"A": 0, "B": 5, "C": 10}, "y": {"1": 0, "2": 4, "3": 8}}
    building = apply_measure(block(grid=grid, storeys=[{"name": "Only", **STOREY}]), NewWall(along="A2:B2"))
    joint = joints(building).loc["+Y", "Only", "B2"]
    assert (joint.Ve_kN, joint.Vr_kN) == pytest.approx((1.25 * (253.3 + 168.9), 1.7 * 800), abs=0.1)  # Eq. 7.12
