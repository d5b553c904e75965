"""Puts arguments into a template. This is the English wording; a language overrides how words are looked up.

A placeholder is that of `str.format`, with these further specifications:

    {kind:word}      an identifier, looked up among the terms of that kind: one of `TermKind`
    {clause:clause}  a citation, such as "Eq. 5.4; Table 15.1"
    {names}          a list, with commas
    {names:some}     the first six of a list, and how many more there are
    {names:or}       a list that ends in "or"; {names:and} likewise

Text that is no message, such as a user's name, is never changed.
"""

from collections.abc import Mapping
from functools import cache
from string import Formatter
from typing import Literal, get_args

TermKind = Literal["word", "level", "zone", "hazard", "key", "sheet", "heading", "choice"]
TERM_KINDS = get_args(TermKind)
MOST_NAMED = 6
# The templates that the wording itself needs in each language.
PERCENT, AND_MORE, OF_A_CODE = "{number}%", "{names} and {count} more", "{clause} of {code}"
LAST_OF_A_LIST = {"or": "{others} or {last}", "and": "{others} and {last}"}


@cache
def pieces_of(template: str) -> tuple[tuple[str, str | None, str, str | None], ...]:
    """Each stretch of literal text, with the name, specification and conversion of the placeholder after it."""
    return tuple((text, name, spec or "", convert) for text, name, spec, convert in Formatter().parse(template))


class Wording:
    """English, in which a template is its own translation."""

    def fill(self, template: str, arguments: Mapping[str, object]) -> str:
        """The text of a template that is already in this language."""
        parts = []
        for text, name, spec, conversion in pieces_of(template):
            parts.append(text)
            if name is not None:
                value = arguments[name]
                parts.append(repr(value) if conversion == "r" else self._shown(value, spec))
        return "".join(parts)

    def template(self, english: str) -> str:
        """The template in this language."""
        return english

    def of(self, text: str) -> str:
        """A message in this language. Any other text comes back as it is."""
        return text

    def term(self, identifier: str, kind: TermKind = "word") -> str:
        """What an identifier of a file or of a result is called in this language."""
        return identifier

    def clause(self, citation: str) -> str:
        """A citation, with this language's words for an equation, a table and an annex."""
        return citation

    def _shown(self, value: object, spec: str) -> str:
        if isinstance(value, tuple | list):
            return self._listed([self._shown(item, "") for item in value], spec)
        if isinstance(value, str):
            if type(value) is not str:
                return self.of(value)
            if spec == "clause":
                return self.clause(value)
            return self.term(value, spec) if spec in TERM_KINDS else format(value, spec)  # type: ignore[arg-type]
        if spec.endswith("%"):
            return self.template(PERCENT).format(number=format(value, spec).removesuffix("%"))
        return format(value, spec)

    def _listed(self, items: list[str], spec: str) -> str:
        if spec == "some" and len(items) > MOST_NAMED:
            return self.template(AND_MORE).format(names=", ".join(items[:MOST_NAMED]), count=len(items) - MOST_NAMED)
        if spec in LAST_OF_A_LIST and len(items) > 1:
            return self.template(LAST_OF_A_LIST[spec]).format(others=", ".join(items[:-1]), last=items[-1])
        return ", ".join(items)
