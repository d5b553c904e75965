"""The displacement demand on a modal capacity diagram: 5B.3 of TBDY 2018, which repeats annex 7C of DBYBHY 2007."""

import math

import numpy as np

from regulation.terms import DisplacementDemand, Spectrum
from regulation.units import GRAVITY, Array


def spectral_displacement(acceleration: float, period: float) -> float:
    """S_de in m from S_ae in g (Eq. 2.4)."""
    return period**2 / (4 * math.pi**2) * GRAVITY * acceleration


def spectral_displacement_ratio(period: float, corner_period: float, strength_ratio: float) -> float:
    """C_R, inelastic over elastic spectral displacement (Eq. 5B.17). Periods in s."""
    if period > corner_period:
        return 1.0
    return max(1.0, (1 + (strength_ratio - 1) * corner_period / period) / strength_ratio)


def yield_acceleration(displacements: Array, accelerations: Array, period: float, demand: float) -> float:
    """a_y1 of the elasto-plastic diagram with the initial slope and the same area up to `demand` (5B.3.5b)."""
    reach = min(demand, float(displacements[-1]))
    up_to = np.append(displacements[displacements < reach], reach)
    area = float(np.trapezoid(np.interp(up_to, displacements, accelerations), up_to))
    slope = (2 * math.pi / period) ** 2
    return slope * (reach - math.sqrt(max(0.0, reach**2 - 2 * area / slope)))


def displacement_demand(
    displacements: Array, accelerations: Array, period: float, spectrum: Spectrum
) -> DisplacementDemand:
    """S_di = C_R·S_de (Eq. 5B.13) with the iteration of 5B.3.5(b). The diagram is in m and m/s²."""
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
