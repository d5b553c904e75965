"""A hall worked by hand from loads to verdict.

One bay of 12 m along X and two of 6 m along Y; six columns 400 × 400 with 4Ø20, 6 m high; fc 25, S420.
No self-weight, P-Δ, vertical earthquake or eccentric seats.

Loads      2.5 kN/m² on 144 m² is 360 kN: 45 kN on a corner column, and 90 kN on a middle one.
           The middle girder takes two trapezoids of 27 m², so 67.5 kN at each end.
Column     EI = 0.7 · 30.25e6 · 0.4⁴/12 = 45,173 kNm², GA = 0.4 · 30.25e6 · 0.16 · 5/6 = 1.613e6 kN,
           k = 1/(6³/3EI + 6/GA) = 625.9 kN/m.
           Two bars yield at 264 kN. With N = 90, a = 354/(0.85 · 25,000 · 0.4) = 0.042 m, which leaves the other two
           at the neutral axis: My = 264 · 0.15 + 354 · (0.2 − 0.021) = 103 kNm, reached at 103/6/625.9 = 27 mm.
Spectrum   ZB: SDS = 0.9 · 0.877 = 0.789, SD1 = 0.8 · 0.243 = 0.1944, TB = 0.25 s, so CR = 1.
           T = 2π·√(W/gK), Sae = SD1/T, Sde = Sae·g·T²/4π²:
               whole roof, or a line along Y   60 kN a column   0.621 s   0.313 g   30.0 mm
               middle line along X             90 kN a column   0.761 s   0.256 g   36.7 mm
               end line along X                45 kN a column   0.538 s   0.361 g   26.0 mm
Columns    The middle ones yield, by about (36.7 − 27)/6000 = 0.0016 rad. That is past SH, which allows none (Eq. 5.8b),
           and far under KH, which the term 0.75 · 2/3 · 4.5·φu·db of Eq. 5.6 alone puts near 0.005. So the level is KH.
Girder 2   Along it, 1.4 · 103/6 = 24.0 kN (8.3.1.9) exceeds D/R · 0.256 · 90 = 15.3 kN (8.3.1.8).
           Across it, D/R · 0.313 · 67.5 = 14.1 kN (Eq. 8.1), which at half of 0.8 m overturns with 5.63 kNm.
"""

import pytest

from assessment import assess, load_result
from assessment.report.files import untranslated
from assessment.report.page import report_html
from model_builders import InputError, load_building, make_building
from model_builders.frame.precast import frame_lines
from model_builders.frame.survey import survey_warnings
from model_builders.structures import frame_of
from tests.buildings import BARE, BEAM, COLUMN, EXAMPLES, WALL, data, site

STRONG = {"along": 26, "across": 16, "overturning": 6.5}
STOREY = {"name": "Hall", "height": 6.0, "columns": [{"at": "all", "section": "S"}]}
STOREY |= {"beams": [{"along": "all", "section": "G"}], "slabs": [{"over": "all", "dead": 2.5}]}


def hall(connection=STRONG, storey=None, more=None, **changes):
    girder = {"kind": "precast-beam", "b": 200, "h": 800, "connection": connection}
    given = {"system": "precast", "roof": "flexible", "use": "industrial", "analysis": BARE}
    given |= {"grid": {"x": {"A": 0, "B": 12}, "y": {"1": 0, "2": 6, "3": 12}}}
    given |= {"sections": {"S": COLUMN, "G": girder, **(more or {})}, "storeys": [STOREY | (storey or {})]}
    return make_building(data(**given | changes))


def row(result, direction, member, beam=None):
    rows = result.members.query("direction == @direction and member == @member")
    return rows[(rows["beam"] == beam) if beam else (rows["end"] == "bottom")].iloc[0]


@pytest.fixture(scope="module")
def flexible(workers):
    return assess(hall(), jobs=workers)


def test_each_line_of_a_flexible_roof_has_its_own_mass_and_demand(flexible):
    assert flexible.weight_kN == pytest.approx(360)
    for direction, member, weight, period, roof in [
        ("+X", "A2", 180, 0.761, 0.0367),
        ("-X", "B3", 90, 0.538, 0.0260),
        ("+Y", "B2", 180, 0.621, 0.0300),
    ]:
        found = row(flexible, direction, member)[["line_weight_kN", "line_period_s", "line_roof_m"]]
        assert found.tolist() == pytest.approx([weight, period, roof], rel=0.03)
    assert [mode.period_s for mode in flexible.modes] == pytest.approx([0.761, 0.621, 0.538], rel=2e-3)


