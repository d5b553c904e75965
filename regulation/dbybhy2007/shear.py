"""Shear strength of members and joints (7.6.11), with existing strengths (7.2.16b)."""

from regulation import ts500
from regulation.tbdy2018.shear import concrete_shear_is_lost as concrete_shear_is_lost  # 3.3.7.6, 3.4.5.3
from regulation.tbdy2018.shear import joint_shear as joint_shear  # Eq. 3.11 is the same
from regulation.terms import Web
from regulation.units import Array


def shear_strength(web: Web, axial: Array, with_concrete: Array) -> tuple[Array, float, float]:
    """The shares V_c and V_w and their cap, in kN, by TS 500 for every kind of member, walls too (7.6.11.1).

    `axial` is in kN, with compression positive. `with_concrete` is 1 where V_c counts, else 0.
    """
    return ts500.concrete_shear(web, axial) * with_concrete, ts500.tie_shear(web), ts500.crushing_shear(web)


def joint_strength(width: float, depth: float, concrete_strength: float, confined: bool) -> float:
    """A joint's strength in kN, from m and kPa: 0.60·bj·h·fc if confined (Eq. 3.12), else 0.45·bj·h·fc (Eq. 3.13)."""
    return (0.60 if confined else 0.45) * width * depth * concrete_strength
