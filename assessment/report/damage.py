"""The member table of one earthquake level, reduced to what the drawings and the lists of members show."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from assessment.findings.members import JOINT_KINDS
from model_builders.frame.frame import STATIONS
from regulation.storey_rules import Group
from regulation.terms import UNDETERMINED, Zone

if TYPE_CHECKING:
    import pandas as pd

    from assessment.findings.levels import Level
    from model_builders.frame.frame import Frame, Member

ZONES = tuple(zone.name.lower() for zone in Zone)
_BY_SEVERITY = (*ZONES[:-1], UNDETERMINED, ZONES[-1])  # a connection whose capacity is not given is undetermined
Place = tuple[str, str, str]  # storey, member, kind
Row = dict[str, Any]
_SHOWN = (
    *("storey", "member", "kind", "end", "direction", "zone", "brittle", "failure", "clause", "counted", "section"),
    *("N_kN", "Ve_kN", "Vr_kN", "shear_utilisation", "utilisation"),
)
_NAMED_BY_THE_VERDICT = 2


@dataclass
class Damage:
    """The damage of one member or joint: its worst row, and its worst zone in each direction and at each end."""

    row: Row
    zones: dict[str, str] = field(default_factory=dict)
    ends: dict[str, str] = field(default_factory=dict)
    rows: dict[str, Row] = field(default_factory=dict)  # the worst in each direction
    brittle_ends: set[str] = field(default_factory=set)


def member_damage(members: "pd.DataFrame", hazard: str) -> dict[Place, Damage]:
    """The damage at each place under one earthquake level: the worst first, and members before joints.

    A figure that the method does not give is None.
    """
    table = members[members["hazard"] == hazard].reindex(columns=list(_SHOWN))
    columns = (table.index.tolist(), *(table[name].tolist() for name in _SHOWN))
    rows = [dict(zip(("index", *_SHOWN), map(_given, values), strict=True)) for values in zip(*columns, strict=True)]
    found: dict[Place, Damage] = {}
    for row in sorted(rows, key=_severity, reverse=True):
        damage = found.setdefault((row["storey"], row["member"], row["kind"]), Damage(row))
        damage.zones.setdefault(row["direction"], row["zone"])
        damage.ends.setdefault(row["end"], row["zone"])
        damage.rows.setdefault(row["direction"], row)
        if row["brittle"]:
            damage.brittle_ends.add(row["end"])
    return found


def place_of(frame: "Frame", member: "Member", kind: str | None = None) -> Place:
    """Where the table has a member, or with `kind` the joint on it. The pieces of a column share a place."""
    return frame.floors[member.storey].name, member.name, kind or member.kind


def station_names(member: "Member") -> tuple[str, ...]:
    """What the table's column `end` calls each of a member's three stations."""
    return tuple(STATIONS) if member.is_beam else (member.end_names[0], "middle", member.end_names[1])


def worst_at(damage: dict[Place, Damage], places: Iterable[Place]) -> Damage | None:
    """The worst of these places, or None if the table has none of them."""
    return max((damage[place] for place in places if place in damage), key=lambda one: _severity(one.row), default=None)


def governing_rows(members: "pd.DataFrame", level: "Level", damage: dict[Place, Damage]) -> list[Row]:
    """The whole rows of the worst members that the verdict names, the worst of each kind, and the worst in shear."""
    why = level.governing
    everything = [one.row for one in damage.values()]
    names_joints = _names_joints(level)
    named = [
        one.rows[why.direction]
        for (storey, member, kind), one in damage.items()
        if storey == why.storey and member in why.members and why.direction in one.rows
        if (kind in JOINT_KINDS) == names_joints
    ]
    chosen = sorted(named, key=_severity, reverse=True)[:_NAMED_BY_THE_VERDICT]
    for row in everything:
        if all(row["kind"] != other["kind"] for other in chosen):
            chosen.append(row)
    if sheared := [row for row in everything if row["kind"] != "joint" and row["shear_utilisation"]]:
        chosen.append(max(sheared, key=lambda row: round(row["shear_utilisation"], 3)))
    whole = members.loc[list(dict.fromkeys(row["index"] for row in chosen))].to_dict("records")
    return [filled(row) for row in whole]


def _names_joints(level: "Level") -> bool:
    """Whether the verdict's members are joints, which have their columns' names. Columns govern where both fail."""
    why = level.governing
    groups = {
        check.group
        for case in level.cases
        for check in case.checks
        if case.direction == why.direction and not check.satisfied
        if (check.storey, check.clause, check.members) == (why.storey, why.clause, why.members)
    }
    return groups == {Group.JOINTS}


def filled(row: dict[Any, Any]) -> Row:
    """A row without its empty cells."""
    return {name: given for name, value in row.items() if (given := _given(value)) not in (None, "")}


def _given(value: Any) -> Any:
    """A cell to the digits of members.csv, so that a result that was read back gives the same page."""
    if isinstance(value, float):
        return None if math.isnan(value) else float(f"{value:.6g}")
    return value


def _severity(row: Row) -> tuple[int, bool, bool, float]:
    used = max(row["utilisation"] or 0.0, row["shear_utilisation"] or 0.0)
    return _BY_SEVERITY.index(row["zone"]), row["kind"] != "joint", bool(row["brittle"]), round(used, 3)
