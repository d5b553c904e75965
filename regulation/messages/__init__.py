"""What mevcut says to people, as data: a message is an identifier with arguments until it is shown in a language."""

from regulation.messages.language import (
    ENGLISH,
    Language,
    current_language,
    known_languages,
    language_named,
    speaking,
    translated,
    use_language,
)
from regulation.messages.message import Message, cite, counted, in_context, joined, message_of, term, verbatim

__all__ = [
    "ENGLISH",
    "Language",
    "Message",
    "cite",
    "counted",
    "current_language",
    "in_context",
    "joined",
    "known_languages",
    "language_named",
    "message_of",
    "speaking",
    "term",
    "translated",
    "use_language",
    "verbatim",
]
