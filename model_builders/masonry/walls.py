"""A storey's walls: entries in one line are joined, and openings cut them into piers."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass, field
from statistics import fmean

import numpy as np
import shapely

from model_builders.description.building import Description
from model_builders.description.faults import Fault, Key
from model_builders.description.grid import Crossings
from model_builders.description.masonry import MasonrySection
from model_builders.description.plans import Placed, StoreyPlan
from model_builders.description.storeys import OpeningEntry, WallEntry
from regulation.masonry import Material, PierShape, is_partition
from regulation.messages import Message
from regulation.units import MM, MPA, Array

NEAR = 0.005  # m: places this close are one
_SLAB_REACH = 0.05  # beyond a wall's face


@dataclass(frozen=True)
class Span:
    """A stretch of a wall, in m from its start."""

    near: float
    far: float
    key: Key


@dataclass(frozen=True)
class Stretch(Span):
    """A length of wall that one entry of the file gives."""

    section_name: str
    section: MasonrySection
    name: str | None

    @property
    def is_partition(self) -> bool:
        """Whether it is too thin to be a bearing wall."""
        return is_partition(self.section.thickness * MM)


@dataclass(frozen=True)
class Opening(Span):
    """A door or a window, with its height in m."""

    height: float


@dataclass(frozen=True)
class Junction:
    """Where the masonry of a wall at an angle meets a wall, in m from the start of each."""

    here: float
    other: "Wall"
    there: float


@dataclass(eq=False)
class Wall:
    """An unbroken straight wall, with its openings."""

    origin: Array
    heading: Array
    stretches: list[Stretch] = field(default_factory=list)
    openings: list[Opening] = field(default_factory=list)
    name: str = ""
    slab: float = 0.0  # the thickness of the thinnest slab that it touches; zero with none
    junctions: tuple[Junction, ...] = field(default=(), repr=False)

    @property
    def length(self) -> float:
        """Its whole length in m, openings included."""
        return self.stretches[-1].far

    @property
    def ends(self) -> Array:
        """Its start and its end in plan, as (2, 2)."""
        return np.array([self.origin, self.at(self.length)])

    @property
    def bearing_stretches(self) -> list[Stretch]:
        """The stretches that are more than partitions."""
        return [one for one in self.stretches if not one.is_partition]

    @property
    def bearing_axis(self) -> shapely.MultiLineString:
        """The axis of what is more than a partition, openings included."""
        return shapely.MultiLineString([[self.at(one.near), self.at(one.far)] for one in self.bearing_stretches])

    @property
    def bearing_ends(self) -> Array:
        """The ends of the wall without any partition that continues it."""
        return np.array([self.at(self.bearing_stretches[0].near), self.at(self.bearing_stretches[-1].far)])

    def stretches_at(self, distance: float) -> list[Stretch]:
        """The stretches at a distance in m from its start: two, where they meet."""
        return [one for one in self.stretches if one.near - 2 * NEAR <= distance <= one.far + 2 * NEAR]

    def at(self, distance: float) -> Array:
        """The point in plan at a distance in m from its start."""
        return self.origin + distance * self.heading

    def along(self, points: Array) -> Array:
        """The distance in m from its start of each point in plan."""
        return (points - self.origin) @ self.heading

    def is_in_line(self, points: Array) -> bool:
        """Whether all these points lie on its axis, or on the line that continues it."""
        return bool(np.abs((points - self.origin) @ (-self.heading[1], self.heading[0])).max() <= NEAR)

    def clear_height(self, section: MasonrySection, storey_height: float) -> float:
        """The height of its masonry in m, under the slab or the section's bond beam."""
        return storey_height - max(self.slab, (section.bond_beam or 0) * MM)


