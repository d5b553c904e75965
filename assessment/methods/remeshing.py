"""Runs nonlinear analyses until each has had a hinge wherever its beams yield."""

from collections.abc import Callable, Sequence
from typing import Protocol, TypeVar

from assessment.methods.structure import Structure
from model_builders.frame.frame import Frame
from model_builders.opensees.beam_mesh import Sites, every_site
from model_builders.opensees.model import Model
from model_builders.opensees.pushing import Push, PushResponse, push
from model_builders.opensees.workers import Task, WorkerDiedError, Workers
from regulation.terms import LoadFactors

_GUESSES = 3  # after so many runs, every site gets a hinge


class _Watched(Protocol):
    @property
    def overstressed(self) -> tuple[int, ...]: ...


K = TypeVar("K")
R = TypeVar("R", bound=_Watched)


def run_with_enough_hinges(
    frame: Frame, hinges: dict[K, Sites], run_all: Callable[[list[K]], Sequence[R | WorkerDiedError]]
) -> dict[K, R | WorkerDiedError]:
    """`run_all` runs some of the analyses, each with its `hinges` beside the likely ones. This adds to `hinges`."""
    results: dict[K, R | WorkerDiedError] = {}
    pending = list(hinges)
    for number in range(1, _GUESSES + 2):
        results |= zip(pending, run_all(pending), strict=True)
        missing = {key: one.overstressed for key in pending if not isinstance(one := results[key], WorkerDiedError)}
        pending = [key for key, sites in missing.items() if sites]
        if not pending:
            break
        for key in pending:
            hinges[key] = hinges[key].union(missing[key]) if number < _GUESSES else every_site(frame)
    return results


def push_once(structure: Structure, gravity: LoadFactors, load: Push, workers: Workers) -> tuple[PushResponse, Model]:
    """One push, and the model that it ended with. Raises `WorkerDiedError`."""
    hinges = {"push": Sites()}

    def model() -> Model:
        return structure.nonlinear_model(gravity, load.axis, hinges["push"])

    found = run_with_enough_hinges(structure.frame, hinges, lambda _: [workers.run(Task(push, (model(), load)))])
    response = found["push"]
    assert isinstance(response, PushResponse)
    return response, model()
