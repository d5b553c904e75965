"""The limits of the demand/capacity ratio r at MN, GV and GÇ (Tables 7.2 to 7.5), and of drift (Table 7.6)."""

import numpy as np

from regulation.terms import Zone
from regulation.units import MPA, Array, Flags

DRIFT_LIMITS = (0.01, 0.03, 0.04)
# By [not confined, confined], then the low and the high row of the first measure, then of the shear ratio.
_BEAMS = np.array(
    [
        [[(2.5, 4, 6), (2, 3, 5)], [(2, 3, 5), (1.5, 2.5, 4)]],
        [[(3, 7, 10), (2.5, 5, 8)], [(3, 5, 7), (2.5, 4, 5)]],
    ]
)
_COLUMNS = np.array(
    [
        [[(2, 3.5, 5), (1.5, 2.5, 3.5)], [(1.5, 2, 3), (1, 1.5, 2)]],
        [[(3, 6, 8), (2.5, 5, 6)], [(2, 4, 6), (1.5, 2.5, 3.5)]],
    ]
)
_WALLS = np.array([(2.0, 4.0, 6.0), (3.0, 6.0, 8.0)])


def balanced_ratio(concrete_strength: float, yield_strength: float) -> float:
    """The balanced ratio ρ_b = 0.85·k1·(fc/fy)·600/(600 + fy) of TS 500, from the existing strengths in kPa."""
    k1 = min(0.85, max(0.70, 0.85 - 0.006 * (concrete_strength / MPA - 25)))
    return 0.85 * k1 * concrete_strength / yield_strength * 600 / (600 + yield_strength / MPA)


def beam_limits(steel_ratio: Array, confined: Flags, shear_ratio: Array) -> Array:
    """The limits of r in beams (Table 7.2), from (ρ − ρ′)/ρ_b and V_e/(bw·d·fctm)."""
    return _interpolated(_BEAMS[confined.astype(int)], steel_ratio / 0.5, shear_ratio)


def column_limits(axial_ratio: Array, confined: Flags, shear_ratio: Array) -> Array:
    """The limits of r in columns (Table 7.3), from N_K/(Ac·fcm), compression positive, and V_e/(bw·d·fctm)."""
    limits = _interpolated(_COLUMNS[confined.astype(int)], (axial_ratio - 0.1) / 0.3, shear_ratio)
    return np.where(axial_ratio[:, None] > 0.7, 1.0, limits)


def wall_limits(confined: Flags, slenderness: Array) -> Array:
    """The limits of r in walls (Table 7.4), times (1 + H_w/l_w)/3 but at least 0.5 up to H_w/l_w = 2 (7.5.2.5a)."""
    limits: Array = _WALLS[confined.astype(int)] * np.clip((1 + slenderness) / 3, 0.5, 1.0)[:, None]
    return limits


def infill_zone(ratio: float, drift: float) -> Zone:
    """The zone of a strengthened infill, from its r and its drift ratio. Table 7.5 has no advanced zone."""
    if ratio > 2 or drift > 0.0035:
        return Zone.COLLAPSE
    return Zone.SIGNIFICANT if ratio > 1 or drift > 0.0015 else Zone.LIMITED


def _interpolated(corners: Array, position: Array, shear_ratio: Array) -> Array:
    """Linear in both measures (7.5.2.5), and held at the table's edges."""
    first = np.clip(position, 0, 1)
    second = np.clip((shear_ratio - 0.65) / 0.65, 0, 1)
    limits: Array = np.einsum("ar,br,rabl->rl", [1 - first, first], [1 - second, second], corners)
    return limits
