"""The sentences that the terminal and the page share. Each function gives text in the language `_`."""

from collections.abc import Iterable, Mapping, Sequence

from assessment.findings.assessment import Assessment
from assessment.findings.cases import StoreyCheck
from assessment.findings.levels import Level, Margin, PlainInfills
from assessment.findings.members import JOINT_KINDS, MemberRef, Unchecked
from regulation import Edition
from regulation.messages import ENGLISH, Language, Message
from regulation.messages.wording import MOST_NAMED
from regulation.terms import UNDETERMINED

INDICATIVE = Message("INDICATIVE")
NOTES = Message("Notes")
WARNINGS = Message("Warnings on the survey")
# In English a rule's measure goes on from a share: "30% of the beams are…". In other languages it may stand alone.
AS_A_RULE = "… {measure}"


def level_name(edition: Edition, performance: str, _: Language = ENGLISH) -> str:
    """A performance level by its letters and its name, such as "KH (controlled damage)"."""
    letters = _.term(performance, "level")
    name = edition.level_names.get(performance)
    return f"{letters} ({_.term(name, 'level')})" if name else letters


def zone_name(edition: Edition, zone: str, _: Language = ENGLISH) -> str:
    """What a code calls a damage zone of the member table."""
    return _.term(edition.zone_names.get(zone, zone), "zone")


def rule(check: StoreyCheck, _: Language = ENGLISH) -> str:
    """What a storey's rule measures, as the heading of its row."""
    return _.template(AS_A_RULE).format(measure=_.of(check.measure))


def some(names: Sequence[str], most: int = MOST_NAMED, _: Language = ENGLISH) -> str:
    """The first `most` of some names, and how many more there are."""
    if len(names) > most:
        return _("{names} and {count} more", names=names[:most], count=len(names) - most)
    return _("{names}", names=names)


def some_by_storey(names: Mapping[str, Sequence[str]], _: Language = ENGLISH) -> str:
    """Each storey with the first few of its names."""
    return "; ".join(f"{storey}: {some(own, MOST_NAMED, _)}" for storey, own in names.items())


def basis(result: Assessment, _: Language = ENGLISH) -> str:
    """The code, the method and the model of a result."""
    title = result.structure.edition.title
    return _("{code}, {method:word} method, {model:word} model", code=title, method=result.method, model=result.model)


def performance(result: Assessment, _: Language = ENGLISH) -> str:
    """The sentence that gives a building's performance level."""
    return _("Performance level: {level}.", level=level_name(result.structure.edition, result.performance, _))


def outcome(judged: Assessment | Level, _: Language = ENGLISH) -> str:
    """The sentence that says whether the target is met."""
    if judged.performance == UNDETERMINED:
        return _("No verdict was reached, so the target is not shown to be met.")
    return _("The target is met.") if judged.meets_target else _("The target is NOT met.")


def level_outcome(edition: Edition, level: Level, _: Language = ENGLISH) -> str:
    """The target under one earthquake level, the level that was found, and whether that meets it."""
    levels = _(
        "Under {hazard:hazard}: target {target}, found {found}.",
        hazard=level.hazard,
        target=level_name(edition, level.target, _),
        found=level_name(edition, level.performance, _),
    )
    return f"{levels} {outcome(level, _)}"


def reasons(edition: Edition, level: Level, _: Language = ENGLISH) -> list[str]:
    """Why the level is what it is, what it would be with no brittle failure, and its margins."""
    why, clause = level.governing.why, level.governing.clause
    if clause and not _cites(why, clause):
        why = Message("{why} See {clause:clause}.", why=why, clause=clause)
    if level.meets_target and level.performance != edition.performance_levels[0]:
        why = Message("What keeps it from a better level: {why}", why=why)
    lines = [_.of(why)]
    if level.plain_infills:
        lines.append(plain_infills(edition, level.plain_infills, _))
    if level.to_strengthen:
        lines += _strengthening(edition, level, _)
    if level.margin:
        lines.append(margin(level, level.margin, False, _))
    if (strengthened := level.margin_if_brittle_strengthened) and strengthened != level.margin:
        lines.append(margin(level, strengthened, True, _))
    return lines


