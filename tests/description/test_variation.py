"""Each change must give the building whose file was written so in the first place."""

import pytest

from model_builders import InputError
from model_builders.description.checking import building_from_data
from model_builders.description.variation import changed_data
from tests.buildings import BEAM, COLUMN, INFILL, STOREY, WALL, block, data

ROUND = {"kind": "column", "diameter": 450, "cover": 25, "bars": "8Ø16", "ties": "Ø8/200"}
SECTIONS = {"S": COLUMN, "K": BEAM | {"ties": "Ø8/20"}, "P": WALL, "D": INFILL, "R": ROUND}
CORES = {"concrete": {"cores": [14, 16, 18], "specified": 15}, "steel": {"grade": "S420"}}


def described(**keys):
    return building_from_data(data(**{"sections": SECTIONS} | keys))


def changed(changes, **keys):
    return building_from_data(changed_data(described(**keys), changes))


def with_columns(*columns):
    return [{"name": "Ground", **STOREY, "columns": list(columns)}, {"name": "First", "like": "Ground"}]


def test_a_wildcard_changes_every_entry_that_has_the_key():
    sections = SECTIONS | {"S": COLUMN | {"ties": COLUMN["ties"] | {"spacing": 150}}}
    sections |= {"K": BEAM | {"ties": "Ø8/150"}, "R": ROUND | {"ties": "Ø8/150"}}
    assert block(sections=SECTIONS).with_changes({"sections.*.ties.spacing": 150}) == block(sections=sections)


def test_ties_that_were_set_as_text_have_keys_too():
    building = changed({"sections.S.ties": "Ø12/10/20", "sections.*.ties.hook": 135})
    assert building.sections["S"].ties.model_dump(exclude_defaults=True) == {
        "diameter": 12,
        "spacing": 100,
        "middle_spacing": 200,
        "hook": 135,
    }


def test_a_wildcard_reaches_lists_defaults_and_the_last_step():
    building = changed({"storeys.*.height": 3.5, "storeys.*.slabs.*.snow": 1, "realisation.*": 0.8})
    assert [(storey.height, storey.slabs[0].snow) for storey in building.storeys] == [(3.5, 1)] * 2
    assert building.realisation.model_dump() == {"columns": 0.8, "walls": 0.8, "beams": 0.8}
    assert changed({"storeys.*.slabs.*": None}).storeys[1].slabs == ()


def test_a_wildcard_keeps_each_section_in_its_form():
    sections = changed({"sections.*.bx": 500, "sections.*.diameter": 600, "sections.*.thickness": 250}).sections
    assert [(sections[name].bx, sections[name].diameter) for name in "SR"] == [(500, None), (None, 600)]
    assert [sections[name].thickness for name in "SPD"] == [None, 250, 250]


def test_a_wildcard_adds_no_part_and_puts_back_no_member():
    columns = {"at": "all", "section": "S"}, {"at": "A1", "section": "S", "jacket": {}}, {"at": "B2", "section": "none"}
    changes = {"storeys.*.columns.*.jacket.ties.spacing": 80, "storeys.*.columns.*.section": "R"}
    plain, jacketed, removed = changed(changes, storeys=with_columns(*columns)).storeys[0].columns
    assert (plain.jacket, jacketed.jacket.ties.diameter, jacketed.jacket.ties.spacing) == (None, 10, 80)
    assert [plain.section, jacketed.section, removed.section] == ["R", "R", "none"]


def test_a_tuple_takes_a_star_as_a_name_and_an_ellipsis_as_the_wildcard():
    changes = {("sections", ..., "b"): 250, ("sections", "*", "h"): 700}
    sections = changed(changes, sections=SECTIONS | {"*": BEAM}).sections
    assert [(sections[name].b, sections[name].h) for name in "K*"] == [(250, 500), (250, 700)]


@pytest.mark.parametrize("also", [{}, {"materials.concrete.cores": None}])
def test_fc_replaces_cores(also):
    assert changed({"materials.concrete.fc": 25} | also, materials=CORES) == described()


def test_each_key_replaces_its_alternative():
    assert changed({"materials.concrete.cores": [20, 22]}).materials.concrete.fc is None
    assert changed({"sections.R.bx": 400, "sections.R.by": 400}).sections["R"].diameter is None
    assert changed({"storeys.0.slabs.0.outline": ["A1", "B1", "B2"]}).storeys[0].slabs[0].over is None
    storeys = with_columns({"at": "all", "section": "S", "concrete": {"cores": [12]}})
    (column,) = changed({"storeys.*.columns.*.concrete.fc": 20}, storeys=storeys).storeys[0].columns
    assert (column.concrete.fc, column.concrete.cores) == (20, None)


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"sections.*.ties.spasing": 100}, r"^sections\.\*\.ties\.spasing: matches nothing"),
        ({"storeys.*.walls.*.section": "P"}, "matches nothing"),
        ({"sections.*.lap": None}, "matches nothing"),
        ({"storeys.Roof.columns.*.rotation": 90}, "no such entry"),
        ({"sections.*.bars.diameter": 16}, r"^sections\.R\.bars\.diameter: bars is one value"),
        ({"sections.*.cover": 2}, r"^sections\.S\.cover: expected 5 to 150 mm"),
        ({"materials.concrete.fc": 20, "materials.concrete.cores": [20]}, "expected either fc or cores"),
    ],
)
def test_refusals(changes, said):
    with pytest.raises(InputError, match=said):
        changed(changes)


def test_a_storey_with_a_dot_in_its_name_needs_no_tuple():
    storeys = [{"name": "Zemin", **STOREY}, {"name": "1. Kat", "like": "Zemin"}]
    assert changed({"storeys.1. Kat.height": 3.3}, storeys=storeys).storeys[1].height == 3.3


@pytest.mark.parametrize(
    ("path", "said"),
    [
        ("storeys.Up.slabs.0.live", "is copied from Down; change it there"),
        ("storeys.Down.loads.0.dead", "has no entries to change"),
        ("sections.s.bx", "no such entry; did you mean S"),
    ],
)
def test_a_path_through_what_is_not_there_says_so(path, said):
    with pytest.raises(InputError, match=said):
        changed({path: 5}, storeys=[{"name": "Down", **STOREY}, {"name": "Up", "like": "Down"}])
