import datetime
import json
from pathlib import Path
from typing import Literal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook

from model_builders import Building, InputError, load_building, make_building
from model_builders.description.plain_data import plain_data
from model_builders.description.validation import validate
from model_builders.description.values import Entry, Name, Places
from model_builders.readers.building_file import read_building
from model_builders.readers.conversion import converted
from model_builders.readers.workbook.cells import from_cell, to_cell
from model_builders.readers.workbook.reading import read_workbook
from model_builders.readers.workbook.writing import workbook_bytes
from model_builders.readers.writer import building_yaml, yaml_text
from tests.buildings import BEAM, EXAMPLES, STOREY, data
from tests.readers.examples import BUILDINGS

SCHOOL = read_building(EXAMPLES / "school.yaml")


@pytest.fixture(scope="module")
def blank():
    return converted(EXAMPLES / "school.yaml", Path("school.xlsx")).content


@pytest.fixture
def book(blank, tmp_path):
    (path := tmp_path / "okul.xlsx").write_bytes(blank)
    book = load_workbook(path)
    book.read = lambda: (book.save(path), read_building(path))[1]
    return book


def under(sheet, heading, row=2):
    return sheet.cell(row, next(cell.column for cell in sheet[1] if cell.value.split(" (")[0] == heading))


def test_the_example_goes_both_ways_and_commands_take_it(mevcut):
    assert mevcut("example", "apartment", "--xlsx")[0] == mevcut("example", "apartment", "--xlsx")[0] == 0
    assert mevcut("convert", "apartment.xlsx", "geri dönüş.yaml")[0] == 0
    assert load_building("geri dönüş.yaml") == load_building(EXAMPLES / "apartment.yaml")
    spectra = [mevcut("spectrum", file, "--json")[1] for file in ("apartment.xlsx", EXAMPLES / "apartment.yaml")]
    assert json.loads(spectra[0]) == json.loads(spectra[1])
    status, _, said = mevcut("convert", EXAMPLES / "school.yaml", "apartment.xlsx")
    assert (status, "--force" in said) == (2, True)


def test_nothing_is_lost_and_no_name_is_a_formula(mevcut):
    names = ["=1+1", "+3.00", "01", " a; b ", '"x"', "#REF!", "{y}\x01", "null"]
    storeys = [{"name": names[0], **STOREY, "loads": [{"at": [[0.1 + 0.2, 0]], "dead": 1.234}]}]
    storeys += [{"name": name, "like": names[0], "loads": []} for name in names[1:]]
    given = data(year=1985, storeys=storeys, sections=data()["sections"] | {"K": BEAM | {"top": "unknown"}})
    Path("a.yaml").write_text(yaml_text(given), encoding="utf-8")
    assert mevcut("convert", "a.yaml")[0] == mevcut("convert", "a.xlsx", "b.yaml")[0] == 0
    assert load_building("b.yaml") == make_building(given)
    assert "top: unknown" in Path("b.yaml").read_text(encoding="utf-8")
    assert {cell.data_type for sheet in load_workbook("a.xlsx") for row in sheet for cell in row} == {"s", "n"}
    Path("c.yaml").write_text(building_yaml(make_building(given)), encoding="utf-8")
    assert load_building("c.yaml") == make_building(given)


def test_a_schema_needs_no_layout_of_its_own(tmp_path):
    class Part(Entry):
        size: float = 1.0
        shade: Literal[tuple(f"a rather long choice {n}" for n in range(20))] | None = None

    class Thing(Entry):
        part: Part | None = None
        parts: tuple[Part, ...] = ()
        prices: dict[str, float] | None = None
        limit: float | None = 3.0

    class Plan(Entry):
        title: str
        things: tuple[Thing, ...]

    plan = Plan(title="t", things=[Thing(part=Part(), parts=[Part(size=2)], prices={"a": 1}, limit=None)])
    (path := tmp_path / "plan.xlsx").write_bytes(workbook_bytes(plain_data(plan), Plan))
    assert validate(Plan, *read_workbook(path, Plan)) == plan


NAMES = st.text("aA1 ;,.()[]{}\"'=\n\\İ", min_size=1, max_size=5)
POINTS = st.lists(st.floats(-1000, 1000), min_size=2, max_size=2)


