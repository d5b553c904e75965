"""What a reader must know of the survey behind a building: bars that are assumed, and cores that are too few."""

from collections.abc import Mapping

import shapely
from pydantic import BaseModel

from model_builders.description.building import Description
from model_builders.description.column_layout import as_drawn, face_bars, rival_layout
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
from regulation.messages import Message, counted, joined, term


def assumed_reinforcement(building: Description) -> dict[str, Message]:
    """For each section in use that has any, what was assumed in it."""
    return _assumed_in(used_sections(building))


def _assumed_in(sections: Mapping[str, AnySection]) -> dict[str, Message]:
    return {
        name: joined((_assumption(section, key) for key in assumed), ", ")
        for name, section in sections.items()
        if (assumed := getattr(section, "assumed", ()))
    }


def assumption_warning(building: Description, edition: Edition, names: set[str] | None = None) -> list[Message]:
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


def _layout_note(name: str, column: ColumnSection) -> Message:
    taken, rival = face_bars(column), rival_layout(column)
    sentences = [
        Message(
            "The {bars} of {section} are laid out with {x} along x and {y} along y.",
            bars=column.bars,
            section=name,
            x=taken.along_x,
            y=taken.along_y,
        )
    ]
    if rival:
        sentences.append(
            Message(
                "A layout of {x} and {y} is nearly as even, so compare it with the drawing.",
                x=rival.along_x,
                y=rival.along_y,
            )
        )
    return joined(sentences)


def _unsurveyed(building: Description, edition: Edition, assumed: Mapping[str, Message]) -> list[Message]:
    if not assumed:
        return []
    clause = edition.clauses.bars
    if building.year is None:
        opening = Message("This reinforcement is assumed, not surveyed ({clause:clause}).", clause=clause)
    else:
        opening = Message(
            "This reinforcement is assumed, not surveyed; what is unknown is the least of {year} ({clause:clause}).",
            year=building.year,
            clause=clause,
        )
    sentences = [opening, *(Message("{section}: {bars}.", section=name, bars=bars) for name, bars in assumed.items())]
    if any({"top", "bottom"} & set(getattr(building.sections[name], "assumed", ())) for name in assumed):
        sentences.append(Message("A placed beam gets more where its vertical design loads need more."))
    return [joined(sentences)]


def survey_warnings(frame: Frame) -> list[Message]:
    """What is assumed, too few cores, an interpolated site, and likely slips in the geometry."""
    building = frame.building
    assumed = assumption_warning(building, frame.edition)
    site = building.site.interpolation_notes()
    return [*assumed, *_too_few_cores(frame), *site, *slip_warnings(frame)]


def _too_few_cores(frame: Frame) -> list[Message]:
    """A list that several entries repeat counts once. A file with no cores says nothing of how many were taken."""
    building = frame.building
    edition = frame.edition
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
    needed, clause = frame.cores.needed(edition, building.knowledge, areas)
    if not 0 < taken < needed:
        return []
    warning = counted(
        "Too few cores: the file gives {taken}, and {knowledge:word} knowledge needs {needed} for {count} storey "
        "with {area:.0f} m² of floor ({clause:clause}).",
        "Too few cores: the file gives {taken}, and {knowledge:word} knowledge needs {needed} for {count} storeys "
        "with {area:.0f} m² of floor ({clause:clause}).",
        len(areas),
        taken=taken,
        knowledge=building.knowledge,
        needed=needed,
        area=sum(areas),
        clause=clause,
    )
    return [warning]


def _floor_area(frame: Frame, storey: int) -> float:
    """That of the slab or, with none, of the outline around the storey's members."""
    footprints = [member.footprint for member in frame.members if member.storey == storey]
    return float(frame.floors[storey].slab.area or shapely.GeometryCollection(footprints).convex_hull.area)


def _assumption(section: AnySection, key: str) -> Message:
    """One key of a section, and the reinforcement that it has been given."""
    value = getattr(section, key)
    if isinstance(section, ColumnSection) and isinstance(value, FaceBars):
        value = as_drawn(section, value)
    return Message("{key:key} {bars}", key=key, bars=_described(value))


def _described(value: BaseModel | str | None) -> str:
    match value:
        case Ties(diameter=diameter, spacing=spacing, hook=hook):
            return Message(
                "Ø{diameter:g}/{spacing:g} with {hook}° hooks", diameter=diameter, spacing=spacing, hook=hook
            )
        case Mesh(diameter=diameter, spacing=spacing):
            return f"Ø{diameter:g}/{spacing:g}"
        case BarsAlong(start=start, span=span, end=end):
            return f"{start}/{span}/{end}"
        case WallWeb(vertical=vertical, horizontal=horizontal):
            return Message(
                "{vertical} by {horizontal}", vertical=_described(vertical), horizontal=_described(horizontal)
            )
        case WallEnds(bars=bars, ties=ties):
            return Message("{bars} in {ties}", bars=bars, ties=_described(ties))
    return str(value) if value else term("none")
