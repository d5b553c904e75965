"""From a building, and from the command line."""

import json
import math
from pathlib import Path

import pytest

from assessment.cli import main
from assessment.studies.base_shear import base_shears
from assessment.studies.base_shear_page import base_shear_data, base_shear_html, base_shear_lines
from model_builders.opensees.workers import WorkerDiedError
from regulation.messages import Language, speaking
from tests.buildings import STOREY, block, cantilever, site

SMALL = Path(__file__).parents[1] / "report" / "small.yaml"


def test_periods_of_a_cantilever(workers):
    # T = 2π·√(m·(L³/3EI + L/GAs)), with G = 0.4·E and As = 5/6·A; 2018 takes 0.7·EI.
    bending, shear = 27 / (3 * 30.25e6 * 0.4**4 / 12), 3 / (0.4 * 30.25e6 * 0.16 / 1.2)
    expected = [2 * math.pi * math.sqrt(100 / 9.81 * (bending / share + shear)) for share in (1, 0.7)]
    (way,) = base_shears(cantilever(100), jobs=workers).directions
    assert [way.codes[2007].period, way.basis.cracked_period] == pytest.approx(expected, rel=1e-3)
    # 2018 on ZB: SD1 = 0.8·0.243, and Ra = 4 past TB = 0.246 s. 1962 on Z2: 0.06·0.9.
    assert way.ratio(1962) == pytest.approx(0.054 / (0.1944 / expected[1] / 4), rel=1e-3)


def test_infills_do_not_shorten_the_period(workers):
    storey = {"name": "Only", **STOREY}
    periods = [
        base_shears(block(storeys=[own], analysis={"self_weight": False}), jobs=workers).directions[0].basis.period
        for own in (storey, storey | {"infills": [{"along": "all", "section": "D"}]})
    ]
    assert periods[0] == pytest.approx(periods[1])


def test_a_wall_counts_along_its_own_direction():
    walled = {"columns": [{"at": ["A2", "B2"], "section": "S"}], "walls": [{"from": "A1", "to": "B1", "section": "P"}]}
    walled["beams"] = [{"along": ["A2:B2", "A1:A2", "B1:B2"], "section": "K"}]
    found = base_shears(block(storeys=[{"name": "Only", **STOREY, **walled}]), period=0.2)
    assert [way.basis.system for way in found.directions] == ["dual", "frame"]


def test_a_basement_is_left_out():
    storeys = [{"name": "Cellar", "basement": True, **STOREY}, {"name": "Ground", **STOREY}]
    found = base_shears(block(storeys=storeys), period=0.2)
    assert (found.storeys, found.directions[0].basis.height) == (("Ground",), 3)


def test_no_ratio_without_the_2018_site():
    way = base_shears(block(site={"dbybhy2007": site()["dbybhy2007"]}), period=0.2).directions[0]
    assert way.codes[2018].key == ("site", "tbdy2018")
    assert list(way.available) == [1962, 1968, 1975, 1998, 2007]
    assert way.ratio(1975) is None


def test_the_page_and_the_lines_speak_turkish_and_the_data_does_not():
    found = base_shears(block(site={"dbybhy2007": site()["dbybhy2007"]}), period=0.2)
    english = json.dumps(base_shear_data(found))
    with speaking(Language("tr")) as turkish:
        for text in (base_shear_html(found), "\n".join(base_shear_lines(found))):
            assert "X doğrultusu: taşıyıcı sistem çerçeve" in text
            assert not [note for note in found.notes if note in text]
        assert json.dumps(base_shear_data(found)) == english
    assert not turkish.untranslated


def test_a_dead_worker_leaves_2007_unavailable(workers, monkeypatch):
    def die(self, task):
        raise WorkerDiedError("the worker died")

    monkeypatch.setattr(type(workers), "run", die)
    found = base_shears(block(), jobs=workers)
    assert 2007 not in found.directions[0].available
    assert "the worker died" in found.notes[0]


@pytest.fixture
def run(tmp_path, capsys):
    def command(*flags):
        with pytest.raises(SystemExit) as ended:
            main(["base-shear", str(SMALL), "--out", str(tmp_path), "--period", "0.2", *flags])
        return ended.value.code, *capsys.readouterr()

    return command


def test_the_command_marks_missing_rows_and_escapes_names(run, tmp_path):
    status, out, _ = run()
    assert status == 0
    assert "1975  not available: site.dbybhy2007: missing" in out
    page = (tmp_path / "small-base-shear.html").read_text(encoding="utf-8")
    assert "&lt;script&gt;" in page
    assert "<script>" not in page
    assert "<i>" not in page


def test_json_and_overrides(run):
    codes = json.loads(run("--json", "--r-2018", "3", "--d-2018", "3")[1])["directions"][0]["codes"]
    assert [code["available"] for code in codes] == [False] * 5 + [True]
    assert codes[-1]["coefficient"] == pytest.approx(0.877 * 1.1492 / 3)  # the plateau on ZD (Table 2.1)


@pytest.mark.parametrize("flags", [("--system", "tube"), ("--k-1975", "nan"), ("--r-1998", "0"), ("--ductility", "")])
def test_bad_flags_are_refused(run, flags):
    status, out, err = run(*flags)
    assert (status, out) == (2, "")
    assert flags[0][2:].replace("-", "_") in err
