"""Each threshold of 15.8.3 to 15.8.5 from both sides; these also test `regulation.storey_rules`."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from regulation.storey_rules import StoreyDamage
from regulation.tbdy2018.performance import storey_checks
from regulation.terms import Zone

L, S, A, C = Zone
LEVELS = ("SH", "KH", "GO", "collapse")


def storey(
    beams: Sequence[Zone] = (),
    columns: Sequence[tuple[Zone, Zone, float]] = ((L, L, 1),),
    joints: Sequence[Zone] = (),
    top: bool = False,
) -> StoreyDamage:
    """A column is its zones at the bottom and the top, and its shear."""
    table = np.array(columns, dtype=float).reshape(-1, 3)
    return StoreyDamage(np.array(beams, int), table[:, :2].astype(int), table[:, 2], np.array(joints, int), top)


def failed_levels(damage: StoreyDamage, both_ends: Zone = S) -> set[str]:
    return {check.level for check in storey_checks(damage, both_ends) if not check.satisfied}


def level(damage: StoreyDamage, both_ends: Zone = S) -> str:
    return next(name for name in LEVELS if name not in failed_levels(damage, both_ends))


@pytest.mark.parametrize(
    ("zone", "percent", "expected"),
    [
        (S, 20, "SH"),  # 15.8.3: at most 20 %
        (S, 21, "KH"),
        (S, 100, "KH"),
        (A, 1, "KH"),
        (A, 35, "KH"),  # 15.8.4(a): at most 35 %
        (A, 36, "GO"),
        (A, 100, "GO"),
        (C, 1, "GO"),
        (C, 20, "GO"),  # 15.8.5(a): at most 20 %
        (C, 21, "collapse"),
    ],
)
def test_share_of_the_beams(zone: Zone, percent: int, expected: str) -> None:
    assert level(storey(beams=[zone] * percent + [L] * (100 - percent))) == expected


@pytest.mark.parametrize(
    ("ends", "percent", "top", "expected"),
    [
        ((L, L), 50, False, "SH"),
        ((L, S), 0, False, "KH"),  # 15.8.3 allows no damaged column, however little it carries
        ((S, L), 99, False, "KH"),
        ((A, L), 19.9, False, "KH"),  # 15.8.4(b): under 20 %
        ((A, L), 20, False, "GO"),
        ((L, A), 40, True, "KH"),  # at most 40 % in the top storey
        ((L, A), 40.1, True, "GO"),
        ((A, L), 99, False, "GO"),
        ((S, S), 30, False, "KH"),  # 15.8.4(c) and 15.8.5(b): at most 30 %, in any storey
        ((S, S), 30.1, False, "collapse"),
        ((S, S), 30.1, True, "collapse"),
        ((A, S), 30, False, "GO"),
        ((A, S), 30.1, False, "collapse"),
        ((L, C), 0, True, "collapse"),  # 15.8.5(b) allows no column in the collapse zone
    ],
)
@pytest.mark.parametrize("sign", [1, -1])
def test_share_of_the_storey_shear(
    ends: tuple[Zone, Zone], percent: float, top: bool, expected: str, sign: int
) -> None:
    columns = [(*ends, sign * percent), (L, L, sign * (100 - percent))]
    assert level(storey(columns=columns, top=top)) == expected


@pytest.mark.parametrize(
    ("ends", "percent", "expected"),
    [((S, S), 99, "KH"), ((A, S), 99, "GO"), ((A, A), 30, "GO"), ((A, A), 31, "collapse")],
)
def test_the_other_reading_of_both_ends(ends: tuple[Zone, Zone], percent: float, expected: str) -> None:
    assert level(storey(columns=[(*ends, percent), (L, L, 100 - percent)]), both_ends=A) == expected


def test_strong_columns_are_exempt_from_the_both_ends_rule_only() -> None:
    exempt = np.array([True, False])
    assert level(replace(storey(columns=[(S, S, 70), (S, S, 30)]), exempt=exempt)) == "KH"
    assert level(replace(storey(columns=[(S, S, 69), (S, S, 31)]), exempt=exempt)) == "collapse"
    assert level(replace(storey(columns=[(A, A, 70), (L, L, 30)]), exempt=exempt)) == "GO"


@pytest.mark.parametrize(("zone", "expected"), list(zip(Zone, LEVELS, strict=True)))
def test_one_joint_decides(zone: Zone, expected: str) -> None:
    assert level(storey(joints=[L] * 99 + [zone])) == expected


def test_a_storey_with_no_shear_is_judged_by_count() -> None:
    assert level(storey(columns=[(A, L, 0), (L, L, 0)])) == "GO"


def test_rounding_does_not_cross_a_threshold() -> None:
    assert level(storey(columns=[(S, S, 0.1), (S, S, 0.2), (L, L, 0.7)])) == "KH"  # 0.1 + 0.2 > 0.3
    assert level(storey(columns=[(A, L, 0.3), (L, L, 1.2)])) == "GO"  # 0.3/1.5 < 0.2


def test_a_failed_rule_gives_its_clause_members_and_share() -> None:
    checks = storey_checks(storey(columns=[(L, L, 50), (A, L, 15), (S, L, 25), (L, A, 10)]), S)
    (failed,) = (check for check in checks if check.level == "KH" and not check.satisfied)
    assert (failed.clause, failed.group, list(failed.members)) == ("15.8.4(b)", "verticals", [1, 3])
    assert (failed.value, failed.limit) == (0.25, 0.20)


zones = st.sampled_from([L, L, L, L, S, S, A, C])
columns = st.tuples(zones, zones, st.floats(0, 100))


@settings(derandomize=True, deadline=None, database=None)
@given(st.lists(zones, min_size=1, max_size=8), st.lists(columns, min_size=1, max_size=6), st.booleans())
def test_levels_nest_and_more_damage_never_helps(
    beams: list[Zone], verticals: list[tuple[Zone, Zone, float]], top: bool
) -> None:
    damage = storey(beams, verticals, top=top)
    failed = failed_levels(damage)
    assert failed == set(LEVELS[: len(failed)])
    assert failed <= failed_levels(replace(damage, beams=np.minimum(damage.beams + 1, C)))
    assert failed <= failed_levels(replace(damage, verticals=np.minimum(damage.verticals + np.array([1, 0]), C)))


@pytest.mark.parametrize(("zone", "expected"), [(S, "SH"), (A, "KH"), (C, "GO")])
def test_a_beam_across_the_earthquake_is_in_no_share_but_in_every_ban(zone: Zone, expected: str) -> None:
    # Half the beams are damaged, which every share forbids. 15.8.3 allows none past A, and 15.8.4(c) none in C.
    damage = replace(storey([L, zone]), resisting=np.array([True, False]))
    assert level(damage) == expected
    assert level(replace(damage, system="steel")) == {S: "KH", A: "GO", C: "collapse"}[zone]


def test_both_ends_are_judged_in_the_plane_of_the_earthquake() -> None:
    damage = storey(columns=[(S, S, 1)])
    assert level(damage) == "collapse"  # 15.8.5(b)
    assert level(replace(damage, in_plane=np.array([[S, L]]))) == "KH"
