"""What may not change a verdict, tried on seeded untidy buildings. It prints each breach.

python -m benchmarks.invariants --count 10
"""

import argparse
import copy
import itertools

import numpy as np

from assessment import assess
from assessment.checks.performance import rank
from benchmarks.retyping import NEARLY_THE_SAME, SAME
from benchmarks.untidy_buildings import untidy_building
from model_builders import make_building
from model_builders.opensees.workers import workers_for

CODES = ("tbdy2018", "dbybhy2007")
METHODS = ("pushover", "adaptive", "multimode", "equivalent-load", "modal")
_SEARCH = 0.011  # a margin is found within 1 %


def differences(first, second):
    """Between the results of one building, typed in two ways."""
    found = _margin_differences(first, second, _SEARCH)
    for name in ("performance", "indicative"):
        if getattr(first, name) != getattr(second, name):
            found.append(f"{name} {getattr(first, name)} and {getattr(second, name)}")
    if abs(first.weight_kN / second.weight_kN - 1) > 1e-6:
        found.append(f"weights of {first.weight_kN:.3f} and {second.weight_kN:.3f} kN")
    shears = [np.sort(one.members.query("end != 'span'").shear_utilisation.to_numpy()) for one in (first, second)]
    if len(shears[0]) != len(shears[1]):
        found.append(f"{len(shears[0])} and {len(shears[1])} rows")
    elif not np.allclose(*shears, rtol=0.01, atol=0.005):
        found.append(f"shear utilisations up to {np.abs(np.subtract(*shears)).max():.3f} apart")
    return found


def jumps(first, second):
    """Between the results of two buildings that hardly differ."""
    return _margin_differences(first, second, 0.03)


def _margin_differences(first, second, share):
    found = []
    for name in ("margin", "margin_if_brittle_strengthened"):
        one, other = (getattr(result.levels[0], name) for result in (first, second))
        if one and other and abs(one.factor - other.factor) > share * max(one.factor, other.factor):
            found.append(f"{name} {one.factor:.3f} and {other.factor:.3f} ({other.governing.clause})")
    return found


def improvements(data, run):
    """Where more shaking gives a better level. The zones of 2007 go from 4, the mildest, to 1."""
    results = []
    for number, zone in enumerate((4, 3, 2, 1), 1):
        shaken = copy.deepcopy(data)
        shaken["site"]["dbybhy2007"]["zone"] = zone
        shaken["site"]["tbdy2018"] |= {"soil": "ZB", "DD-2": {"Ss": 0.1 * number**2, "S1": 0.028 * number**2}}
        results.append(run(shaken, margin=False))
    edition, found = results[0].frame.edition, []
    for name in ("performance", "performance_if_brittle_strengthened"):
        levels = [getattr(result.levels[0], name) for result in results]
        if any(rank(edition, weaker) > rank(edition, stronger) for weaker, stronger in itertools.pairwise(levels)):
            found.append(f"{name} goes {', '.join(levels)} as the shaking grows")
    return found


def runner(code, method, workers):
    return lambda data, margin=True: assess(make_building(data), code=code, method=method, margin=margin, jobs=workers)


def breaches(data, run):
    plain = run(data)
    for compare, changes in ((differences, SAME), (jumps, NEARLY_THE_SAME)):
        for change in changes:
            yield from (f"{change.__name__}: {found}" for found in compare(plain, run(change(data))))
    yield from improvements(data, run)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=10)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--storeys", type=int, default=2)
    parser.add_argument("--codes", nargs="+", default=CODES)
    parser.add_argument("--methods", nargs="+", default=METHODS)
    parser.add_argument("--jobs", type=int, default=2)
    options = parser.parse_args()
    seeds, total = range(options.first, options.first + options.count), 0
    with workers_for(options.jobs) as workers:
        for seed, code, method in itertools.product(seeds, options.codes, options.methods):
            data = untidy_building(seed, options.storeys)
            found = list(breaches(data, runner(code, method, workers)))
            total += len(found)
            print(f"{data['name']}; {code}, {method}: {len(found)}", *found, sep="\n  ", flush=True)
    print(f"\n{total} breaches.")


if __name__ == "__main__":
    main()
