"""Messages as JSON, so that what was stored in English can later be shown in any language."""

import math
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from regulation.messages.message import Message, verbatim


def as_json(message: Message) -> dict[str, Any]:
    """The identifier and the arguments of a message, as plain data."""
    arguments = {name: _encoded(value) for name, value in message.arguments.items()}
    parts = {"context": message.context, "plural": message.plural, "arguments": arguments}
    return {"id": message.template} | {name: part for name, part in parts.items() if part}


def from_json(data: Mapping[str, Any]) -> Message:
    """The message that `as_json` stored. Raises `ValueError` for anything else."""
    try:
        arguments = {name: _decoded(value) for name, value in data.get("arguments", {}).items()}
        return Message.made(data["id"], arguments, data.get("context"), data.get("plural"))
    except (AttributeError, KeyError, TypeError, RecursionError) as error:
        raise ValueError(Message("a stored message is damaged: {why}", why=repr(error))) from None


def message_table(messages: Iterable[Message]) -> dict[str, dict[str, Any]]:
    """Each message as JSON, under its English text."""
    return {str(message): as_json(message) for message in messages}


def table_reader(table: Mapping[str, Mapping[str, Any]]) -> Callable[[str], Message]:
    """Gives the message of each English text of a `message_table`. A text that was edited since is kept as it is."""
    known = {str(message): message for message in map(from_json, table.values())}
    return lambda text: known.get(text) or verbatim(text)


def _encoded(value: object) -> object:
    if isinstance(value, Message):
        return as_json(value)
    if isinstance(value, tuple):
        return [_encoded(item) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        return {"number": repr(value)}
    return value


def _decoded(value: object) -> object:
    if isinstance(value, Mapping):
        return float(value["number"]) if "number" in value else from_json(value)
    return tuple(map(_decoded, value)) if isinstance(value, list) else value
