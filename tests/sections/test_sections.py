"""Sections against hand calculation: fc = 20 MPa, S420, cover 25 mm. Units are kN and m."""

import math

import numpy as np
import pytest
from pytest import approx

from model_builders import InputError, make_building, moment_curvature
from model_builders.named_section import named_section
from model_builders.sections.beams import Flange, beam_section
from model_builders.sections.cores import CAST_IN_PLACE
from model_builders.sections.equilibrium import strains_at
from model_builders.sections.interaction import bending
from model_builders.sections.makeup import Makeup
from model_builders.sections.mesh import cells, strips
from model_builders.sections.moment_curvature import analyse_section
from model_builders.sections.section import CORE, EDGE, STEEL, WEB
from model_builders.structures import edition_named, frame_of

FC, FY = 20e3, 420e3
A8, A10, A12, A16, A20 = (math.pi * (d / 1000) ** 2 / 4 for d in (8, 10, 12, 16, 20))
TIES = {"diameter": 8, "spacing": 100, "middle_spacing": 200, "hook": 135}
MESH = {"vertical": "Ø12/250", "horizontal": "Ø10/200"}
COLUMN = {"kind": "column", "bx": 500, "by": 300, "cover": 25}
BEAM = {"kind": "beam", "b": 250, "h": 500, "cover": 25, "top": "4Ø16", "bottom": "3Ø16", "ties": TIES}
WALL = {"kind": "wall", "thickness": 200, "cover": 25, "web": MESH}
SECTIONS = {
    "C": COLUMN | {"bars": {"diameter": 20, "along_x": 3, "along_y": 2}, "ties": TIES | {"legs_y": 3}, "lap": 600},
    "O": {"kind": "column", "diameter": 500, "cover": 25, "bars": "12Ø16", "ties": TIES},
    "B": BEAM,
    "short": BEAM | {"anchorage": 200, "hooked": True},
    "single": BEAM | {"top": "1Ø16"},
    "W": WALL,
    "E": WALL | {"ends": {"length": 400, "bars": "6Ø16", "ties": TIES}},
    "L": WALL,
    "unused": WALL,
}
STOREY = {
    "name": "Ground",
    "height": 3,
    "columns": [{"at": "A1", "section": "C"}, {"at": "B1", "section": "C", "corrosion": 0.2}],
    "walls": [
        {"from": [0, 2], "to": [2, 2], "section": "W"},
        {"from": [0, 4], "to": [2, 4], "section": "E"},
        {"from": [0, 6], "to": [3, 6], "section": "L"},
        {"from": [0, 6], "to": [0, 8], "section": "L"},
    ],
}


@pytest.fixture(scope="module")
def building():
    return make_building(
        {
            "format": 1,
            "use": "residential",
            "knowledge": "comprehensive",
            "site": {"tbdy2018": {"soil": "ZC", "DD-2": {"Ss": 1.0, "S1": 0.3}}},
            "materials": {"concrete": {"fc": 20}, "steel": {"grade": "S420"}},
            "grid": {"x": {"A": 0, "B": 4}, "y": {"1": 0}},
            "sections": SECTIONS,
            "storeys": [STOREY],
        }
    )


def beam(building, name="B", station="start", flange=None):
    makeup = Makeup.of(building, edition_named("tbdy2018"), cores=CAST_IN_PLACE)
    return beam_section(name, building.sections[name], makeup, station, flange)


def yield_moment(section, axis, sign=1, axial=0.0):
    return float(bending(section, axis, sign).yield_moment(np.array(axial)))


def stress_block(width_at, depth, bars, axial):
    """TS 500: 0.85·fc over 0.85·c, 0.003 at the edge. `bars` are (depth, area); the moment is about mid-depth."""
    at, areas = np.array(bars).T
    slices = (np.arange(2000) + 0.5) * depth / 2000
    for c in np.linspace(0.01, 1, 2000) * depth:
        concrete = 0.85 * FC * width_at(slices) * depth / 2000 * (slices < 0.85 * c)
        steel = areas * np.clip(200e6 * 0.003 * (c - at) / c, -FY, FY)
        if concrete.sum() + steel.sum() >= axial:
            return concrete @ (depth / 2 - slices) + steel @ (depth / 2 - at)


