"""From a scaled record to the input of one run: its step, its length and the damping."""

import math
from fractions import Fraction

import numpy as np

from assessment.methods.method import drift_operators
from assessment.methods.structure import Structure
from assessment.records.motion import Record
from model_builders.opensees.history import Shaking
from regulation.messages import Message, verbatim
from regulation.units import Array

_DAMPING = 0.05  # 5.4.1.3
_LONGEST_STEP = 0.02
_ENERGY_KEPT = (0.0005, 0.995)  # of the Arias intensity; the quiet start and the tail move no peak


def shakings(structure: Structure, record: Record) -> dict[Message, Shaking]:
    """A pair along X and Y, and again turned by 90° (5.7.2.1); in a plane frame, its one component."""
    frame, modes = structure.frame, structure.modes
    analysis = frame.building.analysis
    periods = [float(modes.periods[modes.dominant(axis)]) for axis in frame.axes]
    motions, step = _resampled(record, min(_LONGEST_STEP, min(periods) / 30) * 30 / analysis.steps, max(periods))
    if len(frame.axes) == 1:
        turns = {verbatim(record.name): np.array([motions[0], np.zeros_like(motions[0])])}
    else:
        turned = Message("{record}, turned", record=record.name)
        turns = {verbatim(record.name): motions, turned: np.array([-motions[1], motions[0]])}
    damping = rayleigh_factors(max(periods), 0.2 * min(periods))
    return {
        name: Shaking(one, step, damping, drift_operators(frame), analysis.time_limit) for name, one in turns.items()
    }


def rayleigh_factors(longer: float, shorter: float) -> tuple[float, float]:
    """The factors on the mass and on the stiffness that give 5 % damping at two periods, in s."""
    low, high = 2 * math.pi / longer, 2 * math.pi / shorter
    return 2 * _DAMPING * low * high / (low + high), 2 * _DAMPING / (low + high)


def _resampled(record: Record, longest_step: float, period: float) -> tuple[Array, float]:
    """Filtered before it is thinned, or its high frequencies would fold down among the building's own."""
    from scipy.signal import resample_poly

    motions = np.array([one.acceleration for one in record.components])
    energy = np.cumsum((motions**2).sum(axis=0))
    first, last = np.searchsorted(energy, energy[-1] * np.array(_ENERGY_KEPT))
    motions = motions[:, max(0, first - round(1 / record.dt)) : last + round(2 * period / record.dt) + 1]
    room = longest_step / record.dt
    ratio = Fraction(math.floor(16 * room + 1e-9), 16) if room >= 0.5 else Fraction(1, math.ceil(1 / room - 1e-9))
    if ratio > 1:
        motions = resample_poly(motions, ratio.denominator, ratio.numerator, axis=1)
    else:
        points = np.arange(motions.shape[1])
        motions = np.array([np.interp(np.arange(0, points[-1], float(ratio)), points, one) for one in motions])
    return np.pad(motions, ((0, 0), (1, 0))), record.dt * float(ratio)
