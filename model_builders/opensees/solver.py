"""The one driver that every nonlinear analysis steps through: adaptive steps, fallbacks and a time budget."""

import sys
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any

from model_builders.opensees.model import Call, Model, replay
from model_builders.opensees.stalling import StalledError, time_ran_out
from model_builders.opensees.watch import Watch
from regulation.messages import Message

Algorithm = tuple[Call, int]  # with its iterations
Attempt = Callable[[float], int]  # tries a step of so many nominal steps, and returns OpenSees' status


@dataclass(frozen=True)
class Ladder:
    """The algorithms to try in turn on every step, and those that follow on a step cut to `short` or less."""

    always: tuple[Algorithm, ...]
    on_short_steps: tuple[Algorithm, ...]
    short: float


def _newton(initial_share: float, iterations: int) -> Algorithm:
    """A yielded hinge has almost no stiffness, and plain Newton then leaps to and fro; more is slower, and surer."""
    return ("algorithm", "Newton", "-Hall", initial_share, 1.0), iterations


# It never forms a tangent, so no hinge that turns back can mislead it.
_ON_INITIAL: Call = ("algorithm", "KrylovNewton", "-iterate", "noTangent", "-increment", "initial", "-maxDim", 50)
STATIC = Ladder((_newton(0.002, 8), _newton(0.03, 30), (_ON_INITIAL, 100)), (_newton(0.3, 300),), 1 / 16)
# In a short step inertia steadies the floors, and one factored tangent then serves all the iterations.
TRANSIENT = Ladder(
    ((("algorithm", "KrylovNewton"), 15),), (_newton(0.002, 15), _newton(0.03, 80), _newton(0.3, 300)), 1 / 4
)
# Where many hinges turn at once, this nears equilibrium in a few iterations and then crawls. A step that it leaves at
# so many times the tolerance is a stepping stone: it is not kept, and Newton's method clears its residual in the next.
_STEPPING_STONE = (_ON_INITIAL, 40)
_STONE_TOLERANCES = 30.0
_MOST_STONES = 2  # in a row, since each is a gap in the curve
SMALLEST_STEP = 1 / 256
_MOST_STEPS_PER_UNIT = 24
# A residual of this many weights, or of the squash load; going on from there is slow, and finds only nonsense.
_DIVERGED = 2.0


def solver_calls(model: Model, portable: bool = False) -> tuple[Call, ...]:
    """The calls that choose the equation solver; if `portable`, one that every build of OpenSees has."""
    # SparseGeneral aborts the process, and the symmetric solvers stop at the peak of the curve.
    # Mumps is quicker on all but small models, and only the Linux build is sure to have it.
    system = "Mumps" if sys.platform == "linux" and model.joints > 60 and not portable else "UmfPack"
    return ("constraints", "Transformation"), ("numberer", "RCM"), ("system", system)


def algorithm_calls(model: Model, algorithm: Algorithm = STATIC.always[0], tolerances: float = 1.0) -> tuple[Call, ...]:
    """The calls that choose an algorithm and its test, at so many times the model's force tolerance."""
    # A test on forces cannot be met by a solver that has merely stopped moving.
    call, iterations = algorithm
    tolerance = tolerances * model.force_tolerance
    diverged = max(_DIVERGED * model.weight, model.squash_load)
    return ("test", "NormUnbalance", tolerance, iterations, 0, 2, iterations, diverged), call


class Driver:
    """Steps the model that is in OpenSees, within a time limit in s."""

    def __init__(self, ops: Any, model: Model, time_limit: float, started: float | None = None) -> None:
        """`started` is the `time.monotonic()` from which the time limit counts; by default, now."""
        self.ops = ops
        self.model = model
        self.time_limit = time_limit
        self.deadline = (time.monotonic() if started is None else started) + time_limit
        self._smallest_step = SMALLEST_STEP
        self.watch = Watch(ops, model.readout)
        self.cuts = 0
        self.iterations = 0
        self.set_up()

    def set_up(self, ladder: Ladder = STATIC) -> None:
        """Choose the equation solver and the algorithms. It is needed again after a wipe."""
        self._ladder = ladder
        self._algorithm = ladder.always[0]
        replay(self.ops, solver_calls(self.model) + algorithm_calls(self.model, self._algorithm))

    def give_up_early(self, smallest_step: float, thorough: bool) -> None:
        """Stall at steps this short, as the analysis can start again; unless `thorough`, drop the slowest algorithm."""
        self._smallest_step = smallest_step
        if not thorough:
            self._ladder = replace(self._ladder, always=self._ladder.always[:-1])

    def steps(self, total: float, attempt: Attempt, first: float = 1.0, stones: bool = False) -> Iterator[float]:
        """Advance by `total` nominal steps, yielding the distance covered after each converged one.

        With `stones`, a hard step may be a stepping stone, which is not yielded. The last step never is.
        Raises `StalledError`.
        """
        done = 0.0
        size = first
        easy = 0
        taken = 0
        stones_in_a_row = 0
        while done < total - 1e-9:
            size = min(size, total - done)
            may_be_stone = stones and stones_in_a_row < _MOST_STONES and done > 0 and done + size < total - 1e-9
            converged = self._converged(attempt, size, may_be_stone)
            if converged is None and size <= self._smallest_step:
                raise StalledError(Message("the solver found no equilibrium"))
            if converged is None:
                size /= 2
                easy = 0
                self.cuts += 1
                continue
            done += size
            easy += 1
            taken += 1
            stones_in_a_row = stones_in_a_row + 1 if converged is _STEPPING_STONE else 0
            if not stones_in_a_row:
                yield done
            if taken > _MOST_STEPS_PER_UNIT * (done + 8):
                raise StalledError(Message("the solver could take only minute steps"))
            if taken == 1 and first < 1:
                size = 1.0 - size
            elif easy >= 2 or size > 0.5:
                size = min(1.0, 2 * size)
                easy = 0

    def _converged(self, attempt: Attempt, size: float, may_be_stone: bool) -> Algorithm | None:
        """The algorithm that took a step of this size, if any could."""
        algorithms = list(self._ladder.always)
        if may_be_stone:
            algorithms.insert(1, _STEPPING_STONE)
        if size <= self._ladder.short:
            algorithms += self._ladder.on_short_steps
        for algorithm in algorithms:
            if time.monotonic() > self.deadline:
                raise time_ran_out(self.time_limit)
            if algorithm is not self._algorithm:
                self._algorithm = algorithm
                tolerances = _STONE_TOLERANCES if algorithm is _STEPPING_STONE else 1.0
                replay(self.ops, algorithm_calls(self.model, algorithm, tolerances))
            status = attempt(size)
            self.iterations += self.ops.testIter()
            if status == 0:
                return algorithm
        return None

    def static(self, integrator: Callable[[float], Call]) -> Attempt:
        """An `attempt` for static steps, which redefines the integrator only when the size changes."""
        last: list[Call] = []

        def attempt(size: float) -> int:
            call = integrator(size)
            if [call] != last:
                replay(self.ops, (call,) if last else (call, ("analysis", "Static")))
                last[:] = [call]
            return int(self.ops.analyze(1))

        return attempt
