"""The adaptive and multi-mode pushovers, the demand from ground motions, and the margin."""

import numpy as np
import pytest

from assessment import assess
from assessment.checks.demands import Direction
from assessment.methods.capacity import Capacity, ModalLoad
from assessment.methods.record_demand import oscillator_of
from model_builders.opensees.pushing import PushResponse
from tests.buildings import BARE, BEAM, COLUMN, STOREY, block, cantilever, portal, site, unmet_but_for_bareness

LEANING = BARE | {"p_delta": True}


def first_case(building, workers, **options):
    return assess(building, jobs=workers, margin=False, **options).levels[0].cases[0]


@pytest.mark.parametrize("method", ["adaptive", "multimode"])
def test_one_storey_by_hand(method, workers):
    # With one freedom every method is the same: see test_cantilever_by_hand.
    result = assess(cantilever(), method=method, jobs=workers)
    case, foot = result.levels[0].cases[0], result.members.iloc[0]
    assert case.target_roof_m == pytest.approx(0.0194, rel=0.02)
    assert max(case.base_shear_kN) == pytest.approx(119.7 / 3 * (1 + 2 * 0.0038), rel=0.03)  # with the hardening
    assert foot.rotation_demand_rad == pytest.approx(0.0038, rel=0.10)
    assert result.performance == "KH"


def test_multimode_portal_reaches_the_collapse_load(workers):
    # 129 kN: see test_portal_collapse_load_has_unequal_beam_hinges.
    result = assess(portal(load=300, site=site(1.6, 0.5)), method="multimode", margin=False, jobs=workers)
    beam = result.members.query("direction == '+X' and kind == 'beam'")
    assert beam.M_y_kNm.to_numpy() == pytest.approx([73, -108], rel=0.06)
    assert (np.sign(beam.theta_p_y_rad) == [1, -1]).all()


def test_multimode_short_period_has_its_displacement_ratio(workers):
    # C_R = 1.50: see test_short_period_raises_the_demand.
    assert (
        pytest.approx(1.5, rel=0.05)
        == first_case(cantilever(load=50, site=site(2.0, 0.8)), workers, method="multimode").CR
    )


def twisting(**changes):
    storey = STOREY | {"walls": [{"from": [0, 1], "to": [0, 3], "section": "P"}]}
    storey["infills"] = [{"along": "A1:B1", "section": "D"}]
    return block(storeys=[{"name": name, **storey} for name in "abc"], **changes)


@pytest.mark.parametrize(("code", "clause"), [("tbdy2018", "5.6.6.1"), ("dbybhy2007", "7D.5.2")])
def test_multimode_kept_elastic_is_the_modal_method(code, clause, workers):
    result = assess(twisting(), code=code, method="multimode", margin=False, jobs=workers)
    (shown,) = (one for one in result.applicability if one.clause == clause)
    assert shown.satisfied, shown.message
    assert all(case.reached for case in result.levels[0].cases)


def soft_storey():
    """Two storeys in a plane, the lower of which becomes a mechanism."""
    strong, beam = COLUMN | {"bx": 700}, BEAM | {"h": 900, "top": "4Ø25", "bottom": "4Ø25"}
    storeys = [
        {"name": name, "height": 3, "columns": [{"at": "all", "section": name}], "loads": [{"at": "all", "dead": 200}]}
        | {"beams": [{"along": "all", "section": "K"}]}
        for name in "SL"
    ]
    grid, sections = {"x": {"A": 0, "B": 5}, "y": {"1": 0}}, {"S": COLUMN, "L": strong, "K": beam}
    analysis = LEANING | {"check_joints": False}
    return block(grid=grid, sections=sections, storeys=storeys, site=site(1.5, 0.6), analysis=analysis)


