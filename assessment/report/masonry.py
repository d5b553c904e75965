"""What the pages show of a masonry building: plans of piers coloured by demand over capacity, and their table."""

import math
from bisect import bisect_left
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import shapely

from assessment.report.plans import XY, Sheet
from assessment.report.storeys import Rule, storey_rules
from assessment.systems.masonry.sharing import resisting_piers
from model_builders.masonry.structure import MasonryStructure
from model_builders.masonry.walls import Pier
from regulation.messages import Language

if TYPE_CHECKING:
    from assessment.findings.assessment import Assessment
    from assessment.findings.levels import Level

Row = dict[str, Any]
BOUNDS = (0.5, 0.75, 1.0, 1.5)  # of demand over capacity, between the five colours
COLOURS = ("#e6f1f8", "#9cc9e8", "#f7c548", "#dd5f1e", "#45104f")  # as .ratio0 to .ratio4 of page.css
_LABEL_GAP = 7  # from a pier's face, in the units of the drawing
# The figures from which a row can be redone, with their headings and decimals. The code's own come between these.
_FIRST_FIGURES = {
    "length_m": ("l (m)", 2),
    "thickness_m": ("t (m)", 2),
    "N_kN": ("N (kN)", 1),
    "sigma_MPa": ("σ (MPa)", 3),
}
_LAST_FIGURES = {
    "Vr_kN": ("Vr (kN)", 1),
    "Ve_kN": ("Ve (kN)", 1),
    "shear_utilisation": ("Ve/Vr", 2),
    "axial_utilisation": ("N/Nr", 2),
}


@dataclass(frozen=True)
class PierMark:
    """A pier as a plan draws it. `counts` says that it resists the earthquake."""

    pier: Pier
    path: str
    label: XY
    upright: bool
    counts: bool


@dataclass(frozen=True)
class PierPlan:
    """The drawing of one storey."""

    storey: str
    slab: str
    openings: list[str]
    marks: list[PierMark]
    mass_centre: XY
    rigidity_centre: XY | None


@dataclass(frozen=True)
class PierPlans:
    """The plans of all the storeys of a masonry building."""

    sheet: Sheet
    grid_x: dict[str, float]
    grid_y: dict[str, float]
    storeys: list[PierPlan]
    kinds: tuple[str, ...] = ()  # of the marks that a frame's plans have

    @property
    def distinct(self) -> list[PierPlan]:
        """The plans to show with the inputs: all of them, as their openings and centres differ."""
        return self.storeys

    def style(self, ratio: float) -> str:
        """The class of page.css for a pier with this demand over capacity."""
        return f"ratio{band(ratio)}"


@dataclass(frozen=True)
class PierView:
    """One earthquake level. `piers` has each one's worst row by storey and name, the worst first."""

    level: "Level"
    hazard: str
    rules: dict[str, list[Rule]]
    piers: dict[tuple[str, str], Row]
    figures: dict[str, tuple[str, int]]
    damage: None = None  # the verdict lists the failing piers already


def band(ratio: float) -> int:
    """The place in `COLOURS` of a demand over capacity."""
    return bisect_left(BOUNDS, ratio)


def _or_none(value: Any) -> Any:
    """A pier that resists no shear has no figures behind a shear strength."""
    return None if isinstance(value, float) and math.isnan(value) else value


def worst_rows(result: "Assessment", level: "Level") -> dict[tuple[str, str], Row]:
    """Each pier's row in its worst direction, by its storey and its name; the worst pier first."""
    table = result.members[result.members["hazard"] == level.hazard]
    rows: list[Row] = [{str(name): _or_none(value) for name, value in row.items()} for row in table.to_dict("records")]
    piers: dict[tuple[str, str], Row] = {}
    # Rounded, so that piers that are alike keep their order in a result that was read back.
    for row in sorted(rows, key=lambda row: (not row["brittle"], -round(row["utilisation"], 3), -round(row["Ve_kN"]))):
        piers.setdefault((row["storey"], row["member"]), row)
    return piers


def level_view(result: "Assessment", level: "Level", _: Language) -> PierView:
    """The rules and the piers of one earthquake level."""
    every = {**_FIRST_FIGURES, **result.structure.edition.masonry.shear_figures, **_LAST_FIGURES}
    figures = {name: shown for name, shown in every.items() if name in result.members}
    return PierView(level, _.term(level.hazard, "hazard"), storey_rules(level), worst_rows(result, level), figures)


def member_sheet(result: "Assessment", level: "Level", _: Language) -> tuple[list[str], list[list[Any]]]:
    """The headers and rows of the page's table, for a workbook."""
    view = level_view(result, level, _)
    headers = [_("Storey"), _("Member"), _("Direction"), *(symbol for symbol, _places in view.figures.values())]
    return headers, [
        [row[name] for name in ("storey", "member", "direction", *view.figures)] for row in view.piers.values()
    ]


def page_values(structure: MasonryStructure) -> dict[str, object]:
    """What the templates need to draw a masonry building, by name."""
    return {"plans": pier_plans(structure), "bounds": BOUNDS}


def pier_plans(structure: MasonryStructure) -> PierPlans:
    """Draw each storey's piers and openings, with its centres of mass and of rigidity."""
    floors, grid = structure.floors, structure.building.grid
    sheet = Sheet.covering(
        [*(pier.footprint for floor in floors for pier in floor.piers), *(one.slab for one in floors)]
    )
    gap = _LABEL_GAP / sheet.scale
    plans = []
    for floor, resisting in zip(floors, resisting_piers(structure), strict=True):
        marks = []
        solid = shapely.union_all([pier.footprint for pier in floor.piers])
        for pier in floor.piers:
            normal = pier.wall.heading[::-1] * (-1, 1)
            outward = normal if normal @ (pier.centre - floor.centre) >= 0 else -normal
            spots = (pier.centre + side * (pier.shape.thickness / 2 + gap) * outward for side in (1, -1))
            label = sheet.point(*min(spots, key=lambda spot: bool(shapely.intersects_xy(solid, *spot))).tolist())
            upright = bool(abs(normal[0]) > 0.71)
            marks.append(PierMark(pier, sheet.outline(pier.footprint), label, upright, structure.resists(pier)))
        gaps = (shapely.LineString([w.at(one.near), w.at(one.far)]) for w in floor.walls for one in w.openings)
        centre = sheet.point(*resisting.rigidity_centre.tolist()) if resisting.is_stable else None
        openings = [sheet.line(line.coords) for line in gaps]
        mass_centre = sheet.point(*floor.centre.tolist())
        plans.append(PierPlan(floor.name, sheet.outline(floor.slab), openings, marks, mass_centre, centre))
    return PierPlans(sheet, *sheet.grid_lines(grid), plans)
