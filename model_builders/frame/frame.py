"""The resolved structure that every model is built from. Units: kN, m, t.

The last axis of an array of loads is always (dead, live, snow), downward and not yet factored.
"""

import math
from collections import Counter
from dataclasses import astuple, dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from shapely.geometry.base import BaseGeometry

from model_builders.description.building import Description
from model_builders.description.faults import Fault, Key
from model_builders.description.grid import XY
from model_builders.description.plans import Placed, StoreyPlan
from model_builders.description.precast import PrecastBeamSection
from model_builders.description.storeys import MemberEntry
from model_builders.frame.beam_make import STATIONS as STATIONS
from model_builders.frame.beam_make import BeamMake
from model_builders.sections.cores import CoreRules
from model_builders.sections.makeup import Makeup
from model_builders.sections.profiles import ProfileSection
from model_builders.sections.section import Section, Work
from regulation import Edition
from regulation.messages import Message, term
from regulation.structural_steel import BraceLaw
from regulation.terms import LoadFactors, MemberKind, Panel, Site, Strut
from regulation.units import Array, Flags, Indices

XYZ = tuple[float, float, float]
Placements = tuple[tuple[str, Placed[Any]], ...]  # the entries behind a member, each with the name of its storey
# Where each segment of a beam is looked at; its load is lumped between these points, so their moments are exact.
BEAM_POINTS = np.linspace(0, 1, 5)
# Support bars reach this share of a beam's length from its end, and span bars begin at this one.
SUPPORT_BARS, SPAN_BARS = 0.3, 0.15
BOTTOM, TOP = term("bottom"), term("top")


def factored(loads: Array, factors: LoadFactors) -> Array:
    """The factored sum of loads whose last axis is (dead, live, snow)."""
    combined: Array = loads @ np.array(astuple(factors))
    return combined


@dataclass(frozen=True)
class Joint:
    """A rigid body where members meet. Level 0 is the foundation, and level n the top of storey n - 1 or within it."""

    level: int
    position: XYZ
    fixed: bool
    overhangs: bool = False  # it is neither on a column or wall, nor on a line of beams between two supports
    on_floor: bool = True  # it moves with the floor of its level, as one at part height or clear of the floor does not
    holds: tuple[XY, ...] = ()  # at part height: the directions of the beams and sills that meet here
    anchor: bool = False  # it is only a point of its floor, to which sills are tied

    @property
    def is_held(self) -> bool:
        """Whether a floor or the ground keeps it from swaying."""
        return self.fixed or self.on_floor

    @property
    def own_freedoms(self) -> tuple[int, ...]:
        """Those of its six freedoms that are neither fixed nor its floor's."""
        if self.fixed or self.anchor:
            return ()
        return (2, 3, 4) if self.on_floor else (0, 1, 2, 3, 4, 5)


@dataclass(frozen=True)
class BeamPoint:
    """Where a model looks at a segment of beam. Position and weight are shares of its length."""

    position: float
    weight: float
    yields: bool = True
    site: int = -1  # its number among all the `BEAM_POINTS` of a frame, once a mesh has given it one


_BOOLE = tuple(BeamPoint(at, weight / 90) for at, weight in zip(BEAM_POINTS.tolist(), (7, 32, 12, 32, 7), strict=True))


def _unloaded() -> Array:
    return np.zeros((len(BEAM_POINTS) - 1, 3))


@dataclass(frozen=True, eq=False)
class Segment:
    """The flexible length between two joints. What lies between its ends and the joints' positions is rigid."""

    joints: tuple[int, int]
    start: XYZ
    end: XYZ
    loads: Array = field(default_factory=_unloaded)  # (intervals between BEAM_POINTS, 3)
    load_moments: Array = field(default_factory=_unloaded)  # the same, each times its distance from the start
    sections: tuple[Section, ...] = ()  # in a beam: those that this stretch would have at the beam's stations
    make: BeamMake | None = None  # in a concrete beam
    points: tuple[BeamPoint, ...] = _BOOLE

    @cached_property
    def length(self) -> float:
        """The flexible length, in m."""
        return math.dist(self.start, self.end)

    def point_loads(self, factors: LoadFactors) -> tuple[Array, Array]:
        """The factored loads on the segment in kN, and their positions as shares of its length."""
        loads = factored(self.loads, factors)
        return loads, factored(self.load_moments, factors) / np.maximum(loads, 1e-12) / self.length

    def simple_moments(self, factors: LoadFactors, positions: Array) -> Array:
        """The sagging moments in kNm at shares of its length, if it were simply supported."""
        loads, at = self.point_loads(factors)
        here = positions[:, None]
        moments: Array = np.minimum(here * (1 - at), at * (1 - here)) @ loads * self.length
        return moments


