"""The checks that only a retrofitted building gets: its infills, its gravity state and its new foundations."""

from collections.abc import Sequence

import numpy as np

from assessment.checks.demands import Direction
from assessment.checks.flexure import without_noise
from assessment.checks.rows import ZONE_NAMES, Rows, join
from assessment.result import Case, FoundationForces
from model_builders.frame.frame import Frame
from model_builders.opensees.state import State
from model_builders.sections.alignment import ALONG
from model_builders.sections.interaction import hinge_properties
from model_builders.sections.section import Section
from regulation.linear import RotationRules
from regulation.terms import Zone
from regulation.units import MM, MPA, Array, Flags

_FOUNDATION = ("N_min_kN", "N_max_kN", "V_x_kN", "V_y_kN", "M_x_kNm", "M_y_kNm")


def strengthening_columns(section: Section, count: int) -> Rows:
    """What was added to a section, and the figures that its strengths rest on."""
    if not section.works:
        return {}
    works = ", ".join(dict.fromkeys(work.name for work in section.works))
    return {"retrofit": np.full(count, works)} | {name: np.full(count, float(value)) for name, value in section.basis}


def with_retrofit(
    frame: Frame, direction: Direction, rows: Rows, gravity: State, states: Sequence[State], linear: bool = False
) -> Rows:
    """The labelled rows of one direction, from the gravity state and that of each combination."""
    if not frame.is_retrofitted:
        return rows
    own = rows["kind"] != "joint"
    rows = rows | {"yields_under_gravity": _yielded(frame, gravity)[rows["_member"]] & own}
    based = np.array([m.new and not m.is_beam and frame.joints[m.joints[0]].fixed for m in frame.members])
    if based.any():
        feet = based[rows["_member"]] & own & (rows["_station"] == 0)
        for name, values in zip(_FOUNDATION, _base_forces(states), strict=True):
            rows[f"foundation_{name}"] = np.where(feet, values[rows["_member"]], np.nan)
    return join([rows, *_infill_rows(frame, direction, np.array([state.struts for state in states]), linear)])


def _yielded(frame: Frame, gravity: State) -> Flags:
    """The members that have a plastic rotation or, as an elastic model has none, a moment past yield."""
    found: Flags = np.count_nonzero(without_noise(gravity.rotation), axis=(1, 2)) > 0
    for section, members, stations in () if frame.members[0].is_steel else frame.section_groups:
        moment, axes = gravity.moment[members, stations], frame.members[members[0]].bending_axes
        strength = hinge_properties(section, gravity.axial[members], moment, axes).yield_moment
        shares = (moment / np.maximum(strength, 1e-6))[:, axes]
        found[members[np.linalg.norm(shares, axis=1) > 1]] = True
    return found


def _base_forces(states: Sequence[State]) -> list[Array]:
    axial = np.array([state.axial for state in states])
    shear, moment = (np.abs([getattr(one, name)[:, 0] for one in states]).max(axis=0) for name in ("shear", "moment"))
    return [axial.min(axis=0), axial.max(axis=0), *shear.T, *moment.T]


def foundation_forces(rows: Rows) -> tuple[FoundationForces, ...]:
    feet = np.flatnonzero(np.isfinite(rows.get(f"foundation_{_FOUNDATION[0]}", np.zeros(0))))
    return tuple(
        FoundationForces(
            member=str(rows["member"][row]),
            direction=str(rows["direction"][row]),
            **{name: float(rows[f"foundation_{name}"][row]) for name in _FOUNDATION},
        )
        for row in feet
    )


def _infill_rows(frame: Frame, direction: Direction, struts: Array, linear: bool) -> list[Rows]:
    """A row for each strengthened panel along the earthquake. Its drift is put in by `with_infill_drifts`."""
    edition, found = frame.edition, []
    knowledge, rules = (
        edition.classes.knowledge_factor(frame.building.knowledge, frame.building.use),
        edition.linear.damage,
    )
    beside = {member.joints[1]: index for index, member in enumerate(frame.members) if not member.is_beam}
    for index, infill in enumerate(frame.infills):
        along = np.subtract(infill.ends[1], infill.ends[0])
        strut, panel = infill.strut, infill.panel
        if not (infill.work and strut and abs(along[direction.axis]) > ALONG * np.hypot(*along)):
            continue
        acting, strength = float(np.hypot(*struts[:, index].T).max()), knowledge * strut.lateral_strength
        row = {
            "direction": str(direction),
            "storey": frame.floors[infill.storey].name,
            "member": infill.name,
            "kind": "infill",
            "end": "panel",
            "brittle": False,
            "counted": True,
            "yields_under_gravity": False,
            "clause": edition.retrofit.clauses["infill drift"],
            "retrofit": infill.work.name,
            "knowledge_factor": knowledge,
            "carried_shear_kN": float(np.abs(struts[:, index, direction.axis]).min()),
            "Ve_kN": acting,
            "Vr_kN": strength,
            "Ac_m2": panel.length * panel.thickness,
            "strut_width_m": strut.width,
            "strut_stiffness_kN/m": strut.stiffness,
            "Vd_kN": strut.shear_strength,
            "_infill": index,
            "_member": beside.get(infill.diagonals[0].joints[1], 0),
            "_station": 1,
            "_storey": infill.storey,
            "_zone": int(Zone.LIMITED),
        }
        if panel.strip:
            row |= {"Tf_horizontal_kN": strut.tie_shear, "tie_stiffness_kN/m": strut.tie_stiffness}
            row |= {"tf_mm": panel.strip.thickness / MM, "Ef_MPa": panel.strip.modulus / MPA}
        else:
            row |= {"tie_ratio": panel.mesh_ratio, "fyw_MPa": panel.mesh_strength / MPA}
        if linear and isinstance(rules, RotationRules):
            row["EKO"] = acting / strength
        elif linear:
            assert not isinstance(rules, RotationRules)
            ratio = acting / strength
            row |= {"r": ratio, "_zone": int(rules.infill_zone(ratio, 0.0)), "clause": rules.clause("infill")}
        found.append({name: np.array([value]) for name, value in row.items()})
    return found


def with_infill_drifts(frame: Frame, rows: Rows, case: Case) -> Rows:
    """Each strengthened panel gets the zone of the largest drift in its storey (15.7.3, 7.5.2.5, 7.6.10)."""
    if "_infill" not in rows:
        return rows
    edition, is_panel = frame.edition, rows["kind"] == "infill"
    rules, knowledge = edition.retrofit, edition.classes.knowledge_factor(frame.building.knowledge, frame.building.use)
    drifts = np.where(is_panel, np.array([0.0] * frame.basements + [*case.drift_ratios])[rows["_storey"]], np.nan)
    zones = rows["_zone"].copy()
    zones[is_panel] = np.maximum(zones[is_panel], [rules.infill_zone(one / knowledge) for one in drifts[is_panel]])
    limits = zip(edition.limits.DAMAGE_LIMITS, rules.infill_drifts, strict=False)
    figures: dict[str, Array | float] = {
        "drift_ratio": drifts,
        **{f"drift_limit_{name}": knowledge * limit for name, limit in limits},
        "utilisation": drifts / (knowledge * rules.infill_drifts[-1]),
    }
    return rows | {
        "_zone": zones,
        **{name: np.where(is_panel, ZONE_NAMES[zones], rows[name]) for name in ("zone", "zone_if_strengthened")},
        **{name: np.where(is_panel, value, rows.get(name, np.nan)) for name, value in figures.items()},
    }
