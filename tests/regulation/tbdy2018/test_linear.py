"""The linear methods of 15.5, with 4.7, 4.9.2 and annex 15A."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from regulation.linear import BeamSize, StoreyRatios, Sway
from regulation.tbdy2018 import linear
from regulation.tbdy2018.spectrum import DesignSpectrum
from regulation.terms import MappedSite, Regularity, Site

FRAME = Sway(mass=1000 / 9.81, height=16.0, storeys=5, period=0.8, has_columns=True, walls=())  # 16^0.75 = 8
REGULAR = Regularity(12.0, 4, 1.0, 1.1, 0.0, 0.0, 1.0, 1.2, 0, 0.0, 5.0, 0.0)


def site(sds: float = 1.0) -> Site:
    return Site(MappedSite("ZA", {"DD-2": (sds / 0.8, 0.2)}))


@pytest.mark.parametrize(
    ("has_columns", "walls", "coefficient"),
    [
        (True, (), 0.1),
        (True, ((20.0, 8.0),), 0.07),
        (False, (), 0.07),
        (False, ((20.0, 8.0),), 0.1 / 3),  # At = 20·(0.2 + 0.5²) = 9
        (False, ((10.0, 8.0), (10.0, 8.0)), 0.1 / 3),
        (False, ((4.0, 24.0),), 0.1 / 2),  # At = 4·2.45, held to ΣAw = 4
        (False, ((2.0, 8.0),), 0.07),  # 0.1/√0.9 is over the cap
    ],
)
def test_eq_4_27_and_4_28(has_columns: bool, walls: tuple[tuple[float, float], ...], coefficient: float) -> None:
    assert linear.empirical_period(replace(FRAME, has_columns=has_columns, walls=walls)) == approx(8 * coefficient)


@pytest.mark.parametrize(
    ("s1", "period", "base_shear", "working"),
    [
        # W = 1000 kN, SDS = 0.9 and SD1 = 0.8·S1. The period is at most 1.4·0.1·8.
        (0.35, 0.8, 350, "T = 0.800 s (Eq. 4.26), Sae = 0.350 g"),
        (0.35, 1.5, 250, "T = 1.120 s (1.4·TpA by 4.7.3.2, in place of 1.500 s), Sae = 0.250 g"),
        (0.02, 0.8, 36, "T = 0.800 s (Eq. 4.26), Sae = 0.020 g raised to 0.04·SDS = 0.036 g"),
    ],
)
def test_eq_4_19_and_its_working(s1: float, period: float, base_shear: float, working: str) -> None:
    load = linear.equivalent_load(DesignSpectrum("ZB", 1.0, s1), replace(FRAME, period=period))
    assert (load.base_shear, load.working) == (approx(base_shear), working)


@pytest.mark.parametrize(("stability", "factor", "effect"), [(0.23, 1, "not raised"), (0.3, 1.03, "by 1.030")])
def test_eq_4_37(stability: float, factor: float, effect: str) -> None:
    found, condition = linear.second_order(stability, "storey 2")  # 0.88 + 0.5·θ, at least 1
    assert found == approx(factor)
    assert condition.satisfied
    assert effect in condition.message


@pytest.mark.parametrize(
    ("sds", "torsion", "soft", "height"),
    [
        (0.6, 2.0, 2.0, 42),  # DTS 2: BYS 4, or else 5
        (0.6, 2.01, 2.0, 28),
        (0.6, 2.0, 2.01, 28),
        (0.6, 2.01, 2.01, 28),
        (0.4, 2.0, 2.0, 42),  # DTS 3 and 4: BYS 5, or else 6
        (0.2, 2.01, 2.0, 28),
    ],
)
def test_table_4_4(sds: float, torsion: float, soft: float, height: float) -> None:
    shape = replace(REGULAR, torsion_ratio_with_eccentricity=torsion, soft_storey_ratio=soft)
    for top, satisfied in ((height, True), (height + 0.1, False)):
        (found,) = linear.equivalent_load_conditions(site(sds), "office", replace(shape, height=top))
        assert found.satisfied == satisfied


@pytest.mark.parametrize(
    ("height", "discontinuous", "verticals", "beams", "letters"),
    [
        (28, 0, 3.0, 5.0, ""),
        (28, 0, 2.0, 2.0, ""),
        (28.1, 0, 1.0, 2.0, "a"),
        (28, 1, 1.0, 2.0, "b"),
        (28, 0, 2.01, 2.0, "c"),
        (28, 0, 3.01, None, "d"),
        (28, 0, None, 5.01, "e"),
    ],
)
def test_limits_of_15_5_3_1(
    height: float, discontinuous: int, verticals: float | None, beams: float | None, letters: str
) -> None:
    storeys = [StoreyRatios("storey 1", 0.5, 1.0), StoreyRatios("storey 2", verticals, beams)]
    shape = replace(REGULAR, height=height, discontinuous_members=discontinuous)
    unmet = [found for found in linear.conditions(site(), "office", shape, storeys) if not found.satisfied]
    assert [found.clause for found in unmet] == [f"15.5.3.1({letter})" for letter in letters]
    assert all("storey 2" in found.message for found in unmet if letters in "cde")


def test_with_nothing_to_measure_the_limits_of_15_5_3_1_hold() -> None:
    assert [found.satisfied for found in linear.conditions(site(), "office", REGULAR, [])] == [True] * 5


def test_yield_rotations_of_annex_15a() -> None:
    rules, length, rigidity = linear.ChordRotations(), np.array(4.5), np.array(60e3)
    # Eq. 15A.3: 200·4.5/180000·(1 ∓ 120/400). Eq. 15A.4: 200·4.5/180000.
    assert rules.frame_yield_rotation(np.array(200), np.array([120, -120]), length, rigidity) == approx(
        [0.0035, 0.0065]
    )
    assert rules.wall_yield_rotation(np.array(200), length, rigidity) == approx(0.005)
    assert rules.axial_reduction == 4  # 15.5.2.3


def test_a_frame_beam_is_300_mm_deep_by_7_4_1_1() -> None:
    assert [linear.is_frame_beam(BeamSize(0.25, depth, 0.08, 4.0, 0.4)) for depth in (0.3, 0.29)] == [True, False]
