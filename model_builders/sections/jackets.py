"""Columns in concrete or steel (15.10.1.1, 15.10.1.2, 15.10.2), and beams with external stirrups (15.10.3.1)."""

import math
from dataclasses import replace
from functools import lru_cache
from typing import Any

from model_builders.description.sections import ColumnSection, FaceBars, Ties
from model_builders.description.strengthening import Enlargement, Jacket, SteelJacket, Stirrups
from model_builders.description.values import bar_area
from model_builders.sections.columns import column_section
from model_builders.sections.makeup import Makeup
from model_builders.sections.new_work import (
    at_least,
    new_concrete,
    new_steel,
    perimeter_of,
    require,
    sides_of,
    with_shear,
    with_webs,
)
from model_builders.sections.section import Section, Work
from regulation import Edition, retrofit
from regulation.messages import Message
from regulation.retrofit import CONCRETE_FACTOR, REDUCTION
from regulation.terms import Web
from regulation.units import MM, MPA

_CLEAR_GAP = 20.0  # mm, that the concrete needs to get past a bar
_LEAST_TIE = 8.0
_LEG_DIAMETERS = 25  # the most between the legs of ties (7.3.4)
_LEAST_BOLT = 16.0


@lru_cache(maxsize=512)
def enlarged(old: Section, given: Enlargement, edition: Edition) -> Section:
    """The gross section, of the new concrete at its design strength, with the old bars and the new."""
    rules = edition.retrofit
    key = ("enlargement",)
    outer = _outer(old, given, edition, key, rules.clauses["enlargement"])
    ties = given.ties
    clause = rules.clauses["enlargement ties"]
    widest = rules.tie_spacing(float(sides_of(outer).min()), given.bars.diameter * MM) / MM
    require(
        at_least(ties.diameter, _LEAST_TIE) and at_least(widest, ties.spacing) and at_least(ties.spacing, 50),
        (*key, "ties"),
        Message(
            "the ties that enlarge {section} are Ø{diameter:g}/{spacing:g}; expected Ø{least:g} or more, 50 to "
            "{widest:.0f} mm apart",
            section=old.name,
            diameter=ties.diameter,
            spacing=ties.spacing,
            least=_LEAST_TIE,
            widest=widest,
        ),
        clause,
    )
    return replace(
        outer,
        bars=(*outer.bars, *old.bars),
        steel=replace(outer.steel, ribbed=old.steel.ribbed),
        developed_share=old.developed_share,
        realisation=old.realisation,
        assumed=old.assumed,
        reduction=REDUCTION,
        works=(
            *old.works,
            _work("enlargement", old, outer, given),
        ),
        basis=(("jacket_mm", given.thickness), ("section_factor", REDUCTION)),
    )


@lru_cache(maxsize=512)
def jacketed(old: Section, given: Jacket, edition: Edition) -> Section:
    """A column in a concrete jacket. It has the gross section's shear and axial strengths, and its own bending."""
    clause = edition.retrofit.clauses["jacket"]
    message = Message(
        "the jacket is {thickness:g} mm thick; expected at least {least:g}",
        thickness=given.thickness,
        least=retrofit.LEAST_JACKET / MM,
    )
    require(at_least(given.thickness * MM, retrofit.LEAST_JACKET), ("jacket", "thickness"), message, clause)
    outer = _outer(old, given, edition, ("jacket",), clause)
    widest = retrofit.widest_middle_spacing(float(sides_of(outer).min()))
    confining = at_least(given.ties.diameter, _LEAST_TIE) and at_least(widest, given.ties.spacing * MM)
    # The jacket's own bars stop at the floors.
    concrete = 0.85 * outer.concrete_strength * (outer.outline.area - old.bar_area)
    return replace(
        with_webs(old, lambda axis, web: outer.end_webs[axis]),
        cased_strength=REDUCTION * (concrete + old.tension_strength) if confining else 0.0,
        bulk=outer.outline,
        works=(*old.works, _work("concrete jacket", old, outer, given)),
        basis=(*old.basis, ("jacket_mm", given.thickness)),
    )


