"""The facts that a building's card lists in a notebook."""

from model_builders.frame.counts import members_counted
from model_builders.frame.frame import Frame
from model_builders.masonry.structure import MasonryStructure
from regulation.messages import Message, in_context, joined, term


def frame_facts(frame: Frame) -> dict[str, str]:
    """The use, size, members and materials of a frame, by their headings."""
    members = joined((members_counted(kind, count) for kind, count in frame.member_counts.items()), ", ")
    facts = _facts(frame, members)
    if materials := frame.building.materials:
        concrete = materials.concrete
        steel = materials.steel
        facts[Message("Concrete")] = (
            f"{concrete.fc:g} MPa" if concrete.fc else Message("from {count} cores", count=len(concrete.cores or ()))
        )
        facts[in_context("bars", "Steel")] = f"{steel.fy:g} MPa" if steel.fy else str(steel.grade)
    return facts


def masonry_facts(structure: MasonryStructure) -> dict[str, str]:
    """The use, size and number of piers of a masonry building, by their headings."""
    return _facts(structure, Message("{count} masonry piers", count=structure.member_counts["pier"]))


def _facts(structure: Frame | MasonryStructure, members: Message) -> dict[str, str]:
    return {
        Message("Use"): term(structure.building.use),
        Message("Knowledge"): term(structure.building.knowledge),
        Message("Storeys"): Message(
            "{count}, {height:g} m above the base", count=len(structure.floors), height=structure.height
        ),
        Message("Seismic weight"): f"{structure.weight:.0f} kN",
        Message("Members"): members,
    }
