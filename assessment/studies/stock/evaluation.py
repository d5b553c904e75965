"""One case of a study, from its building to its rows. It runs OpenSees in this process, so call it only in a worker."""

import math
from collections.abc import Callable, Mapping
from concurrent.futures import Executor, Future
from dataclasses import dataclass, replace
from typing import Any, TypeVar

import numpy as np

from assessment.checks.performance import rank
from assessment.checks.verdict import level_verdict
from assessment.methods.ground_motions import GroundMotions
from assessment.methods.margin import find_margin
from assessment.methods.method import Job, Outcome, infill_conditions
from assessment.methods.regularity import measure_regularity
from assessment.methods.structure import Structure, no_progress, prepare
from assessment.procedure import METHODS
from assessment.result import Case, installed_versions
from assessment.studies.stock.subjects import Cell, Subject
from model_builders.description.faults import InputError
from model_builders.frame.frame import Frame
from model_builders.loading import frame_of, targets_of
from model_builders.opensees.library import OpenSeesUnavailableError
from model_builders.opensees.solver import StalledError
from model_builders.opensees.workers import Workers
from regulation.historic import DesignBasis, DesignForces, StoreyLoads, design_base_shears
from regulation.terms import Target
from regulation.units import GRAVITY

R = TypeVar("R")
Row = dict[str, Cell]

LEADING = ("building", "code", "method", "hazard", "direction")
COLUMNS = (
    *LEADING,
    *("storeys", "height_m", "weight_kN", "period_s", "mass_ratio", "gamma_phi_roof"),
    *("yield_roof_m", "yield_shear_kN", "yield_acceleration_g", "peak_shear_kN", "strength_ratio"),
    *("sae_g", "sde_m", "Ry", "CR", "target_roof_m", "reached", "design_shear_kN", "overstrength"),
    *("performance", "building_performance", "target", "meets_target", "margin", "indicative", "why", "error"),
)
_SHOWN_FAULTS = 3


@dataclass(frozen=True)
class StudyCase:
    """One building under one code and method. `key` is the hash of all that decides its results."""

    key: str
    subject: Subject
    code: str
    method: str
    model: str
    every_level: bool  # the margin of each performance level, and not only of the target
    motions: GroundMotions | None
    versions: Mapping[str, str]
    time_limit: float


@dataclass(frozen=True)
class Failed:
    reason: str


class _Inline(Executor):
    def submit(self, function: Callable[..., R], /, *arguments: Any, **keywords: Any) -> Future[R]:
        future = Future[R]()
        future.set_result(function(*arguments, **keywords))
        return future


def evaluate(case: StudyCase) -> list[Row] | Failed:
    """A row for each earthquake level and direction."""
    if (here := installed_versions()) != case.versions:
        return Failed(f"the worker has the versions {here}; expected {dict(case.versions)}")
    try:
        return _rows(case)
    except InputError as error:
        more = len(error.faults) - _SHOWN_FAULTS
        return Failed(" | ".join(map(str, error.faults[:_SHOWN_FAULTS])) + f" | and {more} more faults" * (more > 0))
    except StalledError as error:
        return Failed(f"the analysis stopped: {error}")
    except OpenSeesUnavailableError:
        raise
    except Exception as error:  # one building must not end a night's work
        return Failed(f"the assessment failed with {type(error).__name__}: {error}")


def _rows(case: StudyCase) -> list[Row]:
    frame, workers = frame_of(case.subject.build(case.code), case.code), Workers(executor=_Inline())
    edition, targets, use = frame.edition, targets_of(frame), frame.building.use
    structure = prepare(frame, case.model, workers)
    regularity = measure_regularity(structure)
    outcome = METHODS[case.method](Job(structure, targets, regularity, workers, no_progress, case.motions))
    conditions = (
        *outcome.conditions,
        *(condition for chosen in outcome.record_sets.values() for condition in chosen.conditions),
        *edition.model_conditions(frame.site, use, regularity),
        *infill_conditions(frame, [one for level in outcome.findings.values() for one in level]),
    )
    levels = [
        level_verdict(frame, target, structure.gravity_factors(target.hazard), outcome.findings[target.hazard]).level
        for target in targets
    ]
    whole: Row = {
        "storeys": len(frame.free_floors),
        "height_m": frame.height,
        "weight_kN": frame.weight,
        "building_performance": max((level.performance for level in levels), key=lambda name: rank(edition, name)),
        "meets_target": all(level.meets_target for level in levels),
        "indicative": not all(condition.satisfied for condition in conditions),
    }
    rows = []
    for target, level in zip(targets, levels, strict=True):
        shared: Row = {"hazard": level.hazard, "target": level.target, "why": level.governing.why}
        shared |= _margins(structure, target, outcome, case.every_level)
        rows += [whole | shared | _direction(structure, level.hazard, one) for one in level.cases]
    return rows


def _margins(structure: Structure, target: Target, outcome: Outcome, every_level: bool) -> Row:
    frame = structure.frame
    if outcome.scalable is None:
        return {}
    margins = {target.performance: find_margin(frame, target, outcome.scalable)}
    found: Row = {"margin": margins[target.performance].factor}
    for level in frame.edition.performance_levels if every_level else ():
        margin = margins.get(level) or find_margin(frame, replace(target, performance=level), outcome.scalable)
        found[f"margin_{level}"] = margin.factor
    return found


def _direction(structure: Structure, hazard: str, case: Case) -> Row:
    """A method with no capacity curve leaves its figures out."""
    modes, axis = structure.modes, "XY".index(case.direction[-1])
    mode = modes.dominant(axis)
    period = case.period_s or float(modes.periods[mode])
    row: Row = {name: getattr(case, name) for name in COLUMNS if name in Case.model_fields}
    row |= {"period_s": period, "mass_ratio": case.mass_ratio or float(modes.mass_ratios[mode, axis])}
    row["sae_g"] = structure.frame.edition.spectrum(structure.frame.site, hazard).acceleration(period)
    if case.yield_acceleration_g and case.effective_mass_t and case.gamma_phi_roof:
        acceleration = case.yield_acceleration_g * GRAVITY
        row["yield_shear_kN"] = acceleration * case.effective_mass_t
        row["yield_roof_m"] = acceleration * (period / (2 * math.pi)) ** 2 * case.gamma_phi_roof
    if len(case.roof_m) > 1:
        # Up to the demand, as how much further a push went is chance.
        roofs = np.minimum(case.roof_m, case.target_roof_m or math.inf)
        peak = float(np.interp(roofs, case.roof_m, case.base_shear_kN).max())
        design = _design_shear(structure.frame, axis, period)
        row |= {"peak_shear_kN": peak, "strength_ratio": peak / structure.frame.weight}
        row |= {"design_shear_kN": design, "overstrength": design and peak / design}
    return row


def _design_shear(frame: Frame, axis: int, period: float) -> float | None:
    """What the assessing code asks of a new frame of high ductility (R = 8) with this weight and period."""
    storeys = [StoreyLoads(floor.height, *floor.load_moments[0].tolist()) for floor in frame.free_floors]
    low, high = frame.storey_extents[0][0][axis], frame.storey_extents[0][1][axis]
    width, use = max(abs(high - low), 1.0), frame.building.use
    basis = DesignBasis(storeys, width, frame.site, use, ductility="high", period=period, cracked_period=period)
    forces = next((found for year, found in design_base_shears(basis).items() if str(year) in frame.edition.name), None)
    return forces.base_shear if isinstance(forces, DesignForces) else None
