import json
import subprocess
import sys

import numpy as np
import pytest

from assessment import export_script, pushover
from tests.buildings import STOREY, block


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
