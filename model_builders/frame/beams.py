"""From the spans of a storey to beam members, with their sections, flanges and loads."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np
import shapely

from model_builders.description.building import Description
from model_builders.description.faults import Fault
from model_builders.description.grid import XY, Crossings
from model_builders.description.steel import SteelSection
from model_builders.frame.beam_make import BeamMake, Sections, checked_sections
from model_builders.frame.floor_loads import FloorLoads
from model_builders.frame.frame import BEAM_POINTS, Member, Segment
from model_builders.frame.junctions import SHORTEST_SEGMENT
from model_builders.frame.lines import given_name
from model_builders.frame.runs import Run, Stop
from model_builders.frame.spans import Span, Spans
from model_builders.sections.beams import Flange
from model_builders.sections.cores import CoreRules
from model_builders.sections.makeup import Makeup
from model_builders.sections.profiles import profile_section
from regulation import Edition, RegulationError, ts500
from regulation.messages import Message
from regulation.units import Array

Zone = tuple[Run, float, float]


def in_storey(beam: Member, storey: int, name: str, levels: tuple[float, float], first_joint: int) -> Member:
    """A beam of `BeamMaker` between the levels of a storey's foot and floor, whose joints begin at `first_joint`."""
    rise = beam.placements[0][1].entry.level
    level = levels[1] if rise is None else round(levels[0] + rise, 6)
    segments = tuple(
        replace(
            segment,
            joints=(first_joint + segment.joints[0], first_joint + segment.joints[1]),
            start=(*segment.start[:2], level),
            end=(*segment.end[:2], level),
        )
        for segment in beam.segments
    )
    placements = tuple((name, piece) for _, piece in beam.placements)
    return replace(beam, storey=storey, segments=segments, placements=placements)


