"""The files of a report: the page always, and the workbook when it is asked for."""

from importlib.util import find_spec
from typing import TYPE_CHECKING

from assessment.report.language import Language, language
from model_builders.description.faults import refusal

if TYPE_CHECKING:
    from assessment.findings.assessment import Assessment
    from model_builders.opensees.workers import Workers

PAGE, WORKBOOK = "report.html", "members.xlsx"


def check_view_3d() -> None:
    if find_spec("plotly") is None:
        raise refusal("3d", "the 3D view needs plotly; install it with: pip install 'mevcut[plotly]'")


def report_files(
    result: "Assessment",
    lang: str | Language = "en",
    workbook: bool = False,
    view_3d: bool = False,
    jobs: "int | Workers | None" = 1,
) -> dict[str, str | bytes]:
    """By name. `jobs` is for the push of the 3D view."""
    from assessment.report.page import report_html

    words, view = language(lang), None
    if view_3d and result.building.system == "masonry":
        raise refusal("3d", "the 3D view shows hinges forming, and a masonry building has none")
    if view_3d:
        check_view_3d()
        from assessment.report.hinges import hinge_view

        view = hinge_view(result, words, jobs)
    files: dict[str, str | bytes] = {PAGE: report_html(result, words, view)}
    if workbook:
        from assessment.report.workbook import members_workbook

        files[WORKBOOK] = members_workbook(result, words)
    return files


def untranslated(result: "Assessment", lang: str = "tr") -> list[str]:
    """The sentences and words of a result that its report would leave in English."""
    words = language(lang)
    report_files(result, words)
    return list(words.untranslated)
