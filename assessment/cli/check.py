"""`mevcut check`"""

from pathlib import Path
from typing import Annotated

import typer

from assessment.cli import placeholders
from assessment.cli.console import say, say_json, tell_written
from assessment.cli.help_pages import described
from assessment.cli.shared import AsJson, Code, File, code_or_default, writing_to
from regulation.messages import Message


@described(Message("Validate a building file, and draw its plans."))
def check(
    file: File,
    out: Annotated[
        Path, typer.Option(metavar=placeholders.DIR, readable=False, help=Message("The folder for the page of plans."))
    ] = Path(),
    code: Code = None,
    as_json: AsJson = False,
) -> None:
    """Run `mevcut check`."""
    from assessment.files import write_files
    from assessment.report.page import plans_html
    from assessment.report.summary import check_lines
    from assessment.systems.choice import system_of
    from model_builders.building import load_building
    from model_builders.frame.survey import assumed_reinforcement
    from model_builders.structures import structure_of, targets_of

    code = code_or_default(code)
    building = load_building(file, code=code)
    frame = structure_of(building, code)
    classes = frame.edition.classes.classify(frame.site, building.use, frame.height)
    targets = {target.hazard: target.performance for target in targets_of(frame)}
    warnings = system_of(building).report.warnings(frame)
    plans = out / f"{file.stem}-plans.html"
    with writing_to(out):
        write_files(out, {plans.name: plans_html(frame)})
    if as_json:
        say_json(
            {
                "name": building.name,
                "code": code,
                "weight_kN": frame.weight,
                "height_m": frame.height,
                "storeys": len(frame.floors),
                "members": frame.member_counts,
                "classes": classes,
                "targets": targets,
                "assumed": assumed_reinforcement(building),
                "warnings": warnings,
                "plans": str(plans),
            }
        )
    else:
        say(*check_lines(frame, warnings))
    tell_written(plans)
