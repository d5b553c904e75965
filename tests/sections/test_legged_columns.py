"""L and T columns against hand calculation: fc = 25 MPa, S420, cover 25 mm, Ø8 ties. Units are kN and m.

The L is 600 × 500. Its leg along x is 250 thick and its leg along y 300, so it is a rectangle of 600 × 250 under one
of 300 × 250. From its outer corner the centroid is at ((0.15 · 0.3 + 0.075 · 0.15) / 0.225, (0.15 · 0.125 +
0.075 · 0.375) / 0.225) = (0.25, 0.20833). The axes of its Ø16 bars are 41 mm inside the faces.
"""

import math

import numpy as np
import pytest
from pytest import approx

from assessment import assess
from assessment.methods.structure import prepare
from model_builders import InputError, load_building, moment_curvature
from model_builders.description.storeys import ColumnEntry
from model_builders.named_section import named_section
from model_builders.sections.columns import column_section, section_at_sill
from model_builders.sections.cores import CAST_IN_PLACE
from model_builders.sections.interaction import bending
from model_builders.sections.makeup import Makeup
from model_builders.sections.mesh import cells
from model_builders.sections.strengthened import structural_column
from model_builders.structures import edition_named, frame_of
from tests.buildings import BEAM, ROOT, WALL, cantilever, example

A8, A16 = (math.pi * (size / 1000) ** 2 / 4 for size in (8, 16))
TIES = {"diameter": 8, "spacing": 100, "middle_spacing": 200, "hook": 135}
ELL = {"kind": "column", "shape": "L", "bx": 600, "by": 500, "thickness": {"x_leg": 250, "y_leg": 300}}
ELL |= {"cover": 25, "bars": "10Ø16", "ties": TIES}
TEE = ELL | {"shape": "T", "bx": 750, "by": 600, "thickness": 250}
CENTROID = np.array([0.25, 0.625 / 3])


def made(section):
    return named_section(cantilever(section=section), "S")


def placed(section=ELL, **entry):
    building = cantilever(section=section).with_changes({f"storeys.0.columns.0.{k}": v for k, v in entry.items()})
    return frame_of(building).members[0]


def test_the_outline_and_the_bars_of_an_l():
    section = made(ELL)
    assert section.outline.area == approx(0.225)
    assert section.anchor == approx((0.15, 0.125) - CENTROID)
    uu = 0.25 * 0.6**3 / 12 + 0.15 * 0.05**2 + 0.25 * 0.3**3 / 12 + 0.075 * 0.1**2
    vv = 0.9 * 0.25**3 / 12 + 0.15 * (0.25 / 3) ** 2 + 0.075 * (0.5 / 3) ** 2
    uv = -0.15 * 0.05 * 0.25 / 3 - 0.075 * 0.1 * 0.5 / 3
    assert section.inertia == approx(np.array([[uu, uv], [uv, vv]]))
    in_x_leg = {(u, v) for u in (41, 259, 409, 559) for v in (41, 209)}
    found = np.round(1000 * (section.bars[0].positions + CENTROID)).tolist()
    assert sorted(map(tuple, found)) == sorted(in_x_leg | {(41, 459), (259, 459)})


def test_a_t_has_its_flange_on_top_and_the_larger_bars_at_the_corners():
    section = made(TEE | {"bars": "10Ø20+2Ø16"})
    below = 0.0875 * 0.3 / 0.275  # the stem's 0.0875 m² is 0.3 m under the flange's centre line
    assert section.anchor == approx((0, below))
    assert section.inertia[0, 1] == approx(0, abs=1e-12)
    thin = section.bars[0].positions[section.bars[0].areas < 1.01 * A16] - section.anchor
    assert thin == approx(np.array([(-0.082, -0.257), (0.082, -0.257)]))  # midway from -82 to -432 mm


@pytest.mark.parametrize("given", [ELL, TEE], ids=["L", "T"])
def test_the_fibres_keep_the_area_and_the_inertia(given):
    section = made(given)
    concrete = cells(section, 16)[:-1]
    at, areas = (np.concatenate([getattr(one, key) for one in concrete]) for key in ("positions", "areas"))
    assert areas.sum() == approx(section.outline.area - 10 * A16)
    assert (at.T * areas) @ at / areas.sum() == approx(section.inertia / section.outline.area, rel=0.02, abs=1e-5)


