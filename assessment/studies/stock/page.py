"""The page of a study, and its few lines of text."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from assessment.findings.stored import installed_versions
from assessment.report.axes import Axis
from assessment.report.language import page_language
from assessment.studies.pages import rendered
from assessment.studies.stock.tables import StudyTables
from regulation import get_edition
from regulation.messages import Language, Message, counted, joined, verbatim
from regulation.terms import COLLAPSE, UNDETERMINED

if TYPE_CHECKING:
    from assessment.studies.stock.statistics import Fragility

Point = tuple[float, float]
_MOST_ROWS = 200
_MOST_POINTS = 1500
_MOST_STEPS = 300
_PRINTED_FAILURES = 5
_PASSING_STYLE, _FAILING_STYLE = 0, 3
_LEVEL_STYLES = (0, 2, 1)
# The column of the summary, the plot's title, the label of its ordinate, and the factor to that label's unit.
_AGAINST_PERIOD = (
    ("strength_ratio", Message("Strength ratio"), Message("peak shear / weight"), 1),
    ("overstrength", Message("Overstrength"), Message("peak / design shear"), 1),
    ("target_roof_m", Message("Target displacement"), Message("roof (mm)"), 1e3),
    ("yield_roof_m", Message("Yield displacement"), Message("roof (mm)"), 1e3),
    ("Ry", Message("Strength reduction"), verbatim("Ry"), 1),
    ("CR", Message("Displacement ratio"), verbatim("CR"), 1),
    ("gamma_phi_roof", Message("Participation"), Message("Γ·φ at the roof"), 1),
    ("mass_ratio", Message("Mass ratio"), Message("effective / whole mass"), 1),
    ("margin", Message("Margin of the building"), Message("factor on the spectrum"), 1),
)


@dataclass(frozen=True)
class Plot:
    """One chart. `dots`, `steps` and `curves` are by style, and `mark` is an abscissa to draw a line at."""

    title: Message
    x_label: Message
    y_label: Message
    x: Axis
    y: Axis
    dots: dict[int, list[Point]]
    steps: dict[int, list[Point]]
    curves: dict[int, list[Point]]
    mark: float | None = None


@dataclass(frozen=True)
class Part:
    """The cases of one code and method."""

    title: Message
    counts: dict[str, int]
    passing: int
    indicative: int
    ranking: list[dict[Any, Any]]
    probabilities: list[dict[Any, Any]]
    fragility: list[tuple[Plot, list["Fragility"]]]
    plots: list[Plot]

    @property
    def total(self) -> int:
        """The number of cases."""
        return sum(self.counts.values())


def study_html(result: StudyTables, lang: str | Language | None = None) -> str:
    """A self-contained page, by default in the current language."""
    return rendered(
        "study.html",
        page_language(lang),
        result=result,
        parts=list(_parts(result)),
        failures=_records(result, result.summary.dropna(subset="error")),
        outdated=_outdated(result),
        versions=installed_versions(),
        level_styles=_LEVEL_STYLES,
    )


def study_lines(result: StudyTables, lang: str | Language | None = None) -> list[str]:
    """The counts of cases and levels, any probabilities and the first failures; by default in the current language."""
    lines = [
        Message(
            "{name}: {done} done, {reused} reused, {failed} failed",
            name=result.file.name,
            done=result.done,
            reused=result.reused,
            failed=result.failed,
        )
    ]
    if outdated := _outdated(result):
        lines.append(outdated)
    for (code, method), ranked in result.ranking.groupby(["code", "method"]):
        lines.append(_passing(str(code), str(method), ranked))
    if result.probabilities is not None:
        lines += map(_probability, _records(result, result.probabilities))
    failures = result.summary.dropna(subset="error")
    for row in _records(result, failures.head(_PRINTED_FAILURES)):
        lines.append(Message("Failed: {building}: {why}", building=row["building"], why=row["error"]))
    if len(failures) > _PRINTED_FAILURES:
        more = len(failures) - _PRINTED_FAILURES
        lines.append(Message("and {count} more; see the column error of summary.csv", count=more))
    return list(map(page_language(lang).of, lines))


def _outdated(result: StudyTables) -> Message | None:
    if not result.outdated:
        return None
    return counted(
        "{count} stored case was run again, as another version of mevcut, OpenSeesPy or numpy had computed it.",
        "{count} stored cases were run again, as another version of mevcut, OpenSeesPy or numpy had computed them.",
        result.outdated,
    )


def _passing(code: str, method: str, ranked: pd.DataFrame) -> Message:
    counts = {level: count for level, count in _counts(code, ranked).items() if count}
    passing = Message(
        "{code}, {method:word}: {passing} of {total} meet their target ({levels})",
        code=code,
        method=method,
        passing=ranked["meets_target"].sum(),
        total=len(ranked),
        levels=[Message("{level:level} {count}", level=level, count=count) for level, count in counts.items()],
    )
    if indicative := ranked["indicative"].sum():
        return joined([passing, Message("{count} of the verdicts are only indicative", count=indicative)], "; ")
    return passing


def _probability(row: dict[Any, Any]) -> Message:
    return Message(
        "{code}, {method:word}, {level:level}: {probability:.0%} (95 % interval {low:.0%} to {high:.0%})",
        code=row["code"],
        method=row["method"],
        level=row["level"],
        probability=row["probability"],
        low=row["low"],
        high=row["high"],
    )


def _records(result: StudyTables, table: pd.DataFrame) -> list[dict[Any, Any]]:
    """The first rows of a table, with None for an empty cell, and its message for a sentence or a sample's name."""
    top = table.head(_MOST_ROWS).astype(object)
    rows = top.where(top.notna(), None).to_dict("records")
    for row in rows:
        for name in row.keys() & {"building", "why", "error"}:
            row[name] = result.messages.get(row[name], row[name])
    return rows


