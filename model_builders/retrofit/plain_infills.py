"""The building that is left once its plain infills have fallen out."""

from model_builders.description.building import Description
from model_builders.description.storeys import NO_SECTION, InfillEntry
from model_builders.retrofit.editing import entries_of, with_entries


def without_plain_infills(building: Description) -> Description:
    """The building with only its strengthened infills, and with all its weight. It is the same one if it has no other.

    A plain entry gives way to one that removes, since it may have replaced a strengthened one.
    """

    def kept(entry: InfillEntry) -> InfillEntry:
        if entry.plaster or entry.diagonals or entry.section == NO_SECTION:
            return entry
        return InfillEntry.model_construct(section=NO_SECTION, along=entry.along, start=entry.start, end=entry.end)

    lists = {index: [*map(kept, entries_of(building, index, "infills"))] for index in range(len(building.storeys))}
    return with_entries(building, "infills", lists)
