"""From shafts to column and wall members with their clear heights, and the infill panels between them."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely

from model_builders.description.building import Building
from model_builders.description.faults import Fault
from model_builders.description.grid import XY, Crossings
from model_builders.description.placement import Placed, StoreyPlan
from model_builders.description.sections import InfillSection
from model_builders.description.storeys import InfillEntry
from model_builders.frame.frame import BEAM_POINTS, Infill, Member, Segment
from model_builders.frame.infills import strengthened_panel
from model_builders.frame.shafts import Shaft
from regulation import Edition, RegulationError, ts500
from regulation.terms import Panel
from regulation.units import MM

_UNLOADED = np.zeros((len(BEAM_POINTS) - 1, 3))
_SHORTEST_COLUMN = 0.2


@dataclass(frozen=True)
class VerticalMaker:
    """For one storey. `joints` gives the joint under and over each shaft; `beams` are those of the floor above."""

    building: Building
    edition: Edition
    plan: StoreyPlan
    storey: int
    levels: tuple[float, float]
    joints: dict[Shaft, tuple[int, int]]
    beams: list[Member]
    faults: list[Fault]

    def members(self) -> list[Member]:
        depths: dict[int, float] = {}
        for beam in self.beams:
            for joint, pinned in zip(beam.joints, beam.pinned, strict=True):
                depths[joint] = max(depths.get(joint, 0.0), 0.0 if pinned else float(beam.sections[0].depths[1]))
        return [
            self._member(shaft, depths.get(top, 0.0), depths.get(top) == 0) for shaft, (_, top) in self.joints.items()
        ]

    def _member(self, shaft: Shaft, beam_depth: float, under_pins: bool) -> Member:
        (bottom, top), foot = self.levels, shaft.foot
        if self.building.analysis.rigid_joints and not shaft.body.is_wall:
            top -= beam_depth
        if top - bottom < _SHORTEST_COLUMN - 1e-9:
            message = f"the beams leave column {shaft.name} no clear height; expected a storey higher than its beams"
            self.faults.append(Fault((*self.plan.key, "height"), message))
        elif shaft.clear_height and shaft.clear_height > top - bottom + 1e-6:
            message = f"expected at most {top - bottom:.2f} m, the room in storey {self.plan.name}"
            self.faults.append(Fault((*shaft.key, "clear_height"), message))
        elif shaft.clear_height:
            bottom = top - shaft.clear_height
            foot = shaft.at_sill(bottom - self.levels[0]) if shaft.at_sill else foot
        held = beam_depth or (shaft.clear_height and not under_pins) or shaft.body.is_wall
        shear_span = (top - bottom) * (0.5 if held else 1.0)
        return Member(
            name=shaft.name,
            storey=self.storey,
            kind="wall" if shaft.body.is_wall else "column",
            key=shaft.key,
            segments=(
                Segment(self.joints[shaft], (*shaft.centre, bottom), (*shaft.centre, top), _UNLOADED, _UNLOADED),
            ),
            sections=(foot, shaft.body, shaft.body),
            heading=shaft.heading,
            shear_spans=(shear_span, shear_span),
            footprint=shaft.footprint,
            ends=(shaft.places[0], shaft.places[1 if shaft.legs else 0]),
            new=shaft.new,
            buckling_lengths=(self.plan.height, self.plan.height),
        )

    def infills(self, crossings: Crossings) -> list[Infill]:
        infills = []
        for placed in self.plan.infills:
            name = placed.entry.name or f"{crossings.name(placed.start)}-{crossings.name(placed.end)}"
            left, right = self.shaft_at(placed.start), self.shaft_at(placed.end)
            if left is None or right is None:
                message = f"infill {name} of storey {self.plan.name} has a free end; expected a column or wall at each"
                self.faults.append(Fault(placed.key, message))
            elif self.joints[left][1] == self.joints[right][1]:
                continue  # a concrete wall fills this bay
            elif between := self._shaft_between((placed.start, placed.end), (left, right)):
                message = f"infill {name} passes through {between.name}; expected one panel for each bay"
                self.faults.append(Fault(placed.key, message))
            else:
                given = self.building.sections[placed.entry.section]
                assert isinstance(given, InfillSection)
                try:
                    infills.append(self._infill(name, given, placed, (left, right)))
                except RegulationError as error:
                    self.faults.append(Fault((*placed.key, *error.key), error.message))
        return infills

    @cached_property
    def _shafts(self) -> tuple[list[Shaft], shapely.STRtree]:
        return list(self.joints), shapely.STRtree([shaft.footprint for shaft in self.joints])

    @cached_property
    def _named(self) -> dict[XY, Shaft]:
        return {place: shaft for shaft in reversed(self.joints) for place in shaft.places}

    @cached_property
    def _beam_tree(self) -> shapely.STRtree:
        return shapely.STRtree([beam.footprint for beam in self.beams])

    def shaft_at(self, point: XY) -> Shaft | None:
        shafts, tree = self._shafts
        near = (shafts[index] for index in sorted(tree.query(shapely.Point(point), "dwithin", 0.05)))
        return self._named.get(point) or next(near, None)

    def _shaft_between(self, ends: tuple[XY, XY], own: tuple[Shaft, Shaft]) -> Shaft | None:
        (shafts, tree), tops = self._shafts, [self.joints[shaft][1] for shaft in own]
        met = (shafts[index] for index in sorted(tree.query(shapely.LineString(ends), "intersects")))
        return next((shaft for shaft in met if self.joints[shaft][1] not in tops), None)

    def _infill(
        self, name: str, given: InfillSection, placed: Placed[InfillEntry], shafts: tuple[Shaft, Shaft]
    ) -> Infill:
        ends, work = (placed.start, placed.end), None
        line = shapely.LineString(ends)
        direction = np.subtract(ends[1], ends[0]) / line.length
        concrete = self._shafts[1]
        length = line.difference(shapely.union_all(concrete.geometries[concrete.query(line)])).length
        near = self._beam_tree.query(line.centroid, "dwithin", given.thickness * MM / 2)
        over = [self.beams[index] for index in near if abs(direction @ self.beams[index].heading) > 0.9]
        height = self.plan.height - max((float(beam.sections[0].depths[1]) for beam in over), default=0.0)
        rigidities = []
        for shaft in shafts:
            x, y = shaft.heading
            own = np.array([(x, y), (-y, x)]) @ direction
            modulus = shaft.body.reduction * ts500.elastic_modulus(shaft.body.nominal_strength)
            rigidities.append(modulus * (own @ shaft.body.inertia @ own))
        panel = Panel(given.masonry, given.thickness * MM, length, height, self.plan.height, float(min(rigidities)))
        if placed.entry.plaster or placed.entry.diagonals:
            normal = direction[::-1] * (1, -1)
            widths = [float(np.ptp(shapely.get_coordinates(shaft.footprint) @ normal)) for shaft in shafts]
            widths.append(min((beam.sections[0].end_webs[1].width for beam in over), default=0.0))
            panel, work = strengthened_panel(panel, placed.entry, min(widths), self.edition)
        first, second = (
            Segment(
                (self.joints[shafts[low]][0], self.joints[shafts[high]][1]),
                (*ends[low], self.levels[0]),
                (*ends[high], self.levels[1]),
                _UNLOADED,
                _UNLOADED,
            )
            for low, high in ((0, 1), (1, 0))
        )
        strut = self.edition.strut(panel) if min(length, height) > 0 else None
        return Infill(name, self.storey, (first, second), strut, length * panel.thickness, ends, panel, work)


def with_wall_heights(members: list[Member]) -> list[Member]:
    """Give each wall its whole height, and in its own plane a shear span of half the way to its top (5.4.5.2)."""
    walls = [member for member in members if member.kind == "wall"]
    tops: dict[int, float] = {}
    bottoms: dict[int, float] = {}
    for wall in reversed(walls):
        tops[wall.joints[0]] = max(tops.get(wall.joints[0], -math.inf), tops.get(wall.joints[1], wall.end[2]))
    for wall in walls:
        bottoms[wall.joints[1]] = bottoms.get(wall.joints[0], wall.start[2])

    def measured(wall: Member) -> Member:
        top = tops[wall.joints[0]]
        u, v = ((top - wall.start[2] if web.wall_area else wall.length) / 2 for web in wall.sections[1].end_webs)
        return replace(wall, shear_spans=(u, v), whole_height=top - bottoms[wall.joints[1]])

    return [measured(member) if member.kind == "wall" else member for member in members]
