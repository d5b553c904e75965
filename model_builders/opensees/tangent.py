"""Vibration modes of a structure that has yielded. OpenSees' eigen solvers cannot give them once one is negative."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from model_builders.opensees.readout import Readout
from regulation.units import Array, Indices

_SAME_PERIOD = 2e-3
# Of the shorter period over the longer. The codes take modes as independent under 0.8 (2.8.4.1 of 2007).
_APART, _TOGETHER = 0.8, 0.9


@dataclass(frozen=True, eq=False)
class TangentModes:
    """The modes of a tangent stiffness, with shapes (modes, floors, 3) of unit modal mass.

    An eigenvalue ω² is negative where P-Δ has won.
    """

    eigenvalues: Array
    shapes: Array
    deformations: Array  # (modes, elements, 6)
    participation: Array  # (modes, 2)


@dataclass(frozen=True, eq=False)
class Kinematics:
    """A sparse matrix from the freedoms, the floors' first, to the elements' basic deformations."""

    values: Array
    rows: Indices
    columns: Indices
    shape: tuple[int, int]
    swaying: Indices  # the floors' freedoms that are not held
    geometric: Array
    masses: Array
    strut_lengths: Array

    @cached_property
    def _split(self) -> tuple[Any, Any]:
        from scipy import sparse

        matrix = sparse.csc_array((self.values, (self.rows, self.columns)), shape=self.shape)
        return matrix[:, self.swaying].toarray(), matrix[:, self.masses.size :]

    def modes(self, stiffness: Array) -> TangentModes:
        """The modes of the structure whose elements have these basic stiffnesses (elements, 6, 6)."""
        from scipy import sparse
        from scipy.sparse.linalg import splu

        count = len(stiffness)
        floors, joints = self._split
        elements = sparse.bsr_array((stiffness, np.arange(count), np.arange(count + 1)))
        inner = splu(sparse.csc_array(joints.T @ elements @ joints))
        deformations = floors - joints @ inner.solve(joints.T @ (elements @ floors))
        swaying = np.ix_(self.swaying, self.swaying)
        flexibility = np.zeros_like(self.geometric)
        flexibility[swaying] = np.linalg.inv(deformations.T @ (elements @ deformations) + self.geometric[swaying])
        values, shapes = floor_modes((flexibility + flexibility.T) / 2, self.masses)
        in_modes = (shapes.reshape(len(values), -1)[:, self.swaying] @ deformations.T).reshape(len(values), count, 6)
        return TangentModes(1 / values, shapes, in_modes, (shapes * self.masses).sum(axis=1)[:, :2])

    def element_stiffness(self, ops: Any, readout: Readout) -> Array:
        """The basic stiffness (elements, 6, 6) that the elements of the model in OpenSees have now."""
        stiffness = np.zeros((self.shape[0] // 6, 6, 6))
        count = len(readout.lengths)
        stiffness[:count] = np.reshape([ops.basicStiffness(tag) for tag in range(1, count + 1)], (-1, 6, 6))
        bars = *readout.struts, readout.braces.elements, readout.sills
        rigidities = [ops.sectionStiffness(tag, 1)[0] for group in bars for tag in group]
        stiffness[count:, 0, 0] = rigidities / self.strut_lengths
        return stiffness


def floor_modes(flexibility: Array, masses: Array) -> tuple[Array, Array]:
    """1/ω² from the greatest down, and the shapes. Working from the flexibility lets a freedom have no mass."""
    root = np.sqrt(masses.ravel())
    values, vectors = np.linalg.eigh(root[:, None] * flexibility * root)
    kept = np.flatnonzero(np.abs(values) > 1e-11 * np.abs(values).max())[::-1]
    values = values[kept]
    vectors = vectors[:, kept]
    # Modes of one period can be mixed at will; turn each such set so that one takes all of x, and the next all of y.
    along = (np.tile(np.eye(3), (len(masses), 1)) * root[:, None])[:, :2]
    apart = np.flatnonzero(np.abs(np.diff(values)) > _SAME_PERIOD * np.abs(values[:-1])) + 1
    for group in np.split(np.arange(len(values)), apart):
        if len(group) > 1:
            vectors[:, group] = vectors[:, group] @ np.linalg.qr(vectors[:, group].T @ along, mode="complete")[0]
    return values, (flexibility @ (root[:, None] * vectors) / values).T.reshape(len(values), -1, 3)


def companions(eigenvalues: Array, participation: Array, axis: int, dominant: int, elastic: float = 0.0) -> Array:
    """The share, from 0 to 1, with which each mode moves in step with the dominant one under a push along an axis.

    Two modes of nearly one period can lie at any angle in plan, and only their sum follows the earthquake. So a close
    mode counts as far as it moves across the axis; one that only twists the building does not. `elastic` is the
    dominant ω² before yield, against which those of a yielded structure are called close.
    """
    sizes = np.maximum(np.abs(eigenvalues), max(abs(eigenvalues[dominant]), elastic))
    ratios = np.sqrt(np.maximum(0.0, 1 - np.abs(eigenvalues - eigenvalues[dominant]) / sizes))
    closeness = np.clip((ratios - _APART) / (_TOGETHER - _APART), 0, 1)
    along = participation[:, axis] ** 2
    across = participation[:, 1 - axis] ** 2
    shares: Array = closeness * np.minimum(1.0, across / np.maximum(along, 1e-30))
    shares[dominant] = 1.0
    return shares


def mixture(shares: Array, participation: Array) -> Array:
    """The factors on modes of unit modal mass that give Σ share·Γ·Φ, with unit modal mass too. Γ is along one axis."""
    factors: Array = shares * participation / np.linalg.norm(shares * participation)
    return factors
