"""`mevcut spectrum`"""

from typing import Annotated

import typer

from assessment.cli import placeholders
from assessment.cli.console import say, say_json, say_table, say_warnings
from assessment.cli.help_pages import described
from assessment.cli.shared import AsJson, Code, File, code_or_default
from model_builders.description.faults import refusal
from regulation.messages import Message

_LONGEST = 100


@described(Message("Print the elastic spectrum of a building's site."))
def spectrum(
    file: File,
    periods: Annotated[
        str | None,
        typer.Option(
            metavar=placeholders.LIST, help=Message("In s, such as 0.2,1."), show_default=Message("0 to 4 by 0.1")
        ),
    ] = None,
    hazard: Annotated[
        str | None,
        typer.Option(
            metavar=placeholders.LEVEL,
            help=Message("DD-1 to DD-4; under dbybhy2007 50%, 10% or 2%."),
            show_default=Message("DD-2 or 10%"),
        ),
    ] = None,
    code: Code = None,
    as_json: AsJson = False,
) -> None:
    """Run `mevcut spectrum`."""
    from model_builders.building import load_building, spectrum_of
    from model_builders.structures import edition_named

    times = [step / 10 for step in range(41)] if periods is None else parse_periods(periods)
    edition = edition_named(code_or_default(code))
    hazard = hazard or edition.spectra.DEFAULT_HAZARD
    building = load_building(file)
    found = spectrum_of(building, code=edition.name, hazard=hazard)
    hazard = edition.spectra.hazard_name(hazard)
    warnings = building.site.interpolation_notes(hazard)
    sae = [found.acceleration(time) for time in times]
    sde = [found.displacement(time) for time in times]
    if as_json:
        about = {"code": edition.name, "hazard": hazard, "parameters": found.parameters, "warnings": warnings}
        say_json({**about, "periods_s": times, "sae_g": sae, "sde_m": sde})
        return
    parameters = [f"{name} = {value:.4g}" for name, value in found.parameters.items()]
    say(Message("{code}, {hazard:hazard}: {parameters}", code=edition.title, hazard=hazard, parameters=parameters))
    say_table({Message("Period (s)"): times, Message("Sae (g)"): sae, Message("Sde (m)"): sde}, (3, 4, 4))
    say_warnings(warnings)


def parse_periods(text: str) -> list[float]:
    """The periods of `--periods`, in s. Between semicolons they may have decimal commas."""
    try:
        periods = [float(part.replace(",", ".")) for part in text.split(";" if ";" in text else ",")]
    except ValueError:
        periods = []
    if not periods or not all(0 <= period <= _LONGEST for period in periods):
        message = Message(
            "expected 0 to {longest} s, with commas between them, such as 0.2,1; got {given!r}",
            longest=_LONGEST,
            given=text,
        )
        raise refusal("periods", message)
    return periods
