"""What the pages and printed forms of the studies share."""

from typing import TYPE_CHECKING

from model_builders.description.faults import refusal
from regulation.messages import Language, language_named, message_of

if TYPE_CHECKING:
    from assessment.report.language import Language as ReportLanguage


def page_language(lang: str | Language | None) -> Language:
    """The language of a code such as `tr`, or with None the current one. Raises `InputError` for an unknown code."""
    try:
        return language_named(lang)
    except ValueError as error:
        raise refusal("lang", message_of(error)) from None


def report_language(language: Language) -> "ReportLanguage":
    """The same language, as the macros and the wording of `assessment.report` take it."""
    from assessment.report.language import language as named

    return named(language.code)


def rendered(template: str, language: Language, /, **values: object) -> str:
    """A page from `templates`. It may extend and import the report's templates, and has the language as `_`."""
    import jinja2

    from assessment.report.page import environment

    made = environment(report_language(language))
    assert made.loader
    made.loader = jinja2.ChoiceLoader([jinja2.PackageLoader("assessment.studies"), made.loader])
    return made.get_template(template).render(values, _=language)
