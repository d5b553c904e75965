"""From the runs of a floor to beam members, with their clear spans, flanges and loads."""

import itertools
from dataclasses import replace

import numpy as np
import shapely

from model_builders.description.building import Building
from model_builders.description.faults import Fault
from model_builders.description.grid import Crossings
from model_builders.description.steel import SteelSection
from model_builders.frame.floor_loads import FloorLoads
from model_builders.frame.frame import BEAM_POINTS, STATIONS, Member, Segment
from model_builders.frame.gravity_bars import with_gravity_bars
from model_builders.frame.junctions import SHORTEST_SEGMENT, Run, Stop
from model_builders.sections.beams import Flange, beam_section
from model_builders.sections.makeup import Makeup
from model_builders.sections.profiles import profile_section
from model_builders.sections.section import Section
from model_builders.sections.strengthened import strengthened_beam
from regulation import Edition, RegulationError, ts500
from regulation.units import Array

Span = tuple[Stop, Stop, float, float]
_CARRIES_ON = 0.7  # the cosine of the sharpest bend at which two beams still act as one


def on_floor(beam: Member, storey: int, level: float, first_joint: int) -> Member:
    """A beam of `BeamMaker` in its storey. `first_joint` is the number, in the whole frame, of that floor's joint 0."""
    segments = tuple(
        Segment(
            (first_joint + segment.joints[0], first_joint + segment.joints[1]),
            (*segment.start[:2], level),
            (*segment.end[:2], level),
            segment.loads,
            segment.load_moments,
        )
        for segment in beam.segments
    )
    return replace(beam, storey=storey, segments=segments)


