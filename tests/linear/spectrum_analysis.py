"""OpenSees' own response-spectrum analysis, to be run in a worker."""

import numpy as np

from model_builders.opensees.library import opensees
from model_builders.opensees.model import replay
from model_builders.opensees.solver import solver_calls


def modal_peaks(model, spectrum, axis):
    """The periods, and each mode's state."""
    ops, count = opensees(), 3 * len(model.readout.floor_nodes)
    replay(ops, model.calls + solver_calls(model))
    replay(ops, (("algorithm", "Linear"), ("integrator", "LoadControl", 0.0), ("analysis", "Static")))
    periods = 2 * np.pi / np.sqrt(ops.eigen("-fullGenLapack", count))
    ops.modalProperties()
    times = [0.0, *sorted(periods.tolist()), 10.0]
    ops.timeSeries("Path", 1, "-time", *times, "-values", *(9.81 * spectrum.acceleration(time) for time in times))
    states = []
    for mode in range(1, count + 1):
        ops.responseSpectrumAnalysis(1, axis + 1, "-mode", mode)
        states.append(model.readout.read(ops, gravity=0.0))
    return periods, states
