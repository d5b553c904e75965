"""The least sizes and bars of new members, with the figures of chapter 3 of DBYBHY 2007. Sizes are in mm."""

import math
from dataclasses import replace

import pytest

from regulation.dbybhy2007.retrofit import NEW_MEMBERS as RULES
from regulation.new_members import EndZone, Hoops, Limit, NewBeam, NewColumn, NewWall

ANY = math.inf
AREA = {10: 78.5398, 14: 153.938, 16: 201.062, 18: 254.469, 20: 314.159}  # of one bar
HOOPS = Hoops(10, 90, 170)
COLUMN = NewColumn((300, 500), False, (20,) * 4 + (16,) * 2, HOOPS)
BEAM = NewBeam(
    width=300,
    depth=540,
    effective_depth=500,
    slab=120,
    column_width=400,
    in_frame=True,
    supports=(((20,) * 4, (16,) * 3),),
    span=((14,) * 2, (18,) * 3),
    ties=HOOPS,
    concrete=25,
    steel=420,
)
WALL = NewWall(250, 3000, 2400, 3300, 15_000, 0, {"vertical": (10, 200)}, EndZone(650, (18,) * 8, HOOPS))


def table(limits):
    """(value, least, most) by the topic and the quantity."""
    return {(limit.topic, limit.quantity): (limit.value, limit.least, limit.most) for limit in limits}


def near(rows):
    return {key: pytest.approx(row, rel=1e-5) for key, row in rows.items()}


@pytest.mark.parametrize(
    ("value", "is_met"),
    [(249.9, False), (250 - 1e-9, True), (250, True), (400, True), (400 + 1e-9, True), (400.1, False)],
)
def test_a_limit_forgives_only_rounding(value, is_met):
    assert Limit("beam size", "width", "mm", value, 250, 400).is_met == is_met


def test_a_column():
    assert table(RULES.column(replace(COLUMN, developed=0.8))) == near(
        {
            ("column laps", "developed strength of bars"): (80, 100, ANY),  # 3.3.3
            ("column size", "shorter side"): (300, 250, ANY),  # 3.3.1.1
            ("column size", "area"): (150_000, 75_000, ANY),
            ("column bars", "ratio of bars"): ((4 * AREA[20] + 2 * AREA[16]) / 1500, 1, 4),  # 3.3.2.1
            ("column bars", "bar diameter"): (16, 14, ANY),  # 6Ø14
            ("column ties", "tie diameter"): (10, 8, ANY),  # 3.3.4.2
            ("column ties", "tie spacing"): (90, 0, 300 / 3),  # 3.7.4.1
            ("column ties", "tie spacing in the middle"): (170, 0, 300 / 2),  # 3.3.4.2
        }
    )


def test_a_round_column():
    found = table(RULES.column(NewColumn((400, 400), True, (20,) * 8, HOOPS)))
    assert found["column size", "diameter"] == (400, 300, ANY)  # 3.3.1.1
    assert found["column bars", "number of bars"] == (8, 6, ANY)  # 3.3.2.1
    assert found["column bars", "ratio of bars"][0] == pytest.approx(2)  # 8·(20/400)²


def test_fewer_than_six_bars_must_be_of_16_mm():
    assert table(RULES.column(replace(COLUMN, bars=(20,) * 5)))["column bars", "bar diameter"] == (20, 16, ANY)


@pytest.mark.parametrize(("bar", "widest"), [(16, 8 * 16), (20, 150)])
def test_ties_of_a_large_column(bar, widest):
    found = table(RULES.column(replace(COLUMN, sides=(600, 700), bars=(bar,) * 16)))
    assert found["column ties", "tie spacing"] == (90, 0, widest)  # 3.7.4.1
    assert found["column ties", "tie spacing in the middle"] == (170, 0, 200)  # 3.3.4.2


def test_a_beam():
    top = 4 * AREA[20]
    assert table(RULES.beam(replace(BEAM, developed=0.7))) == near(
        {
            ("beam anchorage", "developed strength of bars"): (70, 100, ANY),  # 3.4.3.1
            ("middle ties", "tie spacing in the middle"): (170, 0, 500 / 2),  # d/2 of TS 500
            ("beam size", "width"): (300, 250, 540 + 400),  # 3.4.1.1(a)
            ("beam size", "depth"): (540, 3 * 120, 3.5 * 300),  # 3.4.1.1(b)
            ("beam bars", "bar diameter"): (14, 12, ANY),  # 3.4.2.2
            ("beam bars", "number of bars"): (2, 2, ANY),
            ("beam bars", "ratio of bars"): (top / 1500, 0, 2),  # 3.4.2.4
            ("beam bars", "ratio of top bars"): (top / 1500, 0.255556, ANY),  # Eq. 3.8: 0.8·1.16667/365.217
            ("beam bars", "area of bottom bars"): (3 * AREA[16], 0.3 * top, ANY),  # 3.4.2.3, in zones 3 and 4
            ("beam ties", "tie diameter"): (10, 0, ANY),  # 3.8.4 names none
            ("beam ties", "tie spacing"): (90, 0, 10 * 14),  # 3.8.4
        }
    )


