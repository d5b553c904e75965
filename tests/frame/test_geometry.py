"""How plans become joints and members. Columns are 0.4 m square, beams 0.25 × 0.5 m, storeys 3 m."""

import json
import math

import pytest
from pytest import approx

from model_builders import InputError, load_building

COLUMNS, BEAMS = {"at": "all", "section": "C"}, {"along": "all", "section": "B"}
SLAB = {"over": "all", "thickness": 120}


def line(start, end, section="B", **more):
    return {"from": start, "to": end, "section": section, **more}


def named(frame, storey=0):
    return {member.name: member for member in frame.members if member.storey == storey}


def walls(frame):
    return [member for member in frame.members if member.kind == "wall"]


@pytest.mark.parametrize(("rigid", "column", "beam"), [(True, 2.5, 3.6), (False, 3, 4)])
def test_clear_lengths(resolve, rigid, column, beam):
    members = named(resolve(rigid_joints=rigid))
    assert (members["A1"].length, members["A1-B1"].length) == approx((column, beam))
    assert members["A1"].shear_spans == approx((column / 2,) * 2)


def test_skew_beam_between_free_columns(resolve):
    # A 3-4-5 triangle; the axis leaves each column after 0.2/0.8 m.
    frame = resolve({"columns": [{"at": [[1, 1], [5, 4]], "section": "C"}], "beams": [line([1, 1], [5, 4])]}, y=(0,))
    assert (frame.members[-1].length, *frame.members[-1].heading) == approx((4.5, 0.8, 0.6))
    assert frame.axes == (0, 1)


def test_plane_frame(resolve):
    assert resolve(y=(0,)).axes == (0,)


def test_offsets(resolve):
    columns = [COLUMNS, {"at": "B1", "section": "C", "offset": [0.3, 0]}]
    members = named(resolve({"columns": columns, "beams": [BEAMS, line("A1", "B1", offset=[0, 0.075])]}))
    assert (*members["A1-B1"].start, *members["A1-B1"].end) == approx((0.2, 0.075, 3, 4.1, 0.075, 3))
    assert members["B1-B2"].joints[0] == members["B1"].joints[1]


def test_beam_over_several_columns(resolve):
    frame = resolve({"beams": [line("A1", [9.5, 0])]}, x=(0, 4, 8), y=(0,))
    found = [(m.name, round(m.length, 6), m.cantilever) for m in frame.members if m.is_beam]
    assert found == [("A1-B1", 3.6, False), ("B1-C1", 3.6, False), ("C1-(9.5, 0)", 1.3, True)]


def test_crossing_beams_on_beams(resolve):
    members = named(resolve({"beams": [BEAMS, line([2, 0], [2, 4], name="a"), line([0, 1], [4, 1], name="b")]}))
    a, b, girder = members["a"], members["b"], members["A1-B1"]
    assert [s.length for s in girder.segments] == approx([1.8, 1.8])
    assert a.segments[0].joints == (girder.segments[0].joints[1], b.segments[0].joints[1])
    assert a.secondary and not a.cantilever and not girder.secondary


def test_edge_beam_does_not_hold_its_cantilevers(resolve):
    balcony = [line("A1", [0, -1.5], name="arm"), line("B1", [4, -1.5]), line([0, -1.5], [4, -1.5], name="edge")]
    members = named(resolve({"beams": [BEAMS, *balcony]}))
    assert members["arm"].cantilever and members["arm"].shear_spans[1] == approx(1.3)
    assert members["arm"].secondary and members["edge"].secondary and not members["edge"].cantilever


def test_beams_at_a_missing_column_still_count(resolve):
    frame = resolve({"columns": [COLUMNS, {"at": "B1", "section": "none"}]}, x=(0, 4, 8))
    assert not any(member.secondary for member in frame.members)


