"""The pushover whose loads follow the dominant mode of the yielding structure (5B.2; 7.6.5.5 of 2007)."""

from dataclasses import replace

import numpy as np

from model_builders.opensees.analyses import floor_load_calls
from model_builders.opensees.model import LATERAL_PATTERN, Model, replay
from model_builders.opensees.pushing import FIRST_STEP, REFERENCE_WEIGHTS, Push, PushLog, PushResponse, with_restart
from model_builders.opensees.stalling import StalledError
from model_builders.opensees.tangent import Kinematics, companions, mixture
from regulation.messages import Message


def adaptive_push(model: Model, load: Push, kinematics: Kinematics) -> PushResponse:
    """Gravity, then a push in which each step adds loads in the shape of that step's mode (Eq. 5B.7)."""
    # Explicit concrete has no true tangent, and so no modes.
    return with_restart(model, load, lambda log: _follow_the_mode(log, kinematics))


def _follow_the_mode(log: PushLog, kinematics: Kinematics) -> PushResponse:
    model = log.model
    load = log.load
    sizes = _step_sizes(load.steps) if log.error is None else []
    ops = log.ops
    reference = REFERENCE_WEIGHTS * model.force_scale
    loads = np.zeros_like(load.pattern)
    diagram = [(0.0, 0.0)]
    elastic = 0.0
    try:
        for pattern, size in enumerate(sizes, LATERAL_PATTERN):
            modes = kinematics.modes(kinematics.element_stiffness(ops, model.readout))
            gammas = modes.participation[:, load.axis]
            # The mode must move the roof along the push, since the roof controls it.
            mode = int((gammas**2 * (gammas * modes.shapes[:, -1, load.axis] > 0)).argmax())
            elastic = elastic or abs(float(modes.eigenvalues[mode]))
            factors = mixture(companions(modes.eigenvalues, modes.participation, load.axis, mode, elastic), gammas)
            gamma = float(factors @ gammas)
            moving = np.tensordot(factors, modes.shapes, axes=1)
            shape = load.sign * kinematics.masses * moving / gamma  # for a unit base shear
            replay(ops, tuple(floor_load_calls(model, reference * shape, pattern)))
            start = log.states[-1].floors
            displacement, acceleration = diagram[-1]
            added = 0.0
            for _ in log.driver.steps(size, log.roof_control(), first=size):
                added = reference * ops.getLoadFactor(pattern)
                try:
                    log.accept(loads + added * shape)
                finally:  # the step that shows the strength gone is still a point of the curve
                    if len(log.states) > len(diagram):
                        moved = float((shape * (log.states[-1].floors - start)).sum())  # Eq. 5B.9
                        diagram.append((displacement + max(moved, 1e-12), acceleration + added / gamma**2))
            loads = loads + added * shape
            ops.loadConst("-time", 0.0)
    except StalledError as error:
        log.error = error
    except (np.linalg.LinAlgError, RuntimeError):
        log.error = StalledError(Message("the tangent stiffness is singular"))
    return replace(log.response(), diagram=np.array(diagram))


def _step_sizes(steps: float) -> list[float]:
    """Half steps, as the mode is held through each; the first is short, to measure the initial stiffness."""
    return [FIRST_STEP, 0.5 - FIRST_STEP] + [0.5] * (round(2 * steps) - 1)
