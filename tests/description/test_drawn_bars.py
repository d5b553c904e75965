"""Bars, ties and steel as drawings give them. Each expected value is what the drawing means, worked out by hand."""

import random

import pytest

from model_builders import InputError, make_building
from model_builders.description.column_layout import face_bars, rival_layout
from model_builders.description.consistency import section_faults
from model_builders.description.materials import SteelEntry
from model_builders.description.sections import BeamSection, ColumnSection, Ties, WallWeb
from model_builders.description.validation import validate
from model_builders.description.values import bar_diameters
from model_builders.frame.frame import STATIONS
from model_builders.frame.survey import assumed_reinforcement, survey_warnings
from model_builders.structures import frame_of
from tests.buildings import BEAM, COLUMN, WALL, block, data

DRAWN = {"b": 250, "h": 500, "cover": 20, "ties": "Ø8/25", "top": "2Ø12", "bottom": "2Ø14", "bent": "2Ø14"}
PLAIN = {"cover": 25, "ties": "Ø8/200"}
ELL = PLAIN | {"shape": "L", "bx": 600, "by": 600, "thickness": 250}
TEE = ELL | {"shape": "T", "bx": 750}


def refusal_of(model, given):
    with pytest.raises(InputError) as caught:
        validate(model, given)
    (fault,) = caught.value.faults
    return str(fault)


def sides(bx, by):
    return PLAIN | {"bx": bx, "by": by}


def test_bent_bars_are_below_in_the_span_and_above_at_the_supports():
    beam = BeamSection(**DRAWN, extra_top="1Ø14", extra_bottom={"end": "1Ø16"})
    assert beam.bars_at("start") == ("2Ø12+3Ø14", "2Ø14")
    assert beam.bars_at("span") == ("2Ø12", "4Ø14")
    assert beam.bars_at("end") == ("2Ø12+3Ø14", "2Ø14+1Ø16")
    summed = beam.added_up()
    assert (summed.top.end, summed.bottom.span, summed.bent, summed.extra_top) == ("2Ø12+3Ø14", "4Ø14", None, None)
    assert list(map(summed.bars_at, STATIONS)) == list(map(beam.bars_at, STATIONS))


def test_a_drawn_beam_is_the_beam_that_is_added_up_by_hand():
    by_hand = DRAWN | {"bent": None, "top": {"start": "2Ø12+3Ø14", "span": "2Ø12", "end": "2Ø12+2Ø14"}}
    by_hand["bottom"] = {"start": "2Ø14", "span": "4Ø14", "end": "2Ø14"}

    def made(beam):
        frame = frame_of(block(sections={"S": COLUMN, "K": {"kind": "beam", **beam}}))
        sections = next(member for member in frame.members if member.is_beam).sections
        return [(one.end_webs, [(g.positions.tolist(), g.areas.tolist()) for g in one.bars]) for one in sections]

    # The webs are equal too: bent bars add nothing in shear (TBDY 7.4.5.3).
    assert made(DRAWN | {"extra_top": {"start": "1Ø14"}}) == made(by_hand)


@pytest.mark.parametrize(("extra", "count"), [("10Ø14", 14), ("999Ø14", 1003)])
def test_the_sum_must_fit(extra, count):
    (fault,) = section_faults("K", BeamSection(**DRAWN, extra_top=extra))
    assert f"sections.K.top: {count} bars, with the bent-up and extra ones, do not fit" in str(fault)


def test_extra_bars_need_a_support():
    assert "extra_top: expected start, end or both" in refusal_of(BeamSection, DRAWN | {"extra_top": {}})
    assert "extra_top.span: unknown key" in refusal_of(BeamSection, DRAWN | {"extra_top": {"span": "1Ø14"}})


