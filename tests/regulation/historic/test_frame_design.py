"""How a frame was proportioned. The clauses are those of DBYBHY 2007.

The figures of 1975 are assumed, and are typed from the table in docs/studies.md, which users rely on.
"""

import pytest

from regulation.historic import code1975, code1998, frame_design
from regulation.least_reinforcement import minimums_of


def test_factors_and_combinations_of_ts500():
    assert (frame_design.CONCRETE_FACTOR, frame_design.STEEL_FACTOR) == (1.5, 1.15)
    # 1.4G + 1.6Q, G + Q ± E and 0.9G ± E
    assert set(frame_design.COMBINATIONS) == {(1.4, 1.6, 0), (1, 1, 1), (1, 1, -1), (0.9, 0, 1), (0.9, 0, -1)}


def test_figures_of_the_clauses():
    assert frame_design.ECCENTRICITY == 0.05  # 2.7.3.1
    assert frame_design.DRIFT_LIMIT == 0.0025  # Eq. 2.19: R times it is 0.02
    assert frame_design.LEAST_COLUMN == (250, 75_000 / 250)  # 3.3.1.1
    assert frame_design.LEAST_BEAM_WIDTH == 250  # 3.4.1.1
    assert frame_design.GREATEST_COLUMN_RATIO == 0.06 / 2  # 3.3.2.2, with every bar lapped
    assert (frame_design.BOTTOM_SHARE, frame_design.GREATEST_BEAM_RATIO) == (0.5, 0.02)  # 3.4.2.3, 3.4.2.4
    assert (frame_design.STRONG_COLUMN, frame_design.HARDENING) == (1.2, 1.4)  # Eq. 3.3, 3.3.7.2


def test_the_years_end_where_the_code_of_2007_begins():
    assert (frame_design.FIRST_YEAR, frame_design.LAST_YEAR) == (1975, 2006)


@pytest.mark.parametrize(
    ("years", "code", "steel", "axial_limit", "capacity_design"),
    [((1975, 1997), code1975, "S220", 0.6, False), ((1998, 2006), code1998, "S420", 0.5, True)],  # 3.3.1.2
)
def test_rules_of_each_era(years, code, steel, axial_limit, capacity_design):
    for rules in map(frame_design.frame_rules, years):
        assert (rules.design_forces, rules.minimums) == (code.design_forces, minimums_of(years[-1]))
        assert (rules.usual_steel, rules.axial_limit, rules.capacity_design) == (steel, axial_limit, capacity_design)


@pytest.mark.parametrize(("side", "spacings"), [(270, (90, 135)), (450, (100, 200))])
def test_column_ties_of_3_3_4(side, spacings):
    assert frame_design.column_spacings(side) == spacings


@pytest.mark.parametrize(
    ("height", "bar", "spacings"), [(500, 20, (125, 230)), (500, 14, (112, 230)), (700, 20, (150, 330))]
)
def test_beam_ties_of_3_4_4_and_half_the_depth_between(height, bar, spacings):
    assert frame_design.beam_spacings(height, height - 40, bar) == spacings


@pytest.mark.parametrize(
    ("gross_over_core", "axial", "ratio"),
    [(1.4, 0.21, 0.006), (1.2, 0.21, 0.00375), (1.4, 0.20, 0.004)],  # 0.30·0.4·0.05; 0.075·0.05; two thirds
)
def test_confinement_of_eq_3_1(gross_over_core, axial, ratio):
    assert frame_design.confinement_ratio(gross_over_core, 0.05, axial) == pytest.approx(ratio)


@pytest.mark.parametrize(("force", "holds"), [(863, True), (865, False)])  # 0.45·0.15·16,000/1.25 = 864 kN
def test_joint_of_eq_3_11_and_3_13(force, holds):
    assert frame_design.joint_holds(force, 0.15, 16e3) == holds
