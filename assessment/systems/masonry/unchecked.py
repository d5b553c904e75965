"""The walls and piers that are not checked in full, each with its reason."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum

from assessment.findings.members import Unchecked
from assessment.systems.masonry.sharing import resisting_piers
from model_builders.masonry.structure import MasonryStorey, MasonryStructure
from model_builders.masonry.walls import Pier
from regulation.conditions import condition
from regulation.messages import Message
from regulation.terms import Condition


class Omission(Enum):
    """Why a wall or a pier is not checked in full. The value is the reason in words."""

    PARTITION = Message("It is thinner than one brick, so it is a partition: it weighs, and carries nothing.")
    NEEDED_PARTITION = Message("It is thinner than one brick, yet the floor or a load may rest on it.")
    NO_FLOOR = Message("It touches no floor, so it resists no earthquake.")
    NOT_COUNTED = Message("It is too short, thin or slender to resist the earthquake.")
    TOO_SLENDER = Message("It carries load, and is more slender than the code gives a strength for.")
    ALL_OPENING = Message("Its openings leave no pier.")
    NO_ANALYSIS = Message("A storey cannot stand, so no pier was checked.")


COULD_FAIL = (Omission.NEEDED_PARTITION, Omission.NO_FLOOR, Omission.TOO_SLENDER)


@dataclass(frozen=True)
class LeftOut:
    """A wall or pier with a check left out. `could_fail` if that check could take a pass from the building."""

    storey: str
    member: str
    kind: str  # pier or wall
    omission: Omission
    clause: str
    could_fail: bool

    @property
    def record(self) -> Unchecked:
        """The entry of a result's list."""
        return Unchecked(
            storey=self.storey,
            member=self.member,
            kind=self.kind,
            reason=self.omission.name.lower(),
            why=self.omission.value,
            could_fail=self.could_fail,
            clause=self.clause,
        )


def unchecked_members(structure: MasonryStructure) -> tuple[LeftOut, ...]:
    """Every pier that is not checked both in shear and for crushing, and every wall that has no pier.

    Those but the partitions are still checked for crushing, and have rows in the member table.
    A building with a storey that cannot stand has failed already, so nothing in it `could_fail`.
    """
    stands = all(storey.is_stable for storey in resisting_piers(structure))
    level_clause, found = structure.edition.masonry.clauses["level"], []
    for floor in structure.floors:
        for pier in floor.piers:
            omitted = _omission(structure, floor, pier) or (None if stands else (Omission.NO_ANALYSIS, level_clause))
            if omitted:
                found.append(LeftOut(floor.name, pier.name, "pier", *omitted, stands and omitted[0] in COULD_FAIL))
        solid = {pier.wall for pier in floor.piers}
        found += [
            LeftOut(floor.name, wall.name, "wall", Omission.ALL_OPENING, level_clause, False)
            for wall in floor.walls
            if wall not in solid
        ]
    return tuple(found)


def _omission(structure: MasonryStructure, floor: MasonryStorey, pier: Pier) -> tuple[Omission, str] | None:
    rules, left_out = structure.edition.masonry, structure.edition.masonry.why_left_out(pier.shape)
    if pier.shape.is_partition:
        is_needed = pier in floor.needed_partitions
        return Omission.NEEDED_PARTITION if is_needed else Omission.PARTITION, rules.clauses["thickness"]
    if not pier.touches_floor:
        return Omission.NO_FLOOR, rules.clauses["level"]
    if rules.is_too_slender(pier.shape):
        return Omission.TOO_SLENDER, rules.clauses["slenderness"]
    return (Omission.NOT_COUNTED, left_out) if left_out else None


def _grouped(members: tuple[LeftOut, ...]) -> Iterator[tuple[Omission, str, list[str]]]:
    groups: dict[tuple[Omission, str], list[str]] = {}
    for one in members:
        groups.setdefault((one.omission, one.clause), []).append(f"{one.storey}: {one.member}")
    return ((omission, clause, names) for (omission, clause), names in groups.items())


def unchecked_conditions(members: tuple[LeftOut, ...]) -> list[Condition]:
    """An unsatisfied condition for each kind of member that could fail the building, which names them all."""
    doubtful = _grouped(tuple(one for one in members if one.could_fail))
    return [condition(clause, False, *_doubt(omission, names)) for omission, clause, names in doubtful]


def unchecked_notes(members: tuple[LeftOut, ...]) -> list[Message]:
    """A sentence for each kind of member that is left out, and that no condition names."""
    harmless = _grouped(tuple(one for one in members if not one.could_fail))
    return [note for group in harmless if (note := _note(*group))]


def _doubt(omission: Omission, names: list[str]) -> tuple[Message, Message]:
    """What was found, and why it could fail the building."""
    if omission is Omission.NEEDED_PARTITION:
        found = Message("The floor or a load may rest on these half-brick partitions: {names}", names=names)
        return found, Message("they are no bearing walls, and the floor is not checked without them")
    if omission is Omission.NO_FLOOR:
        found = Message("These piers touch no floor: {names}", names=names)
        return found, Message("nothing holds their tops, and their shear is not checked")
    found = Message("These piers are too slender to carry load: {names}", names=names)
    return found, Message("the code gives no strength for them")


def _note(omission: Omission, clause: str, names: list[str]) -> Message | None:
    match omission:
        case Omission.PARTITION:
            return Message(
                "These walls are thinner than one brick, so they only weigh ({clause:clause}): {names}.",
                clause=clause,
                names=names,
            )
        case Omission.NOT_COUNTED:
            return Message(
                "These piers are too short, thin or slender to resist the earthquake ({clause:clause}): {names}.",
                clause=clause,
                names=names,
            )
        case Omission.NEEDED_PARTITION:
            return Message(
                "These walls are too thin to be bearing walls ({clause:clause}): {names}.", clause=clause, names=names
            )
        case Omission.NO_FLOOR:
            return Message("These piers touch no floor, so they resist no earthquake: {names}.", names=names)
        case Omission.TOO_SLENDER:
            return Message("These piers are too slender to carry load: {names}.", names=names)
        case Omission.ALL_OPENING:
            return Message("The openings of these walls leave no pier: {names}.", names=names)
    return None
