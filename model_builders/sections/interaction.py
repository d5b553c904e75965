"""How a section's yield point and ultimate curvature vary with the axial force.

A limit state pins the strain of one fibre, which leaves a single unknown. Sweeping that unknown traces the whole
interaction curve with no iteration, so each curve is computed once and every member then reads it at its own force.
"""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from model_builders.sections.equilibrium import resultants
from model_builders.sections.mesh import strips
from model_builders.sections.section import EDGE, STEEL, Section
from regulation.materials import UNCONFINED_PEAK_STRAIN
from regulation.units import Array


@dataclass(frozen=True)
class LimitCurve:
    """Moment and curvature at a limit state, as magnitudes, against a rising axial force."""

    axial: Array
    moments: Array
    curvatures: Array

    def moment(self, axial: Array) -> Array:
        """The moment in kNm at each compression in kN; zero past the greatest that is carried."""
        return np.interp(axial, self.axial, self.moments, right=0.0)

    def curvature(self, axial: Array) -> Array:
        """The curvature in 1/m at each compression in kN; zero past the greatest that is carried."""
        return np.interp(axial, self.axial, self.curvatures, right=0.0)


@dataclass(frozen=True)
class Bending:
    """A section bent one way along one axis."""

    first_yield: LimitCurve  # a bar yields, or the concrete reaches its peak
    nominal: LimitCurve
    ultimate: LimitCurve

    def yield_moment(self, axial: Array) -> Array:
        """The effective yield moment in kNm at each compression in kN, at the code's nominal strains (5.3.1.5)."""
        return np.maximum(self.nominal.moment(axial), self.first_yield.moment(axial))

    def yield_curvature(self, axial: Array) -> Array:
        """The effective yield curvature: the secant through first yield, carried on to the yield moment."""
        first = self.first_yield.moment(axial)
        # Near the axial strengths the first moment vanishes, and the secant means nothing.
        stretch = np.clip(self.yield_moment(axial) / np.maximum(first, 1e-9), 1.0, 2.5)
        return self.first_yield.curvature(axial) * stretch

    def ultimate_curvature(self, axial: Array) -> Array:
        """The curvature at the first collapse-prevention strain limit (5.8.1.2)."""
        return self.ultimate.curvature(axial)


@lru_cache(maxsize=4096)
def bending(section: Section, axis: int, sign: int) -> Bending:
    """The limit curves for bending along `axis`, compressing its positive (+1) or negative (-1) side."""
    if section.bare is None:
        return _bending(section, axis, sign)
    bare = bending(section.bare, axis, sign)
    return replace(bare, ultimate=_bending(section, axis, sign).ultimate) if section.wrapped_strain else bare


def _bending(section: Section, axis: int, sign: int) -> Bending:
    reach = [(sign * points[:, axis]).max(initial=-np.inf) for points in section.checked_points]
    depths = [float((sign * group.positions[:, axis]).min()) for group in section.bars]
    limits = section.strain_limits[:, -1]
    concrete_strain, steel_strain = section.nominal_strains

    def curve(concrete: list[tuple[float, float]], bars: list[float]) -> LimitCurve:
        return _sweep(section, axis, sign, np.array(concrete), np.column_stack([depths, bars]))

    return Bending(
        curve([(reach[EDGE], UNCONFINED_PEAK_STRAIN)], [group.steel.yield_strain for group in section.bars]),
        curve([(reach[EDGE], concrete_strain)], [steel_strain] * len(depths)),
        curve(
            [
                (reach[fibre], limits[fibre])
                for fibre in range(STEEL)
                if np.isfinite([reach[fibre], limits[fibre]]).all()
            ],
            [limits[STEEL]] * len(depths),
        ),
    )


def _sweep(section: Section, axis: int, sign: int, concrete: Array, bars: Array) -> LimitCurve:
    """From pure tension, by the balance, to compression. `concrete` and `bars` are rows of (position, limit)."""
    arms = np.maximum(concrete[:, None, 0] - bars[None, :, 0], 1e-9)
    balanced = float(((concrete[:, None, 1] + bars[None, :, 1]) / arms).min())
    top = float((sign * section.checked_points[EDGE][:, axis]).max())
    touching = min(balanced, float((bars[:, 1] / (top - bars[:, 0])).min()))  # the concrete begins to be compressed
    stretched = np.concatenate([np.linspace(0, touching, 12, endpoint=False), np.linspace(touching, balanced, 36)])
    crushed = np.append(balanced * np.geomspace(1, 1 / 200, 80)[1:], 0.0)
    strain = np.concatenate(
        [
            (-bars[:, 1] - stretched[:, None] * bars[:, 0]).max(axis=1),
            (concrete[:, 1] - crushed[:, None] * concrete[:, 0]).min(axis=1),
        ]
    )
    curvature = np.concatenate([stretched, crushed])
    axial, moments = resultants(strips(section, axis), strain, sign * curvature[:, None] * np.eye(2)[axis])
    rising = np.append(True, axial[1:] > np.maximum.accumulate(axial)[:-1])
    return LimitCurve(axial[rising], np.maximum(sign * moments[rising, axis], 0.0), curvature[rising])


@dataclass(frozen=True)
class HingeProperties:
    """Yield moments in kNm, and yield and ultimate curvatures in 1/m, as arrays of (states, 2 axes)."""

    yield_moment: Array
    yield_curvature: Array
    ultimate_curvature: Array


def hinge_properties(section: Section, axial: Array, signs: Array, axes: tuple[int, ...] = (0, 1)) -> HingeProperties:
    """The properties at each axial force, bent the way of `signs` (states, 2); zero along an axis not asked for."""
    axial = np.maximum(axial, -section.tension_strength)
    values = np.zeros((3, len(axial), 2))
    for axis in axes:
        for sign, rows in ((1, signs[:, axis] >= 0), (-1, signs[:, axis] < 0)):
            if rows.any():
                way = bending(section, axis, sign)
                force = axial[rows]
                found = way.yield_moment(force), way.yield_curvature(force), way.ultimate_curvature(force)
                values[:, rows, axis] = found
    return HingeProperties(*values)