@pytest.mark.parametrize(
    ("typed", "end", "middle"),
    [
        ("Ø8/15/25", 150, 250),
        ("Ø8/25/15", 150, 250),
        ("Ø8/150/250", 150, 250),
        ("Ø8/20", 200, None),
        ("Ø8/10-20", 100, 200),
        ("φ8 / 20 – 10", 100, 200),
        ("Ø8/10/20/10", 100, 200),
        ("Ø8/20/20", 200, None),
        ("Q8/7,5/15", 75, 150),
        ("Ø8/15/30", 150, 300),
        ("Ø8/30 cm", 300, None),
        ("Ø8/30mm", 30, None),
        ("Ø8/45", 45, None),  # as it has always been read
        ("Ø8/50/100", 50, 100),
    ],
)
def test_ties(typed, end, middle):
    assert BeamSection(**DRAWN | {"ties": typed}).ties == Ties(diameter=8, spacing=end, middle_spacing=middle)


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("Ø8/30/40", "expected mm, as in Ø8/300/400"),
        ("Ø8/10/200", "mix cm and mm"),
        ("Ø8/20/10/10", "does not say where each of its three spacings holds"),
        ("2Ø8/20", "expected a diameter and a spacing"),
        ("Ø8/200 cm", "expected 20 to 1000 mm"),
    ],
)
def test_ambiguous_ties(typed, said):
    assert said in refusal_of(BeamSection, DRAWN | {"ties": typed})


def test_a_mesh_or_the_end_of_a_wall_has_one_spacing():
    web = WallWeb(vertical="Ø10/25", horizontal="Ø12/30")
    assert (web.vertical.spacing, web.horizontal.spacing) == (250, 300)
    assert "two spacings" in refusal_of(WallWeb, {"vertical": "Ø10/15/25", "horizontal": "Ø8/25"})
    with pytest.raises(InputError, match=r"ends\.ties: .* two spacings"):
        block(sections={"S": COLUMN, "K": BEAM, "P": WALL | {"ends": WALL["ends"] | {"ties": "Ø8/10/20"}}})


@pytest.mark.parametrize(
    ("grade", "spellings"),
    [
        ("S220", "BÇ I; BÇ-I; BCI; BÇ Ia; bç ı; B.Ç. I-a; BÇ1; St I; ST-Ia; S220a; S 220"),
        ("S420", "BÇ III; BÇ-IIIa; BCIII; BÇ III b; BÇ İİİ; BÇ 3; St III; StIIIa; S420a; BÇ Ⅲ"),
    ],
)
def test_old_steel_grades(grade, spellings):
    for typed in spellings.split("; "):
        assert validate(SteelEntry, {"grade": typed}).grade == SteelEntry(grade=typed).grade == grade


@pytest.mark.parametrize(("typed", "named"), [("BÇ II", "BÇ II"), ("St IVb", "BÇ IV"), ("bc-2", "BÇ II")])
def test_old_grades_with_no_law(typed, named):
    assert f"none for {named}; expected fy" in refusal_of(SteelEntry, {"grade": typed})


@pytest.mark.parametrize(
    ("column", "bars", "expected"),
    [
        (sides(300, 300), "4Ø14", (14, None, 2, 2)),
        (sides(400, 400), "8Ø16", (16, None, 3, 3)),
        (sides(250, 600), "8Ø16", (16, None, 2, 4)),  # gaps of 168 and 173 mm, against 84 and 259
        (sides(600, 250), "4Ø16+4Ø18", (18, 16, 4, 2)),
        (sides(250, 400), "4Ø14+2Ø14", (14, None, 2, 3)),
        (ELL, "8Ø16", (16, None, 3, 3)),
        (ELL, "8Ø18+4Ø14", (18, 14, 4, 4)),
        (ELL | {"bx": 900}, "10Ø16", (16, None, 4, 3)),
        (TEE, "10Ø16", (16, None, 4, 3)),
        (TEE, "12Ø16", (16, None, 4, 4)),
    ],
)
def test_a_count_is_laid_out_evenly(column, bars, expected):
    section = ColumnSection(**column, bars=bars)
    assert section_faults("S", section) == []
    assert tuple(dict(face_bars(section)).values()) == expected


