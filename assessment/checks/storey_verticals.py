"""The rows of the columns and walls that cross a storey. Landings and sills cut one into pieces; it counts once."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from assessment.checks.locations import Locations
from model_builders.frame.frame import Frame
from model_builders.frame.stacks import storey_columns
from regulation.units import Flags, Indices


@dataclass(frozen=True, eq=False)
class StoreyVerticals:
    """Arrays of row numbers: (columns, pieces from the foot up, bottom and top). The last piece repeats to fill one."""

    own: Indices  # of the pieces in this storey
    stacks: Indices  # of all from one full floor to the next
    at_cut: Indices  # (columns,): the bottom of the piece whose shear is its share of the storey's

    @classmethod
    def of(cls, frame: Frame, storey: int, checks: Locations, is_vertical: Flags) -> "StoreyVerticals":
        """Those of a storey, among the checks of one direction."""
        row_of, found = np.zeros((len(frame.members), 3), dtype=np.intp), np.flatnonzero(is_vertical)
        row_of[checks.part[found], checks.station[found]] = found
        own, stacks, at_cut = _pieces(frame, storey)
        return cls(row_of[own][..., ::2], row_of[stacks][..., ::2], row_of[at_cut, 0])

    def worst_pair(self, zones: Indices) -> Indices:
        """(columns, 2): the zones of the foot and the head above it that come nearest to letting each one sway."""
        feet, heads = np.maximum.accumulate(zones[self.stacks[..., 0]], axis=1), zones[self.stacks[..., 1]]
        worst = np.arange(len(feet)), np.minimum(feet, heads).argmax(axis=1)
        return np.column_stack([feet[worst], heads[worst]])


@lru_cache(maxsize=64)
def _pieces(frame: Frame, storey: int) -> tuple[Indices, Indices, Indices]:
    columns = sorted(storey_columns(frame)[storey], key=lambda column: column.pieces)
    # The cut is just under the floor, or under a wall that hangs from that floor and shields the piece beside it.
    lintels = {sill.link.joints[0] for sill in frame.sills if sill.from_above}
    at_cut = [
        next(
            (piece for piece in column.pieces[::-1] if frame.members[piece].joints[0] not in lintels), column.pieces[0]
        )
        for column in columns
    ]
    own, stacks = _filled([column.pieces for column in columns]), _filled([column.stack for column in columns])
    return own, stacks, np.array(at_cut, dtype=np.intp)


def _filled(lists: list[tuple[int, ...]]) -> Indices:
    longest = max(map(len, lists), default=1)
    return np.array([own + own[-1:] * (longest - len(own)) for own in lists], dtype=np.intp).reshape(-1, longest)
