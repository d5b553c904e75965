"""The steps for concrete members and joints that both codes have. Each function takes what differs between them."""

from collections.abc import Sequence

from regulation.clauses import Clauses
from regulation.messages import Message, in_context
from regulation.steps import AXES, ROUNDING, Formula, Group, Part, Row, Step, has, of_kind, where
from regulation.working.common import (
    AXIS,
    BRITTLE_ABOVE_ONE,
    COMPRESSION,
    LIMIT,
    SHEAR_DEMAND,
    SHEAR_STRENGTH,
    knowledge,
)

BEAMS = ("beam", "coupling-beam")
# The concrete that resists shear is a jacket's or a new wall's where there is one.
WEB_STRENGTH = "$shear_fcd_MPa|shear_fc_MPa|fc_MPa"
WEB_NOMINAL_STRENGTH = "$shear_fck_MPa|shear_fc_MPa|fc_MPa"

CONCRETE_SHARE = Message("Share of the concrete")
TIE_SHARE = Message("Share of the ties")
SHEAR_CAP = Message("Upper bound")
TIES_BY_TS500 = Formula("$tie_ratio * $bw_m * $d_m * $fyw_MPa * 1000", "TS 500")

EDGE_STRAIN = Step("edge_strain", "εc", Message("Concrete at the edge"))
CORE_STRAIN = Step("core_strain", "εcg", Message("Concrete at the edge of the core"))
STEEL_STRAIN = Step("steel_strain", "εs", Message("Bars, with any factor for plain ones"))
SHEAR_RATIO = Step("shear_ratio", "v", Message("Ve/(bw·d·fctm), the greater of the axes"))
HINGES = (
    *(Step(f"phi_y_{axis}_1/m", f"φy,{axis}", Message("Yield curvature")) for axis in AXES),
    *(Step(f"phi_u_{axis}_1/m", f"φu,{axis}", Message("Curvature at the strains of collapse")) for axis in AXES),
    *(Step(f"Lp_{axis}_m", f"Lp,{axis}", Message("Length of the plastic hinge")) for axis in AXES),
    *(Step(f"Ls_{axis}_m", f"Ls,{axis}", Message("Shear span")) for axis in AXES),
)


def clear_length(axis: str) -> str:
    """The operand for the clear length along an axis. A low wall shortens a column in its own plane alone."""
    return f"$clear_length_{axis}_m|clear_length_m"


def section(knowledge_clause: str) -> Group:
    """The materials and the clear length of a member."""
    steps = [
        knowledge(knowledge_clause),
        Step("fc_MPa", "fcm", Message("Existing strength of the concrete")),
        Step("fy_MPa", "fym", Message("Existing strength of the bars")),
        Step("fyw_MPa", "fywm", Message("Existing strength of the ties")),
        Step("db_m", "db", Message("Bar diameter")),
        Step("lap_share", "", Message("Share of fym that the lap or anchorage develops")),
        Step("realisation", "", Message("Realisation ratio")),
        Step("assumed", "", Message("Assumed reinforcement")),
        Step("clear_length_m", "ln", Message("Clear length")),
        *(Step(f"clear_length_{axis}_m", f"ln,{axis}", Message("Clear length")) for axis in AXES),
    ]
    return Group(Part.SECTION, steps)


def axial_force(clauses: Clauses) -> Group:
    """The axial force in a member, and its squash load."""
    steps = [
        Step("N_D_kN", "ND", Message("From gravity")),
        Step("N_E_kN", "NE", Message("From the earthquake")),
        Step("N_kN", "N", COMPRESSION),
        Step("N_peak_kN", "Nmax", Message("Greatest compression on the way, with the braces")),
        Step("T_kN", "T", Message("Greatest tension on the way")),
        Step("T_capacity_kN", "Tr", Message("Yield force of the bars, with the knowledge factor")),
        Step("N_capacity_kN", "Nr", Message("Squash load, with the knowledge factor"), clause=clauses.axial),
    ]
    return Group(Part.AXIAL, steps)


