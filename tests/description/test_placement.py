import pytest

from model_builders.description.placement import place_storeys
from model_builders.readers.building_file import read_building

SLAB = "{over: all, thickness: 120, dead: 1.5, live: 2.0}"


def test_like_copies_all_but_the_keys_beside_it(edited):
    plans = place_storeys(read_building(edited()))
    assert [(plan.height, len(plan.columns), len(plan.beams)) for plan in plans] == [(2.8, 20, 31)] * 4
    assert [plan.beams[0].entry.wall_load for plan in plans] == [4, 4, 4, 0]


def test_later_entries_replace_and_remove(edited):
    ground, _, top = place_storeys(read_building(edited(example="school")))
    columns = {column.start: column.entry for column in ground.columns}
    assert len(columns) == 18 + 3 - 2
    assert (columns[18, 0].section, columns[0, 15].rotation) == ("S2", 90)
    assert all(beam.start < beam.end for beam in ground.beams)
    assert sum(slab.area.area for slab in ground.slabs) == pytest.approx(18 * 9.5 + 7.2 * 5.5 + 3.6 * 1.5)
    assert (len(ground.loads), len(top.loads)) == (0, 1)


def test_later_slabs_and_openings_cut_earlier_ones(edited):
    later = SLAB + ", {over: B1:C4, opening: true}, {over: D1:E2, thickness: 200}"
    slabs = place_storeys(read_building(edited({SLAB: later})))[0].slabs
    assert sorted((slab.entry.thickness, slab.area.area) for slab in slabs) == [(120, 48), (120, 80), (200, 16)]


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("section: S1", "section: K1", "'K1' is no column section (its kind is beam)"),
        ("at: all", "at: F9", "'F9' is no grid crossing"),
        ("along: all", "from: A1", "either along, or both from and to"),
        ("along: all", "from: A1, to: [0, 0]", "its ends are 0 m apart"),
        ("over: all", "over: A1:C1", "has no area"),
        ("over: all", "outline: [A1, B2, B1, A2]", "crosses itself"),
        ("over: all", "outline: [A1, B1, A1]", "has no area"),
        ("over: all", "outline: [A1, B1, Z2]", "outline[2]: 'Z2' is no grid crossing"),
        ("thickness: 120, ", "", "thickness: missing"),
        ("height: 2.8", "", "storeys[0].height: missing"),
        ("like: Ground}", "like: Grond}", "did you mean Ground?"),
        ("like: Ground}", "like: First}", "circular (First -> First)"),
        ("First, like: Ground}\n  - {name: Second, like: Ground", "A, like: B}\n  - {name: B, like: A", "A -> B -> A"),
        ("name: Second", "name: First", "'First' is repeated"),
        ("name: Second", "name: Second, basement: true", "basements at the bottom"),
    ],
)
def test_what_does_not_resolve_is_said_once(refused, old, new, said):
    (fault,) = refused({old: new})
    assert said in fault


def test_limits_of_size(refused):
    lines = ", ".join(f"L{number}x: {number + 20}" for number in range(150))
    (fault,) = refused({"E: 16": lines, "4: 12": lines})
    assert "at most 20000 members" in fault
    storeys = "".join(f"  - {{name: n{number}, like: Ground}}\n" for number in range(57))
    (fault,) = refused({"  - name: Third": storeys + "  - name: Third"})
    assert "storeys: expected at most 60 entries, got 61" in fault
