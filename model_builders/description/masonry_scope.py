"""What a masonry building may hold, and what only a masonry building may."""

from collections.abc import Iterator

from model_builders.description.building import Description
from model_builders.description.faults import Fault
from model_builders.description.masonry import MASONRY_OPTIONS, MasonrySection
from model_builders.description.values import Entry

_MIXED = "mixed systems are out of scope"
_STOREY_KEYS = {"name", "like", "height", "basement", "diaphragm", "walls", "openings", "slabs", "loads"}
_STOREY_KEYS |= {"keeps", "changes", "stairs", "roofs"}
_WALL_KEYS = {"along", "start", "end", "section", "name"}
_OPTIONS = {"self_weight", "vertical_earthquake", *MASONRY_OPTIONS}


def masonry_faults(building: Description) -> Iterator[Fault]:
    if building.system != "masonry":
        yield from _strays(building)
        return
    for name, section in building.sections.items():
        if not isinstance(section, MasonrySection):
            yield Fault(("sections", name, "kind"), f"{_MIXED}; expected masonry, got {section.kind}")
    if building.materials:
        yield Fault(("materials",), "does not apply to masonry; expected the material in each section")
    for key in _changed(building) & {"realisation", "retrofitted"}:
        yield Fault((key,), "does not apply to masonry")
    for key in sorted(_changed(building.analysis) - _OPTIONS):
        yield Fault(("analysis", key), "does not apply to masonry")
    for index, storey in enumerate(building.storeys):
        for group in sorted(_changed(storey) - _STOREY_KEYS):
            if getattr(storey, group):
                yield Fault(("storeys", index, group), f"{_MIXED}; expected masonry walls alone")
        for number, wall in enumerate(storey.walls or ()):
            for key in sorted(_changed(wall) - _WALL_KEYS):
                yield Fault(("storeys", index, "walls", number, key), "does not apply to a masonry wall")


def _changed(entry: Entry) -> set[str]:
    fields = type(entry).model_fields.items()
    return {name for name, field in fields if getattr(entry, name) != field.get_default(call_default_factory=True)}


def _strays(building: Description) -> Iterator[Fault]:
    only = f"belongs to system: masonry, and this building is {building.system}; {_MIXED}"
    for name, section in building.sections.items():
        if isinstance(section, MasonrySection):
            yield Fault(("sections", name, "kind"), f"masonry {only}")
    for key in sorted(_changed(building.analysis) & MASONRY_OPTIONS):
        yield Fault(("analysis", key), only)
    for index, storey in enumerate(building.storeys):
        if storey.openings:
            yield Fault(("storeys", index, "openings"), only)
        if storey.diaphragm and building.system != "steel":
            message = f"belongs to system: masonry or steel, and this building is {building.system}"
            yield Fault(("storeys", index, "diaphragm"), message)
