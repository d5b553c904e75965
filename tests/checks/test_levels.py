"""From made-up zones to a level and its reason, by 15.8. Zones run from 0, limited, to 3, collapse."""

import pytest

from assessment.findings.levels import Governing
from model_builders.structures import frame_of
from tests.buildings import BEAM
from tests.checks.made_up import OLD, building, damaged, finding, judged, verdict, why_not

SHEARED = {"shear": (900, 0)}
FALLEN, DOUBT = Governing(clause="15.8.6", why="It falls."), Governing(clause="1", why="It was not checked.")
COLUMNS = ("A1", "B1", "C1")


@pytest.fixture(scope="module")
def frame():
    """Two storeys of two bays."""
    return frame_of(building({}, {}, x=(0, 5, 9)))


def check(judgement, level, words, storey="a"):
    (found,) = (one for one in judgement.checks if (one.level, one.storey) == (level, storey) and words in one.measure)
    return pytest.approx(found.value), found.members


def shears(*values, storey=0):
    return {(name, storey): value for name, value in zip(COLUMNS, values, strict=True)}


@pytest.mark.parametrize(("storey", "share", "level"), [(0, 19, "KH"), (0, 21, "GO"), (1, 39, "KH"), (1, 41, "GO")])
def test_advanced_columns_may_carry_a_fifth_of_the_shear_and_two_fifths_at_the_top(frame, storey, share, level):
    judgement = judged(frame, damaged(frame, {("B1", storey): (0, 2)}, shears(50, share, 50 - share, storey=storey)))
    assert judgement.performance == level  # 15.8.4(b)
    assert check(judgement, "KH", "walls in the advanced", "ab"[storey]) == (share / 100, ("B1",))


def test_a_beam_counts_once_with_its_worst_end_and_in_its_own_storey(frame):
    judgement = judged(frame, damaged(frame, {("B1-C1", 1): (2, 1)}))
    assert check(judgement, "KH", "beams are in the advanced", "b") == (0.5, ("B1-C1",))
    assert check(judgement, "KH", "beams are in the advanced", "a") == (0, ())
    assert judgement.performance == "GO"


def test_a_brittle_member_has_collapsed_unless_it_is_strengthened(frame):
    assert judged(frame, {"B1": SHEARED}).performance == "collapse"
    assert judged(frame, {"B1": SHEARED}, strengthened=True).performance == "SH"


def test_a_beam_across_the_earthquake_counts_only_where_none_may_be():
    frame = frame_of(building(y=(0, 4)))
    assert judged(frame, damaged(frame, {"A1-A2": (1, 1), "B1-B2": (1, 1)})).performance == "SH"
    assert judged(frame, damaged(frame, {"A1-A2": (3, 0)})).performance == "GO"


def test_a_secondary_beam_that_fails_is_named_and_not_counted():
    beams = [{"along": "A1:B1", "section": "K"}, {"along": "B1:C1", "section": "K", "secondary": True}]
    frame = frame_of(building({"beams": beams}, x=(0, 5, 9)))
    level, _, _, (condition,) = verdict(frame, finding(frame, damaged(frame, {"B1-C1": (3, 0)})))
    assert (level.performance, condition.satisfied) == ("SH", False)
    assert condition.message.endswith(": a: B1-C1.")
    assert not verdict(frame, finding(frame, damaged(frame, {"A1-B1": (3, 0)})))[3]


@pytest.mark.parametrize(("strong", "level"), [(["bottom", "top"], "KH"), (["top"], "collapse"), ([], "collapse")])
def test_only_a_column_that_is_strong_at_both_ends_is_left_out_of_the_both_ends_rule(frame, strong, level):
    given = damaged(frame, {"B1": (1, 1)}, shears(30, 40, 30))
    assert judged(frame, given, strong_columns=[("B1", end) for end in strong]).performance == level


@pytest.fixture(scope="module")
def windowed():
    """A1 and B1 are cut into three pieces, and C1 is whole."""
    window = {"width": 4.5, "height": 1.0, "sill": 0.9}
    return frame_of(building({"infills": [{"along": "A1:B1", "section": "D", "window": window}]}, x=(0, 5, 9)))


