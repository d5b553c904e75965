"""Results that version 0.1 stored, which hold sentences and labels where there is now data too."""

from typing import TypeVar

from assessment.findings.assessment import Assessment
from assessment.findings.members import JOINT_KINDS, MemberRef
from regulation.messages import Message, verbatim

Stored = TypeVar("Stored", bound=Assessment)


def released_message(sentence: str) -> Message:
    """The message of a sentence that was stored without one."""
    return verbatim(sentence)


def brought_up_to_date(result: Stored) -> Stored:
    """The result with `to_strengthen` filled in, where it has only the labels of those members."""
    storeys = sorted((storey.name for storey in result.building.storeys), key=len, reverse=True)
    levels = tuple(
        level.model_copy(update={"to_strengthen": tuple(_member(label, storeys) for label in level.brittle_members)})
        if not level.to_strengthen
        else level
        for level in result.levels
    )
    return result.model_copy(update={"levels": levels})


def _member(label: str, storeys: list[str]) -> MemberRef:
    """From "storey: member" or "storey: joint member". Such a label does not tell a beam from a column."""
    storey = next((name for name in storeys if label.startswith(f"{name}: ")), "")
    name = label.removeprefix(f"{storey}: ")
    kind = next((kind for kind in JOINT_KINDS if name.startswith(f"{kind} ")), None)
    return MemberRef(storey=storey, member=name.removeprefix(f"{kind} "), kind=kind or "member")
