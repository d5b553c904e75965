"""The working of steel beams, columns, panel zones and braces under annex 5C and the steel code."""

from regulation.messages import Message, in_context
from regulation.steps import NO_CAPACITY, Formula, Group, Part, Row, Step, Working, has, of_kind
from regulation.tbdy2018.limits import DAMAGE_LIMITS
from regulation.working.common import (
    AXIS,
    BRITTLE_ABOVE_ONE,
    COMPRESSION,
    DEMAND,
    LIMIT,
    LIMIT_ALONG_ROTATION,
    OUTCOME,
    YIELDS_UNDER_GRAVITY,
    knowledge,
)

_STEEL_CODE = "ÇYTHYE"
_HEAVILY_LOADED = 0.2  # P/Pc, from which the first formula of the interaction holds


def _section() -> Group:
    steps = [
        knowledge("Table 15.1"),
        Step("fy_MPa", "Fye", Message("Existing strength of the steel"), clause="15.7.2"),
        Step("area_m2", "A", in_context("working", "Area")),
        Step("length_m", "ℓ", in_context("working", "Length")),
        Step("unbraced_m", "Lb", Message("Between lateral supports")),
        Step("flange_ratio", "b/t", Message("Flange or wall")),
        Step("web_ratio", "h/tw", in_context("working", "Web")),
        Step("slenderness", "Kℓ/i", in_context("working", "Slenderness")),
        Step("ductility", "", Message("Ductility class"), clause="Table 9.3"),
        Step("may_yield", "", Message("May yield")),
        Step("assumed", "", in_context("working", "Assumed")),
        YIELDS_UNDER_GRAVITY,
    ]
    return Group(Part.SECTION, steps)


def _axial_force() -> Group:
    steps = [
        Step("N_kN", "P", COMPRESSION),
        Step("T_kN", "T", Message("Greatest tension")),
        Step("Pc_kN", "Pc", Message("Strength in compression"), clause=_STEEL_CODE),
        Step("Py_kN", "Pye", Message("Yield force")),
        Step("axial_ratio", "P/Pc", Message("Axial ratio"), [Formula("$N_kN / $Pc_kN")]),
    ]
    return Group(Part.AXIAL, steps)


def _brace() -> Group:
    at_yield = [
        Formula("$Py_kN * $length_m / (2e8 * $area_m2)", "Eq. 5C.6", when=lambda row: row["stretch_m"] > 0),
        Formula("$Pc_kN * $length_m / (2e8 * $area_m2)", "Eq. 5C.5"),
    ]
    steps = [
        Step("stretch_m", "Δ", Message("Stretch; negative where it shortens")),
        Step("yield_deformation_m", "Δy", Message("At yield or buckling"), at_yield),
        Step("plastic_deformation_m", "Δp", DEMAND, [Formula("max(abs($stretch_m) - $yield_deformation_m, 0)")]),
        *(Step(f"deformation_limit_{name}_m", "Δp", LIMIT, clause="Table 5C.4", limit=name) for name in DAMAGE_LIMITS),
    ]
    return Group(Part.AXIAL_DEFORMATION, steps)


def _shear() -> Working:
    ratio = Formula("$Ve_kN / $Vr_kN", most=NO_CAPACITY)
    members = [
        Step("shear_axis", "", AXIS),
        Step("Ve_kN", "Ve", in_context("steel", "Shear demand")),
        Step("Vr_kN", "Vr", Message("Shear strength, with the knowledge factor"), clause=_STEEL_CODE),
        Step("shear_utilisation", "", BRITTLE_ABOVE_ONE, [ratio]),
    ]
    in_panel = Formula("max($flange_force_kN - $Vcol_kN, 0)", "9.3.4.2")
    panels = [
        Step("flange_force_kN", "ΣM/(db − tbf)", Message("From the beams' flanges")),
        Step("Vcol_kN", "Vcol", Message("Mean shear of the columns")),
        Step("Ve_kN", "Ve", Message("Shear in the panel zone"), [in_panel]),
        Step("shear_utilisation", "", Message("The model does not hold above 1"), [ratio]),
    ]
    return Group(Part.SHEAR, members), Group(Part.SHEAR, panels, of_kind("joint"))


