"""Seeded buildings of the kinds that make nonlinear analyses stall."""

import random
import string


def random_building(seed):
    """The data of a building file: 1 to 10 storeys, and any mix of the usual weaknesses."""
    draw = random.Random(seed)
    storeys, bays_x, bays_y = draw.randint(1, 10), draw.randint(2, 3), draw.randint(1, 2)
    span_x, span_y = draw.uniform(3, 5.5), draw.uniform(3, 5.5)
    fc, spacing = draw.randint(6, 30), draw.choice([100, 150, 200, 250, 300, 400])
    traits = [
        trait
        for trait, chance in (
            ("soft storey", 0.3),
            ("short columns", 0.25),
            ("wall on one side", 0.25),
            ("overloaded", 0.2),
        )
        if draw.random() < chance
    ]
    # Columns are sized for the axial load ratio of the most loaded one, at about 11 kN/m² a floor.
    axial_ratio = draw.uniform(0.7, 1.1) if "overloaded" in traits else draw.uniform(0.15, 0.5)
    area = 11 * span_x * span_y * bays_y / 2 * storeys / (axial_ratio * fc * 1e3)
    aspect = draw.choice([1, 1.5, 2])
    narrow, wide = (max(250, 50 * round(20 * (area * share) ** 0.5)) for share in (1 / aspect, aspect))
    ties = {"diameter": 8, "spacing": spacing, "hook": draw.choice([90, 90, 135])}
    bars = {"diameter": draw.choice([14, 16, 20]), "along_x": max(2, wide // 180), "along_y": max(2, narrow // 180)}
    letters = string.ascii_uppercase[: bays_x + 1]
    typical = {
        "height": round(draw.uniform(2.7, 3.2), 1),
        "columns": [{"at": "all", "section": "S"}, {"at": f"B1:B{bays_y + 1}", "section": "S", "rotation": 90}],
        "beams": [{"along": "all", "section": "K", "wall_load": round(draw.uniform(2, 6), 1)}],
        "slabs": [{"over": "all", "thickness": draw.choice([100, 120, 150]), "dead": 1.5, "live": 2.0}],
    }
    if "wall on one side" in traits:
        typical["columns"].append({"at": ["A1", "A2"], "section": "none"})
        typical["walls"] = [{"from": "A1", "to": "A2", "section": "P"}]
    ground = dict(typical)
    if "soft storey" in traits:
        ground["height"] = round(1.5 * typical["height"], 1)
        typical["infills"] = [{"along": [f"B1:{letters[-1]}1", f"{letters[-1]}1:{letters[-1]}2"], "section": "D"}]
    if "short columns" in traits:
        short = {"at": f"B1:{letters[-1]}1", "section": "S", "clear_height": round(draw.uniform(0.6, 1.4), 1)}
        ground["columns"] = [*typical["columns"], short]
    ss = round(draw.uniform(0.3, 1.8), 2)
    return {
        "format": 1,
        "name": f"Seed {seed}: {', '.join(traits) or 'regular'}",
        "use": "residential",
        "knowledge": "comprehensive",
        "site": {
            "tbdy2018": {
                "soil": draw.choice(["ZB", "ZC", "ZD", "ZE"]),
                "fault_distance": 20,
                "DD-2": {"Ss": ss, "S1": round(0.28 * ss, 3)},
            },
            "dbybhy2007": {"zone": 1, "soil": "Z3"},
        },
        "materials": {"concrete": {"fc": fc}, "steel": {"grade": draw.choice(["S220", "S420"])}},
        "grid": {
            "x": {letter: round(index * span_x, 2) for index, letter in enumerate(letters)},
            "y": {str(index + 1): round(index * span_y, 2) for index in range(bays_y + 1)},
        },
        "sections": {
            "S": {"kind": "column", "bx": wide, "by": narrow, "cover": 25, "bars": bars, "ties": ties},
            "K": {
                "kind": "beam",
                "b": 250,
                "h": draw.choice([400, 500, 600]),
                "cover": 25,
                "top": draw.choice(["3Ø14", "4Ø14", "4Ø16", "4Ø20"]),
                "bottom": draw.choice(["3Ø12", "3Ø14", "3Ø16"]),
                "ties": ties,
            },
            "P": {
                "kind": "wall",
                "thickness": 200,
                "cover": 20,
                "web": {"vertical": "Ø10/250", "horizontal": "Ø8/250"},
                "ends": {"length": 500, "bars": "6Ø14", "ties": ties},
            },
            "D": {"kind": "infill", "thickness": 200, "masonry": "hollow-brick"},
        },
        "storeys": [{"name": f"Storey {n + 1}", **(typical if n else ground)} for n in range(storeys)],
    }