def test_the_columns_are_cantilevers_and_the_hall_is_in_controlled_damage(flexible):
    foot = row(flexible, "+X", "A2")
    assert (foot["N_kN"], foot["Ls_x_m"]) == pytest.approx((90, 6), rel=1e-3)
    assert foot["My_x_kNm"] == pytest.approx(103, rel=0.03)
    assert foot["zone"] == "significant"
    assert set(flexible.members["kind"]) == {"column", "connection"}
    assert (flexible.performance, flexible.meets_target) == ("KH", True)


def test_connection_forces(flexible):
    along, across = row(flexible, "+X", "A2", "A2-B2"), row(flexible, "+Y", "A2", "A2-B2")
    assert (along["Ve_kN"], along["F_design_kN"]) == pytest.approx((24.0, 15.3), rel=0.03)
    assert (across["Ve_kN"], across["overturning_kNm"]) == pytest.approx((14.1, 5.63), rel=0.005)


def test_the_margin_ends_where_a_connection_fails(flexible):
    assert flexible.margin == pytest.approx(16 / 14.1, rel=0.015)


def test_a_rigid_roof_moves_as_one(workers):
    result = assess(hall(roof="rigid"), jobs=workers, margin=False)
    assert [case.target_roof_m for case in result.levels[0].cases] == pytest.approx([0.0300] * 4, rel=0.03)
    assert row(result, "+X", "A2", "A2-B2")["F_design_kN"] == pytest.approx(2 / 3 * 0.313 * 60, rel=0.005)


@pytest.mark.parametrize("weak", [{"along": 20}, {"across": 13}, {"overturning": 5}])
def test_a_connection_that_fails_is_brittle(workers, weak):
    level = assess(hall(STRONG | weak), jobs=workers, margin=False).levels[0]
    assert (level.performance, level.performance_if_brittle_strengthened) == ("collapse", "KH")
    assert "Hall: connection A2" in level.brittle_members
    assert level.governing.brittle


@pytest.mark.parametrize("missing", STRONG)
def test_a_capacity_that_is_not_given_gives_no_pass(workers, missing, tmp_path):
    result = assess(hall({key: value for key, value in STRONG.items() if key != missing}), jobs=workers)
    assert (result.performance, result.meets_target, result.margin) == ("undetermined", False, 0)
    assert "connections of G" in result.levels[0].governing.why
    assert "undetermined" in set(result.members["zone"])
    assert untranslated(result) == []
    result.write(tmp_path)
    assert report_html(load_result(tmp_path)) == report_html(result)


def test_a_collapse_shows_though_another_capacity_is_not_given(workers):
    assert assess(hall({"along": 20}), jobs=workers, margin=False).performance == "collapse"


def test_a_retrofitted_hall_that_stands_under_gravity_keeps_its_level(workers):
    assert assess(hall(retrofitted=True), jobs=workers, margin=False).performance == "KH"


def line_with_a_stiff_column(**changes):
    """100 kN on each of A, B and C. C is 800 × 800, with k = 9946 kN/m, so A and B each resist 625.9/11,198 of 300 kN.

    That is 16.8 kN for each g, and C has 266.5. Beam A-B carries 100 − 16.8, and B-C twice that.
    """
    storey = {"slabs": [], "loads": [{"at": "all", "dead": 100}]}
    storey["columns"] = [*STOREY["columns"], {"at": "C1", "section": "Big"}]
    grid = {"x": {"A": 0, "B": 6, "C": 12}, "y": {"1": 0}}
    return hall(storey=storey, more={"Big": COLUMN | {"bx": 800, "by": 800}}, grid=grid, **changes)


def test_a_beam_drags_the_bays_behind_it_to_a_stiff_column(workers):
    result = assess(line_with_a_stiff_column(site=site(0.2, 0.05)), jobs=workers, margin=False)
    rows = [row(result, "+X", "B1", beam) for beam in ("A1-B1", "B1-C1")]
    assert [one["F_design_kN"] / one["connection_coefficient"] for one in rows] == pytest.approx(
        [83.2, 166.5], rel=0.002
    )


def test_the_drag_is_greatest_as_the_stiff_column_yields(workers):
    """Beam A-B then has 83.2/266.5 of C's shear. Later A resists more, and relieves it."""
    result = assess(line_with_a_stiff_column(), jobs=workers, margin=False)
    yielding = row(result, "+X", "C1", "B1-C1")["F_capacity_kN"]
    assert row(result, "+X", "B1", "A1-B1")["F_design_kN"] == pytest.approx(83.2 / 266.5 * yielding, rel=0.002)


@pytest.mark.parametrize("roof", ["flexible", "rigid"])
def test_the_yielding_of_the_column_caps_the_design_force(workers, roof):
    """Twice the earthquake would give 2·15.3 kN, or 2·12.5 under a rigid roof. 4.3.5.3 holds both to 1.4·103/6."""
    result = assess(hall(roof=roof, site=site(2 * 0.877, 2 * 0.243)), jobs=workers, margin=False)
    along = row(result, "+X", "A2", "A2-B2")
    assert along["F_design_kN"] == along["F_capacity_kN"] == along["Ve_kN"] == pytest.approx(24.0, rel=0.03)
    assert not along["brittle"]


