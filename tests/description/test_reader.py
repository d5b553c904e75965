import pickle
import random

import pytest

from model_builders.description.building import Description
from model_builders.description.checking import building_from_data
from model_builders.description.faults import MAX_FAULTS, Fault, InputError
from model_builders.description.placement import place_storeys
from model_builders.readers.building_file import read_building
from model_builders.readers.yaml_file import read_yaml
from tests.description.mutations import JUNK, mutated_data, mutated_text

EXAMPLES = ["apartment", "school"]


def keys(faults):
    return [" ".join(fault.split(": ")[:2]) for fault in faults]


@pytest.mark.parametrize("example", EXAMPLES)
def test_an_example_knows_its_lines_and_survives_a_round_trip(edited, example):
    building = read_building(path := edited(example=example))
    assert building.source.places["use",] == f"{path}:5"
    assert building_from_data(building.model_dump(by_alias=True)) == building
    assert pickle.loads(pickle.dumps(building)) == building


def test_all_faults_come_at_once_in_the_order_of_the_file(refused):
    changes = {
        "bx: 500": "bx: 0.45",
        "fc: 14": "fc: 18000",
        "knowledge:": "colour: red\nknowledge:",
        "height: 2.8": "height: 340",
        "section: K1": "section: K9",
        "at: all": "at: [A1, Q7]",
        "First, like: Ground": "First, like: First",
    }
    assert keys(refused(changes)) == [
        "6 colour",
        "17 materials.concrete.fc",
        "27 sections.S1.bx",
        "43 storeys[0].height",
        "44 storeys[0].columns[0].at",
        "45 storeys[0].beams[0].section",
        "47 storeys[1].like",
    ]


def test_the_sound_part_of_a_faulty_entry_is_still_checked(refused):
    changes = {
        "h: 500": "h: 500\n    h: 600",
        "B: 4": "B: 4000",
        "at: all, section: S1": "at: Q1, section: S7, rotation: x",
    }
    assert [key.split(".")[-1] for key in keys(refused(changes))] == ["B", "h", "rotation", "section", "at"]


@pytest.mark.parametrize("name", ["1", "1.10", "01", "1E3", "no", "+3.00", "2020-01-01"])
def test_names_keep_their_spelling(edited, name):
    changes = {"name: First": f"name: {name}", "Second, like: Ground": f"Second, like: {name}", "  S1:": f"  {name}:"}
    building = read_building(edited(changes | {"section: S1": f"section: {name}", "2: 4": f"{name}0: 4.00"}))
    assert building.storeys[1].name == building.storeys[0].columns[0].section == name
    assert type(building.grid.y[f"{name}0"]) is float


def test_two_numbers_that_are_also_two_crossings_are_refused(edited, refused):
    grid = {"A: 0, B: 4": "1: 0, 2: 4"}
    (fault,) = refused(grid | {"at: all": "at: [11, 12]"})
    assert "a point or two crossings" in fault
    for at, points in {"[[11, 12]]": [(11, 12)], "['11', '12']": [(0, 0), (0, 4)]}.items():
        columns = place_storeys(read_building(edited(grid | {"at: all": f"at: {at}"})))[0].columns
        assert [column.start for column in columns] == points


def test_a_flood_of_faults_is_cut_short(refused, edited):
    with pytest.raises(InputError) as caught:
        read_building(edited({"use:": "".join(f"k{number}: 1\n" for number in range(300)) + "use:"}))
    assert len(caught.value.faults) == MAX_FAULTS + 1


def further(building):
    """Finds floors with no columns, and a missing DD-1 for a school."""
    faults = [Fault(plan.key, "no support") for plan in place_storeys(building) if not plan.columns]
    site = building.site.tbdy2018
    if building.use == "school" and not (site and site.dd1):
        faults.append(Fault(("site", "tbdy2018", "DD-1"), "missing"))
    return faults


@pytest.mark.parametrize(
    ("changes", "found"),
    [
        ({}, ["site.tbdy2018.DD-1", "storeys[1]"]),
        ({"fc: 14": "fc: 18000"}, ["site.tbdy2018.DD-1", "materials.concrete.fc", "storeys[1]"]),
        ({"bx: 500": "bx: 0.45"}, ["site.tbdy2018.DD-1", "sections.S1.bx", "storeys[1]"]),
        ({"height: 2.8": "height: 340"}, ["site.tbdy2018.DD-1", "storeys[0].height", "storeys[1]"]),
        ({"4Ø14": "40Ø14"}, ["site.tbdy2018.DD-1", "sections.K1.top", "storeys[1]"]),
        ({"at: all": "at: Q7"}, ["site.tbdy2018.DD-1", "storeys[0].columns[0].at"]),
        ({"columns: [{": "kolonlar: [{"}, ["site.tbdy2018.DD-1", "storeys[0].kolonlar"]),
        ({"  tbdy2018": "  tbdy2019"}, ["site.tbdy2019", "storeys[1]"]),
    ],
)
def test_further_faults_are_merged_where_they_are_true(refused, changes, found):
    changes = {"use: residential": "use: school", "name: First,": "name: First, columns: [],"} | changes
    assert [key.split()[1] for key in keys(refused(changes, further=further))] == found


def test_a_failing_hook_is_not_hidden_on_a_sound_building(edited):
    with pytest.raises(ZeroDivisionError):
        read_building(edited(), lambda building: 1 / 0)


def accepted_or_refused(read, *arguments):
    try:
        assert isinstance(read(*arguments), Description)
    except InputError as error:
        assert error.faults
        assert not any(word in str(error) for word in ("function-", "Input should", "another kind of value"))


@pytest.mark.parametrize("example", EXAMPLES)
def test_mutated_data_is_accepted_or_refused(edited, example):
    chance, (original, source) = random.Random(1), read_yaml(edited(example=example))
    for _ in range(300):
        accepted_or_refused(building_from_data, mutated_data(original, chance), source, further)


@pytest.mark.parametrize("example", EXAMPLES)
def test_mutated_text_is_accepted_or_refused(edited, example):
    chance, path = random.Random(2), edited(example=example)
    original = path.read_bytes()
    for _ in range(60):
        path.write_bytes(mutated_text(original, chance))
        accepted_or_refused(read_building, path, further)


@pytest.mark.parametrize("data", JUNK, ids=range(len(JUNK)))
def test_junk_for_a_whole_file_is_refused(data):
    with pytest.raises(InputError):
        building_from_data(data, further=further)
