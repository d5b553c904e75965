"""Unreinforced masonry: 15.8.8 with chapter 11. Strengths have no material factor (15.2.12b)."""

import math
from collections.abc import Mapping
from types import MappingProxyType

from regulation.conditions import condition
from regulation.masonry import (
    NO_BEARING_UNITS,
    Layout,
    MasonryTopic,
    Material,
    PierShape,
    Reduction,
    Shaking,
    Strength,
    refuse_unit,
    span_condition,
)
from regulation.messages import Message
from regulation.steps import Working
from regulation.tbdy2018 import classes
from regulation.tbdy2018.masonry_working import SHEAR_FIGURES, WORKING
from regulation.terms import (
    COLLAPSE,
    UNDETERMINED,
    Condition,
    Knowledge,
    LoadFactors,
    RegulationError,
    Site,
    Spectrum,
    Target,
    Use,
)
from regulation.units import MPA

BEHAVIOUR, OVERSTRENGTH = 2.5, 1.5  # R and D (Table 4.1, E22)
_FRICTION = 0.4
_BRICKS = ("solid-brick", "perforated-brick")


def check_material(material: Material) -> None:
    """Raise `RegulationError` for masonry that 11.2 bars, or that lacks a strength which its tables need."""
    if material.unit in (*NO_BEARING_UNITS, "rubble-stone"):
        raise refuse_unit(material, "11.2.4")
    if material.voids > 50:
        message = Message("expected at most 50 per cent (Table 11.1), got {voids:g}", voids=material.voids)
        raise RegulationError(("voids",), message)
    if material.unit_strength is None:
        message = Message("missing; TBDY 2018 needs the compressive strength of the units in MPa")
        raise RegulationError(("fb",), message)
    if material.thin_joints and material.unit == "dressed-stone":
        message = Message("stone cannot be laid in thin joints (Table 11.3); expected false")
        raise RegulationError(("thin_joints",), message)
    if material.mortar_strength is None and not material.thin_joints:
        message = Message("missing; TBDY 2018 needs the compressive strength of the mortar in MPa")
        raise RegulationError(("mortar",), message)


def targets(site: Site, use: Use, height: float, by_use: bool) -> tuple[Target, ...]:
    """The target KH under DD-2 (3.5.1.2), for a building this many m high.

    `by_use` gives DTS 1a and 2a the targets of Table 3.4(c), as I = 1 (15.4.2).
    """
    important = classes.classify(site, use, height)["DTS"] in ("1a", "2a")
    return classes.targets(site, use, height) if by_use and important else (Target("DD-2", "KH"),)


def compressive_strength(material: Material) -> float:
    """The strength f_k in kPa: tested (15.2.11.3), or else by the power laws whose rounded values are Table 11.2."""
    if material.tested_strength:
        return material.tested_strength
    fb = min((material.unit_strength or 0) / MPA, 30)
    second_group = material.voids > 35
    if not material.thin_joints:
        factor = 0.45 if second_group or material.unit == "dressed-stone" else 0.55
        return float(factor * fb**0.7 * min((material.mortar_strength or 0) / MPA, 20) ** 0.3 * MPA)
    if material.unit in _BRICKS:
        return float((0.7 * fb**0.7 if second_group else 0.75 * fb**0.85) * MPA)
    return float((0.65 if second_group else 0.8) * fb**0.85 * MPA)


def initial_shear_strength(material: Material) -> float:
    """The shear strength f_vko in kPa under no compression (Table 11.3).

    Where the table pairs a unit with one class of mortar, the lower row of the two is taken.
    """
    if material.thin_joints:
        return 0.30 * MPA
    mortar = (material.mortar_strength or 0) / MPA
    if mortar >= 10:
        row = 0
    elif mortar >= 2.5:
        row = 1
    else:
        row = 2
    if material.unit in _BRICKS:
        return (0.30, 0.20, 0.10)[row] * MPA
    own_row = ("concrete-block", "aerated-concrete", "dressed-stone").index(material.unit)
    return (0.20, 0.15, 0.10)[max(row, own_row)] * MPA


def slenderness(pier: PierShape) -> float:
    """A pier's slenderness h_ef/t_ef, with h_ef = 0.75·H under a concrete slab (11.1.5; TS EN 1996-1-1, 5.5.1.2)."""
    return round((0.75 if pier.held_by_slab else 1.0) * pier.clear_height / pier.thickness, 9)


