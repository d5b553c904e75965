"""Self-contained HTML pages: the report of a result, and the plans of a building."""

from contextlib import suppress
from dataclasses import dataclass
from typing import TYPE_CHECKING

import jinja2

from assessment.report import charts, inputs, masonry, tables, wording
from assessment.report.calculation import Step, calculation
from assessment.report.damage import ZONES, Damage, Place, Row, governing_rows, member_damage
from assessment.report.elevations import elevations
from assessment.report.language import ENGLISH, Language, language
from assessment.report.plans import storey_plans
from assessment.report.records import spectra_chart
from assessment.report.storeys import Rule, storey_rules
from model_builders.masonry.structure import MasonryStructure
from model_builders.plots.marks import STYLES
from model_builders.structures import warnings_of
from regulation.terms import UNDETERMINED

if TYPE_CHECKING:
    from assessment.findings.assessment import Assessment
    from assessment.findings.levels import Level
    from assessment.report.hinges import HingeView
    from model_builders.frame.frame import Frame


@dataclass(frozen=True)
class LevelView:
    """All that the page shows of one earthquake level."""

    level: "Level"
    hazard: str  # its name in the page's language
    spectrum: charts.Chart
    curves: charts.Chart | None
    diagrams: charts.Chart | None
    drifts: charts.Chart | None
    rules: dict[str, list[Rule]]
    damage: dict[Place, Damage]
    spectra: dict[str, charts.Chart]
    calculations: list[tuple[Row, dict[str, list[Step]]]]


def report_html(result: "Assessment", lang: str | Language = "en", view_3d: "HingeView | None" = None) -> str:
    """The content of `report.html`."""
    frame, words = result.structure, language(lang)
    if isinstance(frame, MasonryStructure):
        template, shown = environment(words).get_template("masonry_report.html"), masonry.page_values(frame)
        views = [masonry.pier_view(result, level, words) for level in result.levels]
        return template.render(shown, result=result, views=views, view_3d=None, inputs=inputs, tables=tables)
    return (
        environment(words)
        .get_template("report.html")
        .render(
            result=result,
            frame=frame,
            edition=frame.edition,
            is_linear=is_linear(result),
            views=[_view(result, level, words) for level in result.levels],
            plans=storey_plans(frame),
            view_3d=view_3d,
            inputs=inputs,
            tables=tables,
            elevations=elevations,
        )
    )


def is_linear(result: "Assessment") -> bool:
    """Its cases then hold an elastic line, which is no capacity curve."""
    return result.model == "elastic"


def _view(result: "Assessment", level: "Level", words: Language) -> LevelView:
    frame, damage = result.frame, member_damage(result.members, level.hazard)
    spectrum = frame.edition.spectra.spectrum(frame.site, level.hazard)
    return LevelView(
        level,
        words.stored(level.hazard, "hazard"),
        charts.elastic_spectrum(level, spectrum),
        None if is_linear(result) else charts.capacity_curves(level),
        charts.capacity_diagrams(level, spectrum),
        charts.storey_drifts(level, frame),
        storey_rules(level),
        damage,
        {purpose: spectra_chart(chosen) for purpose, chosen in level.record_sets.items()},
        [(row, calculation(frame, row, words)) for row in governing_rows(result.members, level, damage)],
    )


def plans_html(frame: "Frame | MasonryStructure", lang: str | Language = "en") -> str:
    """The plans of a building as it was read, for checking it by eye."""
    if isinstance(frame, MasonryStructure):
        template = environment(language(lang)).get_template("masonry_check.html")
        return template.render(masonry.page_values(frame), warnings=warnings_of(frame))
    template = environment(language(lang)).get_template("check.html")
    return template.render(frame=frame, plans=storey_plans(frame), warnings=warnings_of(frame))


class _Compiled(jinja2.FileSystemBytecodeCache):
    """Compiling the templates is most of the cost of a page, so Jinja keeps them in the user's temporary folder."""

    def dump_bytecode(self, bucket: jinja2.bccache.Bucket) -> None:
        with suppress(OSError):
            super().dump_bytecode(bucket)


def _compiled() -> _Compiled | None:
    try:
        return _Compiled(pattern=f"mevcut-jinja{jinja2.__version__}-%s.cache")
    except (OSError, RuntimeError):  # there is no safe place for them
        return None


def environment(words: Language = ENGLISH) -> jinja2.Environment:
    """In a template, `_("…")` gives the page's own words in the language, and `_.stored(…)` those of a result."""
    made = jinja2.Environment(
        loader=jinja2.PackageLoader("assessment.report"),
        bytecode_cache=_compiled(),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    made.globals.update(
        _=words, wording=wording, ZONES=ZONES, UNDETERMINED=UNDETERMINED, band=masonry.band, plan_macros="plan.html"
    )
    made.globals["STYLES"] = STYLES
    made.filters.update(number=tables.number, setting=inputs.setting)
    made.policies["json.dumps_kwargs"] = {"ensure_ascii": False, "separators": (",", ":")}
    return made
