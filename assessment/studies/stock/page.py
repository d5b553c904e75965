"""The page of a study, and its few lines of text."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from assessment.findings.stored import installed_versions
from assessment.report.axes import Axis
from assessment.report.page import environment
from regulation import get_edition
from regulation.terms import COLLAPSE, UNDETERMINED

if TYPE_CHECKING:
    from assessment.studies.stock.results import StudyResult
    from assessment.studies.stock.statistics import Fragility

Point = tuple[float, float]
_RANKED, _MOST_POINTS, _MOST_STEPS = 200, 1500, 300
_AGAINST_PERIOD = (
    ("strength_ratio", "Strength ratio", "peak shear / weight", 1),
    ("overstrength", "Overstrength", "peak / design shear", 1),
    ("target_roof_m", "Target displacement", "roof (mm)", 1e3),
    ("yield_roof_m", "Yield displacement", "roof (mm)", 1e3),
    ("Ry", "Strength reduction", "Ry", 1),
    ("CR", "Displacement ratio", "CR", 1),
    ("gamma_phi_roof", "Participation", "Γ·φ at the roof", 1),
    ("mass_ratio", "Mass ratio", "effective / whole mass", 1),
    ("margin", "Margin of the building", "factor on the spectrum", 1),
)


@dataclass(frozen=True)
class Plot:
    """`dots`, `steps` and `curves` are by style. `mark` is an abscissa to draw a line at."""

    title: str
    x_label: str
    y_label: str
    x: Axis
    y: Axis
    dots: dict[int, list[Point]]
    steps: dict[int, list[Point]]
    curves: dict[int, list[Point]]
    mark: float | None = None


@dataclass(frozen=True)
class Part:
    """The cases of one code and method."""

    title: str
    counts: dict[str, int]
    passing: int
    indicative: int
    ranking: list[dict[Any, Any]]
    probabilities: list[dict[Any, Any]]
    fragility: list[tuple[Plot, list["Fragility"]]]
    plots: list[Plot]

    @property
    def total(self) -> int:
        return sum(self.counts.values())


def study_html(result: "StudyResult") -> str:
    failures = result.summary.dropna(subset="error")
    template = environment().get_template("study.html")
    return template.render(
        result=result, parts=list(_parts(result)), failures=_records(failures), versions=installed_versions()
    )


def study_lines(result: "StudyResult") -> list[str]:
    lines = [f"{result.file.name}: {result.done} done, {result.reused} reused, {result.failed} failed"]
    for (code, method), ranked in result.ranking.groupby(["code", "method"]):
        counts = ", ".join(f"{level} {count}" for level, count in _counts(str(code), ranked).items() if count)
        passing, indicative = ranked["meets_target"].sum(), ranked["indicative"].sum()
        lines.append(
            f"{code}, {method}: {passing} of {len(ranked)} meet their target ({counts})"
            + f"; {indicative} of the verdicts are only indicative" * bool(indicative)
        )
    for row in () if result.probabilities is None else _records(result.probabilities):
        lines.append(
            f"{row['code']}, {row['method']}, {row['level']}: {row['probability']:.0%} "
            f"(95 % interval {row['low']:.0%} to {row['high']:.0%})"
        )
    failures = result.summary.dropna(subset="error")
    lines += [f"Failed: {row['building']}: {row['error']}" for row in _records(failures.head(5))]
    return lines + [f"and {len(failures) - 5} more; see the column error of summary.csv"] * (len(failures) > 5)


def _records(table: pd.DataFrame) -> list[dict[Any, Any]]:
    top = table.head(_RANKED).astype(object)
    return top.where(top.notna(), None).to_dict("records")


def _counts(code: str, ranked: pd.DataFrame) -> dict[str, int]:
    levels = (*get_edition(code).performance_levels, COLLAPSE, UNDETERMINED)
    return {level: int((ranked["building_performance"] == level).sum()) for level in levels}


def _parts(result: "StudyResult") -> Iterator[Part]:
    def own(table: pd.DataFrame) -> pd.DataFrame:
        return table[(table["code"] == code) & (table["method"] == method)]

    for (code, method), ranked in result.ranking.groupby(["code", "method"]):
        curves = [curve for curve in result.curves if (curve.code, curve.method) == (code, method)]
        by_hazard = [[c for c in curves if c.hazard == hazard] for hazard in dict.fromkeys(c.hazard for c in curves)]
        yield Part(
            f"{get_edition(str(code)).title}, {method}",
            _counts(str(code), ranked),
            int(ranked["meets_target"].sum()),
            int(ranked["indicative"].sum()),
            _records(ranked),
            [] if result.probabilities is None else _records(own(result.probabilities)),
            [(_fragility_plot(group), group) for group in by_hazard],
            list(_period_plots(own(result.summary))),
        )


def _period_plots(rows: pd.DataFrame) -> Iterator[Plot]:
    shown = rows.sample(_MOST_POINTS, random_state=0) if len(rows) > _MOST_POINTS else rows
    for column, title, label, scale in _AGAINST_PERIOD:
        if len(known := shown.dropna(subset=["period_s", column])):
            dots = {
                style: list(zip(part["period_s"], scale * part[column], strict=True))
                for style, part in ((0, known[known["meets_target"]]), (3, known[~known["meets_target"]]))
            }
            axes = Axis.covering(known["period_s"]), Axis.covering(scale * known[column])
            yield Plot(title, "period (s)", label, *axes, dots, {}, {})


def _fragility_plot(curves: list["Fragility"]) -> Plot:
    from assessment.studies.stock.statistics import reach

    first, end = curves[0], reach(curves)
    along = np.linspace(1e-6, end, _MOST_STEPS)
    steps, fits = {}, {}
    for style, curve in zip((0, 2, 1), curves, strict=False):
        steps[style] = list(zip(along.tolist(), curve.counted(along).tolist(), strict=True))
        fits[style] = [(x, y) for x, y in zip(along, curve.fitted(along), strict=True) if math.isfinite(y)]
    chance = Axis(1.0, tuple((share / 5, f"{share / 5:g}") for share in range(6)))
    title, label = f"Fragility, scaling the {first.hazard} spectrum", f"Sa at {first.period:.2f} s (g)"
    return Plot(title, label, "chance of being worse", Axis.covering([end]), chance, {}, steps, fits, first.demand)
