"""Spells out each storey: `like` is followed, ranges become single members, and later entries replace earlier ones."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, get_args

import shapely
from shapely.geometry.base import BaseGeometry

from model_builders.description.building import MAX_MEMBERS, Description
from model_builders.description.changes import Changer, Members
from model_builders.description.faults import MAX_FAULTS, Fault, Key, suggestion
from model_builders.description.floors import Area, LoadEntry
from model_builders.description.grid import XY, Crossings
from model_builders.description.plans import Placed, PlacedArea, StoreyPlan
from model_builders.description.storeys import MEMBER_GROUPS, NO_SECTION, ColumnEntry, Group, Line
from model_builders.description.systems import system_of
from regulation.messages import Message, message_of

_SHORTEST_MEMBER = 0.05
_LONGEST_MEMBER = 200.0
_MAX_SLABS = 1000  # entries in a storey, each of which is cut by all later ones


@dataclass(frozen=True, eq=False)
class _Listing:
    """The entries of one group, each with its key. Storeys that copy a list unchanged share one of these."""

    entries: tuple[tuple[Key, Any], ...] = ()


def place_storeys(building: Description) -> tuple[StoreyPlan, ...]:
    """The plan of each storey, from the base up. Raises `InputError` with every name that does not resolve."""
    plans, faults = survey(building)
    if faults:
        raise building.source.refuse(faults)
    return plans


def survey(building: Description) -> tuple[tuple[StoreyPlan, ...], list[Fault]]:
    """What could be placed, and the faults of the rest. Raises `InputError` only past a limit of size."""
    placer = _Placer(building)
    plans = tuple(placer.storey(index) for index in range(len(building.storeys)))
    return plans, list(dict.fromkeys(placer.faults))


class _Placer:
    def __init__(self, building: Description) -> None:
        self.building = building
        self.system = system_of(building)
        self.crossings = Crossings(building.grid)
        self.faults: list[Fault] = []
        self.members = 0
        self.placements = 0
        # Storeys that are alike share their members, so each list of entries is placed once.
        self.listings: dict[tuple[int, ...], dict[str, _Listing]] = {}
        self.placed: dict[_Listing, tuple[Placed[Any], ...]] = {}
        self.areas: dict[_Listing, tuple[PlacedArea[Any], ...]] = {}
        self.slabs: dict[tuple[_Listing, _Listing], tuple[PlacedArea[Any], ...]] = {}

    def storey(self, index: int) -> StoreyPlan:
        storey = self.building.storeys[index]
        key = ("storeys", index)
        if any(other.name == storey.name for other in self.building.storeys[:index]):
            self.faults.append(
                Fault((*key, "name"), Message("{name!r} is repeated; expected a name of its own", name=storey.name))
            )
        if storey.basement and (
            index == len(self.building.storeys) - 1 or not all(s.basement for s in self.building.storeys[:index])
        ):
            self.faults.append(
                Fault((*key, "basement"), Message("expected basements at the bottom, with a storey above them"))
            )
        chain = self._like_chain(index)
        heights = [height for link in chain if (height := self.building.storeys[link].height)]
        if storey.like is None and not heights:
            self.faults.append(Fault((*key, "height"), Message("missing; expected the storey's height in m")))
        for word in ("keeps", "changes"):
            if storey.like is None and getattr(storey, word):
                self.faults.append(Fault((*key, word), Message("this storey copies nothing; expected like beside it")))
        lists = self._listings(tuple(chain))
        diaphragms = (self.building.storeys[link].diaphragm for link in chain)
        plan = StoreyPlan(
            name=storey.name,
            key=key,
            height=heights[0] if heights else 0.0,
            basement=storey.basement,
            columns=self._members(lists["columns"], "columns"),
            walls=self._members(lists["walls"], "walls"),
            beams=self._members(lists["beams"], "beams"),
            infills=self._members(lists["infills"], "infills"),
            slabs=self._slabs(lists["slabs"], lists["stairs"]),
            braces=self._members(lists["braces"], "braces"),
            loads=self._each(lists["loads"]),
            openings=self._each(lists["openings"]),
            diaphragm=next(filter(None, diaphragms), None),
            stairs=self._areas(lists["stairs"]),
            roofs=self._roofs(index),
            entries={group: tuple(entry for _, entry in listing.entries) for group, listing in lists.items()},
        )
        self.members += len(plan.columns) + len(plan.walls) + len(plan.beams) + len(plan.infills) + len(plan.braces)
        if max(self.members, len(plan.loads)) > MAX_MEMBERS:
            self._refuse_size(key)
        return plan

    def _refuse_size(self, key: Key) -> None:
        fault = Fault(
            key, Message("too many members or loads; expected at most {most} members in a building", most=MAX_MEMBERS)
        )
        raise self.building.source.refuse([*self.faults, fault])

    def _like_chain(self, index: int) -> list[int]:
        """A storey, the one that it is like, and so on, as far as the chain can be followed."""
        names = [storey.name for storey in self.building.storeys]
        chain = [index]
        while (like := self.building.storeys[chain[-1]].like) is not None:
            key = ("storeys", chain[-1], "like")
            if like not in names:
                self.faults.append(
                    Fault(key, Message("{name!r} is no storey; {hint}", name=like, hint=suggestion(like, names)))
                )
                return chain
            if names.index(like) in chain:
                circle = " -> ".join(names[link] for link in [*chain, names.index(like)])
                if names.index(like) == index == min(chain):  # once for each circle
                    self.faults.append(
                        Fault(
                            key,
                            Message("like is circular ({circle}); expected it to end at a full storey", circle=circle),
                        )
                    )
                return chain
            chain.append(names.index(like))
        return chain

    def _own(self, index: int, group: str) -> tuple[tuple[Key, Any], ...]:
        entries = getattr(self.building.storeys[index], group) or ()
        return tuple((("storeys", index, group, number), entry) for number, entry in enumerate(entries))

    def _listings(self, chain: tuple[int, ...]) -> dict[str, _Listing]:
        """What the first storey of a chain has in each group: its own list or the copied one, and then its changes."""
        if chain not in self.listings:
            storey = self.building.storeys[chain[0]]
            lists = dict(self._listings(chain[1:])) if chain[1:] else {group: _Listing() for group in get_args(Group)}
            for group, copied in lists.items():
                if getattr(storey, group) is not None:
                    kept = copied.entries if group in storey.keeps else ()
                    lists[group] = _Listing(kept + self._own(chain[0], group))
            self.listings[chain] = self._changed(lists, chain[0]) if storey.changes and chain[1:] else lists
        return self.listings[chain]

    def _changed(self, lists: dict[str, _Listing], index: int) -> dict[str, _Listing]:
        members = {group: {one.place: one for one in self._members(lists[group], group)} for group in MEMBER_GROUPS}
        kinds = {name: str(section.kind) for name, section in self.building.sections.items()}
        changer = Changer(members, kinds, self.crossings)
        for key, change in self._limited(self._own(index, "changes")):
            self._count_places(len(change.members) * sum(map(len, members.values())) // 10, key)
            self.faults += changer.apply(change, key)
        return lists | {group: _Listing((*lists[group].entries, *more)) for group, more in changer.added.items()}

    def _limited(self, entries: tuple[tuple[Key, Any], ...]) -> Iterator[tuple[Key, Any]]:
        for entry in entries:
            if len(self.faults) > MAX_FAULTS:
                return
            yield entry

    @contextmanager
    def _reading(self, *key: str | int) -> Iterator[None]:
        try:
            yield
        except ValueError as error:
            self.faults.append(Fault(key, message_of(error)))

    def _members(self, listing: _Listing, group: str) -> tuple[Placed[Any], ...]:
        if listing not in self.placed:
            kind = {"walls": self.system.wall_kind, "braces": "steel"}.get(group, group[:-1])
            placed: Members = {}
            for key, entry in self._limited(listing.entries):
                self._check_section(entry.section, kind, key)
                for ends in self._ends(entry, key):
                    member = Placed(entry, key, *ends)
                    placed[member.place] = member
            members = (member for _, member in sorted(placed.items()))
            self.placed[listing] = tuple(member for member in members if member.entry.section != NO_SECTION)
        return self.placed[listing]

    def _check_section(self, name: str, kind: str, key: Key) -> None:
        sections = self.building.sections
        if kind in ("column", "beam") and name in sections and sections[name].kind == "steel":
            return
        if name in sections and (kind, sections[name].kind) == ("beam", "precast-beam"):
            return
        if name == NO_SECTION or (name in sections and sections[name].kind == kind):
            return
        kind = self.system.only_kind or kind
        hint = suggestion(name, (other for other, section in sections.items() if section.kind == kind))
        if name in sections:
            message = Message(
                "{name!r} is no {kind} section (its kind is {other}); {hint}",
                name=name,
                kind=kind,
                other=sections[name].kind,
                hint=hint,
            )
        else:
            message = Message("{name!r} is no {kind} section; {hint}", name=name, kind=kind, hint=hint)
        self.faults.append(Fault((*key, "section"), message))

    def _each(self, listing: _Listing) -> tuple[Placed[Any], ...]:
        """Each entry at each of its places, for entries that add to one another where members would replace."""
        if listing not in self.placed:
            entries = self._limited(listing.entries)
            self.placed[listing] = tuple(
                Placed(entry, key, *ends) for key, entry in entries for ends in self._ends(entry, key)
            )
        return self.placed[listing]

    def _ends(self, entry: ColumnEntry | LoadEntry | Line, key: Key) -> list[tuple[XY, XY]]:
        found: list[tuple[XY, XY]] = []
        for batch in self._batches(entry, key):
            found += batch
            self._count_places(len(batch), key)
        return found

    def _count_places(self, count: int, key: Key) -> None:
        self.placements += count
        if self.placements > 10 * MAX_MEMBERS:  # entries that replace one another are not members, but take time
            self._refuse_size(key)

    def _batches(self, entry: ColumnEntry | LoadEntry | Line, key: Key) -> Iterator[list[tuple[XY, XY]]]:
        batch: list[tuple[XY, XY]]
        if not isinstance(entry, Line):
            for place in entry.at:
                batch = []
                with self._reading(*key, "at"):
                    batch = [(point, point) for point in self.crossings.points(place)]
                yield batch
        elif entry.along is not None and entry.start is None and entry.end is None:
            for span in entry.along:
                batch = []
                with self._reading(*key, "along"):
                    batch = list(self.crossings.segments(span))
                yield batch
        elif entry.along is None and entry.start is not None and entry.end is not None:
            points = []
            for word, place in (("from", entry.start), ("to", entry.end)):
                with self._reading(*key, word):
                    points.append(self.crossings.point(place))
            if len(points) == 2 and not _SHORTEST_MEMBER <= (length := math.dist(*points)) <= _LONGEST_MEMBER:
                message = Message(
                    "its ends are {length:g} m apart; expected {least:g} to {most:g} m",
                    length=length,
                    least=_SHORTEST_MEMBER,
                    most=_LONGEST_MEMBER,
                )
                self.faults.append(Fault(key, message))
            elif len(points) == 2:
                yield [(min(points), max(points))]
        else:
            self.faults.append(Fault(key, Message("expected either along, or both from and to")))

    def _slabs(self, slabs: _Listing, stairs: _Listing) -> tuple[PlacedArea[Any], ...]:
        if (slabs, stairs) not in self.slabs:
            for key, entry in self._limited(slabs.entries[:_MAX_SLABS]):
                if entry.thickness is None and not entry.opening and self.system.needs_slabs:
                    self.faults.append(
                        Fault((*key, "thickness"), Message("missing; expected the slab's thickness in mm"))
                    )
            laid = [slab for slab in self._areas(slabs) if not slab.entry.opening]
            for flight in self._areas(stairs):
                laid = _without(laid, flight.area)
            self.slabs[slabs, stairs] = tuple(laid)
        return self.slabs[slabs, stairs]

    def _areas(self, listing: _Listing) -> tuple[PlacedArea[Any], ...]:
        """Each entry over what the later ones leave of it."""
        if listing not in self.areas:
            laid: list[PlacedArea[Any]] = []
            if len(listing.entries) > _MAX_SLABS:
                message = Message("too many entries; expected at most {most} in a storey", most=_MAX_SLABS)
                self.faults.append(Fault(listing.entries[-1][0][:-1], message))
            for key, entry in self._limited(listing.entries[:_MAX_SLABS]):
                with self._reading(*key, "outline" if entry.outline and entry.over is None else "over"):
                    area = self._area(entry, key)
                    laid = _without(laid, area) + _pieces(entry, key, area)
            self.areas[listing] = tuple(laid)
        return self.areas[listing]

    def _roofs(self, index: int) -> tuple[PlacedArea[Any], ...]:
        roofs = self._own(index, "roofs")
        whole = [PlacedArea(roof, key, shapely.Polygon()) for key, roof in roofs if not (roof.over or roof.outline)]
        if whole and len(roofs) > 1:
            self.faults.append(Fault(whole[0].key, Message("this is one of several roofs; expected over or outline")))
        return tuple(whole) or self._areas(_Listing(roofs))

    def _area(self, entry: Area, key: Key) -> BaseGeometry:
        if entry.outline is not None and entry.over is None:
            corners = []
            for number, place in enumerate(entry.outline):
                with self._reading(*key, "outline", number):
                    corners.append(self.crossings.point(place))
            if len(corners) < len(entry.outline):
                return shapely.Polygon()
            if len(set(corners)) < 3 or not (outline := shapely.Polygon(corners)).is_valid or outline.area < 1e-6:
                raise ValueError(Message("the outline crosses itself or has no area; expected its corners in order"))
            return outline
        if entry.over is None or entry.outline is not None:
            raise ValueError(Message("expected either over or outline"))
        boxes = []
        for span in dict.fromkeys(entry.over):
            xs, ys = self.crossings.lines(span)
            if len(xs) < 2 or len(ys) < 2:
                raise ValueError(
                    Message("{span!r} has no area; expected a rectangle of the grid, or an outline", span=span)
                )
            boxes.append(shapely.box(xs[0], ys[0], xs[-1], ys[-1]))
        return shapely.union_all(boxes)


def _without(laid: list[PlacedArea[Any]], area: BaseGeometry) -> list[PlacedArea[Any]]:
    met = shapely.intersects([one.area for one in laid], area)
    left = []
    for one, cut in zip(laid, met, strict=True):
        left += _pieces(one.entry, one.key, one.area.difference(area)) if cut else [one]
    return left


def _pieces(entry: Area, key: Key, area: BaseGeometry) -> list[PlacedArea[Any]]:
    return [PlacedArea(entry, key, part) for part in shapely.get_parts(area) if part.area > 1e-6]
