"""Existing strengths (7.2) and the materials of annex 7B."""

import numpy as np
import pytest

from regulation.dbybhy2007 import materials
from regulation.terms import RegulationError


def test_one_core_has_no_deviation_and_two_have():
    assert materials.concrete_strength([14e3], "moderate") == 14e3
    assert materials.concrete_strength([14e3, 16e3], "moderate") == pytest.approx(15e3 - 1414.2136)  # 7.2.5.3


def test_cores_too_scattered_to_leave_a_strength_are_refused():
    # The deviation of m − 6, m and m + 6 is 6. The floor of 2 MPa is our own.
    assert materials.concrete_strength([2.1e3, 8.1e3, 14.1e3], "moderate") == pytest.approx(2.1e3)
    with pytest.raises(RegulationError, match=r"is 1\.9 MPa"):
        materials.concrete_strength([1.9e3, 7.9e3, 13.9e3], "moderate")


@pytest.mark.parametrize(
    ("knowledge", "areas", "cores"),
    [
        ("limited", [900] * 3, 6),  # 7.2.4.3: two a storey
        ("moderate", [100], 9),  # 7.2.5.3: nine in all, three a storey, one per 400 m²
        ("moderate", [100] * 5, 15),
        ("moderate", [4000], 10),
        ("moderate", [4001], 11),
        ("comprehensive", [2000], 10),  # 7.2.6.3: one per 200 m²
        ("comprehensive", [2001], 11),
    ],
)
def test_cores_needed(knowledge, areas, cores):
    assert materials.cores_needed(knowledge, areas) == cores


def test_crushing_strain_of_eq_7b_7(ties):
    assert materials.crushing_strain(ties, 24e3) == pytest.approx(0.0236)  # 0.004 + 1.4·0.010·420·0.08/24


def test_a_crushed_core_loses_its_stress_as_fast_as_cover_does(ties):
    # Cover falls to nothing between 0.004 and 0.005 (7B.1b).
    core = materials.concrete(20e3, ties)
    stress = core.stress(core.crushing_strain + np.array([0, 0.0005, 0.001]))
    assert stress / stress[0] == pytest.approx([1, 0.5, 0], abs=1e-9)
