"""The second promise: what version 0.1.0 stored opens whole. released/make.py says how those files were written."""

import csv
import html
import json
import shutil

import pytest

import mevcut
from assessment.report.page import report_html

RESULTS = pytest.mark.parametrize("name", ["frame", "hut"])


@pytest.fixture(autouse=True)
def in_english(monkeypatch):
    monkeypatch.delenv("MEVCUT_LANG", raising=False)


def lost(stored, found, path=""):
    """The places at which `found` lacks what `stored` has. It may have more keys."""
    if isinstance(stored, dict) and isinstance(found, dict):
        inner = (
            lost(stored[key], found[key], f"{path}.{key}") if key in found else [f"{path}.{key}"] for key in stored
        )
    elif isinstance(stored, list) and isinstance(found, list) and len(stored) == len(found):
        inner = (lost(one, other, f"{path}[]") for one, other in zip(stored, found, strict=True))
    else:
        return [] if stored == found else [path]
    return [place for places in inner for place in places]


def test_a_loss_is_noticed():
    assert lost({"a": [1, {"b": 2}], "c": None, "d": [1]}, {"a": [1, {"b": 3}], "d": [], "e": 4}) == [
        ".a[].b",
        ".c",
        ".d",
    ]


@RESULTS
def test_a_result_has_every_value_that_was_stored(name, released):
    stored = json.loads((released / name / "result.json").read_bytes())
    assert stored["versions"]["mevcut"] == "0.1.0"
    assert all([stored["notes"], stored["warnings"], stored["applicability"], stored["levels"][0]["brittle_members"]])
    result = mevcut.load_result(released / name)
    assert lost(stored, json.loads(result.to_json())) == []
    assert result.building == mevcut.load_building(released / f"{name}.yaml")
    (level,) = result.levels
    assert [f"{one.storey}: {one.member}" for one in level.to_strengthen] == stored["levels"][0]["brittle_members"]


@RESULTS
def test_a_member_table_has_every_cell_that_was_stored(name, released):
    with (released / name / "members.csv").open(encoding="utf-8-sig", newline="") as file:
        headings, *rows = csv.reader(file)
    table = mevcut.load_result(released / name).members
    assert list(table) == headings
    for heading, cells in zip(headings, zip(*rows, strict=True), strict=True):
        if table[heading].dtype.kind in "if":
            assert table[heading].tolist() == pytest.approx([float(cell or "nan") for cell in cells], nan_ok=True)
        else:
            assert [str(value) for value in table[heading]] == list(cells), heading


@pytest.mark.parametrize(
    ("name", "lang", "sentence"),
    [
        ("frame", "en", "No fault distance is given"),
        ("frame", "tr", "Faya uzaklık verilmemiştir"),
        ("hut", "en", "Walls are checked in their own plane only"),
        ("hut", "tr", "Duvarlar yalnızca kendi düzlemleri içinde"),
    ],
)
def test_a_result_gives_a_report_in_each_language(name, lang, sentence, released, tmp_path):
    result = mevcut.load_result(released / name)
    result.write(tmp_path, lang=lang)
    page = html.unescape((tmp_path / "report.html").read_text(encoding="utf-8"))
    assert sentence in page
    for english in (*result.notes, *result.warnings, result.levels[0].governing.why):
        assert (english in page) == (lang == "en"), english
    stored, rewritten = (json.loads((folder / "result.json").read_bytes()) for folder in (released / name, tmp_path))
    assert lost(stored, rewritten) == []


@pytest.mark.parametrize("name", ["frame-saved.yaml", "frame.xlsx"])
def test_a_saved_building_and_a_workbook_give_the_building(name, released):
    stored = json.loads((released / "frame" / "result.json").read_bytes())["building"]
    building = mevcut.load_building(released / name)
    assert building == mevcut.load_building(released / "frame.yaml")
    assert lost(stored, building.model_dump(mode="json", by_alias=True)) == []


def test_a_retrofit_file_gives_the_option_that_was_stored(released, comparison):
    _, stored = json.loads((released / "options" / "comparison.json").read_bytes())["options"]
    assert comparison.buildings["Jackets"] == mevcut.load_building(released / "options" / stored["file"])
    _, found = json.loads(comparison.to_json())["options"]
    assert found["measures"] == stored["measures"]
    for field in ("concrete_m3", "steel_kg", "members_touched", "cost", "weight_kN"):
        assert found[field] == pytest.approx(stored[field]), field


def test_a_stored_case_is_kept_and_computed_again_and_the_study_says_so(resumed_study, released, users_folder):
    result, stages = resumed_study
    assert (result.done, result.reused, result.outdated) == (1, 0, 1)
    assert any("another version" in stage for stage in stages)
    assert "another version" in str(result)
    (case,) = released.glob("study/cases/*/*.json")
    assert (users_folder / case.relative_to(released)).read_bytes() == case.read_bytes()
    assert len(list(users_folder.glob("study/cases/*/*.json"))) == 2


def test_a_stored_run_is_kept_and_computed_again_and_the_result_says_so(released, workers, tmp_path):
    runs = shutil.copytree(released / "runs", tmp_path / "runs")
    result = mevcut.assess(
        mevcut.load_building(released / "portal.yaml"),
        code="dbybhy2007",
        method="history",
        records=mevcut.read_records(released / "motions", unit="g", dt=0.02),
        runs_directory=runs,
        margin=False,
        jobs=workers,
    )
    assert "Runs that another version of mevcut had stored were not used, and were computed again: 1." in result.notes
    (run,) = (released / "runs").iterdir()
    assert (runs / run.name).read_bytes() == run.read_bytes()
    assert len(list(runs.iterdir())) == 2


@pytest.mark.parametrize(("name", "reading"), [("frame", "support to support"), ("hut", "are partitions")])
def test_a_result_is_not_credited_with_the_rules_of_a_later_version(name, reading, released):
    stored = mevcut.load_result(released / name)
    as_if_new = stored.model_copy(update={"versions": {"mevcut": mevcut.__version__}})
    notice = "computed by mevcut 0.1.0, and has not been computed again"
    assert notice in str(stored) and notice in report_html(stored) and reading not in report_html(stored)
    assert notice not in str(as_if_new) and reading in report_html(as_if_new)
