"""The files of a report: the page always, and the workbook when it is asked for."""

from importlib.util import find_spec
from typing import TYPE_CHECKING

from assessment.findings.assessment import Assessment
from assessment.report.language import page_language
from assessment.report.page import report_html
from assessment.report.summary import summary_lines
from assessment.report.untranslated import WatchfulLanguage
from assessment.systems.choice import system_of
from model_builders.description.faults import refusal
from regulation.messages import Language, Message

if TYPE_CHECKING:
    from model_builders.opensees.workers import Workers

PAGE, WORKBOOK = "report.html", "members.xlsx"


def check_view_3d() -> None:
    """Raise `InputError` if plotly is not installed."""
    if find_spec("plotly") is None:
        raise refusal("3d", Message("the 3D view needs plotly; install it with: pip install 'mevcut[plotly]'"))


def report_files(
    result: Assessment,
    lang: str | Language | None = None,
    workbook: bool = False,
    view_3d: bool = False,
    jobs: "int | Workers | None" = 1,
) -> dict[str, str | bytes]:
    """The content of each file by its name, by default in the current language. `jobs` is for the 3D view's push."""
    language = page_language(lang)
    view = None
    if view_3d:
        if why := system_of(result.building).report.refusal_of_3d:
            raise refusal("3d", why)
        check_view_3d()
        from assessment.report.hinges import hinge_view

        view = hinge_view(result, language, jobs)
    files: dict[str, str | bytes] = {PAGE: report_html(result, language, view)}
    if workbook:
        from assessment.report.workbook import members_workbook

        files[WORKBOOK] = members_workbook(result, language)
    return files


def untranslated(result: Assessment, lang: str = "tr") -> list[str]:
    """What the report and the summary of a result would leave in English: templates, terms and plain text."""
    language = WatchfulLanguage(page_language(lang).code, result)
    report_html(result, language)
    summary_lines(result, language)
    return list(language.untranslated)
