import copy
import pickle
import random

import pytest

from model_builders.description.building import Description
from model_builders.description.checking import building_from_data
from model_builders.description.faults import MAX_FAULTS, Fault, InputError
from model_builders.description.placement import place_storeys
from model_builders.readers.building_file import read_building
from model_builders.readers.yaml_file import read_yaml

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


JUNK = [None, True, -1, 0, 0.45, 18000, 10**400, float("nan"), "", "x", "A1", "all", "none", "4Ø14", "Ground", "4,5"]
JUNK += [[], {}, [1, 2], [[1]], [None], ["A1", "A1", "A1"], {"kind": "wall"}, {"kind": []}, {1: 2}, {"": 1}, [{}]]


def slots(data):
    for part in list(data) if isinstance(data, dict) else range(len(data)):
        yield data, part
        if isinstance(data[part], dict | list):
            yield from slots(data[part])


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
        data = copy.deepcopy(original)
        for _ in range(chance.randint(1, 4)):
            parent, part = chance.choice(list(slots(data)))
            action = chance.random()
            if action < 0.7:
                parent[part] = copy.deepcopy(chance.choice(JUNK))
            elif action < 0.85 and isinstance(parent, dict):
                parent[chance.choice([f"{part}x", "", 7, "start", "diameter"])] = parent.pop(part)
            else:
                del parent[part]
        accepted_or_refused(building_from_data, data, source, further)


@pytest.mark.parametrize("example", EXAMPLES)
def test_mutated_text_is_accepted_or_refused(edited, example):
    chance, path = random.Random(2), edited(example=example)
    original = path.read_bytes()
    for _ in range(60):
        at = chance.randrange(len(original))
        junk = bytes(chance.choices(b"{}[],:&*!|>'\"%@#?-\t\n 0.\\\xd8\x00", k=chance.randint(0, 2)))
        path.write_bytes(original[:at] + junk + original[at + chance.choice([0, 1, 5, 40]) :])
        accepted_or_refused(read_building, path, further)


@pytest.mark.parametrize("data", JUNK, ids=range(len(JUNK)))
def test_junk_for_a_whole_file_is_refused(data):
    with pytest.raises(InputError):
        building_from_data(data, further=further)
