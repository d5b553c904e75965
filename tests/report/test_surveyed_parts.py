"""Landings, sills, mezzanines and the rest, in the drawings and the pages. The figures are those of surveyed.yaml."""

import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

from assessment import assess, load_result
from assessment.findings.cases import Case
from assessment.report import inputs
from assessment.report.calculation import _section
from assessment.report.damage import member_damage, place_of, station_names
from assessment.report.elevations import elevations
from assessment.report.files import untranslated
from assessment.report.page import plans_html, report_html
from assessment.report.plans import storey_plans
from assessment.report.sway import swayed_joints
from assessment.report.tables import end_names, zone_counts
from model_builders import load_building
from model_builders.frame.survey import survey_warnings
from model_builders.plots.marks import STYLES, drawn_members, plan_marks
from model_builders.structures import frame_of
from regulation.messages import ENGLISH, Language
from tests.buildings import EXAMPLES

FILE = Path(__file__).with_name("surveyed.yaml")


@pytest.fixture(scope="module")
def frame():
    return frame_of(load_building(FILE))


@pytest.fixture(scope="module")
def stored(workers, tmp_path_factory):
    folder = tmp_path_factory.mktemp("surveyed")
    assess(load_building(FILE), jobs=workers, margin=False).write(folder)
    return load_result(folder)


def damage_at(frame, *worst):
    """A table as it is stored, with these (storey, member, end) brittle and every other end in the first zone."""
    rows = [
        {"hazard": "DD-2", "direction": "+X", "storey": storey, "member": name, "kind": kind, "end": end}
        | {"zone": "collapse" if (storey, name, end) in worst else "limited", "brittle": (storey, name, end) in worst}
        for member in frame.members
        for storey, name, kind in [place_of(frame, member)]
        for end in station_names(member)[::2]
    ]
    return member_damage(pd.DataFrame(rows), "DD-2")


def marks_of(frame, storey, kind):
    return [mark for mark in plan_marks(frame, storey, drawn_members(frame, storey)) if mark.kind == kind]


def test_a_plan_has_each_column_once_in_its_worst_zone(frame):
    damage = damage_at(frame, ("Alt", "B2", "below 1.50 m"), ("Üst", "C1", "top"))
    found = [
        sorted((one.member.name, one.damage(damage).row["zone"]) for one in plan.shapes if not one.member.is_beam)
        for plan in storey_plans(frame).storeys
    ]
    names = ["A1", "A2", "B1", "B2", "C1", "C2"]
    for columns, failed in zip(found, ({"B2", "C1"}, {"C1"}), strict=True):
        assert columns == [(name, "collapse" if name in failed else "limited") for name in names]


def test_a_column_is_counted_once_in_each_storey_that_it_crosses(frame, stored):
    level = stored.levels[0].model_copy(update={"cases": (Case(direction="+X", performance="KH", reached=True),)})
    counts = zone_counts(frame, level, damage_at(frame, ("Alt", "B2", "below 1.50 m"), ("Üst", "C1", "top")))
    assert [counts[storey]["+X"][1] for storey in ("Alt", "Üst")] == [[4, 0, 0, 2], [5, 0, 0, 1]]


def test_marks_are_where_the_file_puts_them(frame):
    # The face of column A1 is at x = 0.2 m.
    assert marks_of(frame, 1, "window")[0].lines.bounds == pytest.approx((0.6, 0, 1.8, 0))
    assert marks_of(frame, 1, "door")[0].lines.bounds == pytest.approx((2.4, 0, 3.2, 0))
    assert sum(mark.lines.length for mark in marks_of(frame, 1, "infill")) == pytest.approx(4 - 1.2 - 0.8)
    labels = [(0, "landing"), (1, "landing"), (0, "low-wall"), (1, "low-infill"), (1, "roof")]
    assert [marks_of(frame, *one)[0].label for one in labels] == ["+1.50", "+1.40", "h = 1.20", "h = 1.80", "∠ 22°"]
    left, bottom, right, top = marks_of(frame, 1, "one-way")[0].lines.bounds
    assert top - bottom > 3 * (right - left)
    assert [[mark.lines.centroid.x for mark in marks_of(frame, n, "unheld")] for n in (0, 1)] == [
        pytest.approx([8, 8]),
        [],
    ]


