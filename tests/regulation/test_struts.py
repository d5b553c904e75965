"""An infill as a strut (7F.2 and 7F.3 of DBYBHY 2007), worked by hand for a panel of 4 × 3 m with a 5 m diagonal."""

from dataclasses import replace

import pytest

from regulation.struts import equivalent_strut
from regulation.terms import Panel, Strip

PANEL = Panel("solid-brick", thickness=0.2, length=4.0, height=3.0, column_length=3.5, column_rigidity=40_000)
# sin 2θ = 0.96, λ = (1.5e6·0.2·0.96/(4·40,000·3))^¼ = 0.6^¼ = 0.88011, and a = 0.175·3.08039^−0.4·5 (Eq. 7F.1, 7F.2).
WIDTH = 0.55791


def strut(**changes):
    return equivalent_strut(replace(PANEL, **changes), (1500, 2.0, 0.25), 0.0035)


def test_a_bare_panel():
    found = strut()
    assert (found.width, found.stiffness) == pytest.approx((WIDTH, WIDTH * 0.2 * 1.5e6 / 5), rel=1e-4)  # Eq. 7F.3
    assert (found.lateral_strength, found.tie_stiffness) == pytest.approx((0.8 * 250, 0))


def test_a_mesh_needs_both_a_ratio_and_a_strength():
    assert [strut(mesh_ratio=0.001).shear_strength, strut(mesh_strength=400e3).shear_strength] == pytest.approx(
        [200] * 2
    )


@pytest.mark.parametrize(("ratio", "stress"), [(0.0003, 250 + 120), (0.001, 0.22 * 2000)])
def test_a_mesh_adds_strength_up_to_the_cap_of_eq_7f_4(ratio, stress):
    assert strut(mesh_ratio=ratio, mesh_strength=400e3).shear_strength == pytest.approx(0.8 * stress)


def test_the_diagonal_must_be_under_30_thicknesses():
    assert strut(thickness=5 / 29.9) is not None
    assert strut(thickness=5 / 30.1) is None


@pytest.mark.parametrize(
    ("width", "anchorage", "counted", "tension"),
    [  # E·t = 80,000 kN/m, so Eq. 7F.6 gives 240 kN for each metre of width
        (0.3, 500, 0.3, 72),
        (0.9, 500, WIDTH, 240 * WIDTH),  # no wider than the strut
        (0.3, 50, 0.3, 50),  # the anchors give first
    ],
)
def test_a_diagonal_of_frp(width, anchorage, counted, tension):
    found = strut(strip=Strip(width, 0.0004, 200e6, anchorage))
    assert found.tie_stiffness == pytest.approx(counted * 80_000 / 5, rel=1e-4)  # Eq. 7F.7
    assert (found.tie_shear, found.lateral_strength) == pytest.approx((0.8 * tension, 200 + 0.8 * tension), rel=1e-4)
