"""Patching a copy of faulty data, so that its sound parts can still be checked.

A patched building serves only to find more faults, and is never returned to a caller.
"""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from pydantic import ValidationError

from model_builders.description.building import Description
from model_builders.description.consistency import evenly_spaced, rests_on_coordinates
from model_builders.description.faults import Fault, Key
from model_builders.description.storeys import NO_SECTION
from model_builders.description.systems import system_named_in, system_of
from model_builders.description.validation import Slip
from model_builders.description.values import MAX_NAME
from regulation.messages import Message, translated

_MESH = "Ø8/200"
_SECTIONS: dict[str, dict[str, Any]] = {
    "column": {"cover": 25, "bars": "4Ø14", "ties": _MESH},
    "beam": {"b": 250, "h": 500, "cover": 25, "top": "2Ø14", "bottom": "2Ø14", "ties": _MESH},
    "precast-beam": {"b": 250, "h": 500},
    "wall": {"thickness": 250, "cover": 25, "web": {"vertical": _MESH, "horizontal": _MESH}},
    "steel": {"profile": "HEB300", "grade": "S235"},
    "infill": {"thickness": 190, "masonry": "hollow-brick"},
    "masonry": {"thickness": 290, "unit": "solid-brick", "unit_weight": 18},
}
_FACE_BARS = {"diameter": 14, "along_x": 2, "along_y": 2}
_LEG_BARS = {"diameter": 14, "along_x": 4, "along_y": 3}
_SITES: dict[str, dict[str, Any]] = {"tbdy2018": {"soil": "ZC"}, "dbybhy2007": {"zone": 1, "soil": "Z2"}}
_ENTRIES: dict[str, dict[str, Any]] = {
    "columns": {"at": [], "section": NO_SECTION},
    "walls": {"section": NO_SECTION},
    "beams": {"section": NO_SECTION},
    "infills": {"section": NO_SECTION},
    "braces": {"section": NO_SECTION},
    "openings": {"height": 1},
    "slabs": {"thickness": 120},
    "loads": {"at": []},
}
_BUILDING: dict[str, Any] = {
    "format": 1,
    "use": "residential",
    "knowledge": "limited",
    "site": {},
    "materials": {"concrete": {"fc": 20}, "steel": {"fy": 420}},
    "grid": {"x": {"A": 0}, "y": {"1": 0}},
    "sections": {},
    "storeys": [{"name": "?", "height": 3}],
}
_HEIGHT = 3.0
_SIZES = {"bx", "by", "b", "h", "diameter", "thickness"}
_PLACES = {"at", "along", "from", "to", "over", "outline"}
_DETAILS = {"lap", "anchorage", "hooked", "hook", "spiral", "assumed"}
_BEAM_BARS = {"top", "bottom", "bent", "extra_top", "extra_bottom"}
_REINFORCEMENT = {"cover", "bars", "ties", "web", "ends", "masonry", *_BEAM_BARS, *_DETAILS}
_CARRIED = {
    "name",
    "concrete",
    "steel",
    "ties",
    "corrosion",
    "surveyed",
    "wall_load",
    "dead",
    "live",
    "snow",
    "thickness",
}


