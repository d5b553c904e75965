"""`mevcut example`"""

from pathlib import Path
from typing import Annotated

import typer

from assessment.cli.console import tell
from assessment.cli.shared import writing_to
from model_builders.examples import EXAMPLES, write_example


def example(
    name: Annotated[str, typer.Argument(metavar="NAME", help=f"One of {', '.join(EXAMPLES)}.")],
    directory: Annotated[Path, typer.Argument(metavar="[DIR]", help="The folder to write to.")] = Path(),
    force: Annotated[bool, typer.Option("--force", help="Overwrite a file that differs from the example.")] = False,
    xlsx: Annotated[bool, typer.Option("--xlsx", help="Write a building as an Excel workbook.")] = False,
) -> None:
    """Write an example file to start from."""
    with writing_to(directory):
        paths = write_example(name, directory, force=force, xlsx=xlsx)
    tell(*(f"Wrote {path}" for path in paths))
