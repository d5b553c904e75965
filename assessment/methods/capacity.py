"""One push in the shape of the dominant mode, and its modal capacity diagram (5B.1)."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from assessment.checks.demands import Direction
from assessment.methods.modes import Modes
from model_builders.opensees.pushing import PushResponse
from model_builders.opensees.state import State
from regulation.capacity_diagram import displacement_demand
from regulation.terms import DisplacementDemand, Spectrum
from regulation.units import Array

_SOFTENING = 0.005  # a fall of this share of the peak is a negative slope, and not rounding


@dataclass(frozen=True, eq=False)
class ModalLoad:
    """The dominant mode of one direction, as a load."""

    direction: Direction
    period: float
    pattern: Array  # (floors, 3), for a unit base shear; it has x, y and torsion parts (Eq. 5B.1)
    effective_mass: float
    mass_ratio: float
    gamma_phi_roof: float

    @classmethod
    def of(cls, modes: Modes, direction: Direction) -> "ModalLoad":
        """The load of the mode that dominates a direction."""
        axis, mode = direction.axis, modes.along(direction.axis)
        shape, gamma = mode.shapes[0], float(mode.participation[0, axis])
        pattern = direction.sign * modes.masses * shape / gamma
        return cls(
            direction,
            float(mode.periods[0]),
            np.where(np.abs(pattern) < 1e-9, 0.0, pattern),
            gamma**2,
            float(mode.mass_ratios[0, axis]),
            gamma * float(shape[-1, axis]),
        )


@dataclass(frozen=True, eq=False)
class Capacity:
    """A pushover curve with the modal load that made it."""

    load: ModalLoad
    response: PushResponse

    @property
    def displacements(self) -> Array:
        """The modal displacements d_1, in m (Eq. 5B.4, 5B.11)."""
        if self.response.diagram is not None:
            return self.response.diagram[:, 0]
        return self.response.roof / self.load.gamma_phi_roof

    @property
    def accelerations(self) -> Array:
        """The modal accelerations a_1, in m/s² (Eq. 5B.3, 5B.11)."""
        if self.response.diagram is not None:
            return self.response.diagram[:, 1]
        return self.response.base_shear / self.load.effective_mass

    @cached_property
    def period(self) -> float:
        """T_1: that of the code's stiffness with P-Δ, or that of the first step if gravity has made it softer."""
        if len(self.response.roof) < 2 or self.accelerations[1] <= 0:
            return self.load.period
        return max(self.load.period, 2 * math.pi * math.sqrt(self.displacements[1] / self.accelerations[1]))

    def demand(self, spectrum: Spectrum) -> DisplacementDemand:
        """The demand of a spectrum on the modal system."""
        return displacement_demand(self.displacements, self.accelerations, self.period, spectrum)

    def roof_at(self, displacement: float) -> float:
        """The roof's displacement at a modal one; past the end of the curve, in the same proportion as there."""
        last, roofs = float(self.displacements[-1]), self.response.roof
        if displacement <= last:
            return float(np.interp(displacement, self.displacements, roofs))
        return displacement * (float(roofs[-1]) / last if last else self.load.gamma_phi_roof)

    def reaches(self, roof: float) -> bool:
        """Whether the curve goes as far as a roof displacement in m."""
        return bool(self.response.roof[-1] >= roof * (1 - 1e-9))

    def softens(self, roof: float) -> bool:
        """Whether the diagram has fallen from its peak by a roof displacement in m."""
        acceleration = float(np.interp(roof, self.response.roof, self.accelerations))
        return bool(acceleration < (1 - _SOFTENING) * self.accelerations[self.response.roof <= roof].max())

    def state(self, roof: float) -> State:
        """The state at a roof displacement in m, or at the last sound step if that is short of it."""
        return self.response.states.between(self._position(roof))

    def worst_state(self, roof: float) -> State:
        """That state, with the greatest forces and strains on the way: what has broken stays broken."""
        state = self.state(roof)
        before = self.response.states[: int(self._position(roof)) + 1]
        shears = np.concatenate([before.shear, state.shear[None]])
        peak = np.take_along_axis(shears, np.abs(shears).argmax(axis=0)[None], axis=0)[0]
        strains, peaks = (np.maximum(getattr(state, n), getattr(before, n).max(axis=0)) for n in ("strains", "peaks"))
        return replace(state, shear=peak, strains=strains, peaks=peaks)

    def _position(self, roof: float) -> float:
        return float(np.interp(roof, self.response.roof, np.arange(len(self.response.roof))))
