"""The least bars by year. From 1998 the figures are the clauses' of DBYBHY 2007.

The earlier ones are assumed, and are typed from the table in docs/assumptions.md, which users rely on.
"""

import math

import pytest

from regulation.least_reinforcement import DESIGN_LOAD_FACTORS, bars_for_moment, minimums_of


@pytest.mark.parametrize(
    ("years", "ratio", "bar", "tie", "web", "end_bars", "fck"),
    [
        ((0, 1975), 0.008, 14, 6, (0.0020, 300), "4Ø12", 14),
        ((1976, 1997), 0.010, 14, 8, (0.0020, 300), "4Ø12", 14),
        ((1998, 2020), 0.010, 16, 8, (0.0025, 250), "4Ø14", 20),  # 3.3.2.1, 3.3.4, 3.6.3.1, 3.6.5.1, 3.2.5.1
    ],
)
def test_bars_of_each_era(years, ratio, bar, tie, web, end_bars, fck):
    for least in map(minimums_of, years):
        assert (least.column_ratio, least.tie_diameter, least.wall_end_bars) == (ratio, tie, end_bars)
        assert least.column_area == math.floor(4 * math.pi * bar**2 / 4)  # rounded down, so that four bars meet it
        assert (least.web_ratio, least.web_spacing) == web
        assert least.beam_ratio(420e3) == pytest.approx(
            0.8 * (0.35 * math.sqrt(fck) / 1.5) / 365.217, rel=1e-5
        )  # Eq. 3.8


@pytest.mark.parametrize(("year", "spacing"), [(1975, 250), (1997, 200)])
def test_early_ties_have_one_spacing_all_along(year, spacing):
    least = minimums_of(year)
    assert least.column_spacings(300, 14) == least.beam_spacings(500, 460, 14) == (spacing, spacing)
    assert least.wall_end_spacing(180) == spacing


@pytest.mark.parametrize(
    ("side", "bar", "spacings"), [(300, 16, (100, 150)), (600, 16, (128, 200)), (600, 22, (150, 200))]
)
def test_column_ties_of_3_7_4_1_and_3_3_4_2(side, bar, spacings):
    assert minimums_of(1998).column_spacings(side, bar) == spacings


@pytest.mark.parametrize(
    ("height", "bar", "spacings"), [(450, 16, (150, 205)), (700, 16, (160, 330)), (700, 22, (200, 330))]
)
def test_beam_ties_of_3_8_4_and_half_the_depth_between(height, bar, spacings):
    assert minimums_of(1998).beam_spacings(height, height - 40, bar) == spacings


def test_wall_ties_of_3_6_5_2():
    assert [minimums_of(1998).wall_end_spacing(thickness) for thickness in (180, 250)] == [180, 200]


def test_bars_for_the_vertical_loads():
    assert DESIGN_LOAD_FACTORS == (1.4, 1.6, 1.6)  # TS 500
    assert bars_for_moment(90, 0.5, 230e3) == pytest.approx(0.001)  # 90e6/(0.9·500·200) = 1000 mm²
