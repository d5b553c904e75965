"""Columns in pieces, columns that pass a floor and floors in parts, from the file to the verdict."""

import numpy as np
import pytest

from assessment import assess
from assessment.checks.column_ends import ColumnEnds
from assessment.checks.storey_verticals import StoreyVerticals
from assessment.report.summary import summary_lines
from model_builders.structures import frame_of
from regulation.messages import Language
from tests.buildings import BEAM, COLUMN, INFILL, STOREY, WALL, block, site, unmet

SECTIONS = {"S": COLUMN, "K": BEAM, "P": WALL, "D": INFILL}
LOW_WALLS = {"walls": [{"along": ["A1:B1", "A2:B2"], "section": "P", "height": 1.9}]}


def one_storey(more=None, **changes):
    return block(storeys=[{"name": "Only", **STOREY, **(more or {})}], **changes)


@pytest.mark.parametrize("method", ["pushover", "equivalent-load"])
def test_band_windows_make_columns_brittle_along_the_walls_alone(workers, method):
    weak = SECTIONS | {"S": COLUMN | {"ties": "Ø8/250"}}
    heavy = {"loads": [{"at": "all", "dead": 400}]}
    rows = assess(one_storey(LOW_WALLS | heavy, sections=weak), method=method, margin=False, jobs=workers).members
    # 2·165 kNm over the free 0.6 m is 550 kN, and over 2.5 m 132 kN; the column resists about 200 kN.
    columns = rows.query("kind == 'column'")
    assert set(columns.query("brittle and direction == '+X'").end) == {"above 1.90 m", "top"}
    assert not columns.query("direction == '+Y' and shear_axis == 'y'").brittle.any()


@pytest.mark.parametrize("code", ["tbdy2018", "dbybhy2007"])
def test_a_cut_across_the_earthquake_changes_no_linear_demand(workers, code):
    # The walls hold the columns along X alone, so along Y each is the column that it was.
    def along_y(more):
        building = one_storey(more, analysis={"self_weight": False})
        rows = assess(building, code=code, method="equivalent-load", margin=False, jobs=workers).members
        return rows.query("member == 'A1' and kind == 'column' and direction == '+Y' and end in ('bottom', 'top')")

    whole, cut = (along_y(more).sort_values("end") for more in (None, LOW_WALLS))
    for name in ["V_capacity_y_kN", *(["theta_k_y_rad", "theta_y_y_rad"] if code == "tbdy2018" else ["drift_ratio"])]:
        assert cut[name].tolist() == pytest.approx(whole[name].tolist(), rel=0.02), name


def test_a_joint_is_relieved_by_the_shear_of_the_whole_free_length():
    def shear(more, sway):
        frame = frame_of(one_storey(more))
        ends = ColumnEnds(frame, np.zeros(len(frame.members)))
        return ends.capacity_shear([one for one in ends.columns if one.name == "A1"][-1], np.array(sway))

    assert shear(LOW_WALLS, (0.0, 1.0)) == pytest.approx(shear(None, (0.0, 1.0)))
    assert shear(LOW_WALLS, (1.0, 0.0)) > 2.5 / 0.6 * 0.99 * shear(None, (1.0, 0.0))


@pytest.mark.parametrize(
    ("zones", "both"), [([2, 0, 0, 1], 1), ([0, 0, 2, 2], 2), ([2, 2, 0, 0], 2), ([0, 2, 2, 0], 0), ([2, 0, 2, 0], 0)]
)
def test_both_ends_are_a_foot_and_a_head_above_it(zones, both):
    # The bottom and the top of the lower piece, and then of the upper. Hinges about a landing alone let nothing sway.
    rows = np.array([[[0, 1], [2, 3]]])
    assert StoreyVerticals(rows, rows, rows[:, -1, 0]).worst_pair(np.array(zones)).min() == both


def test_a_column_that_passes_a_mezzanine_counts_in_both_storeys(workers):
    grid = {"x": {"A": 0, "B": 4, "C": 10}, "y": {"1": 0, "2": 4}}
    lower = STOREY | {"beams": [{"along": "A1:B2", "section": "K"}], "slabs": [{"over": "A1:B2", "thickness": 120}]}
    upper = STOREY | {"loads": [{"at": "C1", "dead": 4300}]}  # 0.85·25·0.16 MN and the bars crush at 3,900 kN
    building = block(grid=grid, storeys=[{"name": "Shop", **lower}, {"name": "Roof", **upper}], knowledge="limited")
    level = assess(building, method="equivalent-load", margin=False, jobs=workers).levels[0]
    assert level.performance == "collapse"
    assert "C1" in level.governing.why


@pytest.mark.parametrize("joined", [True, False])
def test_a_floor_in_parts_qualifies_the_verdict(workers, joined):
    grid = {"x": {"A": 0, "B": 5, "C": 7, "D": 12}, "y": {"1": 0, "2": 4}}
    bays = ["A1:D2"] if joined else ["A1:B2", "C1:D2"]
    floor = {"beams": [{"along": bays, "section": "K"}], "slabs": [{"over": bay, "thickness": 120} for bay in bays]}
    result = assess(one_storey(floor, grid=grid, site=site(0.3, 0.1)), margin=False, jobs=workers)
    assert ("15.4.6" in unmet(result)) != joined
    assert joined or any("(A1, " in one.message and "(C1, " in one.message for one in result.applicability)


def test_a_landing_s_rigid_joint_is_no_chord_rotation(workers):
    landing = {"beams": [*STOREY["beams"], {"along": "A1:B1", "section": "K", "level": 1.5}]}
    building = one_storey(landing, site=site(0.3, 0.1))
    result = assess(building, method="equivalent-load", margin=False, jobs=workers)
    foot, head = (
        result.members.query(f"member == 'A1' and kind == 'column' and direction == '+X' and end == '{end}'").iloc[0]
        for end in ("bottom", "below 1.50 m")
    )
    # Beam theory for the 1 m under the landing: 0.7·EI = 45,173 kNm², and GA = 12,100,000·0.16·5/6 kN.
    shear = foot.V_elastic_x_kN
    bending = abs(foot.M_x_kNm) / 2 - abs(shear) / 6
    assert abs(foot.theta_k_x_rad) == pytest.approx(bending / 45_173 + abs(shear) / 1_613_333, rel=0.05)
    assert {foot.zone, head.zone} == {"limited"}


def test_a_collapse_with_plain_infills_is_not_assessed_again_and_says_so(workers):
    weak = SECTIONS | {"S": COLUMN | {"bx": 250, "by": 250, "ties": "Ø8/300"}, "K": BEAM | {"top": "6Ø22"}}
    more = {"infills": [{"along": "A1:B1", "section": "D"}], "loads": [{"at": "all", "dead": 700}]}
    result = assess(one_storey(more, sections=weak, site=site(2.0, 0.7)), jobs=workers)
    (level,) = result.levels
    assert (level.performance_if_brittle_strengthened, result.margin, level.plain_infills) == ("collapse", 0, None)
    assert level.margin_if_brittle_strengthened.governing.why.startswith("With the plain infills: ")
    assert any("not assessed without them" in note for note in result.notes)
    turkish = Language("tr")
    summary_lines(result, turkish)
    assert not turkish.untranslated
