"""The clauses on precast buildings, each against a figure worked from its text."""

import numpy as np
import pytest

from regulation import get_edition
from regulation.storey_rules import StoreyDamage
from regulation.terms import MappedSite, Site, Zone, ZonedSite

SITE = Site(MappedSite("ZB", {"DD-2": (1.0, 0.45)}), ZonedSite(1, "Z2"))


@pytest.mark.parametrize(
    ("code", "knowledge", "area", "cores"),
    [
        ("tbdy2018", "comprehensive", 1000, 5),  # 15.2.9
        ("tbdy2018", "comprehensive", 6100, 11),
        ("tbdy2018", "limited", 6100, 3),  # 15.2.8
        ("dbybhy2007", "comprehensive", 1000, 9),  # 7.2.12
        ("dbybhy2007", "comprehensive", 6100, 13),
        ("dbybhy2007", "moderate", 8000, 10),  # 7.2.11: half of 8000/400
    ],
)
def test_cores_needed(code, knowledge, area, cores):
    assert get_edition(code).precast.cores_needed(knowledge, [area]) == cores


@pytest.mark.parametrize("code", ["tbdy2018", "dbybhy2007"])
@pytest.mark.parametrize(("specified", "strength"), [(30e3, 30e3), (40e3, 32e3)])
def test_the_strength_is_the_lesser_of_the_mean_and_the_drawings(code, specified, strength):
    assert get_edition(code).precast.concrete_strength([28e3, 32e3, 36e3], specified, "comprehensive") == strength


@pytest.mark.parametrize(
    ("code", "period", "welded", "coefficient"),
    [
        ("tbdy2018", 1.0, True, 2 * 0.36 / 3),  # SD1 = 0.36
        ("tbdy2018", 0.2, False, 2 * 0.9 / 2.5),  # SDS = 0.9, TB = 0.4, Ra = 2 + 1 · 0.2/0.4
        ("dbybhy2007", 0.3, True, 2 * 1.0 / 3),  # A = 0.4 · 2.5
        ("dbybhy2007", 0.3, False, 1.5 * 1.0 / 3),
    ],
)
def test_connection_coefficient(code, period, welded, coefficient):
    edition = get_edition(code)
    spectrum = edition.spectra.spectrum(SITE, edition.spectra.DEFAULT_HAZARD)
    assert edition.precast.connection_coefficient(spectrum, period, welded) == pytest.approx(coefficient)


@pytest.mark.parametrize(
    ("group", "zone", "level"),
    [("beams", 1, 0), ("beams", 2, 1), ("verticals", 2, 1), ("beams", 3, 2)],
)
def test_one_member_in_ten_is_excused_only_where_the_code_allows_exceptions(group, zone, level):
    # 15.8.3, 15.8.4(a) and 15.8.5(a) deny theirs to steel and precast buildings; 7.7 of 2007 has no such words.
    zones = {"beams": np.zeros(10, int), "verticals": np.zeros((10, 2), int)}
    zones[group].flat[0] = zone

    def holds(code, system):
        edition = get_edition(code)
        storey = StoreyDamage(**zones, shears=np.ones(10), others=np.zeros(0, int), is_top=True, system=system)
        checks = edition.performance.storey_checks(storey, Zone.SIGNIFICANT)
        return all(check.satisfied for check in checks if check.level == edition.performance_levels[level])

    assert [holds("tbdy2018", system) for system in ("concrete", "precast", "steel")] == [True, False, False]
    assert holds("dbybhy2007", "precast")
