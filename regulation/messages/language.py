"""The languages, each a folder of gettext catalogues under `locale`, and which of them is being spoken."""

import gettext
import io
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from regulation.messages.message import Message
from regulation.messages.wording import OF_A_CODE, TermKind, Wording, pieces_of

if TYPE_CHECKING:
    from babel.messages.catalog import Catalog

LOCALE = Path(__file__).with_name("locale")
SETTING = "MEVCUT_LANG"
_CITATION_WORDS = re.compile(r"Eq\.|Table|Fig\.|annex|chapter| to | and ")
_WORD = re.compile(r"[a-z]{3}")  # what has none is a symbol, such as fc or KH, and needs no translation
_chosen: "Language | None" = None


class Language(Wording):
    """Shows messages in one language. What has no translation stays in English, and is noted in `untranslated`."""

    def __init__(self, code: str) -> None:
        self.code = code
        self.untranslated: dict[str, None] = {}

    def __call__(self, template: str, /, **arguments: object) -> str:
        """The text of a message that is shown at once. `template` is written in the source, and never a user's."""
        return self.of(Message.made(template, arguments))

    def of(self, text: str) -> str:
        if self.code == "en" or not isinstance(text, Message):
            return str(text)
        return self.fill(self._template_of(text), text.arguments)

    def template(self, english: str) -> str:
        return self._looked_up(english, None)

    def term(self, identifier: str, kind: TermKind = "word") -> str:
        if self.code == "en" or not identifier:
            return identifier
        if _WORD.search(identifier):
            return self._looked_up(identifier, kind)
        return _translations(self.code).pgettext(kind, identifier) or identifier

    def clause(self, citation: str) -> str:
        return "; ".join(map(self._one_clause, citation.split("; ")))

    def _one_clause(self, citation: str) -> str:
        clause, _, code = citation.partition(" of ")
        clause = _CITATION_WORDS.sub(lambda found: self._looked_up(found[0], "clause"), clause)
        return self.template(OF_A_CODE).format(clause=clause, code=code) if code else clause

    def _template_of(self, message: Message) -> str:
        if not any(_has_letters(text) for text, *_ in pieces_of(message.template)):
            return message.template
        if message.plural is None:
            return self._looked_up(message.template, message.context)
        count = message.arguments["count"]
        assert isinstance(count, int)
        if found := _translations(self.code).ngettext(message.template, message.plural, count):
            return found
        self.untranslated[message.template] = None
        return message.template if count == 1 else message.plural

    def _looked_up(self, english: str, context: str | None) -> str:
        if self.code == "en":
            return english
        known = _translations(self.code)
        if found := known.pgettext(context, english) if context else known.gettext(english):
            return found
        self.untranslated[english] = None
        return english


ENGLISH = Language("en")


@cache
def known_languages() -> tuple[str, ...]:
    """The codes of the languages, English first."""
    return ("en", *sorted(folder.name for folder in LOCALE.iterdir() if folder.is_dir()))


def language_named(code: "str | Language | None") -> Language:
    """The language of a code such as `tr` or `tr_TR`; with None, the current one. Raises `ValueError`."""
    if code is None or isinstance(code, Language):
        return code or current_language()
    short = re.split(r"[_.-]", str(code).strip().lower())[0]
    if short not in known_languages():
        raise ValueError(Message("expected {known:or}, got {given!r}", known=known_languages(), given=code))
    return ENGLISH if short == "en" else Language(short)


def current_language() -> Language:
    """The language that `use_language` chose, or else that of MEVCUT_LANG, or else English."""
    try:
        return _chosen or language_named(os.environ.get(SETTING) or "en")
    except ValueError:  # a fault must still be printable; the command line refuses such a setting
        return ENGLISH


def use_language(code: "str | Language | None") -> None:
    """Speak this language from now on; with None, that of MEVCUT_LANG again. Raises `ValueError`."""
    global _chosen
    _chosen = None if code is None else language_named(code)


@contextmanager
def speaking(code: "str | Language | None") -> Iterator[Language]:
    """Speak this language, or with None the current one, until the block ends."""
    before, language = _chosen, language_named(code)
    use_language(language)
    try:
        yield language
    finally:
        use_language(before)


def translated(text: str) -> str:
    """A message in the current language. Any other text comes back as it is."""
    return current_language().of(text)


@cache
def catalogue_of(code: str) -> "Catalog":
    """All the catalogues of a language as one."""
    from babel.messages.catalog import Catalog
    from babel.messages.pofile import read_po

    whole = Catalog(locale=code, fuzzy=False)
    for path in sorted((LOCALE / code / "LC_MESSAGES").glob("*.po")):
        with path.open("rb") as file:
            for entry in read_po(file, locale=code, abort_invalid=True):
                if entry.id:
                    whole[entry.id] = entry
    return whole


class _Nothing(gettext.NullTranslations):
    """Gives empty text for what a catalogue lacks, where gettext would give the English."""

    def gettext(self, message: str) -> str:
        return ""

    def ngettext(self, msgid1: str, msgid2: str, n: int) -> str:
        return ""

    def pgettext(self, context: str, message: str) -> str:
        return ""


@cache
def _translations(code: str) -> gettext.NullTranslations:
    """Compiled when it is first needed, so that no build step can leave a catalogue stale."""
    from babel.messages.mofile import write_mo

    write_mo(compiled := io.BytesIO(), catalogue_of(code))
    translations = gettext.GNUTranslations(io.BytesIO(compiled.getvalue()))
    translations.add_fallback(_Nothing())
    return translations


def _has_letters(text: str) -> bool:
    return any(letter.isalpha() for letter in text)