def test_only_the_leg_along_the_shear_resists_it():
    section = made(ELL | {"ties": TIES | {"legs_x": 3, "legs_y": 4}})
    along_x, along_y = section.end_webs
    assert (along_x.width, along_x.depth, along_y.width, along_y.depth) == approx((0.25, 0.559, 0.3, 0.459))
    assert along_x.gross_area == approx(0.225)
    assert [web.tie_ratio for web in section.end_webs] == approx([2 * A8 / (0.25 * 0.1), 2 * A8 / (0.3 * 0.1)])
    assert section.middle_webs[0].tie_ratio == approx(2 * A8 / (0.25 * 0.2))
    assert section.effective_web_areas == approx((0.15, 0.15))
    assert not section.is_wall
    assert [web.wall_area for web in made(ELL | {"bx": 1500}).end_webs] == approx([0.375, 0])  # 7.6.1.2


@pytest.mark.parametrize(("across", "arm"), [(2, [0.3]), (3, [0.15, 0.15])])
def test_each_leg_is_confined_by_its_hoop(across, arm):
    section = made(ELL | {"ties": TIES | {"legs_y": across}})
    short, long = sorted(section.confinements, key=lambda core: core.width)
    assert (long.width, long.depth, short.width, short.depth) == approx((0.542, 0.192, 0.442, 0.242))
    assert long.ratios == approx((2 * A8 / (0.192 * 0.1), across * A8 / (0.542 * 0.1)))
    gaps = 2 * sum(gap**2 for gap in (*arm, 0.218, 0.168))
    alpha = (1 - gaps / (6 * 0.542 * 0.192)) * (1 - 0.05 / 0.542) * (1 - 0.05 / 0.192)  # Eq. 5.4d
    assert long.effectiveness == approx(alpha)
    assert (long.bar_area, short.bar_area) == approx((8 * A16, 6 * A16))
    assert section.confinement is (long if across == 2 else short)
    cores = sum(region.shape.area for region in section.regions if region.role == "core")
    assert cores == approx(0.542 * 0.192 + 0.442 * 0.242 - 0.242 * 0.192)


@pytest.mark.parametrize(
    ("sign", "width", "edge", "rows"),
    [(1, 0.25, 0.35, {41: 2, 191: 2, 341: 3, 559: 3}), (-1, 0.5, 0.25, {41: 3, 259: 3, 409: 2, 559: 2})],
)
def test_the_strength_against_the_stress_block_of_ts_500(sign, width, edge, rows):
    """0.85·fc over 0.85·c, with a strain of 0.003. `rows` count the bars by their depth from the compressed edge."""
    depths, areas = np.array(list(rows)) / 1000, A16 * np.array(list(rows.values()))
    for c in np.arange(0.02, 0.3, 1e-4):
        bars = areas * np.clip(200e6 * 0.003 * (c - depths) / c, -420e3, 420e3)
        if (block := 0.85 * 25e3 * width * 0.85 * c) + bars.sum() > 500:
            break
    by_hand = block * (edge - 0.425 * c) + bars @ (edge - depths)
    found = moment_curvature(cantilever(section=ELL), "S", axial=500, bending="x" if sign > 0 else "-x")
    assert found.yield_moment == approx(by_hand, rel=0.06)  # Mander's curve holds a little more than the block


def test_the_mirror_image_of_an_l_has_its_sizes_swapped():
    one, other = made(ELL), made(ELL | {"bx": 500, "by": 600, "thickness": {"x_leg": 300, "y_leg": 250}})
    for axis, sign in ((0, 1), (0, -1), (1, 1), (1, -1)):
        first, second, axial = bending(one, axis, sign), bending(other, 1 - axis, sign), np.array([0.0, 1500.0])
        assert first.yield_moment(axial) == approx(second.yield_moment(axial))
        assert first.ultimate_curvature(axial) == approx(second.ultimate_curvature(axial))


@pytest.mark.parametrize(
    ("rotation", "bounds"), [(0, (-0.15, -0.125, 0.45, 0.375)), (90, (-0.375, -0.15, 0.125, 0.45))]
)
def test_it_turns_about_the_crossing_of_its_legs(rotation, bounds):
    assert placed(rotation=rotation).footprint.bounds == approx(bounds)


def test_a_lap_and_a_sill():
    building = cantilever(section=ELL | {"lap": 600})
    given, makeup = building.sections["S"], Makeup.of(building, edition_named("tbdy2018"), cores=CAST_IN_PLACE)
    share = 600 / (1.5 * 0.12 * 420 / 1.75 * 16)  # TS 500, 9.1 and 9.2
    assert column_section("S", given, makeup, at_foot=True).tension_strength == approx(share * 10 * A16 * 420e3)
    low, high = (section_at_sill("S", given, makeup, rise) for rise in (0.3, 1.5))
    assert (low.developed_share, low.confinement.spacing) == approx((share, 0.1))
    assert (high.developed_share, high.confinement.spacing) == approx((1, 0.2))
    assert high.anchor == low.anchor


