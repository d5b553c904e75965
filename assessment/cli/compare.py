"""`mevcut compare`, and what `mevcut search` shares with it."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from assessment.cli.console import say, say_json, showing_progress, tell
from assessment.cli.record import Step, Unit
from assessment.cli.shared import (
    NO_VERDICT,
    REFUSED,
    AsJson,
    Code,
    Jobs,
    Model,
    code_or_default,
    early_workers,
    writing_to,
)

if TYPE_CHECKING:
    from assessment.studies.comparison import Comparison
    from assessment.studies.trials import Settings

RetrofitFile = Annotated[Path, typer.Argument(metavar="RETROFIT.yaml", help="The retrofit file.", readable=False)]
Out = Annotated[Path, typer.Option(metavar="DIR", help="The folder for the results.")]
Method = Annotated[
    str, typer.Option(metavar="NAME", help="pushover, adaptive, multimode, history, equivalent-load or modal.")
]
Records = Annotated[str | None, typer.Option(metavar="DIR", help="A folder of ground motions, or the word artificial.")]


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
    """Assess a building as it is and with each retrofit option.

    The folder gets comparison.html, .csv and .json, and a building file for each option. If an option is refused or
    gets no verdict, the others are still written, and the exit status is 2 or 3.
    """
    with early_workers(jobs) as workers:
        from assessment.studies.compare import compare_options
        from model_builders.readers.options_file import load_retrofit

        retrofit = load_retrofit(file, code_or_default(code))
        settings = prepared(retrofit.code, method, model, records, unit, dt, out, is_search=False)
        for index, draft in enumerate(retrofit.drafts):
            if draft.faults:
                tell(*map(str, retrofit.placed(index, draft.faults)), f"Going on without {draft.option.name}")
        with showing_progress() as progress, writing_to(out):
            comparison = compare_options(retrofit, settings, workers, progress)
    report(comparison, out, as_json)
    if any(row.refused for row in comparison.options):
        raise typer.Exit(REFUSED)
    if any(row.performance == "undetermined" for row in comparison.options):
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
    """The settings, once they and the folder are known to be sound."""
    from assessment.files import check_writable
    from assessment.methods.ground_motions import ARTIFICIAL
    from assessment.records.folder import read_records
    from assessment.studies.comparison import file_names
    from assessment.studies.trials import Settings

    with writing_to(out):
        check_writable(out, file_names(is_search))
    motions = records if records in (None, ARTIFICIAL) else read_records(str(records), unit=unit, dt=dt)
    return Settings(code, method, model, motions, out / "runs").checked()


def report(comparison: "Comparison", out: Path, as_json: bool) -> None:
    from assessment.studies.comparison_page import comparison_lines

    with writing_to(out):
        paths = comparison.write(out)
    if as_json:
        say_json(comparison.model_dump(mode="json"))
    else:
        say(*comparison_lines(comparison))
    tell(f"Wrote {', '.join(map(str, paths))}")
