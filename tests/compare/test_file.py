import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assessment.studies.comparison import building_file_name
from model_builders import InputError
from model_builders.description.grid import Crossings
from model_builders.examples import write_example
from model_builders.readers.options_file import load_retrofit
from model_builders.retrofit.amounts import Quantities
from model_builders.retrofit.choosing import Choice, candidates, damaged, placed
from model_builders.retrofit.options import NewWall, Prices, RemoveLoads
from model_builders.structures import frame_of
from tests.buildings import block


@pytest.fixture(scope="module")
def frame():
    return frame_of(block())


def labels(found):
    return {f"{one.storey} {one.name}" for one in found}


# Counted on the plan: two storeys, with columns at A1, A2, B1 and B2, and a beam on each side.
@pytest.mark.parametrize(
    ("kind", "choice", "expected"),
    [
        ("column", {"at": "B2"}, {"Ground B2", "First B2"}),
        ("column", {"at": [5, 4], "storeys": "First"}, {"First B2"}),
        ("column", {"at": "A1:A2", "storeys": ["Ground"], "sections": "S"}, {"Ground A1", "Ground A2"}),
        ("beam", {"at": "A1:B1"}, {"Ground A1-B1", "First A1-B1"}),
        ("beam", {"at": ["A1", "B1"]}, set()),
        ("beam", {"names": "A1-A2", "storeys": "First", "kind": "beam"}, {"First A1-A2"}),
        ("beam", {"kind": "coupling-beam"}, set()),
    ],
)
def test_choice_by_place(frame, kind, choice, expected):
    assert labels(placed(Choice(**choice), candidates(frame, kind), Crossings(frame.building.grid))) == expected


@pytest.mark.parametrize(
    ("choice", "expected"),
    [
        ({"brittle": True}, {"Ground A1"}),
        ({"joint_fails": True}, {"Ground B2"}),
        ({"past": "limited"}, {"Ground A1", "Ground A2", "Ground B1"}),
        ({"past": "significant"}, {"Ground A1", "Ground A2"}),
        ({"past": "significant", "brittle": False}, {"Ground A2"}),
    ],
)
def test_choice_by_result_takes_the_worst_row(frame, choice, expected):
    rows = [
        ("A1", "column", "limited", False),
        ("A1", "column", "collapse", True),
        ("A2", "column", "advanced", False),
        ("B1", "column", "significant", False),
        ("B2", "column", "limited", False),
        ("B2", "joint", "collapse", True),
    ]
    table = pd.DataFrame(rows, columns=["member", "kind", "zone", "brittle"]).assign(storey="Ground")
    assert labels(damaged(Choice(**choice), candidates(frame, "column"), table)) == expected


def test_cost_comes_from_the_prices_given_and_no_others():
    used, wall = Quantities(concrete_m3=2, steel_kg=300, members=4), NewWall(extra_cost=1000)
    assert Prices(concrete_m3=100, steel_kg=2, member=10).cost(used, [wall]) == 200 + 600 + 40 + 1000
    assert Prices(concrete_m3=100, steel_kg=0).cost(used, []) == 200
    assert Prices(concrete_m3=100, frp_m2=5).cost(used, [wall]) is None
    assert Prices(concrete_m3=100).missing(used, []) == ("steel_kg",)
    assert Prices().cost(Quantities(), [RemoveLoads(dead=1)]) is None


def test_every_fault_comes_at_once_with_its_line_and_key(retrofit_file):
    path = retrofit_file("""\
options:
  - name: One
    measures:
      - {measure: frp-wrapp, members: all}
      - {measure: frp-wrap, members: {storeys: Onyl}}
      - {measure: frp-wrap, members: [{at: A1}, {at: Z9}]}
      - {measure: frp-wrap}
      - {measure: stirrups, members: {at: A1}}
      - {measure: frp-wrap, members: {britle: true}}
      - {measure: wall, along: A1:Q1}
  - name: One
    measures: [{measure: concrete-jacket, thickness: 60, members: all}]
search:
  measures: [{measure: wall}, {measure: frp-wrap, members: brittle}]
""")
    with pytest.raises(InputError) as refused:
        load_retrofit(path)
    expected = [
        "7: options[0].measures[0].measure: expected one of",
        "8: options[0].measures[1].members.storeys: 'Onyl' is no storey; did you mean Only?",
        "9: options[0].measures[2].members[1].at: 'Z9' is no grid crossing",
        "10: options[0].measures[3].members: missing",
        "11: options[0].measures[4].members: no beam fits",
        "12: options[0].measures[5].members.britle: unknown key; did you mean brittle?",
        "13: options[0].measures[6].along: 'Q1' is no grid crossing",
        "14: options[1].name: 'One' is taken",
        "15: options[1].measures[0]",
        "16: search.bays: missing",
        "17: search.measures[1].members: the search chooses by result itself",
    ]
    said = [str(fault).removeprefix(f"{path}:") for fault in refused.value.faults]
    assert [line[: len(start)] for line, start in zip(said, expected, strict=True)] == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("format: 1\nbuilding: absent.yaml\nsearch: {measures: [{measure: frp-wrap}]}", ":2: building: .* is no file"),
        ("format: 1\nbuilding: building.yaml", "expected a list of options, or a search"),
        ("format: 2\nbuilding: building.yaml", "newer than this version"),
        ("format: 1\nstoreys: []", "this is a building file"),
        ("[1, 2]", "expected the keys format, building"),
    ],
)
def test_a_file_that_cannot_be_used(retrofit_file, text, message):
    path = retrofit_file("")
    path.write_text(text)
    with pytest.raises(InputError, match=message):
        load_retrofit(path)


def test_the_example_is_sound(tmp_path):
    retrofit = load_retrofit(write_example("retrofit", tmp_path)[0])
    assert not any(draft.faults for draft in retrofit.drafts)
    used = {step.measure for option in retrofit.file.options for step in option.measures}
    assert used >= {"frp-wrap", "concrete-jacket", "wall"}
    assert "made up" in retrofit.file.prices.note


@settings(derandomize=True, database=None, deadline=None)
@given(st.text(max_size=200))
def test_any_name_gives_a_safe_file_name(name):
    stem = building_file_name(3, name).removesuffix(".yaml")
    assert stem.startswith("option-3")
    assert set(stem) <= set("abcdefghijklmnopqrstuvwxyz0123456789-")
    assert len(stem) < 60
