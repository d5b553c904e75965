"""The outcome of a study, as tables and as files."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from assessment.files import write_files
from assessment.findings.levels import rank
from assessment.findings.storage import table_csv
from assessment.studies.stock.evaluation import COLUMNS, LEADING, Row
from assessment.studies.stock.schema import StudyFile
from assessment.studies.stock.subjects import Cell
from regulation import get_edition

if TYPE_CHECKING:
    import pandas as pd

    from assessment.studies.stock.statistics import Fragility

STUDY_FILES = ("summary.csv", "ranking.csv", "study.html", "probabilities.csv", "fragility.csv")
_TEXT = (*LEADING, "performance", "building_performance", "target", "analysed_by", "why", "error")
_FLAGS = ("reached", "indicative")


def summary_table(cases: Iterable[tuple[Row, list[Row]]]) -> "pd.DataFrame":
    """From each case's heading and rows. The study's own parameters come after the names, and before the results."""
    import pandas as pd

    columns: dict[str, list[Cell]] = {name: [] for name in COLUMNS}
    parameters: dict[str, None] = {}
    length = 0
    for heading, rows in cases:
        parameters |= dict.fromkeys(heading)
        for row in (heading | row for row in rows):
            columns |= {name: [None] * length for name in row if name not in columns}
            for name, cells in columns.items():
                cells.append(row.get(name))
            length += 1
    table = pd.DataFrame(columns)[list(dict.fromkeys((*LEADING, *parameters, *columns)))]
    empty = [name for name in COLUMNS if name not in (*_TEXT, *_FLAGS) and table[name].isna().all()]
    return table.astype(dict.fromkeys(empty, "float64") | dict.fromkeys(_FLAGS, "boolean"))


@dataclass(frozen=True, eq=False, repr=False)
class StudyResult:
    """A case is one building under one code and method. Each was `done` in this run, `reused`, or has `failed`."""

    file: StudyFile
    summary: "pd.DataFrame"  # a row for each case, earthquake level and direction; one row for a failed case
    done: int
    reused: int
    failed: int
    seconds: float

    @cached_property
    def ranking(self) -> "pd.DataFrame":
        """A row for each case. Under each code and method, the least margin comes first, and before it no margin."""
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
        """Of each performance level, with its 95 % confidence interval. None unless the study is of samples."""
        if self.file.samples is None:
            return None
        from assessment.studies.stock.statistics import probabilities

        return probabilities(self.summary)

    @cached_property
    def fragility(self) -> "pd.DataFrame | None":
        """The chance of being worse than each level, against spectral acceleration. None unless of samples."""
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

    @property
    def files(self) -> tuple[str, ...]:
        """The names of what `write` writes."""
        return STUDY_FILES if self.file.samples else STUDY_FILES[:3]

    def write(self, directory: str | Path) -> None:
        """Write the tables and the page: all, or none."""
        from assessment.studies.stock.page import study_html

        texts = [name for name in self.summary.select_dtypes(exclude=["number", "bool"]) if name != "direction"]
        tables = [self.summary, self.ranking, self.probabilities, self.fragility]
        contents = [table_csv(table, tuple(map(str, texts))) for table in tables if table is not None]
        contents.insert(2, study_html(self))
        write_files(Path(directory), dict(zip(self.files, contents, strict=True)))

    def __repr__(self) -> str:
        return f"<StudyResult {self.file.name!r}: {self.done} done, {self.reused} reused, {self.failed} failed>"
