"""Unreinforced masonry: 7.7.6 with chapter 5."""

import math
from collections.abc import Mapping
from types import MappingProxyType

import numpy as np

from regulation.conditions import condition
from regulation.dbybhy2007 import classes
from regulation.dbybhy2007.loads import mass_factors
from regulation.dbybhy2007.masonry_working import SHEAR_FIGURES, WORKING
from regulation.dbybhy2007.spectrum import zoned_site
from regulation.masonry import (
    NO_BEARING_UNITS,
    ONE_BRICK,
    Layout,
    MasonryTopic,
    Material,
    PierShape,
    Reduction,
    Shaking,
    Strength,
    Unit,
    refuse_unit,
    span_condition,
)
from regulation.messages import Message
from regulation.steps import Working
from regulation.terms import Condition, Knowledge, LoadFactors, Site, Spectrum, Target, Use
from regulation.units import MPA

# τ_o of Table 5.5 and f_em of Table 5.3, in MPa.
_STRESSES = {
    "solid-brick": (0.15, 0.8),
    "dressed-stone": (0.10, 0.3),
    "rubble-stone": (0.10, 0.3),
    "aerated-concrete": (0.15, 0.6),
    "concrete-block": (0.20, 0.8),
}
_SLENDERNESS_FACTORS = (1.0, 0.95, 0.89, 0.84, 0.78, 0.73, 0.67, 0.62, 0.56, 0.51)  # Table 5.4, at 6, 8, ... 24
_MOST_STOREYS = {1: 2, 2: 3, 3: 3, 4: 4}  # Table 5.1
_FRICTION = 0.5
_REDUCED = Message("The earthquake is that of S(T) = 2.5 and I = 1, divided by Ra = 2 (5.2.1).")


def check_material(material: Material) -> None:
    """Raise `RegulationError` for a unit that may not be used in bearing walls (5.2.1, 5.4.1.2)."""
    if material.unit in NO_BEARING_UNITS:
        raise refuse_unit(material, "5.2.1" if material.unit == "adobe" else "5.4.1.2")


def targets(site: Site, use: Use, height: float, by_use: bool) -> tuple[Target, ...]:
    """The targets of Table 7.7, which holds for every kind of building."""
    return classes.targets(site, use, height)


def allowable_stresses(material: Material) -> tuple[float, float]:
    """The allowable stresses in kPa: τ_o in cracking (Table 5.5), and f_em in compression.

    f_em is from wall tests (5.3.2a), or else the lesser of 5.3.2(c) and Table 5.3.
    """
    if material.unit != "perforated-brick":
        cracking, crushing = _STRESSES[material.unit]
    elif material.voids < 35:
        cracking, crushing = 0.25, 1.0
    elif material.voids <= 45:
        cracking, crushing = 0.12, 0.8
    else:
        cracking, crushing = 0.12, 0.5
    if material.tested_strength:
        return cracking * MPA, 0.25 * material.tested_strength
    return cracking * MPA, min(crushing * MPA, 0.25 * 0.5 * (material.unit_strength or np.inf))


def why_left_out(pier: PierShape) -> str | None:
    """The clause by which a pier resists no earthquake; None if it does resist.

    Every solid piece of a bearing wall counts (5.3.3.1), but no row of Table 5.6 admits a half-brick wall.
    """
    return "Table 5.6" if pier.is_partition else None


def is_too_slender(pier: PierShape) -> bool:
    """Whether a pier's height over its thickness is past 24, at which Table 5.4 ends."""
    return round(pier.clear_height / pier.thickness, 9) > 24


def least_thickness(unit: Unit, level: int, storeys: int) -> float:
    """The least thickness of a bearing wall in m (Table 5.6), with one brick as 190 mm and one and a half as 290.

    `level` is 0 in the ground storey and negative in a basement. No stone wall may stand higher (5.4.1.3).
    """
    if unit in ("dressed-stone", "rubble-stone"):
        return 0.5 if level <= 0 else math.inf
    thin, thick = (0.2, 0.3) if unit == "concrete-block" else (ONE_BRICK, 0.29)
    return thick if level < storeys - 2 and storeys > 1 else thin


def stiffness(pier: PierShape) -> float:
    """The relative stiffness k·A/h, in m (5.3.3.1)."""
    return (1.2 if pier.flanged else 1.0) * pier.area / pier.opening_height


def shaking(spectrum: Spectrum, period: float, height: float, reading: Reduction) -> Shaking:
    """The earthquake of S(T) = 2.5 and R_a = 2 (5.2.1) with I = 1 (7.4.2), whatever the period and the height."""
    return Shaking(None, spectrum.plateau, 1.0 if reading == "none" else 2.0, 1.0)


