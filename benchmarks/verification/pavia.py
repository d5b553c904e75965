"""The three-storey frame of Calvi, Magenes and Pampanin (2002), with the values that O'Reilly and Sullivan adopt."""

import pandas as pd

from assessment import pushover
from benchmarks.verification.laboratory import LABORATORY, MODELS, specimen_file
from model_builders import make_building

HEIGHT, DRIFT = 6.0, 0.016
_FORCES = (0.45, 0.90, 1.00)
_LINES = {"A": 0, "B": 3.0, "C": 4.33, "D": 6.66}
# Top and bottom bars.
_B1, _B3, _B5 = ("2Ø12+2Ø8", "2Ø12+2Ø8"), ("3Ø12+2Ø8", "2Ø8"), ("2Ø12+2Ø8", "1Ø12+2Ø8")
# Start, span and end. The spans' bars are not given: each takes those of its end with more at the bottom.
_BAYS = {"A1:B1": (_B1, _B1, _B3), "B1:C1": (_B3, _B5, _B5), "C1:D1": (_B5, _B5, _B5)}
# The concrete of the columns and of the beams, and the loads at the joints.
_STOREYS = (
    (17.06, 13.28, (15.90, 22.95, 20.60, 13.55)),
    (13.19, 13.84, (15.90, 22.95, 20.60, 13.55)),
    (13.47, 12.72, (11.20, 15.90, 15.90, 11.20)),
)


def pavia_file():
    column = {"kind": "column", "bx": 200, "by": 200, "cover": 20, "ties": "Ø4/135"}
    sections = {"Column": column | {"bars": {"diameter": 8, "along_x": 2, "along_y": 3}}}
    for bay, stations in _BAYS.items():
        top, bottom = (dict(zip(("start", "span", "end"), face, strict=True)) for face in zip(*stations, strict=True))
        sections[bay] = {"kind": "beam", "b": 200, "h": 330, "cover": 20, "ties": "Ø4/115"}
        sections[bay] |= {"top": top, "bottom": bottom}
    storeys = [
        {
            "name": f"Storey {number}",
            "height": HEIGHT / 3,
            "columns": [{"at": "all", "section": "Column", "concrete": {"fc": columns}}],
            "beams": [{"along": bay, "section": bay, "concrete": {"fc": beams}} for bay in _BAYS],
            "loads": [{"at": f"{line}1", "dead": load} for line, load in zip(_LINES, loads, strict=True)],
        }
        for number, (columns, beams, loads) in enumerate(_STOREYS, 1)
    ]
    materials = {
        "concrete": {"fc": _STOREYS[0][0]},
        "steel": {"fy": 345.9, "fu": 458.6, "ribbed": False},
        "ties": {"fy": 385.6, "fu": 451.9, "ribbed": False},
    }
    return specimen_file(materials, _LINES, sections, storeys, steps=96)


def push_pavia(workers):
    """The curves by model and sign."""
    building = make_building(pavia_file())
    return {
        (model, sign): pushover(building, direction=way, drift=DRIFT, pattern=_FORCES, model=model, jobs=workers)
        for model in MODELS
        for sign, way in ((1, "+X"), (-1, "-X"))
    }


def read_loop():
    return pd.read_csv(LABORATORY / "pavia_frame_hysteresis.csv")
