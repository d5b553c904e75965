"""What the historic loads start from, and how a base shear is shared."""

import math
from dataclasses import replace

import pytest

from regulation.historic import CURRENT_YEAR, design_base_shears
from regulation.historic.terms import DesignBasis, DesignForces, StoreyLoads, storey_forces
from regulation.terms import LoadFactors, RegulationError, Site, ZonedSite

BASIS = DesignBasis([StoreyLoads(4, 1000, 200), StoreyLoads(3, 800, 100, 50)], 12, Site(zoned=ZonedSite(1, "Z1")))


def refused_key(**changes):
    with pytest.raises(RegulationError) as error:
        replace(BASIS, **changes)
    return error.value.key


@pytest.mark.parametrize(
    ("name", "low", "high"),
    [
        ("k_1975", 0.6, 3),  # the ends of Table 4.18 of Kara (2011)
        ("r_1998", 1.5, 8),  # from R_a at T = 0 to the greatest R of his Table 4.13
        ("r_2018", 1, 8),  # from no reduction to the greatest R and D of Table 4.1
        ("d_2018", 1, 3),
        ("width", 0.01, 10_000),  # these four are our own bounds on what can be meant
        ("period", 0.0001, 100),
        ("cracked_period", 0.0001, 100),
        ("c0_1962", 0.01, 1),
    ],
)
def test_a_number_is_taken_up_to_the_ends_of_its_range(name, low, high):
    for value in (low, high):
        assert getattr(replace(BASIS, **{name: value}), name) == value
    for value in (0.999 * low, 1.00001 * high):
        assert refused_key(**{name: value}) == (name,)


@pytest.mark.parametrize("storey", [(0, 900), (math.inf, 900), (3, -0.1), (3, 900, -0.1), (3, 900, 0, math.inf)])
def test_a_bad_storey_is_refused_by_its_number(storey):
    with pytest.raises(RegulationError, match="storey 2:"):
        replace(BASIS, storeys=[StoreyLoads(3, 900), StoreyLoads(*storey)])


def test_one_load_on_one_storey_is_enough():
    assert replace(BASIS, storeys=[StoreyLoads(0.5, 0), StoreyLoads(3, 0, 0.5)]).height == 3.5
    assert refused_key(storeys=[StoreyLoads(3, 0, 0, 50)]) == ("storeys",)


def test_walls_need_a_size_and_words_must_be_known():
    assert replace(BASIS, walls=[(0.3, 1.5)]).walls == [(0.3, 1.5)]
    assert refused_key(walls=[(0.3, 1.5), (0, 2)]) == ("walls",)
    assert refused_key(system="tube") == ("system",)


@pytest.mark.parametrize("zoned", [None, ZonedSite(5, "Z1"), ZonedSite(1, "ZC")])
def test_the_older_codes_need_a_zone_and_a_soil_of_their_own(zoned):
    found = design_base_shears(replace(BASIS, site=Site(zoned=zoned), period=0.3))
    assert [found[year].key for year in (1962, 1968, 1975, 1998, 2007)] == [("site", "dbybhy2007")] * 5


def test_the_codes_are_known_by_their_years():
    assert (list(design_base_shears(BASIS)), CURRENT_YEAR) == ([1962, 1968, 1975, 1998, 2007, 2018], 2018)


def test_levels_and_weights():
    taller = replace(BASIS, storeys=[*BASIS.storeys, StoreyLoads(2.5, 300)])
    assert (taller.levels, taller.height) == ([4, 7, 9.5], 9.5)
    assert BASIS.weights(LoadFactors(0.9, 0.6, 0.3)) == pytest.approx((900 + 120, 720 + 60 + 15))


def test_storeys_that_add_up_to_a_limit_do_not_pass_it():
    assert replace(BASIS, storeys=[StoreyLoads(0.1, 900), StoreyLoads(0.2, 900)]).height == 0.3


def test_forces_go_by_weight_times_level():
    # V = 0.2·1000; w·H = 1500, 1800 and 1700 of 5000.
    weights, levels = (500, 300, 200), (3, 6, 8.5)
    assert storey_forces(0.2, weights, levels) == pytest.approx((60, 72, 68))
    assert storey_forces(0.2, weights, levels, top_share=0.1) == pytest.approx((54, 64.8, 61.2 + 20))


def test_totals():
    found = DesignForces((500, 300, 200), (60, 72, 68), None, "", {})
    assert (found.weight, found.base_shear, found.coefficient, found.shears) == (1000, 200, 0.2, (200, 140, 68))
