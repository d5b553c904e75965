"""The linear methods of 15.5 and annex 15A."""

import math
from collections.abc import Callable, Sequence

from regulation.conditions import condition, irregularities
from regulation.linear import BeamSize, EquivalentLoad, StoreyRatios, Sway
from regulation.tbdy2018.classes import classify
from regulation.terms import Condition, Regularity, Site, Spectrum, Use
from regulation.units import GRAVITY, Array

_NONLINEAR = "the code asks for a nonlinear method (15.5.3.3)"
_HYSTERESIS = 0.5  # C_h of concrete (4.9.2.2)
_CLAUSES = {
    "modal floor": "Eq. 4.31",
    "beam shear": "Eq. 7.9",
    "column shear": "Eq. 7.5",
    "wall shear": "Eq. 7.16",
    "joint": "15.5.2.5; Eq. 7.11 to 7.13",
    "elastic shear": "Ra = 1",
}


def empirical_period(sway: Sway) -> float:
    """T_pA (Eq. 4.27, 4.28)."""
    coefficient = 0.07 if sway.walls or not sway.has_columns else 0.1
    if sway.walls and not sway.has_columns:
        area = sum(area * (0.2 + (length / sway.height) ** 2) for area, length in sway.walls)
        coefficient = min(0.07, 0.1 / math.sqrt(min(area, sum(area for area, _ in sway.walls))))
    return float(coefficient * sway.height**0.75)


def is_frame_beam(beam: BeamSize) -> bool:
    """A shallower member is a part of the slab, and no beam of a frame (7.4.1.1b)."""
    return beam.is_deep_enough


def equivalent_load(spectrum: Spectrum, sway: Sway) -> EquivalentLoad:
    """Eq. 4.19 with R_a = 1 and I = 1 (15.5.1.1), at a period of at most 1.4·T_pA (4.7.3.2)."""
    period = min(sway.period, 1.4 * empirical_period(sway))
    acceleration, least = spectrum.acceleration(period), 0.04 * spectrum.plateau
    working = f"T = {period:.3f} s"
    working += f" (1.4·TpA by 4.7.3.2, in place of {sway.period:.3f} s)" if period < sway.period else " (Eq. 4.26)"
    working += f", Sae = {acceleration:.3f} g" + (f" raised to 0.04·SDS = {least:.3f} g" * (least > acceleration))
    return EquivalentLoad(period, sway.mass * GRAVITY * max(acceleration, least), working)


def second_order(stability: float, place: str) -> tuple[float, Condition]:
    """β_II (Eq. 4.36, 4.37), with R = D = 1 as the forces are not reduced."""
    factor = max(1.0, 0.88 + _HYSTERESIS * stability)
    effect = f"multiplied by {factor:.3f}" if factor > 1 else "not raised"
    message = (
        f"The largest stability coefficient is {stability:.3f}, in {place}; the earthquake's effects are {effect}."
    )
    return factor, Condition("4.9.2", True, message)


def equivalent_load_conditions(site: Site, use: Use, regularity: Regularity) -> list[Condition]:
    """Table 4.4."""
    classes = classify(site, use, regularity.height)
    torsion = regularity.torsion_ratio_with_eccentricity
    soft = any(found.present for found in irregularities(regularity) if found.type == "B2")
    needed = 4 + (classes["DTS"][0] in "34") + (torsion > 2.0 or soft)
    finding = (
        f"The height class is BYS {classes['BYS']} ({needed} or more is needed in DTS {classes['DTS']}, "
        f"with a torsion ratio of {torsion:.2f} and {'a' if soft else 'no'} soft storey)"
    )
    satisfied = int(classes["BYS"]) >= needed
    return [condition("15.5.1.1, Table 4.4", satisfied, finding, "the code asks for the modal method (4.8.2)")]


def conditions(site: Site, use: Use, regularity: Regularity, storeys: Sequence[StoreyRatios]) -> list[Condition]:
    """The five limits of 15.5.3.1."""
    bys, broken = int(classify(site, use, regularity.height)["BYS"]), regularity.discontinuous_members
    verticals = "columns and walls have a shear-weighted mean EKO of {0.verticals:.2f}"
    return [
        condition("15.5.3.1(a)", bys >= 5, f"The height class is BYS {bys} (5 or more is needed)", _NONLINEAR),
        condition("15.5.3.1(b)", not broken, f"There is {'an' if broken else 'no'} irregularity B3", _NONLINEAR),
        _worst(
            "15.5.3.1(c)",
            storeys,
            lambda one: None if one.verticals is None or one.beams is None else one.verticals - one.beams,
            verticals + " (at most the beams' {0.beams:.2f} is allowed)",
        ),
        _worst("15.5.3.1(d)", storeys, lambda one: _over(one.verticals, 3.0), verticals + " (limit 3)"),
        _worst(
            "15.5.3.1(e)",
            storeys,
            lambda one: _over(one.beams, 5.0),
            "beams have a mean EKO of {0.beams:.2f} (limit 5)",
        ),
    ]


def _over(value: float | None, limit: float) -> float | None:
    return None if value is None else value - limit


def _worst(
    clause: str, storeys: Sequence[StoreyRatios], excess: Callable[[StoreyRatios], float | None], finding: str
) -> Condition:
    measured = [(value, one) for one in storeys if (value := excess(one)) is not None]
    if not measured:
        return Condition(clause, True, "No storey below the top has the ductile members that this limit measures.")
    value, one = max(measured, key=lambda pair: round(pair[0], 6))
    return condition(clause, value <= 0, f"At the worst, in {one.place}, the ductile {finding.format(one)}", _NONLINEAR)


class ChordRotations:
    """Annex 15A behind the `RotationRules` protocol."""

    axial_reduction = 4.0  # 15.5.2.3

    @staticmethod
    def frame_yield_rotation(near: Array, far: Array, length: Array, rigidity: Array) -> Array:
        """θ_yi = M_yi·l_c/(3EI)·[1 − M_yj/(2·M_yi)] (Eq. 15A.3)."""
        return (near - far / 2) * length / (3 * rigidity)

    @staticmethod
    def wall_yield_rotation(moment: Array, shear_span: Array, rigidity: Array) -> Array:
        """θ_y = M_y·l_s/(3EI) (Eq. 15A.4)."""
        return moment * shear_span / (3 * rigidity)


class Linear:
    """TBDY 2018 behind the `LinearRules` protocol."""

    damage = ChordRotations()
    is_frame_beam = staticmethod(is_frame_beam)
    equivalent_load = staticmethod(equivalent_load)
    second_order = staticmethod(second_order)
    equivalent_load_conditions = staticmethod(equivalent_load_conditions)
    conditions = staticmethod(conditions)

    @staticmethod
    def clause(topic: str) -> str:
        return _CLAUSES[topic]
