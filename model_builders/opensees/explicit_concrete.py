"""Concrete fibres for a push that has stalled: the same law, with its softening integrated explicitly.

A section that crushes can soften faster than its member unloads, and no equilibrium then lies near the last one. With
the damage of each step extrapolated from the two before (the IMPL-EX scheme), the concrete is linear within a step, so
that one always does. It unloads to the origin, and so is of no use in a time history.
"""

import math

import numpy as np

from model_builders.opensees.model import Argument, Call
from regulation.materials import Concrete

_CORNERS = np.array([0.02, 0.2, 0.4, 0.7, 1, 1.3, 1.75, 2.5, 4, 7, 15, 50, 500])  # as multiples of the peak strain
_LEAST_STRESS, _TENSILE_STRENGTH = 1e-3, 1e-4  # of the strength; the material takes neither as zero


def explicit_concrete(law: Concrete) -> tuple[Argument, ...]:
    """The kind and the arguments of the explicit OpenSees material that follows this law."""
    strains = law.peak_strain * _CORNERS
    if math.isfinite(law.spalling_strain):
        before = strains[strains < 0.99 * law.crushing_strain]
        strains = np.array([*before, law.crushing_strain, law.spalling_strain, 1.0])
    stresses = np.maximum(law.stress(strains), _LEAST_STRESS * law.strength)
    modulus = float(stresses[0] / strains[0])
    tension = float(_TENSILE_STRENGTH * law.strength)
    damage = np.clip(1 - stresses / (modulus * strains), 0, 1)
    curves = {
        "-Te": [tension / modulus, 1.0],
        "-Ts": [tension, tension],
        "-Td": [0.0, 1.0],
        "-Ce": strains.tolist(),
        "-Cs": stresses.tolist(),
        "-Cd": damage.tolist(),
    }
    arguments: list[Argument] = ["ASDConcrete1D", modulus, "-implex"]
    for flag, values in curves.items():
        arguments += [flag, 0.0, *values]
    return tuple(arguments)


def equal_steps(elements: list[int]) -> tuple[Call, ...]:
    """The calls that make the concrete of these elements take all steps as equal.

    The material extrapolates by the ratio of time steps, and in a push time is the load factor, which can fall.
    """
    return tuple(("setParameter", "-val", 1.0, "-ele", *elements, name) for name in ("dTime", "dTimeCommit"))
