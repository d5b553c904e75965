"""A quick slice of benchmarks/invariants.py: what may not change a verdict."""

import pytest

from assessment import assess
from benchmarks import retyping
from benchmarks.invariants import contradictions, differences, improvements, jumps, runner
from benchmarks.untidy_buildings import untidy_building
from model_builders import make_building
from model_builders.structures import frame_of
from tests.buildings import BARE, COLUMN, STOREY, cantilever, site
from tests.buildings import data as tidy


def members_of(data):
    """Sorted, since the order of members follows the coordinates."""
    return sorted(
        (
            one.storey,
            round(one.length, 3),
            one.kind,
            one.secondary,
            len(one.segments),
            round(one.sections[1].bar_area, 6),
        )
        for one in frame_of(make_building(data)).members
    )


@pytest.mark.parametrize("seed", [16, 18])
def test_retyping_gives_the_same_members(seed):
    data = untidy_building(seed, storeys=2)
    plain = members_of(data)
    for change in retyping.SAME:
        assert members_of(change(data)) == plain, change.__name__


def test_a_strut_does_not_depend_on_the_point_of_a_column_that_it_is_typed_to():
    data = untidy_building(1, storeys=2)  # one wall of infill passes a column that is off its crossing
    by_bay, whole = (frame_of(make_building(one)).infills for one in (data, retyping.in_coordinates(data)))
    assert [one.diagonals[0].start for one in by_bay] == [one.diagonals[0].start for one in whole]


@pytest.mark.parametrize(("code", "method"), [("tbdy2018", "pushover"), ("dbybhy2007", "equivalent-load")])
def test_all_the_retypings_at_once_give_the_same_result(workers, code, method):
    data, run = untidy_building(13, storeys=1), runner(code, method, workers)
    retyped = data
    for change in retyping.SAME:
        retyped = change(retyped)
    plain = run(data)
    assert differences(plain, run(retyped)) == []
    assert contradictions(data, run, plain) == []
    assert jumps(plain, run(retyping.with_a_column_nudged(retyping.with_a_little_weight(data)))) == []


def test_another_building_is_told_apart(workers):
    run = runner("tbdy2018", "equivalent-load", workers)
    data = untidy_building(13, storeys=1)
    weaker = data | {"materials": data["materials"] | {"concrete": {"fc": 7}}}
    assert differences(run(data, margin=False), run(weaker, margin=False))


def test_a_wrong_margin_is_contradicted(workers):
    run = runner("tbdy2018", "equivalent-load", workers)
    result = run(tidy())
    level = result.levels[0]
    margin = level.margin.model_copy(update={"factor": 1.2 * level.margin.factor})
    wrong = level.model_copy(update={"margin": margin, "margin_if_brittle_strengthened": None})
    assert len(contradictions(tidy(), run, result.model_copy(update={"levels": (wrong,)}))) == 1


@pytest.mark.parametrize("method", ["pushover", "equivalent-load"])
def test_the_margin_scales_the_vertical_earthquake(workers, method):
    """A squat pedestal that only its weight can fail: N = (1 + 0.2·S_DS·f)·G reaches N_r at f = 2 (Eq. 5.1)."""
    section = COLUMN | {"bx": 1500, "by": 1500}
    squash = 0.85 * 25e3 * (1.5**2 - 1257e-6) + 420e3 * 1257e-6
    analysis = BARE | {"vertical_earthquake": True}
    calm = {"tbdy2018": {"soil": "ZB", "fault_distance": 20, "DD-2": {"Ss": 0.5, "S1": 0.002}}}
    building = cantilever(squash / (1 + 0.2 * 0.9 * 0.5 * 2), section, analysis, site=calm)
    assert assess(building, method=method, jobs=workers).margin == pytest.approx(2, rel=0.02)


def test_a_margin_well_over_one_is_found_under_its_own_vertical_earthquake(workers):
    """The loads of twice the earthquake hinge the span, which no state under the file's own loads shows."""
    beams = [{"along": "all", "section": "K", "wall_load": 30}]
    storey = {"name": "Only", "height": 3.0, "columns": STOREY["columns"], "beams": beams}
    data = tidy(grid={"x": {"A": 0, "B": 6}, "y": {"1": 0}}, storeys=[storey], site=site(1.0, 0.1))
    run = runner("tbdy2018", "pushover", workers)
    result = run(data)
    assert result.levels[0].margin.lost and result.margin > 1.3
    assert contradictions(data, run, result) == []


def test_more_shaking_is_never_better(workers):
    assert improvements(untidy_building(13, storeys=1), runner("tbdy2018", "modal", workers)) == []
