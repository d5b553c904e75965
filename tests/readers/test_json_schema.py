import json

import pytest
from jsonschema import Draft7Validator
from ruamel.yaml import YAML

from model_builders.readers.conversion import clean_data
from tests.buildings import BEAM, EXAMPLES, ROOT, data
from tests.readers.examples import BUILDINGS

COMMITTED = json.loads((ROOT / "docs" / "building.schema.json").read_text(encoding="utf-8"))


def test_the_committed_copy_is_current(mevcut):
    Draft7Validator.check_schema(COMMITTED)
    assert json.loads(mevcut("schema")[1]) == COMMITTED, "run: mevcut schema --out docs/building.schema.json"


def test_the_examples_are_valid():
    # The schema has the English words alone, and the survey is written in Turkish ones.
    survey = EXAMPLES / "survey.yaml"
    paths = [*(path for path in BUILDINGS if path != survey), ROOT / "tests" / "report" / "surveyed.yaml"]
    files = [json.loads(json.dumps(YAML(pure=True).load(path))) for path in paths]
    buildings = [*files, clean_data(survey), data(sections={"K": BEAM | {"top": "unknown"}})]
    assert len(buildings) >= 3
    assert [error.message for file in buildings for error in Draft7Validator(COMMITTED).iter_errors(file)] == []


@pytest.mark.parametrize(
    "change",
    [{"use": "castle"}, {"colour": "red"}, {"storeys": []}, {"sections": {"K": BEAM | {"b": 0.3}}}],
    ids=["choice", "key", "length", "range"],
)
def test_a_slip_is_not(change):
    assert not Draft7Validator(COMMITTED).is_valid(data(**change))
