"""Precast halls (7.2.10 to 7.2.12, 3.12.1)."""

import pytest

from regulation.dbybhy2007.precast import Precast
from regulation.dbybhy2007.spectrum import ZoneSpectrum
from regulation.terms import RegulationError

RULES = Precast()


def test_only_limited_knowledge_is_barred():
    RULES.check_knowledge("moderate")
    with pytest.raises(RegulationError, match=r"7\.2\.10"):
        RULES.check_knowledge("limited")


@pytest.mark.parametrize(("knowledge", "strength"), [("moderate", 32e3 - 4e3), ("comprehensive", 30e3)])
def test_strength_by_7_2_11_and_7_2_12(knowledge, strength):
    assert RULES.concrete_strength([28e3, 32e3, 36e3], 30e3, knowledge) == pytest.approx(strength)


@pytest.mark.parametrize(
    ("knowledge", "areas", "cores"),
    [
        ("moderate", [500], 9),  # 7.2.11: nine in all, three a storey, and half of one per 400 m²
        ("moderate", [500] * 4, 12),
        ("moderate", [8000], 10),
        ("moderate", [8001], 11),
        ("comprehensive", [500], 9),  # 7.2.12: nine in all, and one per 500 m²
        ("comprehensive", [3000, 2000], 10),
        ("comprehensive", [3000, 2001], 11),
    ],
)
def test_cores_needed(knowledge, areas, cores):
    assert RULES.cores_needed(knowledge, areas) == cores


@pytest.mark.parametrize(("welded", "factor"), [(True, 2), (False, 1.5)])
def test_force_on_a_connection_by_3_12_1(welded, factor):
    # Halfway to T_A = 0.2 s: A = 0.30·(1 + 1.5/2), and R_a = 1.5 + (3 − 1.5)/2 (Eq. 2.2, 2.3).
    assert RULES.connection_coefficient(ZoneSpectrum(2, "Z4"), 0.1, welded) == pytest.approx(factor * 0.525 / 2.25)


def test_3_12_1_has_no_capacity_design():
    assert (RULES.overstrength, RULES.caps_design_force) == (0, False)
