"""Effective stiffness (4.5.8, 5.4.5)."""

from regulation.materials import Steel
from regulation.terms import MemberKind
from regulation.units import root_mpa

_FACTORS = {"coupling-beam": (0.15, 1.0), "beam": (0.35, 1.0), "column": (0.70, 1.0), "wall": (0.50, 0.5)}
WALL_ASPECT = 6.0  # 4.5.3.2
NEEDS_AXIAL_LOAD = False


def stiffness_factors(kind: MemberKind, axial_ratio: float) -> tuple[float, float]:
    """The factors on the gross stiffness in flexure and in shear (Table 4.2), whatever the axial load."""
    return _FACTORS[kind]


def yield_rotation(
    kind: MemberKind,
    curvature: float,
    shear_span: float,
    depth: float,
    bar_diameter: float,
    steel: Steel,
    concrete_strength: float,
) -> float:
    """The chord rotation at yield in rad, from flexure, shear and bar slip (Eq. 5.3).

    The yield curvature is in 1/m, sizes are in m, and the strength is in kPa.
    """
    eta = 0.5 if kind == "wall" else 1.0
    slip = curvature * bar_diameter * steel.yield_strength / (8 * root_mpa(concrete_strength))
    return curvature * shear_span / 3 + 0.0015 * eta * (1 + 1.5 * depth / shear_span) + slip
