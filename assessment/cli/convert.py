"""`mevcut convert`"""

from pathlib import Path
from typing import Annotated

import typer

from assessment.cli.console import say, say_json, tell
from assessment.cli.shared import AsJson, writing_to
from model_builders.description.faults import Fault, InputError, refusal


def convert(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="YAML, a workbook or an .e2k file.", readable=False)],
    target: Annotated[
        Path | None,
        typer.Argument(
            metavar="[TARGET]",
            help="A .yaml or .xlsx file, or a folder.  [default: beside FILE; a workbook from YAML, else YAML]",
            readable=False,
        ),
    ] = None,
    out: Annotated[Path | None, typer.Option(metavar="TARGET", help="The same as TARGET.", readable=False)] = None,
    force: Annotated[bool, typer.Option("--force", help="Overwrite the target.")] = False,
    as_json: AsJson = False,
) -> None:
    """Convert between YAML and a workbook, or from ETABS."""
    from assessment.files import write_files
    from model_builders.readers.conversion import converted, default_target, say_the_same

    if target and out:
        raise refusal("out", "expected either TARGET or --out, got both")
    if not file.name:
        raise InputError([Fault((), "expected a file, got a folder", str(file))])
    path = target or out or default_target(file)
    with writing_to(path.parent):
        if path.is_dir() or not path.suffix:
            path /= default_target(file).name
        made = converted(file, path)
        is_kept = path.exists() and not force
        if is_kept and not (path.read_bytes() == made.content or say_the_same(file, path)):
            message = "is there already and differs; name another file, or overwrite it with --force"
            raise InputError([Fault((), message, str(path))])
        if not is_kept:
            write_files(path.parent, {path.name: made.content})
    if as_json:
        say_json({"file": str(path), "notes": made.notes})
    elif made.notes:
        say(*made.notes)
    done = f"{path} says the same already" if is_kept else f"Wrote {path}"
    tell(done + "; fill in what is missing, then run mevcut check on it" * bool(made.notes))
