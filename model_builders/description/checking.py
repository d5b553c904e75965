"""From the plain data of a building file to a checked description, or to all of its faults at once."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from typing import Any

from model_builders.description.building import Description
from model_builders.description.consistency import building_faults
from model_builders.description.faults import MAX_FAULTS, Fault, InputError, Source, shown
from model_builders.description.grid import Crossings
from model_builders.description.references import with_names_matched
from model_builders.description.salvage import Salvage, skeleton
from model_builders.description.spelling import respelt
from model_builders.description.systems import system_named_in
from model_builders.description.validation import Slip, attempt
from regulation.messages import Message

Further = Callable[[Description], list[Fault]]

_GEOMETRY = (("grid",), ("sections",), ("storeys",))
_HAZARD = (("use",), ("site",))


def building_from_data(data: object, source: Source | None = None, further: Further | None = None) -> Description:
    """The building that plain data describes. Raises `InputError` with every fault, in the order of the file.

    `further` finds the faults that take geometry or a code to see; it may return them or raise `InputError`. Where
    there are other faults it gets a patched copy, and its findings are kept by their first key: those under `grid`,
    `sections` and `storeys` if the members could be placed, and the rest if `use` and `site` are sound.
    """
    data, source = respelt(Description, data, source or Source())
    data = with_names_matched(data)
    building, slips = attempt(Description, data, source)
    if _lacks_materials(data):
        message = Message("missing; expected concrete and steel, or a system with no concrete, such as masonry")
        slips.append(Slip(Fault(("materials",), message)))
        building = None
    faults = [slip.fault for slip in slips]
    salvage = Salvage(data if 0 < len(slips) <= MAX_FAULTS else None, slips)
    building = building or salvage.building
    if building is None:
        raise source.refuse(faults)
    if building is data:  # the caller's own building keeps its source
        building = building.model_copy()
    building._source = source

    faults += filter(salvage.holds, building_faults(building))
    faults += _points_or_crossings(data, building)
    if further and (faults or source.faults):
        faults += _further_despite([*source.faults, *faults], further, building, salvage)
    elif further:
        faults += _findings(further, building)
    if faults or source.faults:
        raise source.refuse(faults)
    return building


def _lacks_materials(data: object) -> bool:
    if not isinstance(data, Mapping) or data.get("materials") is not None:
        return False
    system = system_named_in(data)
    return system is not None and system.has_concrete


def _points_or_crossings(data: object, building: Description) -> Iterator[Fault]:
    """With numbers for names both ways, `at: [11, 12]` is a point or two crossings. Only the raw data shows this."""
    if not any(name.isdecimal() for name in building.grid.x):
        return
    crossings = Crossings(building.grid)
    for index, storey in _mappings(data, "storeys"):
        for group in ("columns", "loads"):
            for number, entry in _mappings(storey, group):
                at = entry.get("at")
                if isinstance(at, list) and len(at) == 2 and all(type(n) is int and shown(n) in crossings for n in at):
                    names = ", ".join(f"'{name}'" for name in at)
                    message = Message(
                        "could be a point or two crossings; expected [{point}] for the point, or else [{names}]",
                        point=str(at),
                        names=names,
                    )
                    yield Fault(("storeys", index, group, number, "at"), message)


def _mappings(data: object, word: str) -> list[tuple[int, Mapping[str, Any]]]:
    items = data.get(word) if isinstance(data, Mapping) else None
    if not isinstance(items, list | tuple):
        return []
    return [(index, item) for index, item in enumerate(items) if isinstance(item, Mapping)]


def _findings(further: Further, building: Description) -> list[Fault]:
    try:
        return further(building)
    except InputError as error:
        return list(error.faults)


def _further_despite(faults: list[Fault], further: Further, building: Description, salvage: Salvage) -> list[Fault]:
    keys = {fault.key for fault in faults} | salvage.bad
    placed = not any(map(salvage.moves_members, keys))
    hazard_known = not any(key[:1] in _HAZARD for key in keys)

    def is_true(fault: Fault) -> bool:
        if fault.key[:1] in ((), ("storeys",)):
            return placed
        return (placed if fault.key[:1] in _GEOMETRY else hazard_known) and salvage.holds(fault)

    # The hook is written for sound buildings. If it fails on this one, the faults at hand are the answer.
    with suppress(Exception):
        return list(filter(is_true, _findings(further, building if placed else skeleton(building))))
    return []
