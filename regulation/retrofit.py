"""Strengthening: 15.10 and annexes 15B and 15C of TBDY 2018, which mostly repeat 7.10, 7E and 7F of DBYBHY 2007.

Equations are numbered as in 2018. What differs between the codes is in `RetrofitRules`.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal

from regulation.materials import STEEL_MODULUS, UNCONFINED_PEAK_STRAIN
from regulation.new_members import NewMemberRules
from regulation.steps import Working
from regulation.terms import Zone
from regulation.units import MM, MPA

RetrofitTopic = Literal[
    "new concrete", "new steel", "columns", "jacket", "steel jacket", "wrap", "enlargement", "enlargement ties",
    "stirrups", "beam wrap", "shear", "axial", "ductility", "strength gain", "lap",
    "infills", "plaster", "diagonals", "infill drift", "wall", "wall beside", "frame", "gravity",
]  # fmt: skip

REDUCTION = 0.9  # on a jacketed or an enlarged column (15.10.1.1, 15.10.2)
CONCRETE_FACTOR, STEEL_FACTOR = 1.5, 1.15  # TS 500, where a clause asks for a design strength
LEAST_JACKET = 100 * MM
LEAST_CORNER_RADIUS = 30 * MM
LEAST_STRENGTH_GAIN = 1.2  # Eq. 15B.5
LAP_ASPECT = 2.0  # 15B.4
CONFINED_STRAIN = 0.018  # above which the linear methods take a wrapped column as confined (15B.3a)
STRENGTH_STRAIN = 0.004  # of FRP, for shear and axial strength (Eq. 15B.3)
LEAST_PLASTER = 30 * MM  # 15C.2
LEAST_PLASTER_STRENGTH = 5 * MPA
INFILL_RECESS = 30 * MM  # 15C.2, 15C.3.1
INFILL_STOREYS = 3  # 15.10.4
INFILL_ASPECTS = (0.5, 2.0)
LEAST_FRP_ANCHORS = 4  # 15C.3.1(b)


@dataclass(frozen=True)
class Lap:
    """The splice of a wrapped column, in m and kPa. `width` is its long side, and `shape_factor` its κ_a."""

    width: float
    corner_radius: float
    shape_factor: float
    tie_ratio: float
    pressure: float  # that `clamping_pressure` asks for


@dataclass(frozen=True)
class RetrofitRules:
    """The part of an `Edition` that only strengthening uses."""

    clauses: Mapping[RetrofitTopic, str]
    least_concrete: float  # of new work
    wrap_aspect: float  # the most oblong section that FRP may confine
    ductility_strain: float  # the cap on the strain of FRP that confines for ductility
    wrapped_caps: tuple[float, float, float]  # on the concrete strain at the three damage limits
    lap_pressure: Callable[[Lap], float]  # that the wrap and the ties must give together
    tie_spacing: Callable[[float, float], float]  # the widest at a column's end, from its least side and its bars
    infill_drifts: tuple[float, ...]  # at each damage limit that has one
    infills_alone_are_limited: bool  # the limit on storeys holds only where infills are the main measure
    plaster_has_aspects: bool
    new_members: NewMemberRules
    working: Working  # that strengthening adds to the working of a concrete member

    def wrapped_limits(self, strain: float) -> tuple[float, float, float]:
        """The limits of strain of wrapped concrete: 0.004, 0.75·ε_cc and ε_cc, none above that with ties (15B.3b)."""
        first, second, third = map(min, (0.004, 0.75 * strain, strain), self.wrapped_caps)
        return first, second, third

    def infill_zone(self, drift: float) -> Zone:
        """A strengthened infill's zone at a drift ratio. Past its last limit it has collapsed (Table 15.2, 7.5)."""
        passed = sum(drift > limit for limit in self.infill_drifts)
        return Zone.COLLAPSE if passed == len(self.infill_drifts) else Zone(passed)


def frp_strain(rupture_strain: float, cap: float = STRENGTH_STRAIN) -> float:
    """The effective strain ε_f of FRP: half that at rupture, and at most `cap` (Eq. 15B.3, 15B.4)."""
    return min(cap, 0.5 * rupture_strain)


