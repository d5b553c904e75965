"""Writes a building file as YAML."""

import io
import os
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pydantic import BaseModel
from ruamel.yaml import YAML
from ruamel.yaml.comments import CommentedMap, CommentedSeq

from model_builders.description.faults import refusal
from model_builders.description.plain_data import LEADING, plain_data
from regulation.messages import Message, translated

UNITS = Message("Plan and heights in m. Sections and bars in mm. Strengths in MPa. Loads in kN, kN/m, kN/m².")

_ONE_LINE = 100


def building_yaml(building: BaseModel) -> str:
    """The text of an ordinary building file, which loads as an equal building."""
    return yaml_text(plain_data(building), UNITS)


def yaml_text(data: Mapping[str, Any], *comments: str) -> str:
    """Plain data as YAML, under comments in the current language. Whatever fits on a line is written on one."""
    yaml = YAML(pure=True)
    yaml.width = 100_000
    yaml.indent(mapping=2, sequence=4, offset=2)
    blocks = []
    for word, value in data.items():
        stream = io.StringIO()
        yaml.dump(CommentedMap({word: _styled(value, block=True)}), stream)
        block = stream.getvalue()
        blocks.append(f"\n{block}" if block.count("\n") > 1 else block)
    printable = (
        "".join(letter if letter.isprintable() else " " for letter in line) for line in map(translated, comments)
    )
    return "".join(f"# {line}".rstrip() + "\n" for line in printable) + "".join(blocks)


def _styled(value: Any, block: bool = False) -> Any:
    node: CommentedMap | CommentedSeq
    if isinstance(value, Mapping):
        node = CommentedMap({word: _styled(item) for word, item in value.items()})
        items = list(value.values())
    elif isinstance(value, list):
        node = CommentedSeq([_styled(item) for item in value])
        items = value
    else:
        return value
    simple = isinstance(value, list) and not any(isinstance(item, Mapping) for item in items)
    is_entry = isinstance(value, Mapping) and any(word in value for word in LEADING[2:])
    if not items or simple or is_entry or (not block and len(str(value)) <= _ONE_LINE):
        node.fa.set_flow_style()
    return node


def save_building(building: BaseModel, path: str | os.PathLike[str]) -> None:
    """Write a building as a YAML file, whole or not at all."""
    path = Path(path)
    if path.suffix.lower() not in (".yaml", ".yml"):
        raise refusal("path", Message("expected a name that ends in .yaml, got {name!r}", name=path.name))
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".mevcut-", dir=path.parent) as staging:
        staged = Path(staging, path.name)
        staged.write_bytes(building_yaml(building).encode())
        staged.replace(path)
