from typing import get_args

import pytest

from regulation.tbdy2018.classes import classify, design_class, height_class, knowledge_factor, targets, use_class
from regulation.terms import Knowledge, MappedSite, RegulationError, Site, Use


def site(sds: float) -> Site:
    """F_S is 0.8 on ZA. DD-1 is strong, and must play no part in the classes."""
    return Site(MappedSite("ZA", {"DD-1": (3.0, 1.0), "DD-2": (sds / 0.8, 0.2)}))


@pytest.mark.parametrize(
    ("bks", "uses"),
    [
        (1, "hospital emergency government school dormitory barracks prison museum hazardous"),
        (2, "mall sports-hall cinema theatre concert-hall worship"),
        (3, "residential office hotel industrial car-park warehouse shop restaurant"),
    ],
)
def test_table_3_1(bks: int, uses: str) -> None:
    assert {use for use in get_args(Use) if use_class(use) == bks} == set(uses.split())


@pytest.mark.parametrize(
    ("sds", "dts"), [(0.329, "4"), (0.33, "3"), (0.499, "3"), (0.50, "2"), (0.749, "2"), (0.75, "1")]
)
def test_table_3_2(sds: float, dts: str) -> None:
    assert [design_class(bks, sds) for bks in (1, 2, 3)] == [f"{dts}a", dts, dts]


@pytest.mark.parametrize(
    ("classes", "tops"),
    [
        ("1 1a 2 2a", {8: 7, 7: 10.5, 6: 17.5, 5: 28, 4: 42, 3: 56, 2: 70}),
        ("3 3a", {8: 10.5, 7: 17.5, 6: 28, 5: 42, 4: 56, 3: 70, 2: 91}),
        ("4 4a", {8: 10.5, 7: 17.5, 6: 28, 5: 42, 4: 56, 3: 91, 2: 105}),
    ],
)
def test_table_3_3_includes_the_top_of_each_range(classes: str, tops: dict[int, float]) -> None:
    for dts in classes.split():
        for bys, top in tops.items():
            assert (height_class(dts, top), height_class(dts, top + 0.01)) == (bys, bys - 1), (dts, top)


def test_rounding_does_not_cross_a_class_boundary() -> None:
    assert height_class("1", 28 + 1e-14) == 5
    assert design_class(3, 0.75 - 1e-15) == "1"


def test_classes_come_from_dd_2() -> None:
    assert classify(site(0.4), "school", 12) == {"BKS": "1", "DTS": "3a", "BYS": "7"}


@pytest.mark.parametrize(
    ("use", "sds", "height", "expected"),
    [
        ("residential", 1.0, 70, [("DD-2", "KH")]),
        ("mall", 1.0, 12, [("DD-2", "KH")]),
        ("school", 1.0, 12, [("DD-3", "SH"), ("DD-1", "KH")]),
        ("school", 0.5, 12, [("DD-3", "SH"), ("DD-1", "KH")]),
        ("school", 0.49, 12, [("DD-2", "KH")]),  # DTS 3a
        ("residential", 1.0, 71, [("DD-1", "GO")]),
        ("hospital", 1.0, 71, [("DD-3", "SH"), ("DD-1", "KH")]),
    ],
)
def test_table_3_4(use: Use, sds: float, height: float, expected: list[tuple[str, str]]) -> None:
    assert [(target.hazard, target.performance) for target in targets(site(sds), use, height)] == expected


def test_table_15_1() -> None:
    assert (knowledge_factor("limited", "office"), knowledge_factor("comprehensive", "school")) == (0.75, 1.0)


@pytest.mark.parametrize(("knowledge", "use"), [("limited", "school"), ("limited", "mall"), ("moderate", "office")])
def test_knowledge_that_15_2_2_does_not_allow(knowledge: Knowledge, use: Use) -> None:
    with pytest.raises(RegulationError, match=r"15\.2\.2"):
        knowledge_factor(knowledge, use)
