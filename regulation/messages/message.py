"""A sentence as its identifier and its arguments."""

from collections.abc import Iterable, Mapping
from numbers import Integral, Real
from os import PathLike
from typing import Any, Self

from regulation.messages.wording import TermKind, Wording

_ENGLISH = Wording()


class Message(str):
    """`Message("Storey {storey} has no columns", storey=name)`.

    As in gettext, the English template is the identifier; `wording.py` lists its placeholders. A message is also its
    English text, which is what programs read in results and faults. Adding it to other text gives plain English, so
    a longer message takes a shorter one as an argument instead.
    """

    template: str
    arguments: Mapping[str, object]
    context: str | None  # tells apart templates that are alike in English alone
    plural: str | None  # the template for a `count` other than one

    def __new__(cls, template: str, /, **arguments: object) -> Self:
        return cls.made(template, arguments)

    @classmethod
    def made(
        cls, template: str, arguments: Mapping[str, object], context: str | None = None, plural: str | None = None
    ) -> Self:
        """A message from all its parts."""
        plain = {name: _as_data(value) for name, value in arguments.items()}
        english = plural if plural is not None and plain["count"] != 1 else template
        message = str.__new__(cls, _ENGLISH.fill(english, plain))
        message.template, message.arguments, message.context, message.plural = template, plain, context, plural
        return message

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self).made, (self.template, self.arguments, self.context, self.plural)

    @classmethod
    def __get_pydantic_core_schema__(cls, source: object, handler: object) -> Any:
        """A message is stored as its English text.

        In dumping, a list under the context `messages` gathers the messages. In validating, the context `message_of`
        makes a message of each text again.
        """
        from pydantic_core import core_schema

        def validated(value: object, as_text: Any, info: Any) -> Message:
            if isinstance(value, Message):
                return value
            return (info.context or {}).get("message_of", verbatim)(as_text(value))  # type: ignore[no-any-return]

        def dumped(value: str, info: Any) -> str:
            (info.context or {}).get("messages", []).append(verbatim(value))
            return str(value)

        as_english = core_schema.plain_serializer_function_ser_schema(dumped, info_arg=True)
        return core_schema.with_info_wrap_validator_function(
            validated, core_schema.str_schema(), serialization=as_english
        )


def counted(singular: str, plural: str, /, count: int, **arguments: object) -> Message:
    """A message whose wording depends on `count`."""
    return Message.made(singular, {"count": count, **arguments}, plural=plural)


def in_context(context: str, template: str, /, **arguments: object) -> Message:
    """A message that needs another translation than the same English has elsewhere."""
    return Message.made(template, arguments, context)


def joined(parts: Iterable[str], separator: str = " ") -> Message:
    """Messages one after another. The separator has no words and no braces."""
    numbered = {f"part{number}": part for number, part in enumerate(parts)}
    return Message.made(separator.join(f"{{{name}}}" for name in numbered), numbered)


def term(identifier: str, kind: TermKind = "word") -> Message:
    """An identifier, such as `column` or `KH`, to be shown by its name in the reader's language."""
    return Message.made(f"{{identifier:{kind}}}", {"identifier": identifier})


def cite(clause: str) -> Message:
    """A citation, such as `Eq. 5.4; Table 15.1`, to be shown in the reader's language."""
    return Message("{clause:clause}", clause=clause)


def verbatim(text: str) -> Message:
    """Text that no language changes: a user's own, or that of another program."""
    return text if isinstance(text, Message) else Message("{text}", text=text)


def message_of(error: BaseException) -> Message:
    """The message that an error was raised with, or else its text."""
    found = getattr(error, "message", error.args[0] if len(error.args) == 1 else None)
    return found if isinstance(found, Message) else verbatim(str(error))


def _as_data(value: object) -> object:
    """A message, text, a number or a tuple of those, so that every message can be stored and sent to a worker."""
    if value is None or isinstance(value, Message | bool):
        return value
    if isinstance(value, str | PathLike):
        return str(value)
    if isinstance(value, Real):
        return int(value) if isinstance(value, Integral) else float(value)
    if isinstance(value, BaseException):
        return message_of(value)
    if isinstance(value, Iterable):
        return tuple(map(_as_data, value))
    return str(value)
