"""Translates a finished English sentence, by finding the template that it was made from.

A catalogue has tables of templates. In a template, `{storey}` is a user's name and is never translated. `{n:number}`
and `{n:symbols}` are figures, and `{why:text}` is a phrase from the table of that name. In the table `text` a phrase
may end in a full stop, and may follow another after a full stop or a semicolon.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass

TEXT = "text"
_PLACEHOLDER = re.compile(r"\{(\w+)(?::(\w+))?\}")
_BREAK = re.compile(r"[.;] ")
_VERBATIM = {
    None: re.compile(r".+", re.S),
    "number": re.compile(r"[-+]?(\d+(\.\d+)?(e[-+]?\d+)?|inf|nan)"),
    "symbols": re.compile(r"(?!.*([a-z]{3}|Eq\.| [a-z]{2} )).+"),
}


@dataclass(frozen=True)
class Template:
    literals: tuple[str, ...]  # before, between and after the placeholders
    placeholders: tuple[tuple[str, str | None], ...]  # name and kind
    translation: str

    @classmethod
    def parse(cls, english: str, translation: str) -> "Template":
        parts = _PLACEHOLDER.split(english)
        return cls(tuple(parts[::3]), tuple(zip(parts[1::3], parts[2::3], strict=True)), translation)

    def may_match(self, text: str) -> bool:
        literals = self.literals
        return text.startswith(literals[0]) and text.endswith(literals[-1]) and all(one in text for one in literals)


class Catalogue:
    def __init__(self, tables: Mapping[str, Mapping[str, str]]) -> None:
        self.tables = tables
        self._templates: dict[str, list[Template]] = {}
        self._found: dict[tuple[str, str], str | None] = {}

    def translate(self, text: str, table: str = TEXT) -> str | None:
        """None unless every part that is not a name or a figure has a translation."""
        try:
            return self._phrase(text, table)
        except RecursionError:  # a list of several hundred phrases
            return None
        finally:
            if len(self._found) > 20_000:
                self._found.clear()

    def _phrase(self, text: str, table: str) -> str | None:
        if (text, table) not in self._found:
            self._found[text, table] = self._sequence(text) if table == TEXT else self._single(text, table)
        return self._found[text, table]

    def _sequence(self, text: str) -> str | None:
        """The shortest first phrase is tried first, so that a name at its end cannot swallow the next one."""
        for stop in _BREAK.finditer(text):
            if (first := self._single(text[: stop.start()], TEXT)) and (rest := self._phrase(text[stop.end() :], TEXT)):
                return first + stop.group() + rest
        if text.endswith(".") and (body := self._single(text[:-1], TEXT)):
            return f"{body}."
        return self._single(text, TEXT)

    def _single(self, text: str, table: str) -> str | None:
        if table not in self._templates:
            templates = (Template.parse(*entry) for entry in self.tables.get(table, {}).items())
            self._templates[table] = sorted(templates, key=lambda one: -sum(map(len, one.literals)))
        for template in self._templates[table]:
            if template.may_match(text):
                values = self._values(template, text[len(template.literals[0]) :], 0)
                if values is not None:
                    return template.translation.format_map(values)
        return None

    def _values(self, template: Template, text: str, index: int) -> dict[str, str] | None:
        """Of the placeholders from `index` on, with which `text` begins."""
        if index == len(template.placeholders):
            return None if text else {}
        (name, kind), following = template.placeholders[index], template.literals[index + 1]
        is_last = index == len(template.placeholders) - 1
        ends = (
            [len(text) - len(following)]
            if is_last
            else [one.start() for one in re.finditer(re.escape(following), text)]
        )
        for end in ends:
            if end > 0 and text.startswith(following, end) and (value := self._value(text[:end], kind)) is not None:
                rest = self._values(template, text[end + len(following) :], index + 1)
                if rest is not None:
                    return {name: value} | rest
        return None

    def _value(self, text: str, kind: str | None) -> str | None:
        if kind in _VERBATIM:
            return text if _VERBATIM[kind].fullmatch(text) else None
        return self._phrase(text, str(kind))
