"""The displacement demand on a modal capacity diagram: 5B.3 of TBDY 2018, which repeats annex 7C of DBYBHY 2007."""

import math

import numpy as np

from regulation.terms import DisplacementDemand, Spectrum
from regulation.units import GRAVITY, Array


def spectral_displacement(acceleration: float, period: float) -> float:
    """The spectral displacement S_de in m, from S_ae in g at a period in s (Eq. 2.4)."""
    return period**2 / (4 * math.pi**2) * GRAVITY * acceleration


def spectral_displacement_ratio(period: float, corner_period: float, strength_ratio: float) -> float:
    """The ratio C_R of inelastic to elastic spectral displacement (Eq. 5B.17), from periods in s and the ratio R_y."""
    if period > corner_period:
        return 1.0
    return max(1.0, (1 + (strength_ratio - 1) * corner_period / period) / strength_ratio)


def yield_acceleration(displacements: Array, accelerations: Array, period: float, demand: float) -> float:
    """The yield level a_y1 in m/s² of the elasto-plastic diagram that stands for a capacity diagram (5B.3.5b).

    It has the slope of `period` in s, and the same area up to `demand`. Displacements are in m.
    """
    reach = min(demand, float(displacements[-1]))
    up_to = np.append(displacements[displacements < reach], reach)
    area = float(np.trapezoid(np.interp(up_to, displacements, accelerations), up_to))
    slope = (2 * math.pi / period) ** 2
    return slope * (reach - math.sqrt(max(0.0, reach**2 - 2 * area / slope)))


def displacement_demand(
    displacements: Array, accelerations: Array, period: float, spectrum: Spectrum
) -> DisplacementDemand:
    """The demand S_di = C_R·S_de (Eq. 5B.13, 5B.3.5b) on a diagram in m and m/s², whose first period is in s."""
    elastic = spectrum.displacement(period)
    elastic_acceleration = spectrum.acceleration(period) * GRAVITY
    trial = 1.0
    low, high = 1.0, math.inf
    for _ in range(200):
        # A diagram with no strength gets the limit of C_R, T_B/T.
        strength = max(
            yield_acceleration(displacements, accelerations, period, trial * elastic), 1e-6 * elastic_acceleration
        )
        strength_ratio = elastic_acceleration / strength
        ratio = spectral_displacement_ratio(period, spectrum.corner_period, strength_ratio)
        if abs(ratio - trial) < 1e-6:
            break
        # On a stiff, hardening diagram the plain iteration swings for ever, so bisect once it has overshot.
        if ratio > trial:
            low = trial
        else:
            high = trial
        trial = ratio if math.isinf(high) else (low + high) / 2
    return DisplacementDemand(elastic, ratio, strength, strength_ratio)
