"""From a description, or any other entry, back to the plain data of its file."""

from collections.abc import Mapping
from typing import Any, Literal, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from model_builders.description.building import Description
from model_builders.description.unknown_bars import UNKNOWN, standing_in

LEADING = ("format", "kind", "at", "along", "from", "to", "over", "outline")


def plain_data(value: Any) -> Any:
    """Mappings, lists and scalars under the file's own keys. Defaults are left out, unless they tell the kind."""
    if isinstance(value, BaseModel):
        data = {
            field.alias or name: plain_data(getattr(value, name))
            for name, field in type(value).model_fields.items()
            if _is_written(field, getattr(value, name))
        }
        if isinstance(value, Description) and not (value.year and value.materials):
            # With nothing to find a minimum from, what was unknown in an unused section is unknown still.
            for name, section in value.sections.items():
                data["sections"][name] |= dict.fromkeys(standing_in(section), UNKNOWN)
        return {word: data[word] for word in (*LEADING, *data) if word in data}
    if isinstance(value, Mapping):
        return {str(word): plain_data(item) for word, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain_data(item) for item in value]
    if isinstance(value, float):
        return int(value) if value.is_integer() and abs(value) < 1e15 else float(value)
    return value


def _is_written(field: FieldInfo, value: object) -> bool:
    if field.exclude:
        return False
    tells_the_kind = get_origin(field.annotation) is Literal and len(get_args(field.annotation)) == 1
    return field.is_required() or tells_the_kind or bool(value != field.get_default(call_default_factory=True))
