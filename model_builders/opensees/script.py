"""Records the calls of a model, giving one tag to each distinct material, section and transformation."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from model_builders.opensees.model import COMMENT, Argument, Call


def _plain(argument: Argument) -> Argument:
    if isinstance(argument, float):
        return float(f"{argument:.10g}") + 0.0  # so that what differs only by rounding is defined once
    return int(argument) if isinstance(argument, np.integer) else argument


class Script:
    """The calls of a model, in the order in which they are made."""

    def __init__(self) -> None:
        self.calls: list[Call] = []
        self.explicit: dict[int, tuple[Argument, ...]] = {}  # by tag: the material for a push that has stalled
        self._tags: dict[object, int] = {}
        self._counts = Counter[str]()

    def call(self, command: str, *arguments: Argument) -> None:
        """Record one call to OpenSees."""
        self.calls.append((command, *map(_plain, arguments)))

    def comment(self, text: str) -> None:
        """Record a comment, which only an exported script shows."""
        self.calls.append((COMMENT, text))

    def new_tag(self, command: str) -> int:
        """The next free tag among the objects of this command."""
        self._counts[command] += 1
        return self._counts[command]

    def add(self, command: str, kind: str, *arguments: Argument) -> int:
        """Call `command(kind, tag, ...)` with a new tag."""
        tag = self.new_tag(command)
        self.call(command, kind, tag, *arguments)
        return tag

    def define(self, command: str, kind: str, *arguments: Argument, parts: Sequence[Call] = ()) -> int:
        """The tag of an object that can be shared. `parts` are the calls that follow it, such as its fibres."""
        key = (command, kind, *map(_plain, arguments), *parts)
        if key not in self._tags:
            self._tags[key] = self.add(command, kind, *arguments)
            for name, *values in parts:
                self.call(str(name), *values)
        return self._tags[key]

    def material(self, kind: str, *arguments: Argument) -> int:
        """The tag of the uniaxial material of this kind and these arguments."""
        return self.define("uniaxialMaterial", kind, *arguments)

    def node(self, position: Sequence[float]) -> int:
        """Add a node at (x, y, z) in m, and return its tag."""
        tag = self.new_tag("node")
        self.call("node", tag, *map(float, position))
        return tag
