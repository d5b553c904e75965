import pytest

from model_builders import make_building
from model_builders.readers.writer import building_yaml
from tests.buildings import BARE, BEAM, COLUMN, data, site

PRICES = "prices: {concrete_m3: 100, steel_kg: 2, frp_m2: 50, member: 10}\n"


@pytest.fixture(scope="session")
def weak_frame():
    """A plane frame of two bays, 3 m high. Its middle column is held to a free height of 0.6 m, and has few ties.

    By hand, that column yields at about 2·115/0.6 = 380 kN, against some 220 kN of shear strength: it is brittle.
    """
    storey = {"name": "Only", "height": 3.0, "beams": [{"along": "all", "section": "K"}]}
    storey["columns"] = [{"at": "all", "section": "S"}, {"at": "B1", "section": "W", "clear_height": 0.6}]
    storey["loads"] = [{"at": "all", "dead": 200}]
    sections = {"S": COLUMN, "W": COLUMN | {"ties": "Ø8/300"}, "K": BEAM | {"top": "4Ø20", "bottom": "4Ø20"}}
    return make_building(
        data(
            name="Weak frame",
            site=site(0.7, 0.2),
            grid={"x": {"A": 0, "B": 5, "C": 10}, "y": {"1": 0}},
            sections=sections,
            storeys=[storey],
            analysis=BARE | {"steps": 10, "check_joints": False},
        )
    )


@pytest.fixture(scope="session")
def retrofit_file(tmp_path_factory, weak_frame):
    """Writes a retrofit file, in a folder of its own beside its building. The text starts on line 4."""

    def write(text, building=weak_frame, prices=PRICES):
        folder = tmp_path_factory.mktemp("retrofit")
        (folder / "building.yaml").write_text(building_yaml(building), encoding="utf-8")
        (folder / "retrofit.yaml").write_text(f"format: 1\nbuilding: building.yaml\n{prices}{text}", encoding="utf-8")
        return folder / "retrofit.yaml"

    return write
