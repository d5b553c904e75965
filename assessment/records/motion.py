"""A ground motion, and the record that its horizontal components make."""

import math
import re
from dataclasses import dataclass, field, replace

import numpy as np

from model_builders.description.faults import refusal
from regulation.messages import Message
from regulation.units import GRAVITY, Array

_VERTICAL = re.compile(r"(?i)UP|DWN|DOWN|DN|U-?D|U|V\d?|VER|VRT|VERT|VERTICAL|Z|[BEH][GHLN]Z|D[UÜ][SŞ]EY")


@dataclass(frozen=True, eq=False)
class Motion:
    """One component, in m/s², at steps of `dt` s from time zero and linear between them. Unknown text is empty."""

    name: str
    dt: float
    acceleration: Array = field(repr=False)
    earthquake: str = ""
    station: str = ""
    component: str = ""
    artificial: bool = False
    date: str = ""  # of the earthquake, as 1999-11-12
    archive: str = ""  # whose name for the earthquake this is

    def __post_init__(self) -> None:
        values = np.array(self.acceleration, dtype=float)
        if values.ndim != 1 or len(values) < 2 or not np.isfinite(values).all():
            message = Message("{name}: expected a series of two or more finite numbers", name=self.name)
            raise refusal("acceleration", message)
        if not 0 < self.dt < math.inf:
            raise refusal(
                "dt", Message("{name}: expected a time step above zero, got {dt}", name=self.name, dt=self.dt)
            )
        values.setflags(write=False)
        object.__setattr__(self, "acceleration", values)

    @property
    def times(self) -> Array:
        """The time of each sample, in s."""
        return self.dt * np.arange(len(self.acceleration), dtype=float)

    @property
    def duration(self) -> float:
        """The time from the first sample to the last, in s."""
        return self.dt * (len(self.acceleration) - 1)

    @property
    def pga(self) -> float:
        """The peak acceleration, in g."""
        return float(np.abs(self.acceleration).max()) / GRAVITY

    @property
    def strong_duration(self) -> float:
        """The time from 5 % to 95 % of the Arias intensity, in s."""
        energy = np.cumsum(self.acceleration**2)
        start, end = np.searchsorted(energy, energy[-1] * np.array([0.05, 0.95]))
        return self.dt * int(end - start)

    @property
    def vertical(self) -> bool:
        """Whether the component's name is that of a vertical one."""
        return bool(_VERTICAL.fullmatch(self.component))

    def scaled(self, factor: float) -> "Motion":
        """The motion with its accelerations times `factor`."""
        return replace(self, acceleration=factor * self.acceleration)


@dataclass(frozen=True, eq=False)
class Record:
    """One horizontal component, or a pair. A pair is brought to its finer step, and padded with zeros to one length."""

    name: str
    components: tuple[Motion, ...]

    def __post_init__(self) -> None:
        if len(self.components) not in (1, 2):
            message = Message("{name}: expected one or two, got {count}", name=self.name, count=len(self.components))
            raise refusal("components", message)
        dt = min(one.dt for one in self.components)
        points = max(math.ceil(one.duration / dt - 1e-6) for one in self.components) + 1
        object.__setattr__(self, "components", tuple(_resampled(one, dt, points) for one in self.components))

    @property
    def dt(self) -> float:
        """The time step of the components, in s."""
        return self.components[0].dt

    @property
    def duration(self) -> float:
        """The length of the components, in s."""
        return self.components[0].duration

    @property
    def earthquake(self) -> str:
        """The earthquake's name, or empty text if the files give none."""
        return self.components[0].earthquake

    @property
    def artificial(self) -> bool:
        """Whether any component was generated and not recorded."""
        return any(one.artificial for one in self.components)

    @property
    def strong_duration(self) -> float:
        """The shorter of the components' strong motions, in s."""
        return min(one.strong_duration for one in self.components)

    def scaled(self, factor: float) -> "Record":
        """The record with the accelerations of every component times `factor`."""
        return Record(self.name, tuple(one.scaled(factor) for one in self.components))


def _resampled(motion: Motion, dt: float, points: int) -> Motion:
    if motion.dt == dt and len(motion.acceleration) == points:
        return motion
    steps = np.arange(points) * (dt / motion.dt)
    values = np.interp(steps, np.arange(len(motion.acceleration) + 1), np.append(motion.acceleration, 0.0))
    return replace(motion, dt=dt, acceleration=values)
