"""What a result says of the parts that its model leaves out or simplifies, and of its ground motions."""

from collections.abc import Iterator, Mapping

from assessment.findings.record_set import RecordSet
from assessment.methods.ground_motions import GroundMotions
from model_builders.frame.frame import Frame, Infill, LowWall
from regulation.messages import Message


def model_notes(frame: Frame) -> Iterator[Message]:
    """The notes on a frame's model."""

    def label(part: Infill | LowWall) -> str:
        return f"{frame.floors[part.storey].name}: {part.name}"

    clauses, left_out = frame.edition.clauses, [one for one in frame.infills if one.strut is None]
    if slender := [label(one) for one in left_out if not one.is_open]:
        yield Message(
            "These infills are too slender to form a strut, and are left out ({clause:clause}): {names}.",
            clause=clauses.infill,
            names=slender,
        )
    if opened := [label(one) for one in left_out if one.is_open]:
        yield Message("These infills are open from column to column, and form no strut: {names}.", names=opened)
    if frame.low_walls:
        yield Message(
            "These walls of part height are taken as rigid in their planes, and are not checked: {names}.",
            names=map(label, frame.low_walls),
        )
    if any(floor.plan.stairs for floor in frame.floors):
        yield Message("Stairs are loads alone: the flights add no stiffness, and are not checked.")
    steel = frame.building.materials and frame.building.materials.steel
    if steel and steel.grade is None and steel.ribbed is None:
        if frame.makeup().steel.ribbed:
            yield Message("The bars are taken as ribbed from their yield strength alone; give ribbed: true or false.")
        else:
            yield Message("The bars are taken as plain from their yield strength alone; give ribbed: true or false.")
    if any(member.new for member in frame.members) or any(infill.work for infill in frame.infills):
        yield Message(
            "The foundations of the new work, and the ties that bring the floors' forces to it, are not checked. "
            "The forces under new walls and columns are under foundations in result.json."
        )
    if frame.basements:
        yield Message(
            "The basement's walls are taken as rigid and are not checked; see that they meet {clause:clause}.",
            clause=clauses.basement,
        )


def record_notes(record_sets: Mapping[tuple[str, str], RecordSet], motions: GroundMotions | None) -> Iterator[Message]:
    """The notes on each set of ground motions, and on the files that were left out."""
    for purpose, chosen in record_sets.items():
        yield from (about_records(*purpose, note) for note in chosen.notes)
    if any(chosen.artificial for chosen in record_sets.values()):
        yield Message("The ground motions are artificial.")
    if motions:
        yield from (Message("Left out of the ground motions: {why}", why=why) for why in motions.skipped)


def about_records(hazard: str, purpose: str, sentence: Message) -> Message:
    """A sentence on the set of an earthquake level, whose `purpose` is X, Y or the whole building."""
    if purpose in ("X", "Y"):
        return Message(
            "Ground motions for {hazard:hazard} along {axis}: {what}", hazard=hazard, axis=purpose, what=sentence
        )
    return Message("Ground motions for {hazard:hazard}: {what}", hazard=hazard, what=sentence)
