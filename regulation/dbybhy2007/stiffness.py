"""Effective stiffness (7.4.13)."""

import numpy as np

from regulation.tbdy2018.stiffness import yield_rotation as yield_rotation  # 7.4.13 allows it, and gives none
from regulation.terms import MemberKind

WALL_ASPECT = 7.0  # 3.6.1.1
NEEDS_AXIAL_LOAD = True  # 7.4.13


def stiffness_factors(kind: MemberKind, axial_ratio: float) -> tuple[float, float]:
    """The factors on the gross stiffness in flexure and in shear, which is not cut (7.4.13).

    Beams have 0.40. Columns and walls go from 0.40 to 0.80 as the compression N_D/(Ac·fcm) goes from 0.10 to 0.40.
    """
    if kind in ("beam", "coupling-beam"):
        return 0.40, 1.0
    return float(np.interp(axial_ratio, (0.10, 0.40), (0.40, 0.80))), 1.0
