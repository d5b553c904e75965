"""The time that the retrofit example takes, as a user runs it: the comparison of its options, and the search.

python -m benchmarks.retrofit [--jobs N] [--quick]
"""

import argparse
import json
import subprocess
import sys
import tempfile
import time

from model_builders.examples import write_example


def timed(command, folder, options):
    """The seconds from the command's start to its end, and what it printed."""
    line = [sys.executable, "-c", "from assessment.cli import main; main()", command, "retrofit.yaml", "--json"]
    began = time.perf_counter()
    run = subprocess.run([*line, *options], cwd=folder, capture_output=True, encoding="utf-8", check=False)
    if run.returncode:
        sys.exit(run.stderr)
    return time.perf_counter() - began, json.loads(run.stdout)


def cheapest_pass(found):
    passing = [row for row in found["options"] if row["meets_target"]]
    best = min(passing, key=lambda row: (row["indicative"], row["cost"]), default=None)
    return f"{best['name']}{' (indicative)' * best['indicative']} | {best['cost']:,.0f}" if best else "none | "


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs")
    parser.add_argument("--quick", action="store_true", help="a smoke test: a linear method, and two schemes")
    given = parser.parse_args()
    options = ["--jobs", given.jobs] * bool(given.jobs) + ["--method", "equivalent-load"] * given.quick
    print("| Command | Work | Time | Target | Cheapest pass | Its cost |\n|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        file = write_example("retrofit", folder)[0]
        if given.quick:
            file.write_text(file.read_text(encoding="utf-8") + "  assessments: 2\n", encoding="utf-8")
        for command, target in (("compare", 30), ("search", 300)):
            seconds, found = timed(command, folder, options)
            search = found["search"]
            work = f"{search['schemes_tried']} schemes" if search else f"{len(found['options']) - 1} options"
            print(
                f"| `mevcut {command}` | {work} | {seconds:.1f} s | {target} s | {cheapest_pass(found)} |", flush=True
            )


if __name__ == "__main__":
    main()
