"""Statics and symmetry, on seeded houses; and the two limits of the share."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest

from assessment.checks.checks import checks_at
from assessment.systems.masonry.levels import level_of, storey_checks
from assessment.systems.masonry.piers import PierChecks, pier_locations
from assessment.systems.masonry.sharing import Storeys, resisting_piers
from model_builders import make_building
from model_builders.structures import structure_of
from tests.masonry.huts import STOREY, assessed, hut

CODES = ("tbdy2018", "dbybhy2007")


def house(seed, angle=0.0, shift=0.0):
    """Two storeys on a four-sided plan with no right angle, and a door somewhere in each wall."""
    draw = random.Random(seed).uniform
    turn = complex(math.cos(angle), math.sin(angle))
    corners = [
        complex(round(x + draw(-1, 1), 1), round(y + draw(-1, 1), 1)) for x, y in ((0, 0), (8, 0), (8, 6), (0, 6))
    ]
    sides = list(zip(corners, [*corners[1:], corners[0]], strict=True))

    def place(point):
        return [(point * turn).real + shift, (point * turn).imag]

    def doors():
        spans = ((a, b - a, round(draw(0.2, 0.6), 2)) for a, b in sides)
        return [{"from": place(a + at * run), "to": place(a + (at + 0.2) * run), "height": 2} for a, run, at in spans]

    ground = STOREY | {
        "walls": [{"from": place(a), "to": place(b), "section": "W"} for a, b in sides],
        "openings": doors(),
        "slabs": [{"outline": [place(corner) for corner in corners], "thickness": 120, "live": 2}],
    }
    return hut(storeys=[ground, {"name": "Top", "like": "Ground", "openings": doors()}])


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("seed", range(3))
def test_weight_reaches_the_ground(seed, code):
    structure = structure_of(make_building(house(seed)), code)
    assert structure.floors[0].at_foot.sum(axis=0) @ (1, 0.3, 0.3) == pytest.approx(structure.weight)


@pytest.mark.parametrize("seed", range(3))
def test_piers_balance_the_floors_forces_and_torques(seed):
    structure = structure_of(make_building(house(seed)), "tbdy2018")
    storeys = Storeys(resisting_piers(structure))
    for axis in (0, 1):
        ground = list(zip(storeys.resisting[0].piers, storeys.sway(axis).by_stiffness[0], strict=True))
        resisted = [(pier.centre, shear * pier.wall.heading) for pier, shear in ground]
        applied = [
            (floor.centre, f * np.eye(2)[axis]) for floor, f in zip(structure.floors, storeys.forces, strict=True)
        ]
        totals = [
            sum(np.array([*f, at[0] * f[1] - at[1] * f[0]]) for at, f in forces) for forces in (resisted, applied)
        ]
        assert totals[0] == pytest.approx(totals[1], abs=1e-9)


@pytest.mark.parametrize("code", CODES)
def test_turned_and_moved(code):
    first, second = (assessed(house(1, *move), code) for move in ((0, 0), (math.pi / 2, 40)))
    assert sorted(second.members["utilisation"]) == pytest.approx(sorted(first.members["utilisation"]), rel=1e-3)
    assert second.performance == first.performance


def test_a_grid_line_does_not_cut_a_wall():
    grid = {"x": {"A": 0, "M": 1.5, "B": 6}, "y": {"1": 0, "2": 4}}
    storey = {
        "walls": [{"along": ["A1:B1", "A2:B2", "A1:A2", "B1:B2"], "section": "W"}],
        "openings": [{"from": [2, 0], "to": [4, 0], "height": 2}],
    }
    cut, whole = assessed(hut(storey=storey, grid=grid)).members, assessed(hut()).members
    assert dict(zip(cut["member"], cut["Vr_kN"], strict=True)) == pytest.approx(
        dict(zip(whole["member"], whole["Vr_kN"], strict=True))
    )


@pytest.mark.parametrize(
    ("code", "share", "level"),
    [
        ("tbdy2018", 39.9, "KH"),
        ("tbdy2018", 40, "collapse"),
        ("dbybhy2007", 19.9, "CG"),
        ("dbybhy2007", 20, "collapse"),
    ],
)
def test_limits_of_the_share(code, share, level):
    """15.8.8 and 7.7.6 both say "under"."""
    structure = structure_of(make_building(hut()), code)
    piers = checks_at(
        pier_locations([0, 0], ["a", "b"], np.zeros((2, 3))), [], clause="", failure=np.array(["shear", ""])
    )
    rows = PierChecks(replace(piers, carried_shear=np.array([share, 100 - share])), np.full(2, 100.0))
    assert level_of(structure.edition, storey_checks(structure, rows)) == level
