"""From the directions of one earthquake level to its verdict, and the reason in an engineer's words."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, replace

import numpy as np

from assessment.checks.performance import judge, rank
from assessment.checks.retrofit import foundation_forces, with_infill_drifts
from assessment.checks.rows import JOINT_KINDS, Rows, at_joints, join, take
from assessment.result import Case, Governing, Level, StoreyCheck
from model_builders.frame.frame import Frame
from model_builders.frame.unbuildable import unbuildable
from regulation.terms import COLLAPSE, UNDETERMINED, Condition, LoadFactors, Target, Zone
from regulation.units import Flags

_NAMED = 6


@dataclass(frozen=True, eq=False)
class Finding:
    """What a method found in one direction. The verdict fills in the case's `performance` and `checks`."""

    case: Case
    rows: Rows  # at the demand, or else at the last sound step; empty if there was none
    incomplete: str | None = None  # why the rows fall short of the demand
    collapsed: Governing | None = None  # why the building collapses, whatever its members' zones
    unchecked: Governing | None = None  # what could not be checked, so that no pass can be given
    stalled: bool = False  # the solver gave out in a push that the rows rest on


@dataclass(frozen=True, eq=False)
class LevelVerdict:
    level: Level
    rows: Rows
    notes: list[str] = field(default_factory=list)
    conditions: list[Condition] = field(default_factory=list)


def level_verdict(frame: Frame, target: Target, gravity: LoadFactors, findings: Sequence[Finding]) -> LevelVerdict:
    edition = frame.edition

    def worst(strengthened: bool = False, reading: Zone | None = None) -> str:
        found = (judge_case(frame, finding, strengthened, reading).performance for finding in findings)
        return max(found, key=lambda level: rank(edition, level))

    cases = [judge_case(frame, finding) for finding in findings]
    performance = max((case.performance for case in cases), key=lambda level: rank(edition, level))
    rows = join([_shown_rows(frame, finding) for finding in findings])
    brittle = row_labels(rows, rows["brittle"]) if rows else ()
    level = Level(
        hazard=target.hazard,
        target=target.performance,
        performance=performance,
        performance_if_brittle_strengthened=worst(strengthened=True) if brittle else performance,
        meets_target=rank(edition, performance) <= rank(edition, target.performance),
        governing=governing(frame, performance, findings, cases),
        brittle_members=brittle,
        spectrum=edition.spectra.spectrum(frame.site, target.hazard).parameters,
        gravity_factors=asdict(gravity),
        cases=tuple(_shown_case(finding, case) for finding, case in zip(findings, cases, strict=True)),
        foundations=foundation_forces(rows),
    )
    if not rows:
        return LevelVerdict(level, rows)
    notes = []
    other = "advanced" if frame.building.analysis.both_ends_zone == "significant" else "significant"
    if (otherwise := worst(reading=Zone[other.upper()])) != performance:
        notes.append(
            f"Under {target.hazard}, the other reading of {edition.clauses.both_ends} "
            f"(analysis: both_ends_zone: {other}) gives {otherwise} in place of {performance}."
        )
    secondary = np.array([frame.parts[member].secondary for member in rows["_member"]])
    conditions = _squat_wall_conditions(frame, target, findings, rows, performance)
    if failing := row_labels(rows, secondary & (rows["zone"] == "collapse")):
        message = f"Under {target.hazard}, secondary beams fail, which the level does not count: {some_names(failing)}."
        conditions.append(Condition(edition.clauses.secondary_beams, False, message))
    return LevelVerdict(level, {"hazard": np.full(len(rows["zone"]), target.hazard)} | rows, notes, conditions)


def _shown_rows(frame: Frame, finding: Finding) -> Rows:
    """Of a push that stalled, only what had failed by then: any other row would understate its demand."""
    rows = with_infill_drifts(frame, finding.rows, finding.case)
    return take(rows, rows["zone"] == "collapse") if finding.stalled and rows else rows


def _shown_case(finding: Finding, case: Case) -> Case:
    """Of a push that stalled: its curve as far as it went, and the rules that it had broken by then."""
    if not finding.stalled:
        return case
    changes: dict[str, object] = {"checks": tuple(check for check in case.checks if not check.satisfied)}
    if not case.reached:
        changes |= dict.fromkeys(("CR", "Ry", "yield_acceleration_g", "target_roof_m")) | {"drift_ratios": ()}
    return case.model_copy(update=changes)


def _squat_wall_conditions(
    frame: Frame, target: Target, findings: Sequence[Finding], rows: Rows, performance: str
) -> list[Condition]:
    """The code keeps a squat wall elastic and the model does not, so a level that rests on its yielding is in doubt."""
    if not (walls := row_labels(rows, rows.get("_only_squat", np.zeros(len(rows["zone"]))) == 1)):
        return []

    def as_ductile(own: Rows) -> Rows:
        return own and own | {"brittle": own["brittle"] & (own["_only_squat"] != 1)}

    found = (judge_case(frame, replace(one, rows=as_ductile(one.rows))).performance for one in findings)
    if (otherwise := max(found, key=lambda level: rank(frame.edition, level))) == performance:
        return []
    message = (
        f"Under {target.hazard}, squat walls yield in bending and are counted as brittle: {some_names(walls)}. "
        f"By their strains and shears the level would be {otherwise}, but yielding caps those shears; "
        "the code keeps such walls elastic, as the linear methods do."
    )
    return [Condition(frame.edition.clauses.squat_wall, False, message)]


