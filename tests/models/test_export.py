import json
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

from assessment import export_script, pushover
from model_builders.opensees.pushing import push
from model_builders.opensees.workers import Task, Workers
from tests.buildings import STOREY, block, portal


@pytest.mark.parametrize("model", ["hinge", "fiber"])
def test_the_script_stands_alone_and_gives_the_same_curve(model, workers, tmp_path):
    storey = STOREY | {"infills": [{"along": "A1:B1", "section": "D"}]}
    building = block(name='x"""\nraise SystemExit(7)', storeys=[{"name": "a\nraise SystemExit(7)", **storey}])
    options = {"direction": "-X", "drift": 0.01, "model": model, "jobs": workers}
    text = export_script(building, **options)
    assert "model_builders" not in text
    (tmp_path / "push.py").write_text(text, encoding="utf-8")
    printed = subprocess.run([sys.executable, "push.py"], cwd=tmp_path, capture_output=True, text=True, check=True)
    exported, ours = json.loads(printed.stdout), pushover(building, **options)
    assert exported["reached"]
    shear = np.interp(ours.roof_m, exported["roof_m"], exported["base_shear_kN"])
    assert shear == pytest.approx(ours.base_shear_kN, rel=1e-3, abs=1e-6)


class Explicit(Workers):
    """Runs every push as one that has stalled before."""

    def run(self, task):
        if task.function is push:
            task = Task(push, (task.arguments[0], replace(task.arguments[1], explicit=True)))
        return super().run(task)


def test_a_push_that_needs_explicit_concrete_is_exported_with_it(workers, tmp_path):
    building = portal(load=1200)
    options = {"drift": 0.02, "model": "fiber", "jobs": Explicit(executor=workers.executor)}
    (tmp_path / "push.py").write_text(text := export_script(building, **options), encoding="utf-8")
    assert "ASDConcrete1D" in text
    printed = subprocess.run([sys.executable, "push.py"], cwd=tmp_path, capture_output=True, text=True, check=True)
    peak = pushover(building, **options).base_shear_kN.max()
    assert max(json.loads(printed.stdout)["base_shear_kN"]) == pytest.approx(peak, rel=1e-3)
