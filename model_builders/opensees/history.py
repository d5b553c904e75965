"""Time history under a pair of ground motions (5.7; 7.6.7 of 2007). Only peaks are kept, so memory stays flat."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from model_builders.opensees.analyses import apply_gravity
from model_builders.opensees.library import opensees
from model_builders.opensees.model import LATERAL_PATTERN, Model, replay
from model_builders.opensees.solver import TRANSIENT, Driver
from model_builders.opensees.stalling import StalledError
from model_builders.opensees.state import State
from regulation.messages import Message, message_of
from regulation.units import Array

COLLAPSE_DRIFT = 0.10  # no concrete storey comes back from this, and the model means nothing beyond it
_STEPS_TO_RECOVER = 20  # at a reversal, a beam's sections can lose its moments for a few steps and then regain them


@dataclass(frozen=True, eq=False)
class Shaking:
    """A pair of ground motions in m/s², with their time step and the run's time limit in s."""

    accelerations: Array  # (2, points), along x and y
    step: float
    damping: tuple[float, float]  # Rayleigh's factors on the mass and on the stiffness
    drifts: Array  # (free storeys, points in plan, 2 axes, floor freedoms): gives the drift ratios
    time_limit: float


@dataclass(frozen=True, eq=False)
class Peaks:
    """The peak responses of one run. Floor displacements and drifts are measured from the gravity state."""

    gravity: State
    highest: State
    lowest: State
    resultant_rotation: Array  # (members, stations)
    drift_ratios: Array  # (free storeys, 2)
    base_shear: Array  # (2,)
    time: float  # how far it got
    gravity_carried: float
    stopped: Message | None  # why it ended before the motion did
    collapsed: bool
    overstressed: tuple[int, ...] = ()  # the sites that need a hinge and had none; if any, run it again


def shake(model: Model, shaking: Shaking) -> Peaks:
    """Put gravity on a model, and then shake it until the motions end or it cannot go on."""
    ops = opensees()
    readout = model.readout
    replay(ops, model.calls)
    driver = Driver(ops, model, shaking.time_limit)
    carried, under_gravity = apply_gravity(driver)
    gravity = highest = lowest = readout.read(ops, carried)
    resultant = np.hypot(*np.moveaxis(gravity.rotation, -1, 0))
    base_shear = np.zeros(2)
    drifts = np.zeros((len(shaking.drifts), 2))
    done = 0.0
    collapsed = False
    stopped = None
    try:
        if under_gravity:
            raise under_gravity
        _start(driver, shaking)
        for reached in driver.steps(shaking.accelerations.shape[1] - 1, lambda size: _step(ops, size * shaking.step)):
            state = driver.watch.read()
            now = np.abs(shaking.drifts @ (state.floors - gravity.floors).ravel()).max(axis=1)
            if not np.isfinite(now).all() or (now - drifts).max() > COLLAPSE_DRIFT / 4:
                raise StalledError(Message("the floors jumped between two steps"))
            highest, lowest = State.combine(np.maximum, highest, state), State.combine(np.minimum, lowest, state)
            resultant = np.maximum(resultant, np.hypot(state.rotation[..., 0], state.rotation[..., 1]))
            base_shear = np.maximum(base_shear, np.abs(readout.storey_shears(ops, state)[0]))
            drifts = np.maximum(drifts, now)
            done = reached
            if collapsed := bool(drifts.max() > COLLAPSE_DRIFT):
                raise StalledError(Message("a storey drifted by more than {limit:.0%}", limit=COLLAPSE_DRIFT))
    except StalledError as error:
        stopped = message_of(error)
    peaks = gravity, highest, lowest, resultant, drifts, base_shear
    return Peaks(*peaks, done * shaking.step, carried, stopped, collapsed, driver.watch.overstressed)


def _step(ops: Any, seconds: float) -> int:
    status = int(ops.analyze(1, seconds))
    if status != 0:
        ops.domainChange()  # or the joints keep the failed iterate, and part from their floors' masses
    return status


def _start(driver: Driver, shaking: Shaking) -> None:
    ops = driver.ops
    for axis in driver.model.axes:
        tag = LATERAL_PATTERN + axis
        ops.timeSeries("Path", tag, "-dt", shaking.step, "-values", *shaking.accelerations[axis].tolist())
        ops.pattern("UniformExcitation", tag, axis + 1, "-accel", tag)
    # On the stiffness that the members have at the start of each step: the initial one would go on resisting in a
    # hinge that has yielded, with forces that no hinge can carry.
    ops.rayleigh(shaking.damping[0], 0.0, 0.0, shaking.damping[1])
    ops.wipeAnalysis()
    driver.watch.steps_to_recover = _STEPS_TO_RECOVER
    driver.set_up(TRANSIENT)
    replay(ops, (("integrator", "Newmark", 0.5, 0.25), ("analysis", "Transient")))
