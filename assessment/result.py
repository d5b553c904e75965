"""An assessment as users hold it: one that can write, plot and print itself."""

from pathlib import Path
from typing import TYPE_CHECKING

from assessment.findings.assessment import Assessment
from assessment.findings.storage import read_members, read_result, result_json, write_result

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Result(Assessment):
    """An assessment: the fields of `result.json` as attributes, and the member table as `members`."""

    def write(
        self, directory: str | Path, *, lang: str | None = None, workbook: bool = False, view_3d: bool = False
    ) -> None:
        """Write `result.json`, the member tables and `report.html`: all, or none.

        `lang` is en or tr, and by default the current language. `workbook` adds `members.xlsx`. `view_3d` runs one
        more push for a 3D view in the page, and needs plotly.
        """
        from assessment.report.files import report_files

        write_result(self, Path(directory), report_files(self, lang, workbook, view_3d))

    def plot(
        self, ax: "Axes | None" = None, *, kind: str | None = None, hazard: str | None = None, storey: str | None = None
    ) -> "Axes":
        """`kind` is curves, diagrams, drifts, spectrum or damage (a storey's plan); by default the first there is."""
        from assessment.report.figures import plot_result

        return plot_result(self, ax, kind, hazard, storey)

    def _repr_html_(self) -> str:
        from assessment.report.figures import result_html

        return result_html(self)

    def to_json(self) -> str:
        """The content of `result.json`."""
        return result_json(self)

    def __str__(self) -> str:
        from assessment.report.summary import summary_lines

        return "\n".join(summary_lines(self))

    def __repr__(self) -> str:
        return f"<Result {self.name!r}: {self.performance}, meets_target={self.meets_target}>"


def load_result(directory: str | Path) -> Result:
    """Read back what `Result.write` wrote, in this version or an earlier one. Raises `InputError`."""
    result, table = read_result(Result, Path(directory)), read_members(Path(directory))
    return result.with_table(table.copy)