def _counts(code: str, ranked: pd.DataFrame) -> dict[str, int]:
    levels = (*get_edition(code).performance_levels, COLLAPSE, UNDETERMINED)
    return {level: int((ranked["building_performance"] == level).sum()) for level in levels}


def _parts(result: StudyTables) -> Iterator[Part]:
    def own(table: pd.DataFrame) -> pd.DataFrame:
        return table[(table["code"] == code) & (table["method"] == method)]

    for (code, method), ranked in result.ranking.groupby(["code", "method"]):
        by_hazard: dict[str, list[Fragility]] = {}
        for curve in result.curves:
            if (curve.code, curve.method) == (code, method):
                by_hazard.setdefault(curve.hazard, []).append(curve)
        yield Part(
            title=Message("{code}, {method:word}", code=get_edition(str(code)).title, method=method),
            counts=_counts(str(code), ranked),
            passing=int(ranked["meets_target"].sum()),
            indicative=int(ranked["indicative"].sum()),
            ranking=_records(result, ranked),
            probabilities=[] if result.probabilities is None else _records(result, own(result.probabilities)),
            fragility=[(_fragility_plot(curves), curves) for curves in by_hazard.values()],
            plots=list(_period_plots(own(result.summary))),
        )


def _period_plots(rows: pd.DataFrame) -> Iterator[Plot]:
    shown = rows.sample(_MOST_POINTS, random_state=0) if len(rows) > _MOST_POINTS else rows
    for column, title, label, scale in _AGAINST_PERIOD:
        known = shown.dropna(subset=["period_s", column])
        if known.empty:
            continue
        groups = {_PASSING_STYLE: known[known["meets_target"]], _FAILING_STYLE: known[~known["meets_target"]]}
        dots = {style: list(zip(part["period_s"], scale * part[column], strict=True)) for style, part in groups.items()}
        x, y = Axis.covering(known["period_s"]), Axis.covering(scale * known[column])
        yield Plot(title, Message("period (s)"), label, x, y, dots, steps={}, curves={})


def _fragility_plot(curves: list["Fragility"]) -> Plot:
    from assessment.studies.stock.statistics import reach  # late, as scipy.stats is slow to load

    first = curves[0]
    end = reach(curves)
    along = np.linspace(1e-6, end, _MOST_STEPS)
    steps, fits = {}, {}
    for style, curve in zip(_LEVEL_STYLES, curves, strict=False):
        steps[style] = list(zip(along.tolist(), curve.as_counted(along).tolist(), strict=True))
        fits[style] = [(x, y) for x, y in zip(along, curve.as_fitted(along), strict=True) if math.isfinite(y)]
    return Plot(
        title=Message("Fragility, scaling the {hazard:hazard} spectrum", hazard=first.hazard),
        x_label=Message("Sa at {period:.2f} s (g)", period=first.period),
        y_label=Message("chance of being worse"),
        x=Axis.covering([end]),
        y=Axis(1.0, tuple((share / 5, f"{share / 5:g}") for share in range(6))),
        dots={},
        steps=steps,
        curves=fits,
        mark=first.demand,
    )
