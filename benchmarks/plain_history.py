"""The yardstick for time history: the model of plain_pushover.py, stepped through a record pair by plain Newmark.

python benchmarks/plain_history.py BUILDING.yaml MOTIONS.json      (the JSON holds dt, x and y in m/s², and damping)
"""

import json
import sys
from pathlib import Path

import yaml
from plain_pushover import build, ops


def shake(floors, motions, plan_radius_squared):
    """Gravity, then every step of the record. Returns the peak roof displacements, and the share of the steps made."""
    for centre, _, weight in floors:
        mass = weight / 9.81
        ops.mass(centre, mass, mass, 0, 0, 0, mass * plan_radius_squared)
    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system("UmfPack")
    ops.test("NormDispIncr", 1e-6, 50)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0.1)
    ops.analysis("Static")
    if ops.analyze(10):
        sys.exit("gravity did not converge")
    ops.loadConst("-time", 0.0)
    for freedom, name in ((1, "x"), (2, "y")):
        ops.timeSeries("Path", 10 + freedom, "-dt", motions["dt"], "-values", *motions[name])
        ops.pattern("UniformExcitation", 10 + freedom, freedom, "-accel", 10 + freedom)
    ops.rayleigh(motions["damping"][0], 0, 0, motions["damping"][1])
    ops.integrator("Newmark", 0.5, 0.25)
    ops.analysis("Transient")
    peaks, steps = [0.0, 0.0], len(motions["x"]) - 1
    for step in range(steps):
        for algorithm in ("Newton", "KrylovNewton", "NewtonLineSearch"):
            ops.algorithm(algorithm)
            if ops.analyze(1, motions["dt"]) == 0:
                break
        else:
            return peaks, step / steps
        peaks = [max(peak, abs(ops.nodeDisp(floors[-1][0], axis + 1))) for axis, peak in enumerate(peaks)]
    return peaks, 1.0


if __name__ == "__main__":
    building = yaml.safe_load(Path(sys.argv[1]).read_text(encoding="utf-8"))
    radius_squared = sum(max(lines.values()) ** 2 for lines in building["grid"].values()) / 12
    roof, share = shake(build(building), json.loads(Path(sys.argv[2]).read_text()), radius_squared)
    print(json.dumps({"roof_m": roof, "share_of_steps": share}))
