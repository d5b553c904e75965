"""DBYBHY 2007, 2.7. Its spectrum, its factors and its base shear are those of 1998."""

from regulation.historic import code1998
from regulation.historic.terms import UNCRACKED, DesignBasis, DesignForces
from regulation.messages import Message
from regulation.terms import RegulationError


def design_period(basis: DesignBasis) -> tuple[float, Message]:
    """The period in s and its rule: that of an analysis (2.7.4.1), and at most 0.1·N above 13 storeys (2.7.4.2)."""
    if basis.period is None:
        raise RegulationError(
            ("period",), Message("missing: the code has no empirical period, and needs one from an analysis")
        )
    return min((basis.period, UNCRACKED), code1998.storey_limit(len(basis.storeys)))


def design_forces(basis: DesignBasis) -> DesignForces:
    """The load V_t of Eq. 2.4, shared among the floors by Eq. 2.8 and 2.9."""
    site = basis.zoned
    period, rule = design_period(basis)
    notes = []
    if basis.system == "frame" and basis.ductility == "normal" and (site.zone <= 2 or basis.height > 25):
        notes.append(Message("A new frame of normal ductility was not allowed here (2.5.1.5, 2.5.1.6)."))
    if basis.height > 40:
        notes.append(Message("Above 40 m the code asks for a dynamic analysis (Table 2.6)."))
    return code1998.forces_at(basis, period, rule, 0.0075 * len(basis.storeys), notes)
