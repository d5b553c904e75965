"""The checks of a linear method in one earthquake direction."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Annotated

import numpy as np

from assessment.checks.checks import Checks, join, worst_of
from assessment.checks.concrete import section_checks
from assessment.checks.demands import Demand, Places
from assessment.checks.figures import Column, Figures, by_axis
from assessment.checks.flexure import Damage
from assessment.checks.members import along, carried_shears
from assessment.checks.retrofit import with_retrofit
from assessment.checks.shear import ShearCheck
from assessment.methods.linear.capacity_shear import BeamShears, VerticalShears, beam_shears, vertical_shears
from assessment.methods.linear.combination import Combination, DamageMethod, Ends
from assessment.methods.linear.effects import Effects, Elastic
from assessment.methods.linear.layout import Layout
from assessment.methods.linear.ratios import RatioDamage
from assessment.methods.linear.rotations import ChordDamage
from model_builders.opensees.state import State
from model_builders.sections.section import Section
from regulation.linear import RotationRules
from regulation.storey_rules import Group
from regulation.terms import LoadFactors, Zone
from regulation.units import Array, Indices, Texts


@dataclass(frozen=True, eq=False, kw_only=True)
class GreatestRatio(Figures):
    """EKO in whichever combination gives the greatest, which need not be the one that governs the zone."""

    ratio: Annotated[Array, Column("EKO_max")]


@dataclass(frozen=True, eq=False, kw_only=True)
class _StrongColumns(Figures):
    is_strong: Annotated[Array, Column("strong_column")]


@dataclass(frozen=True, eq=False, kw_only=True)
class _CapacityShear(Figures):
    """Where V_e comes from."""

    clear_length: Annotated[Array, Column("clear_length_m")]
    source: Annotated[Texts, Column("Ve_source")]
    elastic: Annotated[Mapping[str, Array], Column("V_elastic_{}_kN")]
    capacity: Annotated[Mapping[str, Array], Column("V_capacity_{}_kN")]
    start_moment: Annotated[Mapping[str, Array], Column("Mp_start_{}_kNm")]
    end_moment: Annotated[Mapping[str, Array], Column("Mp_end_{}_kNm")]


@dataclass(frozen=True, eq=False, kw_only=True)
class _BeamGravity(Figures):
    simple_shear: Annotated[Array, Column("Vdy_kN")]
    static_moment: Annotated[Array, Column("M0_kNm")]
    static_capacity: Annotated[Array, Column("M0_capacity_kNm")]


@dataclass(frozen=True, eq=False, kw_only=True)
class _VerticalFigures(Figures):
    gravity_axial: Annotated[Array, Column("N_D_kN")]
    seismic_axial: Annotated[Array, Column("N_E_kN")]
    column_to_beam: Annotated[Mapping[str, Array], Column("column_to_beam_{}")]
    base_moment_ratio: Annotated[Mapping[str, Array] | None, Column("base_moment_ratio_{}")]


def linear_checks(
    layout: Layout, elastic: Elastic, factors: LoadFactors, combinations: Sequence[Combination], shears: Array
) -> Checks:
    """Each end takes the worst combination. `shears` are those of gravity and the main earthquake alone, in kN."""
    frame, direction = layout.frame, combinations[0].direction
    loaded = [_Loaded(layout, elastic, factors, combination) for combination in combinations]
    checks = worst_of(join([one.checks() for one in loaded]))
    if ratios := [one.method.ratio for one in loaded if isinstance(one.method, ChordDamage)]:
        greatest = np.fmax.reduce(ratios)[checks.part, checks.station // 2]
        checks = checks.with_figures(GreatestRatio(ratio=greatest), where=~checks.of(Group.JOINTS))
    # A column is strong only if it is so in every combination.
    verticals = checks.of(Group.VERTICALS)
    strong = np.all([one.verticals.strong for one in loaded], axis=0)[checks.part] & verticals
    checks = replace(checks, strong_column=strong).with_figures(
        _StrongColumns(is_strong=strong.astype(float)), verticals
    )
    checks = along(frame, direction, checks, carried_shears(frame, direction, shears))
    gravity = loaded[0].demand.gravity
    moment = gravity.moment.copy()
    moment[layout.is_beam, 1, 1] = elastic.span_moments[layout.is_beam]
    gravity = replace(gravity, moment=moment, rotation=np.zeros_like(moment))
    states = [replace(one.demand.state, axial=one.combination.total.axial) for one in loaded]
    return with_retrofit(frame, direction, checks, gravity, states, linear=True)


class _Loaded:
    """The members under one combination."""

    def __init__(self, layout: Layout, elastic: Elastic, factors: LoadFactors, combination: Combination) -> None:
        self.layout, self.combination, rules = layout, combination, layout.frame.edition.linear.damage
        self.beams: BeamShears = beam_shears(layout, combination)
        self.method: DamageMethod = (
            ChordDamage(layout, rules, combination)
            if isinstance(rules, RotationRules)
            else RatioDamage(layout, rules, combination, self.beams)
        )
        self.verticals: VerticalShears = vertical_shears(layout, combination, self.method.strengths)
        shear = np.repeat(self.verticals.acting[:, None], 2, axis=1)
        shear[layout.is_beam] = self.beams.acting[layout.is_beam, :, None] * (0, 1)
        gravity = combination.gravity
        # The end with the less compression has the less shear strength.
        state = _as_state(combination.total, self.method.axial.min(axis=1), shear)
        self.demand = Demand(combination.name, state, _as_state(gravity, gravity.axial, gravity.shear), factors)
        self.static_moment, self.static_capacity = _beams_under_gravity(layout, elastic)

    def checks(self) -> Checks:
        frame, combination = self.layout.frame, self.combination
        parts = [self._section_checks(*group) for group in self.layout.end_groups]
        if frame.building.analysis.check_joints:
            joints = self.layout.joints.checks(combination.direction, combination.name)
            parts.append(replace(joints, clause=np.full(len(joints), frame.edition.linear.clause("joint"))))
        return join(parts)

    def _section_checks(self, section: Section, members: Indices, at: Indices) -> Checks:
        frame = self.layout.frame
        first = frame.members[members[0]]

        def bending(shear: ShearCheck) -> Damage:
            ends = Ends(section, first.bending_axes, members, at, shear.ratios)
            damage = self.method.at(ends)
            falls = self.static_moment[members] > self.static_capacity[members]
            own = self._beam_figures(ends) if first.is_beam else self._vertical_figures(ends, shear.axis)
            return replace(
                damage,
                zone=np.where(falls, Zone.COLLAPSE, damage.zone),
                clause=np.where(falls, frame.edition.clauses.gravity, damage.clause),
                figures=(*damage.figures, *own),
            )

        places = Places.under(self.demand, members, 2 * at)
        return section_checks(frame, section, places, bending, self.combination.name, self.method.axial[members, at])

    def _beam_figures(self, ends: Ends) -> tuple[Figures, Figures]:
        beams, members, clause = self.beams, ends.members, self.layout.frame.edition.linear.clause
        elastic = ends.of(self.combination.total.shear)[:, 1]
        shear = _CapacityShear(
            clear_length=self.layout.clear_lengths[members].min(axis=1),
            source=np.where(ends.of(beams.acting) == elastic, clause("elastic shear"), clause("beam shear")),
            elastic={"y": elastic},
            capacity={"y": ends.of(beams.capacity)},
            start_moment={"y": beams.moments[members, 0]},
            end_moment={"y": beams.moments[members, 1]},
        )
        return shear, _BeamGravity(
            simple_shear=ends.of(beams.simple),
            static_moment=self.static_moment[members],
            static_capacity=self.static_capacity[members],
        )

    def _vertical_figures(self, ends: Ends, shear_axis: Texts) -> tuple[Figures, Figures]:
        shears, members, combination = self.verticals, ends.members, self.combination
        clause, elastic = self.layout.frame.edition.linear.clause, combination.total.shear[members, 0]
        axis = np.where(shear_axis == "resultant", np.abs(elastic).argmax(axis=1), shear_axis == "y")
        source = np.where(np.isfinite(self.layout.slenderness[members]), clause("wall shear"), clause("column shear"))
        source = np.where(shears.acting[members] == elastic, clause("elastic shear"), source)
        shear = _CapacityShear(
            clear_length=self.layout.clear_lengths[members].min(axis=1),
            source=source[np.arange(len(members)), axis],
            elastic=by_axis(elastic),
            capacity=by_axis(shears.capacity[members]),
            start_moment=by_axis(shears.moments[members, 0]),
            end_moment=by_axis(shears.moments[members, 1]),
        )
        return shear, _VerticalFigures(
            gravity_axial=combination.gravity.axial[members],
            seismic_axial=combination.earthquake.axial[members],
            column_to_beam=ends.by_axis(shears.column_to_beam),
            base_moment_ratio=by_axis(shears.base_ratio[members]) if ends.section.is_wall else None,
        )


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