def test_a_beam_under_a_thin_slab_is_300_mm_deep():
    assert table(RULES.beam(replace(BEAM, slab=80)))["beam size", "depth"] == (540, 300, 1050)  # 3.4.1.1(b)


def test_a_beam_outside_the_frames_may_have_any_size():
    assert "beam size" not in {limit.topic for limit in RULES.beam(replace(BEAM, in_frame=False))}  # 3.4.1.1(d)


@pytest.mark.parametrize(("depth", "widest"), [(540, 540 / 3), (700, 200)])
def test_ties_of_a_beam_with_thick_bars(depth, widest):
    faces = (22,) * 3, (22,) * 2
    beam = replace(BEAM, depth=depth, supports=(faces,), span=faces)
    assert table(RULES.beam(beam))["beam ties", "tie spacing"] == (90, 0, widest)  # 3.8.4


def test_a_wall_in_its_critical_height():
    assert table(RULES.wall(WALL)) == near(
        {
            ("wall size", "thickness"): (250, 200, ANY),  # 3.6.1.1
            ("wall size", "length"): (3000, 7 * 250, ANY),
            ("wall web", "ratio of vertical web bars"): (2 * AREA[10] / 500, 0.25, ANY),  # 3.6.3.1
            ("wall web", "spacing of vertical web bars"): (200, 0, 250),
            ("wall ends", "thickness"): (250, 3300 / 15, ANY),  # 3.6.2.1
            ("wall ends", "end zone length"): (650, 0.2 * 3000, ANY),  # 3.6.2.3
            ("end bars", "area of end zone bars"): (8 * AREA[18], 0.002 * 750_000, ANY),  # 3.6.5.1
            ("end ties", "tie diameter"): (10, 8, ANY),  # 3.6.5.2(a)
            ("end ties", "tie spacing"): (90, 0, 100),  # 3.6.5.2(b)
        }
    )


@pytest.mark.parametrize(
    ("changes", "length", "area", "spacing"),
    [  # 3.6.2.3, 3.6.5.1 and 3.6.5.2
        ({"rise": 9000}, 0.1 * 3000, 0.001 * 750_000, 200),
        ({"rise": 9000, "thickness": 180, "length": 1500}, 180, 4 * AREA[14], 180),
        ({"thickness": 180, "length": 1500}, 2 * 180, 4 * AREA[14], 180 / 2),
    ],
)
def test_end_zones_above_the_critical_height_and_of_a_small_wall(changes, length, area, spacing):
    found = table(RULES.wall(replace(WALL, **changes)))
    assert found["wall ends", "end zone length"][1] == pytest.approx(length)
    assert found["end bars", "area of end zone bars"][1] == pytest.approx(area, rel=1e-5)
    assert found["end ties", "tie spacing"][2] == spacing


@pytest.mark.parametrize(("height", "critical"), [(15_000, 3000), (24_000, 24_000 / 6), (48_000, 2 * 3000)])
def test_critical_height_of_eq_3_15(height, critical):
    walls = [replace(WALL, height=height, rise=rise) for rise in (critical - 1, critical)]
    assert [table(RULES.wall(wall))["end ties", "tie spacing"][2] for wall in walls] == [100, 200]


@pytest.mark.parametrize(
    ("changes", "has_ends"), [({"height": 6000}, False), ({"height": 6001}, True), ({"end_zone": None}, False)]
)
def test_only_a_slender_wall_has_end_zones(changes, has_ends):
    assert (("wall ends", "thickness") in table(RULES.wall(replace(WALL, **changes)))) == has_ends  # 3.6.2.1


def test_a_high_storey_needs_a_thicker_wall():
    assert RULES.least_wall_thickness(5000, 9000) == 5000 / 20  # 3.6.1.1


def test_limits_that_only_the_later_code_has():
    # A thirtieth of the clear length (7.6.1.2 of 2018), and ties at six diameters of the thinnest bar (7.6.5.2).
    rules = replace(RULES, wall_shares=(20, 15, 30), end_tie_spacing=(150, 2, 6))
    assert rules.least_wall_thickness(3000, 9000) == 300
    wall = replace(WALL, end_zone=EndZone(650, (14, 14, 20, 20), HOOPS))
    assert table(rules.wall(wall))["end ties", "tie spacing"][2] == 6 * 14
