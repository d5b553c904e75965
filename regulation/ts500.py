"""The formulas of TS 500 that the seismic codes call on, with existing strengths and no material factors."""

import numpy as np

from regulation.materials import Steel
from regulation.terms import Web
from regulation.units import MPA, Array, root_mpa

CONCRETE_UNIT_WEIGHT = 25.0


def elastic_modulus(strength: float) -> float:
    """E_c = 3250·√fc + 14000 MPa."""
    return 3250 * root_mpa(strength) + 14_000 * MPA


def shear_modulus(strength: float) -> float:
    """G_c = 0.40·E_c."""
    return 0.4 * elastic_modulus(strength)


def tensile_strength(strength: float) -> float:
    """f_ct = 0.35·√fc."""
    return 0.35 * root_mpa(strength)


def web_tensile_strength(web: Web) -> float:
    """f_ct, or f_ctd where the web has a design strength."""
    return tensile_strength(web.concrete_strength * web.material_factor) / web.material_factor


def concrete_shear(web: Web, axial: Array) -> Array:
    """V_c = 0.8·0.65·f_ct·bw·d·(1 + γ·N/Ac) (8.1), compression positive. All tension counts, however small."""
    stress = axial / web.gross_area / MPA
    axial_effect = np.maximum(0.0, 1 + np.where(stress >= 0, 0.07, 0.3) * stress)
    return 0.8 * 0.65 * web_tensile_strength(web) * web.width * web.depth * axial_effect


def tie_shear(web: Web) -> float:
    """V_w = (Asw/s)·f_yw·d (8.1)."""
    return web.tie_ratio * web.width * web.tie_strength * web.depth


def crushing_shear(web: Web) -> float:
    """V_max = 0.22·fc·bw·d (8.1)."""
    return 0.22 * web.concrete_strength * web.width * web.depth


def development_length(diameter: float, steel: Steel, concrete_strength: float) -> float:
    """l_b = 0.12·(fy/f_ct)·φ, at least 20φ, and twice that for plain bars (9.1)."""
    ribbed = max(0.12 * steel.yield_strength / tensile_strength(concrete_strength), 20) * diameter
    return ribbed if steel.ribbed else 2 * ribbed


def developed_share(provided: float, needed: float, hooked: bool) -> float:
    """The share of f_y that a lap or an anchorage develops; hooks cut the length needed to 3/4 (9.1, 9.2)."""
    return min(1.0, provided / (needed * (0.75 if hooked else 1.0)))


def flange_overhang(span: float, continuous_ends: int, cantilever: bool, slab_thickness: float, room: float) -> float:
    """Slab that works with a beam on one side: l_p/10, at most 6·h_f and the `room` there (half the way to a web)."""
    moment_zero_span = span * (1.5 if cantilever else (1.0, 0.8, 0.6)[continuous_ends])
    return max(0.0, min(moment_zero_span / 10, 6 * slab_thickness, room))
