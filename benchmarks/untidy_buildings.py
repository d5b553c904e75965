"""Seeded apartments as surveys find them: nothing lines up, and every old habit of building is there."""

import itertools
import random
import string

_TRAITS = {
    "core": 0.4,
    "overhang": 0.5,
    "beams on beams": 0.6,
    "landings": 0.6,
    "infills": 0.6,
    "short laps": 0.5,
    "ribbed floors": 0.3,
    "half basement": 0.25,
    "tall ground storey": 0.35,
    "planted columns": 0.2,
    "L column": 0.25,
}
_GRAVITY_LOAD = 12  # kN/m² of each floor, for sizing


def untidy_building(seed, storeys=None):
    """The data of a building file, of 2 to 7 storeys unless `storeys` says how many."""
    return _Apartment(seed, storeys).data()


class _Apartment:
    def __init__(self, seed, storeys):
        self.seed, self.draw = seed, random.Random(f"untidy {seed}")
        draw = self.draw
        drawn = draw.randint(2, 7)
        self.count = storeys or drawn
        self.traits = [trait for trait, chance in _TRAITS.items() if draw.random() < chance]
        self.xs, self.ys = (self._lines(draw.randint(2, most)) for most in (4, 3))
        self.fc, self.plain = draw.choice([8, 10, 12, 14, 16, 20, 25]), draw.random() < 0.7
        self.axial_ratio, self.ties = draw.uniform(0.2, 0.55), f"Ø8/{draw.choice([150, 200, 250, 300])}"
        self.bent = draw.random() < 0.8
        self.sections = {"D": {"kind": "infill", "thickness": 190, "masonry": "hollow-brick"}}
        self.sections["P"] = {"kind": "wall", "thickness": 200, "cover": 20}
        self.sections["P"]["web"] = {"vertical": "Ø10/250", "horizontal": "Ø8/250"}
        bays = list(itertools.product(range(len(self.xs) - 1), range(len(self.ys) - 1)))
        self.stair_bay = draw.choice([bay for bay in bays if bay[1] == len(self.ys) - 2])
        self.core_bay, self.joist_bay = draw.sample([bay for bay in bays if bay != self.stair_bay], 2)

    def _lines(self, bays):
        return [
            round(at, 2) for at in itertools.accumulate((self.draw.uniform(2.7, 5.4) for _ in range(bays)), initial=0)
        ]

    def data(self):
        draw, columns = self.draw, self._columns()
        beams, slabs, infills = self._beams(), self._slabs(), self._infills()
        storeys = []
        for number in range(self.count):
            height = 3.8 if number == 0 and "tall ground storey" in self.traits else 2.8
            storey = {"name": f"Storey {number + 1}", "height": height, "beams": list(beams), "slabs": slabs}
            storey["columns"] = [self._column(number, *one) for one in columns]
            storey["walls"] = self._core() if "core" in self.traits else []
            storey["infills"] = infills[: 1 if number == 0 else None]
            if "landings" in self.traits and number < self.count - 1:
                self._add_stairs(storey)
            storeys.append(storey)
        if "half basement" in self.traits:
            sides = [self._side(name) for name in draw.sample(["left", "right", "front"], draw.randint(2, 3))]
            low = {"along": sides, "section": "P", "height": round(draw.uniform(1.0, 1.7), 1)}
            storeys[0] |= {"walls": [*storeys[0]["walls"], low], "infills": []}
        if "planted columns" in self.traits and self.count > 1:
            self._set_back(storeys[-1])
        storeys[-1]["roofs"] = [{"slope": 20, "dead": 0.75, "snow": 0.75}]
        ss = round(draw.uniform(0.4, 1.6), 2)
        hazard = {"Ss": ss, "S1": round(0.28 * ss, 3)}
        return {
            "format": 1,
            "name": f"Seed {self.seed}: {', '.join(self.traits) or 'plain'}",
            "use": "residential",
            "knowledge": "comprehensive",
            "year": 1985,
            "site": {
                "tbdy2018": {"soil": draw.choice(["ZB", "ZC", "ZD", "ZE"]), "fault_distance": 20, "DD-2": hazard},
                "dbybhy2007": {"zone": draw.randint(1, 3), "soil": draw.choice(["Z1", "Z2", "Z3"])},
            },
            "materials": {"concrete": {"fc": self.fc}, "steel": {"grade": "S220" if self.plain else "S420"}},
            "grid": {
                "x": dict(zip(string.ascii_uppercase, self.xs, strict=False)),
                "y": {str(number): y for number, y in enumerate(self.ys, 1)},
            },
            "sections": self.sections,
            "storeys": storeys,
        }

    def _name(self, i, j):
        return f"{string.ascii_uppercase[i % len(self.xs)]}{j % len(self.ys) + 1}"

    def _side(self, name):
        corners = {"left": (0, 0, 0, -1), "right": (-1, 0, -1, -1), "front": (0, 0, -1, 0), "back": (0, -1, -1, -1)}
        i, j, k, m = corners[name]
        return f"{self._name(i, j)}:{self._name(k, m)}"

    def _columns(self):
        """For each: its crossing, its floor area, the axis of its long side, and how far along that it is shifted."""
        found = []
        for i, j in itertools.product(range(len(self.xs)), range(len(self.ys))):
            area = 1.0
            for lines, at in ((self.xs, i), (self.ys, j)):
                area *= (lines[min(at + 1, len(lines) - 1)] - lines[max(at - 1, 0)]) / 2 + 0.4
            found.append(
                ((i, j), area * self.draw.uniform(0.8, 1.4), self.draw.randint(0, 1), self.draw.choice([-1, 0, 1]))
            )
        return found

    def _column(self, storey, crossing, area, axis, shift):
        floors = self.count - 2 * (storey // 2)  # sizes change at every other floor
        needed = _GRAVITY_LOAD * area * floors / (self.axial_ratio * self.fc * 1e3)
        narrow = 250 if needed < 0.16 else 300 if needed < 0.3 else 400
        long = min(max(300, 50 * round(needed * 1e6 / narrow / 50)), 1200)
        laps = {"lap": 400} if "short laps" in self.traits else {}
        section = {"kind": "column", "cover": 20, "ties": self.ties, **laps}
        if crossing == (0, 0) and "L column" in self.traits:
            self.sections["SL"] = section | {"shape": "L", "bx": 600, "by": 600, "thickness": 250, "bars": "12Ø16"}
            return {"at": "A1", "section": "SL"}
        bars = {"diameter": 14 if long < 500 else 16, "along_x": max(3, long // 160), "along_y": 2 + (narrow > 300)}
        self.sections[f"S{long}x{narrow}"] = section | {"bx": long, "by": narrow, "bars": bars}
        offset = [0.0, 0.0]
        offset[axis] = shift * (long - 250) / 2000  # flush with a beam's face
        return {"at": self._name(*crossing), "section": f"S{long}x{narrow}", "rotation": 90 * axis, "offset": offset}

    def _beam(self, span):
        height, size = (400, 12) if span < 3.3 else (500, 14) if span < 4.5 else (600, 16)
        bars = {"top": "2Ø12", "bottom": f"2Ø{size}", "bent": f"2Ø{size}", "extra_top": f"1Ø{size}"}
        section = {"kind": "beam", "b": 250, "h": height, "cover": 20, "ties": self.ties}
        section |= bars if self.bent else {"top": f"4Ø{size}", "bottom": f"3Ø{size}"}
        self.sections[f"K{height}"] = section | ({"anchorage": 250} if "short laps" in self.traits else {})
        return f"K{height}"

    def _beams(self):
        xs, ys, draw, beams = self.xs, self.ys, self.draw, []

        def add(start, end, section=None, **more):
            section = section or self._beam(abs(end[0] - start[0]) + abs(end[1] - start[1]))
            beams.append({"from": start, "to": end, "section": section, "wall_load": draw.choice([0, 3, 5, 7]), **more})

        for y, (left, right) in itertools.product(ys, itertools.pairwise(xs)):
            add([left, y], [right, y])
        for x, (low, high) in itertools.product(xs, itertools.pairwise(ys)):
            add([x, low], [x, high])
        unknown = {"top": "unknown", "bottom": "unknown", "ties": "unknown"}
        self.sections["KU"] = {"kind": "beam", "b": 250, "h": 400, "cover": 20, **unknown}
        if "beams on beams" in self.traits:
            i, j = self.joist_bay
            y = round(ys[j] + draw.uniform(0.35, 0.65) * (ys[j + 1] - ys[j]), 2)
            add([xs[i], y], [xs[i + 1], y], "KU")
        if "overhang" in self.traits:
            self.sections["KK"] = self.sections["KU"] | {"h": 500, "top": "5Ø16", "bottom": "2Ø12", "ties": "Ø8/150"}
            for x in xs:
                add([x, -1.4], [x, 0], "KK")
            add([0, -1.4], [xs[-1], -1.4], "KU")
        return beams

    def _slabs(self):
        loads = {"dead": 1.5, "live": 2}
        slab = {"thickness": self.draw.choice([100, 120])}
        if "ribbed floors" in self.traits:
            ribs = {"width": 100, "spacing": 500, "depth": 300, "filler": 3}
            slab = {"thickness": 50, "span": self.draw.choice("xy"), "ribs": ribs}
        slabs = [{"over": "all", **slab, **loads}]
        if "overhang" in self.traits:
            corners = [[0, 0], [0, -1.4], [self.xs[-1], -1.4], [self.xs[-1], 0]]
            slabs.append({"outline": corners, "thickness": 120, **loads})
        return slabs

    def _core(self):
        """A U of walls in the middle of a bay, held by the slab alone."""
        i, j = self.core_bay
        x, y = round((self.xs[i] + self.xs[i + 1]) / 2, 2), round((self.ys[j] + self.ys[j + 1]) / 2, 2)
        corners = [
            [round(x + dx, 2), round(y + dy, 2)] for dx, dy in ((-0.7, 0.7), (-0.7, -0.7), (0.7, -0.7), (0.7, 0.7))
        ]
        return [{"from": start, "to": end, "section": "P"} for start, end in itertools.pairwise(corners)]

    def _infills(self):
        if "infills" not in self.traits:
            return []
        kinds = [{}, {"window": {"width": 1.2, "height": 1.2, "sill": 0.9}}, {"height": 1.5}]
        sides = self.draw.sample(["left", "right", "back"], self.draw.randint(1, 3))
        return [{"along": self._side(side), "section": "D", **self.draw.choice(kinds)} for side in sides]

    def _add_stairs(self, storey):
        i, j = self.stair_bay
        edge = f"{self._name(i, j + 1)}:{self._name(i + 1, j + 1)}"
        storey["beams"].append({"along": edge, "section": "KU", "level": storey["height"] / 2})
        over = f"{self._name(i, j)}:{self._name(i + 1, j + 1)}"
        storey["stairs"] = [{"over": over, "span": "y", "thickness": 140, "dead": 1.2, "live": 3.5}]

    def _set_back(self, storey):
        """The front row of columns stands on the beams, 1.2 m in."""
        self.sections["SP"] = {"kind": "column", "bx": 250, "by": 300, "cover": 20, "bars": "4Ø14", "ties": self.ties}
        front = {self._name(i, 0) for i in range(len(self.xs))}
        storey["columns"] = [one for one in storey["columns"] if one["at"] not in front]
        storey["columns"].append({"at": [[x, 1.2] for x in self.xs], "section": "SP"})
        storey["beams"] = [{"along": f"A2:{self._name(-1, -1)}", "section": self._beam(4)}]
        storey["beams"] += [{"from": [x, 1.2], "to": [x, self.ys[1]], "section": "KU"} for x in self.xs]
        storey["beams"].append({"from": [0, 1.2], "to": [self.xs[-1], 1.2], "section": "KU"})
        corners = [[0, 1.2], [self.xs[-1], 1.2], [self.xs[-1], self.ys[-1]], [0, self.ys[-1]]]
        storey |= {"slabs": [{"outline": corners, "thickness": 100, "dead": 1}], "infills": [], "walls": []}
