"""Writing and reading results. Earlier output is never left half overwritten."""

import json
import math
import re
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from assessment.files import write_files
from assessment.result import Result
from model_builders.description.faults import Fault, InputError

if TYPE_CHECKING:
    import pandas as pd

# A spreadsheet takes a cell that begins with one of these for a formula.
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "'")
USERS_TEXT = ("storey", "member", "section", "beam", "frame_line")
# Text that a reader would otherwise take for numbers: a clause such as 7.6, or a column that is empty throughout.
_OUR_TEXT = ("clause", "failure")
RESULT_FILES = ("members.csv", "members-tr.csv", "report.html", "result.json")
_MARK = "\ufeff"  # without it, Excel reads UTF-8 in the code page of the computer
_LIKE_A_NUMBER = re.compile(r"[\d\s.,:/%-]+|\d+[eE]\d+")


def result_json(result: Result) -> str:
    data = result.model_dump(mode="json", exclude={"building"})
    data["building"] = result.building.model_dump(mode="json", by_alias=True, exclude_none=True)
    return json.dumps(data, ensure_ascii=False, allow_nan=False, indent=1)


def table_csv(table: "pd.DataFrame", users_text: tuple[str, ...] = USERS_TEXT) -> str:
    """For programs, and Excel in English. An apostrophe guards any of the user's text that a spreadsheet would run."""
    guarded = {
        name: table[name].map(lambda text: f"'{text}" if str(text).startswith(_FORMULA_STARTS) else text)
        for name in users_text
        if name in table
    }
    return _MARK + table.assign(**guarded).to_csv(index=False, float_format="%.6g", lineterminator="\n")


def turkish_csv(table: "pd.DataFrame") -> str:
    """For Excel on Turkish Windows: semicolons, decimal commas, and no text that it would take for anything else."""

    def cell(value: object) -> object:
        if isinstance(value, float):
            return "" if math.isnan(value) else f"{value:.6g}".replace(".", ",")
        is_risky = isinstance(value, str) and (value.startswith(_FORMULA_STARTS) or _LIKE_A_NUMBER.fullmatch(value))
        return f"'{value}" if is_risky else value

    texts = {str(name): table[name].map(cell) for name in table.select_dtypes(exclude=["number", "bool"])}
    return _MARK + table.assign(**texts).to_csv(sep=";", decimal=",", index=False, float_format="%.6g")


def write_result(result: Result, directory: Path, report: Mapping[str, str | bytes]) -> None:
    """`report` is the page and whatever goes with it, by name."""
    tables = {"members.csv": table_csv(result.members), "members-tr.csv": turkish_csv(result.members)}
    write_files(directory, {**tables, **report, "result.json": result_json(result)})


def load_result(directory: str | Path) -> Result:
    """Read back what `Result.write` wrote."""
    import pandas as pd

    path = Path(directory) / "result.json"
    try:
        result = Result.model_validate_json(path.read_bytes())
        path = path.with_name("members.csv")
        texts = dict.fromkeys((*USERS_TEXT, *_OUR_TEXT), str)
        table = pd.read_csv(path, dtype=texts, keep_default_na=False, na_values=[""])
    except (OSError, ValueError) as error:
        raise InputError([Fault((), f"cannot be read as a result of format 1: {error}", str(path))]) from None
    for name in table.select_dtypes(exclude=["number", "bool"]):
        table[name] = table[name].fillna("").str.removeprefix("'") if len(table) else table[name]
    result.__dict__["members"] = table
    return result
