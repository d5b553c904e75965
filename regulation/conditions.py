"""What both codes say alike of a building's shape: Table 3.6 of TBDY 2018, which repeats Table 2.1 of DBYBHY 2007."""

from collections.abc import Sequence

from regulation.messages import Message
from regulation.terms import Condition, Irregularity, PushFacts, Regularity


def irregularities(regularity: Regularity) -> tuple[Irregularity, ...]:
    """The rows of the table of irregularities. Of A2, only the area of the openings is measured."""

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


def plan_condition(clause: str, regularity: Regularity, instead: Message) -> Condition:
    """The condition that the plan has neither large openings (A2) nor projections (A3), as a rigid floor needs."""
    found = [row.type for row in irregularities(regularity) if row.present and row.type in ("A2", "A3")]
    if found:
        return condition(clause, False, Message("The plan has irregularity {types:and}", types=found), instead)
    return condition(clause, True, Message("The plan has neither A2 nor A3"), instead)


def forbidden_irregularities(weak_clause: str, discontinuity_clause: str, regularity: Regularity) -> list[Condition]:
    """The cases of B1 and B3 that the building has and the code never permits."""
    findings = {}
    if regularity.shear_area_ratio < 0.6:
        findings[weak_clause] = Message(
            "A storey has {ratio:.2f} of the shear area of the one above (at least 0.60 is needed)",
            ratio=regularity.shear_area_ratio,
        )
    if regularity.columns_on_cantilevers:
        findings[f"{discontinuity_clause}(a)"] = Message("There are columns on cantilevers")
    if regularity.discontinuous_walls:
        findings[f"{discontinuity_clause}(c), (d)"] = Message("There are walls on columns or beams")
    never = Message("the code never permits that")
    return [condition(clause, False, finding, never) for clause, finding in findings.items()]


def without_vertical_earthquake(clause: str) -> Condition:
    """The unmet condition of an analysis that leaves out the vertical earthquake which `clause` asks for."""
    finding = Message("The vertical earthquake is left out (vertical_earthquake: false)")
    return condition(clause, False, finding, Message("the code asks for it"))


def torsion_condition(clause: str, regularity: Regularity, instead: Message) -> Condition:
    """The condition that the torsion ratio η_bi, with no accidental eccentricity, is under 1.4."""
    ratio = regularity.torsion_ratio
    finding = Message(
        "The largest torsion ratio, with no accidental eccentricity, is {ratio:.2f} (under 1.40 is needed)", ratio=ratio
    )
    return condition(clause, ratio < 1.4, finding, instead)


def mass_condition(clause: str, pushes: Sequence[PushFacts], instead: Message) -> Condition:
    """The condition that the dominant mode of every push holds 70 % of the mass."""
    least = min(pushes, key=lambda push: push.mass_ratio)
    finding = Message(
        "The least mass ratio of a dominant mode is {ratio:.2f}, in {push} (0.70 is needed)",
        ratio=least.mass_ratio,
        push=least.label,
    )
    return condition(clause, least.mass_ratio >= 0.70, finding, instead)
