"""A building whose bars are given as on its drawings, through every form that a file takes."""

import json
from pathlib import Path

import pytest
from jsonschema import Draft7Validator
from ruamel.yaml import YAML

from assessment.report import inputs
from model_builders import load_building
from model_builders.building import Building
from model_builders.frame.survey import survey_warnings
from model_builders.structures import frame_of
from regulation.messages import Language

DRAWN = Path(__file__).with_name("drawn.yaml")


@pytest.fixture(scope="module")
def building():
    return load_building(DRAWN)


def test_it_survives_the_workbook_and_saving(mevcut, building):
    assert mevcut("convert", DRAWN, "drawn.xlsx")[0] == mevcut("convert", "drawn.xlsx", "back.yaml")[0] == 0
    building.save("saved.yaml")
    assert [load_building(name) for name in ("drawn.xlsx", "back.yaml", "saved.yaml")] == [building] * 3
    assert Building.model_validate_json(building.model_dump_json(by_alias=True, exclude_none=True)) == building
    schema = Draft7Validator(json.loads(mevcut("schema")[1]))
    for name in ("back.yaml", "saved.yaml"):
        plain = json.loads(json.dumps(YAML(pure=True).load(Path(name))))
        assert [error.message for error in schema.iter_errors(plain)] == []


def test_the_section_command_tells_the_layout(mevcut):
    status, output, _ = mevcut("section", DRAWN, "SL", "--axial", 300)
    assert status == 0
    assert "8Ø16+4Ø14 of SL are laid out with 4 along x and 4 along y" in " ".join(output.split())


def test_the_report_says_what_was_read(building):
    rows = {name: text for name, _, text in inputs.sections(building, Language("en"))}
    assert "PB" not in rows
    assert "laid out (diameter 16, along x 3, along y 3)" in rows["S1"]
    assert "added up (top (start 2Ø12+3Ø14, span 2Ø12, end 2Ø12+3Ø14), bottom (start 2Ø14, span 4Ø14," in rows["K1"]


def test_all_of_it_is_in_turkish_too(building):
    turkish, warnings = Language("tr"), survey_warnings(frame_of(building))
    assert "pilye 2Ø14" in str(inputs.sections(building, turkish))
    assert "S1 kesitindeki 8Ø16" in " ".join(map(turkish.of, warnings))
    assert turkish.untranslated == {}
