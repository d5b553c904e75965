"""The structural systems, and what the file of each may hold. Nothing else in this package asks which one it has."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

from model_builders.description import masonry_scope as masonry
from model_builders.description import precast_scope as precast
from model_builders.description import steel_scope as steel
from model_builders.description.building import Description
from model_builders.description.faults import Fault

Rule = Callable[[Description], Iterable[Fault]]


@dataclass(frozen=True)
class System:
    """What sets the file of one structural system apart. Each of its `rules` finds what is out of its scope."""

    rules: tuple[Rule, ...]
    has_concrete: bool = True  # and so needs `materials`; the sections of the others name their own
    needs_slabs: bool = True  # where it does not, a floor may be sheeting with no thickness
    wall_kind: str = "wall"  # of the sections that its walls take
    only_kind: str | None = None  # of section, where all its members have the same

    def scope_faults(self, building: Description) -> list[Fault]:
        """Everything in a building that this system does not take."""
        return [fault for rule in self.rules for fault in rule(building)]


SYSTEMS = {
    "concrete": System(
        (
            precast.no_roof,
            precast.no_precast_beams,
            steel.no_steel_members,
            steel.no_chevrons,
            masonry.no_masonry,
            masonry.no_diaphragms,
        )
    ),
    "masonry": System(
        (
            precast.diaphragm_for_roof,
            precast.no_precast_beams,
            steel.no_steel_members,
            steel.no_braces,
            masonry.masonry_alone,
        ),
        has_concrete=False,
        wall_kind="masonry",
    ),
    "precast": System(
        (precast.pinned_hall, steel.no_steel_members, steel.no_braces, masonry.no_masonry, masonry.no_diaphragms),
        needs_slabs=False,
    ),
    "steel": System(
        (precast.diaphragm_for_roof, precast.no_precast_beams, steel.steel_alone, masonry.no_masonry),
        has_concrete=False,
        needs_slabs=False,
        only_kind="steel",
    ),
}


def system_of(building: Description) -> System:
    """The structural system of a building."""
    return SYSTEMS[building.system]


def system_named_in(data: Mapping[str, object]) -> System | None:
    """The system that a building's unchecked data names or takes by default; None if the name is wrong."""
    return SYSTEMS.get(str(data.get("system", Description.model_fields["system"].default)))
