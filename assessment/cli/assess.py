"""`mevcut assess`"""

import json
from pathlib import Path
from typing import Annotated

import typer

from assessment.cli.console import say, say_json, showing_progress, tell
from assessment.cli.shared import (
    NO_VERDICT,
    AsJson,
    Code,
    File,
    Jobs,
    Model,
    code_or_default,
    early_workers,
    writing_to,
)


def assess(
    file: File,
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder for the results.")] = Path("out"),
    code: Code = None,
    method: Annotated[str, typer.Option(metavar="NAME", help="The method of analysis.")] = "pushover",
    model: Model = "hinge",
    jobs: Jobs = None,
    as_json: AsJson = False,
) -> None:
    """Find a building's performance level, and write the report.

    The folder gets report.html, members.csv and result.json.
    """
    with early_workers(jobs) as workers:
        from assessment import procedure, storage
        from assessment.report.summary import summary_lines
        from model_builders import load_building
        from regulation.terms import UNDETERMINED

        code = code_or_default(code)
        building = load_building(file, code=code)
        with writing_to(out):
            storage.check_writable(out)
        with showing_progress() as progress:
            result = procedure.assess(building, code=code, method=method, model=model, jobs=workers, progress=progress)
    with writing_to(out):
        result.write(out)
    if as_json:
        say_json(json.loads(result.to_json()))
    else:
        say(*summary_lines(result))
    tell(f"Wrote {', '.join(str(out / name) for name in storage.RESULT_FILES)}")
    if result.performance == UNDETERMINED:
        raise typer.Exit(NO_VERDICT)
