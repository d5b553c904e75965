"""The verdict as plain lines of text."""

from assessment.report import wording
from assessment.result import Result


def summary_lines(result: Result) -> list[str]:
    """The level, whether the target is met and why, in an engineer's words."""
    edition = result.frame.edition
    mark = f" ({wording.INDICATIVE})" if result.indicative else ""
    lines = [
        f"{result.name}: {wording.basis(result)}",
        f"{wording.performance(result)} {wording.outcome(result)}{mark}",
    ]
    for level in result.levels:
        lines += ["", wording.level_outcome(edition, level), *(f"  {why}" for why in wording.reasons(edition, level))]
    if result.indicative:
        lines += ["", f"{wording.INDICATIVE}: {wording.WHY_INDICATIVE}"]
        lines += [f"  {one.clause}: {one.message}" for one in result.applicability if not one.satisfied]
    if result.warnings:
        lines += ["", f"{wording.WARNINGS}:", *(f"  {warning}" for warning in result.warnings)]
    if result.notes:
        lines += ["", f"{wording.NOTES}:", *(f"  {note}" for note in result.notes)]
    return lines
