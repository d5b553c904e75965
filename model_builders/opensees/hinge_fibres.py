"""The laws of the fibres in a column's plastic hinge: plastic, with a little hardening."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from model_builders.opensees.yield_surfaces import HARDENING
from model_builders.sections.interaction import bending
from model_builders.sections.mesh import Mesh, cells
from model_builders.sections.section import Section
from regulation import ts500
from regulation.materials import Steel
from regulation.units import Array

_DIVISIONS = 7
_BLOCKS = np.linspace(0.8, 1.0, 5)  # the stress block over f_c, between which a section's own is sought
# The block is fitted where the moment depends on it most: at this N/(A_c·f_c), and at this plastic rotation.
_AXIAL_RATIO, _ROTATION = 0.8, 0.02


@dataclass(frozen=True, eq=False)
class HingeFibres:
    """A section as a hinge of this `length` in m. Every fibre gains `HARDENING` of its strength in a radian."""

    section: Section
    length: float

    @property
    def mesh(self) -> Mesh:
        """The cells of the section without any casing, all of one concrete."""
        return cells(self.section.bare or self.section, _DIVISIONS, merge_regions=True)

    @property
    def strain_per_radian(self) -> float:
        """About the strain that a plastic rotation of 1 rad gives the outer fibres."""
        return 0.6 * float(self.section.depths.mean()) / self.length

    def peak_strain(self, stress: Array | float) -> Array | float:
        """The strain at which the concrete's parabola reaches this stress, in kPa."""
        return 2 * stress / ts500.elastic_modulus(self.section.concrete_strength)

    @property
    def block_stress(self) -> float:
        """The concrete's strength in kPa, at which the hinge has the section's own M_y under a high axial force."""
        return _block(self.section, round(self.length, 2) or self.length) * self.section.concrete_strength

    def moments(self, axial: float, axis: int, sign: int, blocks: Array) -> Array:
        """The moment in kNm at `_ROTATION` under an axial force in kN, for each stress block."""
        section = self.section
        curvature = _ROTATION / self.length + float(bending(section, axis, sign).yield_curvature(np.array(axial)))
        strains = curvature * section.depths[axis] * np.linspace(-0.6, 1.2, 91)[:, None]
        forces, moments = np.zeros((2, len(blocks), len(strains)))
        for group in self.mesh:
            arms = sign * group.positions[:, axis]
            loads = self._stresses(group.law, strains + curvature * arms, blocks[:, None, None]) * group.areas
            forces = forces + loads.sum(axis=-1)
            moments = moments + loads @ arms
        return np.array([np.interp(axial, *pair) for pair in zip(forces, moments, strict=True)])

    def _stresses(self, law: object, strains: Array, blocks: Array) -> Array:
        if isinstance(law, Steel):
            elastic = np.clip(strains / law.yield_strain, -1, 1)
            beyond = strains - elastic * law.yield_strain
            return law.yield_strength * (elastic + HARDENING * beyond / self.strain_per_radian)
        top = blocks * self.section.concrete_strength
        peak = self.peak_strain(top)
        rising = np.clip(strains / peak, 0, 1)
        return top * (rising * (2 - rising) + HARDENING * np.maximum(strains - peak, 0) / self.strain_per_radian)


@lru_cache(maxsize=1024)
def _block(section: Section, length: float) -> float:
    """The stress block over f_c whose errors, over both axes and both senses, lie evenly about zero."""
    hinge = HingeFibres(section, length)
    axial = _AXIAL_RATIO * section.reduction * section.outline.area * section.concrete_strength
    ways = [(axis, sign) for axis in (0, 1) for sign in (1, -1)]
    strengths = np.array([bending(section, axis, sign).yield_moment(np.array([axial])) for axis, sign in ways])
    ratios = np.array([hinge.moments(axial, *way, _BLOCKS) for way in ways]) / np.maximum(strengths, 1e-9)
    return round(float(np.interp(2.0, ratios.max(axis=0) + ratios.min(axis=0), _BLOCKS)), 3)