def test_adaptive_diagram_follows_the_mechanism(workers):
    # In a ground-storey mechanism both floors move as one: Γ·Φ = 1, and the slope is the P-Δ stiffness over the mass,
    # -g/h, plus the hinges' hardening of 2·V/h.
    result = assess(soft_storey(), method="adaptive", margin=False, jobs=workers)
    case = result.levels[0].cases[0]
    roof, displacement, acceleration = (
        np.array(v) for v in (case.roof_m, case.modal_displacement_m, case.modal_acceleration_g)
    )
    assert (roof[-1] - roof[-10]) / (displacement[-1] - displacement[-10]) == pytest.approx(1.0, rel=0.01)
    assert roof[1] / displacement[1] > 1.03
    slope = (acceleration[-1] - acceleration[-10]) / (displacement[-1] - displacement[-10])
    assert -1 / 3 < slope < 0
    assert unmet_but_for_bareness(result) - {"3.6.2.3", "15.5.2.5; Eq. 7.11 to 7.13"} == {
        "5B.3.6(b)"
    }  # weak, no joints


def test_a_bilinear_diagram_is_its_own_oscillator():
    load = ModalLoad(Direction(0, 1), 1.0, np.zeros((1, 3)), 1.0, 1.0, 1.0)
    slope = (2 * np.pi) ** 2
    roof = np.array([0, 0.05, 0.3])
    response = PushResponse(None, roof, slope * np.array([0, 0.05, 0.05 - 0.04 * 0.25]), 1.0, None)
    system = oscillator_of(Capacity(load, response))
    assert (system.period, system.yield_displacement, system.post_yield_ratio) == pytest.approx((1.0, 0.05, -0.04))


def near_a_fault(ss, s1):
    near = site(ss, s1)
    near["tbdy2018"]["fault_distance"] = 5
    return near


def test_near_a_fault_the_demand_comes_from_the_motions(workers):
    # An elastic system under motions that fit the spectrum from above moves a little more than S_de.
    building = cantilever(site=near_a_fault(0.1, 0.03))
    result = assess(building, records="artificial", jobs=workers)
    case = result.levels[0].cases[0]
    assert len(case.runs) == 11
    assert case.target_roof_m == pytest.approx(np.mean([run.roof_m for run in case.runs]))
    assert 1.0 <= case.CR < 1.2
    # Artificial motions are not those of 2.5.1.2.
    assert unmet_but_for_bareness(result) == {"2.5.1.2"}


def test_motions_are_left_alone_where_the_spectrum_holds(workers):
    assert first_case(cantilever(), workers, records="artificial").runs == ()


def test_a_modal_system_that_topples_is_a_collapse(workers):
    result = assess(cantilever(load=1500, site=site(2.0, 0.9), analysis=LEANING), records="artificial", jobs=workers)
    case = result.levels[0].cases[0]
    assert "collapsed" in {run.outcome for run in case.runs}
    assert (result.performance, case.target_roof_m) == ("collapse", None)
    assert result.margin < 1


def test_margin_by_hand(workers):
    # KH is lost when θp reaches its limit, at a roof displacement of 8.0 mm + 3 m × limit; the demand is 19.4 mm.
    result = assess(cantilever(), jobs=workers)
    expected = (0.008 + 3 * result.members.iloc[0].rotation_limit_KH_rad) / 0.0194
    assert 2 < expected < 4
    assert result.margin == pytest.approx(expected, rel=0.04)
    assert result.levels[0].margin.lost
    assert result.levels[0].margin.governing.members == ("A1",)


@pytest.mark.parametrize("method", ["pushover", "modal"])
def test_the_target_is_lost_at_the_margin(method, workers):
    # On rock the site factors are constant, so scaling Ss and S1 scales the spectrum.
    def assessed(factor, **options):
        building = block(site=site(0.9 * factor, 0.5 * factor), analysis={"vertical_earthquake": False})
        return assess(building, method=method, jobs=workers, **options)

    margin = assessed(1.0).margin
    assert assessed(0.97 * margin, margin=False).meets_target
    assert not assessed(1.04 * margin, margin=False).meets_target


def test_margin_is_zero_where_a_joint_fails_whatever_the_earthquake(workers):
    (level,) = assess(portal(beam=BEAM | {"top": "4Ø25"}), jobs=workers).levels
    assert level.margin.factor == 0
    assert level.margin_if_brittle_strengthened.factor > 1


def test_margin_past_the_search_is_a_lower_bound(workers):
    margin = assess(cantilever(site=site(0.05, 0.01)), jobs=workers).levels[0].margin
    assert (margin.factor, margin.lost) == (4.0, False)