class BeamMaker:
    """The beams of a floor at level 0 and with its own joint numbers, so that floors that are alike share them."""

    def __init__(
        self,
        building: Building,
        edition: Edition,
        crossings: Crossings,
        loads: FloorLoads,
        fixed: set[int],
        heads: set[int],
    ) -> None:
        """`heads` are the joints on the columns and walls below."""
        self.building, self.edition, self.crossings, self.loads = building, edition, crossings, loads
        self.fixed, self.runs = fixed, loads.junctions.runs
        self._axes = shapely.STRtree([run.axis for run in self.runs])
        self._standing = set(loads.junctions.joint_of.values()) | fixed
        self._arms: dict[int, list[tuple[Array, int]]] = {}  # the way each beam leaves a joint, and where it leads
        for run in self.runs:
            for first, second in itertools.pairwise(run.stops):
                self._arms.setdefault(first.joint, []).append((run.direction, second.joint))
                self._arms.setdefault(second.joint, []).append((-run.direction, first.joint))
        self._held = self._spanned_from(self._standing)
        self._carried = self._standing - heads - fixed
        self.overhanging = self._arms.keys() - (self._spanned_from(heads | fixed) if self._carried else self._held)

    def members(self) -> list[Member]:
        return [member for run in self.runs for member in self._split(run)]

    def _spanned_from(self, supports: set[int]) -> set[int]:
        held = set(supports)
        while found := {joint for joint in self._arms.keys() - held if self._is_spanned(joint, held)}:
            held |= found
        return held

    def _is_spanned(self, joint: int, held: set[int]) -> bool:
        """Whether a joint lies on a line of beams between two held ones. An edge beam does not hold a cantilever."""
        ways = [way for way, other in self._arms[joint] if self._leads_to_support(way, other, {joint}, held)]
        return any(a @ b < -_CARRIES_ON for a, b in itertools.combinations(ways, 2))

    def _leads_to_support(self, way: Array, joint: int, passed: set[int], held: set[int]) -> bool:
        while joint not in held:
            passed.add(joint)
            turns = [float(arm @ way) for arm, _ in self._arms[joint]]
            way, joint = self._arms[joint][int(np.argmax(turns))]
            if max(turns) < _CARRIES_ON or joint in passed:
                return False
        return True

    def _groups(self, run: Run) -> list[list[Span]]:
        """The spans of each member. A run is cut at columns and walls, and where an overhang begins."""
        held = [stop for stop in run.stops if stop.joint in self._held]
        rigid = self.building.analysis.rigid_joints
        groups: list[list[Span]] = []
        for first, second in itertools.pairwise(run.stops):
            if first.joint == second.joint or {first.joint, second.joint} <= self.fixed:
                continue
            outermost = any(first is stop for stop in held[:1] + held[-1:])
            if not groups or first.joint in self._standing or outermost or groups[-1][-1][1] is not first:
                groups.append([])
            near, far = (first.far, second.near) if rigid else (first.core[1], second.core[0])
            groups[-1].append((first, second, near, far))
        return groups

    def _split(self, run: Run) -> list[Member]:
        groups = self._groups(run)
        cuts = [cut for group in groups for *_, near, far in group for cut in near + (far - near) * BEAM_POINTS]
        cuts += [cut for group in groups for zone in _end_zones(run, group) for cut in zone]
        distances, loads = self.loads.on_run(run, np.array(cuts))
        left = np.ones(len(distances), dtype=bool)
        members = []
        for group in groups:
            segments = []
            for span in group:
                *_, near, far = span
                rows = left & (distances > near + 1e-9) & (distances < far - 1e-9)
                left &= ~rows
                segments.append(self._segment(run, span, distances[rows] - near, loads[rows]))
            members.append(self._member(run, group, tuple(segments), distances, loads))
        distances, loads = distances[left], loads[left]
        nearest = np.argmin([np.maximum(stop.near - distances, distances - stop.far) for stop in run.stops], axis=0)
        for index, stop in enumerate(run.stops):
            rows = nearest == index
            self.loads.put_on_joint(stop.joint, run.origin + np.outer(distances[rows], run.direction), loads[rows])
        return members

    def _segment(self, run: Run, span: Span, distances: Array, loads: Array) -> Segment:
        first, second, near, far = span
        position = distances / (far - near) * (len(BEAM_POINTS) - 1)
        # A load on the border of two intervals goes half to each, or a mirrored beam would differ.
        intervals = np.arange(len(BEAM_POINTS) - 1)[:, None]
        shares = sum(np.clip(np.floor(position + nudge), 0, intervals[-1]) == intervals for nudge in (-1e-9, 1e-9)) / 2
        start, end = ((float(x), float(y), 0.0) for x, y in (run.at(near), run.at(far)))
        return Segment((first.joint, second.joint), start, end, shares @ loads, shares @ (loads * distances[:, None]))

    def _member(
        self, run: Run, group: list[Span], segments: tuple[Segment, ...], distances: Array, loads: Array
    ) -> Member:
        entry = run.placed.entry
        (first, _, near, _), (_, last, _, far) = group[0], group[-1]
        cantilever = (first.joint in self._held) != (last.joint in self._held) or any(
            stop.joint not in self._held and len(self._arms[stop.joint]) == 1 for stop in (first, last)
        )
        sections = self._sections(run, group, cantilever, distances, loads)
        pinned = entry.pinned in ("start", "both"), entry.pinned in ("end", "both")
        if cantilever and any(pinned):
            message = "this beam overhangs, and a pin would let it fall; expected pinned only between supports"
            self.loads.faults.append(Fault((*run.placed.key, "pinned"), message))
        shear_span = (far - near) * (1.0 if cantilever or sum(pinned) == 1 else 0.5)
        transfer = bool({first.joint, last.joint} & self._carried)
        secondary = entry.secondary or cantilever or all(pinned) or not {first.joint, last.joint} & self._standing
        return Member(
            name=entry.name or "-".join(self._end_name(run, stop) for stop in (first, last)),
            storey=0,
            kind="coupling-beam" if entry.coupling else "beam",
            key=run.placed.key,
            segments=segments,
            sections=sections,
            heading=(float(run.direction[0]), float(run.direction[1])),
            shear_spans=(shear_span, shear_span),
            footprint=run.strip(first.far, last.near),
            ends=(run.placed.start, run.placed.end),
            new=entry.new,
            secondary=secondary and not transfer,
            transfer=transfer,
            cantilever=cantilever,
            pinned=pinned,
            end_zone_loads=tuple(
                tuple(loads[(distances > low + 1e-9) & (distances < high - 1e-9)].sum(axis=0))
                for low, high in _end_zones(run, group)
            ),
        )

    def _sections(
        self, run: Run, group: list[Span], cantilever: bool, distances: Array, loads: Array
    ) -> tuple[Section, Section, Section]:
        entry = run.placed.entry
        if isinstance(run.given, SteelSection):
            connection = None if entry.pinned == "both" else entry.connection
            return (profile_section(entry.section, run.given, "beam", entry.unbraced_length, connection),) * 3
        (first, _, near, _), (_, last, _, far) = group[0], group[-1]
        flange = self._flange(run, first, last, cantilever) if self.building.analysis.flanges else None
        makeup = Makeup.of(self.building, self.edition, entry)
        own = (distances > near) & (distances < far)
        given = with_gravity_bars(
            run.given, makeup.steel.yield_strength, far - near, distances[own] - near, loads[own], cantilever
        )
        start, span, end = (beam_section(entry.section, given, makeup, station, flange) for station in STATIONS)
        try:
            start, span, end = (strengthened_beam(one, entry, self.edition) for one in (start, span, end))
        except RegulationError as error:
            self.loads.faults.append(Fault((*run.placed.key, *error.key), error.message))
        return start, span, end

    def _end_name(self, run: Run, stop: Stop) -> str:
        for end, distance in ((run.placed.start, 0.0), (run.placed.end, run.length)):
            if stop.near - SHORTEST_SEGMENT <= distance <= stop.far + SHORTEST_SEGMENT:
                return self.crossings.name(end)
        return self.crossings.name(stop.place)

    def _flange(self, run: Run, first: Stop, last: Stop, cantilever: bool) -> Flange:
        near, far = first.core[1], last.core[0]
        continuous = sum(
            any(outward * float(arm @ run.direction) > 0.9 for arm, _ in self._arms[stop.joint])
            for stop, outward in ((first, -1), (last, 1))
        )
        overhangs, thicknesses = [], []
        for side in (1, -1):
            normal = side * run.direction[::-1] * (1, -1)
            face = run.at((near + far) / 2) + normal * run.width / 2
            if thickness := self.loads.slab_thickness(face + 0.02 * normal):
                room = self._room(run, face, normal, 12 * thickness)
                overhangs.append(ts500.flange_overhang(far - near, continuous, cantilever, thickness, room))
                thicknesses.append(thickness)
        # To a centimetre, so that beams share sections; the nudge keeps a half from rounding by chance.
        return Flange(round(sum(overhangs) + 1e-4, 2), min(thicknesses, default=0.0))

    def _room(self, run: Run, face: Array, normal: Array, reach: float) -> float:
        """Half the way to the next beam that runs alongside, or the whole way to the slab's edge."""
        ray = shapely.LineString([face, face + reach * normal])
        on_slab = self.loads.length_on_slabs(ray)
        others = (self.runs[index] for index in self._axes.query(ray, "intersects"))
        gaps = [
            other.axis.distance(shapely.Point(face)) - other.width / 2
            for other in others
            if abs(other.direction @ run.direction) > 0.7
        ]
        return min(on_slab, min(gaps, default=np.inf) / 2)


def _end_zones(run: Run, group: list[Span]) -> tuple[tuple[float, float], tuple[float, float]]:
    """Where the closer ties are: 2h from each end."""
    near, far = group[0][2], group[-1][3]
    zone = min(2 * run.depth, (far - near) / 2)
    return (near, near + zone), (far - zone, far)
