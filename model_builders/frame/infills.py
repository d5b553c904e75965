"""What strengthening makes of an infill panel (annex 15C, annex 7F)."""

import math
from dataclasses import replace

from model_builders.description.storeys import InfillEntry
from model_builders.description.strengthening import Diagonals, Plaster
from model_builders.description.values import bar_area
from model_builders.sections.makeup import steel_law
from model_builders.sections.new_work import at_least, require
from model_builders.sections.section import Work
from regulation import Edition, retrofit
from regulation.messages import Message
from regulation.terms import Panel, Strip
from regulation.units import MM, MPA

PLASTER_UNIT_WEIGHT = 20.0  # kN/m³


def strengthened_panel(panel: Panel, entry: InfillEntry, frame_width: float, edition: Edition) -> tuple[Panel, Work]:
    """A panel with its plaster or FRP, and the work that this takes. Raises `RegulationError`.

    `frame_width` is the width in m of the narrowest member around the panel, or zero if no beam is over it.
    """
    key: retrofit.RetrofitTopic = "plaster" if entry.plaster else "diagonals"
    clause = edition.retrofit.clauses[key]
    rules = edition.retrofit
    require(not (entry.plaster and entry.diagonals), (key,), Message("expected either plaster or diagonals"), clause)
    framed = frame_width > 0 and min(panel.length, panel.height) > 0
    require(
        framed, (key,), Message("a strengthened infill has no beam over it; expected a frame"), rules.clauses["infills"]
    )
    slenderness = math.hypot(panel.length, panel.height) / panel.thickness
    message = Message(
        "the diagonal of an infill of {section} is {slenderness:.1f} thicknesses; expected under 30",
        section=entry.section,
        slenderness=slenderness,
    )
    require(edition.infills.strut(panel) is not None, (key,), message, clause)
    needed = panel.thickness + retrofit.INFILL_RECESS * (entry.plaster.faces if entry.plaster else 2)
    message = Message(
        "the frame around an infill of {section} is {width:.0f} mm wide; expected at least {least:.0f}, to "
        "stand {recess:g} mm proud of each strengthened face",
        section=entry.section,
        width=frame_width / MM,
        least=needed / MM,
        recess=retrofit.INFILL_RECESS / MM,
    )
    require(at_least(frame_width, needed), (key,), message, clause)
    if entry.diagonals or rules.plaster_has_aspects:
        low, high = retrofit.INFILL_ASPECTS
        aspect = panel.length / panel.height
        message = Message(
            "an infill of {section} is {aspect:.2f} times as long as high; expected {low:g} to {high:g}",
            section=entry.section,
            aspect=aspect,
            low=low,
            high=high,
        )
        source = clause if entry.diagonals else rules.clauses["infill drift"]
        require(at_least(aspect, low) and at_least(high, aspect), (key,), message, source)
    if entry.plaster:
        return _plastered(panel, entry.plaster, edition, clause)
    assert entry.diagonals
    return _with_diagonals(panel, entry.diagonals, clause)


def _plastered(panel: Panel, given: Plaster, edition: Edition, clause: str) -> tuple[Panel, Work]:
    least = max(retrofit.LEAST_PLASTER / MM, 20 + 2 * given.mesh.diameter)  # the mesh needs 20 mm of cover
    message = Message(
        "the plaster is {thickness:g} mm thick; expected at least {least:g}", thickness=given.thickness, least=least
    )
    require(at_least(given.thickness, least), ("plaster", "thickness"), message, clause)
    message = Message(
        "the plaster has {strength:g} MPa; expected at least {least:g}",
        strength=given.fc,
        least=retrofit.LEAST_PLASTER_STRENGTH / MPA,
    )
    require(at_least(given.fc * MPA, retrofit.LEAST_PLASTER_STRENGTH), ("plaster", "fc"), message, clause)
    added = given.faces * given.thickness * MM
    area = panel.length * panel.height
    wires = given.faces * bar_area(given.mesh.diameter * MM) / (given.mesh.spacing * MM)
    thickness = panel.thickness + added
    strength = steel_law(edition, given.steel).yield_strength
    # The least anchors of 15C.2(c), twice as long as they are deep: Ø12 at 300 mm, and four Ø8 in each m².
    around = 2 * (panel.length + panel.height) / 0.3 * bar_area(0.012) * 0.24
    anchors = given.faces * (around + 4 * area * bar_area(0.008) * 0.16)
    work = Work("mesh-reinforced plaster", (0.0, 0.0, 0.0), (added * area, 2 * wires * area + anchors, 0.0))
    mesh_ratio = wires / thickness
    design = strength / retrofit.STEEL_FACTOR
    return replace(panel, thickness=thickness, mesh_ratio=mesh_ratio, mesh_strength=design), work


def _with_diagonals(panel: Panel, given: Diagonals, clause: str) -> tuple[Panel, Work]:
    message = Message(
        "a diagonal has {anchors} anchors at each end; expected at least {least}",
        anchors=given.anchors,
        least=retrofit.LEAST_FRP_ANCHORS,
    )
    require(given.anchors >= retrofit.LEAST_FRP_ANCHORS, ("diagonals", "anchors"), message, clause)
    fabric = given.fabric
    width = given.width * MM
    held = given.anchors * retrofit.frp_anchor_strength(
        fabric.thickness * MM, fabric.modulus * MPA, fabric.rupture_strain
    )
    strip = Strip(width, given.layers * fabric.thickness * MM, fabric.modulus * MPA, held)
    # On each face: two strips, and a square sheet of 1.5 widths in each corner.
    area = 2 * (2 * given.layers * width * math.hypot(panel.length, panel.height) + 4 * (1.5 * width) ** 2)
    return replace(panel, strip=strip), Work("FRP diagonals", (0.0, 0.0, 0.0), (0.0, 0.0, area))
