"""What a precast building may hold, and what only a precast building may."""

from collections.abc import Iterator

from model_builders.description.building import Description
from model_builders.description.faults import Fault
from model_builders.description.precast import PrecastBeamSection
from model_builders.description.sections import BeamSection
from model_builders.description.storeys import RETROFIT_KEYS
from regulation.messages import Message, joined

_OUT_OF_SCOPE = {
    "walls": Message("precast buildings with walls or panels are out of scope; expected cantilever columns alone"),
    "infills": Message(
        "infills in a precast hall are out of scope; expected their weight as wall_load, and clear_height on "
        "the columns that they hold"
    ),
}


def pinned_hall(building: Description) -> Iterator[Fault]:
    """Refuses whatever is not one storey of cantilever columns with pinned beams."""
    if building.roof is None:
        yield Fault(("roof",), Message("missing; expected rigid if the roof is a diaphragm (8.6), or else flexible"))
    if len(building.storeys) > 1:
        yield Fault(("storeys", 1), Message("multi-storey precast buildings are out of scope; expected one storey"))
    for name, section in building.sections.items():
        if isinstance(section, BeamSection):
            message = Message("precast frames with moment connections (8.4) are out of scope; expected precast-beam")
            yield Fault(("sections", name, "kind"), message)
    storey = building.storeys[0]
    for group, message in _OUT_OF_SCOPE.items():
        if getattr(storey, group):
            yield Fault(("storeys", 0, group), message)
    for number, beam in enumerate(storey.beams or ()):
        for key in ("coupling", *RETROFIT_KEYS):
            if key != "new" and getattr(beam, key, None):
                yield Fault(
                    ("storeys", 0, "beams", number, key), Message("does not apply to a precast beam, which is pinned")
                )
        if beam.level:
            message = Message(
                "beams at part height in a precast hall are out of scope; expected their weight under loads"
            )
            yield Fault(("storeys", 0, "beams", number, "level"), message)
        if beam.pinned in ("start", "end"):
            message = Message("precast frames with moment connections (8.4) are out of scope; expected both")
            yield Fault(("storeys", 0, "beams", number, "pinned"), message)


def no_roof(building: Description) -> Iterator[Fault]:
    """Refuses the key `roof`, in a system whose floors are all rigid."""
    if building.roof:
        yield Fault(("roof",), _only_for_precast(building))


def diaphragm_for_roof(building: Description) -> Iterator[Fault]:
    """Refuses the key `roof`, in a system that says the same by a storey's `diaphragm`."""
    if building.roof:
        message = Message(
            "belongs to system: precast; expected diaphragm: {roof} in the top storey", roof=building.roof
        )
        yield Fault(("roof",), message)


def no_precast_beams(building: Description) -> Iterator[Fault]:
    """Refuses the sections of precast beams."""
    for name, section in building.sections.items():
        if isinstance(section, PrecastBeamSection):
            yield Fault(("sections", name, "kind"), joined([section.kind, _only_for_precast(building)]))


def _only_for_precast(building: Description) -> Message:
    return Message(
        "belongs to system: precast, and this building is {system}; mixed systems are out of scope",
        system=building.system,
    )
