"""The working of a masonry pier under chapter 5."""

from types import MappingProxyType

from regulation.messages import Message
from regulation.steps import Formula, Step
from regulation.working.masonry import RESISTS_SHEAR, pier

_AREA = "$length_m * $thickness_m"
_STIFFNESSES = [
    Formula(f"1.2 * {_AREA} / $opening_height_m", when=lambda row: row["resists_shear"] and row["flanged"]),
    Formula(f"{_AREA} / $opening_height_m", when=RESISTS_SHEAR),
]
_ALLOWED = Formula("$tau_o_MPa + 0.5 * $sigma_MPa", "Eq. 5.1")

WORKING = pier(
    knowledge_clause="Table 7.1",
    stiffness=Step("relative_stiffness_m", "ki", Message("Relative stiffness"), _STIFFNESSES, clause="5.3.3.1"),
    compressive_strength=Step("fem_MPa", "fem", Message("Allowable stress in compression"), clause="5.3.2"),
    crushing_clause="5.3.1.2; Table 5.4",
    shear_figures=[
        Step("tau_o_MPa", "τo", Message("Allowable cracking stress"), clause="Table 5.5"),
        Step("tau_em_MPa", "τem", Message("Allowable shear stress"), [_ALLOWED]),
    ],
    shear_strength=Formula(f"$knowledge_factor * $tau_em_MPa * {_AREA} * 1000", when=RESISTS_SHEAR),
)
SHEAR_FIGURES = MappingProxyType({"tau_o_MPa": ("τo (MPa)", 2), "tau_em_MPa": ("τem (MPa)", 3)})
