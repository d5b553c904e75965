"""Elastic response spectra, exact for an acceleration that is linear between its samples."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from assessment.records.motion import Motion
from model_builders.description.faults import refusal
from regulation.messages import Message
from regulation.units import GRAVITY, Array

DAMPING = 0.05
_BLOCK = 24
_BATCH = 32  # blocks to a product; a larger one wakes BLAS threads, which cost more than they save
_SAMPLES_PER_CYCLE = 10
_MOST_SUBSTEPS = 8
_RIGID = 1e-4  # s; a stiffer oscillator moves with the ground
_LONGEST = 100.0
_PERIODS_AT_ONCE = 128


def response_spectrum(motion: Motion, periods: Sequence[float] | Array, damping: float = DAMPING) -> Array:
    """The pseudo-acceleration in g at each period in s; at zero, the PGA. `damping` is a ratio of critical."""
    times = np.asarray(periods, dtype=float)
    if times.ndim != 1 or not ((times >= 0) & (times <= _LONGEST)).all():
        raise refusal("periods", Message("expected a list of periods from 0 to {longest:g} s", longest=_LONGEST))
    if not 0 <= damping < 1:
        message = Message("expected a ratio from 0 to under 1, such as 0.05; got {given}", given=damping)
        raise refusal("damping", message)
    spectrum: Array = pseudo_accelerations(motion.acceleration[None], motion.dt, times, damping)[0] / GRAVITY
    return spectrum


def pseudo_accelerations(ground: Array, dt: float, periods: Array, damping: float = DAMPING) -> Array:
    """The spectra (motions, periods) of accelerations (motions, points), in their unit; `dt` and `periods` are in s."""
    result = np.repeat(np.abs(ground).max(axis=1)[:, None], len(periods), axis=1)
    # The peak of a short period falls between the samples.
    needed = np.ceil(_SAMPLES_PER_CYCLE * dt / np.maximum(periods, _RIGID) - 1e-9)
    substeps = np.where(periods < _RIGID, 0, np.clip(needed, 1, _MOST_SUBSTEPS)).astype(int)
    for count in sorted(set(substeps.tolist()) - {0}):
        alike = np.flatnonzero(substeps == count)
        for group in np.array_split(alike, math.ceil(len(alike) / _PERIODS_AT_ONCE)):
            result[:, group] = _peaks(ground, dt, count, periods[group], damping)
    return result


def _peaks(ground: Array, dt: float, substeps: int, periods: Array, damping: float) -> Array:
    """With z' = λz + a, the displacement is -Im(z)/ω_d.

    In a block of samples z is a matrix times the block and its first z, so only the blocks are stepped through.
    """
    omega = 2 * np.pi / periods
    root = omega * complex(-damping, math.sqrt(1 - damping**2))
    step = dt / substeps
    inner = _BLOCK * substeps
    decay = np.exp(root * step)
    on_end = (np.expm1(root * step) - root * step) / (root**2 * step)
    on_start = np.expm1(root * step) / root - on_end

    # The z that each unit sample of a block gives at each substep: (periods, samples, substeps).
    hats = np.maximum(0.0, 1 - np.abs(np.arange(inner + 1)[:, None] / substeps - np.arange(_BLOCK + 1)))
    kernel = on_start[:, None] * hats[:-1, None] + on_end[:, None] * hats[1:, None]
    for index in range(1, inner):
        kernel[index] += decay[:, None] * kernel[index - 1]
    kernel = kernel.transpose(1, 2, 0)
    free = np.exp(root[:, None, None] * step * np.arange(1, inner + 1))

    # Half a cycle of free vibration can still hold the peak.
    count = _BATCH * math.ceil((ground.shape[1] + 0.5 * periods.max() / dt) / (_BLOCK * _BATCH))
    padded = np.pad(ground, ((0, 0), (0, count * _BLOCK + 1 - ground.shape[1])))
    rows = np.empty((count, len(ground), _BLOCK + 3))
    rows[..., :-2] = sliding_window_view(padded, _BLOCK + 1, axis=1)[:, ::_BLOCK].transpose(1, 0, 2)
    ends = np.ascontiguousarray(kernel[..., -1].T).view(float)
    starts = np.zeros((count, len(ground), len(periods)), dtype=complex)
    starts[1:] = (rows[:-1, :, :-2] @ ends).view(complex)
    across = free[:, 0, -1].copy()
    for index in range(2, count):
        starts[index] += across * starts[index - 1]

    weights = np.concatenate([kernel.imag, free.imag, free.real], axis=1)
    rows = np.ascontiguousarray(rows.transpose(1, 0, 2))
    peaks = np.empty((len(ground), len(periods)))
    for index, weight in enumerate(weights):
        rows[..., -2], rows[..., -1] = starts[..., index].real.T, starts[..., index].imag.T
        response = (rows.reshape(-1, _BATCH, _BLOCK + 3) @ weight).reshape(len(ground), -1)
        peaks[:, index] = np.maximum(response.max(axis=1), -response.min(axis=1))
    accelerations: Array = peaks * omega**2 / root.imag
    return accelerations
