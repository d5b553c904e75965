"""Self-contained HTML pages: the report of a result, and the plans of a building."""

from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING

import jinja2

from assessment.report import charts, wording
from assessment.report.damage import ZONES, Damage, Place, member_damage
from assessment.report.plans import storey_plans
from assessment.report.records import spectra_chart
from assessment.report.storeys import Rule, storey_rules
from model_builders.frame.survey import survey_warnings
from regulation.terms import UNDETERMINED

if TYPE_CHECKING:
    from assessment.result import Level, Result
    from model_builders.frame.frame import Frame

_WORST_MEMBERS = 20


@dataclass(frozen=True)
class LevelView:
    """All that the page shows of one earthquake level."""

    level: "Level"
    curves: charts.Chart | None
    diagrams: charts.Chart | None
    drifts: charts.Chart | None
    rules: dict[str, list[Rule]]
    damage: dict[Place, Damage]
    spectra: dict[str, charts.Chart]

    @property
    def worst(self) -> list[Damage]:
        return list(self.damage.values())[:_WORST_MEMBERS]


def report_html(result: "Result") -> str:
    """The content of `report.html`."""
    frame = result.frame
    views = [
        LevelView(
            level,
            charts.capacity_curves(level),
            charts.capacity_diagrams(level, frame.edition.spectrum(frame.site, level.hazard)),
            charts.storey_drifts(level, frame),
            storey_rules(level),
            member_damage(result.members, level.hazard),
            {purpose: spectra_chart(chosen) for purpose, chosen in level.record_sets.items()},
        )
        for level in result.levels
    ]
    template = _environment().get_template("report.html")
    return template.render(result=result, edition=frame.edition, views=views, plans=storey_plans(frame))


def plans_html(frame: "Frame") -> str:
    """The plans of a building as it was read, for checking it by eye."""
    return (
        _environment()
        .get_template("check.html")
        .render(frame=frame, plans=storey_plans(frame), warnings=survey_warnings(frame))
    )


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("assessment.report"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update(wording=wording, ZONES=ZONES, UNDETERMINED=UNDETERMINED)
    environment.filters.update(number=_number, setting=_setting)
    return environment


def _number(value: float | None, decimals: int = 2, scale: float = 1.0) -> str:
    return "–" if value is None else f"{scale * value:z.{decimals}f}"


def _setting(value: object) -> str:
    """As the building file would have it."""
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:.5g}" if isinstance(value, float) else str(value)
