"""The calculation behind a row of the member table, step by step, with its numbers and clauses.

The steps are data, in calculation.toml. A formula is shown only if its own numbers give the value that the checks
found, so the page cannot describe a rule that was not the one applied.
"""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from assessment.report.damage import Row, place_of, station_names
from assessment.report.inputs import described
from assessment.report.language import Language, data_file
from model_builders.frame.frame import Frame
from model_builders.sections.section import Section
from regulation.units import MPA

Entry = Mapping[str, Any]
_COLUMN = re.compile(r"\{([^}]+)\}")
_FUNCTIONS = {"__builtins__": {}, "sqrt": math.sqrt, "abs": abs, "min": min, "max": max}
_PRINTED = (("**2", "²"), (" * ", "·"), (" / ", "/"), (" - ", " − "), ("sqrt", "√"))
_UNITS = {unit: unit for unit in ("kN", "kNm", "MPa", "m", "mm", "s", "rad", "1/m")} | {"kNm2": "kNm²", "m2": "m²"}
_AGREEMENT = 1e-3
# What the heading of a calculation says, or says nothing about this row.
_ELSEWHERE = {
    *("hazard", "direction", "storey", "member", "kind", "end", "zone", "brittle", "zone_if_strengthened", "counted"),
    *("failure", "clause", "section", "combination", "Ve_source", "shear_factor", "demand_factor"),
    *("beam", "frame_line", "missing_capacity"),
}


@dataclass(frozen=True)
class Step:
    column: str
    label: str
    symbol: str
    formula: str  # in symbols
    numbers: str  # the same with the numbers put in
    value: str
    clause: str


def calculation(frame: Frame, row: Row, _: Language) -> dict[str, list[Step]]:
    """By heading. Columns that no step knows come last, under their own names."""
    known = {**_context(frame, row), **row}
    symbols: dict[str, str] = {}
    found: dict[str, list[Step]] = {}
    is_steel = frame.building.system == "steel" or row["kind"] == "brace"
    for group in data_file("calculation_steel.toml" if is_steel else "calculation.toml")["group"]:
        candidates: dict[str, list[Entry]] = {}
        for entry in (one for step in group["steps"] for one in _spelt_out(step, frame.edition.limits.DAMAGE_LIMITS)):
            if entry["value"] not in symbols and all(known.get(k) in v for k, v in entry.get("when", {}).items()):
                candidates.setdefault(entry["value"], []).append(entry)
        for column, entries in candidates.items():
            if step := _step(frame, column, entries, known, symbols, _):
                found.setdefault(_.pick(group), []).append(step)
    if rest := [name for name in row if name not in symbols and name not in _ELSEWHERE]:
        found[_("Other figures")] = [Step(name, name, "", "", "", _shown(name, row[name]), "") for name in rest]
    return found


def _step(
    frame: Frame, column: str, entries: list[Entry], known: Row, symbols: dict[str, str], _: Language
) -> Step | None:
    """None if the row has no such column. The step's symbol goes into `symbols`, for the formulas that follow."""
    if entries[0].get("defines") and (defined := _evaluate(entries[0]["formula"], known)) is not None:
        known[column] = defined
    if column not in known:
        return None
    value = known[column]
    holding = next((one for one in entries if _gives(one.get("formula"), known, value)), None)
    entry, formula = holding or entries[0], holding["formula"] if holding else ""
    symbols[column] = re.sub(r"(?<=\()G[OC](?=\))", lambda limit: _.stored(limit[0], "level"), entry.get("symbol", ""))
    return Step(
        column,
        _.pick(entry),
        symbols[column],
        _printed(formula, symbols),
        _printed(formula, {name: _operand(known[name]) for name in _COLUMN.findall(formula)}),
        described(value, _) if isinstance(value, str | bool) else _shown(column, value),
        _.stored(_clause(frame, entry, known), "clause") if holding or "formula" not in entry else "",
    )


def _clause(frame: Frame, entry: Entry, known: Row) -> str:
    topic, column = entry.get("topic", ""), entry.get("clause_in", "")
    return str(
        entry.get("clause") or getattr(frame.edition.clauses, topic.replace(" ", "_"), "") or known.get(column, "")
    )


def _spelt_out(step: Entry, limits: tuple[str, ...]) -> Iterator[Entry]:
    mark, values = ("@", "xy") if "@" in step["value"] else ("#", limits) if "#" in step["value"] else ("#", "#")
    for value in values:
        yield {key: item.replace(mark, value) if isinstance(item, str) else item for key, item in step.items()}


def _context(frame: Frame, row: Row) -> Row:
    """What the steps need that the table has no column for."""
    context: Row = {"code": frame.edition.name, "by_strain": "steel_strain" in row}
    if section := _section(frame, row):
        context["eps_su"] = section.steel.ultimate_strain
        if ties := section.confinement:
            context |= {"alpha_se": ties.effectiveness, "rho_sh_min": min(ties.ratios)}
            context |= {"fywe_MPa": ties.steel.yield_strength / MPA, "seismic_hooks": ties.seismic_hooks}
    return context


def _section(frame: Frame, row: Row) -> Section | None:
    for member in frame.members:
        if place_of(frame, member) == (row["storey"], row["member"], row["kind"]):
            sections = dict(zip(station_names(member), member.sections, strict=True))
            if row["end"] in sections:
                return sections[row["end"]]
    return None


@cache
def _compiled(formula: str) -> Any:
    return compile(_COLUMN.sub(r"row['\1']", formula), "calculation.toml", "eval")


def _evaluate(formula: str, known: Row) -> float | None:
    """The formula is our own data; a user's text is never part of it."""
    try:
        return float(eval(_compiled(formula), _FUNCTIONS, {"row": known}))
    except (KeyError, ArithmeticError, ValueError):
        return None


def _gives(formula: str | None, known: Row, value: Any) -> bool:
    found = _evaluate(formula, known) if formula else None
    return found is not None and math.isclose(found, value, rel_tol=_AGREEMENT, abs_tol=1e-12)


def _printed(formula: str, words: Mapping[str, str]) -> str:
    for python, printed in _PRINTED:
        formula = formula.replace(python, printed)
    return _COLUMN.sub(lambda column: words.get(column[1]) or column[1], formula)


def _figure(value: float) -> str:
    return f"{value:.0f}" if 1e4 <= abs(value) < 1e12 else f"{value:z.4g}"


def _operand(value: float) -> str:
    return f"({_figure(value)})" if value < 0 or "e" in _figure(value) else _figure(value)


def _shown(column: str, value: Any) -> str:
    if isinstance(value, str | bool):
        return str(value)
    return f"{_figure(value)} {_UNITS.get(column.rpartition('_')[2], '')}".rstrip()
