"""What a study has found, as tables. Their sentences are in English."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from assessment.findings.levels import rank
from assessment.studies.stock.evaluation import COLUMNS, LEADING, Row
from assessment.studies.stock.schema import StudyFile
from assessment.studies.stock.subjects import Cell
from regulation import get_edition
from regulation.messages import Message

if TYPE_CHECKING:
    import pandas as pd

    from assessment.studies.stock.statistics import Fragility

_TEXT = (*LEADING, "performance", "building_performance", "target", "analysed_by", "why", "error")
_FLAGS = ("reached", "indicative")


def summary_table(cases: Iterable[tuple[Row, list[Row]]]) -> tuple["pd.DataFrame", dict[str, Message]]:
    """The summary, from each case's heading and rows; and the message of each English text in it that has one.

    The study's own parameters come after the names, and before the results.
    """
    import pandas as pd

    columns: dict[str, list[Cell]] = {name: [] for name in COLUMNS}
    parameters: dict[str, None] = {}
    messages: dict[str, Message] = {}
    length = 0
    for heading, rows in cases:
        parameters |= dict.fromkeys(heading)
        for own in rows:
            row = heading | own
            columns |= {name: [None] * length for name in row if name not in columns}
            for name, cells in columns.items():
                cell = row.get(name)
                if isinstance(cell, Message):
                    english = str(cell)
                    messages[english] = cell
                    cell = english
                cells.append(cell)
            length += 1
    table = pd.DataFrame(columns)[list(dict.fromkeys((*LEADING, *parameters, *columns)))]
    empty = [name for name in COLUMNS if name not in (*_TEXT, *_FLAGS) and table[name].isna().all()]
    return table.astype(dict.fromkeys(empty, "float64") | dict.fromkeys(_FLAGS, "boolean")), messages


@dataclass(frozen=True, eq=False, repr=False)
class StudyTables:
    """The outcome of each case, which is one building under one code and method.

    A case was `done` in this run, was `reused` from an earlier one, or has `failed`. `outdated` counts those that were
    run again because another version had computed them; they are among those done or failed.
    """

    file: StudyFile
    summary: "pd.DataFrame"  # a row for each case, earthquake level and direction; one row for a failed case
    done: int
    reused: int
    failed: int
    seconds: float
    outdated: int = 0
    messages: Mapping[str, Message] = field(default_factory=dict)  # by the English text in the tables

    @cached_property
    def ranking(self) -> "pd.DataFrame":
        """A row for each case. Under each code and method, those with no margin come first, then the least."""
        rows = self.summary.sort_values("margin", na_position="first", kind="stable")
        case = ["building", "code", "method"]
        # Joints that are too weak for their beams' bars leave no margin at all, so ties are common.
        worst = rows.assign(strength=-rows.groupby(case)["Ry"].transform("max")).drop_duplicates(case)
        levels = zip(worst["code"], worst["building_performance"], strict=True)
        worst = worst.assign(order=[-rank(get_edition(code), level) for code, level in levels])
        order = ["code", "method", "meets_target", "margin", "order", "margin_if_brittle_strengthened", "strength"]
        worst = worst.sort_values(order, na_position="first")
        worst = worst.assign(rank=worst.groupby(["code", "method"]).cumcount() + 1)
        kept = ["rank", "building", "code", "method", "building_performance", "meets_target", "margin", "indicative"]
        return worst[[*kept, "why", "error"]].reset_index(drop=True)

    @cached_property
    def probabilities(self) -> "pd.DataFrame | None":
        """The chance of each performance level, with its 95 % confidence interval; None without samples."""
        if self.file.samples is None:
            return None
        from assessment.studies.stock.statistics import probabilities

        return probabilities(self.summary)

    @cached_property
    def fragility(self) -> "pd.DataFrame | None":
        """The chance of being worse than each level, against spectral acceleration; None without samples."""
        if self.file.samples is None:
            return None
        from assessment.studies.stock.statistics import fragility_table

        return fragility_table(self.curves)

    @cached_property
    def curves(self) -> "list[Fragility]":
        """What `fragility` is made from; not part of the public interface."""
        if self.file.samples is None:
            return []
        from assessment.studies.stock.statistics import fragilities

        return list(fragilities(self.summary))
