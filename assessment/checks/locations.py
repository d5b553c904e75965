"""Where checks are made: at the stations of members, at joints and in infills."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from model_builders.frame.frame import STATIONS, Frame, Member
from regulation.storey_rules import Group
from regulation.units import Array, Flags, Indices, Texts

BOTTOM, SPAN, TOP = 0, 1, 2  # the stations; in a beam they are its start, its span and its end
_GROUPS = {"column": Group.VERTICALS, "wall": Group.VERTICALS, "brace": Group.BRACES}


@dataclass(frozen=True, eq=False, kw_only=True)
class Locations:
    """Arrays with a value for each place."""

    part: Indices  # its number in `Frame.parts`; of a joint or an infill, that of the column beside it
    station: Indices
    joint: Indices  # zero in the member itself, and from one on in the joints on top of it
    storey: Indices
    name: Texts
    kind: Texts
    group: Texts
    end: Texts  # what the member table calls the station
    position: Array  # (places, 3), in m

    def __len__(self) -> int:
        return len(self.part)

    def of(self, group: Group) -> Flags:
        """The places that belong to a group of the storey rules."""
        found: Flags = self.group == group.value
        return found


def stations_of(frame: Frame, parts: Indices, stations: Indices) -> Locations:
    """These stations of these members or braces."""
    every = _parts_of(frame)
    return Locations(
        part=parts,
        station=stations,
        joint=np.zeros(len(parts), dtype=np.intp),
        storey=every.storeys[parts],
        name=every.names[parts],
        kind=every.kinds[parts],
        group=every.groups[parts],
        end=every.ends[parts, stations],
        position=every.positions[parts, stations],
    )


def joints_on(frame: Frame, columns: Indices, kind: str = "joint") -> Locations:
    """The joints, or the connections, on top of these columns."""
    count = len(columns)
    tops = stations_of(frame, columns, np.full(count, TOP))
    levels = [frame.joints[frame.members[column].joints[1]].position[2] for column in columns]
    return replace(
        tops,
        joint=tops.joint + 1,
        kind=np.full(count, kind),
        group=np.full(count, Group.JOINTS.value),
        position=np.column_stack([tops.position[:, :2], levels]),
    )


def secondary_parts(frame: Frame) -> Flags:
    """(parts,): the beams that the file keeps out of the storey rules."""
    return _parts_of(frame).secondary


@dataclass(frozen=True, eq=False)
class _Parts:
    storeys: Indices
    names: Texts
    kinds: Texts
    groups: Texts
    ends: Texts  # (parts, stations)
    positions: Array  # (parts, stations, 3)
    secondary: Flags


@lru_cache(maxsize=8)
def _parts_of(frame: Frame) -> _Parts:
    return _Parts(
        np.array([part.storey for part in frame.parts]),
        np.array([part.name for part in frame.parts]),
        np.array([part.kind for part in frame.parts]),
        np.array([_GROUPS.get(part.kind, Group.BEAMS).value for part in frame.parts]),
        np.array([_station_names(part) for part in frame.parts]),
        np.linspace([part.start for part in frame.parts], [part.end for part in frame.parts], 3, axis=1),
        np.array([part.secondary for part in frame.parts]),
    )


def _station_names(part: Member) -> tuple[str, ...]:
    if part.kind in ("column", "wall"):
        return part.end_names[0], "middle", part.end_names[1]
    return STATIONS
