import pytest

from model_builders.description.consistency import check_building, section_faults
from model_builders.description.faults import InputError
from model_builders.description.sections import BeamSection, ColumnSection
from model_builders.readers.building_file import read_building

SCHOOL = [
    ("B: 3.6", "B: 0", "grid.x.B: repeats line A"),
    ("2: 6.5, 3: 9.5, 4: 15.0", "2: 650, 3: 950, 4: 999", "grid.y.2: is 650 m from line 1"),
    ("Ss: 0.877, S1: 0.243", "Ss: 0.243, S1: 0.877", "site.tbdy2018.DD-2.S1: expected S1 of at most Ss"),
    ("height: 3.6", "height: 0.36", "storeys[0].height: expected at least 0.5 m"),
    ("clear_height: 1.2", "clear_height: 3.4", "clear_height: expected at most the height of storey First"),
    ("by: 600", "", "sections.S1.by: missing"),
    ("by: 600", "diameter: 600", "either bx and by, or diameter"),
    ("diameter: 450, ", "", "sections.S2: has no size"),
    ("diameter: 450", "bx: 450, by: 450", "sections.S2.bars: 10Ø16 could be 3 along x and 4 along y or 4"),
    ("10Ø16", "{diameter: 16, along_x: 3, along_y: 3}", "such as 10Ø16"),
    ("10Ø16", "3Ø16", "at least 4 bars"),
    ("10Ø16", "33Ø16", "at most 32 bars around"),  # π (450 - 66 - 16) / 36 = 32.1
    ("bx: 300", "bx: 100", "sections.S1: the bars do not fit; expected a size of at least 122 mm"),
    ("legs_x: 3", "legs_x: 21", "ties.legs_x: they do not fit; expected at most 20"),  # (550 + 20) / 28 = 20.4
    ("legs_y: 2", "legs_y: 10", "ties.legs_y: they do not fit; expected at most 9"),  # (250 + 20) / 28 = 9.6
    ("Ø8/150}", "{diameter: 8, spacing: 20}}", "sections.S2.ties.spacing: expected at least 28 mm"),
    ("Ø12/250", "{diameter: 12, spacing: 25}", "web.vertical.spacing"),
    ("8Ø16", "7Ø16", "an even count"),
    ("8Ø16", "2Ø16", "an even count of at least 4"),
    ("8Ø16", "40Ø16", "bars in an end zone"),
    ("thickness: 250", "thickness: 100", "sections.P1: the bars do not fit"),
    ("span: 5Ø18", "span: 20Ø18", "sections.K2.bottom.span: 20 bars do not fit"),
    ("h: 600, cover: 25, top: 3Ø16+2Ø14", "h: 120, cover: 25, top: 9Ø16", "sections.K1.h: the layers"),
    ("sections:", "sections:\n  none: {kind: infill, thickness: 190, masonry: hollow-brick}", "another name"),
]


@pytest.mark.parametrize(("old", "new", "said"), SCHOOL, ids=[new or old for old, new, _ in SCHOOL])
def test_one_inconsistency_gives_one_message(refused, old, new, said):
    (fault,) = refused({old: new}, "school")
    assert said in fault


@pytest.mark.parametrize(("count", "fits"), [(7, True), (8, False)])
def test_bars_on_a_face(count, fits):
    # Inside the ties are 234 mm; 7 bars take 7 * 16 + 6 * 20 = 232.
    bars = {"diameter": 16, "along_x": count, "along_y": 2}
    assert (not section_faults("S", ColumnSection(bx=300, by=600, cover=25, bars=bars, ties="Ø8/200"))) == fits


@pytest.mark.parametrize(("top", "fits"), [("12Ø14", True), ("13Ø14", False)])
def test_beam_bars_lie_in_two_layers(top, fits):
    # Inside the ties are 184 mm; 6 bars take 6 * 14 + 5 * 20 = 184.
    beam = BeamSection(b=250, h=500, cover=25, top=top, bottom="2Ø14", ties="Ø8/200")
    assert (not section_faults("K", beam)) == fits


def test_a_building_made_in_code_is_checked(edited):
    building = read_building(edited())
    check_building(building)
    with pytest.raises(InputError, match=r"^storeys\[0\].columns\[0\].section: 'S1' is no column section"):
        check_building(type(building)(**dict(building) | {"sections": {"K1": building.sections["K1"]}}))
