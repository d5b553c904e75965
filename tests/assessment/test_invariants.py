"""A quick slice of benchmarks/invariants.py: what may not change a verdict."""

import pytest

from benchmarks import retyping
from benchmarks.invariants import differences, improvements, jumps, runner
from benchmarks.untidy_buildings import untidy_building
from model_builders import make_building
from model_builders.loading import frame_of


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


@pytest.mark.parametrize(("code", "method"), [("tbdy2018", "pushover"), ("dbybhy2007", "equivalent-load")])
def test_all_the_retypings_at_once_give_the_same_result(workers, code, method):
    data, run = untidy_building(13, storeys=1), runner(code, method, workers)
    retyped = data
    for change in retyping.SAME:
        retyped = change(retyped)
    plain = run(data)
    assert differences(plain, run(retyped)) == []
    assert jumps(plain, run(retyping.with_a_column_nudged(retyping.with_a_little_weight(data)))) == []


def test_another_building_is_told_apart(workers):
    run = runner("tbdy2018", "equivalent-load", workers)
    data = untidy_building(13, storeys=1)
    weaker = data | {"materials": data["materials"] | {"concrete": {"fc": 7}}}
    assert differences(run(data, margin=False), run(weaker, margin=False))


def test_more_shaking_is_never_better(workers):
    assert improvements(untidy_building(13, storeys=1), runner("tbdy2018", "modal", workers)) == []
