"""Storey plans as SVG geometry. Every storey of a building has the same scale and origin."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

import shapely
from shapely.geometry.base import BaseGeometry

from model_builders.description.building import Grid
from model_builders.frame.frame import Frame, Member

XY = tuple[float, float]
_SIZE = 420  # of the longer side of the building, in the units of the drawing
_MARGIN = 34
_SMALLEST_MARK = 7


@dataclass(frozen=True)
class Shape:
    member: Member
    path: str
    centre: XY
    radius: float  # of a ring around it


@dataclass(frozen=True)
class Plan:
    storey: str
    slab: str
    infills: list[str]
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
        return cls.covering([*(member.footprint for member in frame.parts), *(floor.slab for floor in frame.floors)])

    @classmethod
    def covering(cls, drawn: list[BaseGeometry]) -> "Sheet":
        left, bottom, right, top = shapely.total_bounds(drawn).tolist()
        scale = _SIZE / max(right - left, top - bottom)
        width, height = (round(scale * side + 2 * _MARGIN, 1) for side in (right - left, top - bottom))
        return cls(left, top, scale, width, height)

    def point(self, x: float, y: float) -> XY:
        return round(_MARGIN + self.scale * (x - self.left), 1), round(_MARGIN + self.scale * (self.top - y), 1)

    def grid_lines(self, grid: Grid) -> tuple[dict[str, float], dict[str, float]]:
        xs = {name: self.point(x, 0)[0] for name, x in grid.x.items()}
        ys = {name: self.point(0, y)[1] for name, y in grid.y.items()}
        return _within(xs, self.width), _within(ys, self.height)

    def line(self, points: Iterable[Iterable[float]]) -> str:
        return "M" + " ".join("{:g},{:g}".format(*self.point(x, y)) for x, y, *_ in points)

    def outline(self, geometry: BaseGeometry) -> str:
        rings = shapely.get_rings(shapely.get_parts(geometry))
        return "".join(self.line(shapely.get_coordinates(ring)[:-1].tolist()) + "Z" for ring in rings)


@dataclass(frozen=True)
class Plans:
    sheet: Sheet
    grid_x: dict[str, float]
    grid_y: dict[str, float]
    storeys: list[Plan]

    @property
    def distinct(self) -> list[Plan]:
        """One plan for the storeys that have the same members and sections, under all their names."""
        alike: dict[tuple[object, ...], list[Plan]] = {}
        for plan in self.storeys:
            members = ((shape.path, shape.member.sections[1].name) for shape in plan.shapes)
            alike.setdefault((plan.slab, *plan.infills, *members), []).append(plan)
        return [replace(same[0], storey=", ".join(plan.storey for plan in same)) for same in alike.values()]


def storey_plans(frame: Frame) -> Plans:
    sheet, grid = Sheet.around(frame), frame.building.grid
    plans = [Plan(floor.name, sheet.outline(floor.slab), [], [], sheet.point(*floor.centre)) for floor in frame.floors]
    for member in sorted(frame.parts, key=lambda member: not member.is_beam):
        plans[member.storey].shapes.append(_shape(sheet, member))
    for beam in frame.roof_beams:
        centre = sheet.point(*beam.footprint.centroid.coords[0])
        plans[-1].roof_beams.append((beam.section, sheet.outline(beam.footprint), centre))
    for infill in frame.infills:
        plans[infill.storey].infills.append(sheet.line([infill.diagonals[0].start, infill.diagonals[0].end]))
    return Plans(sheet, *sheet.grid_lines(grid), plans)


def _shape(sheet: Sheet, member: Member) -> Shape:
    footprint = member.footprint
    centre = footprint.representative_point() if member.kind == "wall" else footprint.centroid
    left, bottom, right, top = footprint.bounds
    radius = max(_SMALLEST_MARK, round(0.62 * sheet.scale * max(right - left, top - bottom) + 2, 1))
    return Shape(member, sheet.outline(footprint), sheet.point(centre.x, centre.y), radius)


def _within(lines: dict[str, float], size: float) -> dict[str, float]:
    return {name: at for name, at in lines.items() if _MARGIN / 2 < at < size - _MARGIN / 2}