def judge_case(frame: Frame, finding: Finding, strengthened: bool = False, reading: Zone | None = None) -> Case:
    """An analysis that fell short can show a collapse, but never a pass."""
    rows = with_infill_drifts(frame, finding.rows, finding.case)
    judgement = judge(frame, rows, strengthened, reading) if rows else None
    performance = judgement.performance if judgement else UNDETERMINED
    if finding.collapsed:
        performance = COLLAPSE
    elif (
        finding.incomplete or finding.unchecked or _yielding(finding) or unbuildable(frame)
    ) and performance != COLLAPSE:
        performance = UNDETERMINED
    return finding.case.model_copy(update={"performance": performance, "checks": judgement.checks if judgement else ()})


def governing(
    frame: Frame,
    performance: str,
    findings: Sequence[Finding],
    cases: Sequence[Case],
    missed: str | None = None,
    strengthened: bool = False,
) -> Governing:
    """Why the level is not `missed`, by default the next better one."""
    edition, levels = frame.edition, frame.edition.performance_levels
    pairs = [(finding, case) for finding, case in zip(findings, cases, strict=True) if case.performance == performance]
    if performance == UNDETERMINED:
        finding, case = pairs[0]
        if faults := unbuildable(frame):
            return Governing(clause=faults[0].clause, why=faults[0].consequence)
        if finding.unchecked and not finding.incomplete:
            return finding.unchecked
        if yielding := _yielding(finding):
            clause = edition.retrofit.clauses["gravity"]
            why = (
                f"A retrofitted building may not yield under gravity ({clause}), and these do: {some_names(yielding)}."
            )
            return Governing(clause=clause, why=why, members=yielding)
        why = f"In {case.direction} no level can be given: {finding.incomplete}."
        return Governing(clause=edition.clauses.demand, why=why, direction=case.direction)
    if performance == levels[0]:
        clause = next(check.clause for check in cases[0].checks if check.level == performance)
        return Governing(clause=clause, why=f"Every storey meets the rules of {performance} in every direction.")
    lowest = levels[-1] if performance == COLLAPSE else levels[levels.index(performance) - 1]
    every = [(finding, check) for finding, case in pairs for check in case.checks if not check.satisfied]
    failures = [one for one in every if one[1].level == missed] or [one for one in every if one[1].level == lowest]
    if not failures:
        return next(finding.collapsed for finding, _ in pairs if finding.collapsed)
    finding, check = max(failures, key=lambda failure: _gravity_of(failure[1]))
    brittle = _brittle_among(frame, finding.rows, check) & (not strengthened)
    return Governing(
        clause=check.clause,
        why=_explain(finding, check, brittle),
        storey=check.storey,
        direction=finding.case.direction,
        members=check.members,
        brittle=bool(brittle.any()),
    )


def _yielding(finding: Finding) -> tuple[str, ...]:
    """The members of a retrofitted building that yield under gravity alone."""
    rows = finding.rows
    return row_labels(rows, rows["yields_under_gravity"]) if "yields_under_gravity" in rows else ()


def _gravity_of(check: StoreyCheck) -> tuple[bool, bool, float]:
    """First the columns and walls, which bring a storey down; then what may never happen; then the widest miss."""
    return "columns" in check.measure or "walls" in check.measure, check.limit == 0, round(check.value - check.limit, 3)


def _brittle_among(frame: Frame, rows: Rows, check: StoreyCheck) -> Flags:
    storey = [floor.name for floor in frame.floors].index(check.storey)
    passes = np.array([storey in part.storeys[:-1] for part in frame.parts])[rows["_member"]]
    named = ((rows["storey"] == check.storey) | passes) & np.isin(rows["member"], check.members) & rows["brittle"]
    brittle: Flags = (
        named
        & (at_joints(rows) == any(f"of the {kind}s" in check.measure for kind in JOINT_KINDS))
        & ("infills" not in check.measure)
    )
    return brittle


def _explain(finding: Finding, check: StoreyCheck, named: Flags) -> str:
    rows = finding.rows
    allowed = f"the limit is {check.limit:.0%}" if check.limit else "none may be"
    text = (
        f"Storey {check.storey}, earthquake {finding.case.direction}: {check.value:.0%} {check.measure} "
        f"({some_names(check.members)}); for {check.level} {allowed} ({check.clause})."
    )
    for failure in np.unique(rows["failure"][named]):
        members = dict.fromkeys(rows["member"][named & (rows["failure"] == failure)])
        text += f" Brittle in {failure}: {some_names(list(members))}."
    if finding.incomplete:
        text += f" This is so before the demand is reached: {finding.incomplete}."
    return text


def row_labels(rows: Rows, which: np.ndarray) -> tuple[str, ...]:
    """The members of some rows, each once, as "storey: member"."""
    order = np.flatnonzero(which)[np.argsort(rows["_member"][which], kind="stable")]
    prefixes = {kind: f"{kind} " for kind in JOINT_KINDS}
    names = (f"{rows['storey'][row]}: {prefixes.get(rows['kind'][row], '')}{rows['member'][row]}" for row in order)
    return tuple(dict.fromkeys(names))


def some_names(names: Sequence[str]) -> str:
    more = f" and {len(names) - _NAMED} more" if len(names) > _NAMED else ""
    return ", ".join(names[:_NAMED]) + more
