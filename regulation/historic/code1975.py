"""The 1975 code. Equations and tables are numbered as in Kara (2011), section 4.4."""

from regulation.dbybhy2007.loads import live_load_share
from regulation.historic.code1968 import empirical_period, importance
from regulation.historic.terms import UNCRACKED, DesignBasis, DesignForces, Ductility, Partitions, System, storey_forces
from regulation.messages import Message, verbatim
from regulation.terms import LoadFactors, RegulationError

_ZONE_COEFFICIENTS = {1: 0.10, 2: 0.08, 3: 0.06, 4: 0.03}  # C0 (Table 4.14)
_SOIL_PERIODS = {"Z1": 0.25, "Z2": 0.42, "Z3": 0.60, "Z4": 0.80}  # the mean T0 of soils I to IV (Table 4.16)
_TYPE_FACTORS = {
    ("frame", "high"): {"reinforced": 0.6, "masonry": 0.8, "light": 1.0},
    ("frame", "normal"): {"reinforced": 1.2, "masonry": 1.5, "light": 1.5},
    ("dual", "high"): {"reinforced": 0.8, "masonry": 1.0, "light": 1.2},
}
_EMPIRICAL_HEIGHT = 35.0


def type_factor(system: System, ductility: Ductility, partitions: Partitions) -> float:
    """The factor K of a structure (Table 4.18). Walls with frames that are not ductile are "not otherwise listed"."""
    if system == "walls":
        return 1.33
    return _TYPE_FACTORS.get((system, ductility), {}).get(partitions, 1.0)


def spectrum_coefficient(period: float, soil_period: float) -> float:
    """The coefficient S = 1/|0.8 + T − T0| ≤ 1 (Eq. 4.26), from the building's and the soil's periods in s."""
    return 1 / max(1.0, abs(0.8 + period - soil_period))


def top_share(height: float, width: float) -> float:
    """The share F_t/F of the load that acts at the top floor (Eq. 4.31), from the height and the width in m."""
    return 0.0 if height <= 3 * width else min(0.15, 0.004 * (height / width) ** 2)


def design_period(basis: DesignBasis) -> tuple[float, Message]:
    """The period in s and its rule: the shorter of Eq. 4.27 and 4.28 or, above 35 m, that of an analysis."""
    if basis.height > _EMPIRICAL_HEIGHT:
        if basis.period is None:
            raise RegulationError(
                ("period",), Message("missing: above 35 m the code needs the period from an analysis")
            )
        return basis.period, UNCRACKED
    per_storey = 0.10 if basis.system == "frame" else 0.07
    return min(
        (empirical_period(basis.height, basis.width), verbatim("0.09 H/sqrt(D)")),
        (per_storey * len(basis.storeys), verbatim(f"{per_storey:g} N")),
    )


def design_forces(basis: DesignBasis) -> DesignForces:
    """The load C = C0·K·S·I ≥ C0/2 (Eq. 4.25), shared among the floors by Eq. 4.30.

    The rows of I are those of 1968, and of n those of 2007.
    """
    site = basis.zoned
    share = live_load_share(basis.use)
    period, rule = design_period(basis)
    c0 = _ZONE_COEFFICIENTS[site.zone]
    soil_period = _SOIL_PERIODS[site.soil]
    i = importance(basis.use)
    k = basis.k_1975 or type_factor(basis.system, basis.ductility, basis.partitions)
    s = spectrum_coefficient(period, soil_period)
    notes = []
    if len(basis.storeys) <= 2:
        k = max(1.0, k)
        s = 1.0
        notes.append(Message("With one or two storeys, S is 1 and K at least 1."))
    if k * s * i < 0.5:
        notes.append(Message("The minimum, C0/2, governs."))
    weights = basis.weights(LoadFactors(1.0, share, 0.0))
    forces = storey_forces(c0 * max(0.5, k * s * i), weights, basis.levels, top_share(basis.height, basis.width))
    factors = {"n": share, "C0": c0, "K": k, "T0": soil_period, "S": s, "I": i}
    return DesignForces(weights, forces, period, rule, factors, tuple(notes))
