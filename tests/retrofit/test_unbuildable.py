"""Work that the codes do not allow to be built. The limits are those of the clauses that each case names."""

import re

import pytest
from typer.testing import CliRunner

from assessment import assess, load_result
from assessment.cli import app
from assessment.report.files import untranslated
from model_builders import InputError, load_building
from model_builders.frame.unbuildable import every_unbuildable
from model_builders.readers.options_file import load_retrofit
from model_builders.retrofit import apply
from model_builders.structures import frame_of
from regulation.messages import Language
from tests.buildings import COLUMN, EXAMPLES, STOREY, block, data, site, unmet
from tests.retrofit.test_measures import treated

NEW, OLD = "tbdy2018", "dbybhy2007"
TIES = {"diameter": 10, "spacing": 80, "hook": 135}
ENDS = {"length": 600, "bars": "8Ø16", "ties": TIES}
WALL = {"measure": "wall", "along": "A1:B1"}
FREE = {"measure": "wall", "from": [1, 0], "to": [3.9, 0], "ends": ENDS}  # H/l = 2.07
FRAME = {"measure": "frame", "at": [[0, -1], [5, -1]]}
POST = {"bx": 400, "by": 400, "cover": 25, "bars": {"diameter": 16, "along_x": 3, "along_y": 3}, "ties": TIES}
GIRDER = {"b": 300, "h": 500, "cover": 25, "top": "3Ø16", "bottom": "3Ø16", "ties": TIES}


def web(vertical="Ø10/200", horizontal="Ø10/200"):
    return {"web": {"vertical": vertical, "horizontal": horizontal}}


def column(**changes):
    return FRAME | {"column": POST | changes}


def beam(**changes):
    return FRAME | {"beam": GIRDER | changes}


CASES = [
    (WALL, None, None),
    (WALL | {"beside": True}, None, None),
    (WALL | {"thickness": 400}, None, None),
    (FREE, None, None),
    (FREE | {"from": [1, 2], "to": [3.9, 2]}, None, None),  # through the slab
    (FREE | {"from": [1, -1], "to": [3.9, -1]}, "15.10.5.2", "7.10.5.2"),
    (FREE | {"from": [1, -0.275], "to": [3.9, -0.275]}, None, None),  # against the beam's side
    (FREE | {"from": [1, -0.4], "to": [3.9, -0.4]}, "15.10.5.2", "7.10.5.2"),  # 125 mm off it
    (FREE | {"from": "A1", "to": [-2.5, 0]}, "15.10.5.2", "7.10.5.2"),  # only its end touches
    (WALL | {"thickness": 240}, "7.6.1.2", None),
    (WALL | {"thickness": 190}, "7.6.1.2", "3.6.1.1"),
    (FREE | {"to": [2.6, 0]}, None, "3.6.1.1"),  # 6.4 thicknesses long
    (FREE | {"to": [2.4, 0]}, "7.6.1.2", "3.6.1.1"),
    (WALL | web("Ø8/160"), None, None),  # 0.251 %
    (WALL | web("Ø8/170"), "7.6.3.1", "3.6.3.1"),
    (WALL | web(horizontal="Ø8/170"), "7.6.3.1", "3.6.3.1"),
    (WALL | web("Ø14/260"), "7.6.3.1", "3.6.3.1"),
    (FREE | {"ends": ENDS | {"length": 570}}, "7.6.2", "3.6.2"),  # 0.2·2,900 = 580
    (FREE | {"ends": ENDS | {"bars": "6Ø16"}}, "7.6.5.1", "3.6.5.1"),  # 1,206 of 0.002·250·2,900 = 1,450
    (FREE | {"ends": ENDS | {"ties": "Ø10/100"}}, "7.6.5.2", None),  # a third of the thickness, or half
    (FREE | {"ends": ENDS | {"ties": "Ø6/80"}}, "7.6.5.2", "3.6.5.2"),
    (FRAME, None, None),
    (column() | beam(), None, None),
    (FRAME | {"at": [[0, -1], [0, -6]]}, "15.10.6", "7.10.6"),
    (FRAME | {"at": [[0, -1], [5, -1], [12, -1]]}, "15.10.6", "7.10.6"),
    (column(bx=290), "7.3.1.1", None),
    (column(bx=260, by=280), "7.3.1.1", "3.3.1.1"),  # 72,800 mm²
    (column(bx=None, by=None, diameter=340, bars="6Ø16"), "7.3.1.1", None),
    (column(bx=None, by=None, diameter=400, bars="5Ø20"), "7.3.2.1", "3.3.2.1"),
    (column(bars="8Ø18"), None, None),
    (column(bars="8Ø14"), "7.3.2.1", "3.3.2.1"),  # 0.77 %
    (column(lap=100), "7.3.3", "3.3.3"),
    (beam(anchorage=60), "7.4.3.1", "3.4.3.1"),
    (beam(ties=TIES | {"middle_spacing": 220}), None, None),
    (beam(ties=TIES | {"middle_spacing": 240}), "TS 500", "TS 500"),  # d/2 = 228
    (column(bx=410), "7.3.2.1", "3.3.2.1"),  # 0.98 %
    (column(bars={"diameter": 32, "along_x": 3, "along_y": 3}), "7.3.2.1", "3.3.2.1"),  # 4.02 %
    (column(bars={"diameter": 12, "along_x": 5, "along_y": 5}), "7.3.2.1", "3.3.2.1"),
    (column(ties="Ø6/100"), "7.7.4", "3.7.4"),
    (column(ties="Ø10/130"), "7.7.4", "3.7.4"),  # 8·16
    (column(ties=TIES | {"middle_spacing": 210}), "7.7.4", "3.7.4"),
    (beam(b=240), "7.4.1.1", "3.4.1.1"),
    (beam(h=290, ties="Ø10/70"), "7.4.1.1", "3.4.1.1"),
    (beam(b=250, h=900, top="4Ø16"), "7.4.1.1", "3.4.1.1"),
    (beam(top="2Ø14"), "7.4.2", "3.4.2"),  # 0.22 % of 0.8·1.278/365 = 0.28 %
    (beam(top="8Ø10"), "7.4.2", "3.4.2"),
    (beam(top="6Ø25", bottom="4Ø25"), "7.4.2", "3.4.2"),  # over 2 %
    (beam(top="4Ø20", bottom="2Ø14"), "7.4.2", "3.4.2"),  # 24 % of the top bars
    (beam(ties="Ø10/130"), "7.8.4", None),  # h/4, or h/3 and 10·16
    (beam(ties="Ø10/165"), "7.8.4", "3.8.4"),
]


