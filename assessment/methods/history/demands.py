"""From the peaks of all the runs to the demands that the members are checked for (5.7.4; 2.9.3 of 2007)."""

import itertools
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from model_builders.opensees.history import Peaks
from model_builders.opensees.state import State
from regulation.units import Array

Statistic = Callable[[Array], Array]  # the code's mean, or greatest, of absolute peaks (runs, ...)


def peak_states(runs: Sequence[Peaks], statistic: Statistic) -> dict[str, State]:
    """Peaks do not come at one instant, so each member is held against every pairing that could govern it.

    The pairings are the greatest and the least axial force, each sense of bending, and each axis leading.
    """
    gravity = runs[0].gravity
    highest, lowest = State.stack([run.highest for run in runs]), State.stack([run.lowest for run in runs])
    size = State.combine(lambda high, low: statistic(np.maximum(high, -low)), highest, lowest)
    resultant = statistic(np.array([run.resultant_rotation for run in runs]))
    # The sense of a shear decides whether a beam's own load adds to it further in.
    shear = np.where((highest.shear + lowest.shear).mean(axis=0) >= 0, size.shear, -size.shear)
    axial = {
        "greatest N": gravity.axial + statistic(highest.axial - gravity.axial),
        "least N": gravity.axial - statistic(gravity.axial - lowest.axial),
    }

    def in_sense(name: str, sign: int) -> Array:
        """The sense that has the larger peaks takes the whole absolute peak; the other keeps its own."""
        high, low = (np.maximum(side * getattr(state, name), 0.0) for side, state in ((1, highest), (-1, lowest)))
        own, other = (statistic(peaks) for peaks in ((high, low) if sign > 0 else (low, high)))
        signed: Array = sign * np.where(own >= other, getattr(size, name), own)
        return signed

    states = {}
    for (force, values), sign, leading in itertools.product(axial.items(), (1, -1), (0, 1)):
        rotation = in_sense("rotation", sign)
        room = np.sqrt(np.maximum(0.0, resultant**2 - rotation[..., leading] ** 2))
        rotation[..., 1 - leading] = np.clip(rotation[..., 1 - leading], -room, room)
        name = f"{force}, bent {'+' if sign > 0 else '-'}{'xy'[leading]}"
        states[name] = replace(size, axial=values, shear=shear, moment=in_sense("moment", sign), rotation=rotation)
    return states
