"""V_e, the shear that goes with the moment capacities, but no more than the elastic one (15.5.2.2, 7.5.2.2)."""

from dataclasses import dataclass

import numpy as np

from assessment.methods.linear.combination import Combination
from assessment.methods.linear.layout import NONE, Layout, in_sense
from regulation.linear import SQUAT_WALL_RATIO, STRONG_COLUMN_RATIO
from regulation.units import Array, Flags

_END_SENSES = np.array([1.0, -1.0])  # of the end moments that go with a positive shear


@dataclass(frozen=True, eq=False)
class BeamShears:
    """V_e in the beams, in kN. Arrays are (members, ends), and signed."""

    acting: Array
    capacity: Array  # NaN where the elastic shear always holds
    simple: Array  # V_dy
    moments: Array


@dataclass(frozen=True, eq=False)
class VerticalShears:
    """V_e in the columns and walls, in kN, with the moments that bound it."""

    acting: Array  # (members, axes), signed
    capacity: Array  # (members, axes); NaN where the elastic shear always holds
    moments: Array  # (members, ends, axes): M_a and M_ü
    column_to_beam: Array  # (members, ends, axes): Σ M_r of the columns over that of the beams; NaN with no beams
    base_ratio: Array  # (members, axes): (M_r)_t/(M_d)_t in a wall's own plane; else NaN
    strong: Flags  # (members,): both joints meet the strong-column rule along the earthquake


def beam_shears(layout: Layout, combination: Combination) -> BeamShears:
    """V_e = V_dy ± (M_ri + M_rj)/l_n (Eq. 7.9, 3.9)."""
    gravity, elastic, lengths = combination.gravity, combination.total.shear[..., 1], layout.lengths[:, None]
    simple = gravity.shear[..., 1] + np.diff(gravity.moment[..., 1]) / lengths
    sense = np.where(combination.earthquake.shear[..., 1].sum(axis=1, keepdims=True) >= 0, 1.0, -1.0)
    moments = in_sense(layout.beam_strengths[:, ::2], sense * _END_SENSES) * ~layout.pinned
    capacity = simple + sense * moments.sum(axis=1, keepdims=True) / lengths
    # Hinges at the ends bound neither the shear of a cantilever nor that from a column within the span.
    capacity[layout.is_cantilever | layout.carries_column] = np.nan
    # The lesser is taken in the earthquake's sense: where that relieves gravity, the lesser size would be too little.
    return BeamShears(sense * np.fmin(sense * capacity, sense * elastic), capacity, simple, moments)


def vertical_shears(layout: Layout, combination: Combination, strengths: Array) -> VerticalShears:
    """V_e = (M_a + M_ü)/l_n in a column (Eq. 7.5, 3.5), and (M_r/M_d)_t·V_d in a wall (Eq. 7.16, 3.16)."""
    elastic, axes = combination.total.shear[:, 0], layout.frame.plan_axes
    facing = axes @ combination.sway
    sense = np.where(np.abs(facing) > 0.1, facing, combination.earthquake.shear[:, 0])[:, None]
    own = in_sense(strengths, sense * _END_SENSES[:, None])
    other, share = _across_joints(layout, combination, own)
    beams = np.where(layout.in_frame_joint[..., None], in_sense(layout.beam_sums, sense), 0.0)
    column_to_beam = (own + other) / np.where(beams > 0, beams, np.nan)
    strong = (column_to_beam >= STRONG_COLUMN_RATIO) & layout.has_frame_beams
    beams_yield = strong & ~layout.fixed[..., None] & ~layout.is_short[:, None]
    moments = np.where(beams_yield, np.minimum(own, share * layout.beam_sums.max(axis=-1)), own)
    moments[layout.free] = 0.0
    moments = layout.at_free_ends(moments)
    capacity = moments.sum(axis=1) / layout.clear_lengths

    in_plane = np.isfinite(layout.slenderness)
    base_ratio = np.where(layout.slenderness > SQUAT_WALL_RATIO, _base_ratio(layout, combination, strengths), np.nan)
    capacity = np.where(in_plane, base_ratio * np.abs(elastic), capacity)
    capacity = np.maximum(capacity, np.abs(combination.gravity.shear[:, 0]))  # 7.3.7.5, 3.3.7.5
    main = np.abs(axes[:, :, combination.direction.axis]).argmax(axis=1)
    exempt = layout.fixed & layout.frame.building.analysis.strong_foundation
    both_joints = layout.at_free_ends(strong | exempt[..., None]).all(axis=1) & ~layout.is_short
    return VerticalShears(
        acting=np.copysign(np.fmin(capacity, np.abs(elastic)), elastic),
        capacity=capacity,
        moments=np.where(in_plane[:, None], np.nan, moments),
        column_to_beam=column_to_beam,
        base_ratio=np.where(in_plane, base_ratio, np.nan),
        strong=both_joints[np.arange(len(main)), main] & layout.is_column,
    )


def _across_joints(layout: Layout, combination: Combination, own: Array) -> tuple[Array, Array]:
    """The capacity of the column across each joint, and this one's share of the beams' moment (7.3.7.2, 3.3.7.2)."""
    axes, across, moments = layout.frame.plan_axes, layout.across, combination.earthquake.moment
    present, far = (across != NONE)[..., None], [1, 0]
    turn = np.einsum("map,mebp->meab", axes, axes[across])
    reach = np.linalg.norm(turn / np.maximum(own[across, far], 1e-9)[:, :, None], axis=-1)
    capacity = present / np.maximum(reach, 1e-12)
    # The two columns' moments have opposite signs when both resist the beams.
    resisted = np.abs(moments - present * np.einsum("meab,meb->mea", turn, moments[across, far]))
    return capacity, np.where(resisted > 1e-6, np.abs(moments) / np.maximum(resisted, 1e-6), 1.0)


def _base_ratio(layout: Layout, combination: Combination, strengths: Array) -> Array:
    """(M_r)_t/(M_d)_t along each member's own axes, which those of its base need not be."""
    axes, bases, moments = layout.frame.plan_axes, layout.wall_bases, combination.total.moment[:, 0]
    ratios = np.minimum(in_sense(strengths[:, 0], moments) / np.maximum(np.abs(moments), 1e-9), 999.0)
    nearest = np.abs(np.einsum("map,mbp->mab", axes, axes[bases])).argmax(axis=-1)
    return np.take_along_axis(ratios[bases], nearest, axis=1)