def vertical_factors(use: Use, plateau: float) -> tuple[LoadFactors, LoadFactors]:
    """The load factors for the shear strength, those of the masses (7.4.3), and for crushing, all loads (5.3.1.2)."""
    return mass_factors(use), LoadFactors(1.0, 1.0, 1.0)


def shear_strength(pier: PierShape, axial: float, whole_length: bool, overstrength: float = 1.0) -> Strength:
    """A pier's strength A·τ_em under a compression in kN, with τ_em = τ_o + 0.5·σ (Eq. 5.1)."""
    cracking, _ = allowable_stresses(pier.material)
    stress = cracking + _FRICTION * axial / pier.area
    return Strength(stress * pier.area, "Eq. 5.1", {"tau_o_MPa": cracking / MPA, "tau_em_MPa": stress / MPA})


def axial_strength(pier: PierShape) -> Strength:
    """A pier's strength in compression: A·f_em, reduced by Table 5.4, whose last slope goes on past its end."""
    _, allowed = allowable_stresses(pier.material)
    factor = float(np.interp(pier.clear_height / pier.thickness, [*range(6, 26, 2), 44], [*_SLENDERNESS_FACTORS, 0.01]))
    return Strength(factor * allowed * pier.area, "5.3.1.2", {"fem_MPa": allowed / MPA, "slenderness_factor": factor})


def flexible_floor(knowledge: Knowledge) -> tuple[str | None, str, Message]:
    """The best level of a building with a flexible floor, which is any; the clause; and how it is analysed.

    5.6.2 admits such floors, and gives no way to share the shear under them.
    """
    return None, "5.6.2", Message("each pier takes the greater of its shares by stiffness and by tributary mass")


def conditions(site: Site, use: Use, layout: Layout) -> list[Condition]:
    """The conditions on the storeys (Table 5.1), on unsupported length (5.4.5.1) and on thickness (Table 5.6)."""
    zone = zoned_site(site).zone
    finding = Message(
        "The number of storeys is {storeys} (at most {most} in zone {zone})",
        storeys=layout.storeys,
        most=_MOST_STOREYS[zone],
        zone=zone,
    )
    too_high = Message("the code's load reduction is not meant for a building this high")
    return [
        condition("Table 5.1", layout.storeys <= _MOST_STOREYS[zone], finding, too_high),
        span_condition("5.4.5.1", layout, 5.5 if zone == 1 else 7.5),
        _thickness_condition(layout),
    ]


def _thickness_condition(layout: Layout) -> Condition:
    thin = [
        pier.label
        for pier in layout.piers
        if round(pier.shape.thickness, 6) < least_thickness(pier.shape.material.unit, pier.level, layout.storeys)
    ]
    if not thin:
        return Condition("Table 5.6", True, Message("The bearing walls are as thick as their storeys need."))
    finding = Message(
        "These piers are too thin for their storey, or are of stone above the ground storey: {piers}", piers=thin
    )
    counted = Message("they are counted, though the code admits no such bearing wall")
    return condition("Table 5.6", False, finding, counted)


class Masonry:
    """The `MasonryRules` of DBYBHY 2007."""

    clauses: Mapping[MasonryTopic, str] = MappingProxyType(
        {
            "level": "7.7.6",
            "specimens": "7.2.15",
            "crushing": "5.3.1.2",
            "slenderness": "Table 5.4",
            "thickness": "Table 5.6",
            "plan": "2.3.2.2",
            "stacked": "5.2.6",
        }
    )
    failing_share = 0.20
    specimens_needed = 3
    behaviour = 2.0
    has_period = False
    options: tuple[str, ...] = ("masonry_reduction",)
    readings: Mapping[Reduction, Message] = MappingProxyType(
        {
            "code": _REDUCED,
            "without-overstrength": _REDUCED,
            "none": Message("The earthquake is not reduced (Ra = 1, as in 7.4.2)."),
        }
    )
    strengthening: Message | None = Message(
        "The failing piers must be strengthened, at least as 7F.2 describes (7.7.6)."
    )
    working: Working = WORKING
    shear_figures: Mapping[str, tuple[str, int]] = SHEAR_FIGURES

    check_material = staticmethod(check_material)
    targets = staticmethod(targets)
    why_left_out = staticmethod(why_left_out)
    is_too_slender = staticmethod(is_too_slender)
    stiffness = staticmethod(stiffness)
    shaking = staticmethod(shaking)
    vertical_factors = staticmethod(vertical_factors)
    shear_strength = staticmethod(shear_strength)
    axial_strength = staticmethod(axial_strength)
    flexible_floor = staticmethod(flexible_floor)
    conditions = staticmethod(conditions)