def _outer(old: Section, given: Jacket, edition: Edition, key: tuple[str, ...], clause: str) -> Section:
    """The gross section with the new bars alone. Cross-ties confine it, but only the hoop counts in shear."""
    message = Message(
        "{section} has legs, and a hoop cannot follow their inner corner; expected a rectangle or a circle",
        section=old.name,
    )
    require(not old.legged, key, message, clause)
    bars = given.bars
    ties = given.ties
    needed = given.cover + ties.diameter + bars.diameter + _CLEAR_GAP
    message = Message(
        "the bars do not fit in {thickness:g} mm of new concrete; expected at least {least:g}",
        thickness=given.thickness,
        least=needed,
    )
    require(at_least(given.thickness, needed), (*key, "thickness"), message, clause)
    least = bars.diameter + _CLEAR_GAP
    message = Message(
        "the new bars are {spacing:g} mm apart; expected at least {least:g}", spacing=bars.spacing, least=least
    )
    require(at_least(bars.spacing, least), (*key, "bars"), message, clause)
    least = ties.diameter + _CLEAR_GAP
    message = Message(
        "the new ties are {spacing:g} mm apart; expected at least {least:g}", spacing=ties.spacing, least=least
    )
    require(at_least(ties.spacing, least), (*key, "ties"), message, clause)
    strength = new_concrete(edition, given.concrete.fc * MPA, (*key, "concrete"))
    steel = new_steel(edition, given.steel, (*key, "steel"))
    bx, by = (round(side / MM + 2 * given.thickness, 6) for side in sides_of(old).tolist())
    across = [side - 2 * (given.cover + ties.diameter) - bars.diameter for side in (bx, by)]
    along_x, along_y = (1 + math.ceil(room / bars.spacing - 1e-9) for room in across)
    legs_y, legs_x = (
        1 + math.ceil((side - 2 * given.cover - ties.diameter) / (_LEG_DIAMETERS * ties.diameter) - 1e-9)
        for side in (bx, by)
    )
    shape: dict[str, Any] = (
        {"diameter": bx, "bars": f"{max(6, math.ceil(math.pi * across[0] / bars.spacing))}Ø{bars.diameter:g}"}
        if old.is_circular
        else {
            "bx": bx,
            "by": by,
            "bars": FaceBars.model_construct(diameter=bars.diameter, along_x=along_x, along_y=along_y),
        }
    )
    hoops = Ties.model_construct(diameter=ties.diameter, spacing=ties.spacing, legs_x=legs_x, legs_y=legs_y, hook=135)
    gross = ColumnSection.model_construct(cover=given.cover, ties=hoops, **shape)
    design, nominal = (
        column_section(old.name, gross, Makeup(edition, strength / factor, steel, steel))
        for factor in (CONCRETE_FACTOR, 1.0)
    )

    def hoop_alone(axis: int, web: Web) -> Web:
        share = 1.0 if old.is_circular else 2 / (legs_x, legs_y)[axis]
        basis = (
            ("shear_fcd_MPa", web.concrete_strength / MPA),
            ("shear_fck_MPa", strength / MPA),
            ("Vr_factor", REDUCTION),
        )
        return replace(
            web,
            tie_ratio=share * web.tie_ratio,
            material_factor=CONCRETE_FACTOR,
            reduction=REDUCTION,
            basis=basis,
            clause=clause,
        )

    # A lower strength would flatter the ties, so the limits of strain are those of the characteristic one.
    return replace(
        with_webs(design, hoop_alone), bare=None, strain_limits=nominal.strain_limits, material_factor=CONCRETE_FACTOR
    )


def _work(name: str, old: Section, outer: Section, given: Jacket) -> Work:
    ties = given.ties
    core = outer.confinement
    assert core
    leg = bar_area(ties.diameter * MM) / (ties.spacing * MM)
    hoop = perimeter_of(outer, -(2 * given.cover + ties.diameter) * MM)
    # Each cross-tie is two stubs, set ten diameters into the old column.
    legs = (core.ratios[0] * core.depth + core.ratios[1] * core.width) / leg
    stubs = 0.0 if core.circular else 2 * (legs - 4) * (given.thickness + 10 * ties.diameter) * MM
    used = outer.outline.area - old.outline.area, outer.bar_area + leg * (hoop + stubs), 0.0
    return Work(name, used, whole_storey=True)


@lru_cache(maxsize=512)
def steel_jacketed(old: Section, given: SteelJacket, edition: Edition) -> Section:
    """A column in a jacket of steel angles and plates, which add to its shear strength."""
    clause = edition.retrofit.clauses["steel jacket"]
    key = ("steel_jacket",)
    require(
        not old.is_circular,
        key,
        Message("{section} is circular; expected a rectangle for a steel jacket", section=old.name),
        clause,
    )
    require(
        not old.legged,
        key,
        Message("{section} has legs; expected a rectangle for a steel jacket", section=old.name),
        clause,
    )
    message = Message(
        "the plates are {spacing:g} mm apart; expected at least their width, {width:g}",
        spacing=given.plate_spacing,
        width=given.plate_width,
    )
    require(given.plate_spacing >= given.plate_width, (*key, "plate_spacing"), message, clause)
    if given.lap_bolts is not None:
        message = Message(
            "the bolts are Ø{diameter:g}; expected at least Ø{least:g}", diameter=given.lap_bolts, least=_LEAST_BOLT
        )
        require(given.lap_bolts >= _LEAST_BOLT, (*key, "lap_bolts"), message, clause)
    thickness, width, spacing = (size * MM for size in (given.plate_thickness, given.plate_width, given.plate_spacing))
    angles = 4 * given.angle_thickness * (2 * given.angle_leg - given.angle_thickness) * MM**2
    work = Work("steel jacket", (0.0, angles + thickness * width / spacing * perimeter_of(old), 0.0))
    figures = {"tj_mm": given.plate_thickness, "bj_mm": given.plate_width, "sj_mm": given.plate_spacing}
    section = with_shear(
        old, clause, "Vj_kN", lambda web: retrofit.plate_shear(thickness, width, web.depth, given.fy * MPA, spacing)
    )
    return replace(section, works=(*old.works, work), basis=(*old.basis, *figures.items(), ("fyj_MPa", given.fy)))


@lru_cache(maxsize=512)
def with_stirrups(old: Section, given: Stirrups, edition: Edition) -> Section:
    """A beam with external stirrups, which add to V_w and do not confine."""
    web = old.end_webs[1]
    clause = edition.retrofit.clauses["stirrups"]
    message = Message(
        "the stirrups are {spacing:g} mm apart on {section}; expected at most d/2, {most:.0f}",
        spacing=given.spacing,
        section=old.name,
        most=web.depth / MM / 2,
    )
    require(at_least(web.depth / 2, given.spacing * MM), ("stirrups", "spacing"), message, f"{clause}; TS 500")
    strength = new_steel(edition, given.steel, ("stirrups", "steel")).yield_strength
    rods = 2 * bar_area(given.diameter * MM) / (given.spacing * MM)
    work = Work("external stirrups", (0.0, rods * (float(old.depths[1]) + web.width), 0.0))
    figures = ("stirrup_Asw_per_s_mm", rods / MM), ("stirrup_fy_MPa", strength / MPA)
    section = with_shear(old, clause, "Vs_kN", lambda web: rods * strength * web.depth)
    return replace(section, works=(*old.works, work), basis=(*old.basis, *figures))
