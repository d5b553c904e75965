"""Less mass (15.10.7, 7.10.7)."""

from model_builders.description.building import Description
from model_builders.description.faults import refusal
from model_builders.description.grid import Crossings
from model_builders.description.placement import place_storeys
from model_builders.description.spelt_out import spelt_out
from model_builders.retrofit.editing import (
    GROUPS,
    entries_of,
    inherited,
    place_of,
    storeys_named,
    with_entries,
)
from model_builders.retrofit.measures import RemoveLoads, RemoveStoreys
from regulation.messages import Message, message_of


def remove_storeys(building: Description, measure: RemoveStoreys) -> Description:
    """The building without its top storeys. The new roof keeps its loads, and gets the snow of the old one."""
    standing = sum(not storey.basement for storey in building.storeys)
    if measure.count >= standing:
        raise refusal(
            "count",
            Message(
                "expected fewer than the {storeys} above the base, got {given}", storeys=standing, given=measure.count
            ),
        )
    snow = max((slab.snow for slab in entries_of(building, -1, "slabs")), default=0.0)
    building = spelt_out(building)
    kept = list(building.storeys[: -measure.count])
    for index, storey in enumerate(kept):
        if storey.like and storey.like not in [other.name for other in kept]:
            own = {key: inherited(building, index, key) for key in ("height", *GROUPS)}
            kept[index] = storey.model_copy(update=own | {"like": None})
    # A pitched roof is built again, over the whole of the new top floor.
    if roofs := building.storeys[-1].roofs:
        heaviest = max(roofs, key=lambda roof: roof.dead_in_plan)
        kept[-1] = kept[-1].model_copy(update={"roofs": (heaviest.model_copy(update={"over": None, "outline": None}),)})
    lower = building.model_copy(update={"storeys": tuple(kept)})
    roof = [slab.model_copy(update={"snow": max(slab.snow, snow)}) for slab in entries_of(lower, -1, "slabs")]
    return with_entries(lower, "slabs", {len(kept) - 1: roof})


def remove_loads(building: Description, measure: RemoveLoads) -> Description:
    """The building with lighter slabs and walls, or without some point loads. No load goes below zero."""
    storeys = storeys_named(building, measure.storeys)
    changed = building
    if not (measure.dead or measure.wall_load or measure.at):
        raise refusal("dead", Message("nothing is removed; expected dead, wall_load or at"))
    for group, key, less in (("slabs", "dead", measure.dead), ("beams", "wall_load", measure.wall_load)):
        lists = {storey: entries_of(building, storey, group) for storey in storeys}
        if less and not any(getattr(entry, key) for entries in lists.values() for entry in entries):
            raise refusal(
                key, Message("the {group:key} of these storeys have no such load; expected one to remove", group=group)
            )
        lighter = {
            storey: [one.model_copy(update={key: round(max(0.0, getattr(one, key) - less), 9)}) for one in entries]
            for storey, entries in lists.items()
        }
        changed = with_entries(changed, group, lighter) if less else changed
    return _without_point_loads(changed, measure, storeys) if measure.at else changed


def _without_point_loads(building: Description, measure: RemoveLoads, storeys: list[int]) -> Description:
    crossings = Crossings(building.grid)
    plans = place_storeys(building)
    loaded = {load.start for storey in storeys for load in plans[storey].loads}
    points = set()
    for place in measure.at:
        try:
            found = set(crossings.points(place))
        except ValueError as error:
            raise refusal("at", message_of(error)) from None
        if not found & loaded:
            raise refusal(
                "at", Message("these storeys have no point load at {place}; expected one to remove", place=str(place))
            )
        points |= found
    left = {
        storey: [
            load.entry.model_copy(update={"at": (place_of(crossings, load.start),)})
            for load in plans[storey].loads
            if load.start not in points
        ]
        for storey in storeys
    }
    return with_entries(building, "loads", left)
