"""The statements of an `.e2k` file, and a record of which of them have been used."""

import os
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from model_builders.description.faults import InputError, refusal_at, shown
from model_builders.description.words import readings
from model_builders.readers.decoding import read_text
from regulation.messages import Message
from regulation.units import MPA

_KGF = 9.80665e-3
_FORCES = {"N": 1e-3, "KN": 1.0, "KG": _KGF, "KGF": _KGF, "TON": 1e3 * _KGF, "TONF": 1e3 * _KGF}
_FORCES |= {"LB": 4.4482216152605e-3, "KIP": 4.4482216152605}
_LENGTHS = {"MICRON": 1e-6, "MM": 1e-3, "CM": 1e-2, "M": 1.0, "IN": 0.0254, "FT": 0.3048}
_TOKEN = re.compile(r'"([^"]*)"|([^\s"]+)')
# How many names follow a keyword, where it is not one.
_NAMES = dict.fromkeys(("LINEASSIGN", "AREAASSIGN", "POINTASSIGN", "LINELOAD", "AREALOAD", "POINTLOAD"), 2)


@dataclass
class Statement:
    """A line, or all the lines on one object. `words` follow the keyword; `keys` are those after the names."""

    place: str
    words: list[str]
    keys: dict[str, list[str]]
    used: set[str] = field(default_factory=set)

    @property
    def name(self) -> str:
        """The name of the object that the statement is about."""
        return self.word(0)

    def word(self, index: int) -> str:
        """The word at a position after the keyword, from 0. Raises `InputError` if the line is shorter."""
        if index >= len(self.words):
            raise self.refusal(Message("this line ends too soon; expected it as ETABS writes it"))
        return self.words[index]

    def text(self, *keys: str) -> str:
        """The value of the first of these keys that it has."""
        self.used.update(keys)
        return next((self.keys[key][0] for key in keys if self.keys.get(key)), "")

    def choice(self, *keys: str) -> str:
        """The value of the first of these keys that it has, in capitals."""
        return self.text(*keys).upper().replace("İ", "I")

    def number(self, *keys: str, default: float = 0.0) -> float:
        """The number under the first of these keys that it has, in the file's units."""
        return self.parsed(text) if (text := self.text(*keys)) else default

    def parsed(self, text: str) -> float:
        """The number in a word. ETABS writes the computer's own decimal mark, and never marks thousands."""
        if not (found := readings(text)) or text.count(",") + text.count(".") > 1 or not abs(found[0]) < 1e15:
            raise self.refusal(Message("expected a number, got {given}", given=shown(text)))
        return found[0]

    def refusal(self, message: Message) -> InputError:
        """The error for a fault on this statement's line."""
        return refusal_at(self.place, message)


class Export:
    """The statements of a file by their keywords. `force` and `length` are the file's units, in kN and m."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self.file = os.fspath(path)
        self.statements: dict[str, list[Statement]] = defaultdict(list)
        self.asked: set[str] = set()
        self._merged: dict[str, dict[tuple[str, ...], Statement]] = {}
        text = read_text(path, lenient=True)
        self.is_whole = bool(re.search(r"^\s*(END|\$ *END OF MODEL FILE)\s*$", text, re.MULTILINE | re.IGNORECASE))
        for keyword, statement in _statements(self.file, text):
            self.statements[keyword].append(statement)
        if not (units := self.each("UNITS")):
            message = Message("has no UNITS line; expected the .e2k text that ETABS writes under File, Export")
            raise refusal_at(self.file, message)
        force, length = (units[0].word(index).upper().replace("İ", "I") for index in (0, 1))
        if force not in _FORCES or length not in _LENGTHS:
            raise units[0].refusal(
                Message(
                    "expected a force in {forces} and a length in {lengths}, got {force} and {length}",
                    forces=list(_FORCES),
                    lengths=list(_LENGTHS),
                    force=shown(force),
                    length=shown(length),
                )
            )
        self.force, self.length = _FORCES[force], _LENGTHS[length]
        self.units = f"{force}, {length}".lower()

    def each(self, keyword: str) -> list[Statement]:
        """Every line with this keyword, in the order of the file."""
        self.asked.add(keyword)
        return self.statements.get(keyword, [])

    def merged(self, keyword: str) -> dict[tuple[str, ...], Statement]:
        """One statement for each object, by its names: ETABS spreads the keys of an object over several lines."""
        if keyword not in self._merged:
            found = self._merged[keyword] = {}
            for line in self.each(keyword):
                names = tuple(map(line.word, range(_NAMES.get(keyword, 1))))
                found.setdefault(names, Statement(line.place, line.words, {})).keys.update(line.keys)
        return self._merged[keyword]

    def named(self, keyword: str, name: str) -> Statement | None:
        """The statement on the object of this name, if there is one."""
        return self.merged(keyword).get((name,))

    def millimetres(self, size: float) -> float:
        """A size in the file's units, in mm."""
        return round(size * self.length * 1000, 1)

    def megapascals(self, stress: float) -> float:
        """A stress in the file's units, in MPa."""
        return round(stress * self.force / self.length**2 / MPA, 2)


def _statements(file: str, text: str) -> Iterator[tuple[str, Statement]]:
    in_comments = False
    for number, line in enumerate(text.split("\n"), 1):
        tokens = list(_TOKEN.finditer(line))
        keyword = tokens[0][0].upper().replace("İ", "I") if tokens else "$"
        if keyword in ("STARTCOMMENTS", "ENDCOMMENTS"):
            in_comments = keyword == "STARTCOMMENTS"
        elif not in_comments and not keyword.startswith("$"):
            words = [token[2] or token[1] for token in tokens[1:]]
            yield keyword, Statement(f"{file}:{number}", words, _keys(tokens[1 + _NAMES.get(keyword, 1) :]))


def _keys(tokens: list[re.Match[str]]) -> dict[str, list[str]]:
    keys: dict[str, list[str]] = {}
    values = [""]
    for token in tokens:
        if token[2] and token[2][0].isalpha() and values:
            values = keys[token[2].upper().replace("İ", "I")] = []
        else:
            values.append(token[2] or token[1])
    return keys