@dataclass(frozen=True, eq=False)
class Pier:
    """A solid piece of a wall, from `near` to `far` m along it."""

    name: str
    section: str
    wall: Wall
    near: float
    far: float
    shape: PierShape

    @property
    def touches_floor(self) -> bool:
        """Whether a slab lies on its wall. Without one, no earthquake reaches it."""
        return self.wall.slab > 0

    @property
    def centre(self) -> Array:
        """Its middle in plan, in m."""
        return self.wall.at((self.near + self.far) / 2)

    @property
    def axis(self) -> shapely.LineString:
        """Its centre line in plan."""
        return shapely.LineString([self.wall.at(self.near), self.wall.at(self.far)])

    @property
    def footprint(self) -> shapely.Polygon:
        """Its outline in plan."""
        return self.axis.buffer(self.shape.thickness / 2, cap_style="flat")


def material_of(section: MasonrySection) -> Material:
    """A section's masonry as the codes take it, with its strengths in kPa."""
    return Material(
        unit=section.unit,
        voids=section.voids or 0.0,
        unit_strength=section.fb and section.fb * MPA,
        mortar_strength=section.mortar and section.mortar * MPA,
        thin_joints=section.thin_joints,
        tested_strength=fmean(section.specimens) * MPA if section.specimens else None,
    )


def storey_walls(building: Description, plan: StoreyPlan, faults: list[Fault]) -> list[Wall]:
    """The walls of a storey, with their openings and junctions. What does not fit is added to `faults`."""
    walls = _joined(building, plan, faults)
    crossings = Crossings(building.grid)
    for wall in walls:
        wall.name = "-".join(crossings.name((x, y)) for x, y in wall.ends.tolist())
        reach = max(one.section.thickness for one in wall.stretches) * MM / 2 + _SLAB_REACH
        # Shortened, so that a wall that only ends at a slab's edge is not taken to lie under it.
        inset = min(2 * reach, 0.49 * wall.length)
        line = shapely.LineString([wall.at(inset), wall.at(wall.length - inset)])
        touched = (slab.entry.thickness or 0 for slab in plan.slabs if slab.area.distance(line) <= reach)
        wall.slab = min(touched, default=0.0) * MM
        for one in wall.stretches:
            if wall.clear_height(one.section, plan.height) < 0.3:
                faults.append(
                    Fault(one.key, Message("the slab or bond beam leaves no wall in storey {storey}", storey=plan.name))
                )
    for placed in plan.openings:
        if fault := _cut(walls, placed, plan):
            faults.append(Fault(placed.key, fault))
    lines = np.array([shapely.LineString(wall.ends) for wall in walls], dtype=object)
    tree = shapely.STRtree(lines)
    for wall, line in zip(walls, lines, strict=True):
        wall.junctions = tuple(_junctions(wall, [walls[index] for index in tree.query(line, "dwithin", NEAR)]))
    return walls


def _joined(building: Description, plan: StoreyPlan, faults: list[Fault]) -> list[Wall]:
    lines: list[tuple[Wall, list[Placed[WallEntry]]]] = []
    for placed in plan.walls:
        ends = np.array([placed.start, placed.end])
        if found := next((members for line, members in lines if line.is_in_line(ends)), None):
            found.append(placed)
        else:
            lines.append((Wall(ends[0], (ends[1] - ends[0]) / np.linalg.norm(ends[1] - ends[0])), [placed]))
    walls: list[Wall] = []
    for line, members in lines:
        along = [line.along(np.array([one.start, one.end])) for one in members]
        spans = [(float(at.min()), float(at.max()), one) for at, one in zip(along, members, strict=True)]
        start = reached = -np.inf
        for near, far, placed in sorted(spans, key=lambda span: span[0]):
            section = building.sections[placed.entry.section]
            assert isinstance(section, MasonrySection)
            if near < reached - NEAR:
                message = Message(
                    "overlaps another wall of storey {storey}; expected each length of wall once", storey=plan.name
                )
                faults.append(Fault(placed.key, message))
                continue
            if near > reached + NEAR:
                walls.append(Wall(line.at(near), line.heading))
                start = reached = near
            stretch = Stretch(
                reached - start, far - start, placed.key, placed.entry.section, section, placed.entry.name
            )
            walls[-1].stretches.append(stretch)
            reached = far
    return walls


