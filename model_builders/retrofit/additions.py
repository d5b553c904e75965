"""New walls (15.10.5, 7.10.5), new frames (15.10.6, 7.10.6) and steel braces."""

import itertools
import math
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
import shapely

from model_builders.description.building import Description
from model_builders.description.faults import refusal
from model_builders.description.grid import XY, Crossings
from model_builders.description.materials import ConcreteEntry
from model_builders.description.placement import place_storeys
from model_builders.description.sections import AnySection, Mesh, WallSection, WallWeb
from model_builders.description.storeys import BeamEntry, BraceEntry, ColumnEntry, WallEntry
from model_builders.frame.frame import Frame
from model_builders.frame.unbuildable import FARTHEST_FRAME
from model_builders.retrofit.editing import place_of, storeys_named, with_added
from model_builders.retrofit.measures import NewFrame, NewWall, SteelBraces
from regulation.messages import Message, message_of
from regulation.new_members import LEAST_WEB_RATIO, web_ratio
from regulation.units import MM

_THICKNESS_STEP, _SPACING_STEP, _CLOSEST_MESH = 50.0, 25.0, 75.0  # mm


def add_wall(frame: Frame, measure: NewWall) -> Description:
    """The frame's building with a new wall in each of the measure's bays. Raises `InputError`."""
    crossings = Crossings(frame.building.grid)
    storeys = storeys_named(frame.building, measure.storeys)
    bays = _bays(crossings, measure)
    for plan in (plan for index, plan in enumerate(place_storeys(frame.building)) if index in storeys):
        if taken := [(wall.start, wall.end) for wall in plan.walls if (wall.start, wall.end) in bays]:
            name = "-".join(map(crossings.name, taken[0]))
            raise refusal(
                "along",
                Message(
                    "a wall stands in {bay} of storey {storey} already; expected a free bay", bay=name, storey=plan.name
                ),
            )
    measure = _with_allowed_defaults(frame, measure, storeys, bays)
    section = WallSection(thickness=measure.thickness, cover=measure.cover, web=measure.web, ends=measure.ends)
    building, name = _with_section(frame.building, "new wall", section)
    entries = [
        WallEntry.model_validate(
            {"from": place_of(crossings, bay[0]), "to": place_of(crossings, bay[1]), "anchors": measure.anchors}
            | {"section": name, "offset": _outside(frame, bay, measure) if measure.beside else (0.0, 0.0)}
            | _materials(measure)
        )
        for bay in bays
    ]
    return with_added(building, "walls", dict.fromkeys(storeys, entries))


def _with_allowed_defaults(frame: Frame, measure: NewWall, storeys: list[int], bays: list[tuple[XY, XY]]) -> NewWall:
    """The wall with the thickness and the web that the user left out raised to the least that the code allows."""
    thickness = measure.thickness
    web = measure.web
    if "thickness" not in measure.model_fields_set:
        height = max(frame.floors[one].height for one in storeys)
        length = max(math.dist(*bay) for bay in bays)
        least = frame.edition.retrofit.new_members.least_wall_thickness(height / MM, length / MM)
        thickness = max(thickness, _THICKNESS_STEP * math.ceil(least / _THICKNESS_STEP - 1e-9))

    def closer(mesh: Mesh) -> Mesh:
        spacing = mesh.spacing
        while web_ratio(mesh.diameter, spacing, thickness) < LEAST_WEB_RATIO and spacing > _CLOSEST_MESH:
            spacing -= _SPACING_STEP
        return Mesh(diameter=mesh.diameter, spacing=spacing)

    if "web" not in measure.model_fields_set:
        web = WallWeb(vertical=closer(web.vertical), horizontal=closer(web.horizontal))
    return measure.model_copy(update={"thickness": thickness, "web": web})


def add_frame(frame: Frame, measure: NewFrame) -> Description:
    """The frame's building with the measure's new columns and beams. Raises `InputError`."""
    crossings = Crossings(frame.building.grid)
    storeys = storeys_named(frame.building, measure.storeys)
    with _reading("at"):
        points = [crossings.point(place) for place in measure.at]
    plans = place_storeys(frame.building)
    clause = frame.edition.retrofit.clauses["frame"]
    for storey in storeys:
        plan = plans[storey]
        line = shapely.LineString(points)
        if taken := {column.start for column in plan.columns}.intersection(points):
            message = Message(
                "a column stands at {place} of storey {storey} already; expected places outside the structure "
                "({clause:clause})",
                place=crossings.name(min(taken)),
                storey=plan.name,
                clause=clause,
            )
            raise refusal("at", message)
        members = (member.footprint for member in frame.members if member.storey == storey)
        if (gap := line.distance(shapely.union_all([frame.floors[storey].slab, *members]))) > FARTHEST_FRAME:
            message = Message(
                "the frame is {gap:.1f} m from the floor of storey {storey}; expected at most {most:g} m, so that "
                "it can be tied to it ({clause:clause})",
                gap=gap,
                storey=plan.name,
                most=FARTHEST_FRAME,
                clause=clause,
            )
            raise refusal("at", message)
    building, column = _with_section(frame.building, "new column", measure.column)
    building, beam = _with_section(building, "new beam", measure.beam)
    columns = [ColumnEntry(at=measure.at, section=column, **_materials(measure))]
    beams = [
        BeamEntry.model_validate({"from": start, "to": end, "section": beam} | _materials(measure))
        for start, end in itertools.pairwise(measure.at)
    ]
    building = with_added(building, "columns", dict.fromkeys(storeys, columns))
    return with_added(building, "beams", dict.fromkeys(storeys, beams))


