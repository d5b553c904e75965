"""Results that version 0.1 stored, which hold sentences and labels where there is now data too.

This is the only place where words are read for their meaning. It follows that version, and does not change.
"""

from functools import lru_cache
from typing import TypeVar

from assessment.findings.assessment import Assessment
from assessment.findings.cases import Case
from assessment.findings.levels import Level
from assessment.findings.members import JOINT_KINDS, MemberRef
from assessment.findings.released_sentences import matched
from regulation.messages import Message
from regulation.storey_rules import Group

Stored = TypeVar("Stored", bound=Assessment)

# By the words in a rule's measure. Any other rule counts columns and walls.
_GROUPS = {
    "of the beams": Group.BEAMS,  # no message
    "of the joints": Group.JOINTS,  # no message
    "of the connections": Group.JOINTS,  # no message
    "of the braces": Group.BRACES,  # no message
    "infills": Group.INFILLS,
    "piers": Group.PIERS,
}


@lru_cache(maxsize=1024)
def released_message(sentence: str) -> Message:
    """The message of a sentence that was stored without one. One that version 0.1 did not have stays as it is."""
    return matched(sentence, ("text", "measure", "reinforcement"))


def brought_up_to_date(result: Stored) -> Stored:
    """A result of version 0.1, with the data that it gave only in words."""
    storeys = sorted((storey.name for storey in result.building.storeys), key=len, reverse=True)
    return result.model_copy(update={"levels": tuple(_level(level, storeys) for level in result.levels)})


def _level(level: Level, storeys: list[str]) -> Level:
    to_strengthen = level.to_strengthen or tuple(_member(label, storeys) for label in level.brittle_members)
    return level.model_copy(update={"to_strengthen": to_strengthen, "cases": tuple(map(_case, level.cases))})


def _case(case: Case) -> Case:
    checks = tuple(one.model_copy(update={"group": one.group or _group(one.measure)}) for one in case.checks)
    # A run is named after a user's record, and so is no sentence, whatever it reads like.
    runs = tuple(one.model_copy(update={"record": matched(str(one.record), ("run",))}) for one in case.runs)
    return case.model_copy(update={"checks": checks, "runs": runs})


def _group(measure: str) -> Group:
    return next((group for words, group in _GROUPS.items() if words in measure), Group.VERTICALS)


def _member(label: str, storeys: list[str]) -> MemberRef:
    """The member of "storey: member" or "storey: joint member". Such a label does not tell a beam from a column."""
    storey = next((name for name in storeys if label.startswith(f"{name}: ")), "")
    name = label.removeprefix(f"{storey}: ")
    for kind in JOINT_KINDS:
        if name.startswith(f"{kind} "):
            return MemberRef(storey=storey, member=name.removeprefix(f"{kind} "), kind=kind)
    return MemberRef(storey=storey, member=name, kind="member")
