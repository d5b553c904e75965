"""The member table of a linear method in one earthquake direction."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from assessment.checks.demands import Demand, Places
from assessment.checks.members import carried_shears, label, worst_of
from assessment.checks.retrofit import strengthening_columns, with_retrofit
from assessment.checks.rows import Rows, end_names, join
from assessment.checks.shear import shear_failure, shear_rows
from assessment.methods.linear.capacity_shear import BeamShears, VerticalShears, beam_shears, vertical_shears
from assessment.methods.linear.combination import Combination, Damage, Ends
from assessment.methods.linear.effects import Effects, Elastic
from assessment.methods.linear.layout import Layout
from assessment.methods.linear.ratios import RatioDamage
from assessment.methods.linear.rotations import ChordDamage
from model_builders.opensees.state import State
from model_builders.sections.section import Section
from regulation.linear import RotationRules
from regulation.terms import LoadFactors, Zone
from regulation.units import MPA, Array, Indices


def member_rows(
    layout: Layout, elastic: Elastic, factors: LoadFactors, combinations: Sequence[Combination], shears: Array
) -> Rows:
    """Each end takes the worst combination. `shears` are those of gravity and the main earthquake alone."""
    frame, direction = layout.frame, combinations[0].direction
    checks = [_Check(layout, elastic, factors, combination) for combination in combinations]
    candidates = [check.rows() for check in checks]
    rows = worst_of(every := join(candidates))
    if "EKO" in rows:
        greatest = np.full((len(frame.members), 3), np.nan)
        np.fmax.at(greatest, (every["_member"], every["_station"]), every["EKO"])
        rows["EKO_max"] = np.where(rows["kind"] == "joint", np.nan, greatest[rows["_member"], rows["_station"]])
    # A column is strong only if it is so in every combination.
    weak = np.concatenate([one["_member"][one["strong_column"] == 0] for one in candidates])
    rows["strong_column"][np.isin(rows["_member"], weak) & (rows["strong_column"] == 1)] = 0
    rows = label(frame, direction, rows, carried_shears(frame, direction, shears))
    gravity = checks[0].demand.gravity
    moment = gravity.moment.copy()
    moment[layout.is_beam, 1, 1] = elastic.span_moments[layout.is_beam]
    gravity = replace(gravity, moment=moment, rotation=np.zeros_like(moment))
    states = [replace(check.demand.state, axial=check.combination.total.axial) for check in checks]
    return with_retrofit(frame, direction, rows, gravity, states, linear=True)


class _Check:
    """Of one combination."""

    def __init__(self, layout: Layout, elastic: Elastic, factors: LoadFactors, combination: Combination) -> None:
        self.layout, self.combination, rules = layout, combination, layout.frame.edition.linear.damage
        self.beams: BeamShears = beam_shears(layout, combination)
        self.damage: Damage = (
            ChordDamage(layout, rules, combination)
            if isinstance(rules, RotationRules)
            else RatioDamage(layout, rules, combination, self.beams)
        )
        self.verticals: VerticalShears = vertical_shears(layout, combination, self.damage.strengths)
        shear = np.repeat(self.verticals.acting[:, None], 2, axis=1)
        shear[layout.is_beam] = self.beams.acting[layout.is_beam, :, None] * (0, 1)
        gravity = combination.gravity
        # The end with the less compression has the less shear strength.
        state = _as_state(combination.total, self.damage.axial.min(axis=1), shear)
        self.demand = Demand(combination.name, state, _as_state(gravity, gravity.axial, gravity.shear), factors)
        self.static_moment, self.static_capacity = _beams_under_gravity(layout, elastic)

    def rows(self) -> Rows:
        frame, direction = self.layout.frame, self.combination.direction
        parts = [self._section_rows(*group) for group in self.layout.end_groups]
        if frame.building.analysis.check_joints:
            parts.append(self.layout.joints.rows(direction))
        rows = join(parts)
        rows["clause"] = np.where(rows["kind"] == "joint", frame.edition.linear.clause("joint"), rows["clause"])
        return rows | {"combination": np.full(len(rows["_member"]), self.combination.name)}

    def _section_rows(self, section: Section, members: Indices, ends: Indices) -> Rows:
        frame, knowledge, count = self.layout.frame, self.layout.knowledge, len(members)
        edition, first = frame.edition, frame.members[members[0]]
        shear, shear_ratio = shear_rows(frame, Places.under(self.demand, members, 2 * ends), section, knowledge)
        places = Ends(section, first.bending_axes, members, ends, shear_ratio)
        flexure = self.damage.rows(places)
        falls = self.static_moment[members] > self.static_capacity[members]
        flexure["_zone"] = np.where(falls, Zone.COLLAPSE, flexure["_zone"])
        clause = np.where(falls, edition.clauses.gravity, flexure.pop("_clause"))
        crushed, sheared = (
            places.of(self.damage.axial) > knowledge * section.squash_load,
            shear["shear_utilisation"] > 1,
        )
        shear_name, shear_clause = shear_failure(frame, first, shear)
        return {
            "_member": members,
            "_station": 2 * ends,
            "kind": np.array([frame.members[member].kind for member in members]),
            "end": end_names(frame, members, 2 * ends),
            "brittle": crushed | sheared,
            "failure": np.where(crushed, "axial crushing", np.where(sheared, shear_name, "")),
            "clause": np.where(crushed, edition.clauses.axial, np.where(sheared, shear_clause, clause)),
            "section": np.full(count, section.name),
            "knowledge_factor": np.full(count, knowledge),
            "fc_MPa": np.full(count, section.concrete_strength / MPA),
            "fy_MPa": np.full(count, section.steel.yield_strength / MPA),
            "lap_share": np.full(count, section.developed_share),
            "realisation": np.full(count, section.realisation),
            "db_m": np.full(count, section.bar_diameter),
            "clear_length_m": self.layout.clear_lengths[members].min(axis=1),
            "N_kN": self.demand.state.axial[members],
            "N_capacity_kN": np.full(count, knowledge * section.squash_load),
            **flexure,
            **shear,
            **strengthening_columns(section, count),
            **(self._beam_columns(places) if first.is_beam else self._vertical_columns(places, shear["shear_axis"])),
        }

    def _beam_columns(self, places: Ends) -> Rows:
        beams, members, clause = self.beams, places.members, self.layout.frame.edition.linear.clause
        elastic = places.of(self.combination.total.shear)[:, 1]
        return {
            "Ve_source": np.where(places.of(beams.acting) == elastic, clause("elastic shear"), clause("beam shear")),
            "V_elastic_y_kN": elastic,
            "V_capacity_y_kN": places.of(beams.capacity),
            "Vdy_kN": places.of(beams.simple),
            "Mp_start_y_kNm": beams.moments[members, 0],
            "Mp_end_y_kNm": beams.moments[members, 1],
            "M0_kNm": self.static_moment[members],
            "M0_capacity_kNm": self.static_capacity[members],
            "strong_column": np.full(len(members), np.nan),
        }

    def _vertical_columns(self, places: Ends, shear_axis: np.ndarray) -> Rows:
        shears, members, combination = self.verticals, places.members, self.combination
        clause, elastic = self.layout.frame.edition.linear.clause, combination.total.shear[members, 0]
        axis = np.where(shear_axis == "resultant", np.abs(elastic).argmax(axis=1), shear_axis == "y")
        source = np.where(np.isfinite(self.layout.slenderness[members]), clause("wall shear"), clause("column shear"))
        source = np.where(shears.acting[members] == elastic, clause("elastic shear"), source)
        by_axis = {
            "V_elastic_{}_kN": elastic,
            "V_capacity_{}_kN": shears.capacity[members],
            "Mp_start_{}_kNm": shears.moments[members, 0],
            "Mp_end_{}_kNm": shears.moments[members, 1],
            "column_to_beam_{}": places.of(shears.column_to_beam),
        } | ({"base_moment_ratio_{}": shears.base_ratio[members]} if places.section.is_wall else {})
        return {
            "N_D_kN": combination.gravity.axial[members],
            "N_E_kN": combination.earthquake.axial[members],
            "Ve_source": source[np.arange(len(members)), axis],
            **{name.format("xy"[axis]): values[:, axis] for axis in (0, 1) for name, values in by_axis.items()},
            "strong_column": shears.strong[members].astype(float),
        }


def _as_state(effects: Effects, axial: Array, shear: Array) -> State:
    """As much of a state as the shear check reads. The span's station is not used."""
    stations, unused = [0, 0, 1], np.zeros(0)
    moment, none = effects.moment[:, stations], np.zeros((0, 2))
    return State(effects.floors, axial, shear[:, stations], moment, unused, unused, effects.struts, none, none)


def _beams_under_gravity(layout: Layout, elastic: Elastic) -> tuple[Array, Array]:
    """The static moment of each beam, and the most that its hinges can hold. Checks of the ends alone would miss it."""
    hogging, strengths = -elastic.gravity.moment[..., 1], layout.knowledge * layout.beam_strengths
    at_ends = strengths[:, ::2, 1]
    # An end that rests on a beam may be unable to take more moment than it has.
    held = np.where(layout.supported, at_ends, np.minimum(at_ends, hogging)) * ~layout.pinned
    root = np.arange(len(hogging)), hogging.argmax(axis=1)
    moment = np.where(layout.is_cantilever, hogging[root], elastic.span_moments + hogging.mean(axis=1))
    capacity = np.where(layout.is_cantilever, at_ends[root], strengths[:, 1, 0] + held.mean(axis=1))
    return moment * layout.is_beam, capacity * layout.is_beam
