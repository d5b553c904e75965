"""Seeded odd plans: nothing crashes, no load is lost, and the way a plan lies does not matter."""

import random
import time

import numpy as np
import pytest
from pytest import approx

from model_builders import InputError

TURNS = {
    "mirrored": lambda x, y: [-x, y],
    "quarter turn": lambda x, y: [-y, x],
    "moved": lambda x, y: [x + 100, y - 37],
}


def odd_plan(seed, turn=lambda x, y: [x, y]):
    """Storeys of two bays in free coordinates, with members thrown in on, near and between the lines."""
    pick = random.Random(seed)
    xs, ys = (0, pick.choice([0.9, 3.1, 4.3]), 7.3), (0, pick.choice([2.3, 5.1]))
    corners = [(x, y) for x in xs for y in ys]

    def spot():
        x, y = pick.choice(corners)
        steps = [0, 0, 0, 0.03, -0.13, 0.23, -1.37, 1.71]
        return turn(x + pick.choice(steps), y + pick.choice(steps))

    def offset():
        shift = turn(*(pick.choice([0, 0, 0, 0.07, -0.17, 0.41]) for _ in "xy"))
        return [a - b for a, b in zip(shift, turn(0, 0), strict=True)]

    def lines(most, *sections):
        ends = [(spot(), spot(), pick.choice(sections)) for _ in range(pick.randint(0, most))]
        return [{"from": a, "to": b, "section": section} for a, b, section in ends]

    def storey():
        edges = [((0, y), (7.3, y)) for y in ys] + [((x, 0), (x, ys[1])) for x in xs]
        slab = [turn(*point) for point in ((0, -pick.choice([0, 1.3])), (7.3, 0), (7.3, ys[1]), (0, ys[1]))]
        return {
            "columns": [
                {"at": turn(*at), "section": pick.choice(["C", "round"]), "offset": offset()} for at in corners
            ],
            "walls": lines(pick.choice([0, 2]), "W"),
            "beams": [
                {"from": turn(*a), "to": turn(*b), "section": "B", "wall_load": 3, "offset": offset()} for a, b in edges
            ]
            + lines(3, "B", "wide"),
            "infills": lines(pick.random() < 0.1, "I"),
            "slabs": [{"outline": slab, "thickness": 120, "live": 2, "snow": 1}],
            "loads": [{"at": turn(1.1, 1.2), "dead": 10}],
        }

    return [storey() | {"basement": pick.random() < 0.2}, storey()], {"rigid_joints": pick.random() < 0.7}


@pytest.mark.parametrize("seed", range(25))
def test_odd_plan_is_sound_or_refused(resolve, seed):
    storeys, options = odd_plan(seed)
    try:
        resolve(*storeys, **options)
    except InputError as error:
        assert all(fault.key[0] == "storeys" for fault in error.faults)


def summary(frame):
    """Sorted, since the order of members follows the coordinates."""
    rows = [
        (m.length, m.sections[1].outline.area, m.secondary, sum(s.loads.sum() for s in m.segments))
        for m in frame.members
    ]
    return np.sort(rows, axis=0), [(floor.mass, floor.rotational_mass) for floor in frame.floors]


@pytest.mark.parametrize("turn", TURNS)
@pytest.mark.parametrize("seed", [1, 81, 113, 132])
def test_turned_plan_is_the_same(resolve, seed, turn):
    (members, masses), (turned_members, turned_masses) = (
        summary(resolve(*storeys, **options)) for storeys, options in (odd_plan(seed), odd_plan(seed, TURNS[turn]))
    )
    assert turned_members == approx(members, rel=1e-3, abs=1e-3)
    assert np.array(turned_masses) == approx(np.array(masses), rel=1e-4)


@pytest.mark.parametrize("seed", range(5))
def test_first_moments_are_kept(resolve, totals, seed):
    """A slab's load moves sideways to its beams, so this holds for panels that are framed all round."""
    pick = np.random.default_rng(seed)
    x, y = (np.cumsum(pick.uniform(2, 6, 3)).round(2).tolist() for _ in "xy")
    storey = {
        "beams": [{"along": "all", "section": "B", "wall_load": 4}, {"along": "A1:B1", "section": "B", "wall_load": 9}],
        "slabs": [{"over": "all", "thickness": 120, "live": 2}, {"over": "A1:B2", "thickness": 200, "snow": 3}],
        "loads": [{"at": ["B2", [x[0] + 1, y[0]]], "live": 30}],
    }
    carried, weighed = totals(resolve(storey, x=x, y=y))
    assert carried == approx(weighed)


def test_time_grows_in_step_with_the_plan(resolve):
    def seconds(bays):
        lines, start = [3.0 * i for i in range(bays + 1)], time.process_time()
        storey = {"slabs": [{"over": "all", "thickness": 120}], "infills": [{"along": "all", "section": "I"}]}
        resolve(storey, x=lines, y=lines)
        return time.process_time() - start

    assert seconds(15) < 20 * seconds(5)  # eight times the members
