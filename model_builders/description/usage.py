"""Which of a file's sections its storeys use. A file may keep others, as a library, and they count for nothing."""

from collections.abc import Iterator, Mapping

from pydantic import BaseModel

from model_builders.description.building import Description
from model_builders.description.sections import AnySection


def used_sections(building: Description) -> dict[str, AnySection]:
    """The sections that some entry of a storey names, in the order of the file."""
    named = set(_section_names(building.storeys))
    return {name: section for name, section in building.sections.items() if name in named}


def _section_names(value: object) -> Iterator[str]:
    """Every value of a key `section`, at any depth."""
    if isinstance(value, BaseModel):
        if isinstance(name := vars(value).get("section"), str):
            yield name
        value = vars(value)
    if isinstance(value, Mapping | tuple | list):
        for item in value.values() if isinstance(value, Mapping) else value:
            if item and not isinstance(item, str | float):
                yield from _section_names(item)
