"""`mevcut schema`"""

import json
from pathlib import Path
from typing import Annotated

import typer

from assessment.cli.console import say_json, tell
from assessment.cli.shared import writing_to


def schema(
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="Write it to this file.", readable=False)] = None,
) -> None:
    """Print the JSON Schema of the building file, for editors."""
    from assessment.files import write_files
    from model_builders.building import Building
    from model_builders.readers.json_schema import json_schema

    text = json_schema(Building)
    if out is None:
        say_json(json.loads(text))
        return
    with writing_to(out.parent):
        write_files(out.parent, {out.name: text})
    tell(f"Wrote {out}")
