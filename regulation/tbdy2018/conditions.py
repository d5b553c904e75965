"""The conditions on the model and on the single-mode pushover."""

from collections.abc import Sequence

from regulation.conditions import condition, forbidden_irregularities, mass_condition, plan_condition, torsion_condition
from regulation.conditions import irregularities as irregularities
from regulation.messages import Message
from regulation.tbdy2018.classes import classify
from regulation.tbdy2018.spectrum import mapped_site
from regulation.terms import Condition, PushFacts, Regularity, Site, Use

_MORE_MODES = Message("the code asks for a multi-mode pushover (5.6.6) or time history (5.7)")
_RECORDS = Message("the code asks for the demand from ground motions (5B.4), which --records gives")


def model_conditions(site: Site, use: Use, regularity: Regularity) -> list[Condition]:
    """What the code asks of a frame model with rigid floors (3.3.2.2, 3.6.2, 4.4.3.1, 4.5.3.8)."""
    classes = classify(site, use, regularity.height)
    shells = Message(
        "the code asks for the floors to be modelled with membrane or shell elements, and here they are rigid"
    )
    conditions = [
        plan_condition("3.6.2.2", regularity, shells),
        *forbidden_irregularities("3.6.2.3", "3.6.2.4", regularity),
    ]
    if ratio := regularity.wall_length_ratio:
        finding = Message("The squattest wall is {ratio:.2f} times as long as it is high (limit 0.50)", ratio=ratio)
        instead = Message("the code asks for shell elements, and here walls are equivalent frame members")
        conditions.append(condition("4.5.3.8", ratio <= 0.5, finding, instead))
    shaken_vertically = (
        regularity.longest_span >= 20 or regularity.longest_cantilever >= 5 or regularity.discontinuous_members
    )
    if shaken_vertically and classes["DTS"][0] in "12":
        finding = Message("There are spans of 20 m, cantilevers of 5 m, or columns that stand on beams")
        conditions.append(condition("4.4.3.1", False, finding, Message("they need a local vertical modal analysis")))
    if classes["BYS"] == "1":
        finding = Message("This is a tall building (BYS 1)")
        conditions.append(condition("3.3.2.2", False, finding, Message("chapter 13 applies to it")))
    return conditions


def height_condition(clause: str, site: Site, use: Use, height: float, least: int, instead: Message) -> Condition:
    """The condition that a building this many m high has a height class of `least` or more (Table 3.3)."""
    bys = int(classify(site, use, height)["BYS"])
    finding = Message("The height class is BYS {bys} ({least} or more is needed)", bys=bys, least=least)
    return condition(clause, bys >= least, finding, instead)


def pushover_conditions(site: Site, use: Use, regularity: Regularity, pushes: Sequence[PushFacts]) -> list[Condition]:
    """The conditions on the single-mode pushover and its spectral demand (5.5.2.1, 5.6.2.2, 5B.1.6, 5B.3.6)."""
    conditions = [
        height_condition("5.5.2.1", site, use, regularity.height, 5, _MORE_MODES),
        torsion_condition("5.6.2.2(a)", regularity, _MORE_MODES),
        _fault_condition(site, pushes),
    ]
    if pushes:
        conditions += [mass_condition("5.6.2.2(b)", pushes, _MORE_MODES), *_slope_conditions(pushes)]
    return conditions


def _fault_condition(site: Site, pushes: Sequence[PushFacts]) -> Condition:
    distance = mapped_site(site).fault_distance
    if distance is None:
        finding = Message("No fault distance is given")
    else:
        finding = Message("The nearest fault is {distance:g} km away", distance=distance)
    from_records = _is_near_fault(site) and bool(pushes) and all(push.from_records for push in pushes)
    if from_records:
        finding = Message(
            "{finding}; the demand is from ground motions (5B.4), which must be near-field ones", finding=finding
        )
    instead = Message("under 15 km the code asks for the demand from ground motions (5B.4), which --records gives")
    return condition("5B.3.6(a)", from_records or not _is_near_fault(site), finding, instead)


def _slope_conditions(pushes: Sequence[PushFacts]) -> list[Condition]:
    """A capacity diagram that falls needs the adaptive pushover, and its demand from ground motions."""
    softening = [push for push in pushes if push.softens]
    is_adaptive = all(push.adaptive for push in softening)
    from_records = all(push.from_records for push in softening)
    if softening:
        slope = Message("The capacity diagram falls after yield in {pushes}", pushes=[one.label for one in softening])
    else:
        slope = Message("No capacity diagram falls")
    method = demand = slope
    if softening and is_adaptive:
        method = Message("{finding}; the pushover is adaptive", finding=slope)
    if softening and from_records:
        demand = Message("{finding}; the demand is from ground motions (5B.4)", finding=slope)
    second_order = Message("second-order effects matter, and call for the adaptive pushover (5B.2)")
    return [
        condition("5B.1.6", is_adaptive, method, second_order),
        condition("5B.3.6(b)", from_records, demand, _RECORDS),
    ]


def _is_near_fault(site: Site) -> bool:
    distance = mapped_site(site).fault_distance
    return distance is None or distance < 15


def needs_record_demand(site: Site, softens: bool) -> bool:
    """Whether the demand must come from ground motions: near a fault, or where the capacity diagram falls (5B.3.6)."""
    return softens or _is_near_fault(site)


def multimode_conditions(site: Site, use: Use, regularity: Regularity) -> list[Condition]:
    """The condition on the multi-mode pushover, which is open to any building but a tall one (5.5.2.1)."""
    instead = Message("the code asks for time history (5.5.2.2)")
    return [height_condition("5.5.2.1", site, use, regularity.height, 2, instead)]
