"""`mevcut select`"""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from assessment.cli import placeholders
from assessment.cli.console import say, say_json, tell, tell_written
from assessment.cli.help_pages import described
from assessment.cli.record import ARTIFICIAL, RECORDS_OPTION, Step, Unit
from assessment.cli.shared import REFUSED, AsJson, Code, File, code_or_default, early_workers, writing_to
from regulation.messages import Message, cite, current_language, in_context, term

if TYPE_CHECKING:
    from assessment.findings.record_set import RecordSet, ScaledRecord


@described(
    Message("Choose and scale ground motions for a building, and plot them against the target."),
    Message(
        "If no set meets the code's rules, the nearest is shown with the rule that fails, and the exit status is 2."
    ),
)
def select(
    file: File,
    records: Annotated[str, RECORDS_OPTION],
    code: Code = None,
    hazard: Annotated[
        str | None,
        typer.Option(
            metavar=placeholders.LEVEL,
            help=Message("The earthquake level."),
            show_default=Message("those of the targets"),
        ),
    ] = None,
    out: Annotated[
        Path, typer.Option(metavar=placeholders.DIR, readable=False, help=Message("The folder for the page."))
    ] = Path(),
    save: Annotated[
        bool, typer.Option("--save", help=Message("Write the scaled motions too, in a folder for each level."))
    ] = False,
    unit: Unit = None,
    dt: Step = None,
    seed: Annotated[int, typer.Option(metavar="N", help=Message("The seed of the artificial motions."))] = 0,
    as_json: AsJson = False,
) -> None:
    """Run `mevcut select`."""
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
    skipped = [one.sentence for one in folder.skipped] if folder else []
    for line in skipped:
        tell(Message("Left out {what}", what=line))
    rules = frame.edition.record_rules
    first = float(modes.periods[0])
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
        if save:
            for level, selection in selections.items():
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
            say(_heading(frame.edition.title, level, periods), *_table(chosen.records), *_findings(chosen))
    tell_written(*written)
    if failed := [level for level, selection in selections.items() if not selection.meets_rules]:
        unmet = dict.fromkeys(one.clause for level in failed for one in sets[level].conditions if not one.satisfied)
        tell(
            Message(
                "{records}: no set meets the rules for {levels}; not met: {clauses}",
                records=records,
                levels=[term(level, "hazard") for level in failed],
                clauses=map(cite, unmet),
            )
        )
        raise typer.Exit(REFUSED)


def _heading(code: str, hazard: str, periods: list[float]) -> Message:
    seconds = [f"{period:.2f} s" for period in periods]
    return Message("{code}, {hazard:hazard}; dominant period {periods:and}", code=code, hazard=hazard, periods=seconds)


def _table(records: "tuple[ScaledRecord, ...]") -> list[str]:
    _ = current_language()
    rows = [(_("Record"), _.of(in_context("record", "Factor")), _("PGA (g)"), _("Earthquake"))]
    for one in records:
        origin = _("artificial") if one.artificial else one.earthquake or _("not named")
        rows.append((one.name, f"{one.factor:7.5g}", f"{one.pga_g:7.2f}", origin))
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        f"{name:{widths[0]}}  {factor:>{widths[1]}}  {pga:>{widths[2]}}  {origin}" for name, factor, pga, origin in rows
    ]


def _findings(chosen: "RecordSet") -> list[Message]:
    lines = []
    for one in chosen.conditions:
        if one.satisfied:
            lines.append(Message("Met, {clause:clause}: {finding}", clause=one.clause, finding=one.message))
        else:
            lines.append(Message("NOT MET, {clause:clause}: {finding}", clause=one.clause, finding=one.message))
    return [*lines, *chosen.notes]
