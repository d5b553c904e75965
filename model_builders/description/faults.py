"""Faults in a user's input, each with its place."""

import difflib
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from model_builders.description.hazard_grid import HazardGrid
from regulation.messages import Message, joined, translated, verbatim

Key = tuple[str | int, ...]
MAX_FAULTS = 200
_MOST_OFFERED = 30


@dataclass(frozen=True)
class Fault:
    """One thing wrong. `place` is where it stands in the file, such as `apartment.yaml:12`."""

    key: Key
    message: Message
    place: str = ""

    @property
    def sentence(self) -> Message:
        """The place, the key and the message together."""
        key = "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in self.key).removeprefix(".")
        return joined(filter(None, (self.place, key, self.message)), ": ")

    def __str__(self) -> str:
        return translated(self.sentence)


class InputError(ValueError):
    """The input was refused; `faults` lists every reason that was found."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = tuple(dict.fromkeys(faults))
        super().__init__(self.faults)

    @property
    def message(self) -> Message:
        """All the faults, a line each."""
        return joined((fault.sentence for fault in self.faults), "\n")

    def __str__(self) -> str:
        return translated(self.message)


@dataclass(frozen=True)
class Source:
    """Where each key was written. Two buildings that say the same are equal, wherever they were read from."""

    name: str = field(default="", compare=False)
    places: Mapping[Key, str] = field(default_factory=dict, compare=False)
    faults: tuple[Fault, ...] = field(default=(), compare=False)  # met in reading, and not yet raised
    read_hazard_grid: Callable[[Path], HazardGrid] | None = field(default=None, compare=False)  # for a site's grid

    def refuse(self, faults: Iterable[Fault]) -> InputError:
        """The error for these faults in the file's order, each placed at its key or at the nearest key above it."""
        placed = (replace(fault, place=fault.place or self._place(fault.key)) for fault in (*self.faults, *faults))
        ordered = sorted(dict.fromkeys(placed), key=_position)
        if len(ordered) > MAX_FAULTS:
            ordered[MAX_FAULTS:] = [
                Fault((), Message("there are more faults than these {count}", count=MAX_FAULTS), self.name)
            ]
        return InputError(ordered)

    def _place(self, key: Key) -> str:
        known = (self.places[key[:depth]] for depth in range(len(key), -1, -1) if key[:depth] in self.places)
        return next(known, self.name)


def _position(fault: Fault) -> list[str]:
    """A key that sorts faults by their places, with line 9 before line 10."""
    return [part.zfill(12) if part.isdecimal() else part for part in re.split(r"(\d+)", fault.place)]


def nearest(word: str, known: Iterable[str]) -> str | None:
    """The known word that this one is most likely a slip for, if any is close."""
    words = list(known)
    if word in words:
        return word
    folded = {other.casefold(): other for other in reversed(words)}
    typed = word[:200].casefold()
    return next((folded[one] for one in difflib.get_close_matches(typed, folded, n=5) if _is_close(typed, one)), None)


def _is_close(typed: str, known: str) -> bool:
    """Whether they differ by a slip of the fingers (two in a long word), or one is the other cut short."""
    shorter, longer = sorted((typed, known), key=len)
    if len(shorter) >= 4 and (longer.startswith(shorter) or longer.endswith(f"_{shorter}")):
        return True
    return _slips_between(typed, known) <= (1 if len(longer) < 7 else 2)


def _slips_between(first: str, second: str) -> int:
    """The fewest letters to add, drop, change or swap with a neighbour, to turn one word into the other."""
    rows = [list(range(len(second) + 1))]
    for i, letter in enumerate(first, 1):
        row = [i]
        for j, other in enumerate(second, 1):
            fewest = min(rows[-1][j] + 1, row[-1] + 1, rows[-1][j - 1] + (letter != other))
            if i > 1 and j > 1 and (letter, first[i - 2]) == (second[j - 2], other):
                fewest = min(fewest, rows[-2][j - 2] + 1)
            row.append(fewest)
        rows.append(row)
    return rows[-1][-1]


def refusal(argument: str, message: Message) -> InputError:
    """The error for one bad argument of a function or a command."""
    return InputError([Fault((argument,), message)])


def refusal_at(place: str, message: Message) -> InputError:
    """The error for a file, or a line or cell of one, that cannot be read on from."""
    return InputError([Fault((), message, place)])


def alternatives(parts: Iterable[str]) -> Message:
    """One or more messages or names, with "or" between each two."""
    first, *others = parts
    whole = verbatim(first)
    for other in others:
        whole = Message("{others} or {last}", others=whole, last=other)
    return whole


def suggestion(word: str, known: Iterable[str]) -> Message:
    """The nearest known word, or else a list of them."""
    words = list(known)
    if near := nearest(word, words):
        return Message("did you mean {word}?", word=near)
    if not words:
        return Message("none is defined")
    return Message(
        "expected one of {words}", words=words if len(words) <= _MOST_OFFERED else [*words[:_MOST_OFFERED], "..."]
    )


def expected_but_got(expected: str, value: object) -> Message:
    """The complaint about a value that is not what its key takes. `expected` is a noun phrase."""
    return Message("expected {expected}, got {given}", expected=expected, given=shown(value))


def shown(value: object) -> str:
    """A given value as a message quotes it: short, and in the file's words."""
    if value is None or isinstance(value, bool):
        return Message("nothing") if value is None else str(value).lower()
    if isinstance(value, Mapping):
        return Message("keys with values") if value else Message("no keys")
    if isinstance(value, list | tuple):
        return Message("a list of {length}", length=len(value))
    if isinstance(value, int) and abs(value) > 10**60:
        return Message("a huge number")
    text = repr(value)
    return text if len(text) <= 60 else f"{text[:57]}..."
