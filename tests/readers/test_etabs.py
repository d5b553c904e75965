"""Expected values are read from the .e2k files by eye, and converted by hand."""

import random
from contextlib import suppress
from pathlib import Path

import pytest

from model_builders import InputError, make_building
from model_builders.readers.conversion import converted
from model_builders.readers.etabs.draft import read_etabs
from model_builders.structures import frame_of
from tests.buildings import DATA, needs_data, site

SMALL = Path(__file__).with_name("small.e2k")
TEXT = SMALL.read_text(encoding="utf-8")
REST = {"use": "residential", "knowledge": "limited", "year": 1990, "site": site()}


def imported(tmp_path, text, encoding="utf-8"):
    (path := tmp_path / "small.e2k").write_text(text, encoding=encoding, newline="\r\n")
    draft, findings = read_etabs(path)
    return draft, "\n".join(findings.lines())


def test_members_sections_and_loads():
    draft, _ = read_etabs(SMALL)
    assert draft["materials"] == {"concrete": {"fc": 20}, "steel": {"fy": 420, "fu": 500}}
    assert draft["sections"]["S30x60"] == {
        **{"kind": "column", "bx": 600, "by": 300, "cover": 25},
        "bars": {"diameter": 16, "along_x": 5, "along_y": 3},
        "ties": {"diameter": 8, "spacing": 150, "legs_x": 2, "legs_y": 3},
    }
    draft["sections"]["P20"]["cover"] = 20
    ground, roof = make_building(draft | REST).storeys
    assert [(column.at, column.rotation) for column in ground.columns] == [(("B1",), 0), (("B2",), 90)]
    assert [(wall.start, wall.end) for wall in ground.walls] == [("A1", "A2")]
    assert (ground.height, ground.beams[0].wall_load, ground.slabs[0].live) == (3.5, 4.5, 2)
    assert ground.slabs[0].dead == 1.5 + 25 * 0.25 * 0.1 / 0.5  # with the ribs
    assert sum(load.live for load in ground.loads) == 8 * 2.5 / 2
    assert (roof.like, roof.slabs, roof.loads[0].dead) == ("Zemin", (), 12)


@pytest.mark.parametrize(
    "said",
    [
        "Braces: D1 of Zemin",
        "joined rigidly: B1 of Zemin",
        "not dead, live or snow: Su",
        "add their weight: W1 of Çatı",
        "TENDON is not understood: line 55",
        "The cover, which the model does not give: P20",
        "beams, which are unknown: K25x50",
    ],
)
def test_nothing_is_dropped_in_silence(said):
    assert said in "\n".join(read_etabs(SMALL)[1].lines())


def test_from_a_turkish_computer(tmp_path):
    assert imported(tmp_path, TEXT.replace(".", ","), "windows-1254")[0] == read_etabs(SMALL)[0]


def test_inches_and_kips(tmp_path):
    draft, _ = imported(tmp_path, TEXT.replace('"N"  "MM"', '"KIP"  "IN"').replace("FC 20", "FC 4"))
    assert (draft["materials"]["concrete"]["fc"], draft["grid"]["x"]["B"]) == (27.58, 127)


def test_a_member_whose_section_is_not_understood_stops_the_draft(tmp_path):
    draft, notes = imported(tmp_path, TEXT.replace('"Concrete Rectangular"  D 600', '"SD Section"  D 600'))
    assert "define them: S30x60" in notes
    with pytest.raises(InputError, match="'S30x60' is no column section"):
        make_building(draft | REST)


def test_bars_left_to_be_designed_are_unknown(tmp_path):
    draft, notes = imported(tmp_path, TEXT.replace('"CHECK"', '"DESIGN"'))
    assert draft["sections"]["S30x60"]["bars"] == draft["sections"]["S30x60"]["ties"] == "unknown"
    assert "S30x60 (R-5-3 of Ø16)" in notes


@pytest.mark.parametrize("target", ["taslak.yaml", "taslak.xlsx"])
def test_the_draft_is_refused_until_it_is_filled_in(mevcut, target):
    status, notes, _ = mevcut("convert", SMALL, target)
    assert (status, "2 storeys, 4 columns, 2 walls, 4 beams, 1 slabs" in notes) == (0, True)
    status, _, faults = mevcut("check", target)
    assert status == 2
    assert all(key in faults for key in ("use:", "knowledge:", "sections.P20.cover:"))


def test_a_damaged_file_gives_a_draft_or_a_message(tmp_path):
    chance, drafts = random.Random(1), 0
    for _ in range(60):
        words = TEXT.split(" ")
        for index in chance.sample(range(len(words)), 3):
            words[index] = chance.choice(["", "\n", "0", "-1", "x", '"', "1E999"])
        (path := tmp_path / "a.e2k").write_text(" ".join(words), encoding="utf-8")
        with suppress(InputError):
            drafts += b"storeys:" in converted(path, Path("a.yaml")).content
    assert 0 < drafts < 60


@needs_data
def test_a_plane_frame_of_version_9():
    building = make_building(read_etabs(DATA / "etabs" / "LowSeismic 4Floor 6M.e2k")[0] | REST)
    assert building.materials.concrete.fc == 27.46  # 2800 tonf/m²
    assert frame_of(building).weight == pytest.approx(4 * 18 * (7.2 + 0.3 * 1.8) * 9.80665, rel=1e-4)


@needs_data
def test_a_school_of_version_2016():
    draft, findings = read_etabs(DATA / "etabs" / "hou-jia.e2k")
    assert "4 storeys, 188 columns, 0 walls, 392 beams, 142 slabs" in findings.summary
    building = make_building(draft | REST)
    assert [storey.height for storey in building.storeys] == [1.5, 3.6, 3.6, 3.6]
    assert (building.sections["C1L"].bx, building.sections["C1L"].by) == (300, 500)
    assert building.materials.steel.fy == 274.59  # 2800 kgf/cm²
