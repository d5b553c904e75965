"""A comparison of retrofit options, as a page and as lines of text."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from assessment.report.axes import Axis
from assessment.report.charts import Chart, Line, capacity_curves, is_linear
from assessment.report.damage import Damage, Place, member_damage
from assessment.report.language import page_language
from assessment.report.plans import Plans, storey_plans
from assessment.result import Result
from assessment.studies.comparison_data import ComparisonData, OptionRow, scheme_name
from assessment.studies.pages import rendered
from model_builders.retrofit.options import AS_IT_IS
from model_builders.structures import edition_named
from regulation.messages import Language, Message, cite, joined
from regulation.terms import UNDETERMINED

_UNKNOWN = "–"
_COSTS = Message(
    "Quantities are net, and costs come from the prices in the file alone. "
    "Foundations, formwork, finishes and waste are in neither, unless given as extra_cost."
)


@dataclass(frozen=True)
class Column:
    """A column of figures: its heading, and what gives the text of a row's cell."""

    heading: Message
    cell: Callable[[OptionRow], str]


def _shown(value: float | None, decimals: int = 0, scale: float = 1.0) -> str:
    return _UNKNOWN if value is None else f"{scale * value:,.{decimals}f}".replace(",", " ")


def _margin(row: OptionRow) -> str:
    if row.margin is None or (row.margin == 0 and row.margin_is_lower_bound):
        return _UNKNOWN
    floored = math.floor(100 * row.margin) / 100  # so that 0.999 does not read as a pass
    return f"≥ {floored:.2f}" if row.margin_is_lower_bound else f"{floored:.2f}"


_MARGIN = Column(Message("Margin"), _margin)
_PERIOD = Column(Message("Period (s)"), lambda row: _shown(row.period_s, 2))
_DRIFT = Column(Message("Drift (%)"), lambda row: _shown(row.drift_ratio, 2, 100))
_BRITTLE = Column(Message("Brittle"), lambda row: _shown(row.brittle_members))
_COST = Column(Message("Cost"), lambda row: _shown(row.cost))
_STRENGTHS = (
    Column(Message("Strength X (kN)"), lambda row: _shown(row.strength_x_kN)),
    Column(Message("Strength Y (kN)"), lambda row: _shown(row.strength_y_kN)),
)
_QUANTITIES = (
    Column(Message("Concrete (m³)"), lambda row: _shown(row.concrete_m3, 1)),
    Column(Message("Steel (kg)"), lambda row: _shown(row.steel_kg)),
    Column(Message("FRP (m²)"), lambda row: _shown(row.frp_m2)),
    Column(Message("Demolished (m²)"), lambda row: _shown(row.demolished_m2)),
    Column(Message("Members touched"), lambda row: _shown(row.members_touched)),
)


@dataclass(frozen=True)
class Drawn:
    """The plans of one version of the building, and its damage under each earthquake level."""

    plans: Plans
    damage: dict[str, dict[Place, Damage]]
    reached: bool


def comparison_lines(comparison: ComparisonData, lang: str | Language | None = None) -> list[str]:
    """The main columns of the table, and then whatever a row cannot say; by default in the current language."""
    _ = page_language(lang)
    titles = _titles(comparison)
    lines = [f"{comparison.name}: {_.of(_basis(comparison))}", "", *_table_lines(comparison, _)]
    remarks = [
        joined([titles[row.name], remark], ": ") for row in comparison.options for remark in _remarks(comparison, row)
    ]
    if search := comparison.search:
        remarks += [search.message, Message("Schemes tried: {count}.", count=search.schemes_tried), *search.notes]
    if prices := _price_notes(comparison):
        remarks.append(joined(prices))
    return [*lines, "", *map(_.of, remarks)] if remarks else lines


def comparison_html(comparison: ComparisonData, lang: str | Language | None = None) -> str:
    """A self-contained page, by default in the current language."""
    language = page_language(lang)
    results = comparison.results
    return rendered(
        "comparison.html",
        language,
        comparison=comparison,
        titles={name: language.of(title) for name, title in _titles(comparison).items()},
        edition=edition_named(comparison.code),
        targets={level.hazard: level.target for result in results.values() for level in result.levels},
        curves=_overlaid([results.get(row.name) for row in comparison.options]),
        drawn={name: _drawn(result) for name, result in results.items()},
        response=(_MARGIN, _PERIOD, *_STRENGTHS, _DRIFT, _BRITTLE, _COST),
        quantities=(*_QUANTITIES, _COST),
        outcome=_outcome,
        basis=_basis(comparison),
        costs=joined([*_price_notes(comparison), _COSTS]),
    )


