"""A section that no storey uses raises nothing, until it is asked for."""

import pytest

from model_builders import InputError, load_building, moment_curvature
from model_builders.frame.survey import assumed_reinforcement, survey_warnings
from model_builders.structures import frame_of
from tests.buildings import BEAM, COLUMN, block, example

UNUSED = {
    "crowded": BEAM | {"top": "40Ø20"},
    "odd": COLUMN | {"bars": "7Ø16"},
    "sizeless": {"kind": "column", "shape": "L", "cover": 25, "bars": "unknown", "ties": "unknown"},
    "unsurveyed": COLUMN | {"bars": "unknown"},
    "guessed": COLUMN | {"assumed": ["bars"]},
    "wall": {"kind": "wall", "thickness": 250, "cover": 25, "web": "unknown"},
    "slender": {"kind": "steel", "profile": "SHS400x4", "grade": "S355"},
    "brick": {"kind": "masonry", "thickness": 290, "unit": "solid-brick", "unit_weight": 18},
}
SECTIONS = {"S": COLUMN, "K": BEAM, **UNUSED}


@pytest.mark.parametrize("year", [None, 1988])
def test_it_gives_no_fault_and_no_warning(year, tmp_path):
    building = block(sections=SECTIONS, year=year)
    assert assumed_reinforcement(building) == {}
    assert survey_warnings(frame_of(building)) == []
    building.save(tmp_path / "saved.yaml")
    assert load_building(tmp_path / "saved.yaml") == building


@pytest.mark.parametrize("system", ["masonry", "precast", "steel"])
def test_nor_in_another_system(system):
    assert example(system).with_changes({"sections.spare": BEAM | {"top": "unknown"}}).sections["spare"].assumed


@pytest.mark.parametrize(
    ("name", "said"), [("crowded", "do not fit"), ("odd", "opposite faces"), ("unsurveyed", "year: missing")]
)
def test_it_is_checked_when_it_is_asked_for_or_used(name, said):
    building = block(sections=SECTIONS)
    with pytest.raises(InputError, match=said):
        moment_curvature(building, name)
    with pytest.raises(InputError, match=said):
        building.with_changes({f"storeys.First.{building.sections[name].kind}s.0.section": name})


def test_its_unknown_bars_wait_for_a_year():
    later = block(sections=SECTIONS).with_changes({"year": 1988})
    assert later.sections == block(sections=SECTIONS, year=1988).sections
    assert later.sections["guessed"].bars.diameter == 20


def test_its_keys_and_ranges_are_still_checked():
    with pytest.raises(InputError, match=r"sections\.spare\.b: expected 80 to 5000 mm"):
        block(sections=SECTIONS | {"spare": BEAM | {"b": 0.3}})
