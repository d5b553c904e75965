import json
from contextlib import nullcontext
from dataclasses import dataclass
from pathlib import Path

import pytest

import assessment.curve
import assessment.procedure  # noqa: F401  Both must bind the real workers_for before it is patched.
from assessment.cli import main

SMALL = (Path(__file__).parents[1] / "report" / "small.yaml").read_text(encoding="utf-8")


@dataclass
class Run:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def building(tmp_path, monkeypatch):
    """Writes small.yaml into an empty current folder; call it to write it again with changes."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("MEVCUT_LANG", raising=False)

    def write(changes):
        text = SMALL
        for old, new in changes.items():
            assert old in text
            text = text.replace(old, new)
        Path("small.yaml").write_text(text, encoding="utf-8")

    write({})
    return write


@pytest.fixture
def mevcut(building, workers, capsys, monkeypatch):
    """Runs a command line in this process, on the workers that the tests share."""
    monkeypatch.setattr("model_builders.opensees.workers.workers_for", lambda jobs: nullcontext(workers))

    def run(line):
        with pytest.raises(SystemExit) as ended:
            main(line.split())
        return Run(ended.value.code, *capsys.readouterr())

    return run
