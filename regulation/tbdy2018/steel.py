"""Steel members: the classes of chapter 9 and the limits of annex 5C, with existing strengths (15.7.2)."""

from collections.abc import Mapping
from types import MappingProxyType

import numpy as np

from regulation import cythye
from regulation.structural_steel import MODULUS, BraceLaw, Connection, Ductility, Profile, Role, SteelTopic
from regulation.tbdy2018.steel_working import WORKING
from regulation.units import Array, Indices

_INCH = 0.0254
_YIELDING_AXIAL_RATIO = 0.5
# Table 5C.3: the limits in rad, and what each inch of the beam's depth takes off them.
_CONNECTIONS = {
    "end-plate": ((0.010, 0.025, 0.040), (0.0, 0.0, 0.0)),
    "end-plate-bolts": ((0.008, 0.012, 0.018), (0.0, 0.0, 0.0)),
    "flange-plate": ((0.008, 0.020, 0.030), (0.0, 0.0, 0.0)),
    "flange-plate-weld": ((0.003, 0.008, 0.012), (0.0, 0.0, 0.0)),
    "welded": ((0.026, 0.0323, 0.043), (0.00063, 0.00045, 0.00060)),
}
# Table 5C.4: stocky and slender in compression, and in tension.
_BRACES = {
    "I": ((0.5, 6, 8), (0.5, 7, 10), (0.5, 10, 13)),
    "box": ((0.5, 5, 7), (0.5, 6, 9), (0.5, 8, 11)),
    "pipe": ((0.5, 5, 7), (0.5, 6, 9), (0.5, 7, 9)),
}


def flange_limits(profile: Profile, role: Role) -> tuple[float, float]:
    """The slenderness limits λhd and λmd of an I's flange, a box's wall or a pipe (Table 9.3, notes a and c)."""
    root = profile.root
    is_brace = role == "brace"
    return {
        "I": (0.30 * root, 0.38 * root),
        "box": (0.55 * root, (0.64 if is_brace else 1.12) * root),
        "pipe": (0.038 * root**2, (0.044 if is_brace else 0.07) * root**2),
    }[profile.shape]


def web_limits(profile: Profile, role: Role, axial: Array) -> tuple[Array, Array]:
    """The slenderness limits λhd and λmd of a web under compressions in kN (Table 9.3).

    Every wall of a box column or brace is a flange.
    """
    ratio = np.maximum(axial, 0.0) / (0.9 * profile.yield_force)
    ones = np.ones(np.shape(axial))
    if profile.shape == "box" and role != "beam":
        return flange_limits(profile, role)[0] * ones, flange_limits(profile, role)[1] * ones
    if role == "brace":
        return 1.49 * profile.root * ones, 1.49 * profile.root * ones
    high = np.where(ratio <= 0.125, 2.45 * (1 - 0.93 * ratio), np.maximum(0.77 * (2.93 - ratio), 1.49))
    limited = np.where(ratio <= 0.125, 3.76 * (1 - 2.75 * ratio), np.maximum(1.12 * (2.33 - ratio), 1.49))
    return high * profile.root, limited * profile.root


def ductility(profile: Profile, role: Role, axial: Array, unbraced: Array) -> Indices:
    """The worst class of the flanges and the web (Table 9.3), and in an I beam of its unbraced length (Eq. 9.2, 9.3).

    Those equations are for beams (9.2.8.1); a column's class is that of its section (5C.1). `axial` is in kN, with
    compression positive, and `unbraced` in m.
    """
    is_open_beam = role == "beam" and profile.shape == "I"
    reach = unbraced / (profile.gyration_radii[1] * profile.root**2) if is_open_beam else np.zeros(np.shape(unbraced))
    limits = zip(flange_limits(profile, role), web_limits(profile, role, axial), (0.086, 0.17), strict=True)
    high, limited = (
        (profile.flange_ratio <= flange) & (profile.web_ratio <= web) & (reach <= longest)
        for flange, web, longest in limits
    )
    return np.select([high, limited], [Ductility.HIGH, Ductility.LIMITED], Ductility.NONE)


