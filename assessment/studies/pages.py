"""What the pages and printed forms of the studies share."""

from regulation.messages import Language


def rendered(template: str, language: Language, /, **values: object) -> str:
    """A page from `templates`. It may extend and import the report's templates, and has the language as `_`."""
    import jinja2

    from assessment.report.templating import environment

    made = environment(language)
    assert made.loader
    made.loader = jinja2.ChoiceLoader([jinja2.PackageLoader("assessment.studies"), made.loader])
    return made.get_template(template).render(values)