@dataclass(frozen=True, eq=False)
class Member:
    """A column, wall or beam between its supports. Other beams, and changes of section, cut a beam into segments.

    Landings and sills cut a column into pieces, which are members of one name.
    """

    name: str
    storey: int  # the highest that it is in
    kind: MemberKind
    key: Key  # of the entry that placed it
    segments: tuple[Segment, ...]
    sections: tuple[Section, Section, Section]  # at the STATIONS
    heading: tuple[float, float]  # in plan: a vertical member's u axis, or a beam's own direction
    shear_spans: tuple[float, float]
    footprint: BaseGeometry
    ends: tuple[XY, XY]  # where the file puts its entry
    placements: Placements = ()
    new: bool = False  # added by a retrofit, at least in part
    secondary: bool = False
    transfer: bool = False  # a beam on which a column or wall stands
    cantilever: bool = False
    pinned: tuple[bool, bool] = (False, False)  # the ends of a beam that carry no moment
    whole_height: float = 0.0  # of a wall, through all its storeys
    buckling_lengths: tuple[float, float] = (0.0, 0.0)  # of a column along u and v, between the joints that hold it
    span: float = 0.0  # of a beam, between the axes of its columns or the faces of its walls
    piece: int = 0  # its number among those of one column in one storey, from the foot up
    floors_passed: int = 0  # by a column that they do not touch
    end_labels: tuple[Message, Message] = (BOTTOM, TOP)  # what a column's ends are called
    end_zone_loads: tuple[tuple[float, ...], ...] = ((0.0, 0.0, 0.0),) * 2  # on a beam, within 2h of each end

    @property
    def is_beam(self) -> bool:
        """Whether it is a beam or a coupling beam."""
        return self.kind in ("beam", "coupling-beam")

    @property
    def end_names(self) -> tuple[str, str]:
        """The identifiers of a column's ends in the member table, which are their labels in English."""
        return str(self.end_labels[0]), str(self.end_labels[1])

    @property
    def joints(self) -> tuple[int, int]:
        """The numbers of the joints at its start and its end."""
        return self.segments[0].joints[0], self.segments[-1].joints[1]

    @property
    def start(self) -> XYZ:
        """Where its flexible length begins, in m: the foot of a column or wall."""
        return self.segments[0].start

    @property
    def end(self) -> XYZ:
        """Where its flexible length ends, in m: the head of a column or wall."""
        return self.segments[-1].end

    @property
    def length(self) -> float:
        """Its clear length, in m."""
        return math.dist(self.start, self.end)

    @property
    def storeys(self) -> range:
        """The numbers of the storeys that it passes through."""
        return range(self.storey - self.floors_passed, self.storey + 1)

    def along(self, segment: Segment, positions: Array | float) -> Array:
        """The shares of the member's length at which these shares of one segment's length lie."""
        distances: Array = math.dist(self.start, segment.start) + np.asarray(positions) * segment.length
        return distances / self.length

    @property
    def is_steel(self) -> bool:
        """Whether it is of structural steel."""
        return isinstance(self.sections[1], ProfileSection)

    @property
    def bending_axes(self) -> tuple[int, ...]:
        """The axes of its section along which it is checked in bending: v alone in a beam."""
        return (1,) if self.is_beam else (0, 1)


@dataclass(frozen=True, eq=False, kw_only=True)
class Brace(Member):
    """A pinned steel bar from its foot to its head."""

    law: BraceLaw


def steel_of(member: Member) -> ProfileSection:
    """The section of a member that is known to be of steel."""
    section = member.sections[1]
    assert isinstance(section, ProfileSection)
    return section


