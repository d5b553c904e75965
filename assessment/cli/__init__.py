"""The `mevcut` command. A command imports what it needs only when it runs, so that `--help` is quick."""

from collections.abc import Callable
from typing import Annotated

import typer

from assessment.cli import (
    assess,
    base_shear,
    check,
    compare,
    convert,
    example,
    export,
    pushover,
    record,
    schema,
    search,
    section,
    select,
    spectrum,
    study,
)
from assessment.cli.console import say, tell, tolerate_encodings
from assessment.cli.help_pages import HELP_FLAGS, described
from assessment.cli.parsing import Command, Program
from assessment.cli.shared import REFUSED, ending_cleanly
from regulation.messages import Message

__all__ = ["main"]

COMMANDS: tuple[Callable[..., None], ...] = (
    example.example,
    check.check,
    assess.assess,
    compare.compare,
    search.search,
    pushover.pushover,
    section.section,
    spectrum.spectrum,
    base_shear.base_shear,
    record.record,
    select.select,
    export.export,
    convert.convert,
    schema.schema,
    study.study,
)

app = typer.Typer(
    cls=Program,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": list(HELP_FLAGS), "max_content_width": 110},
)
for _command in COMMANDS:
    app.command(cls=Command)(ending_cleanly(_command))


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib import metadata

        say(f"mevcut {metadata.version('mevcut')}")
        raise typer.Exit


@app.callback(invoke_without_command=True)
@described(
    Message("Assess existing buildings under the Turkish seismic codes."),
    Message("To begin: mevcut example apartment, then mevcut assess apartment.yaml"),
)
def _options(
    context: typer.Context,
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help=Message("Print the version and exit.")),
    ] = False,
) -> None:
    if context.invoked_subcommand is None:
        tell(*context.get_help().splitlines())
        raise typer.Exit(REFUSED)


def main(arguments: list[str] | None = None) -> None:
    """Run a command, by default that of the command line, and exit with its status."""
    tolerate_encodings()
    app(arguments, prog_name="mevcut")
