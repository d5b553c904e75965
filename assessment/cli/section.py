"""`mevcut section`"""

from typing import Annotated

import typer

from assessment.cli import placeholders
from assessment.cli.console import say, say_json, say_table, say_warnings
from assessment.cli.help_pages import described
from assessment.cli.shared import AsJson, Code, File, code_or_default
from regulation.messages import Message


@described(
    Message("Print the moment-curvature curve of a section."), Message("It ends at the collapse-prevention strains.")
)
def section(
    file: File,
    name: Annotated[
        str, typer.Argument(metavar=placeholders.NAME, help=Message("A column, beam or wall section of the file."))
    ],
    axial: Annotated[
        float, typer.Option(metavar="KN", help=Message("The axial force; compression is positive."))
    ] = 0.0,
    bending: Annotated[
        str,
        typer.Option(
            metavar=placeholders.WAY, help=Message("The sway: x, -x, y or -y; for a beam, sagging or hogging.")
        ),
    ] = "x",
    code: Code = None,
    as_json: AsJson = False,
) -> None:
    """Run `mevcut section`."""
    from model_builders import load_building, moment_curvature
    from model_builders.frame.survey import assumption_warning
    from model_builders.named_section import sections_in
    from model_builders.structures import edition_named

    building = load_building(file)
    edition = edition_named(code_or_default(code))
    curve = moment_curvature(building, name, axial=axial, bending=bending, code=edition.name)
    warnings = assumption_warning(building, edition, sections_in(building, name, edition.name))
    curvature, moment = curve.curvature.tolist(), curve.moment.tolist()
    if as_json:
        about = {"section": curve.section, "axial_kN": axial, "bending": bending, "warnings": warnings}
        yielding = {"yield_moment_kNm": curve.yield_moment, "yield_curvature": curve.yield_curvature}
        say_json({**about, **yielding, "curvature": curvature, "moment_kNm": moment})
        return
    say(
        Message(
            "{section} under {axial:g} kN, bending {bending}: "
            "yield moment {moment:.1f} kNm at a curvature of {curvature:.5f} 1/m",
            section=curve.section,
            axial=axial,
            bending=bending,
            moment=curve.yield_moment,
            curvature=curve.yield_curvature,
        )
    )
    say_warnings(warnings)
    say_table({Message("Curvature (1/m)"): curvature, Message("Moment (kNm)"): moment}, (5, 1))
