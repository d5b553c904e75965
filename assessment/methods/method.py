"""What a method is given, and what it gives back."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from assessment.checks.demands import Direction
from assessment.checks.joints import Joints
from assessment.checks.verdict import Finding
from assessment.findings.record_set import RecordSet
from assessment.methods.regularity import storey_drifts
from assessment.methods.structure import Progress, Structure
from assessment.result import ModeRecord
from model_builders.frame.frame import Frame
from model_builders.frame.second_order import drift_operator
from model_builders.opensees.workers import Workers
from regulation.terms import Condition, Regularity, Target
from regulation.units import Array

if TYPE_CHECKING:
    from assessment.methods.ground_motions import GroundMotions


@dataclass(frozen=True, eq=False)
class Job:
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
    findings: dict[str, list[Finding]]  # by earthquake level
    conditions: list[Condition]
    notes: list[str] = field(default_factory=list)
    record_sets: dict[tuple[str, str], RecordSet] = field(default_factory=dict)  # by level, and what they are for
    scalable: Scalable | None = None
    modes: tuple[ModeRecord, ...] = ()  # where they are not those of the job's structure


Method = Callable[[Job], Outcome]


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


def infill_conditions(frame: Frame, findings: list[Finding]) -> list[Condition]:
    """The struts keep their strength at any drift, which a real panel does not."""
    if not any(infill.strut for infill in frame.infills):
        return []
    worst, limit, where = 0.0, 1.0, ""
    for infill in frame.infills:
        along = np.abs(np.subtract(infill.diagonals[0].end, infill.diagonals[0].start)[:2])
        for case in (finding.case for finding in findings if finding.case.drift_ratios and not finding.stalled):
            if infill.strut and not infill.work and infill.storey >= frame.basements:
                share = along["XY".index(case.direction[-1])] / np.hypot(*along)
                drift = float(share * case.drift_ratios[infill.storey - frame.basements])
                if drift / infill.strut.drift_limit >= worst / limit:
                    worst, limit, where = drift, infill.strut.drift_limit, frame.floors[infill.storey].name
    message = f"Infills drift by up to {worst:.2%}, in storey {where} (limit {limit:.2%})"
    advice = "; their struts overstate what is left of them, and a storey that loses its infills first is not analysed."
    satisfied = worst <= limit
    clause = frame.edition.clauses.infill_drift
    return [Condition(clause, satisfied, message + ("." if satisfied else advice))] if where else []
