"""The member tables as a workbook."""

import io
import math
from collections.abc import Iterable, Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from assessment.findings.assessment import Assessment
from assessment.report.summary import summary_lines
from assessment.report.views import VIEWS
from assessment.systems.choice import system_of
from regulation.messages import Language


def members_workbook(result: Assessment, _: Language) -> bytes:
    """The verdict; each member at its worst, for each earthquake level; and members.csv whole, under its own keys."""
    book = Workbook(write_only=True)
    views = VIEWS[system_of(result.building).report.views]
    _add(book, _("Verdict"), [], ([line] for line in summary_lines(result, _)))
    for level in result.levels:
        _add(book, _.term(level.hazard, "hazard"), *views.member_sheet(result, level, _))
    table = result.members
    _add(book, _("All rows"), list(table.columns), zip(*(table[name].tolist() for name in table), strict=True))
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def _add(book: Workbook, title: str, headers: Sequence[str], rows: Iterable[Iterable[Any]]) -> None:
    sheet = book.create_sheet(title)

    def cell(value: Any, bold: bool = False) -> Any:
        if isinstance(value, float) and not math.isfinite(value):
            return None if math.isnan(value) else str(value)
        if not isinstance(value, str) or not value:
            return None if value == "" else value
        text = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub(" ", value))
        text.data_type = "s"  # else a name that begins with = is stored as a formula
        if bold:
            text.font = Font(bold=True)
        return text

    for index, header in enumerate(headers, 1):
        sheet.column_dimensions[get_column_letter(index)].width = max(12, len(header) + 4)
    if headers:
        sheet.freeze_panes = "A2"
        sheet.append([cell(header, bold=True) for header in headers])
    count = 1
    for row in rows:
        sheet.append([cell(value) for value in row])
        count += 1
    if headers:
        sheet.auto_filter.ref = f"A1:{get_column_letter(len(headers))}{count}"
