"""What a steel building may hold, and where else structural steel may stand: as the braces of a concrete frame."""

from collections.abc import Iterator

from model_builders.description.building import Description
from model_builders.description.faults import Fault, Key
from model_builders.description.steel import SteelSection
from model_builders.description.storeys import NO_SECTION, BeamEntry, BraceEntry, ColumnEntry
from model_builders.description.values import Entry

CONCRETE_OPTIONS = {"flanges", "stiffness", "concrete_shear", "check_joints", "strong_foundation", "lap_factor"}
_STEEL_ONLY = {"pinned_base", "doubler", "connection", "unbraced_length"}
_SHARED = {"section", "name", "offset", "at", "rotation", "along", "start", "end", "wall_load", "secondary", "pinned"}
_SHARED |= {"level"}
_MIXED = "mixed systems are out of scope"


def steel_faults(building: Description) -> Iterator[Fault]:
    is_steel = building.system == "steel"
    for index, storey in enumerate(building.storeys):
        for group in ("columns", "beams"):
            for number, entry in enumerate(getattr(storey, group) or ()):
                yield from (_in_steel if is_steel else _elsewhere)(building, entry, ("storeys", index, group, number))
        for number, brace in enumerate(storey.braces or ()):
            yield from _brace_faults(building, brace, ("storeys", index, "braces", number))
        for group in ("walls", "infills"):
            if is_steel and getattr(storey, group):
                message = f"{group} in a steel frame make a mixed system, which is out of scope; expected braces"
                yield Fault(("storeys", index, group), message)
    if is_steel and building.materials:
        yield Fault(("materials",), "does not apply to a steel building; expected grade or fy in each section")
    for word in sorted(CONCRETE_OPTIONS.intersection(_given(building.analysis))) if is_steel else ():
        yield Fault(("analysis", word), "is for concrete, and does not apply to a steel building")
    if building.connections_verified and not is_steel and not any(storey.braces for storey in building.storeys):
        yield Fault(("connections_verified",), "is for steel members, and this building has none")


def _given(entry: Entry) -> list[str]:
    return [key for key, field in type(entry).model_fields.items() if getattr(entry, key) != field.default]


def _in_steel(building: Description, entry: ColumnEntry | BeamEntry, key: Key) -> Iterator[Fault]:
    section = building.sections.get(entry.section)
    if section and not isinstance(section, SteelSection):
        yield Fault((*key, "section"), f"{entry.section!r} is not of steel, and {_MIXED}; expected kind: steel")
    for word in _given(entry):
        if word not in _SHARED | _STEEL_ONLY:
            yield Fault((*key, word), "is for concrete, and does not apply to a steel member")
    if isinstance(entry, BeamEntry) and entry.section != NO_SECTION and not entry.connection and entry.pinned != "both":
        message = "missing; expected the kind of moment connection, such as welded or end-plate, or else pinned: both"
        yield Fault((*key, "connection"), message)


def _elsewhere(building: Description, entry: ColumnEntry | BeamEntry, key: Key) -> Iterator[Fault]:
    if isinstance(building.sections.get(entry.section), SteelSection):
        message = f"{entry.section!r} is of steel, and {_MIXED}; expected system: steel, with steel members alone"
        yield Fault((*key, "section"), message)
    else:
        yield from (Fault((*key, word), "is for steel members") for word in _given(entry) if word in _STEEL_ONLY)


def _brace_faults(building: Description, brace: BraceEntry, key: Key) -> Iterator[Fault]:
    if building.system not in ("steel", "concrete"):
        yield Fault(key, f"braces in a {building.system} building are out of scope")
    elif building.system == "concrete" and brace.pattern == "chevron":
        message = "chevron braces under a concrete beam are out of scope; expected x, diagonal-up or diagonal-down"
        yield Fault((*key, "pattern"), message)
