"""What a workbook's sheets, headings and choices are called in one language.

In English they are the building file's own keys and values. In another language they are the catalogue's terms of the
kinds `sheet`, `heading` and `choice`. Users' workbooks hold those terms, so one that has been released must not change.
"""

from typing import Any

from model_builders.description import shapes
from model_builders.description.words import folded
from model_builders.readers.workbook.cells import Cell
from model_builders.readers.workbook.layout import DEFAULT, KEY, UNIT, VALUE, Slot, Table
from regulation.messages import ENGLISH, Language, in_context

_FORM_HEADINGS = {
    KEY: in_context("column of a form", "key"),
    VALUE: in_context("column of a form", "value"),
    UNIT: in_context("column of a form", "unit"),
    DEFAULT: in_context("column of a form", "default"),
}
# Keys that mean something else on their own than inside another key.
_OWN_SENSES = {
    "along": in_context("heading of a line", "along"),
    "span": in_context("heading of a slab", "span"),
}


class Vocabulary:
    """The words of a workbook in one language. The English ones are understood in every language."""

    def __init__(self, language: Language) -> None:
        self.language = language
        self.is_translated = language.code != ENGLISH.code
        self._slots: dict[str, dict[str, Slot]] = {}
        self._form_columns = {folded(name): word for word in _FORM_HEADINGS for name in (word, self.form_heading(word))}

    def title(self, english: str) -> str:
        """The name of a sheet."""
        return self.language.term(english, "sheet")

    def form_heading(self, english: str) -> str:
        """The heading of one of the four columns of a form."""
        return self.language.of(_FORM_HEADINGS[english])

    def label(self, slot: Slot) -> str:
        """The name of a key, with dots between its parts."""
        if slot.label in _OWN_SENSES:
            return self.language.of(_OWN_SENSES[slot.label])
        return ".".join(self.language.term(word, "heading") for word in slot.path)

    def unit(self, slot: Slot) -> str:
        """The unit of a key's numbers, or nothing."""
        return self.language.of(slot.unit)

    def heading(self, slot: Slot) -> str:
        """The heading of a key's column: its label, and its unit in brackets."""
        return f"{self.label(slot)} ({self.unit(slot)})" if slot.unit else self.label(slot)

    def choices(self, slot: Slot) -> dict[str, str]:
        """What each word that a key takes, alone or in a list, is called. Each is under its English."""
        listed = [shapes.child_type(one, 0) for one in shapes.branches(slot.annotation) if shapes.is_list(one)]
        words = [str(word) for kind in (slot.annotation, *listed) for word in shapes.choices(kind)]
        if shapes.takes(slot.annotation, bool):
            words += ["yes", "no"]
        return {word: self.language.term(word, "choice") for word in words}

    def written(self, cell: Cell, slot: Slot) -> Cell:
        """A cell of the English workbook, with its choices in this language."""
        if not (self.is_translated and isinstance(cell, str)):
            return cell
        choices = self.choices(slot)
        return "; ".join(choices.get(word, word) for word in cell.split("; "))

    def meant(self, value: Any, slot: Slot) -> Any:
        """A value that was read from a cell, with its choices in English."""
        if not self.is_translated:
            return value
        if isinstance(value, list):
            return [self.meant(item, slot) for item in value]
        english = {folded(own): word for word, own in self.choices(slot).items() if own != word}
        return english.get(folded(value), value) if isinstance(value, str) else value

    def slot_labelled(self, table: Table, label: str) -> Slot | None:
        """The key of a sheet that a label names, in any case."""
        if table.title not in self._slots:
            self._slots[table.title] = {
                folded(name): slot for slot in table.all_slots for name in (slot.label, self.label(slot))
            }
        return self._slots[table.title].get(folded(label))

    def form_column(self, heading: str) -> str | None:
        """The English heading of the column of a form that this heading names, in any case."""
        return self._form_columns.get(folded(heading))
