"""The 1968 code. Equations and tables are numbered as in Kara (2011), section 4.5."""

import math

from regulation.historic.terms import DesignBasis, DesignForces, storey_forces
from regulation.messages import Message, verbatim
from regulation.terms import LoadFactors, Use

_ZONE_COEFFICIENTS = {1: 0.06, 2: 0.04, 3: 0.02, 4: 0.01}  # C0 (Table 5.4); the code itself has no zone 4
_SOIL_FACTORS = {"Z1": 0.8, "Z2": 1.0, "Z3": 1.0, "Z4": 1.2}  # α (Table 4.21)
_HALF_LOADED = {
    "residential", "hotel", "office", "government", "hospital", "emergency", "dormitory", "barracks", "prison"
}  # fmt: skip
_ORDINARY = {"residential", "hotel", "office", "shop", "restaurant", "industrial", "warehouse", "car-park"}


def live_load_share(use: Use) -> float:
    """The share n of the live load in the weight (4.5.3)."""
    return 0.5 if use in _HALF_LOADED else 1.0


def importance(use: Use) -> float:
    """The importance factor β of a use (Table 4.22)."""
    return 1.0 if use in _ORDINARY else 1.5


def empirical_period(height: float, width: float) -> float:
    """The period T = 0.09·H/√D in s (Eq. 4.36), from the height and the width along the load in m."""
    return 0.09 * height / math.sqrt(width)


def dynamic_factor(period: float) -> float:
    """The dynamic factor γ at a period in s (Eq. 4.35)."""
    return max(0.3, min(1.0, 0.5 / period))


def design_forces(basis: DesignBasis) -> DesignForces:
    """The load C = C0·α·β·γ (Eq. 4.34), shared among the floors by Eq. 4.37."""
    site = basis.zoned
    share = live_load_share(basis.use)
    period = empirical_period(basis.height, basis.width)
    factors = {
        "C0": _ZONE_COEFFICIENTS[site.zone],
        "alpha": _SOIL_FACTORS[site.soil],
        "beta": importance(basis.use),
        "gamma": dynamic_factor(period),
    }
    weights = basis.weights(LoadFactors(1.0, share, 0.0))
    forces = storey_forces(math.prod(factors.values()), weights, basis.levels)
    notes = (Message("The code has no zone 4; C0 = 0.01 follows Kara (2011)."),) if site.zone == 4 else ()
    return DesignForces(weights, forces, period, verbatim("0.09 H/sqrt(D)"), {"n": share, **factors}, notes)
