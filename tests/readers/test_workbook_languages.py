"""A workbook in another language is the same building."""

import re
from pathlib import Path

import pytest
from openpyxl import load_workbook

from model_builders import InputError
from model_builders.description.building import Description
from model_builders.description.words import folded
from model_builders.readers.building_file import read_building
from model_builders.readers.conversion import converted
from model_builders.readers.workbook.layout import DEFAULT, KEY, LISTS_SHEET, NOTES_SHEET, UNIT, VALUE, tables_of
from model_builders.readers.workbook.reading import is_remark
from model_builders.readers.workbook.vocabulary import Vocabulary
from regulation.messages import Message, known_languages, language, language_named, speaking
from tests.buildings import EXAMPLES

TABLES = tables_of(Description)
SURVEY = EXAMPLES / "survey.yaml"


def written(code):
    with speaking(code) as spoken:
        content = converted(SURVEY, Path("a.xlsx")).content
    assert spoken.untranslated == {}
    return content


@pytest.fixture(scope="module")
def turkish():
    return written("tr")


@pytest.fixture
def path(turkish, tmp_path):
    (path := tmp_path / "bina.xlsx").write_bytes(turkish)
    return path


def assert_distinct(pairs):
    """No spelling, in the language or in English, stands for two things."""
    meanings = {}
    for english, own in pairs:
        for spelling in (english, own):
            assert meanings.setdefault(folded(spelling), english) == english


@pytest.mark.parametrize("code", known_languages())
def test_no_two_names_collide_and_excel_takes_them_all(code):
    words = Vocabulary(language_named(code))
    titles = [*(table.title for table in TABLES), NOTES_SHEET, LISTS_SHEET]
    assert_distinct((title, words.title(title)) for title in titles)
    assert all(re.fullmatch(r"[^][:*?/\\']{1,31}", words.title(title)) for title in titles)
    assert_distinct((word, words.form_heading(word)) for word in (KEY, VALUE, UNIT, DEFAULT))
    for table in TABLES:
        assert_distinct((slot.label, words.label(slot)) for slot in table.all_slots)
        if table.owner:  # the notes say to name a sheet under `keeps` and `without`
            assert folded(words.title(table.title)) == folded(words.language.term(table.path[-1], "choice"))
        for slot in table.all_slots:
            assert not is_remark(words.label(slot))
            assert not re.search(r"[][()]", words.label(slot))
            assert_distinct(words.choices(slot).items())
            assert not re.search('[,;"]', "".join(words.choices(slot).values()))
    assert words.language.untranslated == {}


def test_the_turkish_words_that_users_workbooks_hold_still_mean_the_same():
    turkish = language_named("tr")
    for line in Path(__file__).with_name("turkish_workbook.txt").read_text(encoding="utf-8").splitlines()[1:]:
        context, english, released = line.split(" | ")
        assert turkish.of(Message.made(english, {}, context)) == released


def test_it_is_in_turkish_and_is_read_in_english(path):
    book = load_workbook(path)
    assert {row[0]: row[1] for row in book["Bina"].values}["kullanım amacı"] == "konut"
    assert {"kat", "eğim (derece)"} <= set(next(book["Çatılar"].values))
    guides = book["Kolonlar"].data_validations.dataValidation
    assert {"'Kolon kesitleri'!$A$2:$A$2000", '"evet,hayır"'} <= {guide.formula1 for guide in guides}
    assert "-360 ile 360 derece arası; varsayılan 0" in {guide.prompt for guide in guides}
    assert read_building(path) == read_building(SURVEY)


def test_a_fault_names_its_own_sheet_and_cell(path):
    book = load_workbook(path)
    book["Kolon kesitleri"]["B2"] = 0.3
    book["Kolon kesitleri"]["A1"] = "NAME"  # the manual's headings are understood too
    book.save(path)
    with pytest.raises(InputError, match=r"^\S+bina.xlsx:Kolon kesitleri!B2: sections.\w+.bx: expected 80 to 5000 mm"):
        read_building(path)
    book["Döşemeler"]["E1"] = "sabti yük"
    book.save(path)
    with pytest.raises(InputError, match=r"Döşemeler!E1: unknown heading 'sabti yük'; did you mean sabit yük\?$"):
        read_building(path)


def test_an_english_workbook_is_read_with_no_catalogue_in_any_language(tmp_path, monkeypatch):
    (path := tmp_path / "a.xlsx").write_bytes(written("en"))
    monkeypatch.delattr(language, "_translations")
    with speaking("tr"):
        assert read_building(path) == read_building(SURVEY)
