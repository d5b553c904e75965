"""Where the members of one floor meet: which of them form a joint, and where each beam's clear spans lie."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from model_builders.description.faults import Fault
from model_builders.description.grid import XY, snapped
from model_builders.frame.cuts import SHORTEST_COLUMN
from model_builders.frame.lines import clusters
from model_builders.frame.runs import Run, Stop
from model_builders.frame.shafts import Shaft, touching
from regulation.messages import Message

SHORTEST_SEGMENT = 0.1
_BESIDE = 0.35  # m: a column that is offset this little from a beam through its place still carries that beam


class Junctions:
    """The joints of one floor, numbered from zero, and the stops that they put on each run."""

    def __init__(
        self, below: list[Shaft], above: list[Shaft], runs: list[Run], faults: list[Fault], apexes: Sequence[XY] = ()
    ) -> None:
        self.runs = runs
        self.floor_runs = runs
        self.faults = faults
        self.rises: dict[int, float] = {}  # of the joints at part height, above the foot of the storey
        self.landings_on: dict[Shaft, list[int]] = {}  # those joints on each column and wall, from the foot up
        shafts = below + above
        first_at: dict[XY, int] = {}
        same_place = [(first_at.setdefault(place, i), i) for i, shaft in enumerate(shafts) for place in shaft.places]
        leaders = clusters(len(shafts), touching([shaft.footprint for shaft in shafts]) + same_place)
        # A column above does not shorten the beams, unless it has nothing else to stand on.
        self._solid = [
            (shaft, leader)
            for index, (shaft, leader) in enumerate(zip(shafts, leaders, strict=True))
            if index < len(below) or shaft.legs or leader >= len(below)
        ]
        self._leader_of = dict(self._solid)
        self._solid_tree = shapely.STRtree([shaft.footprint for shaft, _ in self._solid])
        self._solid_at: dict[XY, list[int]] = {}
        for index, (shaft, _) in enumerate(self._solid):
            for place in shaft.places:
                self._solid_at.setdefault(place, []).append(index)
        self._points = [shaft.centre for shaft in shafts]
        self._merges = list(enumerate(leaders))
        for run in runs:
            self._stop_at_shafts(run)
        self._stop_at_beams(apexes)
        for run in runs:
            self._merge_close_stops(run)
        leaders = clusters(len(self._points), self._merges)
        number = {leader: index for index, leader in enumerate(sorted(set(leaders)))}
        self.positions = [self._points[leader] for leader in number]
        self.joint_of = {shaft: number[leader] for shaft, leader in zip(shafts, leaders, strict=False)}
        for stop in (stop for run in runs for stop in run.stops):
            stop.joint = number[leaders[stop.joint]]
        # The joints at which something that stands on the floor covers a length of beam.
        self.built_on = {self.joint_of[shaft] for shaft in above if shaft in self._leader_of}

    def add_landings(self, shafts: list[Shaft], runs: list[Run]) -> None:
        """Add beams at part height, and their joints. Those that leave no clear column between them share a joint."""
        found: list[tuple[float, XY]] = []
        on_shafts: dict[Shaft, list[int]] = {}
        depths: dict[int, float] = {}
        for level in sorted({run.level for run in runs if run.level}):
            landing = Junctions(shafts, [], [run for run in runs if run.level == level], self.faults)
            used = sorted({stop.joint for run in landing.runs for stop in run.stops})
            number = {joint: len(found) + index for index, joint in enumerate(used)}
            found += [(level, landing.positions[joint]) for joint in used]
            for shaft, joint in landing.joint_of.items():
                if joint in number:
                    on_shafts.setdefault(shaft, []).append(number[joint])
            for run in landing.runs:
                for stop in run.stops:
                    stop.joint = number[stop.joint]
                    depths[stop.joint] = max(depths.get(stop.joint, 0.0), run.depth)
        close = [
            (lower, upper)
            for joints in on_shafts.values()
            for lower, upper in itertools.pairwise(joints)
            if found[upper][0] - depths[upper] - found[lower][0] < SHORTEST_COLUMN
        ]
        leaders = clusters(len(found), close)
        joint_of = {leader: len(self.positions) + index for index, leader in enumerate(sorted(set(leaders)))}
        self.positions += [found[leader][1] for leader in joint_of]
        self.rises = {joint_of[leader]: rise for leader, (rise, _) in zip(leaders, found, strict=True)}
        for shaft, joints in on_shafts.items():
            self.landings_on[shaft] = list(dict.fromkeys(joint_of[leaders[joint]] for joint in joints))
        for stop in (stop for run in runs for stop in run.stops):
            stop.joint = joint_of[leaders[stop.joint]]
        self.runs = self.floor_runs + runs

    def shaft_at(self, point: XY) -> Shaft | None:
        """The column or wall that stands at a place."""
        found = self._solid_at.get(point) or sorted(self._solid_tree.query(shapely.Point(point), "dwithin", 0.01))
        return self._solid[found[0]][0] if len(found) else None

    def _stop_at_shafts(self, run: Run) -> None:
        named = {index for end in run.borders for index in self._solid_at.get(end, [])}
        beside = self._solid_tree.query(run.strip(0, run.length), "dwithin", _BESIDE).tolist()
        named.update(index for index in beside if _places_on(run, self._solid[index][0]))
        met = self._solid_tree.query(run.strip(-0.01, run.length + 0.01, inset=0.01), "intersects")
        missed = []
        for index in sorted(named.union(map(int, met))):
            shaft, joint = self._solid[index]
            # An offset column may lie beyond the end that the file gives, and a wall may run on past it.
            reach = (-3.0, run.length + 3.0) if index in named and not shaft.legs else (-0.01, run.length + 0.01)
            cut = shaft.footprint.intersection(run.line(*reach))
            if cut.is_empty:
                cut = shaft.footprint.intersection(run.strip(*reach))
            if cut.is_empty:
                missed.append((shaft, joint))
            else:
                run.stops += [_stop_on(run, part, shaft, joint) for part in shapely.get_parts(cut)]
        reached = {stop.joint for stop in run.stops}
        for shaft, joint in missed:
            if joint not in reached:
                # Offset clear of the beam: a column covers its own width of it, and a wall holds just its end.
                ends = [shapely.Point(np.add(place, run.placed.entry.offset)) for place in _places_on(run, shaft)]
                run.stops += [_stop_on(run, part, shaft, joint) for part in (ends if shaft.legs else [shaft.footprint])]

    def _stop_at_beams(self, apexes: Sequence[XY]) -> None:
        """Where beams meet one another, and where braces meet them."""
        meetings: dict[XY, set[int]] = {}
        drawn = [run.drawn for run in self.runs]
        tree = shapely.STRtree(drawn)
        for apex in apexes:
            if len(over := tree.query(shapely.Point(apex), "dwithin", 0.01)):
                meetings[apex] = set(map(int, over))
        for index, run in enumerate(self.runs):
            for end in (run.placed.start, run.placed.end):
                meetings.setdefault(end, set()).add(index)
            for other_index in map(int, tree.query(drawn[index], "dwithin", 0.75)):
                if other_index != index:
                    for point in self._meeting_points(run, self.runs[other_index], drawn[index], drawn[other_index]):
                        meetings.setdefault(point, set()).update((index, other_index))
        for point, indices in sorted(meetings.items()):
            self._points.append(point)
            for run in (self.runs[index] for index in sorted(indices)):
                distance = float(np.clip(run.along(np.array(point)), 0, run.length))
                if not any(stop.shaft and point in stop.shaft.places for stop in run.stops):
                    run.stops.append(Stop(distance, distance, len(self._points) - 1, point, (distance, distance)))
                elif shaft := self.shaft_at(point):
                    self._merges.append((len(self._points) - 1, self._leader_of[shaft]))

    def _meeting_points(self, run: Run, other: Run, line: BaseGeometry, other_line: BaseGeometry) -> list[XY]:
        shared = line.intersection(other_line)
        parallel = abs(float(run.direction @ other.direction)) > 0.999
        if parallel:
            near, far = sorted(np.clip(run.along(np.array([other.origin, other.at(other.length)])), 0, run.length))
            if far - near > SHORTEST_SEGMENT and run.axis.distance(other.axis) < min(run.width, other.width) / 2:
                message = Message(
                    "this beam overlaps another; expected one at a place (remove the other with section: none)"
                )
                shared_ends = sorted(other.along(np.array([run.at(near), run.at(far)])))
                pieces = [*run.pieces_between(near, far), *other.pieces_between(*shared_ends)]
                self.faults.append(Fault(max(pieces, key=lambda piece: piece.key[1::2]).key, message))
        elif shared.geom_type == "Point" and not shared.is_empty:
            return [snapped(*shared.coords[0])]
        return [
            end
            for end in (run.placed.start, run.placed.end)
            if other.axis.distance(shapely.Point(np.add(end, run.placed.entry.offset)))
            <= (0.01 if parallel else other.width / 2 + 0.01)
        ]

    def _merge_close_stops(self, run: Run) -> None:
        groups: list[list[Stop]] = []
        reach = -math.inf
        for stop in sorted(run.stops, key=lambda stop: stop.near):
            if stop.near - reach >= SHORTEST_SEGMENT:
                groups.append([])
            groups[-1].append(stop)
            self._merges.append((groups[-1][0].joint, stop.joint))
            reach = max(reach, stop.far)
        run.stops = [_as_one(group) for group in groups]


def _places_on(run: Run, shaft: Shaft) -> list[XY]:
    """The places of a column or wall that lie on a beam as the file draws both, before any offset."""
    return [place for place in shaft.places if place in run.borders or run.drawn.distance(shapely.Point(place)) < 1e-3]


def _as_one(stops: list[Stop]) -> Stop:
    """One stop in place of several close ones. It does not depend on the end from which the beam is drawn."""
    if solid := [stop for stop in stops if stop.shaft]:
        core = min(stop.core[0] for stop in solid), max(stop.core[1] for stop in solid)
        return replace(solid[0], far=max(stop.far for stop in solid), core=core)
    middle = (stops[0].near + stops[-1].near) / 2
    return replace(stops[0], near=middle, far=middle, core=(middle, middle))


def _stop_on(run: Run, part: BaseGeometry, shaft: Shaft, joint: int) -> Stop:
    distances = run.along(shapely.get_coordinates(part))
    near, far = float(distances.min()), float(distances.max())
    middle = run.at((near + far) / 2)
    place = min(shaft.places, key=lambda point: math.dist(point, middle))
    axis = min(max(float(run.along(np.array(shaft.centre))), near), far)
    return Stop(near, far, joint, place, (near, far) if shaft.legs else (axis, axis), shaft)