@pytest.mark.parametrize(
    "measure",
    [{"jacket": {}}, {"enlargement": {}}, {"steel_jacket": {}}, {"wrap": {"layers": 2, "purposes": "shear"}}],
    ids=lambda measure: next(iter(measure)),
)
def test_no_casing_goes_round_it(measure):
    with pytest.raises(InputError, match=f"{next(iter(measure))}: S has legs"):
        placed(clear_height=1.5, **measure)


def test_a_new_one_takes_both_hoops():
    new = structural_column(made(ELL), ColumnEntry(section="S", at=(), new=True), edition_named("tbdy2018"))
    hoops = 2 * (0.542 + 0.192 + 0.442 + 0.242) * A8 / 0.1
    assert new.works[0].per_metre == approx((0.225, 10 * A16 + hoops, 0))


def test_an_l_under_a_flexible_roof_is_refused():
    hall = example("precast")
    with pytest.raises(InputError, match="sways aslant"):
        hall.with_changes({"roof": "flexible", ("sections", hall.storeys[0].columns[0].section): ELL})


@pytest.mark.parametrize(("rotation", "sign"), [(0, 1), (90, -1)])
def test_a_force_along_x_sways_an_l_along_y_too(workers, rotation, sign):
    # Four cantilevers under one floor: δ = F·L³/(3·0.7·E) · I⁻¹/4, with the second moments of the first test.
    inertia = np.array([[6.1875e-3, -1.875e-3], [-1.875e-3, 4.296875e-3]])
    coupling = np.linalg.inv(inertia)[0, 1] * 3**3 / (3 * 0.7 * 30.25e6) / 4
    changes = {"grid": {"x": {"A": 0, "B": 4}, "y": {"1": 0, "2": 4}}, "storeys.0.loads.0.at": "all"}
    changes["storeys.0.columns"] = [{"at": "all", "section": "S", "rotation": rotation}]
    changes["storeys.0.slabs"] = [{"over": "all", "thickness": 120}]
    changes["storeys.0.beams"] = [{"along": "all", "section": "K", "pinned": "both"}]
    building = cantilever(section=ELL).with_changes(changes | {"sections.K": BEAM})
    flexibility = prepare(frame_of(building), "hinge", workers).elastic.flexibility
    assert flexibility[0, 1] == approx(sign * coupling, rel=0.01)


@pytest.mark.parametrize("how", [{"model": "hinge"}, {"model": "fiber"}, {"method": "equivalent-load"}], ids=str)
def test_a_building_of_them_is_assessed(workers, how):
    """It is symmetric about line B, so the corner columns, which are one L turned four ways, pair off."""
    result = assess(load_building(ROOT / "tests" / "readers" / "drawn.yaml"), jobs=workers, **how)
    columns = result.members[result.members["kind"] == "column"].groupby("member")
    worst = columns[["utilisation", "shear_utilisation", "bw_m"]].max()
    assert worst.loc["A1", "bw_m"] == approx(0.25)
    assert (worst["shear_utilisation"] > 0).all()
    assert worst.loc[["A1", "A2"]].to_numpy() == approx(worst.loc[["C1", "C2"]].to_numpy(), rel=0.02)


def test_it_can_be_the_end_of_a_new_wall():
    wall = {"along": "A1:B1", "section": "P", "new": True, "anchors": {}, "concrete": {"fc": 30}}
    changes = {"grid.x.B": 4, "sections.P": WALL, "storeys.0.columns.0.at": "all", "storeys.0.walls": [wall]}
    (member,) = frame_of(cantilever(section=ELL).with_changes(changes)).members
    # The wall runs from the tip of one L, at 0.45 m, to the back of the next, at 3.85 m.
    assert member.sections[1].outline.area == approx(2 * 0.225 + 3.4 * 0.2)
    across = 2 * 4.296875e-3 + 3.4 * 0.2**3 / 12 + 0.45 * 0.68 / 1.13 * (0.25 / 3) ** 2
    # A column's centre is kept to 0.1 mm, which is worth up to 2.5e-6 m⁴ here.
    assert member.sections[1].inertia[1, 1] == approx(across, abs=2.5e-6)
