"""Changes by name to the members that a storey copies from the one that it is like."""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from model_builders.description.faults import Fault, Key, alternatives, suggestion
from model_builders.description.grid import XY, Crossings
from model_builders.description.plans import Ends, Placed, Spot, alone
from model_builders.description.storeys import MEMBER_GROUPS, NO_SECTION, ChangeEntry
from model_builders.description.words import same_name
from regulation.messages import Message, message_of

Members = dict[Spot, Placed[Any]]
_ON_THE_LINE = 1e-3  # m
_CHOOSING_KEYS = ("members", "kind")


class Changer:
    """Applies changes to `members`, by group, and keeps under `added` the plain entries that would do the same."""

    def __init__(self, members: dict[str, Members], kinds: Mapping[str, str], crossings: Crossings) -> None:
        """`kinds` gives the kind of each section."""
        self.members, self.kinds, self.crossings = members, kinds, crossings
        self.added: dict[str, list[tuple[Key, Any]]] = {}

    def apply(self, change: ChangeEntry, key: Key) -> Iterator[Fault]:
        """Make one change, and give the faults that keep any part of it from being made."""
        values = {word: value for word, value in change if value is not None and word not in _CHOOSING_KEYS}
        if not values:
            yield Fault(key, Message("this changes nothing; expected a key such as section"))
            return
        for name in change.members:
            try:
                group = self._group_of(name, change, values)
                found = self._named(group, name)
                if change.at is not None and len(found) * len(change.members) > 1:
                    raise ValueError(Message("at moves one column; expected a change of its own for each"))
                for placed, part in found:
                    self._change(group, placed, part, values, key)
            except ValueError as error:
                yield Fault((*key, "members"), message_of(error))

    def _group_of(self, name: str, change: ChangeEntry, values: Mapping[str, object]) -> str:
        """A beam and the infill under it can share a name; the kind, the section or the keys then tell them apart."""
        named = [group for group in self.members if change.kind in (None, group[:-1]) and self._named(group, name)]
        if not named:
            known = dict.fromkeys(self._name(one) for group in self.members.values() for one in group.values())
            kind = change.kind or "member"
            hint = suggestion(name, known)
            raise ValueError(
                Message("{name!r} is no {kind:word} of this storey; {hint}", name=name, kind=kind, hint=hint)
            )
        fitting = [group for group in named if values.keys() <= MEMBER_GROUPS[group].model_fields.keys()]
        if not fitting:
            foreign = values.keys() - MEMBER_GROUPS[named[0]].model_fields.keys()
            raise ValueError(
                Message(
                    "{name!r} is among the {group}, which have no {keys}",
                    name=name,
                    group=named[0],
                    keys=sorted(foreign),
                )
            )
        by_section = [group for group in fitting if group[:-1] == self.kinds.get(change.section or "")]
        if len(groups := by_section or fitting) > 1:
            kinds = alternatives(group[:-1] for group in groups)
            raise ValueError(
                Message("{name!r} names members of more than one kind; expected kind: {kinds}", name=name, kinds=kinds)
            )
        return groups[0]

    def _name(self, placed: Placed[Any]) -> str:
        places = dict.fromkeys((placed.start, placed.end))
        return placed.entry.name or "-".join(map(self.crossings.name, places))

    def _named(self, group: str, name: str) -> list[tuple[Placed[Any], Ends]]:
        """Each placed entry that the name covers, with the ends of the part that it covers."""
        standing = [one for one in self.members[group].values() if one.entry.section != NO_SECTION]
        if (exact := same_name(name, filter(None, (one.entry.name for one in standing)))) is not None:
            return [(one, (one.start, one.end)) for one in standing if one.entry.name == exact]
        # A place names what is at the floor; a beam at part height needs a name of its own.
        standing = [one for one in standing if math.isinf(one.place[2])]
        if group != "columns" and (line := self._line(name)):
            return [(one, part) for one in standing if (part := _shared_part(one, line))]
        exact = same_name(name, map(self._name, standing))
        return [(one, (one.start, one.end)) for one in standing if self._name(one) == exact]

    def _line(self, name: str) -> Ends | None:
        """The two crossings of a name such as `A1-C1`."""
        for dash in (index for index, letter in enumerate(name) if letter in "-:"):
            with suppress(ValueError):
                first, second = sorted(self.crossings.point(half) for half in (name[:dash], name[dash + 1 :]))
                if first != second:
                    return first, second
        return None

    def _change(self, group: str, placed: Placed[Any], part: Ends, values: dict[str, Any], key: Key) -> None:
        changed = replace(placed, entry=placed.entry.model_copy(update=values), key=key, start=part[0], end=part[1])
        if "at" in values:
            point = self.crossings.point(values["at"])
            changed = replace(changed, start=point, end=point)
        if changed.place != placed.place:
            self._put(group, replace(placed, entry=placed.entry.model_copy(update={"section": NO_SECTION})))
        for start, end in ((placed.start, part[0]), (part[1], placed.end)):
            if start != end:
                self._put(group, replace(placed, start=start, end=end))
        self._put(group, changed)

    def _put(self, group: str, placed: Placed[Any]) -> None:
        self.members[group][placed.place] = placed
        self.added.setdefault(group, []).append((placed.key, alone(placed, self.crossings)))


def _shared_part(placed: Placed[Any], line: Ends) -> Ends | None:
    start, end = max(placed.start, line[0]), min(placed.end, line[1])
    if start >= end:
        return None
    on_both = all(_lies_on(point, ends) for point in (start, end) for ends in (line, (placed.start, placed.end)))
    return (start, end) if on_both else None


def _lies_on(point: XY, ends: Ends) -> bool:
    (x0, y0), (x1, y1) = ends
    return abs((x1 - x0) * (point[1] - y0) - (y1 - y0) * (point[0] - x0)) <= _ON_THE_LINE * math.dist(*ends)
