"""What a precast building may hold, and what only a precast building may."""

from collections.abc import Iterator

from model_builders.description.building import Description
from model_builders.description.faults import Fault
from model_builders.description.precast import PrecastBeamSection
from model_builders.description.sections import BeamSection
from model_builders.description.storeys import RETROFIT_KEYS

_OUT_OF_SCOPE = {
    "walls": "precast buildings with walls or panels are out of scope; expected cantilever columns alone",
    "infills": "infills in a precast hall are out of scope; expected their weight as wall_load, and clear_height "
    "on the columns that they hold",
}


def precast_faults(building: Description) -> Iterator[Fault]:
    if building.system != "precast":
        yield from _strays(building)
        return
    if building.roof is None:
        yield Fault(("roof",), "missing; expected rigid if the roof is a diaphragm (8.6), or else flexible")
    if len(building.storeys) > 1:
        yield Fault(("storeys", 1), "multi-storey precast buildings are out of scope; expected one storey")
    for name, section in building.sections.items():
        if isinstance(section, BeamSection):
            message = "precast frames with moment connections (8.4) are out of scope; expected precast-beam"
            yield Fault(("sections", name, "kind"), message)
    storey = building.storeys[0]
    for group, message in _OUT_OF_SCOPE.items():
        if getattr(storey, group):
            yield Fault(("storeys", 0, group), message)
    for number, beam in enumerate(storey.beams or ()):
        for key in (key for key in ("coupling", *RETROFIT_KEYS) if key != "new" and getattr(beam, key, None)):
            yield Fault(("storeys", 0, "beams", number, key), "does not apply to a precast beam, which is pinned")
        if beam.level:
            message = "beams at part height in a precast hall are out of scope; expected their weight under loads"
            yield Fault(("storeys", 0, "beams", number, "level"), message)
        if beam.pinned in ("start", "end"):
            message = "precast frames with moment connections (8.4) are out of scope; expected both"
            yield Fault(("storeys", 0, "beams", number, "pinned"), message)


def _strays(building: Description) -> Iterator[Fault]:
    only = f"belongs to system: precast, and this building is {building.system}; mixed systems are out of scope"
    if building.roof and building.system in ("steel", "masonry"):
        message = f"belongs to system: precast; expected diaphragm: {building.roof} in the top storey"
        yield Fault(("roof",), message)
    elif building.roof:
        yield Fault(("roof",), only)
    for name, section in building.sections.items():
        if isinstance(section, PrecastBeamSection):
            yield Fault(("sections", name, "kind"), f"precast-beam {only}")
