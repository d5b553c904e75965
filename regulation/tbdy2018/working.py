"""The working of concrete members under TBDY 2018, as they stand and as they are strengthened."""

from collections.abc import Mapping

from regulation.messages import Message
from regulation.retrofit import CONFINED_STRAIN, RetrofitTopic
from regulation.steps import AXES, NO_CAPACITY, Formula, Group, Part, Row, Step, Working, has, where
from regulation.tbdy2018.clauses import CLAUSES
from regulation.tbdy2018.limits import DAMAGE_LIMITS
from regulation.working import concrete, retrofit
from regulation.working.common import DEMAND, LIMIT, LIMIT_ALONG_ROTATION, OUTCOME
from regulation.working.concrete import CORE_STRAIN, EDGE_STRAIN, STEEL_STRAIN, strain_limit

_DEMAND_OVER_CAPACITY = Message("Demand over capacity")
_FACTORS = "$knowledge_factor * $shear_factor"  # on every limit of deformation


def _joint() -> Group:
    strength = "$bw_m * $d_m * sqrt($fc_MPa) * 1000"
    return concrete.joint(
        "Eq. 7.11", Formula(f"1.7 * {strength}", "Eq. 7.12"), Formula(f"1.0 * {strength}", "Eq. 7.13")
    )


def _shear() -> Group:
    along_wall = where("along_wall", True)
    root = f"sqrt({concrete.WEB_NOMINAL_STRENGTH})"
    concrete_shares = [
        Formula("0.65 * $fctm_MPa * $Ac_m2 * 1000", "Eq. 7.17", when=along_wall),
        *concrete.concrete_by_ts500("7.4.5.3", "7.3.7.6"),
    ]
    tie_shares = [Formula("$tie_ratio * $Ac_m2 * $fyw_MPa * 1000", "Eq. 7.17", when=along_wall), concrete.TIES_BY_TS500]
    caps = [
        Formula(f"0.65 * $Ac_m2 * {root} * 1000", "Eq. 7.18", when=where("coupled", True)),
        Formula(f"0.85 * $Ac_m2 * {root} * 1000", "Eq. 7.18", when=along_wall),
        Formula(f"min(0.22 * {concrete.WEB_STRENGTH}, 0.85 * {root}) * $bw_m * $d_m * 1000", "TS 500; Eq. 7.7, 7.10"),
    ]
    return concrete.shear(CLAUSES, "7.3.7.5", concrete_shares, tie_shares, caps)


def _bending() -> Group:
    ellipse = "sqrt(($M_x_kNm / $Mr_x_kNm)**2 + ($M_y_kNm / $Mr_y_kNm)**2) / $knowledge_factor"
    ratios = [
        Formula(ellipse, when=has("M_x_kNm"), most=NO_CAPACITY),
        Formula("abs($M_y_kNm) / ($knowledge_factor * $Mr_y_kNm)", most=NO_CAPACITY),
    ]
    for_shear = Formula("1 - 0.5 * min(max($shear_ratio - 0.65, 0) / 0.65, 1)", "15.7.1.4")
    steps = [
        *concrete.moments(CLAUSES),
        Step("EKO", "EKO", _DEMAND_OVER_CAPACITY, ratios, clause="15.5.2.3"),
        Step("EKO_max", "max EKO", Message("The greatest over the combinations"), clause="15.5.3.1"),
        *concrete.HINGES,
        *(Step(f"EI_{axis}_kNm2", f"EI,{axis}", Message("Uncracked stiffness")) for axis in AXES),
        *(Step(f"Myi_{axis}_kNm", f"Myi,{axis}", Message("Yield moment at this end")) for axis in AXES),
        *(Step(f"Myj_{axis}_kNm", f"Myj,{axis}", Message("Yield moment at the far end")) for axis in AXES),
        *(Step(f"theta_k_{axis}_rad", f"θk,{axis}", Message("Chord rotation"), clause="annex 15A") for axis in AXES),
        *map(_yield_rotation, AXES),
        *map(_plastic_rotation, AXES),
        concrete.SHEAR_RATIO,
        Step("shear_factor", "cv", Message("Factor on the limits for shear"), [for_shear]),
        Step("demand_factor", "cd", Message("Factor on the demand for plain bars"), clause="15.7.1.2"),
    ]
    return Group(Part.BENDING, steps)


