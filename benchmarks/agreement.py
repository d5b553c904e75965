"""The levels that the models and methods give one building, beside those of the hinge pushover.

python -m benchmarks.agreement --count 10
"""

import argparse
import itertools
from collections import Counter

from assessment.checks.performance import judge
from assessment.checks.rows import take
from benchmarks.invariants import CODES, runner, shaken
from benchmarks.untidy_buildings import untidy_building
from model_builders.opensees.workers import workers_for
from regulation.terms import COLLAPSE, UNDETERMINED

OTHERS = ("fiber", "adaptive", "multimode", "equivalent-load", "modal")
_SHARES = (0.6, 1.4)  # of the hinge pushover's margin: at the file's own shaking, nearly everything collapses


def level_of(result):
    """With the brittle members strengthened, as weak joints would else decide every case alike."""
    return result.levels[0].performance_if_brittle_strengthened


def compared(data, code, workers):
    """For each share of the margin and each other way: the levels that it is worse by, and a line that says why."""
    usual = runner(code, "pushover", workers)
    margin = usual(data).levels[0].margin_if_brittle_strengthened.factor
    for share in _SHARES if margin else ():
        with shaken(code, share * margin):
            first = usual(data, margin=False)
            order = (*first.frame.edition.performance_levels, COLLAPSE)
            for name in OTHERS:
                run = runner(code, "pushover", workers, name) if name == "fiber" else runner(code, name, workers)
                other = run(data, margin=False)
                if UNDETERMINED in (level_of(first), level_of(other)):
                    continue
                worse_by = order.index(level_of(other)) - order.index(level_of(first))
                line = f"{name} gives {level_of(other)} for {level_of(first)} at {share * margin:.2f} times the shaking"
                yield name, worse_by, f"{line}: {_broken_rules(other if worse_by > 0 else first)}"


def _broken_rules(result):
    """Those of the level next above the result's, and how near any section is to its collapse limit."""
    rows, levels = result._rows, result.frame.edition.performance_levels
    missed = (*levels, COLLAPSE).index(level_of(result)) - 1
    broken = {
        check.clause
        for way in set(rows["direction"])
        for check in judge(result.frame, take(rows, rows["direction"] == way), strengthened=True).checks
        if check.level == levels[missed] and not check.satisfied
    }
    used = result.members.query("kind != 'joint'").groupby("kind").utilisation.max().round(2).to_dict()
    return f"{', '.join(sorted(broken)) or 'the strength is gone'}; at the most {used} of a collapse limit"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=10)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--storeys", type=int, default=2)
    parser.add_argument("--jobs", type=int, default=2)
    options, counts = parser.parse_args(), Counter()
    with workers_for(options.jobs) as workers:
        for seed, code in itertools.product(range(options.first, options.first + options.count), CODES):
            for name, worse_by, line in compared(untidy_building(seed, options.storeys), code, workers):
                counts[code, name, max(-2, min(2, worse_by))] += 1
                if abs(worse_by) >= 2:
                    print(f"Seed {seed}, {code}: {line}", flush=True)
    print("\n| Code | Other analysis | Two or more better | One better | The same | One worse | Two or more worse |")
    print("|---" * 7 + "|")
    for code, name in itertools.product(CODES, OTHERS):
        print(f"| {code} | {name} | {' | '.join(str(counts[code, name, gap]) for gap in range(-2, 3))} |")


if __name__ == "__main__":
    main()
