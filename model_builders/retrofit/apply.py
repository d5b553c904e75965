"""Applying a measure to a building."""

from collections.abc import Sequence
from typing import TypeVar, cast

from model_builders.description.building import Description
from model_builders.description.faults import Fault, InputError, refusal
from model_builders.frame.unbuildable import every_unbuildable, first_of_each
from model_builders.resolvers import resolver_of
from model_builders.retrofit.additions import add_braces, add_frame, add_wall
from model_builders.retrofit.measures import (
    Measure,
    MemberName,
    NewFrame,
    NewWall,
    RemoveLoads,
    RemoveStoreys,
    SteelBraces,
)
from model_builders.retrofit.members import strengthen
from model_builders.retrofit.removals import remove_loads, remove_storeys
from model_builders.structures import frame_of
from regulation import DEFAULT_CODE, RegulationError

AnyBuilding = TypeVar("AnyBuilding", bound=Description)


def apply_measure(
    building: AnyBuilding, measure: Measure, members: Sequence[MemberName] = (), code: str = DEFAULT_CODE
) -> AnyBuilding:
    """The building with a measure carried out. Raises `InputError`, with the clause, for what the code does not allow.

    `members` are (storey, member) for a measure that `acts_on` a kind of member; the others have their own places.
    The faults' keys are the measure's own, and they have no place: the caller knows where it was written.
    """
    frame = frame_of(building, code)
    resolver_of(building).check_measure(measure.measure)
    try:
        _ = frame.edition.retrofit
    except RegulationError as error:
        raise refusal("measure", error.message) from None
    match measure:
        case SteelBraces():
            changed = add_braces(frame, measure)
        case NewWall():
            changed = add_wall(frame, measure)
        case NewFrame():
            changed = add_frame(frame, measure)
        case RemoveStoreys():
            changed = remove_storeys(building, measure)
        case RemoveLoads():
            changed = remove_loads(building, measure)
        case _:
            changed = strengthen(frame, measure, members)
    if changed == building:
        return building
    changed = changed.model_copy(update={"retrofitted": True})
    try:
        after = frame_of(changed, code)
    except InputError as error:
        raise InputError(Fault((), fault.message) for fault in error.faults) from None
    # What the building held before is left to the assessment, so that a later measure can mend it.
    before = set(every_unbuildable(frame))
    if added := first_of_each(tuple(fault for fault in every_unbuildable(after) if fault not in before)):
        raise InputError(Fault((), fault.message) for fault in added)
    return cast("AnyBuilding", changed)  # each step above copies the building that it is given
