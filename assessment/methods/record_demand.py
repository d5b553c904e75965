"""The displacement demand from the time history of the modal single-degree system (5B.4)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from assessment.methods.capacity import Capacity
from assessment.records.oscillator import Oscillator, peak_displacements
from assessment.records.selection import Selection
from regulation.units import Array

# The margin needs the demand at other strengths of shaking too; they cost little in the same run.
_SCALES = (0.2, 0.4, 0.6, 0.8, 1.0, 1.4, 2.0, 4.0)


@dataclass(frozen=True, eq=False)
class RecordDemand:
    """The peak displacements of the modal system under a set of records, in m."""

    system: Oscillator
    names: tuple[str, ...]
    peaks: Array  # (scales, records), infinite where the system toppled

    @property
    def own_peaks(self) -> Array:
        """The peak under each record at the set's own scale."""
        peaks: Array = self.peaks[_SCALES.index(1.0)]
        return peaks

    def displacement(self, scale: float) -> float:
        """The mean of the peaks. It is unbounded from just past the last scale at which no run topples."""
        means = np.append(0.0, self.peaks.mean(axis=1))
        if scale in _SCALES:
            return float(means[1 + _SCALES.index(scale)])
        bounded = np.isfinite(np.maximum.accumulate(means))
        return float(np.interp(scale, np.append(0.0, _SCALES)[bounded], means[bounded], right=math.inf))


def oscillator_of(capacity: Capacity) -> Oscillator:
    """A bilinear system with the initial period, the slope of the last third of the diagram, and the same area."""
    displacements, accelerations = capacity.displacements, capacity.accelerations
    end, initial = float(displacements[-1]), (2 * math.pi / capacity.period) ** 2
    slope = float(accelerations[-1] - np.interp(2 * end / 3, displacements, accelerations)) / (end / 3)
    ratio = min(slope / initial, 0.9)
    # The area is k·end²/2 less the triangle (1 - ratio)·k·(end - yield)²/2 that yielding cuts off.
    lost = initial * end**2 / 2 - float(np.trapezoid(accelerations, displacements))
    yielding = end - math.sqrt(max(0.0, 2 * lost / ((1 - ratio) * initial)))
    return Oscillator(capacity.period, initial * max(yielding, 1e-3 * end), ratio)


def record_demands(cases: Sequence[tuple[Capacity, Selection]]) -> list[RecordDemand]:
    """The demand on each curve. Shaking s times as strong moves a system s times as far as one s times weaker."""
    systems = [oscillator_of(capacity) for capacity, _ in cases]
    found = iter(
        peak_displacements(
            [
                (replace(system, yield_acceleration=system.yield_acceleration / scale), selection.motions)
                for system, (_, selection) in zip(systems, cases, strict=True)
                for scale in _SCALES
            ]
        )
    )
    return [
        RecordDemand(
            system,
            tuple(motion.name for motion in selection.motions),
            np.array([scale * next(found).displacements for scale in _SCALES]),
        )
        for system, (_, selection) in zip(systems, cases, strict=True)
    ]
