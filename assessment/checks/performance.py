"""From the member table of one direction to storey percentages and a performance level."""

from dataclasses import dataclass

import numpy as np

from assessment.checks.rows import Rows, at_joints, plane_zones
from assessment.checks.storey_verticals import StoreyVerticals
from assessment.result import StoreyCheck
from model_builders.frame.frame import Frame
from regulation import Edition
from regulation.storey_rules import StoreyDamage
from regulation.terms import COLLAPSE, UNDETERMINED, Zone
from regulation.units import Flags, Indices


@dataclass(frozen=True)
class Judgement:
    performance: str
    checks: tuple[StoreyCheck, ...]


def rank(edition: Edition, performance: str) -> int:
    """Higher is worse. A collapse outranks an undetermined case, as nothing in that case could undo it."""
    return (*edition.performance_levels, UNDETERMINED, COLLAPSE).index(performance)


def judge(frame: Frame, rows: Rows, strengthened: bool = False, both_ends_zone: Zone | None = None) -> Judgement:
    """The best level whose every rule holds in every storey. Unless `strengthened`, what is brittle has collapsed."""
    broken = rows["brittle"] & (not strengthened)
    zones, in_plane = (np.where(broken, Zone.COLLAPSE, own) for own in (rows["_zone"], plane_zones(rows)))
    secondary = np.array([part.secondary for part in frame.parts])[rows["_member"]]
    reading = Zone[frame.building.analysis.both_ends_zone.upper()] if both_ends_zone is None else both_ends_zone
    checks = []
    for storey, floor in enumerate(frame.floors):
        here = (rows["_storey"] == storey) & (rows["counted"] | ~secondary)
        damage, groups = _storey_damage(frame, rows, here, zones, in_plane, storey)
        for check in frame.edition.performance.storey_checks(damage, reading):
            names = tuple(dict.fromkeys(rows["member"][groups[check.group][check.members]].tolist()))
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


def _storey_damage(
    frame: Frame, rows: Rows, here: Flags, zones: Indices, in_plane: Indices, storey: int
) -> tuple[StoreyDamage, dict[str, Indices]]:
    """The damage in the rows `here`, and for each group in it a row that names each of its members."""
    is_joint, is_vertical = at_joints(rows), np.isin(rows["kind"], ("column", "wall"))
    panels = here & (rows["kind"] == "infill")
    braces = here & (rows["kind"] == "brace")
    beam_rows = np.flatnonzero(here & ~is_joint & ~is_vertical & ~panels & ~braces)
    _, first, of_beam = np.unique(rows["_member"][beam_rows], return_index=True, return_inverse=True)
    beams, beam_zones = beam_rows[first], np.zeros(len(first), dtype=np.intp)
    np.maximum.at(beam_zones, of_beam, zones[beam_rows])
    columns = StoreyVerticals.of(frame, storey, rows, is_vertical)
    bottoms = columns.at_cut
    damage = StoreyDamage(
        beams=beam_zones,
        resisting=rows["counted"][beams],
        verticals=zones[columns.own].max(axis=1),
        in_plane=columns.worst_pair(in_plane),
        shears=rows["carried_shear_kN"][bottoms],
        others=zones[here & is_joint],
        is_top=storey == len(frame.floors) - 1,
        system=frame.building.system,
        others_are="connections" if frame.roof_beams else "joints",
        walls=rows["kind"][bottoms] == "wall",
        exempt=(rows["strong_column"][columns.own] == 1).all(axis=(1, 2)) if "strong_column" in rows else None,
        infills=zones[panels],
        braces=zones[braces],
        least_shear=_base_shear(frame, rows, is_vertical) if storey < frame.basements else 0.0,
        infill_shear=float(rows["carried_shear_kN"][panels].sum()),
    )
    return damage, {
        "beams": beams,
        "braces": np.flatnonzero(braces),
        "verticals": bottoms,
        "others": np.flatnonzero(here & is_joint),
        "infills": np.flatnonzero(panels),
    }


def _base_shear(frame: Frame, rows: Rows, is_vertical: Flags) -> float:
    """What the columns and walls of the storey on the basement carry, in kN."""
    feet = StoreyVerticals.of(frame, frame.basements, rows, is_vertical).at_cut
    return abs(float(rows["carried_shear_kN"][feet].sum()))
