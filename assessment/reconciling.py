"""One result from analyses that may disagree: with and without the plain infills, and a verdict and its margin."""

from dataclasses import replace

from assessment.checks.performance import rank
from assessment.checks.rows import join, take
from assessment.result import Level, Margin, PlainInfills, Result, is_indicative
from regulation import Edition
from regulation.terms import COLLAPSE

_WITH, _WITHOUT = "With the plain infills: ", "Without the plain infills: "


def is_at_its_worst(result: Result) -> bool:
    """Whether no other analysis could give a worse level, with or without the brittle members, or a smaller margin."""
    collapses = all(level.performance_if_brittle_strengthened == COLLAPSE for level in result.levels)
    return collapses and not any(level.margin and level.margin.factor > 0 for level in result.levels)


def with_infills_alone(result: Result) -> Result:
    """Such a result, with a note that it was not held against one without the plain infills."""
    note = "The building collapses with its plain infills, so it was not assessed without them"
    if any(level.margin_if_brittle_strengthened for level in result.levels):
        note += "; the margin with the brittle members strengthened counts on them, and may be less without"
    levels = tuple(
        level.model_copy(update={"margin_if_brittle_strengthened": _labelled(_WITH, margin)})
        if (margin := level.margin_if_brittle_strengthened)
        else level
        for level in result.levels
    )
    return result.model_copy(update={"levels": levels, "notes": (*result.notes, f"{note}.")})


def _labelled(label: str, margin: Margin) -> Margin:
    governing = margin.governing.model_copy(update={"why": label + margin.governing.why})
    return margin.model_copy(update={"governing": governing})


def worse_of(infilled: Result, bare: Result) -> Result:
    """The result of a building with plain infills, which may harm a level but never earn one."""
    edition = infilled.frame.edition
    levels = tuple(_worse_level(edition, *pair) for pair in zip(infilled.levels, bare.levels, strict=True))
    from_bare = {level.hazard for level in levels if level.plain_infills and level.plain_infills.governs == "without"}
    meets_target = all(level.meets_target for level in levels)
    shown, other, label = (bare, infilled, _WITH) if len(from_bare) == len(levels) else (infilled, bare, _WITHOUT)
    conditions, notes = list(shown.applicability), list(shown.notes)
    # A failure with the infills stands whatever the analysis without them leaves in doubt.
    if from_bare or meets_target:
        clauses = {one.clause for one in shown.applicability}
        own = (one for one in other.applicability if one not in shown.applicability)
        kept = (one for one in own if not one.satisfied or one.clause not in clauses)
        conditions += (replace(one, message=label + one.message) for one in kept)
    if shown is infilled and from_bare:
        notes += (label + note for note in bare.notes if note not in infilled.notes)
    changes = {
        "levels": levels,
        "modes": shown.modes,
        "performance": max((level.performance for level in levels), key=lambda level: rank(edition, level)),
        "meets_target": meets_target,
        "margin": _least_factor(levels),
        "applicability": tuple(conditions),
        "indicative": is_indicative(conditions, infilled.unchecked),
        "notes": tuple(notes),
    }
    result = infilled.model_copy(update=changes)
    tables = ((level.hazard, (bare if level.hazard in from_bare else infilled)._rows) for level in levels)
    result._rows = join([take(rows, rows["hazard"] == hazard) for hazard, rows in tables if rows])
    return result


def _worse_level(edition: Edition, infilled: Level, bare: Level) -> Level:
    is_bare = rank(edition, bare.performance) > rank(edition, infilled.performance)
    worse, other = (bare, infilled) if is_bare else (infilled, bare)
    strengthened = (level.performance_if_brittle_strengthened for level in (infilled, bare))
    return worse.model_copy(
        update={
            "plain_infills": PlainInfills(
                performance_with=infilled.performance,
                performance_without=bare.performance,
                governs="without" if is_bare else "with",
            ),
            "performance_if_brittle_strengthened": max(strengthened, key=lambda level: rank(edition, level)),
            "brittle_members": tuple(dict.fromkeys(worse.brittle_members + other.brittle_members)),
            "margin": _lesser(infilled.margin, bare.margin),
            "margin_if_brittle_strengthened": _lesser(
                infilled.margin_if_brittle_strengthened, bare.margin_if_brittle_strengthened
            ),
        }
    )


def _lesser(infilled: Margin | None, bare: Margin | None) -> Margin | None:
    if infilled is None or bare is None:
        return None
    if infilled.factor <= bare.factor:
        return infilled
    return _labelled(_WITHOUT, bare)


def without_contrary_margins(result: Result) -> Result:
    """The result with no margin that its verdict contradicts, as one that another method lent it can.

    A note keeps the figure of each margin that is taken away.
    """
    edition, levels, notes = result.frame.edition, [], list(result.notes)
    for level in result.levels:
        standing, strengthened = level.margin, level.margin_if_brittle_strengthened
        if standing and (standing.factor >= 1) != level.meets_target:
            notes.append(
                f"Under {level.hazard} no margin is given: the {standing.method} method shows {level.target} to hold "
                f"up to {standing.floored:.2f} times the spectrum, which this verdict contradicts."
            )
            standing = None
        would_meet = rank(edition, level.performance_if_brittle_strengthened) <= rank(edition, level.target)
        if strengthened and (strengthened.factor >= 1) != would_meet:
            strengthened = None
        levels.append(level.model_copy(update={"margin": standing, "margin_if_brittle_strengthened": strengthened}))
    changes = {"levels": tuple(levels), "margin": _least_factor(tuple(levels)), "notes": tuple(notes)}
    return result.model_copy(update=changes)


def _least_factor(levels: tuple[Level, ...]) -> float | None:
    factors = [level.margin.factor for level in levels if level.margin]
    return min(factors) if len(factors) == len(levels) else None
