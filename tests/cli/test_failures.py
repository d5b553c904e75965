import errno
from pathlib import Path

import pytest

from assessment.cli.console import say
from model_builders.opensees.library import OpenSeesUnavailableError
from model_builders.opensees.stalling import StalledError
from model_builders.opensees.workers import WorkerDiedError


def raising(error):
    def fail(*args, **kwargs):
        raise error

    return fail


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("example apartmen", "did you mean apartment?"),
        ("example school small.yaml", "cannot be written"),
        ("check missing.yaml", "missing.yaml"),
        ("check small.yaml --code [/red]", "[/red]"),
        ("check small.yaml --out small.yaml", "cannot be written"),
        ("assess small.yaml --method pushovr", "did you mean pushover?"),
        ("assess small.yaml --model hing", "did you mean hinge?"),
        ("assess small.yaml --out small.yaml/out", "small.yaml is not a folder"),
        ("assess", "FILE"),
        ("pushover small.yaml --direction Z", "direction"),
        ("pushover small.yaml --drift nan", "drift"),
        ("pushover small.yaml --pattern 1,2", "pattern"),
        ("section small.yaml S2", "section"),
        ("section small.yaml S1 --axial 1e6", "cannot carry"),
        ("spectrum small.yaml --periods 1,nan", "periods"),
        ("spectrum small.yaml --periods -1", "periods"),
        ("spectrum small.yaml --periods a", "periods"),
        ("spectrum small.yaml --hazard DD-1", "DD-1"),
    ],
)
def test_bad_arguments_are_refused_and_nothing_is_written(mevcut, line, message):
    run = mevcut(line)
    assert (run.status, run.out) == (2, "")
    assert message in run.err
    assert list(Path().iterdir()) == [Path("small.yaml")]


@pytest.mark.parametrize("command", ["check", "assess"])
def test_every_fault_has_its_own_line(mevcut, building, command):
    building({"fc: 25": "fc: 18000", "height: 3": "height: 340"})
    run = mevcut(f"{command} small.yaml --json")
    assert (run.status, run.out) == (2, "")
    assert [line.split(": ")[0] for line in run.err.splitlines()] == ["small.yaml:9", "small.yaml:19"]


def test_check_knows_what_the_code_needs(mevcut, building):
    building({"residential": "school"})
    run = mevcut("check small.yaml")
    assert run.status == 2
    assert "DD-1" in run.err


def test_the_folder_is_checked_before_the_analysis(mevcut, monkeypatch):
    monkeypatch.setattr("assessment.procedure.assess", raising(AssertionError("analysed")))
    Path("out/report.html").mkdir(parents=True)
    run = mevcut("assess small.yaml")
    assert run.status == 2
    assert "report.html is a folder" in run.err


def test_a_full_disk_is_reported_and_the_earlier_output_kept(mevcut, monkeypatch):
    Path("out").mkdir()
    Path("out/result.json").write_text("earlier")
    monkeypatch.setattr("os.fsync", raising(OSError(errno.ENOSPC, "No space left on device")))
    run = mevcut("assess small.yaml")
    assert run.status == 2
    assert "No space left" in run.err
    assert [path.read_text() for path in Path("out").iterdir()] == ["earlier"]


def test_an_analysis_that_stalls_ends_with_3_and_still_reports(mevcut, building):
    building({"steps: 10": "time_limit: 0.001, steps: 2000"})
    assessed, pushed = mevcut("assess small.yaml --json"), mevcut("pushover small.yaml --json")
    assert (assessed.status, assessed.json["performance"]) == (3, "undetermined")
    assert Path("out/report.html").is_file()
    assert (pushed.status, pushed.json["reached"]) == (3, False)
    assert "time_limit" in pushed.err


@pytest.mark.parametrize(
    ("error", "cure"),
    [(WorkerDiedError("cause"), "memory"), (StalledError("cause"), "steps"), (OpenSeesUnavailableError("cause"), "")],
)
def test_a_failed_analysis_gives_cause_and_cure(mevcut, monkeypatch, error, cure):
    monkeypatch.setattr("assessment.curve.prepare", raising(error))
    run = mevcut("pushover small.yaml --json")
    assert (run.status, run.out) == (3, "")
    assert "cause" in run.err
    assert cure in run.err


def test_a_name_cannot_steer_the_terminal(capsys):
    say("a\x1b[2J\nb")
    assert capsys.readouterr().out == "a\\x1b[2J\\nb\n"


@pytest.mark.parametrize(
    ("line", "work"),
    [
        ("study small.yaml", "assessment.studies.stock.running.run_study"),
        ("assess small.yaml --method history --records artificial", "assessment.procedure.assess"),
    ],
)
def test_ctrl_c_says_that_kept_work_resumes(mevcut, monkeypatch, line, work):
    monkeypatch.setattr(work, raising(KeyboardInterrupt()))
    run = mevcut(line)
    assert run.status == 130
    assert "run the same command again to resume" in run.err


def test_without_a_command_the_help_is_shown(mevcut):
    run = mevcut("")
    assert (run.status, run.out) == (2, "")
    assert "Commands:" in run.err
