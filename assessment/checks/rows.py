"""The member table while it is being worked out: a column is an array, and a row is one station of one member."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from model_builders.frame.frame import STATIONS, Frame, Member
from regulation.terms import Zone

if TYPE_CHECKING:
    import pandas as pd

Rows = dict[str, NDArray[Any]]
ZONE_NAMES = np.array([zone.name.lower() for zone in Zone])
LEADING = ("hazard", "direction", "storey", "member", "kind", "end", "zone", "brittle")
JOINT_KINDS = ("joint", "connection")  # rows that are named after the column that they sit on


def at_joints(rows: Rows) -> NDArray[np.bool_]:
    return np.isin(rows["kind"], JOINT_KINDS)


def end_names(frame: Frame, members: NDArray[np.intp], stations: NDArray[np.intp]) -> NDArray[np.str_]:
    """What the member table calls these stations of these members."""

    def names(member: Member) -> tuple[str, ...]:
        return STATIONS if member.is_beam else (member.end_names[0], "middle", member.end_names[1])

    return np.array([names(frame.members[member])[station] for member, station in zip(members, stations, strict=True)])


def plane_zones(rows: Rows) -> NDArray[np.intp]:
    """The zone of each row from its bending in the earthquake's plane. A row with no `_plane_zone` has its `_zone`."""
    own = rows.get("_plane_zone", rows["_zone"])
    return np.where(np.isnan(own), rows["_zone"], own).astype(np.intp)


def take(rows: Rows, which: NDArray[Any]) -> Rows:
    return {name: column[which] for name, column in rows.items()}


def join(parts: Sequence[Rows]) -> Rows:
    """One part after another. A column that a part lacks is left empty there."""
    parts = [part for part in parts if part and len(next(iter(part.values())))]
    examples = {name: column for part in parts for name, column in part.items()}
    counts = [len(next(iter(part.values()))) for part in parts]
    texts, numbers = np.full(max(counts, default=0), ""), np.full(max(counts, default=0), np.nan)
    joined = {}
    for name, example in examples.items():
        empty = texts if example.dtype.kind in "UO" else numbers
        joined[name] = np.concatenate([part.get(name, empty[:n]) for part, n in zip(parts, counts, strict=True)])
    return joined


def as_table(rows: Rows) -> "pd.DataFrame":
    """What users get. Columns whose names begin with an underscore are the checks' own."""
    import pandas as pd

    names = [*LEADING, *(name for name in rows if name not in LEADING and not name.startswith("_"))]
    return pd.DataFrame({name: rows.get(name, []) for name in names})
