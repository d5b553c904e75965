"""Directions, combinations and a change of the gravity loads, by hand."""

import pytest

from assessment.checks.demands import Demand, Direction, combinations, directions
from model_builders import InputError
from model_builders.structures import frame_of
from regulation.terms import LoadFactors
from tests.checks.made_up import FACTORS, building, state


@pytest.fixture(scope="module")
def portal():
    return frame_of(building())


def test_directions_are_read_and_written():
    found = [Direction.parse(text) for text in ("x", " +X", "−x", "Y", "-y")]
    assert [(one.axis, one.sign) for one in found] == [(0, 1), (0, 1), (0, -1), (1, 1), (1, -1)]
    assert [str(one) for one in directions((0, 1))] == ["+X", "-X", "+Y", "-Y"]  # 15.4.4
    with pytest.raises(InputError, match="got 'Z'"):
        Direction.parse("Z")


def test_a_combination_counts_gravity_once_and_takes_no_strain_away(portal):
    gravity, main, other = (
        state(portal, {"A1": {"axial": axial, "strains": strains}})
        for axial, strains in ((100, (2, 2, 0, 0)), (160, (5, 5, 0, 0)), (60, (12, 0, 0, 0)))
    )
    found = combinations(gravity, (Direction(0, 1), main), {Direction(1, -1): other}, 0.3)
    assert list(found) == ["+X - 0.3Y"]
    assert found["+X - 0.3Y"].axial[0] == pytest.approx(160 + 0.3 * (60 - 100))  # 5.2.2.3(a)
    assert found["+X - 0.3Y"].strains[0, 0] == pytest.approx((5 + 0.3 * 10, 5, 0, 0))
    assert combinations(gravity, (Direction(0, -1), main), {}, 0.3) == {"-X": main}


@pytest.mark.parametrize(("tension", "left"), [(50, 30), (15, 0), (0, 0)])
def test_a_fifth_more_gravity_adds_a_fifth_of_its_forces(portal, tension, left):
    gravity = state(portal, {"A1": {"axial": 100, "shear": (10, -5), "compression": 110, "beam_shear": 30}})
    given = {"axial": 40, "shear": (60, 8), "compression": 300, "tension": tension, "beam_moment": 7, "beam_shear": 80}
    demand, heavier = Demand("+X", state(portal, {"A1": given}), gravity, FACTORS), LoadFactors(1.44, 0.3, 0.2)
    raised = demand.with_gravity(heavier, 1.2)
    assert (raised.state.axial[0], raised.gravity.axial[0]) == pytest.approx((60, 120))
    assert raised.state.shear[0, 2] == pytest.approx((62, 7))
    assert raised.state.peaks[0] == pytest.approx((322, left, 7, 86))
    assert raised.factors == heavier
    assert demand.with_gravity(heavier, 1) is demand


@pytest.mark.parametrize(("tension", "raised"), [(0.5, 20.5), (0, 0)])
def test_less_gravity_adds_tension_only_to_a_member_that_had_some(portal, tension, raised):
    demand = Demand("+X", state(portal, {"A1": {"tension": tension}}), state(portal, {"A1": {"axial": 100}}), FACTORS)
    assert demand.with_gravity(FACTORS, 0.8).state.peaks[0, 1] == pytest.approx(raised)
