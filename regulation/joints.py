"""The geometry of a beam-column joint: 7.5.1 and Figure 7.10 of TBDY 2018, 3.5.1 and Figure 3.10 of DBYBHY 2007."""

from collections.abc import Sequence


def is_confined(width_ratios: Sequence[float]) -> bool:
    """Beams on all four faces, each at least 3/4 as wide as its face. A face with no beam has a ratio of zero."""
    return len(width_ratios) == 4 and min(width_ratios) >= 0.75 - 1e-9


def effective_width(column_width: float, column_depth: float, beam_width: float, eccentricity: float) -> float:
    """b_j: the column's width under a wider beam, else twice the way from the beam's axis to the nearer side."""
    if beam_width / 2 - abs(eccentricity) >= column_width / 2:
        return column_width
    return max(0.0, min(column_width - 2 * abs(eccentricity), beam_width + column_depth))
