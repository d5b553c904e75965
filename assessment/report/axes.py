"""The scales of a chart. Charts are drawn by a template, as importing matplotlib costs more than the whole report."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

_MOST_TICKS = 6
_MOST_NAMES = 12


@dataclass(frozen=True)
class Axis:
    """From zero to `top`, with labels at some of its values."""

    top: float
    ticks: tuple[tuple[float, str], ...]

    @classmethod
    def covering(cls, values: Iterable[float]) -> "Axis":
        """An axis with a few round ticks, that reaches past the largest value."""
        largest = 1.03 * max(values, default=0.0)
        rough = (largest if largest > 1e-12 else 1.0) / _MOST_TICKS
        power = 10.0 ** math.floor(math.log10(rough))
        step = next(factor * power for factor in (1, 2, 5, 10, 20) if factor * power >= rough)
        count = math.ceil(rough * _MOST_TICKS / step)
        return cls(count * step, tuple((index * step, f"{index * step:g}") for index in range(count + 1)))

    @classmethod
    def of_bands(cls, names: Sequence[str]) -> "Axis":
        """A band of unit width for each name."""
        every = math.ceil(len(names) / _MOST_NAMES)
        return cls(len(names), tuple((index + 0.5, name) for index, name in enumerate(names))[::every])
