"""The keys for landings, stairs, ribs, openings and changes, in a workbook."""

import pytest
from openpyxl import load_workbook

from model_builders import InputError, load_building
from model_builders.readers.conversion import converted
from model_builders.structures import structure_of
from tests.buildings import EXAMPLES, ROOT

SURVEYED = ROOT / "tests" / "report" / "surveyed.yaml"


def copied(source, target):
    target.write_bytes(converted(source, target).content)
    return target


@pytest.mark.parametrize("source", [EXAMPLES / "survey.yaml", SURVEYED], ids=lambda path: path.stem)
def test_a_round_trip_keeps_the_building_and_its_weight(source, tmp_path):
    building = load_building(source)
    weight = structure_of(building).weight
    back = load_building(copied(copied(source, tmp_path / "book.xlsx"), tmp_path / "back.yaml"))
    assert back == building
    assert structure_of(back).weight == weight


def test_each_value_has_a_plain_column(tmp_path):
    book = load_workbook(copied(SURVEYED, tmp_path / "book.xlsx"))
    cells = {page.title: {column[0]: column[1:] for column in page.iter_cols(values_only=True)} for page in book}
    assert cells["Infills"]["window.width (m)"] == (1.2, None)
    assert cells["Slabs"]["ribs.depth (mm)"] == (None, 270)
    assert cells["Roofs"]["slope (degrees)"] == (22,)
    assert list(cells["Changes"])[:2] == ["storey", "members"]


@pytest.mark.parametrize(
    ("key", "value", "message"),
    [
        ("storeys.Alt.stairs.0.riser", 17.5, "looks like cm or m"),
        ("storeys.Üst.roofs.0.slope", 0.33, r"expected degrees \(18.3\)"),
    ],
)
def test_a_figure_in_another_unit_is_refused(key, value, message):
    with pytest.raises(InputError, match=message):
        load_building(SURVEYED).with_changes({key: value})


def test_a_kept_list_may_be_named_in_turkish():
    building = load_building(SURVEYED)
    assert building.with_changes({"storeys.Üst.keeps": "Kirişler"}) == building


def test_an_older_workbook_keeps_its_own_sheets_whatever_they_are_called(tmp_path):
    book = load_workbook(path := copied(EXAMPLES / "apartment.yaml", tmp_path / "book.xlsx"))
    for title in ("Stairs", "Roofs", "Changes"):
        del book[title]
    book.create_sheet("Changes").append(["Date", "What was changed"])
    book.create_sheet("Kotlar").append(["Storey", "Level", "Use"])
    book.save(path)
    assert load_building(path) == load_building(EXAMPLES / "apartment.yaml")


@pytest.mark.parametrize("title", ["Stairs", "Roofs", "Changes"])
def test_rows_on_a_renamed_or_headless_sheet_are_not_lost_in_silence(title, tmp_path):
    book = load_workbook(path := copied(SURVEYED, tmp_path / "book.xlsx"))
    book[title].title = "Mine"
    book.save(path)
    with pytest.raises(InputError, match="unknown sheet with our headings"):
        load_building(path)
    book["Mine"].delete_rows(1)
    book["Mine"].title = title
    book.save(path)
    with pytest.raises(InputError, match="expected a row of headings"):
        load_building(path)
