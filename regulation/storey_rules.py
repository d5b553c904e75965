"""From the damage in one storey to a performance level: the form that 15.8 (2018) and 7.7 (2007) share."""

from dataclasses import dataclass, field
from enum import StrEnum
from functools import cache
from typing import Literal

import numpy as np

from regulation.messages import Message, in_context
from regulation.terms import System, Zone
from regulation.units import Array, Flags, Indices

_ROUNDING = 1e-9
Verticals = Literal["columns and walls", "columns", "walls"]


class Group(StrEnum):
    """The members that one rule counts."""

    BEAMS = "beams"
    VERTICALS = "verticals"  # columns and walls
    JOINTS = "joints"  # beam-column joints, or the connections of precast beams
    BRACES = "braces"
    INFILLS = "infills"
    PIERS = "piers"


# As they stand after "of the", which other languages show by a case.
_MEMBERS = {
    "beams": in_context("of the", "beams"),
    "columns and walls": in_context("of the", "columns and walls"),
    "columns": in_context("of the", "columns"),
    "walls": in_context("of the", "walls"),
    "joints": in_context("of the", "joints"),
    "connections": in_context("of the", "connections"),
    "infills": in_context("of the", "strengthened infills"),
    "braces": in_context("of the", "braces"),
}


@dataclass(frozen=True)
class StoreyDamage:
    """The members of one storey that count in one earthquake direction. Zones are values of `Zone`."""

    beams: Indices  # the worst zone of each primary beam
    verticals: Indices  # (members, 2): the zones at the bottom and the top
    shears: Array  # that each vertical member carries along the earthquake
    others: Indices  # members that are neither, such as joints
    is_top: bool
    exempt: Flags | None = None  # strong columns, which the linear methods leave out of the both-ends rule
    walls: Flags | None = None  # which of the verticals are walls; by default none
    system: System = "concrete"  # a code may deny its exceptions to some
    others_are: Literal["joints", "connections"] = "joints"
    infills: Indices = field(default_factory=lambda: np.zeros(0, dtype=np.intp))  # the strengthened ones
    infill_shear: float = 0.0  # that they carry together
    least_shear: float = 0.0  # of the storey: a basement's rigid walls carry what its members leave of this
    braces: Indices = field(default_factory=lambda: np.zeros(0, dtype=np.intp))
    resisting: Flags | None = None  # which of the beams resist this direction; by default all
    in_plane: Indices | None = None  # as `verticals`, from the bending in the earthquake's plane alone


@dataclass(frozen=True)
class RuleCheck:
    """One rule held against one storey. `members` index the group of `StoreyDamage` that it counts."""

    level: str
    clause: str
    measure: Message
    group: Group
    members: Indices
    value: float
    limit: float
    satisfied: bool


