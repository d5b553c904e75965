"""Damage from the ratio r of the earthquake's moment to the residual capacity (7.5.2, annex 7A), and from drift."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from typing import Annotated

import numpy as np

from assessment.checks.figures import GREATEST_RATIO, Column, Figures, Words, by_limit
from assessment.checks.flexure import Damage
from assessment.checks.planes import resisting_axes
from assessment.methods.linear.capacity_shear import BeamShears
from assessment.methods.linear.combination import Combination, Ends, ratio_on_ellipse
from assessment.methods.linear.layout import NONE, Layout, in_sense
from model_builders.sections.walls import JoinedWall
from regulation.linear import SQUAT_WALL_RATIO, RatioRules
from regulation.retrofit import CONFINED_STRAIN
from regulation.units import Array, Flags, Texts

_HALVINGS = 26


@dataclass(frozen=True, eq=False, kw_only=True)
class RatioFigures(Figures):
    """The ratio r against its limits, and the moments behind it."""

    ratio: Annotated[Array, Column("r")]
    gravity_moment: Annotated[Mapping[str, Array], Column("M_D_{}_kNm")]
    seismic_moment: Annotated[Mapping[str, Array], Column("M_E_{}_kNm")]
    capacity: Annotated[Mapping[str, Array], Column("M_K_{}_kNm")]
    uniaxial_capacity: Annotated[Mapping[str, Array], Column("Mr_{}_kNm")]
    confinement: Annotated[Texts, Column("confinement")]
    confinement_fault: Annotated[Texts, Column("confinement_fault")]
    shear_ratio: Annotated[Array, Column("shear_ratio")]
    limits: Annotated[Mapping[str, Array], Column("r_limit_{}")]


@dataclass(frozen=True, eq=False, kw_only=True)
class WallRatios(Figures):
    """A wall's ratio in bending and, where it is squat, the shear that gives its r."""

    bending_ratio: Annotated[Array, Column("r_bending")]
    slenderness: Annotated[Array, Column("Hw_over_lw")]
    squat_shear: Annotated[Array, Column("squat_V_E_kN")]
    squat_strength: Annotated[Array, Column("squat_Vr_kN")]


@dataclass(frozen=True, eq=False, kw_only=True)
class _BeamBars(Figures):
    tension: Annotated[Array, Column("rho")]
    compression: Annotated[Array, Column("rho_prime")]
    balanced: Annotated[float, Column("rho_b")]


@dataclass(frozen=True, eq=False, kw_only=True)
class _ColumnLoad(Figures):
    axial_ratio: Annotated[Array, Column("axial_ratio")]


@dataclass(frozen=True, eq=False, kw_only=True)
class _AxialAndDrift(Figures):
    axial: Annotated[Array, Column("N_K_kN")]
    axial_bound: Annotated[Array, Column("N_K_bound_kN")]
    drift: Annotated[Array, Column("drift_ratio")]
    limits: Annotated[Mapping[str, float], Column("drift_limit_{}")]


@dataclass(frozen=True, eq=False)
class _Limited:
    """The ratios of one kind of member, and their limits (ends, 3)."""

    ratio: Array
    limits: Array
    clause: Words
    figures: Figures