@dataclass(frozen=True)
class Infill:
    """A panel as two diagonals. `strut` is None where the code leaves the panel out."""

    name: str
    storey: int
    diagonals: tuple[Segment, Segment]
    strut: Strut | None
    area: float  # in plan
    ends: tuple[XY, XY]
    panel: Panel
    work: Work | None = None  # that has strengthened it
    placements: Placements = ()
    openings: tuple[tuple[float, float], ...] = ()  # each from and to, as shares of its length
    is_open: bool = False  # from column to column, so that it makes no strut


@dataclass(frozen=True, eq=False)
class LowWall:
    """A concrete wall that stops `height` m above the foot of its storey. It is rigid in its plane, and no member."""

    name: str
    storey: int
    height: float
    footprint: BaseGeometry


@dataclass(frozen=True, eq=False)
class Sill:
    """A rigid level link from a joint on a column to the floor on which a wall beside that column is built."""

    storey: int
    link: Segment
    of_infill: bool
    from_above: bool  # the wall is over an opening, and hangs from the floor above


@dataclass(frozen=True, eq=False)
class RoofBeam:
    """A pinned beam of a precast hall. It is no member: its reactions are among the loads on the joints."""

    name: str
    section: str
    given: PrecastBeamSection
    columns: tuple[int, int]  # the members that it rests on
    axis: int
    length: float
    reactions: Array  # (2 ends, 3)
    footprint: BaseGeometry


@dataclass(frozen=True, eq=False)
class Floor:
    """The floor on top of a storey, with that storey's whole weight."""

    name: str
    level: float
    height: float
    held: bool  # by the rigid walls of a basement
    load_moments: Array  # (4, 3): Σw, Σw·x, Σw·y and Σw·(x² + y²)
    centre: tuple[float, float]  # of mass
    mass: float
    rotational_mass: float
    slab: BaseGeometry
    outline: BaseGeometry  # of its slabs and beams, with the openings filled
    parts: tuple[tuple[str, ...], ...]  # the columns and walls under each part that nothing joins to the others
    plan: StoreyPlan


