"""The geometry of a beam-column joint: 7.5.1 and Figure 7.10 of TBDY 2018, 3.5.1 and Figure 3.10 of DBYBHY 2007."""

from collections.abc import Sequence

from regulation.linear import STRONG_COLUMN_RATIO


def is_confined(width_ratios: Sequence[float]) -> bool:
    """Whether a joint has beams on all four faces, each at least 3/4 as wide as its face (7.5.1).

    `width_ratios` are the beams' widths over the faces'; a face with no beam has zero.
    """
    return len(width_ratios) == 4 and min(width_ratios) >= 0.75 - 1e-9


def effective_width(column_width: float, column_depth: float, beam_width: float, eccentricity: float) -> float:
    """The width b_j of a joint (Figure 7.10), from sizes and the beam's eccentricity in m.

    It is the column's width under a beam at least as wide, else twice the way from the beam's axis to the nearer side.
    That is zero for an axis on the column's face, so b_j is held to no less than the width that the two share.
    """
    if beam_width >= column_width - 1e-9:
        return column_width
    shared = min(beam_width, (column_width + beam_width) / 2 - abs(eccentricity))
    return max(0.0, shared, min(column_width - 2 * abs(eccentricity), beam_width + column_depth))


def column_end_moment(own: float, other: float, beams: float, greatest_beams: float, share: float) -> float:
    """The moment M_a or M_ü at a column's end for Eq. 7.5 (3.5 of 2007), with no hardening. All are sizes in kNm.

    `own` and `other` are the capacities of the two columns at the joint, and `beams` is ΣM_r in this sense of sway.
    Where the columns are the stronger, this one takes its `share` of the greater ΣM_r of the two senses (7.3.7.2).
    """
    if own + other >= STRONG_COLUMN_RATIO * beams:
        return min(own, share * greatest_beams)
    return own
