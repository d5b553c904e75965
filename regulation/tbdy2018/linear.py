"""The linear methods of 15.5 and annex 15A."""

import math
from collections.abc import Sequence

from regulation.conditions import condition, irregularities
from regulation.linear import BeamSize, EquivalentLoad, LinearTopic, StoreyRatios, Sway
from regulation.messages import Message, joined
from regulation.tbdy2018.classes import classify
from regulation.tbdy2018.conditions import height_condition
from regulation.terms import Condition, Regularity, Site, Spectrum, Use
from regulation.units import GRAVITY, Array

_NONLINEAR = Message("the code asks for a nonlinear method (15.5.3.3)")
_HYSTERESIS = 0.5  # C_h of concrete (4.9.2.2)
_CLAUSES: dict[LinearTopic, str] = {
    "modal floor": "Eq. 4.31",
    "beam shear": "Eq. 7.9",
    "column shear": "Eq. 7.5",
    "wall shear": "Eq. 7.16",
    "joint": "15.5.2.5; Eq. 7.11 to 7.13",
    "elastic shear": "Ra = 1",
}


def empirical_period(sway: Sway) -> float:
    """The empirical period T_pA in s (Eq. 4.27, 4.28)."""
    coefficient = 0.07 if sway.walls or not sway.has_columns else 0.1
    if sway.walls and not sway.has_columns:
        area = sum(area * (0.2 + (length / sway.height) ** 2) for area, length in sway.walls)
        coefficient = min(0.07, 0.1 / math.sqrt(min(area, sum(area for area, _ in sway.walls))))
    return float(coefficient * sway.height**0.75)


def is_frame_beam(beam: BeamSize) -> bool:
    """Whether a beam is deep enough to be one of a frame; a shallower member is a part of the slab (7.4.1.1b)."""
    return beam.is_deep_enough


def equivalent_load(spectrum: Spectrum, sway: Sway) -> EquivalentLoad:
    """The base shear of Eq. 4.19 with R_a = 1 and I = 1 (15.5.1.1), at a period of at most 1.4·T_pA (4.7.3.2)."""
    period = min(sway.period, 1.4 * empirical_period(sway))
    acceleration = spectrum.acceleration(period)
    least = 0.04 * spectrum.plateau
    if period < sway.period:
        timing = Message(
            "T = {period:.3f} s (1.4·TpA by 4.7.3.2, in place of {found:.3f} s)", period=period, found=sway.period
        )
    else:
        timing = Message("T = {period:.3f} s (Eq. 4.26)", period=period)
    if least > acceleration:
        ordinate = Message("Sae = {found:.3f} g raised to 0.04·SDS = {least:.3f} g", found=acceleration, least=least)
    else:
        ordinate = Message("Sae = {found:.3f} g", found=acceleration)
    working = joined([timing, ordinate], ", ")
    return EquivalentLoad(period, sway.mass * GRAVITY * max(acceleration, least), working)


def second_order(stability: float, place: Message) -> tuple[float, Condition]:
    """The factor β_II (Eq. 4.36, 4.37) and the finding, from the largest stability coefficient θ and its place.

    R = D = 1, as the forces are not reduced.
    """
    factor = max(1.0, 0.88 + _HYSTERESIS * stability)
    finding = Message("The largest stability coefficient is {value:.3f}, in {place}", value=stability, place=place)
    if factor > 1:
        message = Message(
            "{finding}; the earthquake's effects are multiplied by {factor:.3f}.", finding=finding, factor=factor
        )
    else:
        message = Message("{finding}; the earthquake's effects are not raised.", finding=finding)
    return factor, Condition("4.9.2", True, message)


def equivalent_load_conditions(site: Site, use: Use, regularity: Regularity) -> list[Condition]:
    """The condition on the height class under which the equivalent-load method may be used (Table 4.4)."""
    classes = classify(site, use, regularity.height)
    torsion = regularity.torsion_ratio_with_eccentricity
    soft = any(found.present for found in irregularities(regularity) if found.type == "B2")
    least = 5 if classes["DTS"][0] in "34" else 4
    if torsion > 2.0 or soft:
        least += 1
    figures = {"bys": classes["BYS"], "least": least, "dts": classes["DTS"], "torsion": torsion}
    if soft:
        finding = Message(
            "The height class is BYS {bys} ({least} or more is needed in DTS {dts}, "
            "with a torsion ratio of {torsion:.2f} and a soft storey)",
            **figures,
        )
    else:
        finding = Message(
            "The height class is BYS {bys} ({least} or more is needed in DTS {dts}, "
            "with a torsion ratio of {torsion:.2f} and no soft storey)",
            **figures,
        )
    instead = Message("the code asks for the modal method (4.8.2)")
    return [condition("15.5.1.1, Table 4.4", int(classes["BYS"]) >= least, finding, instead)]


