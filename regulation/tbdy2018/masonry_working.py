"""The working of a masonry pier under chapter 11."""

from types import MappingProxyType

from regulation.messages import Message
from regulation.steps import Formula, Step
from regulation.working.masonry import RESISTS_SHEAR, pier

_COMPRESSED_AREA = "$thickness_m * $lc_m * 1000"
_SLIDING = Formula(f"min($fvko_MPa * {_COMPRESSED_AREA} + 0.4 * $N_kN, $fvk_cap_MPa * {_COMPRESSED_AREA})", "Eq. 11.5a")
_SHAPE = Formula("min(max($clear_height_m / $length_m, 1), 1.5)")
_DIAGONAL = Formula(
    "$length_m * $thickness_m * 1.5 * $fvko_MPa / $b * sqrt(1 + $sigma_MPa / (1.5 * $fvko_MPa)) * 1000", "Eq. 11.5b"
)

WORKING = pier(
    knowledge_clause="Table 15.1",
    stiffness=Step("stiffness_kN_m", "ki", Message("Lateral stiffness"), clause="Eq. 11.2; 11.3.5"),
    compressive_strength=Step("fk_MPa", "fk", Message("Compressive strength of the masonry")),
    crushing_clause="Eq. 11.3",
    shear_figures=[
        Step("fvko_MPa", "fvko", Message("Shear strength with no compression"), clause="Table 11.3"),
        Step("fvk_cap_MPa", "fvk,max", Message("Upper bound of the shear stress"), clause="Eq. 11.1"),
        Step("lc_m", "lc", Message("Length in compression")),
        Step("V_sliding_kN", "Vr,s", Message("Strength in sliding"), [_SLIDING]),
        Step("b", "b", Message("Factor for the pier's proportions"), [_SHAPE]),
        Step("V_diagonal_kN", "Vr,d", Message("Strength in diagonal tension"), [_DIAGONAL]),
    ],
    shear_strength=Formula("$knowledge_factor * min($V_sliding_kN, $V_diagonal_kN)", when=RESISTS_SHEAR),
)
SHEAR_FIGURES = MappingProxyType(
    {"lc_m": ("lc (m)", 2), "V_sliding_kN": ("11.5a (kN)", 1), "V_diagonal_kN": ("11.5b (kN)", 1)}
)
