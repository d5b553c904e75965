"""A language that also notes the English that reaches it as plain text, which no catalogue could translate."""

import re
from collections.abc import Iterable, Iterator, Mapping

from assessment.findings.assessment import Assessment
from model_builders.description.plain_data import plain_data
from regulation.messages import Language, Message
from regulation.messages.wording import TERM_KINDS, pieces_of

_PHRASE = re.compile(r"[A-Za-z][a-z]+,? [a-z]{2,}")


class WatchfulLanguage(Language):
    """Notes in `untranslated` each sentence that is no message, and each phrase that a message takes as plain text."""

    def __init__(self, code: str, result: Assessment) -> None:
        super().__init__(code)
        self._names = sorted({name for name in _users_text(result) if _PHRASE.search(name)}, key=len, reverse=True)

    def __call__(self, template: str, /, **arguments: object) -> str:
        """The text of a page's own message, whose plain arguments are in this language already."""
        return super().of(Message.made(template, arguments))

    def of(self, text: str) -> str:
        """A message in this language."""
        if self.code != "en":
            plain = filter(self._has_a_phrase, _plain_arguments(text)) if isinstance(text, Message) else [text]
            self.untranslated.update(dict.fromkeys(plain))
        return super().of(text)

    def _has_a_phrase(self, text: str) -> bool:
        for name in self._names:
            text = text.replace(name, "")
        return _PHRASE.search(text) is not None


def _plain_arguments(message: Message) -> Iterator[str]:
    """The texts that a message shows as they are."""
    for _, name, spec, _ in pieces_of(message.template):
        if name is not None and spec not in (*TERM_KINDS, "clause"):
            yield from (text for text in _texts(message.arguments[name]) if not isinstance(text, Message))


def _users_text(result: Assessment) -> Iterator[str]:
    """All the text of the building's file, and the names of its records."""
    yield from _texts(plain_data(result.building))
    for level in result.levels:
        for chosen in level.record_sets.values():
            yield from _texts([record.name, record.earthquake, record.components] for record in chosen.records)


def _texts(value: object) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, Iterable):
        for item in value.items() if isinstance(value, Mapping) else value:
            yield from _texts(item)
