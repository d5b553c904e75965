"""The little arithmetic that the plain values do, and what their optional parts mean when left out."""

import math
from dataclasses import replace

import numpy as np
import pytest

from regulation import units
from regulation.dbybhy2007.spectrum import ZoneSpectrum
from regulation.terms import DisplacementDemand, PushFacts, Regularity, ScaledSpectrum, Web, Zone

WEB = Web(0.3, 0.46, 0.15, 0.0, 25e3, 0.002, 420e3)


def test_units_are_kn_and_m():
    assert (units.MM, units.MPA, units.GRAVITY) == (0.001, 1000, 9.81)
    assert units.root_mpa(25e3) == pytest.approx(5e3)


def test_a_zone_is_the_number_of_limits_passed():
    assert [Zone(passed).name for passed in range(4)] == ["LIMITED", "SIGNIFICANT", "ADVANCED", "COLLAPSE"]


def test_a_scaled_spectrum_keeps_its_shape():
    # Zone 2 on Z3 has a plateau of 0.75 g up to 0.6 s.
    scaled = ScaledSpectrum(ZoneSpectrum(2, "Z3"), 0.4)
    assert (scaled.plateau, scaled.acceleration(0.5), scaled.corner_period) == pytest.approx((0.3, 0.3, 0.6))
    assert scaled.displacement(0.5) == pytest.approx(0.3 * 9.81 * (0.5 / (2 * math.pi)) ** 2)
    assert scaled.parameters["factor"] == 0.4


@pytest.mark.parametrize(("cap", "plain", "strengthened"), [(500, 170, 0.9 * 200), (150, 150, 0.9 * 150)])
def test_added_shear_strength_is_capped_and_then_reduced(cap, plain, strengthened):
    concrete = np.array([100.0])
    assert WEB.strength(concrete, 70, cap) == pytest.approx([plain])
    assert replace(WEB, added=30, reduction=0.9).strength(concrete, 70, cap) == pytest.approx([strengthened])


def test_what_is_not_said_is_not_there():
    regularity, push = Regularity(12, 4, 1.0, 1.1, 0, 0, 1, 1, 0, 0, 5, 0), PushFacts("+X", 0.8, softens=False)
    assert (regularity.columns_on_cantilevers, regularity.discontinuous_walls) == (0, 0)
    assert not any((push.from_records, push.adaptive, WEB.coupled))


def test_inelastic_demand_of_eq_5b_13():
    assert DisplacementDemand(0.08, 1.5, 3.0, 4.0).inelastic == pytest.approx(0.12)
