"""Where landings and sills meet a column between its floors, and so shorten its free length (15.4.8, 7.3.8)."""

from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from model_builders.description.grid import XY
from model_builders.frame.shafts import Shaft

SHORTEST_COLUMN = 0.2
_PARALLEL = 0.9


@dataclass(frozen=True)
class Hold:
    """A wall that keeps a column from swaying along `direction`, up to `rise` m above the foot of the storey.

    A wall over an opening holds it `from_above`, down to that height.
    """

    shaft: Shaft
    rise: float
    direction: XY
    by_infill: bool = False
    from_above: bool = False

    def is_parallel(self, other: "Hold") -> bool:
        """Whether two holds act in about the same vertical plane."""
        return abs(float(np.dot(self.direction, other.direction))) > _PARALLEL


@dataclass
class Cut:
    """A joint on a column, from `low` to `high` m above the foot of the storey. A new sill has no `joint` yet."""

    low: float
    high: float
    joint: int | None = None
    holds: list[Hold] = field(default_factory=list)


def with_holds(landings: list[Cut], holds: Iterable[Hold], clear_height: float) -> list[Cut]:
    """The cuts of one column from its foot up. A hold that is near to a cut joins it, to leave no sliver of column."""
    cuts = list(landings)
    highest = clear_height - SHORTEST_COLUMN
    for hold in _governing(list(holds)):
        rise = min(hold.rise, highest)
        if rise < SHORTEST_COLUMN or (hold.from_above and hold.rise > highest):
            continue
        reach = SHORTEST_COLUMN - 1e-9
        cut = next((cut for cut in cuts if cut.low - reach < rise < cut.high + reach), None)
        if cut is None:
            cut = Cut(rise, rise)
            cuts.append(cut)
        # Held from both floors at one point, the column would lock the storey.
        if not any(other.is_parallel(hold) for other in cut.holds):
            cut.holds.append(hold)
    return sorted(cuts, key=lambda cut: cut.low)


def _governing(holds: list[Hold]) -> list[Hold]:
    """In each plane the highest sill, and then the lowest lintel that is above it."""
    sills = sorted((hold for hold in holds if not hold.from_above), key=lambda hold: (-hold.rise, hold.by_infill))
    lintels = sorted((hold for hold in holds if hold.from_above), key=lambda hold: hold.rise)
    kept: list[Hold] = []
    for hold in sills + lintels:
        rivals = (other for other in kept if other.is_parallel(hold))
        if all(hold.from_above and not other.from_above and hold.rise > other.rise for other in rivals):
            kept.append(hold)
    return kept
