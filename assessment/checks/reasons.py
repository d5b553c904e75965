"""Why a building is at its level, in an engineer's words."""

from collections.abc import Sequence

import numpy as np

from assessment.checks.checks import Checks
from assessment.checks.finding import Finding, labels_among, storey_names
from assessment.findings.cases import Case, StoreyCheck
from assessment.findings.levels import Governing
from model_builders.frame.frame import Frame
from model_builders.frame.unbuildable import unbuildable
from regulation.messages import Message, joined
from regulation.storey_rules import Group
from regulation.terms import COLLAPSE, UNDETERMINED
from regulation.units import Flags


def governing(
    frame: Frame,
    performance: str,
    findings: Sequence[Finding],
    cases: Sequence[Case],
    missed: str | None = None,
    strengthened: bool = False,
) -> Governing:
    """Why the level is not `missed`, by default the next better one."""
    levels = frame.edition.performance_levels
    pairs = [(finding, case) for finding, case in zip(findings, cases, strict=True) if case.performance == performance]
    if performance == UNDETERMINED:
        return _why_undetermined(frame, pairs[0][0])
    if performance == levels[0]:
        clause = next(check.clause for check in cases[0].checks if check.level == performance)
        why = Message("Every storey meets the rules of {level:level} in every direction.", level=performance)
        return Governing(clause=clause, why=why)
    lowest = levels[-1] if performance == COLLAPSE else levels[levels.index(performance) - 1]
    every = [(finding, check) for finding, case in pairs for check in case.checks if not check.satisfied]
    failures = [one for one in every if one[1].level == missed] or [one for one in every if one[1].level == lowest]
    if not failures:
        return next(finding.collapsed for finding, _ in pairs if finding.collapsed)
    finding, check = max(failures, key=lambda failure: _gravity_of(failure[1]))
    brittle = _brittle_among(frame, finding.checks, check) & (not strengthened)
    return Governing(
        clause=check.clause,
        why=_explanation(finding, check, brittle),
        storey=check.storey,
        direction=finding.case.direction,
        members=check.members,
        brittle=bool(brittle.any()),
    )


def broken_rule(check: StoreyCheck, direction: str, allowed: Message) -> Message:
    """The sentence for a rule that a storey misses. `allowed` says what the rule permits."""
    return Message(
        "Storey {storey}, earthquake {way}: {share:.0%} {measure} ({members:some}); "
        "for {level:level} {allowed} ({clause:clause}).",
        storey=check.storey,
        way=direction,
        share=check.value,
        measure=check.measure,
        members=check.members,
        level=check.level,
        allowed=allowed,
        clause=check.clause,
    )


def no_level(direction: str, why: Message) -> Message:
    """The sentence for a direction that stays undetermined."""
    return Message("In {way} no level can be given: {why}.", way=direction, why=why)


def _why_undetermined(frame: Frame, finding: Finding) -> Governing:
    edition, direction = frame.edition, finding.case.direction
    if faults := unbuildable(frame):
        return Governing(clause=faults[0].clause, why=faults[0].consequence)
    if finding.unchecked and not finding.incomplete:
        return finding.unchecked
    if yielding := labels_among(frame, finding.checks, finding.checks.yields_under_gravity):
        clause = edition.retrofit.clauses["gravity"]
        why = Message(
            "A retrofitted building may not yield under gravity ({clause:clause}), and these do: {members:some}.",
            clause=clause,
            members=yielding,
        )
        return Governing(clause=clause, why=why, members=yielding)
    why = no_level(direction, finding.incomplete or Message("no member was checked"))
    return Governing(clause=edition.clauses.demand, why=why, direction=direction)


def _gravity_of(check: StoreyCheck) -> tuple[bool, bool, float]:
    """First the columns and walls, which bring a storey down; then what may never happen; then the widest miss."""
    return check.group is Group.VERTICALS, check.limit == 0, round(check.value - check.limit, 3)


def _brittle_among(frame: Frame, checks: Checks, rule: StoreyCheck) -> Flags:
    """The brittle checks of the members that a rule names. A column that passes its storey is checked higher up."""
    assert rule.group
    storey = storey_names(frame).index(rule.storey)
    passes = np.array([storey in part.storeys[:-1] for part in frame.parts])[checks.part]
    named: Flags = ((checks.storey == storey) | passes) & np.isin(checks.name, rule.members) & checks.of(rule.group)
    return named & checks.brittle


def _explanation(finding: Finding, rule: StoreyCheck, brittle: Flags) -> Message:
    checks = finding.checks
    allowed = Message("the limit is {limit:.0%}", limit=rule.limit) if rule.limit else Message("none may be")
    sentences = [broken_rule(rule, finding.case.direction, allowed)]
    for failure in np.unique(checks.failure[brittle]):
        members = dict.fromkeys(checks.name[brittle & (checks.failure == failure)])
        sentences.append(Message("Brittle in {failure:word}: {members:some}.", failure=failure, members=members))
    if finding.incomplete:
        sentences.append(Message("This is so before the demand is reached: {why}.", why=finding.incomplete))
    return joined(sentences)
