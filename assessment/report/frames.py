"""What the pages and the workbook show of a building that has a frame."""

from dataclasses import dataclass
from typing import Any

from assessment.findings.assessment import Assessment
from assessment.findings.levels import Level
from assessment.report import charts, tables
from assessment.report.calculation import Step, calculation
from assessment.report.damage import Damage, Place, Row, governing_rows, member_damage
from assessment.report.elevations import elevations
from assessment.report.plans import storey_plans
from assessment.report.records import spectra_chart
from assessment.report.storeys import Rule, storey_rules
from model_builders.frame.frame import Frame
from regulation.messages import Language


@dataclass(frozen=True)
class LevelView:
    """All that the page shows of one earthquake level."""

    level: Level
    hazard: str  # its name in the page's language
    is_linear: bool
    spectrum: charts.Chart
    curves: charts.Chart | None
    diagrams: charts.Chart | None
    drifts: charts.Chart | None
    rules: dict[str, list[Rule]]
    damage: dict[Place, Damage]
    spectra: dict[str, charts.Chart]
    calculations: list[tuple[Row, dict[str, list[Step]]]]


def page_values(structure: Frame) -> dict[str, object]:
    """What the templates need to draw a frame, by name."""
    return {"plans": storey_plans(structure), "elevations": elevations}


def level_view(result: Assessment, level: Level, _: Language) -> LevelView:
    """The charts, rules, damage and calculations of one earthquake level."""
    frame = result.frame
    damage = member_damage(result.members, level.hazard)
    spectrum = frame.edition.spectra.spectrum(frame.site, level.hazard)
    return LevelView(
        level=level,
        hazard=_.term(level.hazard, "hazard"),
        is_linear=charts.is_linear(result),
        spectrum=charts.elastic_spectrum(level, spectrum),
        curves=None if charts.is_linear(result) else charts.capacity_curves(level),
        diagrams=charts.capacity_diagrams(level, spectrum),
        drifts=charts.storey_drifts(level, frame),
        rules=storey_rules(level),
        damage=damage,
        spectra={purpose: spectra_chart(chosen) for purpose, chosen in level.record_sets.items()},
        calculations=[(row, calculation(frame, row, _)) for row in governing_rows(result.members, level, damage)],
    )


def member_sheet(result: Assessment, level: Level, _: Language) -> tuple[list[str], list[list[Any]]]:
    """The headings and the rows of the page's table of members, with its figures as numbers."""
    damage = member_damage(result.members, level.hazard)
    table = tables.member_table(result.frame, damage, _)
    rows = []
    for (*cells, clause), worst in zip(table.rows, damage.values(), strict=True):
        rows.append([*cells[: -len(tables.FIGURES)], *(worst.row[name] for name in tables.FIGURES), clause])
    return table.headers, rows
