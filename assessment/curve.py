"""One capacity curve to a chosen drift, with no assessment."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from assessment.checks.demands import Direction
from assessment.findings.curve import Curve
from assessment.methods.capacity import ModalLoad
from assessment.methods.remeshing import push_once
from assessment.methods.stalls import stall_advice
from assessment.methods.structure import Structure, prepare
from assessment.systems.choice import system_of
from model_builders.description.building import Description
from model_builders.description.faults import refusal
from model_builders.opensees.builder import check_model_name
from model_builders.opensees.export import push_script
from model_builders.opensees.pushing import Push
from model_builders.opensees.workers import Workers, workers_for
from model_builders.structures import frame_of
from regulation import DEFAULT_CODE
from regulation.messages import Message, joined
from regulation.terms import LoadFactors
from regulation.units import Array

if TYPE_CHECKING:
    from matplotlib.axes import Axes

PATTERNS = ("modal", "triangular", "uniform")


class PushoverCurve(Curve):
    """A push's `roof_m` and `base_shear_kN`, from the gravity state. `stopped` says why it did not reach its drift."""

    def plot(self, ax: "Axes | None" = None, **style: Any) -> "Axes":
        """Base shear against roof displacement. `style` is that of a matplotlib line."""
        from assessment.report.figures import plot_curve

        return plot_curve(self, ax, **style)

    def _repr_html_(self) -> str:
        from assessment.report.figures import curve_html

        return curve_html(self)


def pushover(
    building: Description,
    *,
    direction: str = "+X",
    drift: float = 0.02,
    pattern: str | Sequence[float] = "modal",
    model: str = "hinge",
    code: str = DEFAULT_CODE,
    jobs: int | Workers | None = 1,
) -> PushoverCurve:
    """Push a building along `direction` (+X, -X, +Y or -Y), and give its capacity curve. Raises `InputError`.

    `drift` is the roof displacement over the height, as a ratio. `pattern` is modal, triangular, uniform, or a relative
    force for each floor from the lowest up. `model` is hinge or fiber. `jobs` caps the worker processes.
    """
    with workers_for(jobs) as workers:
        structure, gravity, load = _plan_push(building, direction, drift, pattern, model, code, workers)
        response, _ = push_once(structure, gravity, load, workers)
    frame, stopped = structure.frame, response.stopped
    if stopped and response.stalled:
        stopped = joined((stopped, stall_advice(frame, response)), "; ")
    shear, name = np.maximum(response.base_shear, 0.0), str(Direction.parse(direction))
    return PushoverCurve(name, response.roof, shear, stopped is None, stopped, frame.weight)


def export_script(
    building: Description,
    *,
    direction: str = "+X",
    drift: float = 0.02,
    pattern: str | Sequence[float] = "modal",
    model: str = "hinge",
    code: str = DEFAULT_CODE,
    jobs: int | Workers | None = 1,
) -> str:
    """The text of a stand-alone OpenSeesPy script that gives the curve of `pushover`."""
    with workers_for(jobs) as workers:
        structure, gravity, load = _plan_push(building, direction, drift, pattern, model, code, workers)
        response, built = push_once(structure, gravity, load, workers)  # to find the hinges and steps that it needs
    built, load = built.explicit() if response.is_explicit else built, replace(load, steps=response.steps)
    title = f"{building.name}: {model} model, pushed along {direction} to a drift of {drift:g}"  # no message
    return push_script(built, load, title)


def _plan_push(
    building: Description,
    direction: str,
    drift: float,
    pattern: str | Sequence[float],
    model: str,
    code: str,
    workers: Workers,
) -> tuple[Structure, LoadFactors, Push]:
    """The structure and the loads of one push, under the gravity loads of the code's standard earthquake."""
    frame, way = frame_of(building, code), Direction.parse(direction)
    check_model_name(model)
    system_of(building).check_single_push(frame, model)
    if way.axis not in frame.axes:
        raise refusal("direction", Message("a plane frame is held out of its plane; expected +X or -X"))
    if not 0 < drift <= 0.2:
        raise refusal(
            "drift",
            Message("expected a share of the height above 0 and up to 0.2, such as 0.02, got {drift:g}", drift=drift),
        )
    forces = _floor_forces(pattern, frame.masses[:, 0], np.cumsum([floor.height for floor in frame.free_floors]))
    structure = prepare(frame, model, workers)
    gravity = structure.gravity_factors(frame.edition.spectra.DEFAULT_HAZARD)
    loads = (
        _modal_loads(structure, gravity, way) if forces is None else np.outer(forces, way.sign * np.eye(3)[way.axis])
    )
    load = Push(loads, way.axis, drift * frame.height, building.analysis.steps, building.analysis.time_limit)
    return structure, gravity, load


def _modal_loads(structure: Structure, gravity: LoadFactors, way: Direction) -> Array:
    return ModalLoad.of(structure.loaded_modes(gravity) or structure.modes, way).pattern


def _floor_forces(pattern: str | Sequence[float], masses: Array, heights: Array) -> Array | None:
    """Shares of the base shear; None for the modal pattern."""
    if isinstance(pattern, str) and pattern in PATTERNS:
        forces = masses * (heights if pattern == "triangular" else 1)
        return None if pattern == "modal" else forces / forces.sum()
    expected = Message(
        "expected {known}, or {count} floor weights that are not negative, got {given}",
        known=PATTERNS,
        count=len(masses),
        given=repr(pattern),
    )
    try:
        forces = np.array(pattern.split(",") if isinstance(pattern, str) else pattern, dtype=float)
    except ValueError:
        raise refusal("pattern", expected) from None
    if forces.shape != masses.shape or not (np.isfinite(forces).all() and forces.min() >= 0 and forces.sum() > 0):
        raise refusal("pattern", expected)
    shares: Array = forces / forces.sum()
    return shares
