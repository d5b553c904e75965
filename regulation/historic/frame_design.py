"""How a concrete frame was proportioned under the 1975 and the 1998 code. Sizes are in mm.

Clauses are those of DBYBHY 2007 for high ductility, taken to hold from 1998. The detailing rules of 1975 are not used,
so its figures are assumed; docs/studies.md has the table.
"""

from collections.abc import Callable
from dataclasses import dataclass

from regulation.historic import code1975, code1998
from regulation.historic.terms import DesignBasis, DesignForces
from regulation.least_reinforcement import DESIGN_LOAD_FACTORS, Minimums, minimums_of

FIRST_YEAR, LAST_YEAR = 1975, 2006
CONCRETE_FACTOR, STEEL_FACTOR = 1.5, 1.15  # TS 500
# TS 500: the factors on the dead, the live and the earthquake load.
COMBINATIONS = ((*DESIGN_LOAD_FACTORS[:2], 0.0), (1.0, 1.0, 1.0), (1.0, 1.0, -1.0), (0.9, 0.0, 1.0), (0.9, 0.0, -1.0))
ECCENTRICITY = 0.05  # 2.7.3.1
DRIFT_LIMIT = 0.02 / 8  # Eq. 2.19 with R = 8
LEAST_COLUMN = (250, 300)  # 3.3.1.1
LEAST_BEAM_WIDTH = 250  # 3.4.1.1
GREATEST_COLUMN_RATIO = 0.03  # half of what 3.3.2.2 allows at a lap
GREATEST_BEAM_RATIO = 0.02  # 3.4.2.4
BOTTOM_SHARE = 0.5  # of a beam's top bars at a support (3.4.2.3)
STRONG_COLUMN = 1.2  # Eq. 3.3
HARDENING = 1.4  # M_p over M_r (3.4.5.1)


@dataclass(frozen=True)
class FrameRules:
    """How a frame was designed from the year `since`.

    `capacity_design` means strong columns, shears from the moment capacities, joint checks and confinement.
    """

    since: int
    design_forces: Callable[[DesignBasis], DesignForces]
    minimums: Minimums
    usual_steel: str
    axial_limit: float  # on N_d/(A_c·f_ck)
    capacity_design: bool


_RULES = (
    FrameRules(1998, code1998.design_forces, minimums_of(1998), "S420", 0.5, True),  # 3.3.1.2
    FrameRules(FIRST_YEAR, code1975.design_forces, minimums_of(1976), "S220", 0.6, False),
)


def frame_rules(year: int) -> FrameRules:
    """The rules for frames that were in force in the year in which a building was designed."""
    return next(rules for rules in _RULES if year >= rules.since)


def column_spacings(least_side: float) -> tuple[float, float]:
    """The widest spacings of a column's ties, at the ends (3.3.4.1a) and in the middle (3.3.4.2). All are in mm."""
    return min(least_side / 3, 100), min(least_side / 2, 200)


def beam_spacings(height: float, depth: float, bar: float) -> tuple[float, float]:
    """The widest spacings of a beam's ties, at the ends (3.4.4) and in the middle (TS 500). All are in mm."""
    return min(height / 4, 8 * bar, 150), depth / 2


def confinement_ratio(gross_over_core: float, concrete_over_steel: float, axial_ratio: float) -> float:
    """The ratio A_sh/(s·b_k) of Eq. 3.1, and two thirds of it up to a compression of 0.2·Ac·fck (3.3.4.1d)."""
    return max(0.30 * (gross_over_core - 1), 0.075) * concrete_over_steel * (1 if axial_ratio > 0.2 else 2 / 3)


def joint_holds(bar_force: float, joint_area: float, design_strength: float) -> bool:
    """Whether 1.25·f_yk·ΣA_s ≤ 0.45·b_j·h·f_cd (3.5.2), as if unconfined and with no help from the column's shear.

    The force, the area and the strength are in any units that agree.
    """
    return 1.25 * bar_force <= 0.45 * joint_area * design_strength
