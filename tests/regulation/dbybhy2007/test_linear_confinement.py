"""Each rule that ties must meet for a section to count as confined (7.5.2.3c), from just inside and just outside."""

import math

import pytest

from regulation.dbybhy2007.linear_confinement import confinement_fault
from regulation.materials import Confinement, Detailing, Steel

S420 = Steel(420e3, 550e3, 0.008, 0.1, ribbed=True)


def fault(kind, sides=(400, 600), tie=10, spacing=70, legs=4, bar=20, fc=5, axial=0.3, critical=True, **shape):
    """Sizes are in mm and `fc` in MPa. The ties' axes lie 35 mm inside the faces, with `legs` each way."""
    width, depth = (side - 70 for side in sides)
    ratios = tuple(legs * math.pi * tie**2 / 4 / (side * spacing) for side in (depth, width))
    detailing = Detailing(kind, (sides[0] / 1e3, sides[1] / 1e3), tie / 1e3, bar / 1e3)
    ties = Confinement(width / 1e3, depth / 1e3, spacing / 1e3, ratios, (), 0, S420, True, detailing=detailing, **shape)
    return confinement_fault(kind, ties, fc * 1e3, axial, critical)


SPIRAL = {"circular": True, "spiral": True, "legs": 2, "spacing": 60}
WALL = {"sides": (600, 300)}
ABOVE = {"critical": False}


@pytest.mark.parametrize(
    ("kind", "shared", "key", "within", "beyond", "why"),
    [
        ("column", {}, "tie", 8, 7.9, "3.3.4.1(a): tie diameter"),
        ("column", {}, "spacing", 100, 100.5, "3.3.4.1(a): tie spacing"),
        ("column", {}, "spacing", 50, 49.5, "3.3.4.1(a): tie spacing"),
        ("column", {"sides": (270, 600)}, "spacing", 90, 90.5, "3.3.4.1(a): tie spacing"),
        # 25·10 mm between legs: three gaps in a core of 750 mm, whichever way it lies.
        ("column", {}, "sides", (400, 820), (400, 823), "3.3.4.1(a): distance between legs"),
        ("column", {}, "sides", (820, 400), (823, 400), "3.3.4.1(a): distance between legs"),
        # Corroded legs are still in their places, and a hoop has two however little is left of it.
        ("column", {"sides": (400, 820)}, "legs", 3.2, 3, "3.3.4.1(a): distance between legs"),
        ("column", {"legs": 0.9}, "sides", (300, 320), (300, 321), "3.3.4.1(a): distance between legs"),
        ("column", {"sides": (600, 600), "legs": 2}, "circular", True, False, "3.3.4.1(a): distance between legs"),
        # 4·78.54/(530·100) = 0.0059275, and 0.30·(400·600/(340·540) − 1) = 0.092157: fc = 27.01, or 40.52 with 2/3.
        ("column", {"spacing": 100, "axial": 0.21}, "fc", 27.0, 27.1, "Eq. 3.1: too few ties"),
        ("column", {"spacing": 100, "axial": 0.20}, "fc", 40.5, 40.6, "Eq. 3.1: too few ties"),
        # 6·78.54/(930·70)·420/0.075 = 40.54
        ("column", {"sides": (900, 1000), "legs": 6}, "fc", 40.5, 40.6, "Eq. 3.1: too few ties"),
        ("column", SPIRAL | {"sides": (600, 600)}, "spacing", 80, 80.5, "3.3.4.1(a): pitch of the spiral"),
        ("column", SPIRAL | {"sides": (400, 400)}, "spacing", 66, 66.5, "3.3.4.1(a): pitch of the spiral"),
        # 4·78.54/(530·60)·420/0.12 = 34.58, and 4·78.54/(330·60)·420/(0.45·0.38408) = 38.56
        ("column", SPIRAL | {"sides": (600, 600)}, "fc", 34.5, 34.6, "Eq. 3.2: too few ties"),
        ("column", SPIRAL | {"sides": (400, 400)}, "fc", 38.5, 38.6, "Eq. 3.2: too few ties"),
        ("beam", {"sides": (300, 500)}, "spacing", 125, 125.5, "3.4.4: tie spacing"),
        ("beam", {"bar": 14}, "spacing", 112, 112.5, "3.4.4: tie spacing"),
        ("beam", {"sides": (300, 800)}, "spacing", 150, 150.5, "3.4.4: tie spacing"),
        ("wall", WALL, "tie", 8, 7.9, "3.6.5.2(a): tie diameter"),
        ("wall", {}, "sides", (820, 300), (823, 300), "3.6.5.2(a): distance between legs"),
        ("wall", WALL, "spacing", 100, 100.5, "3.6.5.2(b): tie spacing"),
        ("wall", WALL, "spacing", 50, 49.5, "3.6.5.2(b): tie spacing"),
        ("wall", {"sides": (600, 180)}, "spacing", 90, 90.5, "3.6.5.2(b): tie spacing"),
        # 0.0059275·420/(2/3·0.075) = 49.79
        ("wall", WALL | {"spacing": 100}, "fc", 49.7, 49.9, "3.6.5.2(b): too few ties"),
        ("wall", WALL | ABOVE, "spacing", 200, 200.5, "3.6.5.2(c): tie spacing"),
        ("wall", {"sides": (600, 180)} | ABOVE, "spacing", 180, 180.5, "3.6.5.2(c): tie spacing"),
    ],
)
def test_each_rule(kind, shared, key, within, beyond, why):
    assert fault(kind, **shared | {key: within}) == ""
    assert fault(kind, **shared | {key: beyond}) == why