def _cites(message: object, clause: str) -> bool:
    """Whether a message, or one within it, has this clause as its argument `clause`."""
    if not isinstance(message, Message):
        return False
    return message.arguments.get("clause") == clause or any(_cites(one, clause) for one in message.arguments.values())


def _strengthening(edition: Edition, level: Level, _: Language) -> list[str]:
    name = level_name(edition, level.performance_if_brittle_strengthened, _)
    if level.performance_if_brittle_strengthened == level.performance:
        effect = _("If the brittle members are strengthened, the level is still {level}.", level=name)
    else:
        effect = _("If the brittle members are strengthened, the level becomes {level}.", level=name)
    members = some_by_storey(by_storey(level.to_strengthen, _), _)
    return [effect, _("To strengthen ({count}): {members}.", count=len(level.to_strengthen), members=members)]


def plain_infills(edition: Edition, found: PlainInfills, _: Language = ENGLISH) -> str:
    """Both levels of a building with plain infills, and which analysis the page shows."""
    both = _(
        "With the plain infills the level is {infilled}, and without them {bare}.",
        infilled=level_name(edition, found.performance_with, _),
        bare=level_name(edition, found.performance_without, _),
    )
    if found.governs == "with":
        shown = _("The figures are those of the analysis with them.")
    else:
        shown = _("Plain infills cannot earn a level, so the figures are those of the analysis without them.")
    return f"{both} {shown}"


def margin(level: Level, found: Margin, strengthened: bool, _: Language = ENGLISH) -> str:
    """A margin and what ends it. `strengthened` says that it is the one with no brittle failure."""
    if strengthened:
        heading = _(
            "Margin if the brittle members are strengthened (by the {method:word} method):", method=found.method
        )
    else:
        heading = _("Margin (by the {method:word} method):", method=found.method)
    return f"{heading} {_size_of(found, level.target, _)} {_.of(found.governing.why)}"


def _size_of(found: Margin, target: str, _: Language) -> str:
    if not found.factor and found.lost:
        return _("0, as {level:level} is missed with next to no earthquake.", level=target)
    if not found.factor:
        return _("not known.")
    if found.lost:
        return _(
            "{level:level} holds up to {factor:.2f} times the spectrum. Beyond that:",
            level=target,
            factor=found.floored,
        )
    return _("{level:level} holds at least up to {factor:.2f} times the spectrum.", level=target, factor=found.floored)


def unchecked(result: Assessment, _: Language = ENGLISH) -> list[tuple[str, str, str, bool]]:
    """For each kind and reason: the two in words, the members by storey, and whether they could fail the building."""
    rows = []
    for first, names in unchecked_groups(result.unchecked):
        members = "; ".join(f"{storey}: {', '.join(own)}" for storey, own in names.items())
        rows.append((_.term(first.kind), _.of(first.why), members, first.could_fail))
    return rows


def unchecked_groups(entries: Iterable[Unchecked]) -> list[tuple[Unchecked, dict[str, list[str]]]]:
    """The first of each set of entries that differ only in their member, with all the set's members by storey."""
    groups: dict[tuple[str, str, bool], tuple[Unchecked, dict[str, list[str]]]] = {}
    for entry in entries:
        _first, names = groups.setdefault((entry.kind, entry.reason, entry.could_fail), (entry, {}))
        names.setdefault(entry.storey, []).append(entry.member)
    return list(groups.values())


def by_storey(members: Iterable[MemberRef], _: Language = ENGLISH) -> dict[str, list[str]]:
    """The names of some members in each storey. Joints come last, so that their number does not crowd out a column."""
    storeys: dict[str, list[MemberRef]] = {}
    for member in members:
        storeys.setdefault(member.storey, []).append(member)
    return {
        storey: [_.of(member.name) for member in sorted(own, key=lambda one: one.kind in JOINT_KINDS)]
        for storey, own in storeys.items()
    }
