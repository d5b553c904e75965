"""ETABS's storeys, and the lines and areas assigned to them, as the storeys of a building file."""

import math
from collections import defaultdict
from typing import Any

import shapely

from model_builders.description.building import Grid
from model_builders.description.faults import refusal_at
from model_builders.description.grid import XY, Crossings, snapped
from model_builders.readers.etabs.findings import Findings, on_storey
from model_builders.readers.etabs.loads import Loads
from model_builders.readers.etabs.sections import Data, Sections
from model_builders.readers.etabs.text import Export, Statement
from regulation.messages import Message, in_context

_LISTS = ("columns", "walls", "beams", "slabs", "loads")
_FIXED = {"UX", "UY", "UZ", "RX", "RY"}
_CENTRED = {"COLUMN": ("", "5", "10", "11"), "BEAM": ("", "2", "5", "8", "10", "11")}
_OFF_LEVEL = Message("Members, slabs and loads that are inclined, or lie between floors")


class Storeys:
    """The members, slabs and loads of a model, sorted into its storeys."""

    def __init__(self, export: Export, findings: Findings, sections: Sections, loads: Loads) -> None:
        self.export, self.findings, self.sections, self.loads = export, findings, sections, loads
        self.levels = list(reversed(export.merged("STORY").values()))  # the base, and each floor above it
        if len(self.levels) < 2:
            raise refusal_at(export.file, Message("has no storeys; expected STORY lines, the base among them"))
        self.level = {storey.name: index for index, storey in enumerate(self.levels)}
        self.entries: list[dict[str, list[Data]]] = [defaultdict(list) for _ in self.levels]
        self.forces: list[dict[XY, dict[str, float]]] = [{} for _ in self.levels]
        for assigned in export.merged("LINEASSIGN").values():
            self._line(assigned)
        for assigned in export.merged("AREAASSIGN").values():
            self._area(assigned)
        self._joints()
        self._unassigned()

    def _point(self, name: str, user: Statement) -> XY | None:
        """The plan coordinates of a point in m; None for one that hangs below its floor."""
        if (point := self.export.named("POINT", name)) is None:
            raise user.refusal(Message("point {name!r} is not defined; expected a POINT line for it", name=name))
        x, y = (point.parsed(point.word(index)) * self.export.length for index in (1, 2))
        below = point.parsed(point.words[3]) if point.words[3:] and not point.words[3][:1].isalpha() else 0.0
        return snapped(x, y) if abs(below * self.export.length) < 1e-3 else None

    def _assigned(self, keyword: str, assigned: Statement) -> tuple[Statement, int, Message]:
        """The object, its level, and how a finding names it."""
        shape = self.export.named(keyword, assigned.name)
        storey = assigned.word(1)
        if shape is None:
            kind = keyword.lower()
            raise assigned.refusal(
                Message(
                    "{kind} {name!r} is not defined; expected a line that defines it", kind=kind, name=assigned.name
                )
            )
        if storey not in self.level:
            raise assigned.refusal(
                Message("storey {storey!r} is not defined; expected a line that defines it", storey=storey)
            )
        return shape, self.level[storey], on_storey(assigned.name, storey)

    def _line(self, assigned: Statement) -> None:
        line, level, label = self._assigned("LINE", assigned)
        kind, section = line.word(1).upper(), assigned.text("SECTION")
        start, end = (self._point(line.word(index), line) for index in (2, 3))
        rise = int(line.parsed(line.word(4)))
        is_member = section.upper() not in ("", "NONE")
        if start is None or end is None or (start == end) != (rise > 0) or kind == "BRACE":
            self.findings.omit(in_context("of ETABS", "Braces") if kind == "BRACE" else _OFF_LEVEL, label)
            return
        if level < max(rise, 1):
            self.findings.omit(Message("Members and slabs at or under the base"), label)
            return
        entry: Data = {"at": start} if rise else {"from": start, "to": end}
        if is_member:
            entry |= {"section": self.sections.name(section, "column" if rise else "beam"), "name": line.name}
        else:
            self.findings.omit(Message("Lines with no section, but for their loads"), label)
        if rise and (angle := assigned.number("ANG") % 360):
            entry["rotation"] = angle
        elif not rise:
            if assigned.number("ANG") % 180:
                self.findings.omit(Message("The rotation of beams about their axes"), label)
            uniform, points = self.loads.on_line((line.name, assigned.word(1)), math.dist(start, end), is_member)
            entry |= {"wall_load": round(uniform, 4)} if uniform else {}
            for share, word, force in points:
                x, y = (a + share * (b - a) for a, b in zip(start, end, strict=True))
                self._load(level, snapped(x, y), word, force)
        if assigned.text("CARDINALPT") not in _CENTRED["COLUMN" if rise else "BEAM"]:
            self.findings.omit(Message("Insertion points off the centre line; give an offset"), label)
        if assigned.text("RELEASE"):
            self.findings.omit(Message("End releases, so these members are joined rigidly"), label)
        self.findings.unused_keys(assigned, label)
        if is_member:
            for index in range(level - max(rise, 1) + 1, level + 1):
                self.entries[index]["columns" if rise else "beams"].append(dict(entry))

    def _area(self, assigned: Statement) -> None:
        area, level, label = self._assigned("AREA", assigned)
        count = min(int(area.parsed(area.word(2))), len(area.words))
        section = assigned.text("SECTION")
        found = [self._point(area.word(3 + index), area) for index in range(count)]
        drops = [int(area.parsed(word)) for word in area.words[3 + count : 3 + 2 * count]]
        corners = list(dict.fromkeys(point for point in found if point))
        rise = max(drops, default=0)
        is_opening = assigned.choice("OPENING") == "YES" or section.upper() == "OPENING"
        is_wall = rise > 0 and len(corners) == 2 and sorted(drops) == [0, 0, rise, rise]
        if is_opening and len(corners) < 3:
            self.findings.omit(Message("Openings in walls, so these walls are solid; cut them by hand"), label)
        elif None in found or not (is_wall or (rise == 0 and len(corners) > 2)):
            self.findings.omit(_OFF_LEVEL, label)
        elif level < max(rise, 1):
            self.findings.omit(Message("Members and slabs at or under the base"), label)
        elif is_opening:
            self.entries[level]["openings"].append({"outline": corners, "opening": True})
        elif section.upper() in ("", "NONE"):
            self.findings.omit(Message("Areas with no section"), label)
        elif is_wall:
            wall = {"from": min(corners), "to": max(corners), "section": self.sections.name(section, "wall")}
            for index in range(level - rise + 1, level + 1):
                self.entries[index]["walls"].append(wall | {"name": area.name})
            self.findings.unused_keys(assigned, label)
        else:
            thickness, excess = self.sections.slab(section)
            loads = self.loads.on_area((area.name, assigned.word(1)))
            if self.loads.self_weight:
                loads["dead"] += excess
            self.entries[level]["slabs"].append({"outline": corners, "thickness": thickness, **_rounded(loads)})
            assigned.text("ANG")
            self.findings.unused_keys(assigned, label)

    def _load(self, level: int, point: XY, kind: str, force: float) -> None:
        self.forces[level].setdefault(point, defaultdict(float))[kind] += force

    def _joints(self) -> None:
        for (name, storey), kind, force in self.loads.on_points():
            point = self._point(name, self.export.each("POINTLOAD")[0])
            if point is None or not self.level.get(storey):
                self.findings.omit(Message("Joint loads at the base or between floors"), on_storey(name, storey))
            else:
                self._load(self.level[storey], point, kind, force)
        for (name, storey), assigned in self.export.merged("POINTASSIGN").items():
            label = Message("joint {name} of {storey}", name=name, storey=storey)
            held = set(assigned.choice("RESTRAINT").split())
            if held and self.level.get(storey) != 0:
                self.findings.omit(Message("Supports above the base"), label)
            elif held and not held >= _FIXED:
                self.findings.adapt(Message("Supports that are not fixed in ETABS are fixed here"), label)
            self.findings.unused_keys(assigned, label)

    def _unassigned(self) -> None:
        for keyword in ("LINE", "AREA"):
            assigned = {name for name, _ in self.export.merged(f"{keyword}ASSIGN")}
            for (name,) in self.export.merged(keyword):
                if name not in assigned:
                    self.findings.omit(Message("Lines and areas that are assigned to no storey"), name)

    def grid(self) -> dict[str, dict[str, float]]:
        """The first grid that is square to the axes. With none, the lines of the columns are numbered."""
        systems = self.export.merged("GRIDSYSTEM") | self.export.merged("COORDSYSTEM")
        lines: dict[str, dict[str, float]] = {"x": {}, "y": {}}
        first = None
        for line in self.export.each("GRID"):
            system = systems.get((line.name,)) or Statement(line.place, [], {})
            axis, label = line.choice("DIR").lower(), line.text("LABEL")
            usable = axis in lines and system.choice("TYPE") in ("", "CARTESIAN") and not system.number("RZ")
            first = first or (line.name if usable else None)
            at = round((line.number("COORD") + system.number(f"U{axis.upper()}")) * self.export.length, 4) + 0.0
            is_new = usable and label not in lines[axis] and all(abs(at - x) >= 1e-3 for x in lines[axis].values())
            if is_new and line.name == first and label.strip() and ":" not in label:
                lines[axis][label.strip()] = at
            else:
                self.findings.omit(
                    Message("Grid lines that are repeated, skew or of a second grid"), label or line.name
                )
        for index, axis in enumerate(lines):
            if not lines[axis]:
                self.findings.adapt(Message("The model has no grid, so one is laid through its columns"), axis)
                found = {round(column["at"][index], 3) for lists in self.entries for column in lists["columns"]}
                lines[axis] = {f"{axis.upper()}{number}": at for number, at in enumerate(sorted(found) or [0.0], 1)}
        return lines

    def data(self, grid: dict[str, dict[str, float]]) -> list[Data]:
        """The storeys as a building file lists them, from the base up, with places named on this grid."""
        crossings = Crossings(Grid.model_construct(x=grid["x"], y=grid["y"]))
        storeys = []
        for storey, entries, forces in list(zip(self.levels, self.entries, self.forces, strict=True))[1:]:
            alike: dict[tuple[tuple[str, float], ...], list[XY]] = defaultdict(list)
            for point, loads in forces.items():
                alike[tuple(_rounded(loads).items())].append(point)
            lists = entries | {"walls": self._joined(entries["walls"])}
            lists["slabs"] = entries["slabs"] + entries["openings"]
            lists["loads"] = [{"at": points, **dict(loads)} for loads, points in alike.items() if loads]
            placed = {word: [_by_name(entry, crossings) for entry in lists[word]] for word in _LISTS if lists.get(word)}
            height = round(storey.number("HEIGHT") * self.export.length, 4)
            storeys.append({"name": storey.name, "height": height or None, **placed})
            self.findings.unused_keys(storey, in_context("of ETABS", "storey {name}", name=storey.name))
        return storeys

    def _joined(self, panels: list[Data]) -> list[Data]:
        """The walls that panels in one line make up: the panels of one wall must not each get end zones."""
        walls: list[Data] = []
        for panel in sorted(panels, key=lambda panel: panel["from"]):
            for wall in walls:
                if (wall["section"], wall["to"]) == (panel["section"], panel["from"]):
                    whole = shapely.LineString([wall["from"], panel["to"]])
                    if whole.distance(shapely.Point(wall["to"])) < 1e-3:
                        wall["to"] = panel["to"]
                        self.findings.adapt(
                            Message("Wall panels in one line are joined"),
                            Message("{panel} to {wall}", panel=panel["name"], wall=wall["name"]),
                        )
                        break
            else:
                walls.append(panel)
        return walls


def _rounded(loads: dict[str, float]) -> dict[str, float]:
    return {kind: round(loads[kind], 4) for kind in ("dead", "live", "snow") if round(loads.get(kind, 0), 4)}


def _by_name(entry: Data, crossings: Crossings) -> Data:
    def place(point: Any) -> Any:
        if isinstance(point, list):
            return [place(item) for item in point]
        name = crossings.name(point)
        return name if name in crossings else list(point)

    named = {word: place(value) if word in ("at", "from", "to", "outline") else value for word, value in entry.items()}
    return named | ({"at": [named["at"]]} if isinstance(entry.get("at"), tuple) else {})
