import ast
from typing import get_args

import pytest

from assessment.checks.checks import Brittleness
from model_builders.retrofit import Measure
from regulation.messages import Language, known_languages
from tests.messages import sources
from tests.messages.catalogues import entries, needed_messages, read

EACH_LANGUAGE = pytest.mark.parametrize("code", known_languages()[1:])


def test_every_message_can_be_extracted_and_made():
    assert len(sources.uses()) > 1500
    assert list(sources.malformed()) == []


def test_every_sentence_in_the_source_is_a_message():
    assert list(sources.loose_sentences()) == []


@EACH_LANGUAGE
def test_every_message_has_a_translation_with_its_placeholders(code):
    assert list(sources.untranslated(code)) == []


@EACH_LANGUAGE
def test_a_catalogue_has_all_that_is_needed_and_no_more(code):
    terms = read(code, "terms")
    assert entries(read(code, "messages")) == needed_messages()
    assert entries(terms) == entries(read("tr", "terms"))
    assert all(entry.string for entry in terms)


def test_what_is_wrong_would_be_found(monkeypatch):
    uses = [sources.Use("here", None, "The moon is {what}", None, frozenset({"why"}))]
    monkeypatch.setattr(sources, "uses", lambda: uses)
    monkeypatch.setattr(sources, "parsed", lambda path: ast.parse('note = f"the moon is {what}"'))
    assert "placeholders ['what'], but arguments ['why']" in next(sources.malformed())
    assert "no tr for 'The moon is {what}'" in next(sources.untranslated("tr"))
    assert "not a message: 'the moon is '" in next(sources.loose_sentences())


@EACH_LANGUAGE
def test_every_way_of_failing_and_every_measure_has_a_name(code):
    measures = [kind.model_fields["measure"].default for kind in get_args(get_args(Measure)[0])]
    language = Language(code)
    assert all(language.term(word) for word in [*filter(None, Brittleness), *measures])
    assert list(language.untranslated) == []
