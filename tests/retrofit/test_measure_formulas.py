"""Each formula of 15.10, 15B and 15C (7.10, 7E, 7F) against a value worked by hand, in N and mm unless said."""

import math

import numpy as np
import pytest
from pydantic import TypeAdapter

from model_builders.frame.stiffness import gross_stiffness
from model_builders.retrofit.amounts import quantities
from model_builders.retrofit.apply import apply_measure
from model_builders.retrofit.measures import Measure
from model_builders.sections.interaction import bending
from model_builders.sections.section import CORE, EDGE
from model_builders.structures import frame_of
from regulation import get_edition
from tests.buildings import BARE, COLUMN, INFILL, cantilever, portal

CODES = ("tbdy2018", "dbybhy2007")
# 400 x 400 with 4Ø20 and fc = 25: d = 400 - 30 - 8 - 10 = 352, As = 1256.6, and fct = 1.75.
OLD = COLUMN | {"ties": "Ø8/200"}


def treated(building, member, code="tbdy2018", **measure):
    return apply_measure(building, TypeAdapter(Measure).validate_python(measure), [("Only", member)], code)


def column(code="tbdy2018", section=OLD, **measure):
    building = cantilever(section=section)
    return frame_of(treated(building, "A1", code, **measure) if measure else building, code).members[0]


def shear_strength(section, code="tbdy2018", axis=0):
    web = section.end_webs[axis]
    return float(web.strength(*get_edition(code).shear.shear_strength(web, np.zeros(1), np.ones(1)))[0])


def moments(section, axial=(0.0, 500.0, 1500.0)):
    return bending(section, 0, 1).yield_moment(np.array(axial))


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize(
    ("measure", "gain"),
    [
        # Eq. 15B.2: 2·2·0.165·230000·0.004·352.
        ({"measure": "frp-wrap", "layers": 2, "purposes": "shear"}, 213.73),
        # Strips over 100/150 of the height, and εf = 0.5·0.006: 2·0.165·(2/3)·230000·0.003·352.
        (
            {"measure": "frp-wrap", "purposes": "shear", "strips": {"width": 100, "spacing": 150}}
            | {"fabric": {"rupture_strain": 0.006}},
            53.43,
        ),
        # Eq. 15.3: 8·80·352·235/250.
        ({"measure": "steel-jacket"}, 211.76),
    ],
)
def test_shear_that_a_casing_adds(code, measure, gain):
    before, after = (member.sections[1] for member in (column(code), column(code, **measure)))
    assert shear_strength(after, code) - shear_strength(before, code) == pytest.approx(gain, abs=0.01)


@pytest.mark.parametrize(("code", "cap"), [("tbdy2018", 598.4), ("dbybhy2007", 774.4)])
def test_wrap_stays_under_the_cap(code, cap):
    # 0.85·400·352·√25 (Eq. 7.7), and 0.22·25·400·352 (TS 500).
    section = column(code, measure="frp-wrap", layers=10).sections[1]
    assert shear_strength(section, code) == pytest.approx(cap)


@pytest.mark.parametrize(
    ("code", "layers", "fcc", "strain", "edge"),
    [
        # κa = 1 - 2·340²/(3·400²) = 0.51833 and ρf = 0.00165 a layer. εf = 0.0075: fl = 0.73765 a layer,
        # so 3 layers give fcc = 25 + 2.4·2.2130 and εcc = 0.002·(1 + 15·0.088518^0.75).
        ("tbdy2018", 3, 30.311, 0.006869, 0.0025),
        # εf = 0.004: fl = 0.39341 a layer, so 6 give 25 + 2.4·2.3605 and 0.002·(1 + 15·0.094420^0.75).
        ("dbybhy2007", 6, 30.665, 0.007110, 0.0035),
    ],
)
def test_wrap_for_ductility_takes_the_fewest_layers_that_add_a_fifth(code, layers, fcc, strain, edge):
    section = column(code, measure="frp-wrap").sections[1]
    assert dict(section.basis)["nf"] == layers
    stresses = section.regions[0].law.stress(np.array([0.002, (0.002 + strain) / 2, strain]))
    assert stresses / 1e3 == pytest.approx([25, (25 + fcc) / 2, fcc], rel=1e-4)
    assert section.strain_limits[CORE, 1:] == pytest.approx([0.75 * strain, strain], rel=1e-3)
    assert section.strain_limits[EDGE, 0] == edge


@pytest.mark.parametrize("code", CODES)
def test_wrapped_strain_is_capped(code):
    circle = {key: OLD[key] for key in ("kind", "cover", "ties")} | {"diameter": 300, "bars": "6Ø14"}
    section = column(code, circle, measure="frp-wrap", layers=15).sections[1]
    assert section.wrapped_strain > 0.018
    assert section.strain_limits[CORE, 1:] == pytest.approx([0.0135, 0.018])  # 5.8.1.1, 7.6.9.2


