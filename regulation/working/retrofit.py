"""The steps for strengthened members and infills. They add to those of a concrete member, or take their place."""

from collections.abc import Mapping, Sequence

from regulation.messages import Message
from regulation.retrofit import RetrofitTopic
from regulation.steps import AXES, Formula, Group, Part, Step, Working, has, of_kind, where
from regulation.working.common import LIMIT, SHEAR_STRENGTH, YIELDS_UNDER_GRAVITY

Citations = Mapping[RetrofitTopic, str]

_STRENGTHENED = "$knowledge_factor[ * $Vr_factor] * min($Vc_kN + $Vw_kN[ + $Vf_kN][ + $Vj_kN][ + $Vs_kN], $Vmax_kN)"


def strengthening(clauses: Citations, frp_clause: str) -> Working:
    """What was added to a member, and the strengths that it gives. `frp_clause` is that of the shear of a wrap."""
    return (
        Group(Part.STRENGTHENING, [*_casings(), *_wrap(clauses), *_anchors(), *_panels_and_foundations()]),
        Group(Part.SHEAR, _shear(clauses, frp_clause), lambda row: "retrofit" in row and row["kind"] != "infill"),
        Group(Part.SHEAR, [_design_tensile_strength()], has("shear_fck_MPa")),
    )


def infills(drift_clause: str, limits: Sequence[str], ratio: Step) -> Working:
    """A strengthened infill's strength and drift. `ratio` is its demand over capacity in a linear method."""
    formulas = [
        Formula("$knowledge_factor * ($Vd_kN + $Tf_horizontal_kN)", when=has("Tf_horizontal_kN")),
        Formula("$knowledge_factor * $Vd_kN"),
    ]
    strength = Step("Vr_kN", "Vr", SHEAR_STRENGTH, formulas)
    drifts = [
        Step("drift_ratio", "δ/h", Message("Drift ratio")),
        *(Step(f"drift_limit_{name}", "δ/h", LIMIT, clause=drift_clause, limit=name) for name in limits),
    ]
    return Group(Part.SHEAR, [strength], of_kind("infill")), Group(Part.RATIOS, [ratio, *drifts], of_kind("infill"))


def _casings() -> list[Step]:
    return [
        Step("retrofit", "", Message("What was added")),
        Step("jacket_mm", "", Message("Thickness of the jacket")),
        Step("section_factor", "ks", Message("Factor on the strengthened section")),
        Step("Vr_factor", "kv", Message("Factor on the shear strength")),
        Step("shear_fck_MPa", "fck", Message("Strength of the new concrete")),
        Step("shear_fcd_MPa", "fcd", Message("Design strength of the new concrete"), [Formula("$shear_fck_MPa / 1.5")]),
        Step("shear_fc_MPa", "fck", Message("Strength of the new concrete")),
        Step("nominal_fc_MPa", "fc", Message("Strength of the concrete, with no material factor")),
        Step("own_area_m2", "Ac,0", Message("Area inside the jacket")),
        Step("tj_mm", "tj", Message("Thickness of the plates")),
        Step("bj_mm", "b", Message("Width of the plates")),
        Step("sj_mm", "s", Message("Spacing of the plates")),
        Step("fyj_MPa", "fyw", Message("Yield strength of the plates")),
        Step("stirrup_Asw_per_s_mm", "(Asw/s)", Message("External stirrups, per length")),
        Step("stirrup_fy_MPa", "fyw", Message("Yield strength of the external stirrups")),
    ]


def _wrap(clauses: Citations) -> list[Step]:
    axial = Formula("$fc_MPa + 2.4 * $kappa_a * $rho_f * $eps_f * $Ef_MPa / 2", clauses["axial"])
    pressure = Formula("$kappa_a * $rho_f * $eps_f_ductility * $Ef_MPa / 2", clauses["ductility"])
    strength = Formula("$fc_MPa + 2.4 * $fl_MPa", clauses["strength gain"])
    strain = Formula("0.002 * (1 + 15 * ($fl_MPa / $fc_MPa)**0.75)", clauses["ductility"])
    return [
        Step("nf", "nf", Message("Layers of FRP")),
        Step("tf_mm", "tf", Message("Thickness of a layer")),
        Step("wf_over_sf", "(wf/sf)", Message("Share of the length that is covered")),
        Step("Ef_MPa", "Ef", Message("Modulus of the FRP")),
        Step("eps_f", "εf", Message("Effective strain of the FRP")),
        Step("kappa_a", "κa", Message("Shape factor of the wrapped section")),
        Step("rho_f", "ρf", Message("Volume ratio of the FRP")),
        Step("fcc_axial_MPa", "fcc,N", Message("Strength of the wrapped concrete, for axial force"), [axial]),
        Step("eps_f_ductility", "εf,d", Message("Effective strain of the FRP, for ductility")),
        Step("fl_MPa", "fl", Message("Confining pressure of the FRP"), [pressure]),
        Step("fcc_MPa", "fcc", Message("Strength of the wrapped concrete"), [strength]),
        Step("eps_cc", "εcc", Message("Strain of the wrapped concrete at its strength"), [strain]),
    ]