def test_overhang_past_a_girder_leaves_its_back_span_primary(resolve):
    columns = [COLUMNS, {"at": [2, 2], "section": "C"}]
    frame = resolve({"columns": columns, "beams": [BEAMS, line([2, -1], [2, 2], name="k")]})
    found = [(round(m.length, 6), m.cantilever, m.secondary) for m in frame.members if m.name.startswith("k")]
    assert found == [(1, True, True), (1.8, False, False)]


def test_setback_and_column_on_a_beam(resolve):
    upper = {"columns": [{"at": ["A1", [2, 0]], "section": "C"}], "beams": [line("A1", [2, 0])]}
    frame = resolve({}, upper, y=(0,))
    assert named(frame, 1)["(2, 0)"].joints[0] == named(frame)["A1-B1"].segments[0].joints[1]
    assert named(frame)["A1-B1"].transfer
    assert frame.floors[1].centre == approx((1, 0))


def test_short_column_starts_above_its_lap_and_its_closer_ties(resolve):
    columns = [{"at": "all", "section": "lapped"}, {"at": "A1", "section": "lapped", "clear_height": 1}]
    members = named(resolve({"columns": columns}))
    short, full = members["A1"], members["B1"]
    assert (short.start[2], short.end[2], short.shear_spans[0]) == approx((1.5, 2.5, 0.5))
    assert (short.sections[0].developed_share, short.sections[0].confinement.spacing) == approx((1, 0.2))
    assert full.sections[0].developed_share < 0.5 and full.sections[0].confinement.spacing == approx(0.1)


@pytest.mark.parametrize(
    ("legs", "area"),
    [
        (["A1:B1", "A1:A2"], 0.2 * 8),  # L: a mitred corner keeps the centre line's length
        (["A1:C1", "B1:B2"], 0.2 * (8 + 3.9)),  # T
        (["A1:B1", "A1:A2", "B1:B2"], 0.2 * 12),  # U
        (["A1:B2"], 4.2**2 - 3.8**2),  # box
    ],
)
def test_walls_that_meet_are_one(resolve, legs, area):
    frame = resolve({"columns": [], "beams": [], "walls": [{"along": legs, "section": "W"}]}, x=(0, 4, 8))
    (wall,) = frame.members
    assert (wall.sections[1].outline.area, frame.weight) == approx((area, 75 * area))


def test_wall_between_columns_takes_the_beam_along_it(resolve):
    frame = resolve({"walls": [line("A1", "B1", "W")]})
    members = named(frame)
    assert members["A1-B1"].kind == "wall" and members["A1-B1"].sections[1].depths == approx([3.6, 0.2])
    assert members["A1"].joints[1] == members["A1-B1"].joints[1] == members["B1"].joints[1]
    assert frame.weight == approx(25 * (4 * 0.48 + 3 * 0.45 + 3.6 * 0.6))


@pytest.mark.parametrize(("rigid", "length"), [(True, 1.8), (False, 2)])
def test_beam_starts_at_the_end_of_a_wall(resolve, rigid, length):
    frame = resolve({"walls": [line("A1", [2, 0], "W")]}, y=(0,), rigid_joints=rigid)
    assert frame.members[-1].length == approx(length)


def test_wall_that_shortens(resolve):
    slabs = [{"over": "all", "thickness": 120}]
    storeys = ({"walls": [line([1, 2], [end, 2], "W")], "slabs": slabs} for end in (3.5, 2.5))
    low, high = walls(resolve(*storeys))
    assert low.joints[1] == high.joints[0]
    assert (low.whole_height, high.whole_height, *low.shear_spans, high.shear_spans[0]) == approx((6, 6, 3, 1.5, 1.5))


def test_basement_fixes_its_perimeter(resolve):
    frame = resolve({"basement": True, "slabs": [SLAB]}, {"like": "S0"}, x=(0, 4, 8), y=(0, 4, 8))
    assert set(named(frame)) == {"B2", "A2-B2", "B2-C2", "B1-B2", "B2-B3"}
    assert (frame.basements, frame.height, len(frame.masses)) == (1, 3, 1)


