"""Self-contained HTML pages: the report of a result, and the plans of a building."""

from typing import TYPE_CHECKING

from assessment.findings.assessment import Assessment
from assessment.report import inputs, tables
from assessment.report.indicative import doubts, version_notice
from assessment.report.language import page_language
from assessment.report.templating import environment
from assessment.report.views import VIEWS
from assessment.systems.choice import system_of
from model_builders.resolvers import Structure
from regulation.messages import Language

if TYPE_CHECKING:
    from assessment.report.hinges import HingeView


def report_html(result: Assessment, lang: str | Language | None = None, view_3d: "HingeView | None" = None) -> str:
    """The content of `report.html`, by default in the current language."""
    language = page_language(lang)
    report = system_of(result.building).report
    return _rendered(
        report.template,
        result.structure,
        language,
        result=result,
        doubts=doubts(result, language),
        version_notice=version_notice(result, language),
        views=[VIEWS[report.views].level_view(result, level, language) for level in result.levels],
        view_3d=view_3d,
        inputs=inputs,
        tables=tables,
    )


def plans_html(frame: Structure, lang: str | Language | None = None) -> str:
    """The plans of a building as it was read, for checking it by eye; by default in the current language."""
    report = system_of(frame.building).report
    return _rendered(report.plans_template, frame, page_language(lang), warnings=report.warnings(frame))


def _rendered(template: str, structure: Structure, language: Language, **values: object) -> str:
    report = system_of(structure.building).report
    values |= VIEWS[report.views].page_values(structure)
    page = environment(language).get_template(template)
    return page.render(values, frame=structure, edition=structure.edition, report=report)
