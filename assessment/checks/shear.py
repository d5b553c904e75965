"""The shear check of concrete members."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Annotated

import numpy as np

from assessment.checks.demands import Places
from assessment.checks.figures import Column, Figures, Numbers, Words
from assessment.checks.locations import SPAN
from model_builders.frame.frame import Frame, Member, factored
from model_builders.sections.section import Section
from regulation import Edition, ts500
from regulation.terms import Web
from regulation.units import MPA, Array, Flags, Indices, Texts


@dataclass(frozen=True, eq=False, kw_only=True)
class ShearFigures(Figures):
    """Shear against strength along one axis, in the end zone or in the middle."""

    axis: Annotated[str, Column("shear_axis")]
    place: Annotated[Words, Column("shear_place")]
    acting: Annotated[Array, Column("Ve_kN")]
    strength: Annotated[Array, Column("Vr_kN")]
    utilisation: Annotated[Array, Column("shear_utilisation")]
    concrete: Annotated[Array, Column("Vc_kN")]
    ties: Annotated[float, Column("Vw_kN")]
    cap: Annotated[Numbers, Column("Vmax_kN")]
    width: Annotated[float, Column("bw_m")]
    depth: Annotated[float, Column("d_m")]
    area: Annotated[float, Column("Ac_m2")]
    gross_area: Annotated[float, Column("Ag_m2")]
    tie_ratio: Annotated[float, Column("tie_ratio")]
    tie_strength: Annotated[float, Column("fyw_MPa")]
    strengthening: Annotated[Mapping[str, float], Column("{}")]
    wall_strength: Annotated[Array | None, Column("wall_Vr_kN")]
    anchor_strength: Annotated[float | None, Column("anchor_Vr_kN")]


@dataclass(frozen=True, eq=False)
class _Candidate:
    figures: ShearFigures
    clause: Texts
    anchors_slip: Flags


class ShearCheck:
    """The shear of places that share a section. At each, the axis and the zone that are most used govern."""

    def __init__(self, frame: Frame, places: Places, section: Section, knowledge: float) -> None:
        self._frame, self._places, self._section, self._knowledge = frame, places, section, knowledge
        self._member = frame.members[places.members[0]]
        count = len(places.members)
        self.ratios: Array = np.zeros((count, 2))  # Ve/(bw·d·fctm) along each axis
        for axis in self._member.bending_axes:
            web = section.end_webs[axis]
            self.ratios[:, axis] = self._force(axis) / (web.width * web.depth * ts500.web_tensile_strength(web))
        candidates = [one for axis in self._member.bending_axes for one in self._candidates(axis)]
        self.figures = [one.figures for one in candidates]
        used = np.array([one.utilisation for one in self.figures])
        self.governing: Indices = used.argmax(axis=0)
        at = self.governing, np.arange(count)
        self.utilisation: Array = used[at]
        self.clause: Texts = np.array([one.clause for one in candidates])[at]
        self.anchors_slip: Flags = np.array([one.anchors_slip for one in candidates])[at]

    @property
    def axis(self) -> Texts:
        """The axis that governs each place: x, y, or the resultant in a circle."""
        found: Texts = np.array([one.axis for one in self.figures])[self.governing]
        return found

    def _force(self, axis: int) -> Array:
        shear = np.abs(self._places.shear)
        force: Array = np.hypot(*shear.T) if self._section.is_circular else shear[:, axis]
        return force

    def _candidates(self, axis: int) -> Iterator[_Candidate]:
        frame, places, force = self._frame, self._places, self._force(axis)
        end, middle = self._section.end_webs[axis], self._section.middle_webs[axis]
        whole = with_concrete = np.ones(len(force))
        if frame.building.analysis.concrete_shear == "design-rule":
            seismic = np.abs(places.shear - places.gravity_shear)[:, axis]
            share = seismic / np.maximum(np.abs(places.shear[:, axis]), 1e-9)
            axial_ratio = places.axial / (end.gross_area * end.concrete_strength)
            with_concrete = 1 - frame.edition.shear.concrete_shear_is_lost(self._member.kind, share, axial_ratio)
        yield self._candidate(axis, "end", end, force, with_concrete)
        if middle != end:
            inner = _shear_past_end_zone(frame, places) if self._member.is_beam else force
            yield self._candidate(axis, "middle", middle, inner, whole)

    def _candidate(self, axis: int, place: str, web: Web, acting: Array, with_concrete: Array) -> _Candidate:
        edition, axial, knowledge = self._frame.edition, self._places.axial, self._knowledge
        concrete, ties, solid = edition.shear.shear_strength(web, axial, with_concrete)
        *_, coupled = edition.shear.shear_strength(replace(web, coupled=True), axial, with_concrete)
        cap = np.where(self._frame.coupled_walls[self._places.members, axis], coupled, solid)
        own = knowledge * web.strength(concrete, ties, cap)
        strength = np.minimum(own, knowledge * web.anchor_strength)
        is_anchored, slips = np.isfinite(web.anchor_strength), strength < own
        figures = ShearFigures(
            axis="resultant" if self._section.is_circular else "xy"[axis],
            place=np.where(slips, "anchors", place) if is_anchored else place,
            acting=acting,
            strength=strength,
            utilisation=acting / np.maximum(strength, 1e-6),
            concrete=concrete,
            ties=ties,
            cap=cap,
            width=web.width,
            depth=web.depth,
            area=web.wall_area or web.gross_area,
            gross_area=web.gross_area,
            tie_ratio=web.tie_ratio,
            tie_strength=web.tie_strength / MPA,
            strengthening=dict(web.basis),
            wall_strength=own if is_anchored else None,
            anchor_strength=knowledge * web.anchor_strength if is_anchored else None,
        )
        clause = np.full(len(acting), "; ".join(filter(None, (_shear_clause(edition, self._member), web.clause))))
        if is_anchored:
            clause = np.where(slips, f"{edition.retrofit.clauses['wall']}; TS 500", clause)
        return _Candidate(figures, clause, slips)


def _shear_clause(edition: Edition, member: Member) -> str:
    if member.is_beam:
        return edition.clauses.beam_shear
    return edition.clauses.wall_shear if member.kind == "wall" else edition.clauses.column_shear


def _shear_past_end_zone(frame: Frame, places: Places) -> Array:
    """A beam's shear where the closer ties end: that at the face, less the load between."""
    members, stations = places.members, places.stations
    loads = np.array([frame.members[m].end_zone_loads[s // 2] for m, s in zip(members, stations, strict=True)])
    inner = places.shear[:, 1] + (1 - stations) * factored(loads, places.factors)
    return np.where(stations == SPAN, 0.0, np.abs(inner))
