"""`mevcut example`"""

from pathlib import Path
from typing import Annotated

import typer

from assessment.cli import placeholders
from assessment.cli.console import tell_written
from assessment.cli.help_pages import described
from assessment.cli.shared import writing_to
from model_builders.examples import EXAMPLES, write_example
from regulation.messages import Message


@described(Message("Write an example file to start from."))
def example(
    name: Annotated[str, typer.Argument(metavar=placeholders.NAME, help=Message("One of {names}.", names=EXAMPLES))],
    directory: Annotated[
        Path, typer.Argument(metavar=placeholders.DIR, readable=False, help=Message("The folder to write to."))
    ] = Path(),
    force: Annotated[
        bool, typer.Option("--force", help=Message("Overwrite a file that differs from the example."))
    ] = False,
    xlsx: Annotated[bool, typer.Option("--xlsx", help=Message("Write a building as an Excel workbook."))] = False,
) -> None:
    """Run `mevcut example`."""
    with writing_to(directory):
        paths = write_example(name, directory, force=force, xlsx=xlsx)
    for path in paths:
        tell_written(path)
