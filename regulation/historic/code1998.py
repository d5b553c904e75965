"""The 1998 code. Equations and tables are numbered as in Kara (2011), section 4.3, which calls it 1997.

Its spectrum, live-load shares and classes of use are those that 2007 kept.
"""

import math
from collections.abc import Sequence

from regulation.dbybhy2007.classes import occupancy
from regulation.dbybhy2007.loads import mass_factors
from regulation.dbybhy2007.spectrum import ZoneSpectrum
from regulation.historic.terms import UNCRACKED, DesignBasis, DesignForces, Ductility, System, storey_forces
from regulation.messages import Message, verbatim
from regulation.terms import RegulationError

_HIGH_DUCTILITY = {"frame": 8.0, "dual": 7.0, "walls": 6.0}
_IMPORTANCE = {"post-earthquake": 1.5, "hazardous": 1.5, "long-stay": 1.4, "short-stay": 1.2, "other": 1.0}


def behaviour_factor(system: System, ductility: Ductility) -> float:
    """The behaviour factor R of a system (Table 4.13). Walls are taken as solid."""
    return _HIGH_DUCTILITY[system] if ductility == "high" else 4.0


def reduction_factor(period: float, first_corner: float, r: float) -> float:
    """The load reduction factor R_a (Eq. 4.23), from the period and the corner T_A in s, and from R."""
    return 1.5 + (r - 1.5) * min(1.0, period / first_corner)


def top_share(height: float, period: float) -> float:
    """The share ΔF_N/V_t of the load that acts at the top floor (Eq. 4.15), from a height in m and a period in s."""
    return min(0.2, 0.07 * period) if height > 25 else 0.0


def empirical_period(basis: DesignBasis) -> float:
    """The empirical period T_1A in s (Eq. 4.17 to 4.19)."""
    ct = 0.07 if basis.system == "frame" else 0.05
    if basis.system == "walls" and basis.walls:
        equivalent = sum(area * (0.2 + min(0.9, length / basis.height) ** 2) for area, length in basis.walls)
        ct = min(ct, 0.075 / math.sqrt(equivalent))
    return ct * math.pow(basis.height, 0.75)


def storey_limit(storeys: int) -> tuple[float, Message]:
    """The longest period in s that the number of storeys allows, and its rule (4.3.2.4)."""
    longest = 0.1 * storeys if storeys > 13 else math.inf
    return longest, verbatim("0.1 N")


def design_period(basis: DesignBasis) -> tuple[float, Message]:
    """The period in s and its rule: T_1A where it is allowed, else that of an analysis within its caps (4.3.2.4)."""
    empirical = empirical_period(basis)
    limit = storey_limit(len(basis.storeys))
    if basis.height <= (25 if basis.zoned.zone <= 2 else 75):
        return min((empirical, verbatim("Ct H^0.75")), limit)
    if basis.period is None:
        raise RegulationError(
            ("period",), Message("missing: at this height the code needs the period from an analysis")
        )
    cap = 1.3 * empirical if empirical > 1 else math.inf
    return min((basis.period, UNCRACKED), (cap, verbatim("1.3 Ct H^0.75")), limit)


def design_forces(basis: DesignBasis) -> DesignForces:
    """The load V_t of Eq. 4.11, shared among the floors by Eq. 4.15 and 4.16."""
    period, rule = design_period(basis)
    most = 60 if basis.zoned.zone <= 2 else 75
    notes = []
    if basis.height > most:
        notes.append(Message("Above {most} m the code asks for a dynamic analysis.", most=most))
    return forces_at(basis, period, rule, top_share(basis.height, period), notes)


def forces_at(basis: DesignBasis, period: float, rule: Message, top: float, notes: Sequence[Message]) -> DesignForces:
    """The load W·A0·I·S(T)/R_a ≥ 0.1·A0·I·W at a period in s (Eq. 4.11), with the share `top` on the top floor."""
    spectrum = ZoneSpectrum(basis.zoned.zone, basis.zoned.soil)
    loads = mass_factors(basis.use)
    a0 = spectrum.parameters["A0"]
    importance = _IMPORTANCE[occupancy(basis.use)]
    s = spectrum.acceleration(period) / a0
    r = basis.r_1998 or behaviour_factor(basis.system, basis.ductility)
    reduction = reduction_factor(period, spectrum.parameters["TA"], r)
    if s / reduction < 0.1:
        notes = [*notes, Message("The minimum, 0.1 A0 I W, governs.")]
    weights = basis.weights(loads)
    forces = storey_forces(a0 * importance * max(0.1, s / reduction), weights, basis.levels, top)
    factors = {"n": loads.live, "A0": a0, "I": importance, "S": s, "R": r, "Ra": reduction}
    return DesignForces(weights, forces, period, rule, factors, tuple(notes))
