"""The fibre model."""

import numpy as np
import pytest

from assessment import assess, pushover
from assessment.methods.structure import prepare
from model_builders import moment_curvature
from model_builders.opensees.builder import build_model
from model_builders.opensees.fibre import FibreMembers
from model_builders.opensees.pushing import Push, push
from model_builders.opensees.workers import Task
from model_builders.sections.section import STEEL
from model_builders.structures import frame_of
from tests.buildings import COLUMN, WALL, block, cantilever, portal, site


def pushed(building, workers, roof, members=FibreMembers, axis=0):
    structure = prepare(frame_of(building), "fiber", workers)
    model = build_model(structure.frame, members, structure.stiffness, structure.gravity_factors("DD-2"), sway=axis)
    return workers.run(Task(push, (model, Push(np.eye(3)[[axis]], axis, roof, 30, 60))))


def test_strains_do_not_depend_on_the_number_of_points(workers):
    strains = [
        pushed(portal(), workers, 0.05, type("More", (FibreMembers,), {"inner_points": n})).states.strains[-1, 0, 0]
        for n in (2, 3, 5)
    ]
    assert strains[0][STEEL] > 0.015
    assert strains[1] == pytest.approx(strains[0], rel=0.03)
    assert strains[2] == pytest.approx(strains[0], rel=0.03)


def test_curvature_follows_the_plastic_hinge_formula(workers):
    # Δ = φy·L²/3 + (φ - φy)·Lp·L with Lp = 0.2 m, φy = 0.0092 (see test_yield_stiffness): at 60 mm, φ = 0.063.
    # The edge and the far bars are 0.35 m apart.
    edge, *_, steel = pushed(cantilever(), workers, 0.06).states.strains[-1, 0, 0]
    assert (edge + steel) / 0.35 == pytest.approx(0.063, rel=0.10)


def test_hinge_length_is_taken_along_the_push():
    oblong = COLUMN | {"bx": 600, "by": 300}
    (member,) = frame_of(cantilever(section=oblong)).members
    assert [FibreMembers(None, sway)._hinge_length(member) for sway in (0, 1, None)] == pytest.approx([0.3, 0.15, 0.15])


def test_column_follows_the_section_analysis(workers):
    building = cantilever(load=1200)
    curve = pushover(building, drift=0.015, model="fiber", jobs=workers)
    section = moment_curvature(building, "S", axial=1200)
    assert 3 * curve.base_shear_kN.max() == pytest.approx(section.moment[section.curvature < 0.04].max(), rel=0.03)


def test_beams_gain_no_false_compression(workers):
    # By hand with no axial force in the beam: 129 kN (test_portal_collapse_load_has_unequal_beam_hinges). The bars can
    # harden from 420 to 478 MPa at most (Eq. 5A.7 at a strain of 0.032).
    response = pushed(portal(), workers, 0.04)
    assert 129 < response.base_shear.max() < 129 * 478 / 420
    assert response.states.moment[-1, 2, 2, 1] > -108 * 478 / 420


def test_t_shaped_wall_acts_as_one_section(workers):
    # With the 4 m flange in tension its 12Ø14 + 32Ø10 (1,830 kN) pull at about 2.6 m from the web's toe. Were the
    # legs apart, the 3 m web alone would give about 2,000 kNm.
    legs = [{"from": [0, -2], "to": [0, 2], "section": "P"}, {"from": [0, 0], "to": [3, 0], "section": "P"}]
    building = block(sections={"P": WALL}, storeys=[{"name": "a", "height": 9, "walls": legs}])
    flange_pulled, toe_pulled = (
        9 * pushover(building, direction=way, drift=0.005, model="fiber", jobs=workers).base_shear_kN.max()
        for way in ("+X", "-X")
    )
    assert flange_pulled > 1830 * 2.6 + 1500
    assert toe_pulled < 0.6 * flange_pulled


def test_zones_come_from_strains_with_the_factors_of_15_7_1(workers):
    plain = {"concrete": {"fc": 25}, "steel": {"grade": "S420", "ribbed": False}}
    ribbed, smooth = (
        assess(cantilever(site=site(1.5, 0.5), **change), model="fiber", jobs=workers).members.iloc[0]
        for change in ({}, {"materials": plain, "knowledge": "limited"})
    )
    assert (ribbed.steel_strain_limit_SH, ribbed.steel_strain_limit_GO) == pytest.approx(
        (0.0075, 0.032)
    )  # Eq. 5.8a, 5.5
    assert 0.0075 < ribbed.steel_strain < 0.024
    assert ribbed.zone == "significant"
    assert smooth.steel_strain == pytest.approx(1.5 * ribbed.steel_strain)
    assert smooth.steel_strain_limit_GO == pytest.approx(0.75 * 0.032)
