"""Writing and reading `result.json` and the member tables."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from assessment.files import write_files
from assessment.findings.assessment import Assessment
from assessment.findings.released import brought_up_to_date, released_message
from assessment.spreadsheets import GUARD, csv_files, csv_names
from model_builders.description.faults import Fault, InputError
from regulation.messages import Message
from regulation.messages.storing import message_table, table_reader

if TYPE_CHECKING:
    import pandas as pd

RESULT_FILES = (*csv_names("members"), "report.html", "result.json")
USERS_TEXT = ("storey", "member", "section", "beam", "frame_line")
# Text that a reader would otherwise take for numbers: a clause such as 7.6, or a column that is empty throughout.
_OUR_TEXT = ("clause", "failure")
Stored = TypeVar("Stored", bound=Assessment)


def result_json(result: Assessment) -> str:
    """The sentences are in English. Under `messages` each has its identifier and arguments, for other languages."""
    messages: list[Message] = []
    data = result.model_dump(mode="json", exclude={"building"}, context={"messages": messages})
    data["building"] = result.building.model_dump(mode="json", by_alias=True, exclude_none=True)
    data["messages"] = message_table(dict.fromkeys(messages))
    return json.dumps(data, ensure_ascii=False, allow_nan=False, indent=1)


def write_result(result: Assessment, directory: Path, report: Mapping[str, str | bytes]) -> None:
    """Write all the files or none. `report` is the page and whatever goes with it, by name."""
    tables = csv_files("members", result.members, USERS_TEXT)
    write_files(directory, {**tables, **report, "result.json": result_json(result)})


def read_result(kind: type[Stored], directory: Path) -> Stored:
    """The `result.json` in a folder. Raises `InputError`."""
    path = directory / "result.json"
    try:
        data = json.loads(path.read_bytes())
        table = data.pop("messages", None) if isinstance(data, dict) else None
        if isinstance(table, dict):
            return kind.model_validate_json(json.dumps(data), context={"message_of": table_reader(table)})
        return brought_up_to_date(kind.model_validate_json(json.dumps(data), context={"message_of": released_message}))
    except (OSError, ValueError, RecursionError) as error:
        raise _unreadable(path, error) from None


def read_members(directory: Path) -> "pd.DataFrame":
    """The `members.csv` in a folder. Raises `InputError`."""
    import pandas as pd

    path = directory / "members.csv"
    try:
        texts = dict.fromkeys((*USERS_TEXT, *_OUR_TEXT), str)
        table = pd.read_csv(path, dtype=texts, keep_default_na=False, na_values=[""])
    except (OSError, ValueError) as error:
        raise _unreadable(path, error) from None
    if len(table):
        for name in table.select_dtypes(exclude=["number", "bool"]):
            table[name] = table[name].fillna("").str.removeprefix(GUARD)
    return table


def _unreadable(path: Path, error: Exception) -> InputError:
    return InputError([Fault((), Message("cannot be read as a result of format 1: {why}", why=error), str(path))])
