"""The shares that the storey rules measure, counted by hand."""

from dataclasses import replace
from typing import Any

import numpy as np
import pytest
from pytest import approx

from regulation.storey_rules import RuleCheck, Rules, StoreyDamage
from regulation.terms import Zone

L, S, A, C = Zone
NONE = np.zeros(0, int)
# Three columns and two walls, which carry 0.4 and 0.1 kN.
STOREY = StoreyDamage(
    beams=np.array([L, S, A, C, A]),
    verticals=np.array([[A, S], [L, S], [L, L], [A, A], [L, L]]),
    shears=np.array([0.05, -0.15, 0.2, -0.02, 0.08]),
    others=np.array([L, A, S, L]),
    is_top=False,
    walls=np.array([False, False, False, True, True]),
)


def found(check: RuleCheck) -> tuple[list[int], Any, float, bool]:
    return check.members.tolist(), approx(check.value), check.limit, check.satisfied


def test_share_of_the_beams() -> None:
    assert found(Rules(STOREY, "KH").beams("", A, 0.6)) == ([2, 3, 4], 3 / 5, 0.6, True)
    rules = Rules(replace(STOREY, resisting=np.array([True, True, True, False, True])), "KH")
    assert found(rules.beams("", A, 0.35)) == ([2, 4], 2 / 4, 0.35, False)
    assert found(rules.beams("", A, 0.0)) == ([2, 3, 4], 3 / 5, 0, False)


@pytest.mark.parametrize(
    ("among", "members", "share"),
    [("columns and walls", [0, 1, 3], 3 / 5), ("columns", [0, 1], 2 / 3), ("walls", [3], 1 / 2)],
)
def test_share_of_the_verticals(among: Any, members: list[int], share: float) -> None:
    assert found(Rules(STOREY, "SH", among).no_vertical("", S)) == (members, share, 0, False)


def test_by_default_no_vertical_is_a_wall() -> None:
    storey = replace(STOREY, walls=None)
    assert found(Rules(storey, "SH", "walls").no_vertical("", S)) == ([], 0, 0, True)
    assert found(Rules(storey, "SH", "columns").no_vertical("", S)) == ([0, 1, 3], 3 / 5, 0, False)


def test_share_of_the_joints() -> None:
    assert found(Rules(STOREY, "SH").no_other("", S)) == ([1, 2], 2 / 4, 0, False)
    assert found(Rules(replace(STOREY, others=NONE), "SH").no_other("", S)) == ([], 0, 0, True)


def test_infills_and_braces_have_a_rule_only_where_there_are_some() -> None:
    assert Rules(STOREY, "KH").no_infill("", A) == Rules(STOREY, "KH").no_brace("", A) == []
    rules = Rules(replace(STOREY, infills=np.array([S, A, L, L]), braces=np.array([C, S, A])), "KH")
    assert [found(check) for check in rules.no_infill("", A)] == [([1], 1 / 4, 0, False)]
    assert [found(check) for check in rules.no_brace("", A)] == [([0, 2], 2 / 3, 0, False)]


@pytest.mark.parametrize(
    ("among", "members", "share", "whole"),
    [
        ("columns and walls", [0, 3], 0.07 / 0.7, "the storey shear"),  # only this one has the infills' 0.2 kN in it
        ("columns", [0], 0.05 / 0.4, "the shear in the columns"),
        ("walls", [3], 0.02 / 0.1, "the shear in the walls"),
    ],
)
def test_share_of_the_shear(among: Any, members: list[int], share: float, whole: str) -> None:
    rules = Rules(replace(STOREY, infill_shear=0.2), "KH", among)
    for check in (rules.shear_share("", A, 0.3, top_limit=0.4), rules.both_ends("", S, 0.3)):
        assert found(check) == (members, share, 0.3, True)
        assert check.measure.startswith(f"of {whole} is carried by {among}")


def test_a_share_of_the_shear_may_reach_its_limit_only_at_the_top() -> None:
    assert found(Rules(STOREY, "KH").shear_share("", A, 0.14, top_limit=0.4)) == ([0, 3], 0.14, 0.14, False)
    top = Rules(replace(STOREY, is_top=True), "KH")
    assert found(top.shear_share("", A, 0.1, top_limit=0.14)) == ([0, 3], 0.14, 0.14, True)


def test_strong_columns_are_left_out_of_the_both_ends_rule() -> None:
    storey = replace(STOREY, exempt=np.array([True, False, False, False, False]))
    assert found(Rules(storey, "KH").both_ends("", S, 0.3)) == ([3], 0.02 / 0.5, 0.3, True)


def test_with_no_shear_the_members_are_counted() -> None:
    assert Rules(replace(STOREY, shears=np.zeros(5)), "KH").both_ends("", S, 0.3).value == approx(2 / 5)


def test_a_lone_member_is_the_whole_of_its_group() -> None:
    rules = Rules(StoreyDamage(np.array([A]), np.array([[A, A]]), np.zeros(1), NONE, False), "KH")
    checks = rules.beams("", A, 0.35), rules.no_vertical("", A), rules.both_ends("", A, 0.3)
    assert [check.value for check in checks] == [1, 1, 1]