def conditions(site: Site, use: Use, regularity: Regularity, storeys: Sequence[StoreyRatios]) -> list[Condition]:
    """The five limits of 15.5.3.1 on the linear methods. `storeys` leaves out the top one."""
    is_broken = bool(regularity.discontinuous_members)
    continuity = Message("There is an irregularity B3") if is_broken else Message("There is no irregularity B3")
    return [
        height_condition("15.5.3.1(a)", site, use, regularity.height, 5, _NONLINEAR),
        condition("15.5.3.1(b)", not is_broken, continuity, _NONLINEAR),
        _verticals_against_beams("15.5.3.1(c)", storeys),
        _verticals_against_limit("15.5.3.1(d)", storeys),
        _beams_against_limit("15.5.3.1(e)", storeys),
    ]


def _verticals_against_beams(clause: str, storeys: Sequence[StoreyRatios]) -> Condition:
    both = [(one.verticals - one.beams, one) for one in storeys if one.verticals is not None and one.beams is not None]
    if not both:
        return _nothing_measured(clause)
    excess, worst = _greatest(both)
    finding = Message(
        "At the worst, in {place}, the ductile columns and walls have a shear-weighted mean EKO of {ratio:.2f} "
        "(at most the beams' {beams:.2f} is allowed)",
        place=worst.place,
        ratio=worst.verticals,
        beams=worst.beams,
    )
    return condition(clause, excess <= 0, finding, _NONLINEAR)


def _verticals_against_limit(clause: str, storeys: Sequence[StoreyRatios]) -> Condition:
    measured = [(one.verticals, one) for one in storeys if one.verticals is not None]
    if not measured:
        return _nothing_measured(clause)
    ratio, worst = _greatest(measured)
    finding = Message(
        "At the worst, in {place}, the ductile columns and walls have a shear-weighted mean EKO of {ratio:.2f} "
        "(limit 3)",
        place=worst.place,
        ratio=ratio,
    )
    return condition(clause, ratio <= 3, finding, _NONLINEAR)


def _beams_against_limit(clause: str, storeys: Sequence[StoreyRatios]) -> Condition:
    measured = [(one.beams, one) for one in storeys if one.beams is not None]
    if not measured:
        return _nothing_measured(clause)
    ratio, worst = _greatest(measured)
    finding = Message(
        "At the worst, in {place}, the ductile beams have a mean EKO of {ratio:.2f} (limit 5)",
        place=worst.place,
        ratio=ratio,
    )
    return condition(clause, ratio <= 5, finding, _NONLINEAR)


def _greatest(measured: Sequence[tuple[float, StoreyRatios]]) -> tuple[float, StoreyRatios]:
    """Rounded, so that the first of two storeys that are alike is named."""
    return max(measured, key=lambda pair: round(pair[0], 6))


def _nothing_measured(clause: str) -> Condition:
    return Condition(clause, True, Message("No storey below the top has the ductile members that this limit measures."))


class ChordRotations:
    """The `RotationRules` of annex 15A. Moments are in kNm, lengths in m, and `rigidity` is EI in kNm²."""

    axial_reduction = 4.0  # 15.5.2.3

    @staticmethod
    def frame_yield_rotation(near: Array, far: Array, length: Array, rigidity: Array) -> Array:
        """The yield rotation M_yi·l_c/(3EI)·[1 − M_yj/(2·M_yi)] in rad (Eq. 15A.3).

        `far` is positive in double curvature.
        """
        return (near - far / 2) * length / (3 * rigidity)

    @staticmethod
    def wall_yield_rotation(moment: Array, shear_span: Array, rigidity: Array) -> Array:
        """The yield rotation M_y·l_s/(3EI) of a wall, in rad (Eq. 15A.4)."""
        return moment * shear_span / (3 * rigidity)


class Linear:
    """The `LinearRules` of TBDY 2018."""

    damage = ChordRotations()
    is_frame_beam = staticmethod(is_frame_beam)
    equivalent_load = staticmethod(equivalent_load)
    second_order = staticmethod(second_order)
    equivalent_load_conditions = staticmethod(equivalent_load_conditions)
    conditions = staticmethod(conditions)

    @staticmethod
    def clause(topic: LinearTopic) -> str:
        """The clause that the result of a linear method cites for this topic."""
        return _CLAUSES[topic]
