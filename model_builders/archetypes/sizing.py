"""The design loop: analyse, reinforce, enlarge whatever does not work, and go round again."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from model_builders.archetypes.analysis import (
    CANTILEVER,
    EDGE,
    Frames,
    Sway,
    combined,
    overhang_loads,
    own_weight,
    sides,
)
from model_builders.archetypes.layout import Beam, Column, Crossing, Layout
from model_builders.archetypes.reinforcement import Reinforcer, Shear, area_of
from model_builders.description.faults import refusal
from model_builders.description.sections import BeamSection, ColumnSection, FaceBars
from regulation.historic import DesignForces
from regulation.historic import frame_design as design
from regulation.messages import Message
from regulation.units import MM, Array

M = TypeVar("M", Beam, Column)
_FIRST_BEAM = (design.LEAST_BEAM_WIDTH, 500)
_STEP, _LONGEST_SIDE = 50, 1500


@dataclass(frozen=True)
class Design:
    """The sections of an archetype by name, and the earthquake forces that they were designed for."""

    sections: dict[str, BeamSection | ColumnSection]
    forces: tuple[DesignForces, ...]  # along x and y


def design_members(layout: Layout) -> Design:
    """Design the members, from the least sizes up. Raises `InputError` if no sizes within reason will do."""
    sizes = {column.section: design.LEAST_COLUMN for column in layout.columns}
    sizes |= dict.fromkeys([*(beam.section for beam in layout.beams), CANTILEVER, EDGE], _FIRST_BEAM)
    above = {(column.storey - 1, column.at): column.section for column in layout.columns}
    while max(long for _, long in sizes.values()) <= _LONGEST_SIDE:
        trial = _Trial(layout, sizes)
        if not (small := trial.too_small()):
            return Design(dict(sorted(trial.sections.items())), tuple(sway.forces for sway in trial.sways))
        for name in small:
            short, long = sizes[name]
            # A side is at most twice the other in a column, and 2.4 times in a beam.
            stretches = long + _STEP <= short * (2 if name in trial.columns else 2.4)
            sizes[name] = (short, long + _STEP) if stretches else (short + _STEP, long)
        for column in reversed(layout.columns):
            own = sizes[column.section]
            upper = sizes[above.get((column.storey, column.at), column.section)]
            sizes[column.section] = max(own[0], upper[0]), max(own[1], upper[1])
    why = Message(
        "no frame with members of up to {size} mm carries these loads; expected shorter bays or less load",
        size=_LONGEST_SIDE,
    )
    raise refusal("archetype", why)


def _by_section(members: Iterable[M]) -> dict[str, list[M]]:
    groups = defaultdict(list)
    for member in members:
        groups[member.section].append(member)
    return dict(groups)


class _Trial:
    """One set of sizes. Each section is reinforced for the worst of the members that share it."""

    def __init__(self, layout: Layout, sizes: dict[str, tuple[int, int]]) -> None:
        self.layout = layout
        self.sizes = sizes
        self.archetype = layout.archetype
        self.frames = Frames(layout, sizes)
        self.steel = Reinforcer(layout.archetype)
        self.sways = self.frames.sway(0), self.frames.sway(1)
        self.beams, self.columns = _by_section(layout.beams), _by_section(layout.columns)
        self.sections: dict[str, BeamSection | ColumnSection] = {}
        self._capacity_design = self.archetype.rules.capacity_design
        self._at_joints: dict[tuple[int, Crossing, int], list[BeamSection]] = defaultdict(list)

    def too_small(self) -> list[str]:
        """The sections that must grow. Beams come first, as the columns must outlast them, and the drift last."""
        beams = {name: self._beam(group) for name, group in self.beams.items()} | self._overhang()
        if small := self._keep(beams.items()):
            return small
        for beam in self.layout.beams:
            if section := beams[beam.section]:
                for at in (beam.start, beam.end):
                    self._at_joints[beam.storey, at, beam.axis].append(section)
        if small := self._keep((name, self._column(group)) for name, group in self.columns.items()):
            return small
        drifts = np.maximum(*(sway.drifts for sway in self.sways))
        swaying = set(np.flatnonzero(drifts > design.DRIFT_LIMIT).tolist())
        return sorted({column.section for column in self.layout.columns if column.storey in swaying})

    def _keep(self, found: Iterable[tuple[str, BeamSection | ColumnSection | None]]) -> list[str]:
        sections = dict(found)
        self.sections |= {name: section for name, section in sections.items() if section}
        return [name for name, section in sections.items() if section is None]

    def _beam(self, group: list[Beam]) -> BeamSection | None:
        size, sway = self.sizes[group[0].section], self.sways[group[0].axis]
        ends = np.array([sway.beam_moments[beam] for beam in group])
        loads = np.array([[*self.frames.loads[beam], 0.0] for beam in group])
        spans = np.array([[beam.length] for beam in group])
        along = np.linspace(0, 1, 9)[:, None, None]
        hogging = combined(ends[:, 0] * (1 - along) + ends[:, 1] * along - loads * spans**2 * along * (1 - along) / 2)
        if (section := self.steel.beam(size, hogging.max(), -hogging.min(), cantilever=False)) is None:
            return None
        simple = loads * spans / 2
        tilt = (ends[:, 0] - ends[:, 1]) / spans
        shear = Shear(float(np.abs(combined(np.array([simple + tilt, simple - tilt]))).max()), *size)
        if self._capacity_design:  # Eq. 3.9 and 3.4.5.3
            clear = spans[:, 0] - design.LEAST_COLUMN[1] * MM
            seismic = design.HARDENING * sum(self._capacities(section)) / clear
            total = simple.sum(axis=1) + seismic
            shear = Shear(max(shear.force, total.max()), *size, 0.0, bool((seismic <= total / 2).all()))
        return self._tied(section, shear)

    def _overhang(self) -> dict[str, BeamSection | None]:
        """The cantilevers and the beam on their tips, under gravity. The first floor's are loaded most."""
        if (axis := self.archetype.overhang_axis) is None:
            return {}

        def factored(load: Array) -> float:
            return float(combined(np.append(load, 0.0)).max())

        layout = self.layout
        spans = self.archetype.bays[1 - axis]
        roots = [overhang_loads(layout, self.sizes, 0, line) for line in range(len(spans) + 1)]
        last = len(layout.lines[axis]) - 1
        own = own_weight(self.sizes[EDGE])
        edge = max(factored(layout.line_load(0, 1 - axis, bay, last) + own) * s / 2 for bay, s in enumerate(spans))
        simple = edge * max(spans) / 4
        demands = {
            CANTILEVER: (max(factored(m) for _, m in roots), 0.0, max(factored(v) for v, _ in roots)),
            EDGE: (simple, simple, 1.25 * edge),
        }
        found: dict[str, BeamSection | None] = {}
        for name, (hogging, sagging, shear) in demands.items():
            section = self.steel.beam(self.sizes[name], hogging, sagging, cantilever=name == CANTILEVER)
            found[name] = self._tied(section, Shear(shear, *self.sizes[name])) if section else None
        return found

    def _tied(self, section: BeamSection, shear: Shear) -> BeamSection | None:
        ties = self.steel.beam_ties(section, shear)
        return section.model_copy(update={"ties": ties}) if ties else None

    def _capacities(self, beam: BeamSection) -> list[float]:
        """The hogging and the sagging strength of a beam at a support, in kNm."""
        return [self.steel.beam_capacity((beam.b, beam.h), bars) for bars in beam.bars_at("start")]

    def _beams_moment(self, storey: int, at: Crossing, axis: int) -> float:
        """ΣM_r at a joint: one beam hogs, and any other sags."""
        beams = self._at_joints.get((storey, at, axis), [])
        return sum(self._capacities(beam)[number] for number, beam in enumerate(beams))

    def _column(self, group: list[Column]) -> ColumnSection | None:
        size = sides(group[0], self.sizes)
        if self._capacity_design and not all(self._joint_holds(column, size) for column in group):
            return None
        demands = [self._bending(group, size, axis, sway) for axis, sway in enumerate(self.sways)]
        if (section := self.steel.column(size, demands)) is None:
            return None
        assert isinstance(section.bars, FaceBars)
        shears = [self._shear(group, size, section.bars, axis, demands[axis][0]) for axis in (0, 1)]
        ties = self.steel.column_ties(size, section.bars, shears, max(axial.max() for axial, _ in demands))
        return section.model_copy(update={"ties": ties}) if ties else None

    def _joint_holds(self, column: Column, size: tuple[int, int]) -> bool:
        for axis in (0, 1):
            beams = self._at_joints.get((column.storey, column.at, axis), [])
            pull = self.steel.fyk * sum(area_of(beam.bars_at("start")[face]) for face, beam in enumerate(beams))
            if not design.joint_holds(pull, size[0] * size[1] * MM**2, self.steel.fcd):
                return False
        return True

    def _bending(self, group: list[Column], size: tuple[int, int], axis: int, sway: Sway) -> tuple[Array, Array]:
        """The axial force and the moment of each column in each combination."""
        axial = combined(np.array([sway.axial[column] for column in group]))
        moments = np.abs(combined(np.array([sway.column_moments[column] for column in group]))).max(axis=1)
        moments = np.maximum(moments, axial * (15 + 0.03 * size[axis]) * MM)  # the least eccentricity of TS 500
        if self._capacity_design:
            for number, column in enumerate(group):
                # Eq. 3.3, half to each column, but for the roof's joints (3.3.5.4b). The first combination is gravity.
                floors = (floor for floor in (column.storey - 1, column.storey) if floor < self.archetype.storeys - 1)
                beams = max((self._beams_moment(floor, column.at, axis) for floor in floors), default=0.0)
                moments[number, 1:] = np.maximum(moments[number, 1:], design.STRONG_COLUMN * beams / 2)
        return axial, moments

    def _shear(self, group: list[Column], size: tuple[int, int], bars: FaceBars, axis: int, axial: Array) -> Shear:
        heights = np.array([self.frames.heights[column.storey] for column in group])
        ends = combined(np.array([self.sways[axis].column_moments[column] for column in group]))
        force = float((np.abs(ends.sum(axis=1)).max(axis=1) / heights).max())
        least = float(axial.min())
        if not self._capacity_design:
            return Shear(force, size[1 - axis], size[axis], least)
        # 3.3.7, with both ends at the column's own capacity, which bounds what the beams can give.
        own = self.steel.column_capacity(size, bars, axis, axial).max(axis=1)
        force = max(force, (2 * design.HARDENING * own / (heights - _FIRST_BEAM[1] * MM)).max())
        pressed = least > 0.05 * self.steel.fck * size[0] * size[1] * MM**2
        return Shear(force, size[1 - axis], size[axis], least, pressed)
