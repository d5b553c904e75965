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
from assessment.cli.console import say, tolerate_encodings
from assessment.cli.shared import ending_cleanly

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
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
    epilog="Exit status: 0 done, with a good or a bad verdict; 2 the input was refused; 3 no verdict was reached.",
)
for _command in COMMANDS:
    app.command()(ending_cleanly(_command))


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib import metadata

        say(f"mevcut {metadata.version('mevcut')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Print the version and exit.")
    ] = False,
) -> None:
    """Assess existing buildings under the Turkish seismic codes.

    To begin: mevcut example apartment, then mevcut assess apartment.yaml
    """


def main(arguments: list[str] | None = None) -> None:
    """Run a command, by default that of the command line, and exit with its status."""
    tolerate_encodings()
    app(arguments, prog_name="mevcut")
