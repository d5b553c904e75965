"""The time history of the modal single-degree system (Eq. 5B.18), for many systems and motions at once."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from assessment.records.motion import Motion
from assessment.records.spectra import DAMPING
from regulation.messages import Message
from regulation.units import Array

_STEPS_PER_PERIOD = 80
_LONGEST_STEP = 0.01
_FREE_PERIODS = 5  # after the motion, in which a system can still peak or topple
_CHUNK = 1000
_NEVER = 1e6  # m; the yield displacement of an elastic system


@dataclass(frozen=True)
class Oscillator:
    """A unit mass on a bilinear backbone, alike both ways.

    It unloads at the initial slope, and from zero force heads for the furthest point that it has reached (Clough).
    """

    period: float  # s
    yield_acceleration: float  # m/s²; infinite for an elastic system
    post_yield_ratio: float = 0.0  # of the initial slope; negative where P-Δ outweighs the hardening
    damping: float = DAMPING  # of critical, at the initial period

    def __post_init__(self) -> None:
        sound = 0 < self.period < math.inf and self.yield_acceleration > 0 and 0 <= self.damping < 1
        if not (sound and -math.inf < self.post_yield_ratio <= 1):
            raise ValueError(
                Message(
                    "expected a positive period and strength, and a slope ratio of at most 1; got {given}",
                    given=repr(self),
                )
            )

    @property
    def yield_displacement(self) -> float:
        """The displacement at which the system yields, in m."""
        return self.yield_acceleration * (self.period / (2 * math.pi)) ** 2

    @property
    def collapse_displacement(self) -> float:
        """The displacement at which a falling backbone has no strength left, in m; infinite for any other."""
        return self.yield_displacement * (1 - 1 / self.post_yield_ratio) if self.post_yield_ratio < 0 else math.inf


@dataclass(frozen=True, eq=False)
class Peaks:
    """The greatest absolute displacement under each motion, in m. It is infinite where the system collapsed."""

    names: tuple[str, ...]
    displacements: Array

    @property
    def collapsed(self) -> tuple[str, ...]:
        """The names of the motions under which the system collapsed."""
        return tuple(name for name, peak in zip(self.names, self.displacements, strict=True) if math.isinf(peak))

    @property
    def mean(self) -> float:
        """The mean of the peaks, in m; infinite if any run collapsed."""
        return float(self.displacements.mean())


def peak_displacements(cases: Sequence[tuple[Oscillator, Sequence[Motion]]]) -> list[Peaks]:
    """Run each system through its own motions. One call for all takes little longer than the longest run alone."""
    if not all(len(motions) for _, motions in cases):
        raise ValueError(Message("expected at least one motion for each system"))
    if not cases:
        return []
    peaks = _integrate([(system, motion) for system, motions in cases for motion in motions])
    parts = np.split(peaks, np.cumsum([len(motions) for _, motions in cases])[:-1])
    return [Peaks(tuple(one.name for one in motions), part) for (_, motions), part in zip(cases, parts, strict=True)]


def _integrate(runs: list[tuple[Oscillator, Motion]]) -> Array:
    """Central differences. Each run has its own step, a whole fraction of its motion's."""
    period, damping, slope, yields, limit, dt, duration, first = np.array(
        [
            (
                system.period,
                system.damping,
                system.post_yield_ratio,
                min(system.yield_displacement, _NEVER),
                system.collapse_displacement,
                motion.dt,
                motion.duration,
                motion.acceleration[0],
            )
            for system, motion in runs
        ]
    ).T
    substeps = np.ceil(dt / np.minimum(period / _STEPS_PER_PERIOD, _LONGEST_STEP) - 1e-9)
    step = dt / substeps
    steps = (duration + _FREE_PERIODS * period) / step
    angle = 2 * np.pi / period * step
    lead = 1 + damping * angle
    constants = np.array([(2 - lead) / lead, angle**2 / lead, slope, yields * (1 - slope)])
    state = np.zeros((8, len(runs)))
    state[1] = 0.5 * first * step**2  # the first increment is half a step's, from rest
    state[4:6] = yields
    peaks = np.zeros(len(runs))
    active = np.arange(len(runs))
    done = 0
    while len(active):
        loads = np.column_stack([_ground(runs[run][1], done, int(substeps[run])) for run in active])
        own = np.ascontiguousarray(state[:, active])
        reached = _advance(own, np.ascontiguousarray(constants[:, active]), loads * (step**2 / lead)[active])
        state[:, active] = own
        # Past collapse the law divides by zero, and NaN fails this test too.
        peaks[active] = np.where(reached < limit[active], np.maximum(peaks[active], reached), np.inf)
        done += _CHUNK
        active = active[(steps[active] > done) & np.isfinite(peaks[active])]
    return peaks


def _ground(motion: Motion, done: int, substeps: int) -> Array:
    first = done // substeps
    samples = np.zeros(_CHUNK // substeps + 3)
    part = motion.acceleration[first : first + len(samples)]
    samples[: len(part)] = part
    return np.interp(np.arange(done, done + _CHUNK) / substeps - first, np.arange(len(samples)), samples)


def _advance(state: Array, constants: Array, loads: Array) -> Array:
    """Step the state in place, and return the peaks on the way. Forces are divided by the initial stiffness.

    Rows that come in twos are for the positive and the negative side, each measured in its own sense.
    """
    displacement, increment, offset, force = state[:4]  # `offset` is where unloading would end
    furthest, crossing = state[4:6], state[6:8]  # the reloading line runs from `crossing` to the backbone at `furthest`
    carried, spring = constants[:2]
    slope, intercept = np.tile(constants[2], (2, 1)), np.tile(constants[3], (2, 1))
    history = np.empty_like(loads)
    zero = np.zeros_like(furthest)
    sided = np.zeros_like(furthest)
    forward, backward = sided
    with np.errstate(all="ignore"):
        for index, load in enumerate(loads):
            increment *= carried
            increment -= spring * force + load
            displacement += increment
            history[index] = forward[:] = displacement
            np.negative(displacement, out=backward)
            np.maximum(furthest, sided, out=furthest)
            bound = np.maximum((intercept + slope * furthest) * (sided - crossing) / (furthest - crossing), zero)
            np.maximum(np.minimum(displacement - offset, bound[0]), -bound[1], out=force)
            np.subtract(displacement, force, out=offset)
            np.putmask(crossing[0], force <= 0.0, offset)
            np.putmask(crossing[1], force >= 0.0, -offset)
    reached: Array = np.abs(history).max(axis=0)
    return reached
