"""`mevcut search`"""

from pathlib import Path

import typer

from assessment.cli.compare import Method, RetrofitFile, prepared, report
from assessment.cli.console import showing_progress
from assessment.cli.help_pages import described
from assessment.cli.record import Records, Step, Unit
from assessment.cli.shared import (
    NO_VERDICT,
    RUNS,
    AsJson,
    Code,
    Jobs,
    Model,
    Out,
    code_or_default,
    early_workers,
    keeping_runs,
    writing_to,
)
from regulation.messages import Message


@described(
    Message("Look for a low-cost retrofit that meets the target."),
    Message(
        "It uses the measures and bays under search in the file. The folder gets search.html, .csv and .json, a "
        "building file for each scheme found, and schemes.yaml, which has them as options for mevcut compare."
    ),
)
def search(
    file: RetrofitFile,
    out: Out = Path("out"),
    code: Code = None,
    method: Method = "pushover",
    model: Model = "hinge",
    records: Records = None,
    unit: Unit = None,
    dt: Step = None,
    jobs: Jobs = None,
    as_json: AsJson = False,
) -> None:
    """Run `mevcut search`."""
    with early_workers(jobs) as workers:
        from assessment.studies.search import search_schemes
        from model_builders.readers.options_file import load_retrofit
        from regulation.terms import UNDETERMINED

        retrofit = load_retrofit(file, code_or_default(code))
        settings = prepared(retrofit.code, method, model, records, unit, dt, out, is_search=True)
        with keeping_runs(method, out / RUNS), showing_progress() as progress, writing_to(out):
            found = search_schemes(retrofit, settings, workers, progress)
    report(found, out, as_json)
    if all(row.performance == UNDETERMINED for row in found.options):
        raise typer.Exit(NO_VERDICT)