@dataclass(frozen=True, eq=False)
class Frame:
    """The joints, members, floors and loads of a building under one code."""

    building: Description
    edition: Edition
    cores: CoreRules
    joints: tuple[Joint, ...]
    joint_loads: Array  # (joints, 3, 3): the load, and its first moments about the joint along x and y
    members: tuple[Member, ...]
    infills: tuple[Infill, ...]
    floors: tuple[Floor, ...]
    axes: tuple[int, ...]  # the plan axes that it can sway along: both, or one in a plane frame
    braces: tuple[Brace, ...] = ()
    roof_beams: tuple[RoofBeam, ...] = ()
    sills: tuple[Sill, ...] = ()
    low_walls: tuple[LowWall, ...] = ()

    @property
    def all_segments(self) -> list[Segment]:
        """Everything that runs between two joints."""
        segments = [segment for part in self.parts for segment in part.segments]
        return segments + [one for infill in self.infills for one in infill.diagonals] + [s.link for s in self.sills]

    @cached_property
    def under_floors(self) -> list[list[int]]:
        """For each storey, the columns and walls that a level cut just under its floor meets."""
        found: list[list[int]] = [[] for _ in self.floors]
        for index, member in enumerate(self.members):
            if member.is_beam:
                continue
            for storey in member.storeys:
                if self.joints[member.joints[1]].position[2] >= self.floors[storey].level:
                    found[storey].append(index)
        return found

    @cached_property
    def parts(self) -> tuple[Member, ...]:
        """The members and then the braces, as the rows of the checks number them."""
        return self.members + self.braces

    @cached_property
    def site(self) -> Site:
        """The building's site, as the codes take it."""
        return self.building.site.for_regulation()

    def makeup(self, entry: MemberEntry | None = None) -> Makeup:
        """The building's concrete and bars, with whatever an entry gives in their place."""
        return Makeup.of(self.building, self.edition, entry, cores=self.cores)

    def require_mass(self) -> None:
        """Raise `InputError` if there is no mass. Such a specimen can be pushed, but no earthquake acts on it."""
        factors = self.edition.loads.mass_factors(self.building.use)
        if not any(factored(floor.load_moments[0], factors) > 0 for floor in self.free_floors):
            fault = Fault(("storeys",), Message("the building has no mass; expected self-weight, slabs or loads"))
            raise self.building.source.refuse([fault])

    @cached_property
    def is_retrofitted(self) -> bool:
        """Whether the building has been strengthened in any way."""
        return self.building.is_retrofitted

    @property
    def free_floors(self) -> tuple[Floor, ...]:
        """The floors above the base of the building."""
        return tuple(floor for floor in self.floors if not floor.held)

    @property
    def member_counts(self) -> dict[str, int]:
        """How many members and infills of each kind there are. The pieces of a column count once."""
        return Counter(
            [*(member.kind for member in self.parts if member.piece == 0), *("infill" for _ in self.infills)]
        )

    @property
    def basements(self) -> int:
        """The number of rigid basement storeys."""
        return len(self.floors) - len(self.free_floors)

    @property
    def height(self) -> float:
        """The height H_N in m, from the top of any basement (3.3.1)."""
        return sum(floor.height for floor in self.free_floors)

    @property
    def weight(self) -> float:
        """The seismic weight G + nQ + 0.3S of the whole building, in kN."""
        return self.load(self.edition.loads.mass_factors(self.building.use))

    def load(self, factors: LoadFactors) -> float:
        """The total vertical load under these factors, in kN."""
        return float(sum(factored(floor.load_moments[0], factors) for floor in self.floors))

    @cached_property
    def masses(self) -> Array:
        """The masses (free floors, 3): in t along x and along y, and in t·m² about z."""
        return np.array([(floor.mass, floor.mass, floor.rotational_mass) for floor in self.free_floors])

    @cached_property
    def storey_extents(self) -> list[tuple[tuple[float, float], tuple[float, float]]]:
        """For each storey above the base, two opposite corners of the box around its columns' and walls' axes."""
        extents = []
        for storey in range(self.basements, len(self.floors)):
            crossing = [self.members[index] for index in self.under_floors[storey]]
            # Only a column that both floors hold has their drift.
            between = [m for m in crossing if m.floors_passed == 0 and self.joints[m.joints[1]].on_floor]
            points = [
                point
                for member in between or crossing
                for point in (
                    np.reshape(member.footprint.bounds, (2, 2)) if member.kind == "wall" else [member.start[:2]]
                )
            ]
            low, high = np.min(points, axis=0), np.max(points, axis=0)
            extents.append(((low[0], low[1]), (high[0], high[1])))
        return extents

    @cached_property
    def section_groups(self) -> tuple[tuple[Section, Indices, Indices], ...]:
        """Each distinct section, with the members and stations that have it."""
        places: dict[Section, list[tuple[int, int]]] = {}
        for index, member in enumerate(self.members):
            for station, section in enumerate(member.sections):
                places.setdefault(section, []).append((index, station))
        return tuple((section, np.array(found)[:, 0], np.array(found)[:, 1]) for section, found in places.items())

    @cached_property
    def coupled_walls(self) -> Flags:
        """Flags (members, 2 axes) for the walls that a coupling beam joins along that axis, at any floor."""
        walls = [(index, member) for index, member in enumerate(self.members) if member.kind == "wall"]
        foot: dict[int, int] = {}  # of the wall that each joint belongs to
        for _, wall in walls:
            foot[wall.joints[1]] = foot.get(wall.joints[0], wall.joints[0])
        headings: dict[int, list[tuple[float, float]]] = {}
        for beam in self.members:
            if beam.kind == "coupling-beam":
                for joint in beam.joints:
                    headings.setdefault(foot.get(joint, -1), []).append(beam.heading)
        coupled = np.zeros((len(self.members), 2), dtype=bool)
        for index, wall in walls:
            for heading in headings.get(foot[wall.joints[1]], ()):
                coupled[index] |= np.abs(self.plan_axes[index] @ heading) > 0.7
        return coupled

    @cached_property
    def plan_axes(self) -> Array:
        """The u and v axes of each vertical member in plan, as (members, 2, 2); zero for a beam."""
        axes = np.zeros((len(self.members), 2, 2))
        for index, member in enumerate(self.members):
            if not member.is_beam:
                x, y = member.heading
                axes[index] = (x, y), (-y, x)
        return axes
