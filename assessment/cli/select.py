"""`mevcut select`"""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from assessment.cli.console import say, say_json, tell
from assessment.cli.record import Step, Unit
from assessment.cli.shared import REFUSED, AsJson, Code, File, code_or_default, early_workers, writing_to

if TYPE_CHECKING:
    from assessment.findings.record_set import RecordSet

ARTIFICIAL = "artificial"


def select(
    file: File,
    records: Annotated[str, typer.Option(metavar="DIR", help="A folder of ground motions, or the word artificial.")],
    code: Code = None,
    hazard: Annotated[
        str | None, typer.Option(metavar="LEVEL", help="The earthquake level.  [default: those of the targets]")
    ] = None,
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder for the page.")] = Path(),
    save: Annotated[bool, typer.Option("--save", help="Write the scaled motions too, a folder a level.")] = False,
    unit: Unit = None,
    dt: Step = None,
    seed: Annotated[int, typer.Option(metavar="N", help="Of the artificial motions.")] = 0,
    as_json: AsJson = False,
) -> None:
    """Choose and scale ground motions for a building, and plot them against the target.

    If no set meets the code's rules, the nearest is shown with the rule that fails, and the exit status is 2.
    """
    with early_workers(1) as workers:
        from assessment.files import write_files
        from assessment.methods.structure import prepare
        from assessment.records.artificial import artificial_records
        from assessment.records.folder import read_records
        from assessment.records.reading import write_records
        from assessment.records.selection import select_records
        from assessment.report.records import selection_html
        from model_builders.building import load_building, spectrum_of
        from model_builders.structures import frame_of, targets_of

        code = code_or_default(code)
        building = load_building(file, code=code)
        frame = frame_of(building, code)
        frame.require_mass()
        hazards = [hazard] if hazard else [target.hazard for target in targets_of(frame)]
        spectra = {level: spectrum_of(building, code=code, hazard=level) for level in hazards}
        folder = None if records == ARTIFICIAL else read_records(records, unit=unit, dt=dt)
        modes = prepare(frame, "hinge", workers).modes
    skipped = [str(one) for one in folder.skipped] if folder else []
    for line in skipped:
        tell(f"Left out {line}")
    rules, first = frame.edition.record_rules, float(modes.periods[0])
    periods = [float(modes.periods[modes.dominant(axis)]) for axis in frame.axes]
    selections = {
        level: select_records(
            folder.records if folder else artificial_records(spectrum, rules, periods, seed=seed, first_period=first),
            spectrum,
            rules,
            periods,
            dimensions=len(frame.axes) + 1,
            first_period=first,
        )
        for level, spectrum in spectra.items()
    }
    sets = {level: selection.summary for level, selection in selections.items()}
    written = [out / f"{file.stem}-records.html"]
    with writing_to(out):
        write_files(out, {written[0].name: selection_html(building.name, frame.edition.title, sets, skipped)})
        for level, selection in selections.items() if save else ():
            written.append(out / f"{file.stem}-records-{level.replace('/', '-')}")
            write_records(selection.records, written[-1])
    if as_json:
        levels = [
            {"hazard": level, "meets_rules": one.meets_rules, **asdict(one.summary)}
            for level, one in selections.items()
        ]
        say_json({"code": code, "periods_s": periods, "levels": levels, "skipped": skipped, "page": str(written[0])})
    else:
        for level, chosen in sets.items():
            say(f"{frame.edition.title}, {level}; dominant period " + " and ".join(f"{one:.2f} s" for one in periods))
            say(*_lines(chosen))
    tell(f"Wrote {', '.join(map(str, written))}")
    if failed := [level for level, selection in selections.items() if not selection.meets_rules]:
        unmet = dict.fromkeys(one.clause for level in failed for one in sets[level].conditions if not one.satisfied)
        tell(f"{records}: no set meets the rules for {', '.join(failed)}; not met: {', '.join(unmet)}")
        raise typer.Exit(REFUSED)


def _lines(chosen: "RecordSet") -> list[str]:
    width = max(len("Record"), *(len(record.name) for record in chosen.records))
    return [
        f"{'Record':{width}}   Factor  PGA (g)  Earthquake",
        *(
            f"{one.name:{width}}  {one.factor:7.5g}  {one.pga_g:7.2f}  "
            + (ARTIFICIAL if one.artificial else one.earthquake or "not named")
            for one in chosen.records
        ),
        *(f"{'Met' if one.satisfied else 'NOT MET'}, {one.clause}: {one.message}" for one in chosen.conditions),
        *chosen.notes,
    ]