@dataclass(frozen=True)
class Rules:
    """Builds the checks of one performance level for one storey. `among` is which verticals its rules are about."""

    storey: StoreyDamage
    level: str
    among: Verticals = "columns and walls"

    def beams(self, clause: str, zone: Zone, limit: float) -> RuleCheck:
        """At most `limit` of the beams that resist the earthquake may be in `zone` or worse.

        A limit of zero holds for every primary beam, whichever way it runs.
        """
        among = np.ones(len(self.storey.beams), dtype=bool)
        if limit > 0 and self.storey.resisting is not None:
            among = self.storey.resisting
        hit = (self.storey.beams >= zone) & among
        share = float(hit.sum() / max(1, among.sum()))
        return self._check(clause, _share_of_members("beams", zone), Group.BEAMS, hit, share, limit)

    def no_vertical(self, clause: str, zone: Zone) -> RuleCheck:
        """No column or wall may be in `zone` or worse."""
        hit = (self.storey.verticals.max(axis=1) >= zone) & self._counted
        share = float(hit.sum() / max(1, self._counted.sum()))
        return self._check(clause, _share_of_members(self.among, zone), Group.VERTICALS, hit, share, 0.0)

    def no_other(self, clause: str, zone: Zone) -> RuleCheck:
        """No joint or other member may be in `zone` or worse."""
        hit = self.storey.others >= zone
        share = float(hit.mean()) if hit.size else 0.0
        return self._check(clause, _share_of_members(self.storey.others_are, zone), Group.JOINTS, hit, share, 0.0)

    def no_infill(self, clause: str, zone: Zone) -> list[RuleCheck]:
        """No strengthened infill may be in `zone` or worse; a storey with none has no such rule."""
        hit = self.storey.infills >= zone
        measure = _share_of_members("infills", zone)
        return [self._check(clause, measure, Group.INFILLS, hit, float(hit.mean()), 0.0)] if hit.size else []

    def no_brace(self, clause: str, zone: Zone) -> list[RuleCheck]:
        """No steel brace may be in `zone` or worse; a storey with none has no such rule."""
        hit = self.storey.braces >= zone
        measure = _share_of_members("braces", zone)
        return [self._check(clause, measure, Group.BRACES, hit, float(hit.mean()), 0.0)] if hit.size else []

    def shear_share(self, clause: str, zone: Zone, limit: float, top_limit: float) -> RuleCheck:
        """Members in `zone` or worse carry under `limit` of the storey shear, and at most `top_limit` at the top."""
        hit = (self.storey.verticals.max(axis=1) >= zone) & self._counted
        measure = _share_of_shear(self.among, zone, at_both_ends=False)
        if self.storey.is_top:
            return self._check(clause, measure, Group.VERTICALS, hit, self._share(hit), top_limit)
        return self._check(clause, measure, Group.VERTICALS, hit, self._share(hit), limit, strict=True)

    def both_ends(self, clause: str, zone: Zone, limit: float) -> RuleCheck:
        """Members bent into `zone` or worse at both ends, along the earthquake, carry at most `limit` of the shear."""
        ends = self.storey.verticals if self.storey.in_plane is None else self.storey.in_plane
        hit = (ends.min(axis=1) >= zone) & self._counted
        if self.storey.exempt is not None:
            hit &= ~self.storey.exempt
        measure = _share_of_shear(self.among, zone, at_both_ends=True)
        return self._check(clause, measure, Group.VERTICALS, hit, self._share(hit), limit)

    @property
    def _counted(self) -> Flags:
        everything = np.ones(len(self.storey.verticals), dtype=bool)
        walls = ~everything if self.storey.walls is None else self.storey.walls
        return {"columns and walls": everything, "columns": ~walls, "walls": walls}[self.among]

    def _share(self, hit: Flags) -> float:
        shears = np.abs(self.storey.shears) * self._counted
        if shears.sum() > 0:
            infills = self.storey.infill_shear if self.among == "columns and walls" else 0.0
            return float(shears[hit].sum() / max(shears.sum() + infills, self.storey.least_shear))
        return float(hit.sum() / max(1, self._counted.sum()))

    def _check(
        self, clause: str, measure: Message, group: Group, hit: Flags, value: float, limit: float, strict: bool = False
    ) -> RuleCheck:
        satisfied = value < limit - _ROUNDING if strict else value <= limit + _ROUNDING
        return RuleCheck(self.level, clause, measure, group, np.flatnonzero(hit), value, limit, satisfied)


@cache
def _share_of_members(members: str, zone: Zone) -> Message:
    return Message("of the {members} are {zone}", members=_MEMBERS[members], zone=_in(zone))


@cache
def _share_of_shear(among: Verticals, zone: Zone, at_both_ends: bool) -> Message:
    members, where = _MEMBERS[among], _in(zone)
    if at_both_ends:
        where = Message("with both ends {zone}", zone=where)
    if among == "columns and walls":
        return Message("of the storey shear is carried by {members} {zone}", members=members, zone=where)
    return Message("of the shear in the {members} is carried by {members} {zone}", members=members, zone=where)


def _in(zone: Zone) -> Message:
    if zone is Zone.COLLAPSE:
        return Message("in the collapse zone")
    return Message("in the {zone:zone} damage zone or worse", zone=zone.name.lower())
