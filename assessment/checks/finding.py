"""What a method found in one direction, and the level that follows from it."""

from dataclasses import dataclass

from assessment.checks.checks import Checks
from assessment.checks.infills import with_infill_drifts
from assessment.checks.performance import Judgement, judge
from assessment.checks.table import members_among
from assessment.findings.cases import Case
from assessment.findings.levels import Governing
from model_builders.frame.frame import Frame
from model_builders.frame.unbuildable import unbuildable
from regulation.messages import Message
from regulation.terms import COLLAPSE, UNDETERMINED, Zone
from regulation.units import Flags


@dataclass(frozen=True, eq=False)
class Finding:
    """What a method found in one direction. The verdict fills in the case's `performance` and `checks`."""

    case: Case
    checks: Checks  # at the demand, or else at the last sound step; empty if there was none
    incomplete: Message | None = None  # why the checks fall short of the demand
    collapsed: Governing | None = None  # why the building collapses, whatever its members' zones
    unchecked: Governing | None = None  # what could not be checked, so that no pass can be given
    stalled: bool = False  # the solver gave out in a push that the checks rest on


def performance_of(frame: Frame, finding: Finding, strengthened: bool = False, reading: Zone | None = None) -> str:
    """The level of one direction. `reading` is the zone of the both-ends rule, and by default that of the file."""
    return _performance(frame, finding, _judgement(frame, finding, strengthened, reading))


def judge_case(frame: Frame, finding: Finding, strengthened: bool = False) -> Case:
    """The finding's case, with its level and the storeys' rules."""
    judgement = _judgement(frame, finding, strengthened, None)
    rules = judgement.checks if judgement else ()
    return finding.case.model_copy(update={"performance": _performance(frame, finding, judgement), "checks": rules})


def labels_among(frame: Frame, checks: Checks, which: Flags) -> tuple[Message, ...]:
    """The members and joints of some checks, each once, as "storey: member"."""
    return tuple(member.label for member in members_among(storey_names(frame), checks, which))


def storey_names(frame: Frame) -> list[str]:
    """The names of a frame's storeys, from the lowest up."""
    return [floor.name for floor in frame.floors]


def _judgement(frame: Frame, finding: Finding, strengthened: bool, reading: Zone | None) -> Judgement | None:
    checks = with_infill_drifts(frame, finding.checks, finding.case.drift_ratios)
    return judge(frame, checks, strengthened, reading) if checks else None


def _performance(frame: Frame, finding: Finding, judgement: Judgement | None) -> str:
    """An analysis that fell short can show a collapse, but never a pass."""
    if finding.collapsed or (judgement and judgement.performance == COLLAPSE):
        return COLLAPSE
    is_barred = finding.checks.yields_under_gravity.any() or unbuildable(frame)
    if judgement is None or finding.incomplete or finding.unchecked or is_barred:
        return UNDETERMINED
    return judgement.performance
