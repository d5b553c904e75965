"""The rules that the thesis's example does not reach. Expected values are worked by hand beside each."""

import math
from typing import get_args

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from regulation.historic import DesignBasis, StoreyLoads, Unavailable, design_base_shears
from regulation.terms import MappedSite, RegulationError, Site, Use, ZonedSite

MAPPED = MappedSite("ZB", {"DD-2": (1.0, 0.25)})  # SDS = 0.9, SD1 = 0.2, TB = 0.2222 s
SITE = Site(MAPPED, ZonedSite(1, "Z1"))


def loads(count, width=16, site=SITE, height=3.0, **options):
    return design_base_shears(DesignBasis([StoreyLoads(height, 1000, 200, 10)] * count, width, site, **options))


@pytest.mark.parametrize(
    ("use", "weights"),
    [  # 1000 + n·200, and 0.3·10 of snow from 1998 on
        ("residential", [1100, 1100, 1060, 1063, 1063, 1063]),
        ("hotel", [1200, 1100, 1060, 1063, 1063, 1063]),
        ("school", [1100, 1200, 1120, 1123, 1123, 1123]),
        ("warehouse", [1200, 1200, 1160, 1163, 1163, 1163]),
        ("car-park", [1100, 1200, 1120, 1123, 1123, 1063]),
    ],
)
def test_each_code_has_its_own_weight(use, weights):
    assert [found.weight for found in loads(1, use=use, period=0.2).values()] == pytest.approx(weights)


def test_importance_of_a_school():
    found = loads(3, use="school", period=0.2)
    assert [found[1968].factors["beta"], *(found[year].factors["I"] for year in (1975, 1998, 2007, 2018))] == [
        1.5, 1.5, 1.4, 1.4, 1.5
    ]  # fmt: skip


def test_1962_is_uniform_and_needs_c0_above_15_m():
    assert loads(5)[1962].forces == pytest.approx([0.06 * 0.8 * 1100] * 5)
    assert loads(6)[1962].key == ("c0_1962",)
    assert loads(6, c0_1962=0.07)[1962].coefficient == pytest.approx(0.07 * 0.8)


@pytest.mark.parametrize(("count", "gamma"), [(5, 1.0), (10, 0.5 / 0.675), (30, 0.3)])  # T = 0.09·3·count/4
def test_1968_dynamic_factor(count, gamma):
    assert loads(count)[1968].coefficient == pytest.approx(0.06 * 0.8 * gamma)


def test_1975_slender_building():
    # T = min(0.09·30/√6.25, 0.1·10) = 1.0 s; S = 1/1.55; Ft = 0.004·4.8² = 0.09216 F; the top floor takes 10/55.
    found = loads(10, width=6.25)[1975]
    assert found.coefficient == pytest.approx(0.1 * 1.5 / 1.55)
    assert found.forces[-1] / found.base_shear == pytest.approx(0.09216 + 0.90784 * 10 / 55)
    # 0.6/1.55 is under the minimum, and 0.004·7.5² over the cap.
    found = loads(10, width=4, ductility="high", partitions="reinforced")[1975]
    assert found.coefficient == pytest.approx(0.05)
    assert found.forces[-1] / found.base_shear == pytest.approx(0.15 + 0.85 * 10 / 55)


def test_1975_low_buildings_have_k_of_at_least_one():
    assert [loads(count, ductility="high")[1975].coefficient for count in (2, 3)] == pytest.approx([0.1, 0.08])


def test_a_tall_building_with_no_period_gets_no_invented_one():
    found = loads(14, c0_1962=0.1)
    assert [year for year in found if isinstance(found[year], Unavailable)] == [1975, 1998, 2007, 2018]


def test_caps_on_the_period_and_top_forces():
    # H = 39 m, and 39^0.75 = 15.606: 1.3·0.07·15.606 = 1.420 s and 1.4·0.1·15.606 = 2.185 s.
    found = loads(13, period=3, cracked_period=3, ductility="high")
    assert [found[year].period for year in (1975, 1998, 2007, 2018)] == pytest.approx([3, 1.420, 3, 2.185], abs=1e-3)
    assert [found[year].coefficient for year in (1998, 2007, 2018)] == pytest.approx([0.04, 0.04, 0.036])  # minima
    for year, top in {1998: 0.07 * 1.420, 2007: 0.0975, 2018: 0.0975}.items():
        assert found[year].forces[-1] / found[year].base_shear == pytest.approx(top + (1 - top) / 7, abs=1e-4)
    assert loads(14, period=3)[2007].period == pytest.approx(1.4)


def test_short_periods_are_reduced_less():
    found = loads(1, period=0.05, cracked_period=0.1)
    assert found[2007].coefficient == pytest.approx(0.4 * 1.75 / 2.75)  # S = 1 + 1.5/2, Ra = 1.5 + 2.5/2
    assert found[2018].coefficient == pytest.approx(0.9 / (2.5 + 1.5 * 0.45))


def test_2018_school_on_the_falling_branch():
    found = loads(4, use="school", ductility="high", cracked_period=0.5)[2018]
    assert found.coefficient == pytest.approx(0.2 / 0.5 / (8 / 1.5))


def test_empirical_periods_of_a_wall_building():
    # At = 10·1.5·(0.2 + 0.5²) = 6.75 m², and 12^0.75 = 6.4474.
    found = loads(4, system="walls", walls=[(1.5, 6)] * 10)
    expected = [ct / math.sqrt(6.75) * 6.4474 for ct in (0.075, 0.1)]
    assert [found[1998].period, found[2018].period] == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    "options", [{"count": 0}, {"width": 0}, {"height": -3}, {"period": math.nan}, {"k_1975": 0}, {"use": "house"}]
)
def test_bad_numbers_are_refused(options):
    with pytest.raises(RegulationError, match="expected"):
        loads(**{"count": 2} | options)


@settings(max_examples=40, derandomize=True, deadline=None)
@given(
    st.lists(st.tuples(st.floats(2, 5), st.floats(1, 1e4), st.floats(0, 1e3)), min_size=1, max_size=30),
    st.sampled_from(get_args(Use)),
    st.floats(0.02, 4),
)
def test_forces_are_positive_and_scale_with_the_loads(storeys, use, period):
    def scaled(by):
        own = [StoreyLoads(height, by * dead, by * live) for height, dead, live in storeys]
        return design_base_shears(DesignBasis(own, 10, SITE, use, period=period, cracked_period=period, c0_1962=0.06))

    for once, twice in zip(scaled(1).values(), scaled(2).values(), strict=True):
        assert min(once.forces) > 0
        assert once.shears[0] == pytest.approx(once.base_shear)
        assert twice.forces == pytest.approx([2 * force for force in once.forces])
