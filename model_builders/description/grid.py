"""Turning the places that a file names into plan coordinates, and back."""

import itertools
from collections.abc import Iterator

from model_builders.description.building import Grid
from model_builders.description.faults import nearest, shown
from model_builders.description.values import Place
from model_builders.description.words import same_name
from regulation.messages import Message

XY = tuple[float, float]


def snapped(x: float, y: float) -> XY:
    """A point in m, rounded to a tenth of a millimetre so that one place is one key."""
    return round(x, 4) + 0.0, round(y, 4) + 0.0


def _listed(names: list[str]) -> str:
    return ", ".join(names if len(names) <= 12 else [*names[:10], "...", names[-1]])


class Crossings:
    """The crossings of a grid. A place that cannot be read raises ValueError."""

    def __init__(self, grid: Grid) -> None:
        self.xs, self.ys = sorted(grid.x.values()), sorted(grid.y.values())
        self._points: dict[str, set[XY]] = {}
        self._names: dict[XY, str] = {}
        self._grid = grid
        pairs = list(itertools.product(grid.x.items(), grid.y.items()))
        for (x_name, x), (y_name, y) in pairs:
            point = snapped(x, y)
            for name in (f"{x_name}{y_name}", f"{x_name}/{y_name}"):
                self._points.setdefault(name, set()).add(point)
        for (x_name, x), (y_name, y) in pairs:
            unclear = (x_name[-1].isdigit() and y_name[0].isdigit()) or len(self._points[x_name + y_name]) > 1
            self._names[snapped(x, y)] = f"{x_name}/{y_name}" if unclear else f"{x_name}{y_name}"

    def __contains__(self, name: str) -> bool:
        return name in self._points

    def name(self, point: XY) -> str:
        """The name of the crossing at a point in m, or else the point's coordinates in brackets."""
        return self._names.get(snapped(*point)) or f"({round(point[0], 3) + 0.0:g}, {round(point[1], 3) + 0.0:g})"

    def point(self, place: Place) -> XY:
        """The coordinates in m of one crossing or point."""
        if not isinstance(place, str):
            return snapped(*place)
        found = self._points.get(place.strip()) or self._points.get(same_name(place, self._points) or "")
        if not found:
            raise ValueError(Message("{given} is no grid crossing; {hint}", given=shown(place), hint=self._hint(place)))
        if len(found) > 1:
            raise ValueError(
                Message(
                    "{place!r} could be more than one crossing; expected a slash between the two names", place=place
                )
            )
        return next(iter(found))

    def _hint(self, place: str) -> Message:
        if ":" in place or place == "all":
            return Message("expected one crossing here, not a range")
        if (upper := place.upper().replace(" ", "").replace("-", "")) in self:
            return Message("did you mean {word}?", word=upper)
        if nearest(place, ["all"]):
            return Message("did you mean {word}?", word="all")
        x, y = (list(lines) for lines in (self._grid.x, self._grid.y))
        return Message(
            "expected an x line ({x_lines}) and then a y line ({y_lines}), or a point such as [3.6, 0]",
            x_lines=_listed(x),
            y_lines=_listed(y),
        )

    def lines(self, span: str) -> tuple[list[float], list[float]]:
        """The coordinates in m of the x and y lines inside `all` or a rectangle such as `A1:F3`."""
        if span == "all":
            return self.xs, self.ys
        if span.count(":") != 1:
            raise ValueError(Message("expected all or two crossings such as A1:C3, got {given}", given=shown(span)))
        first, second = (self.point(corner) for corner in span.split(":"))
        xs, ys = (
            [line for line in lines if min(a, b) - 1e-4 <= line <= max(a, b) + 1e-4]
            for lines, a, b in zip((self.xs, self.ys), first, second, strict=True)
        )
        return xs, ys

    def points(self, place: Place) -> Iterator[XY]:
        """The coordinates in m of one place, or of every crossing of a rectangle."""
        if isinstance(place, str) and (place == "all" or ":" in place):
            yield from itertools.starmap(snapped, itertools.product(*self.lines(place)))
        else:
            yield self.point(place)

    def segments(self, span: str) -> Iterator[tuple[XY, XY]]:
        """Every piece of grid line between neighbouring crossings of a rectangle."""
        xs, ys = self.lines(span)
        if len(xs) == len(ys) == 1:
            raise ValueError(Message("{span!r} holds no grid segment; expected two different crossings", span=span))
        for y, (left, right) in itertools.product(ys, itertools.pairwise(xs)):
            yield snapped(left, y), snapped(right, y)
        for x, (low, high) in itertools.product(xs, itertools.pairwise(ys)):
            yield snapped(x, low), snapped(x, high)
