"""Retrofit work that can be analysed, but that the code does not allow to be built.

A measure that would add such work is refused. A file that holds it still opens, and is given no level.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from model_builders.description.sections import BeamSection, WallSection
from model_builders.description.values import bar_diameters
from model_builders.frame.floor_parts import TOUCHING
from model_builders.frame.frame import Frame
from model_builders.frame.new_sizes import columns_of, new_legs, new_member_limits
from model_builders.frame.shafts import WIDEST_GAP
from model_builders.frame.uprights import uprights
from regulation.messages import Message, translated
from regulation.new_members import Limit
from regulation.units import MM

FARTHEST_FRAME = 2.0  # m from the floor: the link between them is taken as rigid and weightless
_LOOSE_SHARE = 0.1  # of its length, that a wall or a frame may run past a corner or an opening
_OVERHANG = 0.01  # m
_OVERHANGS = Message("overhangs the one below, so its bars cannot go on down; expected one as large under it")
_HAS_MORE_BARS = Message("has more bars than the one below, so they cannot go on down; expected as many under it")


@dataclass(frozen=True)
class Unbuildable:
    """One fault of one member. Like faults of other members have the same `problem`."""

    kind: str  # a term, such as `new wall`
    name: str
    storey: str
    problem: Message
    clause: str

    @property
    def sentence(self) -> Message:
        """The member and what is wrong with it, without the clause or a full stop."""
        return Message(
            "The {kind:word} {name} of storey {storey} {problem}",
            kind=self.kind,
            name=self.name,
            storey=self.storey,
            problem=self.problem,
        )

    @property
    def message(self) -> Message:
        """The fault with its clause, as the refusal of a measure gives it."""
        return Message(
            "the {kind:word} {name} of storey {storey} {problem} ({clause:clause})",
            kind=self.kind,
            name=self.name,
            storey=self.storey,
            problem=self.problem,
            clause=self.clause,
        )

    @property
    def consequence(self) -> Message:
        """The sentence that says why the building is given no level."""
        return Message("No level can be given, as the code does not allow this retrofit: {fault}.", fault=self.message)

    def __str__(self) -> str:
        return translated(self.message)


@lru_cache(maxsize=8)
def every_unbuildable(frame: Frame) -> tuple[Unbuildable, ...]:
    """Each fault of each member in each storey."""
    if not frame.is_retrofitted:
        return ()
    finders = (_loose_walls, _loose_frames, _undersized, _stopped_enlargements, _stopped_walls)
    return tuple(dict.fromkeys(fault for finder in finders for fault in finder(frame)))


def unbuildable(frame: Frame) -> list[Unbuildable]:
    """The faults of a frame's retrofit, each at the first member that has it."""
    return first_of_each(every_unbuildable(frame))


def first_of_each(faults: tuple[Unbuildable, ...]) -> list[Unbuildable]:
    """The first of each set of faults that differ only in their member."""
    first: dict[tuple[str, str], Unbuildable] = {}
    for fault in faults:
        first.setdefault((fault.kind, fault.problem), fault)
    return list(first.values())


def _floor(frame: Frame, storey: int, with_new_beams: bool) -> BaseGeometry:
    """What can pass a floor's forces on: its slab and its beams, also those that a wall has taken in."""
    strips = []
    for placed in frame.floors[storey].plan.beams:
        given = frame.building.sections[placed.entry.section]
        if with_new_beams or not placed.entry.new:
            half = given.b * MM / 2 if isinstance(given, BeamSection) else _OVERHANG
            strips.append(shapely.LineString(np.add([placed.start, placed.end], placed.entry.offset)).buffer(half))
    return shapely.union_all([frame.floors[storey].slab, *strips])


def _is_loose(line: BaseGeometry, floor: BaseGeometry, reach: float) -> bool:
    return bool(line.difference(floor.buffer(reach + 1e-3)).length > _LOOSE_SHARE * line.length)


def _loose_walls(frame: Frame) -> Iterator[Unbuildable]:
    legs = new_legs(frame)
    clauses = frame.edition.retrofit.clauses
    floors = {storey: _floor(frame, storey, True) for storey in {frame.members[leg.member].storey for leg in legs}}
    for leg in legs:
        member = frame.members[leg.member]
        # Against the faces of deep columns, a wall is as near to their beam as it can be.
        held_off = (leg.footprint.distance(shapely.Point(one.place)) for one in columns_of(frame, leg))
        gaps = [max(WIDEST_GAP, gap) for gap in held_off]
        if _is_loose(leg.line, floors[member.storey], leg.thickness / 2 + min(gaps, default=TOUCHING)):
            problem = Message("does not touch the building along its length; expected a beam or slab to anchor it to")
            clause = f"{clauses['wall']}, {clauses['wall beside']}"
            yield Unbuildable("new wall", member.name, frame.floors[member.storey].name, problem, clause)


