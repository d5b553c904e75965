"""`mevcut base-shear`"""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, cast

import typer

from assessment.cli import placeholders
from assessment.cli.console import say, say_json, tell_written
from assessment.cli.help_pages import described
from assessment.cli.shared import AsJson, File, writing_to
from regulation.messages import Message

if TYPE_CHECKING:
    from regulation.historic.terms import Ductility, Partitions, System


@described(Message("Compare the design base shear of each code since 1962."))
def base_shear(
    file: File,
    out: Annotated[
        Path, typer.Option(metavar=placeholders.DIR, readable=False, help=Message("The folder for the page of plots."))
    ] = Path(),
    system: Annotated[
        str | None,
        typer.Option(
            metavar=placeholders.NAME, help=Message("frame, dual or walls."), show_default=Message("from the members")
        ),
    ] = None,
    ductility: Annotated[
        str, typer.Option(metavar=placeholders.NAME, help=Message("normal or high; it sets K, R and D."))
    ] = "normal",
    partitions: Annotated[
        str, typer.Option(metavar=placeholders.NAME, help=Message("reinforced, masonry or light; it sets K."))
    ] = "masonry",
    period: Annotated[
        float | None,
        typer.Option(metavar="S", help=Message("The period, for the codes that take it from an analysis.")),
    ] = None,
    c0_1962: Annotated[float | None, typer.Option(metavar="X", help=Message("C0 of 1962; needed above 15 m."))] = None,
    k_1975: Annotated[float | None, typer.Option(metavar="X", help=Message("K of 1975."))] = None,
    r_1998: Annotated[float | None, typer.Option(metavar="X", help=Message("R of 1998 and 2007."))] = None,
    r_2018: Annotated[float | None, typer.Option(metavar="X", help=Message("R of 2018."))] = None,
    d_2018: Annotated[float | None, typer.Option(metavar="X", help=Message("D of 2018."))] = None,
    as_json: AsJson = False,
) -> None:
    """Run `mevcut base-shear`."""
    from assessment.files import write_files
    from assessment.studies.base_shear import base_shears
    from assessment.studies.base_shear_page import base_shear_data, base_shear_html, base_shear_lines
    from model_builders.building import load_building

    result = base_shears(
        load_building(file),
        system=cast("System | None", system),
        ductility=cast("Ductility", ductility),
        partitions=cast("Partitions", partitions),
        period=period,
        c0_1962=c0_1962,
        k_1975=k_1975,
        r_1998=r_1998,
        r_2018=r_2018,
        d_2018=d_2018,
        jobs=1,
    )
    page = out / f"{file.stem}-base-shear.html"
    with writing_to(out):
        write_files(out, {page.name: base_shear_html(result)})
    if as_json:
        say_json({**base_shear_data(result), "plot": str(page)})
    else:
        say(*base_shear_lines(result))
    tell_written(page)