def test_the_beam_over_a_landing_does_not_hide_it(frame):
    beams = {one.pieces[0].name: one.footprint for one in drawn_members(frame, 0)}
    assert beams["Sahanlık"].disjoint(beams["A2-B2"])


def test_an_elevation_has_each_piece_at_its_own_height(frame):
    (side, _), _ = elevations(frame, damage_at(frame, ("Alt", "B2", "below 1.50 m")))
    (drawn,) = (one for one in side.elevations if "collapse" in one.parts)
    ((left, top, width, height),) = re.findall(r"M([\d.]+),([\d.]+)h([\d.]+)v([\d.]+)", drawn.parts["collapse"])
    # The landing's beam is 0.5 m deep, so the lower piece is 1 m long, and its upper half has that end's zone.
    assert (float(top), float(top) + float(height)) == pytest.approx((side.y(1.0), side.y(0.5)), abs=0.2)
    assert float(left) + float(width) / 2 == pytest.approx(side.grid["B"], abs=0.2)
    assert drawn.brittle == [pytest.approx((side.grid["B"], side.y(0.5)), abs=0.2)]
    assert pytest.approx((side.grid["B"], side.y(1.5)), abs=0.2) in drawn.free_joints


def test_a_calculation_finds_the_section_of_a_piece(frame):
    lower, upper = (one for one in frame.members if place_of(frame, one) == ("Alt", "B2", "column"))
    row = {"storey": "Alt", "member": "B2", "kind": "column"}
    assert _section(frame, row | {"end": "bottom"}) is lower.sections[0] is not upper.sections[0]
    assert _section(frame, row | {"end": "above 1.50 m"}) is upper.sections[0]


def test_a_joint_at_part_height_sways_between_its_floors_unless_a_wall_holds_it(frame):
    places = np.array([joint.position for joint in frame.joints])
    moves = swayed_joints(frame, np.array([(0.3, 0.3, 0), (0.4, 0.4, 0)])) - places
    at = {tuple(place): move[:2] for place, move in zip(places.round(2).tolist(), moves, strict=True)}
    assert at[4, 4, 1.5] == pytest.approx((0.15, 0.15))
    assert at[0, 0, 1.2] == pytest.approx((0.12, 0))


def test_every_mark_is_in_the_legends(frame):
    page, named = plans_html(frame), set()
    assert [style.meaning for style in STYLES.values() if f"</svg>{style.meaning}<" not in page] == []
    for storey in ("Alt", "Üst"):
        ax = frame.building.plot(Figure().add_subplot(), storey=storey)
        named |= {text.get_text() for text in ax.get_legend().get_texts()}
    assert named == {style.meaning for style in STYLES.values()}


def test_readings_are_those_of_the_parts_that_a_building_has(stored, assessed):
    own, plain = (" ".join(inputs.readings(result, ENGLISH)) for result in (stored, assessed("sound")))
    for words in ("Stairs are", "pitched roof", "one-way slab", "ribbed slab", "stops short of the floor", "a window"):
        assert words in own and words not in plain


def test_a_stored_result_is_all_in_turkish(stored):
    assert untranslated(stored) == []
    assert end_names(stored.structure, Language("tr"))("above 1.40 m") == "1.40 m kotunun üstü"
    assert "1.50 m kotunun altı" in report_html(stored, "tr")  # the joint of the landing


def test_the_survey_example_is_all_in_turkish():
    frame, words = frame_of(load_building(EXAMPLES / "survey.yaml")), Language("tr")
    plans_html(frame, words)
    inputs.storey_entries(frame.building, words)
    inputs.sections(frame.building, words)
    assert any("check their offsets" in warning for warning in survey_warnings(frame))
    assert not words.untranslated
