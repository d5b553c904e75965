"""`mevcut convert`"""

from pathlib import Path
from typing import Annotated

import typer

from assessment.cli import placeholders
from assessment.cli.console import say, say_json, tell
from assessment.cli.help_pages import described
from assessment.cli.shared import AsJson, writing_to
from model_builders.description.faults import Fault, InputError, refusal
from regulation.messages import Message


@described(Message("Convert between YAML and a workbook, or from ETABS."))
def convert(
    file: Annotated[
        Path,
        typer.Argument(metavar=placeholders.FILE, help=Message("YAML, a workbook or an .e2k file."), readable=False),
    ],
    target: Annotated[
        Path | None,
        typer.Argument(
            metavar=placeholders.TARGET,
            help=Message("A .yaml or .xlsx file, or a folder."),
            show_default=Message("beside FILE; a workbook from YAML, else YAML"),
            readable=False,
        ),
    ] = None,
    out: Annotated[
        Path | None, typer.Option(metavar=placeholders.TARGET, help=Message("The same as TARGET."), readable=False)
    ] = None,
    force: Annotated[bool, typer.Option("--force", help=Message("Overwrite the target."))] = False,
    as_json: AsJson = False,
) -> None:
    """Run `mevcut convert`."""
    from assessment.files import write_files
    from model_builders.readers.conversion import converted, default_target, say_the_same

    if target and out:
        raise refusal("out", Message("expected either TARGET or --out, got both"))
    if not file.name:
        raise InputError([Fault((), Message("expected a file, got a folder"), str(file))])
    path = target or out or default_target(file)
    with writing_to(path.parent):
        if path.is_dir() or not path.suffix:
            path /= default_target(file).name
        made = converted(file, path)
        is_kept = path.exists() and not force
        if is_kept and not (path.read_bytes() == made.content or say_the_same(file, path)):
            message = Message("is there already and differs; name another file, or overwrite it with --force")
            raise InputError([Fault((), message, str(path))])
        if not is_kept:
            write_files(path.parent, {path.name: made.content})
    if as_json:
        say_json({"file": str(path), "notes": made.notes})
    elif made.notes:
        say(*made.notes)
    done = Message("{path} says the same already", path=path) if is_kept else Message("Wrote {paths}", paths=path)
    if made.notes:
        done = Message("{done}; fill in what is missing, then run mevcut check on it", done=done)
    tell(done)
