"""What a study stores and writes. Made-up rows stand in for the analyses."""

import csv
import json
from concurrent.futures import Future
from contextlib import nullcontext
from importlib import metadata

import pandas as pd
import pytest

from assessment import run_study
from assessment.spreadsheets import csv_files
from assessment.studies.stock import running
from assessment.studies.stock.engines import Engine
from assessment.studies.stock.evaluation import Failed
from assessment.studies.stock.page import study_html
from assessment.studies.stock.reading import read_study
from model_builders import InputError
from regulation.messages import Language, Message, speaking

ROW = {"hazard": "10%", "direction": "+X", "target": "CG", "performance": "GO", "building_performance": "GO"}
ROW |= {"meets_target": False, "indicative": True, "margin": 0.5, "period_s": 0.25}
# Version 0.1.0 gave this key to the one case of tiny_study(10), and ended its page with this footer.
KEY_OF_0_1 = "6707c5c2af9d366518128cd34c375c67eab68a29a978814f1a062a3d251647d9"
FOOTER_OF_0_1 = "<footer>mevcut 0.1.0, openseespy 3.7.1.2, numpy 2.4.6</footer>"


@pytest.fixture(autouse=True)
def made_up_engine(monkeypatch):
    def submit(case):
        future = Future()
        if case.subject.parameters.get("fc") == 13:
            future.set_result(Failed(Message("the study was stopped")))
        else:
            future.set_result([ROW | {"why": Message("The verdict is only indicative.")}])
        return future

    monkeypatch.setattr(running, "engine_for", lambda jobs, scheduler: nullcontext(Engine(submit, lambda: 2)))


@pytest.fixture(autouse=True)
def versions(monkeypatch):
    installed = {"mevcut": "7", "openseespy": "8", "numpy": "9"}
    monkeypatch.setattr(metadata, "version", lambda name, real=metadata.version: installed.get(name) or real(name))
    return installed


def store_as_0_1(out, key):
    path = out / "cases" / key[:2] / f"{key}.json"
    path.parent.mkdir(parents=True)
    path.write_text(json.dumps({"format": 1, "key": key, "rows": [ROW | {"why": "As it was {worded}."}]}))
    return path


def test_a_case_of_version_0_1_is_kept_and_run_again_and_the_study_says_so(tiny_study, tmp_path):
    path = store_as_0_1(tmp_path, KEY_OF_0_1)
    before = path.read_bytes()
    (tmp_path / "study.html").write_text(FOOTER_OF_0_1)
    stages = []
    result = run_study(tiny_study(10, 12), tmp_path, progress=lambda stage, done, total: stages.append(stage))
    assert (result.done, result.reused, result.outdated) == (2, 0, 1)
    assert stages[0] == "Running 1 stored case again, as another version computed it"
    assert "1 stored case was run again" in str(result)
    assert "1 stored case was run again" in (tmp_path / "study.html").read_text(encoding="utf-8")
    assert path.read_bytes() == before
    again = running.run_cases(read_study(tiny_study(10, 12, 14)), tmp_path)
    assert (again.done, again.reused, again.outdated) == (1, 2, 0)
    assert "run again" not in str(again)


@pytest.mark.parametrize("of_samples", [False, True])
def test_an_upgrade_outdates_only_what_was_stored_and_is_not_yet_redone(tiny_study, tmp_path, versions, of_samples):
    data = tiny_study(10, 12, 14)
    if of_samples:
        samples = {"count": 3, "fc": {"distribution": "uniform", "min": 6, "max": 12}}
        data |= {"grid": None, "samples": samples, "archetype": data["archetype"] | {"fc": 14}}
    study = read_study(data)
    assert running.run_cases(study, tmp_path, limit=2).outdated == 0
    versions["numpy"] = "10"
    assert running.run_cases(study, tmp_path, limit=1).outdated == 1
    rest = running.run_cases(study, tmp_path)
    assert (rest.done, rest.reused, rest.outdated) == (2, 1, 1)


def test_stored_sentences_speak_turkish_or_stay_as_they_were_written(tiny_study, tmp_path):
    study = read_study(tiny_study(10, 12, 13))
    store_as_0_1(tmp_path, next(study.cases()).key)
    running.run_cases(study, tmp_path)
    result = running.run_cases(study, tmp_path)
    assert (result.reused, result.failed) == (2, 1)
    turkish = Language("tr")
    page = study_html(result, turkish)
    assert not turkish.untranslated
    for sentence in ('lang="tr"', "As it was {worded}.", "Sonuç yalnızca bilgi amaçlıdır.", "çalışma durduruldu"):
        assert sentence in page
    with speaking("tr"):
        assert "Başarısız: fc 13: çalışma durduruldu" in str(result)
        result.write(tmp_path)
    assert "The verdict is only indicative." in (tmp_path / "summary.csv").read_text(encoding="utf-8")
    with pytest.raises(InputError, match=r"lang: expected en.* or "):
        result.write(tmp_path, lang="xx")


def test_no_heading_or_name_is_a_formula_and_programs_read_what_they_did(tiny_study, tmp_path):
    run_study(tiny_study(grid={"=SUM(9)": [{"name": "@x\r=SUM(8)"}], "fc": [10.5]}), tmp_path)

    def first_row(name, separator=","):
        with (tmp_path / name).open(encoding="utf-8-sig", newline="") as file:
            (row,) = csv.DictReader(file, delimiter=separator)
        return [row[heading] for heading in ("'=SUM(9)", "direction", "fc")]

    assert first_row("summary.csv") == ["'@x\r=SUM(8)", "+X", "10.5"]
    assert first_row("summary-en.csv") == ["'@x\r=SUM(8)", "'+X", "10.5"]
    assert first_row("summary-tr.csv", ";") == ["'@x\r=SUM(8)", "'+X", "10,5"]


def test_a_cost_keeps_its_digits_and_stays_a_number():
    files = csv_files("t", pd.DataFrame({"1-2": ['a "b"; c'], "cost": [1234567.891]}), (), decimals={"cost": 2})
    assert files["t.csv"] == '\ufeff1-2,cost\n"a ""b""; c",1234567.89\n'
    assert files["t-tr.csv"] == '\ufeff\'1-2;cost\n"a ""b""; c";1234567,89\n'
