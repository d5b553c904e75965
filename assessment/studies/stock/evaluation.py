"""One case of a study, from its building to its rows. It runs OpenSees in this process, so call it only in a worker."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from assessment.findings.cases import Case
from assessment.findings.stored import installed_versions
from assessment.methods.catalogue import METHODS
from assessment.methods.ground_motions import GroundMotions, Records
from assessment.methods.margin import find_margin
from assessment.methods.method import Job
from assessment.methods.regularity import measure_regularity
from assessment.methods.structure import no_progress, prepare
from assessment.procedure import assess
from assessment.result import Result
from assessment.studies.inline import inline_workers
from assessment.studies.stock.subjects import Cell, Subject, digest
from assessment.systems.choice import system_of
from model_builders.building import spectrum_of
from model_builders.description.faults import InputError
from model_builders.description.placement import place_storeys
from model_builders.frame.frame import Frame
from model_builders.opensees.library import OpenSeesUnavailableError
from model_builders.opensees.stalling import StalledError
from model_builders.opensees.workers import Workers
from model_builders.retrofit.plain_infills import without_plain_infills
from model_builders.structures import frame_of, targets_of
from regulation.historic import DesignBasis, DesignForces, StoreyLoads, design_base_shears
from regulation.historic.by_year import design_year
from regulation.messages import Message, joined
from regulation.units import GRAVITY

Row = dict[str, Cell]

_MARGINS = ("margin", "margin_if_brittle_strengthened")
LEADING = ("building", "code", "method", "hazard", "direction")
COLUMNS = (
    *LEADING,
    *("storeys", "height_m", "weight_kN", "period_s", "mass_ratio", "gamma_phi_roof"),
    *("yield_roof_m", "yield_shear_kN", "yield_acceleration_g", "peak_shear_kN", "strength_ratio"),
    *("sae_g", "sde_m", "Ry", "CR", "target_roof_m", "reached", "design_shear_kN", "overstrength"),
    *("performance", "building_performance", "target", "meets_target", *_MARGINS),
    *("indicative", "analysed_by", "why", "error"),
)
_SHOWN_FAULTS = 3


@dataclass(frozen=True)
class StudyCase:
    """One building under one code and method."""

    subject: Subject
    code: str
    method: str
    model: str
    every_level: bool  # the margin of each performance level, and not only of the target
    records: Records | None
    motions_digest: str  # empty without `records`
    versions: Mapping[str, str]
    time_limit: float  # s

    @property
    def key(self) -> str:
        """The hash of all that decides the case's results, the versions of the programs included."""
        options = self.code, self.method, self.model, self.every_level
        return digest(self.subject.fingerprint, options, self.motions_digest, self.versions)


@dataclass(frozen=True)
class Failed:
    """Why a case has no result."""

    reason: Message


def evaluate(case: StudyCase) -> list[Row] | Failed:
    """Assess a case, and give a row for each earthquake level and direction, or the reason why there are none."""
    if (here := installed_versions()) != case.versions:
        found, wanted = str(here), str(dict(case.versions))
        return Failed(Message("the worker has the versions {found}; expected {wanted}", found=found, wanted=wanted))
    try:
        return _rows(case)
    except InputError as error:
        shown = [fault.sentence for fault in error.faults[:_SHOWN_FAULTS]]
        if more := len(error.faults) - len(shown):
            shown.append(Message("and {count} more faults", count=more))
        return Failed(joined(shown, " | "))
    except StalledError as error:
        return Failed(Message("the analysis stopped: {why}", why=error))
    except OpenSeesUnavailableError:
        raise
    except Exception as error:  # one building must not end a night's work
        return Failed(Message("the assessment failed with {kind}: {why}", kind=type(error).__name__, why=error))


def _rows(case: StudyCase) -> list[Row]:
    building = case.subject.build(case.code)
    workers = inline_workers()
    # The defaults are left to `assess`, so that a system with a method of its own, such as masonry, gets it.
    method = None if case.method == "pushover" else case.method
    model = None if case.model == "hinge" else case.model
    every_level = case.every_level and system_of(building).has_level_margins
    result = assess(
        building, code=case.code, method=method, model=model, records=case.records, margin=not every_level, jobs=workers
    )
    heights = [plan.height for plan in place_storeys(building) if not plan.basement]
    whole: Row = {"storeys": len(heights), "height_m": sum(heights), "building_performance": result.performance}
    whole |= {name: getattr(result, name) for name in ("weight_kN", "meets_target", "indicative")}
    margins = _level_margins(case, result, workers) if every_level and result.modes else {}
    rows = []
    for level in result.levels:
        shared: Row = {"hazard": level.hazard, "target": level.target, "why": level.governing.why}
        shared |= {name: found.factor for name in _MARGINS if (found := getattr(level, name))}
        shared |= margins.get(level.hazard, {}) | {"analysed_by": f"{result.method}, {result.model}"}
        rows += [whole | shared | _direction(result, level.hazard, one) for one in level.cases]
    return rows