def _cut(walls: list[Wall], placed: Placed[OpeningEntry], plan: StoreyPlan) -> Message | None:
    """Puts an opening in its wall, or says why it cannot."""
    entry = placed.entry
    ends = np.array([placed.start, placed.end])
    room = float(np.linalg.norm(ends[1] - ends[0]))
    width = entry.width or room
    start = (room - width) / 2 if entry.distance is None else entry.distance
    if start < -NEAR or start + width > room + NEAR:
        return Message("does not fit; expected its distance and width to add up to at most {room:g} m", room=room)
    points = ends[0] + np.outer([start, start + width], (ends[1] - ends[0]) / room)
    first, last = (f"({x:g}, {y:g})" for x, y in points.round(3))
    for wall in (wall for wall in walls if wall.is_in_line(points)):
        near, far = sorted(wall.along(points).tolist())
        if near < -NEAR or far > wall.length + NEAR:
            continue
        if any(min(far, other.far) - max(near, other.near) > NEAR for other in wall.openings):
            return Message(
                "overlaps another opening between {first} and {last}; expected each once", first=first, last=last
            )
        if entry.height > plan.height:
            return Message(
                "expected a height of at most that of storey {storey} ({most:g} m), got {given:g}",
                storey=plan.name,
                most=plan.height,
                given=entry.height,
            )
        wall.openings.append(Opening(max(near, 0.0), min(far, wall.length), placed.key, entry.height))
        return None
    return Message(
        "storey {storey} has no wall between {first} and {last}; expected an opening to lie in a wall",
        storey=plan.name,
        first=first,
        last=last,
    )


def _junctions(wall: Wall, touching: list[Wall]) -> Iterator[Junction]:
    """Where a wall at 45° or more meets this one with masonry, not with an opening."""
    for other in touching:
        if abs(wall.heading @ other.heading) <= 0.7072:
            here, there = np.linalg.solve(np.column_stack([wall.heading, -other.heading]), other.origin - wall.origin)
            if not any(one.near - NEAR <= there <= one.far + NEAR for one in other.openings):
                yield Junction(float(np.clip(here, 0, wall.length)), other, float(np.clip(there, 0, other.length)))


def wall_piers(wall: Wall, storey_height: float, rigid_floor: bool) -> list[Pier]:
    """The solid pieces of a wall, from its start. A change of section begins a new one."""
    pieces: list[tuple[float, float, Stretch]] = []
    for _, group in itertools.groupby(wall.stretches, key=lambda one: one.section):
        alike = list(group)
        low = alike[0].near
        high = alike[-1].far
        gaps = sorted((one.near, one.far) for one in wall.openings if one.far > low and one.near < high)
        edges = [low, *itertools.chain(*gaps), high]
        for near, far in zip(edges[::2], edges[1::2], strict=True):
            if far - near > 2 * NEAR:
                pieces.append((near, far, next(one for one in alike if one.far >= (near + far) / 2)))
    flanges = [
        one.here for one in wall.junctions if not all(part.is_partition for part in one.other.stretches_at(one.there))
    ]
    piers = []
    for number, (near, far, stretch) in enumerate(pieces, 1):
        clear = wall.clear_height(stretch.section, storey_height)
        thickness = stretch.section.thickness * MM
        beside = (one.height for one in wall.openings if min(abs(one.far - near), abs(one.near - far)) <= 2 * NEAR)
        shape = PierShape(
            material=material_of(stretch.section),
            length=far - near,
            thickness=thickness,
            clear_height=clear,
            opening_height=min([clear, *beside]),
            flanged=any(min(abs(at - near), abs(at - far)) <= thickness / 2 for at in flanges),
            held_by_slab=rigid_floor,
        )
        name = stretch.name or wall.name
        piers.append(
            Pier(f"{name}/{number}" if len(pieces) > 1 else name, stretch.section_name, wall, near, far, shape)
        )
    return piers
