"""The calculation behind a row of the member table, in words and figures: the working of the result's own code."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from assessment.report.damage import place_of, station_names
from assessment.systems.choice import system_of
from model_builders.frame.frame import Frame
from model_builders.frame.stacks import clear_lengths
from model_builders.masonry.structure import MasonryStructure
from model_builders.sections.section import Section
from regulation.messages import Language, Message
from regulation.steps import AXES, OPERAND, Facts, Line, Row, work_out
from regulation.units import MPA

_PRINTED = (("**2", "²"), ("**", "^"), (" * ", "·"), (" / ", "/"), (" - ", " − "), ("sqrt(", "√("), ("pi/", "π/"))
# By the end of a column's name; the first that fits is taken.
_UNITS = {"kN_m": "kN/m", "kNm2": "kNm²", "m2": "m²", "mm2": "mm²"}
_UNITS |= {unit: unit for unit in ("kN", "kNm", "MPa", "m", "mm", "s", "rad", "1/m")}
# Columns that the heading of a calculation gives, or that say nothing about the row.
_ELSEWHERE = {
    "hazard", "direction", "storey", "member", "kind", "end", "zone", "brittle", "zone_if_strengthened", "counted",
    "failure", "clause", "section", "combination", "Ve_source", "shear_factor", "demand_factor",
    "beam", "frame_line", "missing_capacity", "x_m", "y_m", "z_m",
}  # fmt: skip


@dataclass(frozen=True)
class Step:
    """One line of a calculation as it is printed."""

    column: str
    label: str
    symbol: str
    formula: str  # in symbols
    numbers: str  # the formula with the numbers put in
    value: str
    clause: str


def calculation(structure: Frame | MasonryStructure, row: Row, _: Language) -> dict[str, list[Step]]:
    """The steps of a row that has no empty cells, by heading. Columns that no step knows come last."""
    lines = worked_lines(structure, row)
    symbols = {line.step.column: _symbol(line, _) for line in lines}
    steps: dict[str, list[Step]] = {}
    for line in lines:
        steps.setdefault(_.of(line.part.value), []).append(_printed_step(line, symbols, _))
    if others := [name for name in row if name not in symbols and name not in _ELSEWHERE]:
        steps[_("Other figures")] = [Step(name, name, "", "", "", _quantity(name, row[name]), "") for name in others]
    return steps


def worked_lines(structure: Frame | MasonryStructure, row: Row) -> list[Line]:
    """The code's working for a row of this structure's member table that has no empty cells."""
    working = system_of(structure.building).report.working(structure.edition, row["kind"])
    return work_out(working, row, _facts(structure, row) if isinstance(structure, Frame) else None)


def _facts(frame: Frame, row: Row) -> Facts:
    facts = Facts(design_rule=frame.building.analysis.concrete_shear == "design-rule")
    section = _section(frame, row)
    if section is None or not len(section.strain_limits):  # a joint, an infill, or steel
        return facts
    member, _station = _stations(frame)[_place(row)]
    axis = AXES.index(row["shear_axis"]) if row.get("shear_axis") in AXES else 0
    facts["along_wall"] = bool(section.end_webs[axis].wall_area)
    facts["coupled"] = facts["along_wall"] and bool(frame.coupled_walls[member, axis])
    along_x, along_y = clear_lengths(frame)[member].tolist()
    if along_x > along_y:
        facts["clear_length_x_m"] = along_x
    if along_y > along_x:
        facts["clear_length_y_m"] = along_y
    return facts | _section_facts(section)


def _section_facts(section: Section) -> Facts:
    facts = Facts(
        circular=section.is_circular, wrapped=bool(section.wrapped_strain), eps_su=section.steel.ultimate_strain
    )
    if ties := section.confinement:
        facts["seismic_hooks"] = ties.seismic_hooks
        facts["alpha_se"] = ties.effectiveness
        facts["rho_sh_min"] = min(ties.ratios)
        facts["fywe_MPa"] = ties.steel.yield_strength / MPA
    if section.material_factor != 1:
        facts["nominal_fc_MPa"] = section.nominal_strength / MPA
    if section.bulk is not None:
        facts["own_area_m2"] = section.outline.area
    return facts


def _place(row: Row) -> tuple[str, ...]:
    return row["storey"], row["member"], row["kind"], row["end"]


@lru_cache(maxsize=2)
def _stations(frame: Frame) -> dict[tuple[str, ...], tuple[int, int]]:
    """The member and the station at each place of the member table."""
    stations: dict[tuple[str, ...], tuple[int, int]] = {}
    for index, member in enumerate(frame.members):
        for station, end in enumerate(station_names(member)):
            stations.setdefault((*place_of(frame, member), end), (index, station))
    return stations


def _section(frame: Frame, row: Row) -> Section | None:
    if found := _stations(frame).get(_place(row)):
        member, station = found
        return frame.members[member].sections[station]
    return None


def _symbol(line: Line, _: Language) -> str:
    step = line.step
    return f"{step.symbol}({_.term(step.limit, 'level')})" if step.limit else step.symbol


def _printed_step(line: Line, symbols: dict[str, str], _: Language) -> Step:
    column = line.step.column
    numbers = _printed(line.text, {name: _operand(value) for name, value in line.operands.items()})
    if not line.agrees:  # the result was stored before a rule was corrected
        result = _figure(line.result)
        numbers = _.of(Message("{numbers} = {result}, which is not the stored value", numbers=numbers, result=result))
    return Step(
        column=column,
        label=_.of(line.step.label),
        symbol=symbols[column],
        formula=_printed(line.text, symbols),
        numbers=numbers,
        value=_value(column, line.value, _),
        clause=_.clause(line.clause),
    )


def _printed(text: str, words: dict[str, str]) -> str:
    """Operators are changed only between the operands, as a column's name may hold a slash."""
    pieces = OPERAND.split(text)
    for python, printed in _PRINTED:
        pieces[::2] = [piece.replace(python, printed) for piece in pieces[::2]]
    pieces[1::2] = [words.get(column) or column for column in pieces[1::2]]
    return "".join(pieces)


def _value(column: str, value: Any, _: Language) -> str:
    if isinstance(value, bool):
        return _.term("yes" if value else "no")
    if (column, value) == ("shear_place", "end"):  # elsewhere the word is a beam's far end
        return _("end zone")
    if isinstance(value, str):
        return ", ".join(map(_.term, value.split(", ")))
    return _quantity(column, value)


def _quantity(column: str, value: Any) -> str:
    if isinstance(value, str | bool):
        return str(value)
    unit = next((shown for ending, shown in _UNITS.items() if column.endswith(f"_{ending}")), "")
    return f"{_figure(value)} {unit}".rstrip()


def _figure(value: float) -> str:
    return f"{value:.0f}" if 1e4 <= abs(value) < 1e12 else f"{value:z.4g}"


def _operand(value: float) -> str:
    figure = _figure(value)
    return f"({figure})" if value < 0 or "e" in figure else figure
