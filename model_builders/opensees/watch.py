"""Reads each converged step, and sees that the beams carry their moments and stay within their strengths."""

from typing import Any

import numpy as np

from model_builders.opensees.readout import Readout
from model_builders.opensees.stalling import SectionMismatchError
from model_builders.opensees.state import State

MISMATCH_TO_STOP = 0.10
# A point with no hinge may pass its strength by the first share, which is less than the error of having only five.
_OVERSTRESSED, _NEARLY = 1.03, 0.97


class Watch:
    """Follows an analysis, and notes the sites of beams that pass their strength without a hinge."""

    def __init__(self, ops: Any, readout: Readout) -> None:
        self.ops = ops
        self.readout = readout
        self.steps_to_recover = 0  # for which a beam's sections may be astray
        self.has_collapsed = False  # a column or wall has crushed, so no missing hinge could change the verdict
        self._astray, self._greatest = 0, 0.0
        self._sites: set[int] = set()

    def read(self, gravity: float = 1.0, mismatch: float = MISMATCH_TO_STOP) -> State:
        """The state under this share of the gravity loads. Raises `SectionMismatchError` past `mismatch`."""
        readout = self.readout
        beams = self.readout.beams
        basic = readout.basic_forces(self.ops)
        state = readout.read(self.ops, gravity, basic)
        moments = beams.moments(basic, gravity)
        mismatches = readout.beam_mismatches(self.ops, state, moments)
        self._astray = 0 if mismatches.max() <= mismatch else self._astray + 1
        if self._astray > self.steps_to_recover:
            raise SectionMismatchError(int(mismatches.argmax()))
        if self.has_collapsed:
            return state
        usage = beams.usage(moments)
        # Only the worst point of each beam: its hinge will relieve the neighbours.
        worst = np.zeros(len(readout.first_element))
        np.maximum.at(worst, beams.place // 3, usage)
        self._sites.update(beams.site[(usage > _NEARLY) & (usage >= worst[beams.place // 3] - 1e-6)].tolist())
        self._greatest = max(self._greatest, float(worst.max(initial=0.0)))
        return state

    @property
    def overstressed(self) -> tuple[int, ...]:
        """The sites that need a hinge, or nearly do; none if the analysis stands as it is."""
        return tuple(sorted(self._sites)) if self._greatest > _OVERSTRESSED else ()
