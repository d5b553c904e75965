"""Braces against Table 5C.4 by hand, and what they put on beams and concrete columns. The bay is 4 m by 3 m."""

import math

import pytest

from model_builders.structures import frame_of
from tests.checks.made_up import KNOWN, ZONES, building, holds, judged, pick, row, table
from tests.steel.frames import profile, steel

FY, E, BRACE = 275e3, 2e8, "A1-B1 up"
PIPE = profile("CHS219.1x8")
BARS = 4 * math.pi * 20**2 / 4


def buckling(section, length):
    """E3-2."""
    return section.area * FY * 0.658 ** (FY * (length / min(section.gyration_radii)) ** 2 / (math.pi**2 * E))


def concrete(section="CHS219.1x8", **entry):
    braces = [{"along": "all", "section": "X", "pattern": "diagonal-up"} | entry]
    return frame_of(building({"braces": braces}, x=(0, 4), sections={"X": steel(section)}))


def of_steel(pattern, storeys=1):
    storey = {"beams": [{"along": "all", "section": "K", "pinned": "both"}]}
    braced = storey | {"braces": [{"along": "all", "section": "X", "pattern": pattern}]}
    sections = {"S": steel("HEB200"), "K": steel("HEB200"), "X": steel("CHS219.1x8")}
    return frame_of(building(*[storey] * (storeys - 1), braced, x=(0, 4), sections=sections, system="steel"))


@pytest.mark.parametrize(
    ("new", "times", "zone"), [(False, 0.49, 0), (False, 0.51, 1), (False, 7.1, 2), (True, 8.9, 2), (True, 9.1, 3)]
)
def test_a_stretched_pipe_has_half_seven_and_nine_yield_deformations(new, times, zone):
    at_yield, factor = FY * 5 / E, 1 if new else KNOWN  # Eq. 5C.6
    found = row(concrete(new=new), BRACE, "span", {"force": 900, "stretch": at_yield * (1 + factor * times)})
    holds(found, zone=ZONES[zone], utilisation=times / 9, knowledge_factor=factor, brittle=False, may_yield="yes")
    holds(found, yield_deformation_m=at_yield, deformation_limit_KH_m=7 * factor * at_yield, N_kN=-900, fy_MPa=275)
    assert ("yields_under_gravity" in found) == new and not found.get("yields_under_gravity")


@pytest.mark.parametrize(("times", "zone"), [(-0.5, 0), (4.9, 1), (5.1, 2), (7.1, 3)])
def test_a_stocky_pipe_shortens_by_half_five_and_seven_buckling_deformations(times, zone):
    at_yield = buckling(PIPE, 2.5) * 5 / (E * PIPE.area)  # Eq. 5C.5; KL/i = 33, under 2.1·√(E/Fy) = 57
    found = row(concrete(length_factor=0.5), BRACE, "span", {"stretch": -at_yield * (1 + KNOWN * times)})
    holds(found, zone=ZONES[zone], utilisation=max(times, 0) / 7, yield_deformation_m=at_yield)


@pytest.mark.parametrize("used", [0.99, 1.01, 2])
def test_a_brace_of_no_class_may_not_yield(used):
    found = row(concrete("HEA300"), BRACE, "span", {"stretch": used * KNOWN * FY * 5 / E})
    holds(found, brittle=used > 1, failure="local buckling" if used > 1 else "", utilisation=used, may_yield="no")
    holds(found, zone_if_strengthened="limited")


def test_a_brace_has_a_rule_of_its_own_and_is_no_beam():
    judgement = judged(concrete(), {BRACE: {"stretch": FY * 5 / E * (1 + KNOWN * 8)}})
    assert judgement.performance == "GO"
    assert {(one.measure.split()[2], one.members) for one in judgement.checks if one.members} == {("braces", (BRACE,))}


@pytest.mark.parametrize("used", [0.99, 1.01])
@pytest.mark.parametrize(
    ("force", "strength", "failure"),
    [
        ("compression", (0.85 * 25 * (500 * 300 - BARS) + 420 * BARS) / 1000, "axial crushing"),
        ("tension", 420 * BARS / 1000, "axial tension"),
    ],
)
def test_a_concrete_column_beside_a_brace_is_held_to_its_peak_forces(force, strength, failure, used):
    found = row(concrete(), "B1", "top", {force: used * KNOWN * strength})
    holds(found, brittle=used > 1, failure=failure if used > 1 else "", T_capacity_kN=KNOWN * 420 * BARS / 1000)
    assert (found["clause"] == "15.4.9") == (used > 1)


@pytest.mark.parametrize(
    ("force", "stretch", "greatest"),
    [
        (300, 0.001, 300),
        (-100, -0.002, E * PIPE.area * 0.002 / 5),  # it has been elastic up to here
        (-100, -0.05, 1.14 * buckling(PIPE, 5)),  # it has buckled on the way (Eq. 9.16)
    ],
)
def test_the_beams_over_and_under_a_brace_take_its_greatest_level_force(force, stretch, greatest):
    members = table(of_steel("diagonal-up", storeys=2), {BRACE: {"force": force, "stretch": stretch}})
    for storey in "ab":
        holds(pick(members, "A1-B1", "span", storey=storey), N_kN=0.8 * greatest, T_kN=0.8 * greatest)
    holds(pick(members, "A1", "top"), N_kN=0)


def test_the_two_halves_of_a_chevron_s_beam_share_the_force_of_its_braces():
    given = {BRACE: {"force": 300, "stretch": 0.002}, "A1-B1 down": {"force": -200, "stretch": -1e-5}}
    holds(pick(table(of_steel("chevron"), given), "A1-B1", "span"), N_kN=(300 + 200) * 2 / math.hypot(2, 3) / 2)


def test_a_beam_takes_the_present_force_of_a_pair_whose_buckling_would_relieve_it():
    given = {BRACE: {"force": -300, "stretch": -1e-5}, "A1-B1 down": {"force": -100, "stretch": -0.001}}
    elastic = E * PIPE.area * 0.001 / math.hypot(2, 3)  # 294 kN, which left 6 kN between the legs
    assert abs(300 - elastic) < 200
    holds(pick(table(of_steel("chevron"), given), "A1-B1", "span"), N_kN=(300 - 100) * 2 / math.hypot(2, 3) / 2)
