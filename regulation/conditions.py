"""What both codes say alike of a building's shape: Table 3.6 of TBDY 2018, which repeats Table 2.1 of DBYBHY 2007."""

from collections.abc import Sequence

from regulation.messages import Message
from regulation.terms import Condition, Irregularity, PushFacts, Regularity


def irregularities(regularity: Regularity) -> tuple[Irregularity, ...]:
    """The rows of the table. Of A2, only the area of the openings is measured."""

    def above(type_: str, name: str, value: float, limit: float) -> Irregularity:
        return Irregularity(type_, name, value > limit, value, limit)

    return (
        above("A1", "torsion", regularity.torsion_ratio_with_eccentricity, 1.2),
        above("A2", "slab openings", regularity.opening_ratio, 1 / 3),
        above("A3", "projections in plan", regularity.projection_ratio, 0.2),
        Irregularity("B1", "weak storey", regularity.shear_area_ratio < 0.8, regularity.shear_area_ratio, 0.8),
        above("B2", "soft storey", regularity.soft_storey_ratio, 2.0),
        above("B3", "discontinuous columns or walls", regularity.discontinuous_members, 0),
    )


def condition(clause: str, satisfied: bool, finding: Message, instead: Message) -> Condition:
    """A finding, followed by what the code asks for instead if it is not satisfied."""
    if satisfied:
        return Condition(clause, True, Message("{finding}.", finding=finding))
    return Condition(clause, False, Message("{finding}; {instead}.", finding=finding, instead=instead))


def plan_condition(clause: str, regularity: Regularity, instead: str) -> Condition:
    """Neither large openings (A2) nor projections (A3), which put a rigid floor in doubt."""
    found = [row.type for row in irregularities(regularity) if row.present and row.type in ("A2", "A3")]
    finding = f"The plan has irregularity {' and '.join(found)}" if found else "The plan has neither A2 nor A3"
    return condition(clause, not found, finding, instead)


def forbidden_irregularities(weak_clause: str, discontinuity_clause: str, regularity: Regularity) -> list[Condition]:
    """The cases of B1 and B3 that the building has and the code never permits."""
    weak = (
        f"A storey has {regularity.shear_area_ratio:.2f} of the shear area of the one above (at least 0.60 is needed)"
    )
    cases = (
        (weak_clause, regularity.shear_area_ratio < 0.6, weak),
        (f"{discontinuity_clause}(a)", regularity.columns_on_cantilevers, "There are columns on cantilevers"),
        (f"{discontinuity_clause}(c), (d)", regularity.discontinuous_walls, "There are walls on columns or beams"),
    )
    return [condition(clause, False, text, "the code never permits that") for clause, found, text in cases if found]


def without_vertical_earthquake(clause: str) -> Condition:
    finding = "The vertical earthquake is left out (vertical_earthquake: false)"
    return condition(clause, False, finding, "the code asks for it")


def torsion_condition(clause: str, regularity: Regularity, instead: str) -> Condition:
    """η_bi under 1.4, with no accidental eccentricity."""
    finding = f"The largest torsion ratio is {regularity.torsion_ratio:.2f} (under 1.40 is needed)"
    return condition(clause, regularity.torsion_ratio < 1.4, finding, instead)


def mass_condition(clause: str, pushes: Sequence[PushFacts], instead: str) -> Condition:
    """The dominant mode of every push holds 70 % of the mass."""
    least = min(pushes, key=lambda push: push.mass_ratio)
    finding = f"The least mass ratio of a dominant mode is {least.mass_ratio:.2f}, in {least.label} (0.70 is needed)"
    return condition(clause, least.mass_ratio >= 0.70, finding, instead)
