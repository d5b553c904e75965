"""The steps for a masonry pier that both codes have."""

from collections.abc import Sequence

from regulation.messages import Message, in_context
from regulation.steps import Formula, Group, Part, Step, Working, where
from regulation.working.common import CARRIED_SHEAR, SHEAR_DEMAND, SHEAR_STRENGTH, knowledge

RESISTS_SHEAR = where("resists_shear", True)
_FAILS_ABOVE_ONE = Message("Fails above 1")


def pier(
    *,
    knowledge_clause: str,
    stiffness: Step,
    compressive_strength: Step,
    crushing_clause: str,
    shear_figures: Sequence[Step],
    shear_strength: Formula,
) -> Working:
    """The working of a pier. `shear_figures` are the code's steps that lead to the formula `shear_strength`."""
    return (
        Group(Part.SECTION, [knowledge(knowledge_clause), *_shape(), stiffness, compressive_strength]),
        Group(Part.AXIAL, _axial_force(compressive_strength.column, crushing_clause)),
        Group(Part.SHEAR, [*_shear_demand(), *shear_figures, *_shear_strength(shear_strength)]),
        Group(Part.OUTCOME, _outcome()),
    )


def _shape() -> list[Step]:
    return [
        Step("angle_deg", "", Message("Angle to the X axis, in degrees")),
        Step("length_m", "l", in_context("working", "Length")),
        Step("thickness_m", "t", in_context("working", "Thickness")),
        Step("clear_height_m", "H", Message("Clear height")),
        Step("opening_height_m", "h", Message("Height of the lower opening beside it")),
        Step("flanged", "", Message("A cross wall meets an end")),
        Step("resists_shear", "", Message("Resists the earthquake")),
    ]


def _axial_force(strength: str, clause: str) -> list[Step]:
    # A pier that is bonded to another has a share of that one's strength too, which is not in its row.
    alone = Formula(
        f"$knowledge_factor * $slenderness_factor * $length_m * $thickness_m * ${strength} * 1000",
        when=where("bonded_length_m", 0),
    )
    return [
        Step("G_kN", "G", Message("Dead load at mid-height")),
        Step("Q_kN", "Q", Message("Live load at mid-height")),
        Step("S_kN", "S", Message("Snow load at mid-height")),
        Step("N_kN", "N", Message("Compression that acts with the shear")),
        Step("sigma_MPa", "σ", Message("Mean vertical stress"), [Formula("$N_kN / ($length_m * $thickness_m * 1000)")]),
        Step("N_foot_kN", "Nd", Message("Compression at the foot, under the full loads")),
        Step("slenderness_factor", "λ", Message("Factor for slenderness")),
        Step("bonded_length_m", "", Message("Length of a bonded wall that shares the load")),
        Step("Nr_kN", "Nr", Message("Strength in compression"), [alone], clause=clause),
        Step("axial_utilisation", "(Nd/Nr)", _FAILS_ABOVE_ONE, [Formula("$N_foot_kN / $Nr_kN")]),
    ]


def _shear_demand() -> list[Step]:
    total = Formula("max($V_direct_kN + $V_torsion_kN, $V_tributary_kN) + $V_orthogonal_kN")
    return [
        Step("Ra", "Ra", Message("Load reduction factor")),
        Step("D", "D", Message("Overstrength factor")),
        Step("storey_shear_kN", "Vi", in_context("working", "Storey shear")),
        Step("V_direct_kN", "Vk", Message("Share by stiffness")),
        Step("V_torsion_kN", "Vt", Message("Share from the storey's torsion")),
        Step("V_tributary_kN", "Vm", Message("Share by tributary mass")),
        Step("V_orthogonal_kN", "V⊥", Message("From the earthquake at right angles")),
        Step("Ve_kN", "Ve", SHEAR_DEMAND, [total]),
    ]


def _shear_strength(strength: Formula) -> list[Step]:
    # The ratio of a pier that has no strength, for want of any load on it, is only a very large number.
    ratio = Formula("$Ve_kN / $Vr_kN", when=lambda row: row["Vr_kN"] > 0)
    return [
        Step("Vr_kN", "Vr", SHEAR_STRENGTH, [strength]),
        Step("shear_utilisation", "(Ve/Vr)", _FAILS_ABOVE_ONE, [ratio]),
    ]


def _outcome() -> list[Step]:
    worse = Formula("max($shear_utilisation, $axial_utilisation)")
    return [Step("utilisation", "", _FAILS_ABOVE_ONE, [worse], clause_in="clause"), CARRIED_SHEAR]
