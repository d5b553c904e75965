"""Nothing outside `regulation` knows a code by its name, so a copy under another name gives the same answers."""

import json
from dataclasses import replace

import pytest

import mevcut
from assessment.report.page import report_html
from regulation import register_edition
from regulation.edition import REGISTERED
from tests.buildings import EXAMPLES, block, portal

ORIGINAL = mevcut.get_edition("tbdy2018")
BUILDINGS = {
    "pushover": (lambda: portal(analysis={"steps": 10}), {}),
    "linear, two hazards": (lambda: block(use="school"), {"method": "modal", "margin": False}),
    "masonry": (lambda: mevcut.load_building(EXAMPLES / "masonry.yaml"), {}),
    "precast": (lambda: mevcut.load_building(EXAMPLES / "precast.yaml"), {"margin": False}),
}


@pytest.fixture
def register():
    """Registers a copy of TBDY 2018 with some changes, for one test."""

    def register_copy(**changes):
        register_edition(replace(ORIGINAL, name="a-copy", **changes))
        return "a-copy"

    yield register_copy
    del REGISTERED["a-copy"]


def written(result, folder):
    result.write(folder)
    stored = json.loads((folder / "result.json").read_text(encoding="utf-8"))
    return stored.pop("code"), stored, (folder / "members.csv").read_text(encoding="utf-8")


@pytest.mark.parametrize("name", BUILDINGS)
def test_a_copy_of_a_code_gives_the_same_result_and_report(name, register, workers, tmp_path):
    make, options = BUILDINGS[name]
    original, copy = (mevcut.assess(make(), code=code, jobs=workers, **options) for code in ("tbdy2018", register()))
    code, *files = written(copy, tmp_path / "copy")
    assert code == "a-copy"
    assert files == list(written(original, tmp_path / "original")[1:])
    for lang in ("en", "tr"):
        assert report_html(mevcut.load_result(tmp_path / "copy"), lang) == report_html(original, lang)


def test_a_code_without_the_optional_rules_assesses_concrete_and_refuses_the_rest(register, workers):
    code = register(title="Short code", masonry_rules=None, precast_rules=None, steel_rules=None, retrofit_rules=None)
    short, whole = (mevcut.assess(block(), code=one, method="modal", jobs=workers) for one in (code, "tbdy2018"))
    assert short.members.equals(whole.members)
    assert "Short code" in report_html(short)
    for example, rules in (("masonry", "masonry"), ("precast", "precast"), ("steel", "steel")):
        with pytest.raises(mevcut.InputError, match=f"Short code has no .*{rules}"):
            mevcut.assess(mevcut.load_building(EXAMPLES / f"{example}.yaml"), code=code, jobs=workers)
    jacketed = portal(storey={"columns": [{"at": "A1", "section": "S", "jacket": {}}, {"at": "B1", "section": "S"}]})
    with pytest.raises(mevcut.InputError, match="Short code has no rules for strengthening"):
        mevcut.assess(jacketed, code=code, jobs=workers)
