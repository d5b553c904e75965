"""The brittle failures of a member: shear, and crushing under the axial force."""

from dataclasses import replace

import numpy as np

from assessment.checks.demands import Demand
from assessment.checks.rows import Rows, take
from model_builders.frame.frame import Frame, factored
from model_builders.sections.section import Section
from regulation import ts500
from regulation.units import MPA, Array, Indices


def shear_rows(
    frame: Frame, demand: Demand, section: Section, members: Indices, stations: Indices, knowledge: float
) -> tuple[Rows, Array]:
    """The columns of the shear check that governs each row, and Ve/(bw·d·fctm) along each axis (rows, 2)."""
    first = frame.members[members[0]]
    axial, shear = demand.state.axial[members], np.abs(demand.state.shear[members, stations])
    seismic = np.abs(demand.state.shear[members, stations] - demand.gravity.shear[members, stations])
    ratios, candidates = np.zeros((len(members), 2)), []
    for axis in first.bending_axes:
        end, middle = section.end_webs[axis], section.middle_webs[axis]
        force = np.hypot(*shear.T) if section.is_circular else shear[:, axis]
        ratios[:, axis] = force / (end.width * end.depth * ts500.tensile_strength(end.concrete_strength))
        kept = np.ones(len(members))
        places = [("end", end, force, kept)]
        if frame.building.analysis.concrete_shear == "design-rule":
            share = seismic[:, axis] / np.maximum(shear[:, axis], 1e-9)
            axial_ratio = axial / (end.gross_area * end.concrete_strength)
            places = [("end", end, force, 1 - frame.edition.concrete_shear_is_lost(first.kind, share, axial_ratio))]
        if middle != end:
            inner = _shear_past_end_zone(frame, demand, members, stations) if first.is_beam else force
            places.append(("middle", middle, inner, kept))
        for place, web, acting, with_concrete in places:
            concrete, ties, solid = frame.edition.shear_strength(web, axial, with_concrete)
            coupled = frame.edition.shear_strength(replace(web, coupled=True), axial, with_concrete)[2]
            cap = np.where(frame.coupled_walls[members, axis], coupled, solid)
            strength = knowledge * np.minimum(concrete + ties, cap)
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
            candidates.append({name: np.broadcast_to(value, len(members)) for name, value in columns.items()})
    stacked = {name: np.concatenate([rows[name] for rows in candidates]) for name in candidates[0]}
    worst = stacked["shear_utilisation"].reshape(len(candidates), -1).argmax(axis=0)
    return take(stacked, worst * len(members) + np.arange(len(members))), ratios


def _shear_past_end_zone(frame: Frame, demand: Demand, members: Indices, stations: Indices) -> Array:
    """A beam's shear where the closer ties end: that at the face, less the load between."""
    loads = np.array([frame.members[m].end_zone_loads[s // 2] for m, s in zip(members, stations, strict=True)])
    inner = demand.state.shear[members, stations, 1] + (1 - stations) * factored(loads, demand.factors)
    return np.where(stations == 1, 0.0, np.abs(inner))
