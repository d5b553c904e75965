"""The formulas of TS 500 that the seismic codes call on, with existing strengths and no material factors."""

import numpy as np

from regulation.materials import Steel
from regulation.terms import Web
from regulation.units import MPA, Array, root_mpa

CONCRETE_UNIT_WEIGHT = 25.0


def elastic_modulus(strength: float) -> float:
    """The modulus of concrete, E_c = 3250·√fc + 14000 MPa, from its strength. Both are in kPa."""
    return 3250 * root_mpa(strength) + 14_000 * MPA


def shear_modulus(strength: float) -> float:
    """The shear modulus of concrete, G_c = 0.40·E_c, from its strength. Both are in kPa."""
    return 0.4 * elastic_modulus(strength)


def tensile_strength(strength: float) -> float:
    """The tensile strength of concrete, f_ct = 0.35·√fc, from that in compression. Both are in kPa."""
    return 0.35 * root_mpa(strength)


def web_tensile_strength(web: Web) -> float:
    """The tensile strength f_ct of a web's concrete in kPa, or f_ctd where the web has a design strength."""
    return tensile_strength(web.concrete_strength * web.material_factor) / web.material_factor


def concrete_shear(web: Web, axial: Array) -> Array:
    """The concrete's share of the shear strength in kN, V_c = 0.8·0.65·f_ct·bw·d·(1 + γ·N/Ac) (8.1).

    `axial` is in kN, with compression positive. All tension counts, however small.
    """
    stress = axial / web.gross_area / MPA
    axial_effect = np.maximum(0.0, 1 + np.where(stress >= 0, 0.07, 0.3) * stress)
    return 0.8 * 0.65 * web_tensile_strength(web) * web.width * web.depth * axial_effect


def tie_shear(web: Web) -> float:
    """The ties' share of the shear strength in kN, V_w = (Asw/s)·f_yw·d (8.1)."""
    return web.tie_ratio * web.width * web.tie_strength * web.depth


def crushing_shear(web: Web) -> float:
    """The shear in kN that crushes a web, V_max = 0.22·fc·bw·d (8.1)."""
    return 0.22 * web.concrete_strength * web.width * web.depth


def development_length(diameter: float, steel: Steel, concrete_strength: float) -> float:
    """The length l_b = 0.12·(fy/f_ct)·φ that develops a bar: at least 20φ, and twice that if it is plain (9.1).

    Sizes are in m, and the strength in kPa.
    """
    ribbed = max(0.12 * steel.yield_strength / tensile_strength(concrete_strength), 20) * diameter
    return ribbed if steel.ribbed else 2 * ribbed


def developed_share(provided: float, needed: float, hooked: bool) -> float:
    """The share of f_y that a lap or an anchorage develops, from lengths in m. Hooks need 3/4 (9.1, 9.2)."""
    return min(1.0, provided / (needed * (0.75 if hooked else 1.0)))


def flange_overhang(span: float, continuous_ends: int, cantilever: bool, slab_thickness: float, room: float) -> float:
    """The width of slab that works with a beam on one side: l_p/10, at most 6·h_f and the `room` there.

    All are in m, and `room` is half the way to the next web.
    """
    moment_zero_span = span * (1.5 if cantilever else (1.0, 0.8, 0.6)[continuous_ends])
    return max(0.0, min(moment_zero_span / 10, 6 * slab_thickness, room))