def _anchors() -> list[Step]:
    return [
        Step("anchor_Awf_mm2", "Awf", Message("Area of the anchors along an edge")),
        Step("anchor_fyd_MPa", "fyd", Message("Design strength of the anchors")),
        Step("anchor_mu", "μ", Message("Coefficient of shear friction")),
        Step("anchor_Ac_m2", "Ac,a", Message("Area of the anchored face")),
        Step("anchor_fc_MPa", "fc,a", Message("Strength of the weaker concrete at that face")),
        Step("anchor_shear_share", "α", Message("Share of the wall's shear on that face")),
    ]


def _panels_and_foundations() -> list[Step]:
    return [
        Step("strut_width_m", "ad", Message("Width of the strut")),
        Step("strut_stiffness_kN/m", "kd", Message("Axial stiffness of the strut, in kN/m")),
        Step("Vd_kN", "Vd", Message("Shear strength of the panel")),
        Step("tie_stiffness_kN/m", "kt", Message("Axial stiffness of the FRP tie, in kN/m")),
        Step("Tf_horizontal_kN", "Tf,h", Message("Horizontal strength of the FRP tie")),
        YIELDS_UNDER_GRAVITY,
        Step("foundation_N_min_kN", "Nmin", Message("Least axial force on the foundation")),
        Step("foundation_N_max_kN", "Nmax", Message("Greatest axial force on the foundation")),
        *(Step(f"foundation_V_{axis}_kN", f"V{axis}", Message("Shear on the foundation")) for axis in AXES),
        *(Step(f"foundation_M_{axis}_kNm", f"M{axis}", Message("Moment on the foundation")) for axis in AXES),
    ]


def _shear(clauses: Citations, frp_clause: str) -> list[Step]:
    fibres = "2 * $nf * $tf_mm * $wf_over_sf * $Ef_MPa * $eps_f * $d_m"
    # Around a circle the fibres cross a crack at a slant, as hoops do.
    wraps = [Formula(f"pi / 4 * {fibres}", frp_clause, when=where("circular", True)), Formula(fibres, frp_clause)]
    plates = Formula("$tj_mm * $bj_mm * $d_m * $fyj_MPa / $sj_mm", clauses["steel jacket"])
    stirrups = Formula("$stirrup_Asw_per_s_mm * $stirrup_fy_MPa * $d_m", clauses["stirrups"])
    sliding = "$anchor_Awf_mm2 * $anchor_fyd_MPa * $anchor_mu / 1000"
    crushing = "0.2 * min($anchor_fc_MPa, 25) * $anchor_Ac_m2 * 1000"
    anchors = Formula(f"$knowledge_factor * min({sliding}, {crushing}) / $anchor_shear_share", "TS 500")
    strengths = [Formula("min($wall_Vr_kN, $anchor_Vr_kN)", when=has("anchor_Vr_kN")), Formula(_STRENGTHENED)]
    return [
        Step("Vf_kN", "Vf", Message("Share of the FRP"), wraps),
        Step("Vj_kN", "Vj", Message("Share of the steel jacket"), [plates]),
        Step("Vs_kN", "Vs", Message("Share of the external stirrups"), [stirrups]),
        Step("wall_Vr_kN", "Vr,w", Message("Shear strength of the wall itself"), [Formula(_STRENGTHENED)]),
        Step("anchor_Vr_kN", "Vr,a", Message("Shear strength of the anchors"), [anchors]),
        Step("Vr_kN", "Vr", SHEAR_STRENGTH, strengths),
    ]


def _design_tensile_strength() -> Step:
    formula = Formula("0.35 * sqrt($shear_fck_MPa) / 1.5", "TS 500")
    return Step("fctm_MPa", "fctd", Message("Design tensile strength of the new concrete"), [formula])
