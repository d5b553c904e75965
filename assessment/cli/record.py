"""`mevcut record`, and the options of every command that takes ground motions."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from assessment.cli import placeholders
from assessment.cli.console import say, say_json, say_table, tell
from assessment.cli.help_pages import described
from assessment.cli.shared import AsJson
from assessment.cli.spectrum import parse_periods
from regulation.messages import Message

if TYPE_CHECKING:
    from assessment.records.folder import RecordFolder
    from assessment.records.motion import Motion

ARTIFICIAL = "artificial"
RECORDS_OPTION = typer.Option(
    metavar=placeholders.DIR, help=Message("A folder of ground motions, or the word artificial.")
)
Records = Annotated[str | None, RECORDS_OPTION]
Unit = Annotated[
    str | None,
    typer.Option(
        metavar=placeholders.NAME, help=Message("g, m/s2, cm/s2 or gal, for a file that does not state its unit.")
    ),
]
Step = Annotated[
    float | None, typer.Option(metavar="S", help=Message("The time step, for a file that does not state it."))
]

_PERIODS = (0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.75, 1.0, 1.5, 2.0, 3.0, 4.0)
_STRONGEST = 5.0  # g; above anything recorded


@described(Message("Read a ground motion, and print its spectrum at 5 % damping."))
def record(
    file: Annotated[
        Path,
        typer.Argument(metavar=placeholders.FILE, help=Message("A PEER, AFAD, plain or CSV file."), readable=False),
    ],
    periods: Annotated[
        str | None,
        typer.Option(
            metavar=placeholders.LIST, help=Message("In s, such as 0.2,1."), show_default=Message("13 from 0.05 to 4")
        ),
    ] = None,
    unit: Unit = None,
    dt: Step = None,
    as_json: AsJson = False,
) -> None:
    """Run `mevcut record`."""
    from assessment.records.reading import read_record
    from assessment.records.spectra import response_spectrum

    times = list(_PERIODS) if periods is None else parse_periods(periods)
    motions = read_record(file, unit=unit, dt=dt)
    spectra = [response_spectrum(motion, times).tolist() for motion in motions]
    if (peak := max(motion.pga for motion in motions)) > _STRONGEST:
        tell(Message("{file}: a peak of {peak:.3g} g is above any ever recorded; check the unit", file=file, peak=peak))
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
        size = Message(
            "{points} points at {dt:g} s, PGA {pga:.4g} g, strong motion {duration:.1f} s",
            points=len(motion.acceleration),
            dt=motion.dt,
            pga=motion.pga,
            duration=motion.strong_duration,
        )
        say(_title(motion), size)
        say_table({Message("Period (s)"): times, Message("PSA (g)"): spectrum}, (3, 4))


def _title(motion: "Motion") -> str:
    """The motion's name, and what its file says of where it comes from."""
    about: list[str] = [Message("artificial")] if motion.artificial else [motion.earthquake, motion.station]
    about.append(motion.component)
    if motion.vertical:
        about.append(Message("vertical"))
    if not any(about):
        return motion.name
    return Message("{name}: {about}", name=motion.name, about=filter(None, about))


def motions_from(records: str | None, unit: str | None, dt: float | None) -> "RecordFolder | str | None":
    """The folder that `--records` names, once read; or else the word artificial, or None. `dt` is in s."""
    from assessment.records.folder import read_records

    if records is None or records == ARTIFICIAL:
        return records
    return read_records(records, unit=unit, dt=dt)