@pytest.mark.parametrize(
    ("zones", "sways"),
    [
        ({0: (1, 0), 2: (0, 1)}, True),
        ({1: (1, 1)}, True),
        ({0: (0, 1), 2: (1, 0)}, False),  # the head is under the foot
        ({2: (1, 0)}, False),
    ],
)
def test_a_column_in_pieces_counts_once_with_the_shear_beside_its_window(windowed, zones, sways):
    carried = {("A1", 0): 5, ("A1", 1): 50, ("A1", 2): 7, ("B1", 1): 30, "C1": 20}
    judgement = judged(windowed, damaged(windowed, {("A1", piece): ends for piece, ends in zones.items()}, carried))
    assert check(judgement, "GO", "both ends") == ((0.5, ("A1",)) if sways else (0, ()))
    assert check(judgement, "SH", "columns and walls are") == (1 / 3, ("A1",))


def test_the_shear_of_a_column_beside_a_low_wall_is_that_above_the_wall():
    frame = frame_of(building({"infills": [{"along": "A1:B1", "section": "D", "height": 1.5}]}, x=(0, 5, 9)))
    given = damaged(frame, {"C1": (1, 1)}, {("A1", 0): 5, ("A1", 1): 50, ("B1", 1): 30, "C1": 20})
    assert check(judged(frame, given), "GO", "both ends") == (0.2, ("C1",))


def test_the_level_is_that_of_the_worst_direction(frame):
    bent = finding(frame, damaged(frame, {"A1-B1": (2, 0)}), way="-X")
    level, members, notes, conditions = verdict(frame, finding(frame, {}), bent)
    assert (level.performance, level.performance_if_brittle_strengthened, level.meets_target) == ("GO", "GO", False)
    assert [case.performance for case in level.cases] == ["SH", "GO"]
    assert (set(members.hazard), notes, conditions) == ({"DD-2"}, [], [])
    assert level.governing.why == (
        "Storey a, earthquake -X: 50% of the beams are in the advanced damage zone or worse (A1-B1); "
        "for KH the limit is 35% (15.8.4(a))."
    )
    assert not level.governing.brittle
    assert verdict(frame, bent, target="GO")[0].meets_target
    assert why_not(frame, "SH", bent).clause == "15.8.3"


def test_the_best_level_names_its_own_clause(frame):
    level, *_ = verdict(frame, finding(frame, {}))
    assert (level.performance, level.meets_target, level.governing.clause) == ("SH", True, "15.8.3")


def test_brittle_members_are_listed_with_the_level_that_their_strengthening_would_give(frame):
    sheared = finding(frame, {"B1": SHEARED, ("C1", 1): SHEARED, ("A1", 1): {"axial": 9000}})
    level, _, notes, _ = verdict(frame, sheared, finding(frame, damaged(frame, {"A1": (1, 0)}), way="-X"))
    assert notes == []  # either reading of the both-ends rule leaves it a collapse
    assert (level.performance, level.performance_if_brittle_strengthened) == ("collapse", "KH")
    assert level.brittle_members == ("a: B1", "b: A1", "b: C1")
    assert (level.governing.storey, level.governing.brittle, level.governing.clause) == ("b", True, "15.8.5(b)")
    assert level.governing.why.endswith("none may be (15.8.5(b)). Brittle in axial crushing: A1. Brittle in shear: C1.")
    assert not why_not(frame, None, sheared, strengthened=True).brittle


def test_the_reason_names_only_the_brittle_members_of_its_own_rule_and_storey(frame):
    given = damaged(frame, {"A1": (3, 0), "B1": (3, 0)}) | {("A1", 1): SHEARED, "A1-B1": {"shear": (0, 900)}}
    found = verdict(frame, finding(frame, given))[0].governing
    assert (found.storey, found.members, found.brittle) == ("a", ("A1", "B1"), False)


def test_a_brittle_column_is_named_in_a_storey_that_it_passes():
    frame = frame_of(building({"beams": [{"along": "A1:B1", "section": "K"}]}, {}, x=(0, 5, 9)))
    found = verdict(frame, finding(frame, {"C1": SHEARED}))[0].governing
    assert (found.storey, found.members, found.brittle) == ("a", ("C1",), True)


def test_a_joint_that_fails_is_told_from_its_column():
    frame = frame_of(building(sections={"K": BEAM | {"top": "4Ø25"}}))
    level, *_ = verdict(frame, finding(frame, {}))
    assert (level.performance, level.brittle_members) == ("collapse", ("a: joint B1",))
    assert level.governing.why.endswith("Brittle in joint shear: B1.")
    found = verdict(frame, finding(frame, damaged(frame, {"B1": (3, 0)})))[0].governing
    assert "columns and walls" in found.why and not found.brittle