# Mander's curve peaks at fc and not at 0.85·fc, so the fibres give more as the axial force grows.
@pytest.mark.parametrize(("axial", "tolerance"), [(0, 0.04), (500, 0.06)])
def test_rectangle_against_a_stress_block(building, axial, tolerance):
    section = named_section(building, "C")  # bars 25 + 8 + 10 = 43 mm in
    along_x = stress_block(lambda _: 0.3, 0.5, [(0.043, 2 * A20), (0.25, 2 * A20), (0.457, 2 * A20)], axial)
    along_y = stress_block(lambda _: 0.5, 0.3, [(0.043, 3 * A20), (0.257, 3 * A20)], axial)
    assert [yield_moment(section, axis, axial=axial) for axis in (0, 1)] == approx([along_x, along_y], rel=tolerance)


def test_circle_against_a_stress_block(building):
    bars = [(0.25 + 0.209 * math.cos(k * math.pi / 6), A16) for k in range(12)]
    expected = stress_block(lambda y: 2 * np.sqrt(y * (0.5 - y)), 0.5, bars, 0)
    assert yield_moment(named_section(building, "O"), 0) == approx(expected, rel=0.06)


def test_wall_against_a_stress_block(building):
    bars = [(0.125 + 0.25 * k, 2 * A12) for k in range(8)]
    expected = stress_block(lambda _: 0.2, 2, bars, 500)
    assert yield_moment(named_section(building, "W"), 0, axial=500) == approx(expected, rel=0.05)


def test_tee_beam(building):
    # Sagging: As·fy·(d − a/2), with d = 0.459 and a = As·fy/(0.85·fc·b). Hogging: a lever of about d − d'.
    section = beam(building, flange=Flange(0.75, 0.12))
    pull = 3 * A16 * FY
    assert yield_moment(section, 1) == approx(pull * (0.459 - pull / (0.85 * FC) / 2), rel=0.03)
    assert yield_moment(section, 1, -1) == approx(4 * A16 * FY * 0.418, rel=0.05)
    assert section.outline.area == approx(0.125 + 0.09)


def test_first_yield_of_a_cracked_beam(building):
    # Ec = 5000·√20, n = 8.94: 0.125·c² + n·4A·(c − 0.041) = n·3A·(0.459 − c) gives c = 0.1064 m.
    found = bending(beam(building), 1, 1).first_yield.curvature(np.array(0.0))
    assert found == approx(0.0021 / (0.459 - 0.1064), rel=0.02)


def test_axial_strengths_and_inertia(building):
    section = named_section(building, "C")
    assert section.squash_load == approx(0.85 * FC * (0.15 - 6 * A20) + 6 * A20 * FY)
    assert section.inertia == approx(np.diag([0.3 * 0.5**3, 0.5 * 0.3**3]) / 12)
    assert named_section(building, "O").inertia[0, 0] == approx(math.pi * 0.5**4 / 64, rel=1e-4)
    assert named_section(building, "E").bar_area == approx(12 * A16 + 2 * A12 * 1.2 / 0.25)


def test_confinement_of_a_rectangle(building):
    # The core is 442 × 242. Two legs along x cross 242 mm; three along y cross 442 mm and hold the middle bars.
    section = named_section(building, "C")
    ratios = 2 * A8 / 0.0242, 3 * A8 / 0.0442
    assert section.confinement.ratios == approx(ratios)
    assert sorted(section.confinement.held_bar_gaps) == approx([0.207] * 4 + [0.214] * 2)
    alpha = (1 - (4 * 0.207**2 + 2 * 0.214**2) / (6 * 0.442 * 0.242)) * (1 - 0.05 / 0.442) * (1 - 0.05 / 0.242)
    assert section.strain_limits[CORE, -1] == approx(0.0035 + 0.04 * math.sqrt(alpha * ratios[1] * 21))  # Eq. 5.4a


def test_confinement_of_other_sections(building):
    assert named_section(building, "O").confinement.ratios == approx([2 * A8 / 0.0442] * 2)
    assert named_section(building, "E").confinement.ratios == approx([2 * A8 / 0.0142, 2 * A8 / 0.0371])
    assert named_section(building, "W").confinement is None
    assert [beam(building, station=at).confinement.spacing for at in ("start", "span")] == approx([0.1, 0.2])
    assert sorted(beam(building, "single").confinement.held_bar_gaps) == approx([0.168, 0.192, 0.418, 0.418])


