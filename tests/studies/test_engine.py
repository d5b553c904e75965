"""Whole studies, in real processes."""

import json
import math
import os
import signal
import subprocess
import sys
import time
from contextlib import closing, suppress
from dataclasses import replace

import pandas as pd
import pytest

from assessment import assess, run_study
from assessment.studies.stock import isolation
from assessment.studies.stock.evaluation import Failed
from assessment.studies.stock.reading import read_study
from assessment.studies.stock.running import run_cases
from model_builders import load_building
from tests.buildings import data

pytestmark = pytest.mark.skipif(os.name != "posix", reason="sends POSIX signals")
STRENGTHS = (8, 10, 12, 14)
MEVCUT = [sys.executable, "-c", "from assessment.cli import main; main()"]


@pytest.fixture(scope="module")
def local(tiny_study, tmp_path_factory):
    return run_study(tiny_study(*STRENGTHS), tmp_path_factory.mktemp("local"), jobs=1)


def until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def test_the_rows_follow_from_each_other(local):
    assert (local.done, local.reused, local.failed, len(local.summary)) == (4, 0, 0, 16)
    for row in local.summary.itertuples():
        # One storey on the plateau of 1 g: Γ·φ = 1, the yield point lies on the initial slope, and Eq. 7C.4.
        assert row.yield_shear_kN / row.yield_roof_m == pytest.approx(
            row.weight_kN / 9.81 * (2 * math.pi / row.period_s) ** 2, rel=1e-3
        )
        assert row.target_roof_m == pytest.approx(row.CR * row.sde_m)
        assert row.Ry == pytest.approx(row.sae_g * row.weight_kN / row.yield_shear_kN)
        # Eq. 2.3 and 2.4 with R = 8 and T_A = 0.15 s.
        reduction = 1.5 + 6.5 * min(1, row.period_s / 0.15)
        assert row.overstrength == pytest.approx(row.strength_ratio / (row.sae_g / reduction))


def test_a_folder_gives_what_assess_gives_and_only_changes_are_run_again(write, tmp_path, workers):
    quick = {"analysis": {"steps": 10}, "storeys": data()["storeys"][:1]}
    weak = write("stock/=<b>weak.yaml", data(**quick, materials={"concrete": {"fc": 6}, "steel": {"grade": "S220"}}))
    write("stock/broken.yaml", data(use="home"))
    study = write("stock/study.yaml", {"format": 1, "folder": ".", "methods": ["pushover", "modal"]})
    first = run_study(study, tmp_path / "out", jobs=1)
    assert (first.done, first.reused, first.failed) == (2, 0, 2)
    for method in ("pushover", "modal"):
        alone = assess(load_building(weak), method=method, jobs=workers)
        rows = first.summary.query("method == @method and building == @weak.name")
        assert list(rows["performance"]) == [case.performance for case in alone.levels[0].cases]
        columns = ["building_performance", "meets_target", "margin", "indicative"]
        assert list(rows.iloc[0][columns]) == [alone.performance, alone.meets_target, alone.margin, alone.indicative]
    bad = first.ranking.iloc[0]
    assert (bad["building_performance"], bad["meets_target"]) == ("undetermined", False)
    assert bad["error"].startswith("broken.yaml:") and "use" in bad["error"]
    assert "<b>" not in (tmp_path / "out" / "study.html").read_text(encoding="utf-8")
    assert pd.read_csv(tmp_path / "out" / "summary.csv")["building"][0] == "'=<b>weak.yaml"

    write("stock/broken.yaml", data(**quick))
    min((tmp_path / "out" / "cases").glob("*/*.json")).write_text('{"format": 1, "ro')
    second = run_study(study, tmp_path / "out", jobs=1)
    assert (second.done, second.reused, second.failed) == (3, 1, 0)


def test_samples_give_probabilities_and_curves_that_agree(tiny_study, tmp_path):
    samples = {"count": 3, "fc": {"distribution": "uniform", "min": 6, "max": 20}}
    study = tiny_study(grid=None, samples=samples)
    result = run_study(study | {"archetype": study["archetype"] | {"fc": 14}}, tmp_path, jobs=1)
    rows = result.summary
    assert (rows["margin_HK"] <= rows["margin_CG"]).all() and (rows["margin_CG"] <= 1.01 * rows["margin_GO"]).all()
    passing = result.probabilities.set_index("level").loc["meets target", "probability"]
    safety = next(curve for curve in result.curves if curve.level == "CG")
    assert 1 - safety.as_counted(safety.demand) == pytest.approx(passing)
    assert set(pd.read_csv(tmp_path / "fragility.csv")["worse_than"]) == {"HK", "CG", "GO"}


