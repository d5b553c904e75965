"""The 1962 code. Equations and tables are numbered as in Kara (2011), section 4.6."""

from regulation.historic.terms import DesignBasis, DesignForces
from regulation.messages import Message, in_context
from regulation.terms import LoadFactors, RegulationError, Use

_KNOWN_HEIGHT = 15.0
_SOIL_FACTORS = {"Z1": 0.8, "Z2": 0.9, "Z3": 0.9, "Z4": 1.0}  # n1 for concrete (Table 4.23)
_ZONE_FACTORS = {1: 1.0, 2: 0.8, 3: 0.6, 4: 0.4}  # n2 (Table 5.2); the code itself has only 1.0 and 0.6
_GATHERING_OR_WORK = {
    "cinema", "theatre", "concert-hall", "sports-hall", "worship", "hotel", "restaurant", "shop", "mall", "office",
    "government", "industrial", "warehouse", "hazardous",
}  # fmt: skip


def live_load_share(use: Use) -> float:
    """The share n of the live load in the weight: all in places of gathering or work, else half (4.6.2 B)."""
    return 1.0 if use in _GATHERING_OR_WORK else 0.5


def height_coefficient(height: float) -> float:
    """The coefficient C0 of a building this many m high, as far as its chart is known (Figure 4.3)."""
    if height > _KNOWN_HEIGHT:
        message = Message(
            "missing: C0 is known only up to {known:g} m, and the building is {height:g} m high; "
            "read it from the code's chart",
            known=_KNOWN_HEIGHT,
            height=height,
        )
        raise RegulationError(("c0_1962",), message)
    return 0.06


def design_forces(basis: DesignBasis) -> DesignForces:
    """The load C = C0·n1·n2 (Eq. 4.38) on the weight of every part, so that the forces do not grow with height."""
    site = basis.zoned
    share = live_load_share(basis.use)
    c0 = basis.c0_1962 or height_coefficient(basis.height)
    n1, n2 = _SOIL_FACTORS[site.soil], _ZONE_FACTORS[site.zone]
    weights = basis.weights(LoadFactors(1.0, share, 0.0))
    notes = []
    if site.zone != 1:
        notes.append(
            Message(
                "The code has two zones, with n2 = 1 and 0.6; {n2:g} for zone {zone} follows Kara (2011).",
                n2=n2,
                zone=site.zone,
            )
        )
    forces = tuple(c0 * n1 * n2 * weight for weight in weights)
    factors = {"n": share, "C0": c0, "n1": n1, "n2": n2}
    return DesignForces(weights, forces, None, in_context("period", "not used"), factors, tuple(notes))
