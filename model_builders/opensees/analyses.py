"""The elastic and the gravity analyses, as a worker runs them. Each takes a Model and returns plain arrays."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from model_builders.opensees.library import opensees
from model_builders.opensees.model import LATERAL_PATTERN, Call, Model, replay
from model_builders.opensees.solver import Driver, solver_calls
from model_builders.opensees.stalling import SectionMismatchError, StalledError
from model_builders.opensees.state import State
from model_builders.opensees.watch import MISMATCH_TO_STOP
from regulation.messages import Message
from regulation.units import Array

# Span loads first act on a beam whose ends have not yet taken their share, so long steps can yield it falsely.
GRAVITY_STEPS = (2, 10, 50)
_MISMATCH_TO_RETRY = 0.02
SETTLING_STEPS = 4
_HOLD = ("integrator", "LoadControl", 0.0)


@dataclass(frozen=True, eq=False)
class Influence:
    """An elastic model under gravity, and under a unit load on each floor freedom in turn."""

    gravity: State
    flexibility: Array  # (free floors · 3) squared
    unit_states: State | None  # kept only when asked for, as are the joints' displacements
    gravity_joints: Array | None  # (joints, 6)
    unit_joints: Array | None
    beam_moments: Array  # under gravity, at the points of the beams


def floor_load_calls(model: Model, loads: Array, pattern: int = LATERAL_PATTERN) -> list[Call]:
    """A pattern of forces along x and y and torques (free floors, 3) at the centres of mass."""
    calls: list[Call] = [("timeSeries", "Linear", pattern), ("pattern", "Plain", pattern, pattern)]
    for node, (x, y, torque) in zip(model.readout.floor_nodes, loads.tolist(), strict=True):
        if x or y or torque:
            calls.append(("load", node, x, y, 0.0, 0.0, 0.0, torque))
    return calls


def influence(model: Model, with_members: bool = False) -> Influence:
    """Condense an elastic model to its floors. OpenSees' own eigen solver fails with so few massed freedoms."""
    ops = opensees()
    readout = model.readout
    replay(ops, model.calls + solver_calls(model))
    replay(ops, (("algorithm", "Linear", "-factorOnce"), ("integrator", "LoadControl", 1.0), ("analysis", "Static")))

    def solve() -> None:
        if ops.analyze(1) != 0:
            raise StalledError(Message("the structure is a mechanism: its stiffness matrix is singular"))

    def joints() -> Array:
        return np.array([ops.nodeDisp(node) for node in range(1, model.joints + 1)])

    # Every case is put on the model at the start: a change to its loads would have the matrix factored again.
    size = 3 * len(readout.floor_nodes)
    for case, load in enumerate(np.eye(size)):
        pattern = LATERAL_PATTERN + case
        ops.timeSeries("Rectangular", pattern, case + 0.5, case + 1.5)
        replay(ops, tuple(floor_load_calls(model, load.reshape(-1, 3), pattern)[1:]))
    ops.timeSeries("Rectangular", 1, size + 0.5, size + 1.5)
    replay(ops, tuple(call for call in model.gravity_calls if call[0] != "timeSeries"))
    columns = []
    states = []
    unit_joints = []
    for _ in range(size):
        solve()
        columns.append(readout.floors(ops).ravel())
        if with_members:
            states.append(readout.read(ops, gravity=0.0))
            unit_joints.append(joints())
    # A force-based element shows the end forces of its span loads only once it has been updated.
    solve()
    replay(ops, (("algorithm", "Linear"), ("integrator", "LoadControl", 0.0)))
    solve()
    _check_reactions(ops, model)
    flexibility = (np.array(columns) + np.array(columns).T) / 2
    moments = readout.beams.moments(readout.basic_forces(ops), 1.0)
    if not with_members:
        return Influence(readout.read(ops), flexibility, None, None, None, moments)
    return Influence(readout.read(ops), flexibility, State.stack(states), joints(), np.array(unit_joints), moments)


def _check_reactions(ops: Any, model: Model) -> None:
    ops.reactions()
    carried = sum(ops.nodeReaction(node, 3) for node in model.supports)
    if not abs(carried - model.weight) <= 2e-3 * model.force_scale:
        raise StalledError(
            Message(
                "the supports carry {carried:.1f} kN of a weight of {weight:.1f} kN",
                carried=carried,
                weight=model.weight,
            )
        )


def apply_gravity(driver: Driver) -> tuple[float, StalledError | None]:
    """Load the model and hold the load (5.2.2.2). Returns the share carried and, if that is not all, the error."""
    for steps in GRAVITY_STEPS:
        is_last = steps == GRAVITY_STEPS[-1]
        carried, error = _load(driver, steps, MISMATCH_TO_STOP if is_last else _MISMATCH_TO_RETRY)
        if error is None:
            driver.ops.loadConst("-time", 0.0)
            return 1.0, None
        if is_last or not isinstance(error, SectionMismatchError):
            break
        replay(driver.ops, driver.model.calls)  # OpenSees cannot take back a step that it has accepted
        driver.set_up()
    return min(carried, 1 - 1e-9), StalledError(Message("under gravity, {why}", why=error))


def _load(driver: Driver, steps: int, mismatch: float) -> tuple[float, StalledError | None]:
    ops = driver.ops
    model = driver.model
    carried = 0.0
    replay(ops, model.gravity_calls)
    try:
        for done in driver.steps(steps, driver.static(lambda size: ("integrator", "LoadControl", size / steps))):
            driver.watch.read(done / steps, mismatch)
            carried = done / steps
        if model.is_explicit:  # or the first step of a push would extrapolate the damage of the last of these
            for _ in driver.steps(SETTLING_STEPS, driver.static(lambda _: _HOLD)):
                driver.watch.read(1.0, mismatch)
        _check_reactions(ops, model)
    except StalledError as error:
        return carried, error
    return carried, None
