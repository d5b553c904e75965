"""How many pushes finish, over seeded untidy buildings: they reach the demand, or have lost half their strength.

python -m benchmarks.sweep --model hinge
"""

import argparse
import time
from collections import Counter

import loky

from assessment.checks.demands import directions
from assessment.methods.gravity import Failure
from assessment.methods.method import Job
from assessment.methods.pushes import Pushes
from assessment.methods.regularity import measure_regularity
from assessment.methods.structure import no_progress, prepare
from benchmarks.timing import InThisProcess
from benchmarks.untidy_buildings import untidy_building
from model_builders import make_building
from model_builders.opensees.library import silence
from model_builders.opensees.workers import Workers
from model_builders.structures import frame_of, targets_of

REACHED, HALF_LOST, STALLED = "reached the demand", "lost half its strength", "stalled"
CANNOT_STAND = "cannot carry its weight"


def push_outcomes(data, model, workers):
    """For each direction: how its push ended, and why if it fell short."""
    frame = frame_of(make_building(data))
    structure, targets = prepare(frame, model, workers), targets_of(frame)
    pushes = Pushes(Job(structure, targets, measure_regularity(structure), workers, no_progress))
    return {str(way): _outcome(pushes.at(targets[0].hazard, way)) for way in directions(frame.axes)}


def _outcome(pushed):
    if isinstance(pushed, Failure):
        return CANNOT_STAND if pushed.unstable else STALLED, pushed.why
    if pushed.reached:
        return REACHED, None
    return HALF_LOST if pushed.capacity.response.lost_half_its_strength else STALLED, pushed.shortfall


def _run(seed, model):
    start, data = time.process_time(), untidy_building(seed)
    outcomes = push_outcomes(data, model, Workers(executor=InThisProcess()))
    return f"{data['name']}; {len(data['storeys'])} storeys", outcomes, time.process_time() - start


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--model", default="hinge")
    parser.add_argument("--count", type=int, default=200)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--jobs", type=int, default=2)
    options = parser.parse_args()
    seeds, counts = range(options.first, options.first + options.count), Counter()
    one_thread = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
    with loky.ProcessPoolExecutor(options.jobs, initializer=silence, env=one_thread) as pool:
        for name, outcomes, seconds in pool.map(_run, seeds, [options.model] * options.count):
            counts.update(outcome for outcome, _ in outcomes.values())
            short = [f"\n  {way} {outcome}: {why}" for way, (outcome, why) in outcomes.items() if why]
            print(f"{name}: {seconds:.0f} s{''.join(short)}", flush=True)
    finished, pushed = counts[REACHED] + counts[HALF_LOST], counts.total() - counts[CANNOT_STAND]
    print(f"\n{options.model}: {finished} of {pushed} pushes finished ({finished / pushed:.1%}). {dict(counts)}")


if __name__ == "__main__":
    main()
