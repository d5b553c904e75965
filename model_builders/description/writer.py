"""From a building, or any other entry, back to the plain data and the YAML of its file."""

import io
from collections.abc import Mapping
from typing import Any, Literal, get_args, get_origin

from pydantic import BaseModel
from ruamel.yaml import YAML
from ruamel.yaml.comments import CommentedMap, CommentedSeq

from model_builders.description.building import Building
from model_builders.description.unknown_bars import UNKNOWN, standing_in

UNITS = "Plan and heights in m. Sections and bars in mm. Strengths in MPa. Loads in kN, kN/m, kN/m²."

_LEADING = ("format", "kind", "at", "along", "from", "to", "over", "outline")
_ONE_LINE = 100


def building_yaml(building: BaseModel) -> str:
    """An ordinary building file, which loads as an equal building."""
    return yaml_text(plain_data(building), UNITS)


def plain_data(value: Any) -> Any:
    """Mappings, lists and scalars under the file's own keys. Defaults are left out, unless they tell the kind."""
    if isinstance(value, BaseModel):
        data = {
            field.alias or name: plain_data(getattr(value, name))
            for name, field in type(value).model_fields.items()
            if not field.exclude
            and (
                field.is_required()
                or (get_origin(field.annotation) is Literal and len(get_args(field.annotation)) == 1)
                or getattr(value, name) != field.get_default(call_default_factory=True)
            )
        }
        if isinstance(value, Building) and not (value.year and value.materials):
            # With nothing to find a minimum from, what was unknown in an unused section is unknown still.
            for name, section in value.sections.items():
                data["sections"][name] |= dict.fromkeys(standing_in(section), UNKNOWN)
        return {word: data[word] for word in (*_LEADING, *data) if word in data}
    if isinstance(value, Mapping):
        return {str(word): plain_data(item) for word, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain_data(item) for item in value]
    if isinstance(value, float):
        return int(value) if value.is_integer() and abs(value) < 1e15 else float(value)
    return value


def yaml_text(data: Mapping[str, Any], *comments: str) -> str:
    """Whatever fits on a line is written on one."""
    yaml = YAML(pure=True)
    yaml.width = 100_000
    yaml.indent(mapping=2, sequence=4, offset=2)
    blocks = []
    for word, value in data.items():
        stream = io.StringIO()
        yaml.dump(CommentedMap({word: _styled(value, block=True)}), stream)
        blocks.append("\n" * (stream.getvalue().count("\n") > 1) + stream.getvalue())
    printable = ("".join(letter if letter.isprintable() else " " for letter in line) for line in comments)
    return "".join(f"# {line}".rstrip() + "\n" for line in printable) + "".join(blocks)


def _styled(value: Any, block: bool = False) -> Any:
    node: CommentedMap | CommentedSeq
    if isinstance(value, Mapping):
        node, items = CommentedMap({word: _styled(item) for word, item in value.items()}), list(value.values())
    elif isinstance(value, list):
        node, items = CommentedSeq([_styled(item) for item in value]), value
    else:
        return value
    simple = isinstance(value, list) and not any(isinstance(item, Mapping) for item in items)
    is_entry = isinstance(value, Mapping) and any(word in value for word in _LEADING[2:])
    if not items or simple or is_entry or (not block and len(str(value)) <= _ONE_LINE):
        node.fa.set_flow_style()
    return node
