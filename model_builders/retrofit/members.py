"""Measures on members that exist: each puts a key on the entries of those members."""

import math
from collections.abc import Sequence
from typing import Any

from model_builders.description import strengthening as added
from model_builders.description.building import Description
from model_builders.description.faults import Fault, InputError, suggestion
from model_builders.description.grid import Crossings
from model_builders.description.placement import place_storeys
from model_builders.description.plans import Placed, Spot, StoreyPlan, alone
from model_builders.description.sections import ColumnSection
from model_builders.description.storeys import CASINGS, ColumnEntry
from model_builders.description.values import Entry
from model_builders.frame.frame import Frame
from model_builders.retrofit.choosing import is_placed_as
from model_builders.retrofit.editing import entries_of, with_entries
from model_builders.retrofit.measures import FrpWrap, MemberMeasure, MemberName
from model_builders.sections.columns import column_section
from model_builders.sections.strengthened import structural_column
from model_builders.sections.wraps import Wrapped, check_layers
from regulation import RegulationError
from regulation.messages import Message

# The key that a measure sets, what that key holds, and the keys of the earlier work that it takes the place of.
_KEYS: dict[str, tuple[str, type[Entry], tuple[str, ...]]] = {
    "concrete-jacket": ("jacket", added.Jacket, CASINGS),
    "enlargement": ("enlargement", added.Enlargement, CASINGS),
    "steel-jacket": ("steel_jacket", added.SteelJacket, CASINGS),
    "frp-wrap": ("wrap", added.ColumnWrap, CASINGS),
    "stirrups": ("stirrups", added.Stirrups, ()),
    "beam-frp": ("wrap", added.BeamWrap, ()),
    "infill-plaster": ("plaster", added.Plaster, ("diagonals",)),
    "infill-frp": ("diagonals", added.Diagonals, ("plaster",)),
}
_CARRIED_DOWN = ("enlargement", "plaster", "diagonals")


def strengthen(frame: Frame, measure: MemberMeasure, members: Sequence[MemberName]) -> Description:
    """The frame's building with a measure on these (storey, member) names. Raises `InputError`."""
    building = frame.building
    group = f"{measure.acts_on}s"
    key, holder, replaced = _KEYS[measure.measure]
    values = {name: getattr(measure, name) for name in holder.model_fields}

    def strengthened(placed: Placed[Any]) -> Entry:
        chosen = {"layers": _layers(frame, placed.entry, measure)} if isinstance(measure, FrpWrap) else {}
        return alone(placed, crossings).model_copy(update=dict.fromkeys(replaced) | {key: holder(**values | chosen)})

    plans = place_storeys(building)
    crossings = Crossings(building.grid)
    chosen = _find(frame, plans, str(measure.acts_on), members, in_walls=key == "enlargement")
    below = {(lower, place) for storey, place in chosen for lower in range(storey)} if key in _CARRIED_DOWN else set()
    changed = {}
    for storey, plan in enumerate(plans):
        treated = [
            placed
            for placed in getattr(plan, group)
            if (here := (storey, placed.place)) in chosen or (here in below and not _is_treated(placed.entry, key))
        ]
        fresh = map(strengthened, treated)
        superseded = {alone(placed, crossings) for placed in treated}
        changed[storey] = [*(one for one in entries_of(building, storey, group) if one not in superseded), *fresh]
    return with_entries(building, group, changed)


def _layers(frame: Frame, entry: ColumnEntry, measure: FrpWrap) -> int:
    if measure.layers:
        return measure.layers
    edition = frame.edition
    given = frame.building.sections[entry.section]
    assert isinstance(given, ColumnSection)
    foot = column_section(entry.section, given, frame.makeup(entry), at_foot=True)
    wrap = Wrapped(structural_column(foot, entry, edition), given, measure, edition)
    try:
        layers = max(map(wrap.layers_needed, measure.purposes))
        check_layers(wrap, added.MAX_LAYERS)
    except RegulationError as error:
        raise InputError([Fault((), error.message)]) from None
    return layers


def _is_treated(entry: Any, key: str) -> bool:
    return bool(entry.enlargement if key == "enlargement" else entry.plaster or entry.diagonals)


def _find(
    frame: Frame, plans: Sequence[StoreyPlan], kind: str, members: Sequence[MemberName], in_walls: bool
) -> set[tuple[int, Spot]]:
    """What a wall has taken in is passed over, unless `in_walls`, so that one choice serves with walls or without."""
    crossings = Crossings(frame.building.grid)
    storeys = {plan.name: index for index, plan in enumerate(plans)}
    known: dict[str, dict[str, set[tuple[int, Spot]]]] = {plan.name: {} for plan in plans}
    for index, plan in enumerate(plans):
        for placed in getattr(plan, f"{kind}s"):
            name = placed.entry.name or "-".join(map(crossings.name, dict.fromkeys((placed.start, placed.end))))
            if placed.place[2] == math.inf:
                known[plan.name][name] = {(index, placed.place)} if in_walls else set()
    standing = frame.infills if kind == "infill" else [one for one in frame.members if is_placed_as(one, kind)]
    for one in standing:
        spots = {(storeys[storey], placed.place) for storey, placed in one.placements}
        # The file's name for any piece of a member, in any storey that it passes, means the whole member.
        for storey, placed in one.placements:
            name = "-".join(map(crossings.name, dict.fromkeys((placed.start, placed.end))))
            if not placed.entry.name and placed.place[2] == math.inf:
                known[storey][name] = known[storey].get(name, set()) | spots
    for one in standing:
        known[frame.floors[one.storey].name][one.name] = {(storeys[at], placed.place) for at, placed in one.placements}
    found = set()
    faults = []
    for storey, name in members:
        if storey not in storeys:
            faults.append(
                Fault(
                    (),
                    Message("{name!r} is no storey; {suggestion}", name=storey, suggestion=suggestion(storey, storeys)),
                )
            )
        elif name not in (names := known[storey]):
            faults.append(
                Fault(
                    (),
                    Message(
                        "{name!r} is no {kind:word} of storey {storey}; {suggestion}",
                        name=name,
                        kind=kind,
                        storey=storey,
                        suggestion=suggestion(name, names),
                    ),
                )
            )
        else:
            found |= names[name]
    if faults:
        raise InputError(faults)
    return found
