"""`mevcut assess`"""

import json
from pathlib import Path
from typing import Annotated

import typer

from assessment.cli import placeholders
from assessment.cli.console import say, say_json, showing_progress, tell, tell_written
from assessment.cli.help_pages import described
from assessment.cli.record import Records, Step, Unit, motions_from
from assessment.cli.shared import (
    NO_VERDICT,
    RUNS,
    AsJson,
    Code,
    File,
    Jobs,
    Out,
    code_or_default,
    early_workers,
    keeping_runs,
    writing_to,
)
from regulation.messages import Message, current_language


@described(
    Message("Find a building's performance level, and write the report."),
    Message(
        "The folder gets report.html, result.json and the member tables. Time histories are kept in its folder runs, "
        "so that an interrupted set resumes."
    ),
)
def assess(
    file: File,
    out: Out = Path("out"),
    code: Code = None,
    method: Annotated[
        str | None,
        typer.Option(
            metavar=placeholders.NAME,
            help=Message("pushover, adaptive, multimode, history, equivalent-load or modal."),
            show_default=Message("pushover; for masonry, equivalent-load"),
        ),
    ] = None,
    model: Annotated[
        str | None,
        typer.Option(
            metavar=placeholders.NAME,
            help=Message("The nonlinear model of the members: hinge or fiber."),
            show_default="hinge",
        ),
    ] = None,
    records: Records = None,
    unit: Unit = None,
    dt: Step = None,
    workbook: Annotated[
        bool, typer.Option("--xlsx", help=Message("Also write the member tables as members.xlsx."))
    ] = False,
    view_3d: Annotated[
        bool, typer.Option("--3d", help=Message("Add a 3D view of the hinges forming; needs the plotly extra."))
    ] = False,
    jobs: Jobs = None,
    as_json: AsJson = False,
) -> None:
    """Run `mevcut assess`."""
    with early_workers(jobs) as workers:
        from assessment import procedure
        from assessment.files import check_writable
        from assessment.findings import storage
        from assessment.report import files
        from assessment.report.summary import summary_lines
        from model_builders import load_building
        from regulation.terms import UNDETERMINED

        code = code_or_default(code)
        words = current_language()
        names = list(storage.RESULT_FILES)
        if workbook:
            names.append(files.WORKBOOK)
        if view_3d:
            files.check_view_3d()
        building = load_building(file, code=code)
        with writing_to(out):
            check_writable(out, names)
        motions = motions_from(records, unit, dt)
        with keeping_runs(method, out / RUNS), showing_progress() as progress, writing_to(out):
            result = procedure.assess(
                building,
                code=code,
                method=method,
                model=model,
                records=motions,
                runs_directory=out / RUNS,
                jobs=workers,
                progress=progress,
            )
            if view_3d:
                progress(Message("Pushing for the 3D view"), 0, 1)
            report = files.report_files(result, words, workbook, view_3d, workers)
    with writing_to(out):
        storage.write_result(result, out, report)
    if as_json:
        say_json(json.loads(result.to_json()))
    else:
        say(*summary_lines(result, words))
    tell_written(*(out / name for name in names))
    if not workbook and (out / files.WORKBOOK).exists():
        tell(Message("{path} is from an earlier run; --xlsx writes it anew.", path=out / files.WORKBOOK))
    if untranslated := words.untranslated | current_language().untranslated:
        tell(Message("These have no translation, and are left in English:"), *(f"  {text}" for text in untranslated))
    if result.performance == UNDETERMINED:
        raise typer.Exit(NO_VERDICT)
