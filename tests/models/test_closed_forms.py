"""A cantilever, a portal and a wall against closed forms. E = 30.25e6 kPa and G = 12.1e6 kPa (TS 500)."""

import math

import numpy as np
import pytest

from assessment import pushover
from assessment.methods.structure import prepare
from model_builders.opensees.pushing import Push, push
from model_builders.opensees.workers import Task
from model_builders.structures import frame_of
from tests.buildings import BARE, BEAM, WALL, block, cantilever, portal

E, G = 30.25e6, 12.1e6
COLUMN_EI, COLUMN_GA = 0.70 * E * 0.4**4 / 12, G * 0.16 * 5 / 6  # Table 4.2
BEAM_EI = 0.35 * E * 0.3 * 0.5**3 / 12


def elastic(building, workers):
    return prepare(frame_of(building), "hinge", workers)


def pushed(building, workers, roof, steps=30):
    structure = elastic(building, workers)
    model = structure.nonlinear_model(structure.gravity_factors("DD-2"))
    return workers.run(Task(push, (model, Push(np.array([[1.0, 0, 0]]), 0, roof, steps, 60))))


def test_cantilever_period(workers):
    flexibility = 3**3 / (3 * COLUMN_EI) + 3 / COLUMN_GA
    period = 2 * math.pi * math.sqrt(200 / 9.81 * flexibility)
    assert elastic(cantilever(), workers).modes.periods == pytest.approx([period], rel=1e-4)


def test_cantilever_strength(workers):
    # Stress block, 2Ø20 a face at 50 mm, N = 200 kN: 8500·0.85·c + 628·600·(c - 50)/c = 200,000 + 263,900 N
    # gives c = 58.0 mm, Cc = 419 kN at 175 mm, Cs = 45 kN net of concrete, so M = 73.4 + 0.15·(45 + 264) = 119.7 kNm.
    curve = pushover(cantilever(), drift=0.012, jobs=workers)
    assert curve.reached
    assert curve.base_shear_kN[-1] == pytest.approx(119.7 / 3, rel=0.03)


def test_p_delta_takes_weight_times_drift_from_the_shear(workers):
    first, second = (
        pushover(portal(analysis=BARE | {"rigid_joints": True, "p_delta": on}), jobs=workers) for on in (False, True)
    )
    # 200 kN at 2 % drift, through the whole storey height.
    assert first.base_shear_kN[-1] - second.base_shear_kN[-1] == pytest.approx(200 * 0.02, rel=0.02)


def test_plastic_rotation_is_the_drift_past_yield(workers):
    response = pushed(cantilever(), workers, roof=0.06)
    elastic_roof = response.base_shear[-1] * (3**3 / (3 * COLUMN_EI) + 3 / COLUMN_GA)
    rotation = response.states.rotation[-1, 0]
    assert rotation[0, 0] == pytest.approx((0.06 - elastic_roof) / 3, rel=0.03)
    assert not rotation[2].any()
    assert not response.states.rotation[response.base_shear < 0.85 * 119.7 / 3].any()


def test_portal_stiffness(workers):
    # Chopra, Dynamics of Structures, Eq. 1.3.5: k = 24·EIc/h³·(12ρ + 1)/(12ρ + 4), ρ = (EIb/L)/(2·EIc/h).
    rho = (BEAM_EI / 5) / (2 * COLUMN_EI / 3)
    bending = 1 / (24 * COLUMN_EI / 27 * (12 * rho + 1) / (12 * rho + 4))
    flexibility = elastic(portal(), workers).elastic.flexibility[0, 0]
    assert flexibility == pytest.approx(bending + 3 / (2 * COLUMN_GA), rel=0.005)


def test_portal_collapse_load_has_unequal_beam_hinges(workers):
    # Columns: 2 × 103 kNm at a mean N of 100 kN (as above: c = 49 mm). Beam, d = 452 mm, M = As·fy·z:
    # sagging 169 kN × 0.432 m = 73 kNm; hogging 253 kN × 0.428 m = 108 kNm, which the leeward column, at
    # N = 136 kN, just outlasts. V = (206 + 73 + 108)/3 = 129 kN.
    response = pushed(portal(), workers, roof=0.035)
    assert response.base_shear[-1] == pytest.approx(129, rel=0.04)
    beam = response.states[-1]
    assert beam.moment[2, [0, 2], 1] == pytest.approx([73, -108], rel=0.05)
    assert beam.rotation[2, 0, 1] > 0
    # Overturning: the beam's shear, (73 + 108)/5 = 36 kN, leaves one column for the other.
    assert beam.axial[:2] == pytest.approx([64, 136], rel=0.04)


