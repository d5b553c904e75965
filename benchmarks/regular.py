"""The apartment, grown to any number of storeys and bays, in a form that the baseline can read too."""

import string
from pathlib import Path

from ruamel.yaml import YAML

from model_builders import make_building

APARTMENT = Path(__file__).parents[1] / "model_builders" / "examples" / "apartment.yaml"


def regular_data(storeys, bays_x, bays_y):
    """Columns grow with the height, to keep about the apartment's axial stress."""
    data = YAML(typ="safe").load(APARTMENT)
    growth = (storeys / 4) ** 0.5
    data["name"] = f"{storeys} storeys of {bays_x} x {bays_y} bays"
    data["grid"]["x"] = {letter: 4 * index for index, letter in enumerate(string.ascii_uppercase[: bays_x + 1])}
    data["grid"]["y"] = {index + 1: 4 * index for index in range(bays_y + 1)}
    data["sections"]["S1"] |= {"bx": 50 * round(10 * growth), "by": 50 * round(6 * growth)}
    ground, *_, roof = data["storeys"]
    data["storeys"] = [ground, *({"name": f"Floor {n}", "like": "Ground"} for n in range(1, storeys - 1)), roof]
    return data


def regular(storeys, bays_x, bays_y):
    return make_building(regular_data(storeys, bays_x, bays_y))
