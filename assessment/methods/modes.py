"""Vibration modes of a structure condensed to three freedoms a floor."""

from dataclasses import dataclass

import numpy as np

from regulation.units import Array

_SAME_PERIOD = 2e-3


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


def solve_modes(flexibility: Array, masses: Array) -> Modes:
    """Working from the flexibility lets a freedom have no mass, or be held."""
    root = np.sqrt(masses.ravel())
    values, vectors = np.linalg.eigh(root[:, None] * flexibility * root)
    kept = np.flatnonzero(values > 1e-10 * values.max())[::-1]
    values, vectors = values[kept], vectors[:, kept]
    # Modes of one period can be mixed at will; turn each such set so that one takes all of x, and the next all of y.
    along = (np.tile(np.eye(3), (len(masses), 1)) * root[:, None])[:, :2]
    for group in np.split(np.arange(len(values)), np.flatnonzero(values[1:] < values[:-1] * (1 - _SAME_PERIOD)) + 1):
        if len(group) > 1:
            vectors[:, group] = vectors[:, group] @ np.linalg.qr(vectors[:, group].T @ along, mode="complete")[0]
    shapes = (flexibility @ (root[:, None] * vectors) / values).T.reshape(len(values), -1, 3)
    return Modes(2 * np.pi * np.sqrt(values), shapes, masses)


def with_second_order(flexibility: Array, geometric: Array) -> Array | None:
    """The flexibility with P-Δ; None if the structure buckles under its weight."""
    coupling = flexibility @ geometric
    if np.linalg.eigvals(coupling).real.min() <= -1:
        return None
    softened = np.linalg.solve(np.eye(len(coupling)) + coupling, flexibility)
    symmetric: Array = (softened + softened.T) / 2
    return symmetric
