import io

import openpyxl
import pytest

from assessment.checks.demands import Direction
from assessment.report import files
from model_builders import InputError


def test_the_workbook_has_every_row_and_no_formula(assessed, tmp_path):
    result = assessed("brittle")
    result.write(tmp_path, lang="tr", workbook=True)
    book = openpyxl.load_workbook(tmp_path / "members.xlsx")
    assert book.sheetnames == ["Sonuç", "DD-2", "Bütün satırlar"]
    assert {cell.data_type for sheet in book for row in sheet for cell in row} <= {"s", "n", "b"}
    headers, *rows = book["Bütün satırlar"].values
    assert list(headers) == list(result.members.columns)
    assert [row[headers.index("Ve_kN")] for row in rows] == pytest.approx(result.members["Ve_kN"].tolist())
    worst = dict(zip(*list(book["DD-2"].values)[:2], strict=True))
    assert (worst["Kat"], worst["Hasar bölgesi"]) == ('=<i>"Ğ&', "Göçme")
    assert worst["Ve/Vr"] == pytest.approx(worst["Ve (kN)"] / worst["Vr (kN)"], rel=1e-4)


@pytest.mark.parametrize("variant", ["undetermined", "crushed"])
def test_a_result_that_fell_short_has_its_verdict_in_the_workbook(assessed, variant):
    book = openpyxl.load_workbook(io.BytesIO(files.report_files(assessed(variant), workbook=True)["members.xlsx"]))
    assert assessed(variant).performance in book["Verdict"]["A2"].value


def test_the_3d_view_is_refused_without_plotly(assessed, tmp_path, monkeypatch):
    monkeypatch.setattr(files, "find_spec", lambda name: None)
    with pytest.raises(InputError, match=r"mevcut\[plotly\]"):
        assessed("sound").write(tmp_path, view_3d=True)


def test_the_slides_go_from_no_hinge_to_the_sway_mechanism(spread, workers):
    """The portal's beam (3Ø16 over 2Ø16) is weaker than its columns: it hinges at both ends, and they at their feet."""
    hinges, frame = pytest.importorskip("assessment.report.hinges"), spread("multimode").frame
    slides, stopped = hinges.pushed_slides(frame, "hinge", "DD-2", Direction(0, 1), 0.06, workers)
    last = {(frame.members[m].name, int(s)) for m, s in zip(slides[-1].members, slides[-1].stations, strict=True)}
    assert (stopped, len(slides[0].members)) == (None, 0)
    assert last == {("A1", 0), ("B1", 0), ("A1-B1", 0), ("A1-B1", 2)}


def test_a_building_that_cannot_be_pushed_says_so_in_place_of_the_view(assessed, workers):
    pytest.importorskip("plotly")
    page = files.report_files(assessed("undetermined"), view_3d=True, jobs=workers)["report.html"]
    assert "time limit" in page.partition('id="hinges"')[2]