class RatioDamage:
    """The ratios r of one combination. Arrays are (members, ends), and moments have the axes too."""

    def __init__(self, layout: Layout, rules: RatioRules, combination: Combination, beams: BeamShears) -> None:
        self.layout, self.rules, self.combination = layout, rules, combination
        gravity, earthquake = combination.gravity, combination.earthquake
        self.bound = _axial_bound(layout, combination, beams)[:, None]
        reach = self._reach(earthquake.moment)
        plane = resisting_axes(layout.frame, combination.direction.axis)[:, None]
        is_plane = np.abs(earthquake.moment * ~plane).max() < 1e-6
        self.plane_ratio = _ratio(reach if is_plane else self._reach(earthquake.moment * plane))
        self.capacity_axial = self._axial_at(reach)
        # Short of the surface there is no point K (7A.2), and the member has the force that acts on it.
        self.axial = self._axial_at(np.minimum(reach, 1.0))
        self.strengths = layout.strengths(self.axial)
        self.ratio = _ratio(reach)
        self.capacity = gravity.moment + reach[..., None] * earthquake.moment
        self.uniaxial = in_sense(layout.strengths(self.capacity_axial), self.capacity)

        on = layout.is_beam
        dead, moment = gravity.moment[on, :, 1], earthquake.moment[on, :, 1]
        sense = np.where(np.where(np.abs(moment) > 1e-6, moment, dead) >= 0, 1.0, -1.0)
        self.uniaxial[on, :, 1] = in_sense(layout.beam_strengths[on, ::2], sense)
        self.capacity[on, :, 1] = sense * layout.knowledge * self.uniaxial[on, :, 1]
        residual = sense * (self.capacity[on, :, 1] - dead)
        ratio = np.minimum(np.abs(moment) / np.maximum(residual, 1e-9), GREATEST_RATIO)
        self.ratio[on] = np.where(residual > 0, ratio, GREATEST_RATIO)

    def _axial_at(self, share: Array) -> Array:
        change = share * self.combination.earthquake.axial[:, None]
        bounded = np.clip(change, np.minimum(self.bound, 0), np.maximum(self.bound, 0))
        return self.combination.gravity.axial[:, None] + np.where(np.isnan(self.bound), change, bounded)

    def _outside(self, share: Array, seismic: Array) -> Flags:
        layout, axial = self.layout, self._axial_at(share)
        moments = self.combination.gravity.moment + share[..., None] * seismic
        bent = ratio_on_ellipse(moments, layout.knowledge * in_sense(layout.strengths(axial), moments)) > 1
        tension, compression = layout.axial_strengths
        return bent | (axial > layout.knowledge * compression) | (axial < -layout.knowledge * tension)

    def _reach(self, seismic: Array) -> Array:
        """1/r: the share of the earthquake, with these moments, that leads from the point D to the surface (7A.1)."""
        low, high = (np.full(self.layout.fixed.shape, end) for end in (1 / GREATEST_RATIO, GREATEST_RATIO))
        for _ in range(_HALVINGS):
            middle = np.sqrt(low * high)
            outside = self._outside(middle, seismic)
            low, high = np.where(outside, low, middle), np.where(outside, middle, high)
        return np.where(self._outside(np.zeros_like(low), seismic), 0.0, low)

    def at(self, ends: Ends) -> Damage:
        """The zones by r (7.5.2.5) or, in a column or wall whose drift gives a worse one, by that (7.5.3)."""
        frame, combination = self.layout.frame, self.combination
        first, faults = frame.members[ends.members[0]], self._confinement_faults(ends)
        limited_by_kind = self._beam if first.is_beam else self._column if first.kind == "column" else self._wall
        found = limited_by_kind(ends, faults == "")
        figures = RatioFigures(
            ratio=found.ratio,
            gravity_moment=ends.by_axis(combination.gravity.moment),
            seismic_moment=ends.by_axis(combination.earthquake.moment),
            capacity=ends.by_axis(self.capacity),
            uniaxial_capacity=ends.by_axis(self.uniaxial),
            confinement=np.where(faults == "", "confined", "unconfined"),
            confinement_fault=faults,
            shear_ratio=ends.shear_ratio.max(axis=1),
            limits=by_limit(frame.edition.limits.DAMAGE_LIMITS, found.limits),
        )
        in_plane = np.minimum(found.ratio, ends.of(self.plane_ratio)) if first.kind == "column" else found.ratio
        damage = Damage(
            zone=(found.ratio[:, None] > found.limits).sum(axis=1),
            plane_zone=(in_plane[:, None] > found.limits).sum(axis=1),
            utilisation=found.ratio / found.limits[:, -1],
            clause=found.clause,
            figures=(figures, found.figures),
        )
        return damage if first.is_beam else self._with_drift(ends, damage)

    def _beam(self, ends: Ends, confined: Flags) -> _Limited:
        section, web = ends.section, ends.section.end_webs[1]
        top, bottom = (float(group.areas.sum()) / (web.width * web.depth) for group in section.bars[:2])
        sagging = ends.of(self.capacity)[:, 1] > 0
        tension, compression = np.where(sagging, bottom, top), np.where(sagging, top, bottom)
        balanced = self.rules.balanced_ratio(section.concrete_strength, section.steel.yield_strength)
        limits = self.rules.beam_limits((tension - compression) / balanced, confined, ends.shear_ratio.max(axis=1))
        figures = _BeamBars(tension=tension, compression=compression, balanced=balanced)
        return _Limited(ends.of(self.ratio), limits, self.rules.clause("beam"), figures)

    def _column(self, ends: Ends, confined: Flags) -> _Limited:
        axial_ratio = ends.of(self.capacity_axial) / _concrete_force(ends)
        limits = self.rules.column_limits(axial_ratio, confined, ends.shear_ratio.max(axis=1))
        return _Limited(ends.of(self.ratio), limits, self.rules.clause("column"), _ColumnLoad(axial_ratio=axial_ratio))

    def _wall(self, ends: Ends, confined: Flags) -> _Limited:
        """A squat wall that the earthquake runs along has its ratio in shear (7.5.2.4)."""
        layout, frame, members = self.layout, self.layout.frame, ends.members
        main = np.abs(frame.plan_axes[members, :, self.combination.direction.axis]).argmax(axis=1)
        slenderness, axial = layout.slenderness[members, main], ends.of(self.axial)
        squat, strengths = slenderness <= SQUAT_WALL_RATIO, []
        for web in ends.section.end_webs:
            concrete, ties, cap = frame.edition.shear.shear_strength(web, axial, np.ones_like(axial))
            strengths.append(layout.knowledge * web.strength(concrete, ties, cap))
        acting, strength = np.abs(self.combination.earthquake.shear[members, 0, main]), np.choose(main, strengths)
        figures = WallRatios(
            bending_ratio=ends.of(self.ratio),
            slenderness=np.where(np.isfinite(slenderness), slenderness, np.nan),
            squat_shear=np.where(squat, acting, np.nan),
            squat_strength=np.where(squat, strength, np.nan),
        )
        ratio = np.where(squat, acting / np.maximum(strength, 1e-6), figures.bending_ratio)
        clause = np.where(squat, self.rules.clause("squat wall"), self.rules.clause("wall"))
        return _Limited(ratio, self.rules.wall_limits(confined, slenderness), clause, figures)

    def _with_drift(self, ends: Ends, damage: Damage) -> Damage:
        layout, frame, members, combination = self.layout, self.layout.frame, ends.members, self.combination
        main = np.abs(frame.plan_axes[members, :, combination.direction.axis]).argmax(axis=1)
        heights = layout.drift_heights[members, main]
        drift = np.abs(combination.total.drift[members, combination.direction.axis]) / heights
        allowed = layout.knowledge * np.array(self.rules.drift_limits)
        zone = (drift[:, None] > allowed).sum(axis=1)
        figures = _AxialAndDrift(
            axial=ends.of(self.capacity_axial),
            axial_bound=combination.gravity.axial[members] + self.bound[members, 0],
            drift=drift,
            limits=dict(zip(frame.edition.limits.DAMAGE_LIMITS, allowed.tolist(), strict=True)),
        )
        return Damage(
            zone=np.maximum(damage.zone, zone),
            plane_zone=np.maximum(damage.plane_zone, zone),
            utilisation=np.maximum(damage.utilisation, drift / allowed[-1]),
            clause=np.where(zone > damage.zone, self.rules.clause("drift"), damage.clause),
            figures=(*damage.figures, figures),
        )

    def _confinement_faults(self, ends: Ends) -> Texts:
        layout, frame, members = self.layout, self.layout.frame, ends.members
        section, first = ends.section, frame.members[members[0]]
        if section.wrapped_strain > CONFINED_STRAIN:
            return np.full(len(members), "")
        legs = section.legs if isinstance(section, JoinedWall) else ()
        if section.confinement is None or any(not leg.given.ends for leg in legs):
            return np.full(len(members), "no confined end zones")
        cores = section.confinements if section.legged else (section.confinement,)

        def fault(axial_ratio: float, critical: bool) -> str:
            """The first rule that the ties miss, in either leg of an L or a T."""
            check = partial(self.rules.confinement_fault, first.kind)
            return next(
                filter(None, (check(core, section.nominal_strength, axial_ratio, critical) for core in cores)), ""
            )

        if first.is_beam:
            return np.full(len(members), fault(0.0, False))
        ratios = np.maximum(ends.of(self.axial), self.combination.gravity.axial[members]) / _concrete_force(ends)
        # A storey that begins within the critical height is held to its rules throughout.
        rises = [frame.members[m].start[2] - frame.members[layout.wall_bases[m]].start[2] for m in members]
        critical = rises < self.rules.critical_height(layout.wall_heights[members], float(ends.section.depths.max()))
        return np.array(list(map(fault, ratios.tolist(), critical.tolist())))


def _ratio(reach: Array) -> Array:
    return np.where(reach > 0, 1 / np.maximum(reach, 1 / GREATEST_RATIO), GREATEST_RATIO)


def _concrete_force(ends: Ends) -> float:
    return ends.section.outline.area * ends.section.concrete_strength


def _axial_bound(layout: Layout, combination: Combination, beams: BeamShears) -> Array:
    """The change of axial force that the beams' V_e can bring down each column or wall (7A.3).

    NaN where the beams above are not its only source: under a strut, or where two members share a joint's load.
    """
    frame = layout.frame
    delivered = (beams.acting - combination.gravity.shear[..., 1]) * (-1, 1)
    braced = {joint for infill in frame.infills if infill.strut for one in infill.diagonals for joint in one.joints}
    bound = np.full(len(frame.members), np.nan)
    for member in sorted(np.flatnonzero(~layout.is_beam), key=lambda index: -frame.members[index].end[2]):
        joint, above = frame.members[member].joints[1], layout.across[member, 1]
        if joint not in braced and len(layout.verticals_at[joint]) == 1 + (above != NONE):
            here = sum(delivered[beam] for beam in layout.beams_at[joint])
            bound[member] = here + (0.0 if above == NONE else bound[above])
    return bound
