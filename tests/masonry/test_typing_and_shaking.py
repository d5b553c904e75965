"""Seeded untidy houses: how one is typed changes nothing, and its margin is what a fresh run finds."""

import itertools
import random

import pytest

from assessment import assess
from assessment.findings.levels import rank
from assessment.systems.masonry.unchecked import unchecked_members
from model_builders import make_building
from tests.buildings import unmet
from tests.masonry.huts import BRICK, assessed, hut

CODES = ("tbdy2018", "dbybhy2007")
SECTIONS = {"outer": BRICK, "inner": BRICK | {"thickness": 240}, "thin": BRICK | {"thickness": 85}}
SEEDS = range(3)


def site(scale=1.0):
    """On ZB the site factors are constant, so `scale` is a factor on the spectrum."""
    level = {"Ss": 0.3 * scale, "S1": 0.09 * scale}
    return {"tbdy2018": {"soil": "ZB", "DD-2": level}, "dbybhy2007": {"zone": 2, "soil": "Z2"}}


def house(seed, place=lambda x, y: [x, y], pieces=1, name=str, shuffled=False, idle=False, scale=1.0):
    """Two storeys with a cross wall, a partition that continues a wall, a stub, a nib and scattered openings."""
    source = random.Random(seed)

    def draw(low, high):
        return round(source.uniform(low, high), 2)

    width, depth, cross, spine = draw(8, 10), draw(6, 7), draw(3.5, 4.5), draw(2.5, 3.5)
    lines = [
        ((0, 0), (width, 0), "outer"),
        ((0, depth), (width, depth), "outer"),
        ((0, 0), (0, depth), "outer"),
        ((width, 0), (width, depth), "outer"),
        ((cross, 0), (cross, depth), "inner"),
        ((0, spine), (cross, spine), "inner"),
        ((cross, spine), (width, spine), "thin"),
        ((cross + 2, depth - 0.4), (cross + 2, depth), "inner"),
    ]

    def at(start, end, share):
        return place(*(a + share * (b - a) for a, b in zip(start, end, strict=True)))

    def ordered(entries):
        return random.Random(seed).sample(entries, len(entries)) if shuffled else entries

    def storey(label):
        walls = [
            {"from": at(a, b, n / pieces), "to": at(a, b, (n + 1) / pieces), "section": name(section)}
            for a, b, section in lines
            for n in range(pieces)
        ]
        if shuffled:
            walls = [wall | {"from": wall["to"], "to": wall["from"]} for wall in walls]
        gaps = [((x := draw(0.8, 1.8), y), (x + draw(0.9, 1.5), y)) for y in (0, depth)]
        gaps += [((cross, 0.3), (cross, 1.2)), ((width, y := draw(0.6, 1.2)), (width, y + 1.2))]
        openings = [{"from": place(*a), "to": place(*b), "height": draw(1.2, 2.1)} for a, b in gaps]
        outline = [place(*corner) for corner in ((0, 0), (width, 0), (width, depth), (0, depth))]
        return {
            "name": name(label),
            "height": 2.8,
            "diaphragm": "rigid",
            "walls": ordered(walls),
            "openings": ordered(openings),
            "slabs": [{"outline": outline, "thickness": 120, "dead": 1.5, "live": 2}],
        }

    grid = {"x": {"A": 0, "Z": 30}, "y": {"1": 0, "9": 30}}
    if idle:
        grid = {"x": {"A": 0, "B": 1.3, "C": cross, "Z": 30}, "y": {"1": 0, "2": 0.7, "3": spine, "9": 30}}
    sections = {name(key): section for key, section in SECTIONS.items()}
    return hut(site=site(scale), grid=grid, sections=sections, storeys=[storey("Ground"), storey("Top")])


RETYPED = {
    "names": {"name": lambda word: f"a+b: {word[::-1]} 1"},
    "order": {"shuffled": True},
    "pieces": {"pieces": 2},
    "idle grid lines": {"idle": True},
    "shifted": {"place": lambda x, y: [x + 11.37, y - 4.21]},
    "turned": {"place": lambda x, y: [-y, x]},
    "mirrored": {"place": lambda x, y: [-x, y]},
}


def outcome(result):
    left_out = sorted((one.omission.name, one.could_fail) for one in unchecked_members(result.structure))
    return result.performance, unmet(result), left_out


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("seed", SEEDS)
def test_how_a_house_is_typed_changes_nothing(seed, code):
    control = assessed(house(seed), code)
    assert 0 < control.margin < 4
    for change, keys in RETYPED.items():
        result = assessed(house(seed, **keys), code)
        assert outcome(result) == outcome(control), change
        assert result.margin == pytest.approx(control.margin, rel=1e-3), change
        for column in ("shear_utilisation", "axial_utilisation"):
            assert sorted(result.members[column]) == pytest.approx(sorted(control.members[column]), rel=1e-3), change


@pytest.mark.parametrize("seed", SEEDS)
def test_the_margin_agrees_with_fresh_runs(seed):
    margin = assessed(house(seed)).margin
    under, over = (assessed(house(seed, scale=share * margin)) for share in (0.999, 1.001))
    assert (under.meets_target, over.meets_target) == (True, False)
    assert over.margin < 1 <= under.margin


@pytest.mark.parametrize("seed", SEEDS)
def test_under_2007_the_margin_goes_with_the_zone(seed):
    """A_o is 0.4, 0.3, 0.2 and 0.1 in zones 1 to 4 (Table 2.2)."""
    results = [
        assessed(house(seed) | {"site": {"dbybhy2007": {"zone": zone, "soil": "Z2"}}}, "dbybhy2007")
        for zone in (1, 2, 3)
    ]
    assert [one.margin for one in results] == pytest.approx([results[0].margin * k for k in (1, 4 / 3, 2)], rel=1e-4)
    assert [one.meets_target for one in results] == [one.margin >= 1 for one in results]


@pytest.mark.parametrize("seed", SEEDS)
def test_more_shaking_is_never_better(seed):
    results = [assess(make_building(house(seed, scale=scale)), margin=False) for scale in (0.2, 0.6, 1, 1.6, 4)]
    ranks = [rank(result.structure.edition, result.performance) for result in results]
    assert ranks == sorted(ranks)
    assert ranks[0] < ranks[-1]
    for weaker, stronger in itertools.pairwise(results):
        assert (stronger.members["utilisation"] >= weaker.members["utilisation"]).all()