def why_left_out(pier: PierShape) -> str | None:
    """The clause by which a pier resists no earthquake; None if it does resist.

    It may be shorter than twice its thickness (11.3.10), or too thin or too slender (Table 11.4).
    """
    thinnest, most_slender = (0.35, 9) if pier.material.unit == "dressed-stone" else (0.24, 12)
    if round(pier.thickness, 6) < thinnest or slenderness(pier) > most_slender:
        return "Table 11.4"
    return "11.3.10" if round(pier.length - 2 * pier.thickness, 6) < 0 else None


def is_too_slender(pier: PierShape) -> bool:
    """Whether a pier's slenderness is over the 15 that 11.4.2 allows."""
    return slenderness(pier) > 15


def stiffness(pier: PierShape) -> float:
    """A pier's stiffness in kN/m: half (11.3.5) of Eq. 11.2 as printed, with E = 750·f_k and G = 0.4·E (11.2.13)."""
    modulus = 750 * compressive_strength(pier.material)
    height = pier.clear_height
    inertia = pier.thickness * pier.length**3 / 12
    return 0.5 / (height**3 / (12 * modulus * inertia) + height / (1.2 * 0.4 * modulus * pier.area))


def shaking(spectrum: Spectrum, period: float, height: float, reading: Reduction) -> Shaking:
    """The earthquake of Eq. 4.1 and 4.19 with I = 1 and the D of 11.4.7, for a period in s and a height in m.

    The period is at most 1.4·T_pA (4.7.3.2). The spectrum's rising branch is not used: a building is softer than piers
    that are fixed at both ends.
    """
    period = min(period, 1.4 * 0.07 * height**0.75)
    corner = spectrum.corner_period
    acceleration = spectrum.acceleration(max(period, corner))
    if reading == "none":
        return Shaking(period, max(acceleration, 0.04 * spectrum.plateau), 1.0, 1.0)
    reduction = OVERSTRENGTH + (BEHAVIOUR - OVERSTRENGTH) * min(period / corner, 1.0)
    acceleration = max(acceleration, 0.04 * spectrum.plateau * reduction)
    return Shaking(period, acceleration, reduction, OVERSTRENGTH if reading == "code" else 1.0)


def vertical_factors(use: Use, plateau: float) -> tuple[LoadFactors, LoadFactors]:
    """The load factors for the shear strength and for crushing, under a vertical earthquake of S_DS in g.

    They are 0.9G − 0.3E_z (Eq. 4.12), as weight helps in shear, and G + Q + 0.2S + 0.3E_z (Eq. 4.11).
    """
    vertical = 0.3 * 2 / 3 * plateau
    return LoadFactors(max(0.9 - vertical, 0.0), 0.0, 0.0), LoadFactors(1.0 + vertical, 1.0, 0.2)


def shear_strength(pier: PierShape, axial: float, whole_length: bool, overstrength: float = 1.0) -> Strength:
    """A pier's strength under a compression in kN: the lesser of Eq. 11.5a, with f_vk of Eq. 11.1, and Eq. 11.5b.

    The compressed length l_c = 3·(l/2 − M/N) is that under the strength itself. D multiplies the shear (11.4.7) and not
    the moment (4.3.5.2), so M = V·H/(2D).
    """
    cohesion = initial_shear_strength(pier.material)
    height = pier.clear_height / overstrength
    cap = 0.10 * min(pier.material.unit_strength or 0, 25 * MPA)

    def resisted(stress: float, friction: float) -> float:
        """V = stress·t·l_c + friction, solved together with l_c."""
        whole = stress * pier.area + friction
        if whole_length:
            return whole
        lever = 1.5 * stress * pier.thickness * height
        return min(whole, axial * (1.5 * stress * pier.area + friction) / (axial + lever))

    sliding = min(resisted(cohesion, _FRICTION * axial), resisted(cap, 0.0))
    compressed = 1.5 * (pier.length - sliding * height / axial) if axial else 0.0
    shape = min(max(pier.clear_height / pier.length, 1.0), 1.5)
    diagonal = pier.area * 1.5 * cohesion / shape * math.sqrt(1 + axial / (1.5 * pier.area * cohesion))
    basis = {
        "fvko_MPa": cohesion / MPA,
        "fvk_cap_MPa": cap / MPA,
        "lc_m": pier.length if whole_length else min(compressed, pier.length),
        "V_sliding_kN": sliding,
        "b": shape,
        "V_diagonal_kN": diagonal,
    }
    return Strength(min(sliding, diagonal), "Eq. 11.5a" if sliding <= diagonal else "Eq. 11.5b", basis)


