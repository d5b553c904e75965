"""Shear in the beam-column joints (15.5.2.5)."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from assessment.checks.rows import Rows
from model_builders.frame.frame import Frame, Member
from model_builders.sections.section import Section
from regulation import joints as geometry
from regulation.terms import Zone
from regulation.units import MPA, Array


@dataclass(frozen=True)
class JointSide:
    """A joint as it resists shear along one axis of the column below it."""

    below: int
    above: int | None
    axis: int
    bar_forces: tuple[float, float]  # fy·(As1 + As2), for sway towards + and - of that axis
    width: float
    depth: float
    confined: bool


@dataclass(frozen=True)
class _Arm:
    section: Section
    outward: Array  # in the column's axes
    eccentricity: float

    @property
    def width(self) -> float:
        return self.section.end_webs[1].width


@lru_cache(maxsize=8)
def joint_sides(frame: Frame) -> tuple[JointSide, ...]:
    """Every joint on top of a column, along each axis on which it has a beam. A joint in a wall is not one."""
    beams: dict[int, list[tuple[Member, int]]] = {}
    above: dict[int, int] = {}
    for index, member in enumerate(frame.members):
        for end, joint in enumerate(member.joints if member.is_beam else ()):
            if not member.pinned[end]:
                beams.setdefault(joint, []).append((member, end))
        if not member.is_beam:
            above[member.joints[0]] = index
    in_walls = {member.joints[1] for member in frame.members if member.kind == "wall"}
    sides = []
    for index, column in enumerate(frame.members):
        joint = column.joints[1]
        if column.kind == "column" and joint not in in_walls and not frame.joints[joint].fixed:
            arms = [_arm(column, frame.plan_axes[index], beam, end) for beam, end in beams.get(joint, [])]
            sides += _sides(index, above.get(joint), column.sections[2], arms)
    return tuple(sides)


def _arm(column: Member, axes: Array, beam: Member, end: int) -> _Arm:
    x, y = np.subtract((beam.start, beam.end)[end][:2], column.end[:2])
    return _Arm(beam.sections[2 * end], axes @ beam.heading * (1 - 2 * end), x * beam.heading[1] - y * beam.heading[0])


def _sides(below: int, above: int | None, column: Section, arms: list[_Arm]) -> list[JointSide]:
    # A circular column is taken as the square of the same area.
    depths = np.full(2, np.sqrt(column.outline.area)) if column.is_circular else column.depths
    faces = [
        max((arm.width for arm in arms if sign * arm.outward[axis] > 0.7), default=0.0) / depths[1 - axis]
        for axis in (0, 1)
        for sign in (1, -1)
    ]
    sides = []
    for axis in (0, 1):
        along = [arm for arm in arms if abs(arm.outward[axis]) > 0.38]
        if not along:
            continue
        # Sway towards a beam makes it sag at this end, which pulls its bottom bars; the beam behind hogs.
        towards, away = (
            sum(abs(a.outward[axis]) * a.section.bars[int(sign * a.outward[axis] > 0)].yield_force for a in along)
            for sign in (1, -1)
        )
        width = min(geometry.effective_width(depths[1 - axis], depths[axis], a.width, a.eccentricity) for a in along)
        sides.append(JointSide(below, above, axis, (towards, away), width, depths[axis], geometry.is_confined(faces)))
    return sides


def joint_rows(frame: Frame, sway: Array, column_shears: Array, knowledge: float) -> Rows:
    """A row for each joint that resists sway along the plan vector `sway`. `column_shears` are (members, 2 axes)."""
    edition, worst = frame.edition, dict[int, dict[str, object]]()
    ratios: dict[int, float] = {}
    for side in joint_sides(frame):
        axis = frame.plan_axes[side.below, side.axis]
        if abs(facing := float(axis @ sway)) < 0.38:
            continue
        column = frame.members[side.below]
        over = 0.0 if side.above is None else column_shears[side.above] @ frame.plan_axes[side.above] @ axis
        relief = min(abs(float(column_shears[side.below, side.axis])), abs(float(over)))
        strength, bars = column.sections[2].concrete_strength, side.bar_forces[facing < 0]
        acting = edition.joint_shear(bars, relief)
        reduction = column.sections[2].reduction
        resisting = knowledge * reduction * edition.joint_strength(side.width, side.depth, strength, side.confined)
        ratio = acting / max(resisting, 1e-6)
        if ratio > ratios.get(side.below, -np.inf):
            ratios[side.below] = ratio
            worst[side.below] = {
                "_member": side.below,
                "_station": 2,
                "_zone": int(Zone.LIMITED),
                "kind": "joint",
                "end": "top",
                "brittle": ratio > 1,
                "failure": "joint shear" if ratio > 1 else "",
                "clause": edition.clauses["joint"],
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
                **({"Vr_factor": reduction} if frame.is_retrofitted else {}),
            }
    found = list(worst.values())
    return {name: np.array([row[name] for row in found]) for name in found[0]} if found else {}
