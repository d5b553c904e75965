"""A building whose storeys list their members whole, with no `keeps` and no `changes`."""

from collections.abc import Sequence

from model_builders.description.building import Description
from model_builders.description.placement import place_storeys
from model_builders.description.plans import StoreyPlan


def spelt_out(building: Description, plans: Sequence[StoreyPlan] | None = None) -> Description:
    """The same building with every storey's members listed whole. Give its `plans` if they are already placed."""
    if not any(storey.keeps or storey.changes for storey in building.storeys):
        return building
    lists = {plan.name: plan.entries for plan in plans or place_storeys(building)}
    storeys = []
    for storey in building.storeys:
        copied = lists.get(storey.like or "", {})
        own = {group: entries for group, entries in lists[storey.name].items() if entries != copied.get(group, ())}
        storeys.append(storey.model_copy(update=own | {"keeps": (), "changes": None}))
    return building.model_copy(update={"storeys": tuple(storeys)})
