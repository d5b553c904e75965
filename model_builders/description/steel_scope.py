"""What a steel building may hold, and where else structural steel may stand: as the braces of a concrete frame."""

from collections.abc import Iterator
from typing import Any

from model_builders.description.building import Description
from model_builders.description.faults import Fault, Key
from model_builders.description.steel import SteelSection
from model_builders.description.storeys import NO_SECTION, BeamEntry, ColumnEntry
from model_builders.description.values import Entry
from regulation.messages import Message

CONCRETE_OPTIONS = {"flanges", "stiffness", "concrete_shear", "check_joints", "strong_foundation", "lap_factor"}
_STEEL_ONLY = {"pinned_base", "doubler", "connection", "unbraced_length"}
_SHARED = {"section", "name", "offset", "at", "rotation", "along", "start", "end", "wall_load", "secondary", "pinned"}
_SHARED |= {"level"}


def steel_alone(building: Description) -> Iterator[Fault]:
    """Refuses every member, material and option that is not of structural steel."""
    for key, entry in _entries(building, "columns", "beams"):
        yield from _steel_member_faults(building, entry, key)
    for index, storey in enumerate(building.storeys):
        if storey.walls:
            message = Message("walls in a steel frame make a mixed system, which is out of scope; expected braces")
            yield Fault(("storeys", index, "walls"), message)
        if storey.infills:
            message = Message("infills in a steel frame make a mixed system, which is out of scope; expected braces")
            yield Fault(("storeys", index, "infills"), message)
    if building.materials:
        yield Fault(("materials",), Message("does not apply to a steel building; expected grade or fy in each section"))
    for word in sorted(CONCRETE_OPTIONS.intersection(_given(building.analysis))):
        yield Fault(("analysis", word), Message("is for concrete, and does not apply to a steel building"))


def no_steel_members(building: Description) -> Iterator[Fault]:
    """Refuses steel columns and beams, and the keys that only steel members have."""
    for key, entry in _entries(building, "columns", "beams"):
        if isinstance(building.sections.get(entry.section), SteelSection):
            message = Message(
                "{section!r} is of steel, and mixed systems are out of scope; expected system: steel, with steel "
                "members alone",
                section=entry.section,
            )
            yield Fault((*key, "section"), message)
        else:
            yield from (
                Fault((*key, word), Message("is for steel members")) for word in _given(entry) if word in _STEEL_ONLY
            )
    if building.connections_verified and not any(storey.braces for storey in building.storeys):
        yield Fault(("connections_verified",), Message("is for steel members, and this building has none"))


def no_braces(building: Description) -> Iterator[Fault]:
    """Refuses all braces."""
    for key, _brace in _entries(building, "braces"):
        yield Fault(key, Message("braces in a {system} building are out of scope", system=building.system))


def no_chevrons(building: Description) -> Iterator[Fault]:
    """Refuses the braces that would meet under the middle of a concrete beam."""
    for key, brace in _entries(building, "braces"):
        if brace.pattern == "chevron":
            message = Message(
                "chevron braces under a concrete beam are out of scope; expected x, diagonal-up or diagonal-down"
            )
            yield Fault((*key, "pattern"), message)


def _entries(building: Description, *groups: str) -> Iterator[tuple[Key, Any]]:
    for index, storey in enumerate(building.storeys):
        for group in groups:
            for number, entry in enumerate(getattr(storey, group) or ()):
                yield ("storeys", index, group, number), entry


def _given(entry: Entry) -> list[str]:
    return [key for key, field in type(entry).model_fields.items() if getattr(entry, key) != field.default]


def _steel_member_faults(building: Description, entry: ColumnEntry | BeamEntry, key: Key) -> Iterator[Fault]:
    section = building.sections.get(entry.section)
    if section and not isinstance(section, SteelSection):
        yield Fault(
            (*key, "section"),
            Message(
                "{section!r} is not of steel, and mixed systems are out of scope; expected kind: steel",
                section=entry.section,
            ),
        )
    for word in _given(entry):
        if word not in _SHARED | _STEEL_ONLY:
            yield Fault((*key, word), Message("is for concrete, and does not apply to a steel member"))
    if isinstance(entry, BeamEntry) and entry.section != NO_SECTION and not entry.connection and entry.pinned != "both":
        message = Message(
            "missing; expected the kind of moment connection, such as welded or end-plate, or else pinned: both"
        )
        yield Fault((*key, "connection"), message)
