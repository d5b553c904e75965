"""The working of concrete members under DBYBHY 2007, as they stand and as they are strengthened."""

from collections.abc import Mapping

from regulation.dbybhy2007.clauses import CLAUSES
from regulation.dbybhy2007.limits import DAMAGE_LIMITS
from regulation.messages import Message, in_context
from regulation.retrofit import RetrofitTopic
from regulation.steps import AXES, NO_CAPACITY, Formula, Group, Part, Row, Step, Working, has, of_kind
from regulation.working import concrete, retrofit
from regulation.working.common import LIMIT, OUTCOME
from regulation.working.concrete import BEAMS, CORE_STRAIN, EDGE_STRAIN, STEEL_STRAIN, strain_limit

_RATIO = Message("Demand over the capacity that gravity leaves")
_NO_MOMENT = 1e-6  # kNm


def _joint() -> Group:
    strength = "$bw_m * $d_m * $fc_MPa * 1000"
    confined, unconfined = Formula(f"0.60 * {strength}", "Eq. 3.12"), Formula(f"0.45 * {strength}", "Eq. 3.13")
    return concrete.joint("Eq. 3.11", confined, unconfined)


def _shear() -> Group:
    cap = Formula(f"0.22 * {concrete.WEB_STRENGTH} * $bw_m * $d_m * 1000", "TS 500")
    concrete_shares = concrete.concrete_by_ts500("3.4.5.3", "3.3.7.6")
    return concrete.shear(CLAUSES, "3.3.7.5", concrete_shares, [concrete.TIES_BY_TS500], [cap])


def _bending() -> Group:
    steps = [*concrete.moments(CLAUSES), *concrete.HINGES, *map(concrete.plastic_rotation, AXES), concrete.SHEAR_RATIO]
    return Group(Part.BENDING, steps)


def _strains() -> Group:
    safety = Formula("$knowledge_factor * min(0.0035 + 0.01 * $rho_s / $rho_sm, 0.0135)", "Eq. 7.9")
    collapse = Formula("$knowledge_factor * min(0.004 + 0.014 * $rho_s / $rho_sm, 0.018)", "Eq. 7.10")
    steps = [
        Step("rho_s", "ρs", Message("Ratio of the seismic ties"), clause="7.6.9.2"),
        Step("rho_sm", "ρsm", Message("The ratio that is required")),
        EDGE_STRAIN,
        strain_limit(EDGE_STRAIN, "MN", Formula("$knowledge_factor * 0.0035", "Eq. 7.8")),
        CORE_STRAIN,
        strain_limit(CORE_STRAIN, "GV", safety),
        strain_limit(CORE_STRAIN, "GC", collapse),
        *concrete.web_strains(CLAUSES, DAMAGE_LIMITS),
        STEEL_STRAIN,
        strain_limit(STEEL_STRAIN, "MN", Formula("$knowledge_factor * 0.010", "Eq. 7.8")),
        strain_limit(STEEL_STRAIN, "GV", Formula("$knowledge_factor * 0.040", "Eq. 7.9")),
        strain_limit(STEEL_STRAIN, "GC", Formula("$knowledge_factor * 0.060", "Eq. 7.10")),
    ]
    return Group(Part.STRAINS, steps)


