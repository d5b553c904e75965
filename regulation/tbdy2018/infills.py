"""Infill panels as diagonal struts (15C.2)."""

import math

from regulation.terms import Panel, Strut
from regulation.units import MPA

# Eq. 15C.5: E_d, f_d and τ_d in MPa.
MASONRY = {"hollow-brick": (2000, 3.0, 0.20), "solid-brick": (2000, 5.0, 0.25), "aerated-concrete": (1000, 2.5, 0.20)}
DRIFT_LIMITS = (0.003, 0.005, 0.010)  # Table 15.2


def strut(panel: Panel) -> Strut | None:
    """Eq. 15C.1 to 15C.4 with no mesh. A panel whose diagonal is 30 thicknesses or more is left out (15C.2.1)."""
    diagonal = math.hypot(panel.length, panel.height)
    if diagonal / panel.thickness >= 30:
        return None
    modulus, compressive, shear = (value * MPA for value in MASONRY[panel.masonry])
    slope = math.atan2(panel.height, panel.length)
    relative = (modulus * panel.thickness * math.sin(2 * slope) / (4 * panel.column_rigidity * panel.height)) ** 0.25
    width = 0.175 * (relative * panel.column_length) ** -0.4 * diagonal
    strength = panel.length * panel.thickness * min(shear, 0.22 * compressive)
    return Strut(width, width * panel.thickness * modulus / diagonal, strength, DRIFT_LIMITS[-1])
