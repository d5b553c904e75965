"""`mevcut schema`"""

import json
from pathlib import Path
from typing import Annotated

import typer

from assessment.cli import placeholders
from assessment.cli.console import say_json, tell_written
from assessment.cli.help_pages import described
from assessment.cli.shared import writing_to
from regulation.messages import Message


@described(Message("Print the JSON Schema of the building file, for editors."))
def schema(
    out: Annotated[
        Path | None, typer.Option(metavar=placeholders.FILE, help=Message("Write it to this file."), readable=False)
    ] = None,
) -> None:
    """Run `mevcut schema`."""
    from assessment.files import write_files
    from model_builders.building import Building
    from model_builders.readers.json_schema import json_schema

    text = json_schema(Building)
    if out is None:
        say_json(json.loads(text))
        return
    with writing_to(out.parent):
        write_files(out.parent, {out.name: text})
    tell_written(out)
