"""The short clauses of DBYBHY 2007, as the rest of the program reaches them. Each value is typed from its clause."""

from dataclasses import replace

import numpy as np
import pytest

from regulation import get_edition
from regulation.storey_rules import StoreyDamage
from regulation.terms import Panel, Regularity, Site, Web, Zone, ZonedSite

EDITION = get_edition("dbybhy2007")
SITE = Site(zoned=ZonedSite(3, "Z2"))
REGULAR = Regularity(12, 4, 1.0, 1.1, 0, 0, 1, 1, 0, 0, 5, 0)


def test_what_the_code_fixes():
    assert EDITION.limits.SQUAT_WALL_RATIO == 2  # 7.6.4.1
    assert EDITION.fixed_options == {"vertical_earthquake": False, "both_ends_zone": "significant"}  # 7.4.3, 7.7.3(c)
    assert EDITION.stiffness.NEEDS_AXIAL_LOAD  # 7.4.13
    assert not EDITION.conditions.needs_record_demand(SITE, softens=True)  # annex 7C has no exception


def test_ground_motions_of_2_9():
    rules = EDITION.record_rules
    assert (rules.least_count, rules.count_for_mean) == (3, 7)  # 2.9.3
    assert (rules.duration_seconds, rules.duration_periods) == (15, 5)  # 2.9.1(a)
    assert rules.zero_period_share == 1  # 2.9.1(b)
    assert (rules.period_factors, rules.single_share) == ((0.2, 2), 0.9)  # 2.9.1(c)
    assert rules.accepts_artificial


@pytest.mark.parametrize(
    ("zone", "soil", "a0", "rise", "corner"),
    [
        (1, "Z1", 0.40, 0.10, 0.30),
        (2, "Z2", 0.30, 0.15, 0.40),
        (3, "Z3", 0.20, 0.15, 0.60),
        (4, "Z4", 0.10, 0.20, 0.90),
    ],
)
def test_tables_2_2_and_2_4(zone, soil, a0, rise, corner):
    spectrum = EDITION.spectra.spectrum(Site(zoned=ZonedSite(zone, soil)), "2%")
    assert spectrum.parameters == {"A0": a0, "I": 1, "factor": 1.5, "TA": rise, "TB": corner}  # 7.4.2, 7.8.1
    assert spectrum.corner_period == corner
    assert spectrum.acceleration(0.9 * corner) == pytest.approx(1.5 * 2.5 * a0)


@pytest.mark.parametrize(
    ("members", "on_cantilevers", "walls", "clauses"),
    [(3, 2, 1, {"(a)", "(c), (d)"}), (4, 2, 1, {"(a)", "(b)", "(c), (d)"}), (1, 0, 0, {"(b)"})],
)
def test_the_discontinuous_members_left_over_are_columns_on_beams(members, on_cantilevers, walls, clauses):
    regularity = replace(
        REGULAR, discontinuous_members=members, columns_on_cantilevers=on_cantilevers, discontinuous_walls=walls
    )
    found = EDITION.conditions.model_conditions(SITE, "office", regularity)
    assert {one.clause for one in found if not one.satisfied} == {f"2.3.2.4{letters}" for letters in clauses}


def test_the_concrete_counts_in_shear_only_where_it_is_kept():
    # V_c = 0.8·0.65·1750·0.3·0.46 (TS 500)
    web = Web(0.3, 0.46, 0.15, 0.0, 25e3, 0.002, 420e3)
    assert EDITION.shear.shear_strength(web, np.zeros(2), np.array([1.0, 0.0]))[0] == pytest.approx([125.58, 0])


@pytest.mark.parametrize(("confined", "factor"), [(True, 0.60), (False, 0.45)])
def test_eq_3_12_and_3_13(confined, factor):
    assert EDITION.shear.joint_strength(0.3, 0.5, 16e3, confined) == pytest.approx(factor * 2400)


@pytest.mark.parametrize(("masonry", "mpa"), [("hollow-brick", 1.0), ("solid-brick", 2.0), ("aerated-concrete", 1.5)])
def test_a_heavy_mesh_takes_an_infill_to_the_cap_of_eq_7f_4(masonry, mpa):
    # Eq. 7F.5 gives f, and E = 1000 MPa to all. The diagonal is 5 m (Eq. 7F.3).
    strut = EDITION.infills.strut(Panel(masonry, 0.2, 4.0, 3.0, 3.5, 40_000, mesh_ratio=0.003, mesh_strength=435e3))
    assert strut.shear_strength == pytest.approx(0.22 * 0.8 * mpa * 1e3)
    assert strut.stiffness == pytest.approx(strut.width * 0.2 * 1e6 / 5)


@pytest.mark.parametrize(("axial", "factor"), [(0.10, 0.40), (0.13, 0.44), (0.37, 0.76), (0.40, 0.80)])
def test_stiffness_of_7_4_13(axial, factor):
    assert EDITION.stiffness.stiffness_factors("column", axial) == pytest.approx((factor, 1))


@pytest.mark.parametrize(
    ("group", "zone", "missed"),
    [
        ("beams", Zone.ADVANCED, {"HK"}),  # 7.7.2 lets beams into the significant zone alone
        ("beams", Zone.COLLAPSE, {"HK", "CG"}),  # and 7.7.3(a) into the advanced zone
        *((group, Zone.SIGNIFICANT, {"HK"}) for group in ("others", "infills")),
        *((group, Zone.ADVANCED, {"HK", "CG"}) for group in ("others", "infills")),  # 7.7.3(c)
        *((group, Zone.COLLAPSE, {"HK", "CG", "GO"}) for group in ("others", "infills", "verticals")),  # 7.7.4(b)
    ],
)
def test_one_damaged_member_in_a_hundred(group, zone, missed):
    zones = {name: np.zeros(100, int) for name in ("beams", "others", "infills")}
    zones["verticals"] = np.zeros((100, 2), int)
    zones[group].flat[0] = zone
    checks = EDITION.performance.storey_checks(
        StoreyDamage(**zones, shears=np.ones(100), is_top=False), Zone.SIGNIFICANT
    )
    assert {check.level for check in checks if not check.satisfied} == missed
