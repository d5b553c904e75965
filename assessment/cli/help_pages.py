"""The pages of `--help`, in the current language.

Typer keeps its help as plain text, and each of its versions adds English of its own in another way. So the pages are
laid out here, from the messages in the commands' signatures, and typer only wraps the lines.
"""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar, get_args

import typer

from regulation.messages import Message, current_language, joined, known_languages, translated
from regulation.messages.language import SETTING

Function = TypeVar("Function", bound=Callable[..., None])

LANGUAGE_FLAG = "--lang"
HELP_FLAGS = ("-h", "--help")
_descriptions: dict[Callable[..., None], tuple[Message, ...]] = {}


def described(summary: Message, *paragraphs: Message) -> Callable[[Function], Function]:
    """Give a command its help: the summary for the list of commands, and any more paragraphs for its own page."""

    def register(function: Function) -> Function:
        _descriptions[function] = (summary, *paragraphs)
        return function

    return register


@dataclass(frozen=True)
class Parameter:
    """An argument or an option of a command."""

    flags: tuple[str, ...]  # none for an argument
    placeholder: str  # empty for an option that takes no value
    help: Message
    default: object = None  # as it is shown, if it is
    required: bool = False
    types: tuple[type, ...] = ()

    @property
    def name(self) -> str:
        """What an error calls it."""
        return self.flags[-1] if self.flags else translated(self.placeholder)

    @property
    def synopsis(self) -> str:
        """How it is typed, such as `--out DIR`; an argument that may be left out is in brackets."""
        if self.flags:
            return f"{', '.join(self.flags)} {translated(self.placeholder)}".rstrip()
        return self.name if self.required else f"[{self.name}]"

    @property
    def explanation(self) -> Message:
        """Its help, and its default or that it is required."""
        if self.required:
            return Message("{help}  [required]", help=self.help)
        if self.default is None:
            return self.help
        return Message("{help}  [default: {default}]", help=self.help, default=self.default)


def parameters_of(command: Any) -> dict[str, Parameter]:
    """The parameters of one of typer's commands by their names in Python, then the two that every command has."""
    declared = inspect.signature(inspect.unwrap(command.callback)).parameters
    own = {parsed.name: _parameter(parsed, declared[parsed.name]) for parsed in command.params}
    language = Parameter(
        (LANGUAGE_FLAG,),
        "|".join(known_languages()),
        Message("The language of messages, pages and help."),
        Message("{setting}, or else en", setting=SETTING),
    )
    return {**own, "lang": language, "help": Parameter(HELP_FLAGS, "", Message("Show this message and exit."))}


def _parameter(parsed: Any, declared: inspect.Parameter) -> Parameter:
    kind, info = get_args(declared.annotation)
    required = declared.default is inspect.Parameter.empty
    if isinstance(info.show_default, str):
        default: object = info.show_default
    else:
        default = None if required or kind is bool else declared.default
    flags = tuple(parsed.opts) if parsed.param_type_name == "option" else ()
    return Parameter(flags, info.metavar or "", info.help, default, required, get_args(kind) or (kind,))


def usage_line(context: typer.Context) -> str:
    """How the command of this context is called."""
    _ = current_language()
    pieces = [_("[OPTIONS]"), *(one.synopsis for one in parameters_of(context.command).values() if not one.flags)]
    if _subcommands(context):
        pieces.append(_("COMMAND [ARGS]..."))
    return _("Usage: {command} {arguments}", command=context.command_path, arguments=" ".join(pieces))


def help_page(context: typer.Context, closing: Message | None = None) -> str:
    """The whole help of the command of this context, with any `closing` paragraph at its end."""
    parameters = parameters_of(context.command).values()
    tables = {
        Message("Arguments"): [(one.synopsis, one.explanation) for one in parameters if not one.flags],
        Message("Options"): [(one.synopsis, one.explanation) for one in parameters if one.flags],
        Message("Commands"): [(name, _description(command)[0]) for name, command in _subcommands(context).items()],
    }
    page = context.make_formatter()

    def write_paragraph(paragraph: Message) -> None:
        page.write_paragraph()
        with page.indentation():
            page.write_text(translated(paragraph))

    page.write(f"{usage_line(context)}\n")
    write_paragraph(joined(_description(context.command), "\n\n"))
    for heading, rows in tables.items():
        if rows:
            with page.section(translated(heading)):
                page.write_dl([(name, translated(explanation)) for name, explanation in rows])
    if closing:
        write_paragraph(closing)
    return page.getvalue().rstrip("\n")


def _description(command: Any) -> tuple[Message, ...]:
    return _descriptions[inspect.unwrap(command.callback)]


def _subcommands(context: typer.Context) -> dict[str, Any]:
    return getattr(context.command, "commands", {})
