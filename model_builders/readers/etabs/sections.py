"""ETABS's frame sections, wall and slab properties and materials, in the building file's terms."""

import math
import re
from typing import Any

from model_builders.description.unknown_bars import UNKNOWN
from model_builders.readers.etabs.findings import Findings
from model_builders.readers.etabs.text import Export, Statement
from regulation.messages import Message, in_context

Data = dict[str, Any]

_UNIT_WEIGHT = 25.0  # kN/m³, which the frame gives all concrete
_TIE, _BAR = 8.0, 14.0  # mm; only to turn a cover to the centre of unknown bars into a clear one
_RECTANGLES, _CIRCLES = ("RECTANGULAR", "CONCRETE RECTANGULAR"), ("CIRCLE", "CONCRETE CIRCLE")
_FLANGED = ("TEE", "CONCRETE TEE", "CONCRETE L")


class Sections:
    """Makes a section when a member first asks for it. `materials` are by the name of the section made."""

    def __init__(self, export: Export, findings: Findings) -> None:
        self.export, self.findings = export, findings
        self.made: dict[str, Data] = {}
        self.materials: dict[str, Data] = {}
        self._names: dict[tuple[str, str], str] = {}

    def name(self, given: str, kind: str) -> str:
        """The draft's name for an ETABS section, as a member of this kind uses it.

        A section that cannot be made keeps its name, so that the file is refused until the user has defined it.
        """
        if (given, kind) not in self._names:
            name = self._names[given, kind] = f"{given} {kind}" if given in self._names.values() else given
            statement = self.export.named("SHELLPROP" if kind == "wall" else "FRAMESECTION", given)
            make = {"column": self._column, "beam": self._beam, "wall": self._wall}[kind]
            materials = self._materials(statement) if statement else {}
            if statement and "concrete" in materials and (section := make(statement)):
                self.made[name], self.materials[name] = {"kind": kind, **section}, materials
                self.findings.unused_keys(statement, in_context("of ETABS", "section {name}", name=given))
            else:
                self.findings.lack(
                    Message("Sections that are not rectangles, circles or walls of concrete; define them"), name
                )
        return self._names[given, kind]

    def _materials(self, section: Statement) -> Data:
        concrete = self.export.named("MATERIAL", section.text("MATERIAL"))
        if not concrete or not (strength := concrete.number("FC")):
            return {}
        if concrete.choice("TYPE") == "MASONRY":
            return {}
        if abs((weight := self._unit_weight(concrete)) - _UNIT_WEIGHT) > 0.01:
            self.findings.adapt(
                Message("Members weigh 25 kN/m³, and not as their material"), f"{concrete.name} {weight:.1f}"
            )
        found = {"concrete": {"fc": self.export.megapascals(strength)}}
        bars = self.export.named("CONCRETESECTION", section.name) if "SHAPE" in section.keys else None
        # Up to version 9, the strengths of the bars are part of the concrete.
        for word, key, older in (("steel", "LONGBARMATERIAL", "FY"), ("ties", "CONFINEBARMATERIAL", "FYS")):
            steel = self.export.named("MATERIAL", bars.text(key)) if bars else None
            strengths = (
                {"fy": steel.number("FY"), "fu": steel.number("FU")} if steel else {"fy": concrete.number(older)}
            )
            if strengths["fy"]:
                found[word] = {name: self.export.megapascals(value) for name, value in strengths.items() if value}
        return found

    def _unit_weight(self, material: Statement) -> float:
        scale = self.export.force / self.export.length**3
        return material.number("WEIGHTPERVOLUME", "W", default=_UNIT_WEIGHT / scale) * scale

    def _size(self, statement: Statement, *keys: str) -> float | None:
        if not (size := self.export.millimetres(statement.number(*keys))):
            self.findings.lack(
                Message("Sizes that the model does not give"),
                Message("{key} of {section}", key=keys[0], section=statement.name),
            )
        return size or None

    def _bars_of(self, section: Statement, kind: str) -> Statement:
        bars = self.export.named("CONCRETESECTION", section.name)
        return bars if bars and bars.choice("TYPE") == kind else Statement(section.place, section.words, {})

    def _diameter(self, bars: Statement, area_key: str, *size_keys: str) -> float:
        area = bars.number(area_key)
        if not area and (size := self.export.named("REBARDEFINITION", bars.text(*size_keys))):
            area = size.number("AREA")
        return self.export.millimetres(math.sqrt(4 * max(area, 0) / math.pi))

    def _cover(self, section: Statement, cover: float, to_centre: float) -> float | None:
        if not cover:
            self.findings.lack(Message("The cover, which the model does not give"), section.name)
            return None
        if to_centre:
            sentence = Message(
                "Cover to the bars' centre is made clear cover, with Ø{tie:g} ties and Ø{bar:g} bars if unknown",
                tie=_TIE,
                bar=_BAR,
            )
            self.findings.adapt(sentence, section.name)
        return round(self.export.millimetres(cover) - to_centre, 1)

    def _column(self, section: Statement) -> Data | None:
        # With no rotation, axis 2 of a column is X, and the depth D lies along it.
        if (shape := section.choice("SHAPE")) in _RECTANGLES:
            sizes = {"bx": self._size(section, "D"), "by": self._size(section, "B")}
        elif shape in _CIRCLES:
            sizes = {"diameter": self._size(section, "D")}
        else:
            return None
        bars = self._bars_of(section, "COLUMN")
        size = self._diameter(bars, "LONGBARAREA", "REBAR", "BARSIZE")
        corner = self._diameter(bars, "CORNERBARAREA", "CORNERREBAR", "CORNERBARSIZE") or size
        pattern = bars.choice("PATTERN")
        ties = self._ties(bars, shape in _CIRCLES)
        layout: Data | str = UNKNOWN
        if bars.choice("DESIGNCHECK") != "CHECK":
            offered = Message("{name} ({pattern} of Ø{size:g})", name=section.name, pattern=pattern, size=size)
            sentence = Message(
                "Bars and ties of columns that are absent or left for ETABS to design, and so are unknown"
            )
            self.findings.lack(sentence, offered if size else section.name)
            ties = UNKNOWN
        elif size and shape in _RECTANGLES and (faces := re.fullmatch(r"R-(\d{1,3})-(\d{1,3})", pattern)):
            layout = {"diameter": corner} | ({"inner_diameter": size} if size != corner else {})
            layout |= {"along_x": int(faces[1]), "along_y": int(faces[2])}
        elif size and shape in _CIRCLES and (ring := re.fullmatch(r"C-(\d{1,3})", pattern)):
            layout = f"{ring[1]}Ø{size:g}"
        else:
            self.findings.lack(
                Message("Bars of columns whose pattern is not understood, and so are unknown"), section.name
            )
        if isinstance(ties, dict):
            self.findings.adapt(
                Message("ETABS has no hook angle or laps; ties have 90° hooks, laps are long"), section.name
            )
        elif layout != UNKNOWN:
            self.findings.lack(Message("Ties of columns, which are unknown"), section.name)
        is_clear = bool(bars.keys.keys() & {"LONGBARAREA", "LONGBARMATERIAL"})  # from version 2013
        cover = self._cover(section, bars.number("COVER"), 0 if is_clear else _TIE + (corner or _BAR) / 2)
        self.findings.unused_keys(bars, in_context("of ETABS", "section {name}", name=section.name))
        return sizes | {"cover": cover, "bars": layout, "ties": ties}

    def _ties(self, bars: Statement, circular: bool) -> Data | str:
        ties: Data = {
            "diameter": self._diameter(bars, "CONFINEBARAREA"),
            "spacing": self.export.millimetres(bars.number("CONFINEBARSPACING")),
        }
        legs = {"legs_x": int(bars.number("NUMCONFINEBARS2")), "legs_y": int(bars.number("NUMCONFINEBARS3"))}
        spiral = {"spiral": True} if bars.choice("TRANSREINF") == "SPIRAL" else {}
        if not all(ties.values()):
            return UNKNOWN
        return ties | (spiral if circular else {word: count for word, count in legs.items() if count})

    def _beam(self, section: Statement) -> Data | None:
        if (shape := section.choice("SHAPE")) in _FLANGED:
            section.text("B", "TF", "TWT")
            self.findings.adapt(Message("Flanged beams keep their web; the flange comes from the slab"), section.name)
        elif shape not in _RECTANGLES:
            return None
        sizes = {"b": self._size(section, "B" if shape in _RECTANGLES else "TW"), "h": self._size(section, "D")}
        bars = self._bars_of(section, "BEAM")
        areas = {key: bars.number(key) * (1000 * self.export.length) ** 2 for key in ("ATI", "ABI", "ATJ", "ABJ")}
        if any(areas.values()):
            given = ", ".join(f"{key} {area:.0f}" for key, area in areas.items())
            self.findings.lack(
                Message(
                    "Bars of beam {name}, of which ETABS has only the end areas ({areas} mm²)",
                    name=section.name,
                    areas=given,
                )
            )
        self.findings.lack(Message("Bars and ties of beams, which are unknown"), section.name)
        cover = self._cover(section, max(bars.number("COVERTOP"), bars.number("COVERBOTTOM")), _TIE + _BAR / 2)
        self.findings.unused_keys(bars, in_context("of ETABS", "section {name}", name=section.name))
        return sizes | {"cover": cover, "top": UNKNOWN, "bottom": UNKNOWN, "ties": UNKNOWN}

    def _wall(self, section: Statement) -> Data:
        section.text("PROPTYPE", "TYPE")
        self.findings.lack(Message("Bars of walls, which are unknown"), section.name)
        thickness = self._size(section, "WALLTHICKNESS", "TM")
        return {"thickness": thickness, "cover": self._cover(section, 0, 0), "web": UNKNOWN, "ends": UNKNOWN}

    def slab(self, name: str) -> tuple[float | None, float]:
        """The thickness of a slab in mm, and what it weighs in kN/m² beyond a plain slab of that thickness."""
        slab = self.export.named("SHELLPROP", name)
        if slab is None:
            self.findings.lack(Message("The thickness of slabs whose property is not defined"), name)
            return None, 0.0
        slab.text("PROPTYPE", "TYPE", "SLABTYPE")
        thickness = self._size(slab, "SLABTHICKNESS", "TM", "DECKSLABDEPTH", "SLABDEPTH")
        if slab.choice("ONEWAYLOADDIST", "ONEWAY") == "YES" or slab.choice("SLABTYPE") == "RIBBED":
            self.findings.adapt(Message("One-way slabs load the nearest beams, as two-way slabs do"), name)
        if slab.choice("PROPTYPE") == "DECK":
            self.findings.lack(Message("The weight of the ribs and sheet of decks; add it to dead"), name)
        material = self.export.named("MATERIAL", slab.text("MATERIAL", "CONCMATERIAL"))
        weight = self._unit_weight(material) if material else _UNIT_WEIGHT
        depth = (thickness or 0) / 1000
        excess = weight * (depth + self._ribs(slab, depth)) - _UNIT_WEIGHT * depth
        if excess > 0.001:
            self.findings.adapt(Message("Slabs' weight beyond 25 kN/m³ is added to dead"), f"{name} {excess:.2f} kN/m²")
        elif excess < -0.001:
            self.findings.adapt(Message("Slabs weigh 25 kN/m³, and not as their material"), f"{name} {weight:.1f}")
        self.findings.unused_keys(slab, in_context("of ETABS", "slab {name}", name=name))
        return thickness, max(excess, 0.0)

    def _ribs(self, slab: Statement, topping: float) -> float:
        """The thickness in m of a layer that has the volume of a slab's ribs."""
        top = slab.number("SLABRIBWIDTHTOP")
        width = (top + slab.number("SLABRIBWIDTHBOTTOM", default=top)) / 2
        first = slab.number("SLABRIBSPACING", "SLABRIBSPACING1", "SLABRIBSPACINGDIR1")
        second = slab.number("SLABRIBSPACING2", "SLABRIBSPACINGDIR2")
        void = math.prod(1 - width / spacing for spacing in (first, second) if spacing)
        return max(slab.number("OVERALLDEPTH") * self.export.length - topping, 0.0) * (1 - void)
