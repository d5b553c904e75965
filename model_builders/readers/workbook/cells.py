"""One value in one cell. Lists have semicolons, as in `A1; (3.6; -1.5)`; whatever else is needed is written as JSON."""

import json
import re
from contextlib import suppress
from typing import Any

from model_builders.description import shapes
from model_builders.description.words import readings

Cell = str | float | bool

_NUMBER = re.compile(r"-?\d{1,15}(\.\d+)?", re.ASCII)


def to_cell(value: Any, annotation: Any) -> Cell:
    """The cell for a value of this type, from which `from_cell` gives the value back."""
    if isinstance(value, bool) and shapes.takes(annotation, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        if shapes.takes(annotation, str) and not shapes.takes(annotation, int, float):
            return repr(value)
        return value if float(f"{value:.15g}") == value else repr(float(value))  # Excel keeps 15 digits
    text = _text(value, annotation)
    plain = text and text.isprintable() and text == text.strip()
    if plain and from_cell(text, annotation) in (value, [value]):
        return text
    if plain and isinstance(value, list) and from_cell(f"({text})", annotation) == [value]:
        return f"({text})"  # one point, in place of a list of places
    return json.dumps(value, ensure_ascii=not text.isprintable())


def _text(value: Any, annotation: Any) -> str:
    if not isinstance(value, list):
        return str(value)
    text = "; ".join(f"({_text(item, Any)})" if isinstance(item, list) else str(item) for item in value)
    return f"({text})" if shapes.takes(annotation, str) else text


def from_cell(cell: Cell, annotation: Any) -> Any:
    """The value of this type that a cell holds. Numbers and words stay as typed, and are respelt later."""
    listed = next(filter(shapes.is_list, shapes.branches(annotation)), None)
    is_text = shapes.takes(annotation, str)
    if not isinstance(cell, str):
        return [cell] if listed and len(shapes.branches(annotation)) == 1 else cell
    only_text = is_text and len(shapes.branches(annotation)) == 1
    if _is_json(cell, only_text):
        with suppress(ValueError, RecursionError):
            return json.loads(cell)
    if listed is None:
        return cell
    if shapes.pair_length(listed):
        items = _pair(cell)
        return cell if is_text and not (len(items) > 1 and all(readings(str(item)) for item in items)) else items
    inner = shapes.child_type(listed, 0)
    numeric = shapes.takes(inner, int, float)
    parts = _split(cell, r";|\n|,\s+|(?<=\d)\s+(?=\d)" if numeric else r";|\n" if ";" in cell else r",|\n")
    if len(parts) == 1 and len(shapes.branches(annotation)) > 1:
        return cell
    return [_number(part) if numeric else from_cell(part, inner) for part in parts]


def _is_json(cell: str, only_text: bool) -> bool:
    if only_text:
        return cell.startswith('"')
    return cell in ("null", "[]") or cell.startswith(('"', "{", '["', "[{", "[["))


def _pair(cell: str) -> list[Any]:
    inside = cell[1:-1] if cell[0] + cell[-1] in ("()", "[]") else cell
    spaced = re.search(r"[;\s]", inside.strip())
    return [_number(part) for part in _split(inside, r";|,\s+|\s+" if spaced else ",")]


def _number(text: str) -> Any:
    if not _NUMBER.fullmatch(text):
        return text
    return float(text) if "." in text else int(text)


def _split(text: str, separator: str) -> list[str]:
    """The parts of a text between the separators that stand outside brackets."""
    parts, start = [], 0
    for match in re.finditer(rf"\([^()]*\)|\[[^\[\]]*\]|({separator})", text):
        if match[1] is not None:
            parts.append(text[start : match.start()])
            start = match.end()
    return [part.strip() for part in (*parts, text[start:]) if part.strip()]
