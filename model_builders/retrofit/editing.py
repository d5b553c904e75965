"""Changing some storeys of a building, and leaving those that are `like` them as they were."""

from collections.abc import Mapping, Sequence
from typing import Any

from model_builders.description.building import Description
from model_builders.description.faults import refusal, suggestion
from model_builders.description.plans import place_of as place_of
from model_builders.description.spelt_out import spelt_out
from model_builders.description.values import Entry
from regulation.messages import Message

GROUPS = ("columns", "walls", "beams", "infills", "braces", "slabs", "loads", "stairs")


def inherited(building: Description, index: int, key: str) -> Any:
    """What a storey has under a key, or copies."""
    storeys = spelt_out(building).storeys
    by_name = {storey.name: storey for storey in storeys}
    storey = storeys[index]
    while getattr(storey, key) is None and storey.like is not None:
        storey = by_name[storey.like]
    return getattr(storey, key)


def entries_of(building: Description, index: int, group: str) -> tuple[Any, ...]:
    """The entries that a storey has, or copies, in a group such as `columns`."""
    return inherited(building, index, group) or ()


def with_entries(building: Description, group: str, changed: Mapping[int, Sequence[Entry]]) -> Description:
    """The building with these lists in these storeys. A storey goes on copying only where that stays right."""
    building = spelt_out(building)
    wanted = {
        storey.name: tuple(changed.get(index, entries_of(building, index, group)))
        for index, storey in enumerate(building.storeys)
    }
    storeys = (
        storey
        if getattr(storey, group) is None and wanted[storey.name] == (wanted[storey.like] if storey.like else ())
        else storey.model_copy(update={group: wanted[storey.name]})
        for storey in building.storeys
    )
    return building.model_copy(update={"storeys": tuple(storeys)})


def with_added(building: Description, group: str, added: Mapping[int, Sequence[Entry]]) -> Description:
    """The building with more entries in these storeys. They replace whatever stood at their places."""
    return with_entries(building, group, {i: (*entries_of(building, i, group), *more) for i, more in added.items()})


def storeys_named(building: Description, names: Sequence[str] | None) -> list[int]:
    """The numbers of these storeys from the lowest up; all of them for None or `all`. Raises `InputError`."""
    known = [storey.name for storey in building.storeys]
    if names is None or (tuple(names) == ("all",) and "all" not in known):
        return list(range(len(known)))
    for name in names:
        if name not in known:
            raise refusal(
                "storeys", Message("{name!r} is no storey; {suggestion}", name=name, suggestion=suggestion(name, known))
            )
    if not names:
        raise refusal("storeys", Message("expected at least one storey"))
    return sorted({known.index(name) for name in names})