@pytest.mark.parametrize("code", CODES)
def test_wrap_for_axial_strength(code):
    # 0.85·30.665·(160000 - 1256.6) + 1256.6·420, with εf = 0.004 under both codes.
    assert column(code, measure="frp-wrap", purposes="axial").sections[1].squash_load == pytest.approx(4665.5, abs=0.2)


@pytest.mark.parametrize(("code", "layers"), [("tbdy2018", 15), ("dbybhy2007", 6)])
def test_wrap_restores_a_lap(code, layers):
    # p = 4·332, so fk = 314.16·420/((166 + 100)·600) = 0.8267; the ties give 200·100.53/(400·200) = 0.2513.
    # 2018: tf = 400·(0.8267·400/110 - 0.2513)/460 = 2.396, with rc = 55. 2007: κa = 0.6496, and tf = 0.888.
    lapped = OLD | {"lap": 600}
    assert column(code, lapped).sections[0].developed_share == pytest.approx(600 / 864)
    foot = column(code, lapped, measure="frp-wrap", purposes="lap", corner_radius=55).sections[0]
    assert (dict(foot.basis)["nf"], foot.developed_share) == (layers, 1)


def test_steel_jacket_restores_a_lap_only_with_its_bolts():
    lapped = OLD | {"lap": 600}
    assert column(section=lapped, measure="steel-jacket").sections[0].developed_share < 1
    assert column(section=lapped, measure="steel-jacket", lap_bolts=16).sections[0].developed_share == 1


@pytest.mark.parametrize("code", CODES)
def test_concrete_jacket(code):
    section = column(code, measure="concrete-jacket").sections[1]
    # d = 600 - 25 - 10 - 7 = 558 and fctd = 0.35·√30/1.5: 0.9·(0.52·1.27802·600·558 + 157.08/100·420·558).
    assert shear_strength(section, code) == pytest.approx(531.57, abs=0.02)
    # 0.9·(0.85·20·(360000 - 1256.6) + 1256.6·420).
    assert section.squash_load == pytest.approx(5963.8, abs=0.1)
    wide = column(code, measure="concrete-jacket", ties="Ø10/250").sections[1]
    assert wide.squash_load == column(code).sections[1].squash_load  # 7.3.4.2 is not met


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("measure", ["concrete-jacket", "steel-jacket", "frp-wrap"])
def test_casing_leaves_bending_strength_and_stiffness_alone(code, measure):
    before = cantilever(section=OLD)
    frames = [frame_of(one, code) for one in (before, treated(before, "A1", code, measure=measure))]
    old, new = (frame.members[0].sections[0] for frame in frames)
    assert moments(new).tolist() == moments(old).tolist()
    was, now = (gross_stiffness(frame)[0] for frame in frames)
    assert (now.axial, now.flexure.tolist(), now.shear.tolist()) == (
        was.axial,
        was.flexure.tolist(),
        was.shear.tolist(),
    )
    gain = np.divide(*(bending(one, 0, 1).ultimate_curvature(np.array(1000.0)) for one in (new, old)))
    assert gain > 1.3 if measure == "frp-wrap" else gain == 1


@pytest.mark.parametrize("code", CODES)
def test_enlargement(code):
    building = treated(cantilever(section=OLD), "A1", code, measure="enlargement")
    frame = frame_of(building, code)
    section = frame.members[0].sections[1]
    # 12Ø18 = 3053.6 and the old 1256.6: 0.9·(0.85·20·(360000 - 4310.3) + 4310.3·420).
    assert section.squash_load == pytest.approx(7071.3, abs=0.1)
    # 0.9·(3250·√30 + 14000)·600⁴/12, in kNm².
    assert gross_stiffness(frame)[0].flexure[0, 0] == pytest.approx(309_105, rel=1e-4)
    # A stress block of 0.85·20 has c = 107. About the top: 237.7 + 119.3 + 82.4 + 45.9 + 21.3 from the bars at 556,
    # 452, 385, 215 and 148, less 15.0 from those at 44 and 41.7 from the block, is 450 kNm.
    assert moments(section, [0.0]) == pytest.approx(0.9 * 450, rel=0.03)


def test_jacket_weighs():
    before = cantilever(section=OLD, analysis=BARE | {"self_weight": True})
    gain = frame_of(treated(before, "A1", measure="concrete-jacket")).weight - frame_of(before).weight
    assert gain == pytest.approx(25 * (0.36 - 0.16) * 3)


@pytest.mark.parametrize(
    ("measure", "gain"),
    # d = 500 - 30 - 10 - 8 = 452. TS 500: 157.08/150·420·452. Eq. 15B.2: 2·0.165·230000·0.004·452.
    [("stirrups", 198.80), ("beam-frp", 137.23)],
)
def test_beam_gains_shear_alone(measure, gain):
    before = portal()
    old, new = (frame_of(one).members[2].sections[0] for one in (before, treated(before, "A1-B1", measure=measure)))
    assert new.end_webs[1].added == pytest.approx(gain, abs=0.01)
    assert bending(new, 1, -1) is bending(old, 1, -1)
    assert new.strain_limits.tolist() == old.strain_limits.tolist()


