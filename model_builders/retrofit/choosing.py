"""Choosing the members for a measure: by place, by storey, by kind, or by the result of an assessment."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from model_builders.description.faults import Fault, shown, suggestion
from model_builders.description.grid import XY, Crossings
from model_builders.description.storeys import MEMBER_GROUPS
from model_builders.description.values import Entry, Places, Ranges
from model_builders.frame.frame import Frame, Member
from model_builders.retrofit.measures import MemberName
from regulation.messages import Message, message_of
from regulation.terms import Zone

if TYPE_CHECKING:
    import pandas as pd

_WORDS = {"all": {}, "brittle": {"brittle": True}}
_NEAR = 0.001  # m


class Choice(Entry):
    """A choice of members, which must fit every key that is given."""

    kind: Literal["column", "beam", "coupling-beam", "infill"] | None = None
    storeys: Ranges | None = None
    at: Places | None = None  # a beam or an infill needs both ends inside one range
    names: Ranges | None = None
    sections: Ranges | None = None
    brittle: bool | None = None
    joint_fails: bool | None = None  # the joint on top of a column
    past: Literal["limited", "minimum", "significant", "advanced"] | None = None
    result: Literal["as-it-is", "so-far"] = "as-it-is"  # so-far: with the earlier measures of the option

    @property
    def by_result(self) -> bool:
        """Whether the choice needs an assessment of the building."""
        return (self.brittle, self.joint_fails, self.past) != (None, None, None)


def _spelt_out(value: Any) -> Any:
    if isinstance(value, str) and value not in _WORDS:
        raise ValueError(
            Message(
                "expected all, brittle, or keys such as {{storeys: Ground, at: A1:C3}}, got {given}", given=shown(value)
            )
        )
    given = _WORDS[value] if isinstance(value, str) else value
    return given if isinstance(given, list | tuple) else [given]


Choices = Annotated[tuple[Choice, ...], Field(min_length=1, max_length=200), BeforeValidator(_spelt_out)]
"""The members that fit any of them."""


@dataclass(frozen=True)
class Candidate:
    """A member that a measure could go on, with its ends where the file has them."""

    storey: str
    name: str
    kind: str
    section: str
    ends: tuple[XY, XY]

    @property
    def label(self) -> MemberName:
        """The names of its storey and of itself, as `apply_measure` takes them."""
        return self.storey, self.name


def candidates(frame: Frame, acts_on: str) -> list[Candidate]:
    """The members of a kind, from the base up."""
    floors = [floor.name for floor in frame.floors]
    if acts_on == "infill":
        return [
            Candidate(floors[one.storey], one.name, "infill", one.placements[0][1].entry.section, one.ends)
            for one in frame.infills
        ]
    return [
        Candidate(floors[one.storey], one.name, one.kind, one.placements[-1][1].entry.section, one.ends)
        for one in sorted(frame.members, key=lambda member: member.storey)
        if one.kind.endswith(acts_on) and one.piece == 0 and is_placed_as(one, acts_on)
    ]


def is_placed_as(member: Member, kind: str) -> bool:
    """Whether the file has a member in the list of this kind, whatever its proportions make of it."""
    return isinstance(member.placements[0][1].entry, MEMBER_GROUPS[f"{kind}s"])


def placed(choice: Choice, among: Sequence[Candidate], crossings: Crossings) -> list[Candidate]:
    """The members that fit the keys which need no assessment."""
    boxes = [(min(points), max(points)) for place in choice.at or () if (points := list(crossings.points(place)))]

    def is_at(one: Candidate) -> bool:
        return any(
            all(low[axis] - _NEAR <= end[axis] <= high[axis] + _NEAR for end in one.ends for axis in (0, 1))
            for low, high in boxes
        )

    return [
        one
        for one in among
        if (choice.kind is None or one.kind.endswith(choice.kind))
        and (choice.storeys in (None, ("all",)) or one.storey in (choice.storeys or ()))
        and (choice.names is None or one.name in choice.names)
        and (choice.sections is None or one.section in choice.sections)
        and (choice.at is None or "all" in choice.at or is_at(one))
    ]


def damaged(choice: Choice, among: Sequence[Candidate], members: "pd.DataFrame") -> list[Candidate]:
    """The members that fit the keys on the result, each by its worst row over all directions and levels."""

    def labels(rows: "pd.Series[bool]") -> set[MemberName]:
        return set(zip(members["storey"][rows], members["member"][rows], strict=True))

    members = members[members["kind"] != "infill"]  # it has the name of the beam above it
    joint = members["kind"] == "joint"
    fails = members["brittle"].astype(bool)
    tests = [(choice.brittle, labels(fails & ~joint)), (choice.joint_fails, labels(fails & joint))]
    if choice.past:
        limit = Zone.LIMITED if choice.past == "minimum" else Zone[choice.past.upper()]
        tests.append(
            (True, labels(members["zone"].isin([zone.name.lower() for zone in Zone if zone > limit]) & ~joint))
        )
    return [one for one in among if all(wanted in (None, one.label in found) for wanted, found in tests)]


def choice_faults(choice: Choice, acts_on: str, frame: Frame, may_be_new: bool = False) -> Iterator[Fault]:
    """What can be seen to be wrong before any analysis. With `may_be_new`, an earlier measure has added members."""
    among = candidates(frame, acts_on)
    crossings = Crossings(frame.building.grid)
    faults = list(storey_faults(choice.storeys, frame))
    if choice.kind and not choice.kind.endswith(acts_on):
        faults.append(
            Fault(
                ("kind",),
                Message(
                    "this measure is for {kind:word}s; expected {expected}, got {given}",
                    kind=acts_on,
                    expected=acts_on,
                    given=choice.kind,
                ),
            )
        )
    if acts_on == "infill" and choice.by_result:
        faults.append(Fault((), Message("infills are not chosen by result; expected storeys, at, names or sections")))
    elif acts_on != "column" and choice.joint_fails is not None:
        faults.append(
            Fault(("joint_fails",), Message("a joint is named after the column below it; expected a column measure"))
        )
    for place in choice.at or ():
        try:
            list(crossings.points(place))
        except ValueError as error:
            faults.append(Fault(("at",), message_of(error)))
    if not may_be_new:
        faults += _unknown_names(choice, acts_on, among)
    if not faults and not may_be_new and not placed(choice, among, crossings):
        if choice.at and acts_on != "column":
            message = Message(
                "no {kind:word} fits; expected at least one, and a range such as A1:B1 that holds both its ends",
                kind=acts_on,
            )
        else:
            message = Message("no {kind:word} fits; expected at least one", kind=acts_on)
        faults.append(Fault((), message))
    return iter(faults)


def _unknown_names(choice: Choice, kind: str, among: Sequence[Candidate]) -> Iterator[Fault]:
    names = dict.fromkeys(one.name for one in among)
    for name in choice.names or ():
        if name not in names:
            yield Fault(
                ("names",),
                Message(
                    "{name!r} is no {kind:word}; {suggestion}", name=name, kind=kind, suggestion=suggestion(name, names)
                ),
            )
    sections = dict.fromkeys(one.section for one in among)
    for name in choice.sections or ():
        if name not in sections:
            yield Fault(
                ("sections",),
                Message(
                    "{name!r} is no {kind:word} section in use; {suggestion}",
                    name=name,
                    kind=kind,
                    suggestion=suggestion(name, sections),
                ),
            )


def storey_faults(names: Sequence[str] | None, frame: Frame) -> Iterator[Fault]:
    """A fault for each of these names that is no storey of the frame."""
    if names is None or tuple(names) == ("all",):
        return
    known = [floor.name for floor in frame.floors]
    for name in names:
        if name not in known:
            yield Fault(
                ("storeys",),
                Message("{name!r} is no storey; {suggestion}", name=name, suggestion=suggestion(name, known)),
            )
