from dataclasses import replace

import numpy as np
import pytest

from regulation import ts500
from regulation.materials import Steel
from regulation.terms import Web

WEB = Web(0.3, 0.46, 0.15, 0.0, 25e3, 0.002, 420e3)  # bw·d = 0.138 m²


def test_concrete_of_25_mpa() -> None:
    assert ts500.elastic_modulus(25e3) == pytest.approx(30_250e3)  # 3250·5 + 14000
    assert ts500.shear_modulus(25e3) == pytest.approx(12_100e3)
    assert ts500.tensile_strength(25e3) == pytest.approx(1750)  # 0.35·5


@pytest.mark.parametrize(
    ("axial", "expected"),
    [
        (0.0, 125.58),  # 0.8·0.65·1750·0.138
        (750.0, 169.533),  # 5 MPa: × 1.35
        (-150.0, 87.906),  # 1 MPa of tension: × 0.7
        (-600.0, 0),  # 1 − 0.3·4 is negative
    ],
)
def test_concrete_shear(axial: float, expected: float) -> None:
    assert ts500.concrete_shear(WEB, np.array([axial])) == pytest.approx([expected])


def test_tie_shear_and_crushing() -> None:
    assert ts500.tie_shear(WEB) == pytest.approx(115.92)  # 0.6 mm²/mm · 420 · 460
    assert ts500.crushing_shear(WEB) == pytest.approx(759)  # 0.22·25·300·460


@pytest.mark.parametrize(
    ("fy", "ribbed", "diameters"),
    [(420e3, True, 28.8), (420e3, False, 57.6), (220e3, True, 20), (220e3, False, 40)],  # 0.12·420/1.75; 15.1 < 20
)
def test_development_length(s420: Steel, fy: float, ribbed: bool, diameters: float) -> None:
    steel = replace(s420, yield_strength=fy, ribbed=ribbed)
    assert ts500.development_length(0.016, steel, 25e3) == pytest.approx(diameters * 0.016)


@pytest.mark.parametrize(("provided", "hooked", "expected"), [(0.3, False, 0.375), (0.3, True, 0.5), (0.9, False, 1)])
def test_share_developed_of_800_mm(provided: float, hooked: bool, expected: float) -> None:
    assert ts500.developed_share(provided, 0.8, hooked) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("ends", "cantilever", "slab", "room", "expected"),
    [
        (0, False, 0.15, 2, 0.5),  # l_p = 1.0, 0.8, 0.6 and 1.5 of the span, over 10
        (1, False, 0.15, 2, 0.4),
        (2, False, 0.15, 2, 0.3),
        (1, True, 0.15, 2, 0.75),
        (0, False, 0.07, 2, 0.42),  # 6·h_f
        (0, False, 0.15, 0.2, 0.2),
        (0, False, 0.15, -0.1, 0),
    ],
)
def test_flange_of_a_5_m_beam(ends: int, cantilever: bool, slab: float, room: float, expected: float) -> None:
    assert ts500.flange_overhang(5, ends, cantilever, slab, room) == pytest.approx(expected)


def test_weight_of_reinforced_concrete() -> None:
    assert ts500.CONCRETE_UNIT_WEIGHT == 25  # kN/m³, the customary figure (EN 1991-1-1, Table A.1)


def test_a_design_strength_divides_the_tensile_strength_and_not_what_is_under_its_root() -> None:
    web = replace(WEB, concrete_strength=25e3 / 1.5, material_factor=1.5)
    assert ts500.web_tensile_strength(web) == pytest.approx(1750 / 1.5)


def test_light_compression_is_not_taken_for_tension() -> None:
    assert ts500.concrete_shear(WEB, np.array([75.0])) == pytest.approx([125.58 * 1.035])  # 0.5 MPa
