"""Shear in the beam-column joints (15.5.2.5; 7.5.2.6 and 7.6.11.2 of 2007). The earthquake's size has no part in it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Annotated

import numpy as np

from assessment.checks.checks import NO_CHECKS, Brittleness, Checks, checks_at, first_failure
from assessment.checks.column_ends import ColumnEnds
from assessment.checks.concrete import knowledge_factor
from assessment.checks.demands import Direction
from assessment.checks.figures import Column, Figures
from assessment.checks.locations import joints_on
from model_builders.frame.frame import Frame
from model_builders.frame.uprights import Upright
from model_builders.sections.alignment import ALONG
from regulation import joints as geometry
from regulation.units import MPA, Array, Texts

_ON_FACE = 0.7  # the least cosine at which a beam or a wall meets a face
_IN_PLANE = 0.9  # the least cosine at which a wall lies along an axis of its column


@dataclass(frozen=True)
class JointSide:
    """A joint as it resists shear along one axis of the column below it."""

    column: Upright
    axis: int
    bar_forces: tuple[float, float]  # fy·(As1 + As2), for sway towards + and - of that axis
    width: float
    depth: float
    confined: bool


@dataclass(frozen=True)
class _JointShear:
    """One side of a joint under sway one way, in kN."""

    side: JointSide
    bar_force: float
    column_shear: float
    acting: float
    strength: float

    @property
    def ratio(self) -> float:
        return self.acting / max(self.strength, 1e-6)


@dataclass(frozen=True, eq=False, kw_only=True)
class JointFigures(Figures):
    """The shear of beam-column joints against their strength."""

    knowledge: Annotated[float, Column("knowledge_factor")]
    concrete_strength: Annotated[Array, Column("fc_MPa")]
    axis: Annotated[Texts, Column("shear_axis")]
    confinement: Annotated[Texts, Column("shear_place")]
    acting: Annotated[Array, Column("Ve_kN")]
    strength: Annotated[Array, Column("Vr_kN")]
    utilisation: Annotated[Array, Column("shear_utilisation")]
    width: Annotated[Array, Column("bw_m")]
    depth: Annotated[Array, Column("d_m")]
    bar_force: Annotated[Array, Column("beam_bar_force_kN")]
    column_shear: Annotated[Array, Column("Vcol_kN")]
    reduction: Annotated[Array | None, Column("Vr_factor")]


class Joints:
    """The joints on top of a frame's columns. The columns' capacities are read at the forces `axial`, in kN."""

    def __init__(self, frame: Frame, axial: Array) -> None:
        self.frame, self.axial = frame, axial
        self._checks: dict[Direction, Checks] = {}

    @cached_property
    def ends(self) -> ColumnEnds:
        """What meets each end of each column."""
        return ColumnEnds(self.frame, self.axial)

    @cached_property
    def sides(self) -> tuple[JointSide, ...]:
        """Each joint along each axis on which it has a beam, but not in the plane of a wall that touches it."""
        free = (column for column in self.ends.columns if not self.frame.joints[self.ends.joint(column, 1)].fixed)
        return tuple(side for column in free for side in self._sides(column))

    def checks(self, direction: Direction, combination: str) -> Checks:
        """A check of each joint that resists the earthquake, along the axis that governs."""
        if direction not in self._checks:
            self._checks[direction] = self._checks_of(self._governing(direction))
        checks = self._checks[direction]
        return replace(checks, combination=np.full(len(checks), combination))

    def _governing(self, direction: Direction) -> dict[int, _JointShear]:
        """By the number of its column."""
        sway, found = direction.sign * np.eye(2)[direction.axis], []
        for side in self.sides:
            if abs(facing := float(side.column.axes[side.axis] @ sway)) >= ALONG:
                found.append(self._shear(side, 1 if facing > 0 else -1))
        worst = {one.side.column: one for one in sorted(found, key=lambda one: one.ratio)}
        return {number: worst[column] for number, column in enumerate(self.ends.columns) if column in worst}

    def _checks_of(self, governing: dict[int, _JointShear]) -> Checks:
        if not governing:
            return NO_CHECKS
        frame, shears = self.frame, list(governing.values())
        sides = [one.side for one in shears]
        sections = [side.column.sections[1] for side in sides]
        figures = JointFigures(
            knowledge=knowledge_factor(frame),
            concrete_strength=np.array([section.concrete_strength for section in sections]) / MPA,
            axis=np.array(["xy"[side.axis] for side in sides]),
            confinement=np.where([side.confined for side in sides], "confined joint", "unconfined joint"),
            acting=np.array([one.acting for one in shears]),
            strength=np.array([one.strength for one in shears]),
            utilisation=np.array([one.ratio for one in shears]),
            width=np.array([side.width for side in sides]),
            depth=np.array([side.depth for side in sides]),
            bar_force=np.array([one.bar_force for one in shears]),
            column_shear=np.array([one.column_shear for one in shears]),
            reduction=np.array([section.reduction for section in sections]) if frame.is_retrofitted else None,
        )
        # A new wall has a joint on each column that it has taken in, under that column's name.
        tops = joints_on(frame, np.array([side.column.member for side in sides]))
        centres = np.column_stack([[side.column.centre for side in sides], tops.position[:, 2]])
        tops = replace(
            tops,
            joint=1 + np.fromiter(governing, np.intp),
            name=np.array([side.column.name for side in sides]),
            position=centres,
        )
        failure = first_failure({Brittleness.JOINT_SHEAR: figures.utilisation > 1})
        clause = frame.edition.clauses.joint
        return checks_at(tops, [figures], clause=clause, failure=failure, shear_utilisation=figures.utilisation)

    def _sides(self, column: Upright) -> Iterator[JointSide]:
        section, arms, walls = column.sections[1], self.ends.arms(column, 1), self.ends.walls(column)
        depths, widths = section.depths, [web.width for web in (section.bare or section).end_webs]
        if section.is_circular:  # it is taken as the square of the same area
            depths = np.full(2, np.sqrt(section.outline.area))
            widths = depths.tolist()
        faces = []
        for axis in (0, 1):
            in_plane = [wall for wall in walls if abs(wall.direction @ column.axes[axis]) > _ON_FACE]
            reaches = [(np.array(wall.line.coords) - column.centre) @ column.axes[axis] for wall in in_plane]
            for sign in (1, -1):
                beam = max((arm.width for arm in arms if sign * arm.outward[axis] > _ON_FACE), default=0.0)
                is_walled = any((sign * reach).max() > depths[axis] for reach in reaches)
                faces.append(1.0 if is_walled else beam / depths[1 - axis])
        for axis in (0, 1):
            along = [arm for arm in arms if abs(arm.outward[axis]) > ALONG]
            if not along or any(abs(wall.direction @ column.axes[axis]) > _IN_PLANE for wall in walls):
                continue
            # Sway towards a beam makes it sag at this end, which pulls its bottom bars; the beam behind hogs.
            towards, away = (
                sum(abs(a.outward[axis]) * a.section.bars[int(sign * a.outward[axis] > 0)].yield_force for a in along)
                for sign in (1, -1)
            )
            width = min(geometry.effective_width(widths[axis], depths[axis], a.width, a.eccentricity) for a in along)
            yield JointSide(column, axis, (towards, away), width, depths[axis], geometry.is_confined(faces))

    def _shear(self, side: JointSide, sign: int) -> _JointShear:
        """For sway towards this side of the column's axis."""
        rules, column, bars = self.frame.edition.shear, side.column, side.bar_forces[sign < 0]
        sway, above, section = sign * column.axes[side.axis], self.ends.across(column, 1), column.sections[1]
        relief = min(self.ends.capacity_shear(one, sway) for one in (column, above)) if above else 0.0
        strength = rules.joint_strength(side.width, side.depth, section.concrete_strength, side.confined)
        strength *= knowledge_factor(self.frame) * section.reduction
        return _JointShear(side, bars, relief, rules.joint_shear(bars, relief), strength)
