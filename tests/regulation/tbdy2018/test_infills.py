from dataclasses import astuple

import pytest

from regulation.tbdy2018.infills import strut
from regulation.terms import Masonry, Panel


# A 4 × 3 m panel, 200 mm thick: r = 5, sin 2θ = 0.96. With Ec·Ik = 32000 kNm² and Ed = 2000 MPa,
# λ⁴ = 2e6·0.2·0.96/(4·32000·3) = 1, so a = 0.175·3.2^−0.4·5 = 0.549475. Half that modulus gives 2^0.1 times as much.
# k = a·0.2·Ed/5, and V = 0.8 m²·τ.
@pytest.mark.parametrize(
    ("masonry", "expected"),
    [
        ("hollow-brick", (0.549475, 43958.0, 160, 0.010)),
        ("solid-brick", (0.549475, 43958.0, 200, 0.010)),
        ("aerated-concrete", (0.588913, 23556.5, 160, 0.010)),
    ],
)
def test_strut_of_15c_2(masonry: Masonry, expected: tuple[float, ...]) -> None:
    found = strut(Panel(masonry, 0.2, 4, 3, 3.2, 32_000))
    assert found is not None
    assert astuple(found) == pytest.approx((*expected, 0, 0), rel=1e-5)


@pytest.mark.parametrize(("thickness", "counts"), [(0.251, True), (0.25, False)])  # the diagonal is 7.5 m
def test_the_diagonal_must_be_under_30_thicknesses(thickness: float, counts: bool) -> None:
    assert (strut(Panel("solid-brick", thickness, 6, 4.5, 5, 32_000)) is not None) is counts


@pytest.mark.parametrize(
    ("masonry", "strength"), [("hollow-brick", 3.0), ("solid-brick", 5.0), ("aerated-concrete", 2.5)]
)
def test_crushing_caps_a_meshed_panel(masonry: Masonry, strength: float) -> None:
    found = strut(Panel(masonry, 0.2, 4, 3, 3.2, 32_000, mesh_ratio=0.01, mesh_strength=365e3))
    assert found is not None
    assert found.shear_strength == pytest.approx(0.22 * 0.8 * strength * 1e3)  # Eq. 15C.4, with f_d of Eq. 15C.5
