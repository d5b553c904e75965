"""The strain limits of 7.6.9, and the ties that they are measured by."""

import math
from dataclasses import replace

import numpy as np
import pytest

from regulation.dbybhy2007 import limits
from regulation.materials import Detailing

HOOP = 2 * 50.2655  # mm²: the two legs of a Ø8 hoop in one direction


def required(ties, kind, sides, core, fc, axial=0.3, spiral=False):
    """ρ_sm with Ø10 ties of S420 and Ø20 bars. Sizes are in mm, and `fc` is in MPa."""
    detailing = Detailing(kind, (sides[0] / 1e3, sides[1] / 1e3), 0.01, 0.02)
    member = replace(ties, width=core[0] / 1e3, depth=core[1] / 1e3, spiral=spiral, detailing=detailing)
    return limits.required_tie_ratio(fc * 1e3, member, np.array([axial])).item()


@pytest.mark.parametrize(
    ("kind", "sides", "core", "spiral", "spacing"),
    [
        ("column", (340, 540), (300, 500), False, 100),  # 3.3.4.1(a)
        ("column", (240, 540), (200, 500), False, 240 / 3),
        ("column", (480, 480), (440, 440), True, 80),
        ("column", (380, 380), (340, 340), True, 340 / 5),
        ("wall", (540, 340), (500, 300), False, 100),  # 3.6.5.2(b)
        ("wall", (540, 180), (500, 140), False, 180 / 2),
        ("beam", (340, 740), (300, 700), False, 150),  # 3.4.4
        ("beam", (340, 540), (300, 500), False, 540 / 4),
    ],
)
def test_weak_concrete_needs_only_the_least_hoop_at_the_greatest_spacing(ties, kind, sides, core, spiral, spacing):
    expected = HOOP / (core[0] * spacing) + HOOP / (core[1] * spacing)
    assert required(ties, kind, sides, core, 10, spiral=spiral) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(("axial", "share"), [(0.20, 2 / 3), (0.21, 1)])  # 3.3.4.1(b) to (d)
def test_eq_3_1_and_3_2_under_thick_cover(ties, axial, share):
    hoops = 2 * 0.30 * (400 * 600 / (310 * 510) - 1) * 30 / 420
    spiral = 0.45 * ((550 / 450) ** 2 - 1) * 30 / 420
    assert required(ties, "column", (400, 600), (300, 500), 30, axial) == pytest.approx(share * hoops)
    assert required(ties, "column", (550, 550), (440, 440), 30, axial, spiral=True) == pytest.approx(share * spiral)


@pytest.mark.parametrize(
    ("share", "safety", "collapse"), [(0, 0.0035, 0.004), (0.4, 0.0075, 0.0096), (1.2, 0.0135, 0.018)]
)
def test_eq_7_9_and_7_10_with_their_caps(share, safety, collapse):
    assert limits.core_strains(np.array([share]))[0] == pytest.approx([math.inf, safety, collapse])


def test_the_limits_of_a_section_are_those_under_a_heavy_load(ties, s420):
    # ρ_sm = 2·0.075·35/420 = 0.0125 by Eq. 3.1 and ρ_s = 0.010, so the share is 0.8.
    column = replace(ties, detailing=Detailing("column", (0.34, 0.54), 0.01, 0.016))
    found = limits.strain_limits(35e3, column, s420)
    assert found.edge == (0.0035, math.inf, math.inf)  # Eq. 7.8
    assert found.core == pytest.approx((math.inf, 0.0115, 0.0152))
