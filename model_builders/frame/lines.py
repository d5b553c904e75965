"""Straight lines of members, however many pieces they were typed in."""

import itertools
import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any, TypeVar

import numpy as np
import shapely

from model_builders.description.grid import XY
from model_builders.description.plans import Placed

E = TypeVar("E")
_PLACE_KEYS = ("along", "start", "end", "name")
_MEETING = 0.01  # m between two ends that are one point
_STRAIGHT = 0.005  # m that a piece's end may lie off the line


def clusters(count: int, pairs: Iterable[tuple[int, int]]) -> list[int]:
    """For each of `count` things, the lowest index that a chain of pairs joins it to."""
    leader = list(range(count))

    def find(item: int) -> int:
        while leader[item] != item:
            leader[item] = leader[leader[item]]
            item = leader[item]
        return item

    for pair in pairs:
        low, high = sorted(map(find, pair))
        leader[high] = low
    return [find(item) for item in range(count)]


def groups(count: int, pairs: Iterable[tuple[int, int]]) -> list[list[int]]:
    """The indices of `count` things, gathered into the sets that chains of pairs join."""
    found: dict[int, list[int]] = {}
    for index, leader in enumerate(clusters(count, pairs)):
        found.setdefault(leader, []).append(index)
    return list(found.values())


def joined_lines(
    pieces: Sequence[Placed[E]], parts_at: Callable[[XY], object] = lambda point: False, may_differ: Sequence[str] = ()
) -> list[Placed[E]]:
    """Pieces that lie end to end in one line and say the same become one, which lists them under `pieces`.

    They stay apart where `parts_at` is true of the point between them. Their names and `may_differ` are not compared.
    """
    if len(pieces) < 2:
        return list(pieces)
    ignored = {*_PLACE_KEYS, *may_differ}
    said = [_said(piece.entry, ignored) for piece in pieces]
    ends = [end for piece in pieces for end in (piece.start, piece.end)]
    points = np.atleast_1d(shapely.points(ends))
    pairs = [
        (first // 2, second // 2)
        for first, second in shapely.STRtree(points).query(points, "dwithin", _MEETING).T.tolist()
        if first // 2 < second // 2 and said[first // 2] == said[second // 2]
        if _lie_between(ends[first ^ 1], ends[second ^ 1], [ends[first], ends[second]]) and not parts_at(ends[first])
    ]
    lines = []
    for group in groups(len(pieces), pairs):
        own = [pieces[index] for index in group]
        corners = [end for piece in own for end in (piece.start, piece.end)]
        start, end = sorted(max(itertools.combinations(corners, 2), key=lambda pair: math.dist(*pair)))
        if len(own) > 1 and _lie_between(start, end, [one for one in corners if one not in (start, end)]):
            own.sort(key=lambda piece: math.dist(start, piece.start) + math.dist(start, piece.end))
            lines.append(replace(own[0], start=start, end=end, pieces=tuple(own)))
        else:
            lines += own
    return lines


def given_name(pieces: Iterable[Placed[Any]]) -> str:
    """The names that the file gives to the pieces of one member, joined; empty where it gives none."""
    return "+".join(dict.fromkeys(piece.entry.name for piece in pieces if piece.entry.name))


def _said(entry: Any, ignored: set[str]) -> list[object]:
    return [value for key, value in vars(entry).items() if key not in ignored]


def _lie_between(start: XY, end: XY, points: Sequence[XY]) -> bool:
    x0, y0 = start
    x1, y1 = end
    length = math.dist(start, end)
    return length > 0 and all(
        abs((x1 - x0) * (y - y0) - (y1 - y0) * (x - x0)) <= _STRAIGHT * length
        and 0 < (x1 - x0) * (x - x0) + (y1 - y0) * (y - y0) < length**2
        for x, y in points
    )
