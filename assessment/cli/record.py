"""`mevcut record`"""

from pathlib import Path
from typing import Annotated

import typer

from assessment.cli.console import say, say_json, say_table, tell
from assessment.cli.shared import AsJson
from assessment.cli.spectrum import parse_periods

Unit = Annotated[
    str | None, typer.Option(metavar="NAME", help="g, m/s2, cm/s2 or gal, for a file that does not state its unit.")
]
Step = Annotated[float | None, typer.Option(metavar="S", help="The time step, for a file that does not state it.")]

_PERIODS = (0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.75, 1.0, 1.5, 2.0, 3.0, 4.0)
_STRONGEST = 5.0  # g; above anything recorded


def record(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A PEER, AFAD, plain or CSV file.", readable=False)],
    periods: Annotated[
        str | None, typer.Option(metavar="LIST", help="In s, such as 0.2,1.  [default: 13 from 0.05 to 4]")
    ] = None,
    unit: Unit = None,
    dt: Step = None,
    as_json: AsJson = False,
) -> None:
    """Read a ground motion, and print its spectrum at 5 % damping."""
    from assessment.records.reading import read_record
    from assessment.records.spectra import response_spectrum

    times = list(_PERIODS) if periods is None else parse_periods(periods)
    motions = read_record(file, unit=unit, dt=dt)
    spectra = [response_spectrum(motion, times).tolist() for motion in motions]
    if (peak := max(motion.pga for motion in motions)) > _STRONGEST:
        tell(f"{file}: a peak of {peak:.3g} g is above any ever recorded; check the unit")
    if as_json:
        components = [
            {
                "name": motion.name,
                "earthquake": motion.earthquake,
                "station": motion.station,
                "component": motion.component,
                "vertical": motion.vertical,
                "artificial": motion.artificial,
                "dt_s": motion.dt,
                "points": len(motion.acceleration),
                "pga_g": motion.pga,
                "strong_duration_s": motion.strong_duration,
                "psa_g": spectrum,
            }
            for motion, spectrum in zip(motions, spectra, strict=True)
        ]
        say_json({"periods_s": times, "components": components})
        return
    for motion, spectrum in zip(motions, spectra, strict=True):
        origin = ["artificial"] if motion.artificial else [motion.earthquake, motion.station]
        about = ", ".join(filter(None, [*origin, motion.component, "vertical" * motion.vertical]))
        say(
            f"{motion.name}: {about}" if about else motion.name,
            f"{len(motion.acceleration)} points at {motion.dt:g} s, PGA {motion.pga:.4g} g, "
            f"strong motion {motion.strong_duration:.1f} s",
        )
        say_table({"Period (s)": times, "PSA (g)": spectrum}, (3, 4))