@pytest.mark.parametrize(
    ("column", "said"),
    [
        (sides(300, 500) | {"bars": "7Ø16"}, "bars: 7 bars cannot be alike on opposite faces"),
        (sides(300, 500) | {"bars": "2Ø16"}, "at least 4 bars"),
        (sides(300, 500) | {"bars": "4Ø18+2Ø16+2Ø14"}, "each of its 3 sizes"),
        (sides(300, 500) | {"bars": "6Ø18+4Ø16"}, "which bars are at the corners"),
        (sides(400, 400) | {"bars": "6Ø16"}, "2 along x and 3 along y or 3 along x and 2 along y"),
        (sides(250, 600) | {"bars": "38Ø16"}, "S.bars: they do not fit"),
        (sides(300, 500) | {"bars": "8Ø16", "thickness": 250}, "expected shape with it"),
        (ELL | {"bars": "10Ø16"}, "equally even"),
        (TEE | {"bars": "8Ø16"}, "at least 10 bars"),
        (ELL | {"bars": "8Ø16", "thickness": None}, "thickness: missing"),
        (ELL | {"bars": "8Ø16", "thickness": {"x_leg": 250, "y_leg": 600}}, "y_leg: leaves a rectangle"),
        (ELL | {"bars": "8Ø16", "thickness": 100}, "the bars do not fit"),
        (ELL | {"bars": "8Ø16", "bx": 270}, "at most 2 bars along a leg of 270 mm"),
        (ELL | {"bars": "8Ø16", "bx": None, "by": None, "diameter": 500}, "is for a circular column"),
        (ELL | {"bars": {"diameter": 16, "along_x": 2, "along_y": 3}}, "along_x: expected at least 3"),
        (TEE | {"bars": {"diameter": 16, "along_x": 5, "along_y": 3}}, "along_x: expected an even count"),
    ],
)
def test_what_cannot_be_laid_out_is_refused(column, said):
    assert said in str(section_faults("S", ColumnSection(**column))[0])


def test_a_layout_keeps_every_bar_and_turns_with_the_column():
    draw = random.Random(1)
    for _ in range(100):
        bx, by = draw.sample(range(300, 1000, 50), 2)
        shape, bars = draw.choice([{}, {"shape": "L", "thickness": 250}]), f"{draw.randrange(8, 22, 2)}Ø16"
        one, turned = (face_bars(ColumnSection(**sides(*size), **shape, bars=bars)) for size in ((bx, by), (by, bx)))
        assert 2 * (one.along_x + one.along_y) - 4 == len(bar_diameters(bars))
        assert (one.along_x, one.along_y) == (turned.along_y, turned.along_x)
        assert (one.along_x - one.along_y) * (bx - by) >= 0


def test_a_close_call_is_named_and_a_plain_one_is_not():
    # In 300 × 500 the widest gap is 209 mm with 3 by 3, and 218 mm with 2 by 4.
    close, plain = ({"kind": "column", **sides(*size), "bars": "8Ø16"} for size in ((300, 500), (400, 400)))
    assert rival_layout(ColumnSection(**close)).along_y == 4
    (warning,) = survey_warnings(frame_of(block(sections={"S": close, "K": BEAM})))
    assert "8Ø16 of S are laid out with 3 along x and 3 along y. A layout of 2 and 4" in warning
    assert survey_warnings(frame_of(block(sections={"S": plain, "K": BEAM}))) == []


def test_assumed_spacings_are_whole_cm():
    # The web needs 2 · 50.3 / (0.002 · 250) = 201 mm; the ties of 2005 need 250 / 3 = 83 and 250 / 2 = 125 mm.
    wall = {"kind": "wall", "thickness": 250, "cover": 25, "web": "unknown"}
    assert block(year=1988, sections={"S": COLUMN, "K": BEAM, "P": wall}).sections["P"].web.vertical.spacing == 200
    column = {"kind": "column", **sides(250, 600), "bars": "8Ø16", "ties": "unknown"}
    ties = block(year=2005, sections={"S": column, "K": BEAM}).sections["S"].ties
    assert (ties.spacing, ties.middle_spacing, ties.legs_x, ties.legs_y) == (80, 120, 4, 2)


def test_unknown_bars_of_an_l():
    # 1 % of 600 · 250 + 350 · 250 is 2375 mm². 12Ø16 are 2413 mm², and the next is 8Ø20 with 2513.
    column = {"kind": "column", **ELL, "bars": "unknown", "ties": "unknown"}
    building = make_building(data(year=2005, sections={"S": column, "K": BEAM}))
    assert assumed_reinforcement(building) == {"S": "bars 12Ø16, ties Ø8/80 with 135° hooks"}
    # Each arm is 350 mm long, so one cross-tie keeps the legs within 25 · 8 mm.
    assert (building.sections["S"].ties.legs_x, building.sections["S"].ties.legs_y) == (3, 3)


def test_bent_bars_count_once_beside_unknown_ones():
    beam = {"kind": "beam", **DRAWN, "top": "unknown"}
    building = block(year=1988, sections={"S": COLUMN, "K": beam})
    start = next(member for member in frame_of(building).members if member.is_beam).sections[0]
    assert len(start.bars[0].areas) == len(bar_diameters(building.sections["K"].top)) + 2
