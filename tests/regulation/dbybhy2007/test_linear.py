"""The linear methods of 7.5."""

from dataclasses import replace

import numpy as np
import pytest

from regulation.dbybhy2007 import linear, linear_limits
from regulation.dbybhy2007.spectrum import ZoneSpectrum
from regulation.linear import BeamSize, Sway

BEAM = BeamSize(width=0.3, depth=0.5, slab=0.12, clear_span=5.0, column_width=0.4)


@pytest.mark.parametrize(
    ("key", "within", "beyond", "others"),
    [
        ("width", 0.25, 0.249, {}),  # (a)
        ("width", 0.9, 0.901, {}),  # (a): the depth and the column's width
        ("depth", 0.36, 0.359, {}),  # (b): three slabs
        ("depth", 0.3, 0.299, {"slab": 0.08}),
        ("depth", 1.05, 1.051, {}),  # (b): 3.5 widths
        ("depth", 0.6, 0.601, {"clear_span": 2.4}),  # (c)
    ],
)
def test_sizes_of_3_4_1_1(key, within, beyond, others):
    assert linear.is_frame_beam(replace(BEAM, **others, **{key: within}))
    assert not linear.is_frame_beam(replace(BEAM, **others, **{key: beyond}))


@pytest.mark.parametrize(
    ("storeys", "period", "used", "coefficient", "working"),
    [  # Zone 2 on Z2: A = 0.75 up to 0.4 s, then 0.75·(0.4/T)^0.8, and at least 0.10·0.30 (Eq. 2.4)
        (2, 0.3, 0.3, 0.75, "T = 0.300 s (Eq. 2.11), A = 0.750, λ = 1.00"),
        (3, 0.3, 0.3, 0.85 * 0.75, "T = 0.300 s (Eq. 2.11), A = 0.750, λ = 0.85"),
        (13, 2.0, 2.0, 0.85 * 0.20696, "T = 2.000 s (Eq. 2.11), A = 0.207, λ = 0.85"),
        (14, 2.0, 1.4, 0.85 * 0.27530, "T = 1.400 s (0.1·N by 2.7.4.2, in place of 2.000 s), A = 0.275, λ = 0.85"),
        (3, 40.0, 40.0, 0.85 * 0.03, "T = 40.000 s (Eq. 2.11), A = 0.019 raised to 0.10·A0 = 0.030, λ = 0.85"),
    ],
)
def test_equivalent_load_of_7_5_1_1_and_its_working(storeys, period, used, coefficient, working):
    load = linear.equivalent_load(ZoneSpectrum(2, "Z2"), Sway(500, 20, storeys, period, True, ()))
    assert (load.period, load.base_shear) == pytest.approx((used, coefficient * 500 * 9.81), rel=1e-4)
    assert load.working == working


@pytest.mark.parametrize(("stability", "satisfied"), [(0.12, True), (0.121, False)])
def test_eq_2_20_is_a_limit_and_never_a_factor(stability, satisfied):
    factor, condition = linear.second_order(stability, "storey 1")
    assert (factor, condition.satisfied) == (1, satisfied)


@pytest.mark.parametrize(("fc", "k1"), [(16, 0.85), (25, 0.85), (35, 0.79), (50, 0.70), (60, 0.70)])  # TS 500
def test_balanced_ratio(fc, k1):
    # The neutral axis is at 0.003/(0.003 + 0.0021) of the depth, and the block's stress is 0.85·fc.
    assert linear_limits.balanced_ratio(fc * 1e3, 420e3) == pytest.approx(0.85 * fc * k1 * (30 / 51) / 420)


def test_table_7_3_is_read_row_by_row():
    # Confined at 0.175, a quarter of the way from (3, 6, 8) to (2, 4, 6); and above 0.7, where every limit is 1.
    found = linear_limits.column_limits(np.array([0.175, 0.71]), np.array([True, True]), np.array([0.3, 0.3]))
    assert found == pytest.approx(np.array([[2.75, 5.5, 7.5], [1, 1, 1]]))
