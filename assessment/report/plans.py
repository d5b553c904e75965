"""Storey plans as SVG geometry. Every storey of a building has the same scale and origin."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

import shapely
from shapely.geometry.base import BaseGeometry

from assessment.findings.members import JOINT_KINDS
from assessment.report.damage import Damage, Place, place_of, worst_at
from model_builders.description.building import Grid
from model_builders.frame.frame import Frame, Member
from model_builders.plots.marks import BAND, STYLES, Drawn, Mark, drawn_members, plan_marks, polylines, roof_areas

XY = tuple[float, float]
_SIZE = 420  # of the longer side of the building, in the units of the drawing
_MARGIN = 34
_SMALLEST_MARK = 7
_NARROWEST_BAND = 14


@dataclass(frozen=True)
class Shape:
    """A member as a plan draws it."""

    member: Member
    path: str
    centre: XY
    radius: float  # of a ring around it
    places: tuple[Place, ...]  # of its pieces in the member table
    joints: tuple[Place, ...]  # the places of the joints on it in this storey

    def damage(self, damage: dict[Place, Damage]) -> Damage | None:
        """The damage of the member's worst piece, or None if it was not checked."""
        return worst_at(damage, self.places)

    def joint_damage(self, damage: dict[Place, Damage]) -> Damage | None:
        """The damage of the worst joint on the member, or None if none was checked."""
        return worst_at(damage, self.joints)


@dataclass(frozen=True)
class Stroke:
    """A `Mark` on the sheet."""

    kind: str
    path: str
    label: str
    at: XY
    upright: bool


@dataclass(frozen=True)
class Plan:
    """The drawing of one storey."""

    storey: str
    slab: str
    marks: list[Stroke]
    shapes: list[Shape]  # beams first, so that columns are drawn over them
    mass_centre: XY
    roof_beams: list[tuple[str, str, XY]] = field(default_factory=list)  # the section, outline and centre of each


@dataclass(frozen=True)
class Sheet:
    """The drawing that each storey is put on; y runs down it."""

    left: float
    top: float
    scale: float
    width: float
    height: float

    @classmethod
    def around(cls, frame: Frame) -> "Sheet":
        """The sheet that holds every storey of a frame."""
        drawn = [member.footprint for member in frame.parts] + [wall.footprint for wall in frame.low_walls]
        for storey, floor in enumerate(frame.floors):
            drawn += [floor.slab, *(stair.area for stair in floor.plan.stairs)]
            drawn += [area for area, _ in roof_areas(frame, storey)]
        return cls.covering(drawn)

    @classmethod
    def covering(cls, drawn: list[BaseGeometry]) -> "Sheet":
        """The sheet that holds these shapes, which are in m."""
        left, bottom, right, top = shapely.total_bounds(drawn).tolist()
        scale = _SIZE / max(right - left, top - bottom)
        width, height = (round(scale * side + 2 * _MARGIN, 1) for side in (right - left, top - bottom))
        return cls(left, top, scale, width, height)

    @property
    def band(self) -> float:
        """The width of the line that stands for an infill or a low wall."""
        return max(_NARROWEST_BAND, round(BAND * self.scale, 1))

    def point(self, x: float, y: float) -> XY:
        """The place on the sheet of a point of the plan, in m."""
        return round(_MARGIN + self.scale * (x - self.left), 1), round(_MARGIN + self.scale * (self.top - y), 1)

    def grid_lines(self, grid: Grid) -> tuple[dict[str, float], dict[str, float]]:
        """The places of the grid lines that cross the sheet, by name: those along x, and those along y."""
        xs = {name: self.point(x, 0)[0] for name, x in grid.x.items()}
        ys = {name: self.point(0, y)[1] for name, y in grid.y.items()}
        return _within(xs, self.width), _within(ys, self.height)

    def line(self, points: Iterable[Iterable[float]]) -> str:
        """The SVG path through points of the plan, in m."""
        return "M" + " ".join("{:g},{:g}".format(*self.point(x, y)) for x, y, *_ in points)

    def outline(self, geometry: BaseGeometry) -> str:
        """The closed SVG path around a shape of the plan, in m."""
        rings = shapely.get_rings(shapely.get_parts(geometry))
        return "".join(self.line(shapely.get_coordinates(ring)[:-1].tolist()) + "Z" for ring in rings)


@dataclass(frozen=True)
class Plans:
    """The plans of all the storeys of a frame."""

    sheet: Sheet
    grid_x: dict[str, float]
    grid_y: dict[str, float]
    storeys: list[Plan]

    @property
    def kinds(self) -> list[str]:
        """The kinds of mark that a legend must explain."""
        used = {mark.kind for plan in self.storeys for mark in plan.marks}
        return [kind for kind in STYLES if kind in used]

    @property
    def distinct(self) -> list[Plan]:
        """One plan for the storeys that have the same members and sections, under all their names."""
        alike: dict[tuple[object, ...], list[Plan]] = {}
        for plan in self.storeys:
            members = ((shape.path, shape.member.sections[1].name) for shape in plan.shapes)
            alike.setdefault((plan.slab, *plan.marks, *members), []).append(plan)
        return [replace(same[0], storey=", ".join(plan.storey for plan in same)) for same in alike.values()]


def storey_plans(frame: Frame) -> Plans:
    """Draw each storey's columns and walls, and the floor on top of them."""
    sheet = Sheet.around(frame)
    plans = []
    for storey, floor in enumerate(frame.floors):
        drawn = drawn_members(frame, storey)
        marks = [_stroke(sheet, mark) for mark in plan_marks(frame, storey, drawn)]
        shapes = [_shape(sheet, frame, storey, one) for one in drawn]
        plans.append(Plan(floor.name, sheet.outline(floor.slab), marks, shapes, sheet.point(*floor.centre)))
    for beam in frame.roof_beams:
        centre = sheet.point(*beam.footprint.centroid.coords[0])
        plans[-1].roof_beams.append((beam.section, sheet.outline(beam.footprint), centre))
    return Plans(sheet, *sheet.grid_lines(frame.building.grid), plans)


def _stroke(sheet: Sheet, mark: Mark) -> Stroke:
    path = "".join(sheet.line(line.tolist()) for line in polylines(mark.lines))
    return Stroke(mark.kind, path, mark.label, sheet.point(*mark.at), mark.upright)


def _shape(sheet: Sheet, frame: Frame, storey: int, drawn: Drawn) -> Shape:
    member, footprint = drawn.pieces[-1], drawn.footprint
    centre = footprint.representative_point() if member.kind == "wall" else footprint.centroid
    left, bottom, right, top = footprint.bounds
    radius = max(_SMALLEST_MARK, round(0.62 * sheet.scale * max(right - left, top - bottom) + 2, 1))
    places = tuple(place_of(frame, piece) for piece in drawn.pieces)
    ending = [piece for piece in drawn.pieces if piece.storey == storey and not piece.is_beam]
    joints = tuple(place_of(frame, piece, kind) for piece in ending for kind in JOINT_KINDS)
    return Shape(member, sheet.outline(footprint), sheet.point(centre.x, centre.y), radius, places, joints)


def _within(lines: dict[str, float], size: float) -> dict[str, float]:
    return {name: at for name, at in lines.items() if _MARGIN / 2 < at < size - _MARGIN / 2}