def _titles(comparison: ComparisonData) -> dict[str, str]:
    """What each row is called, by its name. The names that are ours, and not the user's, are messages."""
    as_it_is, *others = comparison.options
    titles: dict[str, str] = {as_it_is.name: AS_IT_IS}
    for number, row in enumerate(others, 1):
        titles[row.name] = scheme_name(number) if comparison.search else row.name
    return titles


def _outcome(row: OptionRow) -> Message:
    if row.refused:
        return Message("refused")
    if row.performance == UNDETERMINED:
        return Message("no verdict")
    outcome = Message("met") if row.meets_target else Message("NOT met")
    return Message("{outcome} (INDICATIVE)", outcome=outcome) if row.indicative else outcome


def _basis(comparison: ComparisonData) -> Message:
    return Message(
        "{code}, {method:word} method, {model:word} model",
        code=edition_named(comparison.code).title,
        method=comparison.method,
        model=comparison.model,
    )


def _price_notes(comparison: ComparisonData) -> list[str]:
    notes: list[str] = []
    if currency := comparison.prices.currency:
        notes.append(Message("Costs are in {currency}.", currency=currency))
    if comparison.prices.note:
        notes.append(comparison.prices.note)
    return notes


def _table_lines(comparison: ComparisonData, _: Language) -> Iterator[str]:
    """Words stand to the left of their columns, and figures to the right."""
    titles = _titles(comparison)
    columns = (_MARGIN, _PERIOD, _DRIFT, _BRITTLE, _COST)
    table = [[_("Option"), _("Level"), _("Target"), *(_.of(column.heading) for column in columns)]]
    for row in comparison.options:
        level = _UNKNOWN if row.refused else _.term(row.performance, "level")
        table.append([_.of(titles[row.name]), level, _.of(_outcome(row)), *(column.cell(row) for column in columns)])
    widths = [max(map(len, cells)) for cells in zip(*table, strict=True)]
    first_figure = len(widths) - len(columns)
    for cells in table:
        yield "  ".join(
            cell.ljust(widths[place]) if place < first_figure else cell.rjust(widths[place])
            for place, cell in enumerate(cells)
        )


def _remarks(comparison: ComparisonData, row: OptionRow) -> Iterator[Message]:
    if comparison.search:
        yield from row.measures
    if row.performance == UNDETERMINED:
        yield from row.why
    if row.indicative:
        said = [Message("INDICATIVE: the code's conditions for this analysis are not all met.")]
        if clauses := _unmet_clauses(comparison.results.get(row.name)):
            said.append(Message("See {clauses}.", clauses=map(cite, clauses)))
        yield joined(said)
    if row.missing_prices:
        yield Message("no cost, as there is no price for {prices}.", prices=row.missing_prices)


def _unmet_clauses(result: Result | None) -> list[str]:
    if result is None:
        return []
    return list(dict.fromkeys(one.clause for one in result.applicability if not one.satisfied))


def _drawn(result: Result) -> Drawn:
    return Drawn(
        storey_plans(result.frame),
        {level.hazard: member_damage(result.members, level.hazard) for level in result.levels},
        all(case.reached for level in result.levels for case in level.cases),
    )


def _overlaid(results: list[Result | None]) -> dict[tuple[str, str], Chart]:
    """The capacity curves by earthquake level and direction, all to one scale. A line's style is its row's place."""
    lines: dict[tuple[str, str], list[Line]] = {}
    for style, result in enumerate(results):
        if result is None or is_linear(result):
            continue
        for level in result.levels:
            if (chart := capacity_curves(level)) is None:
                continue
            for line in chart.lines:
                way = level.cases[line.style].direction
                lines.setdefault((level.hazard, way), []).append(Line(style, line.points, line.demand))
    points = [point for group in lines.values() for line in group for point in (*line.points, (line.demand or 0, 0))]
    x, y = (Axis.covering(point[axis] for point in points) for axis in (0, 1))
    return {key: Chart(x, y, group) for key, group in lines.items()}
