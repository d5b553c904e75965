"""The design loads of a building with mixed uses and with sills."""

import pytest

from assessment.studies.base_shear import base_shears
from model_builders import load_building
from tests.buildings import ROOT


@pytest.fixture(scope="module")
def building():
    return load_building(ROOT / "tests" / "report" / "surveyed.yaml")


# The store has 5 kN/m² on 12 m². Its n is 0.8 from 1975 on (Table 4.3 of 2018), and 1 in 1962 as a place of work.
@pytest.mark.parametrize(("year", "share"), [(1962, 1.0), (1975, 0.8), (2007, 0.8), (2018, 0.8)])
def test_a_part_takes_the_share_that_each_code_gives_its_use(building, year, share):
    empty = building.with_changes({"storeys.Alt.slabs.0.live": 0})
    full, bare = (sum(base_shears(one, period=0.3).directions[0].codes[year].weights) for one in (building, empty))
    assert full - bare == pytest.approx(share * 5 * 12)


def test_the_sills_of_infills_do_not_stiffen_the_bare_frame(building, workers):
    bare = building.with_changes({"storeys.Üst.infills": []})
    own, plain = ([way.basis.period for way in base_shears(one, jobs=workers).directions] for one in (building, bare))
    assert own == pytest.approx(plain, rel=1e-3)
