"""A push under displacement control, as a worker runs it, and how one that stalls is started again."""

import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from model_builders.opensees.analyses import apply_gravity, floor_load_calls
from model_builders.opensees.library import opensees
from model_builders.opensees.model import LATERAL_PATTERN, Model, replay
from model_builders.opensees.solver import Driver
from model_builders.opensees.stalling import SectionMismatchError, StalledError
from model_builders.opensees.state import State
from regulation.messages import Message, message_of
from regulation.units import Array

# With a reference load that is small beside the residual forces, displacement control stalls at first yield.
REFERENCE_WEIGHTS = 1000.0
FIRST_STEP = 0.125  # short enough to measure the initial stiffness
SPENT_STRENGTH = 0.2
HALF_STRENGTH = 0.5
# A failed step leaves stale tangents in the materials, so starting again with shorter steps beats cutting further.
_MORE_STEPS = 4
_SMALLEST_BEFORE_RESTART = 1 / 8
_MORE_EXPLICIT_STEPS = 2


@dataclass(frozen=True)
class Push:
    """A push whose `pattern` (free floors, 3) totals +1 or -1 along `axis`; the roof goes `roof` m that way."""

    pattern: Array
    axis: int
    roof: float
    steps: float
    time_limit: float
    for_verdict: bool = False  # then the strength is gone once concrete has crushed and half of it is lost
    explicit: bool = False  # begin with explicit concrete, as an earlier run of this push needed it

    @property
    def sign(self) -> float:
        """The sense of the push along its axis, +1 or -1."""
        return float(np.sign(self.pattern[:, self.axis].sum()))


@dataclass(frozen=True, eq=False)
class PushResponse:
    """The sound steps of a push, the first being the gravity state. Roof and shear are measured along the push."""

    states: State
    roof: Array
    base_shear: Array
    gravity_carried: float  # the share of the gravity loads that the structure took
    stopped: Message | None  # why it ended short of its goal
    strength_gone: bool = False
    cuts: int = 0
    iterations: int = 0
    diagram: Array | None = None  # (steps, 2): modal displacement and acceleration, where the push itself gives them
    overstressed: tuple[int, ...] = ()  # the sites that need a hinge and had none; if any, run it again
    steps: float = 0.0  # of the attempt that this is, as is the next
    is_explicit: bool = False
    stalled_member: int | None = None  # where the failure itself points at one
    out_of_time: bool = False

    @property
    def stalled(self) -> bool:
        """Whether it was the solver that gave out, and not the building."""
        return self.stopped is not None and not self.strength_gone

    @property
    def lost_half_its_strength(self) -> bool:
        """Whether the last base shear is at most half of the greatest."""
        return len(self.roof) > 1 and bool(self.base_shear[-1] <= HALF_STRENGTH * self.base_shear.max())


class PushLog:
    """Puts gravity on a model, and then keeps the sound steps of a push. `error` is what ended it early."""

    def __init__(self, model: Model, load: Push, started: float) -> None:
        self.ops = opensees()
        self.model = model
        self.load = load
        replay(self.ops, model.calls)
        self.driver = Driver(self.ops, model, load.time_limit, started)
        self.carried, self.error = apply_gravity(self.driver)
        self.states = [model.readout.read(self.ops, self.carried)]
        self.shears = [0.0]
        self.spent = False
        self.step = load.sign * load.roof / load.steps

    def roof_control(self) -> Callable[[float], int]:
        """What attempts a step of the roof's displacement, of so many nominal steps."""
        control = ("integrator", "DisplacementControl", self.model.readout.floor_nodes[-1], self.load.axis + 1)
        return self.driver.static(lambda size: (*control, size * self.step))

    def accept(self, floor_loads: Array) -> None:
        """Keep the step that has converged under these loads. Raises `StalledError` if the push must end."""
        state = self.driver.watch.read()
        shear = self.load.sign * float(floor_loads[:, self.load.axis].sum())
        _check_step(self.ops, self.model, self.states[-1], state, floor_loads, abs(self.step))
        self.states.append(state)
        self.shears.append(shear)
        is_halved = shear <= HALF_STRENGTH * max(self.shears)
        is_crushed = self.model.readout.ends.have_crushed(state)
        self.driver.watch.has_collapsed |= is_crushed
        self.spent = shear <= SPENT_STRENGTH * max(self.shears) or bool(
            self.load.for_verdict and is_halved and is_crushed
        )
        if self.spent:
            raise StalledError(Message("the lateral strength is gone"))

    def response(self) -> PushResponse:
        """The push as far as it has gone."""
        history = State.stack(self.states)
        load = self.load
        roof = load.sign * (history.floors[:, -1, load.axis] - history.floors[0, -1, load.axis]) + 0.0
        driver = self.driver
        error = self.error
        return PushResponse(
            states=history,
            roof=roof,
            base_shear=np.array(self.shears),
            gravity_carried=self.carried,
            stopped=message_of(error) if error else None,
            strength_gone=self.spent,
            cuts=driver.cuts,
            iterations=driver.iterations,
            overstressed=driver.watch.overstressed,
            steps=load.steps,
            is_explicit=self.model.is_explicit,
            stalled_member=error.member if isinstance(error, SectionMismatchError) else None,
            out_of_time=error is not None and time.monotonic() > driver.deadline,
        )


