"""Limits of strain (7.6.9), and the ties that they are measured by (3.3.4, 3.4.4, 3.6.5.2)."""

import math

import numpy as np

from regulation.materials import Confinement, Detailing, Steel
from regulation.terms import CoreLimits, Hinges, StrainLimits
from regulation.units import MM, Array

_LEAST_TIE = math.pi * (8 * MM) ** 2 / 4
DAMAGE_LIMITS = ("MN", "GV", "GC")
SQUAT_WALL_RATIO = 2.0  # 7.6.4.1


def provided_tie_ratio(confinement: Confinement) -> float:
    """The ratio ρ_s = ρ_x + ρ_y of a core's ties, which counts only the seismic ties of 3.2.8 (7.6.9.2)."""
    return sum(confinement.ratios) if confinement.seismic_hooks else 0.0


def required_tie_ratio(strength: float, confinement: Confinement, axial_ratio: Array) -> Array:
    """The ratio ρ_sm that 3.3.4, 3.4.4 and 3.6.5.2 ask for at each N/(Ac·fc), with compression positive.

    It is no less than that of a Ø8 hoop at the greatest spacing allowed. `strength` is the concrete's, in kPa.
    """
    detailing = confinement.detailing
    assert detailing, "a core that is checked belongs to a member"
    hoop = 2 * _LEAST_TIE / _greatest_spacing(confinement, detailing) * (1 / confinement.width + 1 / confinement.depth)
    strengths = strength / confinement.steel.yield_strength
    if detailing.kind == "column":
        cores = (confinement.width + detailing.tie_diameter) * (confinement.depth + detailing.tie_diameter)
        shell = math.prod(detailing.sides) / cores - 1
        # Eq. 3.2 is of the whole spiral, and Eq. 3.1 of each of two directions.
        full = max(0.45 * shell, 0.12) if confinement.spiral else 2 * max(0.30 * shell, 0.075)
        return np.maximum(hoop, np.where(axial_ratio > 0.20, 1.0, 2 / 3) * full * strengths)
    formula = 2 * 2 / 3 * 0.075 * strengths if detailing.kind == "wall" else 0.0
    return np.full(np.shape(axial_ratio), max(hoop, formula))


def _greatest_spacing(confinement: Confinement, detailing: Detailing) -> float:
    """Of the ties at a column's end (3.3.4.1a), in a wall's critical height (3.6.5.2b) or at a beam's end (3.4.4)."""
    if confinement.spiral:
        return min(confinement.width / 5, 80 * MM)
    if detailing.kind == "column":
        return min(min(detailing.sides) / 3, 100 * MM)
    if detailing.kind == "wall":
        return min(detailing.sides[1] / 2, 100 * MM)
    return min(detailing.sides[1] / 4, 8 * detailing.least_bar_diameter, 150 * MM)


def core_strains(tie_share: Array) -> Array:
    """The core's limits ε_cg (rows, 3 damage limits), from ρ_s/ρ_sm (Eq. 7.9, 7.10). MN does not look at the core."""
    safety = np.minimum(0.0035 + 0.01 * tie_share, 0.0135)
    collapse = np.minimum(0.004 + 0.014 * tie_share, 0.018)
    return np.column_stack([np.full_like(safety, math.inf), safety, collapse])


def core_limits(strength: float, confinement: Confinement, axial_ratio: Array) -> CoreLimits:
    """The core's limits (Eq. 7.9, 7.10) at each N/(Ac·fc), with compression positive, for a strength in kPa."""
    required = required_tie_ratio(strength, confinement, axial_ratio)
    provided = np.full_like(required, provided_tie_ratio(confinement))
    return CoreLimits(core_strains(provided / required), {"rho_s": provided, "rho_sm": required})


def strain_limits(strength: float, confinement: Confinement | None, steel: Steel) -> StrainLimits:
    """The limits of strain: MN at the section's edge (Eq. 7.8), and GV and GÇ at the core's (Eq. 7.9, 7.10).

    The core's are those under a heavy axial force. `strength` is the concrete's, in kPa.
    """
    core = core_limits(strength, confinement, np.ones(1)).strains if confinement else core_strains(np.zeros(1))
    return StrainLimits(
        edge=(0.0035, math.inf, math.inf),
        core=(math.inf, float(core[0, 1]), float(core[0, 2])),
        steel=(0.010, 0.040, 0.060),
    )


def rotation_limits(hinges: Hinges) -> None:
    """None, as the code has no limits of rotation: it turns plastic rotations into strains (7.6.8)."""


def demand_factor(steel: Steel) -> float:
    """The factor on the demands, which is 1 for plain bars too."""
    return 1.0


def shear_limit_factor(shear_ratio: Array) -> Array:
    """The factor on the limits of strain, which is 1 whatever Ve/(bw·d·fctm) is."""
    return np.ones_like(shear_ratio)