def _yield_rotation(axis: str) -> Step:
    near, far = f"$Myi_{axis}_kNm", f"$Myj_{axis}_kNm"
    stiffness = f"(3 * $EI_{axis}_kNm2)"
    in_frame = f"({near} - {far} / 2) * {concrete.clear_length(axis)} / {stiffness}"
    formulas = [
        Formula(in_frame, "Eq. 15A.3", when=has(f"Myj_{axis}_kNm")),
        Formula(f"{near} * $Ls_{axis}_m / {stiffness}", "Eq. 15A.4"),
    ]
    return Step(f"theta_y_{axis}_rad", f"θy,{axis}", Message("Rotation at yield"), formulas)


def _plastic_rotation(axis: str) -> Step:
    """Eq. 15A.2 is of the linear methods, and of an end that has yielded."""
    chord, at_yield, plastic = (f"theta_{which}_{axis}_rad" for which in "kyp")
    formulas = [
        Formula(f"${chord} - ${at_yield}", "Eq. 15A.2", when=lambda row: chord in row and row[plastic] > 0),
        Formula(f"${chord} + ${at_yield}", "Eq. 15A.2", when=lambda row: chord in row and row[plastic] < 0),
    ]
    return concrete.plastic_rotation(axis, formulas)


def _rotation() -> Group:
    demands = [
        Formula("$demand_factor * sqrt($theta_p_x_rad**2 + $theta_p_y_rad**2)", when=has("theta_p_x_rad")),
        Formula("$demand_factor * abs($theta_p_y_rad)"),
    ]
    controlled = Formula("0.75 * $rotation_limit_GO_rad", "Eq. 5.7b")
    steps = [
        *map(_rotation_capacity, AXES),
        Step("rotation_demand_rad", "θp", DEMAND, demands),
        Step("rotation_limit_GO_rad", "θp", LIMIT_ALONG_ROTATION, _rotation_limits(), clause="Eq. 5.6", limit="GO"),
        Step("rotation_limit_KH_rad", "θp", LIMIT, [controlled], limit="KH"),
        Step("rotation_limit_SH_rad", "θp", LIMIT, clause="Eq. 5.8b", limit="SH"),
    ]
    return Group(Part.ROTATION, steps)


def _rotation_capacity(axis: str) -> Step:
    ultimate, at_yield = f"phi_u_{axis}_1/m", f"phi_y_{axis}_1/m"
    length = f"$Lp_{axis}_m"
    flexure = f"(${ultimate} - ${at_yield}) * {length} * (1 - 0.5 * {length} / max($Ls_{axis}_m, {length}))"
    capacity = f"2 / 3 * ({flexure} + 4.5 * ${ultimate} * $db_m)"
    formulas = [Formula(f"max({capacity}, 0)", when=lambda row: row[ultimate] < row[at_yield]), Formula(capacity)]
    label = Message("Limit of collapse prevention about one axis")
    return Step(f"theta_capacity_{axis}_rad", f"θu,{axis}", label, formulas, clause="Eq. 5.6; 15.7.1.3")


def _rotation_limits() -> list[Formula]:
    """The limit is on the ellipse through the two axes' own, in the direction of the rotation or else of the moment."""

    def ellipse(x: str, y: str) -> str:
        shares = f"({x} / $theta_capacity_x_rad)**2 + ({y} / $theta_capacity_y_rad)**2"
        return f"{_FACTORS} * sqrt(({x}**2 + {y}**2) / ({shares}))"

    return [
        Formula(f"{_FACTORS} * $theta_capacity_y_rad", when=lambda row: not _bent_along(row, "x")),
        Formula(f"{_FACTORS} * $theta_capacity_x_rad", when=lambda row: not _bent_along(row, "y")),
        Formula("0", when=lambda row: not row["theta_capacity_x_rad"] or not row["theta_capacity_y_rad"]),
        Formula(ellipse("$theta_p_x_rad", "$theta_p_y_rad"), when=_has_yielded),
        Formula(ellipse("$M_x_kNm", "$M_y_kNm")),
    ]


