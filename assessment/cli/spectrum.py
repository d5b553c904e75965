"""`mevcut spectrum`"""

from typing import Annotated

import typer

from assessment.cli.console import say, say_json, say_table
from assessment.cli.shared import AsJson, Code, File, code_or_default
from model_builders.description.faults import refusal

_LONGEST = 100


def spectrum(
    file: File,
    periods: Annotated[
        str | None, typer.Option(metavar="LIST", help="In s, such as 0.2,1.  [default: 0 to 4 by 0.1]")
    ] = None,
    hazard: Annotated[
        str | None,
        typer.Option(metavar="LEVEL", help="DD-1 to DD-4; under dbybhy2007 50%, 10% or 2%.  [default: DD-2 or 10%]"),
    ] = None,
    code: Code = None,
    as_json: AsJson = False,
) -> None:
    """Print the elastic spectrum of a building's site."""
    from model_builders.building import load_building, spectrum_of
    from model_builders.structures import edition_named

    times = [step / 10 for step in range(41)] if periods is None else parse_periods(periods)
    edition = edition_named(code_or_default(code))
    hazard = hazard or edition.spectra.DEFAULT_HAZARD
    building = load_building(file)
    found = spectrum_of(building, code=edition.name, hazard=hazard)
    hazard = edition.spectra.hazard_name(hazard)
    warnings = building.site.interpolation_notes(hazard)
    sae, sde = [found.acceleration(time) for time in times], [found.displacement(time) for time in times]
    if as_json:
        about = {"code": edition.name, "hazard": hazard, "parameters": found.parameters, "warnings": warnings}
        say_json({**about, "periods_s": times, "sae_g": sae, "sde_m": sde})
        return
    say(f"{edition.title}, {hazard}: " + ", ".join(f"{name} = {value:.4g}" for name, value in found.parameters.items()))
    say_table({"Period (s)": times, "Sae (g)": sae, "Sde (m)": sde}, (3, 4, 4))
    for warning in warnings:
        say(f"Warning: {warning}")


def parse_periods(text: str) -> list[float]:
    try:
        periods = [float(part.replace(",", ".")) for part in text.split(";" if ";" in text else ",")]
    except ValueError:
        periods = []
    if not periods or not all(0 <= period <= _LONGEST for period in periods):
        raise refusal("periods", f"expected 0 to {_LONGEST} s, with commas between them, such as 0.2,1; got {text!r}")
    return periods
