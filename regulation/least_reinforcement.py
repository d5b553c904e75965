"""The least reinforcement by the year of construction, for bars that a survey did not find. Sizes are in mm.

From 1998 the figures are those of DBYBHY 2007 for members of normal ductility. No text of the earlier codes was at
hand, so their figures are assumed; docs/assumptions.md has the table.
"""

from dataclasses import dataclass

from regulation import ts500

_CONCRETE_FACTOR, _STEEL_FACTOR = 1.5, 1.15  # TS 500
DESIGN_LOAD_FACTORS = (1.4, 1.6, 1.6)  # TS 500: dead, live and snow


@dataclass(frozen=True)
class Minimums:
    """The least reinforcement of buildings from the year `since`. Sizes are in mm, and areas in mm²."""

    since: int
    column_ratio: float
    column_area: float
    tie_diameter: float
    tie_spacing: float | None  # all along the member; None where the code asks for end zones and seismic hooks
    beam_concrete: float  # the f_ck, in kPa, that sets a beam's least bars
    web_ratio: float
    web_spacing: float
    wall_end_bars: str

    def beam_ratio(self, yield_strength: float) -> float:
        """The least ratio of a beam's tension bars, 0.8·f_ctd/f_yd (Eq. 3.8), for a yield strength in kPa."""
        return 0.8 * ts500.tensile_strength(self.beam_concrete) / _CONCRETE_FACTOR / (yield_strength / _STEEL_FACTOR)

    def column_spacings(self, least_side: float, bar: float) -> tuple[float, float]:
        """The widest spacings of a column's ties, at the ends (3.7.4.1) and in the middle (3.3.4.2). All are in mm."""
        if self.tie_spacing:
            return self.tie_spacing, self.tie_spacing
        return min(least_side / 3, 8 * bar, 150), min(least_side / 2, 200)

    def beam_spacings(self, height: float, depth: float, bar: float) -> tuple[float, float]:
        """The widest spacings of a beam's ties, at the ends (3.8.4) and in the middle (TS 500). All are in mm."""
        if self.tie_spacing:
            return self.tie_spacing, self.tie_spacing
        return min(height / 3, 10 * bar, 200), depth / 2

    def wall_end_spacing(self, thickness: float) -> float:
        """The widest spacing in mm of the ties in the end zone of a wall this many mm thick (3.6.5.2c)."""
        return self.tie_spacing or min(thickness, 200)


_ERAS = (
    Minimums(1998, 0.010, 804, 8, None, 20e3, 0.0025, 250, "4Ø14"),  # 3.2.5.1, 3.3.2.1, 3.6.3.1, 3.6.5.1
    Minimums(1976, 0.010, 615, 8, 200, 14e3, 0.0020, 300, "4Ø12"),
    Minimums(0, 0.008, 615, 6, 250, 14e3, 0.0020, 300, "4Ø12"),
)


def minimums_of(year: int) -> Minimums:
    """The least reinforcement that was in force in the year in which a building was built."""
    return next(era for era in _ERAS if year >= era.since)


def bars_for_moment(moment: float, depth: float, yield_strength: float) -> float:
    """The area of bars M_d/(0.9·d·f_yd) in m², for a moment in kNm, a depth in m and a yield strength in kPa."""
    return moment / (0.9 * depth * yield_strength / _STEEL_FACTOR)