def _loose_frames(frame: Frame) -> Iterator[Unbuildable]:
    problem = Message(
        "does not run along the building; expected all of it within {gap:g} m of the floor", gap=FARTHEST_FRAME
    )
    clause = frame.edition.retrofit.clauses["frame"]
    of_walls = {leg.member for leg in new_legs(frame)}
    for storey, floor in enumerate(frame.floors):
        members = [(index, member) for index, member in enumerate(frame.members) if member.storey == storey]
        if not (new := [member for index, member in members if member.new and index not in of_walls]):
            continue
        standing = (member.footprint for index, member in members if not member.new or index in of_walls)
        old = shapely.union_all([_floor(frame, storey, False), *standing])
        for member in new:
            if member.is_beam:
                is_loose = _is_loose(shapely.LineString([member.start[:2], member.end[:2]]), old, FARTHEST_FRAME)
            else:
                is_loose = old.is_empty or member.footprint.distance(old) > FARTHEST_FRAME
            if is_loose:
                kind = "new beam" if member.is_beam else "new column"
                yield Unbuildable(kind, member.name, floor.name, problem, clause)


def _undersized(frame: Frame) -> Iterator[Unbuildable]:
    clauses = frame.edition.retrofit.new_members.clauses
    for kind, name, storey, limit in new_member_limits(frame):
        if not limit.is_met:
            yield Unbuildable(f"new {kind}", name, frame.floors[storey].name, _shortfall(limit), clauses[limit.topic])


def _shortfall(limit: Limit) -> Message:
    def shown(value: float) -> str:
        return f"{value:.3g}" if value < 100 else f"{value:.0f}"

    if limit.value < limit.least:
        return Message(
            "has {value} {unit} as its {quantity}; expected at least {limit}",
            value=shown(limit.value),
            unit=limit.unit,
            quantity=limit.quantity,
            limit=shown(limit.least),
        )
    return Message(
        "has {value} {unit} as its {quantity}; expected at most {limit}",
        value=shown(limit.value),
        unit=limit.unit,
        quantity=limit.quantity,
        limit=shown(limit.most),
    )


def _stopped_enlargements(frame: Frame) -> Iterator[Unbuildable]:
    """The added bars go on down only into an enlargement that is as large, and has as many (15.10.2)."""
    plans = [floor.plan for floor in frame.floors]
    clause = frame.edition.retrofit.clauses["enlargement"]
    enlarged = {
        (storey, one.start) for storey, plan in enumerate(plans) for one in plan.columns if one.entry.enlargement
    }
    columns = {(storey, one.place): one for one in uprights(frame) for storey in frame.members[one.member].storeys}
    for storey, place in sorted(enlarged):
        upper = columns.get((storey, place))
        lower = columns.get((storey - 1, place))
        if upper is None or lower is None:
            continue
        added, below = (one.sections[1].bars[0].yield_force for one in (upper, lower))
        if not lower.footprint.buffer(_OVERHANG).covers(upper.footprint):
            problem = _OVERHANGS
        elif added > below * (1 + 1e-6):
            problem = _HAS_MORE_BARS
        else:
            continue
        yield Unbuildable("enlarged column", upper.name, plans[storey].name, problem, clause)


def _stopped_walls(frame: Frame) -> Iterator[Unbuildable]:
    """A new wall's vertical bars must go on down too (15.10.5.1)."""
    legs = new_legs(frame)
    clause = frame.edition.retrofit.clauses["wall"]
    by_place = {(frame.members[one.member].storey, one.leg.place_given): one for one in legs if one.leg}
    for (storey, place), upper in by_place.items():
        if (lower := by_place.get((storey - 1, place))) is None:
            continue
        assert upper.leg and lower.leg
        member = frame.members[upper.member]
        across = upper.direction[::-1] * (1, -1)
        shift = abs(float(np.subtract(upper.line.coords[0], lower.line.coords[0]) @ across))
        if shift + upper.thickness / 2 > lower.thickness / 2 + _OVERHANG:
            problem = _OVERHANGS
        elif np.any(np.greater(_vertical_bars(upper.leg.given), _vertical_bars(lower.leg.given))):
            problem = _HAS_MORE_BARS
        else:
            continue
        yield Unbuildable("new wall", member.name, frame.floors[storey].name, problem, clause)


def _vertical_bars(wall: WallSection) -> tuple[float, float]:
    """Measures of the area of a wall's vertical bars: in a length of its web, and in an end zone."""
    mesh = wall.web.vertical
    ends = bar_diameters(wall.ends.bars) if wall.ends else ()
    return round(mesh.diameter**2 / mesh.spacing, 6), sum(diameter**2 for diameter in ends)
