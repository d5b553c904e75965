"""A code's working: the steps that lead to each figure in a row of the member table, with formulas and clauses.

The working restates what the checks compute, for an engineer to follow. Which formula holds is decided by the row's
data, and `tests/report/test_calculation.py` fails if it does not give the figure that the checks found.
"""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from enum import Enum
from functools import cache
from types import CodeType
from typing import Any, TypedDict

from regulation.messages import Message, in_context

Row = Mapping[str, Any]  # the cells that are not empty, by their columns
Test = Callable[[Row], bool]

AXES = ("x", "y")
NO_CAPACITY = 999.0  # what the member table gives for a ratio of demand to no capacity
OPERAND = re.compile(r"\$([\w/|]+)")
_OPTIONAL = re.compile(r"\[([^\]]*)\]")
_FUNCTIONS = {"__builtins__": {}, "sqrt": math.sqrt, "abs": abs, "min": min, "max": max, "pi": math.pi}
ROUNDING = 1e-5  # of a figure of six digits, as members.csv has them
_NOISE = 1e-8


class Part(Enum):
    """The headings of a calculation, in the order in which they are shown."""

    SECTION = Message("Section and materials")
    STRENGTHENING = in_context("working", "Strengthening")
    AXIAL = Message("Axial force")
    AXIAL_DEFORMATION = Message("Axial deformation and its limits")
    CONNECTION = Message("Pinned connection")
    FRAME_LINE = Message("Frame line under a flexible roof")
    JOINT = Message("Shear in the joint")
    SHEAR = in_context("working", "Shear")
    BENDING = in_context("working", "Bending")
    ROTATION = Message("Plastic rotation and its limits")
    STRAINS = Message("Strains and their limits")
    RATIOS = Message("Demand over capacity, and its limits")
    OUTCOME = in_context("working", "Outcome")


class Facts(TypedDict, total=False):
    """What the steps need to know of a concrete member, and the member table has no column for."""

    design_rule: bool  # the analysis drops V_c where the design rule does
    along_wall: bool  # the governing shear is in the plane of a wall
    coupled: bool  # and that wall is a pier between coupling beams
    circular: bool
    wrapped: bool  # FRP, and not the ties, sets the limits of the concrete's strain
    seismic_hooks: bool
    alpha_se: float
    rho_sh_min: float
    fywe_MPa: float
    eps_su: float
    nominal_fc_MPa: float  # only where the row's `fc_MPa` is a design strength
    own_area_m2: float  # only inside a jacket
    clear_length_x_m: float  # only where it is more than the row's `clear_length_m`
    clear_length_y_m: float


def always(row: Row) -> bool:
    """The test that every row passes."""
    return True


def has(*columns: str) -> Test:
    """A test that a row has a value in each of these columns."""
    return lambda row: all(column in row for column in columns)


def where(column: str, *values: object) -> Test:
    """A test that a row has one of these values in a column, or as a fact."""
    return lambda row: row[column] in values


def of_kind(*kinds: str) -> Test:
    """A test that a row is of a member of one of these kinds."""
    return where("kind", *kinds)


@dataclass(frozen=True)
class Formula:
    """Arithmetic on other figures, each written `$column`, in the units of their columns.

    `$first|second` is the first of those columns that a row has. A term in square brackets is left out of a row that
    lacks its column. With no text, it says that a figure has no formula in the rows that pass its test.
    """

    text: str
    clause: str = ""
    _: KW_ONLY
    when: Test = field(default=always, compare=False)
    most: float = math.inf  # at which the member table caps the figure

    def text_for(self, row: Row) -> str:
        """The text with only the terms and columns that a row has."""

        def term(found: re.Match[str]) -> str:
            return found[1] if all(column in row for column in OPERAND.findall(found[1])) else ""

        def operand(found: re.Match[str]) -> str:
            choices = found[1].split("|")
            return "$" + next((column for column in choices if column in row), choices[-1])

        return OPERAND.sub(operand, _OPTIONAL.sub(term, self.text))


