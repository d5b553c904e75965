"""Reading a YAML file as plain data, with the line of every key.

The data is built from the parser's events, so that limits apply before anything is expanded, keys stay text as they
were typed, and nothing becomes a date, an octal number or a Python object.
"""

import math
import os
import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from typing import Any

from ruamel.yaml import YAML, events
from ruamel.yaml.error import MarkedYAMLError, YAMLError
from ruamel.yaml.reader import ReaderError

from model_builders.description.faults import Fault, InputError, Key, Source, refusal_at, shown
from model_builders.description.values import Numeral
from model_builders.readers.decoding import read_text
from model_builders.readers.yaml_syntax import BAD_DIRECTIVE, BAD_ESCAPE, explained
from regulation.messages import Message, message_of

MAX_VALUES = 500_000
MAX_DEPTH = 30

_WHOLE = re.compile(r"[-+]?[0-9]+")
_NUMBER = re.compile(r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_WORDS = {
    spelling: value
    for word, value in (("true", True), ("false", False), ("null", None), ("~", None), ("", None))
    for spelling in (word, word.title(), word.upper())
}
_TEXT_TAG = "tag:yaml.org,2002:str"
_TOO_MANY = Message(
    "too many values; expected at most {most}, counting an alias as all that it stands for", most=MAX_VALUES
)
_TOO_DEEP = Message("nested too deeply; expected at most {most} levels", most=MAX_DEPTH)


def read_yaml(path: str | os.PathLike[str], pairs: Collection[str] = ()) -> tuple[object, Source]:
    """The data, and where each key stands. Raises `InputError` for a file that cannot be read to its end.

    Faults that leave the rest readable (repeated keys, decimal commas) wait in `Source.faults`, and `validate` raises
    them with its own. Under the keys in `pairs`, a list holds two numbers, so `[0,4]` cannot mean 0.4 and is let pass.
    """
    name = os.fspath(path)
    root = _Composer(name, read_text(path)).document()
    builder = _Builder(name, pairs)
    data = builder.value(root, (), root.line)
    return data, Source(name, builder.places, tuple(builder.faults))


@dataclass(slots=True)
class _Node:
    """A scalar, a list, or a mapping whose keys and values alternate. An alias shares its anchor's node."""

    kind: type
    line: int
    text: str = ""
    plain: bool = False
    start: int = 0
    end: int = 0
    children: list["_Node"] = field(default_factory=list)
    size: int = 1
    depth: int = 0


class _Composer:
    def __init__(self, name: str, text: str) -> None:
        self.name, self.text = name, text
        self.anchors: dict[str, _Node] = {}
        self.values = 0
        self.line = 1

    def document(self) -> _Node:
        # Parsing a file of this many values would take a minute.
        if sum(map(self.text.count, (",", ": ", "- "))) > 2 * MAX_VALUES:
            raise self._refusal(_TOO_MANY)
        try:
            root = self._only_document(iter(YAML(typ="safe", pure=True).parse(self.text)))
        except InputError:
            raise
        except MarkedYAMLError as error:
            raise self._syntax_refusal(error) from None
        except ReaderError as error:
            self.line = self.text.count("\n", 0, error.position) + 1
            raise self._refusal(
                Message("expected text, got the control character {character:#04x}", character=error.character)
            ) from None
        except (ValueError, OverflowError):
            raise self._unreadable(BAD_ESCAPE) from None
        except AssertionError:  # ruamel asserts the version that %YAML gives
            raise self._unreadable(BAD_DIRECTIVE) from None
        except YAMLError as error:
            raise self._unreadable(message_of(error)) from None
        if root is None:
            self.line = 1
            raise self._refusal(Message("the file is empty; expected keys with their values"))
        return root

    def _only_document(self, stream: Iterator[Any]) -> _Node | None:
        root = None
        for event in stream:
            if isinstance(event, events.DocumentStartEvent):
                node = self._node(next(stream), stream, 0)
                if node.kind is str and not node.text:  # a stray --- at the end
                    continue
                if root is not None:
                    self.line = event.start_mark.line + 1
                    raise self._refusal(Message("a second document starts here; expected one in a file"))
                root = node
        return root

    def _node(self, event: Any, stream: Iterator[Any], depth: int) -> _Node:
        self.line = event.start_mark.line + 1
        if isinstance(event, events.AliasEvent):
            if (node := self.anchors.get(event.anchor)) is None:
                raise self._refusal(
                    Message("*{anchor} stands for nothing; expected a whole &{anchor} above it", anchor=event.anchor)
                )
            self._count(node.size, depth + node.depth)
            return node
        if event.tag not in (None, _TEXT_TAG):
            raise self._refusal(Message("expected a plain value, got the tag {given}", given=shown(event.tag)))
        node = self._scalar(event) if isinstance(event, events.ScalarEvent) else self._collection(event, stream, depth)
        if event.anchor:
            self.anchors[event.anchor] = node
        return node

    def _scalar(self, event: Any) -> _Node:
        text = event.value.encode("utf-16", "surrogatepass").decode("utf-16", "replace")  # JSON's escaped pairs
        size = 1 + len(text) // 100  # so that aliases of a long text count too
        self._count(size, 0)
        plain = not event.style and event.tag is None
        return _Node(str, self.line, text, plain, event.start_mark.index, event.end_mark.index, size=size)

    def _collection(self, event: Any, stream: Iterator[Any], depth: int) -> _Node:
        self._count(1, depth + 1)
        node = _Node(dict if isinstance(event, events.MappingStartEvent) else list, self.line, depth=1)
        while not isinstance(event := next(stream), events.CollectionEndEvent):
            child = self._node(event, stream, depth + 1)
            node.children.append(child)
            node.size += child.size
            node.depth = max(node.depth, child.depth + 1)
        return node

    def _count(self, values: int, depth: int) -> None:
        self.values += values
        if self.values > MAX_VALUES or depth > MAX_DEPTH:
            raise self._refusal(_TOO_DEEP if depth > MAX_DEPTH else _TOO_MANY)

    def _syntax_refusal(self, error: MarkedYAMLError) -> InputError:
        line, problem = explained(error)
        self.line = line or self.line
        return self._refusal(Message("not valid YAML: {problem}", problem=problem))

    def _unreadable(self, problem: Message) -> InputError:
        return self._refusal(Message("not valid YAML from here on: {problem}", problem=problem))

    def _refusal(self, message: Message) -> InputError:
        return refusal_at(f"{self.name}:{self.line}", message)


class _Builder:
    def __init__(self, name: str, pairs: Collection[str]) -> None:
        self.name, self.pairs = name, pairs
        self.places: dict[Key, str] = {}
        self.faults: list[Fault] = []

    def value(self, node: _Node, key: Key, line: int) -> object:
        self.places[key] = f"{self.name}:{line}"
        if node.kind is dict:
            entries = self._entries(node, key)
            return {word: self.value(value, (*key, word), at) for word, (at, value) in entries.items()}
        if node.kind is list:
            return [self.value(item, (*key, index), item.line) for index, item in enumerate(self._items(node, key))]
        return _resolved(node.text) if node.plain else node.text

    def _items(self, node: _Node, key: Key) -> list[_Node]:
        owner = next((part for part in reversed(key) if isinstance(part, str)), None)
        if len(node.children) == 2 and str(owner).lower() in self.pairs:
            return node.children
        items: list[_Node] = []
        for item in node.children:
            if items and _split_by_comma(items[-1], item):
                items[-1] = self._rejoined(items[-1], item, key)
            else:
                items.append(item)
        return items

    def _entries(self, node: _Node, key: Key) -> dict[str, tuple[int, _Node]]:
        entries: dict[str, tuple[int, _Node]] = {}
        merged: dict[str, tuple[int, _Node]] = {}
        last = ""
        for word, value in zip(node.children[::2], node.children[1::2], strict=True):
            if word.kind is not str:
                self._fault(key, word.line, Message("expected a name before the colon, got a list or a mapping"))
            elif last in entries and value.plain and not value.text and _split_by_comma(entries[last][1], word):
                entries[last] = entries[last][0], self._rejoined(entries[last][1], word, (*key, last))
            elif word.plain and word.text == "<<":
                merged = self._merged(value, key) | merged
            elif word.text in entries:
                message = Message(
                    "repeated key, first given on line {line}; expected it once", line=entries[word.text][0]
                )
                self._fault((*key, word.text), word.line, message)
            else:
                last = word.text
                entries[last] = word.line, value
        return merged | entries

    def _merged(self, node: _Node, key: Key) -> dict[str, tuple[int, _Node]]:
        merged: dict[str, tuple[int, _Node]] = {}
        for part in node.children if node.kind is list else [node]:
            if part.kind is dict:
                merged = self._entries(part, key) | merged
            else:
                self._fault((*key, "<<"), part.line, Message("expected the alias of a mapping"))
        return merged

    def _rejoined(self, whole: _Node, fraction: _Node, key: Key) -> _Node:
        """The one number that a decimal comma most likely meant. It is refused, but lets the reading go on."""
        written, meant = f"{whole.text},{fraction.text}", f"{whole.text}.{fraction.text}"
        message = Message(
            "{written} looks like a decimal comma; expected {meant}, or a space after a comma between two values",
            written=written,
            meant=meant,
        )
        self._fault(key, whole.line, message)
        return _Node(str, whole.line, meant, plain=True)

    def _fault(self, key: Key, line: int, message: Message) -> None:
        self.faults.append(Fault(key, message, f"{self.name}:{line}"))


def _split_by_comma(left: _Node, right: _Node) -> bool:
    touching = left.plain and right.plain and right.start == left.end + 1
    return touching and bool(_WHOLE.fullmatch(left.text)) and right.text.isdecimal()


def _resolved(text: str) -> object:
    if text in _WORDS:
        return _WORDS[text]
    if len(text) > 40 or not _NUMBER.fullmatch(text) or not math.isfinite(float(text)):
        return text
    number = int(text) if _WHOLE.fullmatch(text) else float(text)
    return number if str(number) == text else Numeral(text)
