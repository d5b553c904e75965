"""Effective stiffness (7.4.13)."""

import numpy as np

from regulation.terms import MemberKind


def stiffness_factors(kind: MemberKind, axial_ratio: float) -> tuple[float, float]:
    """0.40 in beams; in columns and walls 0.40 to 0.80 as N_D/(Ac·fcm) goes from 0.10 to 0.40. Shear is not cut."""
    if kind in ("beam", "coupling-beam"):
        return 0.40, 1.0
    return float(np.interp(axial_ratio, (0.10, 0.40), (0.40, 0.80))), 1.0
