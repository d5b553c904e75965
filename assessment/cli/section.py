"""`mevcut section`"""

from typing import Annotated

import typer

from assessment.cli.console import say, say_json, say_table
from assessment.cli.shared import AsJson, Code, File, code_or_default


def section(
    file: File,
    name: Annotated[str, typer.Argument(metavar="NAME", help="A column, beam or wall section of the file.")],
    axial: Annotated[float, typer.Option(metavar="KN", help="The axial force; compression is positive.")] = 0.0,
    bending: Annotated[
        str, typer.Option(metavar="WAY", help="The sway: x, -x, y or -y; for a beam, sagging or hogging.")
    ] = "x",
    code: Code = None,
    as_json: AsJson = False,
) -> None:
    """Print the moment-curvature curve of a section.

    It ends at the collapse-prevention strains.
    """
    from model_builders import load_building, moment_curvature
    from model_builders.frame.survey import assumption_warning
    from model_builders.named_section import sections_in
    from model_builders.structures import edition_named

    building, edition = load_building(file), edition_named(code_or_default(code))
    curve = moment_curvature(building, name, axial=axial, bending=bending, code=edition.name)
    warnings = assumption_warning(building, edition, sections_in(building, name, edition.name))
    curvature, moment = curve.curvature.tolist(), curve.moment.tolist()
    if as_json:
        about = {"section": curve.section, "axial_kN": axial, "bending": bending, "warnings": warnings}
        yielding = {"yield_moment_kNm": curve.yield_moment, "yield_curvature": curve.yield_curvature}
        say_json({**about, **yielding, "curvature": curvature, "moment_kNm": moment})
        return
    say(
        f"{curve.section} under {axial:g} kN, bending {bending}: "
        f"yield moment {curve.yield_moment:.1f} kNm at a curvature of {curve.yield_curvature:.5f} 1/m",
        *(f"Warning: {warning}" for warning in warnings),
    )
    say_table({"Curvature (1/m)": curvature, "Moment (kNm)": moment}, (5, 1))
