"""Vibration modes of a structure condensed to three freedoms a floor."""

from dataclasses import dataclass

import numpy as np

from model_builders.opensees.tangent import companions, floor_modes, mixture
from regulation.units import Array


@dataclass(frozen=True, eq=False)
class Modes:
    """From the longest period down. Shapes are (modes, floors, 3), with unit modal mass."""

    periods: Array
    shapes: Array
    masses: Array  # (floors, 3)

    @property
    def participation(self) -> Array:
        """Γ (modes, 2), along x and y (Eq. 4B.1)."""
        factors: Array = (self.shapes * self.masses).sum(axis=1)[:, :2]
        return factors

    @property
    def mass_ratios(self) -> Array:
        ratios: Array = self.participation**2 / self.masses[:, 0].sum()
        return ratios

    def dominant(self, axis: int) -> int:
        return int(self.mass_ratios[:, axis].argmax())

    def companions(self, axis: int) -> Array:
        """The share with which each mode moves in step with the dominant one along an axis."""
        return companions(1 / self.periods**2, self.participation, axis, self.dominant(axis))

    def along(self, axis: int) -> "Modes":
        """The one mode of an earthquake along an axis: the dominant one, with close ones that lean the other way."""
        factors = mixture(self.companions(axis), self.participation[:, axis])
        period = np.sqrt(factors**2 @ self.periods**2)
        return Modes(np.array([period]), np.tensordot(factors, self.shapes, axes=1)[None], self.masses)


def solve_modes(flexibility: Array, masses: Array) -> Modes:
    values, shapes = floor_modes(flexibility, masses)
    return Modes(2 * np.pi * np.sqrt(values), shapes, masses)


def with_second_order(flexibility: Array, geometric: Array) -> Array | None:
    """The flexibility with P-Δ; None if the structure buckles under its weight."""
    coupling = flexibility @ geometric
    if np.linalg.eigvals(coupling).real.min() <= -1:
        return None
    softened = np.linalg.solve(np.eye(len(coupling)) + coupling, flexibility)
    symmetric: Array = (softened + softened.T) / 2
    return symmetric
