"""A comparison of retrofit options, as a page and as lines of text."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

from assessment.report import page, wording
from assessment.report.axes import Axis
from assessment.report.charts import Chart, Line, capacity_curves
from assessment.report.damage import Damage, Place, member_damage
from assessment.report.plans import Plans, storey_plans
from model_builders.structures import edition_named
from regulation.terms import UNDETERMINED

if TYPE_CHECKING:
    from assessment.result import Result
    from assessment.studies.comparison import Comparison, OptionRow

COSTS = (
    "Quantities are net, and costs come from the prices in the file alone. "
    "Foundations, formwork, finishes and waste are in neither, unless given as extra_cost."
)
_UNKNOWN = "–"
_RESPONSE = ("Margin", "Period (s)", "Strength X (kN)", "Strength Y (kN)", "Drift (%)", "Brittle", "Cost")


@dataclass(frozen=True)
class Drawn:
    """The plans of one version of the building, and its damage under each earthquake level."""

    plans: Plans
    damage: dict[str, dict[Place, Damage]]
    reached: bool


def outcome(row: "OptionRow") -> str:
    if row.refused or row.performance == UNDETERMINED:
        return "refused" if row.refused else "no verdict"
    return ("met" if row.meets_target else "NOT met") + f" ({wording.INDICATIVE})" * row.indicative


def cells(row: "OptionRow") -> dict[str, str]:
    """The figures of a row by their headings."""

    def shown(value: float | None, decimals: int = 0, scale: float = 1.0) -> str:
        return _UNKNOWN if value is None else f"{scale * value:,.{decimals}f}".replace(",", " ")

    known = row.margin is not None and (row.margin > 0 or not row.margin_is_lower_bound)
    margin = math.floor(100 * (row.margin or 0.0)) / 100  # so that 0.999 does not read as a pass
    return {
        "Margin": f"{'≥ ' * row.margin_is_lower_bound}{margin:.2f}" if known else _UNKNOWN,
        "Period (s)": shown(row.period_s, 2),
        "Strength X (kN)": shown(row.strength_x_kN),
        "Strength Y (kN)": shown(row.strength_y_kN),
        "Drift (%)": shown(row.drift_ratio, 2, 100),
        "Brittle": shown(row.brittle_members),
        "Concrete (m³)": shown(row.concrete_m3, 1),
        "Steel (kg)": shown(row.steel_kg),
        "FRP (m²)": shown(row.frp_m2),
        "Demolished (m²)": shown(row.demolished_m2),
        "Members touched": shown(row.members_touched),
        "Cost": shown(row.cost),
    }


def basis(comparison: "Comparison") -> str:
    return f"{edition_named(comparison.code).title}, {comparison.method} method, {comparison.model} model"


def price_note(comparison: "Comparison") -> str:
    prices = comparison.prices
    return " ".join(filter(None, (prices.currency and f"Costs are in {prices.currency}.", prices.note)))


def comparison_lines(comparison: "Comparison") -> list[str]:
    """The main columns of the table, and then whatever a row cannot say."""
    headings = ("Margin", "Period (s)", "Drift (%)", "Brittle", "Cost")
    table = [("Option", "Level", "Target", *headings)] + [
        (row.name, _UNKNOWN if row.refused else row.performance, outcome(row), *map(cells(row).__getitem__, headings))
        for row in comparison.options
    ]
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    lines = [f"{comparison.name}: {basis(comparison)}", ""]
    lines += ("  ".join(f"{cell:{'<>'[i > 2]}{widths[i]}}" for i, cell in enumerate(row)) for row in table)
    remarks: list[str] = []
    for row in comparison.options:
        said = [*row.measures * bool(comparison.search), *row.why * (row.performance == UNDETERMINED)]
        if row.indicative:
            clauses = ", ".join(dict.fromkeys(text.partition(": ")[0] for text in row.unmet_conditions))
            said.append(f"{wording.INDICATIVE}: {wording.WHY_INDICATIVE} See {clauses}.")
        if row.missing_prices:
            said.append(f"no cost, as there is no price for {', '.join(row.missing_prices)}.")
        remarks += (f"{row.name}: {text}" for text in said)
    if search := comparison.search:
        remarks += (search.message, f"Schemes tried: {search.schemes_tried}.", *search.notes)
    remarks += filter(None, [price_note(comparison)])
    return [*lines, "", *remarks] if remarks else lines


def comparison_html(comparison: "Comparison") -> str:
    results = comparison.results
    drawn = {
        name: Drawn(
            storey_plans(result.frame),
            {level.hazard: member_damage(result.members, level.hazard) for level in result.levels},
            all(case.reached for level in result.levels for case in level.cases),
        )
        for name, result in results.items()
    }
    return (
        page.environment()
        .get_template("comparison.html")
        .render(
            comparison=comparison,
            edition=edition_named(comparison.code),
            targets={level.hazard: level.target for result in results.values() for level in result.levels},
            curves=_overlaid([results.get(row.name) for row in comparison.options]),
            drawn=drawn,
            cells=cells,
            response=_RESPONSE,
            outcome=outcome,
            basis=basis(comparison),
            costs=f"{price_note(comparison)} {COSTS}",
        )
    )


def _overlaid(results: "list[Result | None]") -> dict[tuple[str, str], Chart]:
    """By earthquake level and direction, all to one scale. A line's style is the place of its row."""
    lines: dict[tuple[str, str], list[Line]] = {}
    for style, result in enumerate(results):
        for level in result.levels if result and not page.is_linear(result) else ():
            for line in chart.lines if (chart := capacity_curves(level)) else ():
                way = level.cases[line.style].direction
                lines.setdefault((level.hazard, way), []).append(Line(style, line.points, line.demand))
    points = [point for group in lines.values() for line in group for point in (*line.points, (line.demand or 0, 0))]
    x, y = (Axis.covering(point[axis] for point in points) for axis in (0, 1))
    return {key: Chart(x, y, group) for key, group in lines.items()}
