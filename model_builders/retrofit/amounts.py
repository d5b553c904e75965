"""What a retrofit takes. The figures are net: no foundations, laps of bars, formwork, finishes or waste."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from model_builders.description.building import Description
from model_builders.description.placement import place_storeys
from model_builders.frame.frame import Frame
from model_builders.retrofit.editing import GROUPS
from model_builders.structures import frame_of
from regulation import DEFAULT_CODE
from regulation.units import Array

_STEEL_DENSITY = 7850.0  # kg/m³


@dataclass(frozen=True)
class Quantities:
    """What a retrofit takes. Plaster is concrete, each layer of FRP counts, and a member counts in each storey."""

    concrete_m3: float = 0.0
    steel_kg: float = 0.0
    frp_m2: float = 0.0
    members: int = 0  # strengthened, added or removed
    demolished_m2: float = 0.0  # of floor


def quantities(before: Description, after: Description, code: str = DEFAULT_CODE) -> Quantities:
    """What it takes to make one building of the other. Work that `before` has already is not counted again."""
    old, new = frame_of(before, code), frame_of(after, code)
    done = {what for what, _ in _works(old)}
    fresh = (used for what, used in _works(new) if what not in done)
    concrete, steel, frp = map(float, sum(fresh, np.zeros(3)))
    was, now = _entries(before), _entries(after)
    touched = sum(was.get(place) != now.get(place) for place in was | now)
    demolished = math.fsum(floor.slab.area for floor in old.floors[len(new.floors) :])
    return Quantities(concrete, steel * _STEEL_DENSITY, frp, touched, demolished)


def _works(frame: Frame) -> Iterator[tuple[object, Array]]:
    """For each piece of work, what and where it is, and its m³ of concrete, m³ of steel and m² of FRP."""
    for member in frame.members:
        # The first piece of a column takes what is counted by the storey.
        storeys = [frame.floors[storey].height for storey in member.storeys if member.piece == 0]
        for work in member.sections[1].works:
            length = sum(storeys) if work.whole_storey and not member.is_beam else member.length
            what = member.storey, work.place or member.ends, replace(work, place=None)
            yield what, length * np.array(work.per_metre) + len(storeys) * np.array(work.per_storey)
    for brace in frame.braces:
        if brace.new:
            steel = brace.length * brace.sections[1].outline.area
            yield (brace.storey, brace.start, brace.end, brace.sections[1].name), np.array([0.0, steel, 0.0])
    for infill in frame.infills:
        if infill.work:
            yield (infill.storey, infill.ends, infill.work), np.array(infill.work.per_storey)


def _entries(building: Description) -> dict[object, dict[str, Any]]:
    """What stands at each place, whichever way the file spells that place, and whatever load is on it."""
    spelling = {"at", "along", "start", "end", "wall_load"}
    return {
        (plan.name, group, placed.start, placed.end): placed.entry.model_dump(exclude=spelling)
        for plan in place_storeys(building)
        for group in GROUPS[:5]
        for placed in getattr(plan, group)
    }
