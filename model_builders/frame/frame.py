"""The resolved structure that every model is built from. Units: kN, m, t.

The last axis of an array of loads is always (dead, live, snow), downward and not yet factored.
"""

import math
from collections import Counter
from dataclasses import astuple, dataclass
from functools import cached_property

import numpy as np
from shapely.geometry.base import BaseGeometry

from model_builders.description.building import Building
from model_builders.description.faults import Fault, Key
from model_builders.description.grid import XY
from model_builders.description.precast import PrecastBeamSection
from model_builders.sections.profiles import ProfileSection
from model_builders.sections.section import Section, Work
from regulation import Edition
from regulation.structural_steel import BraceLaw
from regulation.terms import LoadFactors, MemberKind, Panel, Site, Strut
from regulation.units import Array, Flags, Indices

XYZ = tuple[float, float, float]
STATIONS = ("start", "span", "end")  # of a column: bottom, middle, top
# Where each segment of a beam is looked at; its load is lumped between these points, so their moments are exact.
BEAM_POINTS = np.linspace(0, 1, 5)


def factored(loads: Array, factors: LoadFactors) -> Array:
    combined: Array = loads @ np.array(astuple(factors))
    return combined


@dataclass(frozen=True)
class Joint:
    """A rigid body at a floor, where members meet. Level 0 is the foundation, and level n the top of storey n - 1."""

    level: int
    position: XYZ
    fixed: bool
    overhangs: bool = False  # it is neither on a column or wall, nor on a line of beams between two supports


@dataclass(frozen=True, eq=False)
class Segment:
    """The flexible length between two joints. What lies between its ends and the joints' positions is rigid."""

    joints: tuple[int, int]
    start: XYZ
    end: XYZ
    loads: Array  # (intervals between BEAM_POINTS, 3)
    load_moments: Array  # the same, each times its distance from the start

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)


@dataclass(frozen=True, eq=False)
class Member:
    """A column, wall or beam between its supports. Beams that rest on a beam cut it into several segments."""

    name: str
    storey: int
    kind: MemberKind
    key: Key  # of the entry that placed it
    segments: tuple[Segment, ...]
    sections: tuple[Section, Section, Section]  # at the STATIONS
    heading: tuple[float, float]  # in plan: a vertical member's u axis, or a beam's own direction
    shear_spans: tuple[float, float]
    footprint: BaseGeometry
    ends: tuple[XY, XY]  # where the file puts its entry
    new: bool = False  # added by a retrofit, at least in part
    secondary: bool = False
    transfer: bool = False  # a beam on which a column or wall stands
    cantilever: bool = False
    pinned: tuple[bool, bool] = (False, False)  # the ends of a beam that carry no moment
    whole_height: float = 0.0  # of a wall, through all its storeys
    buckling_lengths: tuple[float, float] = (0.0, 0.0)  # of a column along u and v, between the joints that hold it
    end_zone_loads: tuple[tuple[float, ...], ...] = ((0.0, 0.0, 0.0),) * 2  # on a beam, within 2h of each end

    @property
    def is_beam(self) -> bool:
        return self.kind in ("beam", "coupling-beam")

    @property
    def joints(self) -> tuple[int, int]:
        return self.segments[0].joints[0], self.segments[-1].joints[1]

    @property
    def start(self) -> XYZ:
        return self.segments[0].start

    @property
    def end(self) -> XYZ:
        return self.segments[-1].end

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def is_steel(self) -> bool:
        return isinstance(self.sections[1], ProfileSection)

    @property
    def bending_axes(self) -> tuple[int, ...]:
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


