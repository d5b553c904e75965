"""Each way in which DBYBHY 2007 differs from TBDY 2018. The expected values are the clauses', or worked from them."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from regulation import RegulationError, get_edition
from regulation.materials import Detailing
from regulation.storey_rules import StoreyDamage
from regulation.terms import LoadFactors, Panel, PushFacts, Regularity, Site, Web, Zone, ZonedSite

OLD, NEW = get_edition("dbybhy2007"), get_edition("tbdy2018")
SITE = Site(zoned=ZonedSite(1, "Z3"))
REGULAR = Regularity(12, 4, 1.0, 1.1, 0, 0, 1, 1, 0, 0, 5, 0)


@pytest.mark.parametrize(
    ("zone", "soil", "hazard", "period", "sae"),
    [  # Eq. 2.1 and 2.2, Tables 2.2 and 2.4, 7.8.1
        (1, "Z1", "10%", 0.0, 0.40),
        (1, "Z1", "10%", 0.05, 0.70),
        (1, "Z1", "10%", 0.6, 0.5743),
        (2, "Z2", "10%", 0.075, 0.525),
        (2, "Z2", "10%", 0.8, 0.4308),
        (3, "Z3", "50%", 0.6, 0.25),
        (3, "Z3", "2%", 1.2, 0.4308),
        (4, "Z4", "10%", 0.1, 0.175),
        (4, "Z4", "10%", 9.0, 0.03962),  # no long-period corner
    ],
)
def test_spectrum(zone, soil, hazard, period, sae):
    assert OLD.spectra.spectrum(Site(zoned=ZonedSite(zone, soil)), hazard).acceleration(period) == pytest.approx(
        sae, rel=1e-3
    )


@pytest.mark.parametrize("text", ["10%", "10", "%10", " 10 % ", "10%/50", "10in50", "10%/50yr", "475"])
def test_spellings_of_a_level(text):
    assert OLD.spectra.hazard_name(text) == "10%"


@pytest.mark.parametrize("text", ["DD-2", "5%", "", "10/75"])
def test_an_unknown_level_is_refused_with_the_known_ones(text):
    with pytest.raises(RegulationError, match="50%, 10%, 2%"):
        OLD.spectra.spectrum(SITE, text)


@pytest.mark.parametrize(
    ("use", "targets", "limited"),
    [  # Table 7.7 and 7.2.2.1
        ("hospital", {"10%": "HK", "2%": "CG"}, False),
        ("school", {"10%": "HK", "2%": "CG"}, False),
        ("cinema", {"50%": "HK", "10%": "CG"}, True),
        ("hazardous", {"10%": "HK", "2%": "GO"}, True),
        ("hotel", {"10%": "CG"}, True),
    ],
)
def test_targets_and_knowledge(use, targets, limited):
    assert {target.hazard: target.performance for target in OLD.classes.targets(SITE, use, 100)} == targets
    assert [OLD.classes.knowledge_factor(level, use) for level in ("moderate", "comprehensive")] == [
        0.9,
        1.0,
    ]  # Table 7.1
    if limited:
        assert OLD.classes.knowledge_factor("limited", use) == 0.75
    else:
        with pytest.raises(RegulationError, match=r"7\.2\.2\.1"):
            OLD.classes.knowledge_factor("limited", use)


def test_loads():
    # Table 2.7 has garages at 0.60, and Table 4.3 at 0.30. 7.4.3: gravity is the mass, with 30 % of the snow.
    assert (OLD.loads.mass_factors("car-park").live, NEW.loads.mass_factors("car-park").live) == (0.6, 0.3)
    assert [OLD.loads.mass_factors(use).live for use in ("warehouse", "school", "hospital")] == [0.8, 0.6, 0.3]
    assert OLD.loads.gravity_factors("office", OLD.spectra.spectrum(SITE, "2%")) == LoadFactors(1.0, 0.3, 0.3)


def test_cores():
    # Mean 16 and deviation √(88/3) = 5.416. 2018 would drop the 8 and give 17.5; 2007 drops none.
    cores = [8e3, 18e3, 18e3, 20e3]
    assert OLD.materials.concrete_strength(cores, "limited") == 8e3
    for level in ("moderate", "comprehensive"):
        assert OLD.materials.concrete_strength(cores, level) == pytest.approx(10_584, abs=1)


@pytest.mark.parametrize(
    ("edition", "knowledge", "areas", "needed"),
    [
        (OLD, "limited", [900] * 4, 8),  # 7.2.4.3
        (OLD, "moderate", [100] * 2, 9),  # 7.2.5.3
        (OLD, "moderate", [100] * 4, 12),
        (OLD, "moderate", [1600] * 3, 12),
        (OLD, "comprehensive", [1600] * 3, 24),  # 7.2.6.3
        (NEW, "limited", [900] * 4, 12),  # 15.2.4.3
        (NEW, "comprehensive", [100] * 2, 9),  # 15.2.5.3
        (NEW, "comprehensive", [100] * 5, 11),
        (NEW, "comprehensive", [1600] * 3, 12),
    ],
)
def test_cores_needed(edition, knowledge, areas, needed):
    assert edition.materials.cores_needed(knowledge, areas) == needed


@pytest.mark.parametrize(
    ("grade", "row"), [("S220", (220e3, 275e3, 0.011, 0.16)), ("S420", (420e3, 550e3, 0.008, 0.10))]
)
def test_steel_table_of_annex_7b(grade, row):
    steel = OLD.materials.steel(grade, None, None, None)
    found = steel.yield_strength, steel.ultimate_strength, steel.hardening_strain, steel.ultimate_strain
    assert found == pytest.approx(row)
    assert OLD.limits.demand_factor(steel) == 1  # 15.7.1.2 has no forerunner, and nor has 15.7.1.4
    assert OLD.limits.shear_limit_factor(np.array([2.0])) == 1


def test_concrete_of_annex_7b(ties):
    # ke = 0.391667/0.98, fe = 0.39966·0.005·420 = 0.8393 MPa, λc = 1.2645; εcu = 0.004 + 1.4·0.01·420·0.08/25.29.
    core = OLD.materials.concrete(20e3, ties)
    assert (core.strength, core.crushing_strain) == pytest.approx((25_290, 0.0226), rel=1e-3)
    assert core.stress(np.array([0.025])) == 0
    assert OLD.materials.concrete(20e3, None).crushing_strain == 0.004  # 7B.1(b)


def test_constants():
    assert (OLD.stiffness.WALL_ASPECT, OLD.materials.NOMINAL_STRAINS, OLD.loads.ORTHOGONAL_SHARE) == (
        7,
        (0.003, 0.01),
        0,
    )  # 3.6.1.1, 7.4


@pytest.mark.parametrize(
    ("kind", "axial", "factor"),
    [("beam", 0.5, 0.4), ("coupling-beam", 0, 0.4), ("column", -0.1, 0.4), ("column", 0.25, 0.6), ("wall", 0.6, 0.8)],
)
def test_stiffness(kind, axial, factor):
    assert OLD.stiffness.stiffness_factors(kind, axial) == pytest.approx((factor, 1.0))  # 7.4.13


@pytest.mark.parametrize(
    ("kind", "sides", "axial", "required"),
    [  # fc/fyw = 30/420. A Ø8 hoop gives 100.53·(1/300 + 1/500)/s = 0.53617/s.
        ("column", (0.34, 0.54), 0.3, 0.010714),  # Ac/Ack = 1.161, so 2·0.075·fc/fyw
        ("column", (0.34, 0.54), 0.2, 0.007143),  # two thirds (3.3.4.1d)
        ("column", (0.40, 0.60), 0.3, 0.022201),  # Ac/Ack = 1.518, so 2·0.30·0.518·fc/fyw
        ("wall", (0.54, 0.34), 0.3, 0.007143),  # 3.6.5.2(b)
        ("beam", (0.34, 0.54), 0.0, 0.004189),  # s = 8·16 mm (3.4.4)
        ("beam", (0.34, 0.40), 0.0, 0.005362),  # s = h/4
    ],
)
def test_limits_follow_the_ties_required(ties, kind, sides, axial, required):
    found = OLD.limits.core_limits(
        30e3, replace(ties, detailing=Detailing(kind, sides, 0.01, 0.016)), np.array([axial])
    )
    assert found.basis["rho_sm"] == pytest.approx([required], rel=1e-3)
    share = min(1, 0.010 / required)
    assert found.strains[0, 1:] == pytest.approx([0.0035 + 0.01 * share, 0.004 + 0.014 * share], rel=1e-3)


def test_a_spiral_is_measured_by_its_own_equation(ties):
    # Eq. 3.2: Ac/Ack = (500/450)² = 1.235 and 0.45·0.235 < 0.12, so 0.12·30/420.
    detailing = Detailing("column", (0.5, 0.5), 0.01, 0.016)
    spiral = replace(ties, width=0.44, depth=0.44, circular=True, spiral=True, detailing=detailing)
    assert OLD.limits.core_limits(30e3, spiral, np.array([0.3])).basis["rho_sm"] == pytest.approx([0.008571], rel=1e-3)


def test_ties_with_90_degree_hooks_do_not_count(ties, s420):
    open_ties = replace(ties, seismic_hooks=False, detailing=Detailing("column", (0.34, 0.54), 0.01, 0.016))
    limits = OLD.limits.strain_limits(20e3, open_ties, s420)
    assert limits == OLD.limits.strain_limits(20e3, None, s420)
    assert (limits.edge[0], limits.core[1:], limits.steel) == (0.0035, (0.0035, 0.004), (0.01, 0.04, 0.06))


def test_shear_of_a_wall_is_that_of_ts500():
    # 200 × 3000 mm, fc = 25, d = 2400: Vc = 0.52·1.75·480 = 436.8; Vw = 0.0025·420·480 = 504; cap 0.22·25·480.
    web = Web(0.2, 2.4, 0.6, 0.6, 25e3, 0.0025, 420e3)
    concrete, ties, cap = OLD.shear.shear_strength(web, np.zeros(1), np.ones(1))
    assert (concrete[0], ties, cap) == pytest.approx((436.8, 504, 2640))


def test_joints():
    # Eq. 3.12 and 3.13 with 400 × 400 mm and 20 MPa.
    assert [OLD.shear.joint_strength(0.4, 0.4, 20e3, confined) for confined in (True, False)] == pytest.approx(
        [1920, 1440]
    )


@pytest.mark.parametrize(("masonry", "tau"), [("hollow-brick", 150), ("solid-brick", 250), ("aerated-concrete", 200)])
def test_infills(masonry, tau):
    # Eq. 7F.5. λ = (1e6·0.2·0.96/(4·40,000·3))^¼ = 0.7953, so a = 0.175·(3.5·λ)^−0.4·5 = 0.581 m.
    strut = OLD.infills.strut(Panel(masonry, 0.2, 4.0, 3.0, 3.5, 40_000))
    assert (strut.width, strut.stiffness) == pytest.approx((0.581, 23_240), rel=1e-3)
    assert (strut.shear_strength, strut.drift_limit) == pytest.approx((0.8 * tau, 0.0035))  # Table 7.5


def failed(edition, beams=(), verticals=((0, 0),), shears=None, walls=None, top=False, reading=Zone.SIGNIFICANT):
    storey = StoreyDamage(
        np.array(beams, dtype=int),
        np.array(verticals),
        np.ones(len(verticals)) if shears is None else np.array(shears, dtype=float),
        np.zeros(0, dtype=int),
        top,
        walls=None if walls is None else np.array(walls),
    )
    return {check.level for check in edition.performance.storey_checks(storey, reading) if not check.satisfied}


@pytest.mark.parametrize(
    ("zone", "of_100", "missed"),
    [(1, 10, ""), (1, 11, "HK"), (2, 30, "HK"), (2, 31, "HK CG"), (3, 20, "HK CG"), (3, 21, "HK CG GO")],
)
def test_shares_of_beams(zone, of_100, missed):
    assert failed(OLD, beams=[zone] * of_100 + [0] * (100 - of_100)) == set(missed.split())  # 7.7.2 to 7.7.4


@pytest.mark.parametrize(("share", "top", "safe"), [(19, 0, True), (20, 0, False), (40, 1, True), (41, 1, False)])
def test_the_share_of_shear_is_among_the_columns(share, top, safe):
    # 7.7.3(b). The wall's shear would hide the column's under 15.8.4(b).
    storey = {"verticals": [(2, 0), (0, 0), (0, 0)], "shears": [share, 100 - share, 900], "walls": [False, False, True]}
    assert ("CG" not in failed(OLD, top=top, **storey)) == safe
    assert "KH" not in failed(NEW, top=top, **storey)


def test_no_wall_may_be_in_the_advanced_zone():
    storey = {"verticals": [(2, 0), (0, 0)], "shears": [5, 95], "walls": [True, False]}
    assert (failed(OLD, **storey), failed(NEW, **storey)) == ({"HK", "CG"}, {"SH"})  # 7.7.3(c), 15.8.4(b)


@pytest.mark.parametrize("reading", [Zone.SIGNIFICANT, Zone.ADVANCED])
def test_both_ends_means_past_the_minimum_limit(reading):
    storey = {"verticals": [(1, 1), (0, 0), (1, 1)], "walls": [False, False, True], "reading": reading}
    assert failed(OLD, shears=[30, 70, 900], **storey) == {"HK"}  # 7.7.3(c), 7.7.4(b)
    assert failed(OLD, shears=[31, 69, 900], **storey) == {"HK", "CG", "GO"}


@settings(derandomize=True, max_examples=50, deadline=None)
@given(st.lists(st.tuples(st.integers(0, 3), st.integers(0, 3), st.booleans()), min_size=1, max_size=8))
def test_more_damage_never_meets_a_rule_that_less_missed(members):
    zones, walls = np.array(members)[:, :2], [member[2] for member in members]
    worse = zones.copy()
    worse[0] = np.minimum(worse[0] + 1, 3)
    assert failed(OLD, verticals=zones, walls=walls) <= failed(OLD, verticals=worse, walls=walls)


@pytest.mark.parametrize(
    ("change", "mass", "met"),
    [
        ({"storeys": 8}, 0.7, True),
        ({"storeys": 9}, 0.7, False),
        ({"torsion_ratio": 1.4}, 0.7, False),
        ({}, 0.69, False),
    ],
)
def test_conditions_of_the_pushover(change, mass, met):
    # 7.6.5.2 asks nothing of the height, of faults or of a falling curve.
    found = OLD.conditions.pushover_conditions(
        SITE, "office", replace(REGULAR, height=40, **change), [PushFacts("+X", mass, True)]
    )
    assert all(condition.satisfied for condition in found) == met


def test_irregular_floors_matter_in_zones_1_and_2():
    notched = replace(REGULAR, projection_ratio=0.21, soft_storey_ratio=math.nextafter(2, 3))
    assert [row.type for row in OLD.conditions.irregularities(notched) if row.present] == ["A3", "B2"]  # Table 2.1
    found = [OLD.conditions.model_conditions(Site(zoned=ZonedSite(zone, "Z1")), "office", notched) for zone in (2, 3)]
    assert [[condition.satisfied for condition in one] for one in found] == [[False], []]  # 2.3.2.2
