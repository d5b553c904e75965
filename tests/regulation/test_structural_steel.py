"""What follows from a profile's sizes, worked by hand."""

from dataclasses import replace

import pytest
from pytest import approx

from regulation.structural_steel import MODULUS, SHEAR_MODULUS, UNIT_WEIGHT, Ductility, Profile
from tests.regulation.profiles import BOX, I_SECTION, PIPE


def test_constants_of_steel() -> None:
    assert MODULUS == 2e8  # 5C.0
    assert approx(2e8 / (2 * 1.3), rel=5e-3) == SHEAR_MODULUS  # E/(2(1 + ν)), with ν = 0.3
    assert approx(7.85 * 9.81, rel=1e-3) == UNIT_WEIGHT  # 7850 kg/m³


def test_ductility_classes_index_a_table_from_the_best_to_the_worst() -> None:
    assert [Ductility(index).name for index in range(3)] == ["HIGH", "LIMITED", "NONE"]


def test_properties_of_a_section() -> None:
    assert I_SECTION.yield_force == approx(2560)  # 0.008·320000
    assert I_SECTION.plastic_moments == approx((384, 96))
    assert I_SECTION.elastic_moduli == approx((2.048e-4 / 0.2, 2e-5 / 0.1))
    assert I_SECTION.gyration_radii == approx((0.16, 0.05))  # √0.0256, √0.0025
    assert I_SECTION.root == approx(25)  # √(200000/320)


@pytest.mark.parametrize(
    ("profile", "flange_ratio", "web_ratio", "shear_areas"),
    [
        (I_SECTION, 100 / 16, (400 - 32 - 28) / 10, (400 * 10, 2 * 200 * 16)),
        (BOX, 160 / 8, 260 / 10, (2 * 260 * 10, 2 * 160 * 8)),  # the flats between corners of 20 mm
        (replace(BOX, radius=0.0), 180 / 8, 284 / 10, (2 * 284 * 10, 2 * 180 * 8)),  # welded: between the plates
        (PIPE, 200 / 8, 0, (4000, 4000)),  # half the area (AISC 360-10, G6)
    ],
)
def test_plates(profile: Profile, flange_ratio: float, web_ratio: float, shear_areas: tuple[float, float]) -> None:
    assert (profile.flange_ratio, profile.web_ratio) == approx((flange_ratio, web_ratio))
    assert [1e6 * area for area in profile.shear_areas] == approx(shear_areas)
