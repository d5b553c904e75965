"""Ss and S1 at a point, from the grid behind AFAD's hazard map."""

import bisect
import itertools
from dataclasses import dataclass

LEVELS = ("DD-1", "DD-2", "DD-3", "DD-4")

_WIDEST_CELL = 0.1001  # degrees; a wider one is a gap in the copy


@dataclass(frozen=True)
class HazardGrid:
    """Ss and S1 of each level in turn, in g, at each (latitude, longitude) in degrees. The two lists are sorted."""

    nodes: dict[tuple[float, float], tuple[float, ...]]
    latitudes: list[float]
    longitudes: list[float]

    def at(self, latitude: float, longitude: float) -> dict[str, tuple[float, float]] | None:
        """(Ss, S1) in g by level, bilinear between the four nodes around a point. None if the grid lacks one."""
        pairs = itertools.product(_weights(self.latitudes, latitude), _weights(self.longitudes, longitude))
        corners = {(north, east): a * b for (north, a), (east, b) in pairs}
        if not corners or not corners.keys() <= self.nodes.keys():
            return None
        values = [sum(share * self.nodes[node][i] for node, share in corners.items()) for i in range(2 * len(LEVELS))]
        return {level: (round(values[2 * i], 4), round(values[2 * i + 1], 4)) for i, level in enumerate(LEVELS)}


def _weights(lines: list[float], value: float) -> list[tuple[float, float]]:
    above = bisect.bisect_left(lines, value)
    if above < len(lines) and lines[above] == value:
        return [(value, 1.0)]
    if not 0 < above < len(lines) or lines[above] - lines[above - 1] > _WIDEST_CELL:
        return []
    low, high = lines[above - 1 : above + 1]
    return [(low, (high - value) / (high - low)), (high, (value - low) / (high - low))]
