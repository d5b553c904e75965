"""Existing strengths (7.2.4.3, 7.2.5.3, 7.2.6.3) and the materials of annex 7B."""

import math
import statistics
from collections.abc import Sequence
from dataclasses import replace

from regulation.materials import (
    Concrete,
    Confinement,
    Steel,
    confined_concrete,
    steel_from_table,
    unconfined_concrete,
)
from regulation.messages import Message
from regulation.tbdy2018.materials import STEELS as LATER_STEELS
from regulation.terms import Knowledge, RegulationError, SteelGrade
from regulation.units import MPA

# 7B.2: f_sy in MPa, ε_sh, ε_su and f_su/f_sy. Grades that came later keep the values of the later code.
STEELS = LATER_STEELS | {"S220": (220, 0.011, 0.16, 275 / 220), "S420": (420, 0.008, 0.10, 550 / 420)}
_WEAKEST = 2 * MPA
_FALL = 0.001  # the strain over which a crushed core loses its stress, as cover does
NOMINAL_STRAINS = (0.003, 0.01)  # 7.4.11(b)


def concrete_strength(cores: Sequence[float], knowledge: Knowledge) -> float:
    """The existing strength f_cm in kPa, from cores in kPa.

    It is the lowest with limited knowledge (7.2.4.3), else the mean less a standard deviation (7.2.5.3).
    """
    if knowledge == "limited" or len(cores) == 1:
        return min(cores)
    strength = statistics.fmean(cores) - statistics.stdev(cores)
    if strength < _WEAKEST:
        message = Message(
            "the mean of the cores less their standard deviation (7.2.5.3) is {strength:.1f} MPa; "
            "expected at least {least:g}, so give members of different concretes their own cores",
            strength=strength / MPA,
            least=_WEAKEST / MPA,
        )
        raise RegulationError(("materials", "concrete", "cores"), message)
    return strength


def cores_needed(knowledge: Knowledge, floor_areas: Sequence[float]) -> int:
    """The cores needed in a building whose storeys have these areas in m².

    That is two a storey (7.2.4.3); or three a storey, nine in all and one per 400 m² (7.2.5.3) or 200 m² (7.2.6.3).
    """
    if knowledge == "limited":
        return 2 * len(floor_areas)
    served = 400 if knowledge == "moderate" else 200
    return max(9, math.ceil(sum(max(3, area / served) for area in floor_areas) - 1e-6))


def steel(grade: SteelGrade | None, fy: float | None, fu: float | None, ribbed: bool | None) -> Steel:
    """The law of a grade of the table of 7B.2, with any measured `fy` and `fu` in kPa put in."""
    return steel_from_table(STEELS, grade, fy, fu, ribbed)


def crushing_strain(confinement: Confinement, confined_strength: float) -> float:
    """The strain ε_cu that crushes a core whose confined strength is in kPa (Eq. 7B.7)."""
    ties = confinement.steel
    return 0.004 + 1.4 * sum(confinement.ratios) * ties.yield_strength * ties.ultimate_strain / confined_strength


def concrete(strength: float, confinement: Confinement | None) -> Concrete:
    """The law of 7B.1 for a core, which counts every tie, or for cover. `strength` is the unconfined one in kPa."""
    if confinement is None:
        return unconfined_concrete(strength, crushing_strain=0.004)
    core = confined_concrete(strength, confinement)
    crushing = crushing_strain(confinement, core.strength)
    return replace(core, crushing_strain=crushing, spalling_strain=crushing + _FALL)
