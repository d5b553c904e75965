"""The language that a page or a summary is asked for in."""

from model_builders.description.faults import refusal
from regulation.messages import Language, language_named, message_of


def page_language(lang: str | Language | None) -> Language:
    """The language of a code such as `tr`, or with None the current one. Raises `InputError` for an unknown code."""
    try:
        return language_named(lang)
    except ValueError as error:
        raise refusal("lang", message_of(error)) from None