class Salvage:
    """A building made from faulty data (None if nothing is left), and which findings on it hold for the original."""

    def __init__(self, data: object, slips: Sequence[Slip]) -> None:
        self.bad = {slip.fault.key for slip in slips} | {slip.meant for slip in slips if slip.meant}
        self._above = {key[:depth] for key in self.bad for depth in range(len(key) + 1)}
        self._meant = {slip.fault.key: slip.meant for slip in slips if slip.meant}
        self._rescaled: set[Key] = set()
        self._kindless: set[str] = set()
        self._respaced = self._gridless = False
        try:
            self.building = Description.model_validate(self._building(data)) if isinstance(data, Mapping) else None
        except ValidationError:
            self.building = None

    def holds(self, fault: Fault) -> bool:
        """Whether a fault of the patched building owes nothing to the patches."""
        if self.building is None:  # nothing was patched
            return True
        key = fault.key
        if key[:1] == ("sections",) and len(key) > 1:
            return not any(bad[:2] == key[:2] and self._spoils_section(bad) for bad in self.bad)
        if key in self._above or any(key[:depth] in self.bad for depth in range(1, len(key))):
            return False
        return key[:1] != ("storeys",) or len(key) < 3 or self._holds_in_storey(key, self.building)

    def moves_members(self, key: Key) -> bool:
        """Whether a fault at this key leaves it unknown where the members stand, or how large they are."""
        key = self._meant.get(key, key)
        if key[:1] not in (("grid",), ("sections",), ("storeys",)) or key in self._rescaled:
            return False
        if key[0] == "sections":
            return len(key) < 3 or key[2] not in _REINFORCEMENT
        return len(key) < 5 or key[4] not in _CARRIED

    def _spoils_section(self, bad: Key) -> bool:
        bad = self._meant.get(bad, bad)
        return len(bad) != 3 or bad[2] not in _DETAILS

    def _holds_in_storey(self, key: Key, building: Description) -> bool:
        storey, words = key[:2], set(key[2:])
        if (self._gridless and words & _PLACES) or (self._respaced and rests_on_coordinates(key)):
            return False
        if key[2] in ("like", "basement"):
            word = "name" if key[2] == "like" else "basement"
            return not any(bad[0] == "storeys" and bad[2:] in ((), (word,)) for bad in self.bad)
        if key[-1] == "height":
            return (*storey, "like") not in self.bad
        if key[-1] == "clear_height":
            return not any(bad[0] == "storeys" and bad[2:] == ("height",) for bad in self.bad)
        if key[-1] == "section":
            entry = getattr(building.storeys[int(storey[1])], str(key[2]))[key[3]]
            return ("sections",) not in self.bad and entry.section not in self._kindless
        siblings = ("over", "outline", "opening") if key[2] == "slabs" else ()
        return not any((*key[:4], word) in self._above for word in siblings)

    def _kept(self, value: object, key: Key, needed: Mapping[str, Any], deeper: Collection[str] = ()) -> dict[str, Any]:
        """The sound keys of a mapping, with stand-ins for needed ones. Those in `deeper` are mended by the caller."""
        given = value if isinstance(value, Mapping) else {}
        sound = {
            str(word): item
            for word, item in given.items()
            if (*key, str(word)) not in (self.bad if word in deeper else self._above)
        }
        return {**needed, **sound}

    def _building(self, data: Mapping[str, Any]) -> dict[str, Any]:
        building = self._kept(data, (), _BUILDING, ("site", "grid", "sections", "storeys"))
        system = system_named_in(data)
        if system and not system.has_concrete and "materials" not in data:
            del building["materials"]
        if ("site",) in self._above:
            site = self._kept(building["site"], ("site",), {}, _SITES)
            building["site"] = {
                code: self._kept(entry, ("site", code), _SITES[code]) for code, entry in site.items() if entry
            }
        if ("grid",) in self._above:
            building["grid"] = self._grid(building["grid"])
        building["sections"] = {
            name: patched
            for name, section in building["sections"].items()
            if (patched := self._section(section, ("sections", str(name)))) is not None
        }
        building["storeys"] = [self._storey(storey, index) for index, storey in enumerate(building["storeys"])]
        return building

    def _grid(self, grid: object) -> dict[str, Any]:
        self._respaced = True
        patched = self._kept(grid, ("grid",), _BUILDING["grid"], ("x", "y"))
        self._gridless = bool(self.bad & {("grid",), ("grid", "x"), ("grid", "y")})
        for axis, lines in patched.items():
            if ("grid", axis) in self._above:
                names = {str(name): 0 for name in lines if 0 < len(str(name)) <= MAX_NAME}
                # `B:4` with no space is one name, so the line B is unknown.
                self._gridless |= len(names) < len(lines) or any(":" in name for name in names)
                patched[axis] = evenly_spaced(names) or _BUILDING["grid"][axis]
        return patched

    def _section(self, section: Any, key: Key) -> object:
        if key not in self._above:
            return section
        if key in self.bad or (*key, "kind") in self.bad or not isinstance(section, Mapping):
            self._kindless.add(str(key[1]))
            return None
        if section["kind"] == "steel":
            return {"kind": "steel", **_SECTIONS["steel"]}
        needed = dict(_SECTIONS[section["kind"]])
        if "bx" in section:
            needed["bars"] = _LEG_BARS if "shape" in section else _FACE_BARS
        for word in _SIZES & set(section):
            if size := self._rescale(section[word], (*key, word), (1000, 10), 80, 2000):
                needed[word] = size
        return self._kept(section, key, needed)

    def _storey(self, storey: Any, index: int) -> object:
        key = ("storeys", index)
        if key not in self._above:
            return storey
        # Other faults quote this as they would the user's own name, which is never translated.
        name = translated(Message("storey {number} (unnamed)", number=index + 1))
        needed: dict[str, Any] = {"name": name}
        if self.bad & {key, (*key, "height")}:
            given = storey.get("height") if isinstance(storey, Mapping) else None
            needed["height"] = self._rescale(given, (*key, "height"), (0.01, 0.001), 1, 10) or _HEIGHT
        patched = self._kept(storey, key, needed, _ENTRIES)
        for group, stand_in in _ENTRIES.items():
            if (*key, group) in self._above and group in patched:
                patched[group] = [
                    self._kept(entry, at, stand_in) if (at := (*key, group, number)) in self._above else entry
                    for number, entry in enumerate(patched[group])
                ]
        return patched

    def _rescale(self, value: object, key: Key, factors: Sequence[float], low: float, high: float) -> float | None:
        """The size that was evidently meant by a slip of units."""
        if key in self.bad and isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e6:
            for factor in factors:
                if low <= value * factor <= high:
                    self._rescaled.add(key)
                    return value * factor
        return None


def skeleton(building: Description) -> Description:
    """The building's use, site, materials and heights on one plain bay, for when its own members cannot be placed."""
    heights = {storey.name: storey.height for storey in building.storeys}
    frame = {"columns": [{"at": "all", "section": "S"}], "beams": [{"along": "all", "section": "K"}]}
    column = {**_SECTIONS["column"], "kind": "column", "bx": 400, "by": 400, "bars": _FACE_BARS}
    plain = {
        "grid": {"x": {"A": 0, "B": 5}, "y": {"1": 0, "2": 5}},
        "sections": {"S": column, "K": {**_SECTIONS["beam"], "kind": "beam"}},
        "storeys": [
            {
                "name": str(index),
                "height": storey.height or heights.get(storey.like or "") or _HEIGHT,
                "basement": storey.basement and index < len(building.storeys) - 1,
                "slabs": [{"over": "all", "thickness": 120}],
                **frame,
            }
            for index, storey in enumerate(building.storeys)
        ],
    }
    if kind := system_of(building).only_kind:
        plain["sections"] = {name: {"kind": kind, **_SECTIONS[kind]} for name in ("S", "K")}
    return Description.model_validate(dict(building) | plain)
