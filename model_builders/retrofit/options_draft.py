"""Carrying out an option, as far as it goes with the assessments at hand."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from model_builders.description.building import Description
from model_builders.description.faults import Fault, InputError, Key
from model_builders.description.grid import Crossings
from model_builders.frame.counts import members_counted
from model_builders.retrofit.apply import apply_measure
from model_builders.retrofit.choosing import Candidate, candidates, damaged, placed
from model_builders.retrofit.options import Enlargement, MemberStep, Option, Step
from model_builders.structures import frame_of
from regulation.messages import Message, joined, term

if TYPE_CHECKING:
    import pandas as pd

Assessed = Callable[[Description], "pd.DataFrame | None"]
"""A building's member table, or None if it has not been assessed yet. Raises `InputError` if it is of no use."""


@dataclass(frozen=True)
class Draft:
    """An option with its first measures carried out. `work` says what each of those came to."""

    option: Option
    original: Description
    building: Description
    code: str
    work: tuple[Message, ...] = ()
    done: tuple[Step, ...] = ()  # the measures that found members
    waits_for: Description | None = None  # whose assessment the next measure chooses its members by
    faults: tuple[Fault, ...] = ()  # why it was refused; the keys start at the option

    @classmethod
    def begin(cls, option: Option, building: Description, code: str) -> "Draft":
        """The draft of an option, carried out as far as it goes with no assessment."""
        return cls(option, building, building, code).advanced(lambda _: None)

    def advanced(self, assessed: Assessed) -> "Draft":
        """The draft carried on until it is finished, is refused, or waits for an assessment."""
        draft = replace(self, waits_for=None)
        while not draft.faults and draft.waits_for is None and len(draft.work) < len(self.option.measures):
            try:
                draft = draft._with_next(assessed)
            except InputError as error:
                draft = replace(draft, faults=under(("measures", len(draft.work)), error.faults))
        return draft

    def _with_next(self, assessed: Assessed) -> "Draft":
        step = self.option.measures[len(self.work)]
        chosen: dict[Candidate, None] = {}
        if isinstance(step, MemberStep):
            among = self._candidates(step)
            crossings = Crossings(self.building.grid)
            for choice in step.members or ():
                found = placed(choice, among, crossings)
                if choice.by_result:
                    basis = self.building if choice.result == "so-far" else self.original
                    if (members := assessed(basis)) is None:
                        return replace(self, waits_for=basis)
                    found = damaged(choice, found, members)
                chosen |= dict.fromkeys(found)
            if not chosen:
                work = Message(
                    "{measure:word}: no {kind:word} fits, so nothing is done", measure=step.measure, kind=step.acts_on
                )
                return replace(self, work=(*self.work, work))
        building = apply_measure(self.building, step, [one.label for one in chosen], self.code)
        work = joined((term(step.measure), _where(step, list(chosen))), ": ")
        return replace(self, building=building, work=(*self.work, work), done=(*self.done, step))

    def _candidates(self, step: MemberStep) -> list[Candidate]:
        """A column that a new wall has taken in can still be enlarged, and nothing else."""
        among = candidates(frame_of(self.building, self.code), str(step.acts_on))
        if isinstance(step, Enlargement) and self.done:
            storeys = {storey.name for storey in self.building.storeys}
            among += (one for one in candidates(frame_of(self.original, self.code), "column") if one.storey in storeys)
        return list(dict.fromkeys(among))


def under(key: Key, faults: Sequence[Fault]) -> tuple[Fault, ...]:
    """The faults of a part of the file, by their whole keys."""
    return tuple(Fault((*key, *fault.key), fault.message) for fault in faults)


def _where(step: Step, chosen: Sequence[Candidate]) -> str:
    if chosen:
        storeys: dict[str, list[str]] = {}
        for one in chosen:
            storeys.setdefault(one.storey, []).append(one.name)
        listed = "; ".join(f"{storey}: {', '.join(names)}" for storey, names in storeys.items())
        return Message("{count} ({names})", count=members_counted(str(step.acts_on), len(chosen)), names=listed)
    given = step.model_dump(
        by_alias=True, include={"along", "start", "end", "at", "storeys", "count", "dead", "wall_load"}
    )
    return joined((_given(key, value) for key, value in given.items() if value), "; ")


def _given(key: str, value: object) -> Message:
    values = [str(one) for one in value] if isinstance(value, tuple) else value
    if key == "along":
        return Message("along {places}", places=values)
    return Message("{key:key} {values}", key=key, values=values)
