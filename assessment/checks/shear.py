"""The brittle failures of a member: shear, and crushing under the axial force."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from assessment.checks.demands import Places
from assessment.checks.rows import Rows
from model_builders.frame.frame import Frame, Member, factored
from model_builders.sections.section import Section
from regulation import ts500
from regulation.units import MPA, Array


def shear_rows(frame: Frame, places: Places, section: Section, knowledge: float) -> tuple[Rows, Array]:
    """The columns of the shear check that governs each row, and Ve/(bw·d·fctm) along each axis (rows, 2)."""
    members, axial, shear = places.members, places.axial, np.abs(places.shear)
    first, seismic = frame.members[members[0]], np.abs(places.shear - places.gravity_shear)
    ratios, candidates = np.zeros((len(members), 2)), []
    for axis in first.bending_axes:
        end, middle = section.end_webs[axis], section.middle_webs[axis]
        force = np.hypot(*shear.T) if section.is_circular else shear[:, axis]
        ratios[:, axis] = force / (end.width * end.depth * ts500.web_tensile_strength(end))
        kept = np.ones(len(members))
        zones = [("end", end, force, kept)]
        if frame.building.analysis.concrete_shear == "design-rule":
            share = seismic[:, axis] / np.maximum(shear[:, axis], 1e-9)
            axial_ratio = axial / (end.gross_area * end.concrete_strength)
            zones = [
                ("end", end, force, 1 - frame.edition.shear.concrete_shear_is_lost(first.kind, share, axial_ratio))
            ]
        if middle != end:
            inner = _shear_past_end_zone(frame, places) if first.is_beam else force
            zones.append(("middle", middle, inner, kept))
        for place, web, acting, with_concrete in zones:
            concrete, ties, solid = frame.edition.shear.shear_strength(web, axial, with_concrete)
            coupled = frame.edition.shear.shear_strength(replace(web, coupled=True), axial, with_concrete)[2]
            cap = np.where(frame.coupled_walls[members, axis], coupled, solid)
            own = knowledge * web.strength(concrete, ties, cap)
            strength = np.minimum(own, knowledge * web.anchor_strength)
            columns = {
                "shear_axis": "resultant" if section.is_circular else "xy"[axis],
                "shear_place": place,
                "Ve_kN": acting,
                "Vr_kN": strength,
                "shear_utilisation": acting / np.maximum(strength, 1e-6),
                "Vc_kN": concrete,
                "Vw_kN": ties,
                "Vmax_kN": cap,
                "bw_m": web.width,
                "d_m": web.depth,
                "Ac_m2": web.wall_area or web.gross_area,
                "Ag_m2": web.gross_area,
                "tie_ratio": web.tie_ratio,
                "fyw_MPa": web.tie_strength / MPA,
            }
            columns |= dict(web.basis)
            if web.clause:
                columns["_shear_clause"] = web.clause
            if np.isfinite(web.anchor_strength):
                columns |= {"wall_Vr_kN": own, "anchor_Vr_kN": knowledge * web.anchor_strength}
                columns["shear_place"] = np.where(strength < own, "anchors", place)
            candidates.append(columns)
    return _governing(candidates), ratios


def _governing(candidates: list[dict[str, Any]]) -> Rows:
    """For each row, the columns of the candidate that is most used. A column may be one value for all the rows."""
    worst = np.argmax([columns["shear_utilisation"] for columns in candidates], axis=0)
    governs = [(columns, worst == number) for number, columns in enumerate(candidates) if number in worst]
    rows = {}
    for name, example in {name: value for columns in candidates for name, value in columns.items()}.items():
        empty = "" if np.asarray(example).dtype.kind == "U" else np.nan
        rows[name] = np.full(len(worst), governs[0][0].get(name, empty))
        for columns, where in governs[1:]:
            rows[name] = np.where(where, columns.get(name, empty), rows[name])
    return rows


def shear_failure(frame: Frame, first: Member, shear: Rows) -> tuple[NDArray[np.str_], NDArray[np.str_]]:
    """What it is called if each row of `shear_rows` fails, and its clause."""
    edition, slips = frame.edition, shear["shear_place"] == "anchors"
    clause = np.full(len(slips), getattr(edition.clauses, "beam_shear" if first.is_beam else f"{first.kind}_shear"))
    if "_shear_clause" in shear:
        clause = np.char.add(np.char.add(clause, "; "), shear["_shear_clause"])
    anchors = f"{edition.retrofit.clauses['wall']}; TS 500"
    return np.where(slips, "anchor shear", "shear"), np.where(slips, anchors, clause)


def _shear_past_end_zone(frame: Frame, places: Places) -> Array:
    """A beam's shear where the closer ties end: that at the face, less the load between."""
    members, stations = places.members, places.stations
    loads = np.array([frame.members[m].end_zone_loads[s // 2] for m, s in zip(members, stations, strict=True)])
    inner = places.shear[:, 1] + (1 - stations) * factored(loads, places.factors)
    return np.where(stations == 1, 0.0, np.abs(inner))
