"""The same untidy building typed another way, moved, or changed by next to nothing. Each takes and gives file data."""

import copy
import itertools
import random

_GROUPS = ("columns", "walls", "beams", "infills", "slabs", "stairs")


def in_coordinates(data):
    """With no place given by the grid, so that the grid can change."""
    data = copy.deepcopy(data)
    xs, ys = data["grid"]["x"], data["grid"]["y"]

    def point(place):
        return [xs[place[0]], ys[place[1:]]] if isinstance(place, str) else place

    def lines(text):
        (left, low), (right, high) = map(point, text.split(":"))
        along_x = [([left, y], [right, y]) for y in ys.values() if low <= y <= high and left != right]
        return along_x + [([x, low], [x, high]) for x in xs.values() if left <= x <= right and low != high]

    def spelt(entry):
        rest = {key: copy.deepcopy(value) for key, value in entry.items() if key not in ("at", "along", "over")}
        if "at" in entry:
            return [rest | {"at": [point(at)]} for at in _listed(entry["at"])]
        if "along" in entry:
            return [rest | {"from": a, "to": b} for text in _listed(entry["along"]) for a, b in lines(text)]
        if "over" in entry:
            whole = [[min(xs.values()), min(ys.values())], [max(xs.values()), max(ys.values())]]
            (left, low), (right, high) = whole if entry["over"] == "all" else map(point, entry["over"].split(":"))
            return [rest | {"outline": [[left, low], [right, low], [right, high], [left, high]]}]
        return [rest]

    for storey, group in itertools.product(data["storeys"], _GROUPS):
        storey[group] = [one for entry in storey.get(group, ()) for one in spelt(entry)]
    return data


def _listed(value):
    return [value] if isinstance(value, str) else value


def _entries(data, *groups):
    return [entry for storey in data["storeys"] for group in groups or _GROUPS for entry in storey[group]]


def with_idle_lines(data):
    data = in_coordinates(data)
    for axis, prefix in (("x", "M"), ("y", "9")):
        lines = data["grid"][axis]
        idle = {f"{prefix}{name}": round(at + 1.1, 2) for name, at in lines.items()}
        data["grid"][axis] = dict(sorted((lines | idle).items(), key=lambda line: line[1]))
    return data


def renamed(data):
    data = in_coordinates(data)
    data["sections"] = {f"{name} + a: b": section for name, section in data["sections"].items()}
    for number, entry in enumerate(_entries(data, "columns", "walls", "beams", "infills")):
        entry["section"] += " + a: b"
        if "at" in entry:
            entry["name"] = f"S {number}+1: x"
    for storey in data["storeys"]:
        storey["name"] = f"{storey['name']}: + 1"
    return data


def reordered(data):
    """Slabs keep their order, as a later one replaces what it covers."""
    data, draw = in_coordinates(data), random.Random(0)
    for storey, group in itertools.product(data["storeys"], ("columns", "walls", "beams", "infills")):
        draw.shuffle(storey[group])
    for beam in _entries(data, "beams")[::2]:
        beam["from"], beam["to"] = beam["to"], beam["from"]
    return data


def in_pieces(data):
    data = in_coordinates(data)
    for storey in data["storeys"]:
        whole, storey["beams"] = storey["beams"], []
        for beam in whole:
            cut = [round(a + 0.43 * (b - a), 2) for a, b in zip(beam["from"], beam["to"], strict=True)]
            storey["beams"] += [beam | {"to": cut}, beam | {"from": cut}]
    return data


def _mapped(data, move, rotation):
    """`rotation` gives a column's new one from its old one, and from whether it is an L."""
    data, origin = in_coordinates(data), move(0, 0)
    is_turned = move(1, 0)[0] == origin[0]
    for entry in _entries(data):
        for key in entry.keys() & {"from", "to"}:
            entry[key] = move(*entry[key])
        for key in entry.keys() & {"at", "outline"}:
            entry[key] = [move(*point) for point in entry[key]]
        if "offset" in entry:
            entry["offset"] = [round(a - b, 6) for a, b in zip(move(*entry["offset"]), origin, strict=True)]
        if "at" in entry:
            entry["rotation"] = rotation(entry.get("rotation", 0), "shape" in data["sections"][entry["section"]])
        if "span" in entry and is_turned:
            entry["span"] = "y" if entry["span"] == "x" else "x"
    crossings = [move(x, y) for x in data["grid"]["x"].values() for y in data["grid"]["y"].values()]
    xs, ys = (sorted({point[axis] for point in crossings}) for axis in (0, 1))
    data["grid"] = {"x": dict(zip("ABCDEF", xs, strict=False)), "y": dict(zip("123456", ys, strict=False))}
    return data


def shifted(data):
    return _mapped(data, lambda x, y: [round(x + 103.7, 6), round(y - 41.3, 6)], lambda old, _: old)


def turned(data):
    return _mapped(data, lambda x, y: [-y + 0.0, x], lambda old, _: old + 90)


def mirrored(data):
    return _mapped(data, lambda x, y: [-x + 0.0, y], lambda old, is_l: 90 - old if is_l else old)


def with_a_column_nudged(data):
    data = in_coordinates(data)
    for storey in data["storeys"]:
        column = storey["columns"][4]
        column["offset"] = [value + 0.001 for value in column.get("offset", (0, 0))]
    return data


def with_a_little_weight(data):
    """0.012 kN/m² is a thousandth of what a floor weighs."""
    data = in_coordinates(data)
    for slab in _entries(data, "slabs"):
        slab["dead"] += 0.012
    return data


SAME = (in_coordinates, with_idle_lines, renamed, reordered, in_pieces, shifted, turned, mirrored)
NEARLY_THE_SAME = (with_a_column_nudged, with_a_little_weight)
