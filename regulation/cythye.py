"""Nominal strengths by the steel code of 2016 (ÇYTHYE). It follows AISC 360-10, whose sections are cited here."""

import math

import numpy as np

from regulation.structural_steel import MODULUS, Profile
from regulation.units import Array


def slender_part(profile: Profile) -> tuple[str, float, float] | None:
    """The name, ratio and limit of a plate so thin that it buckles before it yields, which these formulas leave out."""
    root = profile.root
    flange, web = profile.flange_ratio, profile.web_ratio
    parts = {
        "I": [("b/t", flange, 0.56 * root), ("h/tw", web, 3.76 * root)],
        "box": [("b/t", flange, 1.40 * root), ("h/t", web, 1.40 * root)],
        "pipe": [("D/t", flange, 0.11 * root**2)],
    }
    for name, ratio, limit in parts[profile.shape]:
        if ratio > limit:
            return name, ratio, limit
    return None


def compression_strength(profile: Profile, slenderness: Array) -> Array:
    """The strength F_cr·A in kN in flexural buckling at KL/i (E3), with the effective width of a thin web (E7)."""
    stress = profile.yield_strength * _effective_share(profile)
    euler = math.pi**2 * MODULUS / np.maximum(slenderness, 1e-3) ** 2
    critical: Array = np.where(stress <= 2.25 * euler, 0.658 ** (stress / euler) * stress, 0.877 * euler)
    return profile.area * critical


def _effective_share(profile: Profile) -> float:
    ratio = profile.web_ratio
    root = profile.root
    if profile.shape != "I" or ratio <= 1.49 * root:
        return 1.0
    effective = min(ratio, 1.92 * root * (1 - 0.34 * root / ratio))
    return 1 - (ratio - effective) * profile.web**2 / profile.area


def lateral_buckling_moment(profile: Profile, unbraced: Array) -> Array:
    """The strength M_n in kNm about the strong axis, under a uniform moment over `unbraced` m (F2, C_b = 1).

    Closed sections keep M_p.
    """
    plastic = profile.plastic_moments[0]
    fy = profile.yield_strength
    modulus = profile.elastic_moduli[0]
    if profile.shape != "I":
        return np.full(np.shape(unbraced), plastic)
    lever = profile.depth - profile.flange
    radius = math.sqrt(profile.inertias[1] * lever / 2 / modulus)  # r_ts
    twist = profile.torsion_constant / (modulus * lever)
    strain = 0.7 * fy / MODULUS
    short = 1.76 * profile.gyration_radii[1] * profile.root  # L_p
    long = 1.95 * radius / strain * math.sqrt(twist + math.sqrt(twist**2 + 6.76 * strain**2))
    slenderness = np.maximum(unbraced, 1e-3) / radius
    elastic = modulus * math.pi**2 * MODULUS / slenderness**2 * np.sqrt(1 + 0.078 * twist * slenderness**2)
    return np.where(unbraced > long, elastic, np.interp(unbraced, [short, long], [plastic, 0.7 * fy * modulus]))


def moment_gradient_factor(end_ratio: Array) -> Array:
    """The factor C_b under a straight moment diagram (F1-1).

    `end_ratio` is the lesser end moment over the greater, and is positive in single curvature.
    """
    first, middle, third = (np.abs(1 + (end_ratio - 1) * at) for at in (0.25, 0.5, 0.75))
    factor: Array = 12.5 / (2.5 + 3 * first + 4 * middle + 3 * third)
    return factor


def shear_strengths(profile: Profile) -> tuple[float, float]:
    """The shear strengths 0.6·Fy·Aw·Cv in kN, along the web and along the flanges, with no stiffeners (G2)."""
    ratio = max(profile.web_ratio, 1e-3) / (math.sqrt(5) * profile.root)
    factor = min(1.0, 1.10 / ratio, 1.51 / ratio**2)
    web, flanges = (0.6 * profile.yield_strength * area for area in profile.shear_areas)
    return factor * web, flanges


def interaction(axial_ratio: Array, moment_ratio: Array) -> Array:
    """The interaction ratio of H1, which is at most 1 in a member that holds.

    `axial_ratio` is the size of P/Pc, and `moment_ratio` the sum of M/Mn over both axes.
    """
    return np.where(axial_ratio >= 0.2, axial_ratio + 8 / 9 * moment_ratio, axial_ratio / 2 + moment_ratio)


def panel_strength(profile: Profile, shear_area: float, compression: float) -> float:
    """The shear strength in kN of a column's panel zone, where the model does not let it deform (J10.6).

    `shear_area` is in m², and the column's `compression` is in kN and positive.
    """
    return 0.6 * profile.yield_strength * shear_area * min(1.0, max(0.0, 1.4 - compression / profile.yield_force))
