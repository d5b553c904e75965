"""`mevcut study`"""

import json
from pathlib import Path
from typing import Annotated

import typer

from assessment.cli import placeholders
from assessment.cli.console import say, say_json, showing_progress, tell_written
from assessment.cli.help_pages import described
from assessment.cli.shared import NO_VERDICT, AsJson, Out, resumable, writing_to
from regulation.messages import Message


@described(
    Message("Assess many buildings: a folder, a grid of archetypes, or samples."),
    Message(
        "The folder gets summary.csv, ranking.csv and study.html. Each finished case is kept in its folder cases, so "
        "that a second run computes only what is missing or has changed."
    ),
)
def study(
    file: Annotated[Path, typer.Argument(metavar=placeholders.STUDY, help=Message("The study file."), readable=False)],
    out: Out = Path("out"),
    limit: Annotated[int | None, typer.Option(metavar="N", help=Message("Take only the first N buildings."))] = None,
    jobs: Annotated[
        int | None,
        typer.Option(metavar="N", help=Message("The most cases that run at once."), show_default=Message("the cores")),
    ] = None,
    scheduler: Annotated[
        str | None,
        typer.Option(metavar=placeholders.ADDRESS, help=Message("Run on the Dask scheduler at this address.")),
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Run `mevcut study`."""
    from assessment.studies.stock.running import run_study

    if scheduler:
        import logging

        logging.disable(logging.ERROR)  # Dask logs tracebacks of what we report in a line
    how = Message(
        "Interrupted. The finished cases are kept in {folder}; run the same command again to resume.",
        folder=out / "cases",
    )
    with resumable(how), showing_progress() as progress, writing_to(out):
        result = run_study(file, out, limit=limit, jobs=jobs, scheduler=scheduler, progress=progress)
    if as_json:
        failures = result.summary.dropna(subset="error")[["building", "code", "method", "error"]]
        tables = {"failures": failures, "probabilities": result.probabilities}
        say_json(
            {
                "format": 1,
                "name": result.file.name,
                **{word: getattr(result, word) for word in ("done", "reused", "failed", "outdated", "seconds")},
                **{word: json.loads(one.to_json(orient="records")) for word, one in tables.items() if one is not None},
            }
        )
    else:
        from assessment.studies.stock.page import study_lines

        say(*study_lines(result))
    tell_written(*(out / name for name in result.files))
    if not result.done + result.reused:
        raise typer.Exit(NO_VERDICT)
