"""What only a real process can show."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

MEVCUT = [sys.executable, "-c", "from assessment.cli import main; main()"]


def run(line, **environment):
    return subprocess.run([*MEVCUT, *line.split()], capture_output=True, env=os.environ | environment, timeout=120)


def test_help_imports_nothing_heavy():
    done = run("--help", PYTHONPROFILEIMPORTTIME="1")
    imported = {line.split("|")[-1].strip() for line in done.stderr.decode().splitlines()}
    assert done.returncode == 0
    assert "typer" in imported
    assert not imported & {"pandas", "matplotlib", "numpy", "pydantic", "jinja2", "loky"}


def test_the_terminal_gets_only_our_output_even_in_a_windows_code_page(building):
    done = run("assess small.yaml --json --jobs 1", PYTHONIOENCODING="cp1252")
    assert done.returncode == 0
    assert json.loads(done.stdout) == json.loads(Path("out/result.json").read_bytes())
    assert all(line.startswith((b"Building", b"Pushing", b"Finding", b"Wrote")) for line in done.stderr.splitlines())


def test_letters_that_the_console_lacks_are_respelled(building):
    building({"Şişli": "Şişli Kadıköy P-Δ 建"})
    done = run("check small.yaml", PYTHONIOENCODING="ascii")
    assert done.returncode == 0
    assert done.stdout.startswith(b"Sisli Kadikoy P-Delta ? <script>")


def test_no_workers_is_refused(building):
    done = run("assess small.yaml --jobs 0")
    assert (done.returncode, done.stderr.strip()) == (2, b"jobs: expected 1 or more, got 0")


@pytest.mark.skipif(os.name != "posix", reason="needs process groups")
def test_ctrl_c_ends_quietly(building):
    building({"steps: 10": "steps: 5000"})
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*MEVCUT, "assess", "small.yaml", "--jobs", "1"], start_new_session=True, **pipes) as process:
        assert any(line.startswith(b"Pushing") for line in process.stderr)
        os.killpg(process.pid, signal.SIGINT)
        out, err = process.communicate(timeout=60)
    assert (process.returncode, out) == (130, b"")
    assert all(line.startswith(b"Pushing") for line in err.splitlines())
    assert not Path("out").exists()


def test_choosing_a_system_does_not_pay_for_loading_scipy():
    script = "import sys, assessment.systems.choice; print('scipy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout.strip() == "False"