def axial_strength(pier: PierShape) -> Strength:
    """A pier's strength in compression, λ·A·f_k (Eq. 11.3, 11.4.2)."""
    ratio = slenderness(pier)
    if ratio < 6:
        factor = 1.0
    elif ratio < 10:
        factor = 0.8
    else:
        factor = 0.7
    strength = compressive_strength(pier.material)
    return Strength(factor * pier.area * strength, "Eq. 11.3", {"fk_MPa": strength / MPA, "slenderness_factor": factor})


def flexible_floor(knowledge: Knowledge) -> tuple[str | None, str, Message]:
    """The best level of a building with a flexible floor, the clause, and why.

    15.2.11.2 belongs to comprehensive knowledge, but knowing less must not earn a pass.
    """
    if knowledge == "comprehensive":
        why = Message("the building is therefore inadequate, whatever the strength of its walls")
        return COLLAPSE, "15.2.11.2", why
    why = Message("chapter 11 needs one, and with comprehensive knowledge 15.2.11.2 fails the building")
    return UNDETERMINED, "11.3.7", why


def conditions(site: Site, use: Use, layout: Layout) -> list[Condition]:
    """The conditions on height (Table 4.1), unsupported length (11.5.2), drift (11.3.5) and slabs (11.3.7)."""
    found = classes.classify(site, use, layout.height)
    drift = layout.drift_ratio
    results = [
        condition(
            "Table 4.1",
            found["BYS"] == "8",
            Message("The height class is BYS {bys} (unreinforced masonry needs 8)", bys=found["BYS"]),
            Message("the code's load reduction is not meant for a building this high"),
        ),
        span_condition("11.5.2", layout, 5.5 if found["DTS"][0] in "12" else 7.5),
        condition(
            "11.3.5",
            drift < 0.007,
            Message("The largest drift ratio times R is {drift:.4f} (under 0.007 is needed)", drift=drift),
            Message("the walls are too flexible for chapter 11"),
        ),
    ]
    if layout.thinnest_slab is not None:
        finding = Message("The thinnest slab is {mm:.0f} mm (100 mm is needed)", mm=1000 * layout.thinnest_slab)
        doubt = Message("it may not be a rigid diaphragm")
        results.append(condition("11.3.7", layout.thinnest_slab > 0.0999, finding, doubt))
    return results


class Masonry:
    """The `MasonryRules` of TBDY 2018."""

    clauses: Mapping[MasonryTopic, str] = MappingProxyType(
        {
            "level": "15.8.8",
            "specimens": "15.2.11.3",
            "crushing": "11.4.1",
            "slenderness": "11.4.2",
            "thickness": "Table 11.4",
            "plan": "3.6.2.2",
            "stacked": "3.6.2.4",
            "vertical earthquake": "Eq. 4.11, 4.12",
        }
    )
    failing_share = 0.40
    specimens_needed = 2
    behaviour = BEHAVIOUR
    has_period = True
    options: tuple[str, ...] = ("vertical_earthquake", "masonry_reduction", "masonry_sliding", "masonry_targets")
    readings: Mapping[Reduction, Message] = MappingProxyType(
        {
            "code": Message(
                "The earthquake is divided by Ra of Eq. 4.1, with R = 2.5, D = 1.5 and I = 1 (11.3.1, Table 4.1), "
                "and the shears are multiplied by D (11.4.7)."
            ),
            "without-overstrength": Message(
                "The earthquake is divided by Ra of Eq. 4.1, with R = 2.5, D = 1.5 and I = 1 "
                "(11.3.1, Table 4.1), and the shears are not multiplied by D, though 11.4.7 asks for that."
            ),
            "none": Message("The earthquake is not reduced (Ra = 1, as in 15.5.1.1)."),
        }
    )
    strengthening: Message | None = None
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
