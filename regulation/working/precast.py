"""The steps for the pinned connections and the frame lines of a precast hall, which both codes work out alike."""

from regulation.messages import Message, in_context
from regulation.steps import NO_CAPACITY, Formula, Group, Part, Step, Working, of_kind
from regulation.working.common import BRITTLE_ABOVE_ONE

_PERIOD = in_context("working", "Period")
_CAPACITY = Message("Capacity, with the knowledge factor")
_COEFFICIENT = Message("Reduced spectral acceleration, times the connection's factor")
_OWN_MASS = Formula("$connection_coefficient * $seated_weight_kN")
_OVERTURNING = Formula("$overturning_kNm / $overturning_capacity_kNm", most=NO_CAPACITY)

_CONNECTION = [
    Step("shear_place", "", Message("Direction of the force")),
    Step("connection_period_s", "T", _PERIOD),
    Step("connection_coefficient", "c", _COEFFICIENT, clause_in="clause"),
    Step("seated_weight_kN", "W", Message("Weight on this end of the beam")),
    Step("F_beam_kN", "FH", Message("From the beam's own mass"), [_OWN_MASS]),
    Step("F_design_kN", "FD", Message("From the columns' design shear")),
    Step("F_capacity_kN", "Fp", Message("From the columns' bending capacity")),
    Step("F_analysis_kN", "Fa", Message("From the columns' shear in the analysis")),
    Step("Ve_kN", "Ve", Message("The greatest of these")),
    Step("Vr_kN", "Vr", _CAPACITY),
    Step("shear_utilisation", "", BRITTLE_ABOVE_ONE, [Formula("$Ve_kN / $Vr_kN", most=NO_CAPACITY)]),
    Step("overturning_kNm", "Mo", Message("Overturning moment, with the force at half the beam's depth")),
    Step("overturning_capacity_kNm", "Mo,r", _CAPACITY),
    Step("utilisation", "", BRITTLE_ABOVE_ONE, [_OVERTURNING]),
]
_FRAME_LINE = [
    Step("line_weight_kN", "W", Message("Weight on the line")),
    Step("line_period_s", "T", _PERIOD),
    Step("line_roof_m", "u", Message("Roof displacement demand")),
]
WORKING: Working = (Group(Part.CONNECTION, _CONNECTION, of_kind("connection")), Group(Part.FRAME_LINE, _FRAME_LINE))