def joint(demand_clause: str, confined: Formula, unconfined: Formula) -> Group:
    """The shear in a joint. The formulas are of its strength, before the knowledge factor and that of a jacket."""
    strengths = [
        Formula(f"$knowledge_factor[ * $Vr_factor] * {one.text}", one.clause, when=where("shear_place", place))
        for place, one in (("confined joint", confined), ("unconfined joint", unconfined))
    ]
    steps = [
        Step("shear_place", "", Message("Kind of joint")),
        Step("shear_axis", "", AXIS),
        Step("bw_m", "bj", in_context("joint", "Effective width")),
        Step("d_m", "h", Message("Depth of the column")),
        Step("beam_bar_force_kN", "fym·(As1 + As2)", Message("Yield force of the beams' bars")),
        Step("Vcol_kN", "Vcol", Message("The lesser capacity shear of the two columns")),
        Step("Ve_kN", "Ve", SHEAR_DEMAND, [Formula("1.25 * $beam_bar_force_kN - $Vcol_kN", demand_clause)]),
        Step("Vr_kN", "Vr", SHEAR_STRENGTH, strengths),
        Step("shear_utilisation", "", BRITTLE_ABOVE_ONE, [Formula("$Ve_kN / $Vr_kN")], clause_in="clause"),
    ]
    return Group(Part.JOINT, steps, of_kind("joint"))


def concrete_by_ts500(beam_clause: str, column_clause: str) -> list[Formula]:
    """V_c in compression and in tension. The clauses are those of the design rule that drops it in an end zone."""

    def is_dropped(row: Row) -> bool:
        # The earthquake's share of the shear has no column, so the zero itself says that the rule has acted.
        return bool(row["design_rule"] and row["shear_place"] == "end" and row["Vc_kN"] == 0)

    cracking = "0.8 * 0.65 * $fctm_MPa * $bw_m * $d_m"
    return [
        Formula("0", beam_clause, when=lambda row: row["kind"] in BEAMS and is_dropped(row)),
        Formula("0", column_clause, when=lambda row: row["kind"] == "column" and is_dropped(row)),
        Formula(f"{cracking} * max(1000 + 0.3 * $N_kN / $Ag_m2, 0)", "TS 500", when=lambda row: row["N_kN"] < 0),
        Formula(f"{cracking} * (1000 + 0.07 * $N_kN / $Ag_m2)", "TS 500"),
    ]


def shear(
    clauses: Clauses, gravity_clause: str, concrete: Sequence[Formula], ties: Sequence[Formula], cap: Sequence[Formula]
) -> Group:
    """The shear in a member or an infill, with the code's formulas for V_c, V_w and the cap on their sum.

    `gravity_clause` is that which lets no column's shear be taken as less than it is under gravity.
    """
    ratios = [
        Formula("", when=where("Vr_kN", 0)),  # a wall in tension, across its plane: the ratio is just very large
        Formula("$Ve_kN / $Vr_kN", clauses.beam_shear, when=of_kind(*BEAMS)),
        Formula("$Ve_kN / $Vr_kN", clauses.column_shear, when=of_kind("column")),
        Formula("$Ve_kN / $Vr_kN", clauses.wall_shear, when=of_kind("wall")),
    ]
    tensile = Formula(f"0.35 * sqrt({WEB_NOMINAL_STRENGTH})", "TS 500")
    steps = [
        Step("shear_axis", "", Message("Governing axis")),
        Step("shear_place", "", Message("Governing part, end zone or middle")),
        *_capacity_design(gravity_clause),
        Step("Ve_kN", "Ve", SHEAR_DEMAND, clause_in="Ve_source"),
        Step("bw_m", "bw", Message("Width of the web")),
        Step("d_m", "d", Message("Effective depth")),
        Step("Ag_m2", "Ac", Message("Gross area")),
        Step("Ac_m2", "Ach", Message("Area that resists shear")),
        Step("tie_ratio", "ρw", Message("Ratio of transverse bars, Asw/(bw·s)")),
        Step("fctm_MPa", "fctm", Message("Tensile strength of the concrete"), [tensile]),
        Step("Vc_kN", "Vc", CONCRETE_SHARE, concrete),
        Step("Vw_kN", "Vw", TIE_SHARE, ties),
        Step("Vmax_kN", "Vmax", SHEAR_CAP, cap),
        Step("Vr_kN", "Vr", SHEAR_STRENGTH, [Formula("$knowledge_factor * min($Vc_kN + $Vw_kN, $Vmax_kN)")]),
        Step("shear_utilisation", "", BRITTLE_ABOVE_ONE, ratios),
    ]
    return Group(Part.SHEAR, steps, of_kind(*BEAMS, "column", "wall", "infill"))


