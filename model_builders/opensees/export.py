"""A model and its push as a stand-alone OpenSeesPy script: the very calls that a worker replays."""

import textwrap

from model_builders.opensees.analyses import GRAVITY_STEPS, SETTLING_STEPS, floor_load_calls
from model_builders.opensees.model import COMMENT, LATERAL_PATTERN, Call, Model
from model_builders.opensees.pushing import FIRST_STEP, REFERENCE_WEIGHTS, SPENT_STRENGTH, Push
from model_builders.opensees.solver import (
    SMALLEST_STEP,
    STATIC,
    algorithm_calls,
    solver_calls,
)

_OPENING = '''\
"""A pushover written by mevcut. It needs only OpenSeesPy, and prints the curve as JSON.

Units: kN, m, s, t. Z is up. Members are force-based elements between rigid joint offsets.
"""
# {title}

import ctypes
import importlib.util
import json
import sys
from pathlib import Path

spec = importlib.util.find_spec("openseespylinux")
if spec:  # the 3.7 wheel ships BLAS where its own loader does not look
    for pattern in ("libquadmath*", "libgfortran*", "libblas*"):
        for library in (Path(spec.origin).parent / "lib").glob(pattern):
            ctypes.CDLL(str(library), mode=ctypes.RTLD_GLOBAL)
import openseespy.opensees as ops

'''  # no message

_STEPPING = '''

# (convergence test, algorithm). They are tried in turn; the last only on steps that have been cut short.
ALGORITHMS = [
{algorithms}
]


def advance(total, integrator, first=1.0):
    """Go `total` steps, halving those that do not converge. Yields after each one that does."""
    done, size, easy, in_use = 0.0, first, 0, None
    while done < total - 1e-9:
        size = min(size, total - done)
        if size != in_use:
            ops.integrator(*integrator(in_use := size))
        for test, algorithm in ALGORITHMS if size <= {short} else ALGORITHMS[:{always}]:
            ops.test(*test)
            ops.algorithm(*algorithm)
            if ops.analyze(1) == 0:
                break
        else:
            if size <= {smallest}:
                return
            size, easy = size / 2, 0
            continue
        done, easy = done + size, easy + 1
        yield done / total
        if done == first < 1:
            size = 1.0 - size
        elif easy >= 2 or size > 0.5:
            size, easy = min(1.0, 2 * size), 0


{solver}
ops.integrator("LoadControl", 1.0)
ops.analysis("Static")
if max(advance({gravity_steps}, lambda size: ("LoadControl", size / {gravity_steps})), default=0) < 1 - 1e-9:
    sys.exit("gravity did not converge")
{settling}ops.loadConst("-time", 0.0)

# The lateral pattern, for a base shear of REFERENCE. Displacement control stalls with a small reference load.
REFERENCE, ROOF, FREEDOM, STEP = {reference!r}, {roof_node}, {freedom}, {step!r}
{lateral}

start, done = ops.nodeDisp(ROOF, FREEDOM), 0.0
roof, shear = [0.0], [0.0]
for done in advance({steps!r}, lambda size: ("DisplacementControl", ROOF, FREEDOM, size * STEP), first={first}):
    roof.append(abs(ops.nodeDisp(ROOF, FREEDOM) - start))
    shear.append(max(0.0, REFERENCE * ops.getLoadFactor({pattern})))
    if shear[-1] <= {spent} * max(shear):
        break
print(json.dumps({{"roof_m": roof, "base_shear_kN": shear, "reached": done > 1 - 1e-9}}))
'''  # no message


def push_script(model: Model, load: Push, title: str) -> str:
    """The text of a Python script that builds this model and pushes it. It is always in English."""
    reference = REFERENCE_WEIGHTS * model.force_scale
    algorithms = (
        f"    ({_arguments(test[1:], True)}, {_arguments(algorithm[1:], True)}),"
        for test, algorithm in (algorithm_calls(model, one) for one in STATIC.always + STATIC.on_short_steps)
    )
    stepping = _STEPPING.format(
        algorithms="\n".join(algorithms),
        short=STATIC.short,
        always=len(STATIC.always),
        smallest=SMALLEST_STEP,
        solver=_lines(solver_calls(model, portable=True) + algorithm_calls(model)),
        gravity_steps=GRAVITY_STEPS[1],
        settling=f'ops.integrator("LoadControl", 0.0)\nops.analyze({SETTLING_STEPS})\n' if model.is_explicit else "",
        reference=reference,
        roof_node=model.readout.floor_nodes[-1],
        freedom=load.axis + 1,
        step=load.sign * load.roof / load.steps,
        lateral=_lines(tuple(floor_load_calls(model, reference * load.pattern))),
        steps=load.steps,
        first=FIRST_STEP,
        pattern=LATERAL_PATTERN,
        spent=SPENT_STRENGTH,
    )
    return _OPENING.format(title=_one_line(title)) + _lines(model.calls + model.gravity_calls) + stepping


def _one_line(text: str) -> str:
    """A user's name must not break out of its comment."""
    return "".join(letter if letter.isprintable() else " " for letter in text)


def _arguments(values: Call, as_tuple: bool = False) -> str:
    words = [f'"{value}"' if isinstance(value, str) else repr(value) for value in values]
    if as_tuple and len(words) == 1:
        return f"({words[0]},)"
    return f"({', '.join(words)})"


def _lines(calls: tuple[Call, ...]) -> str:
    return "\n".join(map(_line, calls))


def _line(call: Call) -> str:
    if call[0] == COMMENT:
        return f"\n# {_one_line(str(call[1]))}"
    text = f"ops.{call[0]}{_arguments(call[1:])}"
    return textwrap.fill(text, 120, subsequent_indent="    ", break_on_hyphens=False)
