from dataclasses import replace
from typing import Any

import pytest

from regulation.conditions import irregularities, without_vertical_earthquake
from regulation.tbdy2018.conditions import (
    model_conditions,
    multimode_conditions,
    needs_record_demand,
    pushover_conditions,
)
from regulation.terms import Condition, MappedSite, PushFacts, Regularity, Site

REGULAR = Regularity(15, 5, 1.0, 1.1, 0.0, 0.0, 1.0, 1.0, 0, 0.0, 5.0, 1.5)
SOUND = PushFacts("+X", 0.8, softens=False)


def site(sds: float = 1.0, fault: float | None = 30) -> Site:
    return Site(MappedSite("ZA", {"DD-2": (sds / 0.8, 0.2)}, fault))


def shape(field: str, value: Any) -> Regularity:
    return replace(REGULAR, **{field: value})


def unmet(conditions: list[Condition]) -> list[str]:
    return [condition.clause for condition in conditions if not condition.satisfied]


@pytest.mark.parametrize(
    ("type_", "field", "regular", "irregular"),
    [
        ("A1", "torsion_ratio_with_eccentricity", 1.2, 1.21),
        ("A2", "opening_ratio", 1 / 3, 0.34),
        ("A3", "projection_ratio", 0.2, 0.21),
        ("B1", "shear_area_ratio", 0.8, 0.79),
        ("B2", "soft_storey_ratio", 2.0, 2.01),
        ("B3", "discontinuous_members", 0, 1),
    ],
)
def test_table_3_6(type_: str, field: str, regular: float, irregular: float) -> None:
    for value, expected in ((regular, []), (irregular, [type_])):
        assert [row.type for row in irregularities(shape(field, value)) if row.present] == expected


@pytest.mark.parametrize(
    ("clause", "field", "inside", "outside"),
    [
        ("3.6.2.2", "opening_ratio", 1 / 3, 0.34),
        ("3.6.2.2", "projection_ratio", 0.2, 0.21),
        ("4.5.3.8", "wall_length_ratio", 0.5, 0.51),
        ("4.4.3.1", "longest_span", 19.9, 20),
        ("4.4.3.1", "longest_cantilever", 4.9, 5),
        ("4.4.3.1", "discontinuous_members", 0, 1),
        ("3.3.2.2", "height", 70, 70.1),
    ],
)
def test_conditions_on_the_model(clause: str, field: str, inside: float, outside: float) -> None:
    assert unmet(model_conditions(site(), "office", shape(field, inside))) == []
    assert unmet(model_conditions(site(), "office", shape(field, outside))) == [clause]


@pytest.mark.parametrize(("sds", "expected"), [(0.5, ["4.4.3.1"]), (0.49, [])])
def test_vertical_analysis_is_for_dts_1_and_2(sds: float, expected: list[str]) -> None:
    assert unmet(model_conditions(site(sds), "school", shape("longest_span", 25))) == expected


@pytest.mark.parametrize(
    ("clause", "sds", "field", "inside", "outside"),
    [
        ("5.5.2.1", 1.0, "height", 28, 28.1),
        ("5.5.2.1", 0.4, "height", 42, 42.1),
        ("5.6.2.2(a)", 1.0, "torsion_ratio", 1.39, 1.4),
    ],
)
def test_shapes_that_a_single_mode_may_push(clause: str, sds: float, field: str, inside: float, outside: float) -> None:
    assert unmet(pushover_conditions(site(sds), "office", shape(field, inside), [SOUND])) == []
    assert unmet(pushover_conditions(site(sds), "office", shape(field, outside), [SOUND])) == [clause]


@pytest.mark.parametrize(("fault", "expected"), [(15, []), (14.9, ["5B.3.6(a)"]), (None, ["5B.3.6(a)"])])
def test_near_fault(fault: float | None, expected: list[str]) -> None:
    assert unmet(pushover_conditions(site(fault=fault), "office", REGULAR, [])) == expected


