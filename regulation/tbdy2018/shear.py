"""Shear strength of members and joints (7.3.7, 7.4.5, 7.5.2, 7.6.7), with existing strengths (15.2.12b)."""

import numpy as np

from regulation import ts500
from regulation.terms import MemberKind, Web
from regulation.units import Array, root_mpa


def shear_strength(web: Web, axial: Array, with_concrete: Array) -> tuple[Array, float, float]:
    """The shares V_c and V_w and their cap, in kN: by Eq. 7.17 and 7.18 in a wall, else by TS 500, Eq. 7.7 and 7.10.

    `axial` is in kN, with compression positive. `with_concrete` is 1 where V_c counts, else 0.
    """
    strength = web.concrete_strength * web.material_factor
    if web.wall_area:
        concrete = np.full_like(axial, 0.65 * ts500.web_tensile_strength(web) * web.wall_area)
        cap = (0.65 if web.coupled else 0.85) * web.wall_area * root_mpa(strength)
        return concrete, web.wall_area * web.tie_ratio * web.tie_strength, cap
    cap = min(ts500.crushing_shear(web), 0.85 * web.width * web.depth * root_mpa(strength))
    return ts500.concrete_shear(web, axial) * with_concrete, ts500.tie_shear(web), cap


def concrete_shear_is_lost(kind: MemberKind, seismic_share: Array, axial_ratio: Array) -> Array:
    """Where V_c is dropped, as 1 or 0: in beams (7.4.5.3) and columns up to 0.05·Ac·fc in compression (7.3.7.6).

    That is so only where the earthquake's share of the shear is over a half.
    """
    lightly_loaded = axial_ratio <= 0.05 if kind == "column" else kind != "wall"
    return np.where((seismic_share > 0.5) & lightly_loaded, 1.0, 0.0)


def joint_shear(bar_force: float, column_shear: float) -> float:
    """The shear in a joint, 1.25·fy·(As1 + As2) − V_col (Eq. 7.11). `bar_force` is fy·(As1 + As2); all are in kN."""
    return 1.25 * bar_force - column_shear


def joint_strength(width: float, depth: float, concrete_strength: float, confined: bool) -> float:
    """A joint's strength in kN, from m and kPa: 1.7·bj·h·√fc if confined (Eq. 7.12), else 1.0·bj·h·√fc (Eq. 7.13)."""
    return (1.7 if confined else 1.0) * width * depth * root_mpa(concrete_strength)
