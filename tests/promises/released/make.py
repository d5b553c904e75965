"""Wrote the files that stand beside it, but for the five YAML inputs. They are never to be written again.

It was run in this folder, with version 0.1.0 (commit 9aa9547) installed: python make.py
"""

import importlib
import inspect
import json
import math
import shutil
from importlib.metadata import version
from pathlib import Path

from outline import COMMANDS, JSON_LINES, PACKAGES, answer_of, find, flags_of, parameters_of, run

from assessment import assess, read_records
from model_builders import load_building

METHODS = (
    "assessment:Comparison.write assessment:Motion assessment:Motion.scaled assessment:PushoverCurve.plot "
    "assessment:Record assessment:Result.plot assessment:Result.write model_builders:Building.plot "
    "model_builders:Building.save model_builders:Building.with_changes model_builders:MomentCurvature.plot "
    "regulation.historic:DesignBasis regulation.historic:MappedSite regulation.historic:Site "
    "regulation.historic:StoreyLoads regulation.historic:ZonedSite"
)
assert version("mevcut") == "0.1.0"

pulse = (0.2 * math.sin(step / 4) * math.sin(math.pi * step / 60) for step in range(61))
Path("motions/pulse.txt").write_text("".join(f"{value:.5f}\n" for value in pulse))
load_building("frame.yaml").save("frame-saved.yaml")
run("assess frame.yaml --out frame")
motions = read_records("motions", unit="g", dt=0.02)
assess(load_building("portal.yaml"), code="dbybhy2007", method="history", records=motions, runs_directory="runs")

names = [f"{package}:{name}" for package in PACKAGES for name in importlib.import_module(package).__all__]
functions = [name for name in names if inspect.isfunction(find(name))]
interface = {
    "names": names,
    "parameters": {name: parameters_of(name) for name in functions + METHODS.split()},
    "fields": {name: list(find(name).model_fields) for name in names if hasattr(find(name), "model_fields")},
    "flags": {command: flags_of(command) for command in COMMANDS.split()},
    "answers": {line: answer_of(line) for line in JSON_LINES},
}
Path("interface.json").write_text(json.dumps(interface, ensure_ascii=False, indent=1) + "\n", encoding="utf-8")

# What no later version reads is left out.
shutil.rmtree("pages")
for pattern in ("*/report.html", "*/members-tr.csv", "options/comparison.html", "options/*.csv", "study/ranking.csv"):
    for path in Path().glob(pattern):
        path.unlink()