@pytest.mark.parametrize(
    ("mass_ratio", "softens", "expected"),
    [(0.70, False, []), (0.69, False, ["5.6.2.2(b)"]), (0.9, True, ["5B.1.6", "5B.3.6(b)"])],
)
def test_the_worst_push_decides_and_is_named(mass_ratio: float, softens: bool, expected: list[str]) -> None:
    conditions = pushover_conditions(site(), "office", REGULAR, [SOUND, PushFacts("-Y", mass_ratio, softens)])
    assert unmet(conditions) == expected
    assert all("-Y" in condition.message for condition in conditions if not condition.satisfied)


@pytest.mark.parametrize(
    ("clause", "field", "inside", "outside"),
    [
        ("3.6.2.3", "shear_area_ratio", 0.6, 0.59),
        ("3.6.2.4(a)", "columns_on_cantilevers", 0, 1),
        ("3.6.2.4(c), (d)", "discontinuous_walls", 0, 1),
    ],
)
def test_irregularities_that_are_never_permitted(clause: str, field: str, inside: float, outside: float) -> None:
    assert unmet(model_conditions(site(), "office", shape(field, inside))) == []
    assert unmet(model_conditions(site(), "office", shape(field, outside))) == [clause]


def test_table_3_6_reports_its_limits() -> None:
    assert [row.limit for row in irregularities(REGULAR)] == [1.2, 1 / 3, 0.2, 0.8, 2.0, 0]


def test_leaving_out_the_vertical_earthquake_is_an_unmet_condition() -> None:
    assert unmet([without_vertical_earthquake("Eq. 5.1")]) == ["Eq. 5.1"]


@pytest.mark.parametrize(("height", "expected"), [(70, []), (70.1, ["5.5.2.1"])])
def test_several_modes_may_push_down_to_bys_2(height: float, expected: list[str]) -> None:
    assert unmet(multimode_conditions(site(), "office", shape("height", height))) == expected


@pytest.mark.parametrize(
    ("fault", "softens", "expected"), [(15, False, False), (15, True, True), (14.9, False, True), (None, False, True)]
)
def test_where_5b_3_6_asks_for_ground_motions(fault: float | None, softens: bool, expected: bool) -> None:
    assert needs_record_demand(site(fault=fault), softens) == expected


def message(clause: str, fault: float, pushes: list[PushFacts]) -> str:
    conditions = pushover_conditions(site(fault=fault), "office", REGULAR, pushes)
    return next(condition.message for condition in conditions if condition.clause == clause)


def test_near_a_fault_every_push_needs_ground_motions() -> None:
    recorded = replace(SOUND, from_records=True)
    assert unmet(pushover_conditions(site(fault=9), "office", REGULAR, [recorded, recorded])) == []
    assert unmet(pushover_conditions(site(fault=9), "office", REGULAR, [recorded, SOUND])) == ["5B.3.6(a)"]
    assert message("5B.3.6(a)", 9, [recorded]) == (
        "The nearest fault is 9 km away; the demand is from ground motions (5B.4), which must be near-field ones."
    )
    assert message("5B.3.6(a)", 30, [recorded]) == "The nearest fault is 30 km away."


@pytest.mark.parametrize(
    ("from_records", "adaptive", "expected"),
    [(True, True, []), (True, False, ["5B.1.6"]), (False, True, ["5B.3.6(b)"])],
)
def test_every_push_that_softens_needs_both_remedies(from_records: bool, adaptive: bool, expected: list[str]) -> None:
    pushes = [SOUND, PushFacts("+Y", 0.8, True, True, True), PushFacts("-Y", 0.8, True, from_records, adaptive)]
    assert unmet(pushover_conditions(site(), "office", REGULAR, pushes)) == expected


@pytest.mark.parametrize(
    ("clause", "remedy"),
    [("5B.1.6", "the pushover is adaptive"), ("5B.3.6(b)", "the demand is from ground motions (5B.4)")],
)
def test_a_remedy_is_named_only_where_it_was_needed_and_used(clause: str, remedy: str) -> None:
    falls = "The capacity diagram falls after yield in -Y"
    assert message(clause, 30, [SOUND]) == "No capacity diagram falls."
    assert message(clause, 30, [PushFacts("-Y", 0.8, True, True, True)]) == f"{falls}; {remedy}."
    assert remedy not in message(clause, 30, [PushFacts("-Y", 0.8, True)])
