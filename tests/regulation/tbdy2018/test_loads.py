from dataclasses import astuple

import pytest

from regulation.tbdy2018.loads import gravity_factors, live_load_share, mass_factors
from regulation.tbdy2018.spectrum import DesignSpectrum
from regulation.terms import Use


@pytest.mark.parametrize(
    ("share", "uses"),
    [
        (0.8, ["warehouse"]),
        (0.6, ["school", "dormitory", "sports-hall", "cinema", "theatre", "concert-hall", "worship"]),
        (0.6, ["restaurant", "shop"]),
        (0.3, ["residential", "office", "hotel", "hospital", "car-park"]),
    ],
)
def test_table_4_3(share: float, uses: list[Use]) -> None:
    assert {live_load_share(use) for use in uses} == {share}


def test_mass_of_4_5_9_2() -> None:
    assert astuple(mass_factors("school")) == (1.0, 0.6, 0.3)


def test_gravity_of_eq_5_1() -> None:
    # SDS = 1.2, so G takes 1 + 0.3·(2/3)·1.2.
    assert astuple(gravity_factors("office", DesignSpectrum("ZC", 1.0, 0.3))) == pytest.approx((1.24, 0.3, 0.2))
    assert astuple(gravity_factors("school", None)) == (1.0, 0.6, 0.2)
