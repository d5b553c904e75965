from typing import Annotated

import pytest
from pydantic import Field

from model_builders.description.building import Grid
from model_builders.description.faults import Fault, InputError, Source
from model_builders.description.validation import validate
from model_builders.description.values import Entry, Text

APARTMENT = [
    ("bx: 500", "bx: 0.45", "26: sections.S1.bx: expected 80 to 5000 mm, got 0.45"),
    ("fc: 14", "fc: 18000", "16: materials.concrete.fc: expected 2 to 120 MPa, got 18000"),
    ("height: 2.8", "height: true", "42: storeys[0].height: expected 0.2 to 30 m, got true"),
    ("height: 2.8", "height: 2,8,1", "got '2,8,1'; its commas could be decimal commas"),
    ("height: 2.8", "hieght: 2.8", "42: storeys[0].hieght: unknown key; did you mean height?"),
    ("cover: 25 ", "covr: 25 ", "28: sections.S1.covr: unknown key; did you mean cover?"),
    ("cover: 25 ", "", "24: sections.S1.cover: missing; expected a number from 5 to 150 mm"),
    ("bx: 500", "bx: 500\n    BX: 600", "27: sections.S1.bx: repeated key, here as BX"),
    ("like: Ground}", "lik: Ground}", "did you mean like?"),
    ("at: all", "att: all", "did you mean at?"),
    ("{fc: 14}", "{fc:14}", "expected a space after the colon"),
    ("{fc: 14}", "14", "materials.concrete: expected keys among fc, cores, specified, got 14"),
    ("{fc: 14}", "{cores: [14, 0.2]}", "materials.concrete.cores[1]: expected 2 to 120"),
    ("{fc: 14}", "{cores: [0.2]}", "materials.concrete.cores[0]: expected 2 to 120"),
    ("{fc: 14}", "{cores: []}", "expected at least 1 entry, got 0"),
    ("{fc: 14}", "{cores: [17,2, 15]}", "17,2 looks like a decimal comma"),
    ("use: residential", "use: residental", "did you mean residential?"),
    ("use: residential", "use: köşk", "5: use: expected one of residential, office"),
    ("kind: column", "kind: colum", "25: sections.S1.kind: expected one of column, beam, wall, infill"),
    ("kind: column", "", "sections.S1.kind: missing; expected one of column"),
    ("kind: column", "knid: column", "did you mean kind?"),
    ("along_x: 3", "along_x: 2.5", "sections.S1.bars.along_x: expected a whole number from 2 to 60, got 2.5"),
    ("along_x: 3", "alongx: 3", "sections.S1.bars.alongx: unknown key; did you mean along_x?"),
    ("top: 4Ø14", "top: 4W14", "36: sections.K1.top: expected bars such as 4Ø14"),
    ("top: 4Ø14", "top: 1 4Ø14", "expected bars such as 4Ø14"),
    ("top: 4Ø14", "top: [4Ø14]", "sections.K1.top: expected the keys start, span, end or text, got a list"),
    ("top: 4Ø14", "top: {start: 4Ø14, span: 2Ø14}", "sections.K1.top.end: missing"),
    ("{diameter: 8, spacing: 200, hook: 90}", "Ø8/2", "sections.K1.ties: spacing: expected 20 to 1000 mm"),
    ("hook: 90", "hook: 90,5/15", "the rest of a value with a decimal comma"),
    ("hook: 90", "hook: 45", "expected one of 90, 135, got 45"),
    ("zone: 1", "zone: true", "site.dbybhy2007.zone: expected a number, got true"),
    ("at: all", "at: [[1, 2, 3]]", "storeys[0].columns[0].at[0]: expected a list of 2 values, got a list of 3"),
    ("at: all", "at: [[1]]", "storeys[0].columns[0].at[0]: expected a list of 2 values, got a list of 1"),
    ("at: all", "at: [A1, [1, 4000]]", "at[1][1]: expected -1000 to 1000 m, got 4000"),
    ("at: all", "at: {x: 1}", "storeys[0].columns[0].at: expected text or a list of 2 values"),
    ("B: 4,", "B: 4,5,", "20: grid.x.B: 4,5 looks like a decimal comma"),
    ("B: 4,", "B: four,", "20: grid.x.B: expected a number from -1000 to 1000 m, got 'four'"),
    ("name: Ground", "name: true", "put it in quotes"),
    ("format: 1", "", "format: missing; expected 1"),
    ("format: 1", "format: 2\nroof: flat", "3: format: format 2 is newer"),
    ("storeys: ", "storys: ", "did you mean storeys?"),
    ("sections:", "section:", "did you mean sections?"),
    ("grid:", "grd:", "did you mean grid?"),
]


@pytest.mark.parametrize(("old", "new", "said"), APARTMENT, ids=[new or old for old, new, _ in APARTMENT])
def test_one_slip_gives_one_message(refused, old, new, said):
    (fault,) = refused({old: new})
    assert said in fault


class Study(Entry):
    count: int = Field(gt=0)
    sizes: float | list[float] = 1.0


def test_any_schema_can_be_checked():
    assert validate(Study, {"count": 2}, Source()) == Study(count=2)
    with pytest.raises(InputError) as caught:
        validate(Study, {"count": 0, "sizes": [1, "a"]}, Source("f", {("count",): "f:10", ("sizes",): "f:9"}))
    assert str(caught.value).splitlines() == [
        "f:9: sizes[1]: expected a number, got 'a'",
        "f:10: count: expected greater than 0, got 0",
    ]


def test_faults_met_in_reading_are_raised_for_sound_data():
    with pytest.raises(InputError, match="repeated"):
        validate(Study, {"count": 2}, Source("f", {}, (Fault(("count",), "repeated", "f:2"),)))


class Sized(Entry):
    grid: Grid | None = None
    listed: Annotated[list[int], Field(min_length=2, max_length=3)] | None = None
    several: Annotated[tuple[int, ...], Field(max_length=1)] = ()
    note: Annotated[Text, Field(max_length=3)] | None = None


@pytest.mark.parametrize(
    ("given", "said"),
    [
        (
            {"grid": {"x": {f"L{n}": n for n in range(201)}, "y": {1: 0}}},
            "grid.x: expected at most 200 entries, got 201",
        ),
        ({"grid": {"x": {"A": 0}, "y": {}}}, "grid.y: expected at least 1 entry, got 0"),
        ({"listed": [1] * 9}, "listed: expected at most 3 entries, got 9"),
        ({"listed": [1]}, "listed: expected at least 2 entries, got 1"),
        ({"several": {1, 2, 3}}, "several: expected at most 1 entry, got 3"),
        ({"note": "long"}, "note: expected at most 3 characters, got 'long'"),
        ({"note": 12345}, "note: expected at most 3 characters, got 12345"),
    ],
)
def test_a_wrong_length_is_counted(given, said):
    with pytest.raises(InputError) as caught:
        validate(Sized, given)
    assert str(caught.value) == said