class BeamMaker:
    """The beams of a storey at level 0 and with its own joint numbers, so that storeys that are alike share them."""

    def __init__(
        self,
        building: Description,
        edition: Edition,
        cores: CoreRules,
        crossings: Crossings,
        loads: FloorLoads,
        spans: Spans,
    ) -> None:
        self.building = building
        self.edition = edition
        self.cores = cores
        self.crossings = crossings
        self.loads = loads
        self.spans = spans
        self.floor_runs = loads.junctions.floor_runs
        self._axes = shapely.STRtree([run.axis for run in self.floor_runs])
        self._on_runs: dict[Run, tuple[Array, Array]] = {}

    def members(self) -> list[Member]:
        """The beams in the order of the file's pieces, by which members that share a name are numbered."""
        beams = self.spans.beams()
        on_run: dict[Run, list[Span]] = {run: [] for run in self.spans.runs}
        cuts: dict[Run, list[float]] = {run: [] for run in self.spans.runs}
        for beam in beams:
            for span in beam:
                on_run[span.run].append(span)
                cuts[span.run] += (span.near + (span.far - span.near) * BEAM_POINTS).tolist()
            for run, *zone in _end_zones(beam):
                cuts[run] += zone
        for run, spans in on_run.items():
            self._on_runs[run] = self.loads.on_run(run, np.array(cuts[run]))
            self._load_joints(run, spans)
        return sorted(map(self._member, beams), key=lambda member: member.placements[0][1].place)

    def _loads_within(self, run: Run, near: float, far: float) -> tuple[Array, Array]:
        distances, loads = self._on_runs[run]
        rows = (distances > near + 1e-9) & (distances < far - 1e-9)
        return distances[rows] - near, loads[rows]

    def _load_joints(self, run: Run, spans: list[Span]) -> None:
        """What lies on a run outside its clear spans goes to the nearest joint."""
        distances, loads = self._on_runs[run]
        left = np.ones(len(distances), dtype=bool)
        for span in spans:
            left &= (distances <= span.near + 1e-9) | (distances >= span.far - 1e-9)
        distances, loads = distances[left], loads[left]
        nearest = np.argmin([np.maximum(stop.near - distances, distances - stop.far) for stop in run.stops], axis=0)
        for index, stop in enumerate(run.stops):
            rows = nearest == index
            self.loads.put_on_joint(stop.joint, run.origin + np.outer(distances[rows], run.direction), loads[rows])

    def _segment(self, span: Span, sections: Sections, make: BeamMake | None) -> Segment:
        distances, loads = self._loads_within(span.run, span.near, span.far)
        position = distances / (span.far - span.near) * (len(BEAM_POINTS) - 1)
        # A load on the border of two intervals goes half to each, or a mirrored beam would differ.
        intervals = np.arange(len(BEAM_POINTS) - 1)[:, None]
        shares = sum(np.clip(np.floor(position + nudge), 0, intervals[-1]) == intervals for nudge in (-1e-9, 1e-9)) / 2
        start, end = ((float(x), float(y), 0.0) for x, y in (span.run.at(span.near), span.run.at(span.far)))
        joints = (span.first.joint, span.second.joint)
        moments = shares @ (loads * distances[:, None])
        return Segment(joints, start, end, shares @ loads, moments, sections, make)

    def _member(self, beam: list[Span]) -> Member:
        head = beam[0]
        tail = beam[-1]
        spans = self.spans
        first = head.first
        last = tail.second
        cantilever = (first.joint in spans.held) != (last.joint in spans.held) or any(
            stop.joint not in spans.held and len(spans.arms[stop.joint]) == 1 for stop in (first, last)
        )
        pinned = head.run.placed.entry.pinned in ("start", "both"), tail.run.placed.entry.pinned in ("end", "both")
        stretches = _stretches(beam)
        pieces = [piece for run, near, far in stretches for piece in run.pieces_between(near, far)]
        if cantilever and any(pinned):
            message = Message("this beam overhangs, and a pin would let it fall; expected pinned only between supports")
            self.loads.faults.append(Fault((*pieces[0].key, "pinned"), message))
        made = {stretch[0]: self._made(stretch, beam, cantilever, all(pinned)) for stretch in stretches}
        segments = tuple(self._segment(span, *made[span.run]) for span in beam)
        length = math.dist(segments[0].start, segments[-1].end)
        shear_span = length * (1.0 if cantilever or sum(pinned) == 1 else 0.5)
        transfer = any(joint in spans.carried for segment in segments for joint in segment.joints)
        unframed = cantilever or all(pinned) or not {first.joint, last.joint} & spans.standing
        entries = [piece.entry for piece in pieces]
        corners = [end for piece in pieces for end in (piece.start, piece.end)]
        return Member(
            name=given_name(pieces) or self._place_name(head, tail),
            storey=0,
            kind="coupling-beam" if any(entry.coupling for entry in entries) else "beam",
            key=pieces[0].key,
            segments=segments,
            sections=checked_sections([one.sections for one in segments], [one.length for one in segments]),
            heading=(float(head.run.direction[0]), float(head.run.direction[1])),
            shear_spans=(shear_span, shear_span),
            footprint=shapely.union_all([run.strip(near, far) for run, near, far in stretches]),
            ends=(min(corners), max(corners)),
            placements=tuple(("", piece) for piece in pieces),
            new=any(entry.new for entry in entries),
            secondary=(unframed or all(entry.secondary for entry in entries)) and not transfer,
            transfer=transfer,
            cantilever=cantilever,
            pinned=pinned,
            span=math.dist(head.run.at(first.core[1]), tail.run.at(last.core[0])),
            end_zone_loads=tuple(tuple(self._loads_within(*zone)[1].sum(axis=0)) for zone in _end_zones(beam)),
        )

    def _made(
        self, stretch: Zone, beam: list[Span], cantilever: bool, pinned: bool
    ) -> tuple[Sections, BeamMake | None]:
        run = stretch[0]
        entry = stretch[0].placed.entry
        if isinstance(run.given, SteelSection):
            connection = None if pinned else entry.connection
            return (profile_section(entry.section, run.given, "beam", entry.unbraced_length, connection),) * 3, None
        has_flange = self.building.analysis.flanges and run.level is None
        flange = self._flange(run, beam, cantilever) if has_flange else None
        make = BeamMake(entry, run.given, Makeup.of(self.building, self.edition, entry, cores=self.cores), flange)
        try:
            return make.sections(), make
        except RegulationError as error:
            key = run.pieces_between(*stretch[1:])[0].key
            self.loads.faults.append(Fault((*key, *error.key), error.message))
            return make.bare_sections(), make

    def _place_name(self, head: Span, tail: Span) -> str:
        name = f"{self._end_name(head.run, head.first, max)}-{self._end_name(tail.run, tail.second, min)}"
        return name if head.run.level is None else f"{name} +{head.run.level:.2f}"

    def _end_name(self, run: Run, stop: Stop, innermost: Callable[..., XY]) -> str:
        reach = stop.near - SHORTEST_SEGMENT, stop.far + SHORTEST_SEGMENT
        typed = [end for end, distance in run.borders.items() if reach[0] <= distance <= reach[1]]
        return self.crossings.name(innermost(typed, key=run.borders.get, default=stop.place))

    def _flange(self, run: Run, beam: list[Span], cantilever: bool) -> Flange:
        head = beam[0]
        tail = beam[-1]
        own = [span for span in beam if span.run is run]
        length = math.dist(head.run.at(head.first.core[1]), tail.run.at(tail.second.core[0]))
        middle = run.at((own[0].first.core[1] + own[-1].second.core[0]) / 2)
        continuous = sum(
            any(outward * float(arm @ run.direction) > 0.9 for arm, _ in self.spans.arms[stop.joint])
            for stop, outward in ((head.first, -1), (tail.second, 1))
        )
        overhangs, thicknesses = [], []
        for side in (1, -1):
            normal = side * run.direction[::-1] * (1, -1)
            face = middle + normal * run.width / 2
            if thickness := self.loads.slab_thickness(face + 0.02 * normal):
                room = self._room(run, face, normal, 12 * thickness)
                overhangs.append(ts500.flange_overhang(length, continuous, cantilever, thickness, room))
                thicknesses.append(thickness)
        # To a centimetre, so that beams share sections; the nudge keeps a half from rounding by chance.
        return Flange(round(sum(overhangs) + 1e-4, 2), min(thicknesses, default=0.0))

    def _room(self, run: Run, face: Array, normal: Array, reach: float) -> float:
        """Half the way to the next beam that runs alongside, or the whole way to the slab's edge."""
        ray = shapely.LineString([face, face + reach * normal])
        on_slab = self.loads.length_on_slabs(ray)
        others = (self.floor_runs[index] for index in self._axes.query(ray, "intersects"))
        gaps = [
            other.axis.distance(shapely.Point(face)) - other.width / 2
            for other in others
            if abs(other.direction @ run.direction) > 0.7
        ]
        return min(on_slab, min(gaps, default=np.inf) / 2)


def _stretches(beam: list[Span]) -> list[Zone]:
    """The length of a beam that lies on each of its runs, between the faces of its joints."""
    by_run: dict[Run, list[Span]] = {}
    for span in beam:
        by_run.setdefault(span.run, []).append(span)
    return [(run, spans[0].first.far, spans[-1].second.near) for run, spans in by_run.items()]


def _end_zones(beam: list[Span]) -> tuple[Zone, Zone]:
    """The two zones of closer ties: 2h from each end, or up to a change of section if that comes first."""
    head = beam[0]
    tail = beam[-1]
    half = math.dist(head.run.at(head.near), tail.run.at(tail.far)) / 2
    head_ends = max(span.far for span in beam if span.run is head.run)
    tail_begins = min(span.near for span in beam if span.run is tail.run)
    return (
        (head.run, head.near, min(head.near + min(2 * head.run.depth, half), head_ends)),
        (tail.run, max(tail.far - min(2 * tail.run.depth, half), tail_begins), tail.far),
    )