def _has_yielded(row: Row) -> bool:
    return any(row.get(f"theta_p_{axis}_rad") for axis in AXES)


def _bent_along(row: Row, axis: str) -> bool:
    return bool(row.get(f"theta_p_{axis}_rad" if _has_yielded(row) else f"M_{axis}_kNm"))


def _strains() -> Group:
    ties = "$rho_sh_min * $fywe_MPa / $nominal_fc_MPa|fc_MPa"
    confinement = [
        Formula(f"$alpha_se * {ties}", "Eq. 5.4c", when=where("seismic_hooks", True)),
        Formula(f"$alpha_se * 0.3 * {ties}", "Eq. 5.4c; 15.7.1.3"),
    ]
    cores = [
        Formula(f"{_FACTORS} * min(0.0035 + 0.07 * sqrt($omega_we), 0.018)", "Eq. 5.4b", when=where("circular", True)),
        Formula(f"{_FACTORS} * min(0.0035 + 0.04 * sqrt($omega_we), 0.018)", "Eq. 5.4a"),
    ]
    steps = [
        Step("alpha_se", "αse", Message("Effectiveness of the ties"), clause="Eq. 5.4d, 5.4e"),
        Step("rho_sh_min", "ρsh,min", Message("The lesser ratio of the ties")),
        Step("fywe_MPa", "fywe", Message("Strength of the ties around the core")),
        Step("eps_su", "εsu", Message("Ultimate strain of the bars")),
        Step("omega_we", "ωwe", Message("Effective confinement"), confinement),
        EDGE_STRAIN,
        strain_limit(EDGE_STRAIN, "SH", Formula(f"{_FACTORS} * 0.0025", "Eq. 5.8a")),
        CORE_STRAIN,
        strain_limit(CORE_STRAIN, "GO", *cores),
        strain_limit(CORE_STRAIN, "KH", Formula("0.75 * $core_strain_limit_GO", "Eq. 5.7a")),
        *concrete.web_strains(CLAUSES, DAMAGE_LIMITS),
        STEEL_STRAIN,
        strain_limit(STEEL_STRAIN, "SH", Formula(f"{_FACTORS} * 0.0075", "Eq. 5.8a")),
        strain_limit(STEEL_STRAIN, "GO", Formula(f"{_FACTORS} * 0.4 * $eps_su", "Eq. 5.5")),
        strain_limit(STEEL_STRAIN, "KH", Formula("0.75 * $steel_strain_limit_GO", "Eq. 5.7a")),
    ]
    return Group(Part.STRAINS, steps)


WORKING: Working = (
    concrete.section("Table 15.1"),
    concrete.axial_force(CLAUSES),
    _joint(),
    _shear(),
    _bending(),
    _rotation(),
    _strains(),
    OUTCOME,
)


def strengthened_working(clauses: Mapping[RetrofitTopic, str]) -> Working:
    """The steps that strengthening adds to `WORKING`, citing these clauses of 15.10 and annex 15B."""
    wrapped = strain_limit(CORE_STRAIN, "GO", Formula(f"{_FACTORS} * min($eps_cc, 0.018)", clauses["ductility"]))
    ratio = Step("EKO", "EKO", _DEMAND_OVER_CAPACITY, [Formula("$Ve_kN / $Vr_kN")])
    return (
        *retrofit.strengthening(clauses, "Eq. 15B.2"),
        *retrofit.infills(CLAUSES.infill_drift, DAMAGE_LIMITS, ratio),
        Group(Part.STRAINS, [wrapped], _wrap_confines),
    )


def _wrap_confines(row: Row) -> bool:
    """The linear methods, which give an EKO, count a wrap only past a strain (15B.3a)."""
    return bool(row.get("wrapped")) and ("EKO" not in row or row.get("eps_cc", 0) > CONFINED_STRAIN)