def add_braces(frame: Frame, measure: SteelBraces) -> Description:
    """The frame's building with new steel braces in each of the measure's bays. Raises `InputError`."""
    crossings = Crossings(frame.building.grid)
    storeys = storeys_named(frame.building, measure.storeys)
    bays = _bays(crossings, measure)
    for plan in (plan for index, plan in enumerate(place_storeys(frame.building)) if index in storeys):
        taken = {(one.start, one.end) for one in plan.walls} | {(one.start, one.end) for one in plan.braces}
        if clashes := taken.intersection(bays):
            name = "-".join(map(crossings.name, min(clashes)))
            raise refusal(
                "along",
                Message(
                    "a wall or brace stands in {bay} of storey {storey} already; expected a free bay",
                    bay=name,
                    storey=plan.name,
                ),
            )
    building, name = _with_section(frame.building, "new brace", measure.section)
    shared = {"section": name, "pattern": measure.pattern, "length_factor": measure.length_factor, "new": True}
    entries = [
        BraceEntry.model_validate({"from": place_of(crossings, start), "to": place_of(crossings, end)} | shared)
        for start, end in bays
    ]
    return with_added(building, "braces", dict.fromkeys(storeys, entries))


@contextmanager
def _reading(key: str) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise refusal(key, message_of(error)) from None


def _bays(crossings: Crossings, measure: NewWall | SteelBraces) -> list[tuple[XY, XY]]:
    if measure.along and measure.start is None and measure.end is None:
        with _reading("along"):
            return list(dict.fromkeys(bay for span in measure.along for bay in crossings.segments(span)))
    if measure.along is not None or measure.start is None or measure.end is None:
        raise refusal("along", Message("expected either along, such as A1:B1, or both from and to"))
    with _reading("from"):
        start = crossings.point(measure.start)
    with _reading("to"):
        if (end := crossings.point(measure.end)) == start:
            raise ValueError(Message("expected a place other than that of from"))
    return [(min(start, end), max(start, end))]


def _outside(frame: Frame, bay: tuple[XY, XY], measure: NewWall) -> tuple[float, float]:
    """The offset that lays a wall against the outer face of the frame in a bay."""
    normal = np.subtract(bay[1], bay[0])[::-1] * (1, -1) / math.dist(*bay)
    verticals = [member for member in frame.members if not member.is_beam and not member.new]
    across = (np.array([member.start[:2] for member in verticals]) - bay[0]) @ normal
    normal *= 1 if across.max() <= -across.min() else -1
    line = shapely.LineString(bay)
    met = [member.footprint for member in verticals if member.footprint.distance(line) < 0.01]
    clause = frame.edition.retrofit.clauses["wall beside"]
    face = float(((shapely.get_coordinates(met) - bay[0]) @ normal).max(initial=0.0))
    wall = shapely.LineString(np.add(bay, normal * (face + measure.thickness * MM / 2)))
    beams = (member for member in frame.members if member.is_beam and not member.cantilever)
    if not met or any(beam.footprint.intersects(wall) for beam in beams):
        raise refusal(
            "beside", Message("expected a bay of an outer frame, with room outside it ({clause:clause})", clause=clause)
        )
    x, y = (round(float(part), 4) + 0.0 for part in normal * (face + measure.thickness * MM / 2))
    return x, y


def _materials(measure: NewWall | NewFrame) -> dict[str, Any]:
    concrete = ConcreteEntry(fc=measure.concrete.fc)
    return {"new": True, "concrete": concrete, "steel": measure.steel, "ties": measure.steel}


def _with_section(building: Description, stem: str, section: AnySection) -> tuple[Description, str]:
    names = (f"{stem} {number}" for number in itertools.count(1))
    name = next(name for name in names if building.sections.get(name, section) == section)
    return building.model_copy(update={"sections": building.sections | {name: section}}), name
