"""Why a verdict is only indicative or may be out of date, for the terminal and for the first page."""

from dataclasses import dataclass

from assessment.findings.assessment import Assessment
from assessment.report import wording
from assessment.systems.choice import system_of
from regulation.messages import Language


@dataclass(frozen=True)
class Doubt:
    """One kind of reason. Each of its `lines` is a clause or some members, and a sentence about that."""

    heading: str
    lines: list[tuple[str, str]]


def doubts(result: Assessment, _: Language) -> list[Doubt]:
    """The unmet conditions, and then the checks that were left out, could fail the building, and no condition names."""
    found = []
    unmet = [one for one in result.applicability if not one.satisfied]
    if unmet:
        heading = _("INDICATIVE: the code's conditions for this analysis are not all met.")
        found.append(Doubt(heading, [(_.clause(one.clause), _.of(one.message)) for one in unmet]))
    # A building whose analysis failed at the start has no conditions at all.
    stated = system_of(result.building).report.stated_by_conditions if unmet else frozenset()
    if left_out := [one for one in result.unchecked if one.could_fail and one.reason not in stated]:
        lines = [
            (f"{_.term(first.kind)} ({wording.some_by_storey(names, _)})", _.of(first.why))
            for first, names in wording.unchecked_groups(left_out)
        ]
        found.append(Doubt(_("INDICATIVE: some checks that could fail the building were not made."), lines))
    return found


def version_notice(result: Assessment, _: Language) -> str | None:
    """A warning for a stored result that another version computed."""
    if not result.is_of_another_version:
        return None
    return _(
        "This result was computed by mevcut {stored}, and has not been computed again. Verdicts are corrected from one "
        "version to the next: assess the building again before relying on it.",
        stored=result.versions.get("mevcut", "?"),
    )