@pytest.mark.parametrize(("measure", "new", "old"), CASES)
def test_new_members_are_refused_with_the_clause(measure, new, old):
    building = block()
    for code, clause in ((NEW, new), (OLD, old)):
        if clause is None:
            assert treated(building, measure, code=code).is_retrofitted
            continue
        with pytest.raises(InputError, match=rf"[ (]{re.escape(clause)}\)") as refused:
            treated(building, measure, code=code)
        turkish = Language("tr")
        assert all(turkish.of(fault.message) != fault.message for fault in refused.value.faults)
        assert not turkish.untranslated


def test_a_wall_s_defaults_grow_with_the_storey():
    tall = block(storeys=[{"name": "Only", **STOREY, "height": 5.2}])
    section = treated(tall, WALL).sections["new wall 1"]
    # 5,200/16 = 325 mm, and 2·78.5/(350·175) = 0.256 %.
    assert (section.thickness, section.web.vertical.spacing, section.web.horizontal.spacing) == (350, 175, 200)
    with pytest.raises(InputError, match="expected at least 325"):
        treated(tall, WALL | {"thickness": 300})


def test_a_wall_may_lie_against_deep_columns():
    deep = block(sections=data()["sections"] | {"S": COLUMN | {"by": 1200}})
    assert treated(deep, WALL | {"beside": True}).is_retrofitted


@pytest.mark.parametrize(("code", "clause"), [(NEW, "15.10.2"), (OLD, "7.10.2")])
@pytest.mark.parametrize("in_a_wall", [False, True])
@pytest.mark.parametrize(
    ("upper", "words"),
    [({"thickness": 150}, "overhangs"), ({"bars": "Ø20/200"}, "more bars"), ({"bars": "Ø18/120"}, "more bars")],
)
def test_an_enlargement_s_bars_must_go_on_down(code, clause, in_a_wall, upper, words):
    plain, measure = treated(block(), WALL, code=code) if in_a_wall else block(), {"measure": "enlargement"}
    lower = treated(plain, measure, [("Ground", "A1")], code)
    with pytest.raises(InputError, match=f"column A1 of storey First .*{words}.*{clause}"):
        treated(lower, measure | upper, [("First", "A1")], code)
    assert treated(treated(plain, measure | upper, [("Ground", "A1")], code), measure, [("First", "A1")], code)


@pytest.mark.parametrize(("upper", "words"), [({"thickness": 300}, "overhangs"), (web("Ø14/200"), "more bars")])
def test_a_wall_s_bars_must_go_on_down(upper, words):
    with pytest.raises(InputError, match=f"{words}.*15.10.5.1"):
        treated(treated(block(), WALL | {"storeys": "Ground"}), WALL | upper | {"storeys": "First"})


@pytest.mark.parametrize("method", ["pushover", "modal"])
def test_a_stored_building_with_such_work_opens_and_cannot_pass(monkeypatch, tmp_path, workers, method):
    calm = block(site=site(0.1, 0.03))
    assert assess(treated(calm, WALL), method=method, margin=False, jobs=workers).meets_target
    with monkeypatch.context() as patch:
        patch.setattr(apply, "every_unbuildable", lambda frame: ())
        treated(calm, WALL | {"thickness": 120}).save(tmp_path / "thin.yaml")
    building = load_building(tmp_path / "thin.yaml", code=NEW)
    result = assess(building, method=method, jobs=workers)
    assert (result.performance, result.meets_target, result.margin) == ("undetermined", False, 0)
    assert result.levels[0].governing.clause == "15.9.2; 7.6.1.2" and "15.9.2; 7.6.1.2" in unmet(result)
    assert untranslated(result) == []
    result.write(tmp_path / "out")
    assert load_result(tmp_path / "out").frame.is_retrofitted
    checked = CliRunner().invoke(app, ["check", str(tmp_path / "thin.yaml"), "--out", str(tmp_path), "--lang", "tr"])
    assert "(15.9.2; 7.6.1.2)" in checked.output and "No level" not in checked.output
    # Other work is not refused for it.
    assert treated(building, {"measure": "concrete-jacket"}, [("Ground", "A2")]) != building


@pytest.mark.parametrize("code", [NEW, OLD])
def test_the_example_s_options_and_bays_can_be_built(code):
    retrofit = load_retrofit(EXAMPLES / "retrofit.yaml", code)
    for draft in retrofit.drafts:
        assert not [fault for fault in draft.faults if "steel members" not in fault.message]  # 2007 has no braces
    for bay in retrofit.file.search.bays:
        walled = treated(retrofit.building, {"measure": "wall", "along": bay}, code=code)
        assert not every_unbuildable(frame_of(walled, code))