def test_gravity_moments_and_shears_of_a_beam(workers):
    # Slope-deflection: M = wL²/12 · kc/(kc + kb), kc = 4EI/h with shear (Φ = 12EI/GAh²), kb = 2EI/L.
    phi = 12 * COLUMN_EI / (COLUMN_GA * 9)
    column, beam = (4 + phi) / (1 + phi) * COLUMN_EI / 3, 2 * BEAM_EI / 5
    end = 20 * 25 / 12 * column / (column + beam)
    loaded = portal(storey={"beams": [{"along": "all", "section": "K", "wall_load": 20}]})
    state = elastic(loaded, workers).elastic.gravity
    assert state.moment[2, :, 1] == pytest.approx([-end, 20 * 25 / 8 - end, -end], rel=0.005)
    assert abs(state.shear[2, [0, 2], 1]) == pytest.approx([50, 50], rel=1e-6)
    assert state.axial[:2] == pytest.approx([150, 150], rel=1e-6)


def test_gravity_puts_a_hinge_in_the_span(workers):
    # wL²/8 = 188 kNm, against 73 sagging and about 108 hogging: the span must yield (5.4.2.3).
    loaded = portal(storey={"beams": [{"along": "all", "section": "K", "wall_load": 60}]})
    assert pushed(loaded, workers, roof=0.001, steps=2).states.rotation[0, 2, 1, 1] > 0


def test_infill_adds_its_strength_in_compression_only(workers):
    # Eq. 15C.4: 4.6 m × 0.2 m × 0.2 MPa = 184 kN.
    infilled = portal(storey={"infills": [{"along": "all", "section": "D"}]})
    response = pushed(infilled, workers, roof=0.03)
    assert response.states.struts[-1, 0, 0] == pytest.approx(184, rel=0.01)


def test_short_column_has_its_free_length(workers):
    columns = [{"at": "all", "section": "S", "clear_height": 1.0}]
    strong = BEAM | {"h": 900, "top": "4Ø25", "bottom": "4Ø25"}
    response = pushed(portal(beam=strong, storey={"columns": columns}), workers, roof=0.008)
    assert response.base_shear[-1] == pytest.approx(4 * 103 / 1.0, rel=0.05)  # four hinges of 103 kNm over 1 m


def walls(*legs):
    storey = {"name": "Only", "height": 8.0, "walls": [{"from": a, "to": b, "section": "P"} for a, b in legs]}
    return block(sections={"P": WALL}, storeys=[storey], analysis={"p_delta": False})


def test_wall_is_a_timoshenko_cantilever(workers):
    rigidity, shear = 0.5 * E * 0.2 * 4**3 / 12, 0.5 * G * 0.8 * 5 / 6
    flexibility = elastic(walls(("A1", "A2")), workers).elastic.flexibility
    assert flexibility[1, 1] == pytest.approx(8**3 / (3 * rigidity) + 8 / shear, rel=1e-4)


def test_l_shaped_wall_bends_about_its_principal_axes(workers):
    # Two 4.1 × 0.2 m legs: A = 1.6 m², centroid 1.0994 m from the heel, I = 2.6707 m⁴, Ixy = -1.5980 m⁴.
    coupling = np.linalg.inv([[2.6707, -1.5980], [-1.5980, 2.6707]])[0, 1] * 8**3 / (3 * 0.5 * E)
    flexibility = elastic(walls(([0, 0], [4, 0]), ([0, 0], [0, 4])), workers).elastic.flexibility
    assert flexibility[0, 1] == pytest.approx(coupling, rel=0.01)


def test_yield_stiffness(workers):
    # Cracked elastic section at N = 200 kN (n = 8): c = 109 mm, φ' = 0.0021/0.241 = 0.0087, M' = 113 kNm, so
    # φy = 0.0092 at 120 kNm. Eq. 5.3: θy = 0.0092 + 0.0015·1.2 + 0.0092·0.02·420/40 = 0.0129, and Δy = 3·θy.
    flexibility = elastic(cantilever(analysis=BARE | {"stiffness": "yield"}), workers).elastic.flexibility[0, 0]
    assert flexibility == pytest.approx(3 * 0.0129 / (120 / 3), rel=0.04)
