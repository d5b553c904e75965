"""The levels that the models and methods give one building, beside those of the hinge pushover.

python -m benchmarks.agreement --count 10
"""

import argparse
import itertools
from collections import Counter

from assessment.checks.performance import judge
from assessment.methods.structure import no_progress
from assessment.procedure import result_of
from assessment.systems.choice import system_of
from assessment.systems.system import Request
from benchmarks.invariants import CODES, shaken
from benchmarks.untidy_buildings import untidy_building
from model_builders import make_building
from model_builders.opensees.workers import workers_for
from regulation.terms import COLLAPSE, UNDETERMINED

OTHERS = ("fiber", "adaptive", "multimode", "equivalent-load", "modal")
_SHARES = (0.6, 1.4)  # of the hinge pushover's margin: at the file's own shaking, nearly everything collapses


def level_of(result):
    """With the brittle members strengthened, as weak joints would else decide every case alike."""
    return result.levels[0].performance_if_brittle_strengthened


def compared(data, code, workers):
    """For each share of the margin and each other way: the levels that it is worse by, and a line that says why."""

    def analysed(name="pushover", margin=False):
        method, model = ("pushover", name) if name == "fiber" else (name, "hinge")
        building = make_building(data)
        return system_of(building).analyse(
            building, Request(code, method, model, None, None, margin, workers, no_progress)
        )

    margin = analysed(margin=True).levels[0].margin_if_brittle_strengthened.factor
    if not margin:
        return
    for share in _SHARES:
        with shaken(code, share * margin):
            first = analysed()
            order = (*first.structure.edition.performance_levels, COLLAPSE)
            for name in OTHERS:
                other = analysed(name)
                if UNDETERMINED in (level_of(first), level_of(other)):
                    continue
                worse_by = order.index(level_of(other)) - order.index(level_of(first))
                line = f"{name} gives {level_of(other)} for {level_of(first)} at {share * margin:.2f} times the shaking"
                yield name, worse_by, f"{line}: {_broken_rules(other if worse_by > 0 else first)}"


def _broken_rules(analysis):
    """Those of the level next above the one found, and how near any section is to its collapse limit."""
    frame, checks = analysis.structure, analysis.checks[analysis.levels[0].hazard]
    levels = frame.edition.performance_levels
    missed = (*levels, COLLAPSE).index(level_of(analysis)) - 1
    broken = {
        rule.clause
        for way in set(checks.direction)
        for rule in judge(frame, checks.take(checks.direction == way), strengthened=True).checks
        if rule.level == levels[missed] and not rule.satisfied
    }
    used = result_of(analysis).members.query("kind != 'joint'").groupby("kind").utilisation.max().round(2).to_dict()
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