def test_2007_has_no_cap(workers):
    """3.12.1 asks for twice the reduced force on the middle line's 90 kN, whatever the column's strength."""
    along = row(assess(hall(), code="dbybhy2007", jobs=workers, margin=False), "+X", "A2", "A2-B2")
    assert along["Ve_kN"] == pytest.approx(90 * along["connection_coefficient"], rel=1e-3)
    assert along["Ve_kN"] > 1.4 * 103 / 6


def test_with_no_beam_along_the_earthquake_the_columns_shear_passes_across_the_connection(workers):
    girders = [{"along": ["A1:B1", "A2:B2", "A3:B3"], "section": "G"}]
    found = row(assess(hall(storey={"beams": girders}), jobs=workers, margin=False), "+Y", "A2", "A2-B2")
    assert found["connection_period_s"] == pytest.approx(0.761, rel=0.002)
    assert found["Ve_kN"] == pytest.approx(24.0, rel=0.03)


def test_a_hall_turned_by_a_right_angle_gives_the_same(workers):
    def feet(grid, bx, by, direction):
        building = hall(grid=grid, more={"S": COLUMN | {"bx": bx, "by": by}}, analysis={})
        rows = assess(building, jobs=workers, margin=False).members.query("end == 'bottom' and direction == @direction")
        return [value for name in ("rotation_demand_rad", "carried_shear_kN") for value in sorted(rows[name])]

    short, long = {"A": 0, "B": 12}, {"1": 0, "2": 5, "3": 12}
    turned = {"x": dict(zip("ABC", long.values(), strict=True)), "y": {"1": 0, "2": 12}}
    assert feet({"x": short, "y": long}, 500, 350, "+Y") == pytest.approx(
        feet(turned, 350, 500, "+X"), rel=0.01, abs=1e-5
    )


def test_the_lines_of_the_example_carry_its_whole_weight():
    frame = frame_of(load_building(EXAMPLES / "precast.yaml"))
    for axis, count in ((0, 7), (1, 3)):
        lines = frame_lines(frame, axis)
        assert (len(lines), sum(line.frame.weight for line in lines)) == pytest.approx((count, frame.weight))


def test_a_short_cantilever_has_its_whole_free_length_as_shear_span():
    frame = frame_of(hall(storey={"columns": [{"at": "all", "section": "S", "clear_height": 2}]}, analysis={}))
    assert {member.shear_spans for member in frame.members} == {(2, 2)}


def test_cores_follow_the_rule_for_precast_buildings():
    # 15.2.9: the lesser of the mean, 32, and the drawings' 35; and at least five cores.
    frame = frame_of(hall(materials={"concrete": {"cores": [28, 32, 36], "specified": 35}, "steel": {"grade": "S420"}}))
    assert frame.members[0].sections[0].concrete_strength == pytest.approx(32_000)
    assert "needs 5" in survey_warnings(frame)[0]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"roof": None}, "expected rigid"),
        ({"system": "concrete"}, "mixed systems"),
        ({"storeys": [STOREY, STOREY | {"name": "Upper"}]}, "multi-storey"),
        ({"more": {"K": BEAM}, "storey": {"beams": [{"along": "all", "section": "K"}]}}, "moment connections"),
        ({"more": {"P": WALL}, "storey": {"walls": [{"along": "A1:A2", "section": "P"}]}}, "walls or panels"),
        ({"storey": {"beams": [{"along": "A1:A3", "section": "G"}]}}, "carries no beam"),
        ({"storey": {"beams": [*STOREY["beams"], {"from": [6, 0], "to": [6, 6], "section": "G"}]}}, "column to column"),
        ({"storey": {"columns": [{"at": "all", "section": "S", "rotation": 30}]}}, "skew"),
        ({"materials": {"concrete": {"cores": [30]}, "steel": {"grade": "S420"}}}, "on the drawings"),
    ],
)
def test_what_is_out_of_scope_is_refused_by_name(changes, words):
    with pytest.raises(InputError, match=words):
        hall(**changes)


@pytest.mark.parametrize(
    ("changes", "options", "words"),
    [
        ({}, {"method": "modal"}, "15.1.4"),
        ({}, {"method": "multimode"}, "flexible roof"),
        ({"knowledge": "limited"}, {"code": "dbybhy2007"}, "7.2.10"),
    ],
)
def test_what_does_not_apply_is_refused_by_name(workers, changes, options, words):
    with pytest.raises(InputError, match=words):
        assess(hall(**changes), jobs=workers, **options)
