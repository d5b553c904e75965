"""What a search may do to a building, and the schemes that it makes of that."""

import itertools
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from model_builders.description.faults import Fault, InputError, Key
from model_builders.description.grid import XY, Crossings
from model_builders.readers.options_file import Retrofit
from model_builders.retrofit.amounts import Quantities, quantities
from model_builders.retrofit.apply import apply_measure
from model_builders.retrofit.choosing import Candidate, Choice, candidates, placed
from model_builders.retrofit.options import Enlargement, MemberStep, NewWall, Option, Search, Step
from model_builders.retrofit.options_draft import under
from model_builders.structures import frame_of
from regulation.messages import Message

_BALANCED = 0.05  # of the plan's width: walls this close to the centre of mass twist the building little


@dataclass(frozen=True, eq=False)
class Addition:
    """Something done whole or not at all: a wall, a frame, a stack of strengthened infills, or a removal."""

    measure: int  # its place among the measures allowed
    step: Step
    used: Quantities
    axis: int | None = None  # that it resists
    arm: float = 0.0  # from the centre of mass, across that axis, over the plan's width
    length: float = 1.0


@dataclass(frozen=True)
class Scheme:
    """One way to retrofit the building: what is added to it, and which members get which measure."""

    additions: frozenset[Addition] = frozenset()
    treated: frozenset[tuple[Candidate, int]] = frozenset()  # each member with the place of its measure


