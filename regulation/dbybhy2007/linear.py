"""The linear methods of 7.5."""

from collections.abc import Sequence

from regulation.conditions import condition, torsion_condition
from regulation.dbybhy2007 import linear_confinement, linear_limits
from regulation.linear import BeamSize, EquivalentLoad, LinearTopic, RatioTopic, StoreyRatios, Sway
from regulation.messages import Message, joined
from regulation.terms import Condition, Regularity, Site, Spectrum, Use
from regulation.units import GRAVITY

_CLAUSES: dict[LinearTopic | RatioTopic, str] = {
    "modal floor": "Eq. 2.16",
    "beam shear": "Eq. 3.9",
    "column shear": "Eq. 3.5",
    "wall shear": "Eq. 3.16",
    "joint": "7.5.2.6; Eq. 3.11 to 3.13",
    "elastic shear": "Ra = 1",
    "beam": "7.5.2.3; Table 7.2",
    "column": "7.5.2.3; annex 7A; Table 7.3",
    "wall": "7.5.2.3; annex 7A; Table 7.4",
    "squat wall": "7.5.2.4; 7.5.2.5(a); Table 7.4",
    "drift": "7.5.3; Table 7.6",
    "infill": "7.5.2.5(b), Table 7.5",
}


def clause(topic: LinearTopic | RatioTopic) -> str:
    """The clause that the result of a linear method cites for this topic."""
    return _CLAUSES[topic]


def is_frame_beam(beam: BeamSize) -> bool:
    """Whether a beam has the sizes of 3.4.1.1, without which Eq. 3.3 does not apply (3.3.5.2)."""
    is_wide = 0.25 - 1e-9 <= beam.width <= beam.depth + beam.column_width + 1e-9
    return is_wide and beam.is_deep_enough and beam.depth <= min(3.5 * beam.width, beam.clear_span / 4) + 1e-9


def equivalent_load(spectrum: Spectrum, sway: Sway) -> EquivalentLoad:
    """The base shear of Eq. 2.4 times λ, with R_a = 1 and I = 1 (7.5.1.1).

    Above 13 storeys the period is at most 0.1·N (2.7.4.2).
    """
    period = min(sway.period, 0.1 * sway.storeys) if sway.storeys > 13 else sway.period
    acceleration = spectrum.acceleration(period)
    least = 0.10 * spectrum.plateau / 2.5
    factor = 1.0 if sway.storeys <= 2 else 0.85
    if period < sway.period:
        timing = Message(
            "T = {period:.3f} s (0.1·N by 2.7.4.2, in place of {found:.3f} s)", period=period, found=sway.period
        )
    else:
        timing = Message("T = {period:.3f} s (Eq. 2.11)", period=period)
    if least > acceleration:
        ordinate = Message("A = {found:.3f} raised to 0.10·A0 = {least:.3f}", found=acceleration, least=least)
    else:
        ordinate = Message("A = {found:.3f}", found=acceleration)
    base_shear = factor * sway.mass * GRAVITY * max(acceleration, least)
    return EquivalentLoad(period, base_shear, joined([timing, ordinate, f"λ = {factor:.2f}"], ", "))


def second_order(stability: float, place: Message) -> tuple[float, Condition]:
    """The factor 1 and the finding, from the largest stability coefficient θ and its place (Eq. 2.20).

    The code has no factor: beyond its limit, a first-order analysis is not enough.
    """
    finding = Message(
        "The largest stability coefficient is {value:.3f}, in {place} (limit 0.12)", value=stability, place=place
    )
    instead = Message("second-order effects call for a nonlinear method (7.6)")
    return 1.0, condition("2.10.2", stability <= 0.12, finding, instead)


def equivalent_load_conditions(site: Site, use: Use, regularity: Regularity) -> list[Condition]:
    """The conditions on height, storeys and torsion under which the equivalent load may be used (7.5.1.1)."""
    modal = Message("the code asks for the modal method (7.5.1.2)")
    height = Message("The building is {height:.2f} m high above its base (limit 25 m)", height=regularity.height)
    storeys = Message("The number of storeys above the base is {storeys} (limit 8)", storeys=regularity.storeys)
    return [
        condition("7.5.1.1", round(regularity.height, 6) <= 25, height, modal),
        condition("7.5.1.1", regularity.storeys <= 8, storeys, modal),
        torsion_condition("7.5.1.1", regularity, modal),
    ]


def conditions(site: Site, use: Use, regularity: Regularity, storeys: Sequence[StoreyRatios]) -> list[Condition]:
    """The conditions on the linear methods as such, of which 7.5 sets none."""
    return []


class DemandRatios:
    """The `RatioRules` of 7.5.2 and 7.5.3."""

    drift_limits = linear_limits.DRIFT_LIMITS
    clause = staticmethod(clause)
    balanced_ratio = staticmethod(linear_limits.balanced_ratio)
    beam_limits = staticmethod(linear_limits.beam_limits)
    column_limits = staticmethod(linear_limits.column_limits)
    wall_limits = staticmethod(linear_limits.wall_limits)
    infill_zone = staticmethod(linear_limits.infill_zone)
    critical_height = staticmethod(linear_confinement.critical_height)
    confinement_fault = staticmethod(linear_confinement.confinement_fault)


class Linear:
    """The `LinearRules` of DBYBHY 2007."""

    damage = DemandRatios()
    clause = staticmethod(clause)
    is_frame_beam = staticmethod(is_frame_beam)
    equivalent_load = staticmethod(equivalent_load)
    second_order = staticmethod(second_order)
    equivalent_load_conditions = staticmethod(equivalent_load_conditions)
    conditions = staticmethod(conditions)
