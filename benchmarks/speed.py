"""Whole processes, side by side with the baseline. Run it on an idle machine; it takes about six minutes.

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
from model_builders.structures import frame_of

BASELINE = Path(__file__).with_name("plain_pushover.py")
LIKE_THE_BASELINE = {"rigid_joints": False, "flanges": False, "vertical_earthquake": False}


def write(path, data):
    YAML(typ="safe").dump(data, path)
    return path


def push(path, model, repeats=3):
    found = timed(MEVCUT, "pushover", path, "--pattern", "triangular", "--model", model, "--json", repeats=repeats)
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
    whole = timed(MEVCUT, "assess", path, "--out", folder / "out", repeats=3)
    against = 4 * baseline.seconds / whole.seconds
    print(
        f"| | `assess`, against four runs | {whole.seconds:.2f} | {against:.1f}× | | | {whole.megabytes:.0f} |",
        flush=True,
    )


def growth(folder):
    print("\n| Building | Members | `pushover` (s) | ms a member | `assess` (s) | ms a member | Memory (MB) |")
    print("|---|---|---|---|---|---|---|")
    for size in ((4, 4, 3), (14, 8, 6)):
        path = write(folder / "grown.yaml", regular_data(*size))
        members = len(frame_of(load_building(path)).members)
        (one, curve), whole = push(path, "hinge", 1), timed(MEVCUT, "assess", path, "--out", folder / "out")
        print(
            f"| {size[0]} storeys, {size[1]} × {size[2]} bays{'' if curve['reached'] else ' (short)'} | {members} "
            f"| {one.seconds:.1f} | {1e3 * one.seconds / members:.1f} | {whole.seconds:.1f} "
            f"| {1e3 * whole.seconds / members:.1f} | {max(one.megabytes, whole.megabytes):.0f} |"
        )


def methods(folder):
    print("\n| `assess` on the apartment | Time (s) |\n|---|---|")
    records = Path(__file__).parents[2] / "shared" / "data" / "records" / "peer_nga_west2"
    choices = [[], ["--model", "fiber"], ["--records", records], ["--method", "adaptive"], ["--method", "multimode"]]
    choices += [
        ["--code", code, "--method", m] for code in ("tbdy2018", "dbybhy2007") for m in ("equivalent-load", "modal")
    ]
    for flags in [*choices, ["--code", "dbybhy2007"]]:
        if records not in flags or records.is_dir():
            seconds = timed(MEVCUT, "assess", APARTMENT, "--out", folder / "out", *flags, repeats=3).seconds
            print(
                f"| `{' '.join('DIR' if flag is records else flag for flag in flags) or 'defaults'}` | {seconds:.1f} |"
            )


def other_systems(folder):
    print("\n| `assess` on an example | Time (s) |\n|---|---|")
    for name in ("masonry", "precast", "steel"):
        (path,) = write_example(name, folder)
        print(f"| `{name}` | {timed(MEVCUT, 'assess', path, '--out', folder / name).seconds:.1f} |")


def surveyed(folder):
    print("\n| `assess` on an example | Time (s) | Over the apartment's | Memory (MB) |\n|---|---|---|---|")
    paths = {name: write_example(name, folder)[0] for name in ("apartment", "survey")}
    runs = {name: timed(MEVCUT, "assess", path, "--out", folder / name, repeats=3) for name, path in paths.items()}
    for name, run in runs.items():
        print(f"| `{name}` | {run.seconds:.1f} | {run.seconds / runs['apartment'].seconds:.1f} | {run.megabytes:.0f} |")


def main():
    print(hardware(), "\n")
    print("| Building | Work | Time (s) | Faster | Peak shear (kN) | Inside OpenSees | Memory (MB) |")
    print("|---|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        compare("Apartment", YAML(typ="safe").load(APARTMENT), folder)
        compare("7 storeys, 5 × 4 bays", regular_data(7, 5, 4), folder)
        surveyed(folder)
        growth(folder)
        methods(folder)
        other_systems(folder)


if __name__ == "__main__":
    main()
