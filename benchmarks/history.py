"""Time history on the apartment: one real pair against the baseline, and then the full set against the pushover.

python -m benchmarks.history pair|set [--records DIR] [--out DIR]
"""

import argparse
import json
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

import numpy as np

from assessment import assess, load_result
from assessment.methods.ground_motions import GroundMotions
from assessment.methods.history.method import cyclic_model
from assessment.methods.history.shaking import shakings
from assessment.methods.structure import prepare
from benchmarks.regular import APARTMENT
from benchmarks.timing import MEVCUT, hardware, timed
from model_builders import load_building, spectrum_of
from model_builders.opensees.history import shake
from model_builders.opensees.workers import Task, workers_for
from model_builders.structures import frame_of

RECORDS = Path(__file__).parents[2] / "shared" / "data" / "records" / "peer_nga_west2"
PAIR = "NORTHR_LOS"  # the shortest of the set, which has no quiet part to trim


def run_pair(building, records):
    """Our whole run of one pair, from a cold worker: its time, the peak roof displacements, and what it was given."""
    start = time.perf_counter()
    with workers_for(1) as workers:
        structure = prepare(frame_of(building), "hinge", workers)
        chosen = GroundMotions.of(records).select(structure, spectrum_of(building)).records
        (record,) = (one for one in chosen if PAIR in one.name)
        shaking = shakings(structure, record)[record.name]
        peaks = workers.run(Task(shake, (cyclic_model(structure, "DD-2"), shaking)))
    assert peaks.stopped is None, peaks.stopped
    roof = np.maximum(peaks.highest.floors, -peaks.lowest.floors)[-1, :2]
    return time.perf_counter() - start, roof, record, shaking


def pair(records):
    building = load_building(APARTMENT)
    seconds, roof, record, shaking = run_pair(building, records)
    x, y = (one.acceleration.tolist() for one in record.components)
    with tempfile.TemporaryDirectory() as folder:
        motions = Path(folder) / "motions.json"
        motions.write_text(json.dumps({"dt": record.dt, "x": x, "y": y, "damping": shaking.damping}))
        baseline = timed(sys.executable, Path(__file__).with_name("plain_history.py"), APARTMENT, motions)
    theirs = json.loads(baseline.output)
    finer = building.model_copy(update={"analysis": building.analysis.model_copy(update={"steps": 120})})
    _, fine_roof, _, fine = run_pair(finer, records)
    print(f"{record.name}, scaled for DD-2\n\n| Run | Step (s) | Time (s) | Peak roof X, Y (mm) |\n|---|---|---|---|")
    shown = [", ".join(f"{1e3 * value:.1f}" for value in peaks) for peaks in (theirs["roof_m"], roof, fine_roof)]
    faster, apart = baseline.seconds / seconds, np.abs(roof / fine_roof - 1).max()
    print(f"| Baseline, {theirs['share_of_steps']:.0%} of it | {record.dt} | {baseline.seconds:.0f} | {shown[0]} |")
    print(f"| mevcut, hinges | {shaking.step:.4f} | {seconds:.1f} ({faster:.1f}× faster) | {shown[1]} |")
    print(f"| mevcut, at a quarter of the step | {fine.step:.4f} | | {shown[2]} ({apart:.1%} apart) |")


def whole_set(records, out):
    run = timed(MEVCUT, "assess", APARTMENT, "--method", "history", "--records", records, "--out", out)
    history, building = load_result(out), load_building(APARTMENT)
    outcomes = Counter(one.outcome for one in history.levels[0].cases[0].runs)
    print(f"{run.seconds / 60:.1f} min, {run.megabytes:.0f} MB; {dict(outcomes)}\n")
    print("| Method | Level | Roof X, Y (mm) | Largest drift X, Y |\n|---|---|---|---|")
    results = {
        "Time history, mean": history,
        "Pushover, spectral demand": assess(building),
        "Adaptive pushover, with 5B.4": assess(building, method="adaptive", records=records),
        "Multi-mode pushover": assess(building, method="multimode"),
    }
    for name, result in results.items():
        cases = [next(case for case in result.levels[0].cases if case.direction[-1] == axis) for axis in "XY"]
        roofs = ", ".join("unbounded" if c.target_roof_m is None else f"{1e3 * c.target_roof_m:.0f}" for c in cases)
        print(f"| {name} | {result.performance} | {roofs} | {', '.join(f'{max(c.drift_ratios):.2%}' for c in cases)} |")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", choices=("pair", "set"))
    parser.add_argument("--records", type=Path, default=RECORDS)
    parser.add_argument("--out", type=Path, default=Path("out/history"), help="an empty folder, or the set resumes")
    options = parser.parse_args()
    print(hardware(), "\n")
    if options.part == "pair":
        pair(options.records)
    else:
        whole_set(options.records, options.out)


if __name__ == "__main__":
    main()
