"""Writing and reading results. Earlier output is never left half overwritten."""

import json
import os
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from assessment.result import Result
from model_builders.description.faults import Fault, InputError

if TYPE_CHECKING:
    import pandas as pd

# A spreadsheet takes a cell that begins with one of these for a formula.
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "'")
USERS_TEXT = ("storey", "member", "section")


def write_files(directory: Path, contents: Mapping[str, str | bytes]) -> None:
    """Every file is written in full beside its place before any is moved into it."""
    directory.mkdir(parents=True, exist_ok=True)
    for name in contents:
        if (directory / name).is_dir():
            raise IsADirectoryError(f"{directory / name} is a folder")
    with tempfile.TemporaryDirectory(prefix=".mevcut-", dir=directory) as staging:
        for name, content in contents.items():
            with (Path(staging) / name).open("wb") as file:
                file.write(content.encode() if isinstance(content, str) else content)
                file.flush()
                os.fsync(file.fileno())
        for name in contents:
            (Path(staging) / name).replace(directory / name)


def result_json(result: Result) -> str:
    data = result.model_dump(mode="json", exclude={"building"})
    data["building"] = result.building.model_dump(mode="json", by_alias=True, exclude_none=True)
    return json.dumps(data, ensure_ascii=False, allow_nan=False, indent=1)


def table_csv(table: "pd.DataFrame", users_text: tuple[str, ...] = USERS_TEXT) -> str:
    """With an apostrophe before any of the user's text that a spreadsheet would run."""
    guarded = {
        name: table[name].map(lambda text: f"'{text}" if str(text).startswith(_FORMULA_STARTS) else text)
        for name in users_text
        if name in table
    }
    return table.assign(**guarded).to_csv(index=False, float_format="%.6g", lineterminator="\n")


def write_result(result: Result, directory: Path) -> None:
    from assessment.report.page import report_html

    contents = {"members.csv": table_csv(result.members), "report.html": report_html(result)}
    write_files(directory, contents | {"result.json": result_json(result)})


def load_result(directory: str | Path) -> Result:
    """Read back what `Result.write` wrote."""
    import pandas as pd

    path = Path(directory) / "result.json"
    try:
        result = Result.model_validate_json(path.read_bytes())
        path = path.with_name("members.csv")
        table = pd.read_csv(path, dtype=dict.fromkeys(USERS_TEXT, str), keep_default_na=False, na_values=[""])
    except (OSError, ValueError) as error:
        raise InputError([Fault((), f"cannot be read as a result of format 1: {error}", str(path))]) from None
    for name in table.select_dtypes(exclude=["number", "bool"]):
        table[name] = table[name].fillna("").str.removeprefix("'") if len(table) else table[name]
    result.__dict__["members"] = table
    return result
