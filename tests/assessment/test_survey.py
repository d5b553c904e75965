"""Realisation ratios, unknown bars, the count of cores, and coupled walls."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assessment import assess
from assessment.report.page import plans_html
from model_builders import InputError, make_building
from model_builders.frame.survey import survey_warnings
from model_builders.named_section import named_section
from model_builders.structures import frame_of
from tests.buildings import BEAM, COLUMN, STOREY, WALL, block, data, portal, site

UNKNOWN = {
    "S": COLUMN | {"bars": "unknown", "ties": "unknown"},
    "K": BEAM | {"top": "unknown", "bottom": "unknown", "ties": "unknown"},
    "P": WALL | {"web": "unknown", "ends": "unknown"},
}
WALLED = [{"name": "Ground", **STOREY, "walls": [{"from": [1.5, 0], "to": [3.5, 0], "section": "P"}]}]


def steel_by_kind(building):
    sections = {member.kind: member.sections[1] for member in frame_of(building).members}
    return {kind: (section.bar_area, section.end_webs[0].tie_ratio) for kind, section in sections.items()}


def test_each_kind_has_its_own_realisation_ratio():
    ratios = {"column": 0.9, "wall": 0.8, "beam": 0.7}
    drawn = steel_by_kind(block(storeys=WALLED))
    found = steel_by_kind(block(storeys=WALLED, realisation={f"{kind}s": ratio for kind, ratio in ratios.items()}))
    for kind, ratio in ratios.items():
        assert found[kind] == pytest.approx([ratio * value for value in drawn[kind]])


def test_a_surveyed_member_keeps_its_bars():
    # 15.2.4.2 puts the ratio on the members that were not opened. 4Ø20 is 1257 mm².
    columns = [{"at": "all", "section": "S"}, {"at": "B1", "section": "S", "surveyed": True}]
    building = portal(storey={"columns": columns}, realisation={"columns": 0.5})
    areas = {member.name: member.sections[1].bar_area for member in frame_of(building).members}
    assert (areas["A1"], areas["B1"]) == pytest.approx((628.3e-6, 1256.6e-6), rel=1e-3)
    assert named_section(building, "S").bar_area == areas["A1"]


def test_a_ratio_above_one_is_refused():
    with pytest.raises(InputError, match=r"realisation\.beams.*above 1"):
        block(realisation={"beams": 1.1})


def test_unknown_bars_need_the_year():
    with pytest.raises(InputError, match=r"year.*missing"):
        block(sections=UNKNOWN)


def test_minimums_of_2007():
    column, beam, wall = block(sections=UNKNOWN, year=2010).sections.values()
    # 1 % is 1600 mm², and 8Ø16 are 1608. Ties (3.7.4.1): the least of 400/3, 8·16 and 150, in cm; legs within 200 mm.
    assert (column.bars.diameter, column.bars.along_x, column.bars.along_y) == (16, 3, 3)
    assert (column.ties.spacing, column.ties.middle_spacing, column.ties.legs_x, column.ties.hook) == (120, 200, 3, 135)
    # Eq. 3.8: 0.8·1.043/365·300·456 = 313 mm², and 3Ø12 are 339. Ties (3.8.4): 10·12.
    assert (beam.top, beam.bottom, beam.ties.spacing) == ("3Ø12", "3Ø12", 120)
    # 3.6.3.1: 2·50.3/(0.0025·200) = 201 mm, so 200. 3.6.5.1: 4Ø14.
    assert (wall.web.vertical.diameter, wall.web.vertical.spacing, wall.ends.bars) == (8, 200, "4Ø14")


@pytest.mark.parametrize(("year", "ties"), [(1975, (6, 250, 90)), (1976, (8, 200, 90)), (1997, (8, 200, 90))])
def test_older_ties(year, ties):
    found = block(sections=UNKNOWN, year=year).sections["S"].ties  # the table of docs/assumptions.md
    assert (found.diameter, found.spacing, found.hook) == ties


@settings(derandomize=True, max_examples=15, deadline=None)
@given(st.integers(200, 1200), st.integers(200, 600), st.sampled_from([1980, 2020]), st.booleans())
def test_assumed_columns_fit_and_have_little_over_one_percent(bx, by, year, round_):
    size = {"bx": None, "by": None, "diameter": max(bx, 300)} if round_ else {"bx": bx, "by": by}
    section = named_section(block(sections=UNKNOWN | {"S": UNKNOWN["S"] | size}, year=year), "S")
    assert 0.01 * section.outline.area <= section.bar_area <= max(0.013 * section.outline.area, 930e-6)


def test_assumed_beams_carry_their_design_loads():
    # 1.4·40 kN/m over 5 m of a portal. With Table 4.2, k_c = 0.7·4I/h = 1.991 and k_b = 0.35·2I/l = 0.4375, so the ends
    # take wl²/12·k_c/(k_c + k_b) = 95.7 kNm, and need 95.7/(0.9·0.452·365.2) = 644 mm². The span's 79.3 kNm needs 534.
    beams = [{"along": "all", "section": "K", "wall_load": 40}]
    building = portal(beam=BEAM | {"top": "unknown", "bottom": "unknown"}, storey={"beams": beams}, year=1990)
    start, span, _ = next(member for member in frame_of(building).members if member.is_beam).sections
    assert 644e-6 <= start.bars[0].areas.sum() <= 1.1 * 644e-6
    assert 534e-6 <= span.bars[1].areas.sum() <= 1.15 * 534e-6


def test_what_is_assumed_is_marked_in_every_output(workers, tmp_path):
    building = portal(beam=BEAM | {"top": "unknown"}, year=1990)
    result = assess(building, jobs=workers)
    result.write(tmp_path)
    stored = json.loads((tmp_path / "result.json").read_text())
    assert list(stored["assumed"]) == ["K"]
    assert make_building(stored["building"]).sections == building.sections
    marks = dict(zip(result.members.kind, result.members.assumed, strict=True))
    assert marks == {"column": "nothing", "beam": "top", "joint": "beam bars"}
    for text in (str(result), (tmp_path / "report.html").read_text(), plans_html(result.frame)):
        assert "assumed, not surveyed" in text


@pytest.mark.parametrize(
    ("code", "count", "needed"), [("tbdy2018", 5, 6), ("tbdy2018", 6, 0), ("dbybhy2007", 3, 4), ("dbybhy2007", 4, 0)]
)
def test_too_few_cores(code, count, needed):
    # Two storeys with limited knowledge: three in each by 15.2.4.3, two by 7.2.4.3.
    materials = {"concrete": {"cores": [20] * count}, "steel": {"grade": "S420"}}
    warnings = survey_warnings(frame_of(make_building(data(materials=materials, knowledge="limited")), code))
    assert [f"needs {needed} " in warning for warning in warnings] == [True] * bool(needed)


@pytest.mark.parametrize(("coupling", "cap"), [(True, 1300), (False, 1700)])
def test_coupled_walls_have_the_lower_cap(workers, coupling, cap):
    # Eq. 7.18: 0.65 or 0.85 times 200·2000·√25. The beam is upstairs only, and couples the whole wall,
    # which nothing touches at the lower floor: two walls of one member each, with two ends, pushed both ways.
    lower = {"name": "Lower", "height": 3, "walls": [{"along": ["A1:B1", "C1:D1"], "section": "P"}]}
    upper = lower | {"name": "Upper", "beams": [{"along": "B1:C1", "section": "K", "coupling": coupling}]}
    grid = {"x": {"A": 0, "B": 2, "C": 3.5, "D": 5.5}, "y": {"1": 0}}
    rows = assess(block(grid=grid, storeys=[lower, upper], site=site()), jobs=workers).members
    assert rows.query("kind == 'wall'").Vmax_kN.tolist() == pytest.approx([cap] * 8)