def _ratios() -> Group:
    axial_ratio = Formula("$N_K_kN / ($own_area_m2|Ag_m2 * $fc_MPa * 1000)", "Table 7.3")
    in_shear = Formula("$squat_V_E_kN / $squat_Vr_kN", "7.5.2.4", when=has("squat_Vr_kN"))
    steps = [
        *(Step(f"M_D_{axis}_kNm", f"MD,{axis}", Message("Moment from gravity")) for axis in AXES),
        *(Step(f"M_E_{axis}_kNm", f"ME,{axis}", Message("Moment from the earthquake")) for axis in AXES),
        *(Step(f"M_K_{axis}_kNm", f"MK,{axis}", Message("Moment capacity"), clause="annex 7A") for axis in AXES),
        Step("N_K_bound_kN", "NK,max", Message("Bound from the beams' shear"), clause="7A.3"),
        Step("N_K_kN", "NK", Message("Axial force at the capacity"), clause="7A.1"),
        Step("axial_ratio", "", Message("Axial ratio"), [axial_ratio]),
        Step("rho", "ρ", Message("Ratio of the bars in tension")),
        Step("rho_prime", "ρ′", Message("Ratio of the bars in compression")),
        Step("rho_b", "ρb", Message("Balanced ratio")),
        Step("confinement", "", in_context("working", "Confinement")),
        Step("confinement_fault", "", Message("The first rule that the ties miss")),
        Step("Hw_over_lw", "Hw/lw", Message("Slenderness of the wall")),
        Step("squat_V_E_kN", "VE", Message("Shear from the earthquake")),
        Step("squat_Vr_kN", "Vr,w", Message("Shear strength along the wall")),
        Step("r_bending", "", Message("The ratio in bending")),
        Step("r", "r", _RATIO, [in_shear, *_ratios_in_bending()], clause="7.5.2.3"),
    ]
    return Group(Part.RATIOS, steps)


def _ratios_in_bending() -> list[Formula]:
    """Both axes give the same ratio, so it is shown along that of the greater moment."""

    def along(axis: str) -> Formula:
        text = f"$M_E_{axis}_kNm / ($M_K_{axis}_kNm - $M_D_{axis}_kNm)"
        return Formula(text, when=lambda row: _leading_axis(row) == axis, most=NO_CAPACITY)

    return [Formula(f"{NO_CAPACITY:g}", when=_gravity_leaves_nothing), *map(along, AXES)]


def _leading_axis(row: Row) -> str | None:
    """None for a column that the earthquake does not bend, whose ratio is that of its axial force."""
    if row["kind"] in BEAMS:
        return "y"
    moment, axis = max((abs(row[f"M_E_{axis}_kNm"]), axis) for axis in AXES)
    return axis if moment > _NO_MOMENT else None


def _gravity_leaves_nothing(row: Row) -> bool:
    return row["kind"] in BEAMS and (row["M_K_y_kNm"] - row["M_D_y_kNm"]) * row["M_K_y_kNm"] <= 0


def _ratio_limits(table: str, *kinds: str) -> Group:
    steps = [Step(f"r_limit_{name}", "rs", LIMIT, clause=table, limit=name) for name in DAMAGE_LIMITS]
    return Group(Part.RATIOS, steps, of_kind(*kinds))


def _drifts() -> Group:
    steps = [
        Step("drift_ratio", "δ/h", Message("Drift ratio"), clause="7.5.3"),
        *(Step(f"drift_limit_{name}", "δ/h", LIMIT, clause="Table 7.6", limit=name) for name in DAMAGE_LIMITS),
    ]
    return Group(Part.RATIOS, steps)


WORKING: Working = (
    concrete.section("Table 7.1"),
    concrete.axial_force(CLAUSES),
    _joint(),
    _shear(),
    _bending(),
    _strains(),
    _ratios(),
    _ratio_limits("Table 7.2", *BEAMS),
    _ratio_limits("Table 7.3", "column"),
    _ratio_limits("Table 7.4", "wall"),
    _drifts(),
    OUTCOME,
)


def strengthened_working(clauses: Mapping[RetrofitTopic, str]) -> Working:
    """The steps that strengthening adds to `WORKING`, citing these clauses of 7.10 and annex 7E."""
    confining = clauses["ductility"]
    wrapped = [
        strain_limit(CORE_STRAIN, "GV", Formula("$knowledge_factor * min(0.75 * $eps_cc, 0.0135)", confining)),
        strain_limit(CORE_STRAIN, "GC", Formula("$knowledge_factor * min($eps_cc, 0.018)", confining)),
    ]
    ratio = Step("r", "r", _RATIO, [Formula("$Ve_kN / $Vr_kN")], clause_in="clause")
    return (
        *retrofit.strengthening(clauses, clauses["shear"]),
        *retrofit.infills(CLAUSES.infill_drift, DAMAGE_LIMITS, ratio),
        Group(Part.STRAINS, wrapped, lambda row: bool(row.get("wrapped"))),
    )
