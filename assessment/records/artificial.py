"""Seeded artificial motions that fit a design spectrum. They stand for no real earthquake or site."""

import math
from collections.abc import Sequence

import numpy as np

from assessment.records.motion import Motion, Record
from assessment.records.selection import checked_periods
from assessment.records.spectra import pseudo_accelerations
from model_builders.description.faults import refusal
from regulation.messages import Message
from regulation.record_rules import RecordRules
from regulation.terms import Spectrum
from regulation.units import GRAVITY, Array

DT = 0.01
_LEAST_STRONG = 10.0  # s, where a code sets none; a shorter motion has too few cycles to damage like a real one
_LEAST_CYCLES = 5
_RISE, _DECAY = 1.0, 2.0  # s
_FITTED = (0.04, 4.0)  # s; wider where the code's range is
_PERIODS_PER_DECADE = 40
_ROUNDS = 12


def artificial_records(
    spectrum: Spectrum,
    rules: RecordRules,
    periods: Sequence[float],
    *,
    count: int | None = None,
    seed: int = 0,
    first_period: float | None = None,
) -> tuple[Record, ...]:
    """Pairs whose components each follow the spectrum; by default as many as the code needs to take the mean.

    `periods` and `first_period`, in s, are those of `select_records`, which then gives the pairs their last scaling.
    """
    periods = checked_periods(periods)
    count = rules.count_for_mean if count is None else count
    if count < 1:
        raise refusal("count", Message("expected 1 or more"))
    if seed < 0:
        raise refusal("seed", Message("expected 0 or more"))
    longest = max(*periods, first_period or 0.0)
    strong = max(_LEAST_STRONG, _LEAST_CYCLES * longest, rules.least_duration(longest))
    high = max(_FITTED[1], 1.1 * rules.period_range(periods)[1])
    fitted = np.geomspace(_FITTED[0], high, math.ceil(_PERIODS_PER_DECADE * math.log10(high / _FITTED[0])))
    target = GRAVITY * np.array([spectrum.acceleration(period) for period in fitted.tolist()])
    records: dict[int, Record] = {}
    # 90 % of the energy takes about 90 % of the level part. A pair that falls short is made again, longer.
    level = strong / 0.9
    while missing := [number for number in range(1, count + 1) if number not in records]:
        seeds = [(seed, number, component) for number in missing for component in (1, 2)]
        pairs = _fit(seeds, _envelope(level), fitted, target).reshape(len(missing), 2, -1)
        made = {number: _record(seed, number, pair) for number, pair in zip(missing, pairs, strict=True)}
        records |= {number: record for number, record in made.items() if record.strong_duration >= strong}
        level *= 1.04
    return tuple(records[number] for number in sorted(records))


def _record(seed: int, number: int, pair: Array) -> Record:
    name = f"artificial-{seed}-{number:02}"
    components = (
        Motion(f"{name}_{component}", DT, values, name, name, component, artificial=True)
        for component, values in zip(("H1", "H2"), pair, strict=True)
    )
    return Record(name, tuple(components))


def _envelope(level: float) -> Array:
    times = DT * np.arange(math.ceil((_RISE + level + _DECAY) / DT) + 1)
    envelope: Array = np.minimum(1.0, np.minimum(times / _RISE, (times[-1] - times) / _DECAY)) ** 2
    return envelope


def _fit(seeds: list[tuple[int, int, int]], envelope: Array, periods: Array, target: Array) -> Array:
    """Random phases, with the Fourier amplitudes corrected by the misfit of the spectrum, round after round."""
    size = 2 ** math.ceil(math.log2(2 * len(envelope)))
    frequencies = np.fft.rfftfreq(size, DT)
    frequencies[0] = frequencies[1]
    own = -np.log(frequencies)
    known = np.log(periods)
    band = 1 / np.sqrt((1 + (0.7 / (frequencies * periods[-1])) ** 8) * (1 + (frequencies * periods[0]) ** 8))
    phases = np.array([np.random.default_rng(seed).random(len(frequencies)) for seed in seeds])
    fourier = band * np.interp(own, known, target) / np.sqrt(frequencies) * np.exp(2j * np.pi * phases)
    best = np.zeros((len(seeds), len(envelope)))
    least = np.full(len(seeds), np.inf)
    for _ in range(_ROUNDS):
        motions = _at_rest(envelope * np.fft.irfft(fourier, size)[:, : len(envelope)], envelope)
        misfit = target / pseudo_accelerations(motions, DT, periods)
        errors = (np.log(misfit) ** 2).mean(axis=1)
        better = errors < least
        best[better], least[better] = motions[better], errors[better]
        fourier *= np.array([np.interp(own, known, row) for row in misfit])
    return best


def _at_rest(motions: Array, envelope: Array) -> Array:
    """The motions less the slow drift that would leave the ground with a velocity or a displacement at the end."""
    remaining = np.linspace(1.0, 0.0, len(envelope))
    integrals = np.array([np.ones(len(envelope)), remaining])
    shapes = envelope * integrals
    corrected: Array = motions - np.linalg.solve(integrals @ shapes.T, integrals @ motions.T).T @ shapes
    return corrected
