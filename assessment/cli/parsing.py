"""Reading the command line: the language comes first, so that help and mistakes of usage are told in it."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from difflib import get_close_matches
from typing import Any, NoReturn

import typer
from typer.core import TyperCommand, TyperGroup

from assessment.cli.console import tell
from assessment.cli.help_pages import HELP_FLAGS, LANGUAGE_FLAG, Parameter, help_page, parameters_of, usage_line
from assessment.cli.shared import REFUSED
from model_builders.description.faults import Fault
from regulation.messages import Message, message_of, speaking, use_language, verbatim
from regulation.messages.language import SETTING

# It is click's class in older versions of typer and typer's own in newer ones, and neither exports it.
_UsageError: Any = typer.BadParameter.__base__
_EXIT_STATUS = Message(
    "Exit status: 0 done, with a good or a bad verdict; 2 the input was refused; 3 no verdict was reached."
)


class Command(TyperCommand):
    """One command of mevcut."""

    allow_extra_args = True  # so that they are refused below, in the current language

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        """Read the command's arguments and options, or refuse them."""
        with _explaining_mistakes(ctx):
            extra = super().parse_args(ctx, args)
        if extra:
            refuse_usage(ctx, Message("Got unexpected extra argument(s) ({extra})", extra=" ".join(extra)))
        return extra

    def get_help(self, ctx: Any) -> str:
        """The command's page of help."""
        return help_page(ctx)


class Program(TyperGroup):
    """`mevcut` itself, which takes `--lang` from anywhere in the line before any command sees it."""

    def main(self, *args: Any, **kwargs: Any) -> Any:
        """Run a command line. Its language lasts no longer, for a caller in Python."""
        with speaking(None):
            return super().main(*args, **kwargs)

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        """Set the language, then read what comes before the command's name."""
        codes, others = _without_language(args)
        _choose_language([code for code in codes if code is not None])
        if None in codes:
            refuse_usage(ctx, _needs_value(LANGUAGE_FLAG))
        with _explaining_mistakes(ctx):
            return super().parse_args(ctx, others)

    def resolve_command(self, ctx: Any, args: list[str]) -> Any:
        """Find the command that the first argument names, or refuse it."""
        name = args[0]
        if name in self.commands:
            return super().resolve_command(ctx, args)
        if near := [repr(one) for one in get_close_matches(name, list(self.commands))]:
            refuse_usage(ctx, Message("No such command {name!r}. Did you mean {near}?", name=name, near=near))
        refuse_usage(ctx, Message("No such command {name!r}.", name=name))

    def get_help(self, ctx: Any) -> str:
        """The page of help that lists the commands."""
        return help_page(ctx, _EXIT_STATUS)


def refuse_usage(context: typer.Context, mistake: Message) -> NoReturn:
    """Say how the command is called and what was wrong, and exit."""
    hint = Message("Try '{command} {flag}' for help.", command=context.command_path, flag=HELP_FLAGS[0])
    tell(usage_line(context), hint, "", Message("Error: {mistake}", mistake=mistake))
    raise typer.Exit(REFUSED)


def _without_language(arguments: list[str]) -> tuple[list[str | None], list[str]]:
    """The value of each `--lang`, or None where it has none; and the other arguments."""
    codes: list[str | None] = []
    others = []
    remaining = iter(arguments)
    for argument in remaining:
        flag, equals, value = argument.partition("=")
        if flag == LANGUAGE_FLAG:
            codes.append(value if equals else next(remaining, None))
        elif argument == "--":  # no option follows it
            others += [argument, *remaining]
        else:
            others.append(argument)
    return codes, others


def _choose_language(codes: list[str]) -> None:
    """Speak the language of the last flag, or else that of the setting."""
    chosen = [("lang", code) for code in codes]
    if not chosen and os.environ.get(SETTING):
        chosen = [(SETTING, os.environ[SETTING])]
    for source, code in chosen:
        try:
            use_language(code)
        except ValueError as error:
            tell(Fault((source,), message_of(error)).sentence)
            raise typer.Exit(REFUSED) from None


@contextmanager
def _explaining_mistakes(context: typer.Context) -> Iterator[None]:
    try:
        yield
    except _UsageError as error:
        refuse_usage(context, _mistake(error, parameters_of(context.command)))


def _mistake(error: Any, parameters: dict[str, Parameter]) -> Message:
    """A usage error in our words, from the parameter that it names. Typer's own sentences are English only."""
    if flag := getattr(error, "option_name", None):
        return _option_mistake(flag, parameters)
    if parsed := getattr(error, "param", None):
        parameter = parameters[parsed.name]
        is_missing = hasattr(error, "param_type")  # only a MissingParameter has it
        if is_missing and parameter.flags:
            return Message("Missing option {name!r}.", name=parameter.name)
        if is_missing:
            return Message("Missing argument {name!r}.", name=parameter.name)
        if int in parameter.types:
            return Message("Invalid value for {name!r}: expected a whole number, such as 2.", name=parameter.name)
        if float in parameter.types:
            return Message("Invalid value for {name!r}: expected a number, such as 0.02.", name=parameter.name)
    return verbatim(error.format_message())


def _option_mistake(flag: str, parameters: dict[str, Parameter]) -> Message:
    options = {known: parameter for parameter in parameters.values() for known in parameter.flags}
    if flag in options and options[flag].placeholder:
        return _needs_value(flag)
    if flag in options:
        return Message("Option {name!r} does not take a value.", name=flag)
    if near := get_close_matches(flag, [known for known in options if known.startswith("--")]):
        return Message("No such option: {name} (Possible options: {near})", name=flag, near=sorted(near))
    return Message("No such option: {name}", name=flag)


def _needs_value(flag: str) -> Message:
    return Message("Option {name!r} requires an argument.", name=flag)
