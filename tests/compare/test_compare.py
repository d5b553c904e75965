import json
from contextlib import nullcontext

import pandas as pd
import pytest

from assessment import assess, compare
from assessment.cli import main
from assessment.studies import trials
from model_builders import InputError, load_building
from model_builders.opensees.workers import WorkerDiedError
from regulation.messages import speaking
from tests.buildings import with_analysis

HOSTILE = "=<b>Şerit</b>/../x"
OPTIONS = f"""\
options:
  - name: "{HOSTILE}"
    measures: [{{measure: frp-wrap, layers: 3, members: brittle}}]
  - name: Too thin
    measures: [{{measure: concrete-jacket, thickness: 60, members: all}}]
  - name: The wrong column
    measures: [{{measure: concrete-jacket, members: {{at: A1}}}}]
  - name: Twice
    measures:
      - {{measure: frp-wrap, layers: 3, members: {{at: B1}}}}
      - {{measure: concrete-jacket, members: {{brittle: true, result: so-far}}}}
"""
WRAP = "options: [{name: Wrap, measures: [{measure: frp-wrap, members: {at: B1}}]}]"


@pytest.fixture(scope="module")
def compared(retrofit_file, workers):
    return compare(retrofit_file(OPTIONS, prices="prices: {frp_m2: 50, member: 10}\n"), jobs=workers)


def test_only_treating_the_brittle_column_meets_the_target(compared):
    as_it_is, wrapped, _, wrong, _ = compared.options
    assert (as_it_is.name, as_it_is.performance, as_it_is.brittle_members) == ("As it is", "collapse", 1)
    assert (wrapped.meets_target, wrapped.brittle_members) == (True, 0)
    assert wrapped.measures == ("frp-wrap: 1 column (Only: B1)",)
    assert (wrong.meets_target, wrong.brittle_members) == (False, 1)
    assert as_it_is.margin < 1 <= wrapped.margin
    assert wrapped.period_s == pytest.approx(as_it_is.period_s)  # a wrap adds neither mass nor stiffness


def test_costs(compared):
    as_it_is, wrapped, _, wrong, _ = compared.options
    assert as_it_is.cost == 0
    assert wrapped.cost == pytest.approx(50 * wrapped.frp_m2 + 10)
    assert (wrong.cost, wrong.missing_prices) == (None, ("concrete_m3", "steel_kg"))


def test_a_refused_option_gives_its_line_and_clause(compared):
    thin = compared.options[2]
    assert (thin.refused, thin.meets_target, thin.performance, thin.file) == (True, False, "undetermined", None)
    assert "retrofit.yaml:8: options[1].measures[0]" in thin.why[0]
    assert "15.10.1" in thin.why[0]


def test_a_choice_by_the_result_so_far_sees_the_earlier_measures(compared):
    assert compared.buildings["Twice"] == compared.buildings[HOSTILE]
    assert "nothing is done" in compared.options[4].measures[1]


def test_what_is_written(compared, tmp_path, workers):
    compared.write(tmp_path)
    stored = json.loads((tmp_path / "comparison.json").read_text(encoding="utf-8"))
    assert stored["format"] == 1
    assert {"name", "performance", "meets_target", "period_s", "brittle_members", "cost"} <= set(stored["options"][0])
    table = pd.read_csv(tmp_path / "comparison.csv")
    assert table["name"][1] == f"'{HOSTILE}"
    assert table["meets_target"].tolist() == [False, True, False, False, True]
    page = (tmp_path / "comparison.html").read_text(encoding="utf-8")
    assert "<b>Şerit" not in page
    assert "&lt;b&gt;Şerit" in page
    assert page.count('<polyline class="curve o') == 4 * 2  # four buildings, pushed each way
    assert page.count('class="plan"') == 3 * 2  # three options of one storey, before and after
    # Assessed alone, in the ordinary way, the file gives what the comparison found side by side.
    alone = assess(load_building(tmp_path / "option-1-b-serit-b-x.yaml"), jobs=workers)
    assert (alone.performance, alone.margin) == (compared.options[1].performance, compared.options[1].margin)


def test_the_page_and_the_printed_form_speak_turkish_and_the_data_does_not(compared, tmp_path):
    compared.write(tmp_path, lang="tr")
    page = (tmp_path / "comparison.html").read_text(encoding="utf-8")
    assert '<a href="#option-0">Mevcut durum</a></td><td>Göçme</td>' in page
    assert "As it is" not in page
    english = compared.to_json()
    with speaking("tr"):
        assert "Mevcut durum" in str(compared)
        assert compared.to_json() == english == (tmp_path / "comparison.json").read_text(encoding="utf-8")
    table = pd.read_csv(tmp_path / "comparison-tr.csv", sep=";", decimal=",")
    assert (table["name"][1], table["cost"][1]) == (f"'{HOSTILE}", round(compared.options[1].cost, 2))


def test_an_input_is_never_overwritten(retrofit_file, workers):
    path = retrofit_file(WRAP)
    path = path.rename(path.with_name("option-1-wrap.yaml"))
    linear = compare(path, method="equivalent-load", code="dbybhy2007", jobs=workers)
    assert linear.options[1].strength_x_kN is None  # an elastic line has no peak
    with pytest.raises(InputError, match="would be overwritten"):
        linear.write(path.parent)


def test_an_option_that_dies_loses_no_other(retrofit_file, workers, monkeypatch):
    run_all = workers.run_all

    def dying(tasks, *more):
        return [WorkerDiedError()] * len(tasks) if tasks[0].function is trials._in_worker else run_all(tasks, *more)

    def failing(building, **keywords):
        if building.retrofitted:
            raise FloatingPointError("overflow")
        return assess(building, **keywords)

    monkeypatch.setattr(workers, "run_all", dying)
    monkeypatch.setattr(trials, "assess", failing)
    found = compare(retrofit_file(WRAP), jobs=workers)
    as_it_is, wrapped = found.options
    assert as_it_is.performance == "collapse"
    assert (wrapped.performance, wrapped.meets_target, wrapped.margin) == ("undetermined", False, None)
    assert "Wrap: The analysis failed: FloatingPointError: overflow" in str(found)


@pytest.fixture
def mevcut(workers, capsys, monkeypatch):
    monkeypatch.setattr("model_builders.opensees.workers.workers_for", lambda jobs: nullcontext(workers))

    def run(path):
        with pytest.raises(SystemExit) as ended:
            main(["compare", str(path), "--out", str(path.parent / "out"), "--json"])
        assert (path.parent / "out" / "comparison.html").is_file()
        return ended.value.code, json.loads(capsys.readouterr().out)["options"]

    return run


def test_the_command(retrofit_file, mevcut):
    status, options = mevcut(retrofit_file(WRAP))
    assert (status, [row["meets_target"] for row in options]) == (0, [False, True])


def test_stalled_analyses_never_pass_or_choose_members(retrofit_file, weak_frame, mevcut):
    stalling = with_analysis(weak_frame, time_limit=0.001, steps=5000)
    status, options = mevcut(retrofit_file(WRAP, stalling))
    assert (status, {row["performance"] for row in options}) == (3, {"undetermined"})
    assert [(row["meets_target"], row["brittle_members"]) for row in options] == [(False, None)] * 2
    status, options = mevcut(retrofit_file(WRAP.replace("{at: B1}", "brittle"), stalling))
    assert (status, options[1]["refused"]) == (2, True)
