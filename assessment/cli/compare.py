"""`mevcut compare`, and what `mevcut search` shares with it."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from assessment.cli import placeholders
from assessment.cli.console import say, say_json, showing_progress, tell, tell_written
from assessment.cli.help_pages import described
from assessment.cli.record import Records, Step, Unit, motions_from
from assessment.cli.shared import (
    NO_VERDICT,
    REFUSED,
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

if TYPE_CHECKING:
    from assessment.studies.comparison import Comparison
    from assessment.studies.trials import Settings

RetrofitFile = Annotated[
    Path, typer.Argument(metavar=placeholders.RETROFIT, help=Message("The retrofit file."), readable=False)
]
Method = Annotated[
    str,
    typer.Option(
        metavar=placeholders.NAME, help=Message("pushover, adaptive, multimode, history, equivalent-load or modal.")
    ),
]


@described(
    Message("Assess a building as it is and with each retrofit option."),
    Message(
        "The folder gets comparison.html, .csv and .json, and a building file for each option. If an option is "
        "refused or gets no verdict, the others are still written, and the exit status is 2 or 3."
    ),
)
def compare(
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
    """Run `mevcut compare`."""
    with early_workers(jobs) as workers:
        from assessment.studies.compare import compare_options
        from model_builders.readers.options_file import load_retrofit
        from regulation.terms import UNDETERMINED

        retrofit = load_retrofit(file, code_or_default(code))
        settings = prepared(retrofit.code, method, model, records, unit, dt, out, is_search=False)
        for index, draft in enumerate(retrofit.drafts):
            if draft.faults:
                tell(*(fault.sentence for fault in retrofit.placed(index, draft.faults)))
                tell(Message("Going on without {option}", option=draft.option.name))
        with keeping_runs(method, out / RUNS), showing_progress() as progress, writing_to(out):
            comparison = compare_options(retrofit, settings, workers, progress)
    report(comparison, out, as_json)
    if any(row.refused for row in comparison.options):
        raise typer.Exit(REFUSED)
    if any(row.performance == UNDETERMINED for row in comparison.options):
        raise typer.Exit(NO_VERDICT)


def prepared(
    code: str,
    method: str,
    model: str,
    records: str | None,
    unit: str | None,
    dt: float | None,
    out: Path,
    is_search: bool,
) -> "Settings":
    """The settings of a comparison or a search, once they and the folder `out` are known to be sound."""
    from assessment.files import check_writable
    from assessment.studies.comparison import file_names
    from assessment.studies.trials import Settings

    with writing_to(out):
        check_writable(out, file_names(is_search))
    return Settings(code, method, model, motions_from(records, unit, dt), out / RUNS).checked()


def report(comparison: "Comparison", out: Path, as_json: bool) -> None:
    """Write the files of a comparison or a search into `out`, and print it."""
    from assessment.studies.comparison_page import comparison_lines

    with writing_to(out):
        paths = comparison.write(out)
    if as_json:
        say_json(comparison.model_dump(mode="json"))
    else:
        say(*comparison_lines(comparison))
    tell_written(*paths)
