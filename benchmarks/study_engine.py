"""The study engine on tiny cases: the rate of two workers over that of one, and the memory over 500 cases.

python -m benchmarks.study_engine
"""

import argparse
import tempfile
import time
from contextlib import suppress

import psutil

from assessment import run_study

FRAME = {"storeys": 1, "bays_x": [4], "bays_y": [4], "year": 1985, "analysis": {"steps": 10}}
FRAME |= {"site": {"dbybhy2007": {"zone": 1, "soil": "Z3"}}}


def tiny_study(count):
    strengths = [round(10 + 6 * number / count, 4) for number in range(count)]
    return {"format": 1, "codes": ["dbybhy2007"], "archetype": FRAME, "grid": {"fc": strengths}}


def megabytes(process):
    with suppress(psutil.Error):
        return process.memory_info().rss / 1e6
    return 0.0


def measure(count, jobs):
    """The cases a second until the last has ended, starts included; and the memory as every fifth case ends."""
    own, memory, ended, began = psutil.Process(), [], [], time.perf_counter()

    def note(stage, done, total):
        ended.append(time.perf_counter())
        if done and done % 5 == 0:
            memory.append((done, megabytes(own), max(map(megabytes, own.children()), default=0.0)))

    with tempfile.TemporaryDirectory() as folder:
        result = run_study(tiny_study(count), folder, jobs=jobs, progress=note)
    assert result.done == count, result
    return count / (ended[-1] - began), memory


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cases", type=int, default=500, help="for two workers; one worker runs a fifth as many")
    cases = parser.parse_args().cases
    two, memory = measure(cases, 2)
    one, _ = measure(cases // 5, 1)
    print("| Workers | Cases | Cases a second | Over one worker |\n|---|---|---|---|")
    print(f"| 1 | {cases // 5} | {one:.2f} | |\n| 2 | {cases} | {two:.2f} | {two / one:.2f} |")
    print("\n| Cases | Main process (MB) | Largest worker (MB) |\n|---|---|---|")
    for start in range(0, cases, step := cases // 5):
        if part := [sample for sample in memory if start < sample[0] <= start + step]:
            _, main_process, worker = map(max, zip(*part, strict=True))
            print(f"| {start + 1} to {start + step} | {main_process:.0f} | {worker:.0f} |")


if __name__ == "__main__":
    main()
