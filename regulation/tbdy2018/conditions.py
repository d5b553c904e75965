"""Irregularities (Table 3.6), and the conditions on the model and on the single-mode pushover."""

from collections.abc import Sequence

from regulation.tbdy2018.classes import classify
from regulation.tbdy2018.spectrum import mapped_site
from regulation.terms import Condition, Irregularity, PushFacts, Regularity, Site, Use


def irregularities(regularity: Regularity) -> tuple[Irregularity, ...]:
    """The rows of Table 3.6. Of A2, only the area of the openings is measured."""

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


def condition(clause: str, satisfied: bool, finding: str, instead: str) -> Condition:
    """A finding, followed by what the code asks for instead if it is not satisfied."""
    return Condition(clause, satisfied, f"{finding}." if satisfied else f"{finding}; {instead}.")


def model_conditions(site: Site, use: Use, regularity: Regularity) -> list[Condition]:
    """What the code asks of a frame model with rigid floors (3.3.2.2, 3.6.2.2, 4.4.3.1, 4.5.3.8)."""
    classes = classify(site, use, regularity.height)
    in_plan = [found.type for found in irregularities(regularity) if found.present and found.type in ("A2", "A3")]
    conditions = [
        condition(
            "3.6.2.2",
            not in_plan,
            f"The plan has irregularity {' and '.join(in_plan)}" if in_plan else "The plan has neither A2 nor A3",
            "the code asks for the floors to be modelled with membrane or shell elements, and here they are rigid",
        )
    ]
    if regularity.wall_length_ratio:
        conditions.append(
            condition(
                "4.5.3.8",
                regularity.wall_length_ratio <= 0.5,
                f"The squattest wall is {regularity.wall_length_ratio:.2f} times as long as it is high (limit 0.50)",
                "the code asks for shell elements, and here walls are equivalent frame members",
            )
        )
    shaken_vertically = (
        regularity.longest_span >= 20 or regularity.longest_cantilever >= 5 or regularity.discontinuous_members
    )
    if shaken_vertically and classes["DTS"][0] in "12":
        finding = "There are spans of 20 m, cantilevers of 5 m, or columns that stand on beams"
        conditions.append(condition("4.4.3.1", False, finding, "they need a local vertical modal analysis"))
    if classes["BYS"] == "1":
        conditions.append(condition("3.3.2.2", False, "This is a tall building (BYS 1)", "chapter 13 applies to it"))
    return conditions


def pushover_conditions(site: Site, use: Use, regularity: Regularity, pushes: Sequence[PushFacts]) -> list[Condition]:
    """The conditions on the single-mode pushover and its spectral demand (5.5.2.1, 5.6.2.2, 5B.1.6, 5B.3.6)."""
    bys = int(classify(site, use, regularity.height)["BYS"])
    more_modes = "the code asks for a multi-mode pushover (5.6.6) or time history (5.7)"
    records = "the code asks for the demand from ground motions (5B.4)"
    distance = mapped_site(site).fault_distance
    conditions = [
        condition("5.5.2.1", bys >= 5, f"The height class is BYS {bys} (5 or more is needed)", more_modes),
        condition(
            "5.6.2.2(a)",
            regularity.torsion_ratio < 1.4,
            f"The largest torsion ratio is {regularity.torsion_ratio:.2f} (under 1.40 is needed)",
            more_modes,
        ),
        condition(
            "5B.3.6(a)",
            distance is not None and distance >= 15,
            "The distance to the nearest fault is not given"
            if distance is None
            else f"The nearest fault is {distance:g} km away",
            f"under 15 km {records}",
        ),
    ]
    if not pushes:
        return conditions
    least = min(pushes, key=lambda push: push.mass_ratio)
    softening = ", ".join(push.label for push in pushes if push.softens)
    slope = f"The capacity diagram falls after yield in {softening}" if softening else "No capacity diagram falls"
    return [
        *conditions,
        condition(
            "5.6.2.2(b)",
            least.mass_ratio >= 0.70,
            f"The least mass ratio of a dominant mode is {least.mass_ratio:.2f}, in {least.label} (0.70 is needed)",
            more_modes,
        ),
        condition(
            "5B.1.6", not softening, slope, "second-order effects matter, and call for the adaptive pushover (5B.2)"
        ),
        condition("5B.3.6(b)", not softening, slope, records),
    ]
