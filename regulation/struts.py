"""An infill panel as a diagonal strut: 15C.2 of TBDY 2018, which repeats 7F.2 of DBYBHY 2007."""

import math
from dataclasses import replace

from regulation.terms import Panel, Strut
from regulation.units import MPA


def equivalent_strut(panel: Panel, masonry: tuple[float, float, float], drift_limit: float) -> Strut | None:
    """The strut that stands for a panel (Eq. 15C.1 to 15C.7); None where its diagonal is 30 thicknesses or more.

    `masonry` is E, f and τ in MPa.
    """
    diagonal = math.hypot(panel.length, panel.height)
    if diagonal / panel.thickness >= 30:
        return None
    modulus, compressive, shear = (value * MPA for value in masonry)
    slope = math.atan2(panel.height, panel.length)
    relative = (modulus * panel.thickness * math.sin(2 * slope) / (4 * panel.column_rigidity * panel.height)) ** 0.25
    width = 0.175 * (relative * panel.column_length) ** -0.4 * diagonal
    strength = panel.length * panel.thickness * min(shear + panel.mesh_strength * panel.mesh_ratio, 0.22 * compressive)
    strut = Strut(width, width * panel.thickness * modulus / diagonal, strength, drift_limit)
    if panel.strip is None:
        return strut
    rigidity = min(panel.strip.width, width) * panel.strip.thickness * panel.strip.modulus  # Eq. 15C.6, 15C.7
    tension = min(0.003 * rigidity, panel.strip.anchorage)
    return replace(strut, tie_stiffness=rigidity / diagonal, tie_shear=tension * math.cos(slope))
