"""docs/clauses.md names only functions and tests that exist. The files are parsed, and nothing is imported."""

import ast
import re
from functools import cache
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
FUNCTION = re.compile(r"`((?!tests/)[\w/]+\.py)::([\w.]+)`")
TEST = re.compile(r"`(tests/[\w/]+\.py)::(test_\w+)`")


def rows():
    """The cells of each row of the tables of what is covered."""
    covered, _ = (ROOT / "docs" / "clauses.md").read_text(encoding="utf-8").split("\n## Not covered\n")
    lines = (line for line in covered.splitlines() if line.startswith("|"))
    table = ([cell.strip() for cell in line.strip("|").split("|")] for line in lines)
    return [cells for cells in table if cells[0] not in ("Clause", "---")]


def definitions(node):
    for child in node.body:
        if isinstance(child, ast.FunctionDef | ast.ClassDef):
            yield child.name
        if isinstance(child, ast.ClassDef):
            yield from (f"{child.name}.{name}" for name in definitions(child))
        elif isinstance(child, ast.Assign):
            yield from (target.id for target in child.targets if isinstance(target, ast.Name))


@cache
def names_in(path):
    file = ROOT / path
    return set(definitions(ast.parse(file.read_bytes()))) if file.is_file() else set()


def exists(reference, pattern):
    match = pattern.fullmatch(reference)
    return bool(match) and match[2] in names_in(match[1])


@pytest.mark.parametrize(("column", "pattern"), [(2, FUNCTION), (3, TEST)], ids=["functions", "tests"])
def test_every_row_names_what_exists(column, pattern):
    references = [(cells[0], reference) for cells in rows() for reference in cells[column].split(", ")]
    assert references
    assert [(clause, reference) for clause, reference in references if not exists(reference, pattern)] == []


@pytest.mark.parametrize(
    "reference",
    ["", "`regulation/linear.py::no_such_rule`", "`regulation/no_such_file.py::floor_shares`", "regulation/linear.py"],
)
def test_a_wrong_name_is_noticed(reference):
    assert not exists(reference, FUNCTION)
