"""What a reader must know of the survey behind a building: bars that are assumed, and cores that are too few."""

import shapely
from pydantic import BaseModel

from model_builders.description.building import Building
from model_builders.description.sections import BarsAlong, FaceBars, Mesh, Ties, WallEnds, WallWeb
from model_builders.frame.frame import Frame
from model_builders.masonry.structure import MasonryStructure
from regulation import Edition


def assumed_reinforcement(building: Building) -> dict[str, str]:
    """For each section that has any, what was assumed in it."""
    return {
        name: ", ".join(f"{key} {_described(getattr(section, key))}" for key in assumed)
        for name, section in building.sections.items()
        if (assumed := getattr(section, "assumed", ()))
    }


def assumption_warning(building: Building, edition: Edition, names: set[str] | None = None) -> list[str]:
    """One sentence on the assumed reinforcement of these sections (by default all), or none."""
    assumed = {name: text for name, text in assumed_reinforcement(building).items() if names is None or name in names}
    if not assumed:
        return []
    text = (
        f"This reinforcement is assumed, not surveyed; what is unknown is the least of {building.year} "
        f"({edition.clauses['bars']}). {' '.join(f'{name}: {text}.' for name, text in assumed.items())}"
    )
    if any({"top", "bottom"} & set(getattr(building.sections[name], "assumed", ())) for name in assumed):
        text += " A placed beam gets more where its vertical design loads need more."
    return [text]


def survey_warnings(frame: Frame | MasonryStructure) -> list[str]:
    if isinstance(frame, MasonryStructure):
        return frame.warnings
    building = frame.building
    return [*assumption_warning(building, frame.edition), *_too_few_cores(frame), *building.site.interpolation_notes()]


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
    needed, clause = edition.cores_needed(building.knowledge, areas), edition.clauses["cores"]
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


def _described(value: BaseModel | str | None) -> str:
    match value:
        case FaceBars(diameter=corner, inner_diameter=inner, along_x=x, along_y=y):
            return f"4Ø{corner:g}+{2 * x + 2 * y - 8}Ø{inner:g}" if inner else f"{2 * x + 2 * y - 4}Ø{corner:g}"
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
