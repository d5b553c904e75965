"""A few of the laboratory tests; `python -m benchmarks.verification` runs them all."""

import numpy as np
import pandas as pd
import pytest

from benchmarks.verification.columns import analyse_columns, column_file, peak_up_to, read_columns
from benchmarks.verification.pavia import push_pavia
from benchmarks.verification.tables import count_unconservative
from benchmarks.verification.walls import analyse_walls, read_walls
from model_builders import make_building
from model_builders.named_section import named_section
from tests.buildings import needs_data


@needs_data
def test_specimens_have_the_steel_that_the_database_lists():
    for test in read_columns().iloc[::8].itertuples():
        section = named_section(make_building(column_file(test)), "S")
        assert section.bar_area / section.outline.area == pytest.approx(test.rho_long, rel=0.03)


@needs_data
@pytest.mark.parametrize("computed_by", ["section", "hinge", "fiber"])
def test_flexural_columns_reach_their_measured_moment(computed_by, first_flexural_columns):
    # The aim is a mean of 1.00 to 1.20 with a CoV of 0.12; one test may lie two deviations outside that.
    ratios = first_flexural_columns.peak_moment_kNm / first_flexural_columns[f"{computed_by}_moment"]
    assert len(ratios) == 5
    assert ratios.between(1.00 * 0.76, 1.20 * 1.24).all()
    assert 1.00 <= ratios.mean() <= 1.20


@pytest.fixture(scope="module")
def first_flexural_columns(workers):
    """The first of each of the first five series, so that none is picked by its result."""
    tests = read_columns().query("failure_mode == 'flexure' and fc_MPa <= 50").dropna(subset="peak_moment_kNm")
    return analyse_columns(tests.groupby(tests.specimen.str.split(",").str[0]).head(1).head(5), workers)


@needs_data
def test_the_stockiest_columns_that_failed_in_shear_are_brittle(workers):
    # Observed, with a shear span of one depth.
    found = analyse_columns(read_columns().query("failure_mode == 'shear' and shear_span_mm == h_mm"), workers)
    assert list(found.hinge_brittle) == [True] * 3


@needs_data
def test_slender_walls_reach_their_measured_force():
    # Dazio et al. (2009): six walls that failed in flexure, held to the range that the columns' mean is.
    walls = analyse_walls(read_walls().query("author == 'Dazio et al. (2009)'"))
    assert list(walls.flexure < walls.shear) == [True] * 6
    assert (walls.measured / walls.strength).between(1.00, 1.20).all()


def test_the_pavia_frame_has_the_strength_of_its_ground_storey(workers):
    # By hand: three Ø8 yield at 52 kN on a lever of 0.144 m, and the mean axial force of 50 kN acts on 0.091 m, so a
    # column has 12 kNm. Eight hinges over the whole 2 m, less 3 kN of P-Δ, give 45 kN. Over the clear 1.67 m, with
    # 15 % of hardening, they give 66 kN. The test reached 52 kN.
    for curve in push_pavia(workers).values():
        assert curve.reached
        assert 45 < curve.base_shear_kN.max() < 66


def test_a_lower_bound_under_the_limit_is_unknown():
    capacity, seen = pd.Series([1, 1, 3, 3, 1]), pd.Series([True, False, True, False, False])
    assert count_unconservative(capacity, 2, seen) == (1, 2, 2)


@pytest.mark.parametrize(("limit", "peak"), [(0.5, 5), (1.5, 10), (9, 10)])
def test_the_peak_is_taken_up_to_the_limit(limit, peak):
    assert peak_up_to(limit, np.array([0, 1, 2]), np.array([0, 10, 4])) == peak
