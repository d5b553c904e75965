import pytest

from regulation.materials import Steel
from regulation.tbdy2018.stiffness import stiffness_factors, yield_rotation
from regulation.terms import MemberKind


@pytest.mark.parametrize(
    ("kind", "expected"),
    [("coupling-beam", (0.15, 1)), ("beam", (0.35, 1)), ("column", (0.70, 1)), ("wall", (0.50, 0.50))],
)
def test_table_4_2(kind: MemberKind, expected: tuple[float, float]) -> None:
    assert stiffness_factors(kind, 0.0) == stiffness_factors(kind, 0.5) == expected


# Flexure 0.008·1.5/3 = 0.004; shear 0.0015·η·(1 + 1.5·0.5/1.5) = 0.00225·η; slip 0.008·0.02·420/(8·5) = 0.00168.
@pytest.mark.parametrize(("kind", "expected"), [("beam", 0.00793), ("column", 0.00793), ("wall", 0.006805)])
def test_eq_5_3(s420: Steel, kind: MemberKind, expected: float) -> None:
    assert yield_rotation(kind, 0.008, 1.5, 0.5, 0.02, s420, 25e3) == pytest.approx(expected)
