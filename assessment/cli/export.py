"""`mevcut export`"""

from pathlib import Path
from typing import Annotated

import typer

from assessment.cli import placeholders
from assessment.cli.console import tell_written
from assessment.cli.help_pages import described
from assessment.cli.pushover import Direction, Drift, Pattern
from assessment.cli.shared import Code, File, Model, code_or_default, early_workers, writing_to
from regulation.messages import Message


@described(Message("Write the model and its pushover as a stand-alone OpenSeesPy script."))
def export(
    file: File,
    out: Annotated[
        Path | None,
        typer.Option(
            metavar=placeholders.PATH,
            readable=False,
            help=Message("A .py file, or a folder for it."),
            show_default=Message("NAME_opensees.py here"),
        ),
    ] = None,
    direction: Direction = "+X",
    drift: Drift = 0.02,
    pattern: Pattern = "modal",
    model: Model = "hinge",
    code: Code = None,
) -> None:
    """Run `mevcut export`."""
    with early_workers(1) as workers:
        from assessment import export_script
        from assessment.files import write_files
        from model_builders import load_building

        building = load_building(file)
        code = code_or_default(code)
        script = export_script(
            building, direction=direction, drift=drift, pattern=pattern, model=model, code=code, jobs=workers
        )
    path = out if out and out.suffix == ".py" else (out or Path()) / f"{file.stem}_opensees.py"
    with writing_to(path.parent):
        write_files(path.parent, {path.name: script})
    tell_written(path)