def test_a_crash_or_a_time_out_fails_one_case_and_processes_are_replaced(tiny_study, monkeypatch):
    case = next(read_study(tiny_study(10)).cases())

    def building(action, **changes):
        return replace(case, subject=replace(case.subject, build=action), **changes)

    def tell_process(code):
        raise LookupError(os.getpid())

    monkeypatch.setattr(isolation, "CASES_PER_PROCESS", 2)
    with closing(isolation.Children()) as children:
        assert "time_limit" in children.run(building(lambda code: time.sleep(600), time_limit=0.05)).reason
        first, second, third = (children.run(building(tell_process)) for _ in range(3))
        assert first == second != third and "LookupError" in third.reason
        crash = building(lambda code: os.kill(os.getpid(), signal.SIGKILL))
        assert children.run(crash) == Failed("the OpenSees process ended unexpectedly")
        assert len(children.run(case)) == 4


@pytest.mark.parametrize(("stop", "status"), [(signal.SIGKILL, -9), (signal.SIGINT, 130)])
def test_a_stopped_study_resumes(tiny_study, write, tmp_path, local, stop, status):
    psutil = pytest.importorskip("psutil")
    out = tmp_path / "out"
    command = [*MEVCUT, "study", write("study.yaml", tiny_study(*STRENGTHS)), "--out", out, "--jobs", "1", "--json"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        until(lambda: any(out.glob("cases/*/*.json")))
        children = psutil.Process(process.pid).children()
        process.send_signal(stop)
        assert "Traceback" not in process.stderr.read()
    assert process.returncode == status
    kept = len(list(out.glob("cases/*/*.json")))
    assert 0 < kept < 4

    def gone(child):
        with suppress(psutil.NoSuchProcess):
            return child.status() == psutil.STATUS_ZOMBIE
        return True

    until(lambda: all(map(gone, children)))
    again = run_study(tiny_study(*STRENGTHS), out, jobs=1)
    assert (again.done, again.reused, again.failed) == (4 - kept, kept, 0), set(again.summary["error"])
    pd.testing.assert_frame_equal(again.summary, local.summary, check_exact=True)


def test_the_command_prints_the_counts(tiny_study, write, tmp_path, capsys):
    from assessment.cli import main

    path = write("study.yaml", tiny_study(10, 12, time_limit=0.001))
    with pytest.raises(SystemExit) as ended:
        main(["study", str(path), "--out", str(tmp_path / "out"), "--limit", "1", "--json"])
    printed = json.loads(capsys.readouterr().out)
    assert (ended.value.code, printed["done"], printed["reused"], printed["failed"]) == (3, 0, 0, 1)
    assert "time_limit" in printed["failures"][0]["error"]


def test_dask_gives_the_same_when_a_worker_is_killed_and_outlives_a_crash(tiny_study, tmp_path, local):
    distributed = pytest.importorskip("distributed")
    loopback = {
        "host": "127.0.0.1",
        "dashboard_address": None,
        "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0", "dashboard": False},
    }
    with (
        distributed.LocalCluster(
            n_workers=2, threads_per_worker=1, local_directory=str(tmp_path), **loopback
        ) as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
    ):
        processes, killed = client.run(os.getpid), []

        def kill_a_busy_worker(stage, done, total):
            if done == 1:
                killed.append(next(address for address, tasks in client.processing().items() if tasks))
                os.kill(processes[killed[0]], signal.SIGKILL)

        address = cluster.scheduler_address
        result = run_study(tiny_study(*STRENGTHS), tmp_path / "out", scheduler=address, progress=kill_a_busy_worker)
        study = read_study(tiny_study(20))
        crash = replace(next(iter(study.subjects())), build=lambda code: os.kill(os.getpid(), signal.SIGKILL))
        crashed = run_cases(replace(study, subjects=lambda: [crash]), tmp_path / "out", scheduler=address)
    assert list(crashed.summary["error"]) == ["the OpenSees process ended unexpectedly"]
    assert len(killed) == 1 and (result.done, result.failed) == (4, 0)
    pd.testing.assert_frame_equal(result.summary, local.summary, check_exact=True)
