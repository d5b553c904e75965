"""From the directions of one earthquake level to its verdict."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, replace

import numpy as np

from assessment.checks.checks import Brittleness, Checks, join
from assessment.checks.finding import Finding, judge_case, labels_among, performance_of, storey_names
from assessment.checks.infills import with_infill_drifts
from assessment.checks.locations import secondary_parts
from assessment.checks.reasons import governing
from assessment.checks.retrofit import foundation_forces
from assessment.checks.table import members_among, with_part_in_verdict
from assessment.findings.cases import Case
from assessment.findings.levels import Level, meets, worst
from model_builders.frame.frame import Frame
from regulation.messages import Message
from regulation.terms import Condition, LoadFactors, Target, Zone


@dataclass(frozen=True, eq=False)
class LevelVerdict:
    """The building under one earthquake level, with the checks that its member table shows."""

    level: Level
    checks: Checks
    notes: list[Message] = field(default_factory=list)
    conditions: list[Condition] = field(default_factory=list)


def level_verdict(frame: Frame, target: Target, gravity: LoadFactors, findings: Sequence[Finding]) -> LevelVerdict:
    """The verdict from a finding for each direction. `gravity` are the factors on the loads that they had."""
    edition = frame.edition
    cases = [judge_case(frame, finding) for finding in findings]
    performance = worst(edition, *(case.performance for case in cases))
    checks = with_part_in_verdict(frame, join([_shown_checks(frame, finding) for finding in findings]))
    brittle = members_among(storey_names(frame), checks, checks.brittle)
    level = Level(
        hazard=target.hazard,
        target=target.performance,
        performance=performance,
        performance_if_brittle_strengthened=_worst_level(frame, findings, strengthened=True)
        if brittle
        else performance,
        meets_target=meets(edition, performance, target.performance),
        governing=governing(frame, performance, findings, cases),
        brittle_members=tuple(member.label for member in brittle),
        to_strengthen=brittle,
        spectrum=edition.spectra.spectrum(frame.site, target.hazard).parameters,
        gravity_factors=asdict(gravity),
        cases=tuple(_shown_case(finding, case) for finding, case in zip(findings, cases, strict=True)),
        foundations=foundation_forces(checks),
    )
    if not checks:
        return LevelVerdict(level, checks)
    conditions = [*_squat_wall_conditions(frame, level, findings, checks), *_secondary_conditions(frame, level, checks)]
    return LevelVerdict(level, checks, _other_reading(frame, level, findings), conditions)


def _worst_level(
    frame: Frame, findings: Sequence[Finding], strengthened: bool = False, reading: Zone | None = None
) -> str:
    return worst(frame.edition, *(performance_of(frame, finding, strengthened, reading) for finding in findings))


def _shown_checks(frame: Frame, finding: Finding) -> Checks:
    """A push that stalled shows only what had failed by then, as any other check would understate its demand."""
    checks = with_infill_drifts(frame, finding.checks, finding.case.drift_ratios)
    return checks.take(checks.zone == Zone.COLLAPSE) if finding.stalled else checks


def _shown_case(finding: Finding, case: Case) -> Case:
    """A push that stalled shows its curve as far as it went, and the rules that it had broken by then."""
    if not finding.stalled:
        return case
    changes: dict[str, object] = {"checks": tuple(check for check in case.checks if not check.satisfied)}
    if not case.reached:
        changes |= dict.fromkeys(("CR", "Ry", "yield_acceleration_g", "target_roof_m")) | {"drift_ratios": ()}
    return case.model_copy(update=changes)


def _other_reading(frame: Frame, level: Level, findings: Sequence[Finding]) -> list[Message]:
    other = "advanced" if frame.building.analysis.both_ends_zone == "significant" else "significant"
    if (otherwise := _worst_level(frame, findings, reading=Zone[other.upper()])) == level.performance:
        return []
    note = Message(
        "Under {hazard:hazard}, the other reading of {clause:clause} (analysis: both_ends_zone: {other}) "
        "gives {otherwise:level} in place of {level:level}.",
        hazard=level.hazard,
        clause=frame.edition.clauses.both_ends,
        other=other,
        otherwise=otherwise,
        level=level.performance,
    )
    return [note]


def _secondary_conditions(frame: Frame, level: Level, checks: Checks) -> list[Condition]:
    failing = labels_among(frame, checks, secondary_parts(frame)[checks.part] & (checks.zone == Zone.COLLAPSE))
    if not failing:
        return []
    message = Message(
        "Under {hazard:hazard}, secondary beams fail, which the level does not count: {members:some}.",
        hazard=level.hazard,
        members=failing,
    )
    return [Condition(frame.edition.clauses.secondary_beams, False, message)]


def _squat_wall_conditions(frame: Frame, level: Level, findings: Sequence[Finding], checks: Checks) -> list[Condition]:
    """The code keeps a squat wall elastic and the model does not, so a level that rests on its yielding is in doubt."""
    squat = Brittleness.SQUAT_WALL_BENDING.value
    if not (walls := labels_among(frame, checks, checks.failure == squat)):
        return []

    def as_ductile(own: Checks) -> Checks:
        return replace(own, failure=np.where(own.failure == squat, "", own.failure))

    otherwise = _worst_level(frame, [replace(one, checks=as_ductile(one.checks)) for one in findings])
    if otherwise == level.performance:
        return []
    message = Message(
        "Under {hazard:hazard}, squat walls yield in bending and are counted as brittle: {members:some}. "
        "By their strains and shears the level would be {level:level}, but yielding caps those shears; "
        "the code keeps such walls elastic, as the linear methods do.",
        hazard=level.hazard,
        members=walls,
        level=otherwise,
    )
    return [Condition(frame.edition.clauses.squat_wall, False, message)]
