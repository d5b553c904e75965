import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from regulation.capacity_diagram import displacement_demand, spectral_displacement_ratio, yield_acceleration
from regulation.tbdy2018.spectrum import DesignSpectrum
from regulation.terms import DisplacementDemand

SPECTRUM = DesignSpectrum("ZE", 1.5, 0.6)  # SDS = 1.5·0.8 = 1.2, SD1 = 0.6·2.0 = 1.2, TB = 1 s


def bilinear_demand(period: float, strength: float, hardening: float) -> DisplacementDemand:
    """The demand on a diagram that yields at `strength`·Sae and goes on at `hardening` of its first slope."""
    sae = 9.81 * SPECTRUM.acceleration(period)
    sde = sae * (period / (2 * math.pi)) ** 2
    displacements = np.array([0, strength, strength + 50]) * sde
    accelerations = np.array([0, strength, strength + 50 * hardening]) * sae
    return displacement_demand(displacements, accelerations, period, SPECTRUM)


@pytest.mark.parametrize(
    ("period", "strength_ratio", "expected"),
    [
        (0.61, 4, 1.0),  # Eq. 5B.17a
        (0.60, 4, 1.0),  # (1 + 3·1)/4
        (0.30, 4, 1.75),  # (1 + 3·2)/4
        (0.20, 2, 2.0),  # (1 + 1·3)/2
        (0.30, 0.5, 1.0),  # (1 − 0.5·2)/0.5 = 0, held at 1
        (1.20, 0.5, 1.0),  # Eq. 5B.17b would give 1.5, but T > TB
    ],
)
def test_ratio_of_eq_5b_17(period: float, strength_ratio: float, expected: float) -> None:
    assert spectral_displacement_ratio(period, 0.6, strength_ratio) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("demand", "expected"),
    [
        # The slope is 1, so a_y solves a_y·d − a_y²/2 = area.
        (0.5, 0.5),  # still elastic
        (3.0, 1.2),  # area 0.5 + 2·1.19 = 2.88 = 1.2·3 − 0.72
        (9.0, 1.4),  # the diagram ends at 5: area 0.5 + 4·1.38 = 6.02 = 1.4·5 − 0.98
    ],
)
def test_yield_acceleration_keeps_the_area(demand: float, expected: float) -> None:
    found = yield_acceleration(np.array([0.0, 1, 5]), np.array([0, 1, 1.76]), 2 * math.pi, demand)
    assert found == pytest.approx(expected)


def test_demand_on_an_elasto_plastic_diagram() -> None:
    # Sae = 1.2·9.81 = 11.772; Sde = 11.772·0.25/39.4784 = 0.074547; Ry = 4; CR = (1 + 3·2)/4.
    demand = bilinear_demand(0.5, 0.25, 0.0)
    found = demand.elastic, demand.yield_acceleration, demand.strength_ratio, demand.ratio, demand.inelastic
    assert found == pytest.approx((0.074547, 2.943, 4, 1.75, 0.130457), rel=1e-5)


# In units of Sde and Sae, with yield at y, s = √(1 − hardening) and n = TB/T, equal areas up to CR give
# a_y = CR − s·(CR − y), and Eq. 5B.17b is CR = n − (n − 1)·a_y. So CR = [n − (n − 1)·s·y]/[1 + (n − 1)·(1 − s)].
@pytest.mark.parametrize(
    ("period", "strength", "hardening", "expected"),
    [
        (2 / 3, 0.25, 0.19, 1.3875 / 1.05),
        (2 / 3, 0.25, -0.21, 1.3625 / 0.95),
        (0.2, 0.25, 0.96, 4.8 / 4.2),  # here and below, repeated substitution swings and never settles
        (0.1, 0.25, 0.75, 8.875 / 5.5),
        (0.5, 1.50, 0.0, 1.0),  # stays elastic
        (1.5, 0.25, 0.0, 1.0),  # T > TB
        (0.5, 1e-9, 0.0, 2.0),  # no strength: the limit TB/T
    ],
)
def test_iteration_of_5b_3_5_reaches_the_closed_form(
    period: float, strength: float, hardening: float, expected: float
) -> None:
    assert bilinear_demand(period, strength, hardening).ratio == pytest.approx(expected, rel=1e-5)


@settings(derandomize=True, deadline=None, database=None)
@given(st.floats(0.03, 1.0), st.floats(0.02, 0.98), st.floats(0.0, 0.99))
def test_iteration_settles_on_any_hardening_diagram(period: float, strength: float, hardening: float) -> None:
    n, s = 1 / period, math.sqrt(1 - hardening)
    expected = (n - (n - 1) * s * strength) / (1 + (n - 1) * (1 - s))
    assert bilinear_demand(period, strength, hardening).ratio == pytest.approx(expected, rel=1e-4)
