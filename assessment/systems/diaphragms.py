"""Whether the floors of a steel building are the rigid diaphragms that its model has, and what rests on that."""

from collections.abc import Iterator
from dataclasses import dataclass

import shapely

from model_builders.description.plans import StoreyPlan
from model_builders.frame.frame import Frame, Member, steel_of
from model_builders.frame.lines import clusters
from regulation.messages import Message, joined
from regulation.terms import Condition
from regulation.units import MM

_IN_LINE = 0.996  # the cosine of 5°, within which a beam ties its columns along an axis
_RESISTS = 0.5  # the least cosine at which a brace or a moment connection holds a line
_SLAB_REACH = 1.0  # m from a slab's outline to a column that it still holds


@dataclass(frozen=True)
class _Line:
    """The columns of a storey that beams tie together along one axis."""

    name: str
    is_mechanism: bool


def diaphragm_conditions(frame: Frame) -> list[Condition]:
    """A condition for each floor that the model needs as a diaphragm: any with two lines along an axis."""
    rules, found = frame.edition.steel, []
    for storey, plan in enumerate(floor.plan for floor in frame.floors):
        by_axis = (list(_lines(frame, storey, axis)) for axis in frame.axes)
        lines = [line for along in by_axis if len(along) > 1 for line in along]
        if plan.basement or not lines:
            continue
        found.append(Condition(rules.clauses["diaphragm"], *_diaphragm(frame, storey, lines)))
    return found


def _diaphragm(frame: Frame, storey: int, lines: list[_Line]) -> tuple[bool, Message]:
    """Whether a floor may be taken as rigid, and why."""
    plan = frame.floors[storey].plan
    if plan.diaphragm == "rigid":
        return True, Message(
            "The floor over {storey} is taken as a rigid diaphragm, as the file says; "
            "the forces within it are not checked.",
            storey=plan.name,
        )
    if plan.diaphragm == "flexible":
        return False, Message(
            "The floor over {storey} is no diaphragm, as the file says; {consequence}",
            storey=plan.name,
            consequence=_what_rests_on_it(lines),
        )
    if _is_concrete(frame, storey, plan):
        return True, Message(
            "The floor over {storey} is a concrete slab, and is taken as a rigid diaphragm.", storey=plan.name
        )
    return False, Message(
        "The floor over {storey} is not all a concrete slab of {thickness:g} mm or more, and the file does not say "
        "that it is a diaphragm; {consequence} Give diaphragm: rigid only if bracing in its plane, or a deck, has "
        "been shown to carry those forces.",
        storey=plan.name,
        thickness=frame.edition.steel.thinnest_diaphragm / MM,
        consequence=_what_rests_on_it(lines),
    )


def _what_rests_on_it(lines: list[_Line]) -> Message:
    sharing = Message(
        "the analysis takes it as rigid, and so shares the earthquake among these frame lines by their stiffness "
        "and not by their own mass: {lines}.",
        lines=[line.name for line in lines],
    )
    if not (mechanisms := [line.name for line in lines if line.is_mechanism]):
        return sharing
    loose = Message(
        "These frame lines have no brace, moment connection or fixed foot, and are mechanisms without a "
        "diaphragm: {lines}.",
        lines=mechanisms,
    )
    return joined((sharing, loose))


def _is_concrete(frame: Frame, storey: int, plan: StoreyPlan) -> bool:
    """Whether every slab of a floor is thick enough, and one piece of floor reaches every column that has a beam."""
    thinnest = frame.edition.steel.thinnest_diaphragm
    if not plan.slabs or any(round((slab.entry.thickness or 0) * MM, 6) < thinnest for slab in plan.slabs):
        return False
    members = [member for member in frame.members if member.storey == storey]
    seats = {joint for beam in members if beam.is_beam for part in beam.segments for joint in part.joints}
    seats = {joint for joint in seats if frame.joints[joint].on_floor}
    tops = shapely.MultiPoint([one.end[:2] for one in members if not one.is_beam and one.joints[1] in seats])
    pieces = shapely.get_parts(shapely.union_all([slab.area.buffer(0.01) for slab in plan.slabs]))
    return tops.is_empty or any(piece.convex_hull.buffer(_SLAB_REACH).covers(tops) for piece in pieces)


def _lines(frame: Frame, storey: int, axis: int) -> Iterator[_Line]:
    members = [member for member in frame.members if member.storey == storey]
    under_floor = (frame.members[index] for index in frame.under_floors[storey])
    columns = [one for one in under_floor if one.storey == storey and frame.joints[one.joints[1]].on_floor]
    columns.sort(key=lambda one: (one.end[1 - axis], one.end[axis]))
    beams = [member for member in members if member.is_beam]
    ties = (part.joints for beam in beams if abs(beam.heading[axis]) >= _IN_LINE for part in beam.segments)
    leaders = clusters(len(frame.joints), ties)
    holding = {
        *(one.joints[1] for one in frame.braces if one.storey == storey and abs(one.heading[axis]) >= _RESISTS),
        *(joint for beam in beams if abs(beam.heading[axis]) >= _RESISTS for joint in _moment_joints(beam)),
        # Above the lowest storey a column goes on down, which holds its foot.
        *(column.joints[1] for column in columns if column.storeys[0] or not steel_of(column).pinned_base),
    }
    held = {leaders[joint] for joint in holding}
    lines: dict[int, list[Member]] = {}
    for column in columns:
        lines.setdefault(leaders[column.joints[1]], []).append(column)
    for leader, own in lines.items():
        own.sort(key=lambda column: column.end[axis])
        name = "-".join(dict.fromkeys((own[0].name, own[-1].name)))
        yield _Line(f"{name} ({'XY'[axis]})", leader not in held)


def _moment_joints(beam: Member) -> list[int]:
    return [joint for joint, pinned in zip(beam.joints, beam.pinned, strict=True) if not pinned]
