"""What a method is given, and what it gives back."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from assessment.checks.verdict import Finding
from assessment.methods.regularity import storey_drifts
from assessment.methods.structure import Progress, Structure
from model_builders.frame.frame import Frame
from model_builders.opensees.workers import Workers
from regulation.terms import Condition, Regularity, Target
from regulation.units import Array


@dataclass(frozen=True, eq=False)
class Job:
    structure: Structure
    targets: tuple[Target, ...]
    regularity: Regularity
    workers: Workers
    progress: Progress


@dataclass(frozen=True, eq=False)
class Outcome:
    findings: dict[str, list[Finding]]  # by earthquake level
    conditions: list[Condition]
    notes: list[str] = field(default_factory=list)


Method = Callable[[Job], Outcome]


def drift_ratios(frame: Frame, floors: Array, axis: int) -> tuple[float, ...]:
    """The largest drift along an axis in each storey above the base, over its height."""
    drifts = np.abs(storey_drifts(frame, floors)[..., axis]).max(axis=1)
    return tuple(float(drift) / floor.height for drift, floor in zip(drifts, frame.free_floors, strict=True))


def infill_conditions(frame: Frame, findings: list[Finding]) -> list[Condition]:
    """The struts keep their strength at any drift, which a real panel does not."""
    if not any(infill.strut for infill in frame.infills):
        return []
    worst, limit, where = 0.0, 1.0, ""
    for infill in frame.infills:
        along = np.abs(np.subtract(infill.diagonals[0].end, infill.diagonals[0].start)[:2])
        for case in (finding.case for finding in findings if finding.case.drift_ratios):
            if infill.strut and infill.storey >= frame.basements:
                share = along["XY".index(case.direction[-1])] / np.hypot(*along)
                drift = float(share * case.drift_ratios[infill.storey - frame.basements])
                if drift / infill.strut.drift_limit >= worst / limit:
                    worst, limit, where = drift, infill.strut.drift_limit, frame.floors[infill.storey].name
    message = f"Infills drift by up to {worst:.2%}, in storey {where} (limit {limit:.2%})"
    advice = "; their struts overstate what is left of them, so assess the building without these infills too."
    satisfied = worst <= limit
    clause = frame.edition.clauses["infill drift"]
    return [Condition(clause, satisfied, message + ("." if satisfied else advice))] if where else []
