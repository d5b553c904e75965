"""The figures behind a check. Each field says which column of the member table shows it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, fields
from typing import get_args

from regulation.units import Array, Flags, Texts

GREATEST_RATIO = 999.0  # stands for a demand against no capacity
Numbers = Array | float  # a value for each place, or one for all
Words = Texts | str
Values = Numbers | Words | Flags | bool


@dataclass(frozen=True)
class Column:
    """The name under which the table shows a field. A mapping gives a column for each of its keys, in place of `{}`."""

    name: str


@dataclass(frozen=True, eq=False, kw_only=True)
class Figures:
    """The figures of some places. Each field is annotated with its `Column`, and has none while it is None."""

    def columns(self) -> Iterator[tuple[str, Values]]:
        """Each column's name, with its values."""
        for one in fields(self):
            name, value = get_args(one.type)[1].name, getattr(self, one.name)
            if isinstance(value, Mapping):
                yield from ((name.format(key), values) for key, values in value.items())
            elif value is not None:
                yield name, value


def by_axis(values: Array, axes: tuple[int, ...] = (0, 1)) -> dict[str, Array]:
    """Values (places, 2 axes) under the names of a section's axes, x and y."""
    return {"xy"[axis]: values[:, axis] for axis in axes}


def by_limit(names: tuple[str, ...], values: Array) -> dict[str, Array]:
    """Values (places, damage limits) under the names of those limits."""
    return dict(zip(names, values.T, strict=True))
