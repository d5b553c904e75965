"""How often an assessment reaches a verdict, over seeded buildings of the kinds that stall.

python -m benchmarks.sweep --model hinge
"""

import argparse
import time
from collections import Counter

import loky

from assessment import assess
from benchmarks.random_buildings import random_building
from model_builders import make_building


def run(seed, model):
    start = time.perf_counter()
    result = assess(make_building(random_building(seed)), model=model, margin=False, jobs=1)
    (level,) = result.levels
    outcome = "cannot carry its own weight" if "own weight" in level.governing.why else result.performance
    stalled = any(case.stopped and "strength is gone" not in case.stopped for case in level.cases if case.roof_m)
    return result.name, outcome, stalled, level.governing.why, time.perf_counter() - start


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--model", default="hinge")
    parser.add_argument("--count", type=int, default=200)
    parser.add_argument("--jobs", type=int, default=2)
    options = parser.parse_args()
    outcomes, stalls = Counter(), 0
    with loky.ProcessPoolExecutor(options.jobs) as pool:
        for name, outcome, stalled, why, seconds in pool.map(
            run, range(options.count), [options.model] * options.count
        ):
            outcomes[outcome] += 1
            stalls += stalled
            remark = why if outcome == "undetermined" else "a push stalled" * stalled
            print(f"{name}: {outcome}, {seconds:.0f} s. {remark}", flush=True)
    print(f"\n{options.model}: {options.count - outcomes['undetermined']} of {options.count} reached a verdict.")
    print(f"{dict(outcomes)}; in {stalls} a push stalled before the demand.")


if __name__ == "__main__":
    main()
