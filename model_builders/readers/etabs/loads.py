"""The vertical loads of an ETABS model, in kN and m."""

import itertools
from collections import defaultdict
from collections.abc import Iterator

from model_builders.readers.etabs.findings import Findings, on_storey
from model_builders.readers.etabs.text import Export, Statement
from regulation.messages import Message

Object = tuple[str, str]  # its label and its storey

_KINDS = dict.fromkeys(("DEAD", "SUPERDEAD"), "dead") | {"SNOW": "snow"}
_KINDS |= dict.fromkeys(("LIVE", "REDUCIBLELIVE", "REDUCELIVE", "ROOFLIVE"), "live")
_DOWNWARD = {"GRAV": 1, "GRAVITY": 1, "GRAVPROJ": 1, "Z": -1, "ZPROJ": -1}
_PIECES = 4


class Loads:
    """The loads of a model. Whoever places an object takes its loads out; `report_rest` lists those left."""

    def __init__(self, export: Export, findings: Findings) -> None:
        self.export, self.findings = export, findings
        # Up to version 9 a pattern is called a load case.
        patterns = export.merged("LOADPATTERN") or export.merged("LOADCASE")
        types = {name: "".join(filter(str.isalpha, line.choice("TYPE"))) for (name,), line in patterns.items()}
        self._kinds = {name: _KINDS[word] for name, word in types.items() if word in _KINDS}
        self.self_weight = sum(patterns[name,].number("SELFWEIGHT") for name in self._kinds)
        for name in types:
            if name not in self._kinds:
                findings.omit(Message("Load patterns that are not dead, live or snow"), name)
        self._lines: dict[str, dict[Object, list[Statement]]] = {}
        for keyword in ("AREALOAD", "LINELOAD", "POINTLOAD"):
            self._lines[keyword] = defaultdict(list)
            for line in export.each(keyword):
                self._lines[keyword][line.name, line.word(1)].append(line)

    def on_area(self, area: Object) -> dict[str, float]:
        """Take out the uniform loads on an area, by kind, in kN/m² and downward."""
        total: dict[str, float] = defaultdict(float)
        scale = self.export.force / self.export.length**2
        for line in self._lines["AREALOAD"].pop(area, ()):
            if line.choice("TYPE") == "UNIFLOADSET":
                name = line.keys["TYPE"][-1]
                parts = [part for part in self.export.each("SHELLUNIFORMLOADSET") if part.name == name]
                if not parts:
                    self._omit(Message("Load sets that are not defined"), line)
                for part in parts:
                    if kind := self._kind(part, "LOADPAT"):
                        total[kind] += part.number("VALUE") * scale
            elif kind := self._kind(line, "LC"):
                if line.choice("TYPE") == "UNIFF" and (sign := _DOWNWARD.get(line.choice("DIR"))):
                    total[kind] += sign * line.number("FVAL") * scale
                else:
                    self._omit(Message("Area loads that are not uniform and vertical"), line)
        return total

    def on_line(self, beam: Object, length: float, carried: bool) -> tuple[float, list[tuple[float, str, float]]]:
        """Take out the loads on a line whose `length` is in m.

        Gives the uniform dead load in kN/m if it is `carried`, and the rest as point loads: the share of the length,
        the kind, and the downward force in kN.
        """
        uniform = 0.0
        points = []
        scale = self.export.force / self.export.length
        for line in self._lines["LINELOAD"].pop(beam, ()):
            if not (kind := self._kind(line, "LC")):
                continue
            shape = line.choice("TYPE")
            sign = _DOWNWARD.get(line.choice("DIR"), 0)
            spread = None
            if sign and shape == "UNIFF" and kind == "dead" and carried:
                uniform += sign * line.number("FVAL") * scale
            elif sign and shape == "UNIFF":
                spread = [line.number("FVAL"), line.number("FVAL"), 0.0, 1.0]
            elif sign and shape == "TRAPF" and {"FSTART", "FEND", "RDSTART", "RDEND"} <= line.keys.keys():
                spread = [line.number(key) for key in ("FSTART", "FEND", "RDSTART", "RDEND")]
            elif sign and shape == "POINTF" and "RDIST" in line.keys:
                points.append((line.number("RDIST"), kind, sign * line.number("FVAL") * self.export.force))
            else:
                self._omit(Message("Line loads that are not vertical forces, or are not understood"), line)
            if spread:
                sentence = Message(
                    "Line loads other than uniform dead loads on beams become {pieces} point loads each", pieces=_PIECES
                )
                self.findings.adapt(sentence, on_storey(*beam))
                points += [(at, kind, sign * force * scale * length) for at, force in _pieces(*spread)]
        return uniform, points

    def on_points(self) -> Iterator[tuple[Object, str, float]]:
        """Take out the loads on joints: each joint, the kind of load, and the downward force in kN."""
        for point, lines in self._lines.pop("POINTLOAD").items():
            for line in lines:
                if kind := self._kind(line, "LC"):
                    if line.choice("TYPE") != "FORCE" or any(map(line.number, ("FX", "FY", "MX", "MY", "MZ"))):
                        self._omit(Message("The parts of joint loads that are not vertical forces"), line)
                    if line.choice("TYPE") == "FORCE":
                        yield point, kind, -line.number("FZ") * self.export.force

    def report_rest(self) -> None:
        """Note the loads that no object has taken."""
        for by_object in self._lines.values():
            for line in itertools.chain.from_iterable(by_object.values()):
                if line.choice("TYPE") == "UNIFLOADSET" or self._kind(line, "LC"):
                    self._omit(
                        Message("Loads on columns, walls and objects that are not imported; add their weight"), line
                    )

    def _kind(self, line: Statement, key: str) -> str | None:
        if (pattern := line.text(key)) not in self._kinds:
            self.findings.omit(Message("Load patterns that are not dead, live or snow"), pattern)
        return self._kinds.get(pattern)

    def _omit(self, sentence: Message, line: Statement) -> None:
        self.findings.omit(sentence, on_storey(line.name, line.word(1)))


def _pieces(first: float, last: float, start: float, end: float) -> Iterator[tuple[float, float]]:
    """The middle of each piece of a trapezoid, and its area."""
    for middle in ((index + 0.5) / _PIECES for index in range(_PIECES)):
        yield start + middle * (end - start), (first + middle * (last - first)) * (end - start) / _PIECES
