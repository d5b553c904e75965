"""Shear in the beam-column joints (15.5.2.5; 7.5.2.6 and 7.6.11.2 of 2007). The earthquake's size has no part in it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from assessment.checks.column_ends import ColumnEnds
from assessment.checks.demands import Direction
from assessment.checks.rows import Rows
from model_builders.frame.frame import Frame
from model_builders.frame.uprights import Upright
from model_builders.sections.alignment import ALONG
from regulation import joints as geometry
from regulation.terms import Zone
from regulation.units import MPA, Array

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


class Joints:
    """The joints on top of a frame's columns. The columns' capacities are read at the forces `axial`, in kN."""

    def __init__(self, frame: Frame, axial: Array) -> None:
        self.frame, self.axial = frame, axial
        self._rows: dict[Direction, Rows] = {}

    @cached_property
    def _ends(self) -> ColumnEnds:
        return ColumnEnds(self.frame, self.axial)

    @cached_property
    def sides(self) -> tuple[JointSide, ...]:
        """Each joint along each axis on which it has a beam, but not in the plane of a wall that touches it."""
        free = (column for column in self._ends.columns if not self.frame.joints[self._ends.joint(column, 1)].fixed)
        return tuple(side for column in free for side in self._sides(column))

    def rows(self, direction: Direction) -> Rows:
        """A row for each joint that resists the earthquake, along the axis that governs."""
        if direction not in self._rows:
            sway, worst = direction.sign * np.eye(2)[direction.axis], dict[Upright, dict[str, object]]()
            found = [
                (side.column, *self._row(side, 1 if facing > 0 else -1))
                for side in self.sides
                if abs(facing := float(side.column.axes[side.axis] @ sway)) >= ALONG
            ]
            for column, _, row in sorted(found, key=lambda one: one[1]):
                worst[column] = row
            rows = [worst[one] | {"_joint": number} for number, one in enumerate(self._ends.columns) if one in worst]
            self._rows[direction] = {name: np.array([row[name] for row in rows]) for name in rows[0]} if rows else {}
        return self._rows[direction]

    def _sides(self, column: Upright) -> Iterator[JointSide]:
        section, arms, walls = column.sections[1], self._ends.arms(column, 1), self._ends.walls(column)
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

    def _row(self, side: JointSide, sign: int) -> tuple[float, dict[str, object]]:
        """The ratio of shear to strength, and the row, for sway towards this side of the column's axis."""
        frame, edition, column = self.frame, self.frame.edition, side.column
        knowledge = edition.classes.knowledge_factor(frame.building.knowledge, frame.building.use)
        sway, above, section = sign * column.axes[side.axis], self._ends.across(column, 1), column.sections[1]
        relief = min(self._ends.capacity_shear(one, sway) for one in (column, above)) if above else 0.0
        strength, bars = section.concrete_strength, side.bar_forces[sign < 0]
        acting = edition.shear.joint_shear(bars, relief)
        resisting = edition.shear.joint_strength(side.width, side.depth, strength, side.confined)
        resisting *= knowledge * section.reduction
        ratio = acting / max(resisting, 1e-6)
        return ratio, {
            "_member": column.member,
            "_name": column.name,
            "_station": 2,
            "_zone": int(Zone.LIMITED),
            "kind": "joint",
            "end": frame.members[column.member].end_names[1],
            "brittle": ratio > 1,
            "failure": "joint shear" if ratio > 1 else "",
            "clause": edition.clauses.joint,
            "knowledge_factor": knowledge,
            "fc_MPa": strength / MPA,
            "shear_axis": "xy"[side.axis],
            "shear_place": "confined joint" if side.confined else "unconfined joint",
            "Ve_kN": acting,
            "Vr_kN": resisting,
            "shear_utilisation": ratio,
            "bw_m": side.width,
            "d_m": side.depth,
            "beam_bar_force_kN": bars,
            "Vcol_kN": relief,
            **({"Vr_factor": section.reduction} if frame.is_retrofitted else {}),
        }
