"""The verdict, or a building that has been checked, as plain lines of text."""

from collections.abc import Iterable

from assessment.findings.assessment import Assessment
from assessment.report import wording
from assessment.report.language import Language, language
from model_builders.frame.frame import Frame
from model_builders.masonry.structure import MasonryStructure
from model_builders.structures import targets_of


def summary_lines(result: Assessment, lang: str | Language = "en") -> list[str]:
    """The level, whether the target is met and why, in an engineer's words."""
    edition, _ = result.structure.edition, language(lang)
    mark = f" ({_(wording.INDICATIVE)})" if result.indicative else ""
    lines = [
        f"{result.name}: {wording.basis(result, _)}",
        f"{wording.performance(result, _)} {wording.outcome(result, _)}{mark}",
    ]
    for level in result.levels:
        reasons = wording.reasons(edition, level, _)
        lines += ["", wording.level_outcome(edition, level, _), *(f"  {why}" for why in reasons)]
    if result.indicative:
        missed = [one for one in result.applicability if not one.satisfied]
        lines += ["", f"{_(wording.INDICATIVE)}: {_(wording.WHY_INDICATIVE)}"]
        lines += [f"  {_.stored(one.clause, 'clause')}: {_.stored(one.message)}" for one in missed]
    for heading, sentences in ((wording.WARNINGS, result.warnings), (wording.NOTES, result.notes)):
        if sentences:
            lines += ["", f"{_(heading)}:", *(f"  {_.stored(sentence)}" for sentence in sentences)]
    return lines


def check_lines(frame: Frame | MasonryStructure, warnings: Iterable[str], lang: str | Language = "en") -> list[str]:
    """What `mevcut check` says of a valid building."""
    building, _ = frame.building, language(lang)
    counts = frame.member_counts
    members = (
        _("{count} {kind}" if count == 1 else "{count} {kind}s", count=count, kind=_.stored(kind, "word"))
        for kind, count in counts.items()
    )
    classes = frame.edition.classes.classify(frame.site, building.use, frame.height)
    targets = (
        _("{level} under {hazard}", level=_.stored(one.performance, "level"), hazard=_.stored(one.hazard, "hazard"))
        for one in targets_of(frame)
    )
    return [
        _("{name}: valid for {code}", name=building.name, code=frame.edition.title),
        _("Storeys: {count}, {height:g} m above the base", count=len(frame.floors), height=frame.height),
        f"{_('Seismic weight')}: {frame.weight:.0f} kN",
        f"{_('Members')}: {', '.join(members)}",
        f"{_('Classes')}: {', '.join(_.stored(k, 'key') + ' ' + _.stored(v, 'word') for k, v in classes.items())}",
        f"{_('Target')}: {', '.join(targets)}",
        *(f"{_('Warning')}: {_.stored(warning)}" for warning in warnings),
    ]
