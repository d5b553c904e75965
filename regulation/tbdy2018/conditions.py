"""The conditions on the model and on the single-mode pushover."""

from collections.abc import Sequence

from regulation.conditions import condition, forbidden_irregularities, mass_condition, plan_condition, torsion_condition
from regulation.conditions import irregularities as irregularities
from regulation.tbdy2018.classes import classify
from regulation.tbdy2018.spectrum import mapped_site
from regulation.terms import Condition, PushFacts, Regularity, Site, Use


def model_conditions(site: Site, use: Use, regularity: Regularity) -> list[Condition]:
    """What the code asks of a frame model with rigid floors (3.3.2.2, 3.6.2, 4.4.3.1, 4.5.3.8)."""
    classes = classify(site, use, regularity.height)
    shells = "the code asks for the floors to be modelled with membrane or shell elements, and here they are rigid"
    conditions = [
        plan_condition("3.6.2.2", regularity, shells),
        *forbidden_irregularities("3.6.2.3", "3.6.2.4", regularity),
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
    records = "the code asks for the demand from ground motions (5B.4), which --records gives"
    distance, used = mapped_site(site).fault_distance, "; the demand is from ground motions (5B.4)"
    fault = f"The nearest fault is {distance:g} km away" if distance is not None else "No fault distance is given"
    from_records = _is_near_fault(site) and bool(pushes) and all(push.from_records for push in pushes)
    conditions = [
        condition("5.5.2.1", bys >= 5, f"The height class is BYS {bys} (5 or more is needed)", more_modes),
        torsion_condition("5.6.2.2(a)", regularity, more_modes),
        condition(
            "5B.3.6(a)",
            from_records or not _is_near_fault(site),
            fault + f"{used}, which must be near-field ones" * from_records,
            f"under 15 km {records}",
        ),
    ]
    if not pushes:
        return conditions
    softening = [push for push in pushes if push.softens]
    labels = ", ".join(push.label for push in softening)
    slope = f"The capacity diagram falls after yield in {labels}" if softening else "No capacity diagram falls"
    adaptive, recorded = all(push.adaptive for push in softening), all(push.from_records for push in softening)
    second_order = "second-order effects matter, and call for the adaptive pushover (5B.2)"
    return [
        *conditions,
        mass_condition("5.6.2.2(b)", pushes, more_modes),
        condition(
            "5B.1.6", adaptive, slope + "; the pushover is adaptive" * (adaptive and bool(softening)), second_order
        ),
        condition("5B.3.6(b)", recorded, slope + used * (recorded and bool(softening)), records),
    ]


def _is_near_fault(site: Site) -> bool:
    distance = mapped_site(site).fault_distance
    return distance is None or distance < 15


def needs_record_demand(site: Site, softens: bool) -> bool:
    """Near a fault, or where P-Δ makes the capacity diagram fall (5B.3.6)."""
    return softens or _is_near_fault(site)


def multimode_conditions(site: Site, use: Use, regularity: Regularity) -> list[Condition]:
    """Any building but a tall one (5.5.2.1)."""
    bys = int(classify(site, use, regularity.height)["BYS"])
    finding = f"The height class is BYS {bys} (2 or more is needed)"
    return [condition("5.5.2.1", bys >= 2, finding, "the code asks for time history (5.5.2.2)")]
