"""TBDY 2018, 4.7: the load of a new building under the DD-2 earthquake."""

import math

from regulation.historic.terms import CRACKED, DesignBasis, DesignForces, Ductility, System, storey_forces
from regulation.messages import Message, verbatim
from regulation.tbdy2018.classes import classify, use_class
from regulation.tbdy2018.loads import mass_factors
from regulation.tbdy2018.spectrum import spectrum
from regulation.terms import RegulationError

_IMPORTANCE = {1: 1.5, 2: 1.2, 3: 1.0}  # by BKS (Table 3.1)
_SYSTEM_FACTORS = {
    ("frame", "high"): (8.0, 3.0),  # A11
    ("walls", "high"): (6.0, 2.5),  # A13
    ("dual", "high"): (7.0, 2.5),  # A15
    ("frame", "normal"): (4.0, 2.5),  # A31
    ("walls", "normal"): (4.0, 2.0),  # A32
    ("dual", "normal"): (4.0, 2.0),  # A33
}


def system_factors(system: System, ductility: Ductility) -> tuple[float, float]:
    """The factors R and D of a system (Table 4.1, where normal ductility is called limited)."""
    return _SYSTEM_FACTORS[system, ductility]


def reduction_factor(period: float, corner_period: float, r: float, d: float, importance: float) -> float:
    """The load reduction factor R_a (Eq. 4.1), from the period and the corner T_B in s, and from R, D and I."""
    return d + (r / importance - d) * min(1.0, period / corner_period)


def empirical_period(basis: DesignBasis) -> float:
    """The empirical period T_pA in s (Eq. 4.27, 4.28)."""
    ct = 0.1 if basis.system == "frame" else 0.07
    if basis.system == "walls" and basis.walls:
        equivalent = sum(area * (0.2 + (length / basis.height) ** 2) for area, length in basis.walls)
        ct = min(ct, 0.1 / math.sqrt(min(equivalent, sum(area for area, _ in basis.walls))))
    return ct * math.pow(basis.height, 0.75)


def design_period(basis: DesignBasis) -> tuple[float, Message]:
    """The period in s and its rule: that of an analysis up to 1.4·T_pA (4.7.3.2), or T_pA where 4.7.3.3 allows."""
    empirical = empirical_period(basis)
    if basis.cracked_period is not None:
        return min((basis.cracked_period, CRACKED), (1.4 * empirical, verbatim("1.4 Ct H^0.75")))
    classes = classify(basis.site, basis.use, basis.height)
    if classes["DTS"][0] in "12" and int(classes["BYS"]) < 6:
        raise RegulationError(
            ("cracked_period",), Message("missing: at this height the code needs the period from an analysis (4.7.3.3)")
        )
    return empirical, verbatim("Ct H^0.75")


def design_forces(basis: DesignBasis) -> DesignForces:
    """The load V_tE of Eq. 4.19, shared among the floors by Eq. 4.22 and 4.23."""
    site = spectrum(basis.site, "DD-2")
    loads = mass_factors(basis.use)
    period, rule = design_period(basis)
    r, d = system_factors(basis.system, basis.ductility)
    r, d = basis.r_2018 or r, basis.d_2018 or d
    importance = _IMPORTANCE[use_class(basis.use)]
    elastic = site.acceleration(period)
    reduction = reduction_factor(period, site.corner_period, r, d, importance)
    least = 0.04 * importance * site.plateau
    notes = _limits_passed(basis)
    if elastic / reduction < least:
        notes.append(Message("The minimum, 0.04 I SDS W, governs."))
    weights = basis.weights(loads)
    forces = storey_forces(max(least, elastic / reduction), weights, basis.levels, 0.0075 * len(weights))
    factors = {"n": loads.live, "SDS": site.plateau, "Sae": elastic, "I": importance, "R": r, "D": d, "Ra": reduction}
    return DesignForces(weights, forces, period, rule, factors, tuple(notes))


def _limits_passed(basis: DesignBasis) -> list[Message]:
    classes = classify(basis.site, basis.use, basis.height)
    severe = classes["DTS"][0] in "12"
    height_class = int(classes["BYS"])
    frame = basis.system == "frame"
    notes = []
    barred = classes["DTS"].endswith("a") or (frame and severe) or height_class < (7 if frame else 6)
    if basis.ductility == "normal" and barred:
        notes.append(Message("A new building of this system and ductility is not allowed here (Table 4.1, 4.3.4)."))
    if height_class < (4 if severe else 5):
        notes.append(Message("At this height the code asks for a modal analysis (Table 4.4)."))
    return notes
