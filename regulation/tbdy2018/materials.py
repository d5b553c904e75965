"""Existing strengths (15.2.4.3, 15.2.5.3) and the materials of annex 5A."""

import math
import statistics
from collections.abc import Sequence

from regulation.materials import Concrete, Confinement, Steel, confined_concrete, steel_from_table, unconfined_concrete
from regulation.terms import Knowledge, SteelGrade

# Table 5A.1: f_sy in MPa, ε_sh, ε_su and f_su/f_sy, the last at the middle of its range.
STEELS = {
    "S220": (220, 0.011, 0.12, 1.20),
    "S420": (420, 0.008, 0.08, 1.25),
    "B420C": (420, 0.008, 0.08, 1.25),
    "B500C": (500, 0.008, 0.08, 1.25),
}
NOMINAL_STRAINS = (0.0035, 0.01)  # 15.4.9(b)


def concrete_strength(cores: Sequence[float], knowledge: Knowledge) -> float:
    """The existing strength f_cm, in the unit of the cores (15.2.4.3, 15.2.5.3).

    Three cores or fewer give the lowest, at any level of knowledge.
    """
    lowest, *others = sorted(cores)
    if len(cores) <= 3:
        return lowest
    kept = others if lowest < 0.75 * statistics.fmean(others) else cores
    mean = statistics.fmean(kept)
    return max(mean - statistics.stdev(kept), 0.85 * mean)


def cores_needed(knowledge: Knowledge, floor_areas: Sequence[float]) -> int:
    """The cores needed in a building whose storeys, from the ground up, have these areas in m².

    That is three a storey (15.2.4.3); or three in the ground storey, two in others, one per 400 m² and nine in all
    (15.2.5.3).
    """
    if knowledge == "limited":
        return 3 * len(floor_areas)
    by_storey = [max(3 if storey == 0 else 2, area / 400) for storey, area in enumerate(floor_areas)]
    return max(9, math.ceil(sum(by_storey) - 1e-6))


def steel(grade: SteelGrade | None, fy: float | None, fu: float | None, ribbed: bool | None) -> Steel:
    """The law of a grade of Table 5A.1, with any measured `fy` and `fu` in kPa put in.

    With no grade, bars of up to 300 MPa are S220, and stronger ones S420.
    """
    return steel_from_table(STEELS, grade, fy, fu, ribbed)


def tie_share(confinement: Confinement) -> float:
    """The share of the ties that confines, which is 30 % with 90° hooks (15.7.1.3)."""
    return 1.0 if confinement.seismic_hooks else 0.3


def concrete(strength: float, confinement: Confinement | None) -> Concrete:
    """The law of 5A.1 for a core or, with no confinement, for cover. `strength` is the unconfined one in kPa."""
    if confinement is None:
        return unconfined_concrete(strength, crushing_strain=0.0035)
    return confined_concrete(strength, confinement, tie_share(confinement))
