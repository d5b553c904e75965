"""Damage from chord rotations (15.5.4, annex 15A), and the ratio EKO that limits the method (15.5.2.3)."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Annotated

import numpy as np

from assessment.checks.figures import Column, Figures
from assessment.checks.flexure import Bent, Damage, bending_damage
from assessment.checks.planes import resisting_axes
from assessment.methods.linear.combination import Combination, Ends, ratio_on_ellipse
from assessment.methods.linear.layout import Layout, in_sense
from model_builders.frame.stiffness import gross_stiffness
from regulation.linear import RotationRules
from regulation.retrofit import CONFINED_STRAIN
from regulation.units import Array, Flags


@dataclass(frozen=True, eq=False, kw_only=True)
class ChordFigures(Figures):
    """The chord rotations against those at yield, and EKO."""

    ratio: Annotated[Array, Column("EKO")]
    capacity: Annotated[Mapping[str, Array], Column("Mr_{}_kNm")]
    chord_rotation: Annotated[Mapping[str, Array], Column("theta_k_{}_rad")]
    near_moment: Annotated[Mapping[str, Array], Column("Myi_{}_kNm")]
    far_moment: Annotated[Mapping[str, Array], Column("Myj_{}_kNm")]
    rigidity: Annotated[Mapping[str, Array], Column("EI_{}_kNm2")]
    yield_rotation: Annotated[Mapping[str, Array], Column("theta_y_{}_rad")]


class ChordDamage:
    """The plastic rotations of one combination. Arrays are (members, ends, axes)."""

    def __init__(self, layout: Layout, rules: RotationRules, combination: Combination) -> None:
        self.layout, self.combination = layout, combination
        gravity, earthquake, total = combination.gravity, combination.earthquake, combination.total
        self.axial: Array = np.repeat((gravity.axial + earthquake.axial / rules.axial_reduction)[:, None], 2, axis=1)
        self.strengths = layout.strengths(self.axial)
        capacity = in_sense(self.strengths, total.moment)
        moments = total.moment * np.where(layout.is_beam[:, None, None], (0, 1), 1)
        self.ratio = ratio_on_ellipse(moments, layout.knowledge * capacity)

        rigidity, self.shear_spans, framed = _constants(layout)
        lengths, in_plane = layout.clear_lengths[:, None], np.isfinite(layout.slenderness)[:, None]
        double = np.where(layout.at_free_ends(earthquake.moment).prod(axis=1, keepdims=True) > 1e-9, -1.0, 1.0)
        near = in_sense(self.strengths, total.chord)
        held = layout.at_free_ends(self.strengths * ~layout.free[..., None, None])
        far = double * in_sense(held[:, ::-1], -double * total.chord)
        at_yield = np.where(
            in_plane,
            rules.wall_yield_rotation(near, self.shear_spans[:, None], rigidity),
            rules.frame_yield_rotation(near, far, lengths, rigidity),
        )
        # Eq. 15A.2 is for an end that yields. It is taken on trust only where a frame bends the end along its moment.
        yields = (np.abs(moments) > capacity) | (framed & (moments * total.chord > 0))
        yields &= (np.abs(total.chord) > 1e-9) & (np.abs(moments) > 1e-6)
        self.plastic = np.where(yields, np.sign(total.chord) * np.maximum(np.abs(total.chord) - at_yield, 0.0), 0.0)
        self.plastic += 0.0  # no negative zeros in the table
        self.capacity, self.near, self.at_yield = capacity, near, at_yield
        self.far, self.rigidity = np.where(in_plane, np.nan, far), np.broadcast_to(rigidity, near.shape)

    def at(self, ends: Ends) -> Damage:
        """The worse of the zones by plastic rotation and by strain (15.7.1.1, 15.7.1.3)."""
        edition, knowledge, combination = self.layout.frame.edition, self.layout.knowledge, self.combination
        moment, spans = ends.of(combination.total.moment), self.shear_spans[ends.members]
        plastic = ends.of(self.plastic)
        # Short of this strain a wrap does not count as confining (15B.3a).
        section = ends.section if ends.section.wrapped_strain > CONFINED_STRAIN else ends.section.bare or ends.section
        bent = Bent(section, ends.axes, ends.of(self.axial), moment, plastic, spans, ends.shear_ratio, None)
        plane = resisting_axes(self.layout.frame, combination.direction.axis)[ends.members]
        by_rotation = bending_damage(edition, bent, knowledge, False, plane)
        by_strain = bending_damage(edition, bent, knowledge, True, plane)
        figures = ChordFigures(
            ratio=ends.of(self.ratio),
            capacity=ends.by_axis(self.capacity),
            chord_rotation=ends.by_axis(combination.total.chord),
            near_moment=ends.by_axis(self.near),
            far_moment=ends.by_axis(self.far),
            rigidity=ends.by_axis(self.rigidity),
            yield_rotation=ends.by_axis(self.at_yield),
        )
        return Damage(
            zone=np.maximum(by_rotation.zone, by_strain.zone),
            plane_zone=np.maximum(by_rotation.plane_zone, by_strain.plane_zone),
            utilisation=np.maximum(by_rotation.utilisation, by_strain.utilisation),
            clause=np.where(by_strain.zone > by_rotation.zone, by_strain.clause, by_rotation.clause),
            figures=(figures, *by_rotation.figures, *by_strain.figures),
        )


@lru_cache(maxsize=2)
def _constants(layout: Layout) -> tuple[Array, Array, Flags]:
    """The uncracked EI (members, 1, axes), the shear spans (members, axes), and the ends that a frame holds."""
    frame = layout.frame
    rigidity = np.array([np.diag(stiffness.flexure) for stiffness in gross_stiffness(frame)])[:, None]
    beam_ends = (layout.supported & ~layout.is_cantilever[:, None])[..., None]
    frame_ends = layout.beam_sums.any(axis=-1) | layout.fixed[..., None]
    vertical_ends = np.where(np.isfinite(layout.slenderness)[:, None], [[True], [False]], frame_ends)
    framed = np.where(layout.is_beam[:, None, None], beam_ends, vertical_ends)
    return rigidity, np.array([member.shear_spans for member in frame.members]), framed