@settings(max_examples=200, derandomize=True, deadline=None, database=None)
@given(NAMES, st.lists(NAMES | POINTS, max_size=3))
def test_a_cell_gives_back_what_was_put_in(name, places):
    assert from_cell(to_cell(name, Name), Name) == name
    assert from_cell(to_cell(places, Places), Places) == places


def test_it_has_units_and_drop_down_lists(book):
    assert under(book["Column sections"], "bx", 1).value == "bx (mm)"
    lists = {str(rule.sqref): rule.formula1 for rule in book["Building"].data_validations.dataValidation}
    assert '"limited,moderate,comprehensive"' in lists.values()


def test_as_people_leave_it(book):
    under(book["Storeys"], "height").value = " 3,6 "
    under(book["Columns"], "at", 3).value = "a4, b4, c4"
    under(book["Beams"], "from", 4).value = "0; 12,25"
    under(book["Beams"], "secondary", 4).value = "EVET"
    under(book["Materials"], "value", 3).value = "17,2 15,8 19,4 16,1 9,8 18,3 14,9 17,7 16,6"
    book["Loads"]["H1"], book["Loads"]["H2"] = "Notlar", "su deposu"
    for sheet in book:
        for cell in sheet[1]:
            cell.value = cell.value and cell.value.replace("i", "İ").upper()
        sheet.insert_rows(3)
        sheet.insert_rows(1, 2)
        sheet["A1"] = "Okul binası"
    book["Slabs"]["A6"] = "ground"
    book["Columns"].merge_cells("A6:A10")
    book.create_sheet("Hesap").append(["anything", 1])
    assert book.read() == SCHOOL


@pytest.mark.parametrize(
    ("sheet", "cell", "value", "said"),
    [
        ("Column sections", "B2", 0.3, "Column sections!B2: sections.S1.bx: expected 80 to 5000 mm"),
        ("Column sections", "E2", None, "Column sections!E2: sections.S1.cover: missing"),
        ("Column sections", "B1", "bx (cm)", "Column sections!B1: expected bx in mm, got 'cm'"),
        ("Column sections", "F2", "4Ø14", "Column sections!G2: bars.diameter is given in another cell too"),
        ("Columns", "B3", "A4; Q9", "Columns!B3: storeys[0].columns[1].at: 'Q9' is no grid crossing"),
        ("Columns", "A3", "Grund", "Columns!A3: 'Grund' is no storey; did you mean Ground?"),
        ("Slabs", "E1", "deed", "Slabs!E2: storeys[0].slabs[0].deed: unknown key; did you mean dead?"),
        ("Slabs", "Z2", 4, "Slabs!Z2: this value is under no heading"),
        ("Slabs", "E2", "=1+1", "Slabs!E2: this formula has no stored result"),
        ("Slabs", "E2", datetime.date(2024, 5, 1), "Slabs!E2: Excel has made a date"),
        ("Grid x", "A3", "A", "Grid x!A3: 'A' is repeated"),
        ("Building", "A3", "storeys", "Building!A3: expected storeys on the sheet Storeys"),
    ],
)
def test_a_fault_names_its_sheet_and_cell(book, sheet, cell, value, said):
    book[sheet][cell] = value
    with pytest.raises(InputError) as caught:
        book.read()
    assert f"okul.xlsx:{said}" in str(caught.value)


def test_a_misspelt_sheet_is_not_passed_over(book):
    book["Walls"].title = "Wals"
    with pytest.raises(InputError, match="did you mean Walls"):
        book.read()


def test_a_damaged_file_is_refused(blank, tmp_path):
    (path := tmp_path / "cut.xlsx").write_bytes(blank[:3000])
    with pytest.raises(InputError, match="cannot be read as a workbook"):
        read_workbook(path, Building)


@pytest.mark.parametrize("example", BUILDINGS, ids=lambda path: path.stem)
def test_every_example_building_survives_the_workbook(tmp_path, example):
    (path := tmp_path / "a.xlsx").write_bytes(converted(example, path).content)
    assert read_building(path) == read_building(example)
