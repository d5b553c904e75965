"""What a method is given, and what it gives back."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from assessment.checks.checks import NO_CHECKS
from assessment.checks.demands import Direction, directions
from assessment.checks.finding import Finding
from assessment.checks.joints import Joints
from assessment.findings.cases import Case, ModeRecord
from assessment.findings.record_set import RecordSet
from assessment.methods.regularity import storey_drifts
from assessment.methods.structure import Progress, Structure
from model_builders.frame.frame import Frame
from model_builders.frame.second_order import drift_operator
from model_builders.opensees.workers import Workers
from regulation.messages import Message
from regulation.terms import UNDETERMINED, Condition, Regularity, Target
from regulation.units import Array

if TYPE_CHECKING:
    from assessment.methods.ground_motions import GroundMotions


@dataclass(frozen=True, eq=False)
class Job:
    """What a method is given: the structure, the earthquake levels, and the means to analyse it."""

    structure: Structure
    targets: tuple[Target, ...]
    regularity: Regularity
    workers: Workers
    progress: Progress
    ground_motions: "GroundMotions | None" = None
    runs_directory: Path | None = None
    margin: bool = True

    def scaled(self, hazard: str, scale: float) -> "Job":
        """The job of one of its earthquake levels, with the spectrum times `scale`."""
        targets = tuple(target for target in self.targets if target.hazard == hazard)
        return replace(self, structure=replace(self.structure, scale=scale), targets=targets)

    @cached_property
    def joints(self) -> Joints:
        """The beam-column joints under the loads of the seismic mass, which no earthquake level changes."""
        return Joints(self.structure.frame, self.structure.elastic.gravity.axial)


@dataclass(frozen=True, eq=False)
class Scalable:
    """An analysis that can be judged again, cheaply, for a spectrum of another size."""

    method: str
    finding: Callable[[str, Direction, float], Finding]  # earthquake level, direction, factor on the spectrum
    extend: Callable[[str, float], None] = lambda hazard, scale: None  # to be called before a factor above one
    afresh: "Callable[[str, float], Scalable] | None" = None  # analysed again, with the vertical earthquake of a factor


@dataclass(frozen=True, eq=False)
class Outcome:
    """What a method gives back."""

    findings: dict[str, list[Finding]]  # by earthquake level
    conditions: list[Condition]
    notes: list[Message] = field(default_factory=list)
    record_sets: dict[tuple[str, str], RecordSet] = field(default_factory=dict)  # by level, and what they are for
    scalable: Scalable | None = None
    modes: tuple[ModeRecord, ...] = ()  # where they are not those of the job's structure

    @classmethod
    def of_failure(cls, frame: Frame, targets: Sequence[Target], why: Message) -> "Outcome":
        """Every direction is undetermined, as no analysis could be made."""
        findings = [nothing_found(way, why) for way in directions(frame.axes)]
        return cls({target.hazard: findings for target in targets}, [])


Method = Callable[[Job], Outcome]


def nothing_found(way: Direction, why: Message) -> Finding:
    """The finding of a direction that has no demands."""
    return Finding(Case(direction=str(way), performance=UNDETERMINED, reached=False, stopped=why), NO_CHECKS, why)


def first_shortfall(own: Message | None, across: Mapping[Direction, Message | None]) -> Message | None:
    """Why a direction falls short of its demand, or else why one at right angles does."""
    others = (Message("in {way}, {why}", way=way, why=why) for way, why in across.items() if why)
    return own or next(others, None)


def at_right_angles(frame: Frame, way: Direction) -> list[Direction]:
    """The directions of which the code adds a share to this one."""
    if not frame.edition.loads.ORTHOGONAL_SHARE:
        return []
    return [other for other in directions(frame.axes) if other.axis != way.axis]


def drift_ratios(frame: Frame, floors: Array, axis: int) -> tuple[float, ...]:
    """The largest drift along an axis in each storey above the base, over its height."""
    drifts = np.abs(storey_drifts(frame, floors)[..., axis]).max(axis=1)
    return tuple(float(drift) / floor.height for drift, floor in zip(drifts, frame.free_floors, strict=True))


def drift_operators(frame: Frame) -> Array:
    """(free storeys, outermost members, x and y, floor freedoms): gives the drift ratios."""
    return np.array(
        [
            [drift_operator(frame, storey, corner)[:2] / floor.height for corner in corners]
            for storey, (floor, corners) in enumerate(zip(frame.free_floors, frame.storey_extents, strict=True))
        ]
    )