def infilled():
    return portal(storey={"infills": [{"along": "all", "section": "D"}]})


@pytest.mark.parametrize(
    ("code", "modulus", "strength"),
    # Ad = 4600·230, and ρ·fyd = 19.635/(150·230)·500/1.15 = 0.24745. 2007 meets its cap of 0.22·1.0.
    [("tbdy2018", 2000, 1058 * (0.20 + 0.24745)), ("dbybhy2007", 1000, 1058 * 0.22)],
)
def test_plastered_infill(code, modulus, strength):
    strut = frame_of(treated(infilled(), "A1-B1", code, measure="infill-plaster"), code).infills[0].strut
    diagonal, slope = math.hypot(4600, 2500), math.atan2(2500, 4600)
    relative = (modulus * 230 * math.sin(2 * slope) / (4 * 30_250 * 400**4 / 12 * 2500)) ** 0.25  # Eq. 15C.2
    width = 0.175 * (relative * 3000) ** -0.4 * diagonal
    assert strut.shear_strength == pytest.approx(strength, rel=1e-4)
    assert strut.stiffness == pytest.approx(width * INFILL["thickness"] * 1.15 * modulus / diagonal)


@pytest.mark.parametrize(
    ("given", "tension"),
    # Eq. 15C.6: 0.003·230000·400·0.165. With two layers, four anchors of 0.3·100·0.165·3450 hold less.
    [({}, 45.54), ({"layers": 2}, 4 * 17.0775)],
)
def test_frp_diagonals(given, tension):
    bare = frame_of(infilled()).infills[0].strut
    strut = frame_of(treated(infilled(), "A1-B1", measure="infill-frp", **given)).infills[0].strut
    assert strut.tie_shear == pytest.approx(tension * 4600 / 5235.46, rel=1e-5)
    assert strut.tie_stiffness == pytest.approx(given.get("layers", 1) * 400 * 0.165 * 230_000 / 5235.46, rel=1e-5)
    assert (strut.stiffness, strut.shear_strength) == (bare.stiffness, bare.shear_strength)


@pytest.mark.parametrize(
    ("anchors", "strength"),
    [
        ({"diameter": 16, "spacing": 400}, 844.46),  # 201.06·4600/400·420/1.15
        ({"diameter": 16, "spacing": 400, "roughened": False}, 0.6 * 844.46),
        ({"diameter": 26, "spacing": 100}, 4600.0),  # 0.2·(30/1.5)·4600·250
    ],
)
def test_new_wall_takes_in_its_columns_and_has_anchors(anchors, strength):
    (wall,) = frame_of(treated(portal(), "", measure="wall", along="A1:B1", anchors=anchors)).members
    section = wall.sections[1]
    assert section.end_webs[0].anchor_strength == pytest.approx(strength, abs=0.01)
    assert section.outline.area == pytest.approx(4.6 * 0.25 + 2 * 0.16)
    assert section.inertia[0, 0] == pytest.approx(0.25 * 4.6**3 / 12 + 2 * (0.4**4 / 12 + 0.16 * 2.5**2))
    # Eq. 7.17 with the new concrete, over the panel: 4600·250·(0.65·0.35·√30 + 226.19/(200·250)·420).
    assert shear_strength(section) == pytest.approx(3618.0, abs=0.1)


def test_quantities():
    old = cantilever(section=OLD)
    wrap = quantities(old, treated(old, "A1", measure="frp-wrap"))
    assert (wrap.frp_m2, wrap.concrete_m3, wrap.members) == (pytest.approx(3 * (3 * 1.6 + 0.2)), 0, 1)
    jacketed = treated(old, "A1", measure="concrete-jacket")
    # 12Ø14, and each 100 mm a Ø10 hoop of 4·540 with eight stubs of 200.
    steel = 7850 * 3 * (12 * 153.94 + 78.54 * (2160 + 1600) / 100) * 1e-6
    jacket = quantities(old, jacketed)
    assert (jacket.concrete_m3, jacket.steel_kg) == pytest.approx((0.6, steel), rel=1e-4)
    # Four angles of 8·152, and plates of 8·80 around 1600 each 250.
    plates = quantities(old, treated(old, "A1", measure="steel-jacket"))
    assert plates.steel_kg == pytest.approx(7850 * 3 * (4864 + 4096) * 1e-6)
    wall = quantities(portal(), treated(portal(), "", measure="wall", along="A1:B1"))
    # Ø10/200 and Ø12/200 on two faces, and Ø20 anchors of 800 each 150 around the panel.
    bars = 4.6 * 3 * 10 * (78.54 + 113.10) + 2 * (4.6 + 3) / 0.15 * 0.8 * 314.16
    assert (wall.concrete_m3, wall.steel_kg) == pytest.approx((4.6 * 0.25 * 3, 7850e-6 * bars), rel=1e-4)
    assert quantities(jacketed, jacketed) == quantities(old, old)
