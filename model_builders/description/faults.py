"""Faults in a user's input, each with its place."""

import difflib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

Key = tuple[str | int, ...]


@dataclass(frozen=True)
class Fault:
    """One thing wrong. `place` is where it stands in the file, such as `apartment.yaml:12`."""

    key: Key
    message: str
    place: str = ""

    def __str__(self) -> str:
        key = "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in self.key).removeprefix(".")
        return ": ".join(part for part in (self.place, key, self.message) if part)


class InputError(ValueError):
    """The input was refused; `faults` lists every reason that was found."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = tuple(dict.fromkeys(faults))
        super().__init__(self.faults)

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


@dataclass(frozen=True)
class Source:
    """Where each key was written. Two buildings that say the same are equal, wherever they were read from."""

    name: str = field(default="", compare=False)
    places: Mapping[Key, str] = field(default_factory=dict, compare=False)

    def refuse(self, faults: Iterable[Fault]) -> InputError:
        """The error for these faults, each placed at its key or at the nearest key above it."""
        return InputError(fault if fault.place else replace(fault, place=self._place(fault.key)) for fault in faults)

    def _place(self, key: Key) -> str:
        known = (self.places[key[:depth]] for depth in range(len(key), -1, -1) if key[:depth] in self.places)
        return next(known, self.name)


def suggestion(word: str, known: Iterable[str]) -> str:
    """The nearest known word, or else a list of them."""
    words = list(known)
    nearest = difflib.get_close_matches(word, words, n=1)
    if nearest:
        return f"did you mean {nearest[0]}?"
    return f"expected one of {', '.join(words[:30])}" if words else "none is defined"