def _capacity_design(gravity_clause: str) -> list[Step]:
    """The shears from which the linear methods take V_e."""
    start = Message("Moment at the start or bottom, for the shear")
    end = Message("Moment at the end or top, for the shear")
    columns_over_beams = Message("Columns' over beams' strength at the joint")
    base_ratio = Message("Strength over moment at the wall's base")
    return [
        Step("Vdy_kN", "Vdy", Message("Shear of the simple beam")),
        *(Step(f"Mp_start_{axis}_kNm", f"Mpi,{axis}", start) for axis in AXES),
        *(Step(f"Mp_end_{axis}_kNm", f"Mpj,{axis}", end) for axis in AXES),
        *(Step(f"column_to_beam_{axis}", f"ΣMc/ΣMb,{axis}", columns_over_beams) for axis in AXES),
        *(Step(f"base_moment_ratio_{axis}", f"(Mr/Md)t,{axis}", base_ratio) for axis in AXES),
        *(Step(f"V_elastic_{axis}_kN", f"Vd,{axis}", Message("Shear with Ra = 1")) for axis in AXES),
        *(_capacity_shear(axis, gravity_clause) for axis in AXES),
    ]


def _capacity_shear(axis: str, gravity_clause: str) -> Step:
    column = f"V_capacity_{axis}_kN"
    start, end = f"Mp_start_{axis}_kNm", f"Mp_end_{axis}_kNm"
    ratio, elastic = f"base_moment_ratio_{axis}", f"V_elastic_{axis}_kN"

    def is_raised_to_gravity(row: Row) -> bool:
        # The shear under gravity has no column, so only the rise itself says that this rule has acted.
        if row["kind"] in BEAMS:
            return False
        if ratio in row:
            own = row[ratio] * abs(row[elastic])
        else:
            own = (row[start] + row[end]) / row.get(f"clear_length_{axis}_m", row["clear_length_m"])
        return bool(row[column] > own * (1 + ROUNDING) ** 2)

    from_moments = f"(${start} + ${end}) / {clear_length(axis)}"
    formulas = [
        Formula("", gravity_clause, when=is_raised_to_gravity),
        Formula(f"${ratio} * abs(${elastic})", when=has(ratio)),
        Formula(from_moments, when=of_kind("column", "wall")),
    ]
    if axis == "y":  # along which a beam bends; the earthquake's sense is the side of V_dy that the shear lies on
        formulas += [
            Formula(f"$Vdy_kN + {from_moments}", when=lambda row: row[column] >= row["Vdy_kN"]),
            Formula(f"$Vdy_kN - {from_moments}"),
        ]
    return Step(column, f"Vp,{axis}", Message("Shear at the bending capacity"), formulas)


def moments(clauses: Clauses) -> list[Step]:
    """The moments at a member's end, and what it can hold."""
    return [
        Step("M0_kNm", "M0", Message("Static moment under gravity")),
        Step("M0_capacity_kNm", "M0r", Message("The static moment that the beam can hold"), clause=clauses.gravity),
        *(Step(f"M_{axis}_kNm", f"M,{axis}", in_context("working", "Moment")) for axis in AXES),
        *(Step(f"My_{axis}_kNm", f"My,{axis}", Message("Effective yield moment")) for axis in AXES),
        *(Step(f"Mr_{axis}_kNm", f"Mr,{axis}", Message("Capacity in bending")) for axis in AXES),
    ]


def plastic_rotation(axis: str, formulas: Sequence[Formula] = ()) -> Step:
    """The plastic rotation along an axis, which comes from the analysis unless one of `formulas` holds."""
    return Step(f"theta_p_{axis}_rad", f"θp,{axis}", Message("Plastic rotation"), formulas)


def strain_limit(strain: Step, limit: str, *formulas: Formula) -> Step:
    """The limit of one of the strains at a damage limit."""
    return Step(f"{strain.column}_limit_{limit}", strain.symbol, LIMIT, formulas, limit=limit)


def web_strains(clauses: Clauses, limits: Sequence[str]) -> list[Step]:
    """The strain of a wall's unconfined web, and its limits at the damage limits of these names."""
    return [
        Step("web_strain", "εcw", Message("Concrete of the unconfined web")),
        *(Step(f"web_strain_limit_{name}", "εcw", LIMIT, clause=clauses.strain, limit=name) for name in limits),
    ]
