"""The yield conditions of every place that can hinge, as arrays of (elements, points), for the mode combination."""

from dataclasses import dataclass

import numpy as np

from regulation.units import Array, Flags, Indices

HARDENING = 2.0  # 5.3.1.6 lets it be ignored; this gain in strength per radian keeps the equations solvable
_CONTOUR = 1.5  # the exponent of the load contour between the strengths along the two axes


@dataclass(frozen=True, eq=False)
class YieldSurfaces:
    """The strengths against forces (N, moment along u, moment along v). A strut's force stands for the last."""

    interpolation: Array  # (elements, points, 3, 6): the forces from the element's basic forces
    span_forces: Array  # (elements, points, 3), of the gravity loads within the element
    lengths: Array
    places: Indices  # in a flattened (members, stations); negative where the point is no member's
    can_yield: Flags
    axial_range: Array  # (elements, points, 2)
    strengths: Array  # (elements, points, axes, sense + and -, even steps over the axial range)
    hardening: Array  # (elements,)

    def forces(self, basic: Array) -> Array:
        """The forces at each point in kN and kNm, from the elements' basic forces."""
        forces: Array = np.einsum("epfb,...eb->...epf", self.interpolation, basic)
        return forces

    def shears(self, basic: Array) -> Array:
        """The shear in each element along u and v in kN, from its basic forces."""
        shears: Array = (basic[..., [1, 3]] + basic[..., [2, 4]]) * (-1, 1) / self.lengths[:, None]
        return shears

    def usage(self, forces: Array) -> Array:
        """The factor by which the moments exceed the strength at their axial force."""
        low, high = np.moveaxis(self.axial_range, -1, 0)
        last = self.strengths.shape[-1] - 1
        position = np.clip((forces[..., 0] - low) / (high - low) * last, 0, last - 1e-9)
        element, point, axis = np.ogrid[: len(forces), : forces.shape[1], :2]
        step = position.astype(int)[..., None]
        sense = (forces[..., 1:] < 0).astype(int)
        below, above = (self.strengths[element, point, axis, sense, step + up] for up in (0, 1))
        shares = np.abs(forces[..., 1:]) / (below + (position % 1)[..., None] * (above - below))
        usage: Array = (shares**_CONTOUR).sum(axis=-1) ** (1 / _CONTOUR) * self.can_yield
        return usage

    def normals(self, forces: Array) -> Array:
        """The direction of plastic flow, for a unit rotation."""
        sizes = 1e-4 * np.maximum(np.abs(forces).max(axis=-1, keepdims=True), 1e-6)
        slopes = [self.usage(forces + sizes * unit) - self.usage(forces - sizes * unit) for unit in np.eye(3)]
        normals: Array = np.stack(slopes, axis=-1) / np.maximum(np.hypot(*slopes[1:]), 1e-30)[..., None]
        return normals

    @staticmethod
    def brought_back(forces: Array, excess: Array) -> Array:
        """The forces with their moments divided by `excess`, which puts them back on the surface."""
        return np.concatenate([forces[..., :1], forces[..., 1:] / excess[..., None]], axis=-1)
