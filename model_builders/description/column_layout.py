"""Where the legs and the bars of a rectangular, L-shaped or T-shaped column lie. Sizes are in mm."""

import math
from collections import Counter
from dataclasses import dataclass

from model_builders.description.faults import alternatives
from model_builders.description.sections import ColumnSection, FaceBars, LegThicknesses
from model_builders.description.values import bar_diameters
from regulation.messages import Message

_CORNERS = {None: 4, "L": 8, "T": 10}  # the bars that stand where ties turn or cross
_NEARLY_AS_EVEN = 1.2  # the widest gap of a layout, over that of the most even one
_ON_FACES = Message("the bars on each face, as {{diameter, along_x, along_y}}")


@dataclass(frozen=True)
class ColumnLeg:
    """One of the two rectangles of an L or a T, measured from the point where their centre lines cross."""

    low: float
    high: float
    thickness: float
    crossing: float  # the thickness of the other leg

    @property
    def length(self) -> float:
        """The length of the leg, in mm."""
        return self.high - self.low

    @property
    def tips(self) -> tuple[float, ...]:
        """The ends that stand out from the other leg: two in the flange of a T, and else one."""
        return tuple(end for end in (self.low, self.high) if abs(end) > self.crossing / 2)

    def arms(self, count: int, inset: float) -> list[list[float]]:
        """The places of the `count` bars of a long face: for each tip, from the bar at the crossing out to it."""
        steps = (count - 2) // len(self.tips)
        first = self.crossing / 2 - inset
        return [
            [math.copysign(1, tip) * (first + step * self.gap(count)) for step in range(steps + 1)] for tip in self.tips
        ]

    def gap(self, count: int) -> float:
        """The distance between the axes of neighbouring bars outside the crossing, with `count` on a long face."""
        return (self.length - self.crossing) / (count - 2)

    def takes(self, count: int) -> bool:
        """Whether a long face can have `count` bars: two at the crossing, and as many towards one tip as the other."""
        return count > 2 and (count - 2) % len(self.tips) == 0


def thicknesses(column: ColumnSection) -> tuple[float, float]:
    """The thickness in mm of the leg that runs along x, and of the one that runs along y."""
    given = column.thickness
    assert given is not None
    return (given.x_leg, given.y_leg) if isinstance(given, LegThicknesses) else (given, given)


def has_legs(column: ColumnSection) -> bool:
    """Whether a column is an L or a T whose sizes are all given, and leave each leg standing out."""
    if not (column.shape and column.bx and column.by and column.thickness):
        return False
    x_leg, y_leg = thicknesses(column)
    return x_leg < column.by and y_leg < column.bx


def legs_of(column: ColumnSection) -> tuple[ColumnLeg, ColumnLeg]:
    """The leg along x and the leg along y. The section stands as its letter does, with y upward."""
    assert column.bx and column.by
    x_leg, y_leg = thicknesses(column)
    if column.shape == "L":
        along_x, along_y = (-y_leg / 2, column.bx - y_leg / 2), (-x_leg / 2, column.by - x_leg / 2)
    else:
        along_x, along_y = (-column.bx / 2, column.bx / 2), (x_leg / 2 - column.by, x_leg / 2)
    return ColumnLeg(*along_x, x_leg, y_leg), ColumnLeg(*along_y, y_leg, x_leg)


def bar_inset(column: ColumnSection, bars: FaceBars) -> float:
    """The distance in mm from a face of a column to the axes of its bars."""
    return column.cover + column.ties.diameter + bars.diameter / 2


def face_bars(column: ColumnSection) -> FaceBars:
    """The bars on each face: as given, or a count laid out most evenly. Raises ValueError if that is ambiguous."""
    return column.bars if isinstance(column.bars, FaceBars) else _layouts(column, column.bars)[0]


def rival_layout(column: ColumnSection) -> FaceBars | None:
    """Another layout of a count of bars that is nearly as even as the one taken, if there is one."""
    if isinstance(column.bars, FaceBars):
        return None
    taken, *others = _layouts(column, column.bars)
    widest = _NEARLY_AS_EVEN * _gaps(column, taken)[0]
    return next((other for other in others if _gaps(column, other)[0] < widest), None)


def as_drawn(column: ColumnSection, bars: FaceBars) -> str:
    """Bars on faces as a drawing counts them, such as `4Ø18+4Ø16`."""
    total = 2 * (bars.along_x + bars.along_y) - 4
    corners = _CORNERS[column.shape]
    if bars.inner_diameter and total > corners:
        return f"{corners}Ø{bars.diameter:g}+{total - corners}Ø{bars.inner_diameter:g}"
    return f"{total}Ø{bars.diameter:g}"


def _layouts(column: ColumnSection, bars: str) -> list[FaceBars]:
    """Every way to put the bars in pairs on opposite faces, the one with the narrowest widest gap first."""
    sizes = Counter(bar_diameters(bars))
    corners = _CORNERS[column.shape]
    total, largest, least = sizes.total(), max(sizes), min(sizes)
    if total < corners:
        raise ValueError(
            Message(
                "expected at least {corners} bars, one at each corner of the ties, got {total}",
                corners=corners,
                total=total,
            )
        )
    if total % 2:
        raise ValueError(
            Message(
                "{total} bars cannot be alike on opposite faces; expected an even count, or {on_faces}",
                total=total,
                on_faces=_ON_FACES,
            )
        )
    if len(sizes) > 2:
        raise ValueError(
            Message(
                "{bars} does not say where each of its {count} sizes lies; expected at most two sizes",
                bars=bars,
                count=len(sizes),
            )
        )
    if len(sizes) == 2 and sizes[largest] != corners:
        raise ValueError(
            Message(
                "{bars} does not say which bars are at the corners; expected {corners} of the larger size, or "
                "{on_faces} with inner_diameter",
                bars=bars,
                corners=corners,
                on_faces=_ON_FACES,
            )
        )
    inner = least if least < largest else None
    both = total // 2 + 2  # on one face along x and one along y
    # A count that is too large for a face is left for the check of fit to name.
    layouts = [
        FaceBars.model_construct(diameter=largest, inner_diameter=inner, along_x=x, along_y=both - x)
        for x in range(2, both - 1)
        if not column.shape or all(map(ColumnLeg.takes, legs_of(column), (x, both - x)))
    ]
    layouts.sort(key=lambda layout: _gaps(column, layout))
    if len(layouts) > 1 and _gaps(column, layouts[0]) == _gaps(column, layouts[1]):
        ways = alternatives(
            Message("{along_x} along x and {along_y} along y", along_x=one.along_x, along_y=one.along_y)
            for one in layouts[:2]
        )
        raise ValueError(
            Message(
                "{bars} could be {ways}, which are equally even; expected {on_faces}",
                bars=bars,
                ways=ways,
                on_faces=_ON_FACES,
            )
        )
    return layouts


def _gaps(column: ColumnSection, bars: FaceBars) -> list[float]:
    """The distances between the axes of neighbouring bars along x and along y, the wider first."""
    assert column.bx and column.by
    counts = bars.along_x, bars.along_y
    if column.shape:
        gaps = [leg.gap(count) for leg, count in zip(legs_of(column), counts, strict=True)]
    else:
        rooms = (side - 2 * bar_inset(column, bars) for side in (column.bx, column.by))
        gaps = [room / (count - 1) for room, count in zip(rooms, counts, strict=True)]
    return sorted((round(gap, 6) for gap in gaps), reverse=True)
