"""The member table of one earthquake level, reduced to what the plans and the list of worst members show."""

import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from regulation.terms import Zone

if TYPE_CHECKING:
    import pandas as pd

ZONES = tuple(zone.name.lower() for zone in Zone)
Place = tuple[str, str, str]  # storey, member, kind
Row = dict[str, Any]
_SHOWN = (
    *("storey", "member", "kind", "end", "direction", "zone", "brittle", "failure", "clause", "counted"),
    *("N_kN", "Ve_kN", "Vr_kN", "shear_utilisation", "utilisation"),
)


@dataclass
class Damage:
    """Of one member or joint: its worst row, and its worst zone in each direction."""

    row: Row
    zones: dict[str, str] = field(default_factory=dict)


def member_damage(members: "pd.DataFrame", hazard: str) -> dict[Place, Damage]:
    """The worst come first, and members before joints. A figure that the method does not give is None."""
    table = members[members["hazard"] == hazard].reindex(columns=list(_SHOWN))
    columns = (table[name].tolist() for name in _SHOWN)
    rows = [dict(zip(_SHOWN, map(_given, values), strict=True)) for values in zip(*columns, strict=True)]
    found: dict[Place, Damage] = {}
    for row in sorted(rows, key=_severity, reverse=True):
        damage = found.setdefault((row["storey"], row["member"], row["kind"]), Damage(row))
        damage.zones.setdefault(row["direction"], row["zone"])
    return found


def _given(value: Any) -> Any:
    return None if isinstance(value, float) and math.isnan(value) else value


def _severity(row: Row) -> tuple[int, bool, bool, float]:
    used = max(row["utilisation"] or 0.0, row["shear_utilisation"] or 0.0)
    # Rounded, so that members that are alike keep their order in a result that was read back.
    return ZONES.index(row["zone"]), row["kind"] != "joint", bool(row["brittle"]), round(used, 3)
