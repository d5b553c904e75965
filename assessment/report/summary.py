"""The verdict, or a building that has been checked, as plain lines of text."""

from collections.abc import Iterable

from assessment.findings.assessment import Assessment
from assessment.report import wording
from assessment.report.indicative import doubts, version_notice
from assessment.report.language import page_language
from model_builders.frame.counts import members_counted
from model_builders.resolvers import Structure
from model_builders.structures import targets_of
from regulation.messages import Language


def summary_lines(result: Assessment, lang: str | Language | None = None) -> list[str]:
    """The level, whether the target is met and why, in an engineer's words; by default in the current language."""
    _ = page_language(lang)
    edition = result.structure.edition
    mark = f" ({_.of(wording.INDICATIVE)})" if result.indicative else ""
    lines = [
        f"{result.name}: {wording.basis(result, _)}",
        f"{wording.performance(result, _)} {wording.outcome(result, _)}{mark}",
    ]
    if notice := version_notice(result, _):
        lines.append(notice)
    for level in result.levels:
        reasons = wording.reasons(edition, level, _)
        lines += ["", wording.level_outcome(edition, level, _), *(f"  {why}" for why in reasons)]
    for doubt in doubts(result, _):
        lines += ["", doubt.heading, *(f"  {subject}: {sentence}" for subject, sentence in doubt.lines)]
    for heading, sentences in ((wording.WARNINGS, result.warnings), (wording.NOTES, result.notes)):
        if sentences:
            lines += ["", f"{_.of(heading)}:", *(f"  {_.of(sentence)}" for sentence in sentences)]
    return lines


def check_lines(frame: Structure, warnings: Iterable[str], lang: str | Language | None = None) -> list[str]:
    """What `mevcut check` says of a valid building, by default in the current language."""
    _ = page_language(lang)
    building = frame.building
    members = (_.of(members_counted(kind, count)) for kind, count in frame.member_counts.items())
    classes = frame.edition.classes.classify(frame.site, building.use, frame.height)
    named_classes = (f"{_.term(name, 'key')} {_.term(value)}" for name, value in classes.items())
    targets = (
        _("{level:level} under {hazard:hazard}", level=one.performance, hazard=one.hazard) for one in targets_of(frame)
    )
    return [
        _("{name}: valid for {code}", name=building.name, code=frame.edition.title),
        _("Storeys: {count}, {height:g} m above the base", count=len(frame.floors), height=frame.height),
        f"{_('Seismic weight')}: {frame.weight:.0f} kN",
        f"{_('Members')}: {', '.join(members)}",
        f"{_('Classes')}: {', '.join(named_classes)}",
        _("Target: {targets}", targets=targets),
        *(f"{_('Warning')}: {_.of(warning)}" for warning in warnings),
    ]
