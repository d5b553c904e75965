"""Weights, masses and tributary loads against hand calculation. Loads are (dead, live, snow)."""

import numpy as np
import pytest
from pytest import approx

from regulation.units import GRAVITY

SLAB = {"over": "all", "thickness": 120, "dead": 1.5, "live": 2}


def live(frame):
    return {m.name: sum(s.loads[:, 1].sum() for s in m.segments) for m in frame.members if m.is_beam}


def test_triangles_and_trapezoids(resolve):
    # 6 × 4 m at 2 kN/m²: triangles 4·2/2 = 4 m², trapezoids (6 + 2)·2/2 = 8 m².
    frame = resolve({"slabs": [SLAB]}, x=(0, 6), rigid_joints=False)
    assert live(frame) == approx({"A1-A2": 8, "B1-B2": 8, "A1-B1": 16, "A2-B2": 16})


def test_triangular_load_gives_its_span_moment(resolve):
    # W = 8 kN as a triangle on 4 m: M = W·L/6.
    segment = resolve({"slabs": [SLAB]}, rigid_joints=False).members[-1].segments[0]
    assert segment.load_moments[:2, 1].sum() == approx(8 * 4 / 6, rel=0.01)


def test_each_volume_weighs_once(resolve):
    # Slab 16·0.12; columns 4·0.16·3 less a quarter of each in the slab; beams 4·3.6·0.25·0.5 less half in the slab.
    volume = 1.92 + (1.92 - 0.16 * 0.12) + (1.8 - 4 * 3.6 * 0.125 * 0.12)
    frame = resolve({"slabs": [SLAB | {"snow": 1}]})
    assert frame.floors[0].load_moments[0] == approx([25 * volume + 24, 32, 16])
    assert frame.weight == approx(25 * volume + 24 + 0.3 * 32 + 0.3 * 16)  # G + nQ + 0.3S


def test_beam_on_beams_weighs_between_their_faces(resolve):
    beams = [{"along": "all", "section": "B"}, {"from": [2, 0], "to": [2, 4], "section": "B"}]
    assert resolve({"beams": beams}).weight - resolve().weight == approx(25 * 3.75 * 0.125)


@pytest.mark.parametrize(
    "standing",
    [{"walls": [{"from": [1, 0], "to": [3, 0], "section": "W"}]}, {"columns": [{"at": [2, 0], "section": "C"}]}],
)
def test_beam_weighs_under_what_stands_on_it(resolve, standing):
    # Four columns of 0.48 m³ and four beams of 0.45 m³.
    assert resolve({}, standing | {"beams": []}).floors[0].load_moments[0, 0] == approx(25 * 3.72)


def test_centre_of_mass_and_rotational_mass(resolve):
    # A 6 × 4 plate of 120 kN at (3, 2), and 40 kN at the origin: the centre is at 3/4 of the way.
    storey = {"slabs": [{"over": "all", "thickness": 100, "dead": 5}], "loads": [{"at": "A1", "dead": 40}]}
    floor = resolve(storey, x=(0, 6), self_weight=False).floors[0]
    assert floor.centre == approx((2.25, 1.5))
    assert floor.mass * GRAVITY == approx(160)
    assert floor.rotational_mass * GRAVITY == approx(120 * 52 / 12 + 120 * 13 / 16 + 40 * 13 * 9 / 16)


def test_opening_carries_nothing_and_gives_no_flange(resolve):
    frame = resolve({"slabs": [SLAB, {"over": "A1:B2", "opening": True}]}, x=(0, 4, 8))
    assert frame.floors[0].load_moments[0, 1] == approx(32)
    assert live(frame)["A1-B1"] == 0
    assert next(m for m in frame.members if m.name == "A1-B1").sections[1].depths[0] == approx(0.25)


def test_flat_slab_loads_its_columns_by_area(resolve):
    frame = resolve({"beams": [], "slabs": [SLAB]}, x=(0, 4, 8), y=(0, 4, 8))
    found = {m.name: frame.joint_loads[m.joints[1], 0, 1] for m in frame.members}
    assert (found["A1"], found["B1"], found["B2"]) == approx((8, 16, 32))


def test_end_zone_holds_two_depths_of_line_load(resolve):
    # 10 kN/m over 2h = 1 m.
    frame = resolve({"beams": [{"along": "all", "section": "B", "wall_load": 10}]}, x=(0, 7), y=(0,), self_weight=False)
    assert np.array(frame.members[-1].end_zone_loads)[:, 0] == approx([10, 10])


def test_flanges(resolve):
    # TS 500: lp/10 a side, with lp = 0.8·l in an end span and 0.6·l in an inner one.
    frame = resolve({"slabs": [SLAB]}, x=(0, 5, 10, 15), y=(0, 4, 8))
    widths = {m.name: m.sections[1].depths[0] for m in frame.members}
    assert (widths["A1-B1"], widths["A2-B2"], widths["B2-C2"]) == approx((0.65, 1.05, 0.85))
    assert resolve({"slabs": [SLAB]}, flanges=False).members[-1].sections[1].depths[0] == approx(0.25)


def test_like_storeys_resolve_as_if_spelt_out(resolve):
    storey = {"slabs": [SLAB], "infills": [{"along": "A1:B1", "section": "I"}]}
    copied = resolve(storey, {"like": "S0"}, {"like": "S0", "height": 4}, {"like": "S0"})
    spelt = resolve(storey, storey, storey | {"height": 4}, storey)
    assert copied.joints == spelt.joints
    assert copied.joint_loads == approx(spelt.joint_loads)
    assert [(m.storey, m.joints, m.start) for m in copied.members] == [
        (m.storey, m.joints, m.start) for m in spelt.members
    ]
