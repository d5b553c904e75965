"""What may not change a verdict, tried on seeded untidy buildings. It prints each breach.

python -m benchmarks.invariants --count 10
"""

import argparse
import copy
import itertools
from contextlib import contextmanager
from functools import cache, reduce
from unittest import mock

import numpy as np

from assessment import assess
from assessment.findings.levels import rank
from assessment.records.artificial import artificial_records
from benchmarks.retyping import NEARLY_THE_SAME, SAME, mirrored, turned
from benchmarks.untidy_buildings import untidy_building
from model_builders import make_building
from model_builders.opensees.workers import workers_for
from model_builders.structures import edition_named
from regulation.terms import ScaledSpectrum

CODES = ("tbdy2018", "dbybhy2007")
METHODS = ("pushover", "adaptive", "multimode", "equivalent-load", "modal", "history")
_SEARCH = 0.011  # a margin is found within 1 %
_JUST = 0.03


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
    return _margin_differences(first, second, _JUST)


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


@contextmanager
def shaken(code, factor):
    """Within this, every spectrum of a code is times `factor`. A file cannot do that for the zones of 2007."""
    rules = edition_named(code).spectra
    own = rules.spectrum
    with mock.patch.object(rules, "spectrum", lambda site, hazard: ScaledSpectrum(own(site, hazard), factor)):
        yield


def contradictions(data, run, result):
    """Where a fresh run just under a margin misses the target, or one just over it meets the target."""
    level, edition, found = result.levels[0], result.frame.edition, []
    margins = {"performance": level.margin, "performance_if_brittle_strengthened": level.margin_if_brittle_strengthened}
    # The result then says that its margin is an upper bound.
    counts_on_infills = level.plain_infills is None and any(one.work is None for one in result.frame.infills)
    for name, margin in margins.items():
        if not (margin and margin.lost and margin.factor > 0 and margin.method == result.method):
            continue
        for share in (1 + _JUST,) if counts_on_infills else (1 - _JUST, 1 + _JUST):
            with shaken(result.code, share * margin.factor):
                fresh = getattr(run(data, margin=False).levels[0], name)
            if (rank(edition, fresh) <= rank(edition, level.target)) != (share < 1):
                found.append(f"{name} is {fresh} at {share:g} times a margin of {margin.factor:.3f}")
    return found


@cache
def _one_pair(code):
    edition = edition_named(code)
    site = make_building(untidy_building(0, 1)).site.for_regulation()
    return artificial_records(
        edition.spectra.spectrum(site, edition.spectra.DEFAULT_HAZARD), edition.record_rules, (0.2, 0.8), count=1
    )


def runner(code, method, workers, model="hinge"):
    """A function that assesses file data. Time history has one artificial pair, and no margin of its own."""
    records = _one_pair(code) if method == "history" else None

    def run(data, margin=True):
        choices = {"code": code, "method": method, "model": model, "records": records}
        return assess(make_building(data), **choices, margin=margin and not records, jobs=workers)

    return run


def breaches(data, run):
    plain = run(data)
    # A ground motion does not turn with the plan, and its two senses differ.
    same = [change for change in SAME if plain.method != "history" or change not in (turned, mirrored)]
    if differences(plain, run(reduce(lambda typed, change: change(typed), same, data))):
        yield "all the retypings at once change the result"
        for change in same:
            yield from (f"{change.__name__}: {found}" for found in differences(plain, run(change(data))))
    for change in NEARLY_THE_SAME if plain.levels[0].margin else ():
        yield from (f"{change.__name__}: {found}" for found in jumps(plain, run(change(data))))
    yield from contradictions(data, run, plain)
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