@dataclass(frozen=True, eq=False)
class Frame:
    building: Building
    edition: Edition
    joints: tuple[Joint, ...]
    joint_loads: Array  # (joints, 3, 3): the load, and its first moments about the joint along x and y
    members: tuple[Member, ...]
    infills: tuple[Infill, ...]
    floors: tuple[Floor, ...]
    axes: tuple[int, ...]  # the plan axes that it can sway along: both, or one in a plane frame
    braces: tuple[Brace, ...] = ()
    roof_beams: tuple[RoofBeam, ...] = ()

    @cached_property
    def parts(self) -> tuple[Member, ...]:
        """The members and then the braces, as the rows of the checks number them."""
        return self.members + self.braces

    @cached_property
    def site(self) -> Site:
        return self.building.site.for_regulation()

    def require_mass(self) -> None:
        """A specimen with no weight can be pushed, but no earthquake acts on it."""
        factors = self.edition.mass_factors(self.building.use)
        if not any(factored(floor.load_moments[0], factors) > 0 for floor in self.free_floors):
            fault = Fault(("storeys",), "the building has no mass; expected self-weight, slabs or loads")
            raise self.building.source.refuse([fault])

    @cached_property
    def is_retrofitted(self) -> bool:
        return self.building.is_retrofitted

    @property
    def free_floors(self) -> tuple[Floor, ...]:
        """The floors above the base of the building."""
        return tuple(floor for floor in self.floors if not floor.held)

    @property
    def member_counts(self) -> dict[str, int]:
        return Counter([*(member.kind for member in self.parts), *("infill" for _ in self.infills)])

    @property
    def basements(self) -> int:
        return len(self.floors) - len(self.free_floors)

    @property
    def height(self) -> float:
        """H_N, from the top of any basement (3.3.1)."""
        return sum(floor.height for floor in self.free_floors)

    @property
    def weight(self) -> float:
        """G + nQ + 0.3S of the whole building."""
        return self.load(self.edition.mass_factors(self.building.use))

    def load(self, factors: LoadFactors) -> float:
        return float(sum(factored(floor.load_moments[0], factors) for floor in self.floors))

    @cached_property
    def masses(self) -> Array:
        """(free floors, 3): along x, along y and about z."""
        return np.array([(floor.mass, floor.mass, floor.rotational_mass) for floor in self.free_floors])

    @cached_property
    def storey_extents(self) -> list[tuple[tuple[float, float], tuple[float, float]]]:
        """For each storey above the base, two opposite corners of the box around its columns' and walls' axes."""
        points: list[list[tuple[float, ...]]] = [[] for _ in self.floors]
        for member in self.members:
            if member.kind == "wall":
                points[member.storey] += [member.footprint.bounds[:2], member.footprint.bounds[2:]]
            elif not member.is_beam:
                points[member.storey].append(member.start[:2])
        corners = ((np.min(found, axis=0), np.max(found, axis=0)) for found in points[self.basements :])
        return [((low[0], low[1]), (high[0], high[1])) for low, high in corners]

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
        """(members, 2 axes): the walls that a coupling beam joins along that axis, at any floor of their height."""
        walls = [(index, member) for index, member in enumerate(self.members) if member.kind == "wall"]
        foot: dict[int, int] = {}  # of the wall that each joint belongs to
        for _, wall in walls:
            foot[wall.joints[1]] = foot.get(wall.joints[0], wall.joints[0])
        headings: dict[int, list[tuple[float, float]]] = {}
        for beam in self.members:
            for joint in beam.joints if beam.kind == "coupling-beam" else ():
                headings.setdefault(foot.get(joint, -1), []).append(beam.heading)
        coupled = np.zeros((len(self.members), 2), dtype=bool)
        for index, wall in walls:
            for heading in headings.get(foot[wall.joints[1]], ()):
                coupled[index] |= np.abs(self.plan_axes[index] @ heading) > 0.7
        return coupled

    @cached_property
    def plan_axes(self) -> Array:
        """(members, 2, 2): each vertical member's u and v axes in plan; zero for a beam."""
        return np.array([np.array([(x, y), (-y, x)]) * (not m.is_beam) for m in self.members for x, y in [m.heading]])
