import json

import pytest
from jsonschema import Draft7Validator
from ruamel.yaml import YAML

from tests.buildings import BEAM, ROOT, data
from tests.readers.examples import BUILDINGS

COMMITTED = json.loads((ROOT / "docs" / "building.schema.json").read_text(encoding="utf-8"))


def test_the_committed_copy_is_current(mevcut):
    Draft7Validator.check_schema(COMMITTED)
    assert json.loads(mevcut("schema")[1]) == COMMITTED, "run: mevcut schema --out docs/building.schema.json"


def test_the_examples_are_valid():
    files = [json.loads(json.dumps(YAML(pure=True).load(path))) for path in BUILDINGS]
    buildings = [*files, data(sections={"K": BEAM | {"top": "unknown"}})]
    assert len(buildings) >= 3
    assert [error.message for file in buildings for error in Draft7Validator(COMMITTED).iter_errors(file)] == []


@pytest.mark.parametrize(
    "change",
    [{"use": "castle"}, {"colour": "red"}, {"storeys": []}, {"sections": {"K": BEAM | {"b": 0.3}}}],
    ids=["choice", "key", "length", "range"],
)
def test_a_slip_is_not(change):
    assert not Draft7Validator(COMMITTED).is_valid(data(**change))