@dataclass(frozen=True)
class Step:
    """One figure. The first of `formulas` whose test a row passes is its own; with none, the figure is just given.

    A step that has no column in the row is shown only if a formula needs it. Its figure is then one of the `Facts`, or
    comes from its own formula.
    """

    column: str
    symbol: str
    label: Message
    formulas: Sequence[Formula] = ()
    _: KW_ONLY
    clause: str = ""  # unless its formula has one
    clause_in: str = ""  # the column that holds the clause, where that differs from row to row
    limit: str = ""  # the damage limit that follows the symbol in brackets


@dataclass(frozen=True)
class Group:
    """Steps under one heading, for the rows that pass a test."""

    part: Part
    steps: Sequence[Step]
    when: Test = always


Working = tuple[Group, ...]  # a later step for a column takes the place of an earlier one


@dataclass(frozen=True)
class Line:
    """A step as it holds for one row. `text` is empty if it has no formula, or if the row is `lacking` a figure."""

    part: Part
    step: Step
    value: Any
    clause: str
    formula: Formula | None = None
    text: str = ""
    operands: Mapping[str, float] = field(default_factory=dict)
    lacking: tuple[str, ...] = ()

    @property
    def result(self) -> float:
        """What the formula gives."""
        return self._result(self.operands)

    @property
    def agrees(self) -> bool:
        """Whether any formula gives the row's value, as nearly as the rounding of its figures allows."""
        if not self.text:
            return True
        result = self.result
        excess = abs(result - self.value) - ROUNDING * abs(self.value) - _NOISE
        nudged = ({**self.operands, name: value * (1 + ROUNDING)} for name, value in self.operands.items())
        return bool(excess <= 0 or excess <= sum(abs(self._result(operands) - result) for operands in nudged))

    def _result(self, operands: Mapping[str, float]) -> float:
        assert self.formula
        return min(_evaluated(self.text, operands), self.formula.most)


def work_out(working: Working, row: Row, facts: Facts | None = None) -> list[Line]:
    """The lines of a row's calculation, part by part, each figure before the formulas that use it.

    A row that was stored by an earlier version may lack what a formula needs. Its figure is then just given.
    """
    known = {**(facts or {}), **row}
    pending = _steps_for(working, known)
    lines: list[Line] = []

    def add(column: str) -> None:
        part, step = pending.pop(column)
        clause = step.clause or known.get(step.clause_in, "")
        try:
            formula = next((one for one in step.formulas if one.when(known)), None)
            text = formula.text_for(known) if formula else ""
            for operand in OPERAND.findall(text):
                if operand in pending:
                    add(operand)
            operands = {operand: known[operand] for operand in OPERAND.findall(text)}
        except KeyError as missing:
            if column in known:
                lines.append(Line(part, step, known[column], clause, lacking=missing.args))
            return
        if text and column not in known:
            known[column] = _evaluated(text, operands)
        if column in known:
            own_clause = formula.clause if formula else ""
            lines.append(Line(part, step, known[column], own_clause or clause, formula, text, operands))

    for column in list(pending):
        if column in row and column in pending:
            add(column)
    order = list(Part)
    return sorted(lines, key=lambda line: order.index(line.part))


def _steps_for(working: Working, row: Row) -> dict[str, tuple[Part, Step]]:
    steps: dict[str, tuple[Part, Step]] = {}
    for group in working:
        if group.when(row):
            for step in group.steps:
                if step.column in steps and steps[step.column][0] is not group.part:
                    del steps[step.column]  # under another heading, it does not keep the earlier one's place
                steps[step.column] = group.part, step
    return steps


@cache
def _compiled(text: str) -> CodeType:
    return compile(OPERAND.sub(r"figures['\1']", text), "<working>", "eval")


def _evaluated(text: str, figures: Mapping[str, float]) -> float:
    """The text is a code's own; a user's text is never a part of it."""
    try:
        return float(eval(_compiled(text), _FUNCTIONS, {"figures": figures}))
    except ArithmeticError:
        return math.inf
    except (TypeError, ValueError):  # a table that was edited by hand
        return math.nan