def _bending() -> Group:
    axial = "max($N_kN / $Pc_kN, $T_kN / $Py_kN)"
    moments = "($M_peak_strong_kNm / $Mn_strong_kNm + $M_peak_weak_kNm / $Mn_weak_kNm)"
    interaction = [
        Formula(f"({axial} + 8 / 9 * {moments}) / $knowledge_factor", when=_is_heavily_loaded),
        Formula(f"({axial} / 2 + {moments}) / $knowledge_factor"),
    ]
    sideways = "$M_peak_strong_kNm / $Mn_lateral_kNm"
    lateral = [
        Formula(f"($N_kN / $Pc_kN + 8 / 9 * {sideways}) / $knowledge_factor", when=_is_heavily_compressed),
        Formula(f"($N_kN / $Pc_kN / 2 + {sideways}) / $knowledge_factor"),
    ]
    interaction_label = Message("Interaction, which counts only where it may not yield")
    lateral_label = Message("Interaction in lateral buckling; brittle above 1")
    steps = [
        Step("M_strong_kNm", "Mx", Message("Moment, strong axis")),
        Step("M_weak_kNm", "My", Message("Moment, weak axis")),
        Step("Mp_strong_kNm", "Mpx", Message("Plastic moment, strong axis")),
        Step("Mp_weak_kNm", "Mpy", Message("Plastic moment, weak axis")),
        Step("M_peak_strong_kNm", "Mrx", Message("Greatest in the member, strong axis")),
        Step("M_peak_weak_kNm", "Mry", Message("Greatest in the member, weak axis")),
        Step("Mn_strong_kNm", "Mnx", Message("Strength with buckling, strong axis"), clause=_STEEL_CODE),
        Step("Mn_weak_kNm", "Mny", Message("Strength with buckling, weak axis"), clause=_STEEL_CODE),
        Step("interaction", "", interaction_label, interaction, clause=_STEEL_CODE),
        Step("Cb", "Cb", Message("Moment gradient factor"), clause=_STEEL_CODE),
        Step("Mn_lateral_kNm", "Mnb", Message("Strength in lateral buckling, with Cb"), clause=_STEEL_CODE),
        Step("lateral_interaction", "", lateral_label, lateral, clause=_STEEL_CODE),
    ]
    return Group(Part.BENDING, steps)


def _is_heavily_compressed(row: Row) -> bool:
    return bool(row["N_kN"] >= _HEAVILY_LOADED * row["knowledge_factor"] * row["Pc_kN"])


def _is_heavily_loaded(row: Row) -> bool:
    return _is_heavily_compressed(row) or row["T_kN"] >= _HEAVILY_LOADED * row["knowledge_factor"] * row["Py_kN"]


def _rotation() -> Group:
    demands = [
        Formula("sqrt($theta_p_strong_rad**2 + $theta_p_weak_rad**2)", when=has("theta_p_weak_rad")),
        Formula("abs($theta_p_strong_rad)"),
    ]
    steps = [
        Step("connection", "", in_context("working", "Connection"), clause="Table 5C.3"),
        Step("theta_y_strong_rad", "θyx", Message("Yield rotation, strong axis"), clause="Eq. 5C.1, 5C.2"),
        Step("theta_y_weak_rad", "θyy", Message("Yield rotation, weak axis"), clause="Eq. 5C.1, 5C.2"),
        Step("theta_p_strong_rad", "θpx", Message("Plastic rotation, strong axis")),
        Step("theta_p_weak_rad", "θpy", Message("Plastic rotation, weak axis")),
        Step("rotation_demand_rad", "θp", DEMAND, demands),
        *(
            Step(f"rotation_limit_{name}_rad", "θp", LIMIT_ALONG_ROTATION, clause_in="clause", limit=name)
            for name in DAMAGE_LIMITS
        ),
    ]
    return Group(Part.ROTATION, steps)


WORKING: Working = (_section(), _axial_force(), _brace(), *_shear(), _bending(), _rotation(), OUTCOME)
