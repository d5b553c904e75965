"""From the runs of a floor to beam members, with their clear spans, flanges and loads."""

import itertools
from collections import Counter

import numpy as np
import shapely

from model_builders.description.building import Building
from model_builders.description.grid import Crossings
from model_builders.frame.floor_loads import FloorLoads
from model_builders.frame.frame import BEAM_POINTS, STATIONS, Member, Segment
from model_builders.frame.junctions import SHORTEST_SEGMENT, Run, Stop
from model_builders.sections.beams import Flange, beam_section
from model_builders.sections.makeup import Makeup
from regulation import Edition, ts500
from regulation.units import Array

Span = tuple[Stop, Stop, float, float]


class BeamMaker:
    """`first_joint` is the number, in the whole frame, of this floor's joint 0."""

    def __init__(
        self,
        building: Building,
        edition: Edition,
        crossings: Crossings,
        loads: FloorLoads,
        storey: int,
        level: float,
        first_joint: int,
        fixed: set[int],
    ) -> None:
        self.building, self.edition, self.crossings, self.loads = building, edition, crossings, loads
        self.storey, self.level, self.first_joint, self.fixed = storey, level, first_joint, fixed
        self.runs = loads.junctions.runs
        self._axes = shapely.STRtree([run.axis for run in self.runs])
        self._standing = set(loads.junctions.joint_of.values()) | fixed
        self._arms: dict[int, list[Array]] = {}  # the directions in which beams leave each joint
        for run in self.runs:
            for first, second in itertools.pairwise(run.stops):
                self._arms.setdefault(first.joint, []).append(run.direction)
                self._arms.setdefault(second.joint, []).append(-run.direction)

    def members(self) -> list[Member]:
        return [member for run in self.runs for member in self._split(run)]

    def _split(self, run: Run) -> list[Member]:
        spans = [
            (first, second, self._flexible_end(run, first, first.far), self._flexible_end(run, second, second.near))
            for first, second in itertools.pairwise(run.stops)
            if first.joint != second.joint and not {first.joint, second.joint} <= self.fixed
        ]
        cuts = np.array([near + (far - near) * BEAM_POINTS for *_, near, far in spans]).ravel()
        distances, loads = self.loads.on_run(run, cuts)
        left = np.ones(len(distances), dtype=bool)
        groups: list[list[tuple[Span, Segment]]] = []
        for span in spans:
            first, _, near, far = span
            rows = left & (distances > near + 1e-9) & (distances < far - 1e-9)
            left &= ~rows
            if not groups or first.joint in self._standing or groups[-1][-1][0][1] is not first:
                groups.append([])
            groups[-1].append((span, self._segment(run, span, distances[rows] - near, loads[rows])))
        gaps = np.array([np.maximum(stop.near - distances, distances - stop.far) for stop in run.stops])
        for index, stop in enumerate(run.stops):
            rows = left & (gaps.argmin(axis=0) == index)
            self.loads.put_on_joint(stop.joint, run.origin + np.outer(distances[rows], run.direction), loads[rows])
        return [self._member(run, group, distances, loads) for group in groups]

    def _flexible_end(self, run: Run, stop: Stop, face: float) -> float:
        if self.building.analysis.rigid_joints or stop.shaft is None or stop.shaft.legs:
            return face
        return float(np.clip(run.along(np.array(stop.shaft.centre)), stop.near, stop.far))

    def _segment(self, run: Run, span: Span, distances: Array, loads: Array) -> Segment:
        first, second, near, far = span
        position = distances / (far - near) * (len(BEAM_POINTS) - 1)
        # A load on the border of two intervals goes half to each, or a mirrored beam would differ.
        intervals = np.arange(len(BEAM_POINTS) - 1)[:, None]
        shares = sum(np.clip(np.floor(position + nudge), 0, intervals[-1]) == intervals for nudge in (-1e-9, 1e-9)) / 2
        start, end = ((float(x), float(y), self.level) for x, y in (run.at(near), run.at(far)))
        joints = self.first_joint + first.joint, self.first_joint + second.joint
        return Segment(joints, start, end, shares @ loads, shares @ (loads * distances[:, None]))

    def _member(self, run: Run, group: list[tuple[Span, Segment]], distances: Array, loads: Array) -> Member:
        entry = run.placed.entry
        (first, _, near, _), (_, last, _, far) = group[0][0], group[-1][0]
        cantilever = any(
            stop.joint not in self._standing and len(self._arms[stop.joint]) == 1 for stop in (first, last)
        )
        flange = self._flange(run, first, last, cantilever) if self.building.analysis.flanges else None
        makeup = Makeup.of(self.building, self.edition, entry)
        start, span, end = (beam_section(entry.section, run.given, makeup, station, flange) for station in STATIONS)
        shear_span = (far - near) * (1.0 if cantilever else 0.5)
        zone = min(2 * run.depth, (far - near) / 2)
        return Member(
            name=entry.name or "-".join(self._end_name(run, stop) for stop in (first, last)),
            storey=self.storey,
            kind="coupling-beam" if entry.coupling else "beam",
            key=run.placed.key,
            segments=tuple(segment for _, segment in group),
            sections=(start, span, end),
            heading=(float(run.direction[0]), float(run.direction[1])),
            shear_spans=(shear_span, shear_span),
            footprint=run.strip(first.far, last.near),
            secondary=entry.secondary or cantilever or not {first.joint, last.joint} & self._standing,
            cantilever=cantilever,
            end_zone_loads=tuple(
                tuple(loads[(distances > low + 1e-9) & (distances < low + zone - 1e-9)].sum(axis=0))
                for low in (near, far - zone)
            ),
        )

    def _end_name(self, run: Run, stop: Stop) -> str:
        for end, distance in ((run.placed.start, 0.0), (run.placed.end, run.length)):
            if stop.near - SHORTEST_SEGMENT <= distance <= stop.far + SHORTEST_SEGMENT:
                return self.crossings.name(end)
        return self.crossings.name(stop.place)

    def _flange(self, run: Run, first: Stop, last: Stop, cantilever: bool) -> Flange:
        near, far = (first.near + first.far) / 2, (last.near + last.far) / 2
        continuous = Counter(
            any(outward * float(arm @ run.direction) > 0.9 for arm in self._arms[stop.joint])
            for stop, outward in ((first, -1), (last, 1))
        )[True]
        overhangs, thicknesses = [], []
        for side in (1, -1):
            normal = side * run.direction[::-1] * (1, -1)
            face = run.at((near + far) / 2) + normal * run.width / 2
            if thickness := self.loads.slab_thickness(face + 0.02 * normal):
                room = self._room(run, face, normal, 12 * thickness)
                overhangs.append(ts500.flange_overhang(far - near, continuous, cantilever, thickness, room))
                thicknesses.append(thickness)
        return Flange(round(sum(overhangs), 2), min(thicknesses, default=0.0))

    def _room(self, run: Run, face: Array, normal: Array, reach: float) -> float:
        """Half the way to the next beam that runs alongside, or the whole way to the slab's edge."""
        ray = shapely.LineString([face, face + reach * normal])
        on_slab = sum(ray.intersection(slab.area).length for slab in self.loads.plan.slabs)
        others = (self.runs[index] for index in self._axes.query(ray, "intersects"))
        gaps = [
            other.axis.distance(shapely.Point(face)) - other.width / 2
            for other in others
            if abs(other.direction @ run.direction) > 0.7
        ]
        return min(on_slab, min(gaps, default=np.inf) / 2)
