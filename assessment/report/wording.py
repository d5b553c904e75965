"""The sentences that the terminal and the page share."""

from collections.abc import Iterable, Sequence

from assessment.findings.assessment import Assessment
from assessment.findings.levels import Level, Margin, PlainInfills
from assessment.report.language import ENGLISH, Language
from regulation import Edition
from regulation.terms import UNDETERMINED

INDICATIVE = "INDICATIVE"
WHY_INDICATIVE = "the code's conditions for this analysis are not all met."
NOTES = "Notes"
WARNINGS = "Warnings on the survey"
_JOINT, _CONNECTION = "joint ", "connection "


def level_name(edition: Edition, performance: str, _: Language = ENGLISH) -> str:
    letters, name = _.stored(performance, "level"), edition.level_names.get(performance)
    return f"{letters} ({_.stored(name, 'level')})" if name else letters


def zone_name(edition: Edition, zone: str, _: Language = ENGLISH) -> str:
    """The first zone is named after the limit that ends it."""
    return _("minimum") if zone == "limited" and edition.limits.DAMAGE_LIMITS[0] == "MN" else _.stored(zone, "zone")


def some(names: Sequence[str], most: int = 6, _: Language = ENGLISH) -> str:
    shown = ", ".join(names[:most])
    return _("{names} and {count} more", names=shown, count=len(names) - most) if len(names) > most else shown


def basis(result: Assessment, _: Language = ENGLISH) -> str:
    method, model = _.stored(result.method, "word"), _.stored(result.model, "word")
    return _("{code}, {method} method, {model} model", code=result.structure.edition.title, method=method, model=model)


def performance(result: Assessment, _: Language = ENGLISH) -> str:
    return _("Performance level: {level}.", level=level_name(result.structure.edition, result.performance, _))


def outcome(judged: Assessment | Level, _: Language = ENGLISH) -> str:
    if judged.performance == UNDETERMINED:
        return _("No verdict was reached, so the target is not shown to be met.")
    return _("The target is met.") if judged.meets_target else _("The target is NOT met.")


def level_outcome(edition: Edition, level: Level, _: Language = ENGLISH) -> str:
    target, found = level_name(edition, level.target, _), level_name(edition, level.performance, _)
    hazard = _.stored(level.hazard, "hazard")
    text = _("Under {hazard}: target {target}, found {found}.", hazard=hazard, target=target, found=found)
    return f"{text} {outcome(level, _)}"


def reasons(edition: Edition, level: Level, _: Language = ENGLISH) -> list[str]:
    """Why the level is what it is, and what it would be with no brittle failure."""
    why, clause = _.stored(level.governing.why), level.governing.clause
    if clause not in level.governing.why:
        why += " " + _("See {clause}.", clause=_.stored(clause, "clause"))
    if level.meets_target and level.performance != edition.performance_levels[0]:
        why = _("What keeps it from a better level: {why}", why=why)
    lines = [why]
    if level.plain_infills:
        lines.append(plain_infills(edition, level.plain_infills, _))
    if level.brittle_members:
        name = level_name(edition, level.performance_if_brittle_strengthened, _)
        storeys = "; ".join(f"{at}: {some(names, 6, _)}" for at, names in by_storey(level.brittle_members, _).items())
        lines += [
            _("If the brittle members are strengthened, the level is still {level}.", level=name)
            if level.performance_if_brittle_strengthened == level.performance
            else _("If the brittle members are strengthened, the level becomes {level}.", level=name),
            _("To strengthen ({count}): {members}.", count=len(level.brittle_members), members=storeys),
        ]
    if level.margin:
        lines.append(margin(level, level.margin, False, _))
    if (strengthened := level.margin_if_brittle_strengthened) and strengthened != level.margin:
        lines.append(margin(level, strengthened, True, _))
    return lines


def plain_infills(edition: Edition, found: PlainInfills, _: Language = ENGLISH) -> str:
    """Both levels of a building with plain infills, and which analysis the page shows."""
    infilled, bare = (level_name(edition, one, _) for one in (found.performance_with, found.performance_without))
    both = _("With the plain infills the level is {infilled}, and without them {bare}.", infilled=infilled, bare=bare)
    if found.governs == "with":
        return f"{both} {_('The figures are those of the analysis with them.')}"
    return f"{both} {_('Plain infills cannot earn a level, so the figures are those of the analysis without them.')}"


def margin(level: Level, found: Margin, strengthened: bool, _: Language = ENGLISH) -> str:
    method, target, why = _.stored(found.method, "word"), _.stored(level.target, "level"), _.stored(found.governing.why)
    heading = (
        _("Margin if the brittle members are strengthened (by the {method} method):", method=method)
        if strengthened
        else _("Margin (by the {method} method):", method=method)
    )
    factor = f"{found.floored:.2f}"
    if not found.factor:
        size = _("0, as {level} is missed with next to no earthquake.", level=target) if found.lost else _("not known.")
    elif found.lost:
        size = _("{level} holds up to {factor} times the spectrum. Beyond that:", level=target, factor=factor)
    else:
        size = _("{level} holds at least up to {factor} times the spectrum.", level=target, factor=factor)
    return f"{heading} {size} {why}"


def unchecked(result: Assessment, _: Language = ENGLISH) -> list[tuple[str, str, str, bool]]:
    """For each kind and reason: the two in words, the members by storey, and whether they could fail the building."""
    groups: dict[tuple[str, str, bool], dict[str, list[str]]] = {}
    for one in result.unchecked:
        groups.setdefault((one.kind, one.why, one.could_fail), {}).setdefault(one.storey, []).append(one.member)
    return [
        (
            _.stored(kind, "word"),
            _.stored(why),
            "; ".join(f"{at}: {', '.join(own)}" for at, own in names.items()),
            fails,
        )
        for (kind, why, fails), names in groups.items()
    ]


def by_storey(labels: Iterable[str], _: Language = ENGLISH) -> dict[str, list[str]]:
    """From "storey: member" labels. Joints come last, so that their number does not crowd out a column."""
    storeys: dict[str, list[str]] = {}
    for label in labels:
        storey, _colon, member = label.rpartition(": ")
        storeys.setdefault(storey, []).append(member)
    return {
        storey: [name for name in names if not name.startswith((_JOINT, _CONNECTION))]
        + [
            _("connection {name}", name=name.removeprefix(_CONNECTION))
            for name in names
            if name.startswith(_CONNECTION)
        ]
        + [_("joint {name}", name=name.removeprefix(_JOINT)) for name in names if name.startswith(_JOINT)]
        for storey, names in storeys.items()
    }