def with_restart(
    model: Model, load: Push, run: Callable[[PushLog], PushResponse], started: float | None = None
) -> PushResponse:
    """Run a push, and if the solver gives out, again with shorter steps. Returns the one that got further."""
    started = time.monotonic() if started is None else started
    log = PushLog(model, load, started)
    log.driver.give_up_early(_SMALLEST_BEFORE_RESTART, thorough=True)
    first = run(log)
    has_crushed = load.for_verdict and model.is_explicit and log.driver.watch.has_collapsed
    if _is_final(first) or first.gravity_carried < 1 or has_crushed:
        return first
    return _further(first, run(PushLog(model, replace(load, steps=_MORE_STEPS * load.steps), started)))


def push(model: Model, load: Push) -> PushResponse:
    """Gravity, then a push under displacement control of the roof."""
    if not model.explicit_calls:
        return with_restart(model, load, _push_with_fixed_pattern)
    started = time.monotonic()
    finer = replace(load, steps=_MORE_EXPLICIT_STEPS * load.steps)
    if load.explicit:
        return with_restart(model.explicit(), finer, _push_with_fixed_pattern)
    # Cutting steps seldom gets past concrete that crushes, so little time is spent on it.
    log = PushLog(model, load, started)
    log.driver.give_up_early(1 / 2, thorough=False)
    first = _push_with_fixed_pattern(log)
    if _is_final(first):
        return first
    return _further(first, with_restart(model.explicit(), finer, _push_with_fixed_pattern, started))


def _is_final(response: PushResponse) -> bool:
    return not response.stalled or response.out_of_time


def _further(first: PushResponse, second: PushResponse) -> PushResponse:
    return max(second, first, key=lambda one: (not one.stalled, one.lost_half_its_strength, one.roof[-1]))


def _push_with_fixed_pattern(log: PushLog) -> PushResponse:
    if log.error is None:
        reference = REFERENCE_WEIGHTS * log.model.force_scale * log.load.pattern
        replay(log.ops, tuple(floor_load_calls(log.model, reference)))
        has_hinges = not log.model.explicit_calls  # concrete that softens needs each step in equilibrium
        try:
            for _ in log.driver.steps(log.load.steps, log.roof_control(), FIRST_STEP, stones=has_hinges):
                log.accept(log.ops.getLoadFactor(LATERAL_PATTERN) * reference)
        except StalledError as error:
            log.error = error
    return log.response()


def _check_step(ops: Any, model: Model, before: State, after: State, floor_loads: Array, step: float) -> None:
    """Refuse a step that converged on nonsense: members that do not balance the loads, or floors that jump."""
    applied = np.cumsum(floor_loads[::-1, :2], axis=0)[::-1]
    error = np.abs(model.readout.storey_shears(ops, after) - applied)[:, model.axes].max()
    if not error <= 10 * model.force_tolerance + 5e-3 * np.abs(applied).max():
        raise StalledError(Message("a step was out of equilibrium"))
    if not np.abs(after.floors - before.floors)[:, :2].max() <= 50 * step:
        raise StalledError(Message("the floors jumped between two steps"))
