"""Finds the message behind an English sentence that version 0.1 stored. Nothing new belongs here.

The templates of that version are the identifiers of `released.po`, in tables: the context `released text` is the table
`text`. In a template, `{storey}` is a user's name, `{n:number}` and `{way:symbols}` are figures, and `{why:text}` is a
phrase from the table of that name. Phrases of the table `text` are written without their full stop, and may follow one
another after a full stop or a semicolon.
"""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache

from regulation.messages import Message, verbatim
from regulation.messages.language import LOCALE
from regulation.messages.wording import pieces_of

CATALOGUE = LOCALE / "tr" / "LC_MESSAGES" / "released.po"
_TEXT = "text"
_LONGEST = 100_000  # characters
_ONE_TRY = 100  # characters; a longer text counts as more tries
_DEEPEST = 40  # phrases within phrases
_BREAK = re.compile(r"[.;] ")
_FIGURES = {
    "number": re.compile(r"[-+]?(\d+(\.\d+)?(e[-+]?\d+)?|inf|nan)"),
    "symbols": re.compile(r"(?!.*([a-z]{3}|Eq\.| [a-z]{2} )).+"),
}
# What today's messages take as identifiers too.
_IDENTIFIERS = {
    "clause": re.compile(r"(?:Eq\.|Table|annex| to | of |\([a-z]\)|(?<=\d)[a-z]|[\dA-Z.,; ])++"),
    "hazard": re.compile(r"DD-\d|\d+%"),
    "level": re.compile(r"[A-Z]{2}|collapse|undetermined"),
    "word": re.compile(r"[A-Za-z][A-Za-z -]*"),
    "zone": re.compile(r"[a-z]+"),
}


@dataclass(frozen=True)
class _Template:
    english: str
    context: str
    literals: tuple[str, ...]  # before, between and after the placeholders
    placeholders: tuple[tuple[str, str], ...]  # the name and the kind of each


class _TooHardError(Exception):
    """No sentence of that version takes so long to match."""


def matched(sentence: str, tables: Sequence[str]) -> Message:
    """The message from the first table that has the sentence, or else the sentence verbatim.

    The work is limited by the sentence's length, so a file cannot make it long.
    """
    if len(sentence) > _LONGEST:
        return verbatim(sentence)
    search = _Search(sentence)
    try:
        found = (search.phrase(sentence, table, 0) for table in tables)
        return next(filter(None, found), verbatim(sentence))
    except _TooHardError:
        return verbatim(sentence)


@cache
def _tables() -> dict[str, list[_Template]]:
    """The templates of each table. Those with more words come first, so that a name cannot swallow words."""
    from babel.messages.pofile import read_po

    with CATALOGUE.open("rb") as file:
        entries = [(str(entry.id), entry.context) for entry in read_po(file) if entry.context]
    tables: dict[str, list[_Template]] = {}
    for english, context in entries:
        pieces = pieces_of(english)
        placeholders = tuple((name, kind) for _, name, kind, _ in pieces if name)
        literals = [text for text, *_ in pieces]
        if len(literals) == len(placeholders):
            literals.append("")
        template = _Template(english, context, tuple(literals), placeholders)
        tables.setdefault(context.removeprefix("released "), []).append(template)
    return {name: sorted(own, key=lambda one: -sum(map(len, one.literals))) for name, own in tables.items()}


class _Search:
    """The matching of one sentence."""

    def __init__(self, sentence: str) -> None:
        self._sentence = sentence
        self._tries_left = 1000 + len(sentence)
        self._candidates: dict[str, list[_Template]] = {}
        self._found: dict[tuple[str, str], Message | None] = {}

    def phrase(self, text: str, table: str, depth: int) -> Message | None:
        """The message of a part of the sentence, if a table has it."""
        if depth > _DEEPEST:
            raise _TooHardError
        if (text, table) not in self._found:
            found = self._sequence(text, depth) if table == _TEXT else self._single(text, table, depth)
            self._found[text, table] = found
        return self._found[text, table]

    def _sequence(self, text: str, depth: int) -> Message | None:
        """Phrases one after another. The shortest is tried first, so that a name at its end cannot swallow the next."""
        stops = [(found.start(), found.end()) for found in _BREAK.finditer(text)]
        if text.endswith("."):
            stops.append((len(text) - 1, len(text)))
        stops.append((len(text), len(text)))

        def phrases_from(start: int) -> Iterator[tuple[Message, str, int]]:
            for index in range(bisect_left(stops, (start + 1, 0)), len(stops)):
                end, following = stops[index]
                if following not in tried and (found := self._single(text[start:end], _TEXT, depth)):
                    tried.add(following)
                    yield found, text[end:following], following

        tried: set[int] = set()
        chosen: list[tuple[Message, str]] = []
        choices = [phrases_from(0)]
        while choices:
            choice = next(choices[-1], None)
            del chosen[len(choices) - 1 :]
            if choice is None:
                choices.pop()
                continue
            phrase, stop, following = choice
            chosen.append((phrase, stop))
            if following == len(text):
                return _in_a_row(chosen)
            choices.append(phrases_from(following))
        return None

    def _single(self, text: str, table: str, depth: int) -> Message | None:
        self._count_a_try(text)
        if table not in self._candidates:
            own = _tables()[table]
            self._candidates[table] = [one for one in own if all(part in self._sentence for part in one.literals)]
        for template in self._candidates[table]:
            first, last = template.literals[0], template.literals[-1]
            if text.startswith(first) and text.endswith(last):
                arguments = self._arguments(template, text[len(first) :], 0, depth)
                if arguments is not None:
                    return Message.made(template.english, arguments, template.context)
        return None

    def _arguments(self, template: _Template, text: str, index: int, depth: int) -> dict[str, str] | None:
        """The values of the placeholders from `index` on, with the first of which `text` begins."""
        if index == len(template.placeholders):
            return None if text else {}
        name, kind = template.placeholders[index]
        literal = template.literals[index + 1]
        is_last = index == len(template.placeholders) - 1
        end = len(text) - len(literal) if is_last else text.find(literal, 1)
        while end > 0:
            self._count_a_try(text)
            if value := self._value(text[:end], kind, depth):
                others = self._arguments(template, text[end + len(literal) :], index + 1, depth)
                if others is not None:
                    return {name: value, **others}
            end = -1 if is_last else text.find(literal, end + 1)
        return None

    def _value(self, text: str, kind: str, depth: int) -> str | None:
        if not kind:
            return text
        if kind in _IDENTIFIERS:
            return text if _IDENTIFIERS[kind].fullmatch(text) else None
        if kind in _FIGURES:
            return verbatim(text) if _FIGURES[kind].fullmatch(text) else None
        return self.phrase(text, kind, depth + 1)

    def _count_a_try(self, text: str) -> None:
        self._tries_left -= 1 + len(text) // _ONE_TRY
        if self._tries_left < 0:
            raise _TooHardError


def _in_a_row(phrases: list[tuple[Message, str]]) -> Message:
    """One message from phrases, each with the stop that follows it."""
    template = "".join(f"{{part{number}}}{stop}" for number, (_, stop) in enumerate(phrases))
    return Message.made(template, {f"part{number}": phrase for number, (phrase, _) in enumerate(phrases)})
