"""The checks of strengthened infills."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Annotated

import numpy as np

from assessment.checks.checks import Checks, checks_at, join
from assessment.checks.concrete import knowledge_factor
from assessment.checks.demands import Direction
from assessment.checks.figures import Column, Figures
from assessment.checks.locations import SPAN, Locations
from model_builders.frame.frame import Frame, Infill
from model_builders.sections.alignment import ALONG
from regulation.linear import RotationRules
from regulation.storey_rules import Group
from regulation.terms import Zone
from regulation.units import MM, MPA, Array


@dataclass(frozen=True, eq=False, kw_only=True)
class InfillFigures(Figures):
    """One panel's shear and strength, with those of its FRP or of its mesh."""

    work: Annotated[str, Column("retrofit")]
    knowledge: Annotated[float, Column("knowledge_factor")]
    acting: Annotated[float, Column("Ve_kN")]
    strength: Annotated[float, Column("Vr_kN")]
    area: Annotated[float, Column("Ac_m2")]
    strut_width: Annotated[float, Column("strut_width_m")]
    strut_stiffness: Annotated[float, Column("strut_stiffness_kN/m")]
    panel_strength: Annotated[float, Column("Vd_kN")]
    frp_strength: Annotated[float | None, Column("Tf_horizontal_kN")] = None
    frp_stiffness: Annotated[float | None, Column("tie_stiffness_kN/m")] = None
    frp_thickness: Annotated[float | None, Column("tf_mm")] = None
    frp_modulus: Annotated[float | None, Column("Ef_MPa")] = None
    mesh_ratio: Annotated[float | None, Column("tie_ratio")] = None
    mesh_strength: Annotated[float | None, Column("fyw_MPa")] = None
    limiting_ratio: Annotated[float | None, Column("EKO")] = None  # where a linear method limits it
    damage_ratio: Annotated[float | None, Column("r")] = None  # where a linear method takes the zone from it


@dataclass(frozen=True, eq=False, kw_only=True)
class _InfillDrifts(Figures):
    drift: Annotated[Array, Column("drift_ratio")]
    limits: Annotated[Mapping[str, float], Column("drift_limit_{}")]
    utilisation: Annotated[Array, Column("utilisation")]


def infill_checks(frame: Frame, direction: Direction, struts: Array, linear: bool) -> Checks:
    """A check of each strengthened panel along the earthquake. Its drift is put in by `with_infill_drifts`.

    `struts` (combinations, infills, 2) are the panels' forces along X and Y, in kN.
    """
    beside = {member.joints[1]: index for index, member in enumerate(frame.members) if not member.is_beam}
    found = []
    for index, infill in enumerate(frame.infills):
        along = np.subtract(infill.ends[1], infill.ends[0])
        if infill.work and infill.strut and abs(along[direction.axis]) > ALONG * np.hypot(*along):
            where = _location(infill, beside.get(infill.diagonals[0].joints[1], 0))
            check = _check(frame, where, _figures(frame, infill, float(np.hypot(*struts[:, index].T).max())), linear)
            carried = np.abs(struts[:, index, direction.axis]).min(keepdims=True)
            found.append(replace(check, direction=np.array([str(direction)]), carried_shear=carried))
    return join(found)


def with_infill_drifts(frame: Frame, checks: Checks, drift_ratios: Sequence[float]) -> Checks:
    """Each strengthened panel gets the zone of the largest drift in its storey (15.7.3, 7.5.2.5, 7.6.10)."""
    if not (is_panel := checks.of(Group.INFILLS)).any():
        return checks
    rules, knowledge = frame.edition.retrofit, knowledge_factor(frame)
    drifts = np.array([*np.zeros(frame.basements), *drift_ratios])[checks.storey]
    zones = checks.ductile_zone.copy()
    zones[is_panel] = np.maximum(zones[is_panel], [rules.infill_zone(one / knowledge) for one in drifts[is_panel]])
    limits = zip(frame.edition.limits.DAMAGE_LIMITS, rules.infill_drifts, strict=False)
    figures = _InfillDrifts(
        drift=drifts,
        limits={name: knowledge * limit for name, limit in limits},
        utilisation=drifts / (knowledge * rules.infill_drifts[-1]),
    )
    return replace(checks, ductile_zone=zones).with_figures(figures, where=is_panel)


def _location(infill: Infill, column_beside: int) -> Locations:
    return Locations(
        part=np.array([column_beside]),
        station=np.array([SPAN]),
        joint=np.array([0]),
        storey=np.array([infill.storey]),
        name=np.array([infill.name]),
        kind=np.array(["infill"]),
        group=np.array([Group.INFILLS.value]),
        end=np.array(["panel"]),
        position=np.mean([[infill.diagonals[0].start], [infill.diagonals[0].end]], axis=0),
    )


def _figures(frame: Frame, infill: Infill, acting: float) -> InfillFigures:
    strut, panel, knowledge = infill.strut, infill.panel, knowledge_factor(frame)
    assert strut and infill.work
    figures = InfillFigures(
        work=infill.work.name,
        knowledge=knowledge,
        acting=acting,
        strength=knowledge * strut.lateral_strength,
        area=panel.length * panel.thickness,
        strut_width=strut.width,
        strut_stiffness=strut.stiffness,
        panel_strength=strut.shear_strength,
    )
    if panel.strip is None:
        return replace(figures, mesh_ratio=panel.mesh_ratio, mesh_strength=panel.mesh_strength / MPA)
    return replace(
        figures,
        frp_strength=strut.tie_shear,
        frp_stiffness=strut.tie_stiffness,
        frp_thickness=panel.strip.thickness / MM,
        frp_modulus=panel.strip.modulus / MPA,
    )


def _check(frame: Frame, where: Locations, figures: InfillFigures, linear: bool) -> Checks:
    rules, ratio = frame.edition.linear.damage, figures.acting / figures.strength
    zone, clause = Zone.LIMITED, frame.edition.retrofit.clauses["infill drift"]
    if linear:
        if isinstance(rules, RotationRules):
            figures = replace(figures, limiting_ratio=ratio)
        else:
            figures = replace(figures, damage_ratio=ratio)
            zone, clause = rules.infill_zone(ratio, 0.0), rules.clause("infill")
    return checks_at(where, [figures], clause=clause, zone=zone)
