"""Whole processes, side by side with the baseline. Run it on an idle machine; it takes about ten minutes.

python -m benchmarks.speed
"""

import json
import sys
import tempfile
import time
from pathlib import Path

from ruamel.yaml import YAML

from assessment import pushover
from benchmarks.regular import APARTMENT, regular_data
from benchmarks.timing import MEVCUT, InThisProcess, hardware, timed
from model_builders import load_building
from model_builders.examples import write_example
from model_builders.opensees import analyses, library, pushing
from model_builders.opensees.workers import Workers
from model_builders.structures import structure_of

BASELINE = Path(__file__).with_name("plain_pushover.py")
APARTMENT_NAME, MIDDLING = "Apartment", "7 storeys, 5 × 4 bays"
REGULAR = {MIDDLING: (7, 5, 4), "14 storeys, 8 × 6 bays": (14, 8, 6)}
LIKE_THE_BASELINE = {"rigid_joints": False, "flanges": False, "vertical_earthquake": False}


def write(path, data):
    YAML(typ="safe").dump(data, path)
    return path


def push(path, model):
    found = timed(MEVCUT, "pushover", path, "--pattern", "triangular", "--model", model, "--json", repeats=3)
    return found, json.loads(found.output)


class _Clocked:
    """OpenSees' commands, adding up the time spent inside them."""

    seconds = 0.0

    def __getattr__(self, name):
        command = getattr(library.opensees(), name)

        def run(*arguments):
            start = time.perf_counter()
            answer = command(*arguments)
            self.seconds += time.perf_counter() - start
            return answer

        setattr(self, name, run)
        return run


def inside_opensees(path, model):
    clocked = _Clocked()
    analyses.opensees = pushing.opensees = lambda: clocked
    pushover(load_building(path), pattern="triangular", model=model, jobs=Workers(executor=InThisProcess()))
    return clocked.seconds


def compare(name, data, folder):
    """Prints the pushes of one building, and gives the baseline's time."""
    path, like = write(folder / "own.yaml", data), write(folder / "like.yaml", data | {"analysis": LIKE_THE_BASELINE})
    baseline = timed(sys.executable, BASELINE, path)
    theirs = json.loads(baseline.output)
    peak = theirs["peak_base_shear_kN"]
    print(f"| {name} | Baseline, to {theirs['drift_reached']:.1%} | {baseline.seconds:.1f} | | {peak:.0f} | | |")
    for model in ("hinge", "fiber"):
        ours, curve = push(like, model)
        inside, own_peak = inside_opensees(like, model), max(curve["base_shear_kN"])
        print(
            f"| | `pushover`, {model}{'' if curve['reached'] else ' (stopped short)'} | {ours.seconds:.2f} "
            f"| {baseline.seconds / ours.seconds:.1f}× | {own_peak:.0f} ({own_peak / peak - 1:+.1%}) "
            f"| {inside / ours.seconds:.0%} | {ours.megabytes:.0f} |"
        )
    return baseline.seconds


def buildings(folder, baselines):
    """Each building is timed once, so that no two tables disagree. `baselines` are the times of one plain push."""
    print(
        "\n| `assess` | Members | Time (s) | ms a member | Over the apartment's | Against four baseline runs "
        "| Memory (MB) |"
    )
    print("|---|---|---|---|---|---|---|")
    paths = {APARTMENT_NAME: APARTMENT, "Survey": write_example("survey", folder)[0]}
    paths |= {name: write(folder / f"{size[0]}.yaml", regular_data(*size)) for name, size in REGULAR.items()}
    paths |= {name.capitalize(): write_example(name, folder)[0] for name in ("masonry", "precast", "steel")}
    runs = {}
    for name, path in paths.items():
        members = sum(structure_of(load_building(path)).member_counts.values())
        run = runs[name] = timed(MEVCUT, "assess", path, "--out", folder / "out", repeats=3 if members < 2000 else 1)
        faster = f"{4 * baselines[name] / run.seconds:.1f}×" if name in baselines else ""
        over = run.seconds / runs[APARTMENT_NAME].seconds
        print(
            f"| {name} | {members} | {run.seconds:.1f} | {1e3 * run.seconds / members:.0f} | {over:.1f} | {faster} "
            f"| {run.megabytes:.0f} |",
            flush=True,
        )


def methods(folder):
    print("\n| `assess` on the apartment | Time (s) |\n|---|---|")
    records = Path(__file__).parents[2] / "shared" / "data" / "records" / "peer_nga_west2"
    choices = [["--model", "fiber"], ["--records", records], ["--method", "adaptive"], ["--method", "multimode"]]
    choices += [
        ["--code", code, "--method", m] for code in ("tbdy2018", "dbybhy2007") for m in ("equivalent-load", "modal")
    ]
    for flags in [*choices, ["--code", "dbybhy2007"]]:
        if records not in flags or records.is_dir():
            seconds = timed(MEVCUT, "assess", APARTMENT, "--out", folder / "out", *flags, repeats=3).seconds
            print(f"| `{' '.join('DIR' if flag is records else flag for flag in flags)}` | {seconds:.1f} |")


def main():
    print(hardware(), "\n")
    print("| Building | Work | Time (s) | Faster | Peak shear (kN) | Inside OpenSees | Memory (MB) |")
    print("|---|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        compared = {APARTMENT_NAME: YAML(typ="safe").load(APARTMENT), MIDDLING: regular_data(*REGULAR[MIDDLING])}
        buildings(folder, {name: compare(name, data, folder) for name, data in compared.items()})
        methods(folder)


if __name__ == "__main__":
    main()
