"""The numbers of a record file, however they are spelled and separated."""

import re
from dataclasses import dataclass

import numpy as np

from model_builders.description.faults import Fault, InputError, shown
from regulation.messages import Message
from regulation.units import Array

NUMBER = r"[-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eEdD][-+]?\d+)?"
_STARTS_WITH_NUMBER = re.compile(rf"""[\s"',;|]*{NUMBER}(?:$|[-+.\d\s"',;|])""")
_WORD = re.compile(r"[^\W\d_]{2}|[/:]")
_FOREIGN = re.compile(r"[^-+.\deE\s]")
_BEFORE_SIGN = re.compile(r"(?<=[\d.])(?=[-+]\d*\.)")
_AFTER_EXPONENT = re.compile(r"(?<=[eE][-+]\d\d)(?=\d?\.)")
_EMPTY_CELL = re.compile(r"\d[\"' ]*([,;|])[\"' ]*\1[\"' ,;|]*[-+.\d]")
_SPELLING = str.maketrans({"−": "-", "–": "-", "D": "E", "d": "e"})
_TO_SPACES = str.maketrans(dict.fromkeys(",;|\"'", " "))


def fault(place: str, message: Message) -> InputError:
    """The error for one fault at a place, which is a file or a line such as `motion.txt:12`."""
    return InputError([Fault((), message, place)])


def number(text: str, place: str, what: str) -> float:
    """The number that a header's value starts with. `what` is its key in the header."""
    if not (found := re.match(rf"\s*({NUMBER})(?![.,]?\d)", text)):
        raise fault(place, Message("expected a number for {key}, got {given}", key=what, given=shown(text)))
    return float(found[1].translate(_SPELLING).replace(",", "."))


def first_data_line(lines: list[str]) -> int:
    """The index of the first line of numbers, or the count of lines if there is none."""
    for index, line in enumerate(lines):
        if _STARTS_WITH_NUMBER.match(line.translate(_SPELLING)) and not _WORD.search(line):
            return index
    return len(lines)


@dataclass(frozen=True, eq=False)
class Numbers:
    """All values in reading order, and for each line that has any, its number in the file and how many."""

    values: Array
    lines: list[int]
    widths: list[int]


def read_numbers(lines: list[str], start: int, name: str) -> Numbers:
    """The numbers from line `start` (from zero) on. Anything else there is refused."""
    body = "\n".join("" if line.startswith("#") else line for line in lines[start:]).translate(_SPELLING)
    if "," in body and _commas_are_decimal(body):
        body = body.replace(",", ".")
    if any(mark in body for mark in ",;|") and (gap := _EMPTY_CELL.search(body)):
        line = start + 1 + body.count("\n", 0, gap.start())
        raise fault(f"{name}:{line}", Message("a cell is empty; expected a number in every column"))
    body = body.translate(_TO_SPACES)
    rows = [line.split() for line in body.split("\n")]
    try:
        if _FOREIGN.search(body):
            raise ValueError
        values = np.array(body.split(), dtype=float)
    except ValueError:
        rows = [_parted(row, f"{name}:{line}") for line, row in enumerate(rows, start + 1)]
        values = np.array([word for row in rows for word in row], dtype=float)
    filled = [(line, row) for line, row in enumerate(rows, start + 1) if row]
    if not np.isfinite(values).all():
        line = next(line for line, row in filled if not np.isfinite(np.array(row, dtype=float)).all())
        raise fault(f"{name}:{line}", Message("a number is too large to be an acceleration"))
    if len(filled) > 1 and _is_cut([row[-1] for _, row in filled[-20:]]):
        line, row = filled[-1]
        message = Message("the file is truncated: its last number, {number}, is cut", number=row[-1])
        raise fault(f"{name}:{line}", message)
    return Numbers(values, [line for line, _ in filled], [len(row) for _, row in filled])


def _commas_are_decimal(body: str) -> bool:
    """Commas are decimal marks if no cell has two marks. Beside decimal points, 1,234 could be a thousand."""
    if '"' in body or ("." in body and re.search(r",\d{3}(?!\d)|,[-+.]|\.\d*,", body)):
        return False
    cells = re.split(r"[\s;|]+|(?<=\d)(?=[-+])|(?<=[eE][-+]\d\d)", body)
    return all(cell.count(",") + cell.count(".") <= 1 and not cell.endswith(",") for cell in cells)


def unquoted_decimals(lines: list[str]) -> list[str]:
    """The lines with each quoted number such as "0,5", which a spreadsheet writes between commas, as 0.5."""
    quoted = re.compile(r'"\s*([-+−]?\d*),(\d+(?:[eE][-+]?\d+)?)\s*"')
    return [quoted.sub(r"\1.\2", line) if '"' in line else line for line in lines]


def _parted(row: list[str], place: str) -> list[str]:
    """Fixed-width fields leave no space before a number that fills its field."""
    words = [
        word
        for cell in row
        for part in _AFTER_EXPONENT.sub(" ", _BEFORE_SIGN.sub(" ", cell)).split()
        for word in _by_decimals(part)
    ]
    for word in words:
        if _FOREIGN.search(word) or not re.fullmatch(NUMBER, word):
            if re.fullmatch(r"[-+.\d]*([eE][-+]?)?", word):
                message = Message("expected a number, got {given}; the file may be truncated", given=shown(word))
            else:
                message = Message("expected a number, got {given}", given=shown(word))
            raise fault(place, message)
    return words


def _by_decimals(word: str) -> list[str]:
    """Fields of one format have as many decimals as the last of them. Three would be a thousands separator."""
    decimals = len(word.rpartition(".")[2])
    if word.count(".") < 2 or decimals < 4:
        return [word]
    parts = re.findall(rf"[-+]?\d*\.\d{{{decimals}}}", word)
    return parts if "".join(parts) == word else [word]


def _is_cut(words: list[str]) -> bool:
    """A number that has lost its exponent would be a spike. A spreadsheet drops exponents too, but not from all."""
    *before, last = words
    shapes = {re.sub(r"\d", "0", re.sub(r"[-+]", "", word)).upper() for word in before}
    if len(shapes) != 1 or "E" not in (shape := shapes.pop()) or float(last) == 0:
        return False
    own = re.sub(r"\d", "0", re.sub(r"[-+]", "", last)).upper()
    is_spike = abs(float(last)) > 10 * max(abs(float(word)) for word in before)
    return own != shape and shape.startswith(own) and ("E" not in own or is_spike)
