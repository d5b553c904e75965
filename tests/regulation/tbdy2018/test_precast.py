"""Precast halls: 15.2.8, 15.2.9, 8.3.1.8 and row B15 of Table 4.1."""

import pytest

from regulation.tbdy2018.precast import Precast
from regulation.tbdy2018.spectrum import DesignSpectrum
from regulation.terms import Knowledge, RegulationError

CORES = [28e3, 31e3, 37e3]


@pytest.mark.parametrize(
    ("knowledge", "specified", "expected"),
    [("limited", 25e3, 28e3), ("comprehensive", 30e3, 30e3), ("comprehensive", 40e3, 32e3)],
)
def test_strength_of_15_2_8_and_15_2_9(knowledge: Knowledge, specified: float, expected: float) -> None:
    assert Precast().concrete_strength(CORES, specified, knowledge) == expected


def test_15_2_9_needs_the_strength_on_the_drawings() -> None:
    with pytest.raises(RegulationError, match=r"15\.2\.9") as refusal:
        Precast().concrete_strength(CORES, None, "comprehensive")
    assert refusal.value.key == ("materials", "concrete", "specified")


@pytest.mark.parametrize(
    ("knowledge", "area", "cores"),
    [("comprehensive", 900, 5), ("comprehensive", 3600, 6), ("comprehensive", 3601, 7), ("limited", 3601, 3)],
)
def test_cores_of_15_2_8_and_15_2_9(knowledge: Knowledge, area: float, cores: int) -> None:
    assert Precast().cores_needed(knowledge, [area]) == cores


@pytest.mark.parametrize(("period", "expected"), [(0.1, 2 * 0.9 / 2.25), (0.8, 2 * 0.45 / 3)])
def test_connection_force_of_8_3_1_8(period: float, expected: float) -> None:
    # SDS = 0.9, SD1 = 0.36 and TB = 0.4 s. D = 2 and R = 3, so Ra = 2 + T/TB, up to 3.
    found = Precast().connection_coefficient(DesignSpectrum("ZB", 1.0, 0.45), period, welded=False)
    assert found == pytest.approx(expected)


def test_capacity_design_of_connections() -> None:
    assert Precast.overstrength == 1.4  # 7.3.7.2
    assert Precast.caps_design_force  # 4.3.5.3


def test_row_b15_ends_at_12_m() -> None:
    assert [found.satisfied for height in (12, 12.1) for found in Precast().conditions(height)] == [True, False]
