"""Each spelling must give the building of the clean file."""

import io
import json
from typing import Literal

import pandas as pd
import pytest

from assessment.spreadsheets import csv_files
from model_builders import InputError, make_building
from model_builders.description.validation import validate
from model_builders.description.values import Entry
from model_builders.readers.building_file import read_building
from model_builders.readers.options_file import load_retrofit
from tests.buildings import BEAM, EXAMPLES, data

SCHOOL = (EXAMPLES / "school.yaml").read_text(encoding="utf-8")
CLEAN = read_building(EXAMPLES / "school.yaml")


@pytest.fixture
def read(tmp_path):
    def edited(changes, encoding="utf-8"):
        text = SCHOOL
        for old, new in changes.items():
            assert old in text
            text = text.replace(old, new)
        (path := tmp_path / "Çağ okulu.yaml").write_text(text, encoding=encoding, newline="\r\n")
        return read_building(path)

    return edited


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "windows-1254"])
def test_a_turkish_engineers_file(read, encoding):
    changes = {
        "use: school": "USE: OKUL",
        "knowledge: comprehensive": "knowledge: KAPSAMLI",
        "kind: column": "KİND: Kolon",
        "kind: beam": "kınd: KİRİŞ",
        "hollow-brick": "Boşluklu tuğla",
        "soil: ZD": "SOIL: zd",
        "DD-2: {Ss: 0.877": 'dd-2: {SS: "0,877"',
        "Ss: 1.544": 'Ss: "1,544"',  # 1544 g is out of range
        "height: 3.6": "height: 3,6",
        "bx: 300": "bx: 300 mm",
        "secondary: true": "secondary: Evet",
        "section: none": "section: YOK",
        "section: K2": "section: k2",
        "like: Ground": "like: GROUND",
        "A1:F3": "a1:f3",
        "Ø8/150": "Q8 / 150",
    }
    assert read(changes, encoding) == CLEAN


@pytest.mark.parametrize("bars", ["3φ16", "3Φ16", "3ø16", "3⌀16", "3Q16", "3q16", "3 fi 16", "3 Fİ 16", "3 x Ø 16"])
def test_bars(bars):
    section = BEAM | {"top": f"{bars} + {bars}", "bottom": bars}
    beam = make_building(data(sections=data()["sections"] | {"K": section})).sections["K"]
    assert (beam.top, beam.bottom) == ("3Ø16+3Ø16", "3Ø16")


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("dead: 60", 'dead: "1,200"', "1,200 could be 1.2 or 1200"),
        ("dead: 60", "dead: 1.200", "1.200 could be 1.2 or 1200"),
        ("B: 3.6", "B: 3,6", "looks like a decimal comma"),
        ("ties: Ø8/150}", "ties: Ø8/30}", "looks like cm; expected mm, as in Ø8/300"),
        ("hollow-brick", "tuğla", "expected one of hollow-brick"),
        ("    bx: 300", "    BX: 3", "okulu.yaml:29: sections.S1.bx: expected 80 to 5000 mm"),
    ],
)
def test_what_is_ambiguous_is_refused_with_its_cause(read, old, new, said):
    with pytest.raises(InputError, match=said):
        read({old: new})


def test_names_that_differ_only_in_case_stay_apart():
    sections = data()["sections"] | {"kI": BEAM, "Ki": BEAM}
    storey = data()["storeys"][0] | {"beams": [{"along": "Hepsi", "section": "Ki"}]}
    assert make_building(data(sections=sections, storeys=[storey])).storeys[0].beams[0].section == "Ki"
    storey["beams"][0]["section"] = "ki"
    with pytest.raises(InputError, match="'ki' is no beam section"):
        make_building(data(sections=sections, storeys=[storey]))


def test_any_schema_is_read_so():
    class Study(Entry):
        uses: dict[Literal["school", "office"], float]
        sizes: float | list[float]

    read = validate(Study, {"USES": {"Okul": "0,5"}, "sizes": ["1.234,5", "−2"]})
    assert read == Study(uses={"school": 0.5}, sizes=[1234.5, -2])


def test_csv_for_programs_and_for_turkish_excel():
    table = pd.DataFrame({"storey": ["=Çatı"], "direction": ["+X"], "clause": ["7.6"], "V_kN": [1234.5]})
    files = csv_files("t", table, ["storey"])
    plain = files["t.csv"].encode()
    assert plain.startswith(b"\xef\xbb\xbf")
    assert pd.read_csv(io.BytesIO(plain)).loc[0, ["storey", "direction", "V_kN"]].tolist() == ["'=Çatı", "+X", 1234.5]
    assert files["t-en.csv"].splitlines()[1] == "'=Çatı,'+X,'7.6,1234.5"
    assert files["t-tr.csv"].splitlines() == ["\ufeffstorey;direction;clause;V_kN", "'=Çatı;'+X;'7.6;1234,5"]


def test_a_retrofit_file_is_read_so(tmp_path):
    steps = "[{Measure: Çelik manto, members: all, plate_thickness: '7,5'}]"
    text = f"FORMAT: 1\nbuilding: {json.dumps(str(EXAMPLES / 'apartment.yaml'))}\nsearch: {{measures: {steps}}}"
    (path := tmp_path / "a.yaml").write_text(text, encoding="utf-8")
    (step,) = load_retrofit(path).file.search.measures
    assert (step.measure, step.plate_thickness) == ("steel-jacket", 7.5)


def test_a_retrofit_file_means_by_a_point_what_yaml_does(tmp_path):
    building = json.dumps(str(EXAMPLES / "apartment.yaml"))
    text = (
        f"format: 1\nbuilding: {building}\nprices: {{steel_kg: 4.500}}\nsearch: {{measures: [{{measure: stirrups}}]}}"
    )
    (path := tmp_path / "a.yaml").write_text(text, encoding="utf-8")
    assert load_retrofit(path).file.prices.steel_kg == 4.5