def _level_margins(case: StudyCase, result: Result, workers: Workers) -> dict[str, Row]:
    """By earthquake level, the margin of each performance level: the lesser of those with and without plain infills."""
    frames = [result.frame]
    if result.levels[0].plain_infills:
        frames.append(frame_of(without_plain_infills(result.building), case.code))
    versions = [_margins_of(case, frame, workers) for frame in frames]
    found: dict[str, Row] = {}
    for level in result.levels:
        if all(level.hazard in one for one in versions):
            least = {name: min(one[level.hazard][name] for one in versions) for name in versions[0][level.hazard]}
            own = least[f"margin_{level.target}"]
            found[level.hazard] = {**least, "margin": own if (own >= 1) == level.meets_target else None}
    return found


def _margins_of(case: StudyCase, frame: Frame, workers: Workers) -> dict[str, dict[str, float]]:
    """The margins of one frame, by earthquake level and column. Nonlinear methods take them from a pushover."""
    targets = targets_of(frame)
    structure = prepare(frame, case.model, workers)
    motions = None if case.records is None else GroundMotions.of(case.records)
    job = Job(structure, targets, measure_regularity(structure), workers, no_progress, motions)
    scalable = METHODS["pushover" if case.method in ("history", "multimode") else case.method](job).scalable
    if scalable is None:
        return {}
    found = {}
    for target in targets:
        found[target.hazard] = {
            f"margin_{level}": find_margin(frame, replace(target, performance=level), scalable).factor
            for level in frame.edition.performance_levels
        }
    return found


def _direction(result: Result, hazard: str, case: Case) -> Row:
    """The cells of one earthquake direction. A method with no capacity curve leaves the curve's cells out."""
    row: Row = {name: getattr(case, name) for name in COLUMNS if name in Case.model_fields}
    axis = "XY".index(case.direction[-1])
    modes = [((mode.mass_ratio_x, mode.mass_ratio_y)[axis], mode.period_s) for mode in result.modes]
    mass_ratio, period = max(modes, default=(0.0, 0.0))
    period = case.period_s or period
    if not period:
        return row
    row |= {"period_s": period, "mass_ratio": case.mass_ratio or mass_ratio or None}
    row["sae_g"] = spectrum_of(result.building, code=result.code, hazard=hazard).acceleration(period)
    if case.yield_acceleration_g and case.effective_mass_t and case.gamma_phi_roof:
        acceleration = case.yield_acceleration_g * GRAVITY
        row["yield_shear_kN"] = acceleration * case.effective_mass_t
        row["yield_roof_m"] = acceleration * (period / (2 * math.pi)) ** 2 * case.gamma_phi_roof
    if len(case.roof_m) > 1:
        # Up to the demand, as how much further a push went is chance.
        roofs = np.minimum(case.roof_m, case.target_roof_m or math.inf)
        peak = float(np.interp(roofs, case.roof_m, case.base_shear_kN).max())
        design = _design_shear(result.frame, axis, period)
        row |= {"peak_shear_kN": peak, "strength_ratio": peak / result.weight_kN}
        row |= {"design_shear_kN": design, "overstrength": peak / design if design else design}
    return row


def _design_shear(frame: Frame, axis: int, period: float) -> float | None:
    """The base shear in kN that the assessing code asks of a new frame of high ductility (R = 8) with this period."""
    if (year := design_year(frame.edition)) is None:
        return None
    storeys = [StoreyLoads(floor.height, *floor.load_moments[0].tolist()) for floor in frame.free_floors]
    low, high = frame.storey_extents[0]
    width = max(abs(high[axis] - low[axis]), 1.0)
    use = frame.building.use
    basis = DesignBasis(storeys, width, frame.site, use, ductility="high", period=period, cracked_period=period)
    forces = design_base_shears(basis)[year]
    return forces.base_shear if isinstance(forces, DesignForces) else None
