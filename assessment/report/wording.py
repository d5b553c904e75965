"""The sentences that the terminal and the page share."""

import math
from collections.abc import Sequence

from assessment.result import Level, Margin, Result
from regulation import Edition
from regulation.terms import UNDETERMINED

INDICATIVE = "INDICATIVE"
WHY_INDICATIVE = "the code's conditions for this analysis are not all met."
NOTES = "Notes"
WARNINGS = "Warnings on the survey"


def level_name(edition: Edition, performance: str) -> str:
    name = edition.level_names.get(performance)
    return f"{performance} ({name})" if name else performance


def some(names: Sequence[str], most: int = 6) -> str:
    more = f" and {len(names) - most} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more


def basis(result: Result) -> str:
    return f"{result.frame.edition.title}, {result.method} method, {result.model} model"


def performance(result: Result) -> str:
    return f"Performance level: {level_name(result.frame.edition, result.performance)}."


def outcome(judged: Result | Level) -> str:
    if judged.performance == UNDETERMINED:
        return "No verdict was reached, so the target is not shown to be met."
    return "The target is met." if judged.meets_target else "The target is NOT met."


def level_outcome(edition: Edition, level: Level) -> str:
    target, found = level_name(edition, level.target), level_name(edition, level.performance)
    return f"Under {level.hazard}: target {target}, found {found}. {outcome(level)}"


def reasons(edition: Edition, level: Level) -> list[str]:
    """Why the level is what it is, and what it would be with no brittle failure."""
    why, clause = level.governing.why, level.governing.clause
    lines = [why if clause in why else f"{why} See {clause}."]
    if level.meets_target and level.performance != edition.performance_levels[0]:
        lines = [f"What keeps it from a better level: {lines[0]}"]
    if level.brittle_members:
        conditional = level.performance_if_brittle_strengthened
        verb = "is still" if conditional == level.performance else "becomes"
        lines += [
            f"If the brittle members are strengthened, the level {verb} {level_name(edition, conditional)}.",
            f"To strengthen ({len(level.brittle_members)}): {_by_storey(level.brittle_members)}.",
        ]
    if level.margin:
        lines.append(margin(level, level.margin, ""))
    if (strengthened := level.margin_if_brittle_strengthened) and strengthened != level.margin:
        lines.append(margin(level, strengthened, " if the brittle members are strengthened"))
    return lines


def margin(level: Level, found: Margin, proviso: str) -> str:
    heading = f"Margin{proviso} (by the {found.method} method):"
    if not found.lost and not found.factor:
        return f"{heading} not known. {found.governing.why}"
    if not found.factor:
        return f"{heading} 0, as {level.target} is missed with next to no earthquake. {found.governing.why}"
    reach = "up to" if found.lost else "at least up to"
    factor = math.floor(100 * found.factor) / 100  # so that 0.999 does not read as a pass
    reason = "Beyond that: " * found.lost + found.governing.why
    return f"{heading} {level.target} holds {reach} {factor:.2f} times the spectrum. {reason}"


def _by_storey(labels: Sequence[str]) -> str:
    """From "storey: member" labels. Joints come last, so that their number does not crowd out a column."""
    storeys: dict[str, list[str]] = {}
    for label in labels:
        storey, _, member = label.rpartition(": ")
        storeys.setdefault(storey, []).append(member)
    return "; ".join(
        f"{storey}: {some(sorted(members, key=lambda name: name.startswith('joint ')))}"
        for storey, members in storeys.items()
    )
