from dataclasses import replace

import numpy as np
import pytest

from regulation.tbdy2018.shear import concrete_shear_is_lost, joint_shear, joint_strength, shear_strength
from regulation.terms import MemberKind, Web

COLUMN = Web(0.3, 0.46, 0.15, 0.0, 25e3, 0.002, 420e3)  # bw·d = 0.138 m²


def test_shear_strength_of_a_frame_member() -> None:
    concrete, ties, _ = shear_strength(COLUMN, np.array([750.0, 750.0]), np.array([1.0, 0.0]))
    assert concrete == pytest.approx([169.533, 0])  # 0.52·1750·0.138·(1 + 0.07·5)
    assert ties == pytest.approx(115.92)  # 0.002·0.138·420000


@pytest.mark.parametrize(
    ("strength", "expected"),
    [(25e3, 586.5), (9e3, 273.24)],  # Eq. 7.10: 0.85·5 = 4.25 MPa; TS 500: 0.22·9 = 1.98 MPa, under 0.85·3
)
def test_the_lower_cap_governs(strength: float, expected: float) -> None:
    _, _, cap = shear_strength(replace(COLUMN, concrete_strength=strength), np.zeros(1), np.ones(1))
    assert cap == pytest.approx(expected)


def test_wall_of_eq_7_17_and_7_18() -> None:
    wall = Web(0.25, 1.6, 0.7, 0.5, 25e3, 0.0025, 420e3)
    concrete, ties, cap = shear_strength(wall, np.array([0.0, 2000.0]), np.ones(2))
    assert concrete == pytest.approx([568.75, 568.75])  # 0.5·0.65·1750, whatever the axial force
    assert (ties, cap) == pytest.approx((525, 2125))  # 0.5·0.0025·420000; 0.85·0.5·5000


@pytest.mark.parametrize(
    ("kind", "seismic_share", "axial_ratio", "lost"),
    [
        ("column", 0.51, 0.05, 1),  # 7.3.7.6
        ("column", 0.51, 0.051, 0),
        ("column", 0.50, 0.0, 0),
        ("beam", 0.51, 0.2, 1),  # 7.4.5.3
        ("beam", 0.50, 0.0, 0),
        ("coupling-beam", 1.0, 0.0, 1),
        ("wall", 1.0, 0.0, 0),
    ],
)
def test_loss_of_the_concrete_share(kind: MemberKind, seismic_share: float, axial_ratio: float, lost: int) -> None:
    assert concrete_shear_is_lost(kind, np.array([seismic_share]), np.array([axial_ratio])).tolist() == [lost]


def test_joint_of_eq_7_11_to_7_13() -> None:
    assert joint_shear(420, 80) == pytest.approx(445)  # 1.25·420 − 80
    assert joint_strength(0.4, 0.5, 16e3, confined=True) == pytest.approx(1360)  # 1.7·400·500·4 N
    assert joint_strength(0.4, 0.5, 16e3, confined=False) == pytest.approx(800)


def test_cap_of_a_coupled_wall_in_eq_7_18() -> None:
    wall = Web(0.25, 1.6, 0.7, 0.5, 25e3, 0.0025, 420e3, coupled=True)
    assert shear_strength(wall, np.zeros(1), np.ones(1))[2] == pytest.approx(1625)  # 0.65·0.5·5000


def test_eq_7_10_takes_the_strength_before_its_material_factor() -> None:
    web = replace(COLUMN, concrete_strength=64e3 / 1.5, material_factor=1.5)
    assert shear_strength(web, np.zeros(1), np.ones(1))[2] == pytest.approx(938.4)  # 0.85·0.138·8000


def test_a_wall_with_a_design_strength_takes_f_ctd_in_eq_7_17() -> None:
    wall = Web(0.25, 1.6, 0.7, 0.5, 36e3 / 1.5, 0.0025, 420e3, material_factor=1.5)
    concrete, _, cap = shear_strength(wall, np.zeros(1), np.ones(1))
    assert (concrete[0], cap) == pytest.approx((455, 2550))  # 0.5·0.65·2100/1.5; 0.85·0.5·6000
