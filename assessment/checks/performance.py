"""From the member table of one direction to storey percentages and a performance level."""

from dataclasses import dataclass

import numpy as np

from assessment.checks.rows import Rows, at_joints
from assessment.result import StoreyCheck
from model_builders.frame.frame import Frame
from regulation import Edition
from regulation.storey_rules import StoreyDamage
from regulation.terms import COLLAPSE, UNDETERMINED, Zone
from regulation.units import Indices


@dataclass(frozen=True)
class Judgement:
    performance: str
    checks: tuple[StoreyCheck, ...]


def rank(edition: Edition, performance: str) -> int:
    """Higher is worse. A collapse outranks an undetermined case, as nothing in that case could undo it."""
    return (*edition.performance_levels, UNDETERMINED, COLLAPSE).index(performance)


def judge(frame: Frame, rows: Rows, strengthened: bool = False, both_ends_zone: Zone | None = None) -> Judgement:
    """The best level whose every rule holds in every storey. Unless `strengthened`, what is brittle has collapsed."""
    zones = np.where(rows["brittle"] & (not strengthened), Zone.COLLAPSE, rows["_zone"])
    reading = Zone[frame.building.analysis.both_ends_zone.upper()] if both_ends_zone is None else both_ends_zone
    checks = []
    for storey, floor in enumerate(frame.floors):
        damage, groups = _storey_damage(frame, rows, zones, storey)
        for check in frame.edition.storey_checks(damage, reading):
            things = frame.infills if check.group == "infills" else frame.parts
            names = tuple(dict.fromkeys(things[index].name for index in groups[check.group][check.members]))
            fields = {key: getattr(check, key) for key in ("level", "clause", "measure", "value", "limit", "satisfied")}
            checks.append(StoreyCheck(storey=floor.name, members=names, **fields))
    failed = {check.level for check in checks if not check.satisfied}
    # A level is granted only with all the levels below it, so that better never asks for less.
    performance = COLLAPSE
    for level in reversed(frame.edition.performance_levels):
        if level in failed:
            break
        performance = level
    return Judgement(performance, tuple(checks))


def _storey_damage(frame: Frame, rows: Rows, zones: Indices, storey: int) -> tuple[StoreyDamage, dict[str, Indices]]:
    here = (rows["_storey"] == storey) & rows["counted"]
    is_joint, is_vertical = at_joints(rows), np.isin(rows["kind"], ("column", "wall"))
    panels = here & (rows["kind"] == "infill")
    braces = here & (rows["kind"] == "brace")
    is_beam = here & ~is_joint & ~is_vertical & ~panels & ~braces
    beams, of_beam = np.unique(rows["_member"][is_beam], return_inverse=True)
    beam_zones = np.zeros(len(beams), dtype=np.intp)
    np.maximum.at(beam_zones, of_beam, zones[is_beam])
    bottoms, tops = (np.flatnonzero(here & is_vertical & (rows["_station"] == station)) for station in (0, 2))
    damage = StoreyDamage(
        beams=beam_zones,
        verticals=np.column_stack([zones[bottoms], zones[tops]]),
        shears=rows["carried_shear_kN"][bottoms],
        others=zones[here & is_joint],
        is_top=storey == len(frame.floors) - 1,
        system=frame.building.system,
        others_are="connections" if frame.roof_beams else "joints",
        walls=rows["kind"][bottoms] == "wall",
        exempt=rows["strong_column"][bottoms] == 1 if "strong_column" in rows else None,
        infills=zones[panels],
        braces=zones[braces],
        infill_shear=float(rows["carried_shear_kN"][panels].sum()),
    )
    return damage, {
        "beams": beams,
        "braces": rows["_member"][braces],
        "verticals": rows["_member"][bottoms],
        "others": rows["_member"][here & is_joint],
        "infills": rows.get("_infill", rows["_member"])[panels].astype(np.intp),
    }
