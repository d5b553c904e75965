"""`mevcut assess`"""

import json
from pathlib import Path
from typing import Annotated

import typer

from assessment.cli.console import say, say_json, showing_progress, tell
from assessment.cli.record import Step, Unit
from assessment.cli.shared import (
    NO_VERDICT,
    AsJson,
    Code,
    File,
    Jobs,
    code_or_default,
    early_workers,
    writing_to,
)

Lang = Annotated[str, typer.Option(metavar="en|tr", help="The language of the page and the summary.")]


def assess(
    file: File,
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder for the results.")] = Path("out"),
    code: Code = None,
    method: Annotated[
        str | None,
        typer.Option(
            metavar="NAME",
            help="pushover, adaptive, multimode, history, equivalent-load or modal.  "
            "[default: pushover; for masonry, equivalent-load]",
        ),
    ] = None,
    model: Annotated[
        str | None, typer.Option(metavar="NAME", help="The nonlinear model of the members.  [default: hinge]")
    ] = None,
    records: Annotated[
        str | None, typer.Option(metavar="DIR", help="A folder of ground motions, or the word artificial.")
    ] = None,
    unit: Unit = None,
    dt: Step = None,
    lang: Lang = "en",
    workbook: Annotated[bool, typer.Option("--xlsx", help="Also write the member tables as members.xlsx.")] = False,
    view_3d: Annotated[
        bool, typer.Option("--3d", help="Add a 3D view of the hinges forming; needs the plotly extra.")
    ] = False,
    jobs: Jobs = None,
    as_json: AsJson = False,
) -> None:
    """Find a building's performance level, and write the report.

    The folder gets report.html, result.json and the member tables. Time histories are kept in its folder runs, so
    that an interrupted set resumes.
    """
    with early_workers(jobs) as workers:
        from assessment import procedure, storage
        from assessment.files import check_writable
        from assessment.methods.ground_motions import ARTIFICIAL
        from assessment.records.folder import read_records
        from assessment.report import files
        from assessment.report.language import language
        from assessment.report.summary import summary_lines
        from model_builders import load_building
        from regulation.terms import UNDETERMINED

        code, words = code_or_default(code), language(lang)
        names = [*storage.RESULT_FILES, *[files.WORKBOOK] * workbook]
        if view_3d:
            files.check_view_3d()
        building = load_building(file, code=code)
        with writing_to(out):
            check_writable(out, names)
        motions = records if records in (None, ARTIFICIAL) else read_records(str(records), unit=unit, dt=dt)
        with showing_progress() as progress, writing_to(out):
            result = procedure.assess(
                building,
                code=code,
                method=method,
                model=model,
                records=motions,
                runs_directory=out / "runs",
                jobs=workers,
                progress=progress,
            )
            if view_3d:
                progress("Pushing for the 3D view", 0, 1)
            report = files.report_files(result, words, workbook, view_3d, workers)
    with writing_to(out):
        storage.write_result(result, out, report)
    if as_json:
        say_json(json.loads(result.to_json()))
    else:
        say(*summary_lines(result, words))
    tell(f"Wrote {', '.join(str(out / name) for name in names)}")
    if not workbook and (out / files.WORKBOOK).exists():
        tell(f"{out / files.WORKBOOK} is from an earlier run; --xlsx writes it anew.")
    if words.untranslated:
        tell("These have no translation, and are left in English:", *(f"  {text}" for text in words.untranslated))
    if result.performance == UNDETERMINED:
        raise typer.Exit(NO_VERDICT)
