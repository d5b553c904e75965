"""One analysis from two that may disagree: with and without the plain infills, and a verdict and its margin."""

from collections.abc import Callable
from dataclasses import replace

from assessment.findings.levels import Level, Margin, PlainInfills, meets, rank, worst
from assessment.systems.system import Analysis
from regulation import Edition
from regulation.messages import Message
from regulation.terms import COLLAPSE


def is_at_its_worst(analysis: Analysis) -> bool:
    """Whether no other analysis could give a worse level, with or without the brittle members, or a smaller margin."""
    collapses = all(level.performance_if_brittle_strengthened == COLLAPSE for level in analysis.levels)
    return collapses and not any(level.margin and level.margin.factor > 0 for level in analysis.levels)


def with_infills_alone(analysis: Analysis) -> Analysis:
    """An analysis that is at its worst, with a note that it was not held against one without the plain infills."""
    note = Message("The building collapses with its plain infills, so it was not assessed without them.")
    levels = []
    for level in analysis.levels:
        if margin := level.margin_if_brittle_strengthened:
            level = level.model_copy(update={"margin_if_brittle_strengthened": _labelled(_with_infills, margin)})
            note = Message(
                "The building collapses with its plain infills, so it was not assessed without them; "
                "the margin with the brittle members strengthened counts on them, and may be less without."
            )
        levels.append(level)
    return replace(analysis, levels=tuple(levels), notes=(*analysis.notes, note))


def worse_of(infilled: Analysis, bare: Analysis) -> Analysis:
    """The analysis of a building with plain infills, which may harm a level but never earn one."""
    edition = infilled.structure.edition
    levels = tuple(_worse_level(edition, *pair) for pair in zip(infilled.levels, bare.levels, strict=True))
    from_bare = {level.hazard for level in levels if level.plain_infills and level.plain_infills.governs == "without"}
    shown, other, label = infilled, bare, _without_infills
    if len(from_bare) == len(levels):
        shown, other, label = bare, infilled, _with_infills
    conditions, notes = list(shown.conditions), list(shown.notes)
    # A failure with the infills stands whatever the analysis without them leaves in doubt.
    if from_bare or all(level.meets_target for level in levels):
        clauses = {one.clause for one in shown.conditions}
        own = (one for one in other.conditions if one not in shown.conditions)
        kept = (one for one in own if not one.satisfied or one.clause not in clauses)
        conditions += (replace(one, message=label(one.message)) for one in kept)
    if shown is infilled and from_bare:
        notes += (label(note) for note in bare.notes if note not in infilled.notes)
    checks = infilled.checks | {hazard: bare.checks[hazard] for hazard in from_bare}
    return replace(
        infilled, levels=levels, modes=shown.modes, conditions=tuple(conditions), notes=tuple(notes), checks=checks
    )


def without_contrary_margins(analysis: Analysis) -> Analysis:
    """The analysis with no margin that its verdict contradicts, as one that another method lent it can.

    A note keeps the figure of each margin that is taken away.
    """
    edition, levels, notes = analysis.structure.edition, [], list(analysis.notes)
    for level in analysis.levels:
        standing, strengthened = level.margin, level.margin_if_brittle_strengthened
        if standing and (standing.factor >= 1) != level.meets_target:
            note = Message(
                "Under {hazard:hazard} no margin is given: the {method:word} method shows {level:level} to hold "
                "up to {factor:.2f} times the spectrum, which this verdict contradicts.",
                hazard=level.hazard,
                method=standing.method,
                level=level.target,
                factor=standing.floored,
            )
            notes.append(note)
            standing = None
        would_meet = meets(edition, level.performance_if_brittle_strengthened, level.target)
        if strengthened and (strengthened.factor >= 1) != would_meet:
            strengthened = None
        levels.append(level.model_copy(update={"margin": standing, "margin_if_brittle_strengthened": strengthened}))
    return replace(analysis, levels=tuple(levels), notes=tuple(notes))


def _worse_level(edition: Edition, infilled: Level, bare: Level) -> Level:
    is_bare = rank(edition, bare.performance) > rank(edition, infilled.performance)
    worse, other = (bare, infilled) if is_bare else (infilled, bare)
    strengthened = (level.performance_if_brittle_strengthened for level in (infilled, bare))
    to_strengthen = tuple(dict.fromkeys(worse.to_strengthen + other.to_strengthen))
    return worse.model_copy(
        update={
            "plain_infills": PlainInfills(
                performance_with=infilled.performance,
                performance_without=bare.performance,
                governs="without" if is_bare else "with",
            ),
            "performance_if_brittle_strengthened": worst(edition, *strengthened),
            "brittle_members": tuple(str(member.label) for member in to_strengthen),
            "to_strengthen": to_strengthen,
            "margin": _lesser(infilled.margin, bare.margin),
            "margin_if_brittle_strengthened": _lesser(
                infilled.margin_if_brittle_strengthened, bare.margin_if_brittle_strengthened
            ),
        }
    )


def _lesser(infilled: Margin | None, bare: Margin | None) -> Margin | None:
    if infilled is None or bare is None:
        return None
    return infilled if infilled.factor <= bare.factor else _labelled(_without_infills, bare)


def _labelled(label: Callable[[Message], Message], margin: Margin) -> Margin:
    governing = margin.governing.model_copy(update={"why": label(margin.governing.why)})
    return margin.model_copy(update={"governing": governing})


def _with_infills(sentence: Message) -> Message:
    return Message("With the plain infills: {what}", what=sentence)


def _without_infills(sentence: Message) -> Message:
    return Message("Without the plain infills: {what}", what=sentence)