class Repertoire:
    """The measures allowed, each tried once on the building to see where the code permits it and what it takes."""

    def __init__(self, retrofit: Retrofit, search: Search) -> None:
        self.retrofit = retrofit
        self.steps = search.measures
        self.frame = frame_of(retrofit.building, retrofit.code)
        self.crossings = Crossings(retrofit.building.grid)
        self.additions: list[Addition] = []
        self.notes: list[Message] = []
        self._used: dict[tuple[Candidate, int], Quantities] = {}
        self._faults: list[Fault] = []
        for index, step in enumerate(self.steps):
            if isinstance(step, MemberStep):
                self._try_on_members(index, step)
            elif isinstance(step, NewWall) and not (step.along or step.start):
                for number, spans in enumerate(search.bays):
                    lines = [line for span in spans for line in self.crossings.segments(span)]
                    self._try_addition(index, step.model_copy(update={"along": spans}), ("bays", number), lines)
            else:
                self._try_addition(index, step, ("measures", index))
        if self._faults:
            raise retrofit.source.refuse(self._faults)
        works = [(one.used, [one.step]) for one in self.additions] + [(used, []) for used in self._used.values()]
        self.missing = tuple(dict.fromkeys(name for work in works for name in retrofit.file.prices.missing(*work)))
        self.members = {member.label: member for member, _ in self._used}
        self.ladders: dict[Candidate, list[int]] = {}  # the measures that each member may get, the cheapest first
        for member, index in sorted(self._used, key=lambda pair: self.member_outlay(*pair)):
            self.ladders.setdefault(member, []).append(index)

    def outlay(self, used: Quantities, steps: Sequence[Step] = ()) -> float:
        """The cost of some work. Without every price it is the members touched, and the tonnes added break a tie."""
        cost = None if self.missing else self.retrofit.file.prices.cost(used, steps)
        if cost is not None:
            return cost
        tonnes = 2.5 * used.concrete_m3 + (used.steel_kg + used.frp_m2) / 1e3
        return used.members + tonnes / 1e4

    def member_outlay(self, member: Candidate, index: int | None) -> float:
        """The outlay of giving a member the measure at `index` among those allowed; None is no measure."""
        return 0.0 if index is None else self.outlay(self._used[member, index])

    def enlarges(self, index: int) -> bool:
        """Whether the measure at `index` enlarges a column's section."""
        return isinstance(self.steps[index], Enlargement)

    def treating(self, scheme: Scheme, changes: Mapping[Candidate, int | None]) -> Scheme:
        """The scheme with other measures on some members; None takes a member's measure away.

        An enlargement runs down to the foundation, so it stays on every column under one that has it.
        """
        treated = {
            member: index for member, index in (dict(scheme.treated) | dict(changes)).items() if index is not None
        }
        above: dict[tuple[XY, XY], int] = {}
        for member in sorted(self.ladders, key=self._storey, reverse=True):
            if member in treated and self.enlarges(treated[member]):
                above[member.ends] = treated[member]
            elif above.get(member.ends) in self.ladders[member]:
                treated[member] = above[member.ends]
        return replace(scheme, treated=frozenset(treated.items()))

    def widened(self, scheme: Scheme, axes: Collection[int]) -> Iterator[Scheme]:
        """A scheme for each measure that has additions left, with more along these axes and no member treated."""
        for measure in dict.fromkeys(one.measure for one in self.additions):
            free = [one for one in self.additions if one.measure == measure and one not in scheme.additions]
            added = [one for one in free if one.axis is None]
            for axis in axes:
                there = [one for one in self.additions if one in scheme.additions and one.axis == axis]
                for _ in range(max(1, len(there) // 2)):
                    more = _balancing(there, [one for one in free if one.axis == axis and one not in there])
                    there += more
                    added += more
            if added:
                yield Scheme(scheme.additions | set(added))

    def option(self, scheme: Scheme, name: str) -> Option:
        """The scheme as a user would write it: additions first, and enlargements before what may go on them."""
        steps = [one.step for one in self.additions if one in scheme.additions]
        used = {index for _, index in scheme.treated}
        for index in sorted(used, key=lambda index: (not self.enlarges(index), index)):
            members = [member for member in self.members.values() if (member, index) in scheme.treated]
            steps.append(self._on(index, members))
        return Option.model_construct(name=name, measures=tuple(steps))

    def _storey(self, member: Candidate) -> int:
        return [floor.name for floor in self.frame.floors].index(member.storey)

    def _on(self, index: int, members: Iterable[Candidate]) -> Step:
        storeys = itertools.groupby(sorted(members, key=self._storey), lambda member: member.storey)
        choices = tuple(Choice(storeys=(name,), names=tuple(one.name for one in group)) for name, group in storeys)
        return self.steps[index].model_copy(update={"members": choices})

    def _take_off(self, step: Step, members: Sequence[Candidate] = ()) -> Quantities:
        building, code = self.retrofit.building, self.retrofit.code
        return quantities(building, apply_measure(building, step, [one.label for one in members], code), code)

    def _try_addition(self, index: int, step: Step, key: Key, lines: Sequence[tuple[XY, XY]] = ()) -> None:
        try:
            self.additions.append(self._addition(index, step, self._take_off(step), lines))
        except InputError as error:
            self._faults += (Fault(("search", *key), fault.message) for fault in error.faults)

    def _addition(self, index: int, step: Step, used: Quantities, lines: Sequence[tuple[XY, XY]]) -> Addition:
        if not lines:
            return Addition(index, step, used)
        ends = np.array(lines)
        runs = np.abs(ends[:, 1] - ends[:, 0])
        axis = int(runs.sum(axis=0).argmax())
        across = float(np.average(ends[:, :, 1 - axis].mean(axis=1), weights=runs[:, axis]))
        width = max(float(np.ptp([corner[1 - axis] for corner in self.frame.storey_extents[0]])), 1.0)
        arm = (across - self.frame.free_floors[0].centre[1 - axis]) / width
        return Addition(index, step, used, axis, arm, float(runs[:, axis].sum()))

    def _try_on_members(self, index: int, step: MemberStep) -> None:
        among = candidates(self.frame, str(step.acts_on))
        allowed = {one for choice in step.members or (Choice(),) for one in placed(choice, among, self.crossings)}
        is_infill = step.acts_on == "infill"
        groups: dict[object, list[Candidate]] = {}  # infills by their stack, and members by their section
        for one in among:
            if one in allowed:
                groups.setdefault(one.ends if is_infill else one.section, []).append(one)
        refusals: list[Fault] = []
        for group in groups.values():
            try:
                used = self._take_off(step, group if is_infill else group[:1])
            except InputError as error:
                refusals.append(error.faults[0])
                continue
            if is_infill:
                self.additions.append(self._addition(index, self._on(index, group), used, [group[0].ends]))
            else:
                self._used |= {(one, index): used for one in group}
        if len(refusals) == len(groups):
            none = Message("the building has no {kind:word}; expected a measure for what it has", kind=step.acts_on)
            self._faults += under(("search", "measures", index), refusals or [Fault((), none)])
        self.notes += (
            Message("{measure:word} was not allowed everywhere: {why}.", measure=step.measure, why=fault.message)
            for fault in refusals
        )


def _balancing(there: Sequence[Addition], free: Sequence[Addition]) -> list[Addition]:
    """The one or two `free` additions that twist the building least: balanced about its mass, and then far apart."""

    def twist(more: Sequence[Addition]) -> tuple[float, int, float]:
        every = [*there, *more]
        offset = abs(sum(one.arm * one.length for one in every)) / sum(one.length for one in every)
        return max(round(offset, 3), _BALANCED), len(more), -round(sum(one.arm**2 for one in more), 3)

    choices = [*itertools.combinations(free, 1), *itertools.combinations(free, 2)]
    return list(min(choices, key=twist, default=()))