@pytest.mark.parametrize(
    "basement",
    [{}, {"slabs": [SLAB]}, {"slabs": [SLAB], "columns": [], "walls": [{"along": "all", "section": "W"}]}],
)
def test_basement_with_nothing_inside(resolve, totals, basement):
    frame = resolve(basement | {"basement": True}, {})
    assert not named(frame)
    assert all(frame.joints[m.joints[0]].fixed for m in frame.members if not m.is_beam)
    carried, weighed = totals(frame)
    assert carried == approx(weighed, abs=0.01)


def test_infill(resolve):
    # 15C: the panel is 3.6 × 2.5 m, Ec = 27,000 MPa, Ed = 2,000 MPa, τd = 0.2 MPa.
    (infill,) = resolve({"infills": [line("A1", "B1", "I")]}).infills
    slenderness = (2000 * 0.2 * math.sin(2 * math.atan2(2.5, 3.6)) / (4 * 27_000 * 0.4**4 / 12 * 2.5)) ** 0.25
    assert infill.strut.width == approx(0.175 * (3 * slenderness) ** -0.4 * math.hypot(3.6, 2.5))
    assert infill.strut.shear_strength == approx(3.6 * 0.2 * 200)


FAR = [[20, 0], [24, 0]]
HUNG = {"columns": [COLUMNS, {"at": FAR, "section": "C"}], "beams": [BEAMS, line("B1", FAR[1])]}
REFUSALS = [
    ([{}, {"columns": []}], (1,), "has no support"),
    ([{"beams": [BEAMS, line(*FAR)]}], (0, "beams", 1), "has no support"),
    ([{"beams": [BEAMS, line([20, 0], [20.06, 0])]}], (0, "beams", 1), "has no support"),
    ([{}, HUNG], (1, "columns", 1), "has no support"),
    ([{"beams": [BEAMS, line(*FAR)]}, HUNG], (1, "columns", 1), "has no support"),
    ([{}, {"walls": [line([1, 2], [3, 2], "W")]}], (1, "walls", 0), "has no support"),
    ([{"slabs": [{"outline": [*FAR, [22, 3]], "thickness": 120}]}], (0, "slabs", 0), "has no support"),
    ([{"loads": [{"at": [2, 2], "dead": 5}]}], (0, "loads", 0, "at"), "nothing carries"),
    ([{"columns": [COLUMNS, {"at": [0.2, 0], "section": "C"}]}], (0, "columns", 1), "overlap"),
    ([{"beams": [BEAMS, line([1, 0], [3, 0])]}], (0, "beams", 1), "overlaps"),
    ([{"walls": [line("A1", [3, 0], "W"), line([1, 0], "B1", "W")]}], (0, "walls", 1), "overlaps"),
    ([{"walls": [line("A1", [0.3, 0], "W")]}], (0, "walls", 0), "0.10 m long"),
    ([{"infills": [line("A1", [2, 0], "I")]}], (0, "infills", 0), "free end"),
    ([{"height": 0.6}], (0, "height"), "no clear height"),
    ([{"columns": [COLUMNS | {"clear_height": 2.8}]}], (0, "columns", 0, "clear_height"), "at most 2.50 m"),
]


@pytest.mark.parametrize(("storeys", "key", "words"), REFUSALS)
def test_refusal_names_file_line_and_key(describe, tmp_path, storeys, key, words):
    path = tmp_path / "building.yaml"
    path.write_text(json.dumps(describe(*storeys), indent=1, ensure_ascii=False), encoding="utf-8")
    with pytest.raises(InputError) as caught:
        load_building(path)
    fault = next(fault for fault in caught.value.faults if fault.key == ("storeys", *key))
    assert words in fault.message
    assert int(fault.place.removeprefix(f"{path}:")) > 1


def test_building_with_no_mass_is_refused_only_where_mass_is_needed(resolve):
    frame = resolve(self_weight=False)
    assert frame.weight == 0
    with pytest.raises(InputError, match="no mass"):
        frame.require_mass()