@pytest.mark.parametrize(
    ("zones", "words"),
    [
        ({"A1-B1": (3, 0), "B1-C1": (3, 0), "B1": (1, 1)}, "both ends"),  # columns before beams
        ({"A1": (3, 0), "B1": (1, 1)}, "none may be"),  # then what may never happen
        ({"A1-B1": (3, 0), ("A1-B1", 1): (3, 0), ("B1-C1", 1): (3, 0)}, "Storey b"),  # then the widest miss
    ],
)
def test_the_gravest_broken_rule_governs(frame, zones, words):
    assert words in verdict(frame, finding(frame, damaged(frame, zones, shears(10, 80, 10))))[0].governing.why


def test_a_rule_of_2007_about_columns_alone_governs_over_a_wider_miss_of_the_beams():
    frame = frame_of(building(), OLD)
    given = {"A1-B1": {"rotation": (0, 0.3)}, "A1": {"shear": (60, 0)}, "B1": {"shear": (40, 0), "rotation": (0.01, 0)}}
    assert "columns with both ends" in verdict(frame, finding(frame, given), target="CG")[0].governing.why


def test_the_widest_miss_is_measured_from_each_rule_s_own_limit(frame):
    # 35 % is 15 points past the limit of the lower storey, and 45 % is 5 past that of the top one.
    given = damaged(frame, {"B1": (2, 0), ("B1", 1): (2, 0)}, shears(35, 35, 30) | shears(25, 45, 30, storey=1))
    assert verdict(frame, finding(frame, given))[0].governing.storey == "a"


@pytest.mark.parametrize(
    ("reading", "note"),
    [
        ("significant", "advanced) gives KH in place of collapse."),
        ("advanced", "significant) gives collapse in place of KH."),
    ],
)
def test_the_other_reading_of_the_both_ends_rule_is_noted_where_it_changes_the_level(reading, note):
    frame = frame_of(building(analysis={"both_ends_zone": reading}))
    (found,) = verdict(frame, finding(frame, damaged(frame, {"A1": (1, 1)})))[2]
    assert found.endswith(note)


@pytest.mark.parametrize(
    ("flags", "level", "why"),
    [
        ({"incomplete": "it stopped"}, "undetermined", "In -X no level can be given: it stopped."),
        ({"unchecked": DOUBT}, "undetermined", DOUBT.why),
        ({"unchecked": DOUBT, "incomplete": "it stopped"}, "undetermined", "In -X no level can be given: it stopped."),
        ({"collapsed": FALLEN}, "collapse", FALLEN.why),
    ],
)
def test_sound_members_give_no_pass_to_an_analysis_that_fell_short(frame, flags, level, why):
    found, *_ = verdict(frame, finding(frame, {}), finding(frame, {}, way="-X", **flags))
    assert (found.performance, found.meets_target, found.governing.why) == (level, False, why)


def test_an_analysis_with_no_sound_step_has_no_rows(frame):
    level, members, *_ = verdict(frame, finding(frame, incomplete="it stopped", stalled=True))
    assert (level.performance, len(members), level.cases[0].checks) == ("undetermined", 0, ())


@pytest.mark.parametrize("reached", [True, False])
def test_a_stalled_push_shows_only_what_had_failed_and_can_still_be_a_collapse(frame, reached):
    case = {"reached": reached, "CR": 1.1, "drift_ratios": (0.01, 0.02)}
    stalled = finding(frame, {"B1": SHEARED}, incomplete="it stopped", stalled=True, case=case)
    level, members, *_ = verdict(frame, stalled, finding(frame, way="-X", incomplete="it stopped"))
    assert (level.performance, set(members.member)) == ("collapse", {"B1"})
    assert level.governing.why.endswith("This is so before the demand is reached: it stopped.")
    assert {check.satisfied for check in level.cases[0].checks} == {False}
    assert (level.cases[0].CR, level.cases[0].drift_ratios) == ((1.1, (0.01, 0.02)) if reached else (None, ()))


@pytest.mark.parametrize(
    ("count", "names"), [(6, "(A1, B1, C1, D1, E1, F1)"), (7, "(A1, B1, C1, D1, E1, F1 and 1 more)")]
)
def test_a_reason_names_six_members(count, names):
    frame = frame_of(building(x=range(0, 28, 4)))
    given = {f"{letter}1": SHEARED for letter in "ABCDEFG"[:count]}
    assert names in verdict(frame, finding(frame, given))[0].governing.why
