"""What a reader must know of the survey behind a building: bars that are assumed, and cores that are too few."""

from collections.abc import Mapping

import shapely
from pydantic import BaseModel

from model_builders.description.building import Description
from model_builders.description.column_layout import counted, face_bars, rival_layout
from model_builders.description.sections import (
    AnySection,
    BarsAlong,
    ColumnSection,
    FaceBars,
    Mesh,
    Ties,
    WallEnds,
    WallWeb,
)
from model_builders.description.usage import used_sections
from model_builders.frame.frame import Frame
from model_builders.frame.slips import slip_warnings
from regulation import Edition


def assumed_reinforcement(building: Description) -> dict[str, str]:
    """For each section in use that has any, what was assumed in it."""
    return _assumed_in(used_sections(building))


def _assumed_in(sections: Mapping[str, AnySection]) -> dict[str, str]:
    return {
        name: ", ".join(f"{key} {_value_of(section, key)}" for key in assumed)
        for name, section in sections.items()
        if (assumed := getattr(section, "assumed", ()))
    }


def assumption_warning(building: Description, edition: Edition, names: set[str] | None = None) -> list[str]:
    """What is assumed of the bars of these sections, by default those in use: the unknown ones, and their layout.

    The layout of a count is told of a section that is asked for by name, and else only where another is as likely.
    """
    if names is None:
        sections = used_sections(building)
    else:
        sections = {name: section for name, section in building.sections.items() if name in names}
    layouts = [
        _layout_note(name, section)
        for name, section in sections.items()
        if isinstance(section, ColumnSection) and isinstance(section.bars, str) and not section.diameter
        if names is not None or rival_layout(section)
    ]
    return [*_unsurveyed(building, edition, _assumed_in(sections)), *layouts]


def _layout_note(name: str, column: ColumnSection) -> str:
    taken, rival = face_bars(column), rival_layout(column)
    text = f"The {column.bars} of {name} are laid out with {taken.along_x} along x and {taken.along_y} along y."
    if rival:
        text += f" A layout of {rival.along_x} and {rival.along_y} is nearly as even, so compare it with the drawing."
    return text


def _unsurveyed(building: Description, edition: Edition, assumed: Mapping[str, str]) -> list[str]:
    if not assumed:
        return []
    text = (
        f"This reinforcement is assumed, not surveyed; what is unknown is the least of {building.year} "
        f"({edition.clauses.bars}). {' '.join(f'{name}: {text}.' for name, text in assumed.items())}"
    )
    if any({"top", "bottom"} & set(getattr(building.sections[name], "assumed", ())) for name in assumed):
        text += " A placed beam gets more where its vertical design loads need more."
    return [text]


def survey_warnings(frame: Frame) -> list[str]:
    """What is assumed, too few cores, an interpolated site, and likely slips in the geometry."""
    building = frame.building
    assumed, site = assumption_warning(building, frame.edition), building.site.interpolation_notes()
    return [*assumed, *_too_few_cores(frame), *site, *slip_warnings(frame)]


def _too_few_cores(frame: Frame) -> list[str]:
    """A list that several entries repeat counts once. A file with no cores says nothing of how many were taken."""
    building, edition = frame.building, frame.edition
    if building.materials is None:
        return []
    entries = [
        entry
        for storey in building.storeys
        for entry in (*(storey.columns or ()), *(storey.walls or ()), *(storey.beams or ()))
    ]
    concretes = {building.concrete_materials.concrete, *(entry.concrete for entry in entries if entry.concrete)}
    taken = sum(len(concrete.cores or ()) for concrete in concretes)
    areas = [_floor_area(frame, storey) for storey in range(len(frame.floors))]
    needed, clause = edition.materials.cores_needed(building.knowledge, areas), edition.clauses.cores
    if building.system == "precast":
        needed, clause = edition.precast.cores_needed(building.knowledge, areas), edition.precast.cores_clause
    if not 0 < taken < needed:
        return []
    storeys = f"{len(areas)} storey{'s' * (len(areas) > 1)}"
    return [
        f"Too few cores: the file gives {taken}, and {building.knowledge} knowledge needs {needed} for {storeys} "
        f"with {sum(areas):.0f} m² of floor ({clause})."
    ]


def _floor_area(frame: Frame, storey: int) -> float:
    """That of the slab or, with none, of the outline around the storey's members."""
    footprints = [member.footprint for member in frame.members if member.storey == storey]
    return float(frame.floors[storey].slab.area or shapely.GeometryCollection(footprints).convex_hull.area)


def _value_of(section: AnySection, key: str) -> str:
    value = getattr(section, key)
    if isinstance(section, ColumnSection) and isinstance(value, FaceBars):
        return counted(section, value)
    return _described(value)


def _described(value: BaseModel | str | None) -> str:
    match value:
        case Ties(diameter=diameter, spacing=spacing, hook=hook):
            return f"Ø{diameter:g}/{spacing:g} with {hook}° hooks"
        case Mesh(diameter=diameter, spacing=spacing):
            return f"Ø{diameter:g}/{spacing:g}"
        case BarsAlong(start=start, span=span, end=end):
            return f"{start}/{span}/{end}"
        case WallWeb(vertical=vertical, horizontal=horizontal):
            return f"{_described(vertical)} by {_described(horizontal)}"
        case WallEnds(bars=bars, ties=ties):
            return f"{bars} in {_described(ties)}"
    return str(value or "none")
