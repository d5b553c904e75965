"""A model as plain data: the OpenSees calls that make it, and how to read it."""

from dataclasses import dataclass, replace
from typing import Any

from model_builders.opensees.readout import Readout

Argument = str | int | float
Call = tuple[Argument, ...]  # a command's name, then its arguments
COMMENT = "#"
GRAVITY_PATTERN, LATERAL_PATTERN = 1, 2


@dataclass(frozen=True, eq=False)
class Model:
    """All that a worker needs to build a structure in OpenSees, to load it and to read it."""

    calls: tuple[Call, ...]
    gravity_calls: tuple[Call, ...]
    readout: Readout
    joints: int  # nodes 1 to this are the frame's joints
    supports: tuple[int, ...]
    weight: float  # that the gravity calls put on it
    squash_load: float  # of the lowest storey
    axes: tuple[int, ...]
    explicit_calls: tuple[Call, ...] = ()  # `calls` with the concrete of `explicit_concrete`, where it has fibres
    is_explicit: bool = False

    def explicit(self) -> "Model":
        """The model with its concrete fibres integrated explicitly; itself, if it has none that soften."""
        return replace(self, calls=self.explicit_calls, is_explicit=True) if self.explicit_calls else self

    @property
    def force_scale(self) -> float:
        """The weight in kN or, for a specimen with next to none, the least that such columns usually carry."""
        return max(self.weight, 0.03 * self.squash_load)

    @property
    def force_tolerance(self) -> float:
        """The residual force allowed in kN: a small share of what one joint carries, in any size of model."""
        return 2e-3 * self.force_scale / self.joints


def replay(ops: Any, calls: tuple[Call, ...]) -> None:
    """Make these calls to OpenSees, passing over the comments."""
    for name, *arguments in calls:
        if name != COMMENT:
            getattr(ops, str(name))(*arguments)
