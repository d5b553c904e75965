"""Limits of strain and plastic rotation (5.8.1), as 15.7.1 changes them for existing members."""

import math

import numpy as np

from regulation.materials import Confinement, Steel
from regulation.tbdy2018.materials import tie_share
from regulation.terms import Hinges, StrainLimits
from regulation.units import Array

DAMAGE_LIMITS = ("SH", "KH", "GO")
SQUAT_WALL_RATIO = 0.0  # no wall is kept elastic


def confinement_index(strength: float, confinement: Confinement) -> float:
    """The index ω_we (Eq. 5.4c) of ties around concrete of a strength in kPa, counting 90° ties as 15.7.1.3 does."""
    ratio = tie_share(confinement) * min(confinement.ratios)
    return confinement.effectiveness * ratio * confinement.steel.yield_strength / strength


def collapse_concrete_strain(strength: float, confinement: Confinement | None) -> float:
    """The strain ε_c(GÖ) of a core whose concrete has a strength in kPa (Eq. 5.4a, 5.4b)."""
    if confinement is None:
        return 0.0035
    slope = 0.07 if confinement.circular else 0.04
    return min(0.018, 0.0035 + slope * math.sqrt(confinement_index(strength, confinement)))


def strain_limits(strength: float, confinement: Confinement | None, steel: Steel) -> StrainLimits:
    """The limits of strain: SH at the section's edge (Eq. 5.8a), and KH and GÖ at the core's (Eq. 5.7a, 5.4, 5.5).

    `strength` is the concrete's, in kPa.
    """
    concrete = collapse_concrete_strain(strength, confinement)
    bars = 0.4 * steel.ultimate_strain
    return StrainLimits(
        edge=(0.0025, math.inf, math.inf),
        core=(math.inf, 0.75 * concrete, concrete),
        steel=(0.0075, 0.75 * bars, bars),
    )


def core_limits(strength: float, confinement: Confinement, axial_ratio: Array) -> None:
    """None, as the axial force has no part in the core's limits (Eq. 5.4)."""


def rotation_limits(hinges: Hinges) -> tuple[Array, Array, Array]:
    """The limits θ_p in rad at SH, KH and GÖ (Eq. 5.8b, 5.7b, 5.6), with L_s not under L_p (15.7.1.3)."""
    shear_span = np.maximum(hinges.shear_span, hinges.length)
    plastic_curvature = hinges.ultimate_curvature - hinges.yield_curvature
    flexure = plastic_curvature * hinges.length * (1 - 0.5 * hinges.length / shear_span)
    collapse = np.maximum(0.0, 2 / 3 * (flexure + 4.5 * hinges.ultimate_curvature * hinges.bar_diameter))
    return np.zeros_like(collapse), 0.75 * collapse, collapse


def demand_factor(steel: Steel) -> float:
    """The factor on the demands of steel strain and plastic rotation, which is 1.5 for plain bars (15.7.1.2)."""
    return 1.0 if steel.ribbed else 1.5


def shear_limit_factor(shear_ratio: Array) -> Array:
    """The factor on the limits, from 1.0 to 0.5 as Ve/(bw·d·fctm) goes from 0.65 to 1.30 (15.7.1.4)."""
    return np.interp(shear_ratio, (0.65, 1.30), (1.0, 0.5))