def yield_rotation(profile: Profile, axis: int, length: Array, axial: Array) -> Array:
    """The yield rotation Wp·Fye·ℓ/(6EI)·(1 − P/Pye) in rad (Eq. 5C.1, 5C.2). Axis 0 is the strong one.

    `length` is in m, and `axial` in kN of either sign.
    """
    relief = np.maximum(1 - np.abs(axial) / profile.yield_force, 0.0)
    rotation: Array = profile.plastic_moments[axis] * length / (6 * MODULUS * profile.inertias[axis]) * relief
    return rotation


def rotation_factors(ductility: Indices, axial_ratio: Array) -> Array:
    """The limits of plastic rotation over θy at each P/Pc (Tables 5C.1, 5C.2); zero where a member may not yield."""
    ratio = axial_ratio[:, None]
    high = np.where(ratio < 0.2, (1.0, 6.0, 9.0), (1 - 1.66 * ratio) * (1.5, 9.0, 13.5))
    limited = np.where(ratio < 0.2, (0.25, 3.0, 4.0), (0.25, 0.7, 1.0))
    may_yield = (ductility[:, None] != Ductility.NONE) & (ratio <= _YIELDING_AXIAL_RATIO)
    return np.where(may_yield, np.where(ductility[:, None] == Ductility.HIGH, high, limited), 0.0)


def connection_limits(connection: Connection, depth: float) -> Array:
    """The limits of plastic rotation in rad of the connection of a beam this many m deep (Table 5C.3).

    The table's d is read in inches, as in ASCE 41 where the figures come from; in m it would change nothing.
    """
    limits, slopes = np.array(_CONNECTIONS[connection])
    reduced: Array = np.maximum(limits - slopes * depth / _INCH, 0.0)
    return reduced


def beam_rigidity(profile: Profile, connection: Connection | None, length: float) -> float:
    """The EI in kNm² of a beam ℓ m long: if bolted, 1/[3/(ℓ·Ko) + 1/EI] with Ko = Mpe/0.005 (Eq. 5C.3, 5C.4)."""
    rigidity = MODULUS * profile.inertias[0]
    if connection in (None, "welded"):
        return rigidity
    return 1 / (3 * 0.005 / (length * profile.plastic_moments[0]) + 1 / rigidity)


def brace(profile: Profile, length: float, length_factor: float) -> BraceLaw:
    """The law of a brace this many m long, which buckles over `length_factor` times that.

    It is by Eq. 9.15 to 9.17, 5C.5 and 5C.6, and Table 5C.4 with a straight line between stocky and slender.
    """
    slenderness = length_factor * length / min(profile.gyration_radii)
    compression = float(cythye.compression_strength(profile, np.array(slenderness)))
    buckling = min(1.14 * compression, profile.yield_force)
    flexibility = length / (MODULUS * profile.area)
    unloaded = np.zeros(1)
    grade = Ductility(int(ductility(profile, "brace", unloaded, unloaded)[0]))
    stocky, slender, tension = np.zeros((3, 3)) if grade is Ductility.NONE else np.array(_BRACES[profile.shape])
    share = float(np.clip(slenderness / (2.1 * profile.root) - 1, 0, 1))
    return BraceLaw(
        slenderness,
        grade,
        profile.yield_force,
        compression,
        buckling,
        0.3 * buckling,
        tuple(((stocky + share * (slender - stocky)) * compression * flexibility).tolist()),
        tuple((tension * profile.yield_force * flexibility).tolist()),
    )


class Steel:
    """The `SteelRules` of TBDY 2018."""

    clauses: Mapping[SteelTopic, str] = MappingProxyType(
        {
            "beam": "Eq. 5C.1; Table 5C.1",
            "column": "Eq. 5C.2; Table 5C.2",
            "connection": "Table 5C.3",
            "brace": "Eq. 5C.5, 5C.6; Table 5C.4",
            "class": "9.2.7",
            "beam class": "9.2.7, 9.2.8",
            "diaphragm": "4.5.6",
            "strength": "5.8.2.2; ÇYTHYE",
            "panel": "9.3.4.2",
            "connections": "5.8.2.2",
        }
    )
    thinnest_diaphragm = 0.07  # the least plate over ribs (7.11.2)
    yielding_axial_ratio = _YIELDING_AXIAL_RATIO
    working = WORKING

    ductility = staticmethod(ductility)
    yield_rotation = staticmethod(yield_rotation)
    rotation_factors = staticmethod(rotation_factors)
    connection_limits = staticmethod(connection_limits)
    beam_rigidity = staticmethod(beam_rigidity)
    brace = staticmethod(brace)
