import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from regulation.materials import Confinement, Steel
from regulation.tbdy2018 import limits
from regulation.terms import Hinges


def rotations(ultimate: float, shear_span: float) -> list[float]:
    """With φy = 0.01 1/m, Lp = 0.25 m and 20 mm bars."""
    hinges = Hinges(np.array([0.01]), np.array([ultimate]), np.array([0.25]), np.array([shear_span]), 0.02)
    return [float(limit[0]) for limit in limits.rotation_limits(hinges)]


@pytest.mark.parametrize(
    ("ratios", "seismic_hooks", "expected"),
    [
        ((0.004, 0.006), True, 0.0107553),  # ω = 0.391667·0.004·420/20 = 0.0329; 0.0035 + 0.04·0.181384
        ((0.006, 0.004), True, 0.0107553),
        ((0.004, 0.006), False, 0.0074739),  # 15.7.1.3: ω = 0.00987; 0.0035 + 0.04·0.099348
        ((0.020, 0.020), True, 0.018),  # 0.0197 without the cap
    ],
)
def test_eq_5_4a(ties: Confinement, ratios: tuple[float, float], seismic_hooks: bool, expected: float) -> None:
    confinement = replace(ties, ratios=ratios, seismic_hooks=seismic_hooks)
    assert limits.collapse_concrete_strain(20e3, confinement) == pytest.approx(expected, rel=1e-5)


def test_eq_5_4b(ties: Confinement) -> None:
    # ω = 0.875²·0.001·21 = 0.016078; 0.0035 + 0.07·0.126799.
    hoops = replace(ties, width=0.4, depth=0.4, ratios=(0.001, 0.001), circular=True)
    assert limits.collapse_concrete_strain(20e3, hoops) == pytest.approx(0.012376, rel=1e-5)


def test_strain_limits_of_eq_5_5_5_7a_and_5_8a(ties: Confinement, s420: Steel) -> None:
    found = limits.strain_limits(20e3, ties, s420)
    assert found.edge == (0.0025, math.inf, math.inf)
    assert found.core == pytest.approx((math.inf, 0.0080665, 0.0107553), rel=1e-5)
    assert found.steel == pytest.approx((0.0075, 0.024, 0.032))  # 0.4·0.08


def test_strain_limits_with_no_ties_and_mild_steel(s420: Steel) -> None:
    found = limits.strain_limits(20e3, None, replace(s420, ultimate_strain=0.12))
    assert found.core == pytest.approx((math.inf, 0.002625, 0.0035))
    assert found.steel == pytest.approx((0.0075, 0.036, 0.048))


@pytest.mark.parametrize(
    ("ultimate", "shear_span", "collapse"),
    [
        (0.11, 1.25, 0.0216),  # (2/3)·(0.1·0.25·0.9 + 4.5·0.11·0.02)
        (0.11, 0.10, 0.0448 / 3),  # 15.7.1.3, Ls = Lp: (2/3)·(0.1·0.25·0.5 + 0.0099)
        (0.002, 1.25, 0),  # crushes long before it yields: −0.0018 + 0.00018
    ],
)
def test_rotation_limits_of_eq_5_6_5_7b_and_5_8b(ultimate: float, shear_span: float, collapse: float) -> None:
    assert rotations(ultimate, shear_span) == pytest.approx([0, 0.75 * collapse, collapse])


@settings(derandomize=True, deadline=None, database=None, max_examples=50)
@given(st.floats(0, 0.5), st.floats(0, 5))
def test_rotation_limits_are_ordered_and_grow_with_ductility(ultimate: float, shear_span: float) -> None:
    limited, controlled, collapse = rotations(ultimate, shear_span)
    assert 0 == limited <= controlled <= collapse <= rotations(ultimate + 0.01, shear_span)[2]


def test_plain_bars_of_15_7_1_2(s420: Steel) -> None:
    assert (limits.demand_factor(s420), limits.demand_factor(replace(s420, ribbed=False))) == (1.0, 1.5)


def test_high_shear_of_15_7_1_4() -> None:
    assert limits.shear_limit_factor(np.array([0, 0.65, 0.78, 1.3, 3])) == pytest.approx([1, 1, 0.9, 0.5, 0.5])