@pytest.mark.parametrize(
    ("name", "axis", "width", "depth", "ties_per_metre", "wall_area"),
    [
        ("C", 0, 0.3, 0.457, 2 * A8 / 0.1, 0),
        ("C", 1, 0.5, 0.257, 3 * A8 / 0.1, 0),
        ("O", 0, 0.5, 0.4, math.pi / 2 * A8 / 0.1, 0),
        ("B", 1, 0.25, 0.459, 2 * A8 / 0.1, 0),
        ("W", 0, 0.2, 1.6, 2 * A10 / 0.2, 0.4),
        ("W", 1, 2, 0.165, 0, 0),
        ("L", 0, 0.2, 0.8 * 3.1, 2 * A10 / 0.2, 0.62),
        ("L", 1, 0.2, 0.8 * 2.1, 2 * A10 / 0.2, 0.42),
    ],
)
def test_shear_webs(building, name, axis, width, depth, ties_per_metre, wall_area):
    web = named_section(building, name).end_webs[axis]
    assert (web.width, web.depth, web.wall_area) == approx((width, depth, wall_area))
    assert web.tie_ratio * web.width == approx(ties_per_metre)


def test_lap_anchorage_and_corrosion(building):
    per_diameter = 0.12 * 420 / (0.35 * math.sqrt(20))  # lb/φ (TS 500, 9.1)
    sound, corroded = (member.sections for member in frame_of(building).members[:2])
    assert sound[0].tension_strength == approx(6 * A20 * FY * 600 / (1.5 * 20 * per_diameter))
    assert sound[2].tension_strength == approx(6 * A20 * FY)
    assert corroded[2].bar_area == approx(0.8 * 6 * A20)
    assert corroded[2].middle_webs[0].tie_ratio == approx(0.8 * 2 * A8 / (0.3 * 0.2))
    top, bottom = beam(building, "short").bars
    assert (top.yield_force, bottom.yield_force) == approx((4 * A16 * FY, 3 * A16 * FY * 200 / (12 * per_diameter)))
    assert beam(building, "short", "span").developed_share == 1


@pytest.mark.parametrize(
    ("name", "axis", "axial", "fibre"), [("B", 1, 0, STEEL), ("C", 0, 1200, CORE), ("W", 0, 2000, WEB)]
)
def test_curve_ends_at_the_first_strain_limit(building, name, axis, axial, fibre):
    section = named_section(building, name)
    shares = analyse_section(section, axial, axis).strains[-1] / section.strain_limits[:, -1]
    assert shares.argmax() == fibre and shares.max() == approx(1, rel=0.02)


def test_strains_at(building):
    section = named_section(building, "C")
    # 150 kN on an uncracked section: ε = N/(Ec·Ac + Es·As).
    strains = strains_at(section, np.array([150.0]), np.zeros((1, 2)))
    assert strains[0, EDGE] == approx(150 / (5e6 * math.sqrt(20) * (0.15 - 6 * A20) + 200e6 * 6 * A20), rel=0.02)
    # Plane sections: from the compressed corner to the far bar is 0.457 along x and 0.257 along y.
    for curvature in ([0.02, 0], [0, -0.02], [0.02, 0.01]):
        (strains,) = strains_at(section, np.array([300.0]), np.array([curvature]))
        assert strains[EDGE] + strains[STEEL] == approx(np.abs(curvature) @ (0.457, 0.257))


@pytest.mark.parametrize("name", ["C", "O", "B", "W", "E", "L"])
def test_fibres_sum_to_the_area(building, name):
    section = beam(building, flange=Flange(0.6, 0.1)) if name == "B" else named_section(building, name)
    for mesh in (strips(section, 0), strips(section, 1), cells(section, 8), cells(section, 5, True)):
        assert sum(fibres.areas.sum() for fibres in mesh) == approx(section.outline.area)
        concrete = mesh[: -len(section.bars)]
        assert sum(fibres.areas @ fibres.positions for fibres in concrete) == approx([0, 0], abs=5e-4)


@pytest.mark.parametrize("name", ["C", "O", "E"])
def test_symmetric_sections_bend_alike_both_ways(building, name):
    one, other = (moment_curvature(building, name, axial=300, bending=way) for way in ("x", "-x"))
    assert one.moment == approx(other.moment, abs=1e-3)


@pytest.mark.parametrize(
    ("name", "options", "key"),
    [
        ("c", {}, "section"),
        ("unused", {}, "section"),
        ("C", {"bending": "sagging"}, "bending"),
        *(("C", {"axial": axial}, "axial") for axial in (1e5, -1e4, math.nan)),
    ],
)
def test_bad_requests_are_refused(building, name, options, key):
    with pytest.raises(InputError) as caught:
        moment_curvature(building, name, **options)
    assert caught.value.faults[0].key == (key,)
