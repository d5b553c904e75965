"""What the codes ask of a retrofit as a whole, and of new members: mostly, that they lead down to the foundation."""

from collections.abc import Iterator, Sequence
from typing import Any

from model_builders.description.faults import Fault
from model_builders.description.grid import Crossings
from model_builders.description.plans import Placed, StoreyPlan
from model_builders.description.sections import ColumnSection
from model_builders.description.storeys import WallEntry
from model_builders.frame.frame import Frame
from model_builders.sections.new_work import new_concrete, new_steel
from regulation import RegulationError, retrofit
from regulation.messages import Message
from regulation.units import MM

# The limits on a new wall's anchors (15.10.5.1).
_LEAST_ANCHOR = 16.0  # mm
_WIDEST_ANCHORS = 400.0  # mm
_ANCHOR_DIAMETERS = 10  # their least depth
# What must reach the foundation: its group of entries, the keys that mark it, its term, and the topic of its clause.
_CONTINUOUS: tuple[tuple[str, tuple[str, ...], str, retrofit.RetrofitTopic], ...] = (
    ("walls", ("new",), "new wall", "wall"),
    ("columns", ("new",), "new column", "frame"),
    ("columns", ("enlargement",), "enlarged column", "enlargement"),
    ("infills", ("plaster", "diagonals"), "strengthened infill", "infills"),
)


def retrofit_faults(frame: Frame, plans: Sequence[StoreyPlan]) -> Iterator[Fault]:
    """The faults of a frame's new and strengthened members. A frame with none asks for no retrofit rules."""
    yield from _interruptions(frame, plans)
    yield from _too_tall_for_infills(frame, plans)
    yield from _short_steel_jackets(frame, plans)
    groups = (getattr(plan, group) for plan in plans for group in ("columns", "walls", "beams"))
    entries = {one.key: one.entry for group in groups for one in group}
    for key, entry in entries.items():
        if isinstance(entry, WallEntry) and (entry.new or entry.anchors):
            yield from (Fault((*key, "anchors"), message) for message in _anchor_faults(frame, entry))
        if entry.new:
            try:
                new_concrete(frame.edition, frame.makeup(entry).concrete, ("concrete",))
                new_steel(frame.edition, entry.steel or frame.building.concrete_materials.steel, ("steel",))
            except RegulationError as error:
                yield Fault((*key, *error.key), error.message)


def _interruptions(frame: Frame, plans: Sequence[StoreyPlan]) -> Iterator[Fault]:
    crossings = Crossings(frame.building.grid)
    for group, keys, what, topic in _CONTINUOUS:
        found = [
            {(one.start, one.end): one for one in getattr(plan, group) if any(getattr(one.entry, key) for key in keys)}
            for plan in plans
        ]
        for storey in range(1, len(plans)):
            below = plans[storey - 1]
            for ends, placed in found[storey].items():
                if ends not in found[storey - 1] and not _stands_on_concrete(frame, group, placed, storey):
                    name = "-".join(map(crossings.name, dict.fromkeys(ends)))
                    message = Message(
                        "the {kind:word} {name} of storey {storey} does not reach the foundation; expected "
                        "one in storey {below} too ({clause:clause})",
                        kind=what,
                        name=name,
                        storey=plans[storey].name,
                        below=below.name,
                        clause=frame.edition.retrofit.clauses[topic],
                    )
                    yield Fault(placed.key, message)


def _stands_on_concrete(frame: Frame, group: str, placed: Placed[Any], storey: int) -> bool:
    """An infill may stand on a wall, or on a basement's."""
    if group != "infills":
        return False
    panels = [one for one in frame.infills if one.storey == storey and one.ends == (placed.start, placed.end)]
    feet = [[diagonal.joints[0] for diagonal in panel.diagonals] for panel in panels]
    return all(left == right or (frame.joints[left].fixed and frame.joints[right].fixed) for left, right in feet)


def _too_tall_for_infills(frame: Frame, plans: Sequence[StoreyPlan]) -> Iterator[Fault]:
    panels = [one for plan in plans for one in plan.infills if one.entry.plaster or one.entry.diagonals]
    storeys = len(frame.free_floors)
    most = retrofit.INFILL_STOREYS
    if not panels or storeys <= most:
        return
    rules = frame.edition.retrofit
    clause = rules.clauses["infills"]
    if not rules.infills_alone_are_limited:
        message = Message(
            "infills are strengthened in a building of {storeys} storeys; expected at most {most} ({clause:clause})",
            storeys=storeys,
            most=most,
            clause=clause,
        )
    elif not any(member.new and not member.is_beam for member in frame.members):
        message = Message(
            "infills are strengthened in a building of {storeys} storeys; expected at most {most}, or new walls "
            "or frames as the main measure ({clause:clause})",
            storeys=storeys,
            most=most,
            clause=clause,
        )
    else:
        return
    yield Fault(panels[0].key, message)


def _short_steel_jackets(frame: Frame, plans: Sequence[StoreyPlan]) -> Iterator[Fault]:
    tops = {
        (m.storey, m.ends[0]): m.end[2] - frame.joints[m.joints[0]].position[2]
        for m in frame.members
        if m.kind == "column"
    }
    for storey, plan in enumerate(plans):
        for placed in plan.columns:
            given = frame.building.sections[placed.entry.section]
            jacket = placed.entry.steel_jacket
            if not isinstance(given, ColumnSection):
                continue
            height = tops.get((storey, placed.start))
            if jacket and jacket.lap_bolts and given.lap and height and height < 1.5 * given.lap * MM - 1e-9:
                message = Message(
                    "a steel jacket on {section} is {length:.2f} m long; expected 1.5 times the lap ({clause:clause})",
                    section=placed.entry.section,
                    length=height,
                    clause=frame.edition.retrofit.clauses["steel jacket"],
                )
                yield Fault((*placed.key, "steel_jacket"), message)


def _anchor_faults(frame: Frame, entry: WallEntry) -> Iterator[Message]:
    anchors = entry.anchors
    clause = frame.edition.retrofit.clauses["wall"]
    if entry.new != (anchors is not None):
        yield Message(
            "expected a new wall to have both new: true and anchors, and an old one neither ({clause:clause})",
            clause=clause,
        )
    if anchors is None:
        return
    if anchors.diameter < _LEAST_ANCHOR:
        yield Message(
            "the anchors are Ø{diameter:g}; expected at least Ø{least:g} ({clause:clause})",
            diameter=anchors.diameter,
            least=_LEAST_ANCHOR,
            clause=clause,
        )
    if not (closest := anchors.diameter + 20) <= anchors.spacing <= _WIDEST_ANCHORS:
        yield Message(
            "the anchors are {spacing:g} mm apart; expected {least:g} to {most:g} ({clause:clause})",
            spacing=anchors.spacing,
            least=closest,
            most=_WIDEST_ANCHORS,
            clause=clause,
        )
    if anchors.depth is not None and anchors.depth < (least := _ANCHOR_DIAMETERS * anchors.diameter):
        yield Message(
            "the anchors are {depth:g} mm deep; expected at least {least:g} ({clause:clause})",
            depth=anchors.depth,
            least=least,
            clause=clause,
        )