def frp_shear(thickness: float, covered: float, modulus: float, strain: float, depth: float) -> float:
    """The shear V_f = 2·n_f·t_f·w_f·E_f·ε_f·d/s_f in kN that a wrap adds (Eq. 15B.2), from sizes in m and E_f in kPa.

    `thickness` is n_f·t_f, and `covered` is w_f/s_f.
    """
    return 2 * thickness * covered * modulus * strain * depth


def widest_strip_spacing(width: float, depth: float) -> float:
    """The widest spacing w_f + d/4 of FRP strips (15B.1). All are in m."""
    return width + depth / 4


def shape_factor(b: float, h: float, corner_radius: float) -> float:
    """The shape factor κ_a of a wrapped rectangle (Eq. 15B.7), from its sizes in m. A circle has 1."""
    return max(0.0, 1 - ((b - 2 * corner_radius) ** 2 + (h - 2 * corner_radius) ** 2) / (3 * b * h))


def frp_pressure(shape: float, volume_ratio: float, strain: float, modulus: float) -> float:
    """The confining pressure f_l = κ_a·ρ_f·ε_f·E_f/2 of a wrap (Eq. 15B.6), in kPa as its modulus is."""
    return shape * volume_ratio * strain * modulus / 2


def wrapped_strength(strength: float, pressure: float) -> float:
    """The strength f_cc of concrete under a wrap's pressure (Eq. 15B.5). All are in kPa."""
    return strength * (1 + 2.4 * pressure / strength)


def wrapped_strain(strength: float, pressure: float) -> float:
    """The strain ε_cc at which wrapped concrete has its strength (Eq. 15B.8), from stresses in kPa."""
    return float(UNCONFINED_PEAK_STRAIN * (1 + 15 * (pressure / strength) ** 0.75))


def clamping_pressure(bar_force: float, perimeter: float, bars: int, bar: float, cover: float, lap: float) -> float:
    """The pressure in kPa that holds a lap: A_s·f_ym/{[p/(2n) + 2(φ + d′)]·L_s} (Eq. 7E.9; 15B.11 before its factor).

    `bar_force` is one bar's in kN, `bars` is their number, and the sizes are in m.
    """
    return bar_force / ((perimeter / (2 * bars) + 2 * (bar + cover)) * lap)


def lap_wrap_thickness(lap: Lap, needed: float, modulus: float) -> float:
    """The thickness of FRP in m that gives a lap the `needed` pressure with its ties (Eq. 15B.9, 15B.10).

    It is t_f = b_w·(needed − 0.001·ρ_sh·E_s)/(2·E_f·0.001), with stresses in kPa.
    """
    return max(0.0, lap.width * (needed - 0.001 * lap.tie_ratio * STEEL_MODULUS) / (2 * modulus * 0.001))


def plate_shear(thickness: float, width: float, depth: float, strength: float, spacing: float) -> float:
    """The shear V_j = t_j·b·d·f_yw/s in kN that a steel jacket adds (Eq. 15.3), from sizes in m and f_yw in kPa."""
    return thickness * width * depth * strength / spacing


def widest_middle_spacing(least_side: float) -> float:
    """The widest spacing of the ties of a jacket that adds axial strength (7.3.4.2, 3.3.4.2 of 2007), in m."""
    return min(least_side / 2, 200 * MM)


def friction_coefficient(roughened: bool) -> float:
    """The coefficient μ of shear friction between new and hardened concrete (TS 500, Table 8.1)."""
    return 1.0 if roughened else 0.6


def friction_shear(bar_area: float, yield_strength: float, friction: float, area: float, concrete: float) -> float:
    """The shear friction A_wf·f_yd·μ in kN, at most 0.2·f_cd·A_c with f_cd up to 25 MPa (TS 500, 8.1.7).

    Areas are in m² and strengths in kPa; `concrete` is already a design strength.
    """
    return min(bar_area * yield_strength / STEEL_FACTOR * friction, 0.2 * min(concrete, 25 * MPA) * area)


def frp_anchor_strength(thickness: float, modulus: float, rupture_strain: float) -> float:
    """The strength in kN of an FRP anchor: 20, or 30 % of that of the 100 mm of sheet that it is made of (15C.3.1b).

    The sheet's thickness is in m, and its modulus in kPa.
    """
    return min(20.0, 0.3 * 100 * MM * thickness * modulus * rupture_strain)
