"""What a masonry building may hold, and what only a masonry building may."""

from collections.abc import Iterator

from model_builders.description.building import Description
from model_builders.description.faults import Fault
from model_builders.description.masonry import MASONRY_OPTIONS, MasonrySection
from model_builders.description.values import Entry
from regulation.messages import Message, joined

_STOREY_KEYS = {"name", "like", "height", "basement", "diaphragm", "walls", "openings", "slabs", "loads"}
_STOREY_KEYS |= {"keeps", "changes", "stairs", "roofs"}
_WALL_KEYS = {"along", "start", "end", "section", "name"}
_OPTIONS = {"self_weight", "vertical_earthquake", *MASONRY_OPTIONS}


def masonry_alone(building: Description) -> Iterator[Fault]:
    """Refuses every section, member and option that is not of masonry."""
    for name, section in building.sections.items():
        if not isinstance(section, MasonrySection):
            yield Fault(
                ("sections", name, "kind"),
                Message("mixed systems are out of scope; expected masonry, got {kind}", kind=section.kind),
            )
    if building.materials:
        yield Fault(("materials",), Message("does not apply to masonry; expected the material in each section"))
    for key in sorted(_changed(building) & {"realisation", "retrofitted"}):
        yield Fault((key,), Message("does not apply to masonry"))
    for key in sorted(_changed(building.analysis) - _OPTIONS):
        yield Fault(("analysis", key), Message("does not apply to masonry"))
    for index, storey in enumerate(building.storeys):
        for group in sorted(_changed(storey) - _STOREY_KEYS):
            if getattr(storey, group):
                yield Fault(
                    ("storeys", index, group), Message("mixed systems are out of scope; expected masonry walls alone")
                )
        for number, wall in enumerate(storey.walls or ()):
            for key in sorted(_changed(wall) - _WALL_KEYS):
                yield Fault(("storeys", index, "walls", number, key), Message("does not apply to a masonry wall"))


def _changed(entry: Entry) -> set[str]:
    fields = type(entry).model_fields.items()
    return {name for name, field in fields if getattr(entry, name) != field.get_default(call_default_factory=True)}


def no_masonry(building: Description) -> Iterator[Fault]:
    """Refuses the sections, options and openings that only a masonry building has."""
    for name, section in building.sections.items():
        if isinstance(section, MasonrySection):
            yield Fault(("sections", name, "kind"), joined([section.kind, _only_for_masonry(building)]))
    for key in sorted(_changed(building.analysis) & MASONRY_OPTIONS):
        yield Fault(("analysis", key), _only_for_masonry(building))
    for index, storey in enumerate(building.storeys):
        if storey.openings:
            yield Fault(("storeys", index, "openings"), _only_for_masonry(building))


def _only_for_masonry(building: Description) -> Message:
    return Message(
        "belongs to system: masonry, and this building is {system}; mixed systems are out of scope",
        system=building.system,
    )


def no_diaphragms(building: Description) -> Iterator[Fault]:
    """Refuses a storey's `diaphragm`, in a system that has no choice of one."""
    for index, storey in enumerate(building.storeys):
        if storey.diaphragm:
            message = Message(
                "belongs to system: masonry or steel, and this building is {system}", system=building.system
            )
            yield Fault(("storeys", index, "diaphragm"), message)
