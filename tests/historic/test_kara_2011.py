"""The five-storey frame of Emre Kara's thesis (Sakarya University, 2011), whose figures these are, in tonnes.

Rows are soils Z1 to Z4 and columns zones 1 to 4. docs/base-shear.md lists the slips.
"""

import itertools

import numpy as np
import pytest

from assessment.studies.base_shear import rayleigh_period
from regulation.historic import DesignBasis, StoreyLoads, design_base_shears
from regulation.terms import Site, ZonedSite

STOREYS = [StoreyLoads(3, 524.53, 71.74)] * 4 + [StoreyLoads(3, 297.95, 71.74)]
PRINTED = {
    1962: [[123.62, 98.90, 74.68, 49.45], *[[139.07, 111.26, 83.44, 55.63]] * 2, [154.52, 123.62, 92.71, 61.81]],
    1968: [[123.62, 84.41, 42.20, 21.10], *[[154.52, 103.01, 51.50, 25.75]] * 2, [185.43, 123.62, 61.81, 30.90]],
    1975: [[250.32, 200.26, 150.19, 75.10]] * 4,
    1998: [[394.26, 296.63, 200.26, 100.13], [500.62, 375.48, 250.32, 125.16], *[[625.81, 469.36, 312.9, 156.45]] * 2],
    2007: [
        [287.86, 212.77, 143.93, 75.10],
        [306.64, 231.55, 156.45, 81.35],
        [506.90, 375.48, 256.58, 125.16],
        [625.81, 469.36, 312.90, 156.45],
    ],
}  # Tables 5.13, 5.12, 5.11, 5.10 and 5.9
# By hand from the thesis's own formulas: C·2575.42, and A0·2.5·(0.4/0.78)^0.8·2503.25/4.
CORRECTED = {(1962, 1, 3): 74.17, (1968, 1, 2): 82.41, (1968, 1, 3): 41.21, (1968, 1, 4): 20.60}
CORRECTED |= {(2007, 2, 1): 366.8, (2007, 2, 2): 275.1, (2007, 2, 3): 183.4, (2007, 2, 4): 91.7}
WEIGHT_SLIP = 2e-4  # its W of 2503.25 t should be 2503.68 t


def loads(soil, zone):
    site = Site(zoned=ZonedSite(zone, f"Z{soil}"))
    return design_base_shears(DesignBasis(STOREYS, 20, site, period=0.78, k_1975=1.0))


@pytest.mark.parametrize(("year", "soil", "zone"), list(itertools.product(PRINTED, (1, 2, 3, 4), (1, 2, 3, 4))))
def test_tables_of_base_shear(year, soil, zone):
    found = loads(soil, zone)[year].coefficient * (2575.42 if year < 1975 else 2503.25)  # on its own weights
    if (year, soil, zone) in CORRECTED:
        assert found == pytest.approx(CORRECTED[year, soil, zone], abs=0.05)
    elif year >= 1998:
        # It cuts A(T) to two decimals, now up and now down, and each 0.01 is W/4/100.
        assert found == pytest.approx(PRINTED[year][soil - 1][zone - 1], abs=0.01 * 2503.25 / 4)
    else:
        assert found == pytest.approx(PRINTED[year][soil - 1][zone - 1], abs=0.011)


@pytest.mark.parametrize(
    ("year", "expected"),
    # A0·S(T)·2503.25/4 without rounding, at T = 0.5335 and 0.78 s.
    [(1998, [394.8, 497.0, 625.8, 625.8]), (2007, [291.4, 366.8, 507.3, 625.8])],
)
def test_unrounded_formulas_in_zone_1(year, expected):
    assert [loads(soil, 1)[year].base_shear for soil in (1, 2, 3, 4)] == pytest.approx(expected, rel=4e-4)


def test_periods_and_weights():
    found = loads(1, 1)
    assert [found[year].period for year in (1968, 1975, 1998)] == pytest.approx([0.30, 0.30, 0.533], abs=0.002)
    assert found[1962].weight == found[1968].weight == pytest.approx(2575.42, abs=0.01)
    assert found[1975].weight == pytest.approx(2503.25, rel=WEIGHT_SLIP)


def test_percentages_of_2007_in_table_6_2_for_z4():
    found = loads(4, 1)
    shares = [100 * found[year].base_shear / found[2007].base_shear for year in (1998, 1975, 1968, 1962)]
    assert shares == pytest.approx([100.00, 40.00, 29.63, 24.69], abs=0.011)


def test_fictitious_loads_of_section_5_3():
    storeys = [StoreyLoads(3, 545.62)] * 4 + [StoreyLoads(3, 319.04)]
    found = design_base_shears(DesignBasis(storeys, 20, Site(zoned=ZonedSite(1, "Z1"))))[1998]
    shares = [1000 * force / found.base_shear for force in found.forces]
    assert shares == pytest.approx([77.37, 154.75, 232.13, 309.51, 226.24], abs=0.02)


def test_table_5_8_with_its_loads_the_right_way_up():
    # By hand: d = 2.390, 5.252, 7.634, 9.295, 9.997 mm; Σm·d² = 0.1290 and ΣF·d = 7.908, so T = 0.8025 s.
    sway = np.cumsum(1 / np.array([418_400, *[322_400] * 4]))
    masses = np.array([*[545.62] * 4, 319.04])
    period = rayleigh_period(np.minimum.outer(sway, sway), masses, np.arange(3.0, 16, 3))
    assert period == pytest.approx(0.8025, abs=5e-4)
