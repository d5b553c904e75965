"""A masonry building through the files, the pages and the refusals."""

import pytest
from matplotlib.figure import Figure

from assessment import assess, load_result
from assessment.report.files import untranslated
from assessment.report.page import plans_html
from model_builders import InputError, load_building, make_building, moment_curvature
from model_builders.examples import write_example
from model_builders.structures import frame_of
from tests.masonry.huts import BRICK, STOREY, assessed, hut

BEAM = {"kind": "beam", "b": 250, "h": 500, "cover": 25, "top": "2Ø14", "bottom": "2Ø14", "ties": "Ø8/200"}
DOOR = STOREY["openings"][0]


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    return load_building(write_example("masonry", tmp_path_factory.mktemp("masonry"))[0])


def test_the_example_is_written_and_read_back(example, tmp_path):
    result = assess(example)
    result.write(tmp_path, workbook=True)
    again = load_result(tmp_path)
    assert (again.levels, again.building, str(again)) == (result.levels, example, str(result))
    assert not (result.indicative or result.warnings)
    assert (tmp_path / "report.html").read_text(encoding="utf-8").count('class="label pier"') >= 2 * 30
    assert len(again.plot(Figure().subplots(), storey="Ground").patches) == 1 + len(result.structure.floors[0].piers)


def test_the_workbook_gives_the_same_building(example, tmp_path):
    assert load_building(write_example("masonry", tmp_path, xlsx=True)[0]) == example


@pytest.mark.parametrize("code", ["tbdy2018", "dbybhy2007"])
def test_a_house_with_every_flaw_is_indicative_and_all_in_turkish(code):
    loose = [{"from": [1, 2], "to": [5, 2], "section": "W"}, {"from": [9, 0], "to": [9, 3], "section": "W"}]
    storeys = [
        STOREY | {"basement": True, "slabs": [{"over": "all", "thickness": 80}]},
        {"name": "1", "like": "Ground", "height": 4, "openings": [DOOR | {"width": 5.2}]},
        {"name": "2", "like": "1", "walls": STOREY["walls"] + loose},
        {"name": "3", "like": "1", "height": 3, "diaphragm": "flexible"},
    ]
    result = assessed(hut(storeys=storeys), code)
    missed = {one.clause for one in result.applicability if not one.satisfied}
    wanted = {"Table 4.1", "11.5.2", "11.3.7", "3.6.2.4"} if code == "tbdy2018" else {"Table 5.1", "5.4.5.1", "5.2.6"}
    assert wanted <= missed
    assert untranslated(result) == []


@pytest.mark.parametrize("data", [hut({"thickness": 190}), hut(knowledge="limited", storey={"diaphragm": "flexible"})])
def test_verdicts_with_no_pier_behind_them_are_in_turkish(data):
    assert untranslated(assessed(data)) == []


def test_names_stay_text():
    result = assessed(hut(storey={"name": "<b>", "walls": [{"along": "all", "section": "W", "name": "<i>"}]}))
    page = plans_html(result.structure)
    assert "<i>" not in page
    assert "&lt;i&gt;" in page
    assert result.members["member"].nunique() == 5


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (hut({"construction": "confined"}), "confined masonry is out of scope"),
        (hut({"construction": "reinforced"}), "reinforced masonry is out of scope"),
        (hut({"unit": "adobe"}), "sections.W.unit: adobe is out of scope"),
        (hut({"unit": "rubble-stone"}), "11.2.4"),
        (hut({"unit": "perforated-brick"}), "expected voids"),
        (hut({"mortar": 0.4}), "mud mortar"),
        (hut({"fb": None}), "sections.W.fb: missing"),
        (hut({"thickness": 0.3}), "sections.W.thickness"),
        (hut(sections={"W": BRICK, "K": BEAM}, storey={"beams": [{"along": "all", "section": "K"}]}), "mixed systems"),
        (hut(storey={"columns": [{"at": "all", "section": "W"}]}), "mixed systems"),
        (hut(system="concrete"), "belongs to system: masonry"),
        (hut(storey={"diaphragm": None}), "diaphragm: missing"),
        (hut(storey={"slabs": []}), "slabs: missing"),
        (hut(storey={"walls": [], "openings": []}), "nothing carries this storey"),
        (hut(storey={"walls": [{"along": "all", "section": "W", "new": True}]}), "does not apply to a masonry wall"),
        (hut(storey={"walls": [*STOREY["walls"], {"from": "A1", "to": [1, 0], "section": "W"}]}), "overlaps another"),
        (hut(storey={"openings": [DOOR, DOOR]}), "overlaps another opening"),
        (hut(storey={"openings": [DOOR | {"distance": 5}]}), "does not fit"),
        (hut(storey={"openings": [DOOR | {"height": 4}]}), "expected a height of at most"),
        (hut(storey={"openings": [{"from": [1, 1], "to": [2, 1], "height": 2}]}), "has no wall between"),
        (hut(analysis={"p_delta": False}), "does not apply to masonry"),
        (hut(use="school", knowledge="limited"), "15.2.2.1"),
    ],
)
def test_refused(data, words):
    with pytest.raises(InputError, match=words):
        assessed(data)


def test_a_slip_in_one_key_is_one_fault():
    with pytest.raises(InputError) as caught:
        make_building(hut({"unit": "solid-brik"}), code="tbdy2018")
    assert [fault.key for fault in caught.value.faults] == [("sections", "W", "unit")]


@pytest.mark.parametrize(
    "call",
    [
        lambda building: assess(building, method="pushover"),
        lambda building: assess(building, model="fiber"),
        lambda building: assess(building, records="artificial"),
        lambda building: moment_curvature(building, "outer", axial=0),
        frame_of,
    ],
)
def test_what_needs_a_frame_is_refused(example, call):
    with pytest.raises(InputError, match="masonry building"):
        call(example)
